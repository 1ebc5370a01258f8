"""All interval orders of a size, and random ones."""

from collections.abc import Iterator

from polyhedra.arguments import MOST_SIZE, as_flag, as_whole, shown
from polyhedra.errors import InputError
from polyhedra.orders import ascents
from polyhedra.orders.interval_order import Interval, IntervalOrder

MOST_LISTED_ELEMENTS = 100


def all_orders(size: int, *, twin_free: bool = False) -> Iterator[IntervalOrder]:
    """Lazily, each interval order on `size` elements once, by increasing ascent sequence.

    Twins are elements with the same predecessors and successors. `size` is at most 100.

    >>> sum(1 for _ in all_orders(5)), sum(1 for _ in all_orders(5, twin_free=True))
    (53, 16)
    """
    return (IntervalOrder(intervals) for _, intervals in listed_orders(size, twin_free))


def listed_orders(size: int, twin_free: bool) -> Iterator[tuple[ascents.Ascents, list[Interval]]]:
    """Each ascent sequence with its intervals. A bad size is refused before the first."""
    size = as_whole(size, "the size", 1)
    if size > MOST_LISTED_ELEMENTS:
        raise InputError(
            f"orders are listed up to {MOST_LISTED_ELEMENTS} elements, not {shown(size)}"
        )
    return ascents.all_orders(size, twin_free=as_flag(twin_free, "twin_free"))


def random_order(size: int, *, seed: int, longest: int | None = None) -> IntervalOrder:
    """The order of intervals with uniform starts below 2 × size and lengths from 0 to `longest`.

    `longest` is `size` by default; a small one gives a sparse order. The same arguments give the
    same order. Orders are not all equally likely.

    >>> random_order(3, seed=1) == random_order(3, seed=1)
    True
    """
    from random import Random

    size = as_whole(size, "size", 1, MOST_SIZE)
    longest = size if longest is None else as_whole(longest, "longest", 0)
    draw = Random(as_whole(seed, "seed", 0))
    starts = [draw.randrange(2 * size) for _ in range(size)]
    return IntervalOrder((start, start + draw.randint(0, longest)) for start in starts)
