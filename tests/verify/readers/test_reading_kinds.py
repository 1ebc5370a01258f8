"""Kinds of input that are easy to misread or to refuse for a false cause, and the advice given."""

import re
import subprocess
import warnings

import pytest
from readings import described, doubted, lines, offers, read, refusal, shown
from support import DATA, SCHRIJVER

from polyhedra import InputError
from polyhedra.errors import NotAnIntervalOrder
from verify import read_order

RELATIONS, MATRIX = "--from relations", "--from matrix"
BELOW, BESIDE = ("a,b", "a<b"), ("a,b",)
NUMBERED_BELOW = ("1,2", "1<2")


def beside(heading, first, second):
    """Here a ends before b starts."""
    return lines(f"name,start,end,{heading}", f"a,0,1,{first}", f"b,2,3,{second}")


@pytest.mark.parametrize(
    "statement",
    [
        *("Relation {} < {}", "Edge {} -> {}", "cover: {} < {}", "if {} < {} then", "* {} < {}"),
        *("{n}. {} < {}", "({n}) {} < {}", "[{n}] {} < {}", "R{n}: {} < {}", "rule {n} {} < {}"),
        *("{} < {} holds", "{} -> {} 0.{n}", "{} < {} (cover)", "{} -> {}: why"),
    ],
)
@pytest.mark.parametrize("names", ["1 2 3", "a b c", "walls roof paint"])
def test_words_round_a_statement_join_no_name(cli, statement, names):
    x, y, z = names.split()
    text = lines(statement.format(x, y, n=1), statement.format(y, z, n=2))
    assert re.search("may hold words that stand|could be two names", refusal(cli, text))


@pytest.mark.parametrize(
    "text", ["Relation 1 < 2", "Let x < y; y < z", "Order: dig < pour", "1. dig < pour", "a < b ok"]
)
def test_one_statement_may_show_it(cli, text):
    assert "may hold words that stand" in refusal(cli, text)


@pytest.mark.parametrize(
    "text",
    [
        "design < design review; design review < ship; review < ship",
        "Task 1 < Task 2; Task 1 < Task 3",
        "Phase 1 < M1; Phase 2 < M1",
        "buy eggs < cook; buy milk < cook",
        "write code < code; write tests < code",
        "Phase 1: design < Phase 2: design",
        "1. draft < 2. edit; 2. edit < 3. draft",
        "Week 1 < 5 km run",
        "a < a[1]; a[1] < a[2]",
    ],
)
def test_names_with_spaces_are_names(cli, text):
    pairs = [statement.split(" < ") for statement in text.split("; ")]
    names = dict.fromkeys(name for pair in pairs for name in pair)
    assert read(cli, text) == described(",".join(names), ",".join(map("<".join, pairs)))


def test_names_with_spaces_get_their_verdict():
    with pytest.raises(NotAnIntervalOrder, match="design < design review and review < ship"):
        read_order("design < design review; review < ship")


@pytest.mark.parametrize(
    "wrapping",
    [
        *("Q := {};", "> Q := {}:", "gap> q := {};;", "In[1]:= q = {} (* c *)", "Out[3]: {}"),
        *(">>> q: list[int] = {}", "const q = {}; // c", "module.exports = {};", "q <- {}"),
        *("/* a < b\n*/ {}", "% c\nq = {};", "-- c\n{}", "<!-- c -->\n{}", "# c\nq =\n{}"),
        *("q = np.array({}, dtype=int)", "list({})", "o3 = {}\n\no3 : List", "julia> q = {}"),
    ],
)
@pytest.mark.parametrize(
    ("literal", "flags", "right"),
    [
        ("{[1, 2], [1, 3]}", RELATIONS, ("1,2,3", "1<2,1<3")),
        ("[0 1 1; 0 0 0; 0 0 0]", MATRIX, ("1,2,3", "1<2,1<3")),
        ('{"a": [0, 1],\n "b // c": [2, 3]}', "", ("a,b // c", "a<b // c")),
        ("[0, 1]", "", NUMBERED_BELOW),
    ],
)
def test_a_literal_is_read_in_its_wrapping(cli, wrapping, literal, flags, right):
    assert read(cli, wrapping.replace("{}", literal), flags) == described(*right)


@pytest.mark.parametrize(
    "text",
    [
        "A = [0 1; 0 0]'",
        "m = {{0, 1}, {0, 0}} // Transpose",
        "m = {{0, 1}, {0, 0}} // Reverse",
        "{{0, 0}, {1, 0}} // Reverse",
        "{{0, 1}, {0, 0}}//Reverse",
        "{{0, 1}, {0, 0}} // Map[Reverse]",
        "{{0, 1}, {0, 0}} // Normal // Transpose",
        "{{1, 1}, {0, 1}} // Inverse",
        "transpose([[0, 1], [0, 0]])",
        "np.array([[0, 1], [0, 0]]).T",
        "n := 2; A := [[0, 1], [0, 0]];",
    ],
)
def test_a_wrapping_that_may_alter_the_literal_is_refused(cli, text):
    assert "is more than a literal" in refusal(cli, text, MATRIX)


