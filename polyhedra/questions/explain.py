"""Is an inequality a facet, implied, or false? Answered in polynomial time."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain, islice
from typing import Literal

from polyhedra.arguments import as_position, as_whole, check_type
from polyhedra.arithmetic import Exact, bits, clear_denominators, divide, dot, exact, mask_of
from polyhedra.errors import InputError, require
from polyhedra.hubs.generators import (
    Generator,
    Generators,
    descending_generator,
    stretch,
    stretched_lengths,
)
from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.splitting import split
from polyhedra.hubs.tours import facet_cycle
from polyhedra.inequality import (
    Cycle,
    Inequality,
    LinearInequality,
    add_up,
    normal,
    signed_elements,
)
from polyhedra.keygraph.graph import weight
from polyhedra.limits import DEFAULT_LIMITS, Limits, limit_elements, limit_memory
from polyhedra.orders.interval_order import IntervalOrder, Representation, lengths_of


@dataclass(frozen=True)
class Explanation:
    """A verdict and its witnesses. Those of the other verdicts are empty.

    facet: `cycle`, n affinely independent `tight_points` (or the first `most_points` of them),
    and a `sum` with one term.
    implied: the inequality is the `sum` of (multiplier, facet) pairs, weakened by `slack`.
    false: a `representation` that violates it. Only this verdict is false in an `if`.
    """

    inequality: LinearInequality
    verdict: Literal["facet", "implied", "false"]
    sum: tuple[tuple[Exact, Inequality], ...] = ()
    slack: Exact = 0
    cycle: Cycle = ()
    tight_points: tuple[tuple[Exact, ...], ...] = field(default=(), repr=False)
    representation: Representation = ()

    def __bool__(self) -> bool:
        return self.verdict != "false"


def explain(
    order: IntervalOrder,
    inequality: Inequality | LinearInequality,
    *,
    most_points: int | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Explanation:
    """Judge any linear inequality on the lengths, without listing the facets.

    Multipliers are integers if the coefficients are. A positive multiple of a facet is a facet.
    The number of arithmetic steps is O(n²) and does not depend on the coefficients.
    A facet's tight points take n numbers each; `most_points` writes out only the first so many.

    >>> from polyhedra import from_ascents
    >>> answer = explain(from_ascents([0, 1, 0]), LinearInequality(2, (1, 0, 3)))
    >>> answer.verdict, [(k, str(facet)) for k, facet in answer.sum], answer.slack
    ('implied', [(1, '0 ≤ ρ1'), (3, '1 ≤ ρ3')], 1)
    """
    check_type(order, "order", IntervalOrder)
    check_type(limits, "limits", Limits)
    check_type(inequality, "inequality", Inequality, LinearInequality)
    size = len(order)
    limit_elements(size, limits)
    if most_points is not None:
        most_points = as_whole(most_points, "most_points", 0)
    if isinstance(inequality, Inequality):
        for x in (*inequality.left, *inequality.right):
            as_position(x, size)
        inequality = add_up([(1, inequality)], size)
    if len(inequality.coefficients) != size:
        raise InputError(f"{len(inequality.coefficients)} coefficients for {size} elements")

    graph = HubGraph(order)
    integers, scale = clear_denominators(inequality.coefficients)
    signs = {x: value for x, value in enumerate(integers, 1) if value}
    slack = exact(dot(inequality.coefficients, order.apex) - inequality.constant)
    if slack < 0:
        return _false(inequality, order.intervals)
    if descent := descending_generator(graph, signs):
        rate = -sum(signs.get(x, 0) for x in bits(descent.mask))
        return _false(inequality, stretch(graph, descent, slack * scale // rate + 1))

    terms = tuple((divide(amount, scale), facet) for amount, facet in split(graph, signs))
    cycles = [facet_cycle(graph, facet) for _, facet in terms]
    require(
        all(k > 0 and weight(order, c) == f for (k, f), c in zip(terms, cycles, strict=True))
        and add_up(terms, size)
        == LinearInequality(inequality.constant + slack, inequality.coefficients),
        "a sum of facets failed its check",
    )
    if slack or len(terms) != 1:
        return Explanation(inequality, "implied", terms, slack)
    wanted = size if most_points is None else min(size, most_points)
    limit_memory(10 * size * wanted, "listing the tight points", limits)
    points = _tight_points(graph, terms[0][1], wanted)
    return Explanation(inequality, "facet", terms, cycle=cycles[0], tight_points=points)


def _false(inequality: LinearInequality, representation: Representation) -> Explanation:
    value = dot(inequality.coefficients, lengths_of(representation))
    require(value < inequality.constant, "a counterexample failed its check")
    return Explanation(inequality, "false", representation=representation)


def _tight_generators(graph: HubGraph, facet: Inequality) -> Iterator[Generator]:
    """Generators on which a facet is tight. They span its hyperplane (proof of Fact 3)."""
    masks = Generators(graph)
    flow = graph.step_flow(dict(signed_elements(facet)))
    left = mask_of(facet.left)
    absent = ~(left | mask_of(facet.right))
    yield from (unit for unit in masks.units() if unit.mask & absent)
    for step, (spans, ends) in enumerate(zip(masks.spans, masks.ends, strict=True)):
        if step not in flow:
            least = spans | (ends & left)
            yield Generator(step, least)
            yield from (Generator(step, least | (1 << x)) for x in bits(ends & absent))


def _independent(generators: Iterable[Generator]) -> Iterator[Generator]:
    """Each one that is independent of those before it: over GF(2), and so over the rationals."""
    pivots: dict[int, int] = {}
    previous = 0
    for generator in generators:
        # The previous one is in the span, and their difference has far fewer elements to clear.
        row, previous = generator.mask ^ previous, generator.mask
        while row.bit_length() in pivots:
            row ^= pivots[row.bit_length()]
        if row:
            pivots[row.bit_length()] = row
            yield generator


def _tight_points(graph: HubGraph, facet: Inequality, wanted: int) -> tuple[tuple[Exact, ...], ...]:
    """The first `wanted` of n points: the apex, and the apex plus each of n − 1 generators.

    All the generators are checked to be tight and independent, however few points are wanted.
    """
    size = len(graph.order)
    directions = list(_independent(_tight_generators(graph, facet)))
    left, right = mask_of(facet.left), mask_of(facet.right)
    others = (stretched_lengths(graph, direction) for direction in directions)
    points = tuple(islice(chain([graph.apex], others), wanted))
    vector = normal(facet, size)
    require(
        len(directions) == size - 1
        and all((d.mask & left).bit_count() == (d.mask & right).bit_count() for d in directions)
        and all(dot(vector, point) == facet.gamma for point in points),
        "the tight points failed their check",
    )
    return points
