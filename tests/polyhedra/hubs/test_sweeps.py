"""The search's four rules against outside lists."""

import pytest
from brute_force import FANS, NESTED, SHIFTED, arcs_of, assert_each_once, cycle_weights, zoo
from support import ORDERS, REFERENCE, inequality, orders_of_size, random_orders

from benchmarks.graphillion_peer import count_facets as graphillion_count
from polyhedra import (
    IntervalOrder,
    Limits,
    antichain,
    count_facets,
    dual,
    from_ascents,
    paper_family,
    random_order,
)
from polyhedra.diagrams.diagram import NO_ROW, Diagram, Nodes
from polyhedra.diagrams.search import Beam, Search
from polyhedra.hubs.facet_sweep import FacetSweep
from polyhedra.hubs.graph import HubGraph, blocks_of
from polyhedra.hubs.inequality_sweep import InequalitySweep
from polyhedra.hubs.trails import Trails
from polyhedra.hubs.walks import Walks
from polyhedra.scheduling.searches import find_facets, find_inequalities
from verify import read_order


def named(name):
    return read_order(ORDERS / f"{name}.csv")


def rows_of(order, diagram):
    return map(HubGraph(order).inequality, diagram)


def inequalities(order):
    return find_inequalities(HubGraph(order), Limits()).diagram


def search_by(method, order, beam=None):
    graph, nodes, rest = HubGraph(order), Nodes(), NO_ROW
    for block in blocks_of(order):
        rule = method(graph, block)
        search = Search(rule, nodes, rest, beam and Beam(beam, rule.openness))
        for root in rule.roots:
            list(search.explore(root))
        rest = search.root
    return search


def diagram_by(method, order, beam=None):
    search = search_by(method, order, beam)
    return Diagram(search.nodes, search.root)


@pytest.mark.parametrize("method", [FacetSweep, Walks])
def test_each_method_gives_normaliz_facets(method):
    for record in REFERENCE:
        order = from_ascents(record["ascents"])
        diagram, expected = diagram_by(method, order), set(map(inequality, record["facets"]))
        assert_each_once(rows_of(order, diagram), expected)
        assert all(arcs_of(row) in diagram for row in expected)


def test_the_two_methods_agree_on_larger_orders():
    long = (random_order(60, seed=seed, longest=12) for seed in range(8))
    for order in (*random_orders(11, 60, range(8, 30)), zoo("shift 40 4 +point"), *long):
        sweep, walks = (diagram_by(method, order) for method in (FacetSweep, Walks))
        assert sweep.count == walks.count
        assert sweep.count > 20_000 or set(map(frozenset, sweep)) == set(map(frozenset, walks))


def test_the_walks_share_their_runs_among_twins_and_lose_no_row():
    # Here one twin's arc leaves no choice until the other twin's arc is taken.
    forced = IntervalOrder([(0, 0), (3, 3), (0, 1), (1, 2), (1, 2), (2, 3)])
    names = ("copies 8 2 3", "copies 7 3 2", "censored 40 12", "glued 2 8 1", "glued 2 8 2")
    for order in (forced, *map(zoo, names)):
        sweep, walks = (diagram_by(method, order) for method in (FacetSweep, Walks))
        assert_each_once(map(frozenset, walks), list(map(frozenset, sweep)))


@pytest.mark.parametrize("name", ["shift 100 30", "workers 40 6", "fans 30", "unit 50 6"])
def test_taking_the_far_hubs_as_one_changes_no_state(name):
    """If it left more arcs free, walks would part that could have merged."""

    class OneByOne(Walks):
        def __init__(self, graph, block):
            super().__init__(graph, block)
            self._joined = [2 * block.first] * len(self._joined)

    assert search_by(Walks, zoo(name)).states == search_by(OneByOne, zoo(name)).states


@pytest.mark.parametrize("method", [FacetSweep, Walks, InequalitySweep])
def test_a_beam_finds_only_true_rows_and_each_once(method):
    shortfall = 0
    for order in (zoo("universal 4"), zoo("shift 16 4"), *random_orders(14, 20, range(10, 16))):
        some, every = (list(map(frozenset, diagram_by(method, order, beam))) for beam in (1, None))
        assert len(set(some)) == len(some) and set(some) <= set(every)
        shortfall += len(every) - len(some)
    assert shortfall


@pytest.mark.parametrize("longest", [6, 10, 14])
def test_graphillion_counts_as_many_facets(longest):
    for size, seed in [(30, 0), (30, 1), (100, 2), (100, 3), (200, 4)]:
        order = random_order(size, seed=seed, longest=longest)
        assert count_facets(order) == graphillion_count(order.intervals)


@pytest.mark.parametrize("method", [InequalitySweep, Trails])
def test_each_method_gives_the_weights_of_johnsons_cycles(method):
    for order in (*orders_of_size(6), *random_orders(12, 60, range(5, 10))):
        assert_each_once(rows_of(order, diagram_by(method, order)), cycle_weights(order))


@pytest.mark.parametrize("name", ["shift 60 5", "workers 30 10"])
def test_the_trails_have_no_dead_end_where_each_step_has_one_carrier(name):
    search = search_by(Trails, zoo(name))
    assert search.states <= 3 * search.rows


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
    found = find_facets(HubGraph(order), Limits(memory=3))
    assert (found.diagram.count, found.walked) == (count, (0,))


def test_the_diagram_grows_linearly_at_bounded_width():
    sizes = [len(diagram_by(FacetSweep, paper_family(m)).choices) for m in (10, 20, 30)]
    assert sizes[2] - sizes[1] == sizes[1] - sizes[0] <= 10 * 10
