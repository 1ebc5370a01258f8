"""Closing in on the interval count from both sides, within a number of nodes."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple

from polyhedra.counting.nesting import Nesting, longest_chain
from polyhedra.counting.placing import in_small_integers, place
from polyhedra.counting.proof import CountProof, cases_of
from polyhedra.counting.relaxation import Layout
from polyhedra.counting.search import Search
from polyhedra.counting.trail import Nogood
from polyhedra.limits import Limits, whole_limit
from polyhedra.orders.interval_order import Interval

#: Called before each node, with the lower and the upper bound so far. If it returns True, time is
#: short, and a search's first turn gives way to the search for an upper bound.
Watcher = Callable[[int, int], bool]

#: The nodes in a search's first turn, for each element.
FIRST_TURN = 4
#: A pivot takes classes² steps, so start with at most this many times the lower bound.
MOST_EXCESS = 3
#: How many classes an element may move, either way, in a search for an upper bound.
LEEWAY = 2


class _Lower(NamedTuple):
    bound: int
    #: None if the longest chain is the proof.
    refutation: Nogood | None = None


class _Upper(NamedTuple):
    bound: int
    representation: tuple[Interval, ...]
    #: None for the canonical representation.
    layout: Layout | None = None


class Bracket:
    """Invariant: `proof()` shows that `lower` lengths are needed, and `representation` has
    `upper` lengths. They start as the longest nested chain and the canonical representation.

    A bound and its witness change in one assignment. So the invariant holds even if an exception,
    such as Ctrl-C, ends a method at any point. Only O(n log n) work is done before it first holds.
    """

    def __init__(
        self, intervals: Sequence[Interval], limits: Limits, watcher: Watcher | None = None
    ) -> None:
        self._intervals, self._limits, self._watcher = intervals, limits, watcher
        self._chain = longest_chain(intervals)
        self.depth = len(self._chain)
        self._lower = _Lower(self.depth)
        self._upper = _Upper(_distinct_lengths(intervals), tuple(intervals))
        self.nodes_left = whole_limit(limits.nodes)

    @property
    def lower(self) -> int:
        return self._lower.bound

    @property
    def upper(self) -> int:
        return self._upper.bound

    @property
    def representation(self) -> tuple[Interval, ...]:
        return self._upper.representation

    @cached_property
    def nesting(self) -> Nesting:
        return Nesting(self._intervals, self._limits)

    def close(self) -> None:
        """Try to make the bounds meet."""
        while self.lower < self.upper and self.nodes_left:
            self.decide(self.lower)

    def decide(self, classes: int) -> None:
        """Try to get both bounds above `classes`, or neither.

        Most searches end within their first turn. If not, a better upper bound is worth having.
        """
        if not self.lower <= classes < self.upper:
            return
        search = Search(self.nesting, classes) if classes <= MOST_EXCESS * self.lower else None
        first_turn = min(FIRST_TURN * self.nesting.size, (self.nodes_left + 1) // 2)
        if search and self._settle(search, first_turn, gives_way=True):
            return
        self._descend(classes)
        if classes < self.upper:
            self._settle(search or Search(self.nesting, classes), self.nodes_left)

    def _settle(self, search: Search, nodes: int, *, gives_way: bool = False) -> bool:
        outcome = self._run(search, nodes, gives_way=gives_way)
        if isinstance(outcome, Nogood):
            self._lower = _Lower(search.classes + 1, outcome)
        elif outcome:
            self._accept(outcome)
        return outcome is not None

    def _descend(self, goal: int) -> None:
        """Lower the upper bound towards `goal`, in steps that are halved when one fails.

        Each search keeps the elements near their places among the present lengths. That makes it
        quick, but its failure proves nothing.
        """
        step = self.upper - min((goal + self.upper) // 2, MOST_EXCESS * self.lower)
        while step and goal < self.upper and self.nodes_left:
            classes = self.upper - step
            search = Search(self.nesting, classes)
            lengths = [right - left for left, right in self.representation]
            rank = {length: i for i, length in enumerate(sorted(set(lengths)))}
            for x, position in self.nesting.positions().items():
                nearest = rank[lengths[position - 1]] * classes // self.upper
                search.assume(x, nearest - LEEWAY, nearest + LEEWAY)
            outcome = self._run(search, min(self.nesting.size, self.nodes_left), gives_way=False)
            if isinstance(outcome, Layout):
                self._accept(outcome)
                step = min(step, (self.upper - goal + 1) // 2)
            else:
                step //= 2

    def _run(self, search: Search, nodes: int, *, gives_way: bool) -> Layout | Nogood | None:
        for _ in range(nodes):
            hurried = self._watcher and self._watcher(self.lower, self.upper)
            if hurried and gives_way:
                break
            self.nodes_left -= 1
            if outcome := search.visit():
                return outcome
        return None

    def _accept(self, layout: Layout) -> None:
        representation = place(self.nesting, layout)
        self._upper = _Upper(_distinct_lengths(representation), representation, layout)

    def shrink(self) -> None:
        """Make the representation's numbers small. That can only merge lengths."""
        if self._upper.layout:
            self._accept(in_small_integers(self.nesting, self._upper.layout))

    def proof(self) -> CountProof:
        if self._lower.refutation:
            return CountProof(self.lower - 1, cases=cases_of(self.nesting, self._lower.refutation))
        return CountProof(self.depth - 1, chain=self._chain)


def _distinct_lengths(intervals: Sequence[Interval]) -> int:
    return len({right - left for left, right in intervals})
