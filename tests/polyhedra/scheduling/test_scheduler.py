"""How the rules share the work and the memory, and when an order is given up."""

import gc
import tracemalloc
import weakref
from itertools import islice

import pytest
from brute_force import NESTED, zoo

from benchmarks.fairness import SEARCHES, metered, spent
from benchmarks.named import order_named
from benchmarks.zoo import FACETS as ZOO_FACETS
from benchmarks.zoo import intervals_of
from polyhedra import IntervalOrder, LimitError, Limits, count_facets, paper_family
from polyhedra.diagrams.diagram import Nodes
from polyhedra.diagrams.search import Search
from polyhedra.hubs import inequality_sweep
from polyhedra.hubs.facet_sweep import FacetSweep
from polyhedra.hubs.graph import HubGraph, blocks_of
from polyhedra.hubs.walks import Walks
from polyhedra.scheduling import attempt, scheduler
from polyhedra.scheduling.attempt import Attempt, Scout
from polyhedra.scheduling.policy import FACETS, FOR_FACETS, FOR_INEQUALITIES, INEQUALITIES
from polyhedra.scheduling.scheduler import Scheduler
from polyhedra.scheduling.searches import find_facets, find_inequalities, inequalities_if_few

NO_HEAD_START = FACETS._replace(head_start=0, for_each_point=0)


def named(name):
    return HubGraph(order_named(name))


@pytest.fixture(autouse=True)
def meter():
    """A search that would never end fails its test instead."""
    with metered(3_000_000) as running:
        yield running


@pytest.fixture
def attempts(monkeypatch, meter):
    """All that have had a turn."""
    seen, take_turn = {}, Attempt.take_turn
    with monkeypatch.context() as patch:
        patch.setattr(Attempt, "take_turn", lambda self: take_turn(seen.setdefault(self, self)))
        yield seen


def finished(graph, policy, limits=Limits()):  # noqa: B008
    running = Scheduler(graph, policy, limits)
    list(running.turns())
    return running


@pytest.fixture
def no_head_start(monkeypatch):
    for purpose, policy in FOR_FACETS.items():
        monkeypatch.setitem(FOR_FACETS, purpose, policy._replace(head_start=0, for_each_point=0))


def despair(monkeypatch, *rules):
    """The forecasts of these rules pass every limit, from their third point on."""
    monkeypatch.setattr(attempt, "PATIENCE", 0)
    for rule in rules:
        monkeypatch.setattr(rule, "forecast", staticmethod(lambda *_: 10**12))


@pytest.mark.parametrize("search", SEARCHES)
def test_the_work_keeps_its_bound_on_glued_orders(search):
    seeds = range(3 * SEARCHES.index(search), 3 * SEARCHES.index(search) + 3)
    measured = [spent(named(f"glued 3 16 {seed}"), search, 100, 20_000) for seed in seeds]
    assert any(measured)
    assert all(each.work <= each.bound for each in measured if each)


@pytest.mark.parametrize(
    ("better", "intervals"),
    [
        # In each, the other rule is the cheaper one at first, and so it leads.
        (
            FacetSweep,
            [
                *intervals_of("shift 14 6"),
                *((a + 19, b + 19) for a, b in zoo("workers 150 4").intervals),
            ],
        ),
        (
            Walks,
            [
                *intervals_of("shift 20 1"),
                *((a + 20, b + 20) for a, b in intervals_of("nested 20")),
            ],
        ),
    ],
    ids=["the sweep", "the walks"],
)
def test_a_false_forecast_does_not_starve_the_better_rule(monkeypatch, better, intervals):
    despair(monkeypatch, better)
    graph = HubGraph(IntervalOrder(intervals))
    (block,) = blocks_of(graph.order)
    alone = Attempt(better, graph, block)
    while not alone.diagram:
        alone.take_turn()
    done = finished(graph, NO_HEAD_START, Limits(rows=1))
    assert done.found.walked == ((0,) if better is Walks else ())
    assert 4 * alone.work < done.work < 7 * alone.work


