"""Splitting a valid inequality into facets (Fact 4), in time independent of its coefficients."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from polyhedra.hubs.graph import HubGraph
from polyhedra.inequality import Inequality, list_position

#: A move is (tail hub, arc), where arc 0 is the step.
Move = tuple[int, int]
Terms = tuple[tuple[int, Inequality], ...]


def split(graph: HubGraph, signs: Mapping[int, int]) -> Terms:
    """(multiplier, facet) pairs that add up to the valid integral coefficients `signs`."""
    return split_flow(graph, signs, graph.step_flow(signs), graph.inequality)


def split_flow(
    graph: HubGraph,
    signs: Mapping[int, int],
    flows: Mapping[int, int],
    facet_of: Callable[[frozenset[int]], Inequality],
) -> Terms:
    """For a caller with many to split, who has their flows and a cached `graph.inequality`."""
    multipliers: dict[frozenset[int], int] = {}
    for amount, cycle in _simple_cycles(graph, signs, flows):
        for arcs in _chordless_cycles(graph, cycle):
            multipliers[arcs] = multipliers.get(arcs, 0) + amount
    terms = [(amount, facet_of(arcs)) for arcs, amount in multipliers.items()]
    return tuple(sorted(terms, key=lambda term: list_position(term[1])))


def _simple_cycles(
    graph: HubGraph, signs: Mapping[int, int], flows: Mapping[int, int]
) -> Iterator[tuple[int, list[Move]]]:
    """Decompose the flow. Each cycle is taken at its least flow, which empties an arc."""
    remaining = {step: {0: flow} for step, flow in flows.items()}
    for x, amount in signs.items():
        if amount:
            arc = x if amount > 0 else -x
            remaining.setdefault(graph.arcs[arc][0], {})[arc] = abs(amount)
    for hub in sorted(remaining):
        if not remaining[hub]:
            continue
        path: list[Move] = []
        index: dict[int, int] = {}
        while remaining[hub]:
            arc = next(reversed(remaining[hub]))
            index[hub] = len(path)
            path.append((hub, arc))
            hub = graph.arcs[arc][1] if arc else hub + 1
            if hub in index:
                cycle = path[index[hub] :]
                del path[index[hub] :]
                amount = min([remaining[tail][arc] for tail, arc in cycle])
                for tail, arc in cycle:
                    del index[tail]
                    leaving = remaining[tail]
                    if leaving[arc] == amount:
                        del leaving[arc]
                    else:
                        leaving[arc] -= amount
                yield amount, cycle


def _chordless_cycles(graph: HubGraph, cycle: Sequence[Move]) -> Iterator[frozenset[int]]:
    """Walk a simple cycle once, and cut off a chordless piece at each chord."""
    path: list[Move] = []
    step_index: dict[int, int] = {}
    for hub, arc in cycle:
        if arc:
            path.append((hub, arc))
            continue
        for x in graph.ends[hub]:
            tail, head = graph.arcs[x]
            other = head - 1 if hub == tail else tail  # the step at its other end
            if other in step_index:
                piece = path[step_index[other] :]
                del path[step_index[other] :]
                for tail, _ in piece:
                    step_index.pop(tail, None)
                # One arc of x closes the piece, and the other bridges the gap that it leaves.
                closing = x if other < hub else -x
                yield frozenset([closing, *(name for _, name in piece if name)])
                path.append((other, -closing))
                break
        else:
            step_index[hub] = len(path)
            path.append((hub, 0))
    yield frozenset(name for _, name in path if name)
