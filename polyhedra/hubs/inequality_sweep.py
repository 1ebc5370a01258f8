"""The cycle inequalities (Fact 5), by a sweep that gives each element its sign where it starts."""

from bisect import bisect_right
from collections import Counter
from functools import lru_cache
from itertools import accumulate, combinations
from math import comb
from typing import NamedTuple

from polyhedra.diagrams.search import Move
from polyhedra.errors import LimitError
from polyhedra.hubs.graph import HubGraph

#: Open elements, each known only by the point at which it ends. Sorted.
Ends = tuple[int, ...]

REMEMBERED = 50_000
MOST_WAYS_TO_CARRY = 20_000


class Flow(NamedTuple):
    """The arcs chosen so far, as the hubs not yet passed see them."""

    #: (hub, units in minus units out), sorted, where that is not 0.
    excess: tuple[tuple[int, int], ...]
    #: For each connected component, its hubs.
    components: tuple[tuple[int, ...], ...]


class Cut(NamedTuple):
    decided: int  # how many elements have their sign
    flow: Flow
    #: The elements that start at the present point, and have an arc.
    signed: Ends
    #: Of those that started earlier, the ones that have an arc or carry a step already. There is a
    #: choice of carriers, so this is a family: that of the minimal multisets.
    spent: frozenset[Ends]


class InequalitySweep:
    """A rule with one row for each cycle inequality. See docs/mathematics.md.

    Invariant: at each hub that is passed the flow is conserved and its step has its carriers, and
    every component still holds a hub ahead. The signs fix the flow, so no row comes twice.
    """

    cost, state_bytes = 6, 900

    def __init__(self, graph: HubGraph, width: int) -> None:
        self._graph, intervals = graph, graph.order.intervals
        self._elements = sorted(range(1, len(intervals) + 1), key=self._longest_first)
        self._starts = [intervals[x - 1][0] for x in self._elements]
        #: For each point, the ends of the elements that start there.
        self._starting: list[list[int]] = [[] for _ in range(graph.order.magnitude)]
        change = [0] * graph.hubs
        for a, b in intervals:
            self._starting[a].append(b)
            change[2 * a] += 1
            change[2 * b] -= 1
        #: A step's flow needs as many carriers, and as many inner arcs to bring it back.
        self._capacity = list(map(min, accumulate(change), map(len, graph.ends)))
        self._look_ahead = 2 * width + 2
        # States that differ in their carriers share their flows, and the other way round.
        self._room = lru_cache(REMEMBERED)(self._room_on)
        self._flow_after = lru_cache(REMEMBERED)(self._next_flow)
        self._spent_after = lru_cache(REMEMBERED)(self._next_spent)
        self.beyond = Cut(len(intervals), Flow((), ()), (), frozenset([()]))
        self.starts = {
            a: self.beyond._replace(decided=bisect_right(self._starts, a - 1))
            for a in reversed(range(len(self._starting)))
        }

    def _longest_first(self, x: int) -> tuple[int, int]:
        a, b = self._graph.order.intervals[x - 1]
        return a, -b

    def moves(self, state: Cut) -> list[Move[Cut]]:
        x = self._elements[state.decided]
        a, b = self._graph.order.intervals[x - 1]
        can_carry = self._capacity[2 * a - 1] or self._capacity[2 * b]
        moves: list[Move[Cut]] = []
        for arc in (0, -x, x) if -x in self._graph.arcs else (0, x):
            outcome = self._flow_after(state.decided, state.flow, arc)
            if outcome is None:
                continue
            flow, units = outcome
            signed, spent = (b, *state.signed) if arc and can_carry else state.signed, state.spent
            if units:
                signed, spent = (), self._spent_after(a, signed, spent, *units)
            if not spent:
                continue
            arcs = (arc,) if arc else ()
            if () not in flow.components:
                moves.append((arcs, Cut(state.decided + 1, flow, signed, spent)))
            elif len(flow.components) == 1:  # a component may close only if it is the last
                moves.append((arcs, None))
        return moves

    def _next_flow(self, index: int, flow: Flow, arc: int) -> tuple[Flow, tuple[int, ...]] | None:
        """The flow with this arc, or None if it cannot be valid.

        After the last element to start at a point, the gap before it and the point are passed,
        and the units on their two steps come too.
        """
        a = self._starts[index]
        hubs_passed = () if self._starts[index + 1 : index + 2] == [a] else (2 * a - 1, 2 * a)
        if not arc and not hubs_passed:
            return flow, ()
        excess, components = dict(flow.excess), list(flow.components)
        if arc:
            _send(excess, components, *self._graph.arcs[arc], 1)
            if not self._can_balance(index, excess):
                return None
        units = []
        for hub in hubs_passed:
            amount = excess.get(hub, 0)
            if not 0 <= amount <= self._capacity[hub]:
                return None
            if amount:
                _send(excess, components, hub, hub + 1, amount)
            components = [hubs[1:] if hub in hubs else hubs for hubs in components]
            units.append(amount)
        unbalanced = sorted([entry for entry in excess.items() if entry[1]])
        return Flow(tuple(unbalanced), tuple(sorted(components))), tuple(units)

    def _can_balance(self, index: int, excess: dict[int, int]) -> bool:
        """Whether later elements could bring each of the next steps within its capacity."""
        first, units = min(excess), 0
        for step in range(first, min(max(excess), first + self._look_ahead)):
            units += excess.get(step, 0)
            if not 0 <= units <= self._capacity[step] and units not in self._room(index, step):
                return False
        return True

    def _room_on(self, index: int, step: int) -> range:
        """The flows on a step that the elements after `index` could still put right."""
        arcs, inner, outer = self._graph.arcs, 0, 0
        for x in self._elements[index + 1 : bisect_right(self._starts, (step + 1) // 2)]:
            tail, head = arcs[x]
            inner += head <= step < tail
            outer += step <= tail and -x in arcs
        return range(-inner, self._capacity[step] + outer + 1)

    def _next_spent(
        self, point: int, signed: Ends, spent: frozenset[Ends], entering: int, leaving: int
    ) -> frozenset[Ends]:
        """Carry the units that enter a point by elements that start there, in every way, and those
        that leave it by elements that end there."""
        free: list[int] = []
        if entering:
            for b, twins in (Counter(self._starting[point]) - Counter(signed)).items():
                free += [b] * min(twins, entering)
        if len(spent) * comb(len(free), entering) > MOST_WAYS_TO_CARRY:
            raise LimitError("the order is too wide: one step has too many choices of carriers")
        ways = set()
        for carriers in combinations(free, entering):
            for earlier in spent:
                ends = sorted(earlier + signed + carriers)
                if not leaving or ends.count(point) + leaving <= len(self._graph.ends[2 * point]):
                    ways.add(tuple([b for b in ends if b > point and self._capacity[2 * b]]))
        return frozenset(ends for ends in ways if not any(_within(less, ends) for less in ways))


def _within(less: Ends, more: Ends) -> bool:
    """Whether one sorted multiset is a proper part of another."""
    rest = iter(more)
    return len(less) < len(more) and all(end in rest for end in less)


def _send(
    excess: dict[int, int], components: list[tuple[int, ...]], tail: int, head: int, units: int
) -> None:
    excess[tail] = excess.get(tail, 0) - units
    excess[head] = excess.get(head, 0) + units
    joined = {tail, head}
    for hubs in [hubs for hubs in components if tail in hubs or head in hubs]:
        components.remove(hubs)
        joined.update(hubs)
    components.append(tuple(sorted(joined)))
