"""The 0/1 generators of the length polyhedron's cone, and their representations (Fact 1)."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate
from operator import xor

from polyhedra.arithmetic import Exact, bits, divide, mask_of
from polyhedra.errors import require
from polyhedra.hubs.graph import HubGraph
from polyhedra.orders.interval_order import Representation, lengths_of, represents


@dataclass(frozen=True)
class Generator:
    """The elements in `mask` grow when the line is stretched at `step`.

    An element without an outer arc can grow alone, with no stretch; its step is None.
    """

    step: int | None
    mask: int


class Generators:
    """All generators, as masks: `spans[j]` plus any part of `ends[j]`, and `outermost`."""

    def __init__(self, graph: HubGraph) -> None:
        toggles = [0] * graph.hubs
        elements = range(1, len(graph.order) + 1)
        for x in elements:
            for hub in graph.arcs[x]:
                toggles[hub] ^= 1 << x
        self.spans = list(accumulate(toggles[:-1], xor))
        self.ends = [mask_of(ends) for ends in graph.ends[:-1]]
        self.outermost = mask_of(x for x in elements if -x not in graph.arcs)

    def units(self) -> Iterator[Generator]:
        return (Generator(None, 1 << x) for x in bits(self.outermost))


def descending_generator(graph: HubGraph, signs: Mapping[int, int]) -> Generator | None:
    """A generator on which the coefficients are negative, if they are not valid (Fact 2)."""
    negative = [x for x in signs if signs[x] < 0]
    for x in negative:
        if -x not in graph.arcs:
            return Generator(None, 1 << x)
    for step, flow in graph.step_flow(signs).items():
        if flow < 0:
            masks = Generators(graph)
            return Generator(step, masks.spans[step] | (masks.ends[step] & mask_of(negative)))
    return None


def place(
    graph: HubGraph, heights: Sequence[int], excess: Sequence[int], scale: int = 1
) -> Representation:
    """A checked representation with lengths apex + excess / scale, from a potential on the hubs."""
    scaled = []
    for (a, b), extra in zip(graph.order.intervals, excess, strict=True):
        move = heights[2 * a]
        if 2 * b + 1 < graph.hubs and heights[2 * b + 1] - extra < move:
            move = heights[2 * b + 1] - extra
        scaled.append((a * scale + move, b * scale + move + extra))
    least = min(scaled)[0]
    representation: Representation = tuple(scaled)
    if least or scale != 1:
        representation = tuple(
            (divide(a - least, scale), divide(b - least, scale)) for a, b in scaled
        )
    require(represents(graph.order, representation), "a representation failed its check")
    return representation


def stretch(graph: HubGraph, generator: Generator, amount: int = 1) -> Representation:
    """A checked representation with lengths apex + amount × generator."""
    level = graph.hubs if generator.step is None else generator.step + 1
    excess = [0] * len(graph.order)
    for x in bits(generator.mask):
        excess[x - 1] = amount
    return place(graph, [0] * level + [amount] * (graph.hubs - level), excess)


def stretched_lengths(graph: HubGraph, generator: Generator) -> tuple[Exact, ...]:
    return lengths_of(stretch(graph, generator))
