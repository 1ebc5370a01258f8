"""Lengths that fail only because comparable intervals must lie 1 apart, and not just apart."""

from collections.abc import Sequence
from fractions import Fraction

from polyhedra.arithmetic import Exact, exact
from polyhedra.errors import ProofError
from polyhedra.hubs.graph import HubGraph
from polyhedra.inequality import Inequality
from polyhedra.orders.interval_order import IntervalOrder
from polyhedra.questions.realize import Range, best_sides, within_ranges


def least_factor(
    order: IntervalOrder, ranges: Sequence[Range], violated: Inequality
) -> Exact | None:
    """The least factor that makes ranges fit, given an inequality that forbids them; or None.

    Multiplying by t is the same as asking for a gap of 1/t, and a cycle's constant counts its gaps.
    So each violated cycle bounds the gap from above. The answer is such a bound at which the scaled
    lengths were realized, and so it is checked from both sides. Any larger factor fits too.

    Every other try is halfway to a gap that fits. Distinct bounds differ by at least 1/(n²D), for
    lengths with the common denominator D, so there are O(log nD) tries of O(n²) steps each.
    """
    graph = HubGraph(order)

    def obstacle(gap: Fraction) -> Inequality | None:
        found = within_ranges(graph, [_divided(each, gap) for each in ranges])
        return found if isinstance(found, Inequality) else None

    fitting = Fraction(0)
    while widest := _widest_gap(violated, ranges):
        found = obstacle(widest)
        if found is None:
            return exact(1 / widest)
        violated = found
        if widest := _widest_gap(violated, ranges):
            halfway = (fitting + widest) / 2
            if found := obstacle(halfway):
                violated = found
            else:
                fitting = halfway
    return None


def _widest_gap(violated: Inequality, ranges: Sequence[Range]) -> Fraction | None:
    """The widest gap for which the lengths leave room in this inequality, if they leave any."""
    sides = best_sides(violated, ranges)
    if sides is None:
        raise ProofError("an inequality was taken to forbid lengths that have no bound")
    left, right = sides
    room = right - (left - violated.gamma)
    return Fraction(room, violated.gamma) if room > 0 else None


def _divided(lengths: Range, gap: Fraction) -> Range:
    return Range(*(None if end is None else exact(end / gap) for end in lengths))
