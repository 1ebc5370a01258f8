"""Print an order's interval count as z3 finds it: python -m benchmarks.z3_peer ORDER.

It shares only the reader with the search, so the tests use it as an oracle too.
"""

import sys
from itertools import count, product

import z3

from polyhedra import IntervalOrder
from verify import read_order


def z3_count(order: IntervalOrder) -> int:
    """The least k for which the slack zero rows hold with each length one of k, in QF_LRA."""
    # z3 reads SMT-LIB far faster than its Python interface builds terms.
    elements = range(len(order))
    script = [f"(declare-const l{x} Real) (declare-const r{x} Real)" for x in elements]
    script += [f"(assert (<= 0 r{x}))" for x in elements]
    for (x, (a, b)), (y, (start, end)) in product(enumerate(order.intervals), repeat=2):
        if b + 1 == start:
            script.append(f"(assert (<= (+ l{x} r{x} 1) l{y}))")
        elif a == end and x != y:
            script.append(f"(assert (<= l{x} (+ l{y} r{y})))")

    def enough(k: int) -> bool:
        classes = [f"(declare-const c{t} Real)" for t in range(k)]
        classes += [f"(assert (< c{t - 1} c{t}))" for t in range(1, k)]
        for x in elements:
            classes.append(f"(assert (or {' '.join(f'(= r{x} c{t})' for t in range(k))}))")
        solver = z3.SolverFor("QF_LRA")
        solver.from_string("\n".join(script + classes))
        verdict = solver.check()
        if verdict == z3.unknown:
            raise RuntimeError(f"z3 gave up: {solver.reason_unknown()}")
        return bool(verdict == z3.sat)

    return next(filter(enough, count(1)))


if __name__ == "__main__":
    print(z3_count(read_order(sys.argv[1])))
