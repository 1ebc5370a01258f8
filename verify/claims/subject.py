"""One order under audit, with everything that several claims need computed once."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import combinations
from math import comb
from random import Random
from typing import Literal, TypeVar

from polyhedra.arithmetic import Exact
from polyhedra.errors import LimitError
from polyhedra.inequality import Cycle, Inequality, Row, list_position, normal
from polyhedra.keygraph.circulations import Combination, discordant_cycle, union
from polyhedra.keygraph.graph import Arc, Colour, count_arcs, cycles_by_weight, key_graph
from polyhedra.keygraph.lp_method import all_cycles, lp_rows
from polyhedra.keygraph.two_cycle_loop import halves
from polyhedra.limits import Limits
from polyhedra.linear.cddlib import Projection, project
from polyhedra.linear.combinations import rational_combination
from polyhedra.linear.matrices import Vector
from polyhedra.linear.systems import full_system, matrix_system, slack_zero_system
from polyhedra.orders.ascents import sequence_text, to_ascents
from polyhedra.orders.families import paper_name
from polyhedra.orders.interval_order import IntervalOrder

T = TypeVar("T")

#: A check yields True for each instance that holds, and a counterexample for one that does not.
#: It leaves out those that could not fail, by their size or by the way that they were built.
Instances = Iterator[Literal[True] | str]

MOST_ELEMENTS, MOST_ARCS, MOST_CYCLES, MOST_INEQUALITIES = 40, 150, 20_000, 300
MOST_PAIRS = 400


def holds(condition: object, counterexample: str) -> Literal[True] | str:
    return True if condition else counterexample


@dataclass(frozen=True)
class Pair:
    """Two cycles with the weight `target`, and whether their union holds a discordant cycle."""

    target: Inequality
    first: Cycle
    second: Cycle
    discordant: bool

    def __str__(self) -> str:
        return f"W = ⟨{self.target}⟩, C1 = {self.first}, C2 = {self.second}"


class Subject:
    """Checks read the order through these attributes, so a test can plant a false one."""

    def __init__(self, order: IntervalOrder) -> None:
        self.order = order
        self.size = len(order)
        self.begin("")

    def begin(self, claim: str) -> None:
        """Seed by the order and the claim, so a finding does not depend on what ran before it."""
        self._random = Random(f"{self.order.intervals} {claim}")
        self.sampled = False

    @property
    def random(self) -> Random:
        """The seeded generator. A claim that asks for it is reported as sampled."""
        self.sampled = True
        return self._random

    def some(self, items: Sequence[T], most: int) -> Sequence[T]:
        return items if len(items) <= most else self.random.sample(items, most)

    def subsets(self, items: Sequence[T], size: int, most: int) -> Iterator[Sequence[T]]:
        """All of them, or the distinct ones among `most` draws."""
        if comb(len(items), size) <= most:
            return combinations(items, size)
        drawn = {tuple(sorted(self.random.sample(range(len(items)), size))) for _ in range(most)}
        return ([items[i] for i in indices] for indices in sorted(drawn))

    @cached_property
    def name(self) -> str:
        """The order as the command line takes it."""
        if member := paper_name(self.order):
            return member
        if self.size <= MOST_ELEMENTS and (sequence := to_ascents(self.order)):
            return sequence_text(sequence)
        return f'{{"intervals": {[list(interval) for interval in self.order.intervals]}}}'

    def _require_small(self) -> None:
        if self.size > MOST_ELEMENTS or count_arcs(self.order) > MOST_ARCS:
            raise LimitError(f"over {MOST_ELEMENTS} elements or {MOST_ARCS} arcs")

    @cached_property
    def colours(self) -> dict[Arc, Colour]:
        self._require_small()
        return {(x, y): colour for x, y, colour in key_graph(self.order)}

    @cached_property
    def system(self) -> list[Vector]:
        self._require_small()
        return matrix_system(self.order)

    @cached_property
    def matrix(self) -> list[Vector]:
        """M_P."""
        return [tuple(-value for value in row[1:]) for row in self.system]

    @cached_property
    def projection(self) -> Projection:
        return project(slack_zero_system(self.order), self.size)

    @cached_property
    def full_projection(self) -> Projection:
        return project(full_system(self.order), self.size)

    @cached_property
    def _cycles(self) -> list[Cycle] | None:
        try:
            return all_cycles(self.order, Limits(rows=MOST_CYCLES))
        except LimitError:
            return None

    @cached_property
    def cycles(self) -> list[Cycle]:
        self._require_small()
        if self._cycles is None:
            raise LimitError(f"over {MOST_CYCLES:,} cycles")
        return sorted(self._cycles)

    @cached_property
    def classes(self) -> dict[Inequality, list[Cycle]]:
        return cycles_by_weight(self.order, self.cycles)

    @cached_property
    def weak_list(self) -> list[Inequality]:
        if len(self.classes) > MOST_INEQUALITIES:
            raise LimitError(f"over {MOST_INEQUALITIES:,} cycle inequalities")
        return sorted(self.classes, key=list_position)

    def normals(self, inequalities: Sequence[Inequality]) -> list[Vector]:
        return [normal(inequality, self.size) for inequality in inequalities]

    @cached_property
    def rows(self) -> list[Row]:
        return list(lp_rows(self.order, (self.classes[w][0] for w in self.weak_list)))

    @cached_property
    def kept(self) -> list[Inequality]:
        return [row.inequality for row in self.rows if not row.sum]

    @cached_property
    def redundant(self) -> dict[Inequality, Combination]:
        """The paper's definition: an LP's combination of all other rows, large ones first."""
        found = {}
        inequalities = self.weak_list[::-1]
        normals = self.normals(inequalities)
        for i, target in enumerate(inequalities):
            others = inequalities[:i] + inequalities[i + 1 :]
            if multipliers := rational_combination(normals[i], normals[:i] + normals[i + 1 :]):
                found[target] = tuple(
                    (k, self.classes[others[j]][0]) for j, k in multipliers.items()
                )
        return dict(reversed(found.items()))

    @cached_property
    def _pairs(self) -> tuple[list[Pair], bool]:
        random = Random(f"{self.order.intervals} pairs")
        classes = [cycles for cycles in self.classes.items() if len(cycles[1]) > 1]
        sampled = sum(comb(len(cycles), 2) for _, cycles in classes) > MOST_PAIRS
        chosen = []
        for target, cycles in classes:
            share = MOST_PAIRS // len(classes) + 1
            if sampled and comb(len(cycles), 2) > share:
                drawn = {tuple(sorted(random.sample(cycles, 2))) for _ in range(share)}
                chosen += [(target, first, second) for first, second in sorted(drawn)]
            else:
                chosen += [(target, first, second) for first, second in combinations(cycles, 2)]
        return [Pair(w, a, b, self.discordant(w, a, b)) for w, a, b in chosen], sampled

    def pairs(self) -> list[Pair]:
        pairs, sampled = self._pairs
        self.sampled |= sampled
        return pairs

    def discordant(self, target: Inequality, *cycles: Cycle) -> bool:
        return discordant_cycle(self.order, union(*cycles), target) is not None

    def mixtures(self) -> Iterator[tuple[Inequality, Combination]]:
        """Circulations with a cycle inequality as weight, a concordant and a discordant cycle."""
        for target in self.some(list(self.redundant), 60):
            share = Fraction(self.random.randint(1, 6), 7)
            rest: list[tuple[Exact, Cycle]] = [
                (k * (1 - share), c) for k, c in self.redundant[target]
            ]
            yield target, ((share, self.random.choice(self.classes[target])), *rest)
        for pair in self.some([pair for pair in self.pairs() if pair.discordant], 60):
            yield pair.target, halves(pair.first, pair.second)


def combination_text(combination: Combination) -> str:
    return " + ".join(f"{amount} × {cycle}" for amount, cycle in combination)
