"""The hub graph, and the flow of an inequality on it.

Hub 2i is the canonical point i, and hub 2i + 1 is the gap after it. Step j leads from hub j to
hub j + 1. The other arcs are named by signed elements: +x is the inner arc of x, which puts ρ_x on
the right-hand side, and −x is its outer arc, which puts ρ_x on the left.
"""

from collections.abc import Iterable, Mapping
from functools import cached_property
from itertools import islice, pairwise
from typing import NamedTuple

from polyhedra.diagrams.diagram import Diagram
from polyhedra.inequality import Inequality, list_position, terms_of
from polyhedra.orders.blocks import blocks, widths
from polyhedra.orders.interval_order import Interval, IntervalOrder

#: A way on from a hub, as (element, next hub).
Link = tuple[int, int]


class Block(NamedTuple):
    """A block of the order, on the points `first` to `last`. No cycle leaves it."""

    first: int
    last: int
    intervals: dict[int, Interval]  # from left to right, and longest first
    widths: dict[int, int]  # for each of its points, the intervals through it


def blocks_of(order: IntervalOrder) -> list[Block]:
    found, through = [], widths(order)
    for members in blocks(order):
        intervals = {x: order.intervals[x - 1] for x in members}
        first, last = intervals[members[0]][0], max(b for _, b in intervals.values())
        width_at = {point: through[point] for point in range(first, last + 1)}
        found.append(Block(first, last, intervals, width_at))
    return found


class HubGraph:
    """The hub graph of an order, built in O(n) time."""

    def __init__(self, order: IntervalOrder) -> None:
        self.order = order
        self.hubs = 2 * order.magnitude - 1
        self.apex = order.apex
        #: (tail, head) of each inner and outer arc.
        self.arcs: dict[int, tuple[int, int]] = {}
        #: For each step, the elements with an end at it. The last hub has no step: its list is [].
        self.ends: list[list[int]] = [[] for _ in range(self.hubs)]
        for x, (a, b) in enumerate(order.intervals, 1):
            self.arcs[x] = (2 * b, 2 * a)
            if a > 0:
                self.ends[2 * a - 1].append(x)
            if 2 * b + 1 < self.hubs:
                self.ends[2 * b].append(x)
                if a > 0:
                    self.arcs[-x] = (2 * a - 1, 2 * b + 1)

    @cached_property
    def owned_arcs(self) -> dict[int, tuple[int, Link]]:
        """For each inner and outer arc, its tail and the link that it makes there."""
        return {arc: (tail, (abs(arc), head)) for arc, (tail, head) in self.arcs.items()}

    @cached_property
    def carried_steps(self) -> list[Link]:
        """For each step, the link that its first carrier makes."""
        return [(ends[0], step + 1) for step, ends in enumerate(self.ends[:-1])]

    def end_steps(self, x: int) -> tuple[int, int]:
        """The steps at which x has its two ends; one that does not exist is −1 or the last hub."""
        tail, head = self.arcs[x]
        return head - 1, tail

    def step_flow(self, signs: Mapping[int, int]) -> dict[int, int]:
        """The non-zero flows on steps, for coefficients by element whose outer arcs all exist."""
        change: dict[int, int] = {}
        for x, amount in signs.items():
            if amount:
                # Either arc adds `amount` to the steps that it spans.
                low, high = self.arcs[x][::-1] if amount > 0 else self.arcs[-x]
                change[low] = change.get(low, 0) + amount
                change[high] = change.get(high, 0) - amount
        flow: dict[int, int] = {}
        level = 0
        for hub, following in pairwise(sorted(change)):
            level += change[hub]
            if level:
                for step in range(hub, following):
                    flow[step] = level
        return flow

    def inequality(self, arcs: Iterable[int]) -> Inequality:
        """The inequality, tight at the apex, of arcs of distinct elements."""
        gamma, left, right = 0, [], []
        for arc in sorted(arcs, key=abs):
            if arc > 0:
                right.append(arc)
                gamma += self.apex[arc - 1]
            elif arc < 0:
                left.append(-arc)
                gamma -= self.apex[-arc - 1]
        return Inequality(gamma, tuple(left), tuple(right))

    def shortest(self, diagram: Diagram, rows: int) -> list[Inequality]:
        """So many rows of a diagram, with the fewest lengths first."""
        found = map(self.inequality, islice(diagram.lightest_first(lambda _: 1), rows))
        return sorted(found, key=lambda w: (terms_of(w), list_position(w)))
