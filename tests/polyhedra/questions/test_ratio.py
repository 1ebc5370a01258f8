"""`ratio`, and `realize` with ranges, against z3, published facts and the definition."""

import random
from fractions import Fraction
from itertools import product
from pathlib import Path

import pytest
import z3
from support import lengths_by_definition, orders_of_size, random_orders

from polyhedra import (
    InputError,
    IntervalOrder,
    LimitError,
    Limits,
    ProofError,
    facets,
    from_ascents,
    ratio,
    ratio_at_most,
    realize,
    schrijver_system,
)
from polyhedra.hubs.potential import one_arc_each
from polyhedra.inequality import add_up, as_linear
from polyhedra.keygraph.graph import key_graph
from verify.readers.lengths import read_lengths


def z3_allows(order, ranges, *, any_gap=False):
    solver = z3.SolverFor("QF_LRA")
    lefts, rights = (z3.RealVector(side, len(order)) for side in "lr")
    for x, y in product(range(len(order)), repeat=2):
        apart = rights[x] < lefts[y] if any_gap else rights[x] + 1 <= lefts[y]
        solver.add(apart if order.precedes(x + 1, y + 1) else lefts[y] <= rights[x])
    for left, right, (low, high) in zip(lefts, rights, ranges, strict=True):
        solver.add(low is None or right - left >= z3.RealVal(str(low)))
        solver.add(high is None or right - left <= z3.RealVal(str(high)))
    return solver.check() == z3.sat


def assert_walk_gives(order, walk, inequality):
    colours = {(x, y): colour for x, y, colour in key_graph(order)}
    arcs = list(zip(walk, walk[1:] + walk[:1], strict=True))
    blue = [x for x, y in arcs if colours[x, y] == "blue"]
    red = [y for x, y in arcs if colours[x, y] == "red"]
    assert inequality.gamma == len(blue)
    assert sorted([*blue, *inequality.right]) == sorted([*red, *inequality.left])


def longest_chain_beside_one(order):
    """The greatest k with a k+1 in the order."""
    best = 0
    for a, b in order.intervals:
        length, end = 0, -1
        for left, right in sorted(order.intervals, key=lambda ends: ends[1]):
            if left <= b and a <= right and end < left:
                length, end = length + 1, right
        best = max(best, length)
    return best


@pytest.mark.parametrize(
    ("size", "below"),
    [
        (4, [15, 15, 15]),
        (5, [52, 52, 53]),
        (6, [202, 202, 216]),
        (7, [859, 860, 994]),
        (8, [3933, 3953, 5070]),
    ],
)
def test_numbers_of_orders_and_the_theorems_of_scott_suppes_and_fishburn(size, below):
    found = {order: ratio(order) for order in orders_of_size(size)}
    bounds = (Fraction(3, 2), 2, 3)
    assert [sum(r.ratio < bound for r in found.values()) for bound in bounds] == below
    for order, answer in found.items():
        chain = longest_chain_beside_one(order)
        assert answer.attained == (chain < 3)
        for k in (2, 3):
            assert (answer.ratio < k) == (chain < k + 2)


def test_ratio_agrees_with_z3():
    for order in random_orders(1, 25, range(6, 17)):
        found = ratio(order)
        lengths = lengths_by_definition(order, found.representation)
        assert (
            found.ratio <= Fraction(max(lengths), min(lengths)) <= found.ratio * Fraction(101, 100)
        )
        if not found.attained:
            assert_walk_gives(order, found.cycle, found.inequality)
            assert len(found.inequality.left) == found.ratio * len(found.inequality.right)
        for bound in (found.ratio, found.ratio + Fraction(1, 10**9)):
            answer = ratio_at_most(order, bound)
            possible = z3_allows(order, [(1, bound)] * len(order), any_gap=True)
            assert possible == (found.attained or bound > found.ratio) == (not answer.violated)
            if possible:
                lengths = lengths_by_definition(order, answer.representation)
                assert max(lengths) <= bound * min(lengths)


def test_the_ratio_can_exceed_that_of_every_cycle_inequality():
    order = from_ascents([0, 1, 2, 3, 4, 0, 1, 4, 0])
    system = schrijver_system(order, method="lp")
    rows = [row.inequality for row in system.kept + system.dropped]
    assert max(Fraction(len(row.left), len(row.right)) for row in rows) == 2
    found = ratio(order)
    assert (found.ratio, longest_chain_beside_one(order), found.cycle.count(7)) == (3, 5, 2)
    assert_walk_gives(order, found.cycle, found.inequality)


def test_ranges_agree_with_z3():
    draw, outcomes = random.Random(2), set()
    for order in random_orders(3, 150, range(2, 13)):
        unit = draw.choice([1, Fraction(1, 2)])
        lows = [draw.choice([None, 0, unit, 2 * unit]) for _ in order.apex]
        highs = [draw.choice([None, 2 + a, 2 + a, 2 + a + unit]) for a in order.apex]
        ranges = list(zip(lows, highs, strict=True))
        answer = realize(order, ranges)
        assert z3_allows(order, ranges) == (answer.violated is None)
        outcomes.add(answer.violated is None)
        if violated := answer.violated:
            least = violated.gamma + sum(lows[x - 1] for x in violated.left)
            assert least > sum(highs[x - 1] for x in violated.right)
            assert_walk_gives(order, answer.cycle, violated)
            continue
        lengths = lengths_by_definition(order, answer.representation)
        for low, length, high in zip(lows, lengths, highs, strict=True):
            assert (low or 0) <= length <= (length if high is None else high)
    assert outcomes == {True, False}


