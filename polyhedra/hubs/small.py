"""Counting the facets of very small orders, where set-up costs more than the search."""

from collections.abc import Sequence

from polyhedra.orders.interval_order import Interval


def count_small(intervals: Sequence[Interval], last_point: int) -> int:
    """The number of chordless cycles (Fact 3), for canonical intervals on 0..last_point.

    This search neither prunes nor merges states, so it is only for a census, up to about 15
    elements. An arc claims its head and the elements that it uses or has an end of. A cycle is
    simple and chordless exactly when nothing is claimed twice.
    """
    hubs = 2 * last_point + 1
    # Index −1 and the last hub collect ends that do not exist; neither is read.
    step_claims = [2 << hub for hub in range(hubs + 1)]
    moves: list[list[tuple[int, int]]] = [[] for _ in range(hubs)]
    closing = []
    count = 0
    element = 1 << hubs + 1
    for a, b in intervals:
        a, b, element = a + a, b + b, element << 1
        step_claims[a - 1] |= element
        step_claims[b] |= element
        if a == b:
            count += 1
        else:
            moves[b].append((element | 1 << a, a))
            closing.append((a, b, element))
        if a and b + 1 < hubs:
            moves[a - 1].append((element | 2 << b, b + 1))
    for hub in range(hubs - 1):
        moves[hub].append((step_claims[hub], hub + 1))

    for lowest, target, element in closing:
        stack = [(element | (2 << lowest) - 1 | step_claims[lowest], lowest + 1)]
        for claimed, hub in stack:
            for claims, head in moves[hub]:
                if not claimed & claims:
                    if head == target:
                        count += 1
                    else:
                        stack.append((claimed | claims, head))
    return count
