"""Unit interval orders, as algebraic combinatorics writes them."""

from collections.abc import Sequence

from polyhedra.errors import InputError
from polyhedra.orders.interval_order import IntervalOrder

NOT_HESSENBERG = "not a Hessenberg function"


def hessenberg_fault(values: Sequence[int]) -> str | None:
    """The first place at which h decreases or leaves i ≤ h(i) ≤ n, if there is one."""
    size, previous = len(values), 0
    for i, value in enumerate(values, 1):
        if value > size:
            return f"h({i}) = {value} is more than the number of entries, {size}"
        if value < previous:
            return f"h({i}) = {value} is less than h({i - 1}) = {previous}"
        if value < i:
            return f"h({i}) = {value} is less than {i}"
        previous = value
    return None


def from_hessenberg(values: Sequence[int]) -> IntervalOrder:
    """Counting from 1, i ≺ j when j > h(i). So element i is the interval [i, h(i)].

    >>> from_hessenberg([2, 3, 4, 4]).intervals
    ((0, 0), (0, 1), (1, 2), (2, 2))
    """
    if fault := hessenberg_fault(values):
        raise InputError(f"{NOT_HESSENBERG}: {fault}")
    return IntervalOrder(enumerate(values, 1))
