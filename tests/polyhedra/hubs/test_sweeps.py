"""The search's three rules against outside lists, and the choice between them."""

import pytest
from brute_force import FANS, NESTED, SHIFTED, arcs_of, assert_each_once, cycle_weights
from polyhedra.hubs.facets import find_facets
from polyhedra.hubs.inequalities import find_inequalities
from support import ORDERS, REFERENCE, inequality, orders_of_size, random_orders

from benchmarks.graphillion_peer import count_facets as graphillion_count
from polyhedra import (
    IntervalOrder,
    LimitError,
    Limits,
    antichain,
    count_facets,
    dual,
    from_ascents,
    paper_family,
    random_order,
)
from polyhedra.hubs import attempt, facets, inequality_sweep
from polyhedra.hubs.graph import HubGraph
from polyhedra.plan import plan
from verify import read_order


def named(name):
    return read_order(ORDERS / f"{name}.csv")


def rows_of(order, diagram):
    return map(HubGraph(order).inequality, diagram)


def inequalities(order, limits=Limits()):  # noqa: B008
    return find_inequalities(HubGraph(order), limits)


@pytest.mark.parametrize("walks", [False, True])
def test_each_method_gives_normaliz_facets(monkeypatch, walks):
    monkeypatch.setattr(facets, "suits_the_walks", lambda _: walks)
    for record in REFERENCE:
        order = from_ascents(record["ascents"])
        found = find_facets(order, Limits())
        assert bool(found.walked) == walks
        assert_each_once(rows_of(order, found.diagram), set(map(inequality, record["facets"])))


def test_the_two_methods_agree_on_larger_orders(monkeypatch):
    for order in random_orders(11, 60, range(8, 30)):
        found = []
        for walks in (False, True):
            monkeypatch.setattr(facets, "suits_the_walks", lambda _, walks=walks: walks)
            found.append(set(map(frozenset, find_facets(order, Limits()).diagram)))
        assert found[0] == found[1]


@pytest.mark.parametrize("longest", [6, 10, 14])
def test_graphillion_counts_as_many_facets(longest):
    for size, seed in [(30, 0), (30, 1), (100, 2), (100, 3), (200, 4)]:
        order = random_order(size, seed=seed, longest=longest)
        assert count_facets(order) == graphillion_count(order.intervals)


def test_the_sweep_gives_the_weights_of_johnsons_cycles():
    for order in (*orders_of_size(6), *random_orders(12, 60, range(5, 10))):
        assert_each_once(rows_of(order, inequalities(order)), cycle_weights(order))


def test_the_trails_give_them_too(monkeypatch):
    monkeypatch.setattr("polyhedra.hubs.inequalities.WIDE", 0)
    monkeypatch.setattr("polyhedra.hubs.inequalities.FIRST_TRAILS", 10**6)
    for order in (*orders_of_size(6), *random_orders(13, 60, range(5, 10))):
        diagram, expected = inequalities(order), cycle_weights(order)
        assert_each_once(rows_of(order, diagram), expected)
        assert all(arcs_of(row) in diagram for row in expected)


@pytest.mark.parametrize("scope", ["auto", "full"])
def test_a_wide_order_with_few_inequalities_is_still_listed_in_full(monkeypatch, scope):
    """The sweep alone would meet every set of its disjoint nested cycles."""
    monkeypatch.setattr("polyhedra.hubs.inequalities.FIRST_TRAILS", 1)
    nested = ((i, 40 - i) for i in range(21))
    fans = (*((0, i) for i in range(20)), *((40 - i, 40) for i in range(20)))
    order = IntervalOrder([*nested, *fans])
    chosen = plan(order, "auto", scope, Limits(memory=3))
    assert (chosen.scope, {row.inequality for row in chosen.rows}) == ("full", cycle_weights(order))


def test_a_sweep_from_the_right_counts_as_many_inequalities():
    """The dual has the same inequalities, but quite other states."""
    for seed in range(12):
        order = random_order(40, seed=seed, longest=10)
        assert inequalities(order).count == inequalities(dual(order)).count


