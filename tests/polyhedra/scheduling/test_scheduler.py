"""How the rules share the work and the memory, and when an order is given up."""

import gc
import tracemalloc
import weakref

import pytest
from brute_force import NESTED, zoo
from support import ORDERS

from benchmarks.zoo import FACETS as ZOO_FACETS
from polyhedra import IntervalOrder, LimitError, Limits, count_facets
from polyhedra.hubs import inequality_sweep
from polyhedra.hubs.graph import HubGraph
from polyhedra.scheduling import attempt, scheduler
from polyhedra.scheduling.attempt import Attempt, Scout
from polyhedra.scheduling.scheduler import FACETS, INEQUALITIES, Scheduler
from polyhedra.scheduling.searches import find_facets, find_inequalities, inequalities_if_few
from verify import read_order


def named(name):
    return HubGraph(zoo(name) if " " in name else read_order(ORDERS / f"{name}.csv"))


@pytest.fixture
def attempts(monkeypatch):
    """All that have had a turn."""
    seen, take_turn = {}, Attempt.take_turn
    monkeypatch.setattr(Attempt, "take_turn", lambda self: take_turn(seen.setdefault(self, self)))
    return seen


def finished(graph, kind, **options):
    running = Scheduler(graph, kind, Limits(), **options)
    list(running.turns())
    return running


def test_the_other_rule_takes_over(monkeypatch):
    no_head_start = FACETS._replace(head_start=0, for_each_point=0)
    monkeypatch.setattr(scheduler, "FACETS", no_head_start)
    monkeypatch.setattr(scheduler, "is_wide", lambda _: False)
    assert finished(HubGraph(NESTED), no_head_start).found.walked == (0,)
    monkeypatch.setattr(scheduler, "is_wide", lambda _: True)
    assert finished(named("medium300"), no_head_start).found.diagram.count == 5_420_284_729


def test_each_block_has_its_own_rule():
    after = ((a + 1_000, b + 1_000) for a, b in NESTED.intervals)
    order = IntervalOrder([*named("medium300").order.intervals, *after])
    found = find_facets(HubGraph(order), Limits(memory=20))
    assert found.diagram.count == 5_420_284_729 + 251
    assert found.walked == (order.magnitude - NESTED.magnitude,)


@pytest.mark.parametrize("kind", [FACETS, INEQUALITIES])
@pytest.mark.parametrize("name", ["shift 100 5", "shift 40 8", "workers 40 10"])
def test_the_work_follows_the_rows(name, kind):
    """The key graphs of these orders have no cycles but those of the facets."""
    done = finished(named(name), kind, wants_a_bound=kind is INEQUALITIES)
    assert done.found.diagram.count == ZOO_FACETS[name]
    assert done.work <= 100 * ZOO_FACETS[name]


def test_no_forecast_refuses_a_system_that_fits_the_list(monkeypatch):
    monkeypatch.setattr(Attempt, "forecast", lambda *_: 10**12)
    graph, count = named("shift 40 8"), ZOO_FACETS["shift 40 8"]
    assert find_facets(graph, Limits(rows=count), "certify").diagram.count == count
    with pytest.raises(LimitError, match="by a forecast"):
        find_facets(graph, Limits(rows=count // 2), "certify")


def test_walks_too_long_for_a_checker_are_still_counted():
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
    monkeypatch.setattr(attempt, "WORK_FOR_A_FORECAST", 20_000)
    with pytest.raises(LimitError, match=r"with 80 intervals .* forecast.* 300 MB of --max-memory"):
        find(named("dense150"), Limits(memory=300, rows=2_000))
    assert sum(each.bytes for each in attempts) < 150_000_000


@pytest.mark.parametrize("name", ["uniform 60", "workers 300 10"])
def test_the_real_peak_passes_the_limit_by_no_more_than_a_turn(name):
    graph = named(name)
    tracemalloc.start()
    try:
        with pytest.raises(LimitError):
            find_facets(graph, Limits(memory=3))
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak <= 4_500_000


@pytest.mark.parametrize("name", ["dense30", "dense40", "fans 100", "unit 40 12"])
def test_a_scout_soon_shows_that_there_are_many_inequalities(attempts, name):
    assert inequalities_if_few(named(name), Limits(), 10**9, 20_000) is None
    assert sum(each.work for each in attempts) < 600_000


def test_a_scout_that_pays_dearly_for_its_rows_does_not_lead(attempts):
    assert inequalities_if_few(named("workers 54 20 4 +point"), Limits(), 10**9, 20_000)
    assert sum(each.work for each in attempts if isinstance(each, Scout)) < 50_000


def test_no_scout_runs_while_the_leader_is_hopeful(attempts):
    find_facets(named("workers 60 8"), Limits(), "certify")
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
        no_head_start = kind._replace(head_start=0, for_each_point=0)
        finished(named("shift 40 6"), no_head_start, wants_a_bound=True)
        held = [search for search in searches if search()]
    finally:
        gc.enable()
    assert len(searches) > 2
    assert held == []
