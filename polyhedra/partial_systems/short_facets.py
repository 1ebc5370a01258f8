"""The facets with at most K terms (Fact 3), at any width and without the diagram of them all.

Cost: O(n^K) walks, and far fewer where the bound on the way back cuts them off. That bound is a
breadth-first search for each first arc's tail, in which a term costs 1 and a step nothing.
"""

from collections.abc import Iterator
from itertools import accumulate, chain
from typing import NamedTuple

from polyhedra.diagrams.diagram import Arcs, Diagram, Nodes
from polyhedra.diagrams.search import Move, Search
from polyhedra.display.markup import counted
from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.packing import most_listed
from polyhedra.hubs.walks import MASK_BITS_PER_BYTE
from polyhedra.limits import COUNTLESS, Limits, limit_memory, limit_rows, most_bytes

#: Advice is tried before it is given, with as many walks as take under a second.
ADVISED_TERMS, ADVISED_WALKS = 3, 50_000
FEWER = ", or lower --max-terms"


class Walk(NamedTuple):
    """A path from the goal to `hub`. Sets of hubs and of steps are masks."""

    terms: int
    hub: int
    arcs: Arcs
    visited: int  # its hubs, but for the goal
    barred: int  # the steps that would complete a chord


class ShortWalks:
    """A rule whose rows name their arcs around the cycle, from the goal.

    Invariant: a walk has no hub twice, no chord and at most one arc of each element, and its terms
    and the fewest on any way back are at most `most_terms` together.
    """

    def __init__(self, graph: HubGraph, most_terms: int) -> None:
        self._graph, self._most_terms = graph, most_terms
        self.state_bytes = 400 + 2 * graph.hubs // MASK_BITS_PER_BYTE
        #: For each hub, (arc, head) for the inner or outer arcs out of it; and the tails into it.
        self._leaving: list[list[tuple[int, int]]] = [[] for _ in range(graph.hubs)]
        self._entering: list[list[int]] = [[] for _ in range(graph.hubs)]
        #: For each step, those with which it would make a chord.
        self._opposite = [0] * graph.hubs
        #: For each hub, the lowest from which steps lead to it without a chord.
        self._run_start = [0] * graph.hubs
        for arc, (tail, head) in graph.arcs.items():
            self._leaving[tail].append((arc, head))
            self._entering[head].append(tail)
            if arc < 0:
                self._opposite[tail] |= 1 << (head - 1)
                self._opposite[head - 1] |= 1 << tail
                self._run_start[head] = max(self._run_start[head], tail + 1)
        self._run_start = list(accumulate(self._run_start, max))
        self._goal, self._ceiling = 0, 0
        self._first_arcs: list[tuple[int, int]] = []
        self._fewest: dict[int, int] = {}
        #: What `_affordable` gave for the present goal.
        self._remembered: dict[tuple[int, int], list[tuple[int, int]]] = {}

    def roots(self, element: int | None) -> Iterator[Walk]:
        """For the cycles by their highest hub, or else for those through each arc of an element.

        Each root must be explored before the next is asked for.
        """
        arcs, hubs = self._graph.arcs, self._graph.hubs
        if element is None:
            starts = [(top, top, self._leaving[top]) for top in range(0, hubs, 2)]
        else:
            own = (arc for arc in (-element, element) if arc in arcs)
            starts = [(arcs[arc][0], hubs - 1, [(arc, arcs[arc][1])]) for arc in own]
        for start in starts:
            self._goal, self._ceiling, self._first_arcs = start
            self._fewest, self._remembered = self._ways_back(), {}
            yield Walk(0, self._goal, (), 0, 0)

    def _ways_back(self) -> dict[int, int]:
        """For the hubs that are near enough, a lower bound on the terms from there to the goal."""
        fewest: dict[int, int] = {}
        tails = {self._goal}
        for terms in range(self._most_terms):
            runs = (range(self._run_start[tail], tail + 1) for tail in tails)
            reached = set[int]().union(*runs) - fewest.keys()
            fewest |= dict.fromkeys(reached, terms)
            tails = {t for hub in reached for t in self._entering[hub] if t <= self._ceiling}
            if not tails:
                break
        return fewest

    def _affordable(self, hub: int, spare: int) -> list[tuple[int, int]]:
        """The arcs out of `hub` that, with a way back, may take at most `spare` terms."""
        if (hub, spare) not in self._remembered:
            arcs = self._first_arcs if hub == self._goal else self._leaving[hub]
            near = [(arc, head) for arc, head in arcs if self._fewest.get(head, spare) < spare]
            self._remembered[hub, spare] = near
        return self._remembered[hub, spare]

    def moves(self, state: Walk) -> list[Move[Walk]]:
        """Each takes some steps, and then one inner or outer arc or else ends at the goal."""
        terms, hub, arcs, visited, barred = state
        goal, spare = self._goal, self._most_terms - terms
        if not spare:
            return [((), None)] if self._steps_reach_the_goal(state) else []
        moves: list[Move[Walk]] = []
        while not terms or hub != goal:
            for arc, head in self._affordable(hub, spare):
                if not (visited >> head) & 1 and -arc not in arcs:
                    longer = Walk(terms + 1, head, (*arcs, arc), visited | 1 << head, barred)
                    moves.append(((arc,), None if head == goal else longer))
            if not terms or hub == self._ceiling or (barred >> hub | visited >> (hub + 1)) & 1:
                return moves[::-1]
            barred |= self._opposite[hub]
            hub += 1
            visited |= 1 << hub
        return [((), None), *reversed(moves)]

    def _steps_reach_the_goal(self, state: Walk) -> bool:
        """For a walk with no term to spare. `_fewest` has ruled out a chord among these steps."""
        steps = (1 << self._goal) - (1 << state.hub)
        return state.terms > 0 and not steps & (state.barred | state.visited >> 1)


