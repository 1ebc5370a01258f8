"""The cycle inequalities (Fact 5), by a sweep that gives each element its sign where it starts.

Cost: at bounded width, boundedly many states for each element. It is a frontier method, like the
sweep for facets; docs/mathematics.md proves it.
"""

from bisect import bisect_left, bisect_right
from functools import cache, lru_cache
from itertools import combinations, pairwise
from math import comb
from typing import NamedTuple

from polyhedra.diagrams.diagram import Arcs
from polyhedra.diagrams.search import Move
from polyhedra.errors import LimitError
from polyhedra.hubs.graph import Block, HubGraph
from polyhedra.hubs.growth import by_width

#: Open elements, each known only by the point at which it ends.
Ends = tuple[int, ...]
#: In place of that point, if the step there can have no flow.
NO_END = -1
#: (hub, units in minus units out), sorted, where that is not 0.
Excess = tuple[tuple[int, int], ...]

#: Results kept of each function. The four tables then take about 30 MB at most.
REMEMBERED = 20_000
#: With more, a single state would take a second.
MOST_WAYS_TO_CARRY = 20_000
#: Working a state out, before any look ahead.
WORK_FOR_A_STATE = 8


class Flow(NamedTuple):
    """The arcs chosen so far, as the hubs not yet passed see them."""

    excess: Excess
    #: For each connected component, its hubs.
    components: tuple[tuple[int, ...], ...]


class Point(NamedTuple):
    number: int
    starting: Ends  # of the elements that start at it
    enders: int  # how many elements could carry the step that leaves it


class Cut(NamedTuple):
    decided: int  # how many elements have their sign
    flow: Flow
    #: The elements that start at the present point, and have an arc.
    signed: Ends
    #: Of those that started earlier, the ones that have an arc or carry a step already. There is a
    #: choice of carriers, so this is a family: that of the minimal multisets.
    spent: frozenset[Ends]


