"""The one module that calls pycddlib, always with fractions.

A constraint (b, a1, ..., ad) means b + a·x ≥ 0. Calls into C ignore Ctrl-C, so callers run long
ones in a child process. `canonicalize` is avoided: it changes its argument and has crashed.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import gcd
from typing import Any

from polyhedra.arithmetic import Exact, clear_denominators, divide, dot, exact
from polyhedra.errors import require
from polyhedra.linear.matrices import Vector, rank

Point = tuple[Exact, ...]


@dataclass(frozen=True)
class Projection:
    """A polyhedron as cddlib sees it. Constraints are scaled to coprime integers."""

    facets: frozenset[Vector]
    dimension: int
    vertices: frozenset[Point]


def _matrix(rows: Sequence[Sequence[Exact]], linear: Iterable[int] = ()) -> Any:
    import cdd

    if not rows or len({len(row) for row in rows}) != 1 or len(rows[0]) < 2:
        raise ValueError("cddlib needs at least one row, and rows of one length above 1")
    matrix = cdd.Matrix(rows, number_type="fraction")
    matrix.lin_set = frozenset(linear)
    matrix.rep_type = cdd.RepType.INEQUALITY
    return matrix


def sign_constraints(count: int) -> list[Vector]:
    """x ≥ 0 in this many variables."""
    return [(0, *(int(i == j) for j in range(count))) for i in range(count)]


def maximize(
    objective: Sequence[Exact], constraints: Sequence[Sequence[Exact]], equations: int = 0
) -> Point | None:
    """A basic optimal point, or None if the program is infeasible or unbounded.

    The first `equations` constraints hold with equality. cddlib guesses a basis in floating point
    and confirms it in rationals; the point is checked again here.
    """
    import cdd

    matrix = _matrix(constraints, range(equations))
    if len(objective) != matrix.col_size - 1:
        raise ValueError("the objective needs one coefficient for each variable")
    matrix.obj_type = cdd.LPObjType.MAX
    matrix.obj_func = (0, *objective)
    program = cdd.LinProg(matrix)
    program.solve()
    require(program.status != cdd.LPStatusType.UNDECIDED, "cddlib left a program undecided")
    if program.status != cdd.LPStatusType.OPTIMAL:
        return None
    point = tuple(exact(value) for value in program.primal_solution)
    scaled, _ = clear_denominators((1, *point))
    slacks = [dot(scaled, constraint) for constraint in constraints]
    require(min(slacks) >= 0 and not any(slacks[:equations]), "cddlib gave an infeasible point")
    return point


def _primitive(row: Sequence[Exact]) -> Vector:
    integers, _ = clear_denominators(row)
    divisor = gcd(*integers) or 1
    return tuple(value // divisor for value in integers)


def _generators(matrix: Any) -> tuple[list[Vector], list[Vector]]:
    """(points and rays, lines), each led by a positive number for a point and 0 otherwise."""
    import cdd

    output = cdd.Polyhedron(matrix).get_generators()
    rows = [_primitive(output[i]) for i in range(output.row_size)]
    lines = [rows[i] for i in output.lin_set]
    others = [row for i, row in enumerate(rows) if i not in output.lin_set]
    if rows and not any(row[0] for row in others):
        # A cone with apex 0 comes back without its vertex.
        others.append((1,) + (0,) * (matrix.col_size - 1))
    return others, lines


def project(constraints: Sequence[Vector], size: int) -> Projection:
    """Project onto the last `size` variables by double description: H → V, drop, V → H."""
    import cdd

    others, lines = (
        sorted({_primitive((row[0], *row[-size:])) for row in rows} - {(0,) * (size + 1)})
        for rows in _generators(_matrix(constraints))
    )
    if not others:
        return Projection(frozenset(), -1, frozenset())
    shadow = _matrix([*lines, *others], range(len(lines)))
    shadow.rep_type = cdd.RepType.GENERATOR
    output = cdd.Polyhedron(shadow).get_inequalities()
    rows = [_primitive(output[i]) for i in range(output.row_size)]
    # The output can hold the row 1 ≥ 0, which is no facet.
    facets = {row for i, row in enumerate(rows) if i not in output.lin_set and any(row[1:])}
    # The shadow of a vertex is a vertex only if the rows tight on it have full rank.
    points = {row for row in others if row[0]}
    vertices = {
        tuple(divide(value, point[0]) for value in point[1:])
        for point in points
        if rank([row[1:] for row in rows if dot(row, point) == 0]) == size
    }
    return Projection(frozenset(facets), size - len(output.lin_set), frozenset(vertices))
