"""Area sequences, against their definition and against Hessenberg functions."""

import json
from itertools import product
from math import comb
from pathlib import Path

import pytest
from readings import described, read, refusal, relations_of

from polyhedra import InputError
from verify import Reading, read_order

AREA = "--from area"


@pytest.mark.parametrize(
    "text", ["(0,1,1,1)", "0111", "a = [0 1 1 1]", "[ . 1 1 1 ]", "0\n1\n1\n1"]
)
def test_the_same_list_is_another_order_as_an_ascent_sequence(cli, text):
    assert read(cli, text, AREA) == described("1,2,3,4", "1<3,1<4,2<4")
    assert read(cli, text) == described("1,2,3,4", "1<2,1<3,1<4")


@pytest.mark.parametrize("size", range(1, 6))
def test_those_accepted_are_the_dyck_paths(size):
    elements, orders = range(1, size + 1), set()
    for a in product(range(size), repeat=size):
        try:
            order = read_order(str(list(a)), Reading(format="area"))
        except InputError:
            continue
        _, below = relations_of(elements, order.intervals)
        assert below == {(i, j) for i, j in product(elements, elements) if i < j - a[j - 1]}
        h = [max(j for j in elements if (i, j) not in below) for i in elements]
        assert read_order(str(h), Reading(format="hessenberg")) == order
        orders.add(order)
    assert len(orders) == comb(2 * size, size) // (size + 1)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("(0, 1, 0, 2)", "not an area sequence: position 4 holds 2, where 0 to 1 are allowed"),
        ("(1, 1, 1, 0)", "not an area sequence: position 1 holds 1, where only 0 is allowed"),
        ("(0, -1)", "position 2 holds -1"),
        ("(0, 0.5)", "position 2: '0.5' is not a whole number"),
        ("P5", "expected one list of whole numbers"),
        ("00\n01", "holds 2 orders"),
        ("(0, 1, 2)\n(0, 0, 0)", "holds 2 orders"),
    ],
)
def test_a_fault_is_named_with_its_place(cli, text, cause):
    assert cause in refusal(cli, text, AREA)


def test_several_are_read_with_each(cli):
    Path("many").write_text("000\n012\n")
    outcome = cli("show", "many", "--each", "--json", *AREA.split())
    chain, antichain = map(json.loads, outcome.out.splitlines())
    assert (chain["covers"], antichain["covers"]) == ([[1, 2], [2, 3]], [])
    assert chain["read_as"].startswith("an area sequence")
