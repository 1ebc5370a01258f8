"""`schrijver verify`."""

from argparse import ArgumentParser, Namespace
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

from polyhedra.errors import InputError
from verify.cli.common import EXIT_CODES, Answer, certificate_path
from verify.cli.each import add_each, run_on_orders
from verify.cli.options import add_certificate_out, add_certifying, add_limits, limits_of
from verify.cli.reading import add_order
from verify.readers.order import Given
from verify.runtime.progress import SAMPLE_ADVICE, Progress
from verify.verification import Job, run_verification
from verify.writers.summary import summary_json, summary_lines, verdict_text


def add_options(command: ArgumentParser) -> None:
    add_order(command)
    add_each(command)
    add_certificate_out(command)
    add_certifying(command)
    add_limits(command, "elements", "rows", "memory")


def job_of(options: Namespace) -> Job:
    if options.seed is not None and options.scope not in ("auto", "sample"):
        raise InputError(f"--seed chooses a sample, so it does not go with --scope {options.scope}")
    return Job(options.method, options.scope, options.timeout, options.seed or 0, falls_back=True)


def run(options: Namespace) -> int:
    return run_on_orders(answer, options)


def answer(given: Given, options: Namespace, progress: Progress) -> Answer:
    is_kept = certificate_path(options, Path()) is not None  # a bad --out is refused at once
    progress.advice = "" if options.scope == "sample" else SAMPLE_ADVICE
    with ExitStack() as stack:

        def place(default: Path) -> Path:
            kept_at = certificate_path(options, default)
            return kept_at or Path(stack.enter_context(TemporaryDirectory()), default.name)

        result = run_verification(given.order, place, job_of(options), limits_of(options), progress)
    about = {"certificate": str(result.path) if is_kept else None, "read_as": given.account}
    return Answer(
        EXIT_CODES[result.verdict],
        json=lambda: summary_json(result) | about,
        lines=lambda: [f"Read    {given.account}", *summary_lines(result)],
        brief=lambda: verdict_text(result),
    )