class ShortSearch:
    """With `element`, only the facets in which it appears. They come one by one, as in a list."""

    def __init__(
        self, graph: HubGraph, most_terms: int, element: int | None, limits: Limits
    ) -> None:
        rule = ShortWalks(graph, most_terms)
        self._search = search = Search(rule, Nodes())
        self._pauses = chain.from_iterable(map(search.explore, rule.roots(element)))
        self._has_ended = False
        self._which, self._limits = f"facets with at most {counted(most_terms, 'term')}", limits

    @property
    def _bytes(self) -> int:
        return self._search.bytes + self._search.nodes.bytes

    def advance(self, most_walks: int, room: int) -> bool:
        """Whether it ends within so many walks in all, and so many bytes. It can be resumed."""
        search, most_rows = self._search, self._limits.rows
        while search.states <= most_walks and self._bytes <= room and search.rows <= most_rows:
            if next(self._pauses, None) is None:
                self._has_ended = True
                break
        return self._has_ended

    def finish(self) -> Diagram:
        """Raises `LimitError` if the rows are too many."""
        search, which, limits = self._search, self._which, self._limits
        if not self.advance(COUNTLESS, most_bytes(limits)):
            limit_memory(self._bytes, f"finding the {which}", limits, FEWER)
            limit_rows(search.rows, f"there are at least {search.rows:,} {which}", limits, FEWER)
        return Diagram(search.nodes, search.root)


def short_advice(graph: HubGraph, limits: Limits) -> str | None:
    """A way to list short facets that has been tried on this order."""
    for terms in range(ADVISED_TERMS, 0, -1):
        search = ShortSearch(graph, terms, None, limits)
        is_quick = search.advance(ADVISED_WALKS, most_bytes(limits))
        if is_quick and (count := search.finish().count) <= most_listed(graph.order, limits):
            return f"facets --max-terms {terms} lists the {counted(count, 'shortest facet')}"
    return None
