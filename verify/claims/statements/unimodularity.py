"""Theorems 2.1, 2.2 and 3.1 and Corollary 3.2: the matrix M_P."""

from collections.abc import Iterator
from itertools import islice, product
from math import comb

from polyhedra.arithmetic import dot
from polyhedra.errors import require
from polyhedra.linear.integrality import (
    Minor,
    dual_optimum,
    has_equitable_bicolourings,
    has_two_terms,
    is_equitable,
    is_integral,
    is_totally_unimodular,
    minors,
    primal_optimum,
    submatrix,
)
from polyhedra.linear.matrices import Matrix, Vector, determinant, transpose
from verify.claims.subject import Instances, Subject, holds

PROGRAMS, SUBMATRICES, MINORS, COLOURINGS = 4, 12, 300, 256
SUBMATRIX_SIZE, SUBMATRIX_DRAWS = 5, 60


def _programs(subject: Subject, surplus: int) -> Iterator[tuple[Vector, Vector]]:
    """Seeded integral (b, c), built round a feasible x and y so that the optima are finite."""
    matrix, draw = subject.matrix, subject.random.randint
    for _ in range(PROGRAMS):
        x = [draw(0, 3) for _ in matrix[0]]
        y = [draw(0, 2) for _ in matrix]
        b = tuple(int(dot(row, x)) + draw(0, 2) for row in matrix)
        yield b, tuple(int(dot(column, y)) - draw(0, surplus) for column in transpose(matrix))


def _integral_optima(subject: Subject, *, non_negative: bool) -> Instances:
    for b, c in _programs(subject, surplus=int(non_negative)):
        x = primal_optimum(subject.matrix, b, c, non_negative=non_negative)
        y = dual_optimum(subject.matrix, b, c, equality=not non_negative)
        yield holds(
            x and y and is_integral(x + y) and dot(c, x) == dot(y, b),
            f"b = {b} and c = {c} give the basic optima x = {x} and y = {y}",
        )


def hoffman_kruskal(subject: Subject) -> Instances:
    return _integral_optima(subject, non_negative=True)


def printed_duality(subject: Subject) -> Instances:
    """With x ≥ 0 on one side and yA = c on the other, the two optima differ."""
    b, c = (1,) * len(subject.matrix), (-1,) * len(subject.matrix[0])
    x = primal_optimum(subject.matrix, b, c, non_negative=True)
    y = dual_optimum(subject.matrix, b, c, equality=True)
    if x and y:
        yield holds(
            dot(c, x) == dot(y, b),
            f"A = M_P, b all 1 and c all −1 give max {dot(c, x)} and min {dot(y, b)}",
        )


def matrix_is_tdi(subject: Subject) -> Instances:
    return _integral_optima(subject, non_negative=False)


def _dense_minor(subject: Subject, most: int) -> Minor:
    """Random columns, and the rows with most entries there: a blind choice is nearly all zeros."""
    matrix, random = subject.matrix, subject.random
    size = random.randint(2, min(most, len(matrix), len(matrix[0])))
    columns = sorted(random.sample(range(len(matrix[0])), size))
    rows = random.sample(range(len(matrix)), len(matrix))
    rows.sort(key=lambda i: sum(matrix[i][j] != 0 for j in columns) < 2)
    return tuple(sorted(rows[:size])), tuple(columns)


def _submatrices_and_copies(subject: Subject) -> Iterator[Matrix]:
    """Distinct submatrices of M_P, and copies of them with entries changed at random."""
    seen = set()
    for _ in range(SUBMATRIX_DRAWS):
        original = tuple(submatrix(subject.matrix, *_dense_minor(subject, SUBMATRIX_SIZE)))
        choose = subject.random.choice
        altered = tuple(tuple(choose((value, value, 1, -1)) for value in row) for row in original)
        for matrix in (original, altered):
            if matrix not in seen:
                seen.add(matrix)
                yield matrix


def ghouila_houri(subject: Subject) -> Instances:
    """Both directions, since many of the copies are not unimodular."""
    for matrix in islice(filter(has_two_terms, _submatrices_and_copies(subject)), SUBMATRICES):
        yield holds(
            is_totally_unimodular(matrix) == has_equitable_bicolourings(matrix),
            f"determinants and bicolourings disagree on {matrix}",
        )


def _subdeterminants(subject: Subject) -> Instances:
    matrix = subject.matrix
    height, width = len(matrix), len(matrix[0])
    require(all(abs(value) <= 1 for row in matrix for value in row), "an entry is not 0 or ±1")
    for rows, columns in (
        minors(matrix)
        if comb(height + width, width) <= MINORS
        else dict.fromkeys(_dense_minor(subject, width) for _ in range(MINORS))
    ):
        if has_two_terms(square := submatrix(matrix, rows, columns)):
            value = determinant(square)
            yield holds(abs(value) <= 1, f"rows {rows}, columns {columns} have determinant {value}")


def _bicolourings(subject: Subject) -> Instances:
    """The proof's colouring. A set of columns counts if some row has two entries in it."""
    matrix = subject.matrix
    width = len(matrix[0])
    size = width // 2
    for chosen in (
        product((0, 1), repeat=width)
        if 1 << width <= COLOURINGS
        else dict.fromkeys(
            tuple(subject.random.choices((0, 1), k=width)) for _ in range(COLOURINGS)
        )
    ):
        if any(dot(chosen, [abs(value) for value in row]) > 1 for row in matrix):
            colours = [-c if j >= size and chosen[j - size] else c for j, c in enumerate(chosen)]
            yield holds(is_equitable(matrix, colours), f"the colouring {colours} is not equitable")


def totally_unimodular(subject: Subject) -> Instances:
    yield from _subdeterminants(subject)
    yield from _bicolourings(subject)
