"""The kept rows, as the cross-checks get them."""

from typing import NamedTuple

from polyhedra.inequality import Inequality


class Kept(NamedTuple):
    """All of the kept rows if `whole`, and otherwise a seeded sample."""

    rows: list[Inequality]
    whole: bool
    #: Beside a sample, all the kept rows of those blocks that have few.
    short_blocks: tuple[Inequality, ...] = ()
