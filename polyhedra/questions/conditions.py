"""Ranges together with groups of equal lengths. docs/ratio.md has the method."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import gcd

from polyhedra.arguments import as_collection, as_element, refusal
from polyhedra.arithmetic import Exact, clear_denominators, divide, exact
from polyhedra.errors import InputError, ProofError, require
from polyhedra.hubs.graph import HubGraph
from polyhedra.inequality import Inequality, arc_set
from polyhedra.linear.simplex import Basis, Contradiction, Cut, pivot
from polyhedra.orders.interval_order import Representation, lengths_of
from polyhedra.questions.ranges import (
    Obstacle,
    Range,
    as_obstacle,
    best_sides,
    constant_and_terms,
    forbids,
    within_ranges,
)

#: Elements that have one length, in increasing order.
Group = tuple[int, ...]


def as_groups(equal: Iterable[Iterable[int | str]], labels: Sequence[str]) -> list[Group]:
    """Disjoint groups of positions. Those that share an element become one."""
    group_of: dict[int, frozenset[int]] = {}
    for given in as_collection(equal, "equal"):
        if isinstance(given, str) or not isinstance(given, Iterable):
            raise refusal(given, "each item of equal", "a group of elements, as in [(2, 4)]")
        members = [as_element(item, labels) for item in as_collection(given, "a group of equal")]
        if not members:
            raise InputError("a group of equal lengths has no element")
        joined = frozenset(members).union(*{group_of[x] for x in members if x in group_of})
        group_of |= dict.fromkeys(joined, joined)
    return sorted(tuple(sorted(group)) for group in set(group_of.values()))


def clash_in(ranges: Sequence[Range], groups: Sequence[Group]) -> tuple[int, int] | None:
    """Two elements of one group, of which the ranges make the first shorter than the second."""
    for group in groups:
        low, high = _common_range(ranges, group)
        if low is not None and high is not None and high < low:
            shorter = next(x for x in group if ranges[x - 1].high == high)
            return shorter, next(x for x in group if ranges[x - 1].low == low)
    return None


def _common_range(ranges: Sequence[Range], group: Group) -> Range:
    lows = [low for x in group if (low := ranges[x - 1].low) is not None]
    highs = [high for x in group if (high := ranges[x - 1].high) is not None]
    return Range(max(lows, default=None), min(highs, default=None))


@dataclass(frozen=True)
class Conditions:
    """A range for each element, and disjoint groups, in none of which the ranges clash."""

    given: Sequence[Range]
    groups: Sequence[Group] = ()

    @cached_property
    def ranges(self) -> list[Range]:
        """The members of a group have the range that is common to them all."""
        return self.with_groups_in([_common_range(self.given, group) for group in self.groups])

    def with_groups_in(self, common: Iterable[Range]) -> list[Range]:
        ranges = list(self.given)
        for group, shared in zip(self.groups, common, strict=True):
            for x in group:
                ranges[x - 1] = shared
        return ranges

    def times(self, factor: Exact) -> "Conditions":
        def scaled(end: Exact | None) -> Exact | None:
            return None if end is None else exact(end * factor)

        return Conditions([Range(*map(scaled, each)) for each in self.given], self.groups)

    def merged(self, obstacle: Obstacle) -> Obstacle:
        """The inequality with the first element of each group in place of the others."""
        constant, terms = constant_and_terms(obstacle)
        for group in self.groups:
            terms[group[0]] = sum(terms.pop(x, 0) for x in group)
        return as_obstacle(constant, terms, len(self.given))

    def contradict(self, obstacle: Obstacle, any_gap: bool = False) -> bool:
        return forbids(self.merged(obstacle), self.ranges, any_gap)

    def meet(self, graph: HubGraph) -> Representation | Obstacle:
        """A checked representation that meets them, or a sum of cycles that they contradict."""
        if not self.groups:
            return within_ranges(graph, self.given)
        found = _GroupProgram(graph, self).solve()
        if isinstance(found, Obstacle):
            require(self.contradict(found), "a sum of cycles does not forbid the equal lengths")
        else:
            lengths = lengths_of(found)
            are_equal = all(len({lengths[x - 1] for x in group}) == 1 for group in self.groups)
            in_range = all(map(Range.holds, self.given, lengths))
            require(are_equal and in_range, "a representation has the wrong lengths")
        return found


class _GroupProgram:
    """The linear program in the groups' lengths, with cycles as cuts.

    Its unknowns are those lengths times `unit`, which makes every bound whole. One more unknown
    comes last, so that the simplex method minimises it first: their total. With the ties that
    minimising a single length leaves, it would take many times the pivots.
    """

    def __init__(self, graph: HubGraph, conditions: Conditions) -> None:
        self.graph, self.conditions, self.groups = graph, conditions, conditions.groups
        ends = [end for each in conditions.ranges for end in each if end is not None]
        _, self.unit = clear_denominators(ends)
        self.without_groups = conditions.with_groups_in([Range(0, 0)] * len(self.groups))
        #: Every cut so far, with its non-zero coefficients by group.
        self.cuts: list[tuple[Cut, list[tuple[int, int]]]] = []

    def solve(self) -> Representation | Obstacle:
        """It ends, because each pivot raises the vertex, and there are finitely many cuts."""
        floors = [self._keep(self._floor(g)) for g in range(len(self.groups))]
        for g, group in enumerate(self.groups):
            if (high := self.conditions.ranges[group[0] - 1].high) is not None:
                self._keep(self._bound(g, -1, high))
        least = [floor.gaps for floor in floors]
        edges = [[*floor.coefficients, 1] for floor in floors]
        basis = Basis([*least, sum(least)], 1, edges, list(floors))
        while isinstance(found := self._most_violated(basis) or self._try(basis), Cut):
            outcome = pivot(basis, found)
            if not isinstance(outcome, Basis):
                return self._sum_of(outcome)
            basis = outcome
        return found

    def _keep(self, cut: Cut) -> Cut:
        self.cuts.append((cut, [(g, c) for g, c in enumerate(cut.coefficients) if c]))
        return cut

    def _floor(self, g: int) -> Cut:
        """A group is no shorter than its range allows, nor than a member's inner arc does."""
        longest = max(self.groups[g], key=lambda x: self.graph.apex[x - 1])
        low, canonical = self.conditions.ranges[longest - 1].low, self.graph.apex[longest - 1]
        if low is not None and low >= canonical:
            return self._bound(g, 1, low)
        return self._bound(g, 1, canonical)._replace(cycle=[longest])

    def _bound(self, g: int, sign: int, length: Exact) -> Cut:
        coefficients = [0] * len(self.groups)
        coefficients[g] = sign
        return Cut(coefficients, int(sign * length * self.unit), ())

    def _most_violated(self, basis: Basis) -> Cut | None:
        lengths, scale, _, _ = basis
        worst, greatest = None, 0
        for cut, terms in self.cuts:
            shortfall = cut.gaps * scale
            for g, amount in terms:
                shortfall -= amount * lengths[g]
            if shortfall > greatest:
                worst, greatest = cut, shortfall
        return worst

    def _try(self, basis: Basis) -> Representation | Cut:
        """A representation with the lengths of this vertex, or a new cut that they violate."""
        lengths = [divide(length, basis.scale * self.unit) for length in basis.lengths[:-1]]
        fixed = self.conditions.with_groups_in(map(Range, lengths, lengths))
        found = within_ranges(self.graph, fixed)
        return self._keep(self._cut(found)) if isinstance(found, Inequality) else found

    def _cut(self, cycle: Inequality) -> Cut:
        """What a cycle asks of the groups, if all the other lengths are at their best."""
        sides = best_sides(cycle, self.without_groups)
        if sides is None:
            raise ProofError("a cycle was taken to forbid lengths that have no bound")
        (left, right), arcs = sides, arc_set(cycle)
        coefficients = [sum((x in arcs) - (-x in arcs) for x in group) for group in self.groups]
        return Cut(coefficients, int((left - right) * self.unit), list(arcs))

    def _sum_of(self, contradiction: Contradiction) -> Obstacle:
        """Each cycle is tight at the apex, and so is the sum."""
        total: Counter[int] = Counter()
        for times, cut in contradiction:
            for arc in cut.cycle:
                total[abs(arc)] += times if arc > 0 else -times
        common = gcd(*total.values())
        terms = {x: amount // common for x, amount in total.items() if amount}
        gaps = sum(amount * self.graph.apex[x - 1] for x, amount in terms.items())
        return as_obstacle(gaps, terms, len(self.graph.order))
