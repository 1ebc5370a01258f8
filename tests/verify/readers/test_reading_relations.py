"""Relations as statements, graphs, edge lists, literals and matrices."""

import pytest
from readings import described, followed, lines, read, refusal

from polyhedra import InputError
from polyhedra.errors import NotAnIntervalOrder
from verify import Reading, read_order

RELATIONS, MATRIX = "--from relations", "--from matrix"
GRAPHML = '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">{}</graphml>'
EDGE = '<node id="a"/><node id="b"/><edge source="a" target="b"/>'


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        ("a < b, a < c.", ""),
        ("P = {a<b, a<c}", ""),
        ("[a < b,\n a < c]", ""),
        ("$a \\prec b$, $a \\prec c$", ""),
        ("relations: a < b, c > a", ""),
        ('Out[3]= {"a" -> "b", "a" -> "c", "a" -> "a"}', ""),
        ('Graph[{a, b, c}, {a -> c, a -> b}, VertexLabels -> "Name"]', ""),
        (r"{a \[DirectedEdge] b, DirectedEdge[a, c]}", ""),
        ("a --> b, a --> c", ""),
        ("```mermaid\ngraph TD;\na[Start; here] -->|yes| b{Is it?};\na -- yes --> c((x))\n```", ""),
        ("---\ntitle: x\n---\nflowchart LR\n%% c --> a\na ==> b & c\nstyle a fill:#f9f", ""),
        ("graph BT\nsubgraph s [T]\na -.-> b\nend\na --> c:::red", "--from mermaid"),
        ('/* c */ strict digraph "x" {\n// a -> z\n a -> {b c} [label="x -> y"] }', "--from dot"),
        ("digraph { edge [dir=none]; a -> b; a -> c; a -> a }", ""),
        ("sage: E = ['a', 'b']\nsage: P = Poset((E, [('a', 'b'), ('a', 'c')])); P", "--from sage"),
        ("G = DiGraph([('a', 'b', 1), ('a', 'c', None)])\nPoset(G)", ""),
        ("P = poset {{a, b}, {a, c}}", ""),
        ("poset({a, b, c}, {{a, c}, {a, b}})", ""),
        ("{(a, b), (a, c), (c, c)}", RELATIONS),
        ('{"a": ["b", "c"]}', RELATIONS),
        ('{"nodes": ["a", "b", "c"], "edges": [["a", "c"], ["a", "b"]]}', ""),
        ('[{"source": "a", "target": "b"}, {"source": "a", "target": "c"}]', ""),
        ("a b {'weight': 2, 'x': 'y z'}\na c {'x': 'y z'}", ""),
        (lines("Our tree;", "", "parent;child", "a;b", "a;c"), ""),
        (lines("child,parent", "b,a", "c,a", "a,"), ""),
        (lines("Source,Target,Type,Id,Weight", "a,b,Directed,0,1", "a,c,Directed,1,2"), ""),
        (lines('"from" "to"', '"1" "a" "b"', '"2" "a" "c"'), RELATIONS),
        (lines("  source target", "0      a      b", "1      a      c"), ""),
        (
            lines("      a     b     c", "a FALSE TRUE TRUE", "b FALSE FALSE FALSE", "c . . ."),
            MATRIX,
        ),
    ],
)
def test_a_fork_written_in_many_ways(cli, text, flags):
    assert read(cli, text, flags) == described("a,b,c", "a<b,a<c")


@pytest.mark.parametrize(
    "text",
    [
        "o3 = | 1 1 1 |\n     | 0 1 0 |\n     | 0 0 1 |\n\n      3     3\no3 : Matrix ZZ  <-- ZZ",
        "matrix {{1,1,1}, {0,1,0}, {0,0,1}}",
        "[0 1 1; 0 0 0; 0 0 0]",
        "[0 1 1\n 0 0 0\n 0 0 0]",
        "[1 1 1]\n[0 1 0]\n[0 0 1]",
        "     [,1] [,2] [,3]\n[1,]    0    1    1\n[2,]    0    0    0\n[3,]    0    0    0",
    ],
)
def test_matrices_of_algebra_systems(cli, text):
    assert followed(cli, text, MATRIX) == described("1,2,3", "1<2,1<3")


