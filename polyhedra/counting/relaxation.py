"""The relaxation λ_lo ≤ ρ_x ≤ λ_hi: Bellman–Ford on the hub graph, in turn with the small LP.

Each hub gets a place on the line. An element with the canonical interval [a, b] starts after gap
a − 1 and no later than point a, and ends between point b and gap b. So it can have any length from
the distance of those two points up to that of those two gaps, less the width of a gap.
"""

from collections.abc import Sequence
from typing import NamedTuple

from polyhedra.counting.nesting import Nesting
from polyhedra.counting.simplex import Basis, Contradiction, Cut, first_basis, reoptimize

#: Testing a recent cut is cheaper than finding it again. Older ones seldom bind.
RECENT_CUTS = 32


class Layout(NamedTuple):
    """The k lengths and the hubs' places, in units of which `gap` part comparable intervals."""

    lengths: Sequence[int]
    gap: int
    places: list[int]


class Relaxation:
    """`floor` holds the lower bound of each signed element, and the search changes it in place.

    Invariant: `basis` and `cuts` hold under the present bounds. `layout` is the last one that
    worked. It outlives backtracking, so that what fitted before mostly still does.
    """

    def __init__(self, nesting: Nesting, classes: int, floor: list[int]) -> None:
        self.nesting, self.floor = nesting, floor
        self.basis = first_basis(classes)
        self.cuts: list[Cut] = []
        last_hub = 2 * nesting.last_point
        self.layout = Layout(self.basis.lengths, 1, [0] * (last_hub + 1))
        # An arc (tail, head, name) asks that its head lie at least its weight beyond its tail.
        # +x names the outer arc of x, and −x the inner one. A step out of a point has the name 0,
        # and a step across a gap, which is an odd hub, has the name size + 1.
        self._across = nesting.size + 1
        rightwards = [(hub, hub + 1, hub % 2 * self._across) for hub in range(last_hub)]
        leftwards = []
        for x, (a, b) in nesting.intervals.items():
            if a > 0 and 2 * b < last_hub:
                rightwards.append((2 * a - 1, 2 * b + 1, x))
            if a < b:
                leftwards.append((2 * b, 2 * a, -x))
        # In this order, one pass sweeps the line to the right and back.
        self.arcs = sorted(rightwards) + sorted(leftwards, reverse=True)

    def solve(self, cut: Cut | None = None) -> Contradiction | None:
        """Bring `layout` within the present bounds and any extra `cut`, or show that nothing is."""
        cut = cut or self.lay_out(self.layout.lengths, self.layout.gap)
        while cut:
            self.cuts.append(cut)
            outcome = reoptimize(self.basis, self.cuts[-RECENT_CUTS:])
            if not isinstance(outcome, Basis):
                return outcome
            self.basis = outcome
            cut = self.lay_out(outcome.lengths, outcome.scale)
        return None

    def lay_out(self, lengths: Sequence[int], gap: int) -> Cut | None:
        """Make `layout` one with these lengths, or return a cut that they violate."""
        size, floor = self.nesting.size, self.floor
        weights = [0]
        weights += [lengths[lowest] + gap for lowest in floor[1 : size + 1]]
        weights += [gap]
        weights += [-lengths[-highest] for highest in floor[size + 1 :]]
        # Starting from the last layout leaves little to move.
        _, old_gap, old_places = self.layout
        places = [(place - old_places[0]) * gap // old_gap for place in old_places]
        pushed_by: dict[int, tuple[int, int]] = {}
        while True:
            settled = True
            for tail, head, name in self.arcs:
                if places[tail] + weights[name] > places[head]:
                    places[head] = places[tail] + weights[name]
                    pushed_by[head] = (tail, name)
                    settled = False
            if settled:
                self.layout = Layout(lengths, gap, places)
                return None
            if cycle := _cycle_of(pushed_by):
                return self._cut(cycle)

    def _cut(self, arcs: list[tuple[int, int]]) -> Cut:
        coefficients = [0] * len(self.basis.lengths)
        cycle = [name for _, name in arcs if name not in (0, self._across)]
        for signed in cycle:
            coefficients[abs(self.floor[signed])] += -1 if signed > 0 else 1
        return Cut(coefficients, sum(tail % 2 for tail, _ in arcs), cycle)


def _cycle_of(pushed_by: dict[int, tuple[int, int]]) -> list[tuple[int, int]]:
    """The arcs (tail, name), in order, of hubs that push each other round for ever."""
    walk_of: dict[int, int] = {}
    for first in pushed_by:
        hub = first
        while hub in pushed_by and hub not in walk_of:
            walk_of[hub] = first
            hub = pushed_by[hub][0]
        if walk_of.get(hub) == first:
            arcs = [pushed_by[hub]]
            while arcs[-1][0] != hub:
                arcs.append(pushed_by[arcs[-1][0]])
            return arcs[::-1]
    return []
