"""Walks to the boundary: the kept rows and the definition of a representation must stop together.

A walk starts at a representation on a kept row, and changes one length. If a facet is missing
there, the rows let it go too far. If a row is false, they stop it too soon.
"""

from collections.abc import Callable, Sequence
from random import Random

from polyhedra.arithmetic import Exact
from polyhedra.errors import ProofError
from polyhedra.inequality import Inequality, signed_elements, terms_of, variable
from polyhedra.linear.pushing import Endpoints
from polyhedra.orders.interval_order import IntervalOrder, Representation
from verify.cross_checks.kept import Kept

#: A start costs a pass over the rows' terms and the elements, and a walk one over the elements.
MOST_STARTS, MOST_TERMS = 12, 400_000
FEWEST_WALKS, MOST_WALKS, MOST_STEPS = 6, 240, 50_000
TERMS_PER_ELEMENT = 20


def surpluses(rows: Sequence[Inequality], lengths: Sequence[Exact]) -> list[Exact]:
    """By how much these lengths satisfy each row."""
    length = dict(enumerate(lengths, 1)).__getitem__
    return [sum(map(length, row.right)) - sum(map(length, row.left)) - row.gamma for row in rows]


def starting_rows(rows: Sequence[Inequality], size: int, random: Random) -> list[Inequality]:
    terms = TERMS_PER_ELEMENT * size + sum(map(terms_of, rows))
    return random.sample(rows, min(len(rows), MOST_STARTS, MOST_TERMS // terms + 1))


def walk(
    order: IntervalOrder,
    kept: Kept,
    point_on: Callable[[Inequality], Representation],
    random: Random,
) -> int:
    """Return the number of walks, or raise `ProofError`.

    The first walk from each start leads straight out through its row. The others need every row.
    """
    starts = starting_rows(kept.rows, len(order), random)
    if not starts:
        raise ProofError("no row is kept, yet no length can be negative")
    budget = max(FEWEST_WALKS, len(starts), min(MOST_WALKS, MOST_STEPS // len(order)))
    directions = [(x, sign) for x in range(1, len(order) + 1) for sign in (-1, 1)]
    each = min(budget // len(starts), len(directions)) if kept.whole else 1
    for row in starts:
        x, coefficient = random.choice(signed_elements(row))
        out = (x, -coefficient)
        others = [direction for direction in random.sample(directions, each) if direction != out]
        _walk_from(Endpoints(order, point_on(row)), kept.rows, [out, *others][:each])
    return each * len(starts)


def _walk_from(
    start: Endpoints, rows: Sequence[Inequality], directions: Sequence[tuple[int, int]]
) -> None:
    labels = start.order.labels
    nearest = sorted(zip(surpluses(rows, start.lengths), rows, strict=True), key=lambda s: s[0])
    surplus, row = nearest[0]
    if surplus < 0:
        raise ProofError(f"a representation violates the kept row {row.text(labels)}")
    # A row stops the lengths on its left from growing, and those on its right from shrinking.
    stops: dict[int, dict[int, Exact]] = {+1: {}, -1: {}}
    for surplus, row in reversed(nearest):
        stops[+1].update(dict.fromkeys(row.left, surplus))
        stops[-1].update(dict.fromkeys(row.right, surplus))
    for x, sign in directions:
        allowed, possible = stops[sign].get(x), start.room(x, sign)
        if allowed != possible:
            change = f"{variable(labels[x - 1])} {'grow' if sign > 0 else 'shrink'}"
            raise ProofError(
                f"from a representation, the kept rows let {change} {_by(allowed)}, "
                f"and the definition {_by(possible)}"
            )


def _by(room: Exact | None) -> str:
    return "without end" if room is None else f"by {room}"
