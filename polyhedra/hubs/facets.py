"""The diagram of the facets: for each block, by whichever of the sweep and the walks ends first."""

from collections.abc import Callable, Iterator
from typing import Any, Literal, NamedTuple

from polyhedra.diagrams.diagram import NO_ROW, Diagram, Nodes
from polyhedra.errors import LimitError
from polyhedra.hubs.attempt import WORK_FOR_AN_EXACT_COUNT, Attempt
from polyhedra.hubs.facet_sweep import FacetSweep
from polyhedra.hubs.graph import Block, blocks_of
from polyhedra.hubs.walks import Walks
from polyhedra.limits import Limits, limit_facets
from polyhedra.orders.interval_order import IntervalOrder

#: The method that suits a block does this much work alone for each point, counting 200 more than
#: there are. From then on it does SHARE times as much as the other.
HEAD_START, SHARE = 500, 4
#: The checker of a diagram holds about this many times the memory of the search.
CHECKER_FACTOR = 4

Purpose = Literal["count", "list", "certify"]


class Facets(NamedTuple):
    diagram: Diagram
    #: The first points of the blocks whose rows are in the sequence of the walks, not the sweep's.
    walked: tuple[int, ...]


def find_facets(order: IntervalOrder, limits: Limits, purpose: Purpose = "count") -> Facets:
    """For a "list" it gives up early on too many rows. To "certify" them, it spares memory."""
    nodes, root, walked = Nodes(), NO_ROW, []
    for block in reversed(blocks_of(order)):
        winner = _race(block, nodes, root, limits, purpose)
        root = winner.root
        if winner.method is Walks:
            walked.append(block.first)
    return Facets(Diagram(nodes, root), tuple(reversed(walked)))


def suits_the_walks(block: Block) -> bool:
    """Whether it is wide and short: its mean width is over 5, and over a fifth of its points."""
    points = block.last - block.first + 1
    spans = sum(b - a for a, b in block.intervals.values())
    return spans > 5 * points and 5 * spans > points * points


class _Runner:
    """A method on a block. Nothing is set up before its first turn."""

    def __init__(
        self, method: type[FacetSweep] | type[Walks], block: Block, nodes: Nodes, rest: int
    ) -> None:
        self.method, self.root = method, rest
        self.work = self.bytes = self.rows_found = 0
        self._block, self._nodes = block, nodes

    def turns(self) -> Iterator[int]:
        """Before each turn, the bytes that it expects to need. They end when `root` is found."""
        tables = self.method.table_bytes(self._block)
        yield tables
        rule: Any = self.method(self._block)
        attempt = Attempt(rule, self._block.widths, self._nodes, self.root)
        for _ in attempt.turns():
            self.work, self.rows_found = attempt.work, attempt.search.rows_found
            self.bytes = tables + attempt.search.bytes
            yield tables + attempt.forecast()
        self.root = attempt.root


def _race(block: Block, nodes: Nodes, rest: int, limits: Limits, purpose: Purpose) -> _Runner:
    sweep, walks = _Runner(FacetSweep, block, nodes, rest), _Runner(Walks, block, nodes, rest)
    favourite, other = (walks, sweep) if suits_the_walks(block) else (sweep, walks)
    running = {runner: runner.turns() for runner in (favourite, other)}
    most_bytes, found = limits.memory * 1_000_000, len(block.intervals)
    head_start = HEAD_START * (len(block.widths) + 200)
    while running:
        is_due = favourite.work <= head_start + SHARE * other.work
        runner = favourite if favourite in running and (is_due or len(running) == 1) else other
        forecast = next(running[runner], None)
        if forecast is None:
            return runner
        found = max(found, runner.rows_found)
        if purpose == "list" and sweep.work + walks.work > WORK_FOR_AN_EXACT_COUNT:
            limit_facets(found, _at_least(found), limits)
        room = most_bytes - nodes.bytes
        if purpose == "certify" and found > limits.rows:
            forecast *= CHECKER_FACTOR
        if forecast > room:
            del running[runner]
        elif len(running) > 1 and sweep.bytes + walks.bytes > room:
            del running[other]
    raise LimitError(
        f"{_at_least(found)} and is too wide, with {max(block.widths.values()):,} intervals "
        "through one point: the sweep and the walks would each need more than "
        f"{limits.memory:,} MB; raise the limit with --max-memory"
    )


def _at_least(rows: int) -> str:
    return f"the order has at least {rows:,} facets"


def find_tours(
    order: IntervalOrder, step_name: Callable[[int], int], most_work: int
) -> Diagram | None:
    """The facets with their steps, in the sequence of their cycles; None if that is more work."""
    nodes, root = Nodes(), NO_ROW
    for block in reversed(blocks_of(order)):
        most_work -= Walks.table_bytes(block) // 100 + len(block.intervals)
        if most_work < 0:
            return None
        attempt = Attempt(Walks(block, step_name), block.widths, nodes, root)
        if any(attempt.work > most_work for _ in attempt.turns()):
            return None
        root = attempt.root
        most_work -= attempt.work
    return Diagram(nodes, root)
