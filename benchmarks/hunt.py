"""A seeded hunt over glued orders for one that breaks the bound on a search's work.

Each try is a new order, or a small change to the one that has come closest to its bound.
The exit code is 1 if the bound is broken.
"""

import argparse
import sys
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path
from random import Random
from typing import NamedTuple

from benchmarks.fairness import SEARCHES, Spent, spent
from benchmarks.zoo import Intervals, glued, table_text
from polyhedra import IntervalOrder
from polyhedra.hubs.graph import HubGraph
from verify.runtime.files import atomic_writer
from verify.runtime.whole_numbers import positive, whole

#: At scale 1, a rule that needs more than this on its own sets no bound.
MOST_WORK = 5_000_000


class Try(NamedTuple):
    intervals: Intervals
    search: str
    spent: Spent


def changed(intervals: Intervals, draw: Random) -> Intervals:
    """With one interval taken out, put in, or both. It may make a new point between two others."""
    result = [(3 * left, 3 * right) for left, right in intervals]
    left, right = draw.choice(result)
    reach = draw.choice([0, 2, 4, 10, 60])
    ends = [end + draw.randint(-reach, reach) for end in (left, right)]
    kind = draw.choice(["out", "in", "both", "both"])
    if kind != "in":
        result.remove((left, right))
    if kind != "out" or not result:
        result.append((min(ends), max(ends)))
    return result


def hunt(tries: int, size: int, scale: int, seed: int) -> Iterator[Try]:
    """The tries in which a rule ended, so that there was a bound."""
    draw, closest = Random(seed), None
    for _ in range(tries):
        intervals = glued(draw.randint(2, 4), size, draw.getrandbits(32))
        search = draw.choice(SEARCHES)
        if closest and draw.randrange(3) == 0:
            intervals, search = changed(closest.intervals, draw), closest.search
        order = IntervalOrder(intervals)
        if measured := spent(HubGraph(order), search, scale, MOST_WORK // scale):
            tried = Try(list(order.intervals), search, measured)
            if not closest or measured.share >= closest.spent.share:
                closest = tried
            yield tried


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.hunt", description=__doc__)
    add = parser.add_argument
    add("out", type=Path, help="the table to write whenever an order comes closer to its bound")
    add("--tries", type=positive, default=300, help="(default: 300)")
    add("--size", type=positive, default=30, help="the most elements of a part (default: 30)")
    add(
        "--scale",
        type=int,
        choices=(1, 10, 100),
        default=100,
        help="divide the limits and the head start by this (default: 100)",
    )
    add("--seed", type=whole, default=0)
    options = parser.parse_args(arguments)
    shares: list[Fraction] = []
    for intervals, search, measured in hunt(
        options.tries, options.size, options.scale, options.seed
    ):
        if not shares or measured.share > max(shares):
            try:
                with atomic_writer(options.out) as table:
                    table.write(table_text(intervals))
            except OSError as error:
                parser.error(str(error))
            print(
                f"{search}, {len(intervals)} elements: {measured.work:,} work, "
                f"{float(measured.share):.2f} of its bound",
                flush=True,
            )
        shares.append(measured.share)
    broken = sum(share > 1 for share in shares)
    print(f"{len(shares)} of {options.tries} tries had a bound, and {broken} broke it.")
    return 1 if broken else 0


if __name__ == "__main__":
    sys.exit(main())
