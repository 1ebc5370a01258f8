"""Is there a representation with these lengths, or lengths in these ranges? In polynomial time."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from polyhedra.arguments import check_type, for_each_element
from polyhedra.arithmetic import Exact, clear_denominators, exact
from polyhedra.errors import InputError, require
from polyhedra.hubs.generators import place
from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.potential import potential
from polyhedra.hubs.splitting import split
from polyhedra.hubs.tours import facet_cycle, key_cycle
from polyhedra.inequality import Cycle, Inequality, from_signs, signed_elements
from polyhedra.keygraph.graph import arcs_of, colour
from polyhedra.limits import DEFAULT_LIMITS, Limits, limit_elements
from polyhedra.orders.interval_order import IntervalOrder, Representation, lengths_of

#: A length; or the least and the greatest allowed, either of which may be None; or None for any.
Length = Exact | tuple[Exact | None, Exact | None] | None


class Range(NamedTuple):
    """The lengths from `low` to `high`, both included. None is no bound."""

    low: Exact | None
    high: Exact | None

    def holds(self, length: Exact) -> bool:
        above = self.low is None or self.low <= length
        return above and (self.high is None or length <= self.high)


@dataclass(frozen=True)
class Realization:
    """Either a `representation`, or the `violated` inequality with its `cycle`.

    It is true in an `if` exactly when it has a representation.

    For exact lengths `violated` is a facet. Ranges may be forbidden only by several facets
    together. Then `sum` lists these with their multipliers, and `cycle` may pass an element twice.
    """

    representation: Representation = ()
    violated: Inequality | None = None
    cycle: Cycle = ()
    sum: tuple[tuple[int, Inequality], ...] = ()

    def __bool__(self) -> bool:
        return bool(self.representation)


def realize(
    order: IntervalOrder,
    lengths: Iterable[Length] | Mapping[Any, Length],
    *,
    limits: Limits = DEFAULT_LIMITS,
) -> Realization:
    """Intervals with these lengths, comparable ones at least 1 apart; or a violated inequality.

    Each length is a number, a pair (least, greatest) in which None is no bound, or None for any.
    They come in the sequence of the elements, or in a mapping from each one's position or name.
    Endpoints are integers if the lengths are, and the least is 0. Takes O(n²) arithmetic steps.

    >>> from polyhedra import from_ascents
    >>> order = from_ascents([0, 1, 0])
    >>> realize(order, [2, 2, 1]).representation
    ((0, 2), (3, 5), (2, 3))
    >>> print(realize(order, [None, (1, 3), 0]).violated)
    1 ≤ ρ3
    >>> bool(realize(order, {1: 5, 2: 5, 3: 0}))
    False
    """
    check_type(order, "order", IntervalOrder)
    check_type(limits, "limits", Limits)
    limit_elements(len(order), limits)
    ranges = [as_range(length) for length in for_each_element(lengths, "lengths", order.labels)]
    graph = HubGraph(order)
    found = within_ranges(graph, ranges)
    if not isinstance(found, Inequality):
        return Realization(found)
    facets = split(graph, dict(signed_elements(found)))
    for _, facet in facets:
        if forbids(facet, ranges):
            cycle = facet_cycle(graph, facet)
            require(walk_weight(order, cycle) == facet, "a violated facet failed its check")
            return Realization(violated=facet, cycle=cycle)
    return Realization(violated=found, cycle=closed_walk(graph, found), sum=facets)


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


def best_sides(inequality: Inequality, ranges: Sequence[Range]) -> tuple[Exact, Exact] | None:
    """The least that the left side can be and the most for the right, if both are bounded."""
    lows = [low for x in inequality.left if (low := ranges[x - 1].low) is not None]
    highs = [high for x in inequality.right if (high := ranges[x - 1].high) is not None]
    if len(lows) < len(inequality.left) or len(highs) < len(inequality.right):
        return None
    return inequality.gamma + sum(lows), sum(highs)


def forbids(inequality: Inequality, ranges: Sequence[Range]) -> bool:
    sides = best_sides(inequality, ranges)
    return sides is not None and sides[0] > sides[1]


def closed_walk(graph: HubGraph, inequality: Inequality) -> Cycle:
    """A checked closed walk of the key graph, for the inequality of a simple hub cycle.

    It is a cycle if there is one. Otherwise some element has to carry two steps.
    """
    walk = key_cycle(graph, inequality) or facet_cycle(graph, inequality)
    require(walk_weight(graph.order, walk) == inequality, "a closed walk failed its check")
    return walk


def walk_weight(order: IntervalOrder, walk: Cycle) -> Inequality | None:
    """The sum of the arcs' conditions, in which the endpoints cancel. None if an arc is missing."""
    gamma, signs = 0, dict.fromkeys(walk, 0)
    for x, y in arcs_of(walk):
        match colour(order, x, y):
            case "blue":
                gamma += 1
                signs[x] -= 1
            case "red":
                signs[y] += 1
            case None:
                return None
    return from_signs(gamma, signs)
