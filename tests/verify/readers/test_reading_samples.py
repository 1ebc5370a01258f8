"""Files in the shapes that public tools write, and what the real tools make of them."""

import json
import re
import subprocess
from collections import Counter
from types import SimpleNamespace

import networkx
import pytest
from readings import described, doubted, followed, read, refusal, relations_of, shown
from support import DATA, tool

from polyhedra import InputError, from_relations
from polyhedra.errors import NotAnIntervalOrder
from polyhedra.limits import DEFAULT_LIMITS
from verify import Reading, read_order
from verify.readers import order as dispatch
from verify.readers.given import Given

MISREAD = DATA / "misread"
FORK, NUMBERED_FORK = ("a,b,c", "a<b,a<c"), ("1,2,3", "1<2,1<3")
CHAIN, NUMBERED_CHAIN = ("a,b,c", "a<b,b<c"), ("1,2,3", "1<2,2<3")
RIGHT = {
    "sage_cover_list.txt": NUMBERED_FORK,
    "rules.txt": ("1,2,3,4", "1<2,2<3,2<4"),
    "hasse_tight.dot": FORK,
    "arrows_chain.mmd": CHAIN,
    "date_column.csv": ("survey,briefing,review", "survey<briefing,briefing<review"),
    "month_year.csv": ("design,build,trial", "design<build,build<trial"),
    "quoted_hash.csv": ("# of bolts,b,c", "# of bolts<b"),
    "columns.json": NUMBERED_CHAIN,
    "pd_interval.json": NUMBERED_CHAIN,
    "shifted_heading.txt": ("u,v", "u<v"),
    "touching.bed": ("x,y", "x<y"),
    "braces.txt": FORK,
    "hasse.dot": FORK,
    "nx_nodelink.json": FORK,
    "nx.edgelist --from relations": FORK,
    "sage_reflexive.txt": NUMBERED_FORK,
    "m2_matrix.txt --from matrix": NUMBERED_FORK,
    "sage_digraph.txt": ("p,q,r", "p<q,p<r"),
    "edges_parent_child.csv --from relations": CHAIN,
    "calendar_split.csv": ("kickoff,lunch,wrap-up", "kickoff<lunch,lunch<wrap-up"),
    "ganttproject.csv --dates mdy": ("plan,make", "plan<make"),
    "msproject.csv --dates mdy": ("plan,make", "plan<make"),
    "pd_default.json": ("a,b,c", "a<b"),
    "pd_print.txt": ("a,b,c", "a<b"),
    "pd_interval.csv": NUMBERED_CHAIN,
    "tukey.txt --start-column lwr --end-column upr": ("b-a,c-a,c-b", "b-a<c-a,b-a<c-b"),
    "plain.bed": NUMBERED_FORK,
    "decimal.bed --from bed": ("p,q", "p<q"),
    "pairs_and_size_from_1.m": ("1,2,3,4,5", "1<2,2<3,1<4"),
    "pairs_and_size_top_used.m": ("1,2,3,4", "1<3,2<3,2<4"),
    "pairs_assigned.mpl --from relations": ("1,2,3,4", "1<2,1<3,3<4"),
    "matrix_assigned_one_line.m --from matrix": NUMBERED_FORK,
    "comment_first.json": ("a,b", "a<b"),
    "offsets_ci.csv": ("alder,birch,cedar,damson", "cedar<birch,birch<alder"),
    "offsets_baseline.csv": ("alder,birch,cedar", "cedar<birch,birch<alder"),
    "r_class_footer.txt --from matrix": ("a,b,c,d", "a<b,b<c"),
}
DOUBTED = {
    "baseline.csv": ("a,b", "a<b"),
    "numbered_names.json": ("1,2", "1<2"),
    "typed_edges.dot": ("storm,flood,repair,rescue", "storm<flood,repair<flood,rescue<flood"),
    "typed_edges.json": ("soak,boil,stir,serve", "soak<boil,boil<stir,serve<boil"),
}
REFUSED = {
    "typed_edges.csv": 'ignoring the column takes every row for "before"',
    "ages.csv": "line 2: reversed endpoints",
    "findstat_values.txt": "holds 2 orders",
    "knitr_output.txt": "every line is a comment",
    "spaced_headings.txt": "found no columns for the start and the end; give",
    "several_pairs.csv": "give --start-column wing_l --end-column wing_u or --start-column tail_l",
    "headed_matrix.csv": "this looks like a relation matrix",
    "day_month.csv --dates dmy": "a date that has no year",
    "two_chroms.bed": "'chr1' and 'chr2', which share no axis",
    "ci_minmax.csv": "'ci_lower' and 'ci_upper' could be the endpoints too",
    "ganttproject_resources.csv": "a second table starts at line 6",
    "repeated_name.csv": "duplicate name 'Ames'",
    "several.d6": "holds 5 orders",
    "impossible_date.csv": "line 2: '2023-04-31' is no date: this day does not exist",
    "julia_relations.txt": "line 2: 'Relation 1' may hold words that stand before a statement",
    "years_na.csv": "line 3 has no endpoints",
    "years_bc_ad.csv": "write years before Christ as negative numbers",
    "gap_successors.g": "entry 2 is not a list of 4",
    "mckay_list.txt": "line 2: more than 2 cells",
    "statsmodels_summary.txt": "found no columns for the start and the end",
    "labels_numbered.txt --from intervals": "--start-column 1 --end-column 2 --name-column 3",
    "quoted_attribute.dot": "dir= leaves the direction unclear",
    "comma.mmd": "but found ',b --> c'",
    "undeclared.graphml": "'B', which is not declared",
    "offsets_only.csv": "offsets, not endpoints, as 'score' lies outside them in every row",
    "estimate_se.csv": "are no endpoints; add the columns 'lower' and 'upper'",
    "estimate_se_bad_advice.csv": "are no endpoints; add the columns 'lower' and 'upper'",
    "r_matrix_call.txt --from matrix": "a call is not a matrix",
    "comma_levels.txt": "nor 3 < 2; the comma in line 1 was read as ending a statement",
    "censored.csv": "missing; 'NA' is not a number or a date; for an open end, write inf",
    "upper_covers.txt": "Poset({1: [2, 3], 2: [4], 3: [4], 4: []})",
}


