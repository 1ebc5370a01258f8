"""Refusals that must name the true cause, and a remedy that gives the order that was meant."""

import json
import random
import re

import pytest
from readings import described, lines, offers, read, refusal, relations_of, shown

MATRIX = "--from matrix"
MATRICES = [
    ("  a b\na 0 1\nb 0 0", ("a,b", "a<b")),
    ("     [,1] [,2]\n[1,]    0    1\n[2,]    0    0", ("1,2", "1<2")),
    ("FALSE,FALSE\nTRUE,FALSE", ("1,2", "2<1")),
]


@pytest.mark.parametrize(("matrix", "right"), MATRICES)
@pytest.mark.parametrize(
    "footer",
    [
        'attr(,"class")\n[1] "incidence" "matrix"',
        'attr(,"size")\n[1] 2 2\nattr(,"names")\n[1] "a"\n[2] "b"',
        "\n[2 rows x 2 columns]",
    ],
)
def test_a_known_footer_is_passed_over_and_told(cli, matrix, right, footer):
    assert read(cli, lines(matrix, footer), MATRIX) == described(*right)
    assert "footer" in shown(cli, lines(matrix, footer), MATRIX).json["read_as"]


@pytest.mark.parametrize(("matrix", "_"), MATRICES)
@pytest.mark.parametrize("footer", ["Levels: a b", 'attr(,"rank")\na b\n1 2', "Elapsed, 2 s", ">"])
def test_any_other_footer_is_named(cli, matrix, _, footer):
    place, first = matrix.count("\n") + 2, footer.split("\n")[0]
    message = refusal(cli, lines(matrix, footer), MATRIX)
    assert f"line {place}: {first!r} follows the 2 × 2 matrix" in message


@pytest.mark.parametrize("flags", [MATRIX, "--from fishburn"])
@pytest.mark.parametrize(
    "call",
    [
        *("m <- matrix(c(0, 1,\n  0, 0), nrow = 2)", "matrix(c(\n0,1,\n0,0\n),2,2)", "diag(3)"),
        *("rbind(c(0,1),c(0,0))", "cbind(a=c(0,0),b=c(1,0))", "array(c(0,1,0,0),dim=c(2,2))"),
        *("matrix(0, 2, 2)", "matrix(ZZ, 2, 2, [0,1,0,0])", "Matrix(2, 2, [[0,1],[0,0]])"),
        *("reshape([0 1 0 0], 2, 2)", "np.array([0,1,0,0]).reshape(2,2)", "Partition[{0,1,0,0},2]"),
    ],
)
def test_a_call_is_not_a_matrix(cli, call, flags):
    message = refusal(cli, call, flags)
    assert "a call is not a matrix" in message and "square" not in message


@pytest.mark.parametrize(
    "text",
    [
        "matrix([0, 1], [0, 0])",
        "matrix(ZZ, [[0, 1], [0, 0]])",
        "matrix {{0, 1}, {0, 0}}",
        "{{0, 1}, {0, 0}} // MatrixForm",
        "[[0, 1], [0, 0]] // Sorted by hand",
        "> matrix(c(0,0,1,0),2)\n     [,1] [,2]\n[1,]    0    1\n[2,]    0    0",
    ],
)
def test_a_call_that_only_holds_the_rows_is_read(cli, text):
    assert read(cli, text, MATRIX) == described("1,2", "1<2")


def test_a_matrix_that_is_not_square_is_still_called_so(cli):
    assert "not square: 2 rows, and 3 entries" in refusal(cli, "0 1 1\n0 0 0", MATRIX)
    assert "not square: 1 row, and 3 entries" in refusal(cli, "[0, 1, 1]", MATRIX)


@pytest.mark.parametrize("text", ["a < b, c < d", "0<1,2<3,4<5", "x -> y, z -> w", "p > q, r > s"])
def test_a_verdict_tells_how_a_comma_was_read(cli, text):
    message = refusal(cli, text)
    assert "2+2" in message and "the comma in line 1 was read as ending a statement" in message
    assert "comma" not in refusal(cli, text.replace(",", ";"))


def test_an_order_tells_how_a_comma_was_read_where_it_could_list_a_level(cli):
    assert "the comma in line 2" in shown(cli, "a < d\na < b, c < d").json["read_as"]
    assert "comma" not in shown(cli, "a < b, b < c").json["read_as"]


