"""From the results of `verify`'s checks to its verdict, its last line and its exit code."""

import json
import subprocess
import sys
import weakref
from dataclasses import replace
from pathlib import Path

import pytest
from in_process import ChildHere, stages_shown
from support import EXAMPLE, ROOT, inequality

from polyhedra import (
    InputError,
    IntervalOrder,
    LimitError,
    Limits,
    ProofError,
    chain,
    facets,
    paper_family,
)
from polyhedra.inequality import terms_of
from polyhedra.plan import plan
from verify import Check, CheckError, audit_order, verification, verify_order
from verify.cross_checks import sums
from verify.cross_checks.check import THEOREMS, stopped
from verify.cross_checks.work import work
from verify.runtime.stopping import why_stopped
from verify.verification import default_path
from verify.writers.summary import summary_json, summary_lines

WHOLE = [Check(name, "passed", "fine") for name in (*THEOREMS, "cddlib")]
SAMPLED = [replace(check, coverage="sampled") for check in WHOLE[:5]]
PARTIAL = Check("cddlib", "passed", "partial: some", "partial")
LATE = LimitError("timed out")


@pytest.fixture
def child_says(monkeypatch):
    """Have the child give these results, and record what it was asked."""

    def install(*results):
        asked = []

        class Scripted(ChildHere):
            def __init__(self, *modules):
                super().__init__()
                asked.append(modules)

            def run(self, function, *arguments, seconds):
                asked.append((function, *arguments, seconds))
                for result in results:
                    if isinstance(result, Exception):
                        raise result
                    yield result

        monkeypatch.setattr("verify.runtime.child.Child", Scripted)
        return asked

    return install


VERIFIED = "VERIFIED: the Schrijver system has 3 inequalities"


@pytest.mark.parametrize(
    ("results", "code", "last"),
    [
        (WHOLE, 0, VERIFIED),
        ([*WHOLE[:5], PARTIAL], 0, f"{VERIFIED} (1 cross-check partial)"),
        ([*SAMPLED, PARTIAL], 0, f"{VERIFIED} (5 cross-checks sampled, 1 partial)"),
        ([*SAMPLED, PARTIAL, WHOLE[5]], 0, f"{VERIFIED} (5 cross-checks sampled)"),
        ([*SAMPLED[:2], LATE], 0, f"{VERIFIED} (2 cross-checks sampled, 4 skipped)"),
        ([], 0, f"{VERIFIED} (6 cross-checks skipped)"),
        ([Check("Theorem 2.3", "failed", "no"), LATE], 1, "REFUTED: failed: Theorem 2.3"),
        (
            [Check("Theorem 2.5", "failed", "no"), PARTIAL, Check("cddlib", "failed", "no")],
            1,
            "REFUTED: failed: cddlib, Theorem 2.5",
        ),
    ],
)
def test_the_verdict_follows_the_cross_checks(cli, child_says, results, code, last):
    child_says(*results)
    outcome = cli("verify", "010", "--method=hub")
    assert (outcome.code, outcome.out.splitlines()[-1]) == (code, last)


@pytest.mark.parametrize(
    ("results", "expected"),
    [
        ([], Check("cddlib", "skipped", "it gave no result")),
        ([LATE], Check("cddlib", "skipped", "timed out")),
        ([WHOLE[5], LATE], WHOLE[5]),
        (
            [PARTIAL, LATE],
            replace(PARTIAL, detail="partial: some; the rest was skipped: timed out"),
        ),
    ],
)
def test_what_was_cut_short_says_so(checkout, child_says, results, expected):
    child_says(*results)
    assert verify_order(chain(2), method="hub").checks[1] == expected


@pytest.mark.parametrize(
    ("timeout", "effort", "seconds"),
    [(None, 1, 10), (0.5, 1, 0.5), (29.9, 2, 29.9), (10**7, 100, 10**7)],
)
def test_the_child_gets_the_deadline(checkout, child_says, timeout, effort, seconds):
    asked = child_says()
    verify_order(chain(2), "c", method="hub", timeout=timeout)
    assert "sympy" in asked[0]
    function, certificate, *rest = asked[1]
    assert (function, *rest) == (work, effort, seconds)
    assert vars(certificate) == {"order": chain(2), "path": Path("c"), "scope": "full", "count": 2}


def test_the_sums_get_a_child_of_their_own_beyond_scope_full(checkout, child_says):
    passed = Check("Theorem 5.1", "passed", "fine")
    asked = child_says(passed)
    result = verify_order(chain(2), "c", method="hub", scope="facets", timeout=20)
    modules, (function, certificate, *rest) = asked[1], asked[3]
    assert (modules, function, *rest) == ((sums.__name__,), sums.work, 2, 20)
    assert (certificate.path, result.checks[-1]) == (Path("c"), passed)


