"""`stats`, `are_isomorphic` and `minimal_orders`, and the minimal orders in the docs."""

import json
import random
import re
from dataclasses import asdict
from itertools import count, product

import networkx
import pytest
from support import EXAMPLE, EXAMPLE_TEXT, ORDERS, ROOT, orders_of_size, random_orders

import schrijver
from benchmarks.z3_peer import z3_count
from schrijver import Limits, are_isomorphic, minimal_orders, read_order, stats, suborder


def removals(order):
    elements = range(1, len(order) + 1)
    return [suborder(order, [y for y in elements if y != x]) for x in elements if len(order) > 1]


def test_stats_has_the_figures_of_the_command(cli):
    figures = json.loads(json.dumps(asdict(stats(EXAMPLE))))
    assert figures.items() <= cli("stats", EXAMPLE_TEXT, "--json").json.items()
    assert (figures["facets"], figures["inequalities"], figures["reasons"]) == (10, 17, {})
    assert len({stats(EXAMPLE), stats(EXAMPLE)}) == 1


def test_stats_at_its_limits():
    found = stats(read_order(ORDERS / "dense100.csv"), limits=Limits(memory=1))
    assert (found.elements, found.facets, "--max-memory" in found.reasons["facets"]) == (
        100,
        None,
        True,
    )
    with pytest.raises(schrijver.LimitError, match="--max-elements"):
        stats(EXAMPLE, limits=Limits(elements=7))


def test_isomorphism_agrees_with_networkx():
    draw, orders = random.Random(1), list(random_orders(1, 40, [4, 5]))
    shuffled = [suborder(o, draw.sample(range(1, len(o) + 1), len(o))) for o in orders]
    graphs = {order: schrijver.to_networkx(order) for order in orders + shuffled}
    pairs = list(product(orders, shuffled))
    answers = [are_isomorphic(a, b) for a, b in pairs]
    assert answers == [networkx.is_isomorphic(graphs[a], graphs[b]) for a, b in pairs]
    assert len(orders) < sum(answers) < len(pairs) / 2


@pytest.mark.parametrize(
    ("lengths", "expected"),
    [({0, 1}, "010120 010130 012120 012130"), ({1, 2}, "01230 0120130"), ({1}, "0120")],
)
def test_the_minimal_orders_that_brute_force_found(lengths, expected):
    found = minimal_orders(7, lambda order: not schrijver.prescribed_lengths(order, lengths))
    assert list(found) == list(map(read_order, expected.split()))


@pytest.mark.parametrize(
    "has_property",
    [lambda order: order.magnitude == 3, lambda order: len(order) % 2, lambda order: False],
)
def test_a_property_need_not_pass_to_larger_orders(has_property):
    having = filter(has_property, (order for n in range(1, 6) for order in orders_of_size(n)))
    expected = [order for order in having if not any(map(has_property, removals(order)))]
    assert list(minimal_orders(5, has_property)) == expected


def test_minimal_orders_come_lazily_and_each_order_is_asked_about_once():
    calls = count()
    found = minimal_orders(100, lambda order: (next(calls), len(order) == 4)[1])
    assert (next(found), next(calls)) == (schrijver.antichain(4), 1 + 2 + 5 + 1)


def test_the_23_orders_in_the_docs_are_minimal_with_depth_2_and_count_3():
    page = (ROOT / "docs" / "census.md").read_text("utf-8")
    (listed,) = re.findall(r"(?ms)^```text\n(.*?)^```", page)
    orders = set(map(read_order, listed.split()))
    assert (len(orders), {len(order) for order in orders}) == (23, {10})
    for order in orders:
        assert (schrijver.interval_count(order).depth, z3_count(order)) == (2, 3)
        assert {schrijver.interval_count(part).count for part in removals(order)} == {2}
