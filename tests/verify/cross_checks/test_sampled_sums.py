"""The cross-checks on a diagram, and the sums that are sampled beyond scope "full"."""

import re
from dataclasses import replace
from pathlib import Path

import pytest
from in_process import no_child
from support import EXAMPLE, EXAMPLE_TEXT

from polyhedra import Inequality, IntervalOrder, LimitError, Limits, Row, facets, paper_family
from polyhedra.diagrams import filters
from polyhedra.plan import plan
from verify import Check, export_order, verification
from verify.cross_checks import read_back, sums, work

SUMS = "Theorem 5.1"
FOUND = "shown to be integral sums of kept rows"


@pytest.fixture
def checks(cli, monkeypatch):
    """Run `verify` with a blind checker, so that the cross-checks set the exit code."""
    no_child(monkeypatch)
    monkeypatch.setattr(verification, "_run_checker", lambda *_: Check("checker", "passed", ""))

    def run(order, scope, *options, change=lambda chosen: chosen, others=False):
        with monkeypatch.context() as patch:
            patch.setattr(verification, "plan", lambda *given: change(plan(*given)))
            if not others:
                patch.setattr(work, "_checks", lambda *_: ())
            outcome = cli("verify", order, "--method=hub", "--scope", scope, "--json", *options)
        found = {check["name"]: Check(**check) for check in outcome.json["checks"]}
        assert outcome.code == any(check.status == "failed" for check in found.values())
        return found

    return run


def short_rows_only(chosen):
    if chosen.facets:
        diagram = filters.at_most(chosen.facets.diagram, 2, Limits())
        return replace(chosen, facets=chosen.facets._replace(diagram=diagram))
    rows = [row for row in chosen.rows if len(row.inequality.left + row.inequality.right) <= 2]
    return replace(chosen, rows=rows)


@pytest.mark.parametrize("scope", ["facets", "diagram"])
def test_a_short_list_is_audited_whole_and_a_long_one_by_a_sample(checks, scope):
    whole = Check(SUMS, "passed", f"all 17 cycle inequalities: 10 kept as facets, 7 {FOUND}")
    assert checks(EXAMPLE_TEXT, scope)[SUMS] == whole
    found = checks("P4", scope)[SUMS]
    start = "sampled: 200 cycle inequalities, drawn uniformly from 643: "
    assert (found.name, found.coverage, found.detail[: len(start)]) == (SUMS, "sampled", start)
    # 544 of the paper's 643 are dropped, so about 169 of 200.
    counts = rf"{start}(\d+) kept as facets, (\d+) {FOUND}"
    kept, dropped = re.fullmatch(counts, found.detail).groups()
    assert 155 < int(dropped) == 200 - int(kept) < 183
    assert checks("P4", scope)[SUMS] == found


def test_scope_full_needs_no_sample(checks):
    assert SUMS not in checks(EXAMPLE_TEXT, "full")


@pytest.mark.parametrize("scope", ["facets", "diagram"])
def test_a_missing_facet_is_caught(checks, scope):
    reason = "a cycle inequality needs the facet 3 + ρ2 + ρ6 ≤ ρ5 + ρ7 + ρ8, which is not kept"
    assert checks(EXAMPLE_TEXT, scope, change=short_rows_only)[SUMS] == Check(
        SUMS, "failed", reason
    )


def test_a_redundant_row_that_is_kept_is_caught(checks):
    extra = [Row(Inequality(1, (), (3, 8)), (1,)), Row(Inequality(0, (), (3, 4)), (1,))]
    found = checks(EXAMPLE_TEXT, "facets", change=lambda p: replace(p, rows=[*p.rows, *extra]))
    assert found[SUMS].detail == "the kept row 0 ≤ ρ3 + ρ4 is a sum of smaller ones"


ONE, TWO = Inequality(0, (), (1,)), Inequality(0, (), (1, 2))


@pytest.mark.parametrize(
    ("name", "result", "reason"),
    [
        ("key_cycle", None, "no cycle has the weight 0 ≤ ρ1"),
        ("key_cycle", (2,), "no cycle has the weight 0 ≤ ρ1"),
        ("split", ((2, ONE),), "the sum for 0 ≤ ρ1 is wrong"),
        ("split", ((1, ONE), (0, TWO)), "the sum for 0 ≤ ρ1 is wrong"),
        ("split", ((1, Inequality(0, (2,), ())), (1, TWO)), "a term of 0 ≤ ρ1 is not smaller"),
        (
            "split",
            ((1, Inequality(0, (2,), (1,))), (1, Inequality(0, (), (2,)))),
            "a term of 0 ≤ ρ1 is not smaller",
        ),
    ],
)
def test_a_false_witness_is_caught(checks, monkeypatch, name, result, reason):
    monkeypatch.setattr(sums, name, lambda *_: result)
    assert checks("01", "facets")[SUMS] == Check(SUMS, "failed", reason)


def test_a_search_that_runs_out_of_work_gives_way_to_random_walks(checks, monkeypatch):
    monkeypatch.setattr(sums, "WORK", 1_000)
    found = checks("P30", "diagram")[SUMS]
    assert (found.status, found.coverage) == ("passed", "sampled")
    assert found.detail.startswith("sampled: 200 cycle inequalities, drawn by random walks: ")
    assert checks("P30", "diagram")[SUMS] == found
    longer = checks("P30", "diagram", "--timeout", 1000)[SUMS]
    assert f"drawn uniformly from {5**30 + 122:,}: " in longer.detail
    assert checks("P30", "diagram", change=short_rows_only)[SUMS].status == "failed"


