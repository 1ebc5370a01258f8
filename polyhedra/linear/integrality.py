"""Total unimodularity and total dual integrality, by their definitions."""

from collections.abc import Iterator, Sequence
from itertools import combinations, product

from polyhedra.arithmetic import Exact, dot
from polyhedra.linear.cddlib import Point, maximize, sign_constraints
from polyhedra.linear.combinations import integral_combination
from polyhedra.linear.matrices import Matrix, Vector, determinant, inverse, transpose

Minor = tuple[Sequence[int], Sequence[int]]


def submatrix(matrix: Matrix, rows: Sequence[int], columns: Sequence[int]) -> list[Vector]:
    return [tuple(matrix[i][j] for j in columns) for i in rows]


def minors(matrix: Matrix) -> Iterator[Minor]:
    """The row and column indices of every non-empty square submatrix."""
    height, width = len(matrix), len(matrix[0])
    for size in range(1, min(height, width) + 1):
        yield from product(combinations(range(height), size), combinations(range(width), size))


def is_totally_unimodular(matrix: Matrix) -> bool:
    return all(determinant(submatrix(matrix, *minor)) in (-1, 0, 1) for minor in minors(matrix))


def has_two_terms(matrix: Matrix) -> bool:
    """Whether two or more terms of a square matrix's determinant are not zero.

    If not, a 0, ±1 matrix has determinant 0 or ±1 by its pattern of zeros alone.
    """
    rows = [{j for j, value in enumerate(row) if value} for row in matrix]
    # Expand along rows with one entry. If there is exactly one term, this uses up every row.
    while rows and len(shortest := min(rows, key=len)) == 1:
        rows = [row - shortest for row in rows if row is not shortest]
    row_of: dict[int, int] = {}

    def match(i: int, tried: set[int]) -> bool:
        for j in rows[i]:
            if j not in tried:
                tried.add(j)
                if j not in row_of or match(row_of[j], tried):
                    row_of[j] = i
                    return True
        return False

    return bool(rows) and all(match(i, set()) for i in range(len(rows)))


def is_equitable(matrix: Matrix, colouring: Sequence[int]) -> bool:
    """Whether each row's blue (+1) and red (−1) sums differ by at most 1. Colour 0 is unused."""
    return all(dot(row, colouring) in (-1, 0, 1) for row in matrix)


def has_equitable_bicolourings(matrix: Matrix) -> bool:
    """Whether every set of columns has one. Leaving out rows could only make that easier."""
    width = len(matrix[0])
    colourings = product((-1, 0, 1), repeat=width)
    return len({tuple(map(abs, c)) for c in colourings if is_equitable(matrix, c)}) == 1 << width


def primal_optimum(matrix: Matrix, b: Vector, c: Vector, *, non_negative: bool) -> Point | None:
    """A basic solution of max{cx : Ax ≤ b}, with x ≥ 0 if asked."""
    rows = [(bound, *(-a for a in row)) for row, bound in zip(matrix, b, strict=True)]
    return maximize(c, rows + (sign_constraints(len(c)) if non_negative else []))


def dual_optimum(matrix: Matrix, b: Vector, c: Vector, *, equality: bool) -> Point | None:
    """A basic solution of min{yb : y ≥ 0, yA = c}, or with yA ≥ c."""
    rows = [(-value, *column) for column, value in zip(transpose(matrix), c, strict=True)]
    return maximize(
        [-bound for bound in b], rows + sign_constraints(len(b)), len(c) if equality else 0
    )


def is_integral(point: Sequence[Exact]) -> bool:
    return all(value.denominator == 1 for value in point)


def has_integral_dual(constraints: Sequence[Vector], objective: Vector) -> bool | None:
    """Whether minimising over a full-dimensional system has an integral optimal dual solution.

    None if the minimum is not finite. By complementary slackness, the optimal duals are the ways
    to write the objective in the rows that are tight at any one optimal point.
    """
    point = maximize([-value for value in objective], constraints)
    if point is None:
        return None
    tight = [row[1:] for row in constraints if dot(row, (1, *point)) == 0]
    return integral_combination(objective, tight) is not None


def parallelepiped(basis: Matrix) -> list[Vector]:
    """The non-zero integer points Σ λ_i basis[i] with 0 ≤ λ_i < 1; none if the basis is singular.

    Vectors are a Hilbert basis exactly when they generate these points for each basis among them.
    """
    if abs(determinant(basis)) <= 1:
        return []
    # Modulo 1, the multipliers of integer points are the group that the inverse's rows generate.
    steps = inverse(basis)
    found: list[Point] = [(0,) * len(basis)]
    for multipliers in found:
        for step in steps:
            moved = tuple((a + b) % 1 for a, b in zip(multipliers, step, strict=True))
            if moved not in found:
                found.append(moved)
    columns = transpose(basis)
    return [tuple(int(dot(multipliers, column)) for column in columns) for multipliers in found[1:]]
