"""Writing certificates of interval counts and of prescribed lengths, and checking them.

docs/interval-count.md has the two versions of the format.
"""

import json
import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, overload

from polyhedra.arguments import as_path, check_type
from polyhedra.counting.count import CountBounds, IntervalCount
from polyhedra.counting.prescribed import PrescribedLengths
from polyhedra.counting.proof import Case, CountProof
from polyhedra.errors import LimitError, ProofError
from polyhedra.limits import DEFAULT_LIMITS, Limits
from polyhedra.orders.interval_order import Interval, IntervalOrder
from verify import count_checker
from verify.checker import CheckError
from verify.count_checker import CountChecked, LengthsChecked, Rejected
from verify.runtime.files import atomic_writer

COUNT_VERSION, LENGTHS_VERSION = 1, 2
#: Why `check --coq` is undecided on version 2.
BEYOND_COQ = (
    "the Python checker accepts the file, but Coq does not confirm a certificate of prescribed "
    "lengths; check it without --coq"
)
#: A fraction becomes a string such as "1/2".
_encode = json.JSONEncoder(ensure_ascii=False, default=str).encode


def count_certificate_lines(
    order: IntervalOrder, representation: tuple[Interval, ...], proof: CountProof
) -> Iterator[str]:
    upper = len({right - left for left, right in representation})
    yield _header_line(order, version=COUNT_VERSION, lower=proof.too_few + 1, upper=upper)
    yield _line(representation=representation)
    yield from _proof_lines(proof.chain, proof.cases)


def lengths_certificate_lines(result: PrescribedLengths) -> Iterator[str]:
    claim = {"lengths": result.lengths, "enough": result.enough}
    yield _header_line(result.order, version=LENGTHS_VERSION, **claim)
    if result.enough:
        yield _line(representation=result.representation)
        yield _line(end="enough")
    else:
        yield from _proof_lines(result.chain, result.cases)


def _line(**fields: Any) -> str:
    return _encode(fields) + "\n"


def _header_line(order: IntervalOrder, **claim: Any) -> str:
    about = {"labels": order.labels, "intervals": order.intervals}
    return _line(format=count_checker.FORMAT, **claim, **about)


def _proof_lines(chain: tuple[int, ...], cases: tuple[Case, ...]) -> Iterator[str]:
    for number, case in enumerate(cases, 1):
        reason = {"walks": case.walks} if case.walks else {"by": case.by}
        yield _line(case=number, at_least=case.at_least, at_most=case.at_most, **reason)
    yield _line(end="cases") if cases else _line(end="chain", chain=chain)


@overload
def certify_count(
    result: IntervalCount | CountBounds,
    out: str | os.PathLike[str] | None = None,
    *,
    limits: Limits = DEFAULT_LIMITS,
) -> CountChecked: ...


@overload
def certify_count(
    result: PrescribedLengths,
    out: str | os.PathLike[str] | None = None,
    *,
    limits: Limits = DEFAULT_LIMITS,
) -> LengthsChecked: ...


def certify_count(
    result: IntervalCount | CountBounds | PrescribedLengths,
    out: str | os.PathLike[str] | None = None,
    *,
    limits: Limits = DEFAULT_LIMITS,
) -> CountChecked | LengthsChecked:
    """Pass a result's certificate through the checker: by way of the file `out`, or in memory.

    Raises `ProofError` if the checker refutes it, and `LimitError` if it cannot be checked.

    >>> from polyhedra import from_ascents
    >>> from polyhedra.counting.count import interval_count
    >>> certify_count(interval_count(from_ascents([0, 1, 2, 0])), "count.jsonl").lower
    2
    """
    check_type(result, "result", IntervalCount, CountBounds, PrescribedLengths)
    check_type(limits, "limits", Limits)
    out = None if out is None else as_path(out, "out")
    if isinstance(result, PrescribedLengths):
        return _certified(lengths_certificate_lines(result), result.order, out, limits)
    lines = count_certificate_lines(result.order, result.representation, result.proof)
    checked = _certified(lines, result.order, out, limits)
    stated = (
        (result.count,) * 2 if isinstance(result, IntervalCount) else (result.lower, result.upper)
    )
    lower, upper = bounds_of(checked)
    if stated != (lower, upper):
        raise ProofError(f"the certificate has the bounds {lower} and {upper}")
    return checked


def bounds_of(checked: CountChecked | LengthsChecked) -> tuple[int, int]:
    """What a certificate that was written for a count turned out to prove."""
    if isinstance(checked, LengthsChecked):
        raise ProofError("the certificate is one of prescribed lengths")
    return checked.lower, checked.upper


def _certified(
    lines: Iterable[str], order: IntervalOrder, out: str | None, limits: Limits
) -> CountChecked | LengthsChecked:
    try:
        if out is None:
            return check_count_lines(map(str.encode, lines), order)
        with atomic_writer(Path(out)) as stream:
            stream.writelines(lines)
        return check_count_certificate(out, order, limits=limits)
    except CheckError as error:
        kind = ProofError if error.exit_code == count_checker.REFUTED else LimitError
        raise kind(f"checking {out or 'the certificate'}: {error}") from None


def check_count_certificate(
    path: str | os.PathLike[str],
    order: IntervalOrder | None = None,
    *,
    limits: Limits = DEFAULT_LIMITS,
) -> CountChecked | LengthsChecked:
    """Run the checker of interval counts on a file, and tie it to `order` if one is given.

    It gives a `LengthsChecked` for a certificate of prescribed lengths, and else a `CountChecked`.
    Raises `CheckError`, with the line and the reason, unless the certificate is verified.
    """
    if order is not None:
        check_type(order, "order", IntervalOrder)
    check_type(limits, "limits", Limits)
    path = as_path(path, "path", or_bytes=True)
    return check_count_lines(count_checker.read_lines(path, limits.memory), order)


def check_count_lines(
    lines: Iterable[bytes], order: IntervalOrder | None
) -> CountChecked | LengthsChecked:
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
