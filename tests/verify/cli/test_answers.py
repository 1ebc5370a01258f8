"""All that `ratio`, `realize` and `interval-count` print, on orders small enough to do by hand."""

import json
from contextlib import nullcontext
from dataclasses import replace
from pathlib import Path

import pytest
from support import DATA, ORDERS

from polyhedra import LimitError, ProofError, interval_count, interval_count_bounds
from verify import certify_count, read_order
from verify.runtime.progress import Progress

#: 3+1. Its one facet that is not a bound is 2 + ρ(b) ≤ ρ(d).
ORDER = "a < b < c; d"
FACET = {"gamma": 2, "left": [2], "right": [4]}
CYCLE = "Its cycle: a ⇒ b ⇒ c → d →  (⇒ blue arc, → red arc)"


def test_a_ratio_that_is_attained(cli):
    assert cli("ratio", "a < b")[:2] == (
        0,
        "RATIO 1, attained\nThese intervals have lengths from 1 to 1, a ratio of 1:\n"
        "  a=[0,1]\n  b=[2,3]\n",
    )
    assert cli("ratio", "a < b", "--json").json == {
        "ratio": 1,
        "attained": True,
        "labels": ["a", "b"],
        "inequality": None,
        "cycle": None,
        "representation": [[0, 1], [2, 3]],
    }


def test_a_ratio_that_is_not(cli):
    forcing = ["Every representation has 2 + ρ(b) ≤ ρ(d),", "so 1 × shortest < 1 × longest.", CYCLE]
    assert cli("ratio", ORDER).out.splitlines()[:4] == ["RATIO 1, not attained", *forcing]
    outcome = cli("ratio", ORDER, "--at-most", 1)
    assert outcome.code == 1
    assert outcome.out.splitlines() == ["NO: the lengths cannot all lie in [1, 1]", *forcing]
    assert cli("ratio", ORDER, "--at-most", 1, "--json").json == {
        "at_most": 1,
        "answer": False,
        "labels": ["a", "b", "c", "d"],
        "inequality": FACET,
        "cycle": [1, 2, 3, 4],
        "representation": None,
    }
    assert cli("ratio", ORDER, "--at-most", 3).out.splitlines()[:2] == [
        "YES: the lengths can lie in [1, 3]",
        "These intervals have lengths from 1 to 3, a ratio of 3:",
    ]
    Path("orders").write_text(ORDER)
    assert cli("ratio", "orders", "--each").out == f"{ORDER}\tRATIO 1, not attained\n"
    assert cli("ratio", "orders", "--each", "--at-most", "3/2")[:2] == (
        0,
        f"{ORDER}\tYES: the lengths can lie in [1, 3/2]\n",
    )


@pytest.mark.parametrize(
    ("bound", "cause"),
    [
        ("0.9", "expected at least 1, as in 2, 1.5 or 3/2, not '0.9'"),
        ("1,500", "expected at least 1, as in 2, 1.5 or 3/2, not '1,500'"),
        ("x", "expected at least 1, as in 2, 1.5 or 3/2, not 'x'"),
        ("1/0", "'1/0' divides by zero"),
    ],
)
def test_a_bad_bound(cli, bound, cause):
    outcome = cli("ratio", ORDER, "--at-most", bound)
    assert (outcome.code, f"--at-most: {cause}\n" in outcome.err) == (2, True)


def test_realize(cli):
    assert cli("realize", "a < b", "1, 2..3")[:2] == (
        0,
        "REALIZED: these intervals have those lengths\n  a=[0,1]\n  b=[2,4]\n",
    )
    assert cli("realize", "a < b", "1, 2", "--json").json == {"representation": [[0, 1], [2, 4]]}
    for lengths, how in (("*, 1, 0.., 2", "as"), ("1, 1.., 1, 2", "as at best")):
        assert cli("realize", ORDER, lengths)[:2] == (
            1,
            f"IMPOSSIBLE: the facet 2 + ρ(b) ≤ ρ(d) fails, {how} 3 > 2\n{CYCLE}\n"
            "These lengths fail only because comparable intervals must lie at least 1 apart.\n"
            "Multiplied by 2 they fit, and so by any larger factor, but by no smaller one.\n",
        )
    refusal = cli("realize", ORDER, "1, 1, 1, 2", "--json").json
    assert refusal == {"violated": FACET, "cycle": [1, 2, 3, 4], "factor": 2}
    assert cli("realize", "-", "-").err == (
        "schrijver: standard input can give the order or the lengths, but not both\n"
    )
    Path("lengths").write_bytes("č=1".encode("cp1250"))
    assert cli("realize", "elements: č", "lengths", "--encoding", "cp1250").code == 0


def test_only_exact_lengths_have_nearest_ones(cli):
    assert cli("realize", ORDER, "0, 1, 1, 1").out.splitlines()[2:] == [
        "For the nearest lengths that fit, run: schrijver optimize ORDER --nearest LENGTHS"
    ]
    others = ["*, 1, 1, 1", "0..1, 1, 1, 1", "0, 0, 0, 2"]
    assert not any("--nearest" in cli("realize", ORDER, lengths).out for lengths in others)


