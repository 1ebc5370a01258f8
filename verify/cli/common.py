"""What the commands share: their answers and their output."""

import json
import os
import sys
from argparse import Namespace
from collections.abc import Callable, Iterable
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from polyhedra.errors import InputError

EXIT_CODES = {"verified": 0, "sampled": 0, "refuted": 1, "undecided": 3}
INTERRUPTED = 130


class Answer(NamedTuple):
    """What a command found for one order. Only the form that is printed gets built."""

    code: int
    json: Callable[[], dict[str, Any]]
    lines: Callable[[], Iterable[str]]
    #: The result on one line, for --each.
    brief: Callable[[], str]


def output_path(options: Namespace) -> Path:
    """--out, unless it would replace the file that the order came from."""
    both_exist = os.path.exists(options.out) and os.path.exists(options.order)
    if both_exist and os.path.samefile(options.out, options.order):
        raise InputError(f"--out would overwrite the input, {options.order}")
    return Path(options.out)


def certificate_path(options: Namespace, default: Path) -> Path | None:
    """--out, or else `default`. With --each, --out is a folder, and without it no file is kept."""
    if options.each:
        return None if options.out is None else Path(options.out, default.name)
    return default if options.out is None else output_path(options)


def require_one_format(options: Namespace) -> None:
    if options.json and options.to not in (None, "json"):
        raise InputError(f"--json and --to {options.to} ask for different formats")


def write(pieces: Iterable[str]) -> None:
    """In batches, because stdout may be unbuffered."""
    stream = iter(pieces)
    while batch := list(islice(stream, 500)):
        sys.stdout.write("".join(batch))


def print_lines(lines: Iterable[str]) -> None:
    write(f"{line}\n" for line in lines)


def print_json(value: object) -> None:
    sys.stdout.write(json.dumps(value, ensure_ascii=False) + "\n")
