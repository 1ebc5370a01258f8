"""Counting the facets of very small orders, where set-up costs more than the search."""

from collections.abc import Sequence

from polyhedra.orders.interval_order import Interval


def count_small(intervals: Sequence[Interval], last_point: int) -> int:
    """The number of chordless cycles (Fact 3), for canonical intervals on 0..last_point.

    This search neither prunes nor merges states, so it is only for a census, up to about 15
    elements. An inner or outer arc claims its element, and a step claims those with an end at it.
    A simple cycle is chordless exactly when no element is claimed twice.
    """
    last_hub = 2 * last_point
    #: For each hub, the elements with an end at its step, as a mask.
    ends = [0] * (last_hub + 1)
    #: For each hub, (head, element) for the inner and outer arcs out of it, other than loops.
    jumps: list[tuple[tuple[int, int], ...]] = [()] * (last_hub + 1)
    inner_arcs = []
    count = 0
    element = 1
    for a, b in intervals:
        low, high = 2 * a, 2 * b
        ends[high] |= element
        if low == high:
            count += 1  # a loop
        else:
            jumps[high] += ((low, element),)
            inner_arcs.append((high, low, element))
        if low > 0:
            ends[low - 1] |= element
            if high < last_hub:
                jumps[low - 1] += ((high + 1, element),)
        element <<= 1
    ends[last_hub] = element - 1  # it has no step: claiming every element bars the way

    # Any other cycle enters its lowest hub by an inner arc, and leaves it by the step.
    for goal, lowest, element in inner_arcs:
        # Invariant: a path begins with those two arcs, stays above `lowest`, and claims no element
        # twice. `visited` is the mask of the hubs that it has left, other than by those arcs.
        paths = [(lowest + 1, element | ends[lowest], 0)]
        for hub, claimed, visited in paths:
            while hub != goal:
                hub_bit = 1 << hub
                if visited & hub_bit:
                    break
                visited |= hub_bit
                for head, jumper in jumps[hub]:
                    if head > lowest and not claimed & jumper:
                        paths.append((head, claimed | jumper, visited))
                if claimed & ends[hub]:
                    break
                claimed |= ends[hub]
                hub += 1
            else:
                count += 1
    return count