def test_a_fault_in_a_wrapped_literal_keeps_its_place(cli):
    assert "line 2, column 14: expected ','" in refusal(cli, "// c\nQ := {[1, 2] [1, 3]};")


@pytest.mark.parametrize(
    ("text", "elements", "covers"),
    [
        ("([(1, 2)], 3)", "0,1,2", "1<2"),
        ("{{{1, 2}}, 3}", "1,2,3", "1<2"),
        ("{{{0, 1}}, 3}", "0,1,2", "0<1"),
        ("[[[1, 3]], 3]", "1,2,3", "1<3"),
        ("[[[0, 1]], 3]", "0,1,2", "0<1"),
    ],
)
def test_pairs_and_a_size(cli, text, elements, covers):
    assert read(cli, text) == described(elements, covers)


@pytest.mark.parametrize(
    "missing",
    ["", "NA", "n/a", "#N/A", "NaN", "NaT", "<NA>", "NULL", "None", "-", "?", ".", "\\N", "TBD"],
)
@pytest.mark.parametrize("header", ["name,start,end", "name,t_min,t_max"])
def test_a_missing_value_is_named_as_one(cli, header, missing):
    empty = f"x,{missing},{missing}"
    for rows, cause in [
        ((empty, "a,0,1"), "line 2 has no endpoints"),
        (("a,2024-01-01,2024-01-02", "", empty), "line 4 has no endpoints"),
        (("a,0,1", f"x,2,{missing}"), "line 3: the end is missing"),
    ]:
        message = refusal(cli, lines(header, *rows))
        assert cause in message and "--" not in message


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("name,t_min,t_max\na,400 B.C.E.,AD 20", "before Christ as negative numbers"),
        ("a,400 BC,200 BC", "before Christ as negative numbers"),
        ("name,t_min,t_max\na,keine,keine\nb,1,2", "line 2: 'keine' is not a number"),
        ("name,start,end\na,c. 200,present", "'c. 200' is not a number"),
        ("[[20, 30], [40], [40, 50]]", "entry 2 is not a list of 2"),
        ("[[1, 2], [2, 1], [3, 3]]", "as intervals, entry 2: reversed endpoints"),
        ("010,011", "'010' is a sequence itself"),
        ("  Estimate t Pr(>|t|)\nx 4.0 1.0 <2e-16 ***", "found no columns"),
    ],
)
def test_no_flag_is_named_where_none_helps(cli, text, cause):
    message = refusal(cli, text)
    assert cause in message and "--" not in message


AMBIGUOUS = [
    "[[1, 2], [3, 4], [5, 6]]",
    "[[0, 1], [0, 0]]",
    "[[1, 2, 5], [1, 3, 7]]",
    "u,v\n1,2\n2,3",
    "0 5 1\n6 9 2",
    "0.2\t0.45\tintro\n0.7\t0.9\tend",
    "Name;Von;Bis\na;3.4.;5.4.\na;6.4.;9.4.",
    "term,P>z,q2.5,q97.5\na,0.01,0.5,1.5",
    "name,start,end\na,2024年3月1日,2024年3月15日",
    "name,start,end\na,01/02/2024,02/01/2024",
    "name,it's on,start,end\na,May 12,09:00,12:00\nb,May 13,09:30,10:00",
    "start,time,end,time\n2025-05-19,09:00,2025-05-20,10:00\n2025-05-20,12:00,2025-05-21,01:00",
    '{"x": [0, 2, 4], "y": [1, 3, 5]}',
]


def test_all_advice_gives_an_order(cli):
    samples = [path.read_text() for path in sorted((DATA / "misread").iterdir())]
    for text in (*AMBIGUOUS, *samples):
        with warnings.catch_warnings(action="ignore"):
            message = shown(cli, text).err.strip()
            assert offers(message) or text not in AMBIGUOUS
            assert offers(message) or not re.search(r" --(?!each)\w", message), message
            for flags in offers(message):
                assert shown(cli, text, flags).code == 0, message


def test_advice_that_fails_gives_way_to_the_reason(cli):
    message = refusal(cli, "[[1, 2], [3, 4], [5, 6]]").strip()
    assert offers(message) == ["--from intervals"]
    assert "as relations, not an interval order: 1 < 2 and 3 < 4" in message


def test_beyond_its_budget_advice_is_not_tried(monkeypatch):
    monkeypatch.setattr("verify.readers.order.MOST_TRIED_CHARACTERS", 10)
    with pytest.raises(InputError, match="give --from intervals or --from relations"):
        read_order("[[1, 2], [3, 4], [5, 6]]")


