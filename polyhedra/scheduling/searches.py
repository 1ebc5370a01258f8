"""What callers ask of the scheduler, and when each search is no longer worth going on with."""

from polyhedra.errors import GaveUp
from polyhedra.hubs.graph import HubGraph, blocks_of
from polyhedra.limits import Limits
from polyhedra.scheduling.attempt import PATIENCE
from polyhedra.scheduling.policy import FOR_FACETS, FOR_INEQUALITIES, INEQUALITIES, Purpose
from polyhedra.scheduling.scheduler import Found, Scheduler, is_wide

#: About half a second's work, for a search that would only add to an answer.
WORK_ON_THE_SIDE = 200_000


def find_facets(graph: HubGraph, limits: Limits, purpose: Purpose = "count") -> Found:
    """For a "list" it gives up early on too many rows. To "certify" them, on too many states."""
    return _find(Scheduler(graph, FOR_FACETS[purpose], limits), limits, purpose)


def find_inequalities(graph: HubGraph, limits: Limits, purpose: Purpose = "count") -> Found:
    return _find(Scheduler(graph, FOR_INEQUALITIES[purpose], limits), limits, purpose)


def _find(scheduler: Scheduler, limits: Limits, purpose: Purpose) -> Found:
    for is_hopeless in scheduler.turns():
        # A refusal to list waits a little, in the hope of naming the exact count.
        if purpose == "list" and scheduler.rows > limits.rows and scheduler.work > PATIENCE:
            raise GaveUp(f"{scheduler.finding}, and --max-rows is {limits.rows:,}", scheduler.rows)
        if is_hopeless:
            raise scheduler.refusal(by_forecast=True)
    return scheduler.found


def inequalities_if_few(
    graph: HubGraph, limits: Limits, most_work: int, most_rows: int | None = None
) -> Found | None:
    """None as soon as it takes more work, finds more rows or is hopeless."""
    # On a narrow order the sweep itself counts rows as soon as a scout would.
    wants_a_bound = most_rows is not None and any(map(is_wide, blocks_of(graph.order)))
    scheduler = Scheduler(graph, INEQUALITIES._replace(wants_a_bound=wants_a_bound), limits)
    try:
        for is_hopeless in scheduler.turns():
            is_too_many = most_rows and scheduler.rows > most_rows
            if is_hopeless or is_too_many or scheduler.work > most_work:
                return None
    except GaveUp:
        return None
    return None if most_rows and scheduler.found.diagram.count > most_rows else scheduler.found
