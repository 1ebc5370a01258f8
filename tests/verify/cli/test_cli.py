"""The commands as a user sees them: output, JSON keys and exit codes."""

import gzip
import json
import shlex
from pathlib import Path

import pytest
from support import DATA, EXAMPLE_TEXT, ROOT

from verify.cli.parser import COMMANDS

SAMPLE = DATA / "certificate-v1" / "full.jsonl"


@pytest.mark.parametrize(
    ("name", "counts"), [("0-1-2-2-0-2-2-3", [25, 17, 10]), ("0-1-2-1-0-3-2-4-2", [80, 50, 17])]
)
def test_verify_reproduces_the_committed_certificates(cli, name, counts):
    outcome = cli("verify", name.replace("-", ","), "--json", "--timeout", 300)
    assert (outcome.code, outcome.json["verdict"]) == (0, "verified")
    assert [outcome.json[key] for key in ("cycles", "inequalities", "kept")] == counts
    assert [check["status"] for check in outcome.json["checks"]] == ["passed"] * 8
    path = Path("certificates", f"{name}.jsonl")
    assert path.read_bytes() == (ROOT / path).read_bytes()


def test_compressed_certificates_have_the_same_bytes_each_time(cli):
    for name in ("a.jsonl.gz", "b.jsonl.gz", "c.jsonl"):
        assert cli("verify", "P2", "--method", "hub", "--out", name, "--timeout", 0).code == 0
    assert Path("a.jsonl.gz").read_bytes() == Path("b.jsonl.gz").read_bytes()
    assert gzip.decompress(Path("a.jsonl.gz").read_bytes()) == Path("c.jsonl").read_bytes()
    assert cli("check", "a.jsonl.gz", "--order", "P2").code == 0


def test_too_many_facets_exit_3_with_their_number(cli):
    outcome = cli("verify", "P40", "--scope", "facets")
    assert (outcome.code, f"{3**40 + 162:,} facets" in outcome.err) == (3, True)
    assert not list(Path().iterdir())


def test_check_reports_every_file(cli):
    Path("false").write_text(SAMPLE.read_text().replace("[[1, 3], [1, 4]]", "[[1, 3], [2, 4]]"))
    outcome = cli("check", SAMPLE, "false", "absent", "--json")
    assert outcome.code == 1
    assert [file["verdict"] for file in outcome.json["files"]] == [
        "verified",
        "refuted",
        "unreadable",
    ]
    assert [
        cli("check", SAMPLE, "--order", order).code for order in (EXAMPLE_TEXT, "P1", "0,5")
    ] == [0, 1, 2]
    assert cli("check", "absent").code == 2


def test_check_tells_the_two_kinds_of_certificate_apart(cli):
    assert cli("interval-count", "0102012462", "--out", "count").code == 0
    count, system = cli("check", "count", SAMPLE, "--json").json["files"]
    assert (count["lower"], count["upper"], system["kept"]) == (3, 3, 10)
    assert "proved: the interval count is 3\nVERIFIED: count" in cli("check", "count").out
    assert cli("check", "count", "--order", "0102012461").code == 1
    Path("count").write_text(Path("count").read_text().replace('"upper": 3', '"upper": 2'))
    assert cli("check", "count").code == 1


def test_fixed_json_keys(cli):
    loop = {"gamma": 0, "left": [], "right": [1]}
    assert cli("facets", "0", "--json").json == {
        "labels": ["1"],
        "intervals": [[0, 0]],
        "facets": [loop],
    }
    assert cli("facets", "P100", "--count", "--json").json == {"count": 3**100 + 402}
    assert cli("explain", "0", "r1/2 >= -1", "--json").json == {
        "verdict": "implied",
        "sum": [["1/2", loop]],
        "slack": 1,
    }
    assert cli("explain", "0", "r1 >= 0", "--json").json["tight_points"] == [[0]]
    assert cli("explain", "0", "-r1>=0", "--json")[:2] == (
        1,
        json.dumps({"verdict": "false", "representation": [[0, 1]]}) + "\n",
    )
    assert cli("realize", "0", "3.5", "--json").json == {"representation": [[0, "7/2"]]}
    refused = cli("realize", "01", "-1,0", "--json")
    assert (refused.code, refused.json["violated"]) == (1, loop)
    cone = cli("rays", "0", "--json").json
    assert (cone["apex"], cone["extreme_rays"], cone["hilbert_basis"]) == ([0], [[1]], [[1]])
    trace = cli("explain", "00", "r1 + r2 >= 0", "--trace", "--json").json["trace"]
    assert (trace["steps"][0]["name"], trace["sum"][0]) == ("start", [1, loop])


@pytest.mark.parametrize(
    "arguments",
    [
        [],
        ["verify"],
        ["verify", "P1", "--timeout", "nan"],
        ["verify", "P1", "--timeout", "0", "--out", "."],
        ["verify", "order.txt", "--out", "./order.txt"],
        ["verify", "P1", "--timeout", "0", "--out", "order.txt/inside"],
        ["facets", "."],
        ["facets", "P1", "--max-rows", "-1"],
        ["facets", "P1", "--json", "--to", "csv"],
        ["facets", "P1", "--count", "--to", "latex"],
        ["realize", "-", "-"],
        ["audit", "P1", "--up-to", "2"],
        ["audit", "--up-to", "99"],
        ["report", "P1", "--out", "report.pdf"],
        ["census", "0"],
        ["census", "99"],
        ["census", "3", "--scheduler", "nonsense://127.0.0.1:1"],
        ["census", "3", "--scheduler", "tls://127.0.0.1:1"],
    ],
)
def test_bad_usage_is_short_and_harmless(cli, arguments):
    Path("order.txt").write_text("P1")
    outcome = cli(*arguments)
    assert (outcome.code, outcome.out) == (2, "")
    assert 1 <= outcome.err.count("\n") <= 2
    assert [(path.name, path.read_text()) for path in Path().iterdir()] == [("order.txt", "P1")]


@pytest.mark.parametrize("name", [command[0] for command in COMMANDS])
def test_the_example_in_each_help_runs(cli, checkout, name):
    example = cli(name, "--help").out.split("example:\n")[1].splitlines()[0]
    program, *arguments = shlex.split(example)
    assert (program, arguments[0], cli(*arguments).code) == ("schrijver", name, 0)
