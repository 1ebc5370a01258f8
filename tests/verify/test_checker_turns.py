"""The checker's accounts: which count takes the next turn, and when one has no more room."""

import json
import math
from collections import Counter

import pytest
from brute_force import zoo
from support import SECOND
from tampering import certificate, checked, refusal, renumbered

from polyhedra import IntervalOrder, antichain, paper_family
from verify import check_certificate, checker
from verify.checker import (
    Account,
    Count,
    FacetSweep,
    InequalitySweep,
    Trails,
    Walks,
    blocks,
    take_turns,
)

#: Its second block begins at point 1.
_, SMALL = blocks(IntervalOrder([(0, 0), (1, 1), (1, 2), (2, 2), (2, 2)]).intervals)
(LONG,) = blocks(zoo("shift 200 4").intervals)


def race(block, walked, listed=10**9, max_memory=1_000):
    counts = [Count(FacetSweep, block), Count(Walks, block)]
    take_turns(counts, listed, walked, max_memory)
    return counts


@pytest.mark.parametrize(
    ("walked", "rule"),
    [({1}, Walks), ({0, 2}, FacetSweep), (set(), FacetSweep), (None, FacetSweep)],
)
def test_only_the_hinted_rule_works_on_a_small_block(walked, rule):
    assert [(each.method, each.has_ended) for each in race(SMALL, walked) if each.rows] == [
        (rule, True)
    ]


@pytest.mark.parametrize(
    ("walked", "found", "turns"),
    [
        ({1}, (9, 0), "w" * 19 + "s" + "w" * 20 + "s"),
        (set(), (0, 9), "s" * 20 + "w" + "s" * 20 + "w"),
        (None, (9, 0), "ssssw" * 3),
        (None, (0, 9), "sssswwwwwwwwwwwwwwwwwwwswwwws"),
        (None, (2, 2), "ssssw" * 3),
    ],
)
def test_the_turns_follow_the_hint_or_else_the_rows_for_the_work(monkeypatch, walked, found, turns):
    """In each turn the sweep, "s", and the walks, "w", find so many rows."""
    taken = []

    def turn(account, _):
        is_walks = account.count.method is Walks
        taken.append("w" if is_walks else "s")
        account.count.rows += found[is_walks]
        account.work += 1_000
        return len(taken) == len(turns)

    monkeypatch.setattr(Account, "ends_in_a_turn", turn)
    race(SMALL, walked)
    assert "".join(taken) == turns


def test_a_turn_ends_as_soon_as_its_work_is_done(monkeypatch):
    monkeypatch.setattr(checker, "work_of", lambda *_: 250)
    account = Account(Count(FacetSweep, LONG), 1_000)
    assert [(account.ends_in_a_turn(10**9), account.work) for _ in range(2)] == [
        (False, 1_000),
        (False, 2_000),
    ]


def test_a_turn_goes_on_while_the_rows_are_no_more_than_are_listed():
    (block,) = blocks(antichain(3).intervals)
    account = Account(Count(Walks, block), 1)
    assert account.ends_in_a_turn(3) and account.count.has_ended
    account = Account(Count(FacetSweep, LONG), 1)
    for _ in range(3):
        account.ends_in_a_turn(10**9)
    found = account.count.rows
    account.count.steps = iter([((0, (), 0, 0), [])] * 2_000)
    assert (account.ends_in_a_turn(found), account.ends_in_a_turn(found - 1)) == (False, True)


@pytest.mark.parametrize(
    ("rule", "work", "states"),
    [
        (FacetSweep, 0, 2_000),
        (Walks, 1_298, 1_496),
        (InequalitySweep, 0, 533),
        (Trails, 2_597, 103),
    ],
)
def test_the_masks_of_a_long_block_cost_work_and_room(rule, work, states):
    """With 780 arcs a mask has 111 bytes, so the walks' tables take 259,740 of the 800,000."""
    account = Account(Count(rule, LONG), 2)
    assert (account.work, account.room // account.state_bytes) == (work, states)
    assert {type(account.work), type(account.room)} == {int}


def test_a_count_has_room_until_its_states_fill_it():
    account = Account(Count(FacetSweep, LONG), 1)
    account.count.waiting |= {0: dict.fromkeys(range(600)), 1: dict.fromkeys(range(399))}
    assert account.has_room()
    account.count.waiting[2] = {0: 1}
    assert not account.has_room()


def test_a_rule_without_room_leaves_the_turns_to_the_other():
    (block,) = blocks(zoo("nested 20").intervals)
    assert [each.has_ended for each in race(block, set(), max_memory=1)] == [False, True]


@pytest.mark.parametrize(
    ("name", "scope"), [("shift 60 5", "full"), ("workers 30 10", "full"), ("nested 20", "facets")]
)
def test_the_hint_that_verify_writes_spares_a_race(cli, tmp_path, monkeypatch, name, scope):
    path, turns, turn = tmp_path / "c", Counter(), Account.ends_in_a_turn
    order = json.dumps(zoo(name).intervals)
    flags = ["--from", "intervals", "--scope", scope, "--timeout", 0, "--out", path]
    assert cli("verify", order, *flags).code == 0
    assert 0 in json.loads(path.read_text().splitlines()[0])["walked"]

    def counted(account, listed):
        turns[issubclass(account.count.method, Walks)] += 1
        return turn(account, listed)

    monkeypatch.setattr(Account, "ends_in_a_turn", counted)
    check_certificate(path)
    assert turns[True] > 15 * turns[False]


def test_running_out_of_memory_is_not_a_pass(monkeypatch):
    records = certificate(SECOND)
    reason = f"line {len(records)}: the search for a missing %s ran out; raise --max-memory"
    assert refusal(records, max_memory=0) == refusal(records, max_memory=-1)
    assert refusal(records, max_memory=0) == (3, reason % "facet")
    assert checked(records, max_memory=1) == checked(records, max_memory=math.inf)
    monkeypatch.setattr(checker, "BYTES_PER_MEGABYTE", 1_000)  # for a state of two rules only
    assert refusal(records, max_memory=1) == (3, reason % "cycle inequality")


def test_a_count_that_did_not_end_is_no_pass_though_it_agrees(monkeypatch):
    def stop_short(counts, listed, *_):
        for each in counts:
            each.rows = listed

    monkeypatch.setattr(checker, "take_turns", stop_short)
    assert refusal(certificate(SECOND, "facets"))[0] == 3


def test_a_missing_row_is_refuted_even_without_room_to_name_it(monkeypatch):
    monkeypatch.setattr(checker, "BYTES_PER_MEGABYTE", 400)  # for one state of the sweep
    records = certificate(paper_family(1), "facets")
    records = renumbered(records[:1] + records[2:])
    count = Count(FacetSweep, next(blocks(paper_family(1).intervals)))
    moves = sum(len(moves) for _, moves in count.steps)
    assert refusal(records, max_memory=moves) == (1, "line 10: the facet 0 <= r1 is missing")
    reason = "line 10: a row is missing; to name it, raise --max-memory"
    assert refusal(records, max_memory=moves - 1) == (1, reason)
