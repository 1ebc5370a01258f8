"""Writing certificates (docs/certificates.md), and handing them to the checker."""

import json
import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain, islice
from pathlib import Path

from polyhedra.arguments import as_flag, as_path, check_type
from polyhedra.diagrams.diagram import Diagram
from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.hub_method import facet_rows
from polyhedra.inequality import Inequality, Row, terms_of
from polyhedra.limits import DEFAULT_LIMITS, Limits, whole_limit
from polyhedra.orders.interval_order import IntervalOrder
from polyhedra.plan import Plan
from verify import checker, diagram_checker
from verify.diagram_certificate import diagram_lines
from verify.runtime.files import atomic_writer
from verify.runtime.progress import Progress

VERSION = 1
#: Rows of each kind that are held for display, and the sizes of which a diagram shows a row.
SHOWN_ROWS, SHOWN_SIZES = 200, 20


@dataclass
class Written:
    """What went into a certificate. The first rows of a diagram are its shortest."""

    kept: int = 0
    dropped: int = 0
    first_kept: list[Row] = field(default_factory=list)
    first_dropped: list[Row] = field(default_factory=list)
    #: For some numbers of terms, a kept row that has so many, with its number or else 0.
    by_size: dict[int, tuple[int, Row]] = field(default_factory=dict)

    def add(self, row: Row) -> Row:
        if row.sum:
            self.dropped += 1
        else:
            self.kept += 1
            if (size := terms_of(row.inequality)) not in self.by_size:
                self.by_size[size] = (self.kept, row)
        shown = self.first_dropped if row.sum else self.first_kept
        if len(shown) < SHOWN_ROWS:
            shown.append(row)
        return row


def write_certificate(path: Path, order: IntervalOrder, plan: Plan, progress: Progress) -> Written:
    """Write a plan's rows or its diagram as a stream. The file appears only once it is whole."""
    if plan.facets:
        written, lines = _of_diagram(order, plan.facets.diagram), diagram_lines(order, plan.facets)
    else:
        written = Written()
        lines = certificate_lines(order, plan.scope, map(written.add, plan.rows), plan.walked)
    line_count = plan.row_count and plan.row_count + 2
    with atomic_writer(path) as stream:
        stream.writelines(progress.track("writing rows", lines, line_count))
    return written


def _of_diagram(order: IntervalOrder, diagram: Diagram) -> Written:
    graph = HubGraph(order)
    shortest = facet_rows(graph, graph.shortest(diagram, SHOWN_ROWS))
    varied = facet_rows(graph, map(graph.inequality, diagram.one_of_each_size()))
    by_size = {terms_of(row.inequality): (0, row) for row in islice(varied, SHOWN_SIZES)}
    return Written(kept=diagram.count, first_kept=list(shortest), by_size=by_size)


def certificate_lines(
    order: IntervalOrder, scope: str, rows: Iterable[Row], walked: tuple[int, ...] | None = None
) -> Iterator[str]:
    """Lazily, the certificate of rows that come in the order of the Weak-list."""
    header = {"format": "schrijver-certificate", "version": VERSION, "scope": scope}
    about = {"labels": order.labels, "intervals": order.intervals}
    hint = {} if walked is None else {"walked": walked}
    yield json.dumps(header | about | hint, ensure_ascii=False) + "\n"
    numbers: dict[Inequality, int] = {}
    kept = dropped = 0
    numerals = [str(x) for x in range(len(order) + 1)]  # to look one up is twice as fast
    for row in rows:
        cycle = ", ".join([numerals[x] for x in row.cycle])
        fields = f'{row_fields(row.inequality)}, "cycle": [{cycle}]'
        if row.sum:
            dropped += 1
            # Number 0 stands for a row that was never kept, which the checker refutes.
            terms = [[multiplier, numbers.get(term, 0)] for multiplier, term in row.sum]
            yield f'{{"drop": {dropped}, {fields}, "sum": {terms}}}\n'
        else:
            kept += 1
            if scope != "facets":  # where no sum will cite it
                numbers[row.inequality] = kept
            yield f'{{"keep": {kept}, {fields}}}\n'
    yield json.dumps({"end": {"kept": kept, "dropped": dropped}}) + "\n"


def row_fields(row: Inequality) -> str:
    # A list of ints prints as JSON does, and several times faster.
    return f'"gamma": {row.gamma}, "left": {list(row.left)}, "right": {list(row.right)}'


def check_file(
    path: str | os.PathLike[str],
    order: IntervalOrder | None,
    limits: Limits,
    progress: Progress,
    line_count: int | None = None,
    partial: bool = False,
) -> checker.Checked:
    def lines() -> Iterator[bytes]:
        read = checker.read_lines(os.fspath(path), whole_limit(limits.elements))
        yield from progress.track("checking rows", read, line_count)
        progress.stage("checking that nothing is missing")

    return check_lines(lines(), order, limits, partial)


def check_lines(
    lines: Iterator[bytes], order: IntervalOrder | None, limits: Limits, partial: bool = False
) -> checker.Checked:
    """Hand a list or a diagram to its checker. The lines are read once, so a pipe will do."""
    try:
        first = list(islice(lines, 1))
        is_diagram = first and checker.parse(first[0]).get("format") == diagram_checker.FORMAT
    except checker.CheckError as error:
        raise checker.CheckError(error.exit_code, f"line 1: {error}", 1) from None
    intervals, names = (order.intervals, order.labels) if order else (None, ())
    arguments = (chain(first, lines), intervals, names, limits.elements, limits.memory)
    if not is_diagram:
        return checker.check(*arguments, partial=partial)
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
    partial: bool = False,
    limits: Limits = DEFAULT_LIMITS,
) -> checker.Checked:
    """Run the checker on a file, and tie it to `order` if one is given.

    Raises `CheckError`, with the line and the reason, unless the certificate is verified. A
    sample passes only with `partial`, and then has the scope "sample".

    >>> check_certificate("certificates/0-1-2-2-0-2-2-3.jsonl").kept
    10
    """
    if order is not None:
        check_type(order, "order", IntervalOrder)
    check_type(limits, "limits", Limits)
    path = as_path(path, "path", or_bytes=True)
    return check_file(path, order, limits, Progress(), partial=as_flag(partial, "partial"))
