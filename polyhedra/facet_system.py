"""The Schrijver system alone: as a list, as a number, or as a diagram of any size."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace

from polyhedra.arguments import as_element, as_whole, check_type
from polyhedra.diagrams import filters
from polyhedra.diagrams.diagram import Diagram
from polyhedra.display.markup import SHOWN_ROWS
from polyhedra.hubs.facets import find_facets
from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.packing import PackedInequalities, weak_list, weak_list_of
from polyhedra.inequality import Inequality, signed_elements, system_latex
from polyhedra.limits import (
    DEFAULT_LIMITS,
    Limits,
    limit_elements,
    limit_facets,
    limit_memory,
    limit_rows,
)
from polyhedra.orders.interval_order import IntervalOrder


class _Facets(tuple[Inequality, ...]):
    """A tuple that typesets itself in a notebook."""

    labels: tuple[str, ...] = ()

    def _repr_latex_(self) -> str:
        return system_latex(self, len(self), self.labels)


def _typeset(rows: Iterable[Inequality], order: IntervalOrder) -> tuple[Inequality, ...]:
    found = _Facets(rows)
    found.labels = order.labels
    return found


@dataclass(frozen=True, repr=False)
class FacetDiagram:
    """The facets of an order, or those that a filter left, however many. See `facet_diagram`.

    `count` is their exact number, and `total` that of the whole system. There is no `len`, which
    cannot pass 2^63. Iterating is lazy, in a fixed order that is not the Weak-list's.
    """

    order: IntervalOrder
    total: int
    _diagram: Diagram = field(compare=False)
    _limits: Limits = field(compare=False)
    _involved: frozenset[int]
    _most_terms: int

    @property
    def count(self) -> int:
        return self._diagram.count

    def __bool__(self) -> bool:
        return self.count > 0

    def __iter__(self) -> Iterator[Inequality]:
        return map(HubGraph(self.order).inequality, self._diagram)

    def __contains__(self, row: object) -> bool:
        if not isinstance(row, Inequality):
            return False
        arcs = {x * sign for x, sign in signed_elements(row)}
        return arcs in self._diagram and HubGraph(self.order).inequality(arcs) == row

    def involving(self, element: str | int) -> "FacetDiagram":
        """The rows in which this element appears. A str is a name, and an int a position."""
        x = as_element(element, self.order.labels)
        diagram = filters.involving(self._diagram, x, self._limits)
        return replace(self, _diagram=diagram, _involved=self._involved | {x})

    def max_terms(self, terms: int) -> "FacetDiagram":
        """The rows with at most this many lengths, on both sides together."""
        terms = min(as_whole(terms, "terms", 0), self._most_terms)
        diagram = filters.at_most(self._diagram, terms, self._limits)
        return replace(self, _diagram=diagram, _most_terms=terms)

    def sample(self, size: int, *, seed: int = 0) -> tuple[Inequality, ...]:
        """So many rows, or all if there are fewer, drawn uniformly and without repeats.

        They come in the order of the Weak-list. A seed gives the same rows on every machine.
        """
        rows = packed_sample(self, as_whole(size, "size", 0), as_whole(seed, "seed", 0))
        return _typeset(rows, self.order)

    def __repr__(self) -> str:
        part = "" if self.count == self.total else f"{self.count:,} of "
        return f"<FacetDiagram of {len(self.order)} elements: {part}{self.total:,} facets>"

    def _repr_latex_(self) -> str:
        """The shortest rows, and how many more there are."""
        shortest = HubGraph(self.order).shortest(self._diagram, SHOWN_ROWS)
        return system_latex(shortest, self.count, self.order.labels)


def facet_diagram(order: IntervalOrder, *, limits: Limits = DEFAULT_LIMITS) -> FacetDiagram:
    """The Schrijver system as one value that counts, filters and samples it without listing it.

    For orders of bounded width, its size is linear in the number of elements.

    >>> from polyhedra import paper_family
    >>> system = facet_diagram(paper_family(20))
    >>> system
    <FacetDiagram of 83 elements: 3,486,784,483 facets>
    >>> [str(row) for row in system.involving(4).max_terms(3)]
    ['1 ≤ ρ4']
    >>> len(system.sample(5, seed=1))
    5
    """
    check_type(order, "order", IntervalOrder)
    check_type(limits, "limits", Limits)
    limit_elements(len(order), limits)
    diagram = find_facets(order, limits).diagram
    return FacetDiagram(order, diagram.count, diagram, limits, frozenset(), len(order))


def packed_sample(system: FacetDiagram, size: int, seed: int) -> PackedInequalities:
    size, limits = min(size, system.count), system._limits
    limit_rows(size, f"the sample would have {size:,} rows", limits)
    limit_memory(size * (200 + len(system.order) // 3), "the sample", limits)
    return weak_list_of(system.order, system._diagram.sample(size, seed))


def packed_rows(system: FacetDiagram) -> PackedInequalities:
    limit_facets(system.count, f"{system.count:,} facets are selected", system._limits)
    return weak_list(system.order, system._diagram, system._limits)


def packed_facets(order: IntervalOrder, limits: Limits) -> PackedInequalities:
    limit_elements(len(order), limits)
    diagram = find_facets(order, limits, "list").diagram
    limit_facets(diagram.count, f"the order has {diagram.count:,} facets", limits)
    return weak_list(order, diagram, limits)


def facets(order: IntervalOrder, *, limits: Limits = DEFAULT_LIMITS) -> tuple[Inequality, ...]:
    """The Schrijver system alone, by the hub method, in the order of the Weak-list.

    >>> from polyhedra import from_ascents
    >>> [str(facet) for facet in facets(from_ascents([0, 1, 0]))]
    ['0 ≤ ρ1', '0 ≤ ρ2', '1 ≤ ρ3']
    """
    check_type(order, "order", IntervalOrder)
    check_type(limits, "limits", Limits)
    return _typeset(packed_facets(order, limits), order)


def count_facets(order: IntervalOrder, *, limits: Limits = DEFAULT_LIMITS) -> int:
    """The number of facets, without listing them. Wide orders can still take exponential time.

    >>> from polyhedra import paper_family
    >>> count_facets(paper_family(30)) == 3**30 + 4 * 30 + 2
    True
    """
    return facet_diagram(order, limits=limits).count
