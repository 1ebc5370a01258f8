"""Figures about an order, read off its two diagrams with no row listed."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace

from polyhedra.arguments import check_type
from polyhedra.diagrams.diagram import Diagram
from polyhedra.errors import LimitError, ProofError
from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.tours import key_cycle
from polyhedra.inequality import Cycle
from polyhedra.keygraph.graph import arcs_of, colour
from polyhedra.limits import DEFAULT_LIMITS, Limits, limit_elements
from polyhedra.orders.blocks import widths
from polyhedra.orders.interval_order import IntervalOrder
from polyhedra.scheduling.searches import find_facets, find_inequalities

#: The fields that take a search, in the sequence of their arrival.
FACET_FIGURES = ("facets", "longest_facet")
CYCLE_FIGURES = ("inequalities", "circumference", "cycle")


@dataclass(frozen=True)
class Statistics:
    """The figures of `schrijver stats`. They come from searches, and carry no certificate.

    `width` is the size of a largest antichain. `facets` counts the rows of the Schrijver system,
    and `longest_facet` is the most lengths in one. `inequalities` counts the distinct cycle
    inequalities. `cycle` is a longest cycle of the key graph, and has `circumference` vertices.
    A figure beyond the limits is None, and `reasons` says why under its name.
    """

    elements: int
    width: int
    facets: int | None = None
    inequalities: int | None = None
    longest_facet: int | None = None
    circumference: int | None = None
    cycle: Cycle | None = None
    reasons: dict[str, str] = field(default_factory=dict, hash=False)


def stats(order: IntervalOrder, *, limits: Limits = DEFAULT_LIMITS) -> Statistics:
    """The order's width, its numbers of facets and cycle inequalities, and its circumference.

    A search that would pass `limits.memory` raises nothing, but leaves its figures as None.

    >>> from polyhedra import from_ascents
    >>> found = stats(from_ascents([0, 1, 2, 2, 0, 2, 2, 3]))
    >>> found.facets, found.inequalities, found.circumference
    (10, 17, 8)
    """
    check_type(order, "order", IntervalOrder)
    check_type(limits, "limits", Limits)
    limit_elements(len(order), limits)
    *_, found = statistics(order, limits)
    return found


def statistics(order: IntervalOrder, limits: Limits) -> Iterator[Statistics]:
    """The figures so far: at once, after the facets, and complete."""
    found, graph = Statistics(len(order), max(widths(order))), HubGraph(order)
    yield found
    try:
        facets, longest = _facet_figures(graph, limits)
        found = replace(found, facets=facets, longest_facet=longest)
    except LimitError as error:
        found = left_unknown(found, FACET_FIGURES, str(error))
    yield found
    try:
        diagram = find_inequalities(graph, limits).diagram
        cycle = _longest_cycle(graph, diagram)
        found = replace(found, inequalities=diagram.count, circumference=len(cycle), cycle=cycle)
    except LimitError as error:
        found = left_unknown(found, CYCLE_FIGURES, str(error))
    yield found


def awaited(found: Statistics) -> list[str]:
    """The figures that have neither a value nor a reason yet."""
    searched = (*FACET_FIGURES, *CYCLE_FIGURES)
    return [name for name in searched if getattr(found, name) is None and name not in found.reasons]


def left_unknown(found: Statistics, figures: Iterable[str], reason: str) -> Statistics:
    return replace(found, reasons=found.reasons | dict.fromkeys(figures, reason))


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
