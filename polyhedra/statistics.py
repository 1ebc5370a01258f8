"""Figures about an order, read off its two diagrams with no row listed."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from polyhedra.diagrams.diagram import Diagram
from polyhedra.errors import LimitError, ProofError
from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.tours import key_cycle
from polyhedra.inequality import Cycle
from polyhedra.keygraph.graph import arcs_of, colour
from polyhedra.limits import Limits
from polyhedra.orders.blocks import widths
from polyhedra.orders.interval_order import IntervalOrder
from polyhedra.scheduling.searches import find_facets, find_inequalities


@dataclass
class Statistics:
    """A figure beyond the limits is None, and `reasons` says why under its name."""

    elements: int
    width: int
    facets: int | None = None
    inequalities: int | None = None
    longest_facet: int | None = None
    circumference: int | None = None
    cycle: Cycle | None = None
    reasons: dict[str, str] = field(default_factory=dict)


def statistics(order: IntervalOrder, limits: Limits) -> Iterator[Statistics]:
    """One record, given each time that it has more: at once, after the facets, and complete."""
    found, graph = Statistics(len(order), max(widths(order))), HubGraph(order)
    yield found
    try:
        found.facets, found.longest_facet = _facet_figures(graph, limits)
    except LimitError as error:
        found.reasons |= dict.fromkeys(["facets", "longest_facet"], str(error))
    yield found
    try:
        inequalities = find_inequalities(graph, limits).diagram
        found.cycle = _longest_cycle(graph, inequalities)
        found.inequalities, found.circumference = inequalities.count, len(found.cycle)
    except LimitError as error:
        found.reasons |= dict.fromkeys(["inequalities", "circumference", "cycle"], str(error))
    yield found


def _facet_figures(graph: HubGraph, limits: Limits) -> tuple[int, int]:
    facets = find_facets(graph, limits).diagram
    return facets.count, -facets.least_weights(lambda _: -1)[facets.root]


def _longest_cycle(graph: HubGraph, inequalities: Diagram) -> Cycle:
    """A cycle has 2γ + |B| − |A| vertices, and that adds up along a path of the diagram."""

    def vertices(arc: int) -> int:
        return (2 * graph.apex[abs(arc) - 1] + 1) * (1 if arc > 0 else -1)

    arcs = next(inequalities.lightest_first(lambda arc: -vertices(arc)))
    cycle = key_cycle(graph, graph.inequality(arcs)) or ()
    is_simple = len(set(cycle)) == len(cycle) == sum(map(vertices, arcs)) > 0
    if not (is_simple and all(colour(graph.order, x, y) for x, y in arcs_of(cycle))):
        raise ProofError("the longest cycle failed its check")
    return cycle
