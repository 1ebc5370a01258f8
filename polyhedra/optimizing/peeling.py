"""A sum of facets for a flow on thousands of long inner arcs.

`split` walks every step of a cycle before it cuts at the chords, so each long interval costs it all
the steps below. Here the facets with one inner arc are peeled off first, longest first. Their walk
jumps over each chord at once, and leaves what lies below it to the chord's own turn.
"""

from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.splitting import Terms, split
from polyhedra.inequality import Inequality, list_position


def facets_of(graph: HubGraph, signs: Mapping[int, int]) -> Terms:
    """(multiplier, facet) pairs that add up to the valid integral coefficients `signs`."""
    flow = _Flow(graph, signs)
    multipliers: Counter[Inequality] = Counter()
    for x in flow.longest_first:
        # Each round empties a step, an outer arc or x's inner arc, and none is filled again.
        while flow.signs[x] > 0 and (way := flow.way_back(x)):
            facet = graph.inequality([x, *(-move.jumped for move in way if move.jumped)])
            multipliers[facet] += flow.take(x, way)
    multipliers.update({facet: amount for amount, facet in split(graph, flow.signs)})
    return tuple((multipliers[facet], facet) for facet in sorted(multipliers, key=list_position))


class _Move(NamedTuple):
    tail: int
    head: int
    #: The element whose outer arc it is, or 0 for a step.
    jumped: int


class _Flow:
    """What is left to split. Invariant: `signs` is valid, and `on_step` is its flow."""

    def __init__(self, graph: HubGraph, signs: Mapping[int, int]) -> None:
        self.graph = graph
        self.signs, self.on_step = Counter(signs), Counter(graph.step_flow(signs))
        elements = range(1, len(graph.order) + 1)
        self.longest_first = sorted(elements, key=lambda x: -graph.apex[x - 1])
        #: From each hub, the outer arcs, longest first, and then the step.
        self.moves: list[list[_Move]] = [[] for _ in range(graph.hubs)]
        for x in self.longest_first:
            if -x in graph.arcs:
                self.moves[graph.arcs[-x][0]].append(_Move(*graph.arcs[-x], x))
        for hub, moves in enumerate(self.moves):
            moves.append(_Move(hub, hub + 1, 0))

    def room(self, move: _Move) -> int:
        """An outer arc with no flow can borrow it from the steps at its ends, as a chord does."""
        if self.signs[move.jumped] < 0:
            return -self.signs[move.jumped]
        return min(self.on_step[move.tail], self.on_step[move.head - 1])

    def way_back(self, x: int) -> list[_Move]:
        """Moves to the right that close the inner arc of x, or none if there is no way.

        A jump is passed over only if it leads nowhere. So the cycle has no chord.
        """
        goal, hub = self.graph.arcs[x]
        way: list[_Move] = []
        dead_ends: set[int] = set()
        while hub < goal:
            for move in self.moves[hub]:
                if move.head <= goal and move.head not in dead_ends and self.room(move):
                    way.append(move)
                    hub = move.head
                    break
            else:
                if not way:
                    break
                dead_ends.add(hub)
                hub = way.pop().tail
        return way

    def take(self, x: int, way: list[_Move]) -> int:
        """Subtract the facet as often as it fits, and say how often that is."""
        amount = min(self.signs[x], *map(self.room, way))
        self.signs[x] -= amount
        for tail, head, jumped in way:
            if self.signs[jumped] >= 0:
                for step in {tail, head - 1}:
                    self.on_step[step] -= amount
            if jumped:
                self.signs[jumped] += amount
        return amount
