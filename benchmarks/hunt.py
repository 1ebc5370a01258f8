"""A seeded hunt for orders with much counted work for each row: python -m benchmarks.hunt --help.

It climbs from an order of the zoo by small changes, and keeps each one that is no easier.
"""

import argparse
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path
from random import Random
from typing import NamedTuple
from unittest.mock import patch

from benchmarks.zoo import Intervals, intervals_of, table_text
from polyhedra.errors import GaveUp
from polyhedra.hubs.graph import HubGraph
from polyhedra.limits import DEFAULT_LIMITS
from polyhedra.orders.interval_order import IntervalOrder
from polyhedra.scheduling.scheduler import FACETS, INEQUALITIES, Found, Scheduler
from verify import checker
from verify.runtime.files import atomic_writer

MOST_ELEMENTS = 60
#: Longer systems would leave time for too few changes.
MOST_ROWS = 5_000
#: The budget's 1 s and 2 ms for each element, in rows of 0.25 ms. Without them the hunt would
#: find only tiny orders, and the fixed head start.
ROWS_FOR_AN_ORDER, ROWS_FOR_AN_ELEMENT = 4_000, 8
#: At this much work a search or a check is stopped, and the hunt has found something.
MOST_WORK = 5_000_000
SCOPES = {"facets": FACETS, "full": INEQUALITIES}


class Cost(NamedTuple):
    work: int
    rows: int
    elements: int

    @property
    def for_each_row(self) -> Fraction:
        allowed = self.rows + ROWS_FOR_AN_ORDER + ROWS_FOR_AN_ELEMENT * self.elements
        return Fraction(self.work, allowed)


def checker_work(intervals: Intervals, scope: str, found: Found) -> int:
    """Of both its rules on every block, with the hint that the search gives."""
    counts: list[checker.Count] = []

    class Recorded(checker.Count):
        def ends_in_a_turn(self, length: int) -> bool:
            if self not in counts:
                counts.append(self)
            return super().ends_in_a_turn(length) or self.work > MOST_WORK

    header = checker.Header(scope, [], intervals, set(found.walked))
    room = checker.BYTES_PER_MEGABYTE * checker.MAX_MEMORY
    with patch.object(checker, "Count", Recorded):
        for block in checker.blocks(intervals):
            checker.count_rows(block, header, MOST_ROWS, room, remembers=False)
    return sum(count.work for count in counts)


def cost_of(intervals: Intervals, scope: str, part: str) -> Cost | None:
    """None if the order has too many rows. The intervals are canonical."""
    graph = HubGraph(IntervalOrder(intervals))
    scheduler = Scheduler(graph, SCOPES[scope], DEFAULT_LIMITS, wants_a_bound=scope == "full")
    try:
        for _ in scheduler.turns():
            if scheduler.rows > MOST_ROWS:
                return None
            if scheduler.work > MOST_WORK:
                break
    except GaveUp:
        return Cost(MOST_WORK, scheduler.rows, len(intervals))
    if scheduler.work > MOST_WORK:
        return Cost(scheduler.work, scheduler.rows, len(intervals))
    rows = scheduler.found.diagram.count
    if rows > MOST_ROWS:
        return None
    work = scheduler.work if part == "search" else checker_work(intervals, scope, scheduler.found)
    return Cost(work, rows, len(intervals))


def changed(intervals: Intervals, draw: Random) -> Intervals:
    """With one interval taken out, put in, or both. It may make a new point between two others."""
    result = [(3 * left, 3 * right) for left, right in intervals]
    left, right = draw.choice(result)
    reach = draw.choice([2, 4, 10, 60])
    ends = [end + draw.randint(-reach, reach) for end in (left, right)]
    kind = draw.choice(["out", "in", "both", "both"])
    if kind != "in" or len(result) == MOST_ELEMENTS:
        result.remove((left, right))
    if kind != "out" or not result:
        result.append((min(ends), max(ends)))
    return checker.canonical(result)


def climb(start: Intervals, scope: str, part: str, seed: int) -> Iterator[tuple[Intervals, Cost]]:
    """After each change that is tried, the hardest order so far."""
    draw, hardest = Random(seed), checker.canonical(start)
    most = cost_of(hardest, scope, part)
    if len(start) > MOST_ELEMENTS or most is None:
        raise ValueError(f"start from at most {MOST_ELEMENTS} elements and {MOST_ROWS:,} rows")
    while True:
        tried = changed(hardest, draw)
        cost = cost_of(tried, scope, part)
        if cost and cost.for_each_row >= most.for_each_row:
            hardest, most = tried, cost
        yield hardest, most


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.hunt", description=__doc__)
    parser.add_argument("start", help='an order of the zoo, such as "shift 30 4"')
    parser.add_argument("out", type=Path, help="the table to write whenever a harder one is found")
    parser.add_argument("--scope", choices=SCOPES, default="facets")
    parser.add_argument("--part", choices=["search", "checker"], default="search")
    parser.add_argument("--changes", type=int, default=500)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args(arguments)
    written = None
    try:
        steps = climb(intervals_of(options.start), options.scope, options.part, options.seed)
        for change, (intervals, cost) in zip(range(options.changes), steps, strict=False):
            if cost != written:
                with atomic_writer(options.out) as table:
                    table.write(table_text(intervals))
                print(
                    f"change {change}: {cost.elements} elements, {cost.rows:,} rows, "
                    f"{cost.work:,} work, {round(cost.for_each_row)} for each row",
                    flush=True,
                )
                written = cost
    except (ValueError, OSError) as error:
        parser.error(str(error))


if __name__ == "__main__":
    main()
