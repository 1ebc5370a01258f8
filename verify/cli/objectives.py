"""The options that state a problem, for `optimize` and `formulation`."""

import os
import re
from argparse import ArgumentParser, Namespace

from polyhedra.errors import InputError
from polyhedra.optimizing.objectives import Distance, Linear, Objective
from polyhedra.orders.interval_order import IntervalOrder
from polyhedra.questions.ranges import Range, as_range
from verify.cli.reading import order_of
from verify.readers.inequalities import read_objective
from verify.readers.lengths import read_lengths
from verify.readers.source import content_lines, load, located


def add_problem(command: ArgumentParser, *, needs_objective: bool) -> None:
    add = command.add_mutually_exclusive_group(required=needs_objective).add_argument
    add(
        "--minimize",
        metavar="OBJECTIVE",
        help='linear, such as "2 r1 - r3"; total is the sum of all lengths; as text, a file or -',
    )
    add("--maximize", metavar="OBJECTIVE", help="the same")
    add("--nearest", metavar="LENGTHS", help="the least total change to these lengths")
    command.add_argument(
        "--lengths",
        metavar="RANGES",
        help="as for realize: 1..3, 5.. or * for each element, name=range for some, "
        "or one range for all",
    )


def read_problem(options: Namespace) -> tuple[IntervalOrder, Objective | None, tuple[Range, ...]]:
    sources = (options.order, options.minimize, options.maximize, options.nearest, options.lengths)
    if sources.count("-") > 1:
        raise InputError("standard input can give only one of the order, the objective and ranges")
    order = order_of(options)

    def ranges(flag: str, source: str) -> tuple[Range, ...]:
        with located(flag):
            return tuple(map(as_range, read_lengths(source, order, options.encoding, partial=True)))

    objective: Objective | None = None
    if options.nearest is not None:
        objective = Distance(ranges("--nearest", options.nearest))
    elif options.minimize is not None:
        objective = _linear(options.minimize, order, options.encoding, is_maximized=False)
    elif options.maximize is not None:
        objective = _linear(options.maximize, order, options.encoding, is_maximized=True)
    if options.lengths is None:
        return order, objective, (Range(None, None),) * len(order)
    return order, objective, ranges("--lengths", options.lengths)


def _linear(source: str, order: IntervalOrder, encoding: str | None, is_maximized: bool) -> Linear:
    """What reads as an objective is one, since "total/2" looks like a path too."""
    try:
        return Linear(*read_objective(source, order), is_maximized)
    except InputError:
        if not (source == "-" or os.path.lexists(source) or re.fullmatch(r"\S+\.[a-z]+", source)):
            raise
    text, origin = load(source, encoding)
    with located(origin):
        body = " ".join(line for _, line in content_lines(text))
        return Linear(*read_objective(body, order), is_maximized)
