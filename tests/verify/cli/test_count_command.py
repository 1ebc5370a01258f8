"""`schrijver interval-count`, as a user runs it."""

import gzip
import json
import os
import shutil
from dataclasses import replace
from pathlib import Path

import pytest
from support import DATA, EXAMPLE, ORDERS, ROOT, lengths_by_definition

from polyhedra import IntervalOrder, LimitError, Limits
from polyhedra.counting import count, minimal
from verify import CheckError, read_order
from verify.cli.commands import interval_count as command
from verify.count_certificate import certify_count, check_count_certificate, is_count_certificate
from verify.runtime.progress import Progress

ORDER = "0102012462"
SAVED = "certificates/0-1-0-2-0-1-2-4-6-2.count.jsonl"
MEDIUM = str(ORDERS / "medium100.csv")
SAMPLES = DATA / "count-certificate-v1"


def files():
    return sorted(str(path) for path in Path().rglob("*") if path.is_file())


def test_the_count_and_its_certificate(cli):
    outcome = cli("interval-count", ORDER, "--json")
    result = outcome.json
    assert (outcome.code, result["interval_count"], result["depth"]) == (0, 3, 2)
    lengths = lengths_by_definition(read_order(ORDER), result["representation"])
    assert sorted(set(lengths)) == result["lengths"]
    assert [result["certificate"]] == files() == [SAVED]
    assert (result["lower"], result["upper"], result["chain"], result["cases"]) == (3, 3, [], 4)
    assert cli("check", SAVED, "--order", ORDER).code == 0
    assert cli("check", SAVED, "--order", "0102012461").code == 1


def test_the_committed_certificate_is_the_one_that_is_written(cli):
    cli("interval-count", ORDER)
    assert Path(SAVED).read_bytes() == (ROOT / SAVED).read_bytes()


def test_names_appear_in_the_proof(cli):
    outcome = cli("interval-count", "a < b < c; whole", "--minimal", "--out", "proof.jsonl.gz")
    assert outcome.out.splitlines() == [
        "Order: 4 elements, depth 2",
        "A representation with 2 lengths:",
        "  length 0: a=[0,0] b=[1,1] c=[2,2]",
        "  length 2: whole=[0,2]",
        "1 length is too few, since each of these is nested in the next, and so is shorter:",
        "  b ⊂ whole",
        "A minimal suborder with count 2 has 4 elements:",
        "  a=[0,0] b=[1,1] c=[2,2] whole=[0,2]",
        "Certificate: proof.jsonl.gz",
        "VERIFIED: the interval count is 2",
    ]
    assert json.loads(gzip.decompress(Path("proof.jsonl.gz").read_bytes()).splitlines()[2]) == {
        "end": "chain",
        "chain": [2, 4],
    }


def test_one_length_needs_no_proof(cli):
    lines = cli("interval-count", "chain1", "--minimal", "--out", "c").out.splitlines()
    assert lines[1:4] == [
        "A representation with 1 length:",
        "  length 0: 1=[0,0]",
        "A minimal suborder with count 1 has 1 element:",
    ]


@pytest.mark.parametrize(
    ("most", "code", "verdict"),
    [
        (1, 1, "NO: 1 length is too few; the interval count is from 4 to 15"),
        (4, 1, "NO: 4 lengths are too few; the interval count is from 5 to 15"),
        (5, 0, "YES: 5 lengths are enough; the interval count is from 4 to 5"),
        (15, 0, "YES: 15 lengths are enough; the interval count is from 4 to 15"),
    ],
)
def test_at_most(cli, most, code, verdict):
    outcome = cli("interval-count", MEDIUM, "--at-most", most)
    assert (outcome.code, outcome.out.splitlines()[-1]) == (code, verdict)
    assert ("too few" if code else "A representation") in outcome.out.splitlines()[1]
    result = cli("interval-count", MEDIUM, "--at-most", most, "--json").json
    assert (result["at_most"], result["enough"], result["interval_count"]) == (most, not code, None)
    checked = check_count_certificate(result["certificate"], read_order(MEDIUM))
    assert checked.lower > most if code else checked.upper <= most


