"""The hub method: the rows of a certificate, with no LP and no list of cycles."""

from collections.abc import Iterable, Iterator

from polyhedra.errors import ProofError
from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.splitting import split
from polyhedra.hubs.tours import facet_cycle, key_cycle
from polyhedra.inequality import Inequality, Row, signed_elements


def facet_rows(graph: HubGraph, facets: Iterable[Inequality]) -> Iterator[Row]:
    return (Row(facet, facet_cycle(graph, facet)) for facet in facets)


def full_rows(graph: HubGraph, weak_list: Iterable[Inequality]) -> Iterator[Row]:
    """Lazily, a row for each cycle inequality. It is kept if it does not split."""
    for inequality in weak_list:
        cycle = key_cycle(graph, inequality)
        if cycle is None:
            raise ProofError(f"{inequality} was listed, but no cycle has that weight")
        terms = split(graph, dict(signed_elements(inequality)))
        yield Row(inequality, cycle, () if terms == ((1, inequality),) else terms)
