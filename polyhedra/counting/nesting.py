"""Nested elements. If a_y < a_x and b_x < b_y, then x is shorter than y in every representation."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence

from polyhedra.limits import Limits, limit_memory
from polyhedra.orders.interval_order import Interval

BYTES_PER_NESTING = 80


def longest_chain(intervals: Sequence[Interval]) -> tuple[int, ...]:
    """The positions of the most elements that are each inside the next. Takes O(n log n) time.

    Read from right to left, a chain is an increasing subsequence of the right ends, so this is
    patience sorting: pile r gets the intervals with a chain of r elements inside them.
    """
    piles: list[list[Interval]] = []
    least_ends: list[int] = []
    for left, right in sorted(set(intervals), reverse=True):
        rank = bisect_left(least_ends, right)
        if rank == len(piles):
            piles.append([])
            least_ends.append(right)
        piles[rank].append((left, right))
        least_ends[rank] = right
    chain = [piles.pop()[-1]]
    for pile in reversed(piles):
        left, right = chain[-1]
        chain.append(next((a, b) for a, b in pile if left < a and b < right))
    first = _first_positions(intervals)
    return tuple(first[interval] for interval in reversed(chain))


def _first_positions(intervals: Sequence[Interval]) -> dict[Interval, int]:
    first: dict[Interval, int] = {}
    for position, interval in enumerate(intervals, 1):
        first.setdefault(interval, position)
    return first


class Nesting:
    """The order without twins, and its nestings. Takes O(n²) time at worst.

    The search numbers the distinct intervals 1..size from the left, and calls these its elements.
    A **signed element** +x stands for the class of x, and −x for minus that class, so that an upper
    bound on x is a lower bound on −x. A list by signed element has 2·size + 1 entries, and Python's
    negative indices reach the second half.
    """

    def __init__(self, intervals: Sequence[Interval], limits: Limits) -> None:
        #: The canonical intervals of the order as given, twins included.
        self.given = intervals
        distinct = sorted(set(intervals))
        self.size = len(distinct)
        self.elements = range(1, self.size + 1)
        self.intervals = dict(enumerate(distinct, 1))
        self.last_point = distinct[-1][1]
        #: For +x, each +y with x directly inside y. For −y, each such −x. These have larger values.
        self.above: list[list[int]] = [[] for _ in range(2 * self.size + 1)]
        nestings = 0
        for y, (left, right) in self.intervals.items():
            reach = left
            for x in range(bisect_right(distinct, (left, self.last_point)) + 1, self.size + 1):
                start, end = distinct[x - 1]
                if start >= right:
                    break
                if reach <= end < right:
                    reach = end
                    self.above[x].append(y)
                    self.above[-y].append(-x)
            if self.above[-y]:
                nestings += len(self.above[-y])
                limit_memory(nestings * BYTES_PER_NESTING, "listing the nested pairs", limits)
        #: For +x, the number of elements in the longest chain inside x. For −x, around x.
        self.rank = [0] * len(self.above)
        #: The next signed element on that chain, where there is one.
        self.below: dict[int, int] = {}
        # An element starts after all those around it, so this order finishes each before its use.
        for signed in (*reversed(self.elements), *(-x for x in self.elements)):
            for higher in self.above[signed]:
                if self.rank[higher] <= self.rank[signed]:
                    self.rank[higher] = self.rank[signed] + 1
                    self.below[higher] = signed

    def positions(self) -> dict[int, int]:
        """For each element, the position in the order as given of the first with its interval."""
        first = _first_positions(self.given)
        return {x: first[interval] for x, interval in self.intervals.items()}
