"""The diagram of the facets or of the cycle inequalities: on each block, two rules in fair turns.

Cost: on a block, at most 2 SHARE + 1 times the work of the better rule, plus the head start and
two turns; docs/mathematics.md proves this. It is an algorithm portfolio (Gomes and Selman,
Artificial Intelligence 126, 2001). Every choice is made by counts.
"""

from collections.abc import Iterator
from typing import NamedTuple

from polyhedra.diagrams.diagram import NO_ROW, Diagram, Nodes
from polyhedra.display.markup import grouped
from polyhedra.errors import GaveUp, LimitError
from polyhedra.hubs.graph import Block, HubGraph, blocks_of
from polyhedra.hubs.packing import most_listed
from polyhedra.limits import Limits, most_bytes
from polyhedra.scheduling.attempt import PATIENCE, Attempt, Scout
from polyhedra.scheduling.policy import Policy
from polyhedra.scheduling.watching import announce

#: The leader works so many times as much as the other rule.
SHARE = 5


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
    """Forecasts choose who leads, but only memory takes a rule's turns away.

    A rule is hopeful while all the states that it has met, and is forecast to meet, are within the
    limit. Most are freed on the way, so this bounds its time rather than its peak. The search is
    hopeless if no rule is hopeful, and the system is known to be too long to list.
    """

    def __init__(
        self, graph: HubGraph, policy: Policy, limits: Limits, room: int | None = None
    ) -> None:
        """It may hold `room` bytes, or else all that the limits allow."""
        self._room = most_bytes(limits) if room is None else room
        self._graph, self._policy, self._limits = graph, policy, limits
        self._most_listed = most_listed(graph.order, limits)
        #: The rows that are known to exist, and the work done.
        self.rows = self.work = 0
        #: For the blocks that are done, from right to left.
        self.found = Found(Diagram(Nodes(), NO_ROW), ())
        self._width = 0  # of the present block

    @property
    def finding(self) -> str:
        return f"the order has at least {grouped(self.rows)} {self._policy.rows}"

    def refusal(self, *, by_forecast: bool) -> GaveUp:
        limit = f"the {self._limits.memory:,} MB of --max-memory"
        cause = f"the searches would need more than {limit}"
        if by_forecast:
            cause = f"by a forecast, the searches would meet more states than {limit} allow"
        shape = f"is too wide, with {self._width:,} intervals through one point"
        return GaveUp(f"{self.finding} and {shape}: {cause}", self.rows)

    def turns(self) -> Iterator[bool]:
        """Before each turn, whether the search is hopeless. Raises `GaveUp` if no rule is left."""
        for block in reversed(blocks_of(self._graph.order)):
            self._width = max(block.widths.values())
            self._know(len(block.intervals))
            yield from self._race(block)

    def _race(self, block: Block) -> Iterator[bool]:
        policy, room = self._policy, self._room - self.found.diagram.nodes.bytes
        rivals = [Attempt(rule, self._graph, block) for rule in (policy.sweep, policy.walks)]
        if policy.walks_start_if_wide and is_wide(block):
            rivals.reverse()
        scout: Scout | None = Scout(rivals[0].rule, self._graph, block)
        head_start = policy.head_start + policy.for_each_point * len(block.widths)
        #: One that would fit alone, but not beside its rival. It starts again if that fails.
        crowded_out: list[Attempt] = []
        while True:
            is_long, held = self.rows > self._most_listed, sum(rival.bytes for rival in rivals)
            if scout and (is_long or scout.bytes > min(room // SHARE, room - held)):
                scout = None
            if rivals and held > room:
                *rivals, largest = sorted(rivals, key=lambda rival: rival.bytes)
                largest.stop()
                crowded_out += [largest] if largest.bytes <= room else []
                continue
            is_hopeless = is_long and not self._hopeful(rivals, room)
            if crowded_out and (not rivals or (is_hopeless and self._hopeful(crowded_out, room))):
                rivals = [Attempt(crowded_out.pop().rule, self._graph, block)]
                continue
            if not rivals:
                raise self.refusal(by_forecast=False)
            yield is_hopeless
            attempt = rivals[0] if rivals[0].work < head_start else self._due(rivals, scout, room)
            try:
                self.work += attempt.take_turn()
            except LimitError:  # a single state was too large
                rivals = [rival for rival in rivals if rival is not attempt]
                scout = None if scout is attempt else scout
            self._know(attempt.rows)
            if attempt.diagram:
                rest, walked = self.found
                first = (block.first,) if attempt.rule is policy.walks else ()
                self.found = Found(attempt.diagram.before(rest), first + walked)
                return
            del attempt  # if it is dropped, its states are freed at once

    def _know(self, rows_of_the_block: int) -> None:
        self.rows = max(self.rows, self.found.diagram.count + rows_of_the_block)
        announce(self.rows, self._policy.rows)

    def _hopeful(self, rivals: list[Attempt], room: int) -> list[Attempt]:
        return [rival for rival in rivals if self._policy.needs(rival) <= room]

    def _due(self, rivals: list[Attempt], scout: Scout | None, room: int) -> Attempt:
        """The one with the least work for its share, which is SHARE or 1. The bound rests on
        nothing else, so any choice of the leader will do."""
        hopeful = self._hopeful(rivals, room)
        leader = self._leader(hopeful if hopeful and self.rows > self._most_listed else rivals)
        if self.work > PATIENCE:
            leader = next((each for each in hopeful if each.rule is self._policy.favourite), leader)
        shares = dict.fromkeys(rivals, 1) | {leader: SHARE}
        if scout and (self._policy.wants_a_bound or leader not in hopeful):
            shares[scout] = SHARE if scout.is_ahead_of(rivals) else 1
        return min(shares, key=lambda each: each.work * SHARE // shares[each])

    @staticmethod
    def _leader(rivals: list[Attempt]) -> Attempt:
        """The one that needed less work for the stretch that both have reached."""
        point = min(rival.points for rival in rivals)
        return min(rivals, key=lambda rival: rival.work_to_pass(point))
