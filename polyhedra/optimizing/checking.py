"""The check of an answer, by arithmetic on the canonical intervals. It trusts no solver."""

from bisect import bisect_left
from collections.abc import Sequence

from polyhedra.arithmetic import Exact, dot
from polyhedra.errors import require
from polyhedra.inequality import Inequality, LinearInequality, add_up
from polyhedra.optimizing.objectives import Distance, Linear, Objective
from polyhedra.optimizing.optimum import Optimum, bound_above, bound_below
from polyhedra.orders.interval_order import IntervalOrder, lengths_of, represents
from polyhedra.questions.ranges import Range, forbids


def check_optimum(
    order: IntervalOrder, objective: Objective, ranges: Sequence[Range], answer: Optimum
) -> None:
    """Raise `ProofError` unless the witnesses establish the verdict."""
    if answer.verdict == "infeasible":
        violated = answer.violated
        require(
            violated is not None
            and _valid_sum(order, ranges, answer) == add_up([(1, violated)], len(order))
            and forbids(violated, ranges),
            "the sum does not contradict the ranges",
        )
        return
    require(represents(order, answer.representation), "the intervals do not represent the order")
    require(all(map(Range.holds, ranges, answer.lengths)), "a length is outside its range")
    if answer.verdict == "unbounded":
        _check_ray(order, objective, ranges, answer)
        return
    require(objective.value(answer.lengths) == answer.value, "the intervals have another value")
    best = _best_value(objective, _valid_sum(order, ranges, answer))
    require(best == answer.value, "the sum does not show that nothing is better")


def _valid_sum(order: IntervalOrder, ranges: Sequence[Range], answer: Optimum) -> LinearInequality:
    """An inequality that holds for every representation within the ranges."""
    require(all(k > 0 for k, _ in answer.sum), "a multiplier is not positive")
    facets = _Facets(order)
    require(all(facet in facets for _, facet in answer.facets), "a term of the sum is no facet")
    given = {bound_below(x, low) for x, (low, _) in enumerate(ranges, 1) if low is not None}
    given |= {bound_above(x, high) for x, (_, high) in enumerate(ranges, 1) if high is not None}
    require(all(bound in given for _, bound in answer.bounds), "a bound of the sum was not given")
    return add_up(answer.sum, len(order))


def _best_value(objective: Objective, valid: LinearInequality) -> Exact | None:
    """The value that no lengths with this inequality can beat, if it is of the kind to show one."""
    if isinstance(objective, Linear):
        if valid.coefficients != objective.gradient:
            return None
        return objective.constant + (-valid.constant if objective.is_maximized else valid.constant)
    return _violation(objective, valid)


def _violation(distance: Distance, valid: LinearInequality) -> Exact | None:
    """With coefficients from −1 to 1, a change of the lengths mends no more than its own size."""
    violation = valid.constant
    for coefficient, target in zip(valid.coefficients, distance.targets, strict=True):
        if coefficient:
            best_end = target.high if coefficient > 0 else target.low
            if best_end is None or not -1 <= coefficient <= 1:
                return None
            violation -= coefficient * best_end
    return violation


def _check_ray(
    order: IntervalOrder, objective: Objective, ranges: Sequence[Range], answer: Optimum
) -> None:
    """The polyhedron is a cone at the apex (Fact 1), so one point of it shows a ray."""
    require(represents(order, answer.ray_representation), "the ray has no representation")
    stretched = zip(lengths_of(answer.ray_representation), order.apex, strict=True)
    require(answer.ray == tuple(a - b for a, b in stretched), "the ray has other lengths")
    growing = (high for amount, (_, high) in zip(answer.ray, ranges, strict=True) if amount)
    require(all(high is None for high in growing), "the ray leaves a range")
    improves = isinstance(objective, Linear) and dot(objective.gradient, answer.ray) < 0
    require(improves, "the ray does not improve the objective")


class _Facets:
    """Fact 3: a facet is tight at the apex, and its flow is one simple cycle with no chord.

    The cycle's steps are taken in whole runs, since a wide order has thousands in each.
    """

    def __init__(self, order: IntervalOrder) -> None:
        self.intervals, self.apex = order.intervals, order.apex
        ends = sorted((2 * a - 1, 2 * b) for a, b in order.intervals)
        self.left_steps = [left for left, _ in ends]
        self.right_steps = [right for _, right in ends]

    def __contains__(self, row: Inequality) -> bool:
        elements = row.left + row.right
        if not elements or not all(1 <= x <= len(self.apex) for x in elements):
            return False
        inner, outer = ([self.intervals[x - 1] for x in side] for side in (row.right, row.left))
        if row.gamma != sum(b - a for a, b in inner) - sum(b - a for a, b in outer):
            return False
        arcs = [(2 * b, 2 * a) for a, b in inner] + [(2 * a - 1, 2 * b + 1) for a, b in outer]
        runs = self._runs(arcs)
        return len(set(elements)) == len(elements) and bool(runs) and not self._has_chord(runs)

    def _runs(self, arcs: list[tuple[int, int]]) -> list[tuple[int, int]]:
        """From each arc's head, the steps to the next tail; or none, unless that is one cycle."""
        runs = list(zip(sorted(h for _, h in arcs), sorted(t for t, _ in arcs), strict=True))
        previous = -1
        for head, tail in runs:
            if not previous < head <= tail:
                return []
            previous = tail
        head_of, tail_after = dict(arcs), dict(runs)
        start = runs[0][0]
        head, passed = head_of[tail_after[start]], 1
        while head != start:
            head, passed = head_of[tail_after[head]], passed + 1
        return runs if passed == len(arcs) else []

    def _has_chord(self, runs: list[tuple[int, int]]) -> bool:
        steps: set[int] = set()
        other_ends: list[int] = []
        for head, tail in runs:
            steps.update(range(head, tail))
            first, stop = (bisect_left(self.left_steps, hub) for hub in (head, tail))
            other_ends += self.right_steps[first:stop]
        return not steps.isdisjoint(other_ends)
