"""`schrijver report`."""

from argparse import ArgumentParser, Namespace

from verify.cli.commands.verify import job_of
from verify.cli.common import EXIT_CODES, output_path, print_json, print_lines
from verify.cli.options import add_certifying, add_limits, limits_of
from verify.cli.reading import add_order, given_of
from verify.report.output import Contents, run_report
from verify.runtime.progress import SAMPLE_ADVICE, shown_progress
from verify.writers.summary import sample_json, sample_lines, verdict_text


def add_options(command: ArgumentParser) -> None:
    add_order(command)
    command.add_argument(
        "--out",
        required=True,
        metavar="FILE",
        help=".html for the page; .svg or .tex (TikZ) for the figures",
    )
    command.add_argument(
        "--interval-count",
        action="store_true",
        help="also show the interval count, drawn with one colour for each length",
    )
    add_certifying(command)
    add_limits(command, "elements", "rows", "memory", "nodes")


def run(options: Namespace) -> int:
    given, path = given_of(options), output_path(options)
    with shown_progress() as progress:
        progress.advice = "" if options.scope == "sample" else SAMPLE_ADVICE
        contents = Contents(job_of(options), options.interval_count)
        result, count = run_report(given, path, contents, limits_of(options), progress)
    if options.json:
        verdict = None if result is None else result.verdict
        about = {"file": str(path), "verdict": verdict, "read_as": given.account}
        if result is not None:
            about |= {"scope": result.scope} | sample_json(result)
        print_json(about | ({"interval_count": count.count} if count else {}))
    else:
        print(f"Read    {given.account}\nWrote {path}")
        if count:
            print(f"The interval count is {count.count}")
        if result is not None:
            print_lines([*sample_lines(result), verdict_text(result)])
    return 0 if result is None else EXIT_CODES[result.verdict]
