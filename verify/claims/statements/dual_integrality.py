"""Theorems 2.3, 2.4 and 3.4 and Proposition 3.3: elimination and total dual integrality."""

from collections.abc import Iterator, Sequence

from polyhedra.errors import LimitError
from polyhedra.inequality import weak_rank
from polyhedra.keygraph.lp_method import sift
from polyhedra.linear.combinations import (
    extreme_vectors,
    integral_combination,
    rational_combination,
)
from polyhedra.linear.elimination import eliminate, thin
from polyhedra.linear.integrality import has_integral_dual, parallelepiped
from polyhedra.linear.matrices import Vector, transpose
from polyhedra.linear.systems import as_constraint, from_constraint
from verify.claims.subject import Instances, Subject, holds

OBJECTIVES, BASES, DISCARDS = 2, 2_000, 150
#: Without thinning, elimination is doubly exponential.
UNTHINNED_ELEMENTS, THINNED_ELEMENTS = 4, 16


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
        yield holds(
            all(abs(row[column]) <= 1 for row in before),
            f"ℓ{column} has a coefficient other than 0 and ±1",
        )
        for _ in range(OBJECTIVES):
            # Half a sum of rows, rounded up, is where a fractional dual is most likely.
            rows = subject.random.choices(after, k=subject.random.randint(2, 7))
            objective = tuple(-(-sum(entries) // 2) for entries in transpose(rows)[1:])
            integral = has_integral_dual(after, objective)
            if integral is not None:
                yield holds(integral, f"without ℓ{column}, {objective} has no integral dual")


def _hilbert_basis(subject: Subject, normals: Sequence[Vector]) -> Instances:
    """Rows through one point are TDI exactly when their normals are a Hilbert basis."""
    for basis in subject.subsets(extreme_vectors(normals), subject.size, BASES):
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
    if subject.size > UNTHINNED_ELEMENTS:
        subject.sampled = True
        return []
    return _eliminated(subject, range(1, subject.size + 1), thinned=False)


def elimination_gives_sums(subject: Subject) -> Instances:
    if system := _unthinned(subject):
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
    for i, inequality in enumerate(subject.kept):
        # As an objective, the row has a finite optimum on Q_P, and then no dual solution at all.
        needed = rational_combination(normals[i], normals[:i] + normals[i + 1 :]) is None
        yield holds(needed, f"the system is still TDI for Q_P without {inequality}")
    expected = {as_constraint(inequality, subject.size) for inequality in subject.kept}
    for _ in range(2):
        columns = subject.random.sample(range(1, subject.size + 1), subject.size)
        found = set(extreme_vectors(_eliminated(subject, columns)))
        yield holds(found == expected, f"eliminating in the order {columns} gives another system")


def discarding_gives_the_system(subject: Subject) -> Instances:
    """Discard integral sums of any other rows; then sift again, with ties in another order."""
    normals = subject.normals(subject.weak_list)
    for i in subject.some(range(len(normals)), DISCARDS):
        inequality = subject.weak_list[i]
        discarded = integral_combination(normals[i], normals[:i] + normals[i + 1 :]) is not None
        yield holds(discarded != (inequality in subject.kept), f"the two disagree on {inequality}")
    yield from _hilbert_basis(subject, subject.normals(subject.kept))
    shuffled = sorted(subject.random.sample(subject.weak_list, len(normals)), key=weak_rank)
    kept = {inequality for inequality, terms in sift(shuffled, subject.size) if not terms}
    yield holds(kept == set(subject.kept), "another order of ties keeps other rows")
