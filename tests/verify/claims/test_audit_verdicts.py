"""From the instances of a claim to the audit's table, its verdict and its exit code."""

from contextlib import contextmanager
from dataclasses import fields, replace
from itertools import islice

import pytest
from in_process import stages_shown
from support import EXAMPLE

from polyhedra import InputError, LimitError, ProofError, antichain, chain
from verify import Finding, audit, audit_order
from verify.claims.catalogue import CLAIMS
from verify.claims.findings import Claim, examine, merge
from verify.claims.statements import main_theorems
from verify.claims.subject import Subject
from verify.cli.reading import ORDER_HELP


def giving(*outcomes):
    """A check with these outcomes. An exception among them is raised."""

    def check(subject):
        for outcome in outcomes:
            if isinstance(outcome, Exception):
                raise outcome
            yield outcome

    return check


def only_on(intervals, *outcomes):
    return lambda subject: giving(*outcomes if subject.order.intervals == intervals else [True])(
        subject
    )


def drawing(subject):
    yield subject.random.random() < 1


@pytest.fixture
def auditing(monkeypatch):
    """Audit these claims in this process. The deadline comes after `most` findings."""

    def install(*claims, most=None):
        deadlines = []

        @contextmanager
        def here(function, *arguments, seconds):
            def results():
                yield from islice(function(*arguments), most)
                if most is not None:
                    raise LimitError("timed out")

            deadlines.append(seconds)
            yield results()

        monkeypatch.setattr(audit, "in_child", here)
        monkeypatch.setattr(audit, "CLAIMS", claims)
        return deadlines

    return install


TRUE = Claim("true", "all is well", giving(True, True))
TWO = chain(2).intervals


@pytest.mark.parametrize(
    ("claim", "instances", "coverage", "verdict", "code"),
    [
        (TRUE, 6, "exhaustive", "holds", 0),
        (replace(TRUE, check=drawing), 3, "sampled", "holds", 0),
        (replace(TRUE, check=giving()), 0, "none", "not exercised", 0),
        (replace(TRUE, most_elements=2), 6, "exhaustive", "holds", 0),
        (replace(TRUE, most_elements=1), 2, "partial", "holds", 0),
        (replace(TRUE, most_elements=1, check=giving()), 0, "none", "capped", 0),
        (replace(TRUE, orders=(chain(5), chain(6))), 4, "exhaustive", "holds", 0),
        (replace(TRUE, printed=giving(True), correction="c"), 6, "exhaustive", "not refuted", 0),
        (replace(TRUE, printed=only_on(TWO, True, "no")), 6, "exhaustive", "erratum", 0),
        (replace(TRUE, check=only_on(TWO, True, "no", True)), 4, "partial", "failed", 1),
        (replace(TRUE, check=only_on(TWO, "")), 3, "partial", "failed", 1),
        (replace(TRUE, check=only_on(TWO, ProofError("no"))), 2, "partial", "failed", 1),
        (replace(TRUE, check=only_on(TWO, LimitError("big"))), 2, "partial", "skipped", 3),
        (replace(TRUE, check=only_on(TWO, KeyError())), 2, "partial", "skipped", 3),
        (replace(TRUE, check=only_on(TWO, InputError("odd"))), 2, "partial", "skipped", 3),
    ],
)
def test_one_order_among_three_decides(cli, auditing, claim, instances, coverage, verdict, code):
    auditing(claim)
    outcome = cli("audit", "--up-to", 2, "--json")
    (row,) = outcome.json["statements"]
    assert (row["instances"], row["coverage"], row["verdict"]) == (instances, coverage, verdict)
    overall = {0: "passed", 1: "failed", 3: "incomplete"}[code]
    assert (outcome.code, outcome.json["verdict"], outcome.json["orders"]) == (code, overall, 3)


def test_merging_keeps_the_first_of_each_kind_of_news():
    blank = Finding("n", "s")
    first = Finding("n", "s", "", 2, True, "e", "c", "f", "s", "k")
    second = Finding("n", "s", "", 3, True, "E", "C", "F", "S", "K")
    assert len(fields(Finding)) == 10
    assert merge(blank, first) == merge(first, blank) == first
    assert merge(first, second) == replace(first, instances=5)


def test_a_failure_outranks_a_skip_and_a_skip_an_erratum():
    finding = Finding("n", "s", "c", 1, erratum="e", counterexample="c", skipped="s")
    assert finding.verdict == "failed"
    assert replace(finding, counterexample="").verdict == "skipped"


def test_a_finding_in_full():
    claim = Claim("n", "s", giving(True), giving(True), "c")
    assert examine(claim, Subject(chain(2))) == Finding("n", "s", "c", 1)
    capped = Finding("n", "s", "c", sampled=True, capped="at 1 elements")
    assert examine(replace(claim, most_elements=1), Subject(chain(2))) == capped


def test_samples_depend_on_the_claim_and_on_nothing_before_it():
    def show(subject):
        yield str(subject.random.random())

    subject = Subject(chain(2))
    a, b, again = (examine(Claim(name, "", show), subject).counterexample for name in "aba")
    assert a == again != b


