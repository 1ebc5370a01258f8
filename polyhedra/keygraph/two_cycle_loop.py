"""The 2-cycle Loop (Proposition 5.7), with the two repairs given in docs/errata.md."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from polyhedra.errors import ProofError
from polyhedra.inequality import Cycle, Inequality, from_least, starting_at
from polyhedra.keygraph.circulations import Combination
from polyhedra.keygraph.graph import arcs_of, colour
from polyhedra.orders.interval_order import IntervalOrder


@dataclass(frozen=True)
class ProofStep:
    """One box of the paper's flow charts, and the (multiplier, cycle) pairs that it leads to.

    `vertices` names the elements that the box works on, in the paper's letters.
    """

    name: str
    combination: Combination
    vertices: tuple[tuple[str, int], ...] = ()


def halves(first: Cycle, second: Cycle) -> Combination:
    return (Fraction(1, 2), first), (Fraction(1, 2), second)


def case_one(second: Cycle, w: int, x: int) -> tuple[Cycle, ...]:
    """Replace the arcs w → y and v → x of `second` by w → x and v → y."""
    path = starting_at(second, w)
    index = path.index(x)
    return from_least((w, *path[index:])), from_least(path[1:index])


def shrink(first: Cycle, x: int, y: int) -> tuple[Cycle, ...]:
    """Case 2: put y in the place of x. That gives two cycles if y is on `first` already."""
    path = (y, *starting_at(first, x)[1:])
    if y not in first:
        return (from_least(path),)
    index = path.index(y, 1)
    return from_least(path[:index]), from_least(path[index:])


def divergences(first: Cycle, second: Cycle) -> list[tuple[int, int, int]]:
    """Each (w, x, y) with w → x on the first cycle, w → y on the second, and x ≠ y."""
    following = dict(arcs_of(second))
    return [(w, x, following[w]) for w, x in sorted(arcs_of(first)) if following.get(w, x) != x]


def two_cycle_loop(
    order: IntervalOrder, target: Inequality, first: Cycle, second: Cycle
) -> Iterator[ProofStep]:
    """Resolve ½ first + ½ second, two concordant cycles with a discordant one in their union.

    The last step holds two discordant cycles that add up to `target`.
    """
    basic = {*target.left, *target.right}
    while True:
        # Repair 1: the two arcs out of w must have the same colour.
        choices = [
            (w, x, y)
            for w, x, y in divergences(first, second)
            if colour(order, w, x) == colour(order, w, y)
        ]
        if not choices:
            raise ProofError(f"{first} and {second} have no divergence in one colour")
        w, x, y = min(choices, key=lambda choice: choice[0] not in basic)
        split_case = x in second
        if split_case and colour(order, second[second.index(x) - 1], x) != colour(order, w, x):
            # Repair 2: x is mixed, so work from y instead.
            first, second, x, y = second, first, y, x
            yield ProofStep(
                "swap the cycles", halves(first, second), (("w", w), ("x", x), ("y", y))
            )
            split_case = x in basic

        vertices = (("w", w), ("x", x), ("y", y))
        if split_case:
            v = second[second.index(x) - 1]
            name = "case 1, with a loop" if v == y else "case 1"
            pieces = tuple((1, cycle) for cycle in case_one(second, w, x))
            yield ProofStep(name, pieces, (*vertices, ("v", v)))
            return
        cycles = shrink(first, x, y)
        if len(cycles) == 2:
            yield ProofStep("case 2A", tuple((1, cycle) for cycle in cycles), vertices)
            return
        first = cycles[0]
        yield ProofStep("case 2B", halves(first, second), vertices)
