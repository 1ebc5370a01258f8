"""The search for the interval count: against z3, against published facts, and at its limits."""

import itertools
import math
import random
import sys
from contextlib import suppress
from dataclasses import replace
from itertools import combinations, product

import pytest
from support import ORDERS, lengths_by_definition, orders_of_size, random_orders

from benchmarks.z3_peer import z3_count
from polyhedra import InputError, IntervalOrder, LimitError, Limits, ProofError, antichain, chain
from polyhedra.counting import bracket, search
from polyhedra.counting.count import find_bounds, interval_count, interval_count_bounds
from polyhedra.counting.minimal import minimal_suborder
from polyhedra.orders.derived import dual, suborder
from verify import read_order
from verify.count_certificate import certify_count

ABOVE_DEPTH = read_order("0102012462")
SMALL = [order for size in range(1, 8) for order in orders_of_size(size)]


def banded(seed, size, longest):
    """Intervals of a bounded length along a line. Their count is often above their depth."""
    draw = random.Random(seed)
    starts = [draw.randrange(1000) for _ in range(size)]
    return IntervalOrder([(a, a + draw.randint(0, longest)) for a in starts])


def checked_count(order):
    result = interval_count(order)
    assert certify_count(result)[2:4] == (result.count, result.count)
    assert tuple(sorted(set(lengths_by_definition(order, result.representation)))) == result.lengths
    assert {type(end) for interval in result.representation for end in interval} == {int}
    return result.count


def depth_by_definition(order):
    elements = range(1, len(order) + 1)
    before = {x: {u for u in elements if order.precedes(u, x)} for x in elements}
    after = {x: {u for u in elements if order.precedes(x, u)} for x in elements}
    depth = {}
    for x in sorted(elements, key=lambda x: len(before[x])):
        around = [depth[y] for y in depth if before[y] < before[x] and after[y] < after[x]]
        depth[x] = 1 + max(around, default=0)
    return max(depth.values())


def height(order, elements):
    """The longest chain among these elements."""
    longest = {}
    for y in sorted(elements, key=lambda y: order.intervals[y - 1]):
        longest[y] = 1 + max((longest[x] for x in longest if order.precedes(x, y)), default=0)
    return max(longest.values(), default=0)


def has_three_plus_one(order):
    elements = range(1, len(order) + 1)
    return any(
        height(
            order, [y for y in elements if not order.precedes(x, y) and not order.precedes(y, x)]
        )
        >= 3
        for x in elements
    )


def test_all_small_orders_agree_with_z3():
    assert len(SMALL) == 1307
    assert [checked_count(order) for order in SMALL] == [z3_count(order) for order in SMALL]


def test_seeded_orders_agree_with_z3():
    orders = [*random_orders(15, 20, range(8, 41)), *(banded(seed, 40, 300) for seed in range(6))]
    # Few small orders have a count above their depth, so these are picked out.
    rare = (banded(seed, 30 + seed % 11, 300) for seed in range(500))
    above = [r.order for r in map(interval_count, rare) if r.count > r.depth][:8]
    assert len(above) >= 4
    for order in [ABOVE_DEPTH, *orders, *above]:
        assert checked_count(order) == z3_count(order)


@pytest.mark.parametrize(
    ("name", "depth", "count"),
    [("medium100", 4, 5), ("medium300", 5, 5), ("dense100", 8, 9), ("dense150", 11, 12)],
)
def test_the_benchmark_orders(name, depth, count):
    """z3 finds the first three counts too; `make bench` compares them."""
    order = read_order(str(ORDERS / f"{name}.csv"))
    assert (depth_by_definition(order), checked_count(order)) == (depth, count)


def test_learned_cases_and_restarts_give_sound_proofs(monkeypatch):
    orders = [banded(seed, 90, 300) for seed in (44, 269, 322)]
    counts = [checked_count(order) for order in orders]
    monkeypatch.setattr(search, "CONFLICTS_PER_RESTART", 2)
    monkeypatch.setattr(search, "FIRST_REWARD", 2)
    monkeypatch.setattr(search, "REWARD_GROWTH", 1)
    assert [checked_count(order) for order in orders] == counts
    for order in orders:
        cases = interval_count(order).proof.cases
        assert any(case.by and len(case.at_least + case.at_most) > 1 for case in cases)


