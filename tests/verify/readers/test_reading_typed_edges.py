"""Edges that may mean something other than "before", in each format that can mark them."""

import json
import re

import networkx
import pytest
from readings import described, doubted, lines, read, refusal

CHAIN = described("a,b,c", "a<b,b<c")
GRAPHML = (
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="y">{}'
    '<graph edgedefault="directed"><edge id="e0" source="a" target="b">{}</edge>'
    '<edge id="e1" source="b" target="c">{}</edge></graph></graphml>'
)


def graph(first, second):
    return networkx.DiGraph([("a", "b", first), ("b", "c", second)])


def dot(first, second):
    one, two = (" ".join(f'"{k}"="{v}"' for k, v in each.items()) for each in (first, second))
    return f"digraph {{ a -> b [{one}]; b -> c [{two}] }}", ""


def graphml(first, second):
    return "\n".join(networkx.generate_graphml(graph(first, second))), ""


def node_link(first, second):
    links = [{"source": "a", "target": "b", **first}, {"source": "b", "target": "c", **second}]
    return json.dumps({"nodes": [{"id": x} for x in "abc"], "links": links}), ""


def edge_list(first, second):
    return "\n".join(networkx.generate_edgelist(graph(first, second))), ""


def dictionary(first, second):
    return json.dumps(networkx.to_dict_of_dicts(graph(first, second))), "--from relations"


def table(first, second):
    keys = [*(first | second)]
    one, two = (",".join(str(each.get(key, "")) for key in keys) for each in (first, second))
    return lines(f"source,target,{','.join(keys)}", f"a,b,{one}", f"b,c,{two}"), ""


WRITERS = [dot, graphml, node_link, edge_list, dictionary, table]


@pytest.mark.parametrize("write", WRITERS)
@pytest.mark.parametrize(
    ("name", "first", "second"),
    [
        ("label", "before", "during"),
        ("constraint", "B", "BI"),
        ("kind of link", "meets", "is met by"),
        ("label", None, "unless"),
        ("label", "during", "during"),
        ("relation_id", "before", "overlaps"),
    ],
)
def test_words_that_differ_are_doubted(cli, write, name, first, second):
    text, flags = write({name: first} if first else {}, {name: second})
    order, doubt = doubted(cli, text, flags)
    assert order == CHAIN and all(repr(word) in doubt for word in (name, first or "", second))
    confirming = re.search(r"\((--.*) confirms this reading\)", doubt)[1]
    assert read(cli, text, f"{flags} {confirming}") == CHAIN


@pytest.mark.parametrize("write", WRITERS)
@pytest.mark.parametrize(
    ("first", "second"),
    [
        ({"label": "precedes"}, {"label": "Precedes"}),
        ({"weight": 1.5, "label": "3"}, {"weight": 2.5, "label": "4"}),
        ({"since": "2024-03-01"}, {"since": "NA"}),
        ({"color": "red", "style": "dashed", "arrowhead": "vee"}, {"color": "blue"}),
        ({"fontname": "Arial", "lineColor": "red", "headport": "n"}, {}),
        ({"id": "first"}, {"id": "second"}),
    ],
)
def test_numbers_ids_and_drawing_are_not(cli, write, first, second):
    assert read(cli, *write(first, second)) == CHAIN


@pytest.mark.parametrize(
    "text",
    [
        "digraph { a -> b; edge [xlabel=after]; b -> c }",
        "graph TD\na -->|before| b\nb -- after --> c",
        GRAPHML.format(
            '<key id="k" for="edge" attr.name="r"><default>after</default></key>',
            "",
            '<data key="k">before</data>',
        ),
        GRAPHML.format(
            '<key id="k" for="edge" yfiles.type="edgegraphics"/>',
            '<data key="k"><y:Edge><y:LineStyle color="red"/></y:Edge></data>',
            '<data key="k"><y:Edge><y:EdgeLabel>after</y:EdgeLabel></y:Edge></data>',
        ),
    ],
)
def test_defaults_and_drawn_labels_count(cli, text):
    order, doubt = doubted(cli, text)
    assert order == CHAIN and "'after'" in doubt


@pytest.mark.parametrize(
    "text",
    [
        "digraph { a [label=x]; b [label=y]; a -> b [constraint=false]; b -> c [dir=forward] }",
        'graph TD\na -- then --> b\nb ==>|"then"| c',
        GRAPHML.format(
            '<key id="k" attr.name="r"><default>before</default></key>',
            "",
            '<data key="k">before</data>',
        ),
    ],
)
def test_edges_that_say_the_same_in_different_ways(cli, text):
    assert read(cli, text) == CHAIN


@pytest.mark.parametrize("write", [node_link, table])
def test_a_row_that_says_after_is_refused_with_a_warning_of_the_flag(cli, write):
    message = refusal(cli, *write({"type": "before"}, {"type": "after"}))
    assert "'after' in 'type'" in message and 'takes every row for "before"' in message


def test_a_verdict_tells_of_the_types(cli):
    message = refusal(cli, "digraph { a -> b [label=before]; b -> a [label=after] }")
    assert "cycle" in message and "'label' says: 'before', 'after'" in message


def test_verify_tells_of_the_types(cli):
    with pytest.warns(UserWarning, match="'label'"):
        outcome = cli("verify", dot({"label": "x"}, {"label": "y"})[0], "--timeout", 0)
    assert outcome.code == 0 and "'label' says: 'x', 'y'" in outcome.out


@pytest.mark.parametrize("end", [{}, {"target": None}, {"Tagret": 1}])
def test_an_edge_without_an_end_is_not_lost_in_silence(cli, end):
    links = [{"source": "a", "target": "b"}, {"source": "b", **end}]
    order, doubt = doubted(cli, json.dumps({"nodes": ["a", "b", "c"], "links": links}))
    assert order == described("a,b,c", "a<b") and doubt.startswith("1 of 2 edges lack an end")