@pytest.mark.parametrize(
    "missing", ["", "NA", "NULL", "—", "ongoing", "censored", ">7", "7+", "oo"]
)
@pytest.mark.parametrize(
    ("text", "side", "covers"),
    [
        ("case,lower,upper\np,0,5\nq,6,9\nr,7,{}", "end", "p<q,p<r"),
        ("case,lower,upper\np,0,5\nq,6,9\nr,{},5", "start", "p<q,r<q"),
        ('case,range\np,"[0, 5]"\nq,"[6, 9]"\nr,"[7, {})"', "end", "p<q,p<r"),
    ],
)
def test_an_open_end_is_written_as_the_refusal_says(cli, missing, text, side, covers):
    word = re.search(rf"for an open {side}, write (\S+)$", refusal(cli, text.format(missing)))[1]
    assert read(cli, text.format(word)) == described("p,q,r", covers)


@pytest.mark.parametrize("missing", ["", "NaT", "present"])
def test_among_dates_inf_is_not_advised(cli, missing):
    message = refusal(cli, f"name,start,end\na,2024-03-01,{missing}")
    assert "later than every other endpoint" in message and "inf" not in message


@pytest.mark.parametrize("brackets", ["[]", "{}"])
@pytest.mark.parametrize("first", [0, 1])
def test_the_form_for_upper_covers_gives_their_order(cli, brackets, first):
    rng = random.Random(first)
    for _ in range(15):
        spans = [(0, 0), *(sorted(rng.sample(range(8), 2)) for _ in range(3)), (9, 9)]
        names, below = relations_of([str(first + x) for x in range(5)], spans)
        covers = {(x, y) for x, y in below if not any({(x, z), (z, y)} <= below for z in names)}
        lists = [[int(y) for y in names if (x, y) in covers] for x in names]
        message = refusal(cli, str(lists).translate(str.maketrans("[]", brackets)))
        form = re.search(rf"Poset\(\{{{first}: .*?\)", message)[0]
        assert read(cli, form) == (names, below)


def test_upper_covers_of_no_interval_order_get_no_form(cli):
    message = refusal(cli, "[[2], [], [4], []]", "--from relations")
    assert "1 < 2 and 3 < 4 form a 2+2" in message and "Poset" not in message


@pytest.mark.parametrize("tail", ["      => 7", "=>-1", "\t=> ([(0,1)],2)", "\xa0=> [2,1]"])
def test_findstats_value_is_passed_over_and_told(cli, tail):
    text = lines("# St000068", f"([(0,2),(1,2)],4){tail}")
    assert read(cli, text) == described("0,1,2,3", "0<2,1<2")
    assert shown(cli, text).json["read_as"].endswith("ignored the value after =>")
    assert "cycle 0 < 1 < 0" in refusal(cli, f"([(0,1),(1,0)],2){tail}")


@pytest.mark.parametrize("tail", ["", " => 7"])
def test_findstats_listing_is_read_with_each(cli, tail):
    assert "--each" in refusal(cli, lines(f"([],2){tail}", f"([(0,1)],2){tail}"))
    outcome = cli("show", "input", "--each", "--json")
    assert [json.loads(line)["covers"] for line in outcome.out.splitlines()] == [[], [[1, 2]]]


@pytest.mark.parametrize("text", ["## a b\n## 1 2", "#> a < b", "% x\n% y", "// a < b", "/* a\n*/"])
def test_comments_alone_are_called_so(cli, text):
    assert "every line is a comment" in refusal(cli, text)


@pytest.mark.parametrize(
    ("text", "start", "end"),
    [
        (
            lines(
                "task name  ready time  due time",
                "1                   5        12",
                "2                  14        20",
            ),
            "ready time",
            "due time",
        ),
        (
            lines(
                "Jobs",
                "",
                "NO.  WEIGHT  FIRST DAY  LAST DAY",
                "---  ---",
                "  1       3          5        12",
                "  2       8         14        20",
            ),
            "FIRST DAY",
            "LAST DAY",
        ),
    ],
)
def test_headings_with_spaces_can_be_named(cli, text, start, end):
    advice = f"--start-column '{start}' --end-column '{end}'"
    assert offers(refusal(cli, text).strip())[0] == advice
    assert read(cli, text, advice) == described("1,2", "1<2")
    assert "under 'x y' and" in refusal(cli, text, advice.replace(start, "x y"))