@pytest.mark.parametrize("setting", ["FIRST_TURN", "MOST_EXCESS"])
def test_the_last_search_settles_what_the_quick_ones_leave_open(monkeypatch, setting):
    """With either setting at 0, there is no first turn."""
    monkeypatch.setattr(bracket, setting, 0)
    monkeypatch.setattr(bracket.Bracket, "_descend", lambda *_: None)
    order = banded(0, 20, 300)
    count = z3_count(order)
    assert len(set(order.apex)) > count
    assert interval_count_bounds(order, at_most=count).upper == count
    assert interval_count_bounds(ABOVE_DEPTH, at_most=2).lower == 3


def test_depth_is_the_longest_nested_chain():
    for order in [*SMALL[::7], ABOVE_DEPTH, *random_orders(1, 40, range(8, 41))]:
        assert interval_count(order).depth == depth_by_definition(order)


def test_count_one_means_no_three_plus_one():
    """Scott and Suppes."""
    for order in [*SMALL, *random_orders(2, 100, range(8, 15))]:
        assert (interval_count(order).count == 1) == (not has_three_plus_one(order))


def test_height_three_has_count_two_if_its_depth_allows():
    """arXiv:2411.11133."""
    draw, seen = random.Random(3), set()
    for _ in range(400):
        # Each interval holds one of three points, so no chain has four elements.
        centres = [draw.choice([10, 20, 30]) for _ in range(draw.randint(8, 24))]
        reach = draw.randint(5, 14)
        order = IntervalOrder(
            [
                (centre - draw.randint(0, reach), centre + draw.randint(0, reach))
                for centre in centres
            ]
        )
        assert height(order, range(1, len(order) + 1)) <= 3
        result = interval_count(order)
        assert (result.count <= 2) == (result.depth <= 2)
        seen.add(result.depth)
    assert seen >= {1, 2, 3}


def test_duals_twins_and_renumbering_keep_the_count():
    draw = random.Random(4)
    for order in [ABOVE_DEPTH, *(banded(seed, 40, 300) for seed in range(10))]:
        shuffled = draw.sample([*order.intervals, *order.intervals[:5]], len(order) + 5)
        assert len({checked_count(o) for o in (order, dual(order), IntervalOrder(shuffled))}) == 1


def test_planted_lengths_are_an_upper_bound():
    draw = random.Random(5)
    for planted in [2, 3, 4] * 10:
        lengths = draw.sample(range(5, 200), planted)
        starts = [draw.randrange(600) for _ in range(50)]
        assert (
            checked_count(IntervalOrder([(a, a + draw.choice(lengths)) for a in starts])) <= planted
        )


def test_the_numbers_are_small():
    """4+1 needs the long interval to span three gaps."""
    assert interval_count(read_order("01230")).lengths == (0, 3)
    assert interval_count(ABOVE_DEPTH).lengths == (0, 2, 5)
    assert [interval_count(order).lengths for order in (chain(500), antichain(500))] == [(0,), (0,)]


def test_at_most_settles_each_number_of_lengths():
    orders = [ABOVE_DEPTH, read_order(str(ORDERS / "medium100.csv")), *SMALL[::50]]
    for order, most in product(orders, [1, 2, 3, 4, 5, 6, 9, 10**12]):
        count = interval_count(order).count
        found = interval_count_bounds(order, at_most=most)
        certify_count(found)
        assert found.lower <= count <= found.upper
        assert found.upper <= most if count <= most else most < found.lower


@pytest.mark.parametrize("most", [0, -1, 2.0, True, "2"])
def test_at_most_must_be_a_positive_int(most):
    with pytest.raises(InputError, match="at_most must be a positive int"):
        interval_count_bounds(ABOVE_DEPTH, at_most=most)


