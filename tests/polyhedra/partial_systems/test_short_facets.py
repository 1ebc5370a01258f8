"""The facets with few terms, against the filtered listing and the counts of another search."""

import random
import re
from itertools import chain, product
from pathlib import Path

import pytest
from brute_force import arcs_of, assert_each_once, cycle_weights, lp_facets, zoo
from support import orders_of_size, random_orders

from benchmarks.fairness import metered
from benchmarks.zoo import write_table
from polyhedra import (
    LimitError,
    Limits,
    explain,
    facet_diagram,
    facet_system,
    facets,
    paper_family,
    random_order,
)
from polyhedra.facet_system import packed_facets, packed_rows
from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.packing import SortedInequalities
from polyhedra.inequality import list_position, terms_of
from polyhedra.limits import most_bytes
from polyhedra.partial_systems import race, sequence, short_facets
from polyhedra.partial_systems.short_facets import ShortSearch, short_advice
from polyhedra.scheduling.scheduler import Scheduler

SMALL = [order for size in range(1, 7) for order in orders_of_size(size)]
SEEDED = list(random_orders(26, 60, range(8, 22)))
UNKNOWN = "only part of the Schrijver system: {} of its facets, whose number is unknown"


def short(order, terms, element=None):
    return ShortSearch(HubGraph(order), terms, element, Limits()).finish()


def involves(row, x):
    return x in row.left + row.right


@pytest.fixture
def impatient(monkeypatch):
    """The short rows do not wait for the whole system."""

    def turns(self):
        self.work += 10**9
        yield from own_turns(self)

    own_turns = Scheduler.turns
    monkeypatch.setattr(Scheduler, "turns", turns)


@pytest.fixture
def no_diagram(monkeypatch):
    """Every order is too wide."""

    def give_up(_):
        raise facet_system.GaveUp("too wide", 1)

    monkeypatch.setattr(Scheduler, "turns", give_up)


def test_short_rows_are_the_filtered_listing():
    draw = random.Random(0)
    for order in (*SMALL, *SEEDED):
        rows = lp_facets(order) if len(order) < 6 else facets(order)
        for terms in (0, 1, 2, 3, 4, 6, len(order)):
            expected = [row for row in rows if terms_of(row) <= terms]
            assert_each_once(map(frozenset, short(order, terms)), list(map(arcs_of, expected)))
            x = draw.randint(1, len(order))
            with_x = [arcs_of(row) for row in expected if involves(row, x)]
            assert_each_once(map(frozenset, short(order, terms, x)), with_x)


@pytest.mark.parametrize(
    ("name", "counts"),
    [("uniform 300", [416, 5_627, 67_373]), ("workers 300 10", [256, 663, 1_612])],
)
def test_wide_orders_have_the_counts_of_an_independent_search(name, counts):
    assert [short(zoo(name), terms).count for terms in (2, 3, 4)] == counts


@pytest.mark.parametrize("name", ["copies 7 2 3", "copies 6 2 2", "censored 40 12", "glued 2 8 1"])
def test_twins_are_put_in_afterwards_in_every_way(name):
    order = zoo(name)
    rows = facets(order)
    for terms, x in product((2, 4, 5, len(order)), (None, 3, len(order) - 2)):
        expected = [w for w in rows if terms_of(w) <= terms and (not x or involves(w, x))]
        found = short(order, terms, x)
        assert_each_once(map(frozenset, found), list(map(arcs_of, expected)))
        assert [w for w in rows[::7] if arcs_of(w) in found] == sorted(
            set(rows[::7]) & set(expected), key=list_position
        )


def test_some_of_those_rows_have_two_twins():
    order = zoo("copies 7 2 3")
    assert any(
        len({order.intervals[abs(a) - 1] for a in row}) < len(row) for row in short(order, 5)
    )


def test_many_twins_cost_little_more_than_their_rows(cli, tmp_path):
    run = ["facets", write_table("copies 20 2 100", tmp_path), "--max-memory", 4]
    with metered(600_000):
        rows = cli(*run, "--max-terms", 2).out.splitlines()[1:]
        drawn = cli(*run, "--max-terms", 3, "--sample", 2).out.splitlines()
    assert len(set(rows)) == len(rows) == 2_000
    few = short(zoo("copies 20 2 1"), 3)
    assert ": 2 of its" in drawn[0] and len(drawn) == 3
    assert short(zoo("copies 20 2 100"), 3).count == sum(100 ** len(row) for row in few)


def test_short_rows_of_a_large_order_are_listed_as_their_codes_would_be():
    order = random_order(1_000, seed=0, longest=4)
    rows, packed = packed_rows(facet_diagram(order, max_terms=3)), packed_facets(order, Limits())
    words = [f" {x}" for x in range(1_000)]
    assert isinstance(rows, SortedInequalities) and len(rows) > 1_000
    expected = [
        (w, text) for w, text in zip(packed, packed.spelled(words), strict=True) if terms_of(w) <= 3
    ]
    assert list(zip(rows, rows.spelled(words), strict=True)) == expected


