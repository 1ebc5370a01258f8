"""The diagram of the cycle inequalities: by the sweep or, on a wide order with few, by trails."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from polyhedra.diagrams.diagram import NO_ROW, Diagram, Nodes, diagram_of
from polyhedra.errors import LimitError
from polyhedra.hubs.attempt import WIDE, WORK_FOR_AN_EXACT_COUNT, Attempt
from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.inequality_sweep import Cut, InequalitySweep
from polyhedra.hubs.trails import TrailSearch
from polyhedra.limits import Limits, limit_rows
from polyhedra.orders.blocks import widths

#: The trails that are followed before the sweep's first turn, and after each.
FIRST_TRAILS, TRAILS_IN_A_TURN = 4_000, 100
#: As many as are listed unasked: by the trails for a count, or for scope "full".
FEW = Limits(rows=20_000, memory=100)


class InequalitySearch(Attempt[Cut]):
    """The sweep. Its starts are the points, from right to left."""

    def __init__(self, graph: HubGraph) -> None:
        width_at = dict(enumerate(widths(graph.order)))
        self.width = max(width_at.values())
        super().__init__(InequalitySweep(graph, self.width), width_at, Nodes(), NO_ROW)

    @property
    def diagram(self) -> Diagram:
        """The inequalities whose elements all start at the points that are done."""
        return Diagram(self.search.nodes, self.root)


class _Progress(NamedTuple):
    at_least: int  # inequalities
    work: int
    diagram: Diagram | None = None  # once it is complete


def _progress(graph: HubGraph, limits: Limits, for_trails: Limits) -> Iterator[_Progress]:
    """Both searches in turns, until one is done. Raises `LimitError` if neither can be."""
    sweep = InequalitySearch(graph)
    turns: Iterator[None] | None = sweep.turns()
    trails = TrailSearch(graph) if sweep.width >= WIDE else None
    steps, allowance = trails.steps() if trails else iter(()), FIRST_TRAILS
    found = work = 0
    while turns or trails:
        if trails:
            if len(list(islice(steps, allowance))) < allowance:
                yield _Progress(len(trails.rows), work, diagram_of(trails.rows))
                return
            found, work = max(found, len(trails.rows)), work + 2 * allowance
            allowance = TRAILS_IN_A_TURN
            if found > for_trails.rows or trails.bytes > for_trails.memory * 1_000_000:
                trails, steps = None, iter(())
        if turns:
            try:
                next(turns)
            except StopIteration:
                yield _Progress(sweep.diagram.count, work, sweep.diagram)
                return
            except LimitError:
                turns = None
            found = max(found, sweep.search.rows_found)
            held = sweep.search.nodes.bytes + (trails.bytes if trails else 0)
            if held + sweep.forecast() > limits.memory * 1_000_000:
                turns = None
        yield _Progress(found, work + sweep.work)
    raise LimitError(
        f"the order has at least {max(found, 1):,} cycle inequalities and is too wide, with "
        f"{sweep.width:,} intervals through one point: the search for them would need more than "
        f"{limits.memory:,} MB; raise the limit with --max-memory"
    )


def find_inequalities(graph: HubGraph, limits: Limits, *, listing: bool = False) -> Diagram:
    """With `listing`, more than `limits.rows` of them are refused, and early if that saves work."""
    few = Limits(rows=FEW.rows, memory=min(FEW.memory, limits.memory))
    search = _progress(graph, limits, limits if listing else few)
    while True:
        count, work, diagram = next(search)
        if listing and (diagram or work > WORK_FOR_AN_EXACT_COUNT):
            finding = f"the order has {'' if diagram else 'at least '}{count:,} cycle inequalities"
            limit_rows(count, finding, limits)
        if diagram:
            return diagram


def few_inequalities(graph: HubGraph, limits: Limits) -> Diagram | None:
    """Their diagram if they are within the limits, or None as soon as they prove not to be."""
    try:
        return next(
            found.diagram if found.at_least <= limits.rows else None
            for found in _progress(graph, limits, limits)
            if found.diagram or found.at_least > limits.rows
        )
    except LimitError:
        return None
