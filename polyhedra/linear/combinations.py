"""Writing a vector as a non-negative rational, or integral, combination of others."""

from collections import Counter
from collections.abc import Mapping, Sequence

from polyhedra.arithmetic import Exact, clear_denominators, dot
from polyhedra.errors import ProofError
from polyhedra.linear.cddlib import maximize, sign_constraints
from polyhedra.linear.matrices import Vector, solve, transpose


def rational_combination(target: Vector, vectors: Sequence[Vector]) -> dict[int, Exact] | None:
    """Positive multipliers by index, or None if the target lies outside the vectors' cone.

    Both answers are checked exactly: the first by adding up, the second by Farkas's lemma.
    """
    if not any(target):
        return {}
    # cddlib is slow on large programs. So a vector joins only when it crosses the separating
    # plane, and a coordinate only when something chosen uses it.
    chosen: list[int] = []
    used = [j for j, value in enumerate(target) if value]
    plane = [-value for value in target]
    while dot(target, plane) < 0:
        sides = [(dot(plane, vector), i) for i, vector in enumerate(vectors)]
        crossing = sorted(side for side in sides if side[0] < 0)
        if not crossing:
            return None
        chosen += [i for _, i in crossing[: len(used) // 2 + 4]]
        columns = transpose([target, *(vectors[i] for i in chosen)])
        used = [j for j, column in enumerate(columns) if any(column)]
        goal, *rows = transpose([columns[j] for j in used])
        best = maximize([-value for value in goal], [(1, *goal), *((0, *row) for row in rows)])
        if best is None:
            raise ProofError("cddlib found no optimum for a bounded program")
        scaled = dict(zip(used, clear_denominators(best)[0], strict=True))
        plane = [scaled.get(j, 0) for j in range(len(target))]

    equations = [(-columns[j][0], *columns[j][1:]) for j in used]
    point = maximize([-1] * len(chosen), equations + sign_constraints(len(chosen)), len(equations))
    if point is None:
        raise ProofError("cddlib found no sum and no separating plane")
    return {i: value for i, value in zip(chosen, point, strict=True) if value}


def integral_combination(
    target: Vector, vectors: Sequence[Vector], rational: Mapping[int, Exact] | None = None
) -> dict[int, int] | None:
    """Positive integer multipliers by index, or None if there are none. The cone must be pointed.

    flint solves on the support of an LP's solution (`rational`, if one is at hand). If that is
    fractional, one whole vector is taken off, such that the rest stays in the cone, and the
    search goes on from there. For a Hilbert basis it never has to go back.

    >>> integral_combination((1, 1), [(2, 0), (0, 2)]) is None
    True
    """
    stack: list[tuple[Vector, tuple[int, ...]]] = [(target, ())]
    seen = {target}
    while stack:
        rest, taken = stack.pop()
        found = rational_combination(rest, vectors) if taken or rational is None else rational
        if found is None:
            continue
        multipliers = solve(rest, [vectors[i] for i in found])
        if multipliers is None:
            raise ProofError("flint and cddlib disagree on a linear system")
        if all(value.denominator == 1 and value >= 0 for value in multipliers):
            total = Counter(taken)
            total.update({i: int(value) for i, value in zip(found, multipliers, strict=True)})
            return dict(+total)
        for i in sorted(range(len(vectors)), key=lambda i: found.get(i, 0)):
            smaller = tuple(a - b for a, b in zip(rest, vectors[i], strict=True))
            if smaller not in seen:
                seen.add(smaller)
                stack.append((smaller, (*taken, i)))
    return None


def extreme_vectors(vectors: Sequence[Vector]) -> list[Vector]:
    """A minimal subset with the same pointed cone. Of parallel vectors, the shortest stays."""
    kept = sorted(set(vectors), key=lambda vector: (sum(map(abs, vector)), vector))
    for vector in kept[::-1]:
        others = [other for other in kept if other != vector]
        if rational_combination(vector, others) is not None:
            kept = others
    return kept
