"""Closing in on the interval count from both sides, within a number of nodes."""

from collections.abc import Callable, Sequence

from polyhedra.counting.nesting import Nesting
from polyhedra.counting.placing import in_small_integers, place
from polyhedra.counting.proof import CountProof, proof_by_cases, proof_by_chain
from polyhedra.counting.relaxation import Layout
from polyhedra.counting.search import Search
from polyhedra.counting.trail import Nogood
from polyhedra.limits import Limits, whole_limit
from polyhedra.orders.interval_order import Interval

#: Called before each node, with the lower and the upper bound so far.
Watcher = Callable[[int, int], None]

#: The nodes in a search's first turn, for each element.
FIRST_TURN = 4
#: A pivot takes classes² steps, so start with at most this many times the lower bound.
MOST_EXCESS = 3
#: How many classes an element may move, either way, in a search for an upper bound.
LEEWAY = 2


class Bracket:
    """Invariant: `proof()` shows that `lower` lengths are needed, and `representation` has
    `upper` lengths. They start as the longest nested chain and the canonical representation."""

    def __init__(
        self, intervals: Sequence[Interval], limits: Limits, watcher: Watcher | None = None
    ) -> None:
        self.nesting = Nesting(intervals, limits)
        self.lower = self.nesting.depth
        self.upper = len({right - left for left, right in intervals})
        self.nodes_left = whole_limit(limits.nodes)
        self._watcher = watcher
        self._refutation: Nogood | None = None
        self._layout: Layout | None = None
        self.representation = tuple(intervals)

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
        if search and self._settle(search, first_turn):
            return
        self._descend(classes)
        if classes < self.upper:
            self._settle(search or Search(self.nesting, classes), self.nodes_left)

    def _settle(self, search: Search, nodes: int) -> bool:
        outcome = self._run(search, nodes)
        if isinstance(outcome, Nogood):
            self.lower, self._refutation = search.classes + 1, outcome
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
            outcome = self._run(search, min(self.nesting.size, self.nodes_left))
            if isinstance(outcome, Layout):
                self._accept(outcome)
                step = min(step, (self.upper - goal + 1) // 2)
            else:
                step //= 2

    def _run(self, search: Search, nodes: int) -> Layout | Nogood | None:
        for _ in range(nodes):
            if self._watcher:
                self._watcher(self.lower, self.upper)
            self.nodes_left -= 1
            if outcome := search.visit():
                return outcome
        return None

    def _accept(self, layout: Layout) -> None:
        self._layout = layout
        self.representation = place(self.nesting, layout)
        self.upper = len({right - left for left, right in self.representation})

    def shrink(self) -> None:
        """Make the representation's numbers small. That can only merge lengths."""
        if self._layout:
            self._accept(in_small_integers(self.nesting, self._layout))

    def proof(self) -> CountProof:
        if self._refutation:
            return proof_by_cases(self.nesting, self.lower - 1, self._refutation)
        return proof_by_chain(self.nesting)
