"""`schrijver check`."""

from argparse import ArgumentParser, Namespace
from typing import Any

from polyhedra.errors import InputError
from polyhedra.limits import Limits
from polyhedra.orders.interval_order import IntervalOrder
from verify import count_checker
from verify.certificate import check_file, describe
from verify.checker import VERDICTS, Checked, CheckError, passing_verdict
from verify.cli.common import print_json, print_lines
from verify.cli.options import add_limits, add_timeout, limits_of
from verify.cli.reading import ORDER_HELP, add_reading, order_of
from verify.count_certificate import check_count_certificate, is_count_certificate
from verify.runtime.progress import Progress, shown_progress
from verify.writers.values import number_json

COQ_SECONDS = 600

#: What was established about one file: its fields for --json, and its lines of text.
Established = tuple[dict[str, Any], list[str]]


def add_options(command: ArgumentParser) -> None:
    command.add_argument(
        "files",
        nargs="+",
        metavar="FILE",
        help="a certificate of a system, a count or prescribed lengths; may be gzipped",
    )
    command.add_argument("--order", help="require this order: " + ORDER_HELP)
    command.add_argument(
        "--partial", action="store_true", help="accept a sample, which is not a whole system"
    )
    command.add_argument(
        "--coq", action="store_true", help="have Coq confirm it too, and say how much it confirmed"
    )
    add_timeout(command, f"{COQ_SECONDS} for each file; needs --coq")
    add_reading(command)
    add_limits(command, "elements", "memory")


def _established(
    path: str, order: IntervalOrder | None, options: Namespace, progress: Progress
) -> Established:
    limits = limits_of(options)
    if options.coq:
        seconds = COQ_SECONDS if options.timeout is None else options.timeout
        return _with_coq(path, order, limits, seconds, progress, options.partial)
    if is_count_certificate(path, limits):
        return _reported(check_count_certificate(path, order, limits=limits))
    return _reported(check_file(path, order, limits, progress, partial=options.partial))


def _reported(
    checked: Checked | count_checker.CountChecked | count_checker.LengthsChecked,
) -> Established:
    lines = describe(checked) if isinstance(checked, Checked) else count_checker.describe(checked)
    fields = checked._asdict()
    if isinstance(checked, count_checker.LengthsChecked):
        fields["lengths"] = list(map(number_json, checked.lengths))
    return fields, lines


def _with_coq(
    path: str,
    order: IntervalOrder | None,
    limits: Limits,
    seconds: float,
    progress: Progress,
    partial: bool,
) -> Established:
    from verify.coq.confirm import confirm

    checked, confirmed = confirm(path, order, limits, seconds, progress, partial)
    fields, lines = _reported(checked)
    coq = {
        "version": confirmed.library.coq_version,
        "library": str(confirmed.library.folder),
        "confirmed": " ".join(confirmed.statement),
        "not_confirmed": confirmed.not_confirmed,
        "shortfall": confirmed.shortfall,
    }
    return fields | {"coq": coq}, lines + confirmed.describe()


def run(options: Namespace) -> int:
    if options.timeout is not None and not options.coq:
        raise InputError("--timeout is the deadline for Coq, so it needs --coq")
    order = None if options.order is None else order_of(options)
    results, failures = [], []
    for path in options.files:
        try:
            with shown_progress() as progress:
                fields, lines = _established(path, order, options, progress)
            verdict = passing_verdict(fields.get("scope"))
            results.append({"file": path, "verdict": verdict.lower(), **fields})
            lines.append(f"{verdict}: {path}")
        except CheckError as error:
            verdict = VERDICTS[error.exit_code]
            failures.append(error.exit_code)
            results.append({"file": path, "verdict": verdict.lower(), "reason": str(error)})
            lines = [f"{verdict}: {path}: {error}"]
        if not options.json:
            print_lines(lines)
    code = min(failures, default=0)
    if options.json:
        has_sample = any(result["verdict"] == "sampled" for result in results)
        overall = "sampled" if has_sample and not code else VERDICTS[code].lower()
        print_json({"verdict": overall, "files": results})
    return code
