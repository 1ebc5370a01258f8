"""Closing in on the interval count from both sides, within a number of nodes."""

from collections.abc import Callable, Sequence

from polyhedra.counting.nesting import Nesting
from polyhedra.counting.placing import in_small_integers, place
from polyhedra.counting.proof import CountProof, proof_by_cases, proof_by_chain
from polyhedra.counting.relaxation import Layout
from polyhedra.counting.search import Search
from polyhedra.counting.trail import Nogood
from polyhedra.limits import Limits
from polyhedra.orders.interval_order import Interval

#: Called before each node, with the lower and the upper bound so far.
Watcher = Callable[[int, int], None]

#: One node in this many is held back, to find a good upper bound if the search does not finish.
RESERVE = 10
#: A probe is a search with more lengths than may be needed. It gives up early.
PROBE_NODES_PER_ELEMENT = 2


class Bracket:
    """Invariant: `proof()` shows that `lower` lengths are needed, and `representation` has
    `upper` lengths. They start as the longest nested chain and the canonical representation."""

    def __init__(
        self, intervals: Sequence[Interval], limits: Limits, watcher: Watcher | None = None
    ) -> None:
        self.nesting = Nesting(intervals, limits)
        self.lower = self.nesting.depth
        self.upper = len({right - left for left, right in intervals})
        self.nodes_left = limits.nodes
        self._watcher = watcher
        self._refutation: Nogood | None = None
        self._layout: Layout | None = None
        self.representation = tuple(intervals)

    def close(self) -> None:
        """Try to make the bounds meet."""
        reserve = self.nodes_left // RESERVE
        while self.lower < self.upper and self.nodes_left > reserve:
            self._search(self.lower, self.nodes_left - reserve)
        self._probe(self.upper)

    def decide(self, classes: int) -> None:
        """Try to get both bounds above `classes`, or neither."""
        self._probe(classes)
        if self.lower <= classes < self.upper:
            self._search(classes, self.nodes_left)

    def _probe(self, beyond: int) -> None:
        """Try 1, 2, 4, … lengths above the lower bound, and below `beyond`, until one works."""
        extra = 1
        while self.lower + extra < beyond <= self.upper and self.nodes_left:
            nodes = min(PROBE_NODES_PER_ELEMENT * self.nesting.size, (self.nodes_left + 1) // 2)
            self._search(self.lower + extra, nodes)
            extra *= 2

    def _search(self, classes: int, nodes: int) -> None:
        search = Search(self.nesting, classes)
        for _ in range(nodes):
            if self._watcher:
                self._watcher(self.lower, self.upper)
            self.nodes_left -= 1
            outcome = search.visit()
            if isinstance(outcome, Nogood):
                self.lower, self._refutation = classes + 1, outcome
                return
            if outcome:
                self._accept(outcome)
                return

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
