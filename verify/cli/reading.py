"""The argument ORDER, and the options that say how to read it."""

from argparse import ArgumentParser, Namespace
from dataclasses import fields
from typing import get_args

from polyhedra.orders.interval_order import IntervalOrder
from verify.cli.options import limits_of
from verify.readers.options import Format, Reading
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
        help="the format, where it is not certain",
    )
    add("--half-open", action="store_true", help="intervals that only touch are comparable")
    for role in ("name", "start", "end"):
        add(f"--{role}-column", metavar="COLUMN", help=f"the heading or number of the {role}s")
    add("--dates", choices=("dmy", "mdy"), help="whether the day or the month comes first")
    add("--decimal", choices=("point", "comma"), help="the decimal mark")
    add("--encoding", metavar="NAME", help="such as cp1250 (default: Unicode, else cp1252)")


def reading_of(options: Namespace) -> Reading:
    return Reading(**{field.name: getattr(options, field.name) for field in fields(Reading)})


def given_of(options: Namespace) -> Given:
    return read_given(options.order, reading_of(options), limits_of(options))


def order_of(options: Namespace) -> IntervalOrder:
    return given_of(options).order
