"""A sample is certified for what it is, and never passes for the whole system."""

import json
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from brute_force import zoo
from in_process import no_child
from support import DATA, EXAMPLE, EXAMPLE_TEXT, ROOT
from tampering import renumbered, sample

from benchmarks.zoo import write_table
from polyhedra import IntervalOrder, LimitError, Limits, paper_family, schrijver_system
from polyhedra.errors import GaveUp
from polyhedra.plan import plan
from verify import CheckError, check_certificate, verification, verify_order, write_report
from verify.writers import summary

RELEASED = DATA / "sample-certificate-v1" / "P2.jsonl"
WIDE = zoo("uniform 100")
#: With so little memory, the searches give up at once.
TIGHT = ["--max-memory", 1, "--timeout", 0]
NOT_UNIFORM = (
    "The rows come from random walks in the key graph, so the draw is not uniform. Each kept row "
    "is a facet, but the sample does not show which others there are."
)
ONLY = "only a sample is certified, and the Schrijver system has at least"


@pytest.fixture
def wide(tmp_path):
    return write_table("uniform 100", tmp_path)


def write(name, records, scope):
    records = [records[0] | {"scope": scope}, *records[1:]]
    Path(name).write_text("".join(json.dumps(record) + "\n" for record in records))
    return name


def read(path):
    return [json.loads(line) for line in Path(path).read_text().splitlines()]


def standalone(*arguments):
    command = [sys.executable, "-I", ROOT / "verify" / "checker.py", *arguments]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    return done.returncode, done.stdout


def test_a_sample_as_text_and_as_json(cli):
    run = ["verify", EXAMPLE_TEXT, "--scope", "sample", "--timeout", 0]
    outcome, path = cli(*run), "certificates/0-1-2-2-0-2-2-3.sample.jsonl"
    lines = outcome.out.splitlines()
    assert (outcome.code, lines[4]) == (
        0,
        "Counts  a sample of the cycle inequalities: 10 facets kept, 7 redundant rows dropped",
    )
    assert lines[6].startswith("Facets in the sample, with a cycle")
    assert (lines[-5], " ".join(lines[-4:-2])) == ("", NOT_UNIFORM)
    assert lines[-2:] == [
        f"Certificate: {path}",
        f"SAMPLED: {ONLY} 10 inequalities (6 cross-checks skipped)",
    ]
    found = cli(*run, "--json").json
    expected = {"verdict": "sampled", "scope": "sample", "inequalities": None, "reason": None}
    assert found | expected | {"facets_at_least": 10, "notes": [NOT_UNIFORM]} == found
    assert found["checks"][0] == {
        "name": "checker",
        "status": "passed",
        "detail": "the order, cycles, sums and facets of the sample alone",
        "coverage": "complete",
    }
    assert check_certificate(path, EXAMPLE, partial=True)[2:5] == ("sample", 10, 7)


def test_the_smallest_sample(cli):
    printed = cli("verify", "0", "--scope=sample", "--timeout=0").out
    assert "1 facet kept, 0 redundant rows" in printed and f"{ONLY} 1 inequality (" in printed


def test_the_word_for_a_whole_system_appears_nowhere(cli, wide):
    named = (f"e{x}:[{a},{b}]" for x, (a, b) in enumerate(WIDE.intervals))
    Path("orders").write_text(" ".join(named))
    printed = []
    for scope in ("sample", "auto"):
        for form in ([], ["--json"]):
            run = ["--scope", scope, *TIGHT, *form]
            printed += cli("verify", wide, "--out", "c", *run)[1:]
            printed += cli("check", "c", *form)[1:] + cli("check", "c", "--partial", *form)[1:]
            printed += cli("report", wide, "--out", "page.html", *run)[1:]
            printed += cli("verify", "orders", "--each", *run)[1:]
        printed.append(Path("page.html").read_text("utf-8").partition("</style>")[2])
    result = verify_order(WIDE, "c", scope="sample", timeout=0)
    printed += [repr(result), result._repr_html_(), standalone("c", "--partial")[1]]
    assert [text for text in printed if "verified" in text.lower()] == []
    assert [text for text in printed if text and "sample" not in text] == []
    assert (result.verdict, bool(result)) == ("sampled", False)
    assert f"SAMPLED: only a sample, with {result.kept} rows kept" in result._repr_html_()


