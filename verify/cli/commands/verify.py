"""`schrijver verify`."""

from argparse import ArgumentParser, Namespace
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

from verify.cli.common import EXIT_CODES, Answer, certificate_path
from verify.cli.each import add_each, run_on_orders
from verify.cli.options import add_certificate_out, add_certifying, add_limits, limits_of
from verify.cli.reading import add_order
from verify.readers.order import Given
from verify.runtime.progress import Progress
from verify.verification import default_path, run_verification
from verify.writers.summary import summary_json, summary_lines, verdict_text


def add_options(command: ArgumentParser) -> None:
    add_order(command)
    add_each(command)
    add_certificate_out(command)
    add_certifying(command)
    add_limits(command, "elements", "rows", "memory")


def run(options: Namespace) -> int:
    return run_on_orders(answer, options)


def answer(given: Given, options: Namespace, progress: Progress) -> Answer:
    order, method, scope = given.order, options.method, options.scope
    kept_at = certificate_path(options, default_path(order, method, scope))
    with ExitStack() as stack:
        path = kept_at or Path(stack.enter_context(TemporaryDirectory()), "certificate.jsonl")
        limits = limits_of(options)
        result = run_verification(order, path, method, scope, options.timeout, limits, progress)
    about = {"certificate": kept_at and str(kept_at), "read_as": given.account}
    return Answer(
        EXIT_CODES[result.verdict],
        json=lambda: summary_json(result) | about,
        lines=lambda: [f"Read    {given.account}", *summary_lines(result)],
        brief=lambda: verdict_text(result),
    )
