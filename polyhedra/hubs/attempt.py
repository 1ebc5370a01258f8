"""One search along the line, taken a turn at a time, with a forecast of the memory it needs."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import takewhile
from typing import Generic, Protocol

from polyhedra.diagrams.diagram import Nodes
from polyhedra.diagrams.search import Rule, Search, State

#: A count is worth this much work even once it is known to pass the limit on rows.
WORK_FOR_AN_EXACT_COUNT = 300_000
#: No forecast is made from less work than this, or for points with fewer intervals through them.
WORK_FOR_A_FORECAST, WIDE = 400_000, 10
#: On random dense orders each start costs 1.6 to 2 times the one before. The forecast is milder.
GROWTH, GROWING_STARTS = Fraction(3, 2), 10


class LineRule(Rule[State], Protocol[State]):
    #: The work for one state. A state of the sweep for facets is the unit.
    cost: int
    #: For each point, the state in which no row has begun. Passing the point by leads to the
    #: start listed before it, and from the first one to `beyond`.
    starts: dict[int, State]
    beyond: State


class Attempt(Generic[State]):
    """Takes the starts in turn, so that the work grows gradually and a hopeless case shows early.

    The rows of the node `rest` come after those of the rule.
    """

    def __init__(
        self, rule: LineRule[State], widths: Mapping[int, int], nodes: Nodes, rest: int
    ) -> None:
        self._rule = rule
        self.search = Search(rule, nodes)
        self.search.node_of[rule.beyond] = rest
        #: The node for the starts that are done.
        self.root = rest
        self._widths = [widths[point] for point in rule.starts]
        #: The bytes held after each start that is done.
        self._history: list[int] = []

    @property
    def starts_done(self) -> int:
        return len(self._history)

    @property
    def work(self) -> int:
        return len(self.search.node_of) * self._rule.cost

    def turns(self) -> Iterator[None]:
        for start in self._rule.starts.values():
            yield from self.search.explore(start)
            self.root = self.search.node_of[start]
            self._history.append(self.search.bytes)

    def forecast(self) -> int:
        """The bytes that it holds, and will need for the wide points that come next.

        Each costs what the last three did on average, and more if those doubled what is held.
        """
        held = self.search.bytes
        if self.work < WORK_FOR_A_FORECAST or self.starts_done < 3:
            return held
        wide = max(WIDE, self._widths[self.starts_done] // 2)
        ahead = len(list(takewhile(wide.__le__, self._widths[self.starts_done + 1 :])))
        recent = held - self._history[-3]
        growth = GROWTH if 2 * recent >= held else 1
        growing = min(ahead, GROWING_STARTS)
        starts = sum(growth**i for i in range(1, growing + 1)) + (ahead - growing) * growth**growing
        return held + starts * recent // 3