def test_optimize_shows_the_same_witness(cli):
    infeasible = cli("optimize", ORDER, "--minimize", "total", "--lengths", "*, 1, *, 1").out
    assert "the facet 2 + ρ(b) ≤ ρ(d) fails, as 3 > 1\n" in infeasible


def test_any_gap(cli):
    assert cli("realize", ORDER, "--any-gap", "0, 0, 0, 1")[:2] == (
        0,
        "REALIZED: these intervals have those lengths\n"
        "  a=[0,0]\n  b=[1/2,1/2]\n  c=[1,1]\n  d=[0,1]\n"
        "Comparable intervals lie at least 1/2 apart, and no wider gap fits.\n"
        "Multiplied by 2, they lie at least 1 apart.\n",
    )
    assert cli("realize", ORDER, "0, 0, 0, 1", "--any-gap", "--json").json["factor"] == 2
    assert cli("realize", ORDER, "0, 0, 0, 2", "--any-gap") == cli("realize", ORDER, "0, 0, 0, 2")
    assert cli("realize", ORDER, "*, 1, *, 1", "--any-gap")[:2] == (
        1,
        f"IMPOSSIBLE: the facet 2 + ρ(b) ≤ ρ(d) fails for any gap, as 2 gaps + 1 > 1\n{CYCLE}\n",
    )


def test_equal_lengths(cli):
    assert cli("realize", ORDER, "--equal", "b, d", "--equal", "a,c")[:2] == (
        1,
        "IMPOSSIBLE: the facet 2 + ρ(b) ≤ ρ(d) fails, as 2 > 0\n"
        f"With ρ(b) = ρ(d), it reads 2 ≤ 0\n{CYCLE}\n",
    )
    assert cli("realize", ORDER, "--equal", "b,d", "--json").json == {
        "violated": FACET,
        "cycle": [1, 2, 3, 4],
        "sum": [[1, FACET]],
    }
    assert cli("realize", ORDER, "--equal", "a,b", "1.., *, 0, *", "--json").json == {
        "representation": [[0, 1], [2, 3], [4, 4], [1, 4]]
    }
    bounded = ["realize", ORDER, "1.., *, *, ..2", "--equal", "a,b", "--equal", "d"]
    assert cli(*bounded).out.splitlines()[:2] == [
        "IMPOSSIBLE: the facet 2 + ρ(b) ≤ ρ(d) fails, as at best 3 > 2",
        "With ρ(a) = ρ(b), it reads 2 + ρ(a) ≤ ρ(d)",
    ]
    assert (cli(*bounded, "--json").json["factor"], cli(*bounded, "--any-gap").code) == (2, 0)


def test_equal_lengths_that_take_a_sum(cli):
    arguments = ["realize", "012304564", "--equal", "2,3,9", "--equal", "5,7"]
    assert cli(*arguments).out.splitlines() == [
        "IMPOSSIBLE: the inequality 7 + ρ2 + ρ3 + ρ7 ≤ ρ5 + 2 ρ9 fails, as 7 > 0",
        "With ρ2 = ρ3 = ρ9 and ρ5 = ρ7, it reads 7 ≤ 0",
        "It is this sum of facets:",
        "  1 ×  0 ≤ ρ7",
        "  2 ×  2 + ρ7 ≤ ρ9",
        "  1 ×  3 + ρ2 + ρ3 ≤ ρ5",
    ]
    assert cli(*arguments, "--json").json["violated"] == {
        "gamma": 7,
        "coefficients": [0, -1, -1, 0, 1, 0, -1, 0, 2],
    }


def test_ranges_that_cannot_be_equal(cli):
    arguments = ["realize", ORDER, "3, 0, 1, 5", "--equal", "a,c"]
    assert cli(*arguments)[:2] == (
        1,
        "IMPOSSIBLE: ρ(c) = ρ(a) fails, as the ranges have ρ(c) ≤ 1 and ρ(a) ≥ 3\n",
    )
    assert cli(*arguments, "--json").json == {
        "violated": None,
        "cycle": [],
        "sum": [],
        "clash": [3, 1],
    }


def test_the_names_of_equal_lengths(cli):
    Path("order.csv").write_text('name,start,end\n"x, y",0,0\né,1,1\nc,2,2\nbig one,0,2\n', "utf-8")
    assert cli("realize", "order.csv", "--equal", 'c, "x, y"').code == 0
    assert cli("realize", "order.csv", "--equal", "e\u0301 ,\nbig one").code == 1
    for names, cause in (
        ("b,z", "--equal 'b,z': no element is named 'z'; the names are 'a', 'b', 'c', 'd'"),
        ('a,"b', "--equal 'a,\"b': double quotes must stand around a whole name"),
        (" ", "--equal ' ': it names no element"),
    ):
        assert cli("realize", ORDER, "--equal", names)[::2] == (2, f"schrijver: {cause}\n")
    assert cli("realize", ORDER)[::2] == (2, "schrijver: realize needs LENGTHS, --equal or both\n")


