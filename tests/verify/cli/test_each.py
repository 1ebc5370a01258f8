"""`orders`, and `--each`: one order on each line in, one result on each line out."""

import json
import subprocess
from collections import Counter
from contextlib import nullcontext
from pathlib import Path

import pytest
from support import REFERENCE, SCHRIJVER, tool

from polyhedra import ProofError, facet_diagram
from verify.cli import each
from verify.cli.commands import facets
from verify.runtime.progress import Progress

#: An order, a blank, a comment, a 2+2, nonsense, and another order.
MIXED = "0120\n\n# note\na < b; c < d\n?\nchain2\n"


def results(outcome):
    return [json.loads(line) for line in outcome.out.splitlines()]


def test_the_posets_of_nauty():
    posets = subprocess.run([tool("nauty-genposetg"), "7", "o"], capture_output=True, check=True)
    command = [SCHRIJVER, "facets", "-", "--each", "--count", "--json"]
    done = subprocess.run(command, input=posets.stdout, capture_output=True, check=True)
    found = [json.loads(line) for line in done.stdout.splitlines()]
    counts = [result["count"] for result in found if "count" in result]
    # OEIS A000112 and A022493.
    assert (len(found), len(counts), sum(counts)) == (2045, 1014, 7589)
    assert {result.get("error") for result in found} == {None, "not an interval order"}


@pytest.mark.parametrize("command", ["show", "facets", "verify", "interval-count", "ratio"])
def test_each_line_gets_the_result_that_it_would_get_alone(cli, command):
    Path("orders").write_text(MIXED)
    options = ["--json", *(["--timeout", 0] if command == "verify" else [])]
    outcome = cli(command, "orders", "--each", *options)
    first, poset, nonsense, last = results(outcome)
    assert (outcome.code, [path.name for path in Path().iterdir()]) == (2, ["orders"])
    assert (poset["line"], poset["error"], "2+2" in poset["reason"]) == (
        4,
        "not an interval order",
        True,
    )
    assert (nonsense["line"], nonsense["input"], nonsense["error"]) == (5, "?", "bad input")
    for result, line, text in ((first, 1, "0120"), (last, 6, "chain2")):
        alone = cli(command, text, *options).json
        unkept = {"certificate": None} if "certificate" in alone else {}
        assert result == alone | {"line": line, "input": text} | unkept
    lines = cli(command, "orders", "--each", *options[1:]).out.splitlines()
    assert [line.split("\t")[0] for line in lines] == ["0120", "a < b; c < d", "?", "chain2"]
    assert lines[2] == f"?\tbad input: {nonsense['reason']}"
    assert lines[1].startswith("a < b; c < d\tnot an interval order: a < b and c < d")


def test_orders_feed_facets(cli):
    Path("orders").write_text(cli("orders", 5).out)
    found = {r["input"]: r["facets"] for r in results(cli("facets", "orders", "--each", "--json"))}
    records = [record for record in REFERENCE if len(record["ascents"]) == 5]
    assert len(found) == len(records) == 53
    for record in records:
        rows = found[str(tuple(record["ascents"]))]
        assert sorted(map(str, rows)) == sorted(map(str, record["facets"]))


def test_orders_without_twins(cli):
    every = results(cli("orders", 7, "--json"))
    twin_free = [r for r in every if len(set(map(tuple, r["intervals"]))) == 7]
    assert results(cli("orders", 7, "--twin-free", "--json")) == twin_free
    assert (len(every), len(twin_free), cli("orders", 101).code) == (1014, 271, 2)


@pytest.mark.parametrize("command", [["verify", "--timeout", 0], ["interval-count"]])
def test_out_is_a_folder_of_certificates(cli, command):
    Path("orders").write_text(cli("orders", 3).out)
    found = results(cli(*command, "orders", "--each", "--json", "--out", "kept"))
    assert len(list(Path("kept").iterdir())) == 5
    for result in found:
        assert cli("check", result["certificate"], "--order", result["input"]).code == 0


def test_the_exit_code_is_the_least_that_is_not_0(cli):
    def code(text, *options):
        Path("orders").write_text(text)
        return cli("ratio", "orders", "--each", "--max-elements", 4, *options).code

    assert code("a < b; c < d\n0120\n") == code("") == 0
    assert code("chain5\n0\n") == 3
    assert code("chain5\n?\n0\n") == 2
    assert code("chain5\n?\n0120\n0\n", "--at-most", 1) == 1


def test_a_crash_or_a_failed_check_on_one_line_shows(cli, monkeypatch):
    def faulty(order, *_):
        if len(order) < 3:
            raise (KeyError("lost"), ProofError("a false witness"))[len(order) - 1]
        return facet_diagram(order)

    monkeypatch.setattr(facets, "selected_facets", faulty)
    Path("orders").write_text("0\n000\n")
    outcome = cli("facets", "orders", "--each", "--count")
    assert (outcome.code, outcome.out.endswith("\n000\t3\n")) == (3, True)
    assert outcome.out.startswith("0\tcrashed at test_each.py:")
    Path("orders").write_text("0\n00\n000\n")
    outcome = cli("facets", "orders", "--each", "--count", "--json")
    assert (outcome.code, [r.get("error") for r in results(outcome)]) == (
        1,
        ["crash", "failed", None],
    )


def test_a_line_is_never_the_name_of_a_file(cli):
    Path("other.csv").write_text("start,end\n0,1\n")
    Path("orders").write_text("other.csv\n")
    assert results(cli("facets", "orders", "--each", "--json"))[0]["error"] == "bad input"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
def test_encodings_and_line_ends(cli, encoding):
    Path("orders").write_bytes("é < b\r\n010".encode(encoding))
    assert cli("facets", "orders", "--each", "--count")[:2] == (0, "é < b\t2\n010\t3\n")


def test_damaged_lines(cli):
    Path("orders").write_bytes(b"\xe9 < b\n\x1b[2J\n0\n")
    lines = cli("facets", "orders", "--each", "--count").out.splitlines()
    assert ("--encoding" in lines[0], "\x1b" in lines[1], lines[2]) == (True, False, "0\t1")
    assert lines[1].startswith("'\\x1b[2J'\t")
    assert cli("facets", "orders", "--each", "--encoding", "cp1252").out.startswith("é < b\t0 ≤")


@pytest.mark.parametrize(
    "arguments", [["absent"], ["orders", "--to", "latex"], ["orders", "--encoding", "klingon"]]
)
def test_bad_usage(cli, arguments):
    Path("orders").write_text("0\n")
    outcome = cli("facets", *arguments, "--each")
    assert (outcome.code, outcome.out, outcome.err.count("\n")) == (2, "", 1)


def test_a_result_arrives_before_the_next_line_is_sent(monkeypatch):
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)
    command = [SCHRIJVER, "interval-count", "-", "--each", "--json"]
    counts = Counter()
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        for text in (b"0120\n", b"0102012462\n"):
            process.stdin.write(text)
            process.stdin.flush()
            counts[json.loads(process.stdout.readline())["interval_count"]] += 1
    assert (process.returncode, counts) == (0, {2: 1, 3: 1})


def test_progress_counts_the_lines_when_the_results_go_elsewhere(cli, monkeypatch):
    progress = Progress()
    monkeypatch.setattr(each, "shown_progress", lambda wanted: wanted and nullcontext(progress))
    Path("orders").write_text("0\n00\n")
    assert cli("ratio", "orders", "--each").code == 0
    assert (progress.name, progress.done) == ("orders", 2)
