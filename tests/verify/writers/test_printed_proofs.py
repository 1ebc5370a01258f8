"""The printed proof of an interval count is right as it stands, by z3 and the definition."""

import re
from itertools import pairwise, product

import pytest
import z3

from polyhedra import from_ascents, random_order
from verify import export_order


def impossible(*conditions):
    solver = z3.Solver()
    solver.add(*conditions)
    return solver.check() == z3.unsat


def rho(x):
    return z3.Real(f"ρ{x}")


def total(side):
    return z3.Sum([int(k or 1) * rho(x) for k, x in re.findall(r"(\d*)ρ(\d+)", side)])


def definition(order):
    for x, y in product(range(1, len(order) + 1), repeat=2):
        apart = z3.Real(f"ℓ{x}") + rho(x) < z3.Real(f"ℓ{y}")
        yield apart if order.precedes(x, y) else z3.Not(apart)


@pytest.mark.parametrize(
    ("order", "has_multiples"),
    [(from_ascents([0, 1, 0, 2, 0, 1, 2, 4, 6, 2]), False), (random_order(40, seed=142), True)],
)
def test_each_reason_is_true_and_rules_out_its_case(cli, order, has_multiples):
    printed = cli("interval-count", export_order(order, "csv"), "--out", "count").out
    lengths = z3.Reals(re.search("With the lengths (.*?),", printed)[1].replace(" ≤", ""))
    leaves = re.findall(r"\d+\. (.*): since (.*) < (.*)", printed)
    assert leaves and bool(re.search(r"\dρ", printed)) == has_multiples
    represented = z3.And(*definition(order))
    for bounds, left, right in leaves:
        reason = total(left) < total(right)
        assert impossible(represented, z3.Not(reason))
        case = [lengths[0] >= 0, *(shorter <= longer for shorter, longer in pairwise(lengths))]
        for x in re.findall(r"ρ(\d+)", f"{left} {right}"):
            case += [lengths[0] <= rho(x), rho(x) <= lengths[-1]]
        for x, sign, t in re.findall(r"ρ(\d+) ([≤≥]) λ(\d+)", bounds):
            case.append(rho(x) <= lengths[int(t)] if sign == "≤" else rho(x) >= lengths[int(t)])
        assert impossible(*case, reason)
