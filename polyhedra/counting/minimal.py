"""A suborder that needs as many lengths as the whole, and from which no element can be removed."""

from collections.abc import Callable

from polyhedra.arguments import check_type
from polyhedra.counting.count import CountBounds, IntervalCount, find_bounds, limit_reached
from polyhedra.counting.proof import CountProof
from polyhedra.errors import require
from polyhedra.limits import DEFAULT_LIMITS, Limits
from polyhedra.orders.derived import suborder
from polyhedra.orders.interval_order import IntervalOrder


def minimal_suborder(result: IntervalCount, *, limits: Limits = DEFAULT_LIMITS) -> tuple[int, ...]:
    """The positions of a suborder with the same count, which drops if any one of them is removed.

    It need not be the smallest such suborder. It takes a search for each element of the proof, and
    each search may use `limits.nodes`.

    >>> from polyhedra import from_ascents
    >>> from polyhedra.counting.count import interval_count
    >>> minimal_suborder(interval_count(from_ascents([0, 1, 2, 0, 3])))
    (1, 2, 3, 4)
    """
    check_type(result, "result", IntervalCount)
    check_type(limits, "limits", Limits)
    return find_minimal(result.order, result.proof, result.count - 1, limits, lambda _: None)


def find_minimal(
    order: IntervalOrder,
    proof: CountProof,
    too_few: int,
    limits: Limits,
    on_answer: Callable[[CountBounds], object],
) -> tuple[int, ...]:
    """A minimal suborder among those for which, as `proof` shows, `too_few` lengths are too few.

    `on_answer` sees the result of each search on the way, so that it can be checked.
    Invariant: `kept` is such a suborder. An element that it cannot lose, no part of it can lose.
    """
    kept = _elements_of(order, proof, too_few)
    if not too_few:
        return tuple(kept)

    def decide(elements: list[int]) -> CountBounds:
        found = find_bounds(suborder(order, elements), too_few, limits, None)
        on_answer(found)
        if found.lower <= too_few < found.upper:
            raise limit_reached(f"a minimal suborder has at most {len(kept):,} elements", limits)
        return found

    for x in kept.copy():
        if x in kept:
            rest = [y for y in kept if y != x]
            found = decide(rest)
            if found.lower > too_few:
                kept = [rest[y - 1] for y in _elements_of(found.order, found.proof, too_few)]
    require(decide(kept).lower > too_few, "the minimal suborder needs fewer lengths")
    return tuple(kept)


def _elements_of(order: IntervalOrder, proof: CountProof, too_few: int) -> list[int]:
    """The proof holds in the suborder of these."""
    elements = {x for case in proof.cases for _, walk in case.walks for x in walk}
    chain = proof.chain[: too_few + 1]
    starting = {a: x for x, (a, _) in enumerate(order.intervals, 1)}
    ending = {b: x for x, (_, b) in enumerate(order.intervals, 1)}
    for outer in chain[1:]:
        a, b = order.intervals[outer - 1]
        # These two meet the outer element, and not those nested in it.
        elements |= {ending[a], starting[b]}
    return sorted(elements.union(chain))
