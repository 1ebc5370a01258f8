"""Drawn cycle inequalities, against Johnson's cycles and the LP method."""

import pytest
from brute_force import assert_each_once, cycle_weights, lp_facets, zoo
from support import EXAMPLE, orders_of_size, random_orders

from polyhedra import (
    InputError,
    LimitError,
    Limits,
    antichain,
    explain,
    paper_family,
    schrijver_system,
)
from polyhedra.hubs.graph import HubGraph
from polyhedra.inequality import add_up, as_linear, terms_of
from polyhedra.keygraph.graph import weight
from polyhedra.partial_systems import draws
from polyhedra.partial_systems.draws import draw_inequalities

WIDE = zoo("uniform 100")


def drawn(order, seed=0):
    return draw_inequalities(HubGraph(order), seed, Limits())


def test_a_small_order_gives_all_that_it_has_or_else_200():
    for order in (*orders_of_size(2), *random_orders(28, 5, range(5, 9)), antichain(8)):
        rows, every = drawn(order), cycle_weights(order)
        assert set(rows) <= every
        assert len(set(rows)) == len(rows) == min(len(every), 200)


def test_the_search_finds_what_the_walks_miss(monkeypatch):
    monkeypatch.setattr(draws, "WALKS_FOR_A_DRAW", 0)
    assert_each_once(drawn(EXAMPLE), cycle_weights(EXAMPLE))


def test_a_sample_keeps_the_facets_and_drops_the_rest_with_their_sums():
    for order in (*random_orders(29, 3, range(7, 9)), paper_family(3)):
        sample = schrijver_system(order, scope="sample")
        kept = {row.inequality for row in sample.kept}
        assert kept <= lp_facets(order)
        assert all(weight(order, row.cycle) == row.inequality for row in sample.kept)
        for row in sample.dropped:
            assert row.inequality not in lp_facets(order)
            assert {term for _, term in row.sum} <= kept
            assert add_up(row.sum, len(order)) == as_linear(row.inequality, len(order))


@pytest.mark.parametrize("name", ["uniform 300", "workers 300 10", "unit 300 20", "universal 16"])
def test_a_wide_order_gives_200_rows_of_varied_lengths(name):
    rows = drawn(zoo(name))
    sizes = set(map(terms_of, rows))
    assert len(set(rows)) == 200
    assert (min(sizes) <= 2, max(sizes) >= 15, len(sizes) >= 12) == (True, True, True)


def test_a_seed_chooses_the_rows():
    first, again, other = (schrijver_system(WIDE, scope="sample", seed=n) for n in (0, 0, 1))
    assert schrijver_system(WIDE, scope="sample") == first == again != other
    for row, verdict in (first.kept[-1], "facet"), (first.dropped[-1], "implied"):
        assert explain(WIDE, row.inequality, most_points=0).verdict == verdict


def test_long_rows_are_fewer(monkeypatch):
    every = drawn(WIDE)
    monkeypatch.setattr(draws, "MOST_STEPS", 500)
    fewer = drawn(WIDE)
    assert 0 < len(fewer) < 100 and fewer == every[: len(fewer)]


def test_a_sample_says_that_it_is_one():
    sample = schrijver_system(EXAMPLE, scope="sample")
    assert repr(sample) == "<SchrijverSystem of 8 elements: a sample, 10 kept, 7 dropped>"
    assert (sample.scope, sample._repr_latex_()[:22]) == ("sample", "A sample of the facets")


def test_what_a_sample_cannot_do():
    with pytest.raises(LimitError, match=r"^the sample has 17 rows .*--max-rows$"):
        schrijver_system(EXAMPLE, scope="sample", limits=Limits(rows=16))
    with pytest.raises(InputError, match="cannot give scope sample"):
        schrijver_system(EXAMPLE, scope="sample", method="lp")
