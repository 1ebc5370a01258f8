"""Choosing a method and a scope, by counts and never by the clock."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import islice
from typing import Literal, get_args

from polyhedra.arguments import check_choice
from polyhedra.choices import Method, Scope
from polyhedra.diagrams.diagram import Diagram
from polyhedra.errors import InputError, require
from polyhedra.hubs.facets import Facets, find_facets
from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.hub_method import FacetRows, full_rows
from polyhedra.hubs.inequalities import FEW, few_inequalities, find_inequalities
from polyhedra.hubs.packing import PackedInequalities, can_list, weak_list
from polyhedra.hubs.tours import facet_cycle
from polyhedra.inequality import Cycle, Row
from polyhedra.keygraph.detours import least_inequalities
from polyhedra.keygraph.graph import cycles_in, key_arcs
from polyhedra.keygraph.lp_method import all_cycles, lp_rows
from polyhedra.limits import Limits, limit_elements, limit_facets
from polyhedra.orders.blocks import widths
from polyhedra.orders.interval_order import IntervalOrder

LP_ELEMENTS, LP_INEQUALITIES, LP_CYCLES = 30, 200, 5_000
CENSUS_ELEMENTS = 15
#: From this width on, detours prove that there are too many inequalities sooner than the sweep.
WIDTH_FOR_DETOURS, DETOUR_SEEDS = 15, 1_500


@dataclass(frozen=True)
class Plan:
    """What was chosen and why, with the rows still to be computed."""

    method: Literal["lp", "hub"]
    method_reason: str
    scope: Literal["full", "facets", "diagram"]
    scope_reason: str
    #: In scope "diagram" there are no `rows`, and `facets` takes their place.
    rows: Iterable[Row] = ()
    facets: Facets | None = None
    #: The number of rows and of key-graph cycles, where they are known in advance.
    row_count: int | None = None
    cycle_count: int | None = None
    #: Whether `rows` raises `ProofError` unless the two methods agree.
    compared: bool = False


def plan(
    order: IntervalOrder, method: Method, scope: Scope, limits: Limits, *, listed: bool = False
) -> Plan:
    """With `listed`, a system too long to list is refused, where "auto" would take a diagram."""
    check_choice(method, "method", get_args(Method))
    check_choice(scope, "scope", get_args(Scope))
    limit_elements(len(order), limits)
    if method == "lp":
        if scope == "diagram":
            raise InputError("the LP method lists its rows, so it cannot give scope diagram")
        return _lp_plan(order, all_cycles(order, limits), scope)

    graph = HubGraph(order)
    # Too many facets are the quickest sign of too many rows, but a census can do without.
    if (method, scope) == ("hub", "full") and len(order) <= CENSUS_ELEMENTS:
        listing = weak_list(order, find_inequalities(graph, limits, listing=True), limits)
        rows = full_rows(graph, listing)
        return Plan("hub", "as asked", "full", "as asked", rows, row_count=len(listing))

    must_list = listed or scope in ("full", "facets")
    found = find_facets(order, limits, "list" if must_list else "certify")
    facets = found.diagram
    if scope == "diagram":
        reason = "as asked" if method == "hub" else "only it gives a diagram"
        return Plan("hub", reason, "diagram", "as asked", facets=found)
    method_reason = "as asked" if method == "hub" else "too large for the LP method"
    if not must_list and not can_list(order, facets.count, limits):
        return Plan("hub", method_reason, "diagram", "too many facets to list", facets=found)
    limit_facets(facets.count, f"the order has {facets.count:,} facets", limits)

    inequalities, scope_reason = None, "as asked"
    if scope == "full":
        inequalities = find_inequalities(graph, limits, listing=True)
    elif scope == "auto":
        most = min(FEW.rows, limits.rows)
        inequalities = _inequalities_up_to(most, graph, facets, limits)
        scope_reason = (
            f"at most {most:,} inequalities" if inequalities else "too large to list in full"
        )
    listing = weak_list(order, inequalities or facets, limits)

    if method == "auto" and len(order) <= LP_ELEMENTS:
        few = inequalities or _inequalities_up_to(LP_INEQUALITIES, graph, facets, limits)
        if few and few.count <= LP_INEQUALITIES:
            cycles = list(islice(cycles_in(key_arcs(order)), LP_CYCLES + 1))
            if len(cycles) <= LP_CYCLES:
                chosen = _lp_plan(order, cycles, "full" if inequalities else "facets")
                return replace(
                    chosen,
                    method_reason="the order is small",
                    scope_reason=scope_reason,
                    rows=_agreeing(chosen.rows, listing, weak_list(order, facets, limits)),
                    compared=True,
                )

    if inequalities:
        rows = full_rows(graph, listing)
        return Plan("hub", method_reason, "full", scope_reason, rows, row_count=len(listing))
    kept = FacetRows(graph, listing, limits)
    return Plan("hub", method_reason, "facets", scope_reason, kept, row_count=len(listing))


def _inequalities_up_to(
    most: int, graph: HubGraph, facets: Diagram, limits: Limits
) -> Diagram | None:
    """The cycle inequalities, unless there are more than `most` or the order is too wide."""
    if facets.count > most:
        return None
    if max(widths(graph.order)) >= WIDTH_FOR_DETOURS:
        cycles = (
            facet_cycle(graph, graph.inequality(arcs))
            for arcs in facets.sample(DETOUR_SEEDS, seed=0)
        )
        if least_inequalities(graph.order, cycles, most + 1) > most:
            return None
    return few_inequalities(graph, Limits(rows=most, memory=min(FEW.memory, limits.memory)))


def _lp_plan(order: IntervalOrder, cycles: list[Cycle], scope: Scope) -> Plan:
    rows = lp_rows(order, cycles)
    if scope == "facets":
        kept = (row for row in rows if not row.sum)
        return Plan("lp", "as asked", "facets", "as asked", kept, cycle_count=len(cycles))
    reason = "as asked" if scope == "full" else "the LP method lists every inequality"
    return Plan("lp", "as asked", "full", reason, rows, cycle_count=len(cycles))


def _agreeing(
    rows: Iterable[Row], listed: PackedInequalities, facets: PackedInequalities
) -> Iterator[Row]:
    found = list(rows)
    require(
        [row.inequality for row in found] == list(listed)
        and [row.inequality for row in found if not row.sum] == list(facets),
        "the LP method and the hub method disagree",
    )
    yield from found