def test_a_rule_that_was_crowded_out_starts_again_when_its_rival_fails(attempts):
    found = finished(named("workers 60 5"), NO_HEAD_START, Limits(memory=0.5)).found
    first, second = (each for each in attempts if each.rule is FacetSweep and type(each) is Attempt)
    assert found.diagram.count == count_facets(zoo("workers 60 5"))
    assert second.diagram and not first.diagram


@pytest.mark.parametrize("policy", [FACETS, INEQUALITIES, FOR_INEQUALITIES["list"]])
def test_the_rows_known_are_never_too_many_and_include_the_blocks_that_are_done(policy):
    one = intervals_of("shift 30 4")
    graph = HubGraph(IntervalOrder([*one, *((a + 99, b + 99) for a, b in one)]))
    running = Scheduler(graph, policy._replace(head_start=0, for_each_point=0), Limits())
    known = [running.rows for _ in running.turns()]
    rows = count_facets(IntervalOrder(one))
    assert known == sorted(known) and rows < known[-1] <= running.rows == 2 * rows


def test_the_other_rule_takes_over(monkeypatch):
    monkeypatch.setattr(scheduler, "is_wide", lambda _: False)
    assert finished(HubGraph(NESTED), NO_HEAD_START).found.walked == (0,)
    monkeypatch.setattr(scheduler, "is_wide", lambda _: True)
    assert finished(named("medium300"), NO_HEAD_START).found.diagram.count == 5_420_284_729


def test_each_block_has_its_own_rule():
    after = ((a + 1_000, b + 1_000) for a, b in NESTED.intervals)
    order = IntervalOrder([*named("medium300").order.intervals, *after])
    found = find_facets(HubGraph(order), Limits(memory=20))
    assert found.diagram.count == 5_420_284_729 + 251
    assert found.walked == (order.magnitude - NESTED.magnitude,)


@pytest.mark.parametrize("policy", [FACETS, FOR_INEQUALITIES["list"]])
@pytest.mark.parametrize("name", ["shift 100 5", "shift 40 8", "workers 40 10"])
def test_the_work_follows_the_rows(name, policy):
    """The key graphs of these orders have no cycles but those of the facets."""
    done = finished(named(name), policy)
    assert done.found.diagram.count == ZOO_FACETS[name]
    assert done.work <= 100 * ZOO_FACETS[name]


