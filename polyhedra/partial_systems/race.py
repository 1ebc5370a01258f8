"""The short facets and the diagram of the whole system, in fair turns.

Neither will do alone. A wide order has no diagram, and a narrow one can have more short rows than
could be found one by one. docs/mathematics.md gives the bound.
"""

from contextlib import suppress
from typing import NamedTuple

from polyhedra.diagrams.diagram import Diagram
from polyhedra.errors import GaveUp, LimitError
from polyhedra.hubs.graph import HubGraph
from polyhedra.inequality import arc_set
from polyhedra.limits import Limits, most_bytes
from polyhedra.partial_systems.draws import drawn_facets
from polyhedra.partial_systems.short_facets import ShortSearch
from polyhedra.scheduling.policy import FACETS
from polyhedra.scheduling.scheduler import SHARE, Scheduler
from polyhedra.scheduling.searches import find_facets


class Winner(NamedTuple):
    diagram: Diagram
    is_whole: bool


def whole_or_short(graph: HubGraph, terms: int, element: int | None, limits: Limits) -> Winner:
    """If the race decides nothing, each search tries again alone, with all of the memory."""
    short = ShortSearch(graph, terms, element, limits)
    with suppress(LimitError):
        if winner := _race(graph, short, limits):
            return winner
    short.forget()
    with suppress(GaveUp):
        return Winner(find_facets(graph, limits).diagram, is_whole=True)
    return Winner(short.finish(), is_whole=False)


def _race(graph: HubGraph, short: ShortSearch, limits: Limits) -> Winner | None:
    """Each has half of the memory. None if the short rows end first, but may be all the rows."""
    half = most_bytes(limits) // 2
    whole, short_turns = Scheduler(graph, FACETS, limits, half), short.turns(half)
    with suppress(GaveUp):
        for is_hopeless in whole.turns():
            allowed = whole.work * (SHARE if is_hopeless else 1)
            is_due = whole.work > FACETS.head_start and short.work <= allowed
            if is_due and all(short.work <= allowed for _ in short_turns):
                break  # it has ended
        else:
            return Winner(whole.found.diagram, is_whole=True)
    for _ in short_turns:
        pass
    is_a_part = short.found.count < whole.rows or misses_a_drawn_facet(graph, short.found)
    return Winner(short.found, is_whole=False) if is_a_part else None


def misses_a_drawn_facet(graph: HubGraph, rows: Diagram) -> bool:
    return any(arc_set(facet) not in rows for facet in drawn_facets(graph))
