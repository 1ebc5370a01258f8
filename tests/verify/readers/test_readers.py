import io
import random
import warnings
from fractions import Fraction

import pytest
from support import AWKWARD, DATA, EXAMPLE

from polyhedra import (
    InputError,
    IntervalOrder,
    LimitError,
    LinearInequality,
    antichain,
    chain,
    facets,
    paper_family,
)
from polyhedra.inequality import as_linear
from verify import Reading, read_inequality, read_order
from verify.readers.lengths import read_lengths

INPUTS = DATA / "inputs"
pytestmark = pytest.mark.filterwarnings("ignore::UnicodeWarning")

#: a < b, with c beside both.
SMALL = IntervalOrder([(0, 0), (1, 1), (0, 1)], "abc")


def reading_for(path):
    return Reading(
        format={"example-matrix": "matrix", "example-fishburn": "fishburn"}.get(path.stem, "auto")
    )


@pytest.mark.parametrize("path", sorted(INPUTS.glob("example*")), ids=lambda path: path.name)
def test_every_example_file_is_the_papers_example(path):
    intervals = read_order(path, reading_for(path)).intervals
    assert list(intervals) == (sorted if "fishburn" in path.name else list)(EXAMPLE.intervals)


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("bad-cyclic.txt", "cycle a < b < c < a"),
        ("bad-day-or-month.csv", "line 2: '01/02/2024' can be read in two ways; give --dates"),
        ("bad-reversed.csv", "line 3: reversed"),
        ("bad-two-plus-two.txt", "a < b and c < d form a 2+2"),
        ("example-matrix.txt", "give --from matrix; as fishburn, not a Fishburn matrix"),
        ("exampel.csv", "did you mean"),
    ],
)
def test_files_to_refuse(cli, name, message):
    outcome = cli("facets", INPUTS / name)
    assert (outcome.code, outcome.out, message in outcome.err, outcome.err.count("\n")) == (
        2,
        "",
        True,
        1,
    )


@pytest.mark.parametrize(
    "text",
    [
        "0,1,2,2,0,2,2,3",
        "0 1 2 2 0 2 2 3",
        "01220223",
        ".122.223",
        "[0, 1, 2, 2,\n 0, 2, 2, 3]",
        "P=(0, 1, 2, 2, 0, 2, 2, 3).",
        r"$P = \left(0,1,2,2,0,2,2,3\right)$",
        "0\n1\n2\n2\n0\n2\n2\n3\n",
        '{"ascents": [0, 1, 2, 2, 0, 2, 2, 3]}',
    ],
)
def test_ascent_sequences(text):
    assert read_order(text) == EXAMPLE


def test_names_of_families():
    assert {read_order(text) for text in ("P5", "p_5", "$P_{5}$")} == {paper_family(5)}
    assert {read_order(text) for text in ("chain4", "Chain(4)", "4-chain")} == {chain(4)}
    assert read_order("antichain 3") == antichain(3)


