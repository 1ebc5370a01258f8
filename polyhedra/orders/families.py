"""Named families of interval orders."""

from polyhedra.arguments import MOST_SIZE, as_whole
from polyhedra.orders.interval_order import IntervalOrder


def paper_family(m: int) -> IntervalOrder:
    """The paper's P_m: 4m + 3 elements and 3^m + 4m + 2 facets, for m ≥ 1.

    >>> len(paper_family(5))
    23
    """
    m = as_whole(m, "the m of P_m, a family that starts at P1,", 1, MOST_SIZE)
    intervals = [(0, 0)]
    for k in range(0, 3 * m, 3):
        intervals += [(k + 1, k + 1), (k + 3, k + 3), (k + 1, k + 2), (k + 2, k + 3)]
    return IntervalOrder([*intervals, (3 * m + 1, 3 * m + 1), (0, 3 * m + 1)])


def paper_name(order: IntervalOrder) -> str | None:
    """The name P1, P2, ... if the order is one of that family, as the paper numbers it."""
    m = len(order) // 4
    return f"P{m}" if m and len(order) % 4 == 3 and order == paper_family(m) else None


def chain(size: int) -> IntervalOrder:
    """The order 1 ≺ 2 ≺ ... ≺ size.

    >>> chain(2).intervals
    ((0, 0), (1, 1))
    """
    size = as_whole(size, "size", 1, MOST_SIZE)
    return IntervalOrder((point, point) for point in range(size))


def antichain(size: int) -> IntervalOrder:
    """The order in which no two elements are comparable.

    >>> antichain(2).intervals
    ((0, 0), (0, 0))
    """
    size = as_whole(size, "size", 1, MOST_SIZE)
    return IntervalOrder([(0, 0)] * size)
