"""Cycle inequalities of an order of any width, by random walks in its key graph.

The draw is not uniform. Cost: a walk takes time in proportion to its length, and to the twins that
it passes over. docs/mathematics.md shows that its inequality is judged in polynomial time.
"""

from collections import defaultdict
from collections.abc import Iterator

from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.hub_method import full_rows
from polyhedra.hubs.splitting import split
from polyhedra.inequality import Inequality, Row, list_position, signed_elements
from polyhedra.keygraph.graph import weight
from polyhedra.limits import Limits, limit_rows
from polyhedra.orders.interval_order import IntervalOrder
from polyhedra.scheduling.searches import WORK_ON_THE_SIDE, inequalities_if_few
from polyhedra.twister import Twister

#: Enough to show rows of every kind, and few enough to be read.
DRAWS = 200
#: Most walks on a small order repeat a row, and many on a wide one close no cycle.
WALKS_FOR_A_DRAW = 25
#: The steps of all walks together. They take about a second, and bound the size of the rows.
MOST_STEPS = 400_000


class _Walker:
    def __init__(self, order: IntervalOrder, random: Twister) -> None:
        self._intervals, self._random = dict(enumerate(order.intervals, 1)), random
        self._starting, self._ending = defaultdict(list), defaultdict(list)
        for x, (a, b) in self._intervals.items():
            self._starting[a].append(x)
            self._ending[b].append(x)
        self.steps = 0

    def cycle(self) -> list[int]:
        """The longest cycle that a path closes, or [] if it gets stuck before it closes any.

        The path stops at a length whose number of binary digits is uniform, so lengths vary.
        """
        size, below = len(self._intervals), self._random.below
        length = 1 + below(2 << below(size.bit_length()))
        #: For each hub, the first place on the path at which an element could be entered from it.
        entry: dict[int, int] = {}
        path: dict[int, None] = {}  # a set that keeps its sequence
        longest, x = range(0), 1 + below(size)
        while x and (len(path) < length or not longest):
            a, b = self._intervals[x]
            for hub in (2 * a - 1, 2 * b):
                entry.setdefault(hub, len(path))
            path[x] = None
            first = min(entry.get(2 * a, len(path)), entry.get(2 * b + 1, len(path)))
            longest = max(longest, range(first, len(path)), key=len)
            x = self._successor(a, b, path)
        self.steps += len(path)
        return list(path)[longest.start : longest.stop]

    def _successor(self, a: int, b: int, path: dict[int, None]) -> int:
        """One that is not on the path, or 0."""
        blue, red = self._starting[b + 1], self._ending[a]
        options = len(blue) + len(red)
        offset = self._random.below(options)
        for i in range(offset, offset + options):
            place = i % options
            if (y := blue[place] if place < len(blue) else red[place - len(blue)]) not in path:
                return y
        return 0


def draw_inequalities(graph: HubGraph, seed: int, limits: Limits) -> list[Inequality]:
    """`DRAWS` distinct ones; or fewer if there are no more, or if they are very long."""
    walker, drawn = _Walker(graph.order, Twister(seed)), dict[Inequality, None]()
    for _ in range(WALKS_FOR_A_DRAW * DRAWS):
        if cycle := walker.cycle():
            drawn[weight(graph.order, cycle)] = None
        if len(drawn) == DRAWS or (drawn and walker.steps > MOST_STEPS):
            return list(drawn)
    if found := inequalities_if_few(graph, limits, WORK_ON_THE_SIDE):  # the walks found too few
        drawn |= dict.fromkeys(map(graph.inequality, found.diagram.sample(DRAWS, seed)))
    return list(drawn)[:DRAWS]


def drawn_facets(graph: HubGraph) -> Iterator[Inequality]:
    """Lazily, and with repeats, the facets into which `DRAWS` walks split."""
    walker = _Walker(graph.order, Twister(0))
    for cycle in filter(None, (walker.cycle() for _ in range(DRAWS))):
        signs = dict(signed_elements(weight(graph.order, cycle)))
        yield from (facet for _, facet in split(graph, signs))


def sample_rows(graph: HubGraph, seed: int, limits: Limits) -> list[Row]:
    """The drawn rows and the facets of their sums, in the order of the Weak-list."""
    rows = list(full_rows(graph, draw_inequalities(graph, seed, limits), limits))
    terms = {facet for row in rows for _, facet in row.sum} - {row.inequality for row in rows}
    rows += full_rows(graph, terms, limits)
    limit_rows(len(rows), f"the sample has {len(rows):,} rows", limits)
    return sorted(rows, key=lambda row: list_position(row.inequality))
