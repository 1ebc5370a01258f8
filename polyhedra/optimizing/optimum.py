"""The answer to an optimisation, with its proof."""

from dataclasses import dataclass, field
from typing import Literal

from polyhedra.arithmetic import Exact
from polyhedra.display.markup import SHOWN_ROWS, counted, html_table
from polyhedra.inequality import Cycle, Inequality, add_up, variable
from polyhedra.orders.interval_order import IntervalOrder, Representation, lengths_of

Terms = tuple[tuple[Exact, Inequality], ...]


@dataclass(frozen=True)
class Optimum:
    """A verdict and its witnesses. Those of the other verdicts are empty.

    optimal: the `representation` attains the `value`, and the `sum` shows that none is better.
    Only this verdict is true in an `if`.
    infeasible: the ranges contradict `violated`, which is the `sum`; `cycle` is as in `realize`.
    unbounded: the `representation` is within the ranges, and stays so as its lengths grow along the
    0/1 vector `ray`. The `ray_representation` has the lengths apex + ray.
    """

    order: IntervalOrder = field(repr=False)
    verdict: Literal["optimal", "infeasible", "unbounded"]
    value: Exact | None = None
    representation: Representation = ()
    facets: Terms = ()
    #: Ends of the ranges. The bound ρ2 ≤ 3 is the inequality −3 + ρ2 ≤ 0.
    bounds: Terms = ()
    violated: Inequality | None = None
    cycle: Cycle = ()
    ray: tuple[int, ...] = ()
    ray_representation: Representation = field(default=(), repr=False)

    def __bool__(self) -> bool:
        return self.verdict == "optimal"

    @property
    def sum(self) -> Terms:
        """(multiplier, inequality) pairs: the `facets`, and then the `bounds`."""
        return self.facets + self.bounds

    @property
    def lengths(self) -> tuple[Exact, ...]:
        """Those of the `representation`."""
        return lengths_of(self.representation)

    def _repr_html_(self) -> str:
        labels = self.order.labels
        caption = self.verdict.capitalize() + (f": {self.value}" if self else "")
        tables = []
        if self.representation:
            headings = ["Element", "Interval", "Length", *["Ray"] * bool(self.ray)]
            rows: list[list[object]] = [
                [label, f"[{left}, {right}]", right - left, *self.ray[x : x + 1]]
                for x, (label, (left, right)) in enumerate(
                    zip(labels, self.representation, strict=True)
                )
            ]
            tables.append(html_table(caption, headings, _cut(rows, "element")))
        if self.sum:
            total = add_up(self.sum, len(labels)).text(labels)
            reason = "Nothing is better" if self else f"{caption}: the ranges contradict this sum"
            terms: list[list[object]] = [*_cut(proof_rows(self), "term"), ["", "total", total]]
            tables.append(html_table(reason, ["Multiplier", "Kind", "Inequality"], terms))
        return "\n".join(tables)


def _cut(rows: list[list[object]], noun: str) -> list[list[object]]:
    hidden = len(rows) - SHOWN_ROWS
    more: list[object] = ["…", "", f"and {counted(hidden, f'more {noun}')}"]
    return [*rows[:SHOWN_ROWS], more] if hidden > 0 else rows


def proof_rows(optimum: Optimum) -> list[list[object]]:
    """For each term of the sum: its multiplier, its kind, and its inequality as text."""
    labels = optimum.order.labels
    facets: list[list[object]] = [[k, "facet", facet.text(labels)] for k, facet in optimum.facets]
    return facets + [[k, "bound", _bound_text(bound, labels)] for k, bound in optimum.bounds]


def _bound_text(bound: Inequality, labels: tuple[str, ...]) -> str:
    if bound.right:
        return bound.text(labels)
    return f"{variable(labels[bound.left[0] - 1])} ≤ {-bound.gamma}"


def bound_below(x: int, low: Exact) -> Inequality:
    return Inequality(low, (), (x,))  # type: ignore[arg-type]  # only a bound has a fraction there


def bound_above(x: int, high: Exact) -> Inequality:
    return Inequality(-high, (x,), ())  # type: ignore[arg-type]