def test_a_seed_chooses_the_rows_and_the_name(cli, wide):
    def written(*flags):
        path = Path(cli("verify", wide, "--json", *TIGHT, *flags).json["certificate"])
        return path.suffixes, path.read_text()

    plain, seeded = written("--scope=sample"), written("--scope=sample", "--seed=7")
    assert (plain[0], seeded[0]) == ([".sample", ".jsonl"], [".sample", ".seed7", ".jsonl"])
    assert plain[1] != seeded[1]
    assert (written("--seed=0"), written("--seed=7")) == (plain, seeded)
    result = verify_order(WIDE, scope="sample", seed=7, timeout=0)
    assert result.path.suffixes == seeded[0]
    assert read(result.path)[1:] == list(map(json.loads, seeded[1].splitlines()[1:]))
    unseeded = verify_order(WIDE, scope="sample", timeout=0)
    assert unseeded.path == verification.default_path(WIDE, "auto", "sample")
    assert read(unseeded.path)[1:] == list(map(json.loads, plain[1].splitlines()[1:]))
    whole = cli("verify", "010", "--seed=7", "--json", *TIGHT).json
    assert whole["certificate"] == "certificates/0-1-0.jsonl"


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ("verify 010 --scope full --seed 0", "--seed chooses a sample, so it does not go with"),
        ("verify 010 --scope sample --seed -1", "--seed: expected a whole number from 0 up"),
        ("verify 010 --scope sample --method lp", "the LP method lists all its rows"),
    ],
)
def test_what_makes_no_sense_is_refused(cli, arguments, reason):
    outcome = cli(*arguments.split())
    assert (outcome.code, outcome.out, f" {reason}" in outcome.err) == (2, "", True)


def test_a_released_sample_passes_only_as_one(cli):
    refused = cli("check", RELEASED)
    assert (refused.code, refused.out[:10], "--partial" in refused.out) == (3, "UNDECIDED:", True)
    assert standalone(RELEASED) == refused[:2]
    accepted = cli("check", RELEASED, "--partial")
    assert (accepted.code, accepted.out.splitlines()[-1]) == (0, f"SAMPLED: {RELEASED}")
    assert standalone(RELEASED, "--partial") == accepted[:2]
    assert cli("check", RELEASED, "--partial", "--order", "P1").code == 1
    with pytest.raises(CheckError, match="only a sample") as caught:
        check_certificate(RELEASED)
    assert caught.value.exit_code == 3
    assert check_certificate(RELEASED, paper_family(2), partial=True).scope == "sample"


def test_one_sample_among_the_files_shows_in_the_verdict(cli):
    whole = write("whole", sample(), "full")

    def verdicts(*arguments):
        outcome = cli("check", *arguments, "--json")
        return outcome.code, [each["verdict"] for each in (outcome.json, *outcome.json["files"])]

    assert verdicts(whole, "--partial") == (0, ["verified", "verified"])
    assert verdicts(whole, RELEASED, "--partial") == (0, ["sampled", "verified", "sampled"])
    assert verdicts(whole, RELEASED) == (3, ["undecided", "verified", "undecided"])
    assert verdicts(RELEASED, "lost", "--partial") == (2, ["unreadable", "sampled", "unreadable"])


def test_make_audit_accepts_a_sample(cli):
    recipe = subprocess.check_output(["make", "-n", "audit"], cwd=ROOT, text=True)
    (line,) = (line for line in recipe.splitlines() if "certificates/*" in line)
    _, *arguments, _ = line.split()
    assert cli(*arguments, RELEASED).code == 0