def test_only_mathematics_fails_a_check():
    assert stopped("a", ProofError("false")) == Check("a", "failed", "false")
    assert stopped("a", LATE) == Check("a", "skipped", "timed out")


def test_only_a_pass_has_coverage():
    found = [Check("a", status, "").coverage for status in ("passed", "failed", "skipped")]
    assert found == ["complete", "none", "none"]


def test_a_lost_row_is_refuted_by_the_checker_alone(cli, monkeypatch):
    def faulty(*arguments):
        chosen = plan(*arguments)
        return replace(chosen, rows=list(chosen.rows)[:-1])

    monkeypatch.setattr(verification, "plan", faulty)
    outcome = cli("verify", "010", "--method=hub", "--scope=facets", "--timeout=0", "--json")
    checker = outcome.json["checks"][0]
    assert (outcome.code, outcome.json["verdict"]) == (1, "refuted")
    assert (checker["name"], checker["status"], "missing" in checker["detail"]) == (
        "checker",
        "failed",
        True,
    )


def test_the_checker_is_told_which_order_was_asked_for(cli, monkeypatch):
    real = verification.write_certificate
    monkeypatch.setattr(verification, "plan", lambda _, *rest: plan(chain(3), *rest))
    monkeypatch.setattr(
        verification, "write_certificate", lambda path, _, *rest: real(path, chain(3), *rest)
    )
    outcome = cli("verify", "010", "--method=hub", "--timeout=0")
    assert (outcome.code, "another order" in outcome.out) == (1, True)


def test_a_checker_at_its_limit_decides_nothing(cli, child_says, monkeypatch):
    child_says(*WHOLE)
    monkeypatch.setattr(verification, "plan", lambda *given: plan(*given[:3], Limits()))
    result = verify_order(chain(3), method="hub", limits=Limits(elements=2))
    assert (result.verdict, result.checks[0].status) == ("undecided", "skipped")


@pytest.mark.parametrize("code", [2, 3])
def test_a_checker_that_does_not_finish_exits_3(cli, child_says, monkeypatch, code):
    def stop(*_, **__):
        raise CheckError(code, "it stopped")

    child_says(*WHOLE)
    monkeypatch.setattr(verification, "check_file", stop)
    outcome = cli("verify", "010", "--method=hub")
    assert outcome.code == 3
    assert outcome.out.splitlines()[-1].startswith("UNDECIDED: the checker did not finish: ")
    assert outcome.out.endswith("it stopped\n")


@pytest.mark.parametrize("function", [verify_order, audit_order])
def test_the_library_refuses_what_the_command_refuses(checkout, function):
    for timeout in (2**31, 10**7 + 1, -0.5, float("nan"), float("inf"), "10"):
        with pytest.raises(InputError, match=r"^timeout must be from 0 to 10000000 seconds, not "):
            function(chain(1), timeout=timeout)
    with pytest.raises(InputError, match=r"^expected an IntervalOrder, .* not 'P1'$"):
        function("P1")


@pytest.mark.parametrize("options", [{"method": None}, {"scope": "all"}, {"out": "."}])
def test_bad_options_are_input_errors(checkout, options):
    with pytest.raises(InputError):
        verify_order(chain(1), timeout=0, **options)


def test_why_a_check_stopped():
    def fail():
        exec(compile("\n\n1 / 0", "folder/file.py", "exec"))

    with pytest.raises(ZeroDivisionError) as caught:
        fail()
    assert why_stopped(caught.value) == f"crashed at file.py:3 with {caught.value!r}"
    assert why_stopped(KeyError(1)) == "crashed with KeyError(1)"
    assert (why_stopped(LATE), why_stopped(MemoryError())) == ("timed out", "ran out of memory")


def test_start_up_is_light_without_cross_checks(tmp_path):
    code = (
        "import sys, polyhedra, verify\n"
        "verify.verify_order(polyhedra.chain(2), method='hub', timeout=0)\n"
        "print([m for m in ('verify.claims', 'verify.runtime.child', 'cdd') if m in sys.modules])"
    )
    command = [sys.executable, "-c", f"import sys; sys.path.insert(0, {str(ROOT)!r})\n{code}"]
    assert subprocess.check_output(command, cwd=tmp_path, text=True) == "[]\n"


def test_the_stages_shown(checkout, monkeypatch):
    stages = stages_shown(monkeypatch)
    verify_order(EXAMPLE, method="hub", timeout=0)
    assert (stages[1], stages[-1]) == (("listing inequalities",), ("waiting for the cross-checks",))
    assert ("checking rows", 17 + 2) in stages
    verify_order(EXAMPLE, scope="diagram", timeout=0)
    assert ("checking rows", None) in stages, "a diagram's lines are not its rows"


