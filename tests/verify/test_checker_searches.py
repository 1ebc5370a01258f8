"""The checker's four rules against outside lists, the effort that they take, and missing rows."""

import json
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
    Account,
    CheckError,
    Count,
    FacetSweep,
    InequalitySweep,
    Trails,
    Walks,
    blocks,
    rows_found,
)

DENSE20 = read_order(ORDERS / "dense20.csv")
NARROW60 = read_order(ORDERS / "narrow60.csv")
#: A wide part, then one that only a long interval joins to it, so that the far hubs are not one.
JOINED_LATE = IntervalOrder(
    [*((i, i + 2) for i in range(12)), *((i, i + 3) for i in range(15, 30)), (5, 28)]
)


def counted(rule, block, listed=10**30):
    account = Account(Count(rule, block), 1_000)
    assert any(account.ends_in_a_turn(listed) for _ in range(300)), "the search has gone astray"
    return account.count.rows


def total(rule, order, listed=10**30):
    return sum(counted(rule, block, listed) for block in blocks(order.intervals))


def assert_finds(rule, order, rows):
    found = []
    for block in blocks(order.intervals):
        listed = counted(rule, block) - 1
        found += [frozenset(names) - {0} for names in rows_found(Count(rule, block), listed, 1_000)]
    assert_each_once(found, set(map(arcs_of, rows)))
    assert total(rule, order) == len(rows)


def largest_block(order):
    return max(blocks(order.intervals), key=lambda block: len(block.intervals))


def held(count):
    return sum(map(len, count.waiting.values()))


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
    assert total(InequalitySweep, paper_family(10)) == 5**10 + 42


@pytest.mark.parametrize(
    ("rule", "order", "work", "peak"),
    [
        (FacetSweep, DENSE20, 522, 63),
        (FacetSweep, NARROW60, 684, 50),
        (FacetSweep, zoo("universal 8"), 14_460, 2_137),
        (Walks, DENSE20, 659, 18),
        (Walks, NESTED, 6_971, 2),
        (Walks, SHIFTED, 99_663, 133),
        (Walks, JOINED_LATE, 2_478, 28),
        (InequalitySweep, DENSE20, 12_630, 168),
        (InequalitySweep, NARROW60, 10_085, 83),
        (InequalitySweep, BOTTLENECK, 103_270, 1_756),
        (InequalitySweep, FANS, 31_990, 80),
        (Trails, SECOND, 882, 42),
        (Trails, FANS, 12_878, 80),
        (Trails, tunnel(12), 5_300, 158),
        (Trails, zoo("unit 12 4"), 526, 38),
        (Trails, zoo("shift 30 4"), 6_800, 49),
    ],
)
def test_the_work_and_the_states_that_are_counted(rule, order, work, peak):
    """These counts share out the turns and meet the limit, so they must not drift unnoticed."""
    count, done, most = Count(rule, largest_block(order)), 0, 0
    for state, moves in count.steps:
        done, most = done + checker.work_of(count.rule, state, moves), max(most, held(count))
        assert done <= work
    assert (done, most) == (work, peak)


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


def test_no_count_depends_on_the_hubs_that_the_walks_take_as_one():
    """The search has this shortcut too, so a mistake in it must not be able to lose a facet."""
    draw = Random(0)
    for order in (JOINED_LATE, paper_family(3), *random_orders(5, 10, range(8, 16))):

        class Careless(Walks):
            def __init__(self, block):
                super().__init__(block)
                self.joined = [draw.randint(block.first, block.last) for _ in self.joined]

        counts = [Count(Careless, block) for block in blocks(order.intervals)]
        assert all(list(count.steps) for count in counts)
        assert sum(count.rows for count in counts) == len(facets(order))


def test_an_augmenting_path_tries_no_owner_twice():
    first, second, new = {1, 3}, {1, 2}, {2}
    assert checker.with_owner(new, set(), {1: first, 2: second}) == {1: second, 2: new, 3: first}


def test_finished_states_are_freed():
    def peak(size):
        count = Count(Walks, largest_block(zoo(f"shift {size} 3")))
        return max(held(count) for _ in count.steps)

    assert peak(80) - peak(40) <= 40


def test_blocks_are_the_finest_ordinal_sum():
    found = blocks([(3, 3), (0, 0), (1, 2), (1, 1), (2, 2), (4, 4), (4, 4)])
    assert [list(block.intervals) for block in found] == [[2], [3, 4, 5], [1], [6, 7]]


def test_a_count_stops_once_it_passes_the_rows_that_are_listed():
    block = largest_block(paper_family(6))
    named = list(rows_found(Count(Walks, block), 20, 1))
    assert 20 < counted(Walks, block, 20) == len(named) < counted(Walks, block) == 3**6 + 26
    assert total(FacetSweep, antichain(3), 2) == 3


@pytest.mark.parametrize("rule", [FacetSweep, Walks, InequalitySweep, Trails])
def test_a_count_never_stops_at_a_short_lists_own_length(rule):
    """It would then agree with a certificate that lacks rows."""
    for order in (SECOND, *orders_of_size(4)):
        for listed in range(len(lp_facets(order))):
            assert total(rule, order, listed) > listed


