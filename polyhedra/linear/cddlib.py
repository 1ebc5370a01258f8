"""The one module that calls pycddlib, always with fractions.

A constraint (b, a1, ..., ad) means b + a·x ≥ 0. Calls into C ignore Ctrl-C, so callers run long
ones in a child process. `canonicalize` is avoided: it changes its argument and has crashed.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import gcd
from typing import Any

from polyhedra.arithmetic import Exact, clear_denominators, divide, dot, exact
from polyhedra.errors import LimitError, require
from polyhedra.linear.elimination import thin
from polyhedra.linear.matrices import Vector, independent_rows, rank

Point = tuple[Exact, ...]

REQUIREMENT = "pycddlib==2.1.8.post1"


@dataclass(frozen=True)
class Projection:
    """A polyhedron as cddlib sees it. Constraints are scaled to coprime integers."""

    facets: frozenset[Vector]
    dimension: int
    vertices: frozenset[Point]


@dataclass(frozen=True)
class Generators:
    """A polyhedron as points plus rays plus lines, in coprime integers.

    A point is led by its denominator, and a ray or a line by 0.
    """

    points: list[Vector]
    rays: list[Vector]
    lines: list[Vector]


def require_cddlib() -> Any:
    """The module `cdd` of pycddlib 2, or a `LimitError` that gives the cause and the remedy."""
    try:
        import cdd
    except Exception as error:
        if isinstance(error, ModuleNotFoundError) and error.name == "cdd":
            raise _unusable("pycddlib is not installed", f"pip install {REQUIREMENT}") from None
        cause = f"pycddlib does not load: {error!s:.200}"
        raise _unusable(cause, f"pip install --force-reinstall {REQUIREMENT}") from None
    if hasattr(cdd, "NumberTypeable"):  # only pycddlib 2 has it, and takes `number_type`
        return cdd
    if _installed("pycddlib-standalone"):
        remedy = f"pip uninstall pycddlib-standalone; pip install {REQUIREMENT}"
        raise _unusable("pycddlib-standalone has only floating point", remedy)
    version = _installed("pycddlib")
    if version and not version.startswith("2."):
        raise _unusable(f"pycddlib {version} has another interface", f"pip install {REQUIREMENT}")
    place = getattr(cdd, "__file__", None) or "a folder named cdd"
    raise _unusable(f"{place} is not pycddlib 2", f"remove it, and pip install {REQUIREMENT}")


def cddlib_fault() -> str:
    """Why cddlib cannot be used, with the remedy, or "" if it can."""
    try:
        require_cddlib()
    except LimitError as error:
        return str(error)
    return ""


def _unusable(cause: str, remedy: str) -> LimitError:
    return LimitError(f"no usable cddlib, as {cause}; remedy: {remedy}")


def _installed(package: str) -> str | None:
    """Its version."""
    from importlib.metadata import distributions

    return next((found.version for found in distributions(name=package)), None)


def _matrix(rows: Sequence[Sequence[Exact]], linear: Iterable[int] = ()) -> Any:
    cdd = require_cddlib()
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
    cdd = require_cddlib()
    matrix = _matrix(constraints, range(equations))
    if len(objective) != matrix.col_size - 1:
        raise ValueError("the objective needs one coefficient for each variable")
    matrix.obj_type = cdd.LPObjType.MAX
    matrix.obj_func = (0, *objective)
    program = cdd.LinProg(matrix)
    program.solve()
    if program.status == cdd.LPStatusType.UNDECIDED:
        raise LimitError("cddlib left a program undecided")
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


def _cone(rows: Sequence[Vector]) -> tuple[list[Vector], list[Vector]]:
    """The extreme rays and the lines of {x : rows · x ≥ 0}, taking the rows in the order given.

    The order decides the time, often by a factor of ten, and pycddlib always sorts the rows. So
    each is led by its number, as the coefficient of one more variable that is fixed at 0.
    """
    cdd = require_cddlib()
    fixed = (0, -1) + (0,) * len(rows[0])
    numbered = [(0, number, *row) for number, row in enumerate(rows)]
    output = cdd.Polyhedron(_matrix([fixed, *numbered], [0])).get_generators()
    found, lines = [_primitive(output[i][2:]) for i in range(output.row_size)], output.lin_set
    # The cone {0} comes back as its vertex.
    rays = [row for i, row in enumerate(found) if i not in lines and any(row)]
    return rays, [found[i] for i in sorted(lines)]


def generators(constraints: Sequence[Vector]) -> Generators:
    """H → V, by double description."""
    rows = [(1,) + (0,) * (len(constraints[0]) - 1), *constraints]
    # cddlib's search for a first basis goes over each dependent row again at every pivot.
    basis = set(independent_rows(rows))
    found, lines = _cone([rows[i] for i in sorted(range(len(rows)), key=lambda i: i not in basis)])
    return Generators([row for row in found if row[0]], [row for row in found if not row[0]], lines)


def shadow(whole: Generators, size: int) -> Generators:
    """The projection onto the last `size` variables. Not all that remain need be extreme."""
    points, rays, lines = (
        sorted({_primitive((row[0], *row[-size:])) for row in rows} - {(0,) * (size + 1)})
        for rows in (whole.points, whole.rays, whole.lines)
    )
    # Among non-negative rays, no two can each be left out for the sake of the other.
    if rays and min(map(min, rays)) >= 0:
        rays = thin(rays)
    return Generators(points, rays, lines)


def hull(given: Generators) -> Projection:
    """V → H. It is quickest if neighbouring variables occur in the same rays."""
    if not given.points:
        return Projection(frozenset(), -1, frozenset())
    size = len(given.points[0]) - 1
    opposites = [tuple(-value for value in line) for line in given.lines]
    rows, equations = _cone(
        [*given.lines, *opposites, *given.points, *sorted(given.rays, reverse=True)]
    )
    # A row that is tight at no point is the face at infinity, 1 ≥ 0, which is no facet.
    tight = {point: [row for row in rows if dot(point, row) == 0] for point in given.points}
    vertices = {
        tuple(divide(value, point[0]) for value in point[1:])
        for point in given.points
        if rank([row[1:] for row in tight[point] + equations]) == size
    }
    facets = frozenset().union(*tight.values())
    return Projection(facets, size - len(equations), frozenset(vertices))


def project(constraints: Sequence[Vector], size: int) -> Projection:
    """Project onto the last `size` variables by double description: H → V, drop, V → H."""
    return hull(shadow(generators(constraints), size))
