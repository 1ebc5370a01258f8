"""Unit interval orders, by the area sequences of Dyck paths."""

from collections.abc import Sequence

from polyhedra.errors import InputError
from polyhedra.orders.interval_order import IntervalOrder

NOT_AREA = "not an area sequence"


def from_areas(values: Sequence[int]) -> IntervalOrder:
    """Counting from 1, i ≺ j when i < j − a_j. So element j is the interval [j − a_j, j].

    >>> from_areas([0, 1, 1, 1]).intervals
    ((0, 0), (0, 1), (1, 2), (2, 2))
    """
    most = 0
    for j, value in enumerate(values, 1):
        if not 0 <= value <= most:
            allowed = f"0 to {most} are" if most else "only 0 is"
            raise InputError(f"{NOT_AREA}: position {j} holds {value}, where {allowed} allowed")
        most = value + 1
    return IntervalOrder((j - value, j) for j, value in enumerate(values, 1))
