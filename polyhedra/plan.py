"""Choosing a method and a scope, by counts and never by the clock."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import islice
from typing import Literal, get_args

from polyhedra.arguments import check_choice
from polyhedra.errors import LimitError, require
from polyhedra.hubs.facets import FacetDiagram
from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.hub_method import FacetRows, full_rows
from polyhedra.hubs.packing import PackedInequalities
from polyhedra.hubs.trails import cycle_inequalities
from polyhedra.inequality import Cycle, Row
from polyhedra.keygraph.detours import least_inequalities
from polyhedra.keygraph.graph import cycles_in, key_arcs
from polyhedra.keygraph.lp_method import all_cycles, lp_rows
from polyhedra.limits import Limits, limit_elements
from polyhedra.orders.interval_order import IntervalOrder

Method = Literal["auto", "lp", "hub"]
Scope = Literal["auto", "full", "facets"]

LP_ELEMENTS, LP_INEQUALITIES, LP_CYCLES = 30, 200, 5_000
FULL_SCOPE = Limits(rows=20_000, memory=100)


@dataclass(frozen=True)
class Plan:
    """What was chosen and why, with the rows still to be computed."""

    method: Literal["lp", "hub"]
    method_reason: str
    scope: Literal["full", "facets"]
    scope_reason: str
    rows: Iterable[Row]
    #: The number of rows and of key-graph cycles, where they are known in advance.
    row_count: int | None = None
    cycle_count: int | None = None
    #: Whether `rows` raises `ProofError` unless the two methods agree.
    compared: bool = False


def plan(order: IntervalOrder, method: Method, scope: Scope, limits: Limits) -> Plan:
    check_choice(method, "method", get_args(Method))
    check_choice(scope, "scope", get_args(Scope))
    limit_elements(len(order), limits)
    if method == "lp":
        return _lp_plan(order, all_cycles(order, limits), scope)

    graph = HubGraph(order)
    facet_rows = FacetRows(FacetDiagram(graph, limits, listing=True))
    facets = facet_rows.facets
    weak_list = None
    scope_reason = "as asked"
    if scope == "full":
        weak_list = cycle_inequalities(graph, limits)
    elif scope == "auto":
        most = min(FULL_SCOPE.rows, limits.rows)
        if not _plainly_more_than(most, order, facet_rows):
            weak_list = _weak_list_up_to(graph, most, limits)
        scope_reason = (
            f"at most {most:,} inequalities" if weak_list else "too large to list in full"
        )

    if method == "auto" and len(order) <= LP_ELEMENTS and len(facets) <= LP_INEQUALITIES:
        short_list = weak_list or _weak_list_up_to(graph, LP_INEQUALITIES, limits)
        if short_list and len(short_list) <= LP_INEQUALITIES:
            cycles = list(islice(cycles_in(key_arcs(order)), LP_CYCLES + 1))
            if len(cycles) <= LP_CYCLES:
                chosen = _lp_plan(order, cycles, "full" if weak_list else "facets")
                return replace(
                    chosen,
                    method_reason="the order is small",
                    scope_reason=scope_reason,
                    rows=_agreeing(chosen.rows, weak_list or facets, facets),
                    compared=True,
                )

    method_reason = "as asked" if method == "hub" else "too large for the LP method"
    if weak_list:
        rows = full_rows(graph, weak_list)
        return Plan("hub", method_reason, "full", scope_reason, rows, len(weak_list))
    return Plan("hub", method_reason, "facets", scope_reason, facet_rows, len(facets))


def _plainly_more_than(most: int, order: IntervalOrder, rows: FacetRows) -> bool:
    """True only if there are more cycle inequalities. Listing them would take far longer."""
    if len(rows.facets) > most:
        return True
    return least_inequalities(order, (row.cycle for row in rows), most + 1) > most


def _weak_list_up_to(graph: HubGraph, rows: int, limits: Limits) -> PackedInequalities | None:
    try:
        return cycle_inequalities(
            graph, Limits(rows=rows, memory=min(FULL_SCOPE.memory, limits.memory))
        )
    except LimitError:
        return None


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