def test_short_rows_that_need_over_half_of_the_memory_are_found_alone(no_diagram):
    graph = HubGraph(zoo("workers 300 10"))
    limits = Limits(memory=short(graph.order, 4).nodes.bytes * 1.5 / 10**6)
    with pytest.raises(LimitError):
        list(ShortSearch(graph, 4, None, limits).turns(most_bytes(limits) // 2))
    assert facet_diagram(graph.order, max_terms=4, limits=limits).count == 1_612


def test_a_part_with_no_total_is_a_value_like_any_other(no_diagram):
    for order in random_orders(27, 15, range(7, 11)):
        part, rows = facet_diagram(order, max_terms=3), lp_facets(order)
        expected = {row for row in rows if terms_of(row) <= 3}
        assert_each_once(part, expected)
        assert {w for w in cycle_weights(order) if w in part} == expected
        assert_each_once(part.max_terms(9), expected)
        fewer = {row for row in expected if terms_of(row) <= 2 and involves(row, 4)}
        assert_each_once(part.involving(4).max_terms(2).involving(4), fewer)
        assert (part.total, set(part.sample(10**6))) == (None, expected)
        assert repr(part).endswith(f"{len(expected)} of an unknown number of facets>")


@pytest.mark.parametrize("walks", [False, True])
def test_a_seed_draws_the_same_short_rows_with_and_without_the_diagram(monkeypatch, request, walks):
    for module in ("polyhedra.scheduling.scheduler", sequence.__name__):
        monkeypatch.setattr(f"{module}.is_wide", lambda _: walks)

    def drawn():
        selected = facet_system.selected_facets
        parts = (selected(order, 4, x, Limits()) for order in SEEDED for x in ([], [5]))
        return [part.sample(3, seed=2) for part in parts]

    with_diagram = drawn()
    request.getfixturevalue("no_diagram")
    assert drawn() == with_diagram


def test_the_flags_combine_without_the_diagram(cli, request):
    order, draw = "0,1,2,1,0,3,2,4,2,1,5,3", random.Random(1)
    flags = [["--involving", 5], ["--involving", 9], ["--sample", 3], ["--seed", 4, "--sample", 2]]
    runs = [
        ["facets", order, "--max-terms", terms, *chain(*draw.sample(flags, k))]
        for terms in (2, 3, 4)
        for k in (0, 1, 1, 2, 2, 3)
    ]
    expected = [cli(*run, "--json").json["facets"] for run in runs]
    tables = [cli(*run, "--to", "csv").out for run in runs]
    request.getfixturevalue("no_diagram")
    for run, rows, table in zip(runs, expected, tables, strict=True):
        found, note = cli(*run, "--json").json, UNKNOWN.format(len(rows))
        assert (found["facets"], found["partial"], found["total"]) == (rows, True, None)
        assert cli(*run, "--to", "csv") == (0, table, f"schrijver: {note}\n")
        assert cli(*run, "--count") == (0, f"{len(rows)}\n", f"schrijver: {note}\n")
        counted = {"count": len(rows), "partial": True, "total": None}
        assert cli(*run, "--count", "--json").json == counted
        assert all(note in cli(*run, "--to", to).out for to in ("text", "latex", "ine", "normaliz"))
    Path("orders").write_text("0120\n")
    each = cli("facets", "orders", "--each", "--count", "--max-terms", 1)
    assert each.out == "0120\t3 of unknown\n"


def test_a_wide_order_gets_its_short_rows():
    order = zoo("workers 300 10")
    part = facet_diagram(order, max_terms=3)
    assert (part.count, part.total) == (663, None)
    assert {explain(order, row, most_points=0).verdict for row in part.sample(3)} == {"facet"}


def test_rows_too_many_to_find_one_by_one_come_from_the_diagram(monkeypatch):
    monkeypatch.setattr(race, "FACETS", race.FACETS._replace(head_start=0))
    with metered(100_000):
        part = facet_diagram(paper_family(100), max_terms=403)
    assert part.count == part.total == 3**100 + 402


def test_all_the_rows_are_not_called_a_part(impatient):
    order = zoo("shift 30 3")
    whole = facet_diagram(order)
    longest = max(map(terms_of, whole))
    assert facet_diagram(order, max_terms=longest).total == whole.count
    assert facet_diagram(order, max_terms=longest - 1).total is None


@pytest.mark.parametrize(
    ("limits", "message"),
    [
        (Limits(rows=500), r"^there are at least [\d,]+ facets with at most 5 terms .*-rows, or"),
        (Limits(memory=1), r"^finding the facets with at most 5 terms .*--max-memory, or lower"),
    ],
)
def test_limits_reach_the_short_rows(no_diagram, limits, message):
    with pytest.raises(LimitError, match=message):
        facet_diagram(zoo("uniform 100"), max_terms=5, limits=limits)


@pytest.mark.parametrize("flags", [[], ["--count"], ["--involving", "e3"], ["--sample", 5]])
def test_the_advice_for_a_wide_order_works(cli, tmp_path, flags):
    run = ["facets", write_table("uniform 100", tmp_path), "--max-memory", 1]
    outcome = cli(*run, *flags)
    assert (outcome.code, "--involving" in outcome.err, "--sample" in outcome.err) == (3, 0, 0)
    terms, count = re.search(r"facets --max-terms (\d) lists the (\d+) ", outcome.err).groups()
    assert len(cli(*run, "--max-terms", terms).out.splitlines()) == 1 + int(count)


def test_advice_names_fewer_terms_if_more_would_not_do(monkeypatch):
    graph = HubGraph(zoo("workers 300 10"))
    assert short_advice(graph, Limits()) == "facets --max-terms 3 lists the 663 shortest facets"
    fewer = "facets --max-terms 2 lists the 256 shortest facets"
    assert short_advice(graph, Limits(rows=662)) == fewer
    assert short_advice(graph, Limits(rows=5)) is None
    monkeypatch.setattr(short_facets, "WORK_ON_THE_SIDE", 15_000)
    assert short_advice(graph, Limits()) == fewer
