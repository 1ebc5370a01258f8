"""Interval orders from relations, with a witness for each refusal."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import accumulate, pairwise
from typing import TYPE_CHECKING, Any

from polyhedra.arguments import as_collection, as_pairs, refusal
from polyhedra.arithmetic import bits
from polyhedra.errors import InputError, NotAnIntervalOrder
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
    polyhedra.errors.NotAnIntervalOrder: not an interval order: a < b and c < d form a 2+2...
    """
    if hasattr(pairs, "is_directed"):
        raise InputError("pairs must be a list of pairs (x, y); from_digraph reads a graph")
    position: dict[Hashable, int] = {}

    def place(element: Hashable) -> int:
        try:
            return position.setdefault(element, len(position))
        except TypeError:
            raise refusal(element, "an element", "hashable, such as a str or an int") from None

    for count, element in enumerate(as_collection(elements, "elements")):
        if place(element) < count:
            raise InputError(f"duplicate name {str(element)!r} in the list of elements")
    lower: defaultdict[int, int] = defaultdict(int)
    for pair in as_pairs(pairs, "pairs", "(x, y)"):
        x, y = map(place, pair)
        lower[y] |= 1 << x
    # Names are checked first, because the refusals print them.
    labels = IntervalOrder([(0, 0)] * len(position), map(str, position)).labels
    return from_lower_masks([lower[y] for y in range(len(labels))], labels)


def from_lower_masks(lower: Sequence[int], labels: Sequence[str]) -> IntervalOrder:
    """As `from_relations`, where bit x of `lower[y]` says that x ≺ y, counting from 0."""
    below = _down_sets(lower, labels)
    # An interval order's down-sets are nested, and they are the canonical points.
    down_sets = sorted(dict.fromkeys(below), key=int.bit_count)
    rights = [len(down_sets) - 1] * len(labels)
    for point, (smaller, larger) in enumerate(pairwise(down_sets)):
        if smaller & ~larger:
            a, b = labels[next(bits(smaller & ~larger))], labels[below.index(smaller)]
            c, d = labels[next(bits(larger & ~smaller))], labels[below.index(larger)]
            raise NotAnIntervalOrder(
                f"not an interval order: {a} < {b} and {c} < {d} form a 2+2, "
                f"as neither {a} < {d} nor {c} < {b}"
            )
        for x in bits(larger & ~smaller):
            rights[x] = point
    point_of = {down_set: point for point, down_set in enumerate(down_sets)}
    return IntervalOrder(zip((point_of[mask] for mask in below), rights, strict=True), labels)


def _down_sets(lower: Sequence[int], labels: Sequence[str]) -> list[int]:
    """The transitive closure, by a depth-first search downwards."""
    below = list(lower)
    # The elements in `done` have their whole down-set. Each in `path` lies below the one before it.
    done = 0
    for top in range(len(lower)):
        path, on_path = [top], 1 << top
        while path:
            y = path[-1]
            if again := lower[y] & on_path:
                start = path.index(again.bit_length() - 1)
                cycle = [path[start], *reversed(path[start:])]
                names = " < ".join(labels[x] for x in cycle)
                raise NotAnIntervalOrder(f"not an order: it has the cycle {names}")
            if waiting := lower[y] & ~done:
                path.append(waiting.bit_length() - 1)
                on_path |= 1 << path[-1]
                continue
            unseen = 0 if done >> y & 1 else lower[y]
            while unseen:
                x = unseen.bit_length() - 1
                below[y] |= below[x]
                unseen &= ~(below[x] | 1 << x)
            done |= 1 << y
            on_path ^= 1 << path.pop()
    return below


def cover_relations(order: IntervalOrder) -> Iterator[tuple[int, int]]:
    """The pairs x ≺ y of 1-based positions with nothing between them, in sorted order.

    Takes O(log n) time for each element and each pair.

    >>> list(cover_relations(from_relations([("a", "b"), ("b", "c"), ("a", "c")])))
    [(1, 2), (2, 3)]
    """
    by_start = sorted((left, right, y) for y, (left, right) in enumerate(order.intervals, 1))
    starts = [left for left, _, _ in by_start]
    first_end = list(accumulate((right for _, right, _ in reversed(by_start)), min))[::-1]
    for x, (_, right) in enumerate(order.intervals, 1):
        # The covers of x start after x ends, and no later than the first element above x ends.
        first = bisect_right(starts, right)
        if first < len(starts):
            covers = by_start[first : bisect_right(starts, first_end[first])]
            yield from sorted((x, y) for _, _, y in covers)


def from_digraph(graph: "networkx.DiGraph[Any]") -> IntervalOrder:
    """The order of a networkx digraph, with an edge x → y for x ≺ y, and its nodes in order.

    >>> import networkx
    >>> from_digraph(networkx.DiGraph([("a", "b")])).labels
    ('a', 'b')
    """
    if not all(hasattr(graph, name) for name in ("is_directed", "edges", "nodes")):
        raise refusal(graph, "graph", "a networkx DiGraph")
    if not graph.is_directed():
        raise InputError("an undirected graph does not say which element comes first")
    return from_relations(graph.edges(), graph.nodes)
