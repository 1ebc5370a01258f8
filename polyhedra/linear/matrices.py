"""The one module that calls python-flint. Shapes are checked before any call into C."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from polyhedra.arithmetic import Exact, exact

Vector = tuple[int, ...]
Matrix = Sequence[Sequence[int]]


def _flint(rows: Matrix, *, square: bool = False) -> Any:
    import flint

    width = len(rows[0]) if rows else 0
    if any(len(row) != width for row in rows) or (square and width != len(rows)):
        raise ValueError("the matrix is ragged, or is not square")
    return flint.fmpz_mat(len(rows), width, [value for row in rows for value in row])


def _exact(value: Any) -> Exact:
    return exact(Fraction(int(value.p), int(value.q)))


def transpose(rows: Matrix) -> list[Vector]:
    return list(zip(*rows, strict=True))


def rank(rows: Matrix) -> int:
    return int(_flint(rows).rank())


def independent_rows(rows: Matrix) -> list[int]:
    """The indices of the rows that are no combination of earlier ones."""
    echelon, _, pivots = _flint(transpose(rows)).rref()
    return [next(i for i, value in enumerate(row) if value) for row in echelon.tolist()[:pivots]]


def determinant(rows: Matrix) -> int:
    return int(_flint(rows, square=True).det())


def inverse(rows: Matrix) -> list[tuple[Exact, ...]]:
    """The inverse of a non-singular matrix."""
    return [tuple(map(_exact, row)) for row in _flint(rows, square=True).inv().tolist()]


def solve(target: Sequence[int], vectors: Matrix) -> list[Exact] | None:
    """Multipliers with Σ multiplier × vector = target, using independent vectors; or None."""
    import flint

    echelon, pivots = flint.fmpq_mat(_flint(transpose([*vectors, target]))).rref()
    multipliers: list[Exact] = [0] * len(vectors)
    for row in echelon.tolist()[:pivots]:
        column = next(i for i, value in enumerate(row) if value != 0)
        if column == len(vectors):
            return None
        multipliers[column] = _exact(row[-1])
    return multipliers
