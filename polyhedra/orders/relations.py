"""Interval orders from relations, with a witness for each refusal."""

from collections.abc import Hashable, Iterable
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from polyhedra.arithmetic import bits
from polyhedra.errors import InputError
from polyhedra.orders.interval_order import IntervalOrder

if TYPE_CHECKING:
    import networkx


def from_relations(
    pairs: Iterable[tuple[Hashable, Hashable]], elements: Iterable[Hashable] = ()
) -> IntervalOrder:
    """The transitive closure of x ≺ y over `pairs`, which must be an interval order.

    `elements` come first, in their order; others follow as they appear. A cycle is refused with
    the cycle, and any other poset with a 2+2. Takes one mask operation for each pair and element.

    >>> from_relations([("a", "b")], elements="abc").intervals
    ((0, 0), (1, 1), (0, 1))
    >>> from_relations([("a", "b"), ("c", "d")])  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    polyhedra.errors.InputError: not an interval order: a < b and c < d form a 2+2...
    """
    position: dict[Hashable, int] = {}
    for element in elements:
        if element in position:
            raise InputError(f"duplicate name {str(element)!r} in the list of elements")
        position[element] = len(position)
    lower: dict[int, list[int]] = {x: [] for x in position.values()}
    for pair in pairs:
        x, y = (position.setdefault(element, len(position)) for element in pair)
        lower.setdefault(x, [])
        lower.setdefault(y, []).append(x)
    # Names are checked first, because the refusals below print them.
    labels = IntervalOrder([(0, 0)] * len(position), map(str, position)).labels

    below = [0] * len(labels)
    try:
        for y in TopologicalSorter(lower).static_order():
            for x in lower[y]:
                below[y] |= below[x] | 1 << x
    except CycleError as error:
        cycle = " < ".join(labels[x] for x in error.args[1])
        raise InputError(f"not an order: it has the cycle {cycle}") from None

    # An interval order's down-sets are nested, and they are the canonical points.
    down_sets = sorted(dict.fromkeys(below), key=int.bit_count)
    rights = [len(down_sets) - 1] * len(labels)
    for point, (smaller, larger) in enumerate(pairwise(down_sets)):
        if smaller & ~larger:
            a, b = labels[next(bits(smaller & ~larger))], labels[below.index(smaller)]
            c, d = labels[next(bits(larger & ~smaller))], labels[below.index(larger)]
            raise InputError(
                f"not an interval order: {a} < {b} and {c} < {d} form a 2+2, "
                f"as neither {a} < {d} nor {c} < {b}"
            )
        for x in bits(larger & ~smaller):
            rights[x] = point
    point_of = {down_set: point for point, down_set in enumerate(down_sets)}
    return IntervalOrder(zip((point_of[mask] for mask in below), rights, strict=True), labels)


def from_digraph(graph: "networkx.DiGraph[Any]") -> IntervalOrder:
    """The order of a networkx digraph, with an edge x → y for x ≺ y, and its nodes in order.

    >>> import networkx
    >>> from_digraph(networkx.DiGraph([("a", "b")])).labels
    ('a', 'b')
    """
    if not graph.is_directed():
        raise InputError("an undirected graph does not say which element comes first")
    return from_relations(graph.edges(), graph.nodes)
