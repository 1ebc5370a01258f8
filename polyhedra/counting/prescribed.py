"""Can every length come from a given set? The count's search, with the lengths held fixed."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from operator import call

from polyhedra.arguments import as_collection, check_type
from polyhedra.arithmetic import Exact, clear_denominators, divide, exact
from polyhedra.counting.count import limit_reached
from polyhedra.counting.nesting import Nesting, longest_chain
from polyhedra.counting.placing import place, with_wide_gap
from polyhedra.counting.proof import Case, cases_of
from polyhedra.counting.search import Search
from polyhedra.counting.trail import Nogood
from polyhedra.errors import InputError, require
from polyhedra.limits import DEFAULT_LIMITS, Limits, limit_elements, whole_limit
from polyhedra.orders.interval_order import IntervalOrder, Representation, lengths_of, represents


@dataclass(frozen=True)
class PrescribedLengths:
    """Whether an order has a representation with each length in `lengths`, shortest first.

    If so, this is true in an `if`, and `representation` is one. Comparable intervals in it may lie
    less than 1 apart. If not, either `chain` lists more nested elements than there are lengths, or
    `cases` is a tree of cases as in `CountProof`, in which class t has the length `lengths[t]`.
    """

    order: IntervalOrder = field(repr=False)
    lengths: tuple[Exact, ...]
    enough: bool
    representation: Representation = field(default=(), repr=False)
    chain: tuple[int, ...] = field(default=(), repr=False)
    cases: tuple[Case, ...] = field(default=(), repr=False)

    def __bool__(self) -> bool:
        return self.enough


#: Is given the slow work. It may abandon that at any point, and then returns None.
Runner = Callable[[Callable[[], PrescribedLengths | None]], PrescribedLengths | None]


def prescribed_lengths(
    order: IntervalOrder, lengths: Iterable[Exact], *, limits: Limits = DEFAULT_LIMITS
) -> PrescribedLengths:
    """Whether every length can come from this set of non-negative numbers, with any positive gap.

    Not every length has to be used. The search can take exponential time. After `limits.nodes`
    nodes it raises `LimitError`.

    >>> from polyhedra import from_ascents
    >>> prescribed_lengths(from_ascents([0, 1, 2, 3, 0]), {1, 2})
    PrescribedLengths(lengths=(1, 2), enough=False)
    >>> prescribed_lengths(from_ascents([0, 1, 2, 0]), {0, 2}).representation
    ((0, 0), (1, 1), (2, 2), (0, 2))
    """
    check_type(order, "order", IntervalOrder)
    check_type(limits, "limits", Limits)
    found = decide_lengths(order, as_length_set(lengths), limits)
    if found is None:
        raise limit_reached("it is open whether these lengths are enough", limits)
    return found


def as_length_set(lengths: Iterable[Exact]) -> tuple[Exact, ...]:
    """The distinct lengths, shortest first."""
    allowed = sorted({exact(length, "a length") for length in as_collection(lengths, "lengths")})
    if not allowed:
        raise InputError("the set of lengths is empty")
    if allowed[0] < 0:
        raise InputError(f"the length {allowed[0]} is negative")
    return tuple(allowed)


def decide_lengths(
    order: IntervalOrder,
    lengths: tuple[Exact, ...],
    limits: Limits,
    before_node: Callable[[], object] = lambda: None,
    run: Runner = call,
) -> PrescribedLengths | None:
    """None if the search used up its nodes, or was abandoned."""
    limit_elements(len(order), limits)
    chain = longest_chain(order.intervals)
    no = PrescribedLengths(order, lengths, enough=False)
    if len(chain) > len(lengths):
        return replace(no, chain=chain[: len(lengths) + 1])
    if set(order.apex) <= set(lengths):
        return replace(no, enough=True, representation=order.intervals)

    def search_for_classes() -> PrescribedLengths | None:
        nesting = Nesting(order.intervals, limits)
        whole, denominator = clear_denominators(lengths)
        # A simple cycle crosses each of the `last_point` gaps at most once. So with whole lengths,
        # it leaves room for gaps of 1 ÷ `fine` if it leaves any room at all.
        fine = nesting.last_point + 1
        search = Search(nesting, len(lengths), [length * fine for length in whole])
        for _ in range(whole_limit(limits.nodes)):
            before_node()
            outcome = search.visit()
            if isinstance(outcome, Nogood):
                return replace(no, cases=cases_of(nesting, outcome))
            if outcome:
                factor, layout = with_wide_gap(nesting, outcome, whole)
                placed = _checked(no, place(nesting, layout), factor * denominator)
                return replace(no, enough=True, representation=placed)
        return None

    return run(search_for_classes)


def _checked(question: PrescribedLengths, scaled: Representation, scale: int) -> Representation:
    """The intervals in the units of the question."""
    require(represents(question.order, scaled), "the intervals found do not represent the order")
    placed = tuple((divide(left, scale), divide(right, scale)) for left, right in scaled)
    require(set(lengths_of(placed)) <= set(question.lengths), "an interval has another length")
    return placed
