"""The paper's systems in the variables ℓ_1..ℓ_n, ρ_1..ρ_n, as constraints b + a·x ≥ 0."""

from collections.abc import Iterable, Sequence
from itertools import product

from polyhedra.inequality import Inequality, LinearInequality, normal
from polyhedra.linear.cddlib import Projection
from polyhedra.linear.matrices import Vector
from polyhedra.orders.interval_order import Interval, IntervalOrder


def _constraint(size: int, constant: int, terms: Iterable[tuple[int, int]]) -> Vector:
    row = [constant] + [0] * (2 * size)
    for column, coefficient in terms:
        row[column] += coefficient
    return tuple(row)


def _apart(size: int, x: int, y: int) -> Vector:
    """r_x + 1 ≤ ℓ_y."""
    return _constraint(size, -1, [(y, 1), (x, -1), (size + x, -1)])


def _reaching(size: int, x: int, y: int) -> Vector:
    """ℓ_x ≤ r_y."""
    return _constraint(size, 0, [(y, 1), (size + y, 1), (x, -1)])


def _non_negative(size: int) -> list[Vector]:
    return [_constraint(size, 0, [(x, 1)]) for x in range(1, size + 1)]


def _slack_zero_rows(intervals: Sequence[Interval]) -> list[Vector]:
    size, rows = len(intervals), []
    for (x, (left_x, right_x)), (y, (left_y, right_y)) in product(
        enumerate(intervals, 1), repeat=2
    ):
        if right_x + 1 == left_y:
            rows.append(_apart(size, x, y))
        elif left_x == right_y:
            rows.append(_reaching(size, x, y))
    return rows


def slack_zero_system(order: IntervalOrder) -> list[Vector]:
    """System (2): one row for each slack zero pair.

    This is the one to project. Adding ℓ ≥ 0 changes no length, but multiplies the extreme rays.
    """
    return _slack_zero_rows(order.intervals)


def matrix_system(order: IntervalOrder, elements: Sequence[int] = ()) -> list[Vector]:
    """System (5), M_P x ≤ b_P: the slack zero rows, and ℓ ≥ 0.

    Given `elements`, only the rows among them, and only their columns.
    """
    intervals = [order.intervals[x - 1] for x in elements] or order.intervals
    return _slack_zero_rows(intervals) + _non_negative(len(intervals))


def full_system(order: IntervalOrder, *, as_printed: bool = False) -> list[Vector]:
    """System (1), with a row for every pair. As printed, its third line has x and y swapped."""
    size = len(order)
    rows = _non_negative(size)
    for x, y in product(range(1, size + 1), repeat=2):
        if order.precedes(x, y):
            rows.append(_apart(size, x, y))
        if not (order.precedes(x, y) if as_printed else order.precedes(y, x)):
            rows.append(_reaching(size, x, y))
    return rows


def as_constraint(inequality: Inequality, size: int) -> Vector:
    """The inequality as a constraint on ρ alone."""
    return -inequality.gamma, *normal(inequality, size)


def from_constraint(constraint: Vector) -> LinearInequality:
    return LinearInequality(-constraint[0], constraint[1:])


def projection_fault(
    projection: Projection, order: IntervalOrder, kept: Sequence[Inequality]
) -> str:
    """How cddlib's polyhedron differs from the one that Theorem 2.5 promises, or ""."""
    expected = {as_constraint(inequality, len(order)) for inequality in kept}
    if projection.dimension != len(order):
        return f"cddlib finds dimension {projection.dimension}, not {len(order)}"
    if differing := projection.facets ^ expected:
        row = min(differing)
        side = "the kept list" if row in expected else "cddlib"
        return f"only {side} has the facet {from_constraint(row).text(order.labels)}"
    if projection.vertices != {order.apex}:
        return f"cddlib finds the vertices {sorted(projection.vertices)}, not the apex alone"
    return ""
