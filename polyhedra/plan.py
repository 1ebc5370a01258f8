"""Building the rows of a certificate, by the method and in the scope that were chosen."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Literal, get_args

from polyhedra.arguments import check_choice
from polyhedra.choosing import Choice, choose
from polyhedra.errors import require
from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.hub_method import facet_rows, full_rows
from polyhedra.hubs.packing import PackedInequalities, weak_list
from polyhedra.inequality import Row
from polyhedra.keygraph.lp_method import lp_rows
from polyhedra.limits import Limits, limit_elements
from polyhedra.methods_and_scopes import ChosenScope, Method, Scope
from polyhedra.orders.interval_order import IntervalOrder
from polyhedra.partial_systems.draws import sample_rows
from polyhedra.scheduling.scheduler import Found


@dataclass(frozen=True)
class Plan:
    """What was chosen and why, with the rows still to be computed."""

    method: Literal["lp", "hub"]
    method_reason: str
    scope: ChosenScope
    scope_reason: str
    #: In scope "diagram" there are no `rows`, and `facets` takes their place.
    rows: Iterable[Row] = ()
    facets: Found | None = None
    #: For the checker of a list, `Found.walked` of the search that gave the rows.
    walked: tuple[int, ...] | None = None
    #: The number of rows and of key-graph cycles, where they are known in advance.
    row_count: int | None = None
    cycle_count: int | None = None
    #: Whether `rows` raises `ProofError` unless the two methods agree.
    compared: bool = False
    #: Why they are not compared, on an order that is small enough for that.
    lp_fault: str = ""


def plan(
    order: IntervalOrder,
    method: Method,
    scope: Scope,
    limits: Limits,
    seed: int = 0,
    *,
    listed: bool = False,
) -> Plan:
    """With `listed`, a system too long to list is refused, where "auto" would take a diagram."""
    check_choice(method, "method", get_args(Method))
    check_choice(scope, "scope", get_args(Scope))
    limit_elements(len(order), limits)
    graph = HubGraph(order)
    return _build(graph, choose(graph, method, scope, limits, listed), limits, seed)


def _build(graph: HubGraph, choice: Choice, limits: Limits, seed: int) -> Plan:
    order = graph.order
    chosen = Plan(
        choice.method,
        choice.method_reason,
        choice.scope,
        choice.scope_reason,
        lp_fault=choice.lp_fault,
    )
    if choice.scope == "diagram":
        return replace(chosen, facets=choice.facets)
    found = choice.inequalities or choice.facets
    if choice.cycles is not None:
        rows = lp_rows(order, choice.cycles)
        if choice.scope == "facets":
            rows = (row for row in rows if not row.sum)
        if found and choice.facets:
            lists = (weak_list(order, each.diagram, limits) for each in (found, choice.facets))
            rows = _agreeing(rows, *lists)
        return replace(chosen, rows=rows, cycle_count=len(choice.cycles), compared=bool(found))
    if found is None:
        sample = sample_rows(graph, seed, limits)
        return replace(chosen, rows=sample, row_count=len(sample))
    listing = weak_list(order, found.diagram, limits)
    if choice.inequalities:
        facets = set(weak_list(order, choice.facets.diagram, limits) if choice.facets else ())
        rows = full_rows(graph, listing, limits, facets)
    else:
        rows = facet_rows(graph, listing)
    return replace(chosen, rows=rows, walked=found.walked, row_count=len(listing))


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
