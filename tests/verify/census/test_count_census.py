"""The census of interval counts, and the census as a library function."""

import csv
import json
import shutil
from collections import Counter
from dataclasses import FrozenInstanceError
from pathlib import Path

import pytest
from distributed import LocalCluster
from support import DATA

from polyhedra import InputError, from_ascents
from polyhedra.counting.count import interval_count
from polyhedra.orders.ascents import all_orders
from polyhedra.orders.derived import suborder
from verify import read_order
from verify.census import counts
from verify.census.run import take_census

#: The orders with count 1 (Catalan numbers), 2 and 3, as two independent programs found them.
TABLE = {4: [14, 1], 5: [42, 11], 6: [132, 85], 7: [429, 581, 4], 8: [1430, 3805, 100]}


def expected(size):
    """So small an order has a count equal to its depth."""
    return tuple((count, count, orders) for count, orders in enumerate(TABLE[size], 1))


def triples(result):
    return tuple((row["count"], row["depth"], row["orders"]) for row in result["interval_counts"])


def drops(order):
    elements = range(1, len(order) + 1)
    parts = (suborder(order, (y for y in elements if y != x)) for x in elements)
    return [interval_count(order).count - interval_count(part).count for part in parts]


def test_the_table_and_the_minimal_orders():
    found = {size: take_census(size, interval_count=True, jobs=1) for size in (1, *TABLE)}
    assert {size: found[size].all.interval_counts for size in TABLE} == {
        size: expected(size) for size in TABLE
    }
    minimal = [pair for census in found.values() for pair in census.minimal_orders]
    assert Counter((count, len(order)) for count, order in minimal) == {
        (1, 1): 1,
        (2, 4): 1,
        (3, 7): 4,
    }
    assert (2, (0, 1, 2, 0)) in minimal
    assert not any(census.drops_by_two or census.failed for census in found.values())


def test_the_shortcut_agrees_with_trying_every_removal():
    sequences = [sequence for sequence, _ in all_orders(7)][::3]
    above_depth = [(0, 1, 0, 2, 0, 1, 2, 4, 6, 2), (0, 1, 0, 2, 0, 1, 2, 4, 6, 2, 2)]
    for order in map(from_ascents, sequences + above_depth):
        counted, fall = counts.count_order(order, []), drops(order)
        assert (counted.minimal, counted.drops_by_two) == (min(fall) > 0, max(fall) > 1)
    assert counts.count_order(read_order("0102012462"), []) == (3, 2, 1, 0)


def test_a_drop_by_two_would_be_reported(cli, monkeypatch, in_this_process):
    monkeypatch.setattr(counts, "_checked_count", lambda order, _: (2 * len(order) - 1, 1))
    assert cli("census", 2, "--interval-count", "--json").json["drops_by_two"] == [[0, 0], [0, 1]]
    assert "is removed:\n  (0, 0)\n  (0, 1)\n" in cli("census", 2, "--interval-count").out


def test_rows_with_both_kinds_of_certificate(cli):
    result = cli("census", 4, "--interval-count", "--certify", "--csv", "rows.csv", "--json").json
    assert (triples(result), result["certified"], result["inequalities"]) == (expected(4), True, 90)
    assert triples(result["twin_free"]) == ((1, 1, 4), (2, 2, 1))
    assert result["minimal_orders"] == [{"count": 2, "ascents": [0, 1, 2, 0]}]
    with open("rows.csv") as stream:
        rows = {row["ascents"]: row for row in csv.DictReader(stream)}
    wanted = {"interval_count": "2", "depth": "2", "minimal": "1", "drops_by_two": "0"}
    assert (len(rows), rows["(0, 1, 2, 0)"].items() >= wanted.items()) == (15, True)


def test_the_released_folder_opens_and_a_damaged_shard_is_redone(cli):
    shutil.copytree(DATA / "census-v2" / "interval-count", "folder")
    command = ("census", 6, "--interval-count", "--out", "folder", "--json")
    result = cli(*command).json
    assert (triples(result), result["resumed_shards"], result["shards"]) == (expected(6), 2, 2)
    shard = Path("folder/shards/0-1.json")
    whole = shard.read_text()
    shard.write_text(whole.replace('"interval_count":[1', '"interval_count":[2'))
    result = cli(*command).json
    assert (triples(result), result["resumed_shards"], shard.read_text()) == (expected(6), 1, whole)


def test_folders_with_and_without_counts_are_kept_apart(cli):
    cli("census", 4, "--out", "plain")
    cli("census", 4, "--interval-count", "--out", "counts")
    assert json.loads(Path("plain/census.json").read_text())["version"] == 1
    for arguments, word in ((["plain", "--interval-count"], "without"), (["counts"], "with")):
        outcome = cli("census", 4, "--out", *arguments)
        assert (outcome.code, f"a census {word} --interval-count" in outcome.err) == (2, True)


def test_a_false_count_fails_and_is_saved(cli, monkeypatch, in_this_process):
    real = counts.count_certificate_lines

    def faulty(order, representation, proof):
        return real(order, [(0, 0)] * 4 if proof.too_few else representation, proof)

    monkeypatch.setattr(counts, "count_certificate_lines", faulty)
    outcome = cli("census", 4, "--interval-count", "--out", "folder")
    assert (outcome.code, outcome.out.splitlines()[-1]) == (1, "FAILED on 1 order")
    assert "never lowers" not in outcome.out
    assert cli("check", "folder/failures/0-1-2-0.count.jsonl").code == 1
    assert not Path("folder/shards").exists()


def test_an_unsettled_count_is_not_tallied(cli, monkeypatch, in_this_process):
    monkeypatch.setattr(counts.Bracket, "close", lambda _: None)
    outcome = cli("census", 5, "--interval-count")
    assert (outcome.code, outcome.out) == (3, "")
    assert outcome.err.endswith("is undecided: the count is from 1 to 2, and was not settled\n")


def test_on_a_dask_cluster():
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "protocol": "tcp"}
    with LocalCluster(n_workers=1, threads_per_worker=1, processes=False, **local) as cluster:
        census = take_census(6, interval_count=True, scheduler=cluster.scheduler_address)
    assert census.all.interval_counts == expected(6)


def test_the_result_is_immutable(tmp_path):
    census = take_census(5, certify=True, jobs=1, out=str(tmp_path / "out"), csv=tmp_path / "rows")
    totals = census.all
    assert (totals.orders, totals.facets, totals.inequalities) == (53, 267, 419)
    assert (totals.interval_counts, take_census(3, jobs=1).all.inequalities) == ((), None)
    assert len((tmp_path / "rows").read_text().splitlines()) == 54
    assert census in {census}, "a list anywhere in it would make it unhashable"
    with pytest.raises(FrozenInstanceError):
        totals.orders = 0


@pytest.mark.parametrize(
    "arguments",
    [
        {"size": 0},
        {"size": 17},
        {"size": 4.0},
        {"size": True},
        {"jobs": 0},
        {"jobs": "2"},
        {"certify": 1},
        {"interval_count": "yes"},
        {"out": 3},
        {"csv": b"rows"},
        {"scheduler": 8786},
        {"scheduler": "", "jobs": 1},
    ],
)
def test_bad_arguments_are_refused(arguments):
    with pytest.raises(InputError):
        take_census(**{"size": 3} | arguments)
