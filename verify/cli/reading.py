"""The argument ORDER, and the options that say how to read it."""

from argparse import ArgumentParser, Namespace
from dataclasses import fields
from typing import get_args

from polyhedra.orders.interval_order import IntervalOrder
from verify.cli.options import limits_of
from verify.readers.options import DateOrder, DecimalMark, Format, Reading
from verify.readers.order import Given, read_given

ORDER_HELP = (
    "an ascent sequence, P5, chain4, antichain4, relations such as 'a < b', a file, "
    "or - for standard input"
)


def add_order(command: ArgumentParser) -> None:
    command.add_argument("order", metavar="ORDER", help=ORDER_HELP)
    add_reading(command)


def add_reading(command: ArgumentParser) -> None:
    add = command.add_argument_group("reading an order").add_argument
    add(
        "--from",
        dest="format",
        choices=get_args(Format),
        default="auto",
        metavar="FORMAT",
        help=f"the format, where it is not certain: {', '.join(get_args(Format)[1:])}",
    )
    add("--half-open", action="store_true", help="intervals that only touch are comparable")
    add("--descending", action="store_true", help="the endpoints count down, as ages do")
    for role in ("name", "start", "end"):
        add(f"--{role}-column", metavar="COLUMN", help=f"the heading or number of the {role}s")
    add("--date-column", metavar="COLUMN", help="the day on which a row's times lie")
    add(
        "--ignore-column",
        dest="ignore_columns",
        action="append",
        default=[],
        metavar="COLUMN",
        help="one that does not bear on the order; may be repeated",
    )
    add("--number-rows", action="store_true", help="name the elements 1, 2, ...")
    add("--dates", choices=get_args(DateOrder), help="the order of day, month and year")
    add("--date-format", metavar="PATTERN", help="any other spelling, as for strptime: '%%d %%b'")
    add("--decimal", choices=get_args(DecimalMark), help="the decimal mark")
    add("--encoding", metavar="NAME", help="such as cp1250 (default: Unicode, else cp1252)")


def reading_of(options: Namespace) -> Reading:
    return Reading(**{field.name: getattr(options, field.name) for field in fields(Reading)})


def given_of(options: Namespace) -> Given:
    return read_given(options.order, reading_of(options), limits_of(options))


def order_of(options: Namespace) -> IntervalOrder:
    return given_of(options).order
