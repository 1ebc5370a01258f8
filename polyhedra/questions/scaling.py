"""Lengths that fail only because comparable intervals must lie 1 apart, and not just apart."""

from fractions import Fraction
from typing import NamedTuple

from polyhedra.arithmetic import Exact, exact
from polyhedra.errors import ProofError
from polyhedra.hubs.graph import HubGraph
from polyhedra.orders.interval_order import Representation
from polyhedra.questions.conditions import Conditions
from polyhedra.questions.ranges import Obstacle, best_sides, constant_and_terms


class Scaled(NamedTuple):
    """A checked representation, whose lengths meet the conditions multiplied by `factor`."""

    factor: Exact
    representation: Representation


def least_factor(graph: HubGraph, conditions: Conditions, violated: Obstacle) -> Scaled | Obstacle:
    """The least factor that makes the lengths fit, or an inequality that they fail with any gap.

    Multiplying by t is the same as asking for a gap of 1/t, and a cycle's constant counts its gaps.
    So each violated cycle bounds the gap from above. The answer is such a bound at which the scaled
    lengths were realized, and so it is checked from both sides. Any larger factor fits too.

    Every other try is halfway to a gap that fits. For ranges with the common denominator D,
    distinct bounds differ by at least 1/(n²D), so there are O(log nD) tries of O(n²) steps each.
    """
    fitting = Fraction(0)
    while widest := _widest_gap(violated, conditions):
        found = conditions.times(1 / widest).meet(graph)
        if not isinstance(found, Obstacle):
            return Scaled(exact(1 / widest), found)
        violated = found
        if widest := _widest_gap(violated, conditions):
            halfway = (fitting + widest) / 2
            if isinstance(found := conditions.times(1 / halfway).meet(graph), Obstacle):
                violated = found
            else:
                fitting = halfway
    return violated


def _widest_gap(violated: Obstacle, conditions: Conditions) -> Fraction | None:
    """The widest gap for which the lengths leave room in this inequality, if they leave any."""
    sides = best_sides(conditions.merged(violated), conditions.ranges)
    if sides is None:
        raise ProofError("an inequality was taken to forbid lengths that have no bound")
    (left, right), (gaps, _) = sides, constant_and_terms(violated)
    room = right - (left - gaps)
    return Fraction(room, gaps) if room > 0 else None
