"""The checker's three rules against outside lists, and the effort that they take."""

import pytest
from brute_force import (
    BOTTLENECK,
    FANS,
    NESTED,
    arcs_of,
    assert_each_once,
    cycle_weights,
    lp_facets,
)
from support import DATA, ORDERS, REFERENCE, SECOND, inequality, orders_of_size, random_orders
from tampering import certificate, checked, refusal, renumbered

from polyhedra import IntervalOrder, Limits, antichain, chain, facets, from_ascents, paper_family
from verify import check_certificate, checker, read_order
from verify.checker import (
    CheckError,
    Count,
    FacetSweep,
    FacetWalks,
    InequalitySweep,
    InequalityWalks,
    blocks,
)

DENSE20 = read_order(ORDERS / "dense20.csv")
NARROW60 = read_order(ORDERS / "narrow60.csv")


def tunnel(width):
    """Nested intervals with one carrier for each step. It has few cycles, but the sweep meets
    every set of disjoint ones before it can tell that they never join."""
    last = 2 * width
    nested = ((i, last - i) for i in range(width + 1))
    fans = (*((0, i) for i in range(width)), *((last - i, last) for i in range(width)))
    return IntervalOrder([*nested, *fans])


def counts(rule, order, most=10**9):
    found = [Count(rule, block, most) for block in blocks(order.intervals)]
    assert all(count.is_done_within(20_000) for count in found), "the search has gone astray"
    return found


def total(found):
    return sum(count.ways[count.rule.root] for count in found)


def assert_finds(rule, order, rows):
    found = counts(rule, order)
    names = (frozenset(names) - {0} for count in found for names in count.rows())
    assert_each_once(names, set(map(arcs_of, rows)))
    assert total(found) == len(rows)


@pytest.mark.parametrize("rule", [FacetSweep, FacetWalks])
def test_the_chordless_cycles_are_normaliz_facets(rule):
    for record in REFERENCE:
        assert_finds(rule, from_ascents(record["ascents"]), set(map(inequality, record["facets"])))


@pytest.mark.parametrize("rule", [FacetSweep, FacetWalks])
def test_the_chordless_cycles_of_larger_orders(rule):
    for order in (paper_family(3), *random_orders(3, 30, range(8, 22))):
        assert_finds(rule, order, facets(order))


@pytest.mark.parametrize("rule", [InequalitySweep, InequalityWalks])
def test_the_cycle_inequalities_are_the_weights_of_johnsons_cycles(rule):
    named = (from_ascents(map(int, text)) for text in ("0102120", "012103242", "0101201230"))
    for order in (*named, *orders_of_size(6), *random_orders(4, 40, range(5, 10))):
        assert_finds(rule, order, cycle_weights(order))


def test_a_released_certificate_of_an_order_too_wide_for_the_sweep():
    order, path = tunnel(20), DATA / "certificate-v1" / "wide-full.jsonl.gz"
    found = check_certificate(path, order, limits=Limits(memory=1))
    assert (found.scope, found.kept + found.dropped) == ("full", len(cycle_weights(order)))


def test_the_papers_number_of_cycle_inequalities():
    assert total(counts(InequalitySweep, paper_family(10))) == 5**10 + 42


@pytest.mark.parametrize(
    ("rule", "order", "states"),
    [
        (FacetSweep, DENSE20, 222),
        (FacetSweep, NARROW60, 494),
        (FacetWalks, DENSE20, 239),
        (FacetWalks, NESTED, 941),
        (InequalitySweep, DENSE20, 512),
        (InequalitySweep, NARROW60, 660),
        (InequalitySweep, BOTTLENECK, 3_382),
        (InequalitySweep, FANS, 1_640),
        (InequalityWalks, SECOND, 237),
        (InequalityWalks, FANS, 3_240),
        (InequalityWalks, tunnel(12), 1_519),
    ],
)
def test_pruning_and_merging_do_not_weaken(rule, order, states):
    """States are limited, so a search that took more could leave a true certificate undecided."""
    assert sum(len(count.ways) for count in counts(rule, order)) <= states


