"""Lengths in ranges: a representation with them, or a cycle of the hub graph that forbids them."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from polyhedra.arithmetic import Exact, clear_denominators, exact
from polyhedra.errors import InputError, require
from polyhedra.hubs.generators import place
from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.potential import potential
from polyhedra.inequality import Inequality, LinearInequality, from_signs, signed_elements
from polyhedra.orders.interval_order import Representation, lengths_of

#: A sum of cycle inequalities. It is a `LinearInequality` only if some length occurs twice.
Obstacle = Inequality | LinearInequality
#: A length; or the least and the greatest allowed, either of which may be None; or None for any.
Length = Exact | tuple[Exact | None, Exact | None] | None


class Range(NamedTuple):
    """The lengths from `low` to `high`, both included. None is no bound."""

    low: Exact | None
    high: Exact | None

    def holds(self, length: Exact) -> bool:
        above = self.low is None or self.low <= length
        return above and (self.high is None or length <= self.high)


def as_range(length: Length) -> Range:
    ends = length if isinstance(length, tuple | list) else (length, length)
    if len(ends) != 2:
        raise InputError(f"a range of lengths is a pair (least, greatest), not {length!r}")
    low, high = (None if end is None else exact(end, "a length") for end in ends)
    if low is not None and high is not None and low > high:
        raise InputError(f"the range {low}..{high} is empty")
    return Range(low, high)


def within_ranges(graph: HubGraph, ranges: Sequence[Range]) -> Representation | Inequality:
    """A checked representation, or the inequality of a simple hub cycle that forbids them all."""
    # An inner arc bounds a length from below, so it meets the top of the range. An outer arc
    # bounds it from above, and meets the bottom.
    bounds: dict[int, Exact] = {}
    for x, ((low, high), canonical) in enumerate(zip(ranges, graph.apex, strict=True), 1):
        if high is not None:
            bounds[x] = high - canonical
        if low is not None:
            bounds[-x] = canonical - low
    scaled, scale = clear_denominators(list(bounds.values()))
    costs = dict(zip(bounds, scaled, strict=True))
    heights, negative_cycle = potential(graph, costs)
    if negative_cycle:
        inequality = graph.inequality(negative_cycle)
        require(forbids(inequality, ranges), "a negative cycle does not forbid the lengths")
        return inequality
    excess = [
        max(heights[2 * b] - heights[2 * a], -costs.get(-x, 0))
        for x, (a, b) in enumerate(graph.order.intervals, 1)
    ]
    representation = place(graph, heights, excess, scale)
    fitting = map(Range.holds, ranges, lengths_of(representation))
    require(all(fitting), "a representation has the wrong lengths")
    return representation


def constant_and_terms(obstacle: Obstacle) -> tuple[Exact, dict[int, Exact]]:
    """γ and the non-zero coefficients c by element, such that it reads γ ≤ c·ρ."""
    if isinstance(obstacle, Inequality):
        return obstacle.gamma, dict(signed_elements(obstacle))
    return obstacle.constant, {x: c for x, c in enumerate(obstacle.coefficients, 1) if c}


def as_obstacle(constant: Exact, terms: Mapping[int, Exact], size: int) -> Obstacle:
    """The reverse, for an order of this size."""
    return from_signs(constant, terms) or LinearInequality(
        constant, tuple(terms.get(x, 0) for x in range(1, size + 1))
    )


def best_sides(obstacle: Obstacle, ranges: Sequence[Range]) -> tuple[Exact, Exact] | None:
    """The least that the left side can be and the most for the right, if both are bounded."""
    left, terms = constant_and_terms(obstacle)
    right: Exact = 0
    for x, amount in terms.items():
        low, high = ranges[x - 1]
        if amount < 0 and low is not None:
            left -= amount * low
        elif amount > 0 and high is not None:
            right += amount * high
        else:
            return None
    return left, right


def forbids(obstacle: Obstacle, ranges: Sequence[Range], any_gap: bool = False) -> bool:
    """The constant counts gaps of 1. With `any_gap`, it must fail however small they are."""
    sides = best_sides(obstacle, ranges)
    if sides is None:
        return False
    left, right = sides
    gaps, _ = constant_and_terms(obstacle)
    return left > right and (left - gaps >= right or not any_gap)
