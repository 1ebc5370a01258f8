"""Fourier-Motzkin elimination on constraints b + a·x ≥ 0."""

from collections.abc import Collection

from polyhedra.errors import LimitError
from polyhedra.linear.matrices import Vector

MOST_PAIRS = 5_000


def eliminate(constraints: Collection[Vector], column: int) -> list[Vector]:
    """The distinct constraints left once this column is eliminated. It stays, as zeros."""
    lower = [row for row in constraints if row[column] > 0]
    upper = [row for row in constraints if row[column] < 0]
    if len(lower) * len(upper) > MOST_PAIRS:
        raise LimitError(f"one step of elimination would combine over {MOST_PAIRS:,} pairs of rows")
    rows = {row for row in constraints if not row[column]}
    rows.update(
        tuple(p[column] * b - q[column] * a for a, b in zip(p, q, strict=True))
        for p in lower
        for q in upper
    )
    return sorted(rows)


def thin(constraints: Collection[Vector]) -> list[Vector]:
    """Leave out each row that is the sum of two others.

    For a full-dimensional polyhedron this changes neither it nor whether the system is TDI.
    """
    # As digits in a base too large for any carry, rows add up as integers do, and much faster.
    base = 6 * max(abs(value) for row in constraints for value in row) + 1
    rows = {sum(value * base**i for i, value in enumerate(row)): row for row in constraints}
    return sorted(row for code, row in rows.items() if not any(code - c in rows for c in rows))
