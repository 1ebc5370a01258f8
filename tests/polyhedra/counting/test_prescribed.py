"""Prescribed lengths: against brute force's table, against z3, and at the limits."""

import random
from collections import Counter
from fractions import Fraction

import pytest
from support import orders_of_size, random_orders

from benchmarks.prescribed_lengths import made_from
from benchmarks.z3_peer import z3_enough
from polyhedra import (
    InputError,
    IntervalOrder,
    LimitError,
    Limits,
    ProofError,
    minimal_suborder,
    prescribed_lengths,
    suborder,
)
from polyhedra.counting import prescribed, search
from verify import certify_count, read_order


def enough(order, lengths):
    """The answer, once the checker has confirmed it, and the definition any representation."""
    found = prescribed_lengths(order, lengths)
    assert certify_count(found)[2:4] == (tuple(sorted(set(lengths))), bool(found))
    if found:
        assert IntervalOrder(found.representation).intervals == order.intervals
        assert {right - left for left, right in found.representation} <= set(lengths)
    return bool(found)


@pytest.mark.parametrize(
    ("lengths", "counts"), [((0, 1), [15, 53, 213, 938]), ((1, 2), [15, 52, 202, 859])]
)
def test_the_orders_that_brute_force_counted(lengths, counts):
    sizes = map(orders_of_size, range(4, 8))
    assert [sum(enough(order, lengths) for order in orders) for orders in sizes] == counts


def test_seeded_orders_and_sets_agree_with_z3():
    draw, seen = random.Random(1), Counter()
    pool = [0, Fraction(1, 3), 1, Fraction(3, 2), 2, Fraction(7, 3), 3, 5, 11]
    for order in random_orders(1, 120, range(4, 22)):
        lengths = draw.sample(pool, draw.randint(1, 4))
        assert enough(order, lengths) == z3_enough(order, lengths)
        found = prescribed_lengths(order, lengths)
        seen["yes" if found else "chain" if found.chain else "cases"] += 1
    assert min(seen[each] for each in ("yes", "chain", "cases")) >= 10


@pytest.mark.parametrize("restart", [2, 100])
def test_sets_that_nearly_fit_agree_with_z3(monkeypatch, restart):
    """These need learned cases, which small orders do not."""
    monkeypatch.setattr(search, "CONFLICTS_PER_RESTART", restart)
    order = made_from(range(1, 30), 70, 15, seed=315)
    yes, no = (1, 14, 36, 55, 86), (5, 30, 75, 109, 169)
    assert [enough(order, yes), enough(order, no)] == [z3_enough(order, yes), z3_enough(order, no)]
    cases = prescribed_lengths(order, no).cases
    assert any(case.by and len(case.at_least + case.at_most) > 1 for case in cases)


@pytest.mark.parametrize("lengths", [(0, 1), (1, 2), (10, 11), (2, 3, 7), (4, 5, 6)])
def test_a_long_order_has_its_own_lengths_within_few_nodes(lengths):
    for overlap in (3, 10, 30):
        assert prescribed_lengths(
            made_from(lengths, 300, overlap), lengths, limits=Limits(nodes=300)
        )


def test_the_gap_may_have_to_be_tiny():
    """Points in a row, under one interval that is as long as they are far apart."""
    order = IntervalOrder([(0, 59), *((x, x) for x in range(60))])
    assert prescribed_lengths(order, {0, 1}).representation[2] == (Fraction(1, 59),) * 2
    three_plus_one = read_order("0120")
    assert enough(three_plus_one, [10**30, 10**30 + 1])
    assert enough(read_order("01230"), [1, 2 + Fraction(1, 10**30)])
    assert not enough(read_order("01230"), [10**30, 2 * 10**30])


def test_a_minimal_suborder_can_lose_no_element():
    lengths = (3, 4, 5, 6)
    for seed in range(3):
        order = made_from((1, 3, 8, 9), 40, 8, seed)
        kept = minimal_suborder(prescribed_lengths(order, lengths))
        assert not z3_enough(suborder(order, kept), lengths)
        assert all(enough(suborder(order, set(kept) - {x}), lengths) for x in kept)
    with pytest.raises(InputError, match="the lengths are enough"):
        minimal_suborder(prescribed_lengths(read_order("0"), [1]))


def test_the_limits():
    order = read_order("010120")
    with pytest.raises(LimitError, match=r"it is open whether these lengths are enough.* 0 nodes"):
        prescribed_lengths(order, {0, 1}, limits=Limits(nodes=0))
    with pytest.raises(LimitError, match="a minimal suborder has at most 6 elements"):
        minimal_suborder(prescribed_lengths(order, {0, 1}), limits=Limits(nodes=0))
    with pytest.raises(LimitError, match="--max-elements"):
        prescribed_lengths(order, {0, 1}, limits=Limits(elements=5))


@pytest.mark.parametrize(
    ("placed", "fault"),
    [(((0, 1), (1, 2)), "do not represent the order"), (((0, 1), (2, 9)), "another length")],
)
def test_false_intervals_are_never_returned(monkeypatch, placed, fault):
    monkeypatch.setattr(prescribed, "place", lambda *_: placed)
    with pytest.raises(ProofError, match=fault):
        prescribed_lengths(read_order("01"), {1, 2})
