"""From a layout that fits every element to intervals with integer endpoints."""

from bisect import bisect_left
from collections.abc import Sequence
from math import gcd

from polyhedra.arithmetic import dot
from polyhedra.counting.nesting import Nesting
from polyhedra.counting.relaxation import Layout, Relaxation
from polyhedra.errors import ProofError, require
from polyhedra.linear.simplex import Cut, first_basis, fixed_basis
from polyhedra.orders.interval_order import Interval

ROUNDINGS_PER_LENGTH = 4


def classes_in(nesting: Nesting, layout: Layout) -> list[int]:
    """For each element in turn, the class of the shortest length that reaches its two points."""
    lengths, _, places = layout
    return [
        bisect_left(lengths, places[2 * b] - places[2 * a]) for a, b in nesting.intervals.values()
    ]


def place(nesting: Nesting, layout: Layout) -> tuple[Interval, ...]:
    """An interval for each element of the order as given. The least endpoint is 0."""
    lengths, gap, places = layout
    placed = {}
    for (a, b), t in zip(nesting.intervals.values(), classes_in(nesting, layout), strict=True):
        left = places[2 * b] - lengths[t]
        if a > 0:
            left = max(left, places[2 * a - 1] + gap)
        placed[a, b] = (left, left + lengths[t])
    origin = min(placed.values())[0]
    return tuple((placed[each][0] - origin, placed[each][1] - origin) for each in nesting.given)


def in_small_integers(nesting: Nesting, layout: Layout) -> Layout:
    """A layout with the same classes, a gap of 1, and small lengths; not always the smallest.

    The least rational lengths, times their denominator, will do. Rounding up the shortest
    fractional length and solving again, a few times over, usually does better.
    """
    found = classes_in(nesting, layout)
    used = sorted(set(found))
    relaxation = Relaxation(nesting, first_basis(len(used)), _floor([used.index(t) for t in found]))
    candidates = []
    rounding = None
    for _ in range(ROUNDINGS_PER_LENGTH * len(used)):
        if relaxation.solve(rounding):
            raise ProofError("the lengths that were found do not fit their classes")
        lengths, gap, _ = relaxation.layout
        common = gcd(gap, *lengths)
        candidates.append([length // common for length in lengths])
        if common == gap:
            break
        fractional = next(t for t, length in enumerate(lengths) if length % gap)
        only_that = [int(t == fractional) for t in range(len(lengths))]
        rounding = Cut(only_that, lengths[fractional] // gap + 1, ())
    if relaxation.lay_out(min(candidates, key=max), 1):
        raise ProofError("a multiple of lengths that fit does not fit")
    return relaxation.layout


def with_wide_gap(nesting: Nesting, layout: Layout, lengths: Sequence[int]) -> tuple[int, Layout]:
    """The least whole factor by which `lengths` fit the same classes with a gap of 1, and how."""
    relaxation = Relaxation(nesting, fixed_basis(lengths), _floor(classes_in(nesting, layout)))
    factor = 1
    while cut := relaxation.lay_out([length * factor for length in lengths], 1):
        room = dot(cut.coefficients, lengths)
        require(room > 0, "the prescribed lengths do not fit their classes")
        factor = -(-cut.gaps // room)
    return factor, relaxation.layout


def _floor(classes: list[int]) -> list[int]:
    """The bounds that keep each element in its class."""
    return [0, *classes, *(-t for t in reversed(classes))]