@pytest.mark.parametrize(
    ("order", "facet_count", "inequality_count"),
    [
        # Counted by separate trial programs; the facets also by Graphillion or the walks.
        (named("narrow60"), 374, 3_376),
        (named("narrow140"), 601_093, 139_503_584),
        (named("narrow1000"), 1_636_198_929_012, 200_455_387_736_957_751),
        (named("medium100"), 735_496_480, 623_751_300_128_972),
        (named("medium300"), 5_420_284_729, 4_711_439_150_337_794),
        # From the paper.
        (paper_family(10), 3**10 + 42, 5**10 + 42),
        (paper_family(100), 3**100 + 402, 5**100 + 402),
        (antichain(200), 200, 2**200 - 1),
    ],
)
def test_known_counts(order, facet_count, inequality_count):
    assert (count_facets(order), inequalities(order).count) == (facet_count, inequality_count)


@pytest.mark.parametrize(("order", "count"), [(NESTED, 251), (SHIFTED, 21_676_153_560), (FANS, 79)])
def test_wide_orders_are_walked_in_little_memory(order, count):
    found = find_facets(order, Limits(memory=3))
    assert (found.diagram.count, found.walked) == (count, (0,))


def test_the_other_method_takes_over(monkeypatch):
    monkeypatch.setattr(facets, "HEAD_START", 0)
    monkeypatch.setattr(facets, "suits_the_walks", lambda _: False)
    assert find_facets(NESTED, Limits()).walked == (0,)
    monkeypatch.setattr(facets, "suits_the_walks", lambda _: True)
    assert find_facets(named("medium300"), Limits()).diagram.count == 5_420_284_729


def test_each_block_has_its_own_method():
    after = ((a + 1_000, b + 1_000) for a, b in NESTED.intervals)
    order = IntervalOrder([*named("medium300").intervals, *after])
    assert count_facets(order, limits=Limits(memory=20)) == 5_420_284_729 + 251


def test_the_diagram_grows_linearly_at_bounded_width():
    sizes = [len(find_facets(paper_family(m), Limits()).diagram.choices) for m in (10, 20, 30)]
    assert sizes[2] - sizes[1] == sizes[1] - sizes[0] <= 10 * 10


@pytest.mark.parametrize("find", [find_facets, inequalities])
def test_a_hopeless_order_is_refused_long_before_the_limit(monkeypatch, find):
    held, forecast = [], attempt.Attempt.forecast
    monkeypatch.setattr(attempt, "WORK_FOR_A_FORECAST", 20_000)
    monkeypatch.setattr("polyhedra.hubs.inequalities.FEW", Limits(rows=100))
    monkeypatch.setattr(
        attempt.Attempt, "forecast", lambda self: held.append(self.search.bytes) or forecast(self)
    )
    with pytest.raises(LimitError, match=r"too wide, with 80 intervals .* 100 MB.*--max-memory"):
        find(named("dense150"), Limits(memory=100))
    assert max(held) < 30_000_000


def test_too_many_choices_of_carriers_are_a_limit(monkeypatch):
    monkeypatch.setattr(inequality_sweep, "MOST_WAYS_TO_CARRY", 1)
    with pytest.raises(LimitError, match="is too wide"):
        inequalities(named("dense20"))


@pytest.mark.parametrize(
    ("order", "limits", "scope"),
    [
        (named("narrow60"), Limits(), "full"),
        (FANS, Limits(), "full"),
        (NESTED, Limits(), "facets"),
        (paper_family(3), Limits(rows=3**3 + 14), "facets"),
        (paper_family(3), Limits(rows=3**3 + 13), "diagram"),
        (paper_family(10), Limits(memory=1), "diagram"),
        (SHIFTED, Limits(), "diagram"),
    ],
)
def test_the_scope_follows_the_counts(order, limits, scope):
    assert plan(order, "auto", "auto", limits).scope == scope
