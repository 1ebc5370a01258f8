"""The bounds on the elements' classes, and why each holds.

A **bound** (s, t) says that the signed element s has a value of at least t. Its opposite is
(−s, 1 − t). Bounds take the place that truth values have in a SAT solver.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from polyhedra.counting.nesting import Nesting
from polyhedra.errors import ProofError

Bound = tuple[int, int]


@dataclass(eq=False, slots=True)
class Nogood:
    """Bounds that cannot all hold: by a sum of `cycles` of the hub graph, or by earlier nogoods.

    Under these bounds, each nogood in `by` rules out its one open bound, and the last has none.
    """

    bounds: list[Bound]
    cycles: Sequence[tuple[int, Sequence[int]]] = ()
    by: Sequence["Nogood"] = ()


class Step(NamedTuple):
    """The floor of `signed` rose from `before`. `level` counts the decisions made until then.

    The reason is a nogood, a signed element that nesting puts below this one, or None: a decision.
    """

    signed: int
    before: int
    after: int
    level: int
    reason: Nogood | int | None


class Trail:
    """Invariant, after `propagate` finds no conflict: each floor exceeds those nested below it,
    and each learned nogood has its first two bounds open, or some bound whose opposite holds."""

    def __init__(self, nesting: Nesting, classes: int) -> None:
        self.nesting, self.classes = nesting, classes
        #: The lower bound of each signed element.
        self.floor = [0] * (nesting.size + 1) + [1 - classes] * nesting.size
        self.steps: list[Step] = []
        self.level = 0
        #: For each bound that holds, the index of the step that made it hold.
        self.since: dict[Bound, int] = {}
        self.watching: defaultdict[Bound, list[Nogood]] = defaultdict(list)
        self._nested: dict[tuple[int, Bound], Nogood] = {}
        for signed in sorted(nesting.below, key=nesting.rank.__getitem__):
            self._raise(signed, self.floor[signed] + nesting.rank[signed], nesting.below[signed])
        self._propagated = len(self.steps)

    def _raise(self, signed: int, value: int, reason: Nogood | int | None) -> None:
        before = self.floor[signed]
        for passed in range(before + 1, value + 1):
            self.since[signed, passed] = len(self.steps)
        self.steps.append(Step(signed, before, value, self.level, reason))
        self.floor[signed] = value

    def decide(self, bound: Bound) -> None:
        self.level += 1
        self._raise(*bound, None)

    def backtrack(self, level: int) -> None:
        while self.steps and self.steps[-1].level > level:
            step = self.steps.pop()
            self.floor[step.signed] = step.before
        self.level = level
        self._propagated = min(self._propagated, len(self.steps))

    def propagate(self) -> Nogood | None:
        """Draw the consequences of the new steps. Returns any nogood whose bounds all hold."""
        floor = self.floor
        while self._propagated < len(self.steps):
            signed, before, after, _, _ = self.steps[self._propagated]
            self._propagated += 1
            for higher in self.nesting.above[signed]:
                if floor[higher] <= after:
                    if floor[-higher] >= -after:
                        return self._nested_nogood(signed, (higher, 1 - floor[-higher]))
                    self._raise(higher, after + 1, signed)
            for value in range(before + 1, after + 1):
                if (signed, value) in self.watching and (conflict := self._visit((signed, value))):
                    return conflict
        return None

    def _visit(self, bound: Bound) -> Nogood | None:
        """`bound` now holds. Each nogood that watched it watches another, or rules out its last."""
        floor, watchers = self.floor, self.watching[bound]
        staying = self.watching[bound] = []
        for i, nogood in enumerate(watchers):
            bounds = nogood.bounds
            if bounds[0] == bound:
                bounds[0], bounds[1] = bounds[1], bound
            other, value = bounds[0]
            if floor[-other] > -value:
                staying.append(nogood)
                continue
            for j in range(2, len(bounds)):
                candidate = bounds[j]
                if floor[candidate[0]] < candidate[1]:
                    bounds[1], bounds[j] = candidate, bound
                    self.watching[candidate].append(nogood)
                    break
            else:
                if floor[other] >= value:
                    staying += watchers[i:]
                    return nogood
                staying.append(nogood)
                self._raise(-other, 1 - value, nogood)
        return None

    def _nested_nogood(self, lower: int, bound: Bound) -> Nogood:
        """The nogood by which `lower`, nested below the element of `bound`, forces that bound."""
        higher, value = bound
        if lower < 0:
            # The same nogood, read from its other bound.
            lower, higher, value = -higher, -lower, 2 - value
        key = (lower, (higher, value))
        if key not in self._nested:
            bounds = [(lower, value - 1), (-higher, 1 - value)]
            telling = [bound for bound in bounds if bound[1] > self.least(bound[0])]
            self._nested[key] = Nogood(telling, cycles=[(1, (lower, -higher))])
        return self._nested[key]

    def least(self, signed: int) -> int:
        """The floor that says nothing."""
        return 0 if signed > 0 else 1 - self.classes

    def decided(self, bound: Bound) -> bool:
        return self.steps[self.since[bound]].reason is None

    def reason(self, bound: Bound) -> Nogood:
        """The nogood that forced a bound which holds."""
        reason = self.steps[self.since[bound]].reason
        if reason is None:
            raise ProofError("a decision was taken for a consequence")
        return self._nested_nogood(reason, bound) if isinstance(reason, int) else reason

    def level_of(self, bound: Bound) -> int:
        return self.steps[self.since[bound]].level

    def learn(self, nogood: Nogood) -> None:
        """Go back to the level at which a nogood, latest bound first, rules out that bound."""
        (signed, value), *others = nogood.bounds
        self.backtrack(self.level_of(others[0]) if others else 0)
        if others:
            self.watching[signed, value].append(nogood)
            self.watching[others[0]].append(nogood)
        self._raise(-signed, 1 - value, nogood)
