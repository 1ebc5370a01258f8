"""`schrijver interval-count --lengths`, as a user runs it."""

from contextlib import nullcontext
from dataclasses import replace
from pathlib import Path

import pytest
from support import DATA, tool

from polyhedra import ProofError, interval_count, prescribed_lengths
from polyhedra.counting import minimal, prescribed
from verify import certify_count, read_order
from verify.cli import prescribed_lengths as command
from verify.runtime.progress import Progress

#: The first of the four minimal orders that have no representation with the lengths 0 and 1.
ORDER = "010120"
SAMPLES = DATA / "count-certificate-v2"
SAVED = "certificates/0-1-0-1-2-0.lengths-{}.jsonl"


def test_a_yes(cli):
    assert cli("interval-count", "a < b < c; d", "--lengths", "1/2,1,7", "--out", "c")[:2] == (
        0,
        "Order: 4 elements, depth 2\n"
        "A representation with 2 lengths:\n"
        "  length 1/2: a=[0,1/2] b=[3/4,5/4] c=[3/2,2]\n"
        "  length   1: d=[1/2,3/2]\n"
        "Certificate: c\n"
        "YES: the lengths {1/2, 1, 7} are enough\n",
    )
    assert (
        "proved: some representation has all its lengths in {1/2, 1, 7}\n" in cli("check", "c").out
    )
    assert cli("interval-count", "0", "--lengths", "1/2", "--minimal", "--json").json == {
        "lengths": ["1/2"],
        "enough": True,
        "depth": 1,
        "representation": [[0, "1/2"]],
        "chain": [],
        "cases": 0,
        "certificate": "certificates/0.lengths-1over2.jsonl",
        "read_as": "an ascent sequence",
    }


def test_a_no_by_cases(cli):
    assert cli("interval-count", ORDER + "4", "--lengths", "0,5", "--minimal", "--out", "c")[
        :2
    ] == (
        1,
        "Order: 7 elements, depth 2\n"
        "No choice among these lengths fits. Each of these cases is impossible:\n"
        "   1. ρ4 ≥ 5: since ρ4 < ρ6\n"
        "   2. ρ4 ≤ 0: since 0 < ρ4\n"
        "   3. any lengths: by 1, 2\n"
        "A minimal suborder that needs other lengths has 6 elements:\n"
        "  1=[0,0] 2=[3,3] 3=[0,1] 4=[1,2] 5=[2,3] 6=[0,3]\n"
        "Certificate: c\n"
        "NO: the lengths {0, 5} are not enough\n",
    )
    checked = cli("check", "c", "--order", ORDER + "4")
    assert (checked.code, "no representation has all its lengths in {0, 5}" in checked.out) == (
        0,
        True,
    )
    assert cli("check", "c", "--order", ORDER + "3").code == 1
    found = cli("interval-count", ORDER, "--lengths", "0,1", "--json").json
    assert (found["enough"], found["representation"], found["cases"]) == (False, None, 3)
    assert "minimal" not in found


def test_a_no_by_a_chain(cli):
    assert cli("interval-count", "0120130", "--lengths", 4).out.splitlines()[:3] == [
        "Order: 7 elements, depth 3",
        "1 length is too few, since each of these is nested in the next, and so is shorter:",
        "  2 ⊂ 5",
    ]
    found = cli("interval-count", "01203", "--lengths", 4, "--minimal", "--json").json
    assert (found["chain"], found["minimal"]["elements"]) == ([2, 4], [1, 2, 3, 4])


@pytest.mark.parametrize(
    ("lengths", "name", "sample"),
    [("0,1", "0-1", "cases.jsonl"), ("{1.5, 1/2 0.5}", "1over2-3over2", "enough.jsonl")],
)
def test_the_samples_are_what_is_written(cli, lengths, name, sample):
    cli("interval-count", ORDER, "--lengths", lengths)
    assert Path(SAVED.format(name)).read_bytes() == (SAMPLES / sample).read_bytes()


def test_each_set_has_a_file_of_its_own(cli):
    sets = ["[1, 2]", "( 12 )", "1/2", "1" * 40, "1" * 41, "1" * 300]
    names = [
        cli("interval-count", ORDER, "--lengths", s, "--json").json["certificate"] for s in sets
    ]
    assert names[:4] == list(map(SAVED.format, ["1-2", "12", "1over2", "1" * 40]))
    assert names[4] != names[5]
    assert {len(name) for name in names[4:]} == {len(SAVED.format("set" + "0" * 12))}


def test_each(cli):
    Path("orders").write_text("0120\n012304\n")
    outcome = cli("interval-count", "orders", "--each", "--lengths", "2,1", "--minimal")
    assert (outcome.code, outcome.out.splitlines()) == (
        1,
        [
            "0120\tYES: the lengths {1, 2} are enough",
            "012304\tNO: the lengths {1, 2} are not enough; minimal: 1 2 3 4 5",
        ],
    )
    assert list(Path().iterdir()) == [Path("orders")]
    cli("interval-count", "orders", "--each", "--lengths", "1,2", "--out", "kept")
    assert cli("check", *Path("kept").iterdir()).out.count("VERIFIED") == 2


