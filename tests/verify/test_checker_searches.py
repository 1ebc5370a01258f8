"""The checker's four rules against outside lists, the effort that they take, and their turns."""

import json
from collections import Counter
from random import Random

import networkx
import pytest
from brute_force import (
    BOTTLENECK,
    FANS,
    NESTED,
    SHIFTED,
    arcs_of,
    assert_each_once,
    cycle_weights,
    lp_facets,
    tunnel,
    zoo,
)
from support import DATA, ORDERS, REFERENCE, SECOND, inequality, orders_of_size, random_orders
from tampering import certificate, checked, refusal, renumbered

from polyhedra import IntervalOrder, Limits, antichain, chain, facets, from_ascents, paper_family
from verify import check_certificate, checker, read_order
from verify.checker import (
    CheckError,
    Count,
    FacetSweep,
    Header,
    InequalitySweep,
    Trails,
    Walks,
    blocks,
    count_rows,
)

RULES = [FacetSweep, Walks, InequalitySweep, Trails]
ROOM = 10**9
DENSE20 = read_order(ORDERS / "dense20.csv")
NARROW60 = read_order(ORDERS / "narrow60.csv")
#: A wide part, then one that only a long interval joins to it, so that the far hubs are not one.
JOINED_LATE = IntervalOrder(
    [*((i, i + 2) for i in range(12)), *((i, i + 3) for i in range(15, 30)), (5, 28)]
)


def counts(rule, order, most=10**30, remembers=False):
    found = [Count(rule, block, most, ROOM, remembers) for block in blocks(order.intervals)]
    assert all(count.ends_in_a_turn(300_000) for count in found), "the search has gone astray"
    return found


def total(found):
    return sum(count.rows for count in found)


def assert_finds(rule, order, rows):
    found = counts(rule, order, remembers=True)
    names = (frozenset(names) - {0} for count in found for names in count.remembered())
    assert_each_once(names, set(map(arcs_of, rows)))
    assert total(found) == len(rows)


def largest_block(order):
    return max(blocks(order.intervals), key=lambda block: len(block.intervals))


def header(scope, walked):
    return Header(scope, [], [], walked)


@pytest.mark.parametrize("rule", [FacetSweep, Walks])
def test_the_chordless_cycles_are_normaliz_facets(rule):
    for record in REFERENCE:
        assert_finds(rule, from_ascents(record["ascents"]), set(map(inequality, record["facets"])))


@pytest.mark.parametrize("rule", [FacetSweep, Walks])
def test_the_chordless_cycles_of_larger_orders(rule):
    for order in (paper_family(3), JOINED_LATE, *random_orders(3, 30, range(8, 22))):
        assert_finds(rule, order, facets(order))


@pytest.mark.parametrize("rule", [InequalitySweep, Trails])
def test_the_cycle_inequalities_are_the_weights_of_johnsons_cycles(rule):
    named = (from_ascents(map(int, text)) for text in ("0102120", "012103242", "0101201230"))
    for order in (*named, *orders_of_size(6), *random_orders(4, 40, range(5, 10))):
        assert_finds(rule, order, cycle_weights(order))


def test_a_released_certificate_of_an_order_too_wide_for_the_sweep():
    order, path = tunnel(20), DATA / "certificate-v1" / "wide-full.jsonl.gz"
    found = check_certificate(path, order, limits=Limits(memory=5))
    assert (found.scope, found.kept + found.dropped) == ("full", len(cycle_weights(order)))


def test_the_papers_number_of_cycle_inequalities():
    assert total(counts(InequalitySweep, paper_family(10))) == 5**10 + 42


