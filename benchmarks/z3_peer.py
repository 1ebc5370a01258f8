"""An order's interval count as z3 finds it: python -m benchmarks.z3_peer ORDER [LENGTHS].

With LENGTHS, such as 1,2, it prints whether those are enough.
It shares only the reader with the search, so the tests use it as an oracle too.
"""

import sys
from collections.abc import Iterable
from fractions import Fraction
from itertools import count, product

import z3

from polyhedra import IntervalOrder
from verify import read_order


def z3_count(order: IntervalOrder) -> int:
    """The least k for which the slack zero rows hold with each length one of k, in QF_LRA."""
    rows = _slack_zero_rows(order, "(<= (+ l{x} r{x} 1) l{y})")

    def enough(k: int) -> bool:
        classes = [f"(declare-const c{t} Real)" for t in range(k)]
        classes += [f"(assert (< c{t - 1} c{t}))" for t in range(1, k)]
        return _satisfiable(rows + classes + _choices(order, [f"c{t}" for t in range(k)]))

    return next(filter(enough, count(1)))


def z3_enough(order: IntervalOrder, lengths: Iterable[int | Fraction]) -> bool:
    """Whether they hold with each length one of these. Strict rows allow any positive gap."""
    numbers = [f"(/ {length.numerator} {length.denominator})" for length in lengths]
    return _satisfiable(
        _slack_zero_rows(order, "(< (+ l{x} r{x}) l{y})") + _choices(order, numbers)
    )


def _slack_zero_rows(order: IntervalOrder, precedes: str) -> list[str]:
    # z3 reads SMT-LIB far faster than its Python interface builds terms.
    elements = range(len(order))
    script = [f"(declare-const l{x} Real) (declare-const r{x} Real)" for x in elements]
    script += [f"(assert (<= 0 r{x}))" for x in elements]
    for (x, (a, b)), (y, (start, end)) in product(enumerate(order.intervals), repeat=2):
        if b + 1 == start:
            script.append(f"(assert {precedes.format(x=x, y=y)})")
        elif a == end and x != y:
            script.append(f"(assert (<= l{x} (+ l{y} r{y})))")
    return script


def _choices(order: IntervalOrder, lengths: list[str]) -> list[str]:
    return [
        f"(assert (or {' '.join(f'(= r{x} {length})' for length in lengths)}))"
        for x in range(len(order))
    ]


def _satisfiable(script: list[str]) -> bool:
    solver = z3.SolverFor("QF_LRA")
    solver.from_string("\n".join(script))
    verdict = solver.check()
    if verdict == z3.unknown:
        raise RuntimeError(f"z3 gave up: {solver.reason_unknown()}")
    return bool(verdict == z3.sat)


def main(source: str, lengths: str = "") -> None:
    order = read_order(source)
    print(z3_enough(order, map(Fraction, lengths.split(","))) if lengths else z3_count(order))


if __name__ == "__main__":
    main(*sys.argv[1:])
