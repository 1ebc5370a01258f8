"""The cycle inequalities of a block (Fact 5) one by one, as closed trails.

They suit an order with few, where the sweep meets every set of disjoint cycles before it can tell
that they never join. Cost: O(n²) for a trail. Where each step has one carrier, this is Read and
Tarjan's listing of the key graph's cycles (Networks 5, 1975), with polynomial delay. Elsewhere a
trail may still come to a dead end. See docs/mathematics.md.
"""

from collections import defaultdict
from itertools import accumulate
from operator import or_
from typing import NamedTuple

from polyhedra.arithmetic import mask_of
from polyhedra.diagrams.search import Move
from polyhedra.hubs.graph import Block, HubGraph
from polyhedra.hubs.growth import by_recent_points
from polyhedra.hubs.tours import add_carrier
from polyhedra.hubs.walks import ARCS_PER_WORK, MASK_BITS_PER_BYTE

STEP = 0
#: Taking an arc, before any search for a way back.
WORK_FOR_AN_ARC = 2


class Exit(NamedTuple):
    arc: int  # a signed element, or STEP
    head: int
    owners: int  # its element, or those that could carry it
    onward: int  # the elements that can own an arc out of its head


class Trail(NamedTuple):
    """A walk from `top`, the highest hub of its flow, to `hub`. Sets of elements are masks."""

    length: int
    top: int
    hub: int
    inner: int  # the elements whose inner arc it has
    outer: int
    #: The elements that have an arc, or carry a step in every choice of carriers.
    spent: int
    #: (element, step) for the other units of flow on steps, in one choice of carriers.
    carriers: tuple[tuple[int, int], ...]
    #: Every element that could be on a way back to `top`.
    useful: int


class Trails:
    """A rule whose rows name their arcs along an Euler tour.

    Invariant: the steps of a trail have carriers outside it. Its end and its inner and outer arcs
    fix the flow on every step, so of the trails that agree in these, only the first is followed.
    """

    forecast = staticmethod(by_recent_points)
    followed = 0

    @staticmethod
    def table_bytes(block: Block) -> int:
        return len(block.intervals) * (500 + 3 * max(block.intervals) // MASK_BITS_PER_BYTE)

    def __init__(self, graph: HubGraph, block: Block) -> None:
        self._graph = graph
        hubs = range(2 * block.first, 2 * block.last + 1)
        #: For each hub, the elements that can own an arc out of it.
        ends = self._ends = dict.fromkeys(hubs, 0)
        for x, (a, b) in block.intervals.items():
            ends[2 * b] |= 1 << x
            if block.first < a:
                ends[2 * a - 1] |= 1 << x
        self._exits = {hub: [Exit(STEP, hub + 1, ends[hub], ends[hub + 1])] for hub in hubs[:-1]}
        self._exits[hubs[-1]] = []
        self._starting = dict.fromkeys(block.widths, 0)
        for x, (a, b) in block.intervals.items():
            self._starting[a] |= 1 << x
            self._exits[2 * b].append(Exit(x, 2 * a, 1 << x, ends[2 * a]))
            if block.first < a and b < block.last:
                self._exits[2 * a - 1].append(Exit(-x, 2 * b + 1, 1 << x, ends[2 * b + 1]))
        self._predecessors = {
            x: self._starting[b] | self._ends.get(2 * a - 2, 0)
            for x, (a, b) in block.intervals.items()
        }
        #: For each length still to come, the ends and arcs of the trails that wait.
        self._met: defaultdict[int, set[tuple[int, ...]]] = defaultdict(set)
        self.state_bytes = 700 + 4 * max(block.intervals) // MASK_BITS_PER_BYTE
        begun = accumulate(self._starting.values(), or_)
        self.roots = (
            Trail(0, top, top, 0, 0, 0, (), useful)
            for top, useful in zip(hubs[::2], begun, strict=True)
        )
        self.work = 0

    def point(self, state: Trail) -> int:
        return state.top // 2

    def moves(self, state: Trail) -> list[Move[Trail]]:
        length, top, hub, *_, useful = state
        self._met.pop(length, None)
        moves: list[Move[Trail]] = [((), None)] if length and hub == top else []
        for first in self._options(hub, top, useful):
            names, longer = self._run(state, first)
            if longer and longer[:5] not in self._met[longer.length]:
                self._met[longer.length].add(longer[:5])
                moves.append((names, longer))
        return moves

    def _run(self, trail: Trail, first: Exit) -> Move[Trail]:
        """Follow an arc to `top`, or to the next real choice. None if there is no way back."""
        length, top, hub, inner, outer, spent, pairs, useful = trail
        options, names, carriers = [first], [], dict(pairs)
        while len(options) == 1:
            arc, head, owners, _ = options[0]
            self.work += WORK_FOR_AN_ARC + len(carriers) // 4
            if arc:
                names.append(arc)
                inner, outer = (inner | owners, outer) if arc > 0 else (inner, outer | owners)
            if carriers or (owners & ~spent).bit_count() > 1:
                spent = self._matched(hub, abs(arc), spent, carriers)
            else:
                spent |= owners
            length, hub, useful = length + 1, head, useful & ~spent
            if hub == top:
                break
            options = self._options(hub, top, useful)
            if len(options) > 1:
                useful = self._returning(top, useful, options)
                options = self._options(hub, top, useful)
        longer = Trail(length, top, hub, inner, outer, spent, tuple(carriers.items()), useful)
        return tuple(names), longer if options else None

    def _options(self, hub: int, top: int, useful: int) -> list[Exit]:
        """The arcs out of `hub` that reach `top`, or leave an element to go on by."""
        return [
            way
            for way in self._exits[hub]
            if way.owners & useful and (way.head == top or way.onward & useful)
        ]

    def _matched(self, hub: int, x: int, spent: int, carriers: dict[int, int]) -> int:
        """Take the step or an arc of x: mend `carriers`, and return what is then spent.

        The arc has an owner that was not spent, so an augmenting path exists.
        """
        if x != STEP:
            spent |= 1 << x
        if x == STEP or x in carriers:  # a step needs a carrier, or another in place of x
            add_carrier(self._graph, carriers, carriers.pop(x, hub), spent)
        # A carrier can be spared if its step has an element that is idle, or can be spared itself.
        needed, loose = dict(carriers), ~(spent | mask_of(carriers))
        while spared := [y for y, step in needed.items() if self._ends[step] & loose]:
            loose |= mask_of(spared)
            for y in spared:
                del needed[y]
        for y in needed:
            del carriers[y]
        return ~loose

    def _returning(self, top: int, useful: int, options: list[Exit]) -> int:
        """Those of `useful` with a way back to `top`; or all, once each option has one."""
        reached = frontier = self._starting[top // 2] & useful
        for way in options:
            while way.head != top and not way.onward & reached:
                if not frontier:
                    return reached
                self.work += 1 + 2 * frontier.bit_count() // ARCS_PER_WORK
                earlier = 0
                while frontier:
                    x = frontier.bit_length() - 1
                    earlier |= self._predecessors[x]
                    frontier ^= 1 << x
                frontier = earlier & useful & ~reached
                reached |= frontier
        return useful
