"""The method and the scope that are chosen unasked."""

import pytest
from brute_force import FANS, NESTED, SHIFTED, cycle_weights, tunnel, zoo
from support import EXAMPLE, ORDERS, orders_of_size

from polyhedra import IntervalOrder, Limits, antichain, paper_family
from polyhedra.plan import plan
from verify import read_order


@pytest.mark.parametrize(
    ("order", "method", "scope"),
    [
        (EXAMPLE, "lp", "full"),
        (antichain(12), "hub", "full"),
        (antichain(500), "hub", "facets"),
        (IntervalOrder([(0, 0), (1, 1), (0, 1)] * 10), "hub", "facets"),
        (paper_family(7), "hub", "facets"),
    ],
)
def test_automatic_choices(order, method, scope):
    chosen = plan(order, "auto", "auto", Limits())
    assert (chosen.method, chosen.scope) == (method, scope)


def test_the_scope_is_full_exactly_up_to_the_limit():
    order, inequalities = paper_family(3), 5**3 + 14
    assert plan(order, "hub", "auto", Limits(rows=inequalities)).scope == "full"
    assert plan(order, "hub", "auto", Limits(rows=inequalities - 1)).scope == "facets"


@pytest.mark.parametrize(
    ("order", "limits", "scope"),
    [
        (read_order(ORDERS / "narrow60.csv"), Limits(), "full"),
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


@pytest.mark.parametrize("scope", ["auto", "full"])
def test_a_wide_order_with_few_inequalities_is_still_listed_in_full(scope):
    order = tunnel(20)
    chosen = plan(order, "auto", scope, Limits(memory=3))
    assert (chosen.scope, {row.inequality for row in chosen.rows}) == ("full", cycle_weights(order))


def test_scope_full_lists_the_weights_of_johnsons_cycles_with_or_without_a_search():
    for order in (*orders_of_size(6), zoo("shift 12 3 +point"), zoo("shift 9 2 +twin")):
        rows = plan(order, "hub", "auto", Limits()).rows
        assert {row.inequality for row in rows} == cycle_weights(order)


@pytest.mark.parametrize("name", ["shift 12 3", "workers 14 4"])
def test_one_carrier_for_each_step_needs_no_second_search(monkeypatch, name):
    monkeypatch.setattr("polyhedra.choosing.inequalities_if_few", lambda *_: pytest.fail("it ran"))
    chosen = plan(zoo(name), "hub", "auto", Limits())
    assert chosen.scope == "full"
    assert {row.inequality for row in chosen.rows} == cycle_weights(zoo(name))
