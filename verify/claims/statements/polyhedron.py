"""Theorem 2.5 and system (1): the cycle inequalities describe the length polyhedron."""

from polyhedra.inequality import Cycle, Inequality
from polyhedra.keygraph.graph import arcs_of
from polyhedra.linear.cddlib import maximize
from polyhedra.linear.systems import full_system, projection_fault
from verify.claims.subject import Instances, Subject, holds

DERIVATIONS = 100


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