@pytest.mark.parametrize(
    ("text", "settings"),
    [
        ("a < b; c", {}),
        ("elements: a, b, c\nb > a  # comment", {}),
        ("My poset\nElements: a b c\na ≺ b", {}),
        ('Relations:\n"a" -> b\nc', {}),
        ("# from a to b\na < b\nc", {}),
        ("# name start end\na 0 1\nb 2 3\nc 1 2", {}),
        ("[Draft] Plan <2025>\nname,start,end\na,0,1\nb,2,3\nc,1,2", {}),
        ("name,start,end\na,0,1\n# old,0,9\nb,2,3\nc,1,2", {}),
        ("name start end\na 0 1\n# old 0 9\nb 2 3\nc 1 2", {}),
        ("a,0,1\nb,2,3\nc,1,2", {}),
        ("a 0 1\nb  2 3\nc\t1 2", {}),
        ("NAME;START;END\na;0;1/3\nb;0,33333333333333333333334;1\nc;0;1", {}),
        ("name,start,end\na,0,0.1\nb,0.10000000000000000001,1\nc,-1e3,1E3", {}),
        (
            "Plan from 2020 to 2024\n\nId,Task name,Start date,End date\n7,a,0,1\n8,b,2,3\n9,c,1,2",
            {},
        ),
        ("| name | left | right |\n|---|---|---|\n| a | 0 | 1 |\n| b | 2 | 3 |\n| c | 1 | 2 |", {}),
        ("name,start,end\na,0,1\nb,1,2\nc,0,2", {"half_open": True}),
        (
            "x,y,z\n1,a,0\n3,b,2\n2,c,1",
            {"name_column": "y", "start_column": "Z", "end_column": "x"},
        ),
        (
            "x,y,z\n1,a,0\n3,b,2\n2,c,1",
            {"name_column": "2", "start_column": "3", "end_column": "1"},
        ),
        ("1,a,0\n3,b,2\n2,c,1", {"name_column": "2", "start_column": "3", "end_column": "1"}),
        ("name;start;end\na;1;2\nb;1.500;1.600\nc;1;1.600", {"decimal": "comma"}),
        (
            "name,from,to\na,1/2/2024,3/2/2024\nb,2/3/2024,4/5/2024\nc,1/1/2024,9/9/2024",
            {"dates": "dmy"},
        ),
        ("name,from,to\na,1/2/2024,1/13/2024\nb,2/1/2024,4/5/2024\nc,1/1/2024,9/9/2024", {}),
        ("name,from,to\na,9:00,11:30 AM\nb,12:00 pm,1:00 PM\nc,09:00,13:00:00.5", {}),
        (
            "name,from,to\na,2024-03-01T08:00Z,2024-03-01T12:00+02:00\n"
            "b,2024-03-01T11:00Z,2024-03-02T00:00Z\n"
            "c,2024-03-01T00:00Z,2024-03-01T06:00-05:00",
            {},
        ),
        (
            '[{"name": "a", "start": 0, "end": 0.1}, '
            '{"end": 2, "start": 0.10000000000000000001, "name": "b"}, '
            '{"name": "c", "start": 0, "end": "7/2"}]',
            {},
        ),
        ('{"a": [0, 1], "b": [2, 3], "c": [1, 2]}', {}),
        ('[["a", 0, 1], ["b", 2, 3], ["c", 1, 2]]', {}),
        ('{"labels": ["a", "b", "c"], "intervals": [[0, 0], [1, 1], [0, 1]]}', {}),
        ('{"elements": ["a", "b", "c"], "relations": [["a", "b"]]}', {}),
        ("P = Poset({'a': ['b'], 'b': [], 'c': []}, cover_relations=True)", {}),
        ("a b c\n0 1 0\n0 0 0\n0 0 0", {"format": "matrix"}),
        ("Title\n,a,b,c\na,1,1,0\nb,0,1,0\nc,0,0,1", {"format": "matrix"}),
    ],
)
def test_one_order_written_in_many_ways(text, settings):
    assert read_order(text, Reading(**settings)) == SMALL


@pytest.mark.parametrize(
    ("text", "form"),
    [
        ("[(0, 1), (2, 3), (1, 2)]", "intervals"),
        ("0 1\n2 3\n1 2", "intervals"),
        ("[[0, 1, 0], [0, 0, 0], [0, 0, 0]]", "matrix"),
        ("010\n000\n000", "matrix"),
        ("Poset(([1..3], [[1, 2]]))", "auto"),
        ("Poset((range(3), [(0, 1)]))", "auto"),
        ("Poset([[1], [], []])", "auto"),
        ("&BO?", "auto"),
        ("elements: start end x\nstart < end", "auto"),
    ],
)
def test_unnamed_elements(text, form):
    assert read_order(text, Reading(format=form)).intervals == SMALL.intervals


def test_numbered_relations_are_not_a_table():
    assert read_order("1<2; 3; 4").intervals == (*SMALL.intervals, (0, 1))


def test_pairs_mean_what_the_flag_says():
    for text in ("[[1, 2], [2, 3]]", "1,2\n2,3\n3,4\n", "from,to\n1,2\n2,3"):
        assert set(read_order(text, Reading(format="relations")).apex) == {0}
        assert read_order(text, Reading(format="relations")).precedes(1, 2)
        assert not read_order(text, Reading(format="intervals")).precedes(1, 2)
        with pytest.raises(InputError, match="--from intervals or --from relations"):
            read_order(text)


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(tmp_path, encoding, line_end):
    text = (INPUTS / "example-spreadsheet.csv").read_text("cp1252")
    (tmp_path / "plan").write_bytes(text.replace("\n", line_end).encode(encoding))
    order = read_order(tmp_path / "plan")
    assert (order.intervals, order.labels[2]) == (EXAMPLE.intervals, "Übergabe")


def test_a_code_page_is_never_guessed_silently(tmp_path):
    with pytest.warns(UnicodeWarning, match="Windows-1252"):
        read_order(INPUTS / "example-spreadsheet.csv")
    (tmp_path / "plan").write_bytes("крыша < стена".encode("cp1251"))
    with pytest.raises(InputError, match="--encoding"):
        read_order(tmp_path / "plan")
    assert read_order(tmp_path / "plan", Reading(encoding="cp1251")).labels == ("крыша", "стена")


