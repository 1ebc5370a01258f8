"""Orders made from another one."""

from collections.abc import Iterable

from polyhedra.arguments import as_collection, as_position, check_type
from polyhedra.errors import InputError
from polyhedra.orders.interval_order import IntervalOrder


def suborder(order: IntervalOrder, elements: Iterable[int]) -> IntervalOrder:
    """The order induced on these 1-based positions, in the sequence given. Names are kept.

    >>> from polyhedra import from_ascents
    >>> suborder(from_ascents([0, 1, 2, 0]), [1, 3, 4])
    IntervalOrder(intervals=((0, 0), (1, 1), (0, 1)), labels=('1', '3', '4'))
    """
    check_type(order, "order", IntervalOrder)
    chosen = [as_position(x, len(order)) for x in as_collection(elements, "elements")]
    if len(set(chosen)) < len(chosen):
        raise InputError("a suborder takes each element at most once")
    return IntervalOrder(
        (order.intervals[x - 1] for x in chosen), (order.labels[x - 1] for x in chosen)
    )


def dual(order: IntervalOrder) -> IntervalOrder:
    """The order with every relation reversed. Positions and names are kept.

    >>> from polyhedra import chain
    >>> dual(chain(2)).precedes(2, 1)
    True
    """
    check_type(order, "order", IntervalOrder)
    return IntervalOrder(((-right, -left) for left, right in order.intervals), order.labels)
