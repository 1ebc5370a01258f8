"""`interval-count --lengths` beside z3. Only answers on which the two agree are timed."""

import random
from collections.abc import Sequence

from polyhedra import IntervalOrder

#: Starts are drawn in thousandths of a unit of length.
FINE = 1_000


def made_from(lengths: Sequence[int], size: int, overlap: int, seed: int = 0) -> IntervalOrder:
    """Random intervals with these lengths, of which about `overlap` pass through a point."""
    draw = random.Random(seed)
    span = size * FINE * sum(lengths) // (len(lengths) * overlap)
    starts = [draw.randrange(span) for _ in range(size)]
    return IntervalOrder((start, start + FINE * draw.choice(lengths)) for start in starts)
