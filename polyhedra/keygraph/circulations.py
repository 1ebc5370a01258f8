"""Circulations on the key graph, and their decompositions (Propositions 4.3 and 4.4)."""

from collections.abc import Iterable, Mapping

from polyhedra.arithmetic import Exact, exact
from polyhedra.errors import LimitError, ProofError, require
from polyhedra.inequality import (
    Cycle,
    Inequality,
    LinearInequality,
    add_up,
    from_least,
    signed_elements,
)
from polyhedra.keygraph.graph import Arc, arcs_of, colour, cycles_in, weight
from polyhedra.orders.interval_order import IntervalOrder

#: Positive flows by arc. Its keys are the support.
Circulation = Mapping[Arc, Exact]
Combination = tuple[tuple[Exact, Cycle], ...]

MOST_CONCORDANT_CYCLES = 100_000


def circulation(combination: Iterable[tuple[Exact, Cycle]]) -> Circulation:
    flow: dict[Arc, Exact] = {}
    for amount, cycle in combination:
        for arc in arcs_of(cycle):
            flow[arc] = flow.get(arc, 0) + amount
    return {arc: exact(amount) for arc, amount in sorted(flow.items()) if amount}


def circulation_weight(order: IntervalOrder, flow: Circulation) -> LinearInequality:
    """W(f), the sum of the arc weights. The left endpoints cancel."""
    gamma: Exact = 0
    coefficients: list[Exact] = [0] * len(order)
    for (x, y), amount in flow.items():
        if colour(order, x, y) == "blue":
            gamma += amount
            coefficients[x - 1] -= amount
        else:
            coefficients[y - 1] += amount
    return LinearInequality(gamma, tuple(coefficients))


def combination_weight(
    order: IntervalOrder, combination: Iterable[tuple[Exact, Cycle]]
) -> LinearInequality:
    """The sum of multiplier × W(cycle). Unlike W(f), this checks that each term is a cycle."""
    return add_up([(amount, weight(order, cycle)) for amount, cycle in combination], len(order))


def decompose(flow: Circulation, first: Cycle | None = None) -> Combination:
    """Proposition 4.3: take off cycles at their least flow, beginning with `first` if given."""
    rest = dict(flow)
    combination = []
    while rest:
        cycle = first or _some_cycle(rest)
        amount = exact(min(rest[arc] for arc in arcs_of(cycle)))
        for arc in arcs_of(cycle):
            rest[arc] -= amount
            if not rest[arc]:
                del rest[arc]
        combination.append((amount, cycle))
        first = None
    return tuple(combination)


def _some_cycle(flow: Circulation) -> Cycle:
    following = dict(sorted(flow, reverse=True))
    x = min(following)
    path: dict[int, int] = {}
    while x not in path:
        require(x in following, f"flow enters vertex {x} and does not leave it")
        path[x] = len(path)
        x = following[x]
    return from_least(list(path)[path[x] :])


def integral_circulation(
    order: IntervalOrder, support: Iterable[Arc], target: Inequality
) -> Circulation:
    """Proposition 4.4: an integral circulation with weight `target` on these arcs.

    Give each element a left and a right node. Red arcs run from left nodes to right ones, and blue
    arcs from right to left. The coefficient of ρ_x is then the demand at the right node of x and
    the supply at its left one, so this is a network flow problem, with integral solutions.
    """
    import networkx

    network: networkx.DiGraph[int] = networkx.DiGraph()
    for x, sign in signed_elements(target):
        network.add_node(x, demand=sign)
        network.add_node(-x, demand=-sign)
    for x, y in sorted(support):
        # No arc carries more than the total supply. Without a capacity, networkx uses a float
        # infinity, and can take a large flow for an unbounded one.
        ends = (x, -y) if colour(order, x, y) == "blue" else (-x, y)
        network.add_edge(*ends, capacity=len(order))
    try:
        _, flows = networkx.network_simplex(network)
    except networkx.NetworkXUnfeasible:
        raise ProofError(f"no integral circulation on these arcs has weight {target}") from None
    return {(abs(u), abs(v)): flow for u in flows for v, flow in flows[u].items() if flow}


def discordant_cycle(order: IntervalOrder, arcs: Iterable[Arc], target: Inequality) -> Cycle | None:
    """A cycle on these arcs whose weight is not `target`, found by going through all of them."""
    for count, cycle in enumerate(cycles_in(set(arcs))):
        if weight(order, cycle) != target:
            return cycle
        if count > MOST_CONCORDANT_CYCLES:
            raise LimitError(f"over {MOST_CONCORDANT_CYCLES:,} concordant cycles in one support")
    return None


def union(*cycles: Cycle) -> set[Arc]:
    return {arc for cycle in cycles for arc in arcs_of(cycle)}