def test_a_single_inequality_is_audited(checks):
    detail = f"all 1 cycle inequality: 1 kept as a facet, 0 {FOUND}"
    assert checks("0", "facets")[SUMS].detail == detail
    assert checks("00", "facets")[SUMS].detail.endswith(
        "1 shown to be an integral sum of kept rows"
    )


def test_cross_checks_say_that_their_rows_come_from_the_diagram(checks, monkeypatch):
    def sources(found):
        return {
            name: c.detail.partition("; on ")[2] for name, c in found.items() if "; on " in c.detail
        }

    on_rows = ("cddlib", "Theorem 2.4", "Theorem 2.5")
    monkeypatch.setattr(read_back, "MOST_DIAGRAM_ROWS", 19)
    monkeypatch.setattr(read_back, "SAMPLE", 5)
    monkeypatch.setattr(read_back, "SHORT_BLOCK", 0)
    found = checks("P2", "diagram", others=True)
    assert sources(found) == dict.fromkeys(on_rows, "every row of the diagram")
    assert found["cddlib"].coverage == "complete"
    found = checks("P3", "diagram", others=True)
    assert sources(found) == dict.fromkeys(on_rows, "5 rows drawn from the diagram")
    assert found["cddlib"].coverage == "partial"
    assert not sources(checks("P2", "facets", others=True))
    assert "cddlib" not in sources(checks("P100", "diagram", others=True))


def test_a_false_diagram_fails_the_cross_checks_on_its_rows(checks):
    found = checks(EXAMPLE_TEXT, "diagram", change=short_rows_only, others=True)
    failed = [name for name, check in found.items() if check.status == "failed"]
    assert failed == ["cddlib", "Theorem 2.4", "Theorem 2.5", SUMS]


def test_the_rows_are_read_back_from_the_file(cli, monkeypatch):
    cli("verify", EXAMPLE_TEXT, "--scope=diagram", "--timeout=0", "--out", "c.gz")
    rows, whole, _ = read_back.Certificate(EXAMPLE, Path("c.gz"), "diagram", 10).kept()
    assert (len(rows), set(rows), whole) == (10, set(facets(EXAMPLE)), True)
    with pytest.raises(LimitError, match="holds 10 kept rows, not 11"):
        read_back.Certificate(EXAMPLE, Path("c.gz"), "diagram", 11).kept()
    cli("verify", "P40", "--timeout=0", "--out", "c")
    certificate = read_back.Certificate(paper_family(40), Path("c"), "diagram", 3**40 + 162)
    assert certificate.kept() == certificate.kept()
    assert len(set(certificate.kept().rows)) == 200
    assert certificate.kept().whole is False


def test_faults_are_told_in_the_users_names(checks, monkeypatch):
    def detail(**options):
        return checks("a < b; c", "facets", **options)[SUMS].detail

    def without_c(chosen):
        return replace(chosen, rows=[row for row in chosen.rows if 3 not in row.inequality.right])

    extra = Row(Inequality(0, (), (1, 2)), (1,))
    assert "the facet 1 ≤ ρ(c), which" in detail(change=without_c)
    twins = checks("a:[0,0] b:[0,0]", "facets", change=lambda p: replace(p, rows=[*p.rows, extra]))
    assert twins[SUMS].detail == "the kept row 0 ≤ ρ(a) + ρ(b) is a sum of smaller ones"
    monkeypatch.setattr(sums, "key_cycle", lambda *_: None)
    assert detail() == "no cycle has the weight 1 ≤ ρ(c)"


#: P1 twice, with 9 facets each, around a block that holds nearly all rows and is beyond cddlib.
LOPSIDED = IntervalOrder(
    (a + 500 * i, b + 500 * i)
    for i, m in enumerate((1, 100, 1))
    for a, b in paper_family(m).intervals
)


def test_cddlib_projects_the_short_blocks_of_a_long_diagram(checks, monkeypatch):
    def cddlib(**options):
        return checks("order.csv", "diagram", others=True, **options)["cddlib"]

    def without_element_7(chosen):
        nodes = chosen.facets.diagram.nodes
        nodes.choices[:] = [(-1 if arc == 7 else arc, *rest) for arc, *rest in nodes.choices]
        return chosen

    Path("order.csv").write_text(export_order(LOPSIDED, "csv"))
    monkeypatch.setattr(work, "THEOREMS", ())
    monkeypatch.setattr(read_back, "SHORT_BLOCK", 9)
    assert cddlib().detail == (
        "partial: the same facets on blocks with 14 of the 417 elements; 403 elements were left "
        "out for size; on 200 rows drawn from the diagram, and all of its short blocks"
    )
    assert cddlib(change=without_element_7).status == "failed"
    monkeypatch.setattr(read_back, "SHORT_BLOCK", 8)
    assert cddlib() == Check("cddlib", "skipped", "the (ℓ, ρ) system is too large")


def test_a_short_system_is_drawn_whole_without_the_first_search(checks, monkeypatch):
    monkeypatch.setattr(sums, "inequalities_if_few", lambda *_: None)
    drawn = "sampled: 17 cycle inequalities, drawn by random walks"
    assert checks(EXAMPLE_TEXT, "facets")[SUMS].detail == f"{drawn}: 10 kept as facets, 7 {FOUND}"


def test_a_skipped_check_claims_no_rows_of_a_sample(checks, monkeypatch):
    skipped = Check("cddlib", "skipped", "timed out")
    monkeypatch.setattr(work, "check_projection", lambda *_: [skipped])
    assert checks(EXAMPLE_TEXT, "sample", others=True)["cddlib"] == skipped
