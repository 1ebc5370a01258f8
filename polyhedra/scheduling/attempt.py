"""One rule on one block, taken a turn at a time."""

from collections.abc import Iterable, Iterator
from itertools import chain, count
from typing import Any, NamedTuple, Protocol

from polyhedra.diagrams.diagram import Diagram, Nodes
from polyhedra.diagrams.search import Beam, Rule, Search
from polyhedra.hubs.graph import Block, HubGraph
from polyhedra.hubs.growth import Growth

#: About a second's work. Less says too little for a forecast, and is too soon for a refusal.
PATIENCE = 500_000
#: Filling in this much of a rule's tables is a unit of work.
TABLE_BYTES_PER_WORK = 200
#: Each beam is so many times as wide as the last, so that all before it add a third to its cost.
WIDENING = 4


class LineRule(Rule[Any], Protocol):
    """A rule that finds the rows of a block by their highest point, from left to right."""

    #: What it has done so far. The unit is a simple state of the sweep for facets.
    work: int
    #: The arcs that the checker of its diagram would follow between the states.
    followed: int

    def __init__(self, graph: HubGraph, block: Block) -> None: ...

    @property
    def roots(self) -> Iterable[Any]: ...

    @staticmethod
    def table_bytes(block: Block) -> int: ...

    @property
    def forecast(self) -> Growth: ...

    def point(self, state: Any) -> int: ...


class Pause(NamedTuple):
    rule: LineRule
    search: Search[Any]
    point: int | None  # None at the end


class Attempt:
    """Nothing is set up before its first turn, but the tables count from the start."""

    def __init__(self, rule: type[LineRule], graph: HubGraph, block: Block) -> None:
        self.rule, self._first, self._widths = rule, block.first, list(block.widths.values())
        self._tables = rule.table_bytes(block)
        #: The bytes that it holds, and those of its nodes among them.
        self.bytes, self.node_bytes = self._tables, 0
        #: The bytes of all states that it has met, and is forecast to meet. Most are freed again.
        self.forecast = self._tables
        self.work, self.rows, self.followed = self._tables // TABLE_BYTES_PER_WORK, 0, 0
        self._reported = 0
        #: Its work, and the bytes of all states that it had met, when it passed each point.
        self._work_at: list[int] = []
        self._met_at: list[int] = []
        self._pauses = self._run(rule, graph, block)
        self.diagram: Diagram | None = None

    @staticmethod
    def _run(kind: type[LineRule], graph: HubGraph, block: Block) -> Iterator[Pause]:
        """It must not refer to the attempt: a cycle would keep a dropped one's states in memory."""
        rule = kind(graph, block)
        search = Search(rule, Nodes())
        for root in rule.roots:
            for state in search.explore(root):
                yield Pause(rule, search, rule.point(state))
        yield Pause(rule, search, None)

    def take_turn(self) -> int:
        """Returns the work done. After the last turn it has its `diagram`."""
        rule, search, point = next(self._pauses)
        self.work = self._tables // TABLE_BYTES_PER_WORK + rule.work
        self.rows, self.followed = max(self.rows, search.rows), rule.followed
        self.node_bytes = search.nodes.bytes
        self.bytes = self._tables + search.bytes + self.node_bytes
        if point is None:
            self.diagram = Diagram(search.nodes, search.root)
        else:
            met = self._tables + (search.states + search.waiting) * rule.state_bytes
            self._reach(point, met, rule.forecast)
        done, self._reported = self.work - self._reported, self.work
        return done

    def stop(self) -> None:
        """Frees its states. Its figures stay."""
        self._pauses = iter(())

    def _reach(self, point: int, met: int, growth: Growth) -> None:
        newly_passed = point - self._first - self.points
        self._work_at += [self.work] * newly_passed
        self._met_at += [met] * newly_passed
        self.forecast = met
        if self.work >= PATIENCE and 3 <= self.points < len(self._widths):
            self.forecast += growth(self._met_at, met, self._widths[self.points :])

    @property
    def points(self) -> int:
        """How many it has passed."""
        return len(self._work_at)

    def work_to_pass(self, point: int) -> int:
        """Or all its work so far, if it has yet to pass that point of the block."""
        return self._work_at[point] if point < self.points else self.work


class Scout(Attempt):
    """A rule in ever wider beams, at the end of the block. It never gives a diagram, but soon
    shows that a long system is long."""

    @staticmethod
    def _run(kind: type[LineRule], graph: HubGraph, block: Block) -> Iterator[Pause]:
        rule: Any = kind(graph, block)
        *_, last_root = rule.roots
        for widenings in count():
            beam, root = Beam(WIDENING**widenings, rule.openness), last_root
            while rule.point(root) < block.last - beam.width:
                (_, root), *_ = rule.moves(root)  # a sweep takes no arc until it is near the end
            search = Search(rule, Nodes(), beam=beam)
            for _ in chain(search.explore(root), [root]):
                yield Pause(rule, search, block.first)

    def is_ahead_of(self, rivals: list[Attempt]) -> bool:
        """Whether it has found more rows for its work than any of them."""
        return all(self.rows * rival.work > rival.rows * self.work for rival in rivals)
