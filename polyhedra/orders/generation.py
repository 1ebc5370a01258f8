"""All interval orders of a size, and random ones."""

from collections.abc import Iterator

from polyhedra.errors import InputError
from polyhedra.orders import ascents
from polyhedra.orders.interval_order import Interval, IntervalOrder

MOST_LISTED_ELEMENTS = 100


def _require_whole(value: object, least: int, what: str) -> None:
    if type(value) is not int or value < least:
        raise InputError(f"{what} must be a whole number of at least {least}, not {value!r}")


def all_orders(size: int, *, twin_free: bool = False) -> Iterator[IntervalOrder]:
    """Lazily, each interval order on `size` elements once, by increasing ascent sequence.

    Twins are elements with the same predecessors and successors. `size` is at most 100.

    >>> sum(1 for _ in all_orders(5)), sum(1 for _ in all_orders(5, twin_free=True))
    (53, 16)
    """
    return (IntervalOrder(intervals) for _, intervals in listed_orders(size, twin_free))


def listed_orders(size: int, twin_free: bool) -> Iterator[tuple[ascents.Ascents, list[Interval]]]:
    """Each ascent sequence with its intervals. A bad size is refused before the first."""
    _require_whole(size, 1, "the size")
    if size > MOST_LISTED_ELEMENTS:
        raise InputError(f"orders are listed up to {MOST_LISTED_ELEMENTS} elements, not {size}")
    return ascents.all_orders(size, twin_free=twin_free)


def random_order(size: int, *, seed: int, longest: int | None = None) -> IntervalOrder:
    """The order of intervals with uniform starts below 2 × size and lengths from 0 to `longest`.

    `longest` is `size` by default; a small one gives a sparse order. The same arguments give the
    same order. Orders are not all equally likely.

    >>> random_order(3, seed=1) == random_order(3, seed=1)
    True
    """
    from random import Random

    longest = size if longest is None else longest
    _require_whole(size, 1, "the size")
    _require_whole(seed, 0, "the seed")
    _require_whole(longest, 0, "the longest length")
    draw = Random(seed)
    starts = [draw.randrange(2 * size) for _ in range(size)]
    return IntervalOrder((start, start + draw.randint(0, longest)) for start in starts)
