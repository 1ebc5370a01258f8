"""The Schrijver system of an interval order, as values."""

from dataclasses import dataclass
from typing import Any, Literal

from polyhedra.arguments import as_whole, check_choice, check_type

# A pickle names the module of each class and function in it, and these three were released here.
from polyhedra.facet_system import _Facets, count_facets, facets  # noqa: F401
from polyhedra.inequality import Row, system_latex
from polyhedra.limits import DEFAULT_LIMITS, Limits, limit_memory
from polyhedra.methods_and_scopes import Method, Scope
from polyhedra.orders.interval_order import IntervalOrder
from polyhedra.plan import plan


@dataclass(frozen=True, repr=False)
class SchrijverSystem:
    """The kept and dropped rows, each in the order of the Weak-list.

    `dropped` is empty in scope "facets", and in scope "sample" both hold only some of the rows.
    `cycle_count` is None unless the LP method ran.
    """

    order: IntervalOrder
    method: Literal["lp", "hub"]
    scope: Literal["full", "facets", "sample"]
    kept: tuple[Row, ...]
    dropped: tuple[Row, ...]
    cycle_count: int | None

    def __repr__(self) -> str:
        dropped = "" if self.scope == "facets" else f", {len(self.dropped)} dropped"
        rows = f"{'a sample, ' * (self.scope == 'sample')}{len(self.kept)} kept{dropped}"
        return f"<SchrijverSystem of {len(self.order)} elements: {rows}>"

    def _repr_latex_(self) -> str:
        kept = (row.inequality for row in self.kept)
        note = "A sample of the facets: " if self.scope == "sample" else ""
        return note + system_latex(kept, len(self.kept), self.order.labels)

    def to_sympy(self) -> tuple[Any, ...]:
        """The kept inequalities as SymPy relations in the symbols rho_1, rho_2, ..."""
        return tuple(row.inequality.to_sympy() for row in self.kept)


def schrijver_system(
    order: IntervalOrder,
    *,
    method: Method = "auto",
    scope: Scope = "auto",
    seed: int = 0,
    limits: Limits = DEFAULT_LIMITS,
) -> SchrijverSystem:
    """The rows that `schrijver verify` certifies, each with its cycle and, if dropped, its sum.

    The size of the answer can be exponential in that of the order; see `Limits`, and
    `facet_diagram` for a system too long to list. Scope "sample" gives about 200 rows and the
    facets of their sums, at any width, and `seed` chooses them.

    >>> from polyhedra import from_ascents
    >>> system = schrijver_system(from_ascents([0, 1, 2, 2, 0, 2, 2, 3]))
    >>> system, system.cycle_count
    (<SchrijverSystem of 8 elements: 10 kept, 7 dropped>, 25)
    >>> system.kept[7]
    Row(inequality=Inequality(gamma=2, left=(2,), right=(5,)), cycle=(1, 2, 6, 5), sum=())
    """
    check_type(order, "order", IntervalOrder)
    check_type(limits, "limits", Limits)
    check_choice(scope, "scope", ("auto", "full", "facets", "sample"))
    chosen = plan(order, method, scope, limits, as_whole(seed, "seed", 0), listed=True)
    kept: list[Row] = []
    dropped: list[Row] = []
    used = 0
    for row in chosen.rows:
        used += 300 + 16 * len(row.cycle) + 300 * len(row.sum)
        limit_memory(used, "holding every row", limits)
        (dropped if row.sum else kept).append(row)
    return SchrijverSystem(
        order,
        chosen.method,
        "facets" if chosen.scope == "diagram" else chosen.scope,
        tuple(kept),
        tuple(dropped),
        chosen.cycle_count,
    )
