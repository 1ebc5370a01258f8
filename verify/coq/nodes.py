"""The nodes of a diagram that its checker has accepted, exactly as the file has them."""

import json
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from polyhedra.diagrams.diagram import END
from verify.diagram_checker import blocks


class Node(NamedTuple):
    """As in SpecRows.v."""

    term: int
    with_it: int
    without_it: int


def read_nodes(lines: Sequence[bytes]) -> tuple[list[Node], set[Decimal]]:
    """The nodes, and the first points of the walked blocks."""
    # A field that the format ignores may have more digits than `int` reads.
    records = (json.loads(line, parse_int=Decimal) for line in lines[:-1])
    walked = set(next(records)["walked"])
    nodes = [Node(int(node["term"]), int(node["with"]), int(node["without"])) for node in records]
    return nodes, walked


def walked_paths(
    intervals: Sequence[tuple[int, int]], nodes: Sequence[Node], walked: set[Decimal]
) -> int:
    """How many paths lie in the walked blocks. A path lies in the block of its first term."""
    elements = {x for block in blocks(intervals) if min(block.values())[0] in walked for x in block}
    paths = [0, 1]
    for node in nodes:
        paths.append(paths[node.with_it] + paths[node.without_it])
    found, number = 0, len(paths) - 1
    while number > END:
        node = nodes[number - 2]
        if node.term in elements:
            found += paths[node.with_it]
        number = node.without_it
    return found
