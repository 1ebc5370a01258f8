"""Writing a certificate, and handing the file to the checker."""

import json
from dataclasses import replace

import pytest
from brute_force import lp_facets
from support import AWKWARD, EXAMPLE, ORDERS, SECOND, inequality, random_orders
from tampering import SAMPLE, refusal

from polyhedra import Limits, antichain, facets, paper_family
from polyhedra.keygraph.graph import weight
from polyhedra.plan import plan
from verify import CheckError, check_certificate, checker, read_order
from verify.certificate import (
    certificate_lines,
    check_file,
    check_lines,
    describe,
    write_certificate,
)
from verify.runtime.progress import Progress


class Recorded(Progress):
    """Each stage, with its total and how far it came."""

    def __init__(self):
        self.stages, self.done = [], 0
        super().__init__()

    def stage(self, name, total=None):
        self.stages.append((self.done, name, total))
        super().stage(name, total)


def test_the_released_bytes_are_still_written():
    rows = plan(EXAMPLE, "lp", "full", Limits()).rows
    assert "".join(certificate_lines(EXAMPLE, "full", rows)) == SAMPLE.read_text()


def test_names_are_written_as_they_are():
    assert "Étude α 日" in next(certificate_lines(AWKWARD, "full", []))


def test_each_facet_is_written_with_a_cycle_of_its_weight():
    dense = read_order(ORDERS / "dense20.csv")
    for order in (paper_family(3), dense, *random_orders(8, 25, range(1, 25))):
        lines = certificate_lines(order, "facets", plan(order, "hub", "facets", Limits()).rows)
        _, *rows, _ = map(json.loads, lines)
        assert [weight(order, row["cycle"]) for row in rows] == list(facets(order))
        assert list(map(inequality, rows)) == list(facets(order))


def test_facets_are_written_as_a_stream_and_so_fit_a_small_memory():
    order = paper_family(7)
    rows = plan(order, "hub", "facets", Limits(memory=1)).rows
    lines = certificate_lines(order, "facets", rows)
    assert json.loads([next(lines), next(lines)][1])["keep"] == 1
    assert 1 + len(list(rows)) == 3**7 + 30


def test_a_sum_of_rows_that_were_not_kept_is_refuted():
    rows = list(plan(antichain(2), "hub", "full", Limits()).rows)
    records = map(json.loads, certificate_lines(antichain(2), "full", rows[1:]))
    assert refusal(records) == (1, "line 3: the sum cites 0, no earlier kept row")


@pytest.mark.parametrize("scope", ["full", "facets"])
def test_what_was_written_is_counted(tmp_path, monkeypatch, scope):
    monkeypatch.setattr("verify.certificate.SHOWN_ROWS", 5)
    rows = list(plan(SECOND, "hub", scope, Limits()).rows)
    kept, dropped = [row for row in rows if not row.sum], [row for row in rows if row.sum]
    path, progress = tmp_path / "file", Recorded()
    written = write_certificate(path, SECOND, plan(SECOND, "hub", scope, Limits()), progress)
    assert written.kept == len(facets(SECOND))
    assert (written.first_kept, written.first_dropped) == (kept[:5], dropped[:5])
    assert check_certificate(path, SECOND)[2:5] == (scope, written.kept, written.dropped)
    assert progress.stages[1:] == [(0, "writing rows", len(rows) + 2)]
    assert progress.done == len(rows) + 2


@pytest.mark.parametrize("scope", ["full", "diagram"])
def test_a_row_of_each_size_is_held_for_the_preview(tmp_path, monkeypatch, scope):
    monkeypatch.setattr("verify.certificate.SHOWN_SIZES", 2)
    chosen = plan(EXAMPLE, "hub", scope, Limits())
    written = write_certificate(tmp_path / "c", EXAMPLE, chosen, Progress())
    numbers = {size: number for size, (number, _) in written.by_size.items()}
    assert numbers == ({1: 1, 2: 8, 5: 9} if scope == "full" else {1: 0, 2: 0})
    for size, (_, row) in written.by_size.items():
        assert len(row.inequality.left + row.inequality.right) == size
        assert row.inequality in lp_facets(EXAMPLE)


