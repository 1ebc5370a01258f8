"""Theorem 5.1 beyond scope "full": cycle inequalities, drawn uniformly, are sums of kept rows."""

from collections.abc import Iterator

from polyhedra.display.markup import counted
from polyhedra.errors import LimitError, ProofError, require
from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.inequalities import InequalitySearch
from polyhedra.hubs.splitting import split
from polyhedra.hubs.tours import key_cycle
from polyhedra.inequality import (
    Inequality,
    add_up,
    as_linear,
    list_position,
    signed_elements,
    weak_rank,
)
from polyhedra.keygraph.graph import weight
from verify.cross_checks.check import SUMS, Check, stopped
from verify.cross_checks.read_back import SEED, Certificate

#: The sweep's states for each full 10 s of the deadline, and in all; and the inequalities drawn.
STATES, MOST_STATES, DRAWS = 80_000, 1_000_000, 200


def work(certificate: Certificate, effort: int) -> Iterator[Check]:
    try:
        yield check_sums(certificate, min(STATES * effort, MOST_STATES))
    except Exception as error:
        yield stopped(SUMS, error)


def check_sums(certificate: Certificate, states: int) -> Check:
    """If the sweep runs out of states, the draw is from the right-hand part that it has done."""
    order = certificate.order
    graph = HubGraph(order)
    sweep = InequalitySearch(graph)
    ran_out = any(len(sweep.search.node_of) > states for _ in sweep.turns())
    inequalities = sweep.diagram
    if not inequalities.count:
        raise LimitError(f"the order is too wide for a sweep of {states:,} states")
    drawn = [graph.inequality(arcs) for arcs in inequalities.sample(DRAWS, SEED)]
    sums = [_checked_terms(graph, inequality) for inequality in drawn]
    if missing := certificate.lacks({term for terms in sums for term in terms}):
        text = min(missing, key=list_position).text(order.labels)
        raise ProofError(f"a cycle inequality needs the facet {text}, which is not kept")
    dropped = {w for w, terms in zip(drawn, sums, strict=True) if terms != [w]}
    if surplus := dropped - certificate.lacks(dropped):
        text = min(surplus, key=list_position).text(order.labels)
        raise ProofError(f"the kept row {text} is a sum of smaller ones")

    total = counted(inequalities.count, "cycle inequality", "cycle inequalities")
    is_all = len(drawn) == inequalities.count
    which = f"all {total}" if is_all else f"{len(drawn):,} drawn uniformly from {total}"
    found = f"{len(dropped):,} are integral sums of smaller kept rows, and the rest are kept"
    if ran_out:
        done = sum(a >= order.magnitude - sweep.starts_done for a, _ in order.intervals)
        where = f"on the last {done:,} of the {len(order):,} elements"
        return Check(SUMS, "passed", f"partial: {where}, of {which}, {found}", "partial")
    if is_all:
        return Check(SUMS, "passed", f"of {which}, {found}")
    return Check(SUMS, "passed", f"sampled: of {which}, {found}", "sampled")


def _checked_terms(graph: HubGraph, inequality: Inequality) -> list[Inequality]:
    """The facets in its sum. The hub method only proposes the cycle and the sum."""
    order, text = graph.order, inequality.text(graph.order.labels)
    cycle = key_cycle(graph, inequality)
    require(cycle and weight(order, cycle) == inequality, f"no cycle has the weight {text}")
    terms = split(graph, dict(signed_elements(inequality)))
    adds_up = add_up(terms, len(order)) == as_linear(inequality, len(order))
    require(adds_up and all(k >= 1 for k, _ in terms), f"the sum for {text} is wrong")
    facets = [facet for _, facet in terms]
    are_smaller = all(weak_rank(facet) < weak_rank(inequality) for facet in facets)
    require(are_smaller or facets == [inequality], f"a term of {text} is not smaller")
    return facets
