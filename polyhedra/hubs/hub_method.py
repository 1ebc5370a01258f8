"""The hub method: the rows of a certificate, with no LP and no list of cycles."""

from collections.abc import Container, Iterable, Iterator
from functools import lru_cache

from polyhedra.errors import ProofError
from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.splitting import split_flow
from polyhedra.hubs.tours import euler_tour, facet_cycle
from polyhedra.inequality import Inequality, Row, signed_elements, terms_of
from polyhedra.limits import Limits, limit_memory

#: The facets that recur in sums are few and short. So many take about 5 MB.
REMEMBERED_FACETS = 5_000
#: A sum may cite any kept row, so the writer and then the checker hold each, and its terms.
KEPT_BYTES, TERM_BYTES = 450, 20


def facet_rows(graph: HubGraph, facets: Iterable[Inequality]) -> Iterator[Row]:
    return (Row(facet, facet_cycle(graph, facet)) for facet in facets)


def full_rows(
    graph: HubGraph,
    weak_list: Iterable[Inequality],
    limits: Limits,
    facets: Container[Inequality] = (),
) -> Iterator[Row]:
    """Lazily, a row for each cycle inequality. It is kept unless it splits, which no facet does."""
    facet_of, held = lru_cache(REMEMBERED_FACETS)(graph.inequality), 0
    for inequality in weak_list:
        if inequality in facets:
            row = Row(inequality, facet_cycle(graph, inequality))
        else:
            signs = dict(signed_elements(inequality))
            flows = graph.step_flow(signs)
            cycle = euler_tour(graph, [x * sign for x, sign in signs.items()], flows)
            if cycle is None:
                raise ProofError(f"{inequality} was listed, but no cycle has that weight")
            terms = split_flow(graph, signs, flows, facet_of)
            row = Row(inequality, cycle, () if terms == ((1, inequality),) else terms)
        if not row.sum:
            held += KEPT_BYTES + TERM_BYTES * terms_of(inequality)
            limit_memory(held, "holding the kept rows", limits)
        yield row
