"""Orders up to isomorphism, and the minimal ones with a property."""

from collections.abc import Callable, Iterator

from polyhedra.arguments import as_whole, check_type, refusal
from polyhedra.orders.generation import MOST_LISTED_ELEMENTS, all_orders
from polyhedra.orders.interval_order import Interval, IntervalOrder

#: The canonical intervals, sorted. Two orders have the same exactly when they are isomorphic.
Shape = tuple[Interval, ...]


def are_isomorphic(a: IntervalOrder, b: IntervalOrder) -> bool:
    """Whether the two orders differ only in their names and numbering. Takes O(n log n) time.

    >>> from polyhedra import dual, from_ascents
    >>> vee, three_plus_one = from_ascents([0, 1, 1]), from_ascents([0, 1, 2, 0])
    >>> are_isomorphic(vee, dual(vee)), are_isomorphic(three_plus_one, dual(three_plus_one))
    (False, True)
    """
    check_type(a, "a", IntervalOrder)
    check_type(b, "b", IntervalOrder)
    return _shape(a) == _shape(b)


def minimal_orders(
    up_to: int, has_property: Callable[[IntervalOrder], object]
) -> Iterator[IntervalOrder]:
    """Lazily, the orders that have the property, and lose it when any one element is removed.

    They have at most `up_to` elements, and come by size, then as in `all_orders`. `has_property`
    is called once for each order, and must not depend on the names or the numbering. The order with
    one element is minimal if it has the property, since there is no empty order.

    Only single elements are removed. If a larger order can lack the property though a suborder has
    it, a minimal order can contain a smaller one.

    >>> from polyhedra import interval_count
    >>> [order.intervals for order in minimal_orders(5, lambda o: interval_count(o).count > 1)]
    [((0, 0), (1, 1), (2, 2), (0, 2))]
    """
    up_to = as_whole(up_to, "up_to", 1, MOST_LISTED_ELEMENTS)
    if not callable(has_property):
        raise refusal(has_property, "has_property", "a function of an order")
    return _minimal_orders(up_to, has_property)


def _minimal_orders(
    up_to: int, has_property: Callable[[IntervalOrder], object]
) -> Iterator[IntervalOrder]:
    """Invariant: `smaller` holds the orders with one element fewer that have the property."""
    smaller: set[Shape] = set()
    for size in range(1, up_to + 1):
        having: set[Shape] = set()
        for order in all_orders(size):
            if has_property(order):
                if size < up_to:
                    having.add(_shape(order))
                if not smaller or smaller.isdisjoint(_removals(order)):
                    yield order
        smaller = having


def _removals(order: IntervalOrder) -> Iterator[Shape]:
    intervals = order.intervals
    return (_shape(IntervalOrder(intervals[:x] + intervals[x + 1 :])) for x in range(len(order)))


def _shape(order: IntervalOrder) -> Shape:
    return tuple(sorted(order.intervals))
