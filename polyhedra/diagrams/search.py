"""Building a diagram from a rule: a state, and the moves that lead on from it.

Cost: one call of `moves` for each state. Only the states still to be worked out are held, beside a
short record of each move. This is top-down construction, as in Knuth's Simpath (The Art of
Computer Programming, section 7.1.4) and in TdZdd.
"""

from array import array
from collections.abc import Callable, Iterator, Sequence
from heapq import heappop, heappush, nlargest
from typing import Any, Generic, NamedTuple, Protocol, TypeVar

from polyhedra.diagrams.diagram import END, NO_ROW, Arcs, Nodes

#: Its first field is its stage, an integer that every move raises.
State = TypeVar("State", bound=tuple[Any, ...])
#: The arcs that a move adds to the row, and the next state, or None if the row is then complete.
Move = tuple[Arcs, State | None]

#: The states and moves between two pauses. A pause costs about ten, so it goes unnoticed.
TURN = 600
#: What CPython holds for the record of a move, and for the number of the state that it leads to.
MOVE_BYTES = 40
#: The numbers of the state in which a row is complete, and of the first state.
COMPLETE, ROOT = 0, 1


class Rule(Protocol[State]):
    #: An estimate of what CPython holds for a state.
    state_bytes: int

    def moves(self, state: State) -> Sequence[Move[State]]:
        """They begin with distinct arcs, and only the first may have no arc at all.

        The diagram asks about the last move first.
        """


class Beam(NamedTuple):
    """Work out only so many states of each stage. Every row that is found is still a row."""

    width: int
    #: How far a state is from closing its row. The nearest go first, then those with most ways.
    openness: Callable[[Any], int]

    def best(self, stage: dict[State, int], ways: list[int]) -> dict[State, int]:
        kept = nlargest(self.width, stage, lambda s: (-self.openness(s), ways[stage[s]]))
        return {state: stage[state] for state in kept}


class Search(Generic[State]):
    """Each root that it explores puts its rows before those of the node `root`."""

    def __init__(
        self, rule: Rule[State], nodes: Nodes, rest: int = NO_ROW, beam: Beam | None = None
    ) -> None:
        self.rule, self.nodes, self.root, self._beam = rule, nodes, rest, beam
        #: The states that are worked out, and those together with their moves.
        self.states = self.steps = 0
        self._next_pause = TURN
        #: At the latest pause: the rows known, the states that wait and the bytes held.
        self.rows, self.waiting, self.bytes = nodes.counts[rest], 0, 0

    def explore(self, root: State) -> Iterator[State]:
        """Pauses at every few states, so that the caller can stop.

        Invariant: no move leads to a stage that is done. So once a stage is the lowest that waits,
        `ways` counts, for each of its states, all the sequences of moves that lead to it.
        """
        #: For each stage, its states with their numbers.
        waiting: dict[int, dict[State, int]] = {root[0]: {root: ROOT}}
        stages, ways = [root[0]], [0, 1]
        #: The moves that were made. Those into a state come before those out of it.
        sources, targets, names = array("I"), array("I"), list[Arcs]()
        shared, moves_of = dict[Arcs, Arcs]().setdefault, self.rule.moves
        idle = ROOT  # the latest state in which no row has begun
        while stages:
            stage = waiting.pop(heappop(stages))
            for state, source in (self._beam.best(stage, ways) if self._beam else stage).items():
                arriving, ways[source] = ways[source], 0
                moves = moves_of(state)
                for arcs, following in reversed(moves):
                    target = COMPLETE
                    if following:
                        later = waiting.get(following[0])
                        if later is None:
                            later = waiting[following[0]] = {}
                            heappush(stages, following[0])
                        target = later.setdefault(following, len(ways))
                    if target < len(ways):
                        ways[target] += arriving
                    else:
                        ways.append(arriving)
                    if source == idle and not arcs:
                        idle = target
                    sources.append(source)
                    targets.append(target)
                    names.append(shared(arcs, arcs))
                self.states += 1
                self.steps += 1 + len(moves)
                if self.steps >= self._next_pause:
                    self._next_pause = self.steps + TURN
                    self.rows = self.nodes.counts[self.root] + ways[COMPLETE]
                    self.waiting = sum(map(len, waiting.values()))
                    held = (self.waiting + len(stage)) * self.rule.state_bytes
                    self.bytes = held + len(names) * MOVE_BYTES
                    yield state
        self.waiting = 0
        node_of = [NO_ROW] * len(ways)
        node_of[idle], node_of[COMPLETE] = self.root, END
        # Backwards, each move leads to a state whose node is finished.
        backwards = zip(reversed(sources), reversed(targets), reversed(names), strict=True)
        for source, target, arcs in backwards:
            if node := node_of[target]:
                node_of[source] = self.nodes.prefixed(arcs, node, node_of[source])
                if not source % TURN:
                    yield root
        self.root = node_of[ROOT]
        self.rows = self.nodes.counts[self.root]
