"""The facets of a block (Fact 3), by a sweep from left to right. It suits a narrow order.

Cost: at width w, at most (w + 1)(2w + 4)^w states for each hub, each in time O(w²). The method is
that of Knuth's Simpath; docs/mathematics.md proves the rule, and docs/long-systems.md the bound.
"""

from typing import NamedTuple

from polyhedra.diagrams.search import Move
from polyhedra.hubs.graph import Block, HubGraph
from polyhedra.hubs.growth import by_width

#: A part of a cycle that lies left of the cut, as (head, tail). It comes in from the hub `tail` by
#: an inner arc, and goes out to the hub `head` by a step or an outer arc.
Path = tuple[int, int]


class Cut(NamedTuple):
    """All that the hubs from `hub` on need to know of the choices made before it."""

    hub: int
    #: Sorted, so a path that arrives at `hub` comes first.
    paths: tuple[Path, ...]
    #: Bit i bars the step that leaves the i-th even hub from here on: it would complete a chord.
    barred: int
    #: The element whose outer arc left the hub just before, or 0. Its inner arc is not allowed.
    outer: int


class FacetSweep:
    """A rule whose rows name their arcs from left to right.

    Invariant: the arcs chosen so far form the disjoint `paths`, with no chord, and every other
    hub left of the cut is off the cycle.
    """

    forecast = staticmethod(by_width)
    followed = 0

    @staticmethod
    def table_bytes(block: Block) -> int:
        return 400 * len(block.intervals)

    def __init__(self, graph: HubGraph, block: Block) -> None:
        self._last_hub = 2 * block.last
        #: For each hub, (arc, far hub) for the inner arcs into it, or the outer arcs out of it.
        self._arcs: dict[int, list[tuple[int, int]]] = {}
        #: For each odd hub, the steps that its own step bars.
        self._bars: dict[int, int] = {}
        for x, (a, b) in sorted(block.intervals.items(), reverse=True):
            self._arcs.setdefault(2 * a, []).append((x, 2 * b))
            if block.first < a and b < block.last:
                self._arcs.setdefault(2 * a - 1, []).append((-x, 2 * b + 1))
                self._bars[2 * a - 1] = self._bars.get(2 * a - 1, 0) | 1 << (b - a)
        self.state_bytes = 300 + 12 * max(block.widths.values())
        self.roots, self.work = [Cut(2 * block.first, (), 0, 0)], 0

    def point(self, state: Cut) -> int:
        return state.hub // 2

    def openness(self, state: Cut) -> int:
        return len(state.paths)

    def moves(self, state: Cut) -> list[Move[Cut]]:
        hub, paths, barred, outer = state
        self.work += 1 + len(paths) // 3
        if hub > self._last_hub:
            return []
        if hub % 2 == 0:
            return self._at_point(hub, paths, barred, outer)
        # A path arrives at this gap. It goes on by the step, which adds no arc, or by an outer arc.
        (_, tail), *others = paths
        stepped = ((hub + 1, tail), *others)
        moves = self._at_point(hub + 1, stepped, barred | self._bars.get(hub, 0), 0)
        heads = dict(others)
        for arc, head in self._arcs.get(hub, ()):
            if head not in heads:
                longer = tuple(sorted([(head, tail), *others]))
                moves.append(((arc,), Cut(hub + 1, longer, barred, -arc)))
        return moves

    def _at_point(
        self, hub: int, paths: tuple[Path, ...], barred: int, outer: int
    ) -> list[Move[Cut]]:
        """An even hub. A path may arrive at it, and one may depart from it."""
        others, tails = [], []
        arrives_from = departs_to = None
        can_step = not barred & 1 and hub < self._last_hub
        for path in paths:
            head, tail = path
            if head == hub:
                arrives_from = tail
            elif tail == hub:
                departs_to = head
            else:
                others.append(path)
                tails.append(tail)
                can_step = can_step and head != hub + 1
        if arrives_from == hub:
            return [] if others else [((), None)]
        onward = departs_to or (hub + 1 if can_step else None)
        if arrives_from:
            return [((), _after(hub, [(onward, arrives_from), *others], barred))] if onward else []

        moves: list[Move[Cut]] = [] if departs_to else [((), _after(hub, others, barred))]
        self.work += len(self._arcs[hub]) // 2
        for arc, tail in self._arcs[hub]:
            if tail == hub:
                if not paths:  # a loop is a whole cycle
                    moves.append(((arc,), None))
            elif onward and arc != outer and tail not in tails:
                moves.append(((arc,), _after(hub, [(onward, tail), *others], barred)))
        return moves


def _after(hub: int, paths: list[Path], barred: int) -> Cut:
    """The state after an even hub. Nothing can happen at a gap unless a path arrives there."""
    paths.sort()
    following = hub + 1 if paths and paths[0][0] == hub + 1 else hub + 2
    return Cut(following, tuple(paths), barred >> 1, 0)