@pytest.mark.parametrize(
    ("rule", "order", "work", "peak"),
    [
        (FacetSweep, DENSE20, 408, 25_200),
        (FacetSweep, NARROW60, 520, 20_000),
        (FacetSweep, zoo("universal 8"), 12_922, 854_800),
        (Walks, DENSE20, 497, 5_676),
        (Walks, NESTED, 5_226, 17_272),
        (Walks, SHIFTED, 101_126, 70_729),
        (Walks, JOINED_LATE, 2_201, 10_913),
        (InequalitySweep, DENSE20, 6_126, 252_000),
        (InequalitySweep, NARROW60, 5_013, 124_500),
        (InequalitySweep, BOTTLENECK, 43_298, 2_634_000),
        (InequalitySweep, FANS, 12_796, 120_000),
        (Trails, SECOND, 453, 105_648),
        (Trails, FANS, 6_708, 224_244),
        (Trails, tunnel(12), 3_454, 407_123),
        (Trails, zoo("unit 12 4"), 281, 95_606),
        (Trails, zoo("shift 30 4"), 3_576, 132_272),
    ],
)
def test_the_work_and_the_memory_that_are_counted(rule, order, work, peak):
    """These counts share out the turns and meet the limit, so they must not drift unnoticed."""
    count, held = Count(rule, largest_block(order), 10**30, ROOM, False), []
    for _ in count.steps:
        held.append(count.bytes)
        assert count.work <= work
    assert (count.work, max(held)) == (work, peak)


def test_a_count_that_remembers_pays_for_each_move():
    count = Count(FacetSweep, largest_block(antichain(3)), 9, ROOM, True)
    assert count.ends_in_a_turn(99) and count.bytes == (1 + 3) * FacetSweep.state_bytes


@pytest.mark.parametrize("order", [JOINED_LATE, zoo("shift 12 3"), zoo("workers 16 4")])
def test_the_arcs_that_can_be_reached_agree_with_networkx(order):
    rule, draw = Walks(largest_block(order)), Random(0)
    for _ in range(100):
        gone = draw.sample(list(rule.bit), 3) + list(rule.bit)[: draw.randrange(2)]
        free = {arc: bit for arc, bit in rule.bit.items() if arc not in gone}
        graph = networkx.DiGraph([arc[:2] for arc in free])
        hub = draw.choice(list(graph))
        for direction, search, end in (
            (rule.forwards, networkx.descendants, 0),
            (rule.backwards, networkx.ancestors, 1),
        ):
            hubs = search(graph, hub) | {hub}
            expected = sum(bit for arc, bit in free.items() if arc[end] in hubs)
            assert rule.reach(hub, sum(free.values()), direction) == expected


def test_an_augmenting_path_tries_no_owner_twice():
    first, second, new = {1, 3}, {1, 2}, {2}
    assert checker.with_owner(new, set(), {1: first, 2: second}) == {1: second, 2: new, 3: first}