@pytest.mark.parametrize(
    ("option", "why"),
    [
        (["--timeout", 0], "timed out after 0 s; raise it with --timeout"),
        (["--max-nodes", 1], "the limit is 1 node; raise it with --max-nodes"),
    ],
)
def test_an_open_question_has_no_certificate(cli, option, why):
    Path("c").write_text("earlier")
    arguments = ["interval-count", "0102012462", "--lengths", "2,3,7", "--out", "c", *option]
    assert cli(*arguments, "--minimal")[:2] == (
        3,
        "Order: 10 elements, depth 2\n"
        f"UNDECIDED: it is open whether the lengths {{2, 3, 7}} are enough; {why}\n",
    )
    found = cli(*arguments, "--json").json
    keys = ("enough", "representation", "certificate", "chain", "cases", "undecided")
    assert [found[key] for key in keys] == [None, None, None, [], 0, why]
    assert Path("c").read_text() == "earlier"


def test_some_answers_need_no_search(cli):
    quick = ["interval-count", "0120", "--timeout", 0, "--lengths"]
    assert [cli(*quick, lengths).code for lengths in ("0,2", "1", "1,2")] == [0, 1, 3]
    outcome = cli(*quick, "1", "--minimal")
    assert (outcome.code, outcome.out.splitlines()[-1]) == (
        3,
        "UNDECIDED: the lengths {1} are not enough; no minimal suborder yet: "
        "timed out after 0 s; raise it with --timeout",
    )


def test_the_limits_reach_every_step(cli, monkeypatch):
    outcome = cli("interval-count", "0102012462", "--lengths", "1,3", "--minimal", "--max-nodes", 1)
    assert (outcome.code, "a minimal suborder has at most" in outcome.out) == (3, True)
    monkeypatch.setattr("verify.count_checker.BYTES_PER_MEGABYTE", 1)
    asked = ["interval-count", "0", "--lengths", 1, "--max-memory"]
    assert [cli(*asked, megabytes).code for megabytes in (10, 1000)] == [3, 0]


def test_progress_counts_the_nodes(cli, monkeypatch):
    progress, seen = Progress(), []
    monkeypatch.setattr("verify.cli.each.shown_progress", lambda: nullcontext(progress))
    monkeypatch.setattr(progress, "stage", lambda name: seen.append((name, progress.done)))
    cli("interval-count", "0102012462", "--lengths", "2,3,7")
    assert seen == [("choosing lengths, nodes", 0), ("checking the certificate", 3)]


@pytest.mark.parametrize(
    ("lengths", "cause"),
    [
        ("", "the set of lengths is empty"),
        ("{ }", "the set of lengths is empty"),
        ("-1", "the length -1 is negative"),
        ("-1,2", "the length -1 is negative"),
        ("-1/2", "the length -1/2 is negative"),
        ("1,,2", "expected numbers such as 0,1.5,7/2, but one entry is ''"),
        ("1..3", "expected numbers such as 0,1.5,7/2, but one entry is '1..3'"),
        ("1/0", "'1/0' divides by zero"),
        ("1,000", "'000' starts with 0; a comma parts lengths, and never digits"),
    ],
)
def test_a_bad_set(cli, lengths, cause):
    outcome = cli("interval-count", ORDER, "--lengths", lengths)
    assert (outcome.code, f"--lengths: {cause}\n" in outcome.err) == (2, True)


def test_only_one_question_is_asked(cli):
    outcome = cli("interval-count", ORDER, "--lengths", "1,2", "--at-most", 2)
    assert (outcome.code, "not allowed with" in outcome.err) == (2, True)


@pytest.mark.parametrize("module", [command, minimal])
def test_a_false_answer_is_never_printed(cli, monkeypatch, module):
    def lying(order, lengths, *arguments):
        return replace(prescribed.decide_lengths(order, (0, 1), *arguments), lengths=lengths)

    monkeypatch.setattr(module, "decide_lengths", lying)
    lengths = "1,2" if module is command else "0,2"
    outcome = cli("interval-count", ORDER, "--lengths", lengths, "--minimal")
    assert (outcome.code, outcome.out, "nothing is established" in outcome.err) == (1, "", True)


def test_a_count_is_never_certified_by_prescribed_lengths(monkeypatch):
    order, lines = read_order(ORDER), (SAMPLES / "cases.jsonl").read_text().splitlines()
    monkeypatch.setattr("verify.count_certificate.count_certificate_lines", lambda *_: lines)
    with pytest.raises(ProofError, match=r"^the certificate is one of prescribed lengths$"):
        certify_count(interval_count(order))
    assert certify_count(prescribed_lengths(order, {0, 1})).order_matched


def test_check_says_which_question_it_confirmed(cli):
    (result,) = cli("check", SAMPLES / "enough.jsonl", "--json").json["files"]
    assert (result["verdict"], result["lengths"], result["enough"]) == (
        "verified",
        ["1/2", "3/2"],
        True,
    )
    assert "lower" not in result


def test_coq_does_not_confirm_one(cli):
    tool("coqc")
    outcome = cli("check", "--coq", SAMPLES / "cases.jsonl")
    assert (outcome.code, outcome.out.split(":")[0]) == (3, "UNDECIDED")
    assert "Coq does not confirm a certificate of prescribed lengths" in outcome.out