class InequalitySweep:
    """A rule with one row for each cycle inequality of a block.

    Invariant: at each hub that is passed the flow is conserved and its step has its carriers, and
    every component still holds a hub ahead. The signs fix the flow, so no row comes twice.
    """

    state_bytes = 900
    forecast = staticmethod(by_width)
    followed = 0

    @staticmethod
    def table_bytes(block: Block) -> int:
        return 600 * len(block.intervals)

    def __init__(self, graph: HubGraph, block: Block) -> None:
        self._graph = graph
        self._elements = list(block.intervals)
        self._starts = [a for a, _ in block.intervals.values()]
        #: A step's flow needs as many carriers, and as many inner arcs to bring it back.
        self._capacity = {2 * block.first - 1: 0}
        for point, width in block.widths.items():
            carriers = len(graph.ends[2 * point])
            spanning = width - carriers if point < block.last else 0
            self._capacity[2 * point] = min(spanning, carriers)
            self._capacity[2 * point + 1] = spanning and min(
                spanning, len(graph.ends[2 * point + 1])
            )
        self._ends = [b if self._capacity[2 * b] else NO_END for _, b in block.intervals.values()]
        self._points = {a: self._point(a) for a in block.widths}
        self._look_ahead = 2 * max(block.widths.values()) + 2
        self._room = cache(self._room_on)
        self._can_balance = lru_cache(REMEMBERED)(self._is_in_reach)
        self.roots, self.work = [Cut(0, Flow((), ()), (), frozenset([()]))], 0

    def point(self, state: Cut) -> int:
        return self._starts[state.decided - 1 if state.decided else 0]

    def openness(self, state: Cut) -> int:
        return len(state.flow.excess)

    def moves(self, state: Cut) -> list[Move[Cut]]:
        index, flow, signed, spent = state
        self.work += WORK_FOR_A_STATE
        if index == len(self._elements):
            return []
        x, a, end = self._elements[index], self._starts[index], self._ends[index]
        options: list[tuple[Arcs, Flow, Ends]] = [((), flow, signed)]
        if end != NO_END or self._capacity[2 * a - 1]:
            signed = (end, *signed)
        for arc in (-x, x) if -x in self._graph.arcs else (x,):
            longer = _with_arc(flow, *self._graph.arcs[arc])
            # One open arc makes few states, so looking ahead is not worth its cost.
            if longer and (len(longer.excess) <= 2 or self._can_balance(index, longer.excess)):
                options.append(((arc,), longer, signed))
        if self._starts[index + 1 : index + 2] == [a]:
            return [(arcs, Cut(index + 1, flow, signed, spent)) for arcs, flow, signed in options]

        # This was the last element to start here, so the point can be passed.
        moves: list[Move[Cut]] = []
        for arcs, flow, signed in options:
            flow, entering, leaving = _past(flow, a)
            if min(entering, leaving) < 0:
                continue
            if not (still_spent := _carried(self._points[a], signed, spent, entering, leaving)):
                continue
            if () not in flow.components:
                moves.append((arcs, Cut(index + 1, flow, (), still_spent)))
            elif len(flow.components) == 1:  # a component may close only if it is the last
                moves.append((arcs, None))
        return moves

    def _point(self, a: int) -> Point:
        starting = self._ends[bisect_left(self._starts, a) : bisect_right(self._starts, a)]
        return Point(
            a, tuple(starting), len(self._graph.ends[2 * a]) if self._capacity[2 * a] else 0
        )

    def _is_in_reach(self, index: int, excess: Excess) -> bool:
        """Whether later elements could bring each of the next steps within its capacity."""
        units, horizon = 0, excess[0][0] + self._look_ahead
        for (hub, change), (next_hub, _) in pairwise(excess):
            units += change
            steps = range(hub, min(next_hub, horizon))
            for step in steps:
                if not 0 <= units <= self._capacity[step] and units not in self._room(index, step):
                    return False
            self.work += 1 + len(steps) // 64
        return True

    def _room_on(self, index: int, step: int) -> range:
        """The flows on a step that the elements after `index` could still put right."""
        arcs, inner, outer = self._graph.arcs, 0, 0
        later = self._elements[index + 1 : bisect_right(self._starts, (step + 1) // 2)]
        self.work += 1 + len(later) // 32
        for x in later:
            tail, head = arcs[x]
            inner += head <= step < tail
            outer += step <= tail and -x in arcs
        return range(-inner, self._capacity[step] + outer + 1)


# States that differ in their carriers share their flows, and the other way round. So do the small
# orders of a census, which is why these three depend on their arguments alone.


@lru_cache(REMEMBERED)
def _with_arc(flow: Flow, tail: int, head: int, units: int = 1) -> Flow | None:
    """None for an outer arc out of a gap that no unit is left to enter."""
    excess = dict(flow.excess)
    excess[tail] = excess.get(tail, 0) - units
    excess[head] = excess.get(head, 0) + units
    if tail % 2 and excess[tail] < 0:
        return None
    joined, components = {tail, head}, []
    for hubs in flow.components:
        if tail in hubs or head in hubs:
            joined.update(hubs)
        else:
            components.append(hubs)
    components.append(tuple(sorted(joined)))
    unbalanced = [entry for entry in excess.items() if entry[1]]
    return Flow(tuple(sorted(unbalanced)), tuple(sorted(components)))


@lru_cache(REMEMBERED)
def _past(flow: Flow, point: int) -> tuple[Flow, int, int]:
    """The flow beyond a point, and the units on the steps that enter the point and leave it."""
    units = []
    for hub in (2 * point - 1, 2 * point):
        units.append(dict(flow.excess).get(hub, 0))
        if units[-1] > 0:
            flow = _with_arc(flow, hub, hub + 1, units[-1]) or flow
    ahead = [hubs[bisect_right(hubs, 2 * point) :] for hubs in flow.components]
    return Flow(flow.excess, tuple(sorted(ahead))), units[0], units[1]


@lru_cache(REMEMBERED)
def _carried(
    point: Point, signed: Ends, spent: frozenset[Ends], entering: int, leaving: int
) -> frozenset[Ends]:
    """Carry the units that enter a point by elements that start there, in every way, and those
    that leave it by elements that end there."""
    free: list[int] = []
    if entering:
        for end in set(point.starting):
            free += [end] * min(point.starting.count(end) - signed.count(end), entering)
    if len(spent) * comb(len(free), entering) > MOST_WAYS_TO_CARRY:
        raise LimitError("the order is too wide: one step has too many choices of carriers")
    ways = set()
    for carriers in combinations(free, entering):
        for earlier in spent:
            ends = sorted(earlier + signed + carriers)
            if not leaving or ends.count(point.number) + leaving <= point.enders:
                ways.add(tuple(ends[bisect_right(ends, point.number) :]))
    return frozenset([ends for ends in ways if not any(_within(less, ends) for less in ways)])


def _within(less: Ends, more: Ends) -> bool:
    """Whether one sorted multiset is a proper part of another."""
    rest = iter(more)
    return len(less) < len(more) and all(end in rest for end in less)