def test_the_report_in_full(cli, auditing):
    auditing(
        replace(TRUE, name="b", check=only_on(TWO, "it is not")),
        Claim("a", "misprinted", giving(*[True] * 400), only_on(TWO, "see"), "mend it"),
        Claim("c", "unseen", giving(True), giving(), "mend that"),
        Claim("d", "large", giving(LimitError("too big"))),
        Claim("e", "larger", giving(LimitError("too big"))),
        Claim("f", "small", giving(True), most_elements=1),
        Claim("g", "smaller", giving(), most_elements=1),
    )
    outcome = cli("audit", "--up-to", 2)
    assert (outcome.code, outcome.out) == (1, REPORT)


REPORT = """\
3 orders, the paper's two examples, and P1 to P3

   statement    instances  coverage    verdict
b  all is well          3  partial     failed
a  misprinted       1,200  exhaustive  erratum
c  unseen               3  exhaustive  not refuted
d  large                0  none        skipped
e  larger               0  none        skipped
f  small                1  partial     holds
g  smaller              0  none        capped

False as printed. The instances above test the corrections.
a
  counterexample  (0, 1): see
  correction      mend it

'not refuted' is a known erratum that these orders do not show; --up-to 5 does.

Capped, so not run on larger orders: f at 1 elements; g at 1 elements

Skipped (too big): d, e

b FAILED on (0, 1): it is not
  to see it again: schrijver audit '(0, 1)'

FAILED (capped: 1, erratum: 1, failed: 1, holds: 1, not refuted: 1, skipped: 2)
"""


def test_a_clean_report_has_no_notes(cli, auditing):
    auditing(TRUE)
    assert cli("audit", "0").out.splitlines()[3:] == [
        "true  all is well          2  exhaustive  holds",
        "",
        "PASSED (holds: 1)",
    ]


@pytest.mark.parametrize(("most", "late"), [(1, "abc"), (2, "ab"), (6, "ab"), (7, "b"), (8, "")])
def test_the_deadline_skips_exactly_the_unfinished_rows(cli, auditing, most, late):
    fixed = replace(TRUE, name="c", orders=(chain(1), chain(2)))
    auditing(replace(TRUE, name="a"), replace(TRUE, name="b"), fixed, most=most)
    rows = cli("audit", "--up-to", 2, "--json").json["statements"]
    assert {row["name"]: row["skipped"] for row in rows if row["skipped"]} == dict.fromkeys(
        late, "timed out"
    )


def test_deadlines_and_scopes(cli, auditing, monkeypatch):
    seen, stages = [], stages_shown(monkeypatch)
    deadlines = auditing(Claim("n", "s", lambda subject: seen.append(subject.order) or ()))
    assert cli("audit", "--json").json["orders"] == 1
    cli("audit", "00", "--timeout", 7)
    cli("audit", "--up-to", 1)
    audit_order(chain(3), timeout=5)
    assert deadlines == [120, 7, None, 5]
    assert seen == [EXAMPLE, antichain(2), chain(1), chain(3)]
    assert stages[-1] == ("auditing", 1)


def test_the_help(cli):
    text = " ".join(cli("audit", "--help").out.split())
    assert "--up-to N all orders with at most N elements --timeout" in text
    assert "(default: 120 for one order, none with --up-to)" in text
    assert f" ORDER {ORDER_HELP} (default: the paper's example) " in text
    assert cli("audit", "P1", "--max-elements", 6).code == 3


def test_the_library_wants_an_order():
    with pytest.raises(InputError, match=r"^expected an IntervalOrder, .* not 5$"):
        audit_order(5)


def test_the_largest_scope(cli, auditing):
    auditing(TRUE, most=0)
    # The Fishburn numbers (OEIS A022493) for 1 to 10 add up to this.
    assert cli("audit", "--up-to", 10, "--json").json["orders"] == 239_490
    refused = cli("audit", "--up-to", 11)
    assert (refused.code, "--up-to takes a size from 1 to 10, not 11" in refused.err) == (2, True)


def test_the_real_caps_are_named_and_exit_0(cli, auditing):
    auditing(*(claim for claim in CLAIMS if claim.most_elements))
    outcome = cli("audit", "012103242")
    assert "larger orders: (1) at 8 elements; 3.3 proof at 4 elements\n" in outcome.out
    assert (outcome.code, outcome.out.splitlines()[-1]) == (0, "PASSED (capped: 2)")


def test_a_broken_constructive_proof_exits_1(cli, auditing, monkeypatch):
    auditing(*(claim for claim in CLAIMS if claim.name == "5.1"))
    real = main_theorems.constructive_proof
    monkeypatch.setattr(main_theorems, "constructive_proof", lambda *a: replace(real(*a), sum=()))
    outcome = cli("audit", "--up-to", 3)
    assert (outcome.code, "5.1 FAILED on (0, 0): 0 ≤ ρ1 + ρ2 = " in outcome.out) == (1, True)