def test_a_limit_gives_certified_bounds_and_spares_the_exact_certificate(cli):
    exact = cli("interval-count", MEDIUM, "--json").json["certificate"]
    outcome = cli("interval-count", MEDIUM, "--max-nodes", 1, "--minimal", "--json")
    result = outcome.json
    assert (outcome.code, result["interval_count"], "minimal" in result) == (3, None, False)
    assert result["undecided"] == "the limit is 1 node; raise it with --max-nodes"
    assert "proved: the interval count is at least 5 and at most 15" in (
        cli("check", result["certificate"], "--order", MEDIUM).out
    )
    assert check_count_certificate(exact).upper == 5
    outcome = cli("interval-count", MEDIUM, "--max-nodes", 1, "--at-most", 5)
    assert outcome.code == 3
    assert outcome.out.splitlines()[-1].startswith("UNDECIDED: the interval count is from 4 to 15;")


def test_minimal(cli):
    order = read_order(MEDIUM)
    for options, code, expected in (([], 0, 5), (["--at-most", 2], 1, 3)):
        outcome = cli("interval-count", MEDIUM, "--minimal", "--json", *options)
        part = outcome.json["minimal"]
        assert part["labels"] == [order.labels[x - 1] for x in part["elements"]]
        found = count.interval_count(IntervalOrder(part["intervals"])).count
        assert (outcome.code, found) == (code, expected)
    assert "minimal" not in cli("interval-count", ORDER, "--minimal", "--at-most", 3, "--json").json


def test_a_limit_while_removing_elements_keeps_the_count(cli, monkeypatch):
    def starved(order, at_most, limits, watcher):
        return count.find_bounds(order, at_most, Limits(nodes=0), watcher)

    monkeypatch.setattr(minimal, "find_bounds", starved)
    outcome = cli("interval-count", ORDER, "--minimal", "--json")
    assert (outcome.code, outcome.json["interval_count"], "minimal" in outcome.json) == (
        3,
        3,
        False,
    )
    assert outcome.json["undecided"].startswith("a minimal suborder has at most 10 elements")


@pytest.mark.parametrize("module", [command, minimal])
def test_a_false_answer_is_never_printed(cli, monkeypatch, module):
    def lying(*arguments):
        found = count.find_bounds(*arguments)
        return replace(found, representation=found.representation[::-1])

    monkeypatch.setattr(module, "find_bounds", lying)
    outcome = cli("interval-count", ORDER, "--minimal")
    assert (outcome.code, outcome.out, "nothing is established" in outcome.err) == (1, "", True)


def test_each_leaves_no_file(cli):
    Path("orders").write_text(f"012\n0120\n{ORDER}\n")
    assert cli("interval-count", "orders", "--each", "--minimal").out.splitlines()[:2] == [
        "012\tVERIFIED: the interval count is 1; depth 1; minimal: 1",
        "0120\tVERIFIED: the interval count is 2; depth 2; minimal: 1 2 3 4",
    ]
    assert files() == ["orders"]


def test_progress_shows_the_bounds(cli, monkeypatch):
    seen, stage = [], Progress.stage

    def noting(progress, *arguments):
        seen.append(progress.line() if hasattr(progress, "name") else "")
        stage(progress, *arguments)

    monkeypatch.setattr(Progress, "stage", noting)
    cli("interval-count", MEDIUM)
    assert any(line.startswith("count from 5 to 15, nodes: ") for line in seen)


def test_bad_input(cli):
    shutil.copy(MEDIUM, "order.csv")
    for arguments in (
        ["a < b; c < d"],
        [ORDER, "--at-most", 0],
        ["order.csv", "--out", "order.csv"],
    ):
        assert cli("interval-count", *arguments).code == 2
    assert files() == ["order.csv"]


def test_the_library_checks_the_released_samples():
    assert check_count_certificate(SAMPLES / "chain.jsonl.gz", EXAMPLE)[2:] == (2, 2, 0, True)
    assert check_count_certificate(SAMPLES / "cases.jsonl")[2:] == (3, 3, 4, False)
    with pytest.raises(CheckError, match="line 1: another order") as caught:
        check_count_certificate(SAMPLES / "cases.jsonl", EXAMPLE)
    assert caught.value.exit_code == 1


def test_a_certificate_too_long_to_check_is_no_answer(tmp_path):
    with pytest.raises(LimitError, match="--max-memory"):
        certify_count(count.interval_count(EXAMPLE), tmp_path / "c", limits=Limits(memory=0))


def test_count_certificates_are_told_from_other_files(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    (tmp_path / "empty").touch()
    others = [tmp_path / name for name in ("pipe", "empty", "absent", "")]
    others += [Path(MEDIUM), DATA / "certificate-v1" / "full.jsonl"]
    assert not any(map(is_count_certificate, others))
    assert [is_count_certificate(path) for path in SAMPLES.iterdir()] == [True, True]