def test_a_whole_certificate_with_rows_cut_out_is_at_most_a_sample(cli):
    header, *rows, end = sample()
    cut = renumbered([header, *(row for row in rows if not row["left"]), end])
    assert 2 < len(cut) < len(sample())
    for flags, code in ([], 3), (["--partial"], 0):
        assert cli("check", write("c", cut, "sample"), *flags).code == code
        assert cli("check", write("c", cut, "full"), *flags).code == 1


def test_a_sample_that_is_called_whole_is_refuted(cli):
    cli("verify", "P6", "--scope=sample", "--timeout=0", "--out=c")
    records = read("c")
    only_kept = renumbered([record for record in records if "drop" not in record])
    for file in (write("full", records, "full"), write("facets", only_kept, "facets")):
        outcome = cli("check", file, "--partial")
        assert (outcome.code, "missing" in outcome.out) == (1, True)


def false_samples():
    header, *rows, end = read(RELEASED)
    last = max(i for i, row in enumerate(rows) if "drop" in row)
    row = rows[last]
    kept = {"keep": 99} | {key: row[key] for key in ("gamma", "left", "right", "cycle")}
    for false in (row | {"gamma": 99}, row | {"cycle": [1]}, row | {"sum": row["sum"][1:]}, kept):
        yield renumbered([header, *rows[:last], false, end])


@pytest.mark.parametrize("records", list(false_samples()))
@pytest.mark.parametrize("flags", [[], ["--partial"]])
def test_a_false_sample_is_refuted(cli, records, flags):
    assert cli("check", write("c", records, "sample"), *flags).code == 1


@pytest.mark.parametrize("scope", ["sample", "auto"])
def test_verify_refutes_a_false_sample(cli, monkeypatch, wide, scope):
    def faulty(*arguments):
        chosen = plan(*arguments)
        return replace(chosen, rows=[replace(row, sum=()) for row in chosen.rows])

    monkeypatch.setattr(verification, "plan", faulty)
    outcome = cli("verify", wide, "--scope", scope, *TIGHT)
    assert (outcome.code, outcome.out.splitlines()[-1]) == (1, "REFUTED: failed: checker")
    printed = " ".join(outcome.out.split())
    assert "Each kept row" not in printed
    assert ("The search for the whole system gave up" in printed) == (scope == "auto")


def test_the_theorems_run_on_a_sample_and_claim_no_more_than_it_shows(cli, monkeypatch):
    no_child(monkeypatch)
    found = cli("verify", EXAMPLE_TEXT, "--scope=sample", "--json").json
    checks = {check["name"]: check for check in found["checks"][1:]}
    assert [(check["status"], check["coverage"]) for check in checks.values()] == [
        ("passed", "partial"),
        *[("passed", "sampled")] * 5,
    ]
    endings = {
        "cddlib": "drawn rows shown to be valid: 10; tested and shown to be facets: 10",
        "Theorem 2.4": "10 rows shown not to follow from the others drawn)",
        "Theorem 2.5": "(sampled: 10 rows shown to lie on the boundary)",
    }
    for name, check in checks.items():
        ending = f"{endings[name]}; on rows of the sample" if name in endings else "submatrices)"
        assert check["detail"].endswith(ending)


