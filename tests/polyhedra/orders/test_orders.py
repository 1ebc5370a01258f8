import random
from fractions import Fraction
from itertools import product

import networkx
import pytest
from support import EXAMPLE, REFERENCE, lengths_by_definition, orders_of_size, random_orders

from polyhedra import (
    InputError,
    IntervalOrder,
    from_ascents,
    from_digraph,
    from_relations,
    key_graph,
    paper_family,
)
from polyhedra.keygraph.graph import count_arcs
from polyhedra.orders.ascents import all_orders, count_completions, to_ascents
from polyhedra.orders.fishburn import fishburn_number, twin_free_number
from polyhedra.orders.interval_order import represents

A022493 = [1, 2, 5, 15, 53, 217, 1014, 5335, 31240, 201608, 1422074]
A138265 = [1, 1, 2, 5, 16, 61, 271, 1372, 7795]


def test_the_bijection_gives_the_reference_intervals():
    for record in REFERENCE:
        order = from_ascents(record["ascents"])
        assert list(map(list, order.intervals)) == record["intervals"]
        assert to_ascents(order) == tuple(record["ascents"])


def test_a_renumbered_order_has_no_ascent_sequence():
    assert to_ascents(IntervalOrder([(1, 1), (0, 0)])) is None


def test_counts_match_oeis():
    assert [fishburn_number(n) for n in range(1, 12)] == A022493
    assert [count_completions((0,), n) for n in range(1, 12)] == A022493
    assert [twin_free_number(n) for n in range(1, 10)] == A138265
    assert [len({tuple(sorted(i)) for _, i in all_orders(n)}) for n in range(1, 9)] == A022493[:8]


@pytest.mark.parametrize("half_open", [False, True])
def test_canonical_intervals_keep_the_order_and_use_every_point(half_open):
    draw = random.Random(1)
    for _ in range(200):
        starts = [Fraction(draw.randint(-9, 9), 2) for _ in range(draw.randint(1, 9))]
        given = [(a, a + draw.randint(half_open, 4)) for a in starts]
        order = IntervalOrder(given, half_open=half_open)
        for (x, (_, right)), (y, (left, _)) in product(enumerate(given, 1), repeat=2):
            assert order.precedes(x, y) == (right <= left if half_open else right < left)
        lefts, rights = map(set, zip(*order.intervals, strict=True))
        assert lefts == rights == set(range(order.magnitude))


def test_relations_give_the_order_back():
    for order in random_orders(2, 100, range(1, 15)):
        elements = range(1, len(order) + 1)
        graph = networkx.DiGraph()
        graph.add_nodes_from(elements)
        graph.add_edges_from(pair for pair in product(elements, repeat=2) if order.precedes(*pair))
        assert from_digraph(networkx.transitive_reduction(graph)) == order


def test_a_refused_poset_comes_with_a_real_two_plus_two():
    draw, refused = random.Random(3), 0
    for _ in range(200):
        pairs = [tuple(sorted(draw.sample(range(7), 2))) for _ in range(6)]
        closure = networkx.transitive_closure(networkx.DiGraph(pairs))
        try:
            order = from_relations(pairs, range(7))
        except InputError as error:
            refused += 1
            words = str(error).split()
            a, b, c, d = (int(words[i]) for i in (4, 6, 8, 10))
            assert set(closure.subgraph([a, b, c, d]).edges) == {(a, b), (c, d)}
        else:
            found = {(x, y) for x, y in product(range(7), repeat=2) if order.precedes(x + 1, y + 1)}
            assert found == set(closure.edges)
    assert 20 < refused < 180


def test_represents_agrees_with_the_definition():
    draw, accepted = random.Random(4), 0
    for order in orders_of_size(4) * 40:
        moved = tuple(
            (2 * a - draw.choice([0, 0, 0, 1, -1]), 2 * b + draw.choice([0, 0, 0, 1, -1]))
            for a, b in order.intervals
        )
        if represents(order, moved):
            accepted += 1
            lengths_by_definition(order, moved)
        else:
            with pytest.raises(AssertionError):
                lengths_by_definition(order, moved)
    assert 50 < accepted < 550


def test_key_graph_is_the_one_drawn_in_the_paper():
    blue = {(5, 8), (2, 6), (2, 7), (1, 2), (6, 4), (6, 3), (7, 4), (7, 3)}
    red = {(3, 8), (4, 8), (8, 6), (5, 1), (6, 5), (7, 5), (3, 4), (4, 3), (8, 7)}
    red |= {(x, x) for x in (1, 2, 3, 4)}
    assert set(key_graph(EXAMPLE)) == {(*a, "blue") for a in blue} | {(*a, "red") for a in red}
    assert count_arcs(EXAMPLE) == 21


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: IntervalOrder([]), "no elements"),
        (lambda: IntervalOrder([(0, 0.5)]), "int or a Fraction"),
        (lambda: IntervalOrder([(0, True)]), "int or a Fraction"),
        (lambda: IntervalOrder([0, 1]), "pair"),
        (lambda: IntervalOrder([(1, 0)]), "ends before it starts"),
        (lambda: IntervalOrder([(0, 0)] * 2, "aa"), "duplicate name"),
        (lambda: IntervalOrder([(0, 0)], ["a\nb"]), "control character"),
        (lambda: from_ascents([0, 1, 3]), "position 3 holds 3, where 0 to 2 are allowed"),
        (lambda: from_ascents([1]), "only 0 is allowed"),
        (lambda: from_relations(["ab", "ba"]), "cycle a < b < a"),
        (lambda: from_digraph(networkx.path_graph(2)), "undirected"),
        (lambda: paper_family(0), "starts at P1"),
        (lambda: EXAMPLE.precedes(0, 1), "positions 1 to 8"),
    ],
)
def test_refusals(build, message):
    with pytest.raises(InputError, match=message):
        build()