@pytest.fixture
def asked(monkeypatch):
    """For each count of a block: its rules, and the rows that they are held against."""
    calls, check_count = [], checker.check_count

    def noting(counts, listed, *rest):
        calls.append((*(count.method for count in counts), listed))
        check_count(counts, listed, *rest)

    monkeypatch.setattr(checker, "check_count", noting)
    return calls


def test_the_facets_come_first_and_the_dropped_rows_only_where_there_can_be_any(asked):
    """Two twins have three rows. One element, or a shift, has no row but its facets."""
    shift = zoo("shift 8 2")
    order = IntervalOrder([(-2, -2), (-2, -2), (-1, -1), *shift.intervals])
    assert cycle_weights(shift) == lp_facets(shift)
    of_facets = [(FacetSweep, Walks, kept) for kept in (2, 1, len(lp_facets(shift)))]
    checked(certificate(order, "facets"))
    checked(certificate(order, "full"))
    assert asked == [*of_facets, *of_facets, (InequalitySweep, Trails, 3)]


def test_point_6_passes_over_no_block_that_has_a_dropped_row(asked):
    for order in (*orders_of_size(5), zoo("workers 14 4"), zoo("shift 9 2 +twin")):
        asked.clear()
        found = checked(certificate(order))
        assert found.kept + found.dropped == len(cycle_weights(order))
        assert not found.dropped or Trails in asked[-1]


def test_a_sample_is_not_counted():
    first, *rows = renumbered([*certificate(SECOND, "facets")[:2], {"end": {}}])
    assert checked([first | {"scope": "sample"}, *rows], partial=True).kept == 1


HINTS = [[], [0], [0, 0, 7, -1, 10**40], "walks", None, [0.5], [True], {"0": 1}]


def text_of(row):
    return checker.Inequality(row["gamma"], row["left"], row["right"])


def without(records, row):
    """Also without the dropped rows that cite it, so that every sum still holds."""
    cites = [row["keep"]] if "keep" in row else []
    rest = [r for r in records if r is not row and all(n not in cites for _, n in r.get("sum", ()))]
    return renumbered(rest)


@pytest.fixture
def verdict(cli, tmp_path):
    def check(records):
        (tmp_path / "c").write_text("".join(json.dumps(record) + "\n" for record in records))
        outcome = cli("check", tmp_path / "c")
        return outcome.code, outcome.out.splitlines()[-1].split(": ")[-1]

    return check


@pytest.mark.parametrize("hint", HINTS, ids=json.dumps)
@pytest.mark.parametrize(
    ("order", "scope"), [(zoo("nested 8"), "facets"), (NARROW60, "facets"), (tunnel(8), "full")]
)
def test_a_false_hint_changes_no_verdict(verdict, order, scope, hint):
    first, *rows = certificate(order, scope)
    whole = [first | {"walked": hint}, *rows]
    assert verdict(whole)[0] == 0
    kept = [row for row in rows if "keep" in row][-1]
    assert verdict(without(whole, kept)) == (1, f"the facet {text_of(kept)} is missing")


@pytest.mark.parametrize("hint", HINTS, ids=json.dumps)
def test_a_missing_dropped_row_is_refuted_whatever_the_hint(verdict, hint):
    first, *rows = certificate(SECOND)
    dropped = [row for row in rows if "drop" in row][-1]
    reason = f"the cycle inequality {text_of(dropped)} is missing"
    assert verdict(without([first | {"walked": hint}, *rows], dropped)) == (1, reason)


def test_the_facets_do_not_rest_on_point_6(verdict, monkeypatch):
    monkeypatch.setattr(checker, "check_no_dropped_row_is_missing", lambda *_: None)
    records = certificate(SECOND)
    for row in records:
        if "keep" in row:
            assert verdict(without(records, row)) == (1, f"the facet {text_of(row)} is missing")


def test_a_facet_is_missed_even_if_a_false_sum_were_let_through(monkeypatch):
    monkeypatch.setattr(checker, "check_sum", lambda *_: None)
    records = certificate(chain(1))
    records[1] = {"drop": 1, "gamma": 0, "left": [], "right": [1], "cycle": [1], "sum": []}
    assert refusal(renumbered(records))[0] == 3


@pytest.mark.parametrize(("hint", "read"), [([3, 0], {0, 3}), ([], set()), (["0"], None)])
def test_how_a_hint_is_read(hint, read):
    assert checker.Header(certificate(SECOND)[0] | {"walked": hint}, 99).walked == read


def test_a_released_certificate_of_fans_needs_no_hint():
    found = check_certificate(DATA / "certificate-v1" / "fans-300.jsonl.gz", zoo("fans 300"))
    assert (found.scope, found.kept) == ("facets", 1_198)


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
            reason = f"line {len(records) - 1}: the {what} {text_of(row)} is missing"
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
