"""z3 on the definition of a representation, as the oracle of `realize`."""

from itertools import pairwise, product

import z3


def widest_gap_by_z3(order, ranges, groups=()):
    """The widest gap, up to 1, in a representation with such lengths; or 0 if there is none."""
    # z3 reads SMT-LIB far faster than its Python interface builds terms.
    elements = range(1, len(order) + 1)
    script = [f"(declare-const l{x} Real) (declare-const r{x} Real)" for x in elements]
    rows = ["(<= 0 gap 1)"]
    for x, ends in enumerate(ranges, 1):
        for sign, end in zip((">=", "<="), ends, strict=True):
            if end is not None:
                rows.append(f"({sign} (* {end.denominator} r{x}) {end.numerator})")
    rows += [f"(= r{x} r{y})" for group in groups for x, y in pairwise(group)]
    for x, y in product(elements, repeat=2):
        apart, meeting = f"(<= (+ l{x} r{x} gap) l{y})", f"(<= l{y} (+ l{x} r{x}))"
        rows.append(apart if order.precedes(x, y) else meeting)
    solver, gap = z3.Optimize(), z3.Real("gap")
    solver.from_string(
        f"(declare-const gap Real) {' '.join(script)} (assert (and {' '.join(rows)}))"
    )
    solver.maximize(gap)
    return solver.model()[gap].as_fraction() if solver.check() == z3.sat else 0