def test_ranges_that_no_one_facet_forbids(cli):
    order = from_ascents([0, 1, 2, 3, 4, 0, 1, 4, 0])
    answer = realize(order, [(1, None)] * 8 + [8])
    assert add_up(answer.sum, 9) == as_linear(answer.violated, 9)
    assert len(answer.sum) == 2 and {facet for _, facet in answer.sum} <= set(facets(order))
    outcome = cli("realize", "012340140", "1.., " * 8 + "8")
    assert outcome.code == 1
    assert "6 + ρ2 + ρ3 + ρ4 ≤ ρ9 fails, as at best 9 > 8\nIts closed walk" in outcome.out
    assert cli("realize", "012340140", "1.., " * 8 + "9").code == 0


def test_a_negative_cycle_with_both_arcs_of_one_element():
    intervals = [(0, 0), (2, 2), (5, 7), (0, 3), (3, 4), (1, 1), (6, 6), (4, 5), (7, 7), (2, 3)]
    order, lengths = IntervalOrder(intervals), [2, 0, 4, 5, 3, 3, 3, 2, 1, 4]
    violated = realize(order, lengths).violated
    assert violated in facets(order)
    left, right = (sum(lengths[x - 1] for x in side) for side in (violated.left, violated.right))
    assert violated.gamma + left > right
    costs = {1: 5, -1: -5, 2: -1, 3: 0}
    assert one_arc_each([1, 2, -1, 3], costs) == one_arc_each([1, 3, -1, 2], costs) == [2]


@pytest.mark.parametrize(
    ("text", "lengths"),
    [
        ("a=1..3, b=2, c=*", [(1, 3), 2, None]),
        ("c = ..7/2\nb = 0.5 .. 1.5\na=1..", [(1, None), (0.5, 1.5), (None, 3.5)]),
        ("1..3 * ..2", [(1, 3), None, (None, 2)]),
        ('{"c": 0.1, "a": "7/2", "b": [1, null]}', [3.5, (1, None), Fraction(1, 10)]),
        ('[[0, 3], null, "*"]', [(0, 3), None, None]),
        ("[1, 7/2, 2]", [1, 3.5, 2]),
    ],
)
def test_lengths_and_ranges_are_read(text, lengths):
    assert read_lengths(text, IntervalOrder([(0, 0)] * 3, "abc"), None) == lengths


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("3..1, 1", "length 1: the range 3..1 is empty"),
        ("1...3, 1", "length 1, '1...3', is not a number"),
        ("1.. 3", "without spaces"),
        ("1, ..", "length 2"),
        ("a=1", "none was given for 'b'; *"),
        ('{"a": 1, "a": 2}', "'a' does not name a further element"),
        ('{"a": true, "b": 1}', "in JSON each length"),
        ('{"a": NaN, "b": 1}', "'NaN', is not a number"),
        ('{"a": 1, "b": 1', "not JSON, at line 1"),
        ("[" * 100_000, "nested too deeply"),
    ],
    ids=lambda value: value[:20],
)
def test_bad_lengths_name_their_cause(cli, text, cause):
    outcome = cli("realize", "a < b", text)
    assert (outcome.code, cause in outcome.err) == (2, True)


def test_lengths_from_a_json_file(cli):
    Path("lengths.json").write_text('{"a": 1, "b": 2}')
    assert cli("realize", "a < b", "lengths.json", "--json").json == {
        "representation": [[0, 1], [2, 4]]
    }


def test_the_command(cli):
    found = cli("ratio", "0102012462", "--json").json
    assert (found["ratio"], found["attained"], len(found["cycle"]) > 0) == (2, False, True)
    found = cli("ratio", "chain3", "--json").json
    assert (found["ratio"], found["attained"], found["cycle"]) == (1, True, None)
    codes = [cli("ratio", "0102012462", "--at-most", r).code for r in ("2", "2.001", "1/2", "1,5")]
    assert codes == [1, 0, 2, 2]
    assert cli("ratio", "chain3", "--max-elements", 2).code == 3


def test_refusals():
    order = from_ascents([0, 1])
    for ask in (
        lambda: ratio_at_most(order, 1.5),
        lambda: ratio_at_most(order, 0),
        lambda: realize(order, [(1, 2, 3), 1]),
        lambda: realize(order, [(2, 1), 1]),
    ):
        with pytest.raises(InputError):
            ask()
    with pytest.raises(LimitError):
        ratio_at_most(order, 1, limits=Limits(elements=1))


@pytest.mark.parametrize("lie", [lambda graph, _: ([0] * graph.hubs, []), lambda *_: ([], [1])])
def test_a_faulty_search_for_the_ratio_shows(cli, monkeypatch, lie):
    monkeypatch.setattr("polyhedra.questions.ratio.potential", lie)
    assert cli("ratio", "0102012462")[:2] == (1, "")
    with pytest.raises(ProofError):
        ratio(from_ascents([0, 1, 2, 0]))
