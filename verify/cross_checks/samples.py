"""Seeded pieces of a large order, and seeded representations on a row."""

from collections import defaultdict
from itertools import accumulate
from random import Random

from polyhedra.inequality import Inequality, normal
from polyhedra.orders.interval_order import IntervalOrder, Representation

DRAWS = 100


def neighbourhoods(order: IntervalOrder, count: int, size: int) -> list[tuple[int, ...]]:
    """Up to `count` sets of up to `size` elements, each connected in the key graph.

    Elements drawn blindly from a large order would have no arcs among them.
    """
    starting, ending = defaultdict(list), defaultdict(list)
    for x, (left, right) in enumerate(order.intervals, 1):
        starting[left].append(x)
        ending[right].append(x)
    random = Random(str(order.intervals))
    found = set()
    for _ in range(count):
        piece = [random.randint(1, len(order))]
        for _ in range(DRAWS):
            left, right = order.intervals[random.choice(piece) - 1]
            groups = (starting[right], starting[right + 1], ending[left], ending[left - 1])
            x = random.choice(random.choice([group for group in groups if group]))
            if x not in piece and len(piece) < size:
                piece.append(x)
        found.add(tuple(sorted(piece)))
    return sorted(found)


def point_on(order: IntervalOrder, random: Random, row: Inequality) -> Representation:
    """A representation in the relative interior of the row's face, if the row is valid.

    This follows Facts 1 and 2 of docs/mathematics.md. It only proposes a point: those who use it
    check that it is a representation and evaluate the rows there.
    """
    signs = normal(row, len(order))
    # Position p lies between the hubs p − 1 and p. The row's flow changes at its arcs' ends.
    change = [0] * (2 * order.magnitude + 1)
    for (a, b), sign in zip(order.intervals, signs, strict=True):
        change[2 * a + (sign > 0)] += sign
        change[2 * b + 1 + (sign < 0)] -= sign
    widths = [0 if flow > 0 else 2 << random.randrange(12) for flow in accumulate(change)]
    bounds = [0, *accumulate(widths)]

    def move(position: int, toward: int) -> int:
        low, high = bounds[position], bounds[position + 1]
        if toward or low == high:
            return high if toward > 0 else low
        return random.randrange(low + 1, high)

    return tuple(
        (a + move(2 * a, sign), b + move(2 * b + 1, -sign))
        for (a, b), sign in zip(order.intervals, signs, strict=True)
    )
