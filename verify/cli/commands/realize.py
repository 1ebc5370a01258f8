"""`schrijver realize`."""

import csv
import unicodedata
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator

from polyhedra.arguments import as_element
from polyhedra.arithmetic import Exact, divide
from polyhedra.errors import InputError
from polyhedra.orders.interval_order import IntervalOrder
from polyhedra.questions.conditions import Conditions, as_groups
from polyhedra.questions.ranges import Length, as_range
from polyhedra.questions.realize import realize
from verify.cli.common import print_json, print_lines
from verify.cli.options import add_limits, limits_of
from verify.cli.reading import add_order, order_of
from verify.readers.lengths import read_lengths
from verify.readers.source import located, quote
from verify.runtime.progress import shown_progress
from verify.writers.realizations import realization_json, realization_lines
from verify.writers.values import number_json

NEAREST = "For the nearest lengths that fit, run: schrijver optimize ORDER --nearest LENGTHS"


def add_options(command: ArgumentParser) -> None:
    add_order(command)
    add = command.add_argument
    lengths = add(
        "lengths",
        metavar="LENGTHS",
        help="for each element a number, a range 1..3, or * for any: in order, as name=length "
        "pairs, or as JSON; as text, a file or -. With --equal it may be left out",
    )
    # With nargs="?", argparse would not find LENGTHS after a flag.
    lengths.required = False
    add(
        "--equal",
        action="append",
        default=[],
        metavar="NAMES",
        help="these elements, such as 2,4, must have one length; may be repeated",
    )
    add(
        "--any-gap",
        action="store_true",
        help="comparable intervals may lie any positive distance apart (default: at least 1)",
    )
    add_limits(command, "elements", "memory")


def run(options: Namespace) -> int:
    if options.lengths is None and not options.equal:
        raise InputError("realize needs LENGTHS, --equal or both")
    if options.order == options.lengths == "-":
        raise InputError("standard input can give the order or the lengths, but not both")
    order = order_of(options)
    groups = as_groups([_elements(text, order) for text in options.equal], order.labels)
    lengths: list[Length] = [None] * len(order)
    if options.lengths is not None:
        lengths = read_lengths(options.lengths, order, options.encoding)
    with shown_progress():
        limits = limits_of(options)
        answer = realize(order, lengths, equal=groups, any_gap=options.any_gap, limits=limits)
    if options.json:
        factor = {"factor": number_json(answer.factor)} if answer.factor else {}
        print_json(realization_json(answer) | factor)
    else:
        ranges = [as_range(length) for length in lengths]
        print_lines(realization_lines(order, Conditions(ranges, groups), answer, options.any_gap))
        if answer.factor:
            print_lines(_gap_lines(answer.factor) if answer else _factor_lines(answer.factor))
        if answer.violated and all(low is not None and low == high for low, high in ranges):
            print_lines([NEAREST])
    return 0 if answer else 1


def _elements(text: str, order: IntervalOrder) -> list[int]:
    """Names between commas. One that holds a comma stands in double quotes."""
    line = " ".join(unicodedata.normalize("NFC", text).splitlines())
    with located(f"--equal {quote(text)}"):
        if not line.strip():
            raise InputError("it names no element")
        try:
            (names,) = csv.reader([line], skipinitialspace=True, strict=True)
        except csv.Error:
            raise InputError("double quotes must stand around a whole name") from None
        return [as_element(name.strip(), order.labels) for name in names]


def _gap_lines(factor: Exact) -> Iterator[str]:
    yield f"Comparable intervals lie at least {divide(1, factor)} apart, and no wider gap fits."
    yield f"Multiplied by {factor}, they lie at least 1 apart."


def _factor_lines(factor: Exact) -> Iterator[str]:
    yield "These lengths fail only because comparable intervals must lie at least 1 apart."
    yield f"Multiplied by {factor} they fit, and so by any larger factor, but by no smaller one."
