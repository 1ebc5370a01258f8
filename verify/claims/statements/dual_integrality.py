"""Theorems 2.3, 2.4 and 3.4 and Proposition 3.3: elimination and total dual integrality."""

from collections.abc import Iterator, Sequence

from polyhedra.errors import LimitError, require
from polyhedra.linear.combinations import (
    extreme_vectors,
    integral_combination,
    rational_combination,
)
from polyhedra.linear.elimination import eliminate, thin
from polyhedra.linear.integrality import has_integral_dual, has_two_terms, parallelepiped
from polyhedra.linear.matrices import Vector, determinant, transpose
from polyhedra.linear.systems import as_constraint, from_constraint
from verify.claims.subject import Instances, Subject, holds

OBJECTIVES, BASES, DISCARDS = 2, 2_000, 150
THINNED_ELEMENTS = 16


def _stages(
    subject: Subject, columns: Sequence[int], *, thinned: bool = True
) -> Iterator[tuple[int, list[Vector], list[Vector]]]:
    """(column, system before, system after) for each step. Thinning comes between steps."""
    if subject.size > THINNED_ELEMENTS:
        raise LimitError(f"elimination stops at {THINNED_ELEMENTS} elements")
    after = subject.system
    for index, column in enumerate(columns):
        before = thin(after) if thinned and index else after
        after = eliminate(before, column)
        yield column, before, after


def _eliminated(subject: Subject, columns: Sequence[int], *, thinned: bool = True) -> list[Vector]:
    *_, (_, _, system) = _stages(subject, columns, thinned=thinned)
    return [(row[0], *row[-subject.size :]) for row in (thin(system) if thinned else system)]


def cook(subject: Subject) -> Instances:
    for column, before, after in _stages(subject, range(1, subject.size + 1)):
        require(
            all(abs(row[column]) <= 1 for row in before),
            f"ℓ{column} has a coefficient other than 0 and ±1",
        )
        if set(after) <= set(before):
            continue
        for objective in dict.fromkeys(_objective(subject, after) for _ in range(OBJECTIVES)):
            integral = has_integral_dual(after, objective) if any(objective) else None
            if integral is not None:
                yield holds(integral, f"without ℓ{column}, {objective} has no integral dual")


def _objective(subject: Subject, system: Sequence[Vector]) -> Vector:
    """Half a sum of rows, rounded up, is where a fractional dual is most likely."""
    rows = subject.random.choices(system, k=subject.random.randint(2, 7))
    return tuple(-(-sum(entries) // 2) for entries in transpose(rows)[1:])


def _hilbert_basis(subject: Subject, normals: Sequence[Vector]) -> Instances:
    """Rows through one point are TDI exactly when their normals are a Hilbert basis.

    A singular set is no basis, and a triangular one has no integer point to generate.
    """
    for basis in subject.subsets(extreme_vectors(normals), subject.size, BASES):
        if has_two_terms(basis) and determinant(basis):
            lacking = [p for p in parallelepiped(basis) if integral_combination(p, normals) is None]
            yield not lacking or f"the objective {lacking[0]} has no integral dual"


def _sums_of_cycle_rows(subject: Subject, system: Sequence[Vector]) -> Instances:
    rows = [as_constraint(inequality, subject.size) for inequality in subject.weak_list]
    for row in system:
        yield holds(
            row in rows or integral_combination(row, rows) is not None,
            f"elimination gives {from_constraint(row)}, "
            "which is no integral sum of cycle inequalities",
        )


def cycle_system_is_tdi(subject: Subject) -> Instances:
    yield from _hilbert_basis(subject, subject.normals(subject.weak_list))
    yield from _sums_of_cycle_rows(subject, _eliminated(subject, range(1, subject.size + 1)))


def _unthinned(subject: Subject) -> list[Vector]:
    return _eliminated(subject, range(1, subject.size + 1), thinned=False)


def elimination_gives_sums(subject: Subject) -> Instances:
    system = _unthinned(subject)
    for inequality in subject.weak_list:
        found = as_constraint(inequality, subject.size) in system
        yield holds(found, f"elimination does not give {inequality}")
    yield from _sums_of_cycle_rows(subject, system)


def printed_elimination(subject: Subject) -> Instances:
    for row in _unthinned(subject):
        found = any(as_constraint(w, subject.size) == row for w in subject.weak_list)
        yield holds(found, f"elimination also gives {from_constraint(row)}")


def unique_minimal_system(subject: Subject) -> Instances:
    """The kept rows are TDI, each is needed, and elimination in any order leads to them."""
    normals = subject.normals(subject.kept)
    yield from _hilbert_basis(subject, normals)
    for i, inequality in enumerate(subject.kept if len(normals) > 1 else ()):
        # As an objective, the row has a finite optimum on Q_P, and then no dual solution at all.
        needed = rational_combination(normals[i], normals[:i] + normals[i + 1 :]) is None
        yield holds(needed, f"the system is still TDI for Q_P without {inequality}")
    expected = {as_constraint(inequality, subject.size) for inequality in subject.kept}
    elements = range(1, subject.size + 1)
    for columns in dict.fromkeys(
        tuple(subject.random.sample(elements, subject.size)) for _ in range(2)
    ):
        found = set(extreme_vectors(_eliminated(subject, columns)))
        yield holds(found == expected, f"eliminating in the order {columns} gives another system")


def discarding_gives_the_system(subject: Subject) -> Instances:
    """Discard the integral sums of any other rows, where the LP method tries only smaller ones."""
    normals = subject.normals(subject.weak_list)
    for i in subject.some(range(len(normals)), DISCARDS) if len(normals) > 1 else ():
        inequality = subject.weak_list[i]
        discarded = integral_combination(normals[i], normals[:i] + normals[i + 1 :]) is not None
        yield holds(discarded != (inequality in subject.kept), f"the two disagree on {inequality}")
    yield from _hilbert_basis(subject, subject.normals(subject.kept))
