"""`schrijver orders`."""

import json
from argparse import ArgumentParser, Namespace

from polyhedra.orders.ascents import from_ascents, sequence_text
from polyhedra.orders.generation import ascent_sequences
from verify.cli.common import print_lines
from verify.cli.options import positive


def add_options(command: ArgumentParser) -> None:
    add = command.add_argument
    add("size", type=positive, metavar="N", help="the number of elements")
    add("--twin-free", action="store_true", help="only those without two alike elements")


def run(options: Namespace) -> int:
    sequences = ascent_sequences(options.size, options.twin_free)
    if options.json:
        records = ({"ascents": s, "intervals": from_ascents(s).intervals} for s in sequences)
        print_lines(map(json.dumps, records))
    else:
        print_lines(map(sequence_text, sequences))
    return 0
