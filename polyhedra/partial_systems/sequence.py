"""Rows in the sequence that they would have in the diagram of the whole system.

A seed draws rows by their places. So it draws the same short rows whether or not that diagram was
built, provided that on each block the rule that suits it would have won.
"""

from collections.abc import Iterable

from polyhedra.diagrams.diagram import Arcs
from polyhedra.hubs.graph import HubGraph, blocks_of
from polyhedra.scheduling.scheduler import is_wide

#: For each arc in turn, the hub at which a rule asks about it, and its element.
_Questions = list[tuple[int, int]]


def in_diagram_sequence(graph: HubGraph, rows: Iterable[Arcs]) -> list[Arcs]:
    """Each row must name its arcs around its cycle."""
    home: dict[int, tuple[int, bool]] = {}
    for block in blocks_of(graph.order):
        home |= dict.fromkeys(block.intervals, (block.first, is_wide(block)))

    def place(arcs: Arcs) -> tuple[int, _Questions]:
        first_point, is_walked = home[abs(arcs[0])]
        questions = _as_walked(graph, arcs) if is_walked else _as_swept(graph, arcs)
        return first_point, [*questions, (graph.hubs, 0)]  # a row comes after its continuations

    return sorted(rows, key=place)


def _as_swept(graph: HubGraph, arcs: Arcs) -> _Questions:
    """From left to right."""
    return sorted((min(graph.arcs[arc]), abs(arc)) for arc in arcs)


def _as_walked(graph: HubGraph, arcs: Arcs) -> _Questions:
    """Around the cycle from its highest hub. The higher that is, the earlier the row."""
    tails = [(graph.arcs[arc][0], abs(arc)) for arc in arcs]
    start = tails.index(max(tails))
    (top, element), *others = tails[start:] + tails[:start]
    return [(-top, element), *others]
