"""The key graph of an interval order: its arcs, cycles and weights."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import Literal

from polyhedra.arguments import check_type
from polyhedra.errors import ProofError
from polyhedra.inequality import Cycle, Inequality, from_least
from polyhedra.orders.interval_order import IntervalOrder

Colour = Literal["red", "blue"]
Arc = tuple[int, int]


def colour(order: IntervalOrder, x: int, y: int) -> Colour | None:
    """The colour of the arc x → y, or None if the key graph has no such arc."""
    (left_x, right_x), (left_y, right_y) = order.intervals[x - 1], order.intervals[y - 1]
    if right_x + 1 == left_y:
        return "blue"
    return "red" if left_x == right_y else None


def count_arcs(order: IntervalOrder) -> int:
    starting = Counter(left for left, _ in order.intervals)
    return sum(starting[right] + starting[right + 1] for _, right in order.intervals)


def key_graph(order: IntervalOrder) -> tuple[tuple[int, int, Colour], ...]:
    """The key graph's arcs and loops, sorted, as (tail, head, colour). There can be n² of them.

    >>> from polyhedra import chain
    >>> key_graph(chain(2))
    ((1, 1, 'red'), (1, 2, 'blue'), (2, 2, 'red'))
    """
    check_type(order, "order", IntervalOrder)
    starting: dict[int, list[int]] = {}
    for x, (left, _) in enumerate(order.intervals, 1):
        starting.setdefault(left, []).append(x)
    arcs: list[tuple[int, int, Colour]] = []
    for x, (_, right) in enumerate(order.intervals, 1):
        arcs.extend((x, y, "blue") for y in starting.get(right + 1, ()))
        arcs.extend((y, x, "red") for y in starting[right])
    return tuple(sorted(arcs))


def key_arcs(order: IntervalOrder) -> list[Arc]:
    return [(x, y) for x, y, _ in key_graph(order)]


def arcs_of(cycle: Sequence[int]) -> list[Arc]:
    return list(zip(cycle, (*cycle[1:], cycle[0]), strict=True))


def cycles_in(arcs: Iterable[Arc]) -> Iterator[Cycle]:
    """Lazily, every directed cycle on these arcs, loops included, by Johnson's algorithm."""
    import networkx

    graph: networkx.DiGraph[int] = networkx.DiGraph()
    graph.add_edges_from(sorted(arcs))
    return (from_least(cycle) for cycle in networkx.simple_cycles(graph))


def weight(order: IntervalOrder, cycle: Sequence[int]) -> Inequality:
    """The cycle's inequality. Raises `ProofError` if it is not a cycle of the key graph."""
    colours = [colour(order, x, y) for x, y in arcs_of(cycle)]
    if None in colours or len(set(cycle)) != len(cycle):
        raise ProofError(f"{tuple(cycle)} is not a cycle of the key graph")
    left, right = (
        tuple(sorted(x for i, x in enumerate(cycle) if colours[i - 1] == colours[i] == wanted))
        for wanted in ("blue", "red")
    )
    return Inequality(colours.count("blue"), left, right)


def cycles_by_weight(
    order: IntervalOrder, cycles: Iterable[Cycle]
) -> dict[Inequality, list[Cycle]]:
    """The cycles of each inequality, shortest first."""
    classes: dict[Inequality, list[Cycle]] = {}
    for cycle in sorted(cycles, key=lambda cycle: (len(cycle), cycle)):
        classes.setdefault(weight(order, cycle), []).append(cycle)
    return classes
