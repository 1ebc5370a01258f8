"""The hub method: the rows of a certificate, with no LP and no list of cycles."""

from collections.abc import Iterable, Iterator
from functools import cache

from polyhedra.diagrams.diagram import Diagram
from polyhedra.errors import ProofError
from polyhedra.hubs.facets import find_tours
from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.packing import PackedInequalities, Packing
from polyhedra.hubs.splitting import split_flow
from polyhedra.hubs.tours import euler_tour, facet_cycle
from polyhedra.inequality import Inequality, Row, signed_elements
from polyhedra.limits import Limits

#: An estimate for holding a facet's cycle as text: for the facet, and for each element.
TEXT_BYTES, ELEMENT_BYTES = 400, 12
#: The work that walks may do in place of tracing one cycle.
WORK_FOR_A_CYCLE = 2


class FacetRows:
    """A row for each facet, in the order of the Weak-list. Each is built when it is asked for."""

    def __init__(self, graph: HubGraph, facets: PackedInequalities, limits: Limits) -> None:
        self._graph, self.facets, self._limits = graph, facets, limits

    def __iter__(self) -> Iterator[Row]:
        return (Row(facet, facet_cycle(self._graph, facet)) for facet in self.facets)

    def spelled(self) -> Iterator[tuple[int, str, str, str]]:
        """The same rows as (gamma, left, right, cycle), each list as text such as "1, 5, 2".

        Facets share their pieces, so this is several times faster than building each `Row`.
        """
        words = [f" {x}," for x in range(1, len(self._graph.order) + 1)]
        if tours := self._tours():
            cycles = self._cycles_from(tours, words)
        else:
            cycles = ("".join([words[x - 1] for x in row.cycle]) for row in self)
        for (gamma, left, right), cycle in zip(self.facets.spelled(words), cycles, strict=True):
            yield gamma, left[1:-1], right[1:-1], cycle[1:-1]

    def _tours(self) -> Diagram | None:
        """The cycles, if they come cheaply. A step is n + the carrier that `facet_cycle` picks."""
        order, ends, rows = self._graph.order, self._graph.ends, len(self.facets)
        if rows * (TEXT_BYTES + ELEMENT_BYTES * len(order)) > self._limits.memory * 1_000_000:
            return None
        return find_tours(order, lambda step: len(order) + ends[step][0], WORK_FOR_A_CYCLE * rows)

    def _cycles_from(self, tours: Diagram, words: list[str]) -> Iterator[str]:
        """Each facet's cycle, from its least element. No word may occur within the others."""
        size, packing = len(words), Packing(self._graph.order)

        def element(arc: int) -> int:
            return abs(arc) if arc <= size else arc - size

        codes = tours.sums(packing.empty, lambda arc: packing.code(arc) if arc <= size else 0)
        texts = tours.sums("", lambda arc: words[element(arc) - 1])
        # The least element of a cycle has the highest bit.
        masks = tours.sums(0, lambda arc: 1 << (size - element(arc)))
        for i in sorted(range(len(codes)), key=codes.__getitem__, reverse=True):
            before, least, after = texts[i].partition(words[size - masks[i].bit_length()])
            yield least + after + before


def full_rows(graph: HubGraph, weak_list: Iterable[Inequality]) -> Iterator[Row]:
    """Lazily, a row for each cycle inequality. It is kept if it does not split."""
    facet_of = cache(graph.inequality)
    for inequality in weak_list:
        signs = dict(signed_elements(inequality))
        flows = graph.step_flow(signs)
        cycle = euler_tour(graph, [x * sign for x, sign in signs.items()], flows)
        if cycle is None:
            raise ProofError(f"{inequality} was listed, but no cycle has that weight")
        terms = split_flow(graph, signs, flows, facet_of)
        yield Row(inequality, cycle, () if terms == ((1, inequality),) else terms)
