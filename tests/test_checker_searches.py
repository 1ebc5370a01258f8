"""The checker's two searches against outside lists, and the effort that they take."""

from types import SimpleNamespace

import pytest
from support import ORDERS, REFERENCE, SECOND, inequality, random_orders
from tampering import certificate, checked, refusal

from polyhedra import Inequality, IntervalOrder, chain, facets, from_ascents, paper_family
from polyhedra.keygraph.graph import cycles_in, key_arcs, weight
from verify import checker, read_order
from verify.checker import Budget, CheckError, FacetSearch, HubGraph, TrailSearch


class Counter:
    """Stands in for a budget. A search that has gone astray fails rather than hangs."""

    def __init__(self):
        self.steps = 0

    def spend(self):
        self.steps += 1
        assert self.steps < 20_000


def values(graph, found):
    rows = map(graph.inequality_of, found)
    return [Inequality(row.gamma, tuple(row.left), tuple(row.right)) for row in rows]


def chordless_cycles(order, counter=None):
    graph = HubGraph(order.intervals)
    return values(graph, FacetSearch(graph, counter or Counter()).cycles())


def closed_trails(order, counter=None):
    graph = HubGraph(order.intervals)
    search = TrailSearch(graph, counter or Counter())
    return values(graph, (arcs for pair in graph.starts() for arcs in search.closed_trails(*pair)))


def assert_each_once(found, expected):
    assert (set(found), len(found)) == (expected, len(expected))


def test_the_chordless_cycles_are_normaliz_facets():
    for record in REFERENCE:
        found = chordless_cycles(from_ascents(record["ascents"]))
        assert_each_once(found, set(map(inequality, record["facets"])))


def test_the_chordless_cycles_of_larger_orders():
    for order in (paper_family(3), *random_orders(3, 30, range(8, 22))):
        assert_each_once(chordless_cycles(order), set(facets(order)))


@pytest.mark.parametrize("sequence", ["0102120", "012103242", "01220223", "0101201230", "0000"])
def test_the_closed_trails_are_the_weights_of_johnsons_cycles(sequence):
    order = from_ascents(map(int, sequence))
    expected = {weight(order, cycle) for cycle in cycles_in(key_arcs(order))}
    assert_each_once(closed_trails(order), expected)


def test_the_closed_trails_of_random_orders():
    for order in random_orders(4, 40, range(5, 10)):
        expected = {weight(order, cycle) for cycle in cycles_in(key_arcs(order))}
        assert_each_once(closed_trails(order), expected)


def test_a_carrier_is_found_along_a_path_of_any_length():
    """Element x has its ends at steps x − 1 and x, and carries the first. Only 4 is spare."""
    search = TrailSearch(
        SimpleNamespace(last=5, end_steps={x: [x - 1, x] for x in range(1, 5)}), None
    )
    carriers = {1: 1, 2: 2, 3: 3}
    assert search.one_more_carrier(carriers, 0, 0) == {1: 0, 2: 1, 3: 2, 4: 3}
    assert search.one_more_carrier(carriers, 0, 1 << 4) is None
    assert carriers == {1: 1, 2: 2, 3: 3}


@pytest.mark.parametrize(
    ("search", "order", "most"),
    [
        (chordless_cycles, read_order(ORDERS / "dense20.csv"), 136),
        (chordless_cycles, paper_family(4), 134),
        (chordless_cycles, chain(40), 40),
        (closed_trails, SECOND, 342),
        (closed_trails, from_ascents([0, 1, 0, 1, 2, 0, 1, 2, 3, 0]), 81),
        (closed_trails, from_ascents([0, 0, 1, 0, 0, 1, 1]), 90),
        (closed_trails, chain(40), 79),
    ],
)
def test_pruning_does_not_weaken(search, order, most):
    """Steps are limited, so a search that took more could leave a true certificate undecided."""
    counter = Counter()
    search(order, counter)
    assert counter.steps <= most


def test_paths_that_agree_share_their_forks(monkeypatch):
    calls, real = [], FacetSearch.runs
    monkeypatch.setattr(FacetSearch, "runs", lambda *given: calls.append(given) or real(*given))
    assert len(chordless_cycles(paper_family(6))) == 3**6 + 26
    assert len(calls) <= 68
    monkeypatch.setattr(checker, "REMEMBERED_FORKS", 1)
    assert len(chordless_cycles(paper_family(6))) == 3**6 + 26
    assert len(calls) > 3**6


def test_a_search_near_the_left_of_a_long_order_stays_there():
    class Watched(list):
        def __getitem__(self, number):
            tails.append(super().__getitem__(number).tail)
            return super().__getitem__(number)

    tails, graph = [], HubGraph(IntervalOrder((x, x + 2) for x in range(100)).intervals)
    graph.arcs = Watched(graph.arcs)
    assert len(list(FacetSearch(graph, Counter()).cycles())) == 194
    assert len(tails) < 100 * 100


def test_the_budget_is_as_documented():
    budget = Budget(2, SimpleNamespace(kept=range(3), dropped=range(4)))
    for _ in range(2 * 5_000 + 7 * 100):
        budget.spend()
    with pytest.raises(CheckError):
        budget.spend()


def test_running_out_of_steps_is_not_a_pass(monkeypatch):
    """With no steps but one for each row, the facets are found and the other rows are not."""
    monkeypatch.setattr(checker, "STEPS_PER_ROW", 1)
    records = certificate(SECOND)
    reason = f"line {len(records)}: the search for missing rows ran out; raise --max-memory"
    assert refusal(records, max_memory=0) == refusal(records, max_memory=-1) == (3, reason)
    assert checked(records, max_memory=1).dropped


@pytest.mark.parametrize("over", [[], [(0, 299)], [(0, 299)] * 3, [(0, 200), (100, 299)]])
def test_a_chain_under_long_intervals_takes_linear_work(over):
    class Watched(list):
        def __getitem__(self, number):
            looks.append(number)
            return super().__getitem__(number)

    order = IntervalOrder([*chain(300).intervals, *over])
    looks, graph = [], HubGraph(order.intervals)
    graph.arcs = Watched(graph.arcs)
    assert set(values(graph, FacetSearch(graph, Counter()).cycles())) == set(facets(order))
    assert len(looks) < 30 * 300


def test_every_arc_into_a_dead_end_is_stuck():
    graph = HubGraph([(0, 0), (1, 1), (1, 1), (2, 2)])
    gap = checker.Path(hub=1, taken=0, free=graph.leaving[1])
    # A step and two outer arcs leave the first gap, and no other arc is free.
    assert FacetSearch(graph, Counter()).stuck(gap, 0) == graph.step[1] | sum(graph.outer)
