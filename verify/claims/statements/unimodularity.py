"""Theorems 2.1, 2.2 and 3.1 and Corollary 3.2: the matrix M_P."""

from collections.abc import Iterator
from itertools import product
from math import comb

from polyhedra.arithmetic import dot
from polyhedra.linear.integrality import (
    Minor,
    dual_optimum,
    has_equitable_bicolourings,
    is_equitable,
    is_integral,
    is_totally_unimodular,
    minors,
    primal_optimum,
    submatrix,
)
from polyhedra.linear.matrices import Vector, determinant, transpose
from verify.claims.subject import Instances, Subject, holds

PROGRAMS, SUBMATRICES, MINORS, COLOURINGS = 4, 6, 500, 256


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
    """Random rows, and as many of the columns that they use: a blind choice is nearly all zeros."""
    matrix, random = subject.matrix, subject.random
    rows = random.sample(range(len(matrix)), min(random.randint(2, most), len(matrix)))
    used = [j for j, column in enumerate(transpose([matrix[i] for i in rows])) if any(column)]
    size = min(len(rows), len(used))
    return sorted(rows[:size]), sorted(random.sample(used, size))


def ghouila_houri(subject: Subject) -> Instances:
    """Both directions: on submatrices of M_P, and on copies with entries changed at random."""
    for _ in range(SUBMATRICES):
        original = submatrix(subject.matrix, *_dense_minor(subject, 5))
        choose = subject.random.choice
        altered = [tuple(choose((value, value, 1, -1)) for value in row) for row in original]
        for matrix in (original, altered):
            yield holds(
                is_totally_unimodular(matrix) == has_equitable_bicolourings(matrix),
                f"determinants and bicolourings disagree on {matrix}",
            )


def totally_unimodular(subject: Subject) -> Instances:
    """Subdeterminants, and the bicolouring that the paper's proof gives."""
    matrix = subject.matrix
    height, width = len(matrix), len(matrix[0])
    every_minor = comb(height + width, width) <= MINORS
    for rows, columns in (
        minors(matrix) if every_minor else (_dense_minor(subject, width) for _ in range(MINORS))
    ):
        value = determinant(submatrix(matrix, rows, columns))
        yield holds(abs(value) <= 1, f"rows {rows} and columns {columns} have determinant {value}")

    size = width // 2
    for chosen in (
        product((0, 1), repeat=width)
        if 1 << width <= COLOURINGS
        else (subject.random.choices((0, 1), k=width) for _ in range(COLOURINGS))
    ):
        colouring = [-c if j >= size and chosen[j - size] else c for j, c in enumerate(chosen)]
        yield holds(is_equitable(matrix, colouring), f"the colouring {colouring} is not equitable")
