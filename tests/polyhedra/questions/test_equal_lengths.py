"""Equal lengths and any gap, against z3 on the definition. Each "no" is added up again."""

import random
from collections import Counter
from fractions import Fraction

import pytest
from support import lengths_by_definition, random_orders
from widest_gap import widest_gap_by_z3

from benchmarks.prescribed_lengths import made_from
from polyhedra import (
    InputError,
    IntervalOrder,
    LimitError,
    Limits,
    LinearInequality,
    ProofError,
    antichain,
    facets,
    from_ascents,
    prescribed_lengths,
    realize,
)
from polyhedra.inequality import add_up
from polyhedra.questions import conditions

THREE_PLUS_ONE = from_ascents([0, 1, 2, 0])


def random_question(draw, order):
    """Disjoint groups, which tend to hold elements of like length, and ranges near the apex."""
    size, unit = len(order), Fraction(1, draw.choice([1, 1, 2, 5]))
    elements = sorted(range(1, size + 1), key=lambda x: order.apex[x - 1] + 4 * draw.random())
    groups = []
    while len(elements) > 1:
        members = draw.randint(2, 4)
        groups += [elements[:members]] * (draw.random() < 0.8)
        del elements[:members]
    ranges, bounded = [], draw.choice([0, 0.2, 0.6])
    for length in order.apex:
        low, high = unit * (length + draw.randint(-2, 1)), unit * (length + draw.randint(1, 4))
        ranges.append(tuple(end if draw.random() < bounded else None for end in (low, high)))
    return ranges, groups


def room_in(total, ranges, groups):
    """The greatest value of the right side less the left side's lengths. It must be bounded."""
    alone = set(range(1, len(ranges) + 1)).difference(*groups)
    room = 0
    for group in [*groups, *([x] for x in alone)]:
        if amount := sum(total.coefficients[x - 1] for x in group):
            ends = (ranges[x - 1][amount > 0] for x in group)
            room += min(amount * end for end in ends if end is not None)
    return room


def kind_of_checked(order, ranges, groups, any_gap):
    found = realize(order, ranges, equal=groups, any_gap=any_gap)
    widest = widest_gap_by_z3(order, ranges, groups)
    assert bool(found) == (widest > 0 if any_gap else widest == 1)
    assert found.factor == (1 / widest if 0 < widest < 1 else None)
    if found:
        scaled = [(left / widest, right / widest) for left, right in found.representation]
        lengths = [length * widest for length in lengths_by_definition(order, scaled)]
        assert all(len({lengths[x - 1] for x in group}) == 1 for group in groups)
        for length, (low, high) in zip(lengths, ranges, strict=True):
            assert (low is None or low <= length) and (high is None or length <= high)
        return "narrow" if found.factor else "yes"
    if found.clash:
        shorter, longer = found.clash
        assert ranges[shorter - 1][1] < ranges[longer - 1][0]
        assert any({shorter, longer} <= set(group) for group in groups)
        return "clash"
    terms = found.sum or [(1, found.violated)]
    assert all(k > 0 and facet in facets(order) for k, facet in terms)
    assert found.sum or not groups
    total = add_up(terms, len(order))
    assert str(total) == str(found.violated)
    room = room_in(total, ranges, groups)
    assert room < total.constant and (room <= 0 or not any_gap)
    return "facet" if len(terms) == 1 else "sum"


def test_seeded_questions_agree_with_z3():
    draw, seen = random.Random(1), Counter()
    for seed, order in enumerate(random_orders(1, 160, range(4, 15))):
        if seed % 2:
            order = made_from((2, 3, 7), 14, 4, seed)
        seen[kind_of_checked(order, *random_question(draw, order), any_gap=seed % 4 < 2)] += 1
    assert min(seen[each] for each in ("yes", "narrow", "clash", "facet", "sum")) >= 3


def test_any_gap_alone_agrees_with_z3_and_with_the_count_s_search():
    draw, seen = random.Random(2), Counter()
    for seed in range(60):
        order, scale = made_from((1, 2, 6), 9, 3, seed), draw.choice([1, 5])
        lengths = [Fraction(2 * length + draw.randint(0, 4), scale) for length in order.apex]
        seen[kind_of_checked(order, [(length, length) for length in lengths], [], True)] += 1
        units = realize(order, [1] * len(order), any_gap=True)
        assert bool(units) == bool(prescribed_lengths(order, {1}))
    assert min(seen[each] for each in ("yes", "narrow", "facet")) >= 3


def test_a_length_may_occur_twice_in_the_sum():
    """With a = ρ2 = ρ3 = ρ9 and b = ρ5 = ρ7, one part needs b > 2a, and the other a > b."""
    order, groups = from_ascents([0, 1, 2, 3, 0, 4, 5, 6, 4]), [(2, 3, 9), (5, 7)]
    assert kind_of_checked(order, [(None, None)] * 9, groups, any_gap=True) == "sum"
    assert isinstance(realize(order, equal=groups).violated, LinearInequality)


def test_the_classes_of_a_long_order_are_found_again():
    draw = random.Random(3)
    lengths = [draw.randrange(12) for _ in range(200)]
    starts = [draw.randrange(10_000) for _ in lengths]
    order = IntervalOrder((a, a + 90 * length) for a, length in zip(starts, lengths, strict=True))
    groups = [[x for x in range(1, 201) if lengths[x - 1] == length] for length in range(12)]
    found = lengths_by_definition(order, realize(order, equal=groups).representation)
    assert len(set(zip(lengths, found, strict=True))) == 12


def test_groups_that_overlap_are_one():
    assert realize(THREE_PLUS_ONE, equal=[(1, 2), (3, 4)])
    assert not realize(THREE_PLUS_ONE, equal=[(1, 2), {3, "4"}, iter(["1", 3])])
    assert realize(THREE_PLUS_ONE, equal=[[2], [4, 4]])


@pytest.mark.parametrize(
    ("equal", "cause"),
    [
        ([2, 4], r"each item of equal must be a group of elements, as in \[\(2, 4\)\], not 2"),
        (["24"], "must be a group of elements"),
        ([[]], "a group of equal lengths has no element"),
        ([(2, 5)], "a name or a position from 1 to 4, not 5"),
        ([(2, "x")], "no element is named 'x'"),
        ([], "lengths must be a list"),
    ],
)
def test_bad_groups(equal, cause):
    with pytest.raises(InputError, match=cause):
        realize(THREE_PLUS_ONE, equal=equal)


def test_very_many_groups_meet_the_limit_on_memory():
    pairs = [(x, x + 1) for x in range(1, 600, 2)]
    with pytest.raises(LimitError, match="--max-memory"):
        realize(antichain(600), equal=pairs, limits=Limits(memory=1))


@pytest.mark.parametrize(
    ("false", "fault"),
    [
        (THREE_PLUS_ONE.intervals, "has the wrong lengths"),
        (LinearInequality(2, (0, -1, 0, 2)), "does not forbid the equal lengths"),
    ],
)
def test_a_false_answer_is_never_returned(monkeypatch, false, fault):
    monkeypatch.setattr(conditions._GroupProgram, "solve", lambda _: false)
    with pytest.raises(ProofError, match=fault):
        realize(THREE_PLUS_ONE, equal=[(2, 4)])


def test_a_false_sum_is_never_returned(monkeypatch):
    bound = facets(THREE_PLUS_ONE)[0]
    monkeypatch.setattr("polyhedra.questions.realize.split", lambda *_: ((1, bound),))
    with pytest.raises(ProofError, match="a sum of facets failed its check"):
        realize(THREE_PLUS_ONE, equal=[(2, 4)])
