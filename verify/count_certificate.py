"""Writing certificates of interval counts (docs/interval-count.md), and checking them."""

import json
import os
from collections.abc import Iterable, Iterator
from pathlib import Path

from polyhedra.arguments import as_path, check_type
from polyhedra.counting.count import CountBounds, IntervalCount
from polyhedra.counting.proof import CountProof
from polyhedra.errors import LimitError, ProofError
from polyhedra.limits import DEFAULT_LIMITS, Limits
from polyhedra.orders.interval_order import Interval, IntervalOrder
from verify import count_checker
from verify.checker import CheckError
from verify.count_checker import CountChecked, Rejected
from verify.runtime.files import atomic_writer

VERSION = 1
_encode = json.JSONEncoder(ensure_ascii=False).encode


def count_certificate_lines(
    order: IntervalOrder, representation: tuple[Interval, ...], proof: CountProof
) -> Iterator[str]:
    header = {
        "format": count_checker.FORMAT,
        "version": VERSION,
        "lower": proof.too_few + 1,
        "upper": len({right - left for left, right in representation}),
        "labels": order.labels,
        "intervals": order.intervals,
    }
    yield _encode(header) + "\n"
    yield _encode({"representation": representation}) + "\n"
    for number, case in enumerate(proof.cases, 1):
        bounds = {"case": number, "at_least": case.at_least, "at_most": case.at_most}
        yield _encode(bounds | ({"walks": case.walks} if case.walks else {"by": case.by})) + "\n"
    yield (
        _encode({"end": "cases"} if proof.cases else {"end": "chain", "chain": proof.chain}) + "\n"
    )


def certify_count(
    result: IntervalCount | CountBounds,
    out: str | os.PathLike[str] | None = None,
    *,
    limits: Limits = DEFAULT_LIMITS,
) -> CountChecked:
    """Pass a result's certificate through the checker: by way of the file `out`, or in memory.

    Raises `ProofError` if the checker refutes it, and `LimitError` if it cannot be checked.

    >>> from polyhedra import from_ascents
    >>> from polyhedra.counting.count import interval_count
    >>> certify_count(interval_count(from_ascents([0, 1, 2, 0])), "count.jsonl").lower
    2
    """
    check_type(result, "result", IntervalCount, CountBounds)
    check_type(limits, "limits", Limits)
    out = None if out is None else as_path(out, "out")
    lines = count_certificate_lines(result.order, result.representation, result.proof)
    try:
        if out is None:
            checked = check_count_lines(map(str.encode, lines), result.order)
        else:
            with atomic_writer(Path(out)) as stream:
                stream.writelines(lines)
            checked = check_count_certificate(out, result.order, limits=limits)
    except CheckError as error:
        kind = ProofError if error.exit_code == count_checker.REFUTED else LimitError
        raise kind(f"checking {out or 'the certificate'}: {error}") from None
    stated = (
        (result.count,) * 2 if isinstance(result, IntervalCount) else (result.lower, result.upper)
    )
    if stated != (checked.lower, checked.upper):
        raise ProofError(f"the certificate has the bounds {checked.lower} and {checked.upper}")
    return checked


def check_count_certificate(
    path: str | os.PathLike[str],
    order: IntervalOrder | None = None,
    *,
    limits: Limits = DEFAULT_LIMITS,
) -> CountChecked:
    """Run the checker of interval counts on a file, and tie it to `order` if one is given.

    Raises `CheckError`, with the line and the reason, unless the certificate is verified.
    """
    if order is not None:
        check_type(order, "order", IntervalOrder)
    check_type(limits, "limits", Limits)
    path = as_path(path, "path", or_bytes=True)
    return check_count_lines(count_checker.read_lines(path, limits.memory), order)


def check_count_lines(lines: Iterable[bytes], order: IntervalOrder | None) -> CountChecked:
    intervals, names = (order.intervals, order.labels) if order else (None, ())
    try:
        return count_checker.check(lines, intervals, names)
    except Rejected as error:
        raise CheckError(*error.args) from None


def is_count_certificate(path: str | os.PathLike[str], limits: Limits = DEFAULT_LIMITS) -> bool:
    """Whether the first line names this format. A pipe is not read, since that would empty it."""
    return _header(path, limits) is not None


def states_tighter_bound(path: Path, found: CountBounds, limits: Limits) -> bool:
    """Whether the file's first line states a better lower or upper bound for the same order.

    The rest is not checked: that could take long, and sparing a false file does no harm.
    """
    header = _header(path, limits)
    if header is None:
        return False
    try:
        intervals = count_checker.integer_pairs(header.get("intervals"), "intervals")
        lower, upper = count_checker.integers([header.get("lower"), header.get("upper")], "bounds")
    except Rejected:
        return False
    same_order = sorted(intervals) == sorted(found.order.intervals)
    return same_order and (lower > found.lower or upper < found.upper)


def _header(path: str | os.PathLike[str], limits: Limits) -> count_checker.Record | None:
    if not os.path.isfile(path):
        return None
    try:
        first = next(count_checker.read_lines(os.fspath(path), limits.memory), b"")
        header = count_checker.parse(first)
    except Rejected:
        return None
    return header if header.get("format") == count_checker.FORMAT else None
