"""The factor that makes lengths fit, against z3 on the definition and against the facets."""

import json
import random
from collections import Counter
from fractions import Fraction
from pathlib import Path

import pytest
from support import REFERENCE, inequality, lengths_by_definition, random_orders
from widest_gap import widest_gap_by_z3

from polyhedra import IntervalOrder, realize


def factor_of(order, lengths):
    """1 if the lengths fit as they are."""
    found = realize(order, lengths)
    return 1 if found else found.factor


def factor_by_z3(order, ranges):
    widest = widest_gap_by_z3(order, ranges)
    return 1 / widest if widest else None


def kind(factor):
    return "none" if factor is None else "fits" if factor == 1 else "scaled"


def test_ranges_agree_with_z3():
    draw, seen = random.Random(1), Counter()
    for order in random_orders(1, 150, range(3, 12)):
        unit, ranges = Fraction(1, draw.randint(1, 9)), []
        for length in order.apex:
            low = unit * (length + Fraction(draw.randint(-2, 3), 3))
            high = low + unit * draw.choice([0, 0, 1])
            ranges.append(draw.choice([(low, high)] * 6 + [(None, high), (low, None)]))
        expected = factor_by_z3(order, ranges)
        assert factor_of(order, ranges) == expected
        seen[kind(expected)] += 1
    assert min(seen[each] for each in ("none", "fits", "scaled")) >= 10


def test_exact_lengths_agree_with_the_facets_of_normaliz():
    draw, seen = random.Random(2), Counter()
    for record in REFERENCE:
        order = IntervalOrder(record["intervals"])
        lengths = [Fraction(2 * length + draw.randint(0, 8), 5) for length in order.apex]
        needs = [1]
        for facet in map(inequality, record["facets"]):
            room = sum(lengths[x - 1] for x in facet.right)
            room -= sum(lengths[x - 1] for x in facet.left)
            if room < facet.gamma:
                needs.append(facet.gamma / room if room > 0 else None)
        expected = None if None in needs else max(needs)
        assert factor_of(order, lengths) == expected
        seen[kind(expected)] += 1
    assert min(seen[each] for each in ("none", "fits", "scaled")) >= 10


def test_the_lengths_of_any_table_fit_its_order_once_scaled():
    draw = random.Random(3)
    for size in (20, 60, 200):
        starts = [Fraction(draw.randrange(10**6), 10**6) for _ in range(size)]
        lengths = [Fraction(draw.randrange(10**5), 10**6) for _ in starts]
        order = IntervalOrder([(a, a + length) for a, length in zip(starts, lengths, strict=True)])
        factor = factor_of(order, lengths)
        scaled = tuple(factor * length for length in lengths)
        assert lengths_by_definition(order, realize(order, scaled).representation) == scaled
        assert not realize(order, [length * (1 - Fraction(1, 10**30)) for length in scaled])


def test_the_command_gives_the_factor(cli):
    Path("table.csv").write_text("name,start,end\na,0,0.2\nb,0.3,0.5\nc,0.1,0.4\n")
    outcome = cli("realize", "table.csv", "0.2, 0.2, 0.3")
    assert (outcome.code, outcome.out.splitlines()[2:4]) == (
        1,
        [
            "These lengths fail only because comparable intervals must lie at least 1 apart.",
            "Multiplied by 10/3 they fit, and so by any larger factor, but by no smaller one.",
        ],
    )
    assert cli("realize", "table.csv", "0.2, 0.2, 0.3", "--json").json["factor"] == "10/3"
    assert cli("realize", "table.csv", "2/3, 2/3, 1").code == 0


@pytest.mark.parametrize("lengths", ["1, 1, 1, 1", "1, 2, 1, 1", "-1, 0, 0, 1/2", "*, 1.., *, ..1"])
def test_where_no_factor_helps_none_is_named(cli, lengths):
    text, result = (cli("realize", "0120", lengths, *more) for more in ([], ["--json"]))
    assert (text.code, "Multiplied" in text.out) == (1, False)
    assert set(json.loads(result.out)) == {"violated", "cycle"}
