"""How close to 1 can longest ÷ shortest length be? docs/ratio.md has the method."""

from dataclasses import dataclass, field
from fractions import Fraction

from polyhedra.arguments import check_type
from polyhedra.arithmetic import Exact, divide, exact
from polyhedra.errors import InputError, ProofError, require
from polyhedra.hubs.generators import place
from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.potential import potential
from polyhedra.inequality import Cycle, Inequality
from polyhedra.limits import DEFAULT_LIMITS, Limits, limit_elements
from polyhedra.orders.interval_order import IntervalOrder, Representation, lengths_of
from polyhedra.questions.ranges import Range, within_ranges
from polyhedra.questions.realize import Realization, closed_walk

#: Where the infimum is not attained, the representation that is shown comes this close.
MARGIN = Fraction(101, 100)


@dataclass(frozen=True)
class Ratio:
    """The infimum of longest ÷ shortest length, over all representations with positive lengths.

    Only a semiorder attains it. For any other order, `inequality` has `ratio` times as many lengths
    on its left as on its right, so the infimum is no lower and is out of reach. `cycle` is its
    closed walk in the key graph, and `representation` comes within 1% of the ratio.
    """

    ratio: Exact
    attained: bool
    inequality: Inequality | None
    cycle: Cycle
    representation: Representation = field(repr=False)


def ratio(order: IntervalOrder, *, limits: Limits = DEFAULT_LIMITS) -> Ratio:
    """The infimum of longest ÷ shortest length, with checked witnesses. Takes polynomial time.

    >>> from polyhedra import from_ascents
    >>> found = ratio(from_ascents([0, 1, 2, 3, 0]))
    >>> found.ratio, found.attained, str(found.inequality)
    (2, False, '3 + ρ2 + ρ3 ≤ ρ5')
    """
    check_type(order, "order", IntervalOrder)
    check_type(limits, "limits", Limits)
    limit_elements(len(order), limits)
    graph = HubGraph(order)
    found = _scaled(graph, 1)
    if not isinstance(found, Inequality):
        return Ratio(1, True, None, (), found)
    forcing = found
    # Each round raises a fraction with both terms at most n, so there are at most n² rounds.
    while steeper := _steeper(graph, _slope(forcing)):
        require(_slope(steeper) > _slope(forcing), "a negative cycle does not raise the ratio")
        forcing = steeper
    near = _scaled(graph, _slope(forcing) * MARGIN)
    if isinstance(near, Inequality):
        raise ProofError("a cycle forces more than the ratio that was found")
    return Ratio(_slope(forcing), False, forcing, closed_walk(graph, forcing), near)


def ratio_at_most(
    order: IntervalOrder, bound: Exact, *, limits: Limits = DEFAULT_LIMITS
) -> Realization:
    """Whether the lengths can lie in [1, bound], with gaps of any positive size.

    If so, `representation` has integer endpoints, and dividing them by its shortest length gives
    such intervals. If not, `violated` has at least `bound` times as many lengths on its left as on
    its right.

    >>> from polyhedra import from_ascents
    >>> ratio_at_most(from_ascents([0, 1, 2, 0]), 2).representation
    ((0, 2), (3, 5), (6, 8), (2, 6))
    """
    check_type(order, "order", IntervalOrder)
    check_type(limits, "limits", Limits)
    limit_elements(len(order), limits)
    bound = exact(bound, "the ratio")
    if bound < 1:
        raise InputError(f"longest ÷ shortest is at least 1, so {bound} is no such ratio")
    graph = HubGraph(order)
    found = _scaled(graph, bound)
    if isinstance(found, Inequality):
        return Realization(violated=found, cycle=closed_walk(graph, found))
    return Realization(found)


def _slope(inequality: Inequality) -> Exact:
    return divide(len(inequality.left), len(inequality.right))


def _scaled(graph: HubGraph, bound: Exact) -> Representation | Inequality:
    """Integer intervals with longest ÷ shortest ≤ bound, or an inequality with no less a slope."""
    shortest = 1
    # An inequality with a smaller slope is met once `shortest` is large enough.
    while True:
        longest = bound * shortest // 1
        found = within_ranges(graph, [Range(shortest, longest)] * len(graph.order))
        if not isinstance(found, Inequality) or _slope(found) >= bound:
            return found
        shortest *= 2


def _steeper(graph: HubGraph, slope: Exact) -> Inequality | None:
    """The inequality of a cycle with a greater slope. None is checked: all above `slope` is met."""
    shortest, longest = slope.denominator, slope.numerator
    elements = range(1, len(graph.order) + 1)
    costs = dict.fromkeys(elements, longest) | {-x: -shortest for x in elements}
    heights, negative_cycle = potential(graph, costs)
    if negative_cycle:
        return graph.inequality(negative_cycle)
    # The heights give a direction in which each length grows at a rate from `shortest` to
    # `longest`. No condition has a slack above the magnitude, so a direction that keeps them all
    # for that long keeps them for ever, and longest ÷ shortest tends to `slope` or less.
    far = graph.order.magnitude + 1
    rates = [max(heights[2 * b] - heights[2 * a], shortest) for a, b in graph.order.intervals]
    place(graph, [far * height for height in heights], [far * rate for rate in rates])
    require(max(rates) <= longest, "a direction has the wrong lengths")
    return None


def longest_over_shortest(representation: Representation) -> Exact:
    lengths = lengths_of(representation)
    return divide(max(lengths), min(lengths))
