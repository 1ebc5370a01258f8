"""What callers ask of the scheduler, and when each search is no longer worth going on with."""

from typing import Literal

from polyhedra.errors import GaveUp
from polyhedra.hubs.graph import HubGraph, blocks_of
from polyhedra.limits import Limits
from polyhedra.scheduling.scheduler import FACETS, INEQUALITIES, Found, Kind, Scheduler, is_wide

#: A refusal waits for this much work, about a second's, in the hope of naming the exact count.
WORK_FOR_AN_EXACT_COUNT = 400_000

Purpose = Literal["count", "list", "certify"]


def find_facets(graph: HubGraph, limits: Limits, purpose: Purpose = "count") -> Found:
    """For a "list" it gives up early on too many rows. To "certify" them, on too many states."""
    return _find(graph, FACETS, limits, purpose)


def find_inequalities(graph: HubGraph, limits: Limits, purpose: Purpose = "count") -> Found:
    return _find(graph, INEQUALITIES, limits, purpose)


def _find(graph: HubGraph, kind: Kind, limits: Limits, purpose: Purpose) -> Found:
    to_list = purpose == "list"
    scheduler = Scheduler(
        graph,
        kind,
        limits,
        certifies=purpose == "certify",
        wants_a_bound=to_list,
        only_counts=purpose == "count",
    )
    for _ in scheduler.turns():
        if to_list and scheduler.rows > limits.rows and scheduler.work > WORK_FOR_AN_EXACT_COUNT:
            raise GaveUp(f"{scheduler.finding}, and --max-rows is {limits.rows:,}", scheduler.rows)
    return scheduler.found


def inequalities_if_few(
    graph: HubGraph, limits: Limits, most_work: int, most_rows: int | None = None
) -> Found | None:
    """None as soon as it takes more work, finds more rows or runs out of memory."""
    # On a narrow order the sweep itself counts rows as soon as a scout would.
    wants_a_bound = most_rows is not None and any(map(is_wide, blocks_of(graph.order)))
    scheduler = Scheduler(graph, INEQUALITIES, limits, wants_a_bound=wants_a_bound)
    try:
        for _ in scheduler.turns():
            if scheduler.work > most_work or (most_rows and scheduler.rows > most_rows):
                return None
    except GaveUp:
        return None
    return None if most_rows and scheduler.found.diagram.count > most_rows else scheduler.found
