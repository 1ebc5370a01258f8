"""A least-cost circulation on the hubs, by the network simplex method, in integers.

Each half of the line is solved first, and their spanning trees are then joined. So most
pivots happen in a small tree, where they are cheap; networkx's `network_simplex` has no such start,
and gives no heights. A pivot takes O(n) steps. Cunningham's rule for the leaving arc makes their
number finite, but gives no polynomial bound on it.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import cycle
from math import isqrt
from typing import NamedTuple

from polyhedra.errors import require


class Arc(NamedTuple):
    tail: int
    head: int
    cost: int
    #: None is no limit.
    capacity: int | None


class Circulation(NamedTuple):
    """The flow on each given arc, and heights on the hubs that show it to be cheapest.

    Wherever flow can be added, h(tail) ≤ h(head) + cost. Wherever there is flow, the reverse holds.
    """

    flows: list[int]
    heights: list[int]


def cheapest_circulation(hubs: int, arcs: Sequence[Arc]) -> Circulation:
    """The steps j → j + 1 are free, unlimited, and not among `arcs`.

    No cycle of unlimited arcs may have a negative cost.

    >>> cheapest_circulation(3, [Arc(2, 0, -5, 4), Arc(0, 1, -1, 3)])
    Circulation(flows=[4, 3], heights=[0, 0, 0])
    """
    # A tree's flow is a signed sum of capacities, so it never reaches this.
    unlimited = 1 + sum(arc.capacity or 0 for arc in arcs)
    links = [
        _Link(tail, head, cost, unlimited if capacity is None else capacity)
        for tail, head, cost, capacity in arcs
    ]
    forest = _Forest(hubs, unlimited)
    forest.solve(0, hubs - 1, links)
    flows = [link.room if link.is_turned else link.flow for link in links]
    require(unlimited not in flows, "a cycle of unlimited arcs has a negative cost")
    return Circulation(flows, forest.heights)


@dataclass(slots=True, eq=False)
class _Link:
    """An arc, seen in either direction. `room` more units can go this way, and `flow` back."""

    tail: int
    head: int
    cost: int
    room: int
    flow: int = 0
    is_turned: bool = False

    def turn(self) -> None:
        self.tail, self.head, self.cost = self.head, self.tail, -self.cost
        self.room, self.flow = self.flow, self.room
        self.is_turned = not self.is_turned


class _Forest:
    """A spanning tree for each stretch of hubs that is solved, with the last hub as its root.

    Invariant: each link of a tree points to the root, has room, and has
    h(tail) = h(head) + cost. Each other link is turned so that it has no flow.
    """

    def __init__(self, hubs: int, unlimited: int) -> None:
        self.unlimited = unlimited
        self.heights = [0] * hubs
        #: From each hub but a root, the link to its parent.
        self.upward: dict[int, _Link] = {}
        self.children: list[list[int]] = [[] for _ in range(hubs)]

    def solve(self, first: int, last: int, links: list[_Link]) -> list[_Link]:
        """Make the flow cheapest on these links among the hubs. Gives them, and the steps."""
        if first < last:
            middle = (first + last) // 2
            left = [link for link in links if link.tail <= middle and link.head <= middle]
            right = [link for link in links if link.tail > middle and link.head > middle]
            across = [link for link in links if (link.tail <= middle) != (link.head <= middle)]
            # Runs of steps as single links change no cost, and keep the tree's paths short.
            runs = {(first, middle), (middle, middle + 1), (middle, last)} - {(middle, middle)}
            free = {ends: _Link(*ends, 0, self.unlimited) for ends in sorted(runs)}
            links = [*across, *free.values(), *self.solve(first, middle, left)]
            links += self.solve(middle + 1, last, right)
            self._hang(free[middle, last])
        self._improve(links)
        return links

    def _improve(self, links: list[_Link]) -> None:
        """Go round the links in batches, and enter the best of each, until a round finds none."""
        heights = self.heights
        count = isqrt(len(links))
        batches = [links[start::count] for start in range(count)]
        idle = 0
        for batch in cycle(batches):
            best, least = None, 0
            for link in batch:
                reduced_cost = link.cost + heights[link.head] - heights[link.tail]
                if reduced_cost < least:
                    best, least = link, reduced_cost
            if best:
                self._pivot(best)
                idle = 0
            elif (idle := idle + 1) == count:
                return

    def _pivot(self, entering: _Link) -> None:
        """Send all that fits round the cycle: down the tree, along `entering`, and up again."""
        down, up = self._paths_to_meeting(entering.tail, entering.head)
        rooms = [link.room for link in up]
        flows = [link.flow for link in down]
        amount = min([entering.room, *rooms, *flows])
        if amount:
            for link in (entering, *up):
                link.room -= amount
                link.flow += amount
            for link in down:
                link.room += amount
                link.flow -= amount
        # The last link that blocks, counting from the top of the cycle, leaves. That keeps room
        # on every way to the root, so no tree comes twice.
        if amount in rooms:
            leaving = len(rooms) - 1 - rooms[::-1].index(amount)
            entering.turn()
            self._rehang(up[: leaving + 1], entering)
            up[leaving].turn()
        elif not entering.room:
            entering.turn()
        else:
            self._rehang(down[: flows.index(amount) + 1], entering)

    def _paths_to_meeting(self, first: int, second: int) -> tuple[list[_Link], list[_Link]]:
        """The links from each of two hubs up to where their paths meet. They climb in turns."""
        paths: tuple[list[_Link], list[_Link]] = ([], [])
        (path, other_path), hub, other_hub = paths, first, second
        #: For each hub that a path has reached, how many links it had then.
        reached = {first: 0, second: 0}
        while first != second:
            if link := self.upward.get(hub):
                path.append(link)
                hub = link.head
                if hub in reached:
                    del other_path[reached[hub] :]
                    break
                reached[hub] = len(path)
            path, other_path, hub, other_hub = other_path, path, other_hub, hub
        return paths

    def _rehang(self, path: list[_Link], entering: _Link) -> None:
        """Cut the last link of `path`, and hang what falls off by `entering`, at its first hub."""
        for link in path:
            self.children[link.head].remove(link.tail)
        for link in path[:-1]:
            link.turn()
            self._attach(link)
        self._hang(entering)

    def _attach(self, link: _Link) -> None:
        self.upward[link.tail] = link
        self.children[link.head].append(link.tail)

    def _hang(self, link: _Link) -> None:
        """Attach the tree whose root is the link's tail, and move its heights to fit."""
        self._attach(link)
        heights, children = self.heights, self.children
        rise = link.cost + heights[link.head] - heights[link.tail]
        below = [link.tail]
        for hub in below:
            heights[hub] += rise
            below += children[hub]
