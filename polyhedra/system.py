"""The Schrijver system of an interval order, as values."""

from dataclasses import dataclass
from typing import Any, Literal

from polyhedra.arguments import check_type
from polyhedra.hubs.facets import FacetDiagram
from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.packing import PackedInequalities
from polyhedra.inequality import Inequality, Row, system_latex
from polyhedra.limits import DEFAULT_LIMITS, Limits, limit_elements, limit_memory
from polyhedra.orders.interval_order import IntervalOrder
from polyhedra.plan import Method, Scope, plan


@dataclass(frozen=True, repr=False)
class SchrijverSystem:
    """The kept and dropped rows, each in the order of the Weak-list.

    `dropped` is empty in scope "facets". `cycle_count` is None unless the LP method ran.
    """

    order: IntervalOrder
    method: Literal["lp", "hub"]
    scope: Literal["full", "facets"]
    kept: tuple[Row, ...]
    dropped: tuple[Row, ...]
    cycle_count: int | None

    def __repr__(self) -> str:
        dropped = f", {len(self.dropped)} dropped" if self.scope == "full" else ""
        return f"<SchrijverSystem of {len(self.order)} elements: {len(self.kept)} kept{dropped}>"

    def _repr_latex_(self) -> str:
        kept = (row.inequality for row in self.kept)
        return system_latex(kept, len(self.kept), self.order.labels)

    def to_sympy(self) -> tuple[Any, ...]:
        """The kept inequalities as SymPy relations in the symbols rho_1, rho_2, ..."""
        return tuple(row.inequality.to_sympy() for row in self.kept)


class _Facets(tuple[Inequality, ...]):
    """A tuple that typesets itself in a notebook."""

    labels: tuple[str, ...] = ()

    def _repr_latex_(self) -> str:
        return system_latex(self, len(self), self.labels)


def schrijver_system(
    order: IntervalOrder,
    *,
    method: Method = "auto",
    scope: Scope = "auto",
    limits: Limits = DEFAULT_LIMITS,
) -> SchrijverSystem:
    """The rows that `schrijver verify` certifies, each with its cycle and, if dropped, its sum.

    The size of the answer can be exponential in that of the order; see `Limits`.

    >>> from polyhedra import from_ascents
    >>> system = schrijver_system(from_ascents([0, 1, 2, 2, 0, 2, 2, 3]))
    >>> system, system.cycle_count
    (<SchrijverSystem of 8 elements: 10 kept, 7 dropped>, 25)
    >>> system.kept[7]
    Row(inequality=Inequality(gamma=2, left=(2,), right=(5,)), cycle=(1, 2, 6, 5), sum=())
    """
    check_type(order, "order", IntervalOrder)
    check_type(limits, "limits", Limits)
    chosen = plan(order, method, scope, limits)
    kept: list[Row] = []
    dropped: list[Row] = []
    used = 0
    for row in chosen.rows:
        used += 300 + 16 * len(row.cycle) + 300 * len(row.sum)
        limit_memory(used, "holding every row", limits)
        (dropped if row.sum else kept).append(row)
    return SchrijverSystem(
        order, chosen.method, chosen.scope, tuple(kept), tuple(dropped), chosen.cycle_count
    )


def packed_facets(order: IntervalOrder, limits: Limits) -> PackedInequalities:
    limit_elements(len(order), limits)
    return FacetDiagram(HubGraph(order), limits, listing=True).inequalities()


def facets(order: IntervalOrder, *, limits: Limits = DEFAULT_LIMITS) -> tuple[Inequality, ...]:
    """The Schrijver system alone, by the hub method, in the order of the Weak-list.

    >>> from polyhedra import from_ascents
    >>> [str(facet) for facet in facets(from_ascents([0, 1, 0]))]
    ['0 ≤ ρ1', '0 ≤ ρ2', '1 ≤ ρ3']
    """
    check_type(order, "order", IntervalOrder)
    check_type(limits, "limits", Limits)
    found = _Facets(packed_facets(order, limits))
    found.labels = order.labels
    return found


def count_facets(order: IntervalOrder, *, limits: Limits = DEFAULT_LIMITS) -> int:
    """The number of facets, without listing them. Dense orders can still take exponential time.

    >>> from polyhedra import paper_family
    >>> count_facets(paper_family(30)) == 3**30 + 4 * 30 + 2
    True
    """
    check_type(order, "order", IntervalOrder)
    check_type(limits, "limits", Limits)
    limit_elements(len(order), limits)
    return FacetDiagram(HubGraph(order), limits, listing=False).count
