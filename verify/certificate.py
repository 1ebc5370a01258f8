"""Writing certificates (docs/certificates.md), and handing them to the checker."""

import json
import os
from collections.abc import Iterable, Iterator

from polyhedra.inequality import Inequality, Row
from polyhedra.limits import DEFAULT_LIMITS, Limits
from polyhedra.orders.interval_order import IntervalOrder
from verify import checker
from verify.runtime.progress import Progress

VERSION = 1


def certificate_lines(order: IntervalOrder, scope: str, rows: Iterable[Row]) -> Iterator[str]:
    """Lazily, the certificate of rows that come in the order of the Weak-list."""
    header = {"format": "schrijver-certificate", "version": VERSION, "scope": scope}
    about = {"labels": order.labels, "intervals": order.intervals}
    yield json.dumps(header | about, ensure_ascii=False) + "\n"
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
            if scope == "full":
                numbers[inequality] = kept
            yield f'{{"keep": {kept}, {fields}}}\n'
    yield json.dumps({"end": {"kept": kept, "dropped": dropped}}) + "\n"


def check_file(
    path: str | os.PathLike[str],
    order: IntervalOrder | None,
    limits: Limits,
    progress: Progress,
    line_count: int | None = None,
) -> checker.Checked:
    def lines() -> Iterator[bytes]:
        read = checker.read_lines(os.fspath(path), limits.elements)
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
    return check_file(path, order, limits, Progress())