def test_no_sample_passes_unasked():
    path = SAMPLE.parents[1] / "sample-certificate-v1" / "P2.jsonl"
    with pytest.raises(CheckError, match="only a sample"):
        check_file(path, None, Limits(), Progress())
    with pytest.raises(CheckError, match="only a sample"):
        check_lines(iter(path.read_bytes().splitlines()), None, Limits())


def test_a_fault_in_the_first_line_names_it():
    with pytest.raises(CheckError) as caught:
        check_lines(iter([b"["]), None, Limits())
    assert caught.value.line == 1


def test_a_plan_need_not_know_its_number_of_rows(tmp_path):
    chosen, progress = replace(plan(SECOND, "hub", "full", Limits()), row_count=None), Recorded()
    assert write_certificate(tmp_path / "file", SECOND, chosen, progress).dropped
    assert progress.total is None


def test_the_plans_hint_reaches_both_counts(tmp_path, monkeypatch):
    hints, take_turns = [], checker.take_turns

    def noting(counts, listed, walked, max_memory):
        hints.append(walked)
        take_turns(counts, listed, walked, max_memory)

    monkeypatch.setattr(checker, "take_turns", noting)
    chosen = replace(plan(EXAMPLE, "hub", "full", Limits()), walked=(0,))
    write_certificate(tmp_path / "c", EXAMPLE, chosen, Progress())
    check_certificate(tmp_path / "c")
    assert hints == [{0}, {0}]


def test_a_path_may_be_bytes():
    assert check_certificate(bytes(SAMPLE)).kept == 10


def test_checking_shows_its_progress():
    progress = Recorded()
    assert not check_file(SAMPLE, None, Limits(), progress, 19).order_matched
    assert progress.stages[1:] == [
        (0, "checking rows", 19),
        (19, "checking that nothing is missing", None),
    ]


@pytest.mark.parametrize(
    ("limits", "flag"), [(Limits(elements=7), "--max-elements"), (Limits(memory=0), "--max-memory")]
)
def test_limits_reach_the_checker(limits, flag):
    with pytest.raises(CheckError, match=flag):
        check_certificate(SAMPLE, limits=limits)


def test_a_diagram_is_written_and_goes_to_its_own_checker(tmp_path, monkeypatch):
    monkeypatch.setattr("verify.certificate.SHOWN_ROWS", 4)
    path, chosen = tmp_path / "c", plan(EXAMPLE, "hub", "diagram", Limits())
    written = write_certificate(path, EXAMPLE, chosen, Progress())
    assert (written.kept, written.dropped, written.first_dropped) == (10, 0, [])
    assert {row.inequality for row in written.first_kept} <= lp_facets(EXAMPLE)
    assert [len(row.inequality.right + row.inequality.left) for row in written.first_kept] == [
        1
    ] * 4
    assert all(weight(EXAMPLE, row.cycle) == row.inequality for row in written.first_kept)
    found = check_certificate(path, EXAMPLE)
    assert found == (EXAMPLE.labels, EXAMPLE.intervals, "diagram", 10, 0, True)
    order, matched, proved, _ = describe(found)
    assert order.startswith("order:  8 elements: 1=[0,0] 2=[1,1] ")
    assert matched.endswith("this is the given order")
    assert proved.startswith("proved: the diagram's 10 paths")
    assert describe(check_certificate(SAMPLE))[2].startswith("proved: the 10 kept rows")


@pytest.mark.parametrize("good_lines", [0, 1, 2])
def test_a_file_that_breaks_off_is_refused_at_that_line(good_lines):
    def lines():
        yield from SAMPLE.read_bytes().splitlines()[:good_lines]
        raise CheckError(2, "cannot read")

    with pytest.raises(CheckError) as caught:
        check_lines(lines(), None, Limits())
    assert caught.value.args == (2, f"line {good_lines + 1}: cannot read")
