"""Ascent sequences, by the bijection of Bousquet-Mélou, Claesson, Dukes and Kitaev."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from heapq import heappop, heappush
from itertools import pairwise

from polyhedra.arguments import BYTES, as_sequence, integer_or_none, shown
from polyhedra.errors import InputError
from polyhedra.orders.interval_order import Interval, IntervalOrder

Ascents = tuple[int, ...]


def from_ascents(sequence: Iterable[int]) -> IntervalOrder:
    """The interval order of an ascent sequence; element k is the k-th entry.

    Takes O(n²) time at worst. A bad entry is refused with the values allowed in its place.

    >>> from_ascents([0, 1, 0]).intervals
    ((0, 0), (1, 1), (0, 1))
    """
    # Text in bytes cannot be misread here, since it does not start with the byte 0.
    given = sequence if isinstance(sequence, BYTES) else as_sequence(sequence, "sequence")
    return IntervalOrder(_intervals(given))


def _intervals(sequence: Iterable[object]) -> list[Interval]:
    intervals: list[Interval] = []
    for position, given in enumerate(sequence):
        entry = integer_or_none(given)
        most = intervals[-1][1] + 1 if intervals else 0
        if entry is None or not 0 <= entry <= most:
            allowed = f"0 to {most} are" if most else "only 0 is"
            raise InputError(
                f"not an ascent sequence: position {position + 1} holds {shown(given)}, "
                f"where {allowed} allowed"
            )
        intervals = _extend(intervals, entry) if intervals else [(0, 0)]
    return intervals


def _extend(intervals: list[Interval], entry: int) -> list[Interval]:
    # The newest interval ends at the last point, and no other there starts further left.
    least, last = intervals[-1]
    if entry <= least:
        return [*intervals, (entry, last)]
    if entry == last + 1:
        return [*intervals, (entry, entry)]
    moved = [
        (a + 1, b + 1) if a >= entry else (a, entry if b == last else b + (b >= entry))
        for a, b in intervals
    ]
    return [*moved, (entry, last + 1)]


def all_orders(
    size: int, prefix: Ascents = (0,), *, twin_free: bool = False
) -> Iterator[tuple[Ascents, list[Interval]]]:
    """Lazily, in lexicographic order: each ascent sequence with this prefix, and its intervals.

    >>> [sequence for sequence, _ in all_orders(3)]
    [(0, 0, 0), (0, 0, 1), (0, 1, 0), (0, 1, 1), (0, 1, 2)]
    """
    stack = [(prefix, _intervals(prefix))]
    while stack:
        sequence, intervals = stack.pop()
        if len(sequence) >= size:
            yield sequence, intervals
        else:
            # Twins are exactly the equal neighbours in the sequence.
            twin = sequence[-1] if twin_free else None
            for entry in range(intervals[-1][1] + 1, -1, -1):
                if entry != twin:
                    stack.append(((*sequence, entry), _extend(intervals, entry)))


def to_ascents(order: IntervalOrder) -> Ascents | None:
    """The ascent sequence that gives this order with this numbering, if there is one."""
    sequence, positions = ascent_numbering(order)
    return sequence if list(positions) == sorted(positions) else None


def ascent_numbering(order: IntervalOrder) -> tuple[Ascents, tuple[int, ...]]:
    """The order's ascent sequence, and for each entry the position of its element in `order`.

    Takes O(n log n) steps. The positions are 1, 2, ... if the sequence gives this numbering.

    >>> ascent_numbering(IntervalOrder([(0, 1), (0, 0), (1, 1)]))
    ((0, 1, 0), (2, 3, 1))
    """
    # This undoes `_extend`, newest element first. Points keep their first numbers as others go.
    points = list(range(order.magnitude))
    starting = Counter(left for left, _ in order.intervals)
    ending: list[list[tuple[int, int]]] = [[] for _ in points]
    for x, (left, right) in enumerate(order.intervals, 1):
        ending[right].append((left, -x))
    # Invariant: these end at the last point. The newest is the longest, and the later of two twins.
    last_to_end: list[tuple[int, int]] = []
    freed = ending[-1]
    sequence, positions = [], []
    while points:
        for entry in freed:
            heappush(last_to_end, entry)
        left, minus_x = heappop(last_to_end)
        rank = bisect_left(points, left)
        sequence.append(rank)
        positions.append(-minus_x)
        starting[left] -= 1
        freed = []
        if not starting[left]:
            # What ended at a point that goes now ends last; or the last point itself has gone.
            del points[rank]
            freed = ending[left if rank < len(points) or not points else points[-1]]
    return tuple(reversed(sequence)), tuple(reversed(positions))


def sequence_text(sequence: Sequence[int]) -> str:
    return f"({', '.join(map(str, sequence))})"


def dashed(sequence: Sequence[int]) -> str:
    """The sequence as it stands in the name of a certificate or a shard."""
    return "-".join(map(str, sequence))


def count_completions(prefix: Ascents, size: int) -> int:
    """How many ascent sequences of this size have this prefix, without building any."""
    ways = {(sum(a < b for a, b in pairwise(prefix)), prefix[-1]): 1}
    for _ in range(size - len(prefix)):
        longer: dict[tuple[int, int], int] = {}
        for (ascents, last), count in ways.items():
            for entry in range(ascents + 2):
                state = (ascents + (entry > last), entry)
                longer[state] = longer.get(state, 0) + count
        ways = longer
    return sum(ways.values())