def test_the_default_falls_back_to_a_sample(cli, wide):
    outcome = cli("verify", wide, "--json", *TIGHT)
    found = outcome.json
    assert (outcome.code, found["verdict"], found["scope"]) == (3, "undecided", "sample")
    assert check_certificate(found["certificate"], partial=True).kept == found["kept"]
    assert found["facets_at_least"] > found["kept"]
    assert found["reason"].startswith(f"the order has at least {found['facets_at_least']:,} facets")
    assert found["notes"] == [
        NOT_UNIFORM,
        f"The search for the whole system gave up: {found['reason']}. The number of facets that it "
        "found has no certificate.",
        "What to try next: facets --max-terms 3 lists the 776 shortest facets; explain judges any "
        "one inequality; --scope sample --seed N draws other rows, without this search.",
        "schrijver formulation ORDER --to lp|ine|normaliz|smtlib still gives the whole polyhedron, "
        "in a few rows for each element, with extra variables beside the lengths.",
    ]
    text = cli("verify", wide, *TIGHT)
    assert (text.code, " ".join(found["notes"]) in " ".join(text.out.split())) == (3, True)
    assert "\nScope   sample: the whole system is out of reach (" in text.out
    last = f"UNDECIDED: {ONLY} {found['facets_at_least']:,} inequalities (6 cross-checks skipped)"
    assert text.out.splitlines()[-1] == last


def test_the_report_falls_back_in_the_same_way(cli, wide):
    verified = cli("verify", wide, "--json", *TIGHT).json
    run = ["report", wide, "--out", "page.html", *TIGHT]
    text, found = cli(*run), cli(*run, "--json")
    page = Path("page.html").read_text("utf-8")
    assert text.code == found.code == 3
    for key in ("verdict", "scope", "facets_at_least", "reason", "notes"):
        assert found.json[key] == verified[key]
    for part in (*verified["notes"], f"UNDECIDED: {ONLY} {verified['facets_at_least']:,} "):
        assert part in page and part in " ".join(text.out.split())
    assert "<h2>Facets in the sample: 200 of " in page and "writes them all" not in page
    assert f"the first 200 of {verified['kept']} such rows in the sample" in page


@pytest.mark.parametrize("scope", ["full", "facets", "diagram"])
def test_a_scope_that_was_asked_for_does_not_fall_back(cli, wide, scope):
    outcome = cli("verify", wide, "--scope", scope, *TIGHT)
    assert (outcome.code, outcome.out, Path("certificates").exists()) == (3, "", False)
    assert outcome.err.endswith("; --scope sample certifies some rows at any width\n")


def test_the_library_gives_a_sample_only_when_asked(checkout):
    limits = Limits(memory=1)
    calls = [
        lambda **scope: schrijver_system(WIDE, limits=limits, **scope),
        lambda **scope: verify_order(WIDE, timeout=0, limits=limits, **scope),
        lambda **scope: write_report(WIDE, "page.html", timeout=0, limits=limits, **scope),
    ]
    for call in calls:
        with pytest.raises(LimitError, match="too wide"):
            call()
    system, result, _ = (call(scope="sample", seed=3) for call in calls)
    assert (result.kept, result.first_dropped) == (len(system.kept), system.dropped)
    page = Path("page.html").read_text("utf-8")
    assert f'class="sampled">SAMPLED: {ONLY} {result.kept} ' in page and ".sampled" in page


def test_a_refusal_keeps_its_lower_bound(checkout):
    with pytest.raises(GaveUp) as caught:
        verify_order(WIDE, timeout=0, limits=Limits(memory=1))
    assert f"at least {caught.value.at_least:,} facets" in str(caught.value)


def test_a_note_is_wrapped_only_at_spaces(monkeypatch):
    """A flag that is broken in two could not be copied."""
    notes = [f"{'a' * 92} --max-terms", "b" * 120, f"{'c' * 98} d e", f"{'f' * 99} g"]
    monkeypatch.setattr(summary, "sample_notes", lambda _: notes)
    lines = ["a" * 92, "--max-terms", "b" * 120, f"{'c' * 98} d", "e", "f" * 99, "g"]
    assert summary.sample_lines(None) == lines


def test_a_report_says_if_a_sample_drops_nothing(checkout):
    write_report(IntervalOrder(EXAMPLE.intervals[:1]), "page.html", scope="sample", timeout=0)
    assert "The sample has none." in Path("page.html").read_text("utf-8")
