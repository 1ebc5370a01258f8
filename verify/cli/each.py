"""Running a command on its order."""

from argparse import Namespace
from collections.abc import Callable

from verify.cli.common import Answer, print_json, print_lines
from verify.cli.reading import given_of
from verify.readers.order import Given
from verify.runtime.progress import Progress, shown_progress

Answerer = Callable[[Given, Namespace, Progress], Answer]


def run_on_orders(answer: Answerer, options: Namespace) -> int:
    given = given_of(options)
    with shown_progress() as progress:
        found = answer(given, options, progress)
    if options.json:
        print_json(found.json())
    else:
        print_lines(found.lines())
    return found.code