def records(name):
    return [json.loads(line) for line in (DATA / name).read_text("utf-8").splitlines()]


def test_every_sample_has_its_answer():
    answered = {command.split()[0] for command in (*RIGHT, *DOUBTED, *REFUSED)}
    assert answered == {path.name for path in MISREAD.iterdir()}


@pytest.mark.parametrize("name", DOUBTED)
def test_samples_to_read_with_a_doubt(cli, name):
    assert doubted(cli, (MISREAD / name).read_text())[0] == described(*DOUBTED[name])


@pytest.mark.parametrize("command", RIGHT)
def test_samples_to_read(cli, command):
    name, *flags = command.split()
    found = cli("facets", "--json", MISREAD / name, *flags).json
    assert relations_of(found["labels"], found["intervals"]) == described(*RIGHT[command])
    # The content is enough, whatever the file is called.
    assert read(cli, (MISREAD / name).read_text(), " ".join(flags)) == described(*RIGHT[command])


@pytest.mark.parametrize("command", REFUSED)
def test_samples_to_refuse(cli, command):
    name, _, flags = command.partition(" ")
    assert REFUSED[command] in refusal(cli, (MISREAD / name).read_text(), flags)


@pytest.mark.parametrize(
    ("command", "advice", "right"),
    [
        ("day_month.csv", "--date-format '%d/%m'", ("dig,pour,cure", "dig<pour,pour<cure")),
        ("day_month.csv", "--decimal point", ("dig,pour,cure", "pour<cure")),
        (
            "day_month.csv --dates dmy",
            "--date-format '%d/%m'",
            ("dig,pour,cure", "dig<pour,pour<cure"),
        ),
        ("ci_minmax.csv", "--start-column ci_lower --end-column ci_upper", ("a,b", "a<b")),
        ("ci_minmax.csv", "--start-column min --end-column max", ("a,b",)),
        ("repeated_name.csv", "--number-rows", NUMBERED_CHAIN),
        (
            "ages.csv",
            "--descending",
            ("Alphella,Betina,Gammites,Deltops", "Alphella<Betina,Betina<Deltops,Gammites<Deltops"),
        ),
        (
            "spaced_headings.txt",
            "--start-column 'READY TIME' --end-column 'DUE DATE'",
            ("1,2,3", "1<2"),
        ),
        (
            "several_pairs.csv",
            "--start-column beak_l --end-column beak_u",
            ("auk,tern,skua", "auk<tern"),
        ),
        ("headed_matrix.csv", "--from matrix", ("p,q,r", "p<r,q<r")),
        ("m2_matrix.txt", "--from matrix", NUMBERED_FORK),
        ("r_class_footer.txt", "--from matrix", ("a,b,c,d", "a<b,b<c")),
        (
            "statsmodels_summary.txt",
            "--start-column '[0.025' --end-column '0.975]'",
            ("low,mid,top", "low<top,mid<top"),
        ),
        (
            "labels_numbered.txt",
            "--start-column 1 --end-column 2 --name-column 3",
            ("1,2,3,4", "1<2,2<3,3<4"),
        ),
    ],
)
def test_the_advice_on_samples(cli, command, advice, right):
    name, _, flags = command.partition(" ")
    assert followed(cli, (MISREAD / name).read_text(), advice, flags=flags) == described(*right)


