"""The rows of a diagram that meet a condition, as a diagram again."""

from polyhedra.diagrams.diagram import END, NO_ROW, Diagram, Nodes
from polyhedra.diagrams.search import Move, Rule, Search
from polyhedra.limits import Limits, limit_memory

#: A node of the old diagram, negated so that it rises, and a number that the path to it has left.
_State = tuple[int, int]


class _Involving:
    """The number is 1 while the element is still to come, and then 0."""

    state_bytes = 150

    def __init__(self, diagram: Diagram, element: int) -> None:
        self._choices, self._element = diagram.choices, element

    def moves(self, state: _State) -> list[Move[_State]]:
        node, missing = -state[0], state[1]
        if node in (NO_ROW, END):
            return [((), None)] if node == END and not missing else []
        arc, with_arc, without_arc = self._choices[node]
        still_missing = 0 if abs(arc) == self._element else missing
        return [((), (-without_arc, missing)), ((arc,), (-with_arc, still_missing))]


class _AtMost:
    """The number is that of the arcs still allowed."""

    state_bytes = 150

    def __init__(self, diagram: Diagram) -> None:
        self._choices = diagram.choices
        self._fewest = diagram.least_weights(lambda _: 1)
        self._most = {node: -w for node, w in diagram.least_weights(lambda _: -1).items()}

    def moves(self, state: _State) -> list[Move[_State]]:
        node, allowed = -state[0], state[1]
        if node == NO_ROW or allowed < self._fewest[node]:
            return []
        if node == END:
            return [((), None)]
        # An allowance that no path can use up is as good as any larger one, so these states merge.
        allowed = min(allowed, self._most[node])
        arc, with_arc, without_arc = self._choices[node]
        return [((), (-without_arc, allowed)), ((arc,), (-with_arc, allowed - 1))]


def _selected(rule: Rule[_State], root: _State, limits: Limits) -> Diagram:
    search = Search(rule, Nodes())
    for _ in search.explore(root):
        limit_memory(search.bytes + search.nodes.bytes, "selecting the rows", limits)
    return Diagram(search.nodes, search.root)


def involving(diagram: Diagram, element: int, limits: Limits) -> Diagram:
    """The rows with an arc of this element. The diagram at most doubles."""
    return _selected(_Involving(diagram, element), (-diagram.root, 1), limits)


def at_most(diagram: Diagram, arcs: int, limits: Limits) -> Diagram:
    """The rows with at most this many arcs. The diagram grows by at most that factor."""
    return _selected(_AtMost(diagram), (-diagram.root, arcs), limits)
