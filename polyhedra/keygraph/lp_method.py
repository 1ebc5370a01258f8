"""The paper's method: list every cycle, then one exact LP for each inequality."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from itertools import islice

from polyhedra.errors import ProofError
from polyhedra.inequality import Cycle, Inequality, Row, list_position, normal, weak_rank
from polyhedra.keygraph.graph import count_arcs, cycles_by_weight, cycles_in, key_arcs
from polyhedra.limits import Limits, limit_memory, limit_rows, whole_limit
from polyhedra.linear.combinations import integral_combination, rational_combination
from polyhedra.orders.interval_order import IntervalOrder

Sum = tuple[tuple[int, Inequality], ...]


def all_cycles(order: IntervalOrder, limits: Limits) -> list[Cycle]:
    """Every cycle of the key graph. Each counts as a row against the limits."""
    used = 500 * count_arcs(order)
    limit_memory(used, "the key graph", limits)
    cycles = []
    for cycle in islice(cycles_in(key_arcs(order)), whole_limit(limits.rows) + 1):
        used += 200 + 16 * len(cycle)
        limit_memory(used, "listing the key graph's cycles", limits)
        cycles.append(cycle)
    limit_rows(len(cycles), f"the key graph has at least {len(cycles):,} cycles", limits)
    return cycles


def sift(weak_list: Iterable[Inequality], size: int) -> Iterator[tuple[Inequality, Sum]]:
    """Pair each inequality with a sum of smaller kept ones, or with () if it is kept itself."""
    kept: list[Inequality] = []
    normals: list[tuple[int, ...]] = []
    for inequality in weak_list:
        # Every cycle inequality is tight at the apex, so its normal determines its constant.
        target = normal(inequality, size)
        count = bisect_left(kept, weak_rank(inequality), key=weak_rank)
        rational = rational_combination(target, normals[:count])
        if rational is None:
            kept.append(inequality)
            normals.append(target)
            yield inequality, ()
            continue
        integral = integral_combination(target, normals[:count], rational)
        if integral is None:
            raise ProofError(f"{inequality} is redundant, yet no integral sum of smaller rows")
        yield inequality, tuple((integral[i], kept[i]) for i in sorted(integral))


def lp_rows(order: IntervalOrder, cycles: Iterable[Cycle]) -> Iterator[Row]:
    """Lazily, the Weak-list of these cycles, each row kept or dropped."""
    classes = cycles_by_weight(order, cycles)
    for inequality, terms in sift(sorted(classes, key=list_position), len(order)):
        yield Row(inequality, classes[inequality][0], terms)
