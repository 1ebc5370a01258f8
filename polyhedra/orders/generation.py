"""All interval orders of a size, and random ones."""

from collections.abc import Iterator
from itertools import pairwise

from polyhedra.errors import InputError
from polyhedra.orders import ascents
from polyhedra.orders.interval_order import IntervalOrder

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
    return map(ascents.from_ascents, ascent_sequences(size, twin_free))


def ascent_sequences(size: int, twin_free: bool) -> Iterator[ascents.Ascents]:
    _require_whole(size, 1, "the size")
    if size > MOST_LISTED_ELEMENTS:
        raise InputError(f"orders are listed up to {MOST_LISTED_ELEMENTS} elements, not {size}")
    return _completions((0,), size, twin_free)


def _completions(prefix: ascents.Ascents, size: int, twin_free: bool) -> Iterator[ascents.Ascents]:
    if len(prefix) == size:
        yield prefix
        return
    for entry in range(sum(a < b for a, b in pairwise(prefix)) + 2):
        # Twins are exactly the equal neighbours in the sequence.
        if not twin_free or entry != prefix[-1]:
            yield from _completions((*prefix, entry), size, twin_free)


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
