"""Theorem 2.5 and system (1): the cycle inequalities describe the length polyhedron."""

from collections.abc import Sequence

from polyhedra.inequality import Cycle, Inequality
from polyhedra.keygraph.graph import arcs_of
from polyhedra.linear.cddlib import Projection, maximize
from polyhedra.linear.systems import as_constraint, from_constraint, full_system
from polyhedra.orders.interval_order import IntervalOrder
from verify.claims.subject import Instances, Subject, holds

DERIVATIONS = 100


def projection_fault(
    projection: Projection, order: IntervalOrder, kept: Sequence[Inequality]
) -> str:
    """How cddlib's polyhedron differs from the one that Theorem 2.5 promises, or ""."""
    expected = {as_constraint(inequality, len(order)) for inequality in kept}
    if projection.dimension != len(order):
        return f"cddlib finds dimension {projection.dimension}, not {len(order)}"
    if differing := projection.facets ^ expected:
        row = min(differing)
        side = "the kept list" if row in expected else "cddlib"
        return f"only {side} has the facet {from_constraint(row)}"
    if projection.vertices != {order.apex}:
        return f"cddlib finds the vertices {sorted(projection.vertices)}, not the apex alone"
    return ""


def _derives(subject: Subject, cycle: Cycle, inequality: Inequality) -> bool:
    """Add up the arc weights (3) as symbols, and see whether the left endpoints cancel."""
    import sympy

    surplus = []
    for x, y in arcs_of(cycle):
        left_x, left_y = sympy.Symbol(f"l_{x}"), sympy.Symbol(f"l_{y}")
        if subject.colours[x, y] == "blue":
            surplus.append(left_y - (left_x + sympy.Symbol(f"rho_{x}") + 1))
        else:
            surplus.append(left_y + sympy.Symbol(f"rho_{y}") - left_x)
    relation = inequality.to_sympy()
    return bool(sympy.Add(*surplus) - (relation.rhs - relation.lhs) == 0)


def length_polyhedron(subject: Subject) -> Instances:
    kept = subject.kept
    yield projection_fault(subject.projection, subject.order, kept) or True
    weighed = [(cycle, w) for w, cycles in subject.classes.items() for cycle in cycles]
    for cycle, inequality in subject.some(weighed, DERIVATIONS):
        yield holds(_derives(subject, cycle, inequality), f"{cycle} does not weigh {inequality}")


def corrected_full_system(subject: Subject) -> Instances:
    yield projection_fault(subject.full_projection, subject.order, subject.kept) or True


def printed_full_system(subject: Subject) -> Instances:
    point = maximize([0] * 2 * subject.size, full_system(subject.order, as_printed=True))
    yield holds(point is not None, "the system has no solution")
