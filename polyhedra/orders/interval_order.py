"""An interval order, held as its canonical representation."""

import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from polyhedra.arguments import as_flag, as_labels, as_pairs, as_position, refusal
from polyhedra.arithmetic import Exact, exact
from polyhedra.errors import InputError

Interval = tuple[int, int]
Representation = tuple[tuple[Exact, Exact], ...]


@dataclass(frozen=True, init=False)
class IntervalOrder:
    """The order in which x ≺ y when the interval of x lies wholly to the left of that of y.

    Give any intervals with int or Fraction endpoints. They are closed, so touching ones are
    incomparable, unless `half_open` is set. The attribute `intervals` is then the canonical
    representation. Elements are the positions 1..n, and `labels` holds their names.
    Takes O(n log n) time. An empty order is refused.

    >>> order = IntervalOrder([(0, 10), (15, 20), (5, 30)], labels=["a", "b", "c"])
    >>> order
    IntervalOrder(intervals=((0, 0), (1, 1), (0, 1)), labels=('a', 'b', 'c'))
    >>> order.precedes(1, 2), order.apex
    (True, (0, 0, 1))
    """

    intervals: tuple[Interval, ...]
    labels: tuple[str, ...]

    def __init__(
        self,
        intervals: Iterable[tuple[Exact, Exact]],
        labels: Iterable[str] | None = None,
        *,
        half_open: bool = False,
    ) -> None:
        half_open = as_flag(half_open, "half_open")
        if labels is not None and isinstance(intervals, set | frozenset):
            raise refusal(intervals, "intervals with labels", "a list, since a set has no sequence")
        pairs = as_pairs(intervals, "intervals", "(left, right)")
        given = [(exact(left, "an endpoint"), exact(right, "an endpoint")) for left, right in pairs]
        if not given:
            raise InputError("the order has no elements")
        names = tuple(map(str, range(1, len(given) + 1))) if labels is None else as_labels(labels)
        _check_labels(names, len(given))
        for name, (left, right) in zip(names, given, strict=True):
            if left > right or (half_open and left == right):
                fault = "ends before it starts" if left > right else "is half-open and empty"
                raise InputError(f"the interval of {name!r} {fault}")
        object.__setattr__(self, "intervals", _canonical(given, half_open))
        object.__setattr__(self, "labels", names)

    def __len__(self) -> int:
        return len(self.intervals)

    def _repr_svg_(self) -> str:
        from polyhedra.display.intervals import notebook_svg

        return notebook_svg(self.intervals, self.labels)

    @property
    def magnitude(self) -> int:
        """The number of points of the canonical representation."""
        return max(right for _, right in self.intervals) + 1

    @property
    def apex(self) -> tuple[int, ...]:
        """The canonical lengths, which are the length polyhedron's only vertex."""
        return tuple(right - left for left, right in self.intervals)

    def precedes(self, x: int, y: int) -> bool:
        """Whether x ≺ y, for 1-based positions x and y."""
        x, y = as_position(x, len(self)), as_position(y, len(self))
        return self.intervals[x - 1][1] < self.intervals[y - 1][0]


def _check_labels(labels: Sequence[str], size: int) -> None:
    if len(labels) != size:
        raise InputError(f"{len(labels)} names were given for {size} elements")
    first_use: dict[str, int] = {}
    for x, label in enumerate(labels, 1):
        if not label.strip():
            raise InputError(f"element {x} has an empty name")
        # These could end a comment in an exported file, or steer a terminal.
        if not label.isprintable() and any(
            unicodedata.category(character) in ("Cc", "Cs", "Zl", "Zp") for character in label
        ):
            raise InputError(f"the name of element {x}, {label[:40]!r}, holds a control character")
        if first_use.setdefault(label, x) != x:
            raise InputError(f"duplicate name {label!r}: elements {first_use[label]} and {x}")


def _canonical(given: Sequence[tuple[Exact, Exact]], half_open: bool) -> tuple[Interval, ...]:
    """Sweep the endpoints. A new point begins wherever a left endpoint follows a right one."""
    # Whole parts come first, since they compare far quicker than fractions do.
    events = sorted(
        (value.numerator // value.denominator, value, side != half_open, side, x)
        for x, interval in enumerate(given)
        for side, value in enumerate(interval)
    )
    ends = [[0, 0] for _ in given]
    point = previous_side = 0
    for _, _, _, side, x in events:
        point += previous_side > side
        ends[x][side] = point
        previous_side = side
    return tuple((left, right) for left, right in ends)


def represents(order: IntervalOrder, representation: Representation) -> bool:
    """Whether these intervals give the order, with comparable ones at least 1 apart.

    This is the slack-zero system, read one canonical point at a time, so it takes O(n) time.
    """
    if len(representation) != len(order):
        return False
    lefts: list[list[Exact]] = [[] for _ in range(order.magnitude)]
    rights: list[list[Exact]] = [[] for _ in lefts]
    for (a, b), (left, right) in zip(order.intervals, representation, strict=True):
        lefts[a].append(left)
        rights[b].append(right)
    return all(
        max(starts) <= min(ends) for starts, ends in zip(lefts, rights, strict=True)
    ) and all(max(ends) + 1 <= min(starts) for ends, starts in zip(rights, lefts[1:], strict=False))


def lengths_of(representation: Representation) -> tuple[Exact, ...]:
    return tuple(right - left for left, right in representation)
