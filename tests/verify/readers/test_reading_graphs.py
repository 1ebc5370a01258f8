"""Formats with a reader of their own: we find the same graph as it does, or refuse."""

import json
import random
import subprocess
from collections import Counter

import networkx
import pytest
from readings import described, read, refusal, relations_of
from support import DATA, tool

from polyhedra import InputError, from_relations
from verify import read_order

GRAPHML = '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">{}</graphml>'
NODES = '<node id="a"/><node id="b"/>'


class Found(Exception):
    pass


@pytest.fixture
def graph_of(monkeypatch):
    """(nodes, edges) as a reader finds them, even if they give no order; None for a refusal."""

    def found(form, edges, nodes, source):
        raise Found(set(nodes), set(edges))

    def call(text):
        try:
            read_order(text)
        except Found as graph:
            return graph.args
        except InputError:
            return None
        raise AssertionError(f"another format read {text!r}")

    for module in ("dot", "mermaid", "graphml"):
        monkeypatch.setattr(f"verify.readers.formats.{module}.given_pairs", found)
    return call


class RandomDot:
    """Valid DOT, from all of its grammar. Only a `risky` graph has a direction or a style."""

    IDS = (
        *("a", "b", "c", "d", "A", "é", "_x", "1", "-2", "3.5", ".5", "subgraph1", "node1", "edgy"),
        *('"a"', '"b"', '"node"', '"a:p"', '"x y"', '"a -> b"', '"{"', r'"q\"r"', '"c\\\nd"'),
        *("<a>", "<<b>c</b>>", '"a" + "b"', '"/*"', '"#"'),
    )
    HARMLESS = ("color=red", 'label="dir=back]"', "label=<<i>x -- y</i>>", "weight=2", "Dir=back")
    RISKY = ("dir=back", '"dir"="back"', "<dir>=both", '"d" + "ir"=none', "dir=forward", 'dir=""')
    HIDDEN = ("style=invis", '"style"="dashed,invis"', "style=solid")
    GAPS = (" ", "\n", "; ", ";\n", " /* x -> y; */ ", " // z }\n", "\n# 1 z\n")

    def __init__(self, draw):
        self.draw, self.risky = draw, draw.random() < 0.4

    def several(self, part, least, most):
        return [part() for _ in range(self.draw.randint(least, most))]

    def attributes(self, least=0):
        choices = self.HARMLESS + (self.RISKY + self.HIDDEN) * (self.draw.random() < self.risky / 2)

        def bracket():
            items = self.several(lambda: self.draw.choice(choices), 0, 2)
            return "[" + self.draw.choice([", ", "; ", " "]).join(items) + "]"

        return " ".join(self.several(bracket, least, least + 1))

    def node(self):
        return self.draw.choice(self.IDS) + self.draw.choice(["", "", "", ":p", ':"p q":n'])

    def end(self, depth):
        if depth > 2 or self.draw.random() < 0.7:
            return ", ".join(self.several(self.node, 1, 2))
        opening = ["", "subgraph ", "subgraph s ", 'SubGraph "s"', "subgraph cluster_1 "]
        return self.draw.choice(opening) + self.body(depth + 1)

    def statement(self, depth):
        kind = self.draw.random()
        if kind < 0.2:
            return self.draw.choice(["edge", "EDGE", "node", "graph"]) + self.attributes(1)
        if kind < 0.3:
            return self.draw.choice(["rank=same", '"label" = "a"', "dir=back", "style=invis"])
        ends = self.several(lambda: self.end(depth), 1, 3)
        return self.draw.choice([" -> ", "->"]).join(ends) + self.attributes()

    def body(self, depth):
        statements = self.several(lambda: self.statement(depth), 0, 3)
        return "{" + "".join(each + self.draw.choice(self.GAPS) for each in statements) + "}"

    def graph(self):
        opening = self.draw.choice(["digraph", "strict digraph G", '/* c */ DiGraph "a {"'])
        return opening + " { a; " + self.body(0)[1:]


LISTING = r"""
BEG_G { print("!") }
N { printf("%s\t%s\n", $.name, aget($, "style")) }
E { printf("%s\t%s\t%s\t%s\n", tail.name, head.name, aget($, "dir"), aget($, "style")) }
"""


def test_dot_means_what_it_means_to_graphviz(graph_of):
    draw = random.Random(3)
    sources = [RandomDot(draw) for _ in range(600)]
    texts = [source.graph() for source in sources]
    command = [tool("gvpr"), "-q", LISTING]
    printed = subprocess.run(
        command, input="\n".join(texts), encoding="utf-8", capture_output=True, check=True
    )
    listings, outcomes = printed.stdout.split("!\n")[1:], Counter()
    for source, text, listing in zip(sources, texts, listings, strict=True):
        rows = [line.split("\t") for line in listing.splitlines()]
        nodes, edges = ([row for row in rows if len(row) == width] for width in (2, 4))
        directions = {direction or "forward" for _, _, direction, _ in edges}
        doubtful = directions not in (set(), {"forward"}, {"none"})
        doubtful |= any("invis" in row[-1] for row in rows)
        graph = {name for name, _ in nodes}, {(x, y) for x, y, _, _ in edges}
        allowed = [None] if doubtful else [graph, None] if source.risky else [graph]
        assert graph_of(text) in allowed, text
        outcomes["doubtful" if doubtful else "with edges" if edges else "other"] += 1
    assert outcomes["doubtful"] > 20 and outcomes["with edges"] > 250


