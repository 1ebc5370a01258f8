"""How far one length can change, from the definition of a representation alone."""

from heapq import heappop, heappush
from itertools import accumulate

from polyhedra.arithmetic import Exact
from polyhedra.errors import require
from polyhedra.orders.interval_order import IntervalOrder, Representation, lengths_of, represents


class Endpoints:
    """The endpoints of a representation, and which of them push which when they move right.

    The definition asks for r_x + 1 ≤ ℓ_y if x ≺ y, and for ℓ_y ≤ r_x otherwise. To hold these n²
    conditions in O(n) space, each canonical point has two markers: the last left endpoint, and the
    last right endpoint, among those that are canonically at that point or before it.
    """

    def __init__(self, order: IntervalOrder, representation: Representation) -> None:
        require(represents(order, representation), "a starting point is no representation")
        self.order, self.lengths = order, lengths_of(representation)
        # Node 2i is the left endpoint of element i + 1, and node 2i + 1 its right one.
        self.places = [end for interval in representation for end in interval]
        last_left, last_right = self._add_markers(0), self._add_markers(1)
        #: For each node, the nodes that must stay ahead of it, and the slack between them.
        self.ahead: list[list[tuple[int, Exact]]] = [[] for _ in self.places]
        for point in range(1, order.magnitude):
            self._keep_behind(last_left[point - 1], last_left[point])
            self._keep_behind(last_right[point - 1], last_right[point])
        for i, (a, b) in enumerate(order.intervals):
            left, right = 2 * i, 2 * i + 1
            self._keep_behind(left, last_left[a])
            self._keep_behind(last_left[b], right)
            self._keep_behind(right, last_right[b])
            if a:
                self._keep_behind(last_right[a - 1], left, gap=1)

    def _add_markers(self, side: int) -> range:
        at_point: list[list[Exact]] = [[] for _ in range(self.order.magnitude)]
        for i, interval in enumerate(self.order.intervals):
            at_point[interval[side]].append(self.places[2 * i + side])
        self.places += accumulate(map(max, at_point), max)
        return range(len(self.places) - len(at_point), len(self.places))

    def _keep_behind(self, node: int, other: int, gap: int = 0) -> None:
        self.ahead[node].append((other, self.places[other] - self.places[node] - gap))

    def room(self, x: int, sign: int) -> Exact | None:
        """The largest t such that adding sign × t to length x leaves a representable vector.

        None if every t does. One end of x is pushed to the right, and the other intervals move
        rigidly when they must, until the push comes round to the other end of x. The chain of
        pushes rules out a larger t, and the representation for t itself is checked.

        >>> order = IntervalOrder([(0, 0), (1, 1), (0, 1)])
        >>> endpoints = Endpoints(order, ((0, 0), (5, 5), (0, 7)))
        >>> endpoints.room(3, -1), endpoints.room(3, +1)
        (6, None)
        """
        pushed = 2 * x - 1 if sign > 0 else 2 * x - 2
        delays = self._delays(pushed)
        room = delays.get(pushed ^ 1)
        step = max(delays.values()) + 1 if room is None else room
        moved = self.places[: 2 * len(self.order)]
        for node, delay in delays.items():
            if node < len(moved):
                moved[node] += step - delay
        found = tuple(zip(moved[::2], moved[1::2], strict=True))
        lengths = list(self.lengths)
        lengths[x - 1] += sign * step
        require(
            represents(self.order, found) and lengths_of(found) == tuple(lengths),
            "pushing an endpoint gave no representation",
        )
        return room

    def _delays(self, pushed: int) -> dict[int, Exact]:
        """By Dijkstra: how far `pushed` gets before each node moves, up to its own other end."""
        delays: dict[int, Exact] = {}
        heap: list[tuple[Exact, int]] = [(0, pushed)]
        while heap and pushed ^ 1 not in delays:
            delay, node = heappop(heap)
            if node in delays:
                continue
            delays[node] = delay
            if node < 2 * len(self.order) and node != pushed:
                heappush(heap, (delay, node ^ 1))
            for other, slack in self.ahead[node]:
                heappush(heap, (delay + slack, other))
        return delays