def test_every_limit_leaves_true_bounds():
    order = read_order(str(ORDERS / "medium100.csv"))
    bounds = [
        interval_count_bounds(order, limits=Limits(nodes=n)) for n in (1, 2, 3, 5, 10, 100, 1000)
    ]
    for found in bounds:
        assert certify_count(found)[2:4] == (found.lower, found.upper)
        assert found.lower <= 5 <= found.upper
    assert bounds[0].upper > bounds[-1].upper == bounds[-1].lower
    with pytest.raises(LimitError, match=r"from 5 to 15.*--max-nodes"):
        interval_count(order, limits=Limits(nodes=1))
    with pytest.raises(LimitError, match="--max-elements"):
        interval_count(order, limits=Limits(elements=99))


def test_an_unfinished_search_still_improves_the_upper_bound():
    order = banded(10, 150, 250)
    found = interval_count_bounds(order, limits=Limits(nodes=200))
    assert certify_count(found).lower < found.upper < len(set(order.apex))
    assert interval_count_bounds(order, at_most=20, limits=Limits(nodes=50)).upper <= 20


def test_when_time_is_short_the_upper_bound_comes_first():
    def upper_bounds(hurried):
        seen = []
        find_bounds(order, None, Limits(nodes=200), lambda _, upper: seen.append(upper) or hurried)
        return seen

    order = banded(10, 150, 250)
    patient, hurried = upper_bounds(False), upper_bounds(True)
    assert hurried[90] < patient[90] == len(set(order.apex))


def test_the_bounds_hold_wherever_the_work_is_abandoned():
    """An exception strikes at the nth line that runs, as one from a signal handler would."""

    class Abandoned(BaseException):
        pass

    def abandoning(lines):
        def trace(frame, event, _):
            if frame.f_code.co_filename == bracket.__file__ and next(countdown) == lines:
                raise Abandoned
            return trace

        def run(work):
            earlier = sys.gettrace()
            with suppress(Abandoned):
                sys.settrace(trace)
                work()
                finished.append(lines)
            sys.settrace(earlier)

        countdown = itertools.count()
        return run

    finished, seen = [], set()
    for lines in itertools.takewhile(lambda _: not finished, itertools.count()):
        found = find_bounds(ABOVE_DEPTH, None, Limits(), None, abandoning(lines))
        seen.add(certify_count(found)[2:4])
    assert seen == {(2, 5), (3, 5), (3, 3)}


def test_limits_may_be_floats(tmp_path):
    for size in (1e3, math.inf):
        limits = Limits(nodes=size, memory=size)
        result = interval_count(ABOVE_DEPTH, limits=limits)
        assert certify_count(result, tmp_path / "count.jsonl", limits=limits).lower == 3


def test_many_nested_pairs_meet_the_memory_limit():
    points = [(i, i) for i in range(600)]
    layers = [(i + shift, i + 450 - shift) for i in range(150) for shift in (0, 150)]
    with pytest.raises(LimitError, match=r"nested pairs.*--max-memory"):
        interval_count(IntervalOrder([*points, *layers, (0, 1)]), limits=Limits(memory=1))


def test_minimal_suborders_keep_the_count_and_can_lose_nothing():
    orders = [chain(3), ABOVE_DEPTH, read_order(str(ORDERS / "medium100.csv"))]
    for order in [*orders, *random_orders(6, 30, range(5, 41))]:
        result = interval_count(order)
        kept = minimal_suborder(result)
        assert checked_count(suborder(order, kept)) == result.count
        if result.count == 1:
            assert len(kept) == 1
            continue
        for rest in combinations(kept, len(kept) - 1):
            assert checked_count(suborder(order, rest)) < result.count


def test_a_false_result_is_not_certified():
    result = interval_count(ABOVE_DEPTH)
    lies = [
        replace(result, count=2),
        replace(result, representation=ABOVE_DEPTH.intervals[::-1]),
        replace(result, proof=replace(result.proof, cases=result.proof.cases[1:])),
    ]
    for lie in lies:
        with pytest.raises(ProofError):
            certify_count(lie)