OFF = [f"skipped  {name:11}  turned off by --timeout 0" for name in ("cddlib", *THEOREMS)]


def test_the_summary_in_full(checkout):
    result = verify_order(IntervalOrder([(0, 0), (0, 0)], "ab"), "c", timeout=0)
    assert summary_lines(result) == [
        "Order   2 elements: a=[0,0] b=[0,0]",
        "Method  lp: the order is small (override with --method)",
        "Scope   full: at most 20,000 inequalities (override with --scope)",
        "Counts  3 cycles, 3 inequalities: 2 kept, 1 dropped",
        "",
        "Schrijver system, with a cycle for each row (⇒ blue arc, → red arc)",
        "  #1  0 ≤ ρ(a)  a →",
        "  #2  0 ≤ ρ(b)  b →",
        "Dropped, as sums of kept rows",
        "     0 ≤ ρ(a) + ρ(b)  = #1 + #2",
        "",
        "passed   checker      the order, cycles, sums, facets, and that none is missing",
        "passed   hub method   the same rows as the LP method",
        *OFF,
        "",
        "Certificate: c",
        "VERIFIED: the Schrijver system has 2 inequalities (6 cross-checks skipped)",
    ]
    found = summary_json(result)
    assert found.pop("checks")[1] == {
        "name": "hub method",
        "status": "passed",
        "detail": "the same rows as the LP method",
        "coverage": "complete",
    }
    assert json.loads(json.dumps(found)) == {
        "verdict": "verified",
        "labels": ["a", "b"],
        "intervals": [[0, 0], [0, 0]],
        "method": "lp",
        "scope": "full",
        "cycles": 3,
        "inequalities": 3,
        "kept": 2,
        "dropped": 1,
        "certificate": "c",
    }


def test_the_summary_of_one_row(checkout):
    full, short = (
        verify_order(chain(1), method="hub", scope=s, timeout=0) for s in ("full", "facets")
    )
    assert "Counts  1 inequality: 1 kept, 0 dropped" in summary_lines(full)
    lines = summary_lines(short)
    assert lines[3] == "Counts  1 facet; other cycle inequalities are not listed"
    assert lines[8].endswith("checker      the order, cycles, facets, and that none is missing")
    assert lines[-1].startswith("VERIFIED: the Schrijver system has 1 inequality (")
    assert (summary_json(short)["inequalities"], short.order) == (None, chain(1))
    assert short.path == Path("certificates/0.hub.facets.jsonl")


def test_the_summary_of_a_diagram(checkout):
    result = verify_order(chain(2), scope="diagram", timeout=0)
    what = "the order, and that the paths are the facets, each once"
    assert result.checks[0] == Check("checker", "passed", what)
    assert summary_lines(result)[5].startswith("Some short rows, with a cycle for each row")


def test_only_a_long_list_mentions_the_diagram(checkout, monkeypatch):
    hint = "        --scope diagram certifies so long a system sooner, and in a far smaller file"
    monkeypatch.setattr("verify.writers.summary.LONG_LIST", 2)
    cases = (2, "facets", ""), (3, "facets", hint), (3, "diagram", ""), (3, "sample", "")
    for size, scope, line in cases:
        result = verify_order(chain(size), method="hub", scope=scope, timeout=0)
        assert summary_lines(result)[4] == line


def test_the_preview_of_a_diagram_has_no_numbers_and_ever_longer_rows(checkout):
    points = [(x, x) for x in range(-20, 0)]
    order = IntervalOrder([*points, *EXAMPLE.intervals])
    lines = summary_lines(verify_order(order, "c", scope="diagram", timeout=0))
    start = next(i for i, line in enumerate(lines) if "with a cycle for each row" in line)
    shown = lines[start + 1 : start + 21]
    assert [line.count("ρ") for line in shown] == [1] * 18 + [2, 5]
    assert all(line.startswith("    ") and line[4].isdigit() for line in shown)


@pytest.mark.parametrize("scope", ["facets", "diagram"])
def test_the_rows_are_freed_before_the_checker_runs(checkout, monkeypatch, scope):
    held, freed, check_file = [], [], verification.check_file

    def planning(*arguments):
        chosen = plan(*arguments)
        held.append(weakref.ref(chosen.facets.diagram if chosen.facets else chosen.rows))
        return chosen

    def checking(*arguments, **options):
        freed.append(held[0]() is None)
        return check_file(*arguments, **options)

    monkeypatch.setattr(verification, "plan", planning)
    monkeypatch.setattr(verification, "check_file", checking)
    assert verify_order(EXAMPLE, "c", method="hub", scope=scope, timeout=0)
    assert freed == [True]


