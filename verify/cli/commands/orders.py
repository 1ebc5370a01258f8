"""`schrijver orders`."""

import json
from argparse import ArgumentParser, Namespace

from polyhedra.orders.ascents import sequence_text
from polyhedra.orders.generation import listed_orders
from verify.cli.common import print_lines
from verify.runtime.whole_numbers import positive


def add_options(command: ArgumentParser) -> None:
    add = command.add_argument
    add("size", type=positive, metavar="N", help="the number of elements")
    add("--twin-free", action="store_true", help="only those without two alike elements")


def run(options: Namespace) -> int:
    orders = listed_orders(options.size, options.twin_free)
    if options.json:
        records = ({"ascents": sequence, "intervals": intervals} for sequence, intervals in orders)
        print_lines(map(json.dumps, records))
    else:
        print_lines(sequence_text(sequence) for sequence, _ in orders)
    return 0
