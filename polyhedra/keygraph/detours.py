"""A quick proof that an order has many cycle inequalities, by putting detours into cycles.

Cost: at most TRIES_PER_INEQUALITY tries for each inequality that is wanted. It is a breadth-first
search, with Karp and Rabin's fingerprints (IBM J. Res. Dev. 31, 1987). Collisions lower the count.
"""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import islice, pairwise
from typing import NamedTuple

from polyhedra.arithmetic import bits
from polyhedra.inequality import Cycle
from polyhedra.orders.interval_order import IntervalOrder

#: These bound the effort. They can only make the count lower.
DETOURS_PER_ARC, TRIES_PER_INEQUALITY = 30, 30
#: A prime, so large that fingerprints seldom collide.
MODULUS = 2**61 - 1


class _Detour(NamedTuple):
    """One or two elements that can go between the two ends of an arc."""

    elements: tuple[int, ...]
    change: int  # to the fingerprint


class _Cycle(NamedTuple):
    """`parent`, with `inserted` before its element at `position`. Most are never written out."""

    fingerprint: int
    parent: Cycle
    position: int = 0
    inserted: tuple[int, ...] = ()


class _KeyGraph:
    """The arcs, as masks of elements, and a fingerprint that adds up along a cycle.

    A cycle's coefficient of ρ_x is that of r_x in the sum of its arcs' inequalities: −1 for a blue
    arc out of x, and +1 for a red arc into x. So the fingerprint depends only on the inequality.
    """

    def __init__(self, order: IntervalOrder) -> None:
        self._intervals = dict(enumerate(order.intervals, 1))
        self._token = {x: pow(3, x, MODULUS) for x in self._intervals}
        # One more entry, which stays empty, serves for the points −1 and m.
        self._starting = [0] * (order.magnitude + 1)
        self._ending = [0] * (order.magnitude + 1)
        for x, (a, b) in self._intervals.items():
            self._starting[a] |= 1 << x
            self._ending[b] |= 1 << x

    def fingerprint(self, *path: int) -> int:
        total = 0
        for x, y in pairwise(path):
            is_red = self._intervals[x][0] == self._intervals[y][1]
            total += self._token[y] if is_red else -self._token[x]
        return total

    def _successors(self, x: int) -> int:
        a, b = self._intervals[x]
        return self._starting[b + 1] | self._ending[a]

    def _predecessors(self, x: int) -> int:
        a, b = self._intervals[x]
        return self._ending[a - 1] | self._starting[b]

    def _paths_between(self, x: int, y: int) -> Iterator[tuple[int, ...]]:
        firsts, lasts = self._successors(x), self._predecessors(y)
        yield from ((v,) for v in bits(firsts & lasts))
        for v in islice(bits(firsts), DETOURS_PER_ARC):
            yield from ((v, w) for w in bits(self._successors(v) & lasts) if w != v)

    def detours(self, x: int, y: int) -> list[_Detour]:
        direct = self.fingerprint(x, y)
        paths = islice(self._paths_between(x, y), DETOURS_PER_ARC)
        return [
            _Detour(path, self.fingerprint(x, *path, y) - direct)
            for path in paths
            if x not in path and y not in path
        ]


def least_inequalities(order: IntervalOrder, cycles: Iterable[Cycle], enough: int) -> int:
    """A lower bound on the number of cycle inequalities. The search stops at `enough`.

    Invariant: the queue holds cycles of the key graph with distinct fingerprints, and so with
    distinct inequalities. It begins with the given `cycles`.
    """
    graph = _KeyGraph(order)
    detours = cache(graph.detours)
    given = {graph.fingerprint(*cycle, cycle[0]): cycle for cycle in cycles}
    queue = [_Cycle(fingerprint, cycle) for fingerprint, cycle in given.items()]
    seen = set(given)
    tries = TRIES_PER_INEQUALITY * enough
    for fingerprint, parent, position, inserted in queue:
        if len(seen) >= enough or tries <= 0:
            break
        cycle = parent[:position] + inserted + parent[position:]
        used = set(cycle)
        for i, y in enumerate(cycle):
            options = detours(cycle[i - 1], y)
            tries -= 1 + len(options)
            for elements, change in options:
                if used.isdisjoint(elements) and fingerprint + change not in seen:
                    seen.add(fingerprint + change)
                    queue.append(_Cycle(fingerprint + change, cycle, i, elements))
    return len(seen)
