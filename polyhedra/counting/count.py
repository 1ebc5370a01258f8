"""The interval count: the least number of distinct lengths in a representation."""

from collections.abc import Callable
from dataclasses import dataclass, field
from operator import call

from polyhedra.arguments import as_whole, check_type
from polyhedra.counting.bracket import Bracket, Watcher
from polyhedra.counting.proof import CountProof
from polyhedra.errors import LimitError, require
from polyhedra.limits import DEFAULT_LIMITS, Limits, limit_elements
from polyhedra.orders.interval_order import Interval, IntervalOrder, represents


@dataclass(frozen=True)
class IntervalCount:
    """The interval count of an order, with a witness for each side.

    `representation` has an integer interval for each element, and `lengths` lists its `count`
    distinct lengths, shortest first. `proof` shows that `count` − 1 are too few. `depth` is the
    number of elements in the longest chain of nested ones, and is at most `count`.
    """

    order: IntervalOrder = field(repr=False)
    count: int
    depth: int
    lengths: tuple[int, ...]
    representation: tuple[Interval, ...] = field(repr=False)
    proof: CountProof = field(repr=False)

    def _repr_svg_(self) -> str:
        from polyhedra.display.intervals import notebook_svg

        caption = f"Interval count {self.count}, depth {self.depth}."
        return notebook_svg(self.representation, self.order.labels, caption, by_length=True)


@dataclass(frozen=True)
class CountBounds:
    """`lower` ≤ the interval count ≤ `upper`. The other fields are as in `IntervalCount`.

    `proof` shows that `lower` − 1 lengths are too few, and `representation` has `upper` lengths.
    If `at_most` was asked, this is true in an `if` only when so many lengths were shown to suffice.
    """

    order: IntervalOrder = field(repr=False)
    lower: int
    upper: int
    depth: int
    lengths: tuple[int, ...]
    representation: tuple[Interval, ...] = field(repr=False)
    proof: CountProof = field(repr=False)
    at_most: int | None = field(default=None, repr=False, compare=False)

    def __bool__(self) -> bool:
        return self.at_most is None or self.upper <= self.at_most


def interval_count(order: IntervalOrder, *, limits: Limits = DEFAULT_LIMITS) -> IntervalCount:
    """The fewest distinct lengths that represent the order, with a representation and a proof.

    The search can take exponential time. After `limits.nodes` nodes it raises `LimitError`;
    `interval_count_bounds` returns what is known by then.

    >>> from polyhedra import from_ascents
    >>> interval_count(from_ascents([0, 1, 2, 0]))
    IntervalCount(count=2, depth=2, lengths=(0, 2))
    """
    found = interval_count_bounds(order, limits=limits)
    if found.lower < found.upper:
        raise limit_reached(f"the interval count is from {found.lower} to {found.upper}", limits)
    return IntervalCount(
        order, found.lower, found.depth, found.lengths, found.representation, found.proof
    )


def interval_count_bounds(
    order: IntervalOrder, *, at_most: int | None = None, limits: Limits = DEFAULT_LIMITS
) -> CountBounds:
    """Bounds on the interval count, which meet unless the search uses up `limits.nodes`.

    With `at_most`, it stops as soon as upper ≤ at_most (yes) or at_most < lower (no).

    >>> from polyhedra import from_ascents
    >>> interval_count_bounds(from_ascents([0, 1, 2, 0]), at_most=1).lower
    2
    """
    check_type(order, "order", IntervalOrder)
    check_type(limits, "limits", Limits)
    if at_most is not None:
        at_most = as_whole(at_most, "at_most", 1)
    return find_bounds(order, at_most, limits, None)


def find_bounds(
    order: IntervalOrder,
    at_most: int | None,
    limits: Limits,
    watcher: Watcher | None,
    run: Callable[[Callable[[], None]], object] = call,
) -> CountBounds:
    """`run` is given all the slow work. It may abandon that at any point, and the bounds hold."""
    limit_elements(len(order), limits)
    bracket = Bracket(order.intervals, limits, watcher)

    def narrow() -> None:
        if at_most is None:
            bracket.close()
        else:
            bracket.decide(at_most)
        bracket.shrink()

    run(narrow)
    representation = bracket.representation
    require(represents(order, representation), "the intervals found do not represent the order")
    require(bracket.lower <= bracket.upper, "a number of lengths was both found and refuted")
    lengths = tuple(sorted({right - left for left, right in representation}))
    depth, proof = bracket.depth, bracket.proof()
    return CountBounds(
        order, bracket.lower, bracket.upper, depth, lengths, representation, proof, at_most
    )


def limit_reached(finding: str, limits: Limits) -> LimitError:
    return LimitError(
        f"{finding}, and the search's limit is {limits.nodes:,} nodes; raise it with --max-nodes"
    )
