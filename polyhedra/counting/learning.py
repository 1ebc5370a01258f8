"""What a conflict teaches: a nogood that holds in every branch, with its proof."""

from collections import Counter
from collections.abc import Sequence
from math import gcd

from polyhedra.counting.trail import Bound, Nogood, Trail
from polyhedra.linear.simplex import Contradiction


def explain(trail: Trail, contradiction: Contradiction, prescribed: Sequence[int]) -> Nogood:
    """The bounds under which this sum of cycles is absurd, with the latest loosened or left out."""
    common = gcd(*(times for times, _ in contradiction))
    cycles = [(times // common, cut.cycle) for times, cut in contradiction]
    total: Counter[int] = Counter()
    for times, cycle in cycles:
        for signed in cycle:
            total[abs(signed)] += times if signed > 0 else -times
    amounts = {x if amount > 0 else -x: abs(amount) for x, amount in total.items() if amount}
    values = {signed: trail.floor[signed] for signed in amounts}

    def difference(t: int) -> tuple[int, int]:
        """λ_t − λ_{t−1}, as a unit and a multiple of it. An unknown one is a unit of its own."""
        if not prescribed:
            return t, 1
        return 0, prescribed[t] - (prescribed[t - 1] if t else 0)

    # The cycles give Σ total[x]·ρ_x < 0. Invariant: under `values`, that sum holds each unit at
    # least spare[unit] times, and no spare[unit] is negative.
    spare = [0] * trail.classes
    for signed, value in values.items():
        for unit, size in map(difference, range(abs(value) + 1)):
            spare[unit] += total[abs(signed)] * size
    for signed, before, _, level, _ in reversed(trail.steps):
        if level == 0:
            break
        while values.get(signed, before) > before:
            unit, size = difference(values[signed] if signed > 0 else 1 - values[signed])
            if spare[unit] < amounts[signed] * size:
                break
            spare[unit] -= amounts[signed] * size
            values[signed] -= 1
    bounds = [(signed, value) for signed, value in values.items() if value > trail.least(signed)]
    return Nogood(bounds, cycles)


class Analysis:
    """Turns a conflict into a nogood with one bound from its last level, as a SAT solver does.

    Invariant: the bounds in `needed`, with those of level 0 in `settled`, lead through the nogoods
    in `used`, from the last to the first, to the conflict.
    """

    def __init__(self, trail: Trail, conflict: Nogood) -> None:
        self.trail = trail
        self.needed: dict[int, int] = {}
        self.settled: set[int] = set()
        self.used = [conflict]
        #: The elements that had a part in the conflict.
        self.met: set[int] = set()
        self._need(conflict.bounds)
        bounds = self.latest_first()
        while len(bounds) > 1 and trail.level_of(bounds[0]) == trail.level_of(bounds[1]):
            self._replace(bounds[0])
            bounds = self.latest_first()
        for bound in bounds[1:]:
            if not trail.decided(bound) and all(map(self._known, _causes(trail, bound))):
                self._replace(bound)

    def latest_first(self) -> list[Bound]:
        return sorted(self.needed.items(), key=self.trail.since.__getitem__, reverse=True)

    def _known(self, bound: Bound) -> bool:
        signed, value = bound
        return self.needed.get(signed, value - 1) >= value or self.trail.level_of(bound) == 0

    def _need(self, bounds: list[Bound]) -> None:
        for bound in bounds:
            signed, value = bound
            if self.trail.level_of(bound) == 0:
                self.settled.add(self.trail.since[bound])
            else:
                self.needed[signed] = max(value, self.needed.get(signed, value))
                self.met.add(abs(signed))

    def _replace(self, bound: Bound) -> None:
        del self.needed[bound[0]]
        self.used.append(self.trail.reason(bound))
        self._need(_causes(self.trail, bound))

    def nogood(self, facts: list[Nogood]) -> Nogood:
        """`facts` has, for each step of level 0, the nogood of its opposite. It grows as needed."""
        trail = self.trail
        for step in trail.steps[len(facts) : max(self.settled, default=-1) + 1]:
            bound = (step.signed, step.after)
            earlier = [facts[trail.since[cause]] for cause in _causes(trail, bound)]
            opposite = (-step.signed, 1 - step.after)
            facts.append(Nogood([opposite], by=[*earlier, trail.reason(bound)]))
        earlier = [facts[index] for index in sorted(self.settled)]
        return Nogood(self.latest_first(), by=earlier + self.used[::-1])


def _causes(trail: Trail, bound: Bound) -> list[Bound]:
    """The bounds that forced this one."""
    return [cause for cause in trail.reason(bound).bounds if cause[0] != -bound[0]]
