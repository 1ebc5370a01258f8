"""Samples and independent methods that several test modules share."""

import json
import os
import random
import shutil
import subprocess
import sys
import time
from itertools import product
from pathlib import Path

import pytest

from polyhedra import Inequality, IntervalOrder, from_ascents
from polyhedra.orders.ascents import all_orders

ROOT = Path(__file__).parents[1]
DATA = ROOT / "tests" / "data"
ORDERS = ROOT / "benchmarks" / "orders"
SCHRIJVER = str(Path(sys.executable).with_name("schrijver"))

EXAMPLE_TEXT = "(0, 1, 2, 2, 0, 2, 2, 3)"
EXAMPLE = from_ascents((0, 1, 2, 2, 0, 2, 2, 3))
SECOND = from_ascents((0, 1, 2, 1, 0, 3, 2, 4, 2))
AWKWARD_NAMES = [
    "a_1 & 50%",
    "=1+1",
    "<b>x</b>",
    'say "hi", ok',
    "\\input{x} $#~^",
    "*/ begin",
    "Étude α 日",
    "|a|;)",
]
AWKWARD = IntervalOrder(EXAMPLE.intervals, AWKWARD_NAMES)
REFERENCE = [json.loads(line) for line in (DATA / "small-orders.jsonl").read_text().splitlines()]


def inequality(record):
    return Inequality(record["gamma"], tuple(record["left"]), tuple(record["right"]))


def orders_of_size(size):
    return [IntervalOrder(intervals) for _, intervals in all_orders(size)]


def random_orders(seed, count, sizes):
    """Dense and sparse ones, with twins."""
    draw = random.Random(seed)
    for _ in range(count):
        size = draw.choice(sizes)
        span, longest = draw.randint(2, 2 * size), draw.randint(1, size)
        starts = [draw.randrange(span) for _ in range(size)]
        yield IntervalOrder([(a, a + draw.choice([0, draw.randint(0, longest)])) for a in starts])


def lengths_by_definition(order, representation):
    """Compare every pair of intervals with the order, and return their lengths."""
    assert len(representation) == len(order)
    for (x, (_, right)), (y, (left, _)) in product(enumerate(representation, 1), repeat=2):
        assert right + 1 <= left if order.precedes(x, y) else left <= right
    return tuple(right - left for left, right in representation)


def surplus(facet, lengths):
    return (
        sum(lengths[x - 1] for x in facet.right)
        - sum(lengths[x - 1] for x in facet.left)
        - facet.gamma
    )


def tool(name):
    """The path of an outside program. Without it a test is skipped, except in CI."""
    path = shutil.which(name)
    if not path:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed")
    return path


def run_tool(folder, program, name, text, *options, check=True):
    """What an outside program prints for a file with this text."""
    (folder / name).write_text(text, "utf-8")
    command = [tool(program), *options, name]
    return subprocess.run(
        command, cwd=folder, capture_output=True, check=check, timeout=200
    ).stdout.decode("utf-8", "replace")


def wait_for(condition):
    """The generous deadline only keeps a broken test from hanging."""
    deadline = time.monotonic() + 90
    while not (value := condition()):
        assert time.monotonic() < deadline, "the condition never came true"
        time.sleep(0.02)
    return value
