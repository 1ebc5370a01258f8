"""Is there a representation with these lengths, lengths in these ranges, or equal ones?"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from polyhedra.arguments import as_flag, check_type, for_each_element
from polyhedra.arithmetic import Exact, divide
from polyhedra.errors import require
from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.splitting import split
from polyhedra.hubs.tours import facet_cycle, key_cycle
from polyhedra.inequality import Cycle, Inequality, LinearInequality, add_up, from_signs
from polyhedra.keygraph.graph import arcs_of, colour
from polyhedra.limits import DEFAULT_LIMITS, Limits, limit_elements, limit_memory
from polyhedra.orders.interval_order import IntervalOrder, Representation
from polyhedra.questions.conditions import Conditions, as_groups, clash_in
from polyhedra.questions.ranges import Length, Obstacle, as_range, constant_and_terms
from polyhedra.questions.scaling import Scaled, least_factor

#: The simplex method holds a square table, and the next one while it pivots.
BYTES_PER_PAIR_OF_GROUPS = 16


@dataclass(frozen=True)
class Realization:
    """Either a `representation`, or the `violated` inequality with its `cycle`.

    It is true in an `if` exactly when it has a representation.

    For exact lengths `violated` is a facet. Ranges may be forbidden only by several facets
    together. Then `sum` lists these with their multipliers, and `cycle` may pass an element twice.

    With `equal`, `sum` is there even for a single facet. A sum of several has no `cycle`, and is a
    `LinearInequality` if some length occurs twice. If two elements that should be equal have
    ranges that do not meet, no facet is needed: there is only `clash`, with the shorter one first.

    `factor` is the least number by which the lengths must be multiplied, so that comparable
    intervals can lie 1 apart. It is None if they can as they are, and if no factor helps.
    """

    representation: Representation = ()
    violated: Inequality | LinearInequality | None = None
    cycle: Cycle = ()
    sum: tuple[tuple[int, Inequality], ...] = ()
    factor: Exact | None = None
    clash: tuple[int, int] | None = None

    def __bool__(self) -> bool:
        return bool(self.representation)


def realize(
    order: IntervalOrder,
    lengths: Iterable[Length] | Mapping[Any, Length] | None = None,
    *,
    equal: Iterable[Iterable[int | str]] = (),
    any_gap: bool = False,
    limits: Limits = DEFAULT_LIMITS,
) -> Realization:
    """Intervals with these lengths, comparable ones at least 1 apart; or a violated inequality.

    With `any_gap`, comparable intervals may lie any positive distance apart. They then lie
    1 ÷ `factor` apart, where 1 is not possible.

    Each length is a number, a pair (least, greatest) in which None is no bound, or None for any.
    They come in the sequence of the elements, or in a mapping from each one's position or name.
    `equal` lists groups of elements, by position or name, that must each have one length. With
    it, `lengths` may be left out.

    The least endpoint is 0. Without `equal` and `any_gap`, endpoints are integers if the lengths
    are. Without `equal`, it takes polynomial time.

    >>> from polyhedra import from_ascents
    >>> order = from_ascents([0, 1, 0])
    >>> realize(order, [2, 2, 1]).representation
    ((0, 2), (3, 5), (2, 3))
    >>> print(realize(order, [None, (1, 3), 0]).violated)
    1 ≤ ρ3
    >>> bool(realize(order, {1: 5, 2: 5, 3: 0}))
    False
    >>> print(realize(from_ascents([0, 1, 2, 0]), equal=[(2, 4)]).violated)
    2 + ρ2 ≤ ρ4
    """
    check_type(order, "order", IntervalOrder)
    check_type(limits, "limits", Limits)
    limit_elements(len(order), limits)
    groups, any_gap = as_groups(equal, order.labels), as_flag(any_gap, "any_gap")
    limit_memory(BYTES_PER_PAIR_OF_GROUPS * len(groups) ** 2, "so many groups", limits)
    if lengths is None and groups:
        lengths = [None] * len(order)
    ranges = [as_range(length) for length in for_each_element(lengths, "lengths", order.labels)]
    if clash := clash_in(ranges, groups):
        return Realization(clash=clash)
    graph, conditions = HubGraph(order), Conditions(ranges, groups)
    found = conditions.meet(graph)
    if not isinstance(found, Obstacle):
        return Realization(found)
    scaled = least_factor(graph, conditions, found)
    if not isinstance(scaled, Scaled):
        return witness_of(graph, conditions, scaled if any_gap else found, any_gap)
    factor, placed = scaled
    if not any_gap:
        return replace(witness_of(graph, conditions, found, any_gap), factor=factor)
    shrunk = tuple((divide(left, factor), divide(right, factor)) for left, right in placed)
    return Realization(shrunk, factor=factor)


def witness_of(
    graph: HubGraph, conditions: Conditions, obstacle: Obstacle, any_gap: bool = False
) -> Realization:
    """The obstacle as a checked sum of facets, or one of these alone if that is enough."""
    order, (_, terms) = graph.order, constant_and_terms(obstacle)
    facets = split(graph, {x: int(amount) for x, amount in terms.items()})
    for _, facet in facets:
        if conditions.contradict(facet, any_gap):
            alone = ((1, facet),) if conditions.groups else ()
            return Realization(violated=facet, cycle=_checked_cycle(graph, facet), sum=alone)
    for _, facet in facets:
        _checked_cycle(graph, facet)
    require(
        all(multiplier > 0 for multiplier, _ in facets)
        and constant_and_terms(add_up(facets, len(order))) == constant_and_terms(obstacle)
        and conditions.contradict(obstacle, any_gap),
        "a sum of facets failed its check",
    )
    if conditions.groups or not isinstance(obstacle, Inequality):
        return Realization(violated=obstacle, sum=facets)
    return Realization(violated=obstacle, cycle=closed_walk(graph, obstacle), sum=facets)


def _checked_cycle(graph: HubGraph, facet: Inequality) -> Cycle:
    cycle = facet_cycle(graph, facet)
    require(walk_weight(graph.order, cycle) == facet, "a violated facet failed its check")
    return cycle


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
