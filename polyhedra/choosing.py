"""Choosing a method and a scope, by counts and never by the clock. `plan.py` builds the rows."""

from itertools import islice
from typing import Literal, NamedTuple

from polyhedra.display.markup import grouped
from polyhedra.errors import InputError
from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.packing import most_listed
from polyhedra.inequality import Cycle
from polyhedra.keygraph.graph import cycles_in, key_arcs
from polyhedra.keygraph.lp_method import all_cycles
from polyhedra.limits import Limits, limit_facets, limit_rows
from polyhedra.linear.cddlib import cddlib_fault, require_cddlib
from polyhedra.methods_and_scopes import ChosenScope, Method, Scope
from polyhedra.scheduling.scheduler import Found
from polyhedra.scheduling.searches import find_facets, find_inequalities, inequalities_if_few

#: Within these the LP method takes a few seconds at most, so it runs unasked.
LP_ELEMENTS, LP_INEQUALITIES, LP_CYCLES = 30, 200, 5_000
#: So many cycle inequalities take about two seconds to write and check, and are listed unasked.
FEW_INEQUALITIES = 20_000
#: The search for them may take 100 units of work for each, about twice what the trails need.
WORK_FOR_FEW = 100 * FEW_INEQUALITIES


class Choice(NamedTuple):
    """What was chosen and why, with what the searches found on the way."""

    method: Literal["lp", "hub"]
    method_reason: str
    scope: ChosenScope
    scope_reason: str
    #: By the hub method. Beside the LP method's `cycles` they are there to be compared.
    facets: Found | None = None
    inequalities: Found | None = None
    cycles: list[Cycle] | None = None
    #: Why the LP method does not run, on an order that is small enough for it.
    lp_fault: str = ""


def choose(graph: HubGraph, method: Method, scope: Scope, limits: Limits, listed: bool) -> Choice:
    """With `listed`, a system too long to list is refused, where "auto" would take a diagram."""
    if method == "lp":
        return _lp_as_asked(graph, scope, limits)
    if scope in ("diagram", "sample"):
        reason = "as asked" if method == "hub" else f"only it gives a {scope}"
        facets = find_facets(graph, limits, "certify") if scope == "diagram" else None
        return Choice("hub", reason, scope, "as asked", facets)
    choice = _by_hub_method(graph, scope, limits, listed)
    if method == "hub":
        return choice
    return _lp_if_small(graph, choice, limits) or choice._replace(
        method_reason="too large for the LP method"
    )


def _lp_as_asked(graph: HubGraph, scope: Scope, limits: Limits) -> Choice:
    if scope in ("diagram", "sample"):
        raise InputError(f"the LP method lists all its rows, so it cannot give scope {scope}")
    reason = "the LP method lists every inequality" if scope == "auto" else "as asked"
    require_cddlib()
    cycles = all_cycles(graph.order, limits)
    return Choice(
        "lp", "as asked", "facets" if scope == "facets" else "full", reason, cycles=cycles
    )


def _by_hub_method(graph: HubGraph, scope: Scope, limits: Limits, listed: bool) -> Choice:
    """The scope that was asked for, or else the first that is practical."""
    if scope == "full":
        inequalities = find_inequalities(graph, limits, "list")
        count = inequalities.diagram.count
        limit_rows(count, f"the order has {grouped(count)} cycle inequalities", limits)
        return Choice("hub", "as asked", "full", "as asked", inequalities=inequalities)
    must_list = listed or scope == "facets"
    facets = find_facets(graph, limits, "list" if must_list else "certify")
    count, most = facets.diagram.count, most_listed(graph.order, limits)
    if count > most and not must_list:
        return Choice("hub", "as asked", "diagram", "too many facets to list", facets)
    limit_facets(count, f"the order has {grouped(count)} facets", limits)
    if scope == "facets":
        return Choice("hub", "as asked", "facets", "as asked", facets)
    most = min(most, FEW_INEQUALITIES)
    if count <= most and (few := _inequalities_up_to(most, graph, facets, limits)):
        return Choice("hub", "as asked", "full", f"at most {most:,} inequalities", facets, few)
    return Choice("hub", "as asked", "facets", "too large to list in full", facets)


def _inequalities_up_to(most: int, graph: HubGraph, facets: Found, limits: Limits) -> Found | None:
    """The cycle inequalities, if they are that few and soon found. The facets are that few."""
    if {len(carriers) for carriers in graph.ends[:-1]} == {1}:
        return facets  # there are no others, by the corollary of Fact 5
    return inequalities_if_few(graph, limits, WORK_FOR_FEW, most)


def _lp_if_small(graph: HubGraph, choice: Choice, limits: Limits) -> Choice | None:
    if len(graph.order) > LP_ELEMENTS or choice.scope == "diagram":
        return None
    few = choice.inequalities or inequalities_if_few(graph, limits, WORK_FOR_FEW, LP_INEQUALITIES)
    if not few or few.diagram.count > LP_INEQUALITIES:
        return None
    cycles = list(islice(cycles_in(key_arcs(graph.order)), LP_CYCLES + 1))
    if len(cycles) > LP_CYCLES:
        return None
    if fault := cddlib_fault():
        return choice._replace(method_reason="the LP method needs cddlib", lp_fault=fault)
    facets = choice.facets or find_facets(graph, limits)
    return choice._replace(
        method="lp", method_reason="the order is small", facets=facets, cycles=cycles
    )
