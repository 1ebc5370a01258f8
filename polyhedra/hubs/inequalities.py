"""The diagram of the cycle inequalities, and what it tells."""

from collections.abc import Iterator

from polyhedra.diagrams.diagram import NO_ROW, Diagram, Nodes
from polyhedra.errors import LimitError
from polyhedra.hubs.attempt import WORK_FOR_AN_EXACT_COUNT, Attempt
from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.inequality_sweep import Cut, InequalitySweep
from polyhedra.limits import Limits, limit_rows
from polyhedra.orders.blocks import widths


class InequalitySearch(Attempt[Cut]):
    """Its starts are the points, from right to left."""

    def __init__(self, graph: HubGraph) -> None:
        width_at = dict(enumerate(widths(graph.order)))
        self.width = max(width_at.values())
        super().__init__(InequalitySweep(graph, self.width), width_at, Nodes(), NO_ROW)

    @property
    def diagram(self) -> Diagram:
        """The inequalities whose elements all start at the points that are done."""
        return Diagram(self.search.nodes, self.root)

    def turns_within(self, limits: Limits) -> Iterator[None]:
        for _ in self.turns():
            if self.forecast() + self.search.nodes.bytes > limits.memory * 1_000_000:
                raise LimitError(
                    f"the order is too wide, with {self.width:,} intervals through one point: "
                    f"the sweep for cycle inequalities would need more than {limits.memory:,} MB; "
                    "raise the limit with --max-memory"
                )
            yield


def find_inequalities(graph: HubGraph, limits: Limits, *, listing: bool = False) -> Diagram:
    """With `listing`, more than `limits.rows` of them are refused, and early if that saves work."""
    attempt = InequalitySearch(graph)
    for _ in attempt.turns_within(limits):
        if listing and attempt.work > WORK_FOR_AN_EXACT_COUNT:
            found = attempt.search.rows_found
            limit_rows(found, f"the order has at least {found:,} cycle inequalities", limits)
    diagram = attempt.diagram
    if listing:
        limit_rows(diagram.count, f"the order has {diagram.count:,} cycle inequalities", limits)
    return diagram


def few_inequalities(graph: HubGraph, limits: Limits) -> Diagram | None:
    """Their diagram if they are within the limits, or None as soon as they prove not to be."""
    attempt = InequalitySearch(graph)
    try:
        if any(attempt.search.rows_found > limits.rows for _ in attempt.turns_within(limits)):
            return None
    except LimitError:
        return None
    return attempt.diagram if attempt.diagram.count <= limits.rows else None
