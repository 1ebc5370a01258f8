"""The hub method: the rows of a certificate, with no LP and no list of cycles."""

from collections.abc import Iterable, Iterator
from functools import cache

from polyhedra.errors import ProofError
from polyhedra.hubs.facets import Edge, FacetDiagram
from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.packing import Packing
from polyhedra.hubs.splitting import split
from polyhedra.hubs.tours import facet_cycle, key_cycle
from polyhedra.inequality import Inequality, Row, signed_elements

#: An estimate for holding a facet's cycle as text: for the facet, and for each element.
TEXT_BYTES, ELEMENT_BYTES = 400, 12


class FacetRows:
    """A row for each facet, in the order of the Weak-list. Each is built when it is asked for."""

    def __init__(self, diagram: FacetDiagram) -> None:
        self._diagram, self._graph = diagram, diagram.graph
        self.facets = diagram.inequalities()

    def __iter__(self) -> Iterator[Row]:
        return (Row(facet, facet_cycle(self._graph, facet)) for facet in self.facets)

    def spelled(self) -> Iterator[tuple[int, str, str, str]]:
        """The same rows as (gamma, left, right, cycle), each list as text such as "1, 5, 2".

        Facets share their pieces, so this is several times faster than building each `Row`.
        """
        size = len(self._graph.order)
        words = [f" {x}," for x in range(1, size + 1)]
        needed = len(self.facets) * (TEXT_BYTES + ELEMENT_BYTES * size)
        if needed <= self._diagram.limits.memory * 1_000_000:
            cycles = self._cycles_from_the_diagram(words)
        else:
            cycles = ("".join([words[x - 1] for x in row.cycle]) for row in self)
        for (gamma, left, right), cycle in zip(self.facets.spelled(words), cycles, strict=True):
            yield gamma, left[1:-1], right[1:-1], cycle[1:-1]

    def _cycles_from_the_diagram(self, words: list[str]) -> Iterator[str]:
        """Each facet's cycle, from its least element. No word may occur within the others."""
        diagram, size = self._diagram, len(words)
        tour = cache(self._tour)
        codes = diagram.codes(Packing(self._graph.order))
        texts = diagram.sums("", lambda edge: "".join([words[x - 1] for x in tour(edge)]))
        # The least element of a cycle has the highest bit.
        masks = diagram.sums(0, lambda edge: sum([1 << (size - x) for x in tour(edge)]))
        for i in sorted(range(len(codes)), key=codes.__getitem__, reverse=True):
            before, least, after = texts[i].partition(words[size - masks[i].bit_length()])
            yield least + after + before

    def _tour(self, edge: Edge) -> list[int]:
        """An edge as part of a key-graph cycle, with the carriers that `facet_cycle` picks."""
        ends = self._graph.ends
        hub, elements = edge.tail, []
        for arc in edge.arcs:
            tail, head = self._graph.arcs[arc]
            elements += [ends[step][0] for step in range(hub, tail)]
            elements.append(abs(arc))
            hub = head
        return elements + [ends[step][0] for step in range(hub, edge.head)]


def full_rows(graph: HubGraph, weak_list: Iterable[Inequality]) -> Iterator[Row]:
    """Lazily, a row for each cycle inequality. It is kept if it does not split."""
    facet_of = cache(graph.inequality)
    for inequality in weak_list:
        cycle = key_cycle(graph, inequality)
        if cycle is None:
            raise ProofError(f"{inequality} was listed, but no cycle has that weight")
        terms = split(graph, dict(signed_elements(inequality)), facet_of)
        yield Row(inequality, cycle, () if terms == ((1, inequality),) else terms)
