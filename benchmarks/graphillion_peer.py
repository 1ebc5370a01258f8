"""Count an order's facets with Graphillion: python graphillion_peer.py TABLE.csv.

It imports nothing from this project, so its start-up is its own.
"""

import csv
import sys
from collections.abc import Hashable, Sequence

from graphillion import DiGraphSet

Edge = tuple[Hashable, Hashable]


def count_facets(intervals: Sequence[tuple[int, int]]) -> int:
    """The cycles of the hub graph, with its arcs subdivided, that hold no two in conflict."""
    last_hub = 2 * max(b for _, b in intervals)
    starting: dict[int, list[tuple[int, int]]] = {}
    for x, (a, b) in enumerate(intervals):
        starting.setdefault(a, []).append((x, b))
    edges: list[Edge] = []
    conflicts: list[list[Edge]] = []
    for hub in range(last_hub):
        a = (hub + 1) // 2
        for x, b in starting[a]:
            if hub == 2 * a and a < b:
                edges += [(f"inner {x}", hub), (2 * b, f"inner {x}")]
            elif hub < 2 * a and 2 * b < last_hub:
                edges += [(hub, f"outer {x}"), (f"outer {x}", 2 * b + 1)]
                conflicts.append([(hub, hub + 1), (2 * b, 2 * b + 1)])
                if a < b:
                    conflicts.append([(hub, f"outer {x}"), (f"inner {x}", 2 * a)])
        edges.append((hub, hub + 1))
    DiGraphSet.set_universe(edges, traversal="as-is")
    cycles: int = DiGraphSet.directed_cycles().excluding(DiGraphSet(conflicts)).len()
    return cycles + sum(a == b for a, b in intervals)


if __name__ == "__main__":
    with open(sys.argv[1], encoding="utf-8") as table:
        _, *rows = csv.reader(table)
    # The table holds canonical intervals, as `schrijver show --to csv` writes them.
    print(count_facets([(int(start), int(end)) for _, start, end in rows]))