@pytest.mark.parametrize(
    "names",
    [
        ("∅", "{1}", "{1,2}"),
        ("(0, 0)", "(0, 1)", "(1, 1)"),
        ("design", "design review", "research and development"),
        ("A 1", "A 2", "A 3"),
        ("O-", "A-", "AB+"),
        ("k=1", "k=2", "k=3"),
        ("1|2|3", "12|3", "123"),
        ("f(x)", "f(x, y)", "R&D"),
        ("\\alpha", "a'", "Dr. Y Jr."),
        ("C++", "C#", "I/O"),
    ],
)
def test_names_that_need_no_quotes(names):
    order = read_order(" < ".join(names))
    assert (order.labels, order.intervals) == (names, ((0, 0), (1, 1), (2, 2)))


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("a < b and c < d", "b and c"),
        ("a < b a < c", "b a"),
        ("walls < roof  roof < paint", "roof  roof"),
        ("a -> b c\nb -> d", "b c"),
        ("a -> [b]\nb -> c", "[b]"),
        ("a -> b[End]\nb -> c", "b[End]"),
        ("go < task 1; task\xa01 < stop", "task\xa01"),
        ("a - > b", "a -"),
        ("a < b = c", "b = c"),
        ("a < b; c||d", "c||d"),
        ("a < b≤c", "b≤c"),
        ("a < {b, c}", "{b, c}"),
        ("a < b < ... < z", "..."),
        ("a < b\nIsolated:\nc", "Isolated:"),
        ("@startuml\na -> b", "@startuml"),
        ("a < b\n- b < c", "- b"),
        ("1. a < b\na < c", "1. a"),
        ("a -> b: x\nb -> c", "b: x"),
        ("a < cc; b < cc.", "cc."),
    ],
)
def test_a_doubtful_name_needs_quotes(cli, text, name):
    message = refusal(cli, text)
    assert repr(name) in message and "quotes" in message
    # In quotes it is one name, and the order is then judged on its merits.
    try:
        assert name in read_order(text.replace(name, f'"{name}"')).labels
    except NotAnIntervalOrder as verdict:
        assert name in str(verdict)


