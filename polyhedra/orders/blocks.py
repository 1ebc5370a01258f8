"""An order as an ordinal sum. Its length polyhedron is the product of its blocks' polyhedra."""

from itertools import accumulate

from polyhedra.orders.interval_order import IntervalOrder


def blocks(order: IntervalOrder) -> list[list[int]]:
    """The finest partition in which each block wholly precedes the next.

    Within a block the elements go from left to right, and longest first.

    >>> blocks(IntervalOrder([(2, 2), (0, 0), (1, 1), (0, 1)]))
    [[4, 2, 3], [1]]
    """
    found: list[list[int]] = []
    reach = -1
    for x, (left, right) in sorted(
        enumerate(order.intervals, 1), key=lambda e: (e[1][0], -e[1][1])
    ):
        if left > reach:
            found.append([])
        found[-1].append(x)
        reach = max(reach, right)
    return found


def widths(order: IntervalOrder) -> list[int]:
    """For each canonical point, the number of intervals through it. The greatest is the width.

    >>> widths(IntervalOrder([(2, 2), (0, 0), (1, 1), (0, 1)]))
    [2, 2, 1]
    """
    change = [0] * (order.magnitude + 1)
    for left, right in order.intervals:
        change[left] += 1
        change[right + 1] -= 1
    return list(accumulate(change[:-1]))
