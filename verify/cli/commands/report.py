"""`schrijver report`."""

from argparse import ArgumentParser, Namespace

from verify.cli.common import EXIT_CODES, output_path, print_json
from verify.cli.options import add_certifying, add_limits, limits_of
from verify.cli.reading import add_order, order_of
from verify.report.output import run_report
from verify.runtime.progress import shown_progress
from verify.writers.summary import verdict_text


def add_options(command: ArgumentParser) -> None:
    add_order(command)
    command.add_argument(
        "--out",
        required=True,
        metavar="FILE",
        help=".html for the page; .svg or .tex (TikZ) for the two figures",
    )
    add_certifying(command)
    add_limits(command, "elements", "rows", "memory", "nodes")


def run(options: Namespace) -> int:
    order, path, limits = order_of(options), output_path(options), limits_of(options)
    with shown_progress() as progress:
        result = run_report(
            order, path, options.method, options.scope, options.timeout, limits, progress
        )
    if options.json:
        print_json({"file": str(path), "verdict": result and result.verdict})
    else:
        print(f"Wrote {path}" + (f"\n{verdict_text(result)}" if result else ""))
    return EXIT_CODES[result.verdict] if result else 0
