"""`schrijver show`, and the formats in which it writes an order."""

import csv
import io
import json
import random
import subprocess
from itertools import product

import networkx
import pytest
from support import AWKWARD, AWKWARD_NAMES, EXAMPLE_TEXT, orders_of_size, random_orders, tool

from polyhedra import IntervalOrder, chain, from_ascents
from polyhedra.orders.ascents import ascent_numbering, to_ascents
from polyhedra.orders.relations import cover_relations
from verify import read_order
from verify.writers.orders import ORDER_WRITERS

NAMES = [
    *AWKWARD_NAMES,
    *("Total", "# x", "#", "'q'", "-", "@x", "007", "1/2", "12", "a\\", "a -> b", "a:b", "node"),
    *("start", "end", "elements: x", "chr1", "chr2", "[0, 1)", "2024-01-01", "None", "--", "{"),
]


def written(order, form):
    return "".join(ORDER_WRITERS[form](order))


def named_orders(seed, count):
    draw = random.Random(seed)
    for order in random_orders(seed, count, range(1, 10)):
        names = draw.choice([draw.sample(NAMES, len(order))] * 3 + [None])
        yield IntervalOrder(order.intervals, names)


def hasse_diagram(order):
    elements = range(1, len(order) + 1)
    relations = networkx.DiGraph(p for p in product(elements, repeat=2) if order.precedes(*p))
    return sorted(networkx.transitive_reduction(relations).edges)


def test_show(cli):
    assert cli("show", "c; a < b < d").out.splitlines() == [
        "Read as relations, with their transitive closure",
        "Canonical intervals:",
        "  c  [0, 2]  ●───────●",
        "  a  [0, 0]  ●",
        "  b  [1, 1]      ●",
        "  d  [2, 2]          ●",
        "Cover relations:",
        "  a < b",
        "  b < d",
        "Ascent sequence: (0, 1, 2, 0)",
        "  its entries stand for a, b, d, c",
    ]
    assert cli("show", EXAMPLE_TEXT).out.endswith(f"Ascent sequence: {EXAMPLE_TEXT}\n")
    assert "Cover relations: none" in cli("show", "antichain2").out
    assert "●" not in cli("show", "chain200").out


def test_show_as_json_is_an_order_too(cli):
    outcome = cli("show", "c; a < b", "--json")
    assert outcome.json == {
        "labels": ["c", "a", "b"],
        "intervals": [[0, 1], [0, 0], [1, 1]],
        "read_as": "relations, with their transitive closure",
        "covers": [[2, 3]],
        "ascents": [0, 1, 0],
        "ascent_elements": [2, 3, 1],
    }
    assert read_order(outcome.out) == read_order("c; a < b")


def test_a_renumbering_is_told_beside_the_sequence(cli):
    outcome = cli("show", "c; a < b", "--to", "ascents")
    assert (outcome.out, "a, b, c" in outcome.err) == ("(0, 1, 0)\n", True)
    assert cli("show", "010", "--to", "ascents").err == ""


def test_flags_and_limits(cli):
    assert cli("show", "010", "--to", "dot", "--json").code == 2
    for flags in ([], ["--json"], ["--to", "dot"]):
        outcome = cli("show", "0011", "--max-rows", 3, *flags)
        assert (outcome.code, outcome.out, "--max-rows" in outcome.err) == (3, "", True)
        assert cli("show", "0011", "--max-rows", 4, *flags).code == 0


def test_cover_relations():
    for order in random_orders(1, 150, range(1, 14)):
        assert list(cover_relations(order)) == hasse_diagram(order)


def test_the_ascent_numbering_gives_the_order_again():
    for order in random_orders(2, 300, range(1, 16)):
        sequence, positions = ascent_numbering(order)
        assert sorted(positions) == list(range(1, len(order) + 1))
        assert from_ascents(sequence).intervals == tuple(order.intervals[x - 1] for x in positions)
    for order in orders_of_size(6):
        assert ascent_numbering(order) == (to_ascents(order), (1, 2, 3, 4, 5, 6))


@pytest.mark.parametrize("form", ORDER_WRITERS)
def test_each_format_reads_back(cli, tmp_path, form):
    for order in (AWKWARD, chain(70), *named_orders(3, 40)):
        document = {"labels": order.labels, "intervals": order.intervals}
        (tmp_path / "order").write_text(
            cli("show", json.dumps(document), "--to", form).out, "utf-8"
        )
        again = read_order(tmp_path / "order")
        if form == "ascents":
            assert sorted(again.intervals) == sorted(order.intervals)
        elif form == "digraph6":
            assert again.intervals == order.intervals
        else:
            assert again == order


def test_names_stay_text_in_a_spreadsheet():
    order = IntervalOrder([(0, 0)] * 6, ["=1+1", "-2", "@x", "1/2", "12", 'a, "b"'])
    names = [row[0] for row in csv.reader(io.StringIO(written(order, "csv")))]
    assert names == ["element", "'=1+1", "'-2", "'@x", "'1/2", "12", 'a, "b"']


def test_graphviz_and_nauty_read_what_is_written():
    def run(*command, text):
        return subprocess.run(
            command, input=text, encoding="utf-8", capture_output=True, check=True
        )

    for order in (AWKWARD, chain(70)):
        covers = [(x - 1, y - 1) for x, y in hasse_diagram(order)]
        graph = json.loads(run(tool("dot"), "-Tdot_json", text=written(order, "dot")).stdout)
        assert len(graph["objects"]) == len(order)
        assert sorted((edge["tail"], edge["head"]) for edge in graph["edges"]) == covers
        listing = run(tool("nauty-listg"), "-eq", text=written(order, "digraph6")).stdout
        size, _, *ends = map(int, listing.split())
        assert (size, list(zip(ends[::2], ends[1::2], strict=True))) == (len(order), covers)
