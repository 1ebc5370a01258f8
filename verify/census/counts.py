"""The interval count of one order in a census, and what removing an element does to it."""

from typing import NamedTuple

from polyhedra.counting.bracket import Bracket
from polyhedra.errors import LimitError
from polyhedra.limits import DEFAULT_LIMITS
from polyhedra.orders.derived import suborder
from polyhedra.orders.interval_order import IntervalOrder
from verify.count_certificate import bounds_of, check_count_lines, count_certificate_lines


class Counted(NamedTuple):
    """`minimal`: every removal lowers the count. `drops_by_two`: some removal does so by two."""

    interval_count: int
    depth: int
    minimal: int
    drops_by_two: int


def count_order(order: IntervalOrder, lines: list[str]) -> Counted:
    """`lines` receives the last certificate that was checked."""
    size = len(order)
    count, depth = _checked_count(order, lines)
    if size == 1:
        return Counted(count, depth, minimal=1, drops_by_two=0)
    # A chain of d nested elements rests on 3d − 2 elements, and no removal shortens it by two.
    if count == depth and size > 3 * depth - 2:
        return Counted(count, depth, minimal=0, drops_by_two=0)
    everything = range(1, size + 1)
    parts = (suborder(order, (y for y in everything if y != x)) for x in everything)
    drops = [count - _checked_count(part, lines)[0] for part in parts]
    return Counted(count, depth, minimal=int(min(drops) >= 1), drops_by_two=int(max(drops) >= 2))


def _checked_count(order: IntervalOrder, lines: list[str]) -> tuple[int, int]:
    """The count as the checker found it, and the depth. The lengths are not made small."""
    lines.clear()
    bracket = Bracket(order.intervals, DEFAULT_LIMITS)
    bracket.close()
    lines.extend(count_certificate_lines(order, bracket.representation, bracket.proof()))
    lower, upper = bounds_of(check_count_lines(map(str.encode, lines), order))
    if lower < upper:
        raise LimitError(f"the count is from {lower} to {upper}, and was not settled")
    return lower, bracket.depth
