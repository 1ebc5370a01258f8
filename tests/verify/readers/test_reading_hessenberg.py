"""Hessenberg functions, against the definition and what is known of unit interval orders."""

import json
from itertools import combinations, permutations, product
from math import comb
from pathlib import Path

import networkx
import pytest
from readings import described, followed, read, refusal, relations_of

from polyhedra import InputError
from verify import Reading, read_order

HESSENBERG = "--from hessenberg"


@pytest.mark.parametrize(
    "text", ["(2,3,4,4)", "2344", "h = [2 3 4 4]", "{2, 3, 4, 4}", "2\n3\n4\n4", "$(2,3,4,4)$"]
)
def test_it_is_read_only_with_the_flag_that_the_refusal_names(cli, text):
    assert followed(cli, text, HESSENBERG) == described("1,2,3,4", "1<3,1<4,2<4")


def test_entries_may_have_several_digits(cli):
    elements = ",".join(map(str, range(1, 12)))
    assert read(cli, str([10] + [11] * 10), HESSENBERG) == described(elements, "1<11")


@pytest.mark.parametrize("text", ["(02, 03, 04, 04)", "02\n03\n04\n04"])
def test_entries_may_be_padded(cli, text):
    assert read(cli, text, HESSENBERG) == described("1,2,3,4", "1<3,1<4,2<4")


def has_three_plus_one(graph):
    chains = (
        c for c in permutations(graph, 3) if graph.has_edge(*c[:2]) and graph.has_edge(*c[1:])
    )
    comparable = graph.to_undirected()
    return any(set(graph).difference(*(comparable[x] for x in chain)) for chain in chains)


@pytest.mark.parametrize("size", range(1, 6))
def test_those_accepted_are_each_unit_interval_order_once(size):
    graphs = []
    for h in product(range(1, size + 1), repeat=size):
        try:
            order = read_order(str(list(h)), Reading(format="hessenberg"))
        except InputError:
            continue
        _, below = relations_of(range(1, size + 1), order.intervals)
        assert below == {(i, j) for i in range(1, size + 1) for j in range(h[i - 1] + 1, size + 1)}
        graphs.append(networkx.DiGraph(list(below)))
        graphs[-1].add_nodes_from(range(1, size + 1))
    assert len(graphs) == comb(2 * size, size) // (size + 1)
    assert not any(map(has_three_plus_one, graphs))
    assert not any(networkx.is_isomorphic(*pair) for pair in combinations(graphs, 2))


def test_the_search_for_three_plus_one_finds_one():
    graph = networkx.DiGraph([(1, 2), (2, 3), (1, 3)])
    graph.add_node(4)
    assert has_three_plus_one(graph)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("(3, 2, 3)", "h(2) = 2 is less than h(1) = 3"),
        ("(1, 1, 3)", "h(2) = 1 is less than 2"),
        ("(0, 1, 2)", "h(1) = 0 is less than 1"),
        ("(2, 4, 4)", "h(2) = 4 is more than the number of entries, 3"),
        ("(2, -2)", "h(2) = -2 is less than h(1) = 2"),
        ("(1.5, 2)", "position 1: '1.5' is not a whole number"),
        ("(2,, 2)", "an entry between two commas is missing"),
        ("a < b", "expected one list of whole numbers"),
    ],
)
def test_a_fault_is_named_with_its_place(cli, text, cause):
    assert f"not a Hessenberg function: {cause}" in refusal(cli, text, HESSENBERG)
    if text.startswith(("(1", "(2", "(3")):
        assert "hessenberg" not in refusal(cli, text).lower()


def test_several_are_read_with_each(cli):
    text = "(1,2,3)\n(3,3,3)\n(3,2,3)\n"
    assert "--each" in refusal(cli, text, HESSENBERG)
    Path("many").write_text(text)
    outcome = cli("show", "many", "--each", "--json", *HESSENBERG.split())
    chain, antichain, faulty = map(json.loads, outcome.out.splitlines())
    assert (chain["covers"], antichain["covers"]) == ([[1, 2], [2, 3]], [])
    assert (outcome.code, faulty["error"]) == (2, "bad input")