def test_finished_states_are_freed():
    def peak(size, remembers):
        count = Count(Walks, largest_block(zoo(f"shift {size} 3")), 10**9, ROOM, remembers)
        return max((count.bytes - count.table_bytes) // count.state_bytes for _ in count.steps)

    assert peak(80, False) - peak(40, False) <= 40
    assert peak(80, True) - peak(40, True) > 400


def test_blocks_are_the_finest_ordinal_sum():
    found = blocks([(3, 3), (0, 0), (1, 2), (1, 1), (2, 2), (4, 4), (4, 4)])
    assert [list(block.intervals) for block in found] == [[2], [3, 4, 5], [1], [6, 7]]


def test_a_count_stops_once_it_passes_the_rows_that_are_listed():
    (some,), (whole,) = (counts(Walks, paper_family(6), most, True) for most in (20, 3**6 + 26))
    assert 20 < some.rows == len(list(some.remembered())) < whole.rows == 3**6 + 26
    assert total(counts(FacetSweep, antichain(3), 2)) == 3
    assert total(counts(FacetSweep, paper_family(2), 6)) > 6


@pytest.mark.parametrize("rule", RULES)
def test_a_count_never_stops_at_a_short_lists_own_length(rule):
    """It would then agree with a certificate that lacks rows."""
    for order in (SECOND, *orders_of_size(4)):
        for listed in range(len(lp_facets(order))):
            assert total(counts(rule, order, listed)) > listed


@pytest.mark.parametrize(
    ("scope", "walked", "rule"),
    [
        ("facets", {1}, Walks),
        ("facets", {0, 2}, FacetSweep),
        ("facets", None, FacetSweep),
        ("full", {1}, Trails),
        ("full", set(), InequalitySweep),
        ("full", None, InequalitySweep),
    ],
)
def test_the_hinted_rule_goes_first(scope, walked, rule):
    block = largest_block(IntervalOrder([(0, 0), (1, 1), (1, 2), (2, 2), (2, 2)]))
    assert count_rows(block, header(scope, walked), 99, ROOM, False).method is rule


def test_only_the_facets_are_counted_where_each_step_has_one_carrier():
    def counted(order):
        full = header("full", set())
        return [count_rows(block, full, 999, ROOM, False) for block in blocks(order.intervals)]

    for order in (
        *orders_of_size(6),
        zoo("shift 12 3"),
        zoo("workers 14 4"),
        zoo("shift 9 2 +twin"),
    ):
        assert total(counted(order)) == len(cycle_weights(order))
    after_twins = IntervalOrder([(-1, -1), (-1, -1), *zoo("shift 12 3").intervals])
    assert [count.method for count in counted(after_twins)] == [InequalitySweep, FacetSweep]


def test_a_sample_is_not_counted():
    first, *rows = renumbered([*certificate(SECOND, "facets")[:2], {"end": {}}])
    assert checked([first | {"scope": "sample"}, *rows], partial=True).kept == 1


@pytest.mark.parametrize(
    ("walked", "found", "turns"),
    [
        ({0}, (9, 0), [(Walks, 20_000), (FacetSweep, 1_000)] * 2),
        (set(), (0, 9), [(FacetSweep, 20_000), (Walks, 1_000)] * 2),
        (None, (4, 2), [(FacetSweep, 4_000), (Walks, 1_000)] * 2),
        (
            None,
            (5, 3),
            [(FacetSweep, 4_000), (Walks, 1_000), (Walks, 4_000), (FacetSweep, 1_000)],
        ),
    ],
)
def test_the_turns_follow_the_hint_or_else_the_rows_for_the_work(monkeypatch, walked, found, turns):
    asked = []

    def turn(count, length):
        asked.append((count.method, length))
        count.rows, count.work = (found[1], 3) if count.method is Walks else (found[0], 6)
        return len(asked) == len(turns)

    monkeypatch.setattr(Count, "ends_in_a_turn", turn)
    count_rows(largest_block(SECOND), header("facets", walked), 99, ROOM, False)
    assert asked == turns


def test_a_turn_keeps_to_its_work_and_its_room():
    block = largest_block(paper_family(3))
    steps = Count(FacetSweep, block, 100, ROOM, False)
    history = [(steps.work, steps.bytes) for _ in steps.steps]
    count = Count(FacetSweep, block, 100, ROOM, False)
    assert (count.ends_in_a_turn(history[3][0]), count.work) == (False, history[4][0])
    assert (count.ends_in_a_turn(history[9][0] - history[3][0]), count.work) == (
        False,
        history[10][0],
    )
    peak = max(held for _, held in history)
    assert Count(FacetSweep, block, 100, peak, False).ends_in_a_turn(10**6)
    assert not Count(FacetSweep, block, 100, peak - 1, False).ends_in_a_turn(10**6)


HINTS = [[], [0], [0, 0, 7, -1, 10**40], "walks", None, [0.5], [True], {"0": 1}]


@pytest.mark.parametrize("hint", HINTS, ids=json.dumps)
@pytest.mark.parametrize(
    ("order", "scope"), [(zoo("nested 8"), "facets"), (NARROW60, "facets"), (tunnel(8), "full")]
)
def test_a_false_hint_changes_no_verdict(cli, tmp_path, order, scope, hint):
    first, *rows = certificate(order, scope)
    whole = [first | {"walked": hint}, *rows]
    for records, code in ((whole, 0), (renumbered(whole[:-2] + whole[-1:]), 1)):
        (tmp_path / "c").write_text("".join(json.dumps(record) + "\n" for record in records))
        outcome = cli("check", tmp_path / "c")
        assert (outcome.code, "is missing" in outcome.out + outcome.err) == (code, bool(code))


@pytest.mark.parametrize(("hint", "read"), [([3, 0], {0, 3}), ([], set()), (["0"], None)])
def test_how_a_hint_is_read(hint, read):
    assert checker.read_header(certificate(SECOND)[0] | {"walked": hint}, 99).walked == read


@pytest.mark.parametrize(
    ("name", "scope"), [("shift 60 5", "full"), ("workers 30 10", "full"), ("nested 20", "facets")]
)
def test_the_hint_that_verify_writes_spares_a_race(cli, tmp_path, monkeypatch, name, scope):
    path, turns, turn = tmp_path / "c", Counter(), Count.ends_in_a_turn
    order = json.dumps(zoo(name).intervals)
    flags = ["--from", "intervals", "--scope", scope, "--timeout", 0, "--out", path]
    assert cli("verify", order, *flags).code == 0
    assert 0 in json.loads(path.read_text().splitlines()[0])["walked"]

    def counted(count, length):
        turns[issubclass(count.method, Walks)] += length
        return turn(count, length)

    monkeypatch.setattr(Count, "ends_in_a_turn", counted)
    check_certificate(path)
    assert turns[True] > 20 * turns[False]


def test_a_released_certificate_of_fans_needs_no_hint():
    found = check_certificate(DATA / "certificate-v1" / "fans-300.jsonl.gz", zoo("fans 300"))
    assert (found.scope, found.kept) == ("facets", 1_198)


def test_running_out_of_memory_is_not_a_pass():
    records = certificate(SECOND)
    reason = f"line {len(records)}: the search for missing rows ran out; raise --max-memory"
    assert refusal(records, max_memory=0) == refusal(records, max_memory=-1) == (3, reason)
    assert checked(records, max_memory=1).dropped


def test_a_rule_may_fill_its_room_exactly(monkeypatch):
    block, sweep = largest_block(chain(1)), header("facets", set())
    monkeypatch.setattr(FacetSweep, "state_bytes", 0)
    assert count_rows(block, sweep, 1, 0, False).method is FacetSweep


def test_only_a_refutation_remembers_its_states(monkeypatch):
    asked = []
    monkeypatch.setattr(
        checker,
        "count_rows",
        lambda *given, remembers: (
            asked.append((*given[2:], remembers)) or count_rows(*given, remembers)
        ),
    )
    records = certificate(antichain(2), "facets")
    checked(records, max_memory=10)
    refusal(renumbered(records[:1] + records[2:]), max_memory=10)
    assert asked == [(2, 4_000_000, False), (1, 4_000_000, False), (1, 4_000_000, True)]


@pytest.mark.parametrize("extra", [[], [([1], None)] * 2])
def test_a_wrong_count_is_not_a_pass(monkeypatch, extra):
    """Too low, or too high with no row to show for it."""
    monkeypatch.setattr(FacetSweep, "moves", lambda *_: extra)
    reason = "line 3: the checker's own count is wrong, which is a fault in it"
    assert refusal(certificate(chain(1), "facets")) == (3, reason)


@pytest.mark.parametrize("scope", ["full", "facets"])
def test_any_missing_row_is_named(scope):
    records = certificate(SECOND, scope)
    kind, what = ("drop", "cycle inequality") if scope == "full" else ("keep", "facet")
    for i, row in enumerate(records):
        if kind in row:
            text = checker.Inequality(row["gamma"], row["left"], row["right"])
            reason = f"line {len(records) - 1}: the {what} {text} is missing"
            assert refusal(renumbered(records[:i] + records[i + 1 :])) == (1, reason)


def test_a_cycle_passes_as_a_facet_only_if_it_is_one():
    for order in (SECOND, *orders_of_size(6)):
        graph, kept = checker.KeyGraph(order.intervals), set(map(arcs_of, facets(order)))
        for record in certificate(order)[1:-1]:
            row, steps = checker.weight(graph, record["cycle"])
            if arcs_of(row) in kept:
                checker.check_facet(graph, row, steps)
            else:
                with pytest.raises(CheckError, match="is not a facet"):
                    checker.check_facet(graph, row, steps)