def test_no_forecast_refuses_a_system_that_fits_the_list(monkeypatch, no_head_start):
    despair(monkeypatch, FacetSweep, Walks)
    graph, count = named("shift 40 8"), ZOO_FACETS["shift 40 8"]
    assert find_facets(graph, Limits(rows=count), "certify").diagram.count == count
    with pytest.raises(LimitError, match="by a forecast"):
        find_facets(graph, Limits(rows=count // 2), "certify")


def test_walks_too_long_for_a_checker_are_still_counted(no_head_start):
    graph, limits = named("uniform 50"), Limits(memory=12, rows=1_000)
    assert find_facets(graph, limits).diagram.count == ZOO_FACETS["uniform 50"]
    with pytest.raises(LimitError, match="by a forecast"):
        find_facets(graph, limits, "certify")


def test_a_refusal_for_memory_that_ran_out_names_no_forecast():
    with pytest.raises(LimitError, match=r"one point: the searches would need more than the 0.01"):
        find_facets(named("dense50"), Limits(memory=0.01))


def test_finished_states_are_freed():
    assert count_facets(zoo("shift 100 6"), limits=Limits(memory=8)) == ZOO_FACETS["shift 100 6"]


@pytest.mark.parametrize("find", [find_facets, find_inequalities])
def test_a_hopeless_order_is_refused_long_before_the_limit(monkeypatch, attempts, find):
    monkeypatch.setattr(attempt, "PATIENCE", 20_000)
    with pytest.raises(LimitError, match=r"with 80 intervals .* forecast.* 300 MB of --max-memory"):
        find(named("dense150"), Limits(memory=300, rows=2_000))
    assert sum(each.bytes for each in attempts) < 150_000_000


@pytest.mark.parametrize(("rule", "name"), [(FacetSweep, "workers 300 10"), (Walks, "dense150")])
def test_each_rule_foresees_its_growth(monkeypatch, rule, name):
    """Without its forecast it would stay hopeful for several times as long."""
    monkeypatch.setattr(attempt, "PATIENCE", 20_000)
    graph = named(name)
    running = Attempt(rule, graph, *blocks_of(graph.order))
    while FACETS.needs(running) < 100_000_000:
        running.take_turn()
    assert running.work < 60_000


def test_there_is_no_forecast_beyond_the_last_point(monkeypatch):
    monkeypatch.setattr(attempt, "PATIENCE", 0)
    monkeypatch.setattr("polyhedra.diagrams.search.TURN", 1)
    assert count_facets(paper_family(2)) == 3**2 + 10


@pytest.mark.parametrize("rule", [FacetSweep, Walks])
def test_twins_are_paid_for_but_not_overpaid(rule):
    """A state and its moves take about the time of a unit of work, however many moves it has."""
    graph = named("censored 700 36")
    running = rule(graph, *blocks_of(graph.order))
    search = Search(running, Nodes())
    pauses = (pause for root in running.roots for pause in search.explore(root))
    steps = [search.steps for _ in islice(pauses, 100)]
    assert steps[-1] < 100 * 1_000
    assert search.steps // 3 < running.work < 8 * search.steps


@pytest.mark.parametrize("name", ["uniform 60", "workers 300 10", "censored 300 30"])
def test_the_real_peak_passes_the_limit_by_no_more_than_a_turn(name):
    graph = named(name)
    tracemalloc.start()
    try:
        with pytest.raises(LimitError):
            find_facets(graph, Limits(memory=2))
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak <= 3_000_000


@pytest.mark.parametrize("name", ["dense30", "dense40", "fans 100", "unit 40 12"])
def test_a_scout_soon_shows_that_there_are_many_inequalities(attempts, name):
    assert inequalities_if_few(named(name), Limits(), 10**9, 20_000) is None
    assert sum(each.work for each in attempts) < 800_000


def test_a_scout_that_pays_dearly_for_its_rows_does_not_lead(attempts):
    assert inequalities_if_few(named("workers 54 20 4 +point"), Limits(), 10**9, 20_000)
    scouting = sum(each.work for each in attempts if isinstance(each, Scout))
    assert 0 < 4 * scouting < max(each.work for each in attempts)


def test_no_scout_runs_while_the_leader_is_hopeful(attempts):
    find_facets(named("universal 9"), Limits(), "certify")
    assert len(attempts) == 2 and not any(isinstance(each, Scout) for each in attempts)


def test_a_count_of_many_inequalities_is_left_to_the_sweep(attempts):
    """On a dense order the trails pass the first points more cheaply, and then fall behind."""
    assert find_inequalities(named("uniform 40"), Limits()).diagram.count == 38_458
    sweep, trails = attempts
    assert sweep.diagram and trails.work < 2 * sweep.work


def test_too_many_choices_of_carriers_leave_the_trails(monkeypatch):
    graph = named("dense20")
    expected = find_inequalities(graph, Limits()).diagram.count
    inequality_sweep._carried.cache_clear()
    monkeypatch.setattr(inequality_sweep, "MOST_WAYS_TO_CARRY", 1)
    found = find_inequalities(graph, Limits())
    assert (found.diagram.count, found.walked) == (expected, (0,))


@pytest.mark.parametrize("kind", [FACETS, INEQUALITIES])
def test_the_states_are_freed_without_the_garbage_collector(kind, monkeypatch):
    """The limit on memory counts a dropped rule as gone, and gives all of it to the checker."""
    searches = []

    class Watched(attempt.Search):
        def __init__(self, *arguments, **options):
            super().__init__(*arguments, **options)
            searches.append(weakref.ref(self))

    monkeypatch.setattr(attempt, "Search", Watched)
    gc.disable()
    try:
        policy = kind._replace(head_start=0, for_each_point=0, wants_a_bound=True)
        finished(named("shift 40 6"), policy)
        held = [search for search in searches if search()]
    finally:
        gc.enable()
    assert len(searches) > 2
    assert held == []
