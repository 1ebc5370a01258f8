"""Listing the distinct cycle inequalities (Fact 5) without walking all the cycles."""

from collections.abc import Iterator

from polyhedra.arithmetic import mask_of
from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.packing import PackedInequalities, Packing
from polyhedra.hubs.tours import add_carrier
from polyhedra.limits import Limits, limit_memory, limit_rows

#: Estimates of what CPython holds: for a trail besides its code, and for each of its carriers.
TRAIL_BYTES, CARRIER_BYTES = 120, 50
#: End hub, code, mask of the elements in use, carriers, and hubs thought to reach the start.
_Trail = tuple[int, int, int, dict[int, int], set[int]]


def cycle_inequalities(graph: HubGraph, limits: Limits) -> PackedInequalities:
    """Every cycle inequality once, in the order of the Weak-list.

    A trail from its lowest hub is known by its end and by the inner and outer arcs that it has
    taken, as these fix the flow on each step. Trails that agree in both are followed once.
    """
    packing = Packing(graph.order)
    search = _TrailSearch(graph, packing, limits)
    codes: list[int] = []
    for start in range(graph.hubs - 1, -1, -2):
        for code in search.closed_trails(start):
            codes.append(code)
            if len(codes) > limits.rows:
                finding = f"the order has at least {len(codes):,} cycle inequalities"
                limit_rows(len(codes), finding, limits)
    return PackedInequalities(packing, codes)


class _TrailSearch:
    def __init__(self, graph: HubGraph, packing: Packing, limits: Limits) -> None:
        self.graph, self.packing, self.limits = graph, packing, limits
        self.bytes = 0
        #: (element, far hub, code) for the arcs out of each hub; element 0 is the step.
        self.leaving = [[(0, hub + 1, 0)] if graph.ends[hub] else [] for hub in range(graph.hubs)]
        self.entering: list[list[tuple[int, int]]] = [[] for _ in range(graph.hubs)]
        for arc, (tail, head) in graph.arcs.items():
            self.leaving[tail].append((abs(arc), head, packing.code(arc)))
            if tail != head:
                self.entering[head].append((abs(arc), tail))
        self.end_masks = [mask_of(elements) for elements in graph.ends]

    def closed_trails(self, start: int) -> Iterator[int]:
        seen: set[tuple[int, int]] = set()
        stack: list[_Trail] = [(start, self.packing.empty, 0, {}, {start})]
        while stack:
            hub, code, in_use, carriers, returning = stack.pop()
            self.bytes -= CARRIER_BYTES * len(carriers)
            moves = [
                (x, head, code + extra)
                for x, head, extra in self.leaving[hub]
                if head >= start and not (in_use >> x) & 1 and (head, code + extra) not in seen
            ]
            heads = {head for _, head, _ in moves}
            if not heads <= returning:
                returning = self._returning(start, heads, in_use, carriers)
            for x, head, longer in moves:
                if head not in returning:
                    continue
                now_in_use = in_use | (1 << x) if x else in_use
                matched = carriers
                if not x or x in carriers:
                    matched = dict(carriers)
                    if not add_carrier(self.graph, matched, matched.pop(x, hub), now_in_use):
                        continue
                seen.add((head, longer))
                # The ways back are searched again only after a move that may have used one up.
                known = {start} if x and self.graph.apex[x - 1] else returning
                stack.append((head, longer, now_in_use, matched, known))
                self.bytes += TRAIL_BYTES + self.packing.bytes_each + CARRIER_BYTES * len(matched)
                if head == start:
                    yield longer
            limit_memory(self.bytes, "listing the cycle inequalities", self.limits)

    def _returning(
        self, start: int, wanted: set[int], in_use: int, carriers: dict[int, int]
    ) -> set[int]:
        """Hubs from which `start` may still be reached; the search stops once it has `wanted`."""
        carried = list(carriers.values())
        reached, queue = {start}, [start]
        unused = ~in_use
        for hub in queue:
            if wanted <= reached:
                break
            for x, tail in self.entering[hub]:
                if tail not in reached and tail > start and (unused >> x) & 1:
                    reached.add(tail)
                    queue.append(tail)
            step = hub - 1
            if step > start and step not in reached:
                possible_carriers = (self.end_masks[step] & unused).bit_count()
                if possible_carriers > carried.count(step):
                    reached.add(step)
                    queue.append(step)
        return reached
