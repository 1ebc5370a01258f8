"""The best lengths from heights on the hubs, and their proof from the cheapest circulation."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from polyhedra.arithmetic import Exact, clear_denominators, divide, exact
from polyhedra.hubs.generators import Generator, descending_generator, place, stretch
from polyhedra.hubs.graph import HubGraph
from polyhedra.inequality import Inequality
from polyhedra.optimizing.checking import check_optimum
from polyhedra.optimizing.circulation import Arc, cheapest_circulation
from polyhedra.optimizing.objectives import Cost, Linear, Objective
from polyhedra.optimizing.optimum import Optimum, Terms, bound_above, bound_below
from polyhedra.optimizing.peeling import facets_of
from polyhedra.orders.interval_order import IntervalOrder, Representation, lengths_of
from polyhedra.questions.conditions import Conditions
from polyhedra.questions.ranges import Range, within_ranges
from polyhedra.questions.realize import witness_of


def solve(order: IntervalOrder, objective: Objective, ranges: Sequence[Range]) -> Optimum:
    """A checked answer."""
    graph = HubGraph(order)
    found = within_ranges(graph, ranges)
    if isinstance(found, Inequality):
        witness = witness_of(graph, Conditions(ranges), found)
        violated = witness.violated if isinstance(witness.violated, Inequality) else found
        facets: Terms = witness.sum or ((1, violated),)
        answer = Optimum(order, "infeasible", facets=facets, violated=violated, cycle=witness.cycle)
    elif generator := _improving_ray(graph, objective, ranges):
        answer = Optimum(
            order,
            "unbounded",
            representation=found,
            ray=tuple(generator.mask >> x & 1 for x in range(1, len(order) + 1)),
            ray_representation=stretch(graph, generator),
        )
    else:
        costs = objective.costs()
        representation, flow = _cheapest(graph, costs, ranges)
        lengths = lengths_of(representation)
        facets, bounds = _proof(graph, costs, ranges, lengths, flow)
        answer = Optimum(order, "optimal", objective.value(lengths), representation, facets, bounds)
    check_optimum(order, objective, ranges, answer)
    return answer


def _improving_ray(
    graph: HubGraph, objective: Objective, ranges: Sequence[Range]
) -> Generator | None:
    """A generator that improves the objective, and lengthens no element that has an upper bound."""
    if not isinstance(objective, Linear):
        return None
    weights = dict(enumerate(objective.gradient, 1))
    bounded = {x for x, (_, high) in enumerate(ranges, 1) if high is not None}
    # One bounded element outweighs all that the others could gain.
    prohibitive = 1 - sum(weight for weight in weights.values() if weight < 0)
    signs, _ = clear_denominators([prohibitive if x in bounded else weights[x] for x in weights])
    return descending_generator(graph, dict(enumerate(signs, 1)))


class _Excess(NamedTuple):
    """A length's range and cost in integers, with the length counted from its canonical one.

    Each bend is moved to where it matters: the rise begins no sooner than `low`, and the fall ends
    no later than `high`. So an element's two arcs never make a gain together.
    """

    low: int
    high: int | None
    falling: int
    falls_to: int
    rising: int
    rises_from: int


def _cheapest(
    graph: HubGraph, costs: Sequence[Cost], ranges: Sequence[Range]
) -> tuple[Representation, list[Exact]]:
    """A representation of least cost, and each element's flow: inner arc less outer arc."""
    ends = [end for pair in ranges for end in pair]
    ends += [bend for cost in costs for bend in (cost.falls_to, cost.rises_from)]
    _, unit = clear_denominators([end for end in ends if end is not None])
    _, flow_unit = clear_denominators([rate for c in costs for rate in (c.falling, c.rising)])
    # No simple cycle costs this much, so a fall that ends here is one that never ends.
    beyond = 1 + 2 * (sum(max(end, -end) for end in ends if end) + sum(graph.apex))
    excesses = [
        _excess(cost, allowed, canonical, canonical + beyond, unit, flow_unit)
        for cost, allowed, canonical in zip(costs, ranges, graph.apex, strict=True)
    ]
    named = [pair for x, each in enumerate(excesses, 1) for pair in _arcs(graph, x, each)]
    flows, heights = cheapest_circulation(graph.hubs, [arc for _, arc in named])
    net = [0] * len(costs)
    for (name, _), flow in zip(named, flows, strict=True):
        net[abs(name) - 1] += flow if name > 0 else -flow
    best = [_best_excess(graph, x, each, heights) for x, each in enumerate(excesses, 1)]
    return place(graph, heights, best, unit), [divide(flow, flow_unit) for flow in net]


def _excess(
    cost: Cost, allowed: Range, canonical: int, far: Exact, unit: int, flow_unit: int
) -> _Excess:
    def excess(length: Exact) -> int:
        return int((length - canonical) * unit)

    low = max(length for length in (allowed.low, canonical) if length is not None)
    rises_from = max(length for length in (cost.rises_from, low) if length is not None)
    falls_to = min(length for length in (cost.falls_to, allowed.high, far) if length is not None)
    return _Excess(
        low=excess(low),
        high=None if allowed.high is None else excess(allowed.high),
        falling=int(cost.falling * flow_unit),
        falls_to=excess(falls_to if cost.falling else low),
        rising=int(cost.rising * flow_unit),
        rises_from=excess(rises_from),
    )


def _arcs(graph: HubGraph, x: int, excess: _Excess) -> Iterator[tuple[int, Arc]]:
    """What holds a length down falls on its inner arc, and what holds it up on its outer arc."""
    if excess.rising:
        yield x, Arc(*graph.arcs[x], excess.rises_from, excess.rising)
    if excess.high is not None:
        yield x, Arc(*graph.arcs[x], excess.high, None)
    if -x in graph.arcs:
        if excess.falls_to > excess.low:
            yield -x, Arc(*graph.arcs[-x], -excess.falls_to, excess.falling)
        if excess.low:
            yield -x, Arc(*graph.arcs[-x], -excess.low, None)


def _best_excess(graph: HubGraph, x: int, excess: _Excess, heights: Sequence[int]) -> int:
    """The least of the cheapest that the heights allow (Fact 1)."""
    tail, head = graph.arcs[x]
    wanted = excess.falls_to
    if -x in graph.arcs:
        before, after = graph.arcs[-x]
        wanted = min(wanted, heights[after] - heights[before])
    return max(wanted, excess.low, heights[tail] - heights[head])


def _proof(
    graph: HubGraph,
    costs: Sequence[Cost],
    ranges: Sequence[Range],
    lengths: Sequence[Exact],
    flows: Sequence[Exact],
) -> tuple[Terms, Terms]:
    """The facets of the flow, and the bounds that make up its difference from the costs' slopes."""
    coefficients, bounds = [], []
    for x, (cost, (low, high), length, flow) in enumerate(
        zip(costs, ranges, lengths, flows, strict=True), 1
    ):
        missing = exact(cost.nearest_slope(length, flow) - flow)
        if missing < 0 and high is not None:
            bounds.append((-missing, bound_above(x, high)))
        elif missing > 0 and low is not None and low > graph.apex[x - 1]:
            bounds.append((missing, bound_below(x, low)))
        else:
            flow += missing  # the length is canonical, and facets show that it is least
        coefficients.append(flow)
    signs, scale = clear_denominators(coefficients)
    facets = facets_of(graph, dict(enumerate(signs, 1)))
    return tuple((divide(k, scale), facet) for k, facet in facets), tuple(bounds)
