"""What callers ask of the scheduler, and when each search is no longer worth going on with."""

from typing import Literal

from polyhedra.errors import GaveUp
from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.scheduler import FACETS, INEQUALITIES, Found, Scheduler
from polyhedra.limits import Limits

#: A refusal waits for this much work, about a second's, in the hope of naming the exact count.
WORK_FOR_AN_EXACT_COUNT = 400_000
#: The checker of a diagram holds all its states and the nodes too: so many times the states alone.
CHECKER_FACTOR = 3

Purpose = Literal["count", "list", "certify"]


def find_facets(graph: HubGraph, limits: Limits, purpose: Purpose = "count") -> Found:
    """For a "list" it gives up early on too many rows. To "certify" them, it spares memory."""
    scheduler = Scheduler(graph, FACETS, limits, CHECKER_FACTOR if purpose == "certify" else 1)
    return _finished(scheduler, limits.rows if purpose == "list" else None)


def find_inequalities(graph: HubGraph, limits: Limits, purpose: Purpose = "count") -> Found:
    scheduler = Scheduler(graph, INEQUALITIES, limits)
    return _finished(scheduler, limits.rows if purpose == "list" else None)


def _finished(scheduler: Scheduler, most_rows: int | None) -> Found:
    for _ in scheduler.turns():
        if most_rows and scheduler.rows > most_rows and scheduler.work > WORK_FOR_AN_EXACT_COUNT:
            raise GaveUp(f"{scheduler.finding}, and --max-rows is {most_rows:,}", scheduler.rows)
    return scheduler.found


def briefly(scheduler: Scheduler, most_work: int, most_rows: int | None = None) -> Found | None:
    """None as soon as it takes more work, finds more rows or runs out of memory."""
    try:
        for _ in scheduler.turns():
            if scheduler.work > most_work or (most_rows and scheduler.rows > most_rows):
                return None
    except GaveUp:
        return None
    return None if most_rows and scheduler.found.diagram.count > most_rows else scheduler.found
