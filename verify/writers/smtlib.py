"""An SMT-LIB script that proves a system right from the definition of a representation alone."""

from collections.abc import Iterable, Iterator
from itertools import product

from polyhedra.inequality import Inequality
from polyhedra.orders.interval_order import IntervalOrder


def smtlib_sum(terms: list[str]) -> str:
    return terms[0] if len(terms) == 1 else f"(+ {' '.join(terms)})"


def smtlib_script(order: IntervalOrder, facets: Iterable[Inequality]) -> Iterator[str]:
    elements = range(1, len(order) + 1)
    yield "; 'unsat' proves that the system holds exactly when a representation exists.\n"
    yield "(set-logic LRA)\n"
    for x, label in zip(elements, order.labels, strict=True):
        yield f"(declare-const rho{x} Real) ; the length of {label}\n"
    yield "(define-fun system () Bool (and true\n"
    for facet in facets:
        left = smtlib_sum([f"{facet.gamma}.0", *(f"rho{x}" for x in facet.left)])
        yield f"  (<= {left} {smtlib_sum([f'rho{x}' for x in facet.right])})\n"
    yield "))\n"
    yield "; Element x has the interval [lx, lx + rhox]. Comparable ones lie at least 1 apart.\n"
    yield "(define-fun representable () Bool\n"
    yield f" (exists ({' '.join(f'(l{x} Real)' for x in elements)}) (and true\n"
    for x, y in product(elements, repeat=2):
        if order.precedes(x, y):
            yield f"  (<= (+ l{x} rho{x} 1.0) l{y})\n"
        elif not order.precedes(y, x):
            yield f"  (<= l{x} (+ l{y} rho{y}))\n"
    yield ")))\n(assert (distinct system representable))\n(check-sat)\n"
