"""From the facets on the distinct intervals to all facets. Twins are parallel arcs.

A facet has at most two of a set of twins, one by its inner arc and one by its outer arc. So a
search needs only the first of each set, and the second where it has both arcs. Any two twins can
then take the places of these.
"""

from collections import defaultdict

from polyhedra.diagrams.diagram import END, NO_ROW, Diagram
from polyhedra.diagrams.search import Move
from polyhedra.orders.interval_order import Interval, IntervalOrder

#: A node of the search's diagram, negated so that it rises, and the arcs that may not follow.
State = tuple[int, frozenset[int]]
#: For each element, those with its interval.
Twins = dict[int, list[int]]


def twins_of(order: IntervalOrder, apart: int | None) -> Twins:
    """The element `apart` has no twin, so that it keeps its place in every row."""
    sets: defaultdict[tuple[Interval, bool], list[int]] = defaultdict(list)
    for x, interval in enumerate(order.intervals, 1):
        sets[interval, x == apart].append(x)
    return {x: twins for twins in sets.values() for x in twins}


class Naming:
    """A rule that puts twins in every way into the rows of a diagram.

    A row must name the first of a set of twins for its earlier arc, and the second for a later one.
    """

    state_bytes = 150

    def __init__(self, diagram: Diagram, twins: Twins) -> None:
        self._choices, self._twins = diagram.choices, twins
        self.root: State = (-diagram.root, frozenset())
        #: For each node, the second twins on the paths from it. Only they need to know the first.
        self._seconds = seconds = dict.fromkeys([NO_ROW, END], frozenset[int]())
        for node, (arc, with_arc, without_arc) in self._choices.items():
            own = {abs(arc)} - {twins[abs(arc)][0]}
            more = (own | seconds[with_arc]) - seconds[without_arc]
            seconds[node] = seconds[without_arc] | more if more else seconds[without_arc]

    def moves(self, state: State) -> list[Move[State]]:
        node, barred = -state[0], state[1]
        moves: list[Move[State]] = []
        while node > END:
            arc, with_arc, node = self._choices[node]
            twins, seconds = self._twins[abs(arc)], self._seconds[with_arc]
            still_barred = frozenset(y for y in barred if self._twins[abs(y)][1] in seconds)
            comes_again = len(twins) > 1 and twins[1] in seconds
            shared = None if with_arc == END else (-with_arc, still_barred)
            for x in twins:
                if (named := x if arc > 0 else -x) not in barred:
                    following = (-with_arc, still_barred | {-named}) if comes_again else shared
                    moves.append(((named,), following))
        if node == END:
            moves.append(((), None))
        return moves[::-1]
