"""Bellman-Ford on the hub graph: a potential, or a negative cycle (Fact 1)."""

from collections.abc import Mapping
from typing import NamedTuple

from polyhedra.hubs.graph import HubGraph

STEP = 0


class Arc(NamedTuple):
    tail: int
    head: int
    cost: int
    #: +x for the inner arc of x, −x for its outer arc, or STEP.
    name: int


class Potential(NamedTuple):
    """Either `heights`, or the inner and outer arcs of a simple `negative_cycle`."""

    heights: list[int]
    negative_cycle: list[int]


def potential(graph: HubGraph, costs: Mapping[int, int]) -> Potential:
    """Heights with h(tail) ≤ h(head) + cost on each step, which is free, and each arc in `costs`.

    The two costs of one element must not add up to less than 0. A negative cycle then has at most
    one arc of each element. Takes O(n²) steps.
    """
    arcs = [Arc(step, step + 1, 0, STEP) for step in range(graph.hubs - 1)]
    arcs += [Arc(*ends, costs[name], name) for name, ends in graph.arcs.items() if name in costs]
    # Sweeping the line each way settles a whole run of arcs in one round.
    arcs.sort(key=lambda arc: (0, -arc.tail) if arc.tail < arc.head else (1, arc.tail))
    heights = [0] * graph.hubs
    last_used: dict[int, Arc] = {}
    # Invariant: any cycle of the arcs in `last_used` has negative cost.
    while True:
        settled = True
        for arc in arcs:
            tail, head, cost, _ = arc
            if heights[head] + cost < heights[tail]:
                heights[tail] = heights[head] + cost
                last_used[tail] = arc
                settled = False
        if settled:
            return Potential(heights, [])
        if cycle := _cycle_of(last_used):
            return Potential([], one_arc_each(cycle, costs))


def _cycle_of(leaving: Mapping[int, Arc]) -> list[int]:
    """The inner and outer arcs of a cycle, in order, if these arcs hold one."""
    reached_from: dict[int, int] = {}
    for first in leaving:
        hub = first
        while hub in leaving and hub not in reached_from:
            reached_from[hub] = first
            hub = leaving[hub].head
        if reached_from.get(hub) == first:
            cycle = [leaving[hub]]
            while cycle[-1].head != hub:
                cycle.append(leaving[cycle[-1].head])
            return [arc.name for arc in cycle if arc.name != STEP]
    return []


def one_arc_each(cycle: list[int], costs: Mapping[int, int]) -> list[int]:
    """A part of a negative cycle that is one too, and has at most one arc of each element.

    Where both arcs of x occur, the two steps at its ends can replace them. That cuts the cycle in
    two and raises no cost, so one part is negative.
    """
    place: dict[int, int] = {}
    for index, name in enumerate(cycle):
        if -name in place:
            between = cycle[place[-name] + 1 : index]
            around = cycle[: place[-name]] + cycle[index + 1 :]
            negative = between if sum(costs[arc] for arc in between) < 0 else around
            return one_arc_each(negative, costs)
        place[name] = index
    return cycle
