"""From a flow to a cycle of the key graph (Fact 5): carriers for the steps, then an Euler tour."""

from collections.abc import Mapping, Sequence

from polyhedra.arithmetic import mask_of
from polyhedra.hubs.graph import HubGraph
from polyhedra.inequality import Cycle, Inequality, from_least, signed_elements


def add_carrier(graph: HubGraph, carriers: dict[int, int], step: int, in_use: int) -> bool:
    """Match one more unit of flow on `step` to an element with an end there, if that can be done.

    `carriers` maps elements to the steps that they carry, and changes along an augmenting path.
    The elements in the mask `in_use` cannot carry.
    """
    for x in graph.ends[step]:  # most often, no path is needed
        if x not in carriers and not (in_use >> x) & 1:
            carriers[x] = step
            return True
    reached_by: dict[int, tuple[int, int] | None] = {step: None}
    queue = [step]
    for current in queue:
        for x in graph.ends[current]:
            if (in_use >> x) & 1:
                continue
            if x not in carriers:
                link: tuple[int, int] | None = (x, current)
                while link:
                    carriers[link[0]] = link[1]
                    link = reached_by[link[1]]
                return True
            if carriers[x] not in reached_by:
                reached_by[carriers[x]] = (x, current)
                queue.append(carriers[x])
    return False


def key_cycle(graph: HubGraph, inequality: Inequality) -> Cycle | None:
    """A cycle of the key graph with this weight, or None if there is none. Polynomial time."""
    signs = dict(signed_elements(inequality))
    arcs = [x * sign for x, sign in signs.items()]
    if not arcs or not graph.arcs.keys() >= set(arcs):
        return None
    if graph.inequality(arcs) != inequality:
        return None
    return euler_tour(graph, arcs, graph.step_flow(signs))


def euler_tour(graph: HubGraph, arcs: Sequence[int], flows: Mapping[int, int]) -> Cycle | None:
    """The same for these arcs, and the flows on steps that they make."""
    in_use = mask_of(map(abs, arcs))
    carriers: dict[int, int] = {}
    for step, flow in flows.items():
        if flow < 0:
            return None
        for _ in range(flow):
            if not add_carrier(graph, carriers, step, in_use):
                return None

    leaving: dict[int, list[tuple[int, int]]] = {}
    for x, step in carriers.items():
        leaving.setdefault(step, []).append((step + 1, x))
    for arc in reversed(arcs):
        tail, head = graph.arcs[arc]
        leaving.setdefault(tail, []).append((head, abs(arc)))
    # Hierholzer's algorithm: elements leave the stack in the reverse order of the tour.
    stack, tour = [(min(leaving), 0)], []
    while stack:
        onward = leaving[stack[-1][0]]
        if onward:
            stack.append(onward.pop())
        else:
            tour.append(stack.pop()[1])
    connected = len(tour) - 1 == len(arcs) + len(carriers)
    return from_least(tour[-2::-1]) if connected else None


def facet_cycle(graph: HubGraph, facet: Inequality) -> Cycle:
    """A cycle of the key graph for a facet. With no chord, any element can carry each step."""
    arcs, steps, leaving = graph.owned_arcs, graph.carried_steps, {}
    for x in facet.left:
        tail, link = arcs[-x]
        leaving[tail] = link
    for x in facet.right:
        tail, link = arcs[x]
        leaving[tail] = link
    start, (x, hub) = arcs[facet.right[0]]
    tour = [x]
    while hub != start:
        x, hub = leaving.get(hub) or steps[hub]
        tour.append(x)
    return from_least(tour)
