"""The diagram of the facets or of the cycle inequalities: on each block, two rules in turns.

Cost: after the head start, at most about SHARE + 1 times the work of the better rule, and little
more than that rule's own once it leads. This is an algorithm portfolio (Gomes and Selman,
Artificial Intelligence 126, 2001). Every choice is made by counts.
"""

from collections.abc import Iterator
from typing import NamedTuple

from polyhedra.diagrams.diagram import NO_ROW, Diagram, Nodes
from polyhedra.display.markup import grouped
from polyhedra.errors import GaveUp, LimitError
from polyhedra.hubs.facet_sweep import FacetSweep
from polyhedra.hubs.graph import Block, HubGraph, blocks_of
from polyhedra.hubs.inequality_sweep import InequalitySweep
from polyhedra.hubs.packing import most_listed
from polyhedra.hubs.trails import Trails
from polyhedra.hubs.walks import Walks
from polyhedra.limits import Limits, most_bytes
from polyhedra.scheduling.attempt import Attempt, LineRule, Scout

#: The leader works so many times as much as the other rule, and as the scout.
SHARE, SCOUT_SHARE = 5, 25
#: A diagram's checker meets all the states again, and a sample can take its place. So a search for
#: one counts each state fourfold, or else each arc that the walks follow as a state of so many
#: bytes. That ends it after about 15 s. With more, it would refuse what a release has certified.
CHECKER_FACTOR, ARC_BYTES = 4, 280
#: The trails pay for each row, as a list does but a count need not. So in a count they yield the
#: lead to a hopeful sweep once there are more rows than they find in about half a second.
ROWS_TO_COUNT_SINGLY = 4_000


class Kind(NamedTuple):
    """What is searched for, and the two rules that find it."""

    rows: str
    sweep: type[LineRule]
    walks: type[LineRule]
    #: The work that one rule does alone at first: for any block, and more for each of its points.
    head_start: int
    for_each_point: int


#: The winner fixes the sequence of a diagram's rows, and so the rows that a seed draws. With this
#: head start, of about half a second, most winners follow from the shape of the block alone.
FACETS = Kind("facets", FacetSweep, Walks, 150_000, 750)
#: This one is just enough for a small block to end before anything else is set up.
INEQUALITIES = Kind("cycle inequalities", InequalitySweep, Trails, 25_000, 0)


class Found(NamedTuple):
    diagram: Diagram
    #: The first points of the blocks on which the walks or the trails won, and not the sweep.
    walked: tuple[int, ...]


def is_wide(block: Block) -> bool:
    """Whether its mean width is over 5, and over a fifth of its points. The walks suit those."""
    points = len(block.widths)
    spans = sum(b - a for a, b in block.intervals.values())
    return spans > 5 * points and 5 * spans > points * points


class Scheduler:
    """A system that may still fit a list is given up only when memory really runs out.

    A rule is hopeful while all the states that it has met, and is forecast to meet, are within the
    limit. Most are freed on the way, so this bounds its time rather than its peak.
    If it is not, it runs only as the leader, and is dropped once the system is known to be too
    long to list. A scout tries to show that, then or if the caller `wants_a_bound` early.
    """

    def __init__(
        self,
        graph: HubGraph,
        kind: Kind,
        limits: Limits,
        certifies: bool = False,
        wants_a_bound: bool = False,
        only_counts: bool = False,
    ) -> None:
        self._graph, self._kind, self._limits = graph, kind, limits
        self._certifies, self._wants_a_bound = certifies, wants_a_bound
        self._prefers_the_sweep = only_counts and kind is INEQUALITIES
        self._most_listed = most_listed(graph.order, limits)
        #: The rows that are known to exist, and the work done.
        self.rows = self.work = 0
        #: For the blocks that are done, from right to left.
        self.found = Found(Diagram(Nodes(), NO_ROW), ())

    @property
    def finding(self) -> str:
        return f"the order has at least {grouped(self.rows)} {self._kind.rows}"

    def turns(self) -> Iterator[None]:
        """Pauses after each turn but a block's last. Raises `GaveUp` if no rule is left."""
        for block in reversed(blocks_of(self._graph.order)):
            yield from self._race(block)

    def _race(self, block: Block) -> Iterator[None]:
        kind, (rest, walked) = self._kind, self.found
        rivals = [Attempt(rule, self._graph, block, rest) for rule in (kind.sweep, kind.walks)]
        if kind is FACETS and is_wide(block):
            rivals.reverse()
        scout: Scout | None = Scout(rivals[0].rule, self._graph, block, rest)
        head_start = self.work + kind.head_start + kind.for_each_point * len(block.widths)
        self.rows, by_forecast = rest.count + len(block.intervals), False
        while rivals:
            room = most_bytes(self._limits) - rest.nodes.bytes
            is_long = self.rows > self._most_listed
            if scout and (is_long or SHARE * scout.bytes > room):
                scout = None
            if sum(rival.bytes for rival in (*rivals, scout) if rival) > room:
                rivals.remove(max(rivals, key=lambda rival: rival.bytes))
                continue
            hopeful = [rival for rival in rivals if self._needs(rival) <= room]
            if is_long and hopeful != rivals:
                rivals, by_forecast = hopeful, True
                continue
            attempt = rivals[0]
            if self.work >= head_start:
                attempt = self._due(rivals, hopeful, scout)
            try:
                self.work += attempt.take_turn()
            except LimitError:  # a single state was too large
                rivals = [rival for rival in rivals if rival is not attempt]
                scout = None if scout is attempt else scout
            if attempt.diagram:
                first = (block.first,) if attempt.rule is kind.walks else ()
                self.found = Found(attempt.diagram, first + walked)
                return
            self.rows = max(self.rows, rest.count + attempt.rows)
            yield
        limit = f"the {self._limits.memory:,} MB of --max-memory"
        cause = f"the searches would need more than {limit}"
        if by_forecast:
            cause = f"by a forecast, the searches would meet more states than {limit} allow"
        raise GaveUp(
            f"{self.finding} and is too wide, with {max(block.widths.values()):,} intervals "
            f"through one point: {cause}",
            self.rows,
        )

    def _needs(self, rival: Attempt) -> int:
        states = rival.forecast(rival.rule is self._kind.sweep)
        return max(CHECKER_FACTOR * states, ARC_BYTES * rival.arcs) if self._certifies else states

    def _due(self, rivals: list[Attempt], hopeful: list[Attempt], scout: Scout | None) -> Attempt:
        """The leader is the rule that needed less work for the stretch that both have reached."""
        point = min(rival.points for rival in rivals)
        leader = min(rivals, key=lambda rival: rival.work_to_pass(point))
        if self._prefers_the_sweep and self.rows > ROWS_TO_COUNT_SINGLY:
            leader = next((rival for rival in hopeful if rival.rule is self._kind.sweep), leader)
        running = [rival for rival in rivals if rival is leader or rival in hopeful]
        if scout and (self._wants_a_bound or leader not in hopeful):
            if scout.does_well(rivals):
                leader, running = scout, [scout, *running]
            elif SCOUT_SHARE * scout.work < leader.work:
                return scout
        return min(running, key=lambda rival: rival.work * (1 if rival is leader else SHARE))