def test_standard_input(monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b"a < b\nc\n")))
    assert read_order("-") == SMALL


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        (" \n# nothing, at all\n", "every line is a comment"),
        (" \n,;\n", "empty"),
        ("(0, 1, 3)", "position 3 holds 3, where 0 to 2 are allowed"),
        ("(0, -1)", "position 2 holds -1"),
        ("(0, 1.5)", "position 2"),
        ("0,,1", "missing"),
        ("orders/plan.csv", "no such file"),
        ("hello", "is not a file"),
        ("name,start,end\na,0,1\na,2,3", "line 3: duplicate name 'a', also at line 2"),
        ("name,start,end\na,0,1\nb,2", "line 3: the end is missing"),
        ("name,start,end\na,0,5,1,5", "line 2: more than 3 cells"),
        ("name,start,end\na,0,1e999999999", "exponent"),
        ("name,start,end\na,0," + "9" * 2000, "digits"),
        ("name,start,end\na,0,1/0", "divides by zero"),
        ("name,start,end\na,0,NaN", "not a number"),
        ("name,start,end\na,0,2024-01-01", "not written like the other"),
        ("name,start,end\na,2024-01-01T00:00Z,2024-01-02", "time zone"),
        ("name,start,end\na,0,1\nb,2,3\nTotal,2,4", "line 4: this looks like a total"),
        ("name;start;end\na;1;1.500", "--decimal point or --decimal comma"),
        ("start,from,end\n0,1,2", "--start-column"),
        ("wer,wann,bis\na,0,1", "--start-column"),
        ("name,start,end\n", "no rows"),
        ("a < b, c", "ambiguous"),
        ("1<2, 3, 4", "ambiguous"),
        ('name,start,end,note\na,0,1,"oops\nb,2,3,fine', "after line 1: a quote is not closed"),
        ("name start day end day cost\na 0 1 7", "a heading has a space"),
        ("a <= b", "write < or >"),
        ("a < < b", "line 1"),
        ("My poset\na < b", "could be a title"),
        ("elements: a b\na < B", "'B' is not in the list"),
        ("elements: a a", "duplicate name"),
        ("([(0,5)],3)", "'5' is not in the list"),
        ("Poset(([1, 2], __import__('os').abort()))", "line 1, column"),
        ('{"a": [0, 1], "a": [2, 3]}', "duplicate name"),
        ("[" * 100_000, "nested deeper"),
        ("&G???", "digraph6"),
    ],
)
def test_refusals_name_their_cause(text, message):
    with pytest.raises(InputError, match=message):
        read_order(text)


@pytest.mark.parametrize(
    "text",
    [
        "P999999999999",
        "chain10001",
        "([],999999999999)",
        "Poset(([1..999999999999], []))",
        "0" * 10_001,
    ],
)
def test_sizes_are_refused_before_anything_is_built(text):
    with pytest.raises(LimitError, match="--max-elements"):
        read_order(text)


def test_oversized_text_is_refused():
    for text in ("0" * 16_000_001, "a<b\n" * 500_001, "start,end" + ",x" * 50_000 + "\n1,2"):
        with pytest.raises(InputError, match="the limit of"):
            read_order(text)


def test_a_setting_that_does_not_apply_is_refused():
    for reading in (Reading(half_open=True), Reading(format="ascents")):
        with pytest.raises(InputError):
            read_order("a < b", reading)


PIECES = [
    *"0123456789,;\t \n\"'()[]{}<>=.-/:&#~?eE\\|",
    "1e99",
    "..",
    "é",
    "²",
    "\0",
    "start",
    "end",
    "elements:",
    "range(",
    "null",
]


def mutated(text, draw):
    for _ in range(draw.randint(1, 4)):
        at = draw.randrange(len(text) + 1)
        text = (
            text[:at] + draw.choice(["", *PIECES]) + text[at + draw.choice([0, 0, 1, 2, 30, 999]) :]
        )
    return text


def test_fuzzed_orders_are_read_or_refused(tmp_path):
    draw, read = random.Random(1), 0
    samples = [(path.read_text("cp1252"), reading_for(path)) for path in sorted(INPUTS.iterdir())]
    samples += [
        (case[0], Reading(**case[1]))
        for case in test_one_order_written_in_many_ways.pytestmark[0].args[1]
    ]
    samples += [(path.read_text(), Reading()) for path in sorted((DATA / "misread").iterdir())]
    for _ in range(4000):
        text, reading = draw.choice(samples)
        if draw.random() < 0.2:
            reading = Reading(
                format=draw.choice(
                    [
                        "auto",
                        "ascents",
                        "intervals",
                        "relations",
                        "matrix",
                        "fishburn",
                        "hessenberg",
                        "area",
                    ]
                )
            )
        encoding = draw.choice(["utf-8", "utf-8", "cp1252", "utf-16-le"])
        (tmp_path / "input").write_bytes(mutated(text, draw).encode(encoding, "replace"))
        try:
            with warnings.catch_warnings(action="ignore"):
                read += len(read_order(tmp_path / "input", reading)) > 0
        except (InputError, LimitError) as error:
            assert "\n" not in str(error)
    assert 200 < read < 3000


