"""How a census ends when one real part of it is broken."""

from pathlib import Path

import pytest

from polyhedra import InputError, LimitError, ProofError, chain
from verify import CheckError
from verify.census import counts, shards

pytestmark = pytest.mark.usefixtures("in_this_process")

COUNTED = "COUNTED: the number of orders is the Fishburn number; --certify checks each one"
CHECKED = "CHECKED: every order's interval count has a certificate that passed the checker"
CERTIFIED = "CERTIFIED: every order was counted, and its full certificate passed the checker"
#: Each flag, a function that it relies on, and the ending of a saved failure.
PARTS = [
    ("--certify", "verify.checker.check", ".jsonl"),
    ("--interval-count", "verify.census.counts.check_count_lines", ".count.jsonl"),
]


def raising(error):
    def fail(*_):
        raise error

    return fail


@pytest.mark.parametrize(
    ("flags", "verdict"),
    [
        ([], [COUNTED]),
        (["--certify"], [CERTIFIED]),
        (["--interval-count"], [CHECKED]),
        (["--certify", "--interval-count"], [CHECKED, CERTIFIED]),
    ],
)
def test_the_verdict_says_what_was_checked(cli, flags, verdict):
    outcome = cli("census", 3, *flags)
    assert (outcome.code, outcome.out.split("\n\n")[-1].splitlines()) == (0, verdict)
    assert cli("census", 3, *flags, "--json").json["certified"] == ("--certify" in flags)


def test_the_rows_of_a_shard():
    shard = shards.run_shard(shards.Settings(4, True, True), (0, 1, 2))
    # 0120 is 3+1, 0121 is 1 < (2 < 3 | 4), 0122 has twins, and 0123 is a chain.
    assert (shard.facets, shard.twin_free) == ([4, 4, 4, 4], [1, 1, 0, 1])
    assert (shard.inequalities, shard.interval_count) == ([4, 4, 5, 4], [2, 1, 1, 1])
    assert (shard.depth, shard.minimal, shard.failures) == ([2, 1, 1, 1], [1, 0, 0, 0], [])
    assert shard.prefix == (0, 1, 2)


@pytest.mark.parametrize("error", [CheckError(1, "false"), ProofError("false")])
@pytest.mark.parametrize(("flag", "part", "suffix"), PARTS)
def test_a_refutation_fails_and_is_saved(cli, monkeypatch, flag, part, suffix, error):
    with monkeypatch.context() as patch:
        patch.setattr(part, raising(error))
        text, outcome = cli("census", 1, flag), cli("census", 1, flag, "--json", "--csv", "rows")
    file = f"census-failures/0{suffix}"
    assert (text.code, text.out.splitlines()[-2:]) == (
        1,
        [f"(0): false (saved as {file})", "FAILED on 1 order"],
    )
    assert (outcome.code, outcome.json["certified"], outcome.json["failed"]) == (1, False, 1)
    assert outcome.json["failures"] == [{"order": "(0)", "reason": "false", "file": file}]
    assert set(Path("rows").read_text().splitlines()[1].split(",")[3:]) == {"0"}
    assert cli("check", file, "--order", "0").code == 0


@pytest.mark.parametrize(
    "error", [CheckError(3, "open"), CheckError(2, "open"), LimitError("open")]
)
@pytest.mark.parametrize(("flag", "part", "suffix"), PARTS)
def test_a_limit_is_no_failure(cli, monkeypatch, flag, part, suffix, error):
    monkeypatch.setattr(part, raising(error))
    assert cli("census", 1, flag) == (3, "", "schrijver: (0) is undecided: open\n")


def test_a_crash_in_a_worker_is_no_failure(cli, monkeypatch):
    monkeypatch.setattr(counts, "Bracket", raising(KeyError()))
    outcome = cli("census", 1, "--interval-count")
    assert (outcome.code, outcome.out, "crashed" in outcome.err) == (3, "", True)


def test_a_wrong_count_of_facets_fails(cli, monkeypatch):
    monkeypatch.setattr(shards, "count_small", lambda *_: 3)
    failures = cli("census", 2, "--certify", "--json").json["failures"]
    assert [failure["reason"] for failure in failures] == [
        "3 facets were counted, but 2 certified"
    ] * 2


def test_a_certificate_of_another_order_fails(cli, monkeypatch):
    cli("verify", "01", "--out", "chain", "--timeout", 0)
    lines = Path("chain").read_text().splitlines(keepends=True)
    monkeypatch.setattr(shards, "certificate_lines", lambda *_: lines)
    (failure,) = cli("census", 2, "--certify", "--json").json["failures"]
    assert (failure["order"], "another order" in failure["reason"]) == ("(0, 0)", True)


def test_one_element_is_minimal():
    assert counts.count_order(chain(1), []) == (1, 1, 1, 0)


def test_a_count_of_another_order_fails(cli, monkeypatch):
    real = counts.count_certificate_lines
    monkeypatch.setattr(
        counts, "count_certificate_lines", lambda _, __, proof: real(chain(1), [(0, 0)], proof)
    )
    assert cli("census", 2, "--interval-count", "--json").json["failed"] == 2


def test_the_options_reach_the_workers_and_the_result(cli, monkeypatch):
    assert cli("census", 3, "--out", "folder", "--json").json["size"] == 3
    assert "\n1 of 1 shard came from the folder.\n" in cli("census", 3, "--out", "folder").out
    monkeypatch.setattr("verify.census.run.local_pool", lambda jobs: raising(InputError(jobs))())
    assert cli("census", 3, "--jobs", 999).err == "schrijver: 999\n"
    assert "cannot reach" in cli("census", 3, "--scheduler", "nonsense://127.0.0.1:1").err


def test_all_failures_are_counted_and_saved_and_the_first_twenty_listed(cli, monkeypatch):
    monkeypatch.setattr("verify.checker.check", raising(CheckError(1, "false")))
    found = cli("census", 5, "--certify", "--json").json
    saved = list(Path("census-failures").iterdir())
    assert (found["failed"], len(saved), len(found["failures"])) == (53, 53, 20)
    assert cli("census", 5, "--certify").out.endswith("\nFAILED on 53 orders\n")


def test_a_drop_by_two_counts_in_a_shard_with_no_minimal_order(cli, monkeypatch):
    def count_order(order, _):
        return counts.Counted(3, 1, minimal=0, drops_by_two=int(order == chain(6)))

    monkeypatch.setattr(shards, "count_order", count_order)
    for resumed in (0, 2):
        found = cli("census", 6, "--interval-count", "--out", "folder", "--json").json
        assert (found["resumed_shards"], found["minimal_orders"]) == (resumed, [])
        assert found["drops_by_two"] == [[0, 1, 2, 3, 4, 5]]
