"""The parts of the cross-checks, against independent methods."""

import random
from itertools import pairwise, product

import networkx
import pytest
from support import EXAMPLE, lengths_by_definition, orders_of_size, random_orders, surplus
from test_architecture import GRAPH

from polyhedra import ProofError, facets
from polyhedra.keygraph.graph import key_arcs
from polyhedra.linear.pushing import Endpoints
from polyhedra.linear.systems import matrix_system
from polyhedra.orders.blocks import blocks
from verify.cross_checks.samples import neighbourhoods, point_on

ORDERS = [*orders_of_size(4), *random_orders(5, 25, range(5, 12))]


def has_representation(order, lengths):
    """The definition, pair by pair, as difference constraints on the left endpoints."""
    graph = networkx.MultiDiGraph()
    for x, y in product(range(1, len(order) + 1), repeat=2):
        if order.precedes(x, y):
            graph.add_edge(y, x, weight=-lengths[x - 1] - 1)
        elif x != y:
            graph.add_edge(x, y, weight=lengths[x - 1])
    return min(lengths) >= 0 and not networkx.negative_edge_cycle(graph)


def test_room_is_what_the_definition_allows():
    draw = random.Random(1)
    for order in ORDERS:
        start = Endpoints(order, point_on(order, draw, draw.choice(facets(order))))
        for x, sign in product(draw.sample(range(1, len(order) + 1), 3), (-1, 1)):
            room = start.room(x, sign)
            for step, expected in (
                [(10**9, True)] if room is None else [(room, True), (room + 1, False)]
            ):
                lengths = list(start.lengths)
                lengths[x - 1] += sign * step
                assert has_representation(order, lengths) == expected


def test_a_start_must_be_a_representation():
    with pytest.raises(ProofError, match="no representation"):
        Endpoints(EXAMPLE, ((0, 0),) * 8)


def test_a_point_on_a_facet_is_on_no_other():
    draw = random.Random(2)
    for order in ORDERS:
        rows = facets(order)
        for row in rows:
            lengths = lengths_by_definition(order, point_on(order, draw, row))
            assert [other for other in rows if surplus(other, lengths) <= 0] == [row]
            assert surplus(row, lengths) == 0


def test_blocks_are_the_components_of_incomparability():
    for order in ORDERS:
        pairs = product(range(1, len(order) + 1), repeat=2)
        graph = networkx.Graph(
            (x, y) for x, y in pairs if not (order.precedes(x, y) or order.precedes(y, x))
        )
        found = blocks(order)
        assert sorted(map(sorted, found)) == sorted(
            map(sorted, networkx.connected_components(graph))
        )
        assert all(order.precedes(a[-1], b[0]) for a, b in pairwise(found))


def test_a_neighbourhood_is_connected_and_gives_a_submatrix():
    for order in random_orders(6, 10, range(20, 40)):
        size, whole = len(order), matrix_system(order)
        for piece in neighbourhoods(order, 2, 7):
            assert len(piece) == 7
            assert networkx.is_connected(networkx.Graph(key_arcs(order)).subgraph(piece))
            columns = [0, *piece, *(size + x for x in piece)]
            others = set(range(2 * size + 1)) - set(columns)
            inside = [row for row in whole if not any(row[j] for j in others)]
            assert matrix_system(order, piece) == [tuple(row[j] for j in columns) for row in inside]


def test_the_cddlib_check_uses_neither_cycles_nor_the_hub_graph():
    reached = networkx.descendants(GRAPH, "verify.cross_checks.projection")
    assert {"cdd", "polyhedra.linear.pushing"} <= reached
    banned = ("keygraph", "hubs", "questions", "claims", "checker", "samples", "networkx")
    assert [name for name in reached if set(name.split(".")) & set(banned)] == []
