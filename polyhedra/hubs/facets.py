"""Facets as chordless cycles of the hub graph (Fact 3), held in a decision diagram."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from polyhedra.arithmetic import bits
from polyhedra.errors import LimitError
from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.packing import PackedInequalities, Packing
from polyhedra.limits import Limits, limit_memory, limit_rows

#: A count is worth this many nodes even once it is known to pass the limit on rows.
NODES_FOR_AN_EXACT_COUNT = 100_000
#: The nodes at which every cycle opens and closes.
ROOT, CLOSED = 0, -1
#: In place of a signed element, for an arc that is a step.
STEP = 0
#: Estimates of what CPython holds: for a node, for an edge, and for each arc on an edge.
NODE_BYTES, EDGE_BYTES, ARC_BYTES = 400, 130, 8
MASK_BITS_PER_BYTE = 7

Summand = TypeVar("Summand", int, str)


class Edge(NamedTuple):
    """A walk from hub `tail` to hub `head` by these inner and outer arcs, with steps between."""

    tail: int
    arcs: tuple[int, ...]
    head: int
    target: int  # the node that it leads to


class _Arcs:
    """The steps and the arcs other than loops, numbered from left to right for use in masks."""

    def __init__(self, graph: HubGraph) -> None:
        named = [(tail, head, arc) for arc, (tail, head) in graph.arcs.items() if tail != head]
        named += [(step, step + 1, STEP) for step in range(graph.hubs - 1)]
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
            if name == STEP:
                step_number[tail] = i
            else:
                number[name] = i
        #: An element's two arcs exclude each other, and so do the steps at its two ends.
        self.rivals = [0] * len(named)
        for x in (-name for name in number if name < 0):
            first, last = graph.end_steps(x)
            self._exclude(step_number[first], step_number[last])
            if x in number:
                self._exclude(number[x], number[-x])

    def _exclude(self, one: int, other: int) -> None:
        self.rivals[one] |= 1 << other
        self.rivals[other] |= 1 << one

    def after(self, arc: int, free: int) -> int:
        """The arcs still free once `arc` is taken."""
        taken = self.leaving[self.tail[arc]] | self.entering[self.head[arc]] | self.rivals[arc]
        return free ^ (free & taken)

    def options(self, hub: int, start: int, free: int) -> list[int]:
        """The free arcs out of `hub` that reach `start`, or leave a free arc to go on by."""
        return [
            arc
            for arc in bits(self.leaving[hub] & free)
            if self.head[arc] == start or self.leaving[self.head[arc]] & free & ~self.rivals[arc]
        ]

    def live(self, hub: int, start: int, free: int) -> int:
        """The free arcs that lie on some walk from `hub` to `start`."""
        returning = _reach(start, free, self.entering, self.leaving, self.tail)
        return _reach(hub, returning, self.leaving, self.entering, self.head)


def _reach(hub: int, free: int, onward: list[int], arriving: list[int], far_end: list[int]) -> int:
    """The free arcs on walks from `hub`, in the direction that the three tables give."""
    reached = onward[hub] & free
    done = arriving[hub]
    while pending := reached ^ (reached & done):
        hub = far_end[pending.bit_length() - 1]
        done |= arriving[hub]
        reached |= onward[hub] & free
    return reached


@dataclass(slots=True)
class _Fork:
    """A state of the search: the paths that end at `hub` and may go on by the arcs in `free`."""

    node: int
    hub: int
    free: int
    paths: int = 0


class _Frontier:
    """The forks whose edges are not yet known.

    Each move uses up arcs. So once no fork with more free arcs is left, a fork has been reached by
    all of its paths, and `fullest_first` may hand it out.
    """

    def __init__(self) -> None:
        self._by_size: dict[int, dict[tuple[int, int], _Fork]] = {}

    def fork(self, hub: int, free: int, new_node: int) -> _Fork:
        """The fork with this hub and these arcs. It is given `new_node` if it is new."""
        forks = self._by_size.setdefault(free.bit_count(), {})
        found = forks.get((hub, free))
        if found is None:
            found = forks[hub, free] = _Fork(new_node, hub, free)
        return found

    def fullest_first(self) -> Iterator[_Fork]:
        while self._by_size:
            yield from self._by_size.pop(max(self._by_size)).values()


class FacetDiagram:
    """An acyclic graph with one path from ROOT to CLOSED for each facet.

    A node is a state of the search: a hub, and the arcs that can still close the cycle at its
    lowest hub. States that agree are merged, so P_m needs O(m) nodes for its 3^m facets.
    With `listing`, the search gives up early on a system that is too long to list.
    """

    def __init__(self, graph: HubGraph, limits: Limits, *, listing: bool) -> None:
        self.graph, self.limits, self._listing = graph, limits, listing
        limit_memory(graph.hubs * len(graph.arcs), "the hub graph", limits)
        loops = [
            Edge(tail, (arc,), head, CLOSED)
            for arc, (tail, head) in graph.arcs.items()
            if tail == head
        ]
        self.count = len(loops)
        #: The edges out of each node.
        self._edges = [loops]
        #: The nodes, in an order in which every edge leads forwards.
        self._sequence = [ROOT]
        self._bytes = 0
        self._arcs = arcs = _Arcs(graph)
        # From the right, the searches grow gradually, so a hopeless order is recognised early.
        first = len(arcs.name)  # the arcs from this one on do not go below `start`
        for start in range(graph.hubs - 1, -1, -2):
            while first and min(arcs.tail[first - 1], arcs.head[first - 1]) >= start:
                first -= 1
            if arcs.entering[start] >> first:
                self._search(start, (1 << len(arcs.name)) - (1 << first))

    def _search(self, start: int, free: int) -> None:
        """Add the cycles whose lowest hub is `start`."""
        frontier = _Frontier()
        self._expand(_Fork(ROOT, start, free, paths=1), start, frontier)
        for fork in frontier.fullest_first():
            self._sequence.append(fork.node)
            self._expand(fork, start, frontier)
            self._enforce_limits()

    def _expand(self, fork: _Fork, start: int, frontier: _Frontier) -> None:
        """Add the edges out of a fork, and pass its paths on along each."""
        edges = self._edges[fork.node]
        for taken, hub, rest in self._runs(fork.hub, start, fork.free):
            self._bytes += EDGE_BYTES + ARC_BYTES * len(taken)
            if hub == start:
                self.count += fork.paths
                edges.append(Edge(fork.hub, taken, hub, CLOSED))
                continue
            # Pruning at the very first fork would scan a long connected order once for each start.
            live = rest if fork.node == ROOT else self._arcs.live(hub, start, rest)
            if not live:
                continue
            following = frontier.fork(hub, live, new_node=len(self._edges))
            if not following.paths:
                self._edges.append([])
                self._bytes += NODE_BYTES + live.bit_length() // MASK_BITS_PER_BYTE
            following.paths += fork.paths
            edges.append(Edge(fork.hub, taken, hub, following.node))

    def _runs(self, hub: int, start: int, free: int) -> Iterator[tuple[tuple[int, ...], int, int]]:
        """Follow each arc out of `hub` to the next real choice: (arcs taken, hub, free arcs)."""
        arcs = self._arcs
        for first in bits(arcs.leaving[hub] & free):
            options, rest = [first], free
            taken: list[int] = []
            while len(options) == 1:
                arc = options[0]
                here, rest = arcs.head[arc], arcs.after(arc, rest)
                if arcs.name[arc] != STEP:
                    taken.append(arcs.name[arc])
                options = [] if here == start else arcs.options(here, start, rest)
            if options or here == start:
                yield tuple(taken), here, rest

    def _enforce_limits(self) -> None:
        try:
            limit_memory(self._bytes, "the search for facets", self.limits)
        except LimitError as error:
            raise LimitError(f"the order has at least {self.count:,} facets; {error}") from None
        if self._listing and len(self._edges) > NODES_FOR_AN_EXACT_COUNT:
            limit_rows(self.count, f"the order has at least {self.count:,} facets", self.limits)

    def sums(self, empty: Summand, term: Callable[[Edge], Summand]) -> list[Summand]:
        """For each facet, `empty` plus the terms of its edges. The facets' order is fixed."""
        closing = {CLOSED}
        for node in reversed(self._sequence):
            if any(edge.target in closing for edge in self._edges[node]):
                closing.add(node)
        arrived = {ROOT: [empty]}
        for node in filter(closing.__contains__, self._sequence):
            prefixes = arrived.pop(node)
            for edge in self._edges[node]:
                if edge.target in closing:
                    extra = term(edge)
                    arrived.setdefault(edge.target, []).extend([p + extra for p in prefixes])
        return arrived[CLOSED]

    def codes(self, packing: Packing) -> list[int]:
        return self.sums(packing.empty, lambda edge: sum(map(packing.code, edge.arcs)))

    def inequalities(self) -> PackedInequalities:
        """The facets, in the order of the Weak-list."""
        packing = Packing(self.graph.order)
        limit_rows(self.count, f"the order has {self.count:,} facets", self.limits)
        limit_memory(2 * self.count * packing.bytes_each, "listing the facets", self.limits)
        return PackedInequalities(packing, self.codes(packing))
