"""How the states of a rule grow along a block. These are forecasts, and no result rests on them.

Each is given the size of all the states that were met, as it was after each point that is passed,
of which there are at least three, and as it is now; and the widths from the present point on. It
gives the size of the states still to be met at the wide points just ahead.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import takewhile

Growth = Callable[[Sequence[int], int, Sequence[int]], int]

#: On random dense orders each point costs the walks 1.6 to 2 times the one before, for ten points
#: and more. The forecast is milder.
GROWTH, GROWING_POINTS = Fraction(3, 2), 10


def by_width(passed: Sequence[int], now: int, widths: Sequence[int]) -> int:
    """A point as wide as this one costs half the mean so far, which allows for chance."""
    here, *ahead = widths
    points = len(list(takewhile(here.__le__, ahead)))
    return points * now // (2 * len(passed))


def by_recent_points(passed: Sequence[int], now: int, widths: Sequence[int]) -> int:
    """A point half as wide costs what the last three did, and more if those doubled the whole."""
    here, *ahead = widths
    points = len(list(takewhile((here // 2).__le__, ahead)))
    recent = now - passed[-3]
    growth = GROWTH if 2 * recent >= now else 1
    growing = min(points, GROWING_POINTS)
    times = sum(growth**i for i in range(1, growing + 1)) + (points - growing) * growth**growing
    return times * recent // 3