def test_ranges_that_take_two_facets(cli):
    Path("order.csv").write_text(cli("show", "012340140", "--to", "csv").out.replace('"7"', "x"))
    arguments = ["realize", "order.csv", "1.., " * 8 + "8"]
    lines = cli(*arguments).out.splitlines()
    assert lines[0] == "IMPOSSIBLE: the inequality 6 + ρ2 + ρ3 + ρ4 ≤ ρ9 fails, as at best 9 > 8"
    assert lines[2:5] == [
        "It is this sum of facets:",
        "  1 ×  3 + ρ2 + ρ3 ≤ ρ(x)",
        "  1 ×  3 + ρ4 + ρ(x) ≤ ρ9",
    ]
    assert [multiplier for multiplier, _ in cli(*arguments, "--json").json["sum"]] == [1, 1]


def test_the_keys_of_a_count(cli):
    found = cli("interval-count", ORDER, "--json").json
    assert (found["read_as"], found["chain"]) == (
        cli("show", ORDER, "--json").json["read_as"],
        [2, 4],
    )
    assert cli("interval-count", ORDER, "--at-most", 1, "--minimal").out.splitlines()[3] == (
        "A minimal suborder with count above 1 has 4 elements:"
    )


@pytest.mark.parametrize(
    ("arguments", "stages"),
    [
        (["ratio"], [("searching for a cycle", 0)]),
        (
            ["interval-count", "--minimal"],
            [
                ("finding nested elements", 0),
                ("checking the certificate", 0),
                # The order itself is checked, and each of its four removals.
                ("removing elements", 5),
            ],
        ),
    ],
)
def test_the_stages_of_progress(cli, monkeypatch, arguments, stages):
    seen, real = [], Progress.stage

    def noting(progress, name):
        real(progress, name)
        seen.append([name, vars(progress)])

    monkeypatch.setattr(Progress, "stage", noting)
    cli(*arguments, ORDER)
    assert [name for name, _ in seen[1:]] == [name for name, _ in stages]
    assert seen[-1][1]["done"] == stages[-1][1]


def test_a_result_must_have_the_bounds_of_its_certificate():
    order = read_order(ORDER)
    for false in (
        replace(interval_count(order), count=3),
        replace(interval_count_bounds(order), upper=3),
    ):
        with pytest.raises(ProofError, match=r"^the certificate has the bounds 2 and 2$"):
            certify_count(false)


def test_a_count_is_tied_to_its_order_and_its_names(cli):
    cli("interval-count", "é < b < c; d", "--out", "count")
    assert '"é"' in Path("count").read_text("utf-8")
    assert cli("check", "count", "--order", "d; é < b < c").code == 0
    assert cli("check", "count", "--order", "é; d < b < c").code == 1


@pytest.mark.parametrize("out", [None, "count"])
def test_a_certificate_of_another_order_refutes_and_an_unreadable_one_does_not(
    checkout, monkeypatch, out
):
    result, place = interval_count(read_order(ORDER)), out or "the certificate"
    other = (DATA / "count-certificate-v1" / "cases.jsonl").read_text().splitlines(keepends=True)
    monkeypatch.setattr("verify.count_certificate.count_certificate_lines", lambda *_: other)
    with pytest.raises(ProofError, match=f"^checking {place}: line 1: another order"):
        certify_count(result, out)
    other[:] = [json.dumps([])]
    with pytest.raises(LimitError, match=f"^checking {place}: line 1"):
        certify_count(result, out)


def test_a_true_count_passes():
    assert certify_count(interval_count(read_order(ORDER))).lower == 2


def test_at_most_is_open_while_the_lower_bound_allows_it(cli, monkeypatch):
    monkeypatch.setattr("polyhedra.counting.bracket.Bracket.decide", lambda *_: None)
    outcome = cli("interval-count", "0102012462", "--at-most", 2, "--json")
    assert (outcome.code, outcome.json["lower"], outcome.json["enough"]) == (3, 2, None)


def test_progress_counts_the_nodes(cli, monkeypatch):
    progress, seen = Progress(), []
    monkeypatch.setattr("verify.cli.each.shown_progress", lambda: nullcontext(progress))
    monkeypatch.setattr(progress, "stage", lambda _: seen.append(progress.done))
    assert cli("interval-count", ORDERS / "medium100.csv", "--max-nodes", 3).code == 3
    assert seen == [0, 3]


def test_a_raised_limit_reaches_every_step(cli, monkeypatch):
    large = ["antichain10001", "--max-elements", 10_001]
    assert cli("ratio", *large).code == cli("ratio", *large, "--at-most", 1).code == 0
    assert cli("realize", *large, "0," * 10_001).code == 0
    monkeypatch.setattr("verify.count_checker.BYTES_PER_MEGABYTE", 1)
    assert [cli("interval-count", "0", "--max-memory", mb).code for mb in (10, 1000)] == [3, 0]


def test_an_empty_file_is_unreadable(cli):
    Path("empty").touch()
    assert cli("check", "empty")[:2] == (2, "UNREADABLE: empty: line 1: the file is empty\n")
