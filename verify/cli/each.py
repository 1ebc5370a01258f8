"""Running a command on its order or, with --each, on the order in each line of its input."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from typing import NamedTuple

from polyhedra.errors import InputError, LimitError, NotAnIntervalOrder, ProofError
from verify.cli.common import INTERRUPTED, Answer, print_json, print_lines
from verify.cli.options import limits_of
from verify.cli.reading import given_of, reading_of
from verify.readers.lines import Line, numbered_lines
from verify.readers.order import Given, parse_given
from verify.runtime.progress import Progress, shown_progress
from verify.runtime.stopping import why_stopped

Answerer = Callable[[Given, Namespace, Progress], Answer]

#: What became of a line that got no answer, and its exit code. The first that fits counts.
FAULTS: tuple[tuple[type[Exception], str, int], ...] = (
    # A filter is fed posets of every kind, so this is a result like any other.
    (NotAnIntervalOrder, "not an interval order", 0),
    (ProofError, "failed", 1),
    (InputError, "bad input", 2),
    (LimitError, "limit", 3),
)


def add_each(command: ArgumentParser) -> None:
    command.add_argument(
        "--each",
        action="store_true",
        help="ORDER is a file or - with an order on each line; print a line for each",
    )


def run_on_orders(answer: Answerer, options: Namespace) -> int:
    if options.each:
        return _run_on_lines(answer, options)
    given = given_of(options)
    with shown_progress() as progress:
        found = answer(given, options, progress)
    if options.json:
        print_json(found.json())
    else:
        print_lines(found.lines())
    return found.code


def _run_on_lines(answer: Answerer, options: Namespace) -> int:
    """The exit code is the least that is not 0, as for several certificates."""
    reading, limits, unshown = reading_of(options), limits_of(options), Progress()
    codes = set()
    # Where the results go to the terminal, they are their own progress.
    with shown_progress(wanted=not sys.stdout.isatty()) as progress:
        for line in progress.track("orders", numbered_lines(options.order, options.encoding)):
            try:
                found = answer(parse_given(line.text(), reading, limits), options, unshown)
                code, result = found.code, found.json() if options.json else found.brief()
            except Exception as error:
                fault = _fault(error)
                code, result = fault.code, fault.json() if options.json else fault.brief()
            _print_result(line, result)
            if code == INTERRUPTED:
                return code
            codes.add(code)
    return min(codes - {0}, default=0)


class _Fault(NamedTuple):
    name: str
    code: int
    reason: str

    def json(self) -> dict[str, object]:
        return {"error": self.name, "reason": self.reason}

    def brief(self) -> str:
        return self.reason if self.reason.startswith(self.name) else f"{self.name}: {self.reason}"


def _fault(error: Exception) -> _Fault:
    for kind, name, code in FAULTS:
        if isinstance(error, kind):
            return _Fault(name, code, str(error))
    return _Fault("crash", 3, why_stopped(error))


def _print_result(line: Line, result: dict[str, object] | str) -> None:
    if isinstance(result, dict):
        print_json({"line": line.number, "input": line.raw} | result)
    else:
        # A tab or an escape in the input would shift the columns, or steer the terminal.
        shown = line.raw if line.raw.isprintable() else repr(line.raw)
        sys.stdout.write(f"{shown}\t{result}\n")
    sys.stdout.flush()