@pytest.mark.parametrize(
    ("headings", "pairs"),
    [
        ("wing_l,tail_l,wing_u,tail_u", "wing_l wing_u,tail_l tail_u"),
        ("l_wing,u_wing,l_tail,u_tail", "l_wing u_wing,l_tail u_tail"),
        ("year,wingL,wingU,tailL,tailU", "wingL wingU,tailL tailU"),
        ("leg_l,leg_m,leg_u,arm_l,arm_m,arm_u", "leg_l leg_u,arm_l arm_u"),
        ("x1,y1,x2,y2", "x1 x2,y1 y2"),
        ("wing_first,wing_last,tail_first,tail_last", "wing_first wing_last,tail_first tail_last"),
        ("wing,wing.1,tail,tail.1", "wing wing.1,tail tail.1"),
        ("wing,,tail,", "wing 3,tail 5"),
        ("a1,a2,b1,b2,c1,c2,d1,d2,e1,e2", "a1 a2,b1 b2,c1 c2,d1 d2,e1 e2"),
        ("weight,ready,due", "ready due"),
        ("WL,WU,TL,TU", "WL WU,TL TU"),
        ("weight,worst,top", "worst top,weight worst"),
    ],
)
def test_only_columns_that_belong_together_are_offered(cli, headings, pairs):
    """The numbers rise along each row, so any two columns would give an order."""
    row = ",".join(map(str, range(2, headings.count(",") + 3)))
    offered = offers(refusal(cli, lines(f"bird,{headings}", f"p,{row}", f"q,{row}")).strip())
    assert offered == [
        "--start-column {} --end-column {}".format(*p.split()) for p in pairs.split(",")
    ]


def test_every_pair_with_known_headings_is_offered(cli):
    text = lines("bird,a_min,a_max,b_min,b_max,c_min,c_max", "p,1,2,5,8,1,2", "q,3,4,7,8,3,4")
    assert len(offers(refusal(cli, text).strip())) == 3


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("p q r\n0 0 1\n0 0 1\n0 0 0", "pqr"),
        ("p,q,r\nFALSE,FALSE,TRUE\nFALSE,FALSE,TRUE\nFALSE,FALSE,FALSE", "pqr"),
        (",p,q,r\n0,0,0,1\n1,0,0,1\n2,0,0,0", "pqr"),
        ('"","p","q","r"\n"1",1,0,1\n"2",0,1,1\n"3",0,0,1', "pqr"),
        ("     p q r\n[1,] 0 0 1\n[2,] 0 0 1\n[3,] 0 0 0", "pqr"),
        ('[["p", "q", "r"], [0, 0, 1], [0, 0, 1], [0, 0, 0]]', "pqr"),
        ("p,q,r\n0E+00,0,1E+00\n0,0,1.0e+00\n0,0,0", "pqr"),
        ("0,1,2\n0,0,1\n0,0,1\n0,0,0", "012"),
    ],
)
def test_a_matrix_under_a_header_is_offered_as_one(cli, text, names):
    assert offers(refusal(cli, text).strip()) == [MATRIX]
    assert read(cli, text, MATRIX) == ([*names], {(names[0], names[2]), (names[1], names[2])})


@pytest.mark.parametrize(
    "text", ["p,0,0,1\nq,0,0,1\nr,0,0,0", '{"p": [0, 0, 0], "q": [0, 0, 0], "r": [1, 1, 0]}']
)
def test_no_columns_of_a_matrix_are_offered(cli, text):
    message = refusal(cli, text)
    assert "looks like a relation matrix" in message and "--" not in message


@pytest.mark.parametrize(
    ("text", "flags", "right"),
    [
        ("p,q\n0,0\n0,0", MATRIX, ("p,q",)),
        ("p,q,r\n0,0,0\n0,0,1\n0,0,0", MATRIX, ("p,q,r", "q<r")),
        ("Title\n2 0 0\n0 1 0\n0 0 1", "--from fishburn", ("1,2,3,4", "1<3,2<3,3<4")),
    ],
)
def test_a_first_row_like_the_first_column_holds_no_names(cli, text, flags, right):
    assert read(cli, text, flags) == described(*right)


def test_a_square_table_of_intervals_is_no_matrix(cli):
    assert "--from matrix" not in refusal(cli, "start,end\n1,0\n0,1") + refusal(
        cli, "x,y\n1,3\n2,4"
    )


@pytest.mark.parametrize(
    "text",
    [
        '[{"from": "a", "to": "b", "rel": "before"}, {"from": "a", "to": "c", "rel": "after"}]',
        "from,to,rel\na,b,before\na,c,after\n",
    ],
)
def test_advice_to_ignore_a_column_keeps_its_warning_behind_other_advice(cli, text):
    code, _, err = cli("show", text)
    assert code == 2 and 'takes every row for "before"' in err
    assert err.endswith("give --from relations --ignore-column rel\n")
