"""Facets as chordless cycles of the hub graph (Fact 3), held in a decision diagram."""

from collections.abc import Iterator

from polyhedra.arithmetic import bits
from polyhedra.errors import LimitError
from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.packing import PackedInequalities, Packing
from polyhedra.limits import Limits, limit_memory, limit_rows

#: A count is worth this many nodes even once it is known to pass the limit on rows.
NODES_FOR_AN_EXACT_COUNT = 100_000
#: The node at which every cycle closes.
CLOSED = -1


class _Arcs:
    """The steps and the arcs other than loops, numbered from left to right for use in masks."""

    def __init__(self, graph: HubGraph) -> None:
        named = [(tail, head, arc) for arc, (tail, head) in graph.arcs.items() if tail != head]
        named += [(step, step + 1, 0) for step in range(graph.hubs - 1)]
        named.sort(key=lambda entry: min(entry[:2]))
        self.tail = [tail for tail, _, _ in named]
        self.head = [head for _, head, _ in named]
        self.name = [name for _, _, name in named]
        self.leaving = [0] * graph.hubs
        self.entering = [0] * graph.hubs
        number, step_number = {}, {}
        for i, (tail, head, name) in enumerate(named):
            self.leaving[tail] |= 1 << i
            self.entering[head] |= 1 << i
            number[name] = i
            if not name:
                step_number[tail] = i
        #: An element's two arcs exclude each other, and so do the steps at its two ends.
        self.rivals = [0] * len(named)
        for name, (tail, head) in graph.arcs.items():
            if name < 0:
                pairs = [(step_number[tail], step_number[head - 1])]
                if -name in number:
                    pairs.append((number[name], number[-name]))
                for i, j in pairs:
                    self.rivals[i] |= 1 << j
                    self.rivals[j] |= 1 << i

    def after(self, arc: int, free: int) -> int:
        """The arcs still free once `arc` is taken."""
        taken = self.leaving[self.tail[arc]] | self.entering[self.head[arc]] | self.rivals[arc]
        return free ^ (free & taken)

    def live(self, hub: int, start: int, free: int) -> int:
        """The free arcs that lie on some walk from `hub` to `start`."""
        free = _reach(start, free, self.entering, self.leaving, self.tail)
        return _reach(hub, free, self.leaving, self.entering, self.head)


def _reach(hub: int, free: int, onward: list[int], arriving: list[int], far_end: list[int]) -> int:
    reached = onward[hub] & free
    done = arriving[hub]
    while pending := reached ^ (reached & done):
        hub = far_end[pending.bit_length() - 1]
        done |= arriving[hub]
        reached |= onward[hub] & free
    return reached


class FacetDiagram:
    """An acyclic graph with one path from node 0 to CLOSED for each facet.

    A node is a state of the search: a hub, and the arcs that can still close the cycle at its
    lowest hub. States that agree are merged, so P_m needs O(m) nodes for its 3^m facets.
    With `listing`, the search gives up early on a system that is too long to list.
    """

    def __init__(self, graph: HubGraph, limits: Limits, *, listing: bool) -> None:
        self._graph, self._limits, self._listing = graph, limits, listing
        limit_memory(graph.hubs * len(graph.arcs), "the hub graph", limits)
        loops = [arc for arc, (tail, head) in graph.arcs.items() if tail == head]
        self.count = len(loops)
        #: For each node, (inner and outer arcs taken, next node) pairs.
        self._edges: list[list[tuple[tuple[int, ...], int]]] = [[((x,), CLOSED) for x in loops]]
        self._sequence = [0]
        self._bytes = 0
        self._arcs = arcs = _Arcs(graph)
        # From the right, the searches grow gradually, so a hopeless order is recognised early.
        first = len(arcs.name)
        for start in range(graph.hubs - 1, -1, -2):
            while first and min(arcs.tail[first - 1], arcs.head[first - 1]) >= start:
                first -= 1
            if arcs.entering[start] >> first:
                self._search(start, (1 << len(arcs.name)) - (1 << first))

    def _search(self, start: int, free: int) -> None:
        """Add the cycles whose lowest hub is `start`."""
        # Each move uses up arcs, so a state is complete once all fuller ones have been expanded.
        waiting: dict[int, dict[tuple[int, int], list[int]]] = {}
        self._expand(0, 1, start, start, free, waiting)
        while waiting:
            for (hub, live), (node, paths) in waiting.pop(max(waiting)).items():
                self._sequence.append(node)
                self._expand(node, paths, hub, start, live, waiting)
                self._enforce_limits()

    def _expand(
        self,
        node: int,
        paths: int,
        hub: int,
        start: int,
        free: int,
        waiting: dict[int, dict[tuple[int, int], list[int]]],
    ) -> None:
        for taken, fork, rest in self._runs(hub, start, free):
            if fork == start:
                self.count += paths
                self._edges[node].append((taken, CLOSED))
            # Pruning at the very first fork would scan a long connected order once for each start.
            elif live := self._arcs.live(fork, start, rest) if node else rest:
                level = waiting.setdefault(live.bit_count(), {})
                state = level.setdefault((fork, live), [len(self._edges), 0])
                if not state[1]:
                    self._edges.append([])
                    self._bytes += 400 + live.bit_length() // 7
                state[1] += paths
                self._edges[node].append((taken, state[0]))
            self._bytes += 130 + 8 * len(taken)

    def _runs(self, hub: int, start: int, free: int) -> Iterator[tuple[tuple[int, ...], int, int]]:
        """Follow each arc out of `hub` to the next real choice: (arcs taken, hub, free arcs)."""
        arcs = self._arcs
        for first in bits(arcs.leaving[hub] & free):
            options, rest = [first], free
            taken: list[int] = []
            while len(options) == 1:
                arc = options[0]
                here, rest = arcs.head[arc], arcs.after(arc, rest)
                if arcs.name[arc]:
                    taken.append(arcs.name[arc])
                options = [
                    option
                    for option in bits(arcs.leaving[here] & rest)
                    if arcs.head[option] == start
                    or arcs.leaving[arcs.head[option]] & rest & ~arcs.rivals[option]
                ]
            if options or here == start:
                yield tuple(taken), here, rest

    def _enforce_limits(self) -> None:
        try:
            limit_memory(self._bytes, "the search for facets", self._limits)
        except LimitError as error:
            raise LimitError(f"the order has at least {self.count:,} facets; {error}") from None
        if self._listing and len(self._edges) > NODES_FOR_AN_EXACT_COUNT:
            limit_rows(self.count, f"the order has at least {self.count:,} facets", self._limits)

    def inequalities(self) -> PackedInequalities:
        """The facets, in the order of the Weak-list."""
        packing = Packing(self._graph.order)
        limit_rows(self.count, f"the order has {self.count:,} facets", self._limits)
        limit_memory(2 * self.count * packing.bytes_each, "listing the facets", self._limits)
        closing = {CLOSED}
        for node in reversed(self._sequence):
            if any(following in closing for _, following in self._edges[node]):
                closing.add(node)
        codes = {0: [packing.empty]}
        for node in self._sequence:
            if node in closing:
                prefixes = codes.pop(node)
                for taken, following in self._edges[node]:
                    if following in closing:
                        extra = sum(map(packing.code, taken))
                        codes.setdefault(following, []).extend([p + extra for p in prefixes])
        return PackedInequalities(packing, codes[CLOSED])
