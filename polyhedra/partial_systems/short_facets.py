"""The facets with at most K terms (Fact 3), at any width and without the diagram of them all.

Cost: O(n^K) walks for n distinct intervals, and far fewer where the bound on the way back cuts
them off. That bound is a breadth-first search for each first arc's tail, in which a term costs 1
and a step nothing.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import accumulate, chain
from typing import NamedTuple

from polyhedra.diagrams.diagram import NO_ROW, Arcs, Diagram, Nodes
from polyhedra.diagrams.search import Move, Search
from polyhedra.display.markup import counted
from polyhedra.errors import LimitError
from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.packing import most_listed
from polyhedra.hubs.walks import MASK_BITS_PER_BYTE
from polyhedra.limits import Limits, limit_rows, most_bytes, out_of_memory
from polyhedra.partial_systems.twins import Naming, Twins, twins_of
from polyhedra.scheduling.searches import WORK_ON_THE_SIDE

ADVISED_TERMS = 3
FEWER = ", or lower --max-terms"


class Walk(NamedTuple):
    """A path from the goal to `hub`. Sets of hubs and of steps are masks."""

    terms: int
    hub: int
    arcs: Arcs
    visited: int  # its hubs, but for the goal
    barred: int  # the steps that would complete a chord


class ShortWalks:
    """A rule whose rows name their arcs around the cycle, from the goal. `Naming` adds the twins.

    Invariant: a walk has no hub twice, no chord and at most one arc of each element, and its terms
    and the fewest on any way back are at most `most_terms` together.
    """

    def __init__(self, graph: HubGraph, most_terms: int, twins: Twins) -> None:
        self._graph, self._most_terms, self.work = graph, most_terms, 0
        self._second = {x: same[1] for x, same in twins.items() if len(same) > 1}
        self.state_bytes = 400 + 2 * graph.hubs // MASK_BITS_PER_BYTE
        #: For each hub, (arc, head) for the inner or outer arcs out of it; and the tails into it.
        self._leaving: list[list[tuple[int, int]]] = [[] for _ in range(graph.hubs)]
        self._entering: list[list[int]] = [[] for _ in range(graph.hubs)]
        #: For each step, those with which it would make a chord.
        self._opposite = [0] * graph.hubs
        #: For each hub, the lowest from which steps lead to it without a chord.
        self._run_start = [0] * graph.hubs
        for arc, (tail, head) in graph.arcs.items():
            if abs(arc) != twins[abs(arc)][0]:
                continue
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
            self.work += 1 + len(self._fewest)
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
        self.work += 1
        if not spare:
            return [((), None)] if self._steps_reach_the_goal(state) else []
        moves: list[Move[Walk]] = []
        while not terms or hub != goal:
            self.work += 1
            for arc, head in self._affordable(hub, spare):
                if -arc in arcs:  # only a twin can lend its arc
                    arc = self._second.get(abs(arc), 0) * (1 if arc > 0 else -1)
                if arc and not (visited >> head) & 1:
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
    """With `element`, only the facets in which it appears. But for twins, they come one by one."""

    def __init__(
        self, graph: HubGraph, most_terms: int, element: int | None, limits: Limits
    ) -> None:
        self._graph, self._most_terms, self._element = graph, most_terms, element
        self._which, self._limits = f"facets with at most {counted(most_terms, 'term')}", limits
        #: The work done, in the scheduler's unit, and the rows that were found one by one.
        self.work = self._rows = 0
        self.forget()

    def forget(self) -> None:
        self.found = Diagram(Nodes(), NO_ROW)

    def turns(self, room: int) -> Iterator[None]:
        """Pauses after each turn. Raises `LimitError` past the limit on rows, or so many bytes."""
        which, limits = self._which, self._limits
        for rows, searching_bytes in self._search():
            self._rows = rows = max(self._rows, rows)  # so a second run is refused at once
            limit_rows(rows, f"there are at least {rows:,} {which}", limits, FEWER)
            if searching_bytes + self.found.nodes.bytes > room:
                raise out_of_memory(f"finding the {which}", limits, FEWER)
            yield

    def _search(self) -> Iterator[tuple[int, int]]:
        """After each turn, the rows that it has found one by one, and the bytes of its states."""
        twins = twins_of(self._graph.order, self._element)
        walks = ShortWalks(self._graph, self._most_terms, twins)
        rows = naming_work = 0  # for the earlier roots
        for root in walks.roots(self._element):
            unnamed = Search(walks, Nodes())
            for _ in unnamed.explore(root):
                self.work = walks.work + naming_work
                yield rows + unnamed.rows, unnamed.bytes + unnamed.nodes.bytes
            rows += unnamed.rows
            naming = Naming(Diagram(unnamed.nodes, unnamed.root), twins)
            named = Search(naming, self.found.nodes, self.found.root)
            for _ in chain(named.explore(naming.root), [root]):
                self.work = walks.work + naming_work + named.steps
                yield rows, unnamed.nodes.bytes + named.bytes
            naming_work += named.steps
            self.found = Diagram(named.nodes, named.root)

    def finish(self) -> Diagram:
        for _ in self.turns(most_bytes(self._limits)):
            pass
        return self.found


def short_advice(graph: HubGraph, limits: Limits) -> str | None:
    """A way to list short facets that has been tried on this order."""
    for terms in range(ADVISED_TERMS, 0, -1):
        search = ShortSearch(graph, terms, None, limits)
        with suppress(LimitError):
            turns = search.turns(most_bytes(limits))
            is_quick = all(search.work <= WORK_ON_THE_SIDE for _ in turns)
            if is_quick and (count := search.found.count) <= most_listed(graph.order, limits):
                return f"facets --max-terms {terms} lists the {counted(count, 'shortest facet')}"
    return None
