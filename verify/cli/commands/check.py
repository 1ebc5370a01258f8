"""`schrijver check`."""

from argparse import ArgumentParser, Namespace

from verify.certificate import check_file
from verify.checker import VERDICTS, CheckError, describe
from verify.cli.common import print_json, print_lines
from verify.cli.options import add_limits, limits_of
from verify.cli.reading import ORDER_HELP, add_reading, order_of
from verify.runtime.progress import shown_progress


def add_options(command: ArgumentParser) -> None:
    command.add_argument("files", nargs="+", metavar="FILE", help="a certificate, plain or gzipped")
    command.add_argument("--order", help="require this order: " + ORDER_HELP)
    add_reading(command)
    add_limits(command, "elements", "memory")


def run(options: Namespace) -> int:
    order = None if options.order is None else order_of(options)
    results, failures = [], []
    for path in options.files:
        try:
            with shown_progress() as progress:
                checked = check_file(path, order, limits_of(options), progress)
            results.append({"file": path, "verdict": "verified", **checked._asdict()})
            lines = [*describe(checked), f"VERIFIED: {path}"]
        except CheckError as error:
            verdict = VERDICTS[error.exit_code]
            failures.append(error.exit_code)
            results.append({"file": path, "verdict": verdict.lower(), "reason": str(error)})
            lines = [f"{verdict}: {path}: {error}"]
        if not options.json:
            print_lines(lines)
    code = min(failures, default=0)
    if options.json:
        print_json({"verdict": VERDICTS[code].lower(), "files": results})
    return code
