"""Building a diagram from a rule: a state, and the moves that lead on from it."""

from collections.abc import Hashable, Iterator, Sequence
from typing import Generic, Protocol, TypeVar

from polyhedra.diagrams.diagram import END, NO_ROW, Arcs, Nodes

State = TypeVar("State", bound=Hashable)
#: The arcs that a move adds to the row, and the next state, or None if the row is then complete.
Move = tuple[Arcs, State | None]

STATES_IN_A_TURN = 200


class Rule(Protocol[State]):
    """No sequence of moves may come back to a state."""

    #: An estimate of what CPython holds for a state.
    state_bytes: int

    def moves(self, state: State) -> Sequence[Move[State]]:
        """They begin with distinct arcs, and only the first may have no arc at all.

        The diagram asks about the last move first.
        """


class Search(Generic[State]):
    """A depth-first search that works each state out once."""

    def __init__(self, rule: Rule[State], nodes: Nodes) -> None:
        self.rule, self.nodes = rule, nodes
        #: For each state that is done, the node that holds the ways to complete a row from it.
        self.node_of: dict[State | None, int] = {None: END}
        #: The rows from the latest root that had been found at the latest pause.
        self.rows_found = 0

    @property
    def bytes(self) -> int:
        return len(self.node_of) * self.rule.state_bytes

    def explore(self, root: State) -> Iterator[None]:
        """Work out `node_of[root]`, pausing after every few states so that the caller can stop.

        Invariant: `found` is the node for the moves of `state` that have been taken from `moves`,
        and the stack holds the same for each state on the way to it.
        """
        node_of, moves_of = self.node_of, self.rule.moves
        choose, counts = self.nodes.choose, self.nodes.counts
        stack: list[tuple[State, Iterator[Move[State]], int, Arcs]] = []
        state, moves, found = root, iter(moves_of(root)), NO_ROW
        rows = 0
        while True:
            if move := next(moves, None):
                arcs, following = move
                node = node_of.get(following, -1)
                if node < 0 and following is not None:
                    stack.append((state, moves, found, arcs))
                    state, moves, found = following, iter(moves_of(following)), NO_ROW
                    continue
                rows += counts[node]
            else:
                node = node_of[state] = found
                if not stack or not len(node_of) % STATES_IN_A_TURN:
                    self.rows_found = rows
                    if not stack:
                        return
                    yield
                state, moves, found, arcs = stack.pop()
            if node != NO_ROW:
                if len(arcs) > 1:
                    for arc in reversed(arcs[1:]):
                        node = choose(arc, node, NO_ROW)
                found = choose(arcs[0], node, found) if arcs else node
