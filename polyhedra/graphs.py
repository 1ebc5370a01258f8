"""An order and its key graph as networkx digraphs, whose nodes are the elements' names."""

from typing import TYPE_CHECKING

from polyhedra.arguments import check_type
from polyhedra.keygraph.graph import key_graph
from polyhedra.orders.interval_order import IntervalOrder
from polyhedra.orders.relations import cover_relations

if TYPE_CHECKING:
    import networkx


def _nodes(order: IntervalOrder) -> "networkx.DiGraph[str]":
    import networkx

    graph: networkx.DiGraph[str] = networkx.DiGraph()
    for label, (left, right) in zip(order.labels, order.intervals, strict=True):
        graph.add_node(label, left=left, right=right)
    return graph


def to_networkx(order: IntervalOrder) -> "networkx.DiGraph[str]":
    """The Hasse diagram, with an edge x → y where y covers x. `from_digraph` undoes this.

    Each node has the ends of its canonical interval as `left` and `right`.

    >>> from polyhedra import chain
    >>> list(to_networkx(chain(3)).edges)
    [('1', '2'), ('2', '3')]
    """
    check_type(order, "order", IntervalOrder)
    graph = _nodes(order)
    for x, y in cover_relations(order):
        graph.add_edge(order.labels[x - 1], order.labels[y - 1])
    return graph


def key_graph_to_networkx(order: IntervalOrder) -> "networkx.DiGraph[str]":
    """The key graph, with nodes as in `to_networkx`. Each edge's `color` is "blue" or "red".

    >>> from polyhedra import chain
    >>> key_graph_to_networkx(chain(2)).edges["1", "2"]
    {'color': 'blue'}
    """
    check_type(order, "order", IntervalOrder)
    graph = _nodes(order)
    for x, y, colour in key_graph(order):
        graph.add_edge(order.labels[x - 1], order.labels[y - 1], color=colour)
    return graph
