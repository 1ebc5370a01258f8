"""The relaxation λ_lo ≤ ρ_x ≤ λ_hi: Bellman–Ford on the hub graph, in turn with the small LP.

Each hub gets a place on the line. An element with the canonical interval [a, b] starts after gap
a − 1 and no later than point a, and ends between point b and gap b. So it can have any length from
the distance of those two points up to that of those two gaps, less the width of a gap.
"""

from collections.abc import Sequence
from typing import NamedTuple

from polyhedra.counting.nesting import Nesting
from polyhedra.linear.simplex import Basis, Contradiction, Cut, reoptimize

#: Testing a recent cut is cheaper than finding it again. Older ones seldom bind.
RECENT_CUTS = 32
#: With more classes than that, a vertex outlasts those cuts, and they would be found over and over.
CUTS_PER_CLASS = 3
#: The same few gaps keep coming up. This bounds the memory where they do not.
KEPT_SCALES = 32


class Layout(NamedTuple):
    """The k lengths and the hubs' places, in units of which `gap` part comparable intervals."""

    lengths: Sequence[int]
    gap: int
    places: list[int]


#: (tail, head, name). The head must lie at least the weight of the name beyond the tail.
Arc = tuple[int, int, int]


class Relaxation:
    """`floor` holds the lower bound of each signed element, and the search changes it in place.

    Invariant: `basis` and `cuts` hold under the present bounds. `layout` is the last one that
    worked. It outlives backtracking, so that what fitted before mostly still does.
    """

    def __init__(self, nesting: Nesting, basis: Basis, floor: list[int]) -> None:
        self.nesting, self.floor = nesting, floor
        self.basis = basis
        self.cuts: list[Cut] = []
        classes = len(basis.lengths)
        self._recent = RECENT_CUTS if classes <= RECENT_CUTS else CUTS_PER_CLASS * classes
        last_hub = 2 * nesting.last_point
        self.layout = Layout(self.basis.lengths, 1, [0] * (last_hub + 1))
        #: The places of `layout`, from 0, in the units of each gap that has been tried since.
        self._rescaled: dict[int, list[int]] = {}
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
        self._rightwards, self._leftwards = sorted(rightwards), sorted(leftwards, reverse=True)

    def solve(self, cut: Cut | None = None) -> Contradiction | None:
        """Bring `layout` within the present bounds and any extra `cut`, or show that nothing is."""
        cut = cut or self.lay_out(self.layout.lengths, self.layout.gap)
        while cut:
            self.cuts.append(cut)
            outcome = reoptimize(self.basis, self.cuts[-self._recent :])
            if not isinstance(outcome, Basis):
                return outcome
            self.basis = outcome
            cut = self.lay_out(outcome.lengths, outcome.scale)
        return None

    def lay_out(self, lengths: Sequence[int], gap: int) -> Cut | None:
        """Make `layout` one with these lengths, or return a cut that they violate."""
        size, floor = self.nesting.size, self.floor
        outer = [length + gap for length in lengths]
        # The floor of −x is minus a class, so this list is read from its end.
        inner = [-length for length in (lengths[0], *lengths[:0:-1])]
        weights = [0]
        weights += [outer[lowest] for lowest in floor[1 : size + 1]]
        weights += [gap]
        weights += [inner[highest] for highest in floor[size + 1 :]]
        places = self._last_places(gap)
        pushed_by: dict[int, Arc] = {}
        while True:
            # One sweep settles all the arcs to the right, so only one to the left can undo it.
            _sweep(self._rightwards, weights, places, pushed_by)
            if not _sweep(self._leftwards, weights, places, pushed_by):
                self.layout = Layout(lengths, gap, places)
                self._rescaled.clear()
                return None
            if cycle := _cycle_of(pushed_by, len(places)):
                return self._cut(cycle)

    def _last_places(self, gap: int) -> list[int]:
        """Starting from the last layout leaves little to move."""
        if gap not in self._rescaled:
            if len(self._rescaled) == KEPT_SCALES:
                self._rescaled.clear()
            _, old_gap, places = self.layout
            origin = places[0]
            self._rescaled[gap] = [(place - origin) * gap // old_gap for place in places]
        return self._rescaled[gap].copy()

    def _cut(self, arcs: list[Arc]) -> Cut:
        coefficients = [0] * len(self.basis.lengths)
        names = [name for _, _, name in arcs if name]
        cycle = [name for name in names if name != self._across]
        gaps = len(names) - len(cycle)
        for signed in cycle:
            if signed > 0:
                coefficients[self.floor[signed]] -= 1
                gaps += 1
            else:
                coefficients[-self.floor[signed]] += 1
        return Cut(coefficients, gaps, cycle)


def _sweep(
    arcs: list[Arc], weights: list[int], places: list[int], pushed_by: dict[int, Arc]
) -> bool:
    """Push the head of each arc in turn as far as the arc asks. Returns whether any moved."""
    moved = False
    for arc in arcs:
        tail, head, name = arc
        place = places[tail] + weights[name]
        if place > places[head]:
            places[head] = place
            pushed_by[head] = arc
            moved = True
    return moved


def _cycle_of(pushed_by: dict[int, Arc], hubs: int) -> list[Arc]:
    """The arcs, in order, of hubs that push each other round for ever."""
    # Following the pushes back from a hub marks the way with that hub. An unpushed hub ends it.
    marks: list[int | None] = [hubs] * hubs
    for hub in pushed_by:
        marks[hub] = None
    for first in pushed_by:
        if marks[first] is None:
            hub = first
            while marks[hub] is None:
                marks[hub] = first
                hub = pushed_by[hub][0]
            if marks[hub] == first:
                arcs = [pushed_by[hub]]
                while (tail := arcs[-1][0]) != hub:
                    arcs.append(pushed_by[tail])
                return arcs[::-1]
    return []
