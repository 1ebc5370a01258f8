"""Is there a representation with k lengths? Branch on the elements' classes, and learn."""

from bisect import bisect_left
from collections.abc import Sequence

from polyhedra.counting.learning import Analysis, explain
from polyhedra.counting.nesting import Nesting
from polyhedra.counting.relaxation import Layout, Relaxation
from polyhedra.counting.trail import Bound, Nogood, Trail
from polyhedra.linear.simplex import Basis, first_basis, fixed_basis

CONFLICTS_PER_RESTART = 100
#: Each conflict counts for 1/20 more than the one before, in the choice of an element.
REWARD_GROWTH, FIRST_REWARD = 20, 1 << 20


class Search:
    """One search for `classes` lengths, which must be at least the depth.

    The search finds the lengths too, unless they are `prescribed`: increasing, for a gap of 1.
    It ends, because each conflict adds a nogood that the earlier ones did not enforce, and there
    are finitely many.
    """

    def __init__(self, nesting: Nesting, classes: int, prescribed: Sequence[int] = ()) -> None:
        self.nesting, self.classes, self.prescribed = nesting, classes, prescribed
        self.trail = Trail(nesting, classes)
        basis = fixed_basis(prescribed) if prescribed else first_basis(classes)
        self.relaxation = Relaxation(nesting, basis, self.trail.floor)
        #: For each decision, the basis and the number of cuts just before it.
        self._saved: list[tuple[Basis, int]] = []
        self._facts: list[Nogood] = []
        self._conflicts = 0
        self._activity = [0] * (nesting.size + 1)
        self._reward = FIRST_REWARD
        self._by_activity = list(nesting.elements)

    def assume(self, x: int, lowest: int, highest: int) -> None:
        """Before the first node, bound the class of x, where that leaves it one. No proof may rest
        on such a search."""
        floor = self.trail.floor
        for signed, value in ((x, lowest), (-x, -highest)):
            if floor[signed] < value <= -floor[-signed]:
                self.trail.learn(Nogood([(-signed, 1 - value)]))
                # Nesting alone leaves no class that fails, so this meets no conflict.
                self.trail.propagate()

    def visit(self) -> Layout | Nogood | None:
        """Visit one node. The last gives a layout that fits all, or the nogood of no bounds."""
        trail, relaxation = self.trail, self.relaxation
        if conflict := trail.propagate():
            return self._learn(conflict)
        if contradiction := relaxation.solve():
            return self._learn(explain(trail, contradiction, self.prescribed))
        misfits = self._misfits()
        for x, t in misfits:
            if trail.floor[x] < t <= -trail.floor[-x]:
                self._saved.append((relaxation.basis, len(relaxation.cuts)))
                trail.decide((x, t))
                if conflict := trail.propagate():
                    return self._learn(conflict)
        return None if misfits else relaxation.layout

    def _misfits(self) -> list[Bound]:
        """Elements that fall between two lengths, most active first, with the longer one's class.

        On random orders that choice meets far fewer conflicts than the shorter or the nearer one.
        The elements are disjoint, and so seldom bear on each other: one node decides them all.
        """
        lengths, gap, places = self.relaxation.layout
        intervals, last_point = self.nesting.intervals, self.nesting.last_point
        misfits = []
        taken = [False] * last_point
        for x in self._by_activity:
            a, b = intervals[x]
            if a == 0 or b == last_point:
                continue
            t = bisect_left(lengths, places[2 * b] - places[2 * a])
            longest = places[2 * b + 1] - places[2 * a - 1] - gap
            if lengths[t] > longest and not any(taken[a : b + 1]):
                taken[a : b + 1] = [True] * (b + 1 - a)
                misfits.append((x, t))
        return misfits

    def _learn(self, conflict: Nogood) -> Nogood | None:
        trail, relaxation = self.trail, self.relaxation
        analysis = Analysis(trail, conflict)
        nogood = analysis.nogood(self._facts)
        if not nogood.bounds:
            return nogood
        trail.learn(nogood)
        self._conflicts += 1
        if self._conflicts % CONFLICTS_PER_RESTART == 0:
            trail.backtrack(0)
        relaxation.basis, cuts = self._saved[trail.level]
        del self._saved[trail.level :], relaxation.cuts[cuts:]
        self._favour(analysis.met)
        return None

    def _favour(self, elements: set[int]) -> None:
        for x in elements:
            self._activity[x] += self._reward
        self._reward += self._reward // REWARD_GROWTH
        if self._reward > FIRST_REWARD**2:
            self._reward //= FIRST_REWARD
            self._activity = [activity // FIRST_REWARD for activity in self._activity]
        self._by_activity.sort(key=self._activity.__getitem__, reverse=True)
