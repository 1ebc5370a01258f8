"""A suborder for which the same lengths are too few, and from which no element can be removed."""

from collections.abc import Callable, Sequence

from polyhedra.arguments import check_type
from polyhedra.counting.count import CountBounds, IntervalCount, find_bounds, limit_reached
from polyhedra.counting.prescribed import PrescribedLengths, decide_lengths
from polyhedra.counting.proof import Case, CountProof
from polyhedra.errors import InputError, require
from polyhedra.limits import DEFAULT_LIMITS, Limits
from polyhedra.orders.derived import suborder
from polyhedra.orders.interval_order import IntervalOrder

#: For a suborder, the elements of a proof that the lengths are not enough. There are none if the
#: lengths are enough, and None means that the search used up its nodes.
Refuter = Callable[[IntervalOrder], list[int] | None]


def minimal_suborder(
    result: IntervalCount | PrescribedLengths, *, limits: Limits = DEFAULT_LIMITS
) -> tuple[int, ...]:
    """The positions of a suborder with the same count, which drops if any one of them is removed.

    After a "no" from `prescribed_lengths`, it is a minimal one for which they are not enough.
    It need not be the smallest such suborder. It takes a search for each element of the proof, and
    each search may use `limits.nodes`.

    >>> from polyhedra import from_ascents
    >>> from polyhedra.counting.count import interval_count
    >>> minimal_suborder(interval_count(from_ascents([0, 1, 2, 0, 3])))
    (1, 2, 3, 4)
    """
    check_type(result, "result", IntervalCount, PrescribedLengths)
    check_type(limits, "limits", Limits)
    if isinstance(result, IntervalCount):
        return find_minimal(result.order, result.proof, result.count - 1, limits, lambda _: None)
    if result.enough:
        raise InputError("in this result the lengths are enough, so they are for every suborder")
    return find_minimal_without_lengths(result, limits, lambda _: None)


def find_minimal(
    order: IntervalOrder,
    proof: CountProof,
    too_few: int,
    limits: Limits,
    on_answer: Callable[[CountBounds], object],
) -> tuple[int, ...]:
    """A minimal suborder among those for which, as `proof` shows, `too_few` lengths are too few.

    `on_answer` sees the result of each search on the way, so that it can be checked.
    """

    def refute(part: IntervalOrder) -> list[int] | None:
        found = find_bounds(part, too_few, limits, None)
        on_answer(found)
        if found.lower > too_few:
            return _elements_of(part, found.proof.chain[: too_few + 1], found.proof.cases)
        return [] if found.upper <= too_few else None

    kept = _elements_of(order, proof.chain[: too_few + 1], proof.cases)
    return _remove_elements(order, kept, refute, limits) if too_few else tuple(kept)


def find_minimal_without_lengths(
    no: PrescribedLengths, limits: Limits, on_answer: Callable[[PrescribedLengths], object]
) -> tuple[int, ...]:
    """The same, among the suborders for which the prescribed lengths are not enough."""

    def refute(part: IntervalOrder) -> list[int] | None:
        found = decide_lengths(part, no.lengths, limits)
        if found is None:
            return None
        on_answer(found)
        return _elements_of(part, found.chain, found.cases)

    return _remove_elements(no.order, _elements_of(no.order, no.chain, no.cases), refute, limits)


def _remove_elements(
    order: IntervalOrder, kept: list[int], refute: Refuter, limits: Limits
) -> tuple[int, ...]:
    """Invariant: `kept` is refuted. An element that it cannot lose, no part of it can lose."""

    def refuted_part(elements: list[int]) -> list[int]:
        places = refute(suborder(order, elements))
        if places is None:
            raise limit_reached(f"a minimal suborder has at most {len(kept):,} elements", limits)
        return [elements[place - 1] for place in places]

    for x in kept.copy():
        if x in kept:
            kept = refuted_part([y for y in kept if y != x]) or kept
    require(bool(refuted_part(kept)), "the minimal suborder needs fewer lengths")
    return tuple(kept)


def _elements_of(order: IntervalOrder, chain: Sequence[int], cases: Sequence[Case]) -> list[int]:
    """The proof holds in the suborder of these."""
    elements = {x for case in cases for _, walk in case.walks for x in walk}
    starting = {a: x for x, (a, _) in enumerate(order.intervals, 1)}
    ending = {b: x for x, (_, b) in enumerate(order.intervals, 1)}
    for outer in chain[1:]:
        a, b = order.intervals[outer - 1]
        # These two meet the outer element, and not those nested in it.
        elements |= {ending[a], starting[b]}
    return sorted(elements.union(chain))
