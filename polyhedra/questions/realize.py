"""Is there a representation with these lengths? Answered in polynomial time."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from polyhedra.arithmetic import Exact, clear_denominators, exact
from polyhedra.errors import InputError, ProofError, require
from polyhedra.hubs.generators import place
from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.splitting import split
from polyhedra.hubs.tours import facet_cycle
from polyhedra.inequality import Cycle, Inequality, signed_elements
from polyhedra.keygraph.graph import weight
from polyhedra.limits import DEFAULT_LIMITS, Limits, limit_elements
from polyhedra.orders.interval_order import IntervalOrder, Representation, lengths_of


@dataclass(frozen=True)
class Realization:
    """Either a `representation`, or the `violated` facet with its `cycle`."""

    representation: Representation = ()
    violated: Inequality | None = None
    cycle: Cycle = ()


def realize(
    order: IntervalOrder, lengths: Iterable[Exact], *, limits: Limits = DEFAULT_LIMITS
) -> Realization:
    """Intervals with exactly these lengths, comparable ones at least 1 apart; or a violated facet.

    Endpoints are integers if the lengths are, and the least is 0. Takes O(n²) arithmetic steps.

    >>> from polyhedra import from_ascents
    >>> order = from_ascents([0, 1, 0])
    >>> realize(order, [2, 2, 1]).representation
    ((0, 2), (3, 5), (2, 3))
    >>> print(realize(order, [2, 2, 0]).violated)
    1 ≤ ρ3
    """
    limit_elements(len(order), limits)
    wanted = tuple(exact(length, "a length") for length in lengths)
    if len(wanted) != len(order):
        raise InputError(f"{len(wanted)} lengths were given for {len(order)} elements")
    graph = HubGraph(order)
    excess, scale = clear_denominators([a - b for a, b in zip(wanted, order.apex, strict=True)])
    heights, negative_cycle = _potential(graph, excess)
    if not negative_cycle:
        representation = place(graph, heights, excess, scale)
        require(lengths_of(representation) == wanted, "a representation has the wrong lengths")
        return Realization(representation)

    signs: dict[int, int] = {}
    for arc in negative_cycle:
        signs[abs(arc)] = signs.get(abs(arc), 0) + (1 if arc > 0 else -1)
    for _, facet in split(graph, signs):
        if sum(sign * wanted[x - 1] for x, sign in signed_elements(facet)) < facet.gamma:
            cycle = facet_cycle(graph, facet)
            require(weight(order, cycle) == facet, "a violated facet failed its check")
            return Realization(violated=facet, cycle=cycle)
    raise ProofError("a negative cycle holds no violated facet")


def _potential(graph: HubGraph, excess: Sequence[int]) -> tuple[list[int], list[int]]:
    """Heights with h(tail) ≤ h(head) + cost on every arc, or the arcs of a negative cycle.

    This is Bellman-Ford. Sweeping the line each way settles a whole run of arcs in one round.
    """
    arcs = [(step, step + 1, 0, 0) for step in range(graph.hubs - 1)]
    arcs += [
        (tail, head, excess[arc - 1] if arc > 0 else -excess[-arc - 1], arc)
        for arc, (tail, head) in graph.arcs.items()
    ]
    arcs.sort(key=lambda arc: (0, -arc[0]) if arc[0] < arc[1] else (1, arc[0]))
    heights = [0] * graph.hubs
    parent: dict[int, tuple[int, int]] = {}
    while True:
        settled = True
        for tail, head, cost, arc in arcs:
            if heights[head] + cost < heights[tail]:
                heights[tail] = heights[head] + cost
                parent[tail] = (head, arc)
                settled = False
        if settled:
            return heights, []
        if cycle := _parent_cycle(parent):
            return heights, cycle


def _parent_cycle(parent: dict[int, tuple[int, int]]) -> list[int]:
    """The inner and outer arcs of a cycle of parents. Any such cycle has negative cost."""
    walk_of: dict[int, int] = {}
    for first in parent:
        hub = first
        while hub in parent and hub not in walk_of:
            walk_of[hub] = first
            hub = parent[hub][0]
        if walk_of.get(hub) == first:
            start = hub
            arcs: list[int] = []
            while not arcs or hub != start:
                hub, arc = parent[hub]
                arcs.append(arc)
            return [arc for arc in arcs if arc]
    return []
