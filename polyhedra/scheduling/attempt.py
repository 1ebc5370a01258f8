"""One rule on one block, taken a turn at a time, with a forecast of what it will need."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import chain, count, takewhile
from typing import Any, NamedTuple, Protocol

from polyhedra.diagrams.diagram import Diagram, Nodes
from polyhedra.diagrams.search import Beam, Rule, Search
from polyhedra.hubs.graph import Block, HubGraph
from polyhedra.hubs.walks import Walks

#: Less work than this says too little about the rest, and takes about a second.
WORK_FOR_A_FORECAST = 500_000
#: On random dense orders each point costs the walks 1.6 to 2 times the one before, for ten points
#: and more. The forecast is milder.
GROWTH, GROWING_POINTS = Fraction(3, 2), 10
#: Filling in this much of a rule's tables is a unit of work.
TABLE_BYTES_PER_WORK = 200
#: Each beam is so many times as wide as the last, so that all before it add a third to its cost.
WIDENING = 4
#: The narrowest beams say little about the wider ones, so a scout may spend this much on trust.
WORK_ON_TRUST = 10_000
#: The trails seldom need more than this for a row, so a scout that does is no help.
WORK_FOR_A_ROW = 50


class LineRule(Rule[Any], Protocol):
    """A rule that finds the rows of a block by their highest point, from left to right."""

    #: What it has done so far. The unit is a simple state of the sweep for facets.
    work: int

    def __init__(self, graph: HubGraph, block: Block) -> None: ...

    @property
    def roots(self) -> Iterable[Any]: ...

    @staticmethod
    def table_bytes(block: Block) -> int: ...

    def point(self, state: Any) -> int: ...


class Pause(NamedTuple):
    rule: LineRule
    search: Search[Any]
    rows: int
    point: int | None  # None at the end
    #: For a scout, how many of its beams have ended.
    beams: int = 0


Pauses = Iterator[Pause]


class Attempt:
    """Its rows come before those of `rest`. Nothing is set up before its first turn."""

    def __init__(self, rule: type[LineRule], graph: HubGraph, block: Block, rest: Diagram) -> None:
        self.rule, self._block = rule, block
        #: The bytes that it holds, and those of all states that it has met.
        self.bytes = self._met = self._tables = rule.table_bytes(block)
        #: Its `rows` leave out those of `rest`.
        self.work, self.rows = self._tables // TABLE_BYTES_PER_WORK, 0
        self.arcs = 0  # that the walks have followed
        #: `work` and `_met`, as they were when it passed each point.
        self._passed: list[tuple[int, int]] = []
        self._pauses = self._run(rule, graph, block, rest)
        self.diagram: Diagram | None = None

    @staticmethod
    def _run(kind: type[LineRule], graph: HubGraph, block: Block, rest: Diagram) -> Pauses:
        """It must not refer to the attempt: a cycle would keep a dropped one's states in memory."""
        rule = kind(graph, block)
        search = Search(rule, rest.nodes, rest.root)
        for root in rule.roots:
            for state in search.explore(root):
                yield Pause(rule, search, search.rows - rest.count, rule.point(state))
        yield Pause(rule, search, search.rows - rest.count, None)

    def take_turn(self) -> int:
        """Returns the work done. After the last turn it has its `diagram`."""
        return self._account_for(next(self._pauses))

    def _account_for(self, pause: Pause) -> int:
        rule, search, rows, point, _ = pause
        work, rule.work = rule.work, 0
        self.work, self.rows = self.work + work, max(self.rows, rows)
        self.arcs = rule.followed if isinstance(rule, Walks) else 0
        self.bytes = self._tables + search.bytes
        self._met = self._tables + (search.states + search.waiting) * rule.state_bytes
        if point is None:
            self.diagram = Diagram(search.nodes, search.root)
        else:
            self._passed += [(self.work, self._met)] * (point - self._block.first - self.points)
        return work

    @property
    def points(self) -> int:
        """How many it has passed."""
        return len(self._passed)

    def work_to_pass(self, point: int) -> int:
        """Or all its work so far, if it has yet to pass that point of the block."""
        return self._passed[point][0] if point < self.points else self.work

    def forecast(self, is_sweep: bool) -> int:
        """The bytes of all states that it has met, and will meet at the wide points just ahead."""
        if self.work < WORK_FOR_A_FORECAST or self.points < 3:
            return self._met
        here, *ahead = list(self._block.widths.values())[self.points :]
        if is_sweep:  # its cost follows the width; half its mean so far allows for chance
            points = len(list(takewhile(here.__le__, ahead)))
            return self._met + points * self._met // (2 * self.points)
        # Each point costs what the last three did, and more if those doubled the whole.
        points = len(list(takewhile((here // 2).__le__, ahead)))
        recent = self._met - self._passed[-3][1]
        growth = GROWTH if 2 * recent >= self._met else 1
        growing = min(points, GROWING_POINTS)
        times = sum(growth**i for i in range(1, growing + 1)) + (points - growing) * growth**growing
        return self._met + times * recent // 3


class Scout(Attempt):
    """A rule in ever wider beams, at the end of the block. It never gives a diagram, but soon
    shows that a long system is long."""

    #: When its latest beam had ended; and its rows before that beam.
    _beams = _rows_then = _work_then = _rows_before = 0

    @staticmethod
    def _run(kind: type[LineRule], graph: HubGraph, block: Block, rest: Diagram) -> Pauses:
        rule: Any = kind(graph, block)
        *_, last_root = rule.roots
        for widenings in count():
            beam, root = Beam(WIDENING**widenings, rule.openness), last_root
            while rule.point(root) < block.last - beam.width:
                (_, root), *_ = rule.moves(root)  # a sweep takes no arc until it is near the end
            search = Search(rule, Nodes(), beam=beam)
            for _ in chain(search.explore(root), [root]):
                yield Pause(rule, search, search.rows, block.first, widenings)

    def _account_for(self, pause: Pause) -> int:
        if pause.beams > self._beams:
            self._beams, self._rows_before = pause.beams, self._rows_then
            self._rows_then, self._work_then = self.rows, self.work
        return super()._account_for(pause)

    def does_well(self, rivals: list[Attempt]) -> bool:
        """Whether its last beam doubled its rows cheaply, and more cheaply than these find them."""
        # A beam that costs more than was to be expected counts against it before it ends.
        work = max(self._work_then, self.work // WIDENING)
        return work < WORK_ON_TRUST or (
            self._rows_then >= max(2 * self._rows_before, work // WORK_FOR_A_ROW)
            and all(self._rows_then * rival.work > rival.rows * work for rival in rivals)
        )