@pytest.mark.parametrize(
    "text",
    [
        "2 + r2 <= r5",
        "rho_5 >= 2 + rho2",
        "⟨2 + ρ2 ≤ ρ₅⟩",
        r"$\left\langle 2+\rho_{2} \leq \rho_5 \right\rangle$",
        "r5 - r2 ≥ 2",
        r"-r5 + 1/2 r2 + 0.5*r2 + r1/3 \le \frac{1}{3} r1 - 2e0",
    ],
)
def test_inequalities(text):
    assert read_inequality(text, EXAMPLE) == LinearInequality(2, (0, -1, 0, 0, 1, 0, 0, 0))


def test_names_in_inequalities():
    order = IntervalOrder(SMALL.intervals, ["r2", "task 1", "task 10"])
    assert read_inequality('r2 + 2 task 10 + "task 1" + 4 r3 >= 0', order).coefficients == (1, 1, 6)
    from_zero = IntervalOrder(SMALL.intervals, "012")
    assert read_inequality("r2 >= 2", from_zero) == LinearInequality(2, (0, 0, 1))
    for facet in facets(AWKWARD):
        assert read_inequality(facet.text(AWKWARD.labels), AWKWARD) == as_linear(facet, 8)


@pytest.mark.parametrize(
    "text",
    [
        "",
        "r1",
        "r1 < 2",
        "r9 >= 0",
        "r0 >= 0",
        "r1 r2 >= 0",
        "0 <= r1 <= 2",
        "r1/0 >= 0",
        "1e99999 <= r1",
        "2* <= r1",
    ],
)
def test_bad_inequalities(text):
    with pytest.raises(InputError):
        read_inequality(text, EXAMPLE)


def test_lengths():
    for text in ("1, 7/2, 0.25", "[1 3.5 1/4]", "c=1/4, a=1; b = 3.5"):
        assert read_lengths(text, SMALL, None) == [1, Fraction(7, 2), Fraction(1, 4)]
    for text in ("1, 2", "1,,2,3", "1 2 x", "a=1, b=2", "a=1, a=2, b=1, c=1"):
        with pytest.raises(InputError):
            read_lengths(text, SMALL, None)


def test_fuzzed_inequalities_and_lengths_are_read_or_refused():
    draw, read = random.Random(2), 0
    for _ in range(3000):
        try:
            if draw.random() < 0.5:
                read += bool(
                    read_inequality(mutated(r'3/2 + 2 a <= \rho_{2} - 1e2 "c"', draw), SMALL)
                )
            else:
                read += bool(read_lengths("(" + mutated("1, 7/2, 0.25)", draw), SMALL, None))
        except InputError as error:
            assert "\n" not in str(error)
    assert 50 < read < 2000


@pytest.mark.parametrize(
    "text",
    [
        '[{"name": "a", "start": 0, "end": 1}, {"label": "b", "left": 2, "right": 3}]',
        '[{"name": "a", "start": 0, "end": 1}, ["b", 2, 3]]',
        '{"intervals": [["a", 0, 1], {"name": "b", "lo": 2, "hi": 3}]}',
        '{"a": [0, 1], "b": {"start": 2, "end": 3}}',
    ],
)
def test_json_intervals_may_each_be_written_in_their_own_way(text):
    assert read_order(text) == IntervalOrder([(0, 0), (1, 1)], "ab")


def test_json_keys_with_different_units_are_not_taken_for_each_other():
    with pytest.raises(InputError):
        read_order('[{"start_year": 1, "end_year": 2}, {"start_day": 3, "end_day": 4}]')


@pytest.mark.parametrize(
    "call",
    [
        lambda: read_order((0, 1, 0)),
        lambda: read_order(b"010"),
        lambda: read_order(None),
        lambda: read_order("010", "ascents"),
        lambda: read_order("010", limits=5),
        lambda: read_inequality(None, SMALL),
        lambda: read_inequality("r1 >= 0", "010"),
        lambda: Reading(format="csv"),
        lambda: Reading(dates="dm"),
        lambda: Reading(decimal=","),
        lambda: Reading(half_open="no"),
        lambda: Reading(descending="no"),
        lambda: Reading(start_column=2),
        lambda: Reading(encoding=b"utf-8"),
        lambda: Reading(ignore_columns=3),
        lambda: Reading(ignore_columns=[3]),
    ],
)
def test_arguments_of_the_wrong_type(call):
    with pytest.raises(InputError, match=", not "):
        call()


def test_the_columns_to_ignore_may_be_listed_in_any_way():
    for columns in ("unit", ["unit"], iter(["unit"])):
        assert Reading(ignore_columns=columns) == Reading(ignore_columns=("unit",))
