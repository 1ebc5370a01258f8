"""Writing certificates (docs/certificates.md), and handing them to the checker."""

import json
import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from polyhedra.arguments import as_path, check_type
from polyhedra.hubs.hub_method import FacetRows
from polyhedra.hubs.packing import PackedInequalities
from polyhedra.inequality import Inequality, Row
from polyhedra.limits import DEFAULT_LIMITS, Limits, whole_limit
from polyhedra.orders.interval_order import IntervalOrder
from polyhedra.plan import Plan
from verify import checker
from verify.runtime.files import atomic_writer
from verify.runtime.progress import Progress

VERSION = 1
#: Rows of each kind that are held for display.
SHOWN_ROWS = 200


@dataclass(frozen=True)
class Written:
    """What went into a certificate. `facets` holds every kept inequality."""

    facets: PackedInequalities | list[Inequality]
    dropped: int
    first_kept: tuple[Row, ...]
    first_dropped: tuple[Row, ...]

    @property
    def kept(self) -> int:
        return len(self.facets)


def write_certificate(path: Path, order: IntervalOrder, plan: Plan, progress: Progress) -> Written:
    """Write the rows of a plan as a stream. The file appears only once it is whole."""

    def write(rows: Iterable[Row]) -> None:
        lines = certificate_lines(order, plan.scope, rows)
        line_count = plan.row_count and plan.row_count + 2
        with atomic_writer(path) as stream:
            stream.writelines(progress.track("writing rows", lines, line_count))

    if isinstance(plan.rows, FacetRows):
        write(plan.rows)
        return Written(plan.rows.facets, 0, tuple(islice(plan.rows, SHOWN_ROWS)), ())
    tally = _Tally()
    write(map(tally.add, plan.rows))
    return Written(tally.facets, tally.dropped, tuple(tally.first_kept), tuple(tally.first_dropped))


class _Tally:
    def __init__(self) -> None:
        self.facets: list[Inequality] = []
        self.dropped = 0
        self.first_kept: list[Row] = []
        self.first_dropped: list[Row] = []

    def add(self, row: Row) -> Row:
        if row.sum:
            self.dropped += 1
        else:
            self.facets.append(row.inequality)
        shown = self.first_dropped if row.sum else self.first_kept
        if len(shown) < SHOWN_ROWS:
            shown.append(row)
        return row


def certificate_lines(order: IntervalOrder, scope: str, rows: Iterable[Row]) -> Iterator[str]:
    """Lazily, the certificate of rows that come in the order of the Weak-list."""
    header = {"format": "schrijver-certificate", "version": VERSION, "scope": scope}
    about = {"labels": order.labels, "intervals": order.intervals}
    yield json.dumps(header | about, ensure_ascii=False) + "\n"
    yield from _facet_lines(rows) if isinstance(rows, FacetRows) else _row_lines(rows)


def _facet_lines(rows: FacetRows) -> Iterator[str]:
    for number, (gamma, left, right, cycle) in enumerate(rows.spelled(), 1):
        yield (
            f'{{"keep": {number}, "gamma": {gamma}, "left": [{left}], '
            f'"right": [{right}], "cycle": [{cycle}]}}\n'
        )
    yield _end_line(len(rows.facets), 0)


def _row_lines(rows: Iterable[Row]) -> Iterator[str]:
    numbers: dict[Inequality, int] = {}
    kept = dropped = 0
    for row in rows:
        inequality = row.inequality
        # A list of ints prints as JSON does, and several times faster.
        fields = (
            f'"gamma": {inequality.gamma}, "left": {list(inequality.left)}, '
            f'"right": {list(inequality.right)}, "cycle": {list(row.cycle)}'
        )
        if row.sum:
            dropped += 1
            # Number 0 stands for a row that was never kept, which the checker refutes.
            terms = [[multiplier, numbers.get(term, 0)] for multiplier, term in row.sum]
            yield f'{{"drop": {dropped}, {fields}, "sum": {terms}}}\n'
        else:
            kept += 1
            numbers[inequality] = kept
            yield f'{{"keep": {kept}, {fields}}}\n'
    yield _end_line(kept, dropped)


def _end_line(kept: int, dropped: int) -> str:
    return json.dumps({"end": {"kept": kept, "dropped": dropped}}) + "\n"


def check_file(
    path: str | os.PathLike[str],
    order: IntervalOrder | None,
    limits: Limits,
    progress: Progress,
    line_count: int | None = None,
) -> checker.Checked:
    def lines() -> Iterator[bytes]:
        read = checker.read_lines(os.fspath(path), whole_limit(limits.elements))
        yield from progress.track("checking rows", read, line_count)
        progress.stage("checking that nothing is missing")

    intervals, names = (order.intervals, order.labels) if order else (None, ())
    return checker.check(lines(), intervals, names, limits.elements, limits.memory)


def check_certificate(
    path: str | os.PathLike[str],
    order: IntervalOrder | None = None,
    *,
    limits: Limits = DEFAULT_LIMITS,
) -> checker.Checked:
    """Run the checker on a file, and tie it to `order` if one is given.

    Raises `CheckError`, with the line and the reason, unless the certificate is verified.

    >>> check_certificate("certificates/0-1-2-2-0-2-2-3.jsonl").kept
    10
    """
    if order is not None:
        check_type(order, "order", IntervalOrder)
    check_type(limits, "limits", Limits)
    path = as_path(path, "path", or_bytes=True)
    return check_file(path, order, limits, Progress())