@pytest.mark.parametrize(
    ("text", "doubt", "right"),
    [
        (beside("Actual start,Actual end", "0,4", "4,5"), "'Actual end' could be the end", BELOW),
        (beside("min_temp,max_temp", "0,4", "1,5"), "'max_temp' could be the endpoints", BELOW),
        (
            lines("name,start,end,Created", "a,9:00,9:30,2025-05-13", "b,10:00,11:00,2025-05-12"),
            "'Created' may hold the day",
            BELOW,
        ),
        (
            lines("name,Date,start,end", "a,2025-05-13,170,195", "b,2025-05-12,260,290"),
            "may count from the start of each row's 'Date'",
            BELOW,
        ),
        (
            lines("name,start,end,closed", "a,0,1,true", "b,1,2,false"),
            "'closed' may say that touching ends are open",
            BESIDE,
        ),
        (
            lines("x,l,r,Alarm", "a,2024-03-01,2024-03-02,8:00", "b,2024-03-02,2024-03-03,9:00"),
            "'Alarm' holds times of day",
            BESIDE,
        ),
        (
            lines("Made,2024-01-01,10:00", "Sent,2024-01-02,11:00", "", beside("x", 0, 0)),
            "line 1 looks like data",
            BELOW,
        ),
        ("name,start,end\na,1/4,3/4\nb,1/2,3/2", "'1/4' may be a number, or a date", BESIDE),
        ("from,to,label\n0,5,a\n6,9,b", "could be the ends of edges", BELOW),
        ("[[1, 0, 1], [2, 2, 3]]", "three bare columns", NUMBERED_BELOW),
        ("{1: [2, 3], 2: [4, 5]}", "could be upper covers", NUMBERED_BELOW),
        ("[[[1, 2]], 3]", "could count from 1", ("0,1,2", "1<2")),
        (
            '{"start": [0, 1], "work": [2, 3], "end": [4, 5]}',
            "the keys may be columns",
            ("start,work,end", "start<work,work<end"),
        ),
        ('{"relations": [["a", "b"]], "covers": [["a", "b"]]}', "'covers' may bear", BELOW),
        (
            "a < sales and stock < b",
            "two names",
            ("a,sales and stock,b", "a<sales and stock,sales and stock<b"),
        ),
        ("a < {a}", "could be 'a'", ("a,{a}", "a<{a}")),
        ("edge case < fix", "may hold words", ("edge case,fix", "edge case<fix")),
        ("parent,child\nnull,a", "'null' is taken for a name", ("null,a", "null<a")),
    ],
)
def test_a_natural_reading_is_taken_and_its_doubt_told(cli, text, doubt, right):
    order, told = doubted(cli, text)
    assert order == described(*right) and doubt in told
    if confirming := re.search(r"\((--.*) confirms this reading\)", told):
        assert read(cli, text, confirming[1]) == order


@pytest.mark.parametrize(
    ("text", "flags", "right"),
    [
        (beside("seq", 1, 2), "", BELOW),
        (beside("scaffold", "A", "B"), "", BELOW),
        ("name,start,end,half_open\na,0,1,false\nb,1,2,false", "", BESIDE),
        (lines("Period,2024-01-01,2024-03-31", "name,start,end", "a,0,1", "b,2,3"), "", BELOW),
        ("name,start,end\na,20240301,20240302\nb,20240303,20240304", "--dates dmy", BELOW),
        ("name,start,end\na,01.5,02.3\nb,03.1,04.2", "", BELOW),
        ('{"intervals": [{"from": 0, "to": 1}, {"from": 1, "to": 2}]}', "", ("1,2",)),
        ('{"n": 2, "tags": ["x"], "relations": [["a", "b"]]}', "", BELOW),
        ("from,to,label\n0,5,a\n5,9,b", "--half-open", BELOW),
        ("Poset\n({'a': ['b']})", "", BELOW),
        ("P=(0, 1)", "", NUMBERED_BELOW),
        ("a=[2, 3]", "", ("a",)),
        ("[[1, 0], [0, 1]]", "--from fishburn", NUMBERED_BELOW),
        ("[[0, 0], [0, 0]]", MATRIX, ("1,2",)),
        ("A =\n 0 1\n 0 0", MATRIX, NUMBERED_BELOW),
        ("chr1 0 1e+05 a\nchr1 1e+05 2e+05 b", "", BELOW),
    ],
)
def test_a_reading_that_is_beyond_doubt(cli, text, flags, right):
    assert read(cli, text, flags) == described(*right)


def test_a_doubt_is_in_the_read_line_and_on_stderr():
    command = [SCHRIJVER, "show", str(DATA / "misread" / "baseline.csv")]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=True)
    doubt = done.stderr.removeprefix("schrijver: ").strip()
    assert doubt.startswith("'Baseline Start' and 'Baseline Finish' could be the endpoints")
    assert done.stdout.partition("\n")[0].endswith(doubt)
