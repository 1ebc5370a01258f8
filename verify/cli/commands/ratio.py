"""`schrijver ratio`."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Iterator
from typing import Any

from polyhedra.arithmetic import Exact
from polyhedra.errors import InputError
from polyhedra.inequality import Cycle, Inequality
from polyhedra.orders.interval_order import IntervalOrder, Representation, lengths_of
from polyhedra.questions.ratio import longest_over_shortest, ratio, ratio_at_most
from verify.cli.common import Answer
from verify.cli.each import add_each, run_on_orders
from verify.cli.options import add_limits, limits_of
from verify.cli.reading import add_order
from verify.readers.cells.numbers import number
from verify.readers.order import Given
from verify.readers.source import quote
from verify.runtime.progress import Progress
from verify.writers import values


def add_options(command: ArgumentParser) -> None:
    add_order(command)
    add_each(command)
    command.add_argument(
        "--at-most",
        type=_bound,
        metavar="R",
        help="can all lengths lie in [1, R]? Exit 0 for yes and 1 for no",
    )
    add_limits(command, "elements")


def _bound(text: str) -> Exact:
    try:
        # 1,500 could mean 3/2.
        value = None if "," in text else number(text)
    except InputError as error:
        raise ArgumentTypeError(str(error)) from None
    if value is None or value < 1:
        raise ArgumentTypeError(f"expected at least 1, as in 2, 1.5 or 3/2, not {quote(text)}")
    return value


def run(options: Namespace) -> int:
    return run_on_orders(answer, options)


def answer(given: Given, options: Namespace, progress: Progress) -> Answer:
    progress.stage("searching for a cycle")
    if options.at_most is not None:
        return _at_most(given.order, options)
    found = ratio(given.order, limits=limits_of(options))
    verdict = f"RATIO {found.ratio}, {'attained' if found.attained else 'not attained'}"
    witnesses = (given.order, found.inequality, found.cycle, found.representation)
    about = {"ratio": values.number_json(found.ratio), "attained": found.attained}
    return Answer(
        0,
        json=lambda: about | _json(*witnesses),
        lines=lambda: [verdict, *_lines(*witnesses)],
        brief=lambda: verdict,
    )


def _at_most(order: IntervalOrder, options: Namespace) -> Answer:
    found = ratio_at_most(order, options.at_most, limits=limits_of(options))
    forcing = found.violated if isinstance(found.violated, Inequality) else None
    possible = bool(found)
    span = f"lie in [1, {options.at_most}]"
    verdict = f"YES: the lengths can {span}" if possible else f"NO: the lengths cannot all {span}"
    witnesses = (order, forcing, found.cycle, found.representation)
    about = {"at_most": values.number_json(options.at_most), "answer": possible}
    return Answer(
        0 if possible else 1,
        json=lambda: about | _json(*witnesses),
        lines=lambda: [verdict, *_lines(*witnesses)],
        brief=lambda: verdict,
    )


def _json(
    order: IntervalOrder, forcing: Inequality | None, cycle: Cycle, intervals: Representation
) -> dict[str, Any]:
    return {
        "labels": order.labels,
        "inequality": forcing and values.inequality_json(forcing),
        "cycle": cycle or None,
        "representation": values.representation_json(intervals) or None,
    }


def _lines(
    order: IntervalOrder, forcing: Inequality | None, cycle: Cycle, intervals: Representation
) -> Iterator[str]:
    if forcing:
        left, right = len(forcing.left), len(forcing.right)
        yield f"Every representation has {forcing.text(order.labels)},"
        yield f"so {left} × shortest < {right} × longest."
        yield values.walk_line(order, cycle)
    if intervals:
        lengths = lengths_of(intervals)
        yield (
            f"These intervals have lengths from {min(lengths)} to {max(lengths)}, "
            f"a ratio of {longest_over_shortest(intervals)}:"
        )
        yield from (f"  {entry}" for entry in values.intervals_text(order, intervals))