def test_mermaid_means_what_it_means_to_mermaid(graph_of):
    outcomes = Counter()
    for line in (DATA / "mermaid-flowcharts.jsonl").read_text("utf-8").splitlines():
        record = json.loads(line)
        graph = set(record["nodes"]), set(map(tuple, record["arrows"]))
        found = graph_of(record["text"])
        assert found in ([None] if record["other_links"] else [graph, None]), record["text"]
        outcomes[found is not None] += 1
    assert outcomes[True] >= 110 and outcomes[False] > 0


def test_graphml_means_what_it_means_to_networkx(graph_of):
    draw = random.Random(4)
    for seed in range(30):
        graph = networkx.gnp_random_graph(draw.randint(1, 6), 0.3, seed, directed=True)
        graph = networkx.relabel_nodes(graph, dict(enumerate(["a", "<b>", "c & d", "é", '"', "5"])))
        networkx.set_edge_attributes(graph, draw.choice([True, 1.5, "<graph>"]), "source")
        text = "\n".join(networkx.generate_graphml(graph))
        theirs = networkx.parse_graphml(text)
        assert graph_of(text) == (set(theirs), set(theirs.edges))


@pytest.mark.parametrize(
    ("text", "elements", "covers"),
    [
        ("digraph { <a>:p -> b }", "a,b", "a<b"),
        ("digraph { subgraph1 {a b} }", "subgraph1,a,b", ""),
        ("digraph { a -> {b, c} }", "a,b,c", "a<b,a<c"),
        ("digraph { a -> {b -> c} }", "a,b,c", "a<b,b<c"),
        ("digraph { {rank=same; a, b} b -> c }", "a,b,c", "b<c"),
        ("digraph { subgraph cluster { style=invis; graph [style=invis] a -> b } }", "a,b", "a<b"),
        ("digraph { subgraph s { a } subgraph s { b } -> c };", "a,b,c", "a<c,b<c"),
        ("digraph { { edge [dir=back] } a -> b }", "a,b", "a<b"),
        ("graph TD\na --> b --> c", "a,b,c", "a<b,b<c"),
        ("graph TD\na & b --> c ==> d & e", "a,b,c,d,e", "a<c,b<c,c<d,c<e"),
        ("graph TD\n#1 --> a", "#1,a", "#1<a"),
        ("#title\ngraph TD\n# a remark\na --> b", "a,b", "a<b"),
        ("graph TD\naccDescr { x }\naccDescr {\ny --> z\n}\na --text--> b", "a,b", "a<b"),
        ("graph TD\nx-->y", "x,y", "x<y"),
        (
            GRAPHML.format(
                '<key id="k" for="node" attr.name="k" attr.type="boolean"><default/></key>'
                f'<graph edgedefault="directed">{NODES}<edge source="a" target="b"/></graph>'
            ),
            "a,b",
            "a<b",
        ),
    ],
)
def test_graphs_to_read(cli, text, elements, covers):
    assert read(cli, text) == described(elements, covers)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("digraph { edge [dir=back]; { a -> b } }", "dir="),
        ("digraph { edge [dir=back]; subgraph s { c -> { a -> b } [dir=forward] } }", "dir="),
        ("digraph { subgraph s { edge [dir=back] } subgraph s { a -> b } }", "dir="),
        ("digraph { subgraph s { c } edge [dir=back] subgraph s { a -> b } }", "dir="),
        ("digraph { 1a -> b }", "column 11: expected a name, a number or a quoted text"),
        ("digraph { a-1 -> b }", "but found 'a-1'"),
        (r'digraph { "a\b" -> "a\\b" }', "duplicate name"),
        ("graph TD\na --> b,c --> d", "but found ',c --> d'"),
        ("graph TD\na&b --> c", "but found 'a&b --> c'"),
        ("graph TD\na --oh--> b", "but found '--oh--> b'"),
        ("graph TD\na --> b\nx-->y", "line 3: Mermaid does not read this as it looks"),
        ("graph TD\ndirection LR; a --> b", "line 2: Mermaid does not read this as it looks"),
        ("graph TD\na --> b\nstyle c fill:red", "'c' has only a style"),
        ('graph TD\nsubgraph "s"\na --> b\nend\ns --> c', "the subgraph 's'"),
        (GRAPHML.format(f'<graph edgedefault="directed">{NODES}<hyperedge/></graph>'), "hyperedge"),
        (
            GRAPHML.format(
                f'<graph edgedefault="directed">{NODES}'
                '<edge source="a" target="b" directed="false"/></graph>'
            ),
            "undirected",
        ),
    ],
)
def test_graphs_to_refuse(cli, text, cause):
    assert cause in refusal(cli, text)


@pytest.mark.parametrize(("size", "prefix"), [(62, "}"), (63, "~??~"), (64, "~?@?")])
def test_digraph6_where_its_size_takes_more_characters(cli, size, prefix):
    """In McKay's description, sizes from 63 on are a ~ and three characters."""
    edges = [(x, y) for x in range(size) for y in range(size) if 2 * x + 3 < y]
    chosen = set(edges)
    bits = "".join("01"[(x, y) in chosen] for x in range(size) for y in range(size)) + "00000"
    text = "&" + prefix
    text += "".join(chr(63 + int(bits[i : i + 6], 2)) for i in range(0, size * size, 6))
    order = from_relations(edges, range(size))
    assert read(cli, text) == relations_of(order.labels, order.intervals)
    written = cli("show", "input", "--to", "digraph6").out
    assert written.startswith("&" + prefix) and read_order(written.strip()) == order
