"""Theorem 5.1 beyond scope "full": cycle inequalities that are drawn are sums of kept rows."""

from collections.abc import Iterator

from polyhedra.display.markup import counted, grouped
from polyhedra.errors import ProofError, require
from polyhedra.hubs.graph import HubGraph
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
from polyhedra.limits import Limits
from polyhedra.partial_systems.draws import DRAWS, draw_inequalities
from polyhedra.scheduling.searches import inequalities_if_few
from verify.cross_checks.check import SUMS, Check, stopped
from verify.cross_checks.read_back import SEED, Certificate

#: For each full 10 s of the deadline, the work that the search for all of them may take: about 2 s.
WORK = 700_000
#: It runs beside the checker, so it keeps to a small part of the usual memory.
LIMITS = Limits(memory=250)


def work(certificate: Certificate, effort: int) -> Iterator[Check]:
    try:
        yield check_sums(certificate, WORK * effort)
    except Exception as error:
        yield stopped(SUMS, error)


def check_sums(certificate: Certificate, most_work: int) -> Check:
    """The draw is uniform if the search finds them all, and otherwise by random walks."""
    order = certificate.order
    graph = HubGraph(order)
    if found := inequalities_if_few(graph, LIMITS, most_work):
        drawn = [graph.inequality(arcs) for arcs in found.diagram.sample(DRAWS, SEED)]
    else:
        drawn = draw_inequalities(graph, SEED, LIMITS)
    sums = [_checked_terms(graph, inequality) for inequality in drawn]
    if missing := certificate.lacks({term for terms in sums for term in terms}):
        text = min(missing, key=list_position).text(order.labels)
        raise ProofError(f"a cycle inequality needs the facet {text}, which is not kept")
    dropped = {w for w, terms in zip(drawn, sums, strict=True) if terms != [w]}
    if surplus := dropped - certificate.lacks(dropped):
        text = min(surplus, key=list_position).text(order.labels)
        raise ProofError(f"the kept row {text} is a sum of smaller ones")

    kept = len(drawn) - len(dropped)
    as_facets = counted(kept, "kept as a facet", "kept as facets")
    as_sums = counted(len(dropped), "shown to be an integral sum", "shown to be integral sums")
    result = f"{as_facets}, {as_sums} of kept rows"
    some = counted(len(drawn), "cycle inequality", "cycle inequalities")
    if found and found.diagram.count == len(drawn):
        return Check(SUMS, "passed", f"all {some}: {result}")
    how = f"uniformly from {grouped(found.diagram.count)}" if found else "by random walks"
    return Check(SUMS, "passed", f"sampled: {some}, drawn {how}: {result}", "sampled")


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
