"""Facets and cycle inequalities by the paper's route, which shares nothing with the sweeps."""

from functools import cache

from benchmarks.zoo import intervals_of
from polyhedra import IntervalOrder, schrijver_system
from polyhedra.keygraph.graph import cycles_in, key_arcs, weight

#: Short and wide: the walks are quick on these, and the sweep is not on the first two.
NESTED = IntervalOrder([*((p, p) for p in range(41)), *((20 - k, 20 + k) for k in range(1, 21))])
SHIFTED = IntervalOrder((i, i + 30) for i in range(100))
FANS = IntervalOrder([*((0, i) for i in range(40)), *((i, 39) for i in range(1, 40))])
#: Several intervals can cross each early step together, and only one a step after point 3.
BOTTLENECK = IntervalOrder(
    [
        *((0, p) for p in range(4) for _ in range(2)),
        *((p, 4 + 2 * p + twin) for p in range(1, 4) for twin in range(2)),
        *((p, 20) for p in range(4, 12)),
    ]
)


def zoo(name):
    return IntervalOrder(intervals_of(name))


def tunnel(width):
    """Nested intervals with one carrier for each step. It has few cycles, but the sweep meets
    every set of disjoint ones before it can tell that they never join."""
    last = 2 * width
    nested = ((i, last - i) for i in range(width + 1))
    fans = (*((0, i) for i in range(width)), *((last - i, last) for i in range(width)))
    return IntervalOrder([*nested, *fans])


@cache
def johnsons_cycles(order):
    return list(cycles_in(key_arcs(order)))


def cycle_weights(order):
    return {weight(order, cycle) for cycle in johnsons_cycles(order)}


@cache
def lp_facets(order):
    return {row.inequality for row in schrijver_system(order, method="lp").kept}


def arcs_of(row):
    return frozenset([*(-x for x in row.left), *row.right])


def assert_each_once(found, expected):
    found = list(found)
    assert (set(found), len(found)) == (set(expected), len(expected))