@pytest.mark.parametrize(
    ("text", "flags", "cause"),
    [
        ("a <- b", "", "'<-' is no sign"),
        ("a => b", "", "'=>' is no sign"),
        ("{1 <-> 2}", "", "'<->' is no sign"),
        ("{a < b, a < c", "", "a bracket is not matched"),
        ("graph TD\na --- b --> c", "", "line 2: expected Mermaid's a --> b, but found '--- b"),
        ("graph TD\nsubgraph s\na --> b\nend\ns --> c", "", "the subgraph 's'"),
        ("gantt\n a :a1, 2014-01-01, 30d", "", "Gantt chart"),
        ("graph { a -- b }", "", "undirected"),
        ("digraph { a -- b }", "", "-- has no direction"),
        ("digraph { a -> b [dir=back] }", "", "dir="),
        ("digraph { a -> b; b -> c [dir=none] }", "", "dir="),
        ("digraph { a -> b; c -> b [style=invis] }", "", "style=invis"),
        ("digraph { a -> b } digraph { c }", "", "2 graphs"),
        ("digraph { a -> b } c", "", "line 1, column 20"),
        ("digraph " + "{" * 21 + "a" + "}" * 21, "", "nested deeper"),
        ("digraph { a -> b }", "--half-open", "--half-open applies to intervals only"),
        ("digraph { a -> b }", "--from intervals", "reads as relations, not as intervals"),
        (GRAPHML.format(f'<graph edgedefault="undirected">{EDGE}</graph>'), "", "undirected"),
        (GRAPHML.format(f'<graph edgedefault="directed">{EDGE}</graph>' * 2), "", "2 graphs"),
        (GRAPHML.format('<graph edgedefault="directed"><node/></graph>'), "", "is missing"),
        (GRAPHML.format("<graph><node></graph>"), "", "not GraphML"),
        ('<!DOCTYPE g [<!ENTITY e SYSTEM "input">]>' + GRAPHML.format("&e;"), "", "DOCTYPE"),
        ("Poset(([1, 3..9], []))", "", "a range with a step"),
        ("Poset(([1, '1'], []))", "", "both with quotes and without"),
        ("Poset(([1, 2^2], []))", "", "evaluated"),
        ("Poset([[a, b], [b, c], [c]])", "", "Sage would sort"),
        ("Poset({1: [2]}, {1: 2})", "", "two elements one name"),
        ("Poset({1: [2]}).dual()", "", "expected the end"),
        ('{"directed": false, "nodes": [1, 2], "edges": [[1, 2]]}', "", "undirected"),
        ('{"n": 3, "relations": [[0, 1]]}', "", "'n' may bear on the order"),
        ('{"ground": [1, 2, 3], "relations": [[1, 2]]}', "", "'ground' may bear on the order"),
        (lines("task,predecessor,successor", "a,,b", "b,a,c", "c,b,"), "", "'a' in 'task' is an"),
        ("a b c\nb c\nc", RELATIONS, "the rows are not all pairs"),
        (lines("parent,child", "NA,a", "a,b"), "", "'NA' is not one name"),
        (lines("predecessor,successor", "a,b", '"a, b",c'), "", "'a, b' is not one name"),
        ("(0, 1, 0)\n(0, 1, 2)", "", "holds 2 orders"),
        ('{"intervals": [[0, 0]]}\n{"intervals": [[0, 0]]}', "", "holds 2 orders"),
        ("00\n01", "", "holds 2 orders"),
        ("BEGIN:VCALENDAR\nEND:VCALENDAR", "", "iCalendar"),
    ],
)
def test_refusals_name_their_cause(cli, text, flags, cause):
    assert cause in refusal(cli, text, flags)


@pytest.mark.parametrize(
    ("text", "advice", "right"),
    [
        ("a,b\nb,c", [RELATIONS], ("a,b,c", "a<b,b<c")),
        ("from,to\na,b\nb,c", [RELATIONS], ("a,b,c", "a<b,b<c")),
        ("from,to,weight\n1,2,0.5\n2,3,1", [RELATIONS], ("1,2,3", "1<2,2<3")),
        ("from,to,weight\n1,2,0.5\n2,3,1", ["--from intervals"], ("1,2",)),
        ('[{"from": 1, "to": 2}, {"from": 2, "to": 3}]', [RELATIONS], ("1,2,3", "1<2,2<3")),
        ("{1: [2, 3], 2: [4], 3: []}", [RELATIONS], ("1,2,3,4", "1<2,1<3,2<4")),
        (
            "V1,V2\nb,a\nc,b",
            [RELATIONS, "--start-column V1 --end-column V2"],
            ("b,a,c", "b<a,c<b"),
        ),
        ("source,target,w\na,b,0", ["--ignore-column w"], ("a,b", "a<b")),
    ],
)
def test_the_advice_gives_the_right_order(cli, text, advice, right):
    assert followed(cli, text, *advice) == described(*right)


def test_the_columns_of_a_weighted_edge_list(cli):
    text = "a b 1.0\nb c 2.0"
    assert "--start-column 1 --end-column 2" in refusal(cli, text, RELATIONS)
    flags = RELATIONS + " --start-column 2 --end-column 1"
    assert read(cli, text, flags) == described("b,a,c", "b<a,c<b")


@pytest.mark.parametrize(
    "text",
    ["a < b; c < d", "a < a", "digraph { a -> b -> a }", "a --> b\nc --> d", "&COA?", "&A_"],
)
def test_a_verdict_has_its_own_error(text):
    with pytest.raises(NotAnIntervalOrder):
        read_order(text)


def test_there_is_no_verdict_while_the_reading_is_in_doubt():
    with pytest.raises(InputError, match="a header or half of a 2") as refused:
        read_order("u,v\na,b", Reading(format="relations"))
    assert not isinstance(refused.value, NotAnIntervalOrder)