def test_a_sample_starts_no_process_for_sums(checkout, child_says):
    asked = child_says(*WHOLE)
    verify_order(EXAMPLE, "c", scope="sample")
    assert [request[0] for request in asked if callable(request[0])] == [work]
    assert (sums.__name__,) not in asked


def test_a_long_summary_is_cut(checkout):
    names = [f"{x:02}" + "n" * 60 for x in range(21)]
    order = IntervalOrder([(0, 0)] * 4 + [(x, x) for x in range(1, 18)], names)
    lines = summary_lines(verify_order(order, method="hub", timeout=0))
    assert lines[19] == f"        {names[19]}=[16,16] …"
    start = next(i for i, line in enumerate(lines) if line.startswith("Schrijver system"))
    kept, dropped = lines[start + 1 : start + 22], lines[start + 23 : start + 31]
    assert (kept[0][:7], kept[19][:7]) == ("   #1  ", "  #20  ")
    assert {len(line) for line in kept[:20]} == {7 + 60 + 2 + 50}
    assert kept[20] == "     … and 1 more in the certificate"
    assert dropped[0][5 + 60 :] == "  = #1 + #2"
    assert dropped[7] == "     … and 4 more in the certificate"


@pytest.mark.parametrize("scope", ["full", "facets", "diagram", "sample"])
def test_the_preview_of_a_long_system_has_longer_rows_too(checkout, scope):
    """P5 has 22 facets of one term, which come first. The paper's long rows follow."""
    order = paper_family(5)
    result = verify_order(order, "c", method="hub", scope=scope, timeout=0)
    lines = summary_lines(result)
    start = next(i for i, line in enumerate(lines) if "with a cycle for each row" in line)
    *shown, more = lines[start + 1 : start + 22]
    assert more == f"     … and {result.kept - 20} more in the certificate"
    sizes = sorted({terms_of(row) for row in facets(order)} - {1})
    longer = [line for line in shown if line.count("ρ") > 1]
    assert longer == shown[-len(longer) :]
    assert 0 < len(longer) <= min(8, len(sizes))
    assert scope == "sample" or len(longer) == min(8, len(sizes))
    if scope != "diagram":
        with open("c") as file:
            kept = {r["keep"]: inequality(r) for r in map(json.loads, file) if "keep" in r}
        numbered = [line.split(None, 1) for line in shown]
        numbers = [int(number[1:]) for number, _ in numbered]
        assert numbers == sorted(set(numbers))
        for number, (_, text) in zip(numbers, numbered, strict=True):
            assert text.startswith(str(kept[number])[:59])


def test_the_order_is_wrapped_at_100_columns_and_cut_after_20_elements(checkout):
    def lines(order):
        return summary_lines(verify_order(order, "c", method="hub", timeout=0))

    fitting, longer = (IntervalOrder([(0, 0), (1, 1)], ["a" * k, "b"]) for k in (66, 67))
    assert (len(lines(fitting)[0]), lines(longer)[1]) == (100, "        b=[1,1]")
    assert "…" not in "".join(lines(chain(20)))


def test_a_term_that_is_not_shown_is_written_out(checkout):
    order = IntervalOrder([(0, 0)] * 2, ["a" * 60, "b"])
    result = replace(verify_order(order, method="hub", timeout=0), first_kept=())
    (line,) = (line for line in summary_lines(result) if "  = " in line)
    total = line.split("  = ")[1]
    assert (len(total), "ρ(aaa" in total) == (50, True)


def test_default_names_differ_whenever_the_certificates_might():
    named = IntervalOrder(chain(2).intervals, "ab")
    orders = [
        paper_family(1),
        chain(2),
        chain(30),
        chain(31),
        named,
        IntervalOrder([(1, 1), (0, 0)]),
    ]
    names = [default_path(order, "auto", "auto").stem for order in orders]
    assert names[:3] == ["P1", "0-1", "-".join(map(str, range(30)))]
    assert [(name[:-12], len(set(names))) for name in names[3:]] == [
        ("order31-", 6),
        ("order2-", 6),
        ("order2-", 6),
    ]


def test_only_a_fallback_says_that_formulation_gives_the_whole_polyhedron(checkout):
    asked = verify_order(EXAMPLE, scope="sample", timeout=0)
    fallen = replace(asked, _fallback=verification.Fallback("too wide", 99, None))
    said = "formulation ORDER --to lp|ine|normaliz|smtlib still gives the whole polyhedron"
    assert said in " ".join(summary_lines(fallen)) and said in summary_json(fallen)["notes"][-1]
    assert "formulation" not in " ".join(summary_lines(asked))
