"""Fourier-Motzkin elimination on constraints b + a·x ≥ 0."""

from collections.abc import Collection
from operator import sub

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
    rows = set(constraints)
    light_first = sorted(rows, key=lambda row: sum(map(abs, row)))
    return sorted(
        row for row in rows if not any(tuple(map(sub, row, part)) in rows for part in light_first)
    )
