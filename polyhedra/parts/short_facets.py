"""The facets with at most K terms (Fact 3), at any width and without the diagram of them all.

Cost: O(n^K) walks, and far fewer where the bound on the way back cuts them off. That bound is a
breadth-first search for each first arc's tail, in which a term costs 1 and a step nothing.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import accumulate
from typing import NamedTuple

from polyhedra.diagrams.diagram import Arcs, Diagram, Nodes
from polyhedra.diagrams.search import Move, Search
from polyhedra.display.markup import counted
from polyhedra.errors import LimitError
from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.walks import MASK_BITS_PER_BYTE
from polyhedra.limits import Limits, limit_memory, limit_rows

#: Advice is tried before it is given, on as many rows as are found in under a second.
ADVISED_TERMS, ADVISED_ROWS = 3, 20_000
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
            self._fewest = self._ways_back()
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

    def moves(self, state: Walk) -> list[Move[Walk]]:
        """Each takes some steps, and then one inner or outer arc or else ends at the goal."""
        terms, hub, arcs, visited, barred = state
        goal, fewest, spare = self._goal, self._fewest, self._most_terms - terms
        moves: list[Move[Walk]] = []
        while not terms or hub != goal:
            for arc, head in self._leaving[hub] if terms else self._first_arcs:
                if (
                    fewest.get(head, spare) < spare
                    and not (visited >> head) & 1
                    and -arc not in arcs
                ):
                    longer = Walk(terms + 1, head, (*arcs, arc), visited | 1 << head, barred)
                    moves.append(((arc,), None if head == goal else longer))
            if not terms or hub == self._ceiling or (barred >> hub | visited >> (hub + 1)) & 1:
                return moves[::-1]
            barred |= self._opposite[hub]
            hub += 1
            visited |= 1 << hub
        return [((), None), *reversed(moves)]


def short_facets(graph: HubGraph, most_terms: int, element: int | None, limits: Limits) -> Diagram:
    """With `element`, only those in which it appears. They are found one by one, as in a list."""
    rule = ShortWalks(graph, most_terms)
    search, which = Search(rule, Nodes()), f"facets with at most {counted(most_terms, 'term')}"
    for root in rule.roots(element):
        for _ in search.explore(root):
            limit_memory(search.bytes + search.nodes.bytes, f"finding the {which}", limits, FEWER)
            limit_rows(search.rows, f"there are at least {search.rows:,} {which}", limits, FEWER)
    return Diagram(search.nodes, search.root)


def short_advice(graph: HubGraph, limits: Limits) -> str | None:
    """A way to list short facets that has been tried on this order."""
    brief = replace(limits, rows=min(limits.rows, ADVISED_ROWS))
    for terms in range(ADVISED_TERMS, 0, -1):
        with suppress(LimitError):
            if (count := short_facets(graph, terms, None, brief).count) <= brief.rows:
                return f"facets --max-terms {terms} lists the {counted(count, 'shortest facet')}"
    return None