def test_verify_certifies_the_order_that_was_meant(cli):
    for source in ("Poset([[1,2],[3],[3]])", MISREAD / "date_column.csv"):
        outcome = cli("verify", source, "--json", "--timeout", 0)
        assert (outcome.code, outcome.json["intervals"]) == (0, [[0, 0], [1, 1], [2, 2]])


def test_what_pandas_networkx_numpy_and_graphviz_write(cli):
    """Each text holds three elements, of which the first is below the second."""
    for record in records("written-by-tools.jsonl"):
        outcome = shown(cli, record["text"], record["flags"])
        if record["read"] or outcome.code != 2:
            assert outcome.code == 0, record["writer"]
            assert outcome.json["intervals"] == [[0, 0], [1, 1], [0, 1]], record["writer"]


def test_literals_mean_what_they_mean_in_sage():
    outcomes = Counter()
    for record in records("sage-posets.jsonl"):
        if not record.get("elements"):
            continue  # Sage refuses it, or finds it empty
        try:
            order = read_order(record["literal"])
        except NotAnIntervalOrder:
            with pytest.raises(NotAnIntervalOrder):
                from_relations(record["covers"])
            outcomes["2+2"] += 1
        except InputError:
            outcomes["refused"] += 1
        else:
            names, relations = relations_of(order.labels, order.intervals)
            closure = networkx.transitive_closure(networkx.DiGraph(record["covers"]))
            assert (sorted(names), relations) == (record["elements"], set(closure.edges)), record
            outcomes["read"] += 1
    assert outcomes["read"] > 200 and outcomes["2+2"] > 20 and outcomes["refused"] < 10


def test_each_line_of_genposetg_is_read():
    """Of the 318 posets on 6 elements (A000112), 217 are interval orders (A022493)."""
    command = [tool("nauty-genposetg"), "6", "o"]
    orders, others = set(), 0
    for line in subprocess.run(command, text=True, capture_output=True, check=True).stdout.split():
        try:
            given = dispatch.parse_given(line, Reading(), DEFAULT_LIMITS)
            orders.add(tuple(sorted(given.order.intervals)))
        except NotAnIntervalOrder:
            others += 1
    assert (len(orders), others) == (217, 101)


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_the_order_of_the_formats_decides_nothing(monkeypatch):
    def outcomes():
        for path in sorted([*MISREAD.iterdir(), *(DATA / "inputs").glob("*.txt")]):
            try:
                yield read_order(path)
            except InputError as error:
                yield isinstance(error, NotAnIntervalOrder)

    before = list(outcomes())
    monkeypatch.setattr(dispatch, "FORMATS", dispatch.FORMATS[::-1])
    assert list(outcomes()) == before


def test_a_new_format_cannot_capture_an_input(monkeypatch):
    real = dispatch.import_module
    greedy = dispatch.Format("greedy", ("sage",), re.compile(""))
    monkeypatch.setattr(dispatch, "FORMATS", (greedy, *dispatch.FORMATS))
    claim = Given(from_relations([("x", "y")]), "greedy")
    module = SimpleNamespace(read=lambda _: claim)
    monkeypatch.setattr(dispatch, "import_module", lambda m: module if "greedy" in m else real(m))
    assert read_order("x < y") == claim.order
    for text in ("a < b", "a < b; c < d"):
        with pytest.raises(InputError, match="two ways"):
            read_order(text)


def test_several_orders_are_read_with_each(cli):
    assert "--each" in cli("show", MISREAD / "several.d6").err
    outcome = cli("show", MISREAD / "several.d6", "--each")
    sequences = {line.split("\t")[1] for line in outcome.out.splitlines()}
    assert sequences == {"(0, 0, 0)", "(0, 0, 1)", "(0, 1, 0)", "(0, 1, 1)", "(0, 1, 2)"}


def test_a_certificate_is_an_order(cli):
    for name in ("certificate-v1/full.jsonl", "count-certificate-v1/cases.jsonl"):
        found = cli("show", DATA / name, "--json").json
        assert found["intervals"] == records(name)[0]["intervals"]
        assert "names in 'labels', intervals as [start, end]" in found["read_as"]
