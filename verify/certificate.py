"""Writing certificates (docs/certificates.md), and handing them to the checker."""

import json
import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path

from polyhedra.arguments import as_path, check_type
from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.hub_method import FacetRows
from polyhedra.hubs.tours import facet_cycle
from polyhedra.inequality import Inequality, Row
from polyhedra.limits import DEFAULT_LIMITS, Limits, whole_limit
from polyhedra.orders.interval_order import IntervalOrder
from polyhedra.plan import Plan
from verify import checker, diagram_checker
from verify.diagram_certificate import diagram_lines
from verify.runtime.files import atomic_writer
from verify.runtime.progress import Progress

VERSION = 1
#: Rows of each kind that are held for display.
SHOWN_ROWS = 200


@dataclass(frozen=True)
class Written:
    """What went into a certificate. The first rows of a diagram are its shortest."""

    kept: int
    dropped: int
    first_kept: tuple[Row, ...]
    first_dropped: tuple[Row, ...]


def write_certificate(path: Path, order: IntervalOrder, plan: Plan, progress: Progress) -> Written:
    """Write a plan's rows or its diagram as a stream. The file appears only once it is whole."""

    def write(lines: Iterable[str]) -> None:
        line_count = plan.row_count and plan.row_count + 2
        with atomic_writer(path) as stream:
            stream.writelines(progress.track("writing rows", lines, line_count))

    if plan.facets:
        write(diagram_lines(order, plan.facets))
        graph, diagram = HubGraph(order), plan.facets.diagram
        rows = (Row(w, facet_cycle(graph, w)) for w in graph.shortest(diagram, SHOWN_ROWS))
        return Written(diagram.count, 0, tuple(rows), ())
    if isinstance(plan.rows, FacetRows):
        write(certificate_lines(order, plan.scope, plan.rows))
        return Written(len(plan.rows.facets), 0, tuple(islice(plan.rows, SHOWN_ROWS)), ())
    tally = _Tally()
    write(certificate_lines(order, plan.scope, map(tally.add, plan.rows)))
    return Written(tally.kept, tally.dropped, tuple(tally.first_kept), tuple(tally.first_dropped))


class _Tally:
    def __init__(self) -> None:
        self.kept = self.dropped = 0
        self.first_kept: list[Row] = []
        self.first_dropped: list[Row] = []

    def add(self, row: Row) -> Row:
        if row.sum:
            self.dropped += 1
        else:
            self.kept += 1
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


def row_fields(row: Inequality) -> str:
    # A list of ints prints as JSON does, and several times faster.
    return f'"gamma": {row.gamma}, "left": {list(row.left)}, "right": {list(row.right)}'


def _row_lines(rows: Iterable[Row]) -> Iterator[str]:
    numbers: dict[Inequality, int] = {}
    kept = dropped = 0
    for row in rows:
        inequality = row.inequality
        fields = f'{row_fields(inequality)}, "cycle": {list(row.cycle)}'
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

    return check_lines(lines(), order, limits)


def check_lines(
    lines: Iterator[bytes], order: IntervalOrder | None, limits: Limits
) -> checker.Checked:
    """Hand a list or a diagram to its checker. The lines are read once, so a pipe will do."""
    try:
        first = list(islice(lines, 1))
        is_diagram = first and checker.parse(first[0]).get("format") == diagram_checker.FORMAT
    except checker.CheckError as error:
        raise checker.CheckError(error.exit_code, f"line 1: {error}") from None
    intervals, names = (order.intervals, order.labels) if order else (None, ())
    arguments = (chain(first, lines), intervals, names, limits.elements, limits.memory)
    if not is_diagram:
        return checker.check(*arguments)
    try:
        found = diagram_checker.check(*arguments)
    except diagram_checker.Rejected as error:
        raise checker.CheckError(*error.args) from None
    return checker.Checked(
        found.labels, found.intervals, "diagram", found.kept, 0, found.order_matched
    )


def describe(checked: checker.Checked) -> list[str]:
    if checked.scope != "diagram":
        return checker.describe(checked)
    return diagram_checker.describe(
        checked.labels, checked.intervals, checked.kept, checked.order_matched
    )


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
