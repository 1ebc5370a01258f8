"""`schrijver verify`."""

from argparse import ArgumentParser, Namespace

from verify.cli.common import EXIT_CODES, Answer, output_path
from verify.cli.each import run_on_orders
from verify.cli.options import add_certifying, add_limits, limits_of
from verify.cli.reading import add_order
from verify.readers.order import Given
from verify.runtime.progress import Progress
from verify.verification import run_verification
from verify.writers.summary import summary_json, summary_lines, verdict_text


def add_options(command: ArgumentParser) -> None:
    add_order(command)
    command.add_argument(
        "--out",
        metavar="FILE",
        help="the certificate; .gz compresses it (default: in certificates/)",
    )
    add_certifying(command)
    add_limits(command, "elements", "rows", "memory")


def run(options: Namespace) -> int:
    return run_on_orders(answer, options)


def answer(given: Given, options: Namespace, progress: Progress) -> Answer:
    out = None if options.out is None else output_path(options)
    limits = limits_of(options)
    result = run_verification(
        given.order, out, options.method, options.scope, options.timeout, limits, progress
    )
    return Answer(
        EXIT_CODES[result.verdict],
        json=lambda: summary_json(result) | {"read_as": given.account},
        lines=lambda: summary_lines(result),
        brief=lambda: verdict_text(result),
    )
