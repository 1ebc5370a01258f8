"""Exact numbers, and sets of elements as bit masks."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import compress
from math import lcm
from numbers import Rational
from operator import mul

from polyhedra.arguments import refusal
from polyhedra.errors import InputError

Exact = int | Fraction

MOST_DENOMINATOR_BITS = 50_000


def exact(value: object, what: str = "a number") -> Exact:
    """Return `value` as an int if it is whole, else as a Fraction. Floats are refused."""
    if type(value) is int or (type(value) is Fraction and value.denominator != 1):
        return value
    if isinstance(value, bool) or not isinstance(value, Rational):
        raise refusal(value, what, "an int or a Fraction")
    top, bottom = int(value.numerator), int(value.denominator)
    return top if bottom == 1 else Fraction(top, bottom)


def divide(top: Exact, bottom: Exact) -> Exact:
    return top if bottom == 1 else exact(Fraction(top, bottom))


def clear_denominators(values: Sequence[Exact]) -> tuple[list[int], int]:
    """Return integers, and the least scale such that integers / scale equals `values`."""
    scale = 1
    for denominator in {value.denominator for value in values}:
        scale = lcm(scale, denominator)
        if scale.bit_length() > MOST_DENOMINATOR_BITS:
            raise InputError(f"the common denominator exceeds 2^{MOST_DENOMINATOR_BITS}")
    return [value.numerator * (scale // value.denominator) for value in values], scale


def dot(first: Sequence[Exact], second: Sequence[Exact]) -> Exact:
    if len(first) != len(second):
        raise ValueError("vectors of different lengths")
    total: Exact = sum(map(mul, compress(first, first), compress(second, first)))
    return total


def mask_of(positions: Iterable[int]) -> int:
    """The mask with these distinct bits set."""
    return sum(1 << position for position in positions)


def bits(mask: int) -> Iterator[int]:
    """The positions of the set bits, highest first."""
    while mask:
        position = mask.bit_length() - 1
        yield position
        mask ^= 1 << position
