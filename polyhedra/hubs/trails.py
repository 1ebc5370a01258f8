"""The cycle inequalities (Fact 5) one by one, as closed trails. It suits a wide order with few.

The sweep meets every set of disjoint cycles before it can tell that they never join. A trail is
connected from the start.
"""

from collections.abc import Iterator
from typing import NamedTuple

from polyhedra.arithmetic import mask_of
from polyhedra.diagrams.diagram import Arcs
from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.tours import add_carrier

#: Estimates of what CPython holds: for a trail, and for each of its arcs.
TRAIL_BYTES, ARC_BYTES = 150, 8
STEP = 0


class Trail(NamedTuple):
    hub: int  # where it ends
    arcs: Arcs  # its inner and outer arcs, sorted
    in_use: int  # their elements, as a mask
    carriers: dict[int, int]  # for each unit of flow on a step, an element and that step
    returning: set[int]  # hubs from which the start may still be reached


class TrailSearch:
    def __init__(self, graph: HubGraph) -> None:
        self._graph = graph
        #: The inequalities found so far, each once.
        self.rows: list[Arcs] = []
        self.bytes = 0
        #: (arc, far hub) for the arcs out of each hub, and for those into it other than loops.
        self._leaving = [[(STEP, hub + 1)] if graph.ends[hub] else [] for hub in range(graph.hubs)]
        self._entering: list[list[tuple[int, int]]] = [[] for _ in range(graph.hubs)]
        self._ends = [mask_of(elements) for elements in graph.ends]
        for arc, (tail, head) in graph.arcs.items():
            self._leaving[tail].append((arc, head))
            if tail != head:
                self._entering[head].append((arc, tail))

    def steps(self) -> Iterator[None]:
        """Follow the trails from each hub that can be their lowest, pausing after each.

        Invariant: the steps of a trail on the stack have carriers outside it. Its end and its
        `arcs` fix the flow on every step, so trails that agree in both are followed once.
        """
        for start in range(self._graph.hubs - 1, -1, -2):
            seen: set[tuple[int, Arcs]] = set()
            stack = [Trail(start, (), 0, {}, {start})]
            while stack:
                for longer in self._extensions(stack.pop(), start, seen):
                    seen.add((longer.hub, longer.arcs))
                    stack.append(longer)
                    self.bytes += TRAIL_BYTES + ARC_BYTES * len(longer.arcs)
                    if longer.hub == start:
                        self.rows.append(longer.arcs)
                yield

    def _extensions(self, trail: Trail, start: int, seen: set[tuple[int, Arcs]]) -> Iterator[Trail]:
        options = []
        for arc, head in self._leaving[trail.hub]:
            if head >= start and not (trail.in_use >> abs(arc)) & 1:
                arcs = trail.arcs if arc == STEP else tuple(sorted((*trail.arcs, arc)))
                if (head, arcs) not in seen:
                    options.append((abs(arc), head, arcs))
        returning, heads = trail.returning, {head for _, head, _ in options}
        if not heads <= returning:
            returning = self._returning(start, heads, trail)
        for x, head, arcs in options:
            if head not in returning:
                continue
            in_use, carriers = trail.in_use | (1 << x) if x else trail.in_use, trail.carriers
            if x == STEP or x in carriers:  # a step needs a carrier, or another in place of x
                carriers = dict(carriers)
                if not add_carrier(self._graph, carriers, carriers.pop(x, trail.hub), in_use):
                    continue
            # The ways back are searched again only after a move that may have used one up.
            known = {start} if x and self._graph.apex[x - 1] else returning
            yield Trail(head, arcs, in_use, carriers, known)

    def _returning(self, start: int, wanted: set[int], trail: Trail) -> set[int]:
        """Hubs from which `start` may still be reached; the search stops once it has `wanted`."""
        carried, unused = list(trail.carriers.values()), ~trail.in_use
        reached, queue = {start}, [start]
        for hub in queue:
            if wanted <= reached:
                break
            for arc, tail in self._entering[hub]:
                if tail not in reached and tail > start and (unused >> abs(arc)) & 1:
                    reached.add(tail)
                    queue.append(tail)
            step = hub - 1
            if step > start and step not in reached:
                possible_carriers = (self._ends[step] & unused).bit_count()
                if possible_carriers > carried.count(step):
                    reached.add(step)
                    queue.append(step)
        return reached
