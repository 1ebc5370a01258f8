"""The zoo's orders must not drift, since budgets and recorded counts go by their names."""

import pytest

from benchmarks import zoo
from benchmarks.targets import Bench
from polyhedra import IntervalOrder, facets
from polyhedra.orders.blocks import blocks
from verify import read_order


@pytest.mark.parametrize(
    "name", ["shift 40 8", "workers 40 10", "workers 100 4", "unit 40 10", "uniform 50"]
)
def test_orders_have_their_recorded_facets(name):
    assert len(facets(IntervalOrder(zoo.intervals_of(name)))) == zoo.FACETS[name]


@pytest.mark.parametrize(
    ("name", "intervals"),
    [
        ("universal 2", [(0, 0), (0, 1), (1, 1)]),
        ("fans 2", [(0, 0), (1, 1), (2, 2), (0, 1), (1, 2)]),
        ("nested 1", [(0, 0), (1, 1), (2, 2), (0, 2)]),
        ("copies 2 1 2", [(0, 1), (1, 2), (0, 1), (1, 2)]),
        ("shift 3 2 +point", [(0, 2), (1, 3), (2, 4), (2, 2)]),
        ("shift 3 2 +twin", [(0, 2), (1, 3), (2, 4), (1, 3)]),
    ],
)
def test_small_orders(name, intervals):
    assert zoo.intervals_of(name) == intervals


def test_censored_times_are_mostly_twins():
    assert len(set(zoo.intervals_of("censored 700 36"))) < 700 // 4


def test_glued_orders_have_twins_and_blocks_that_span_their_parts():
    orders = [IntervalOrder(zoo.glued(3, 20, seed)) for seed in range(20)]
    assert sum(len(set(order.intervals)) < len(order) for order in orders) > 10
    assert sum(max(map(len, blocks(order))) > 30 for order in orders) > 10


def test_the_last_number_is_a_seed():
    default, zero, seven = (zoo.intervals_of(f"workers 9 3 {seed}") for seed in ("", 0, 7))
    assert default == zero != seven


@pytest.mark.parametrize("name", ["", "shift", "shift 3", "shift 3 2 +pint", "lanes 3 2"])
def test_a_wrong_name_is_refused(name):
    with pytest.raises(ValueError, match="arguments"):
        zoo.intervals_of(name)


def test_a_name_stands_for_its_table(tmp_path):
    bench, name = Bench(tmp_path, runs=1), "workers 9 3 7 +twin"
    expected = IntervalOrder(zoo.intervals_of(name))
    assert read_order(bench.argument(name)).intervals == expected.intervals
    assert bench.argument("dense20").endswith("dense20.csv")
    assert bench.argument("P4") == "P4"