def test_blocks_are_the_finest_ordinal_sum():
    found = blocks([(3, 3), (0, 0), (1, 2), (1, 1), (2, 2), (4, 4), (4, 4)])
    assert [list(block.intervals) for block in found] == [[2], [3, 4, 5], [1], [6, 7]]


def test_a_count_stops_once_it_passes_the_rows_that_are_listed():
    (some,), (whole,) = (counts(FacetWalks, paper_family(6), most) for most in (20, 3**6 + 26))
    assert 20 < total([some]) == len(list(some.rows())) < total([whole]) == 3**6 + 26
    assert total(counts(FacetSweep, antichain(3), 2)) == 3
    assert total(counts(FacetSweep, paper_family(2), 6)) > 6


@pytest.mark.parametrize("rule", [FacetSweep, FacetWalks, InequalitySweep, InequalityWalks])
def test_a_count_never_stops_at_a_short_lists_own_length(rule):
    """It would then agree with a certificate that lacks rows."""
    for order in (SECOND, *orders_of_size(4)):
        for listed in range(len(lp_facets(order))):
            assert total(counts(rule, order, listed)) > listed


@pytest.mark.parametrize(
    ("order", "full_scope", "rule"),
    [
        (NESTED, False, FacetWalks),
        (paper_family(10), False, FacetSweep),
        (SECOND, True, InequalitySweep),
        # On either side of the line between the two, moved to where hubs do not begin at 0.
        (IntervalOrder([(0, 0), *((i + 1, i + 5) for i in range(24))]), False, FacetWalks),
        (IntervalOrder([(0, 0), *((i + 1, i + 5) for i in range(25))]), False, FacetSweep),
    ],
)
def test_the_rule_that_suits_a_block_goes_first(order, full_scope, rule):
    *_, block = blocks(order.intervals)
    assert type(checker.count_rows(block, full_scope, 10**6, 1_000).rule) is rule


@pytest.mark.parametrize(
    ("full_scope", "turns"),
    [
        (False, [40_800, 40_800, 204_000, 204_000, 306_000, 306_000]),
        (True, [2_300, 306_000, 11_500, 306_000, 48_300, 306_000, 195_500, *[306_000] * 3]),
    ],
)
def test_the_budget_grows_to_what_is_documented(monkeypatch, full_scope, turns):
    asked = []

    def never(count, states):
        asked.append((count, states))
        return False

    monkeypatch.setattr(Count, "is_done_within", never)
    with pytest.raises(CheckError):
        checker.count_rows(next(blocks([(0, 0), (0, 1), (1, 1)])), full_scope, 60, 300)
    assert [states for _, states in asked] == turns
    assert len({count for count, _ in asked}) == 2, "each rule goes on from where it stopped"


def test_a_count_keeps_to_its_states():
    count = Count(FacetSweep, next(blocks(paper_family(3).intervals)), 100)
    assert (count.is_done_within(5), len(count.ways)) == (False, 6)


def test_running_out_of_states_is_not_a_pass(monkeypatch):
    monkeypatch.setattr(checker, "STATES_PER_ROW", 0)
    records = certificate(SECOND)
    reason = f"line {len(records)}: the search for missing rows ran out; raise --max-memory"
    assert refusal(records, max_memory=0) == refusal(records, max_memory=-1) == (3, reason)
    assert checked(records, max_memory=1).dropped


def test_a_count_that_is_too_low_is_not_a_pass(monkeypatch):
    monkeypatch.setattr(checker, "blocks", lambda intervals: list(blocks(intervals))[1:])
    reason = "line 4: the checker's own count is too low, which is a fault in it"
    assert refusal(certificate(chain(2))) == (3, reason)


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
