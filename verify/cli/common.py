"""What the commands share: their order, their limits and their output."""

import json
import os
import sys
from argparse import Namespace
from collections.abc import Iterable
from dataclasses import fields
from itertools import islice
from pathlib import Path

from polyhedra.errors import InputError
from polyhedra.limits import Limits
from polyhedra.orders.interval_order import IntervalOrder
from verify.readers.options import Reading
from verify.readers.order import read_order

EXIT_CODES = {"verified": 0, "refuted": 1, "undecided": 3}


def limits_of(options: Namespace) -> Limits:
    return Limits(elements=options.max_elements, rows=options.max_rows, memory=options.max_memory)


def order_of(options: Namespace) -> IntervalOrder:
    reading = Reading(**{field.name: getattr(options, field.name) for field in fields(Reading)})
    return read_order(options.order, reading, limits=limits_of(options))


def output_path(options: Namespace) -> Path:
    """--out, unless it would replace the file that the order came from."""
    both_exist = os.path.exists(options.out) and os.path.exists(options.order)
    if both_exist and os.path.samefile(options.out, options.order):
        raise InputError(f"--out would overwrite the input, {options.order}")
    return Path(options.out)


def write(pieces: Iterable[str]) -> None:
    """In batches, because stdout may be unbuffered."""
    stream = iter(pieces)
    while batch := list(islice(stream, 500)):
        sys.stdout.write("".join(batch))


def print_lines(lines: Iterable[str]) -> None:
    write(f"{line}\n" for line in lines)


def print_json(value: object) -> None:
    print(json.dumps(value, ensure_ascii=False))
