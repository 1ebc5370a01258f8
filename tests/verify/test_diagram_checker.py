"""The checker of diagrams: against brute force on well-formed lies, and each rule of the format."""

import copy
import gzip
import json
import random
import re
import shutil
import subprocess
import sys
import tracemalloc
from pathlib import Path

import pytest
from brute_force import FANS, NESTED, arcs_of, assert_each_once, lp_facets, zoo
from support import DATA, EXAMPLE, EXAMPLE_TEXT, ORDERS, REFERENCE, ROOT, SECOND, random_orders

from polyhedra import IntervalOrder, Limits, chain, from_ascents, paper_family
from polyhedra.display.markup import digits, grouped
from polyhedra.hubs.graph import HubGraph
from polyhedra.scheduling import scheduler
from polyhedra.scheduling.searches import find_facets
from verify import CheckError, check_certificate, diagram_checker, read_order
from verify.diagram_certificate import diagram_lines, read_diagram
from verify.diagram_checker import Rejected, check, main, order_argument

SWEPT = DATA / "diagram-certificate-v1" / "swept.jsonl"
WALKED = SWEPT.with_name("walked.jsonl.gz")
DENSE25 = read_order(ORDERS / "dense25.csv")
NOT_FACETS = "the paths are not the facets, with their terms in the stated sequence"
TOO_LARGE = "too large; raise --max-memory"


@pytest.fixture(params=[False, True], ids=["swept", "walked"])
def either_method(request, monkeypatch):
    monkeypatch.setattr(scheduler, "is_wide", lambda _: request.param)


def written(order):
    return diagram_lines(order, find_facets(HubGraph(order), Limits()))


def diagram(order):
    return list(map(json.loads, written(order)))


def sample():
    return list(map(json.loads, SWEPT.read_text().splitlines()))


def lines_of(records):
    return [r if isinstance(r, bytes) else json.dumps(r).encode() + b"\n" for r in records]


def refusal(records, **options):
    with pytest.raises(Rejected) as caught:
        check(lines_of(records), **options)
    return caught.value.args


def paths(records):
    """Every path's terms, by brute force."""
    rows = [[], [()]]
    for node in records[1:-1]:
        rows.append([(node["term"], *row) for row in rows[node["with"]]] + rows[node["without"]])
    return rows[-1]


def test_released_samples_still_verify():
    about = (EXAMPLE.labels, EXAMPLE.intervals, "diagram")
    assert check_certificate(SWEPT, EXAMPLE) == (*about, 10, 0, True)
    assert check_certificate(WALKED)[1:] == (DENSE25.intervals, "diagram", 444, 0, False)


def test_the_released_bytes_are_still_written():
    for order, text in (
        (EXAMPLE, SWEPT.read_bytes()),
        (DENSE25, gzip.decompress(WALKED.read_bytes())),
    ):
        assert "".join(written(order)) == text.decode()


def test_names_are_written_as_they_are():
    order = IntervalOrder([(0, 0)], ["Étude"])
    assert "Étude" in next(written(order))


def test_a_diagram_is_read_back():
    rows = read_diagram(lines_of(sample()))
    assert_each_once(map(frozenset, rows), set(map(arcs_of, lp_facets(EXAMPLE))))


def test_a_walked_block_is_named_by_its_first_point():
    intervals = [(0, 0), *((a + 1, b + 1) for a, b in DENSE25.intervals), (99, 99)]
    records = diagram(IntervalOrder(intervals))
    assert (records[0]["walked"], check(lines_of(records)).kept) == ([1], 444 + 2)


def test_true_diagrams_pass_with_normaliz_counts(either_method):
    for record in REFERENCE:
        records = diagram(from_ascents(record["ascents"]))
        assert check(lines_of(records)).kept == len(record["facets"])
    for order in random_orders(5, 30, range(8, 22)):
        assert check(lines_of(diagram(order))).intervals == order.intervals


def lose_an_edge(node, records, draw):
    node[draw.choice(["with", "without"])] = 0


def redirect_an_edge(node, records, draw):
    """From node 0, this adds an edge."""
    node[draw.choice(["with", "without"])] = draw.randrange(node["node"])


def relabel_an_edge(node, records, draw):
    node["term"] = draw.choice([-1, 1]) * draw.randint(1, len(records[0]["labels"]))


def add_a_row(node, records, draw):
    """A new root, which may also repeat rows."""
    root = records[-2]["node"]
    records.insert(-1, node | {"node": root + 1, "without": root})


@pytest.mark.parametrize("lie", [lose_an_edge, redirect_an_edge, relabel_an_edge, add_a_row])
def test_a_well_formed_lie_is_refuted_unless_it_is_still_true(either_method, lie):
    draw, refuted = random.Random(lie.__name__), 0
    for order in (EXAMPLE, SECOND, paper_family(2), *random_orders(6, 8, range(4, 8))):
        truth = sorted(sorted(arcs_of(row)) for row in lp_facets(order))
        original = diagram(order)
        assert sorted(map(sorted, paths(original))) == truth
        for _ in range(25):
            records = copy.deepcopy(original)
            lie(draw.choice(records[1:-1]), records, draw)
            records[-1]["end"]["kept"] = len(paths(records))
            if sorted(map(sorted, paths(records))) == truth:
                assert check(lines_of(records)).kept == len(truth)
            else:
                assert refusal(records)[0] == 1
                refuted += 1
    assert refuted > 150


def test_a_diagram_need_not_be_reduced():
    records = sample()
    twin, root = records[-2] | {"node": 16}, {"node": 17, "term": 2, "with": 0, "without": 16}
    assert check(lines_of([*records[:-1], twin, root, records[-1]])).kept == 10


@pytest.mark.parametrize(
    ("line", "change", "reason"),
    [
        (1, {"labels": ["a"] * 8}, "each interval needs one label of its own"),
        (1, {"labels": list("abcdefg")}, "each interval needs one label of its own"),
        (1, {"intervals": [[1, 1]] * 8}, "the intervals are not a canonical representation"),
        (
            1,
            {"intervals": [[0, 0]] * 6 + [[1, 1], [1, 0]]},
            "the intervals are not a canonical representation",
        ),
        (2, {"node": 3}, "node 2 is missing or misnumbered"),
        (2, {"term": 0}, "the term names no element"),
        (2, {"term": -9}, "the term names no element"),
        (3, {"with": 3}, "it must lead to earlier nodes"),
        (3, {"without": -1}, "it must lead to earlier nodes"),
        (16, {"end": {"kept": 11}}, "wrong count: the diagram has 10 paths"),
        (16, {"end": {"kept": 9}}, "wrong count: the diagram has 10 paths"),
    ],
)
def test_a_lie_is_refuted_at_its_line(line, change, reason):
    records = sample()
    records[line - 1] |= change
    assert refusal(records) == (1, f"line {line}: {reason}")


def test_false_paths_are_refuted_at_the_end():
    header, *nodes, end = sample()
    lost = [header, *nodes[:-1], {"end": {"kept": 9}}]
    assert refusal(lost) == (1, "line 15: the diagram has 9 paths, but there are 10 facets")
    empty = [header, {"end": {"kept": 1}}]
    assert refusal(empty) == (1, "line 2: the diagram has 1 paths, but there are 10 facets")
    relabelled = [header, nodes[0] | {"term": 5}, *nodes[1:], end]
    assert refusal(relabelled) == (1, f"line 16: {NOT_FACETS}")
    assert refusal([header | {"walked": [0]}, *nodes, end]) == (1, f"line 16: {NOT_FACETS}")


PAIRS = '"intervals" must be a list of pairs of integers'


@pytest.mark.parametrize(
    ("line", "change", "reason"),
    [
        (1, {"format": "schrijver-certificate"}, "not a diagram certificate"),
        (1, {"version": 2}, "unknown version; 1 is known"),
        (1, {"version": True}, '"version" must be an integer'),
        *((1, {"labels": bad}, '"labels" must be a list of strings') for bad in ([], "ab", [1])),
        *((1, {"intervals": bad}, PAIRS) for bad in (None, [3], [[0]], [[0, 0.0]], [[0, 0, 0]])),
        *((1, {"walked": bad}, '"walked" must be a list of integers') for bad in (None, [True])),
        (2, {"term": 4.0}, '"term" must be an integer'),
        (2, {"with": "1"}, '"with" must be an integer'),
        (16, {"end": 10}, '"kept" must be an integer'),
        (2, b"[]\n", "not a JSON object"),
        (2, b'{"node": 2\n', "not JSON, or cut off"),
        (2, b"\xff\n", "not JSON, or cut off"),
        (2, b"[" * 100_000, "not JSON, or cut off"),
        (2, b'{"node": 2, "node": 2}\n', "a key appears twice"),
    ],
    # pytest escapes a backslash again each time that one process collects the test.
    ids=lambda value: str(value)[:30].replace("\\", ""),
)
def test_what_is_malformed_is_unreadable(line, change, reason):
    records = sample()
    records[line - 1] = change if isinstance(change, bytes) else records[line - 1] | change
    assert refusal(records) == (2, f"line {line}: {reason}")


@pytest.mark.parametrize("scope", ["sample", "full", "facets", "", None, ["diagram"]], ids=str)
def test_a_header_with_another_scope_is_unreadable(cli, scope):
    header, *rest = sample()
    Path("c").write_bytes(b"".join(lines_of([header | {"scope": scope}, *rest])))
    for flags in ([], ["--partial"]):
        outcome = cli("check", "c", *flags)
        assert outcome[:2] == (2, 'UNREADABLE: c: line 1: "scope" must be "diagram"\n')


def test_a_header_need_not_name_the_only_scope():
    records = sample()
    del records[0]["scope"]
    assert check(lines_of(records)).kept == 10


def test_a_file_must_be_whole():
    for kept in (0, 1, 15):
        reason = f'line {kept + 1}: the file is cut off: it has no "end" line'
        assert refusal(sample()[:kept]) == (2, reason)
    assert refusal(sample() * 2) == (2, 'line 16: the file goes on after this "end" line')
    assert check(lines_of([b"\xef\xbb\xbf" + lines_of(sample())[0], *sample()[1:]])).kept == 10


def test_the_order_is_matched_by_name_or_else_by_position():
    intervals, labels = EXAMPLE.intervals, EXAMPLE.labels
    turned = IntervalOrder(intervals[1:] + intervals[:1], labels[1:] + labels[:1])
    stretched = [(30 * a - i, 30 * b + i) for i, (a, b) in enumerate(intervals)]
    assert check_certificate(SWEPT, turned).order_matched
    assert check(lines_of(sample()), stretched, "abcdefgh").order_matched
    another = (1, "line 1: another order: the canonical intervals differ")
    assert refusal(sample(), order=turned.intervals, names="abcdefgh") == another
    assert refusal(sample(), order=intervals, names=turned.labels) == another
    assert refusal(sample(), order=SECOND.intervals) == another
    with pytest.raises(ValueError, match="longer"):
        check(lines_of(sample()), [*intervals, (0, 4)], labels)


def test_limits_are_no_verdict():
    assert check(lines_of(sample()), max_elements=8, max_memory=1).kept == 10
    for limits, reason in (
        (Limits(elements=7), "line 1: too many elements; raise --max-elements"),
        (Limits(memory=0), f"line 1: {TOO_LARGE}"),
    ):
        with pytest.raises(CheckError) as caught:
            check_certificate(SWEPT, limits=limits)
        assert caught.value.args == (3, reason)


LONG = "9" * 5_000


def with_number(line, change, number):
    """The sample with a number of any length in place of the "N" in a changed line."""
    records = sample()
    records[line - 1] = json.dumps(records[line - 1] | change).replace('"N"', number).encode()
    return records


@pytest.mark.parametrize("number", [LONG, f"-{LONG}", "9" * 2_000_000], ids=len)
@pytest.mark.parametrize(
    ("line", "change", "code", "reason"),
    [
        (1, {"version": "N"}, 2, "unknown version; 1 is known"),
        (1, {"intervals": [[0, "N"]] * 8}, 1, "the intervals are not a canonical representation"),
        (2, {"node": "N"}, 1, "node 2 is missing or misnumbered"),
        (2, {"term": "N"}, 1, "the term names no element"),
        (2, {"with": "N"}, 1, "it must lead to earlier nodes"),
        (16, {"end": {"kept": "N"}}, 1, "wrong count: the diagram has 10 paths"),
    ],
)
def test_a_long_number_is_refused_for_what_it_says(line, change, code, reason, number):
    assert refusal(with_number(line, change, number)) == (code, f"line {line}: {reason}")


def test_a_long_number_that_says_nothing_is_ignored():
    assert check(lines_of(with_number(1, {"walked": ["N"], "note": "N"}, LONG))).kept == 10


def doubling(nodes):
    return [{"node": n + 1, "term": 1, "with": n, "without": n} for n in range(1, nodes + 1)]


def test_a_long_count_is_compared_and_shown_exactly():
    count, records = 2**14_400, [sample()[0], *doubling(14_400)]
    for kept, reason in (
        (count, f"the diagram has {grouped(count)} paths, but there are 10 facets"),
        (count + 1, f"wrong count: the diagram has {grouped(count)} paths"),
    ):
        end = f'{{"end": {{"kept": {digits(kept)}}}}}'.encode()
        assert refusal([*records, end]) == (1, f"line 14402: {reason}")
    assert grouped(count) in diagram_checker.describe(["a"], [(0, 0)], count, True)[2]


def test_a_vast_number_through_the_command(cli):
    Path("vast").write_bytes(
        b"".join(lines_of(with_number(16, {"end": {"kept": "N"}}, LONG * 999)))
    )
    refuted, undecided = cli("check", "vast"), cli("check", "vast", "--max-memory", 10)
    assert (refuted.code, "wrong count: the diagram has 10 paths" in refuted.out) == (1, True)
    assert (undecided.code, f"line 16: {TOO_LARGE}" in undecided.out) == (3, True)


def without_nodes(name, walked):
    """A false diagram, for which the checker must still build the true one."""
    order = zoo(name)
    about = {"labels": order.labels, "intervals": order.intervals, "walked": [0] * walked}
    return [sample()[0] | about, {"end": {"kept": 1}}]


def ending_with(value):
    return [*sample()[:-1], {"note": value, "end": {"kept": 10}}]


GREEDY = {
    "states of the sweep": lambda: without_nodes("uniform 70", False),
    "long states of the sweep": lambda: without_nodes("nested 200", False),
    "states of the walks": lambda: without_nodes("universal 16", True),
    "masks of the hubs": lambda: without_nodes("shift 500 3", True),
    "long counts": lambda: [sample()[0], *doubling(9_000)],
    "elements": lambda: without_nodes("shift 1500 1", False),
    "one long line": lambda: ending_with("x" * 4_000_000),
    "many small values": lambda: ending_with([[]] * 40_000),
}


@pytest.mark.parametrize("kind", GREEDY)
def test_it_stops_before_it_holds_more_than_the_limit(kind, tmp_path, capsys):
    (tmp_path / "c").write_bytes(b"".join(lines_of(GREEDY[kind]())))
    tracemalloc.start()
    try:
        code = main([str(tmp_path / "c"), "--max-memory", "2"])
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert (code, capsys.readouterr().out.endswith(f"{TOO_LARGE}\n")) == (3, True)
    assert peak < 2_000_000


@pytest.mark.skipif(sys.platform != "linux", reason="it reads the peak from /proc")
@pytest.mark.parametrize(("name", "walked"), [("uniform 70", False), ("universal 40", True)])
def test_the_peak_of_bare_python_is_within_the_limit(tmp_path, name, walked):
    (tmp_path / "c").write_bytes(b"".join(lines_of(without_nodes(name, walked))))
    script = (
        "import runpy; main = runpy.run_path(%r)['main']; status = '/proc/self/status';"
        "print(open(status).read()); main(['c', '--max-memory', '20']); print(open(status).read())"
    )
    command = [sys.executable, "-I", "-c", script % str(ROOT / "verify" / "diagram_checker.py")]
    out = subprocess.check_output(command, cwd=tmp_path, text=True)
    before, after = (1_024 * int(size) for size in re.findall(r"VmHWM:\s*(\d+)", out))
    assert TOO_LARGE in out
    assert 5_000_000 < after - before < 20_000_000


def test_too_little_memory_leaves_a_truth_and_a_lie_undecided(cli):
    records = diagram(zoo("workers 60 6"))
    for term, code in ((records[1]["term"], 0), (records[1]["term"] % 60 + 1, 1)):
        records[1]["term"] = term
        Path("c").write_bytes(b"".join(lines_of(records)))
        assert [cli("check", "c", "--max-memory", limit).code for limit in (1, 5)] == [3, code]


def test_a_line_is_cut_only_where_it_cannot_fit(tmp_path):
    (tmp_path / "c").write_bytes(b" " * 200_000)
    assert len(next(diagram_checker.read_lines(tmp_path / "c", 1))) == 88_889
    assert refusal([b"X" * 88_888], max_memory=1) == (2, "line 1: not JSON, or cut off")
    assert refusal([b"X" * 88_889], max_memory=1) == (3, f"line 1: {TOO_LARGE}")
    assert len(next(diagram_checker.read_lines(tmp_path / "c", -1))) == 1
    assert len(next(diagram_checker.read_lines(tmp_path / "c", 10**30))) == 200_000


def test_a_state_of_the_sweep_is_charged_for_a_long_mask():
    sweep = diagram_checker.Sweep(diagram_checker.HubGraph({1: (0, 0)}))
    barred = 1 << 20_000
    assert sweep.bytes_of((0, (), barred, 0)) > sys.getsizeof(barred)


@pytest.fixture
def rooms(monkeypatch):
    """The bytes that are left, after each time that some are taken."""
    left, take = [], diagram_checker.Table.take

    def noting(table, size):
        take(table, size)
        left.append(table.room)

    monkeypatch.setattr(diagram_checker.Table, "take", noting)
    return left


@pytest.mark.parametrize(
    ("order", "peak", "at_last", "times"),
    [
        (chain(1), 8_512, 8_104, 8),
        (read_order(ORDERS / "narrow60.csv"), 257_409, 234_916, 1_347),
        (paper_family(10), 166_469, 162_800, 740),
        (DENSE25, 174_940, 152_394, 1_542),
        (
            IntervalOrder([(0, 0), *((a + 1, b + 1) for a, b in DENSE25.intervals)]),
            178_156,
            145_672,
            1_547,
        ),
        (NESTED, 385_271, 379_346, 3_186),
        (FANS, 277_510, 265_515, 3_440),
    ],
)
def test_pruning_merging_and_freeing_do_not_weaken(monkeypatch, rooms, order, peak, at_last, times):
    """Room is limited, so a search that took more could leave a true certificate undecided."""
    monkeypatch.setattr(diagram_checker, "BYTES_PER_MEGABYTE", 1)
    records = diagram(order)
    assert check(lines_of(records), max_memory=peak).kept
    assert (min(rooms), peak - rooms[-1], len(rooms)) == (0, at_last, times)
    assert set(map(type, rooms)) == {int}
    assert refusal(records, max_memory=peak - 1)[0] == 3


def test_the_command_line(capsys, tmp_path):
    def run(*arguments):
        return main(list(map(str, arguments))), capsys.readouterr().out

    assert run(SWEPT, "--order", EXAMPLE_TEXT) == (
        0,
        "order:  8 elements: 1=[0,0] 2=[1,1] 3=[4,4] 4=[4,4] 5=[0,2] 6=[2,3] 7=[2,3] 8=[3,4]\n"
        "        this is the given order\n"
        "proved: the diagram's 10 paths are exactly the facets, and the Schrijver system\n"
        "        other cycle inequalities are not listed\n"
        f"VERIFIED: {SWEPT}\n",
    )
    assert "\n        no --order was given\n" in run(WALKED)[1]
    assert run(SWEPT, "--order", json.dumps(EXAMPLE.intervals))[0] == 0
    code, out = run(tmp_path / "absent", SWEPT, "--order", "0")
    assert (code, out.splitlines()) == (
        1,
        [
            f"UNREADABLE: {tmp_path}/absent: line 1: cannot read the file: "
            "No such file or directory",
            f"REFUTED: {SWEPT}: line 1: another order: the canonical intervals differ",
        ],
    )
    assert run(SWEPT, "--max-elements", 7)[0] == run(SWEPT, "--max-memory", 0)[0] == 3
    assert run(SWEPT, "--max-elements", 8, "--max-memory", 1)[0] == 0
    (tmp_path / "cut").write_bytes(WALKED.read_bytes()[:200])
    code, out = run(tmp_path / "cut")
    assert (code, "cannot read the file: Compressed file ended" in out) == (2, True)


def test_the_checkers_own_reading_of_an_order():
    for record in REFERENCE:
        assert list(map(list, order_argument(str(record["ascents"])))) == record["intervals"]
    assert order_argument(" (0 1\t0) ") == [(0, 0), (1, 1), (0, 1)]
    assert order_argument(" [[-12, -3],\n[5, 5] ]") == [(-12, -3), (5, 5)]


@pytest.mark.parametrize(
    ("order", "reason"),
    [
        ("(0, 1, 3)", "not an ascent sequence: 3 is too large"),
        *(
            (text, order_argument.__doc__)
            for text in ("(1, 0)", "(0, -1)", "[[2, 1]]", "[[0, 1 0], [2 0, 30]]", "[[- 1, 2]]")
        ),
    ],
)
def test_a_bad_order_on_the_command_line(capsys, order, reason):
    with pytest.raises(SystemExit, match="2"):
        main([str(SWEPT), "--order", order])
    assert capsys.readouterr().err.endswith(f"argument --order: {reason}\n")


def test_the_help(capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "200")
    with pytest.raises(SystemExit, match="0"):
        main(["--help"])
    lines = [" ".join(line.split()) for line in capsys.readouterr().out.splitlines()]
    usage = "[-h] [--order ORDER] [--max-elements N] [--max-memory MB] FILE [FILE ...]"
    assert lines[0].endswith(usage)
    assert {"Check diagram certificates.", f"--order ORDER {order_argument.__doc__}"} <= set(lines)


@pytest.mark.parametrize(("size", "ending"), [(30, "30=[29,29]"), (31, "30=[29,29] ...")])
def test_a_long_order_is_shown_in_part(size, ending):
    order = chain(size)
    assert diagram_checker.describe(order.labels, order.intervals, size, True)[0].endswith(ending)


def test_a_copy_runs_with_bare_python(tmp_path):
    shutil.copy(ROOT / "verify" / "diagram_checker.py", tmp_path)
    command = [sys.executable, "-I", "-S", "-O", "diagram_checker.py", SWEPT, WALKED]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, done.stdout.count("VERIFIED")) == (0, 2)


def test_verify_takes_a_diagram_beyond_the_limit_on_rows_and_check_refutes_a_lie(cli):
    found = cli("verify", "P100", "--timeout", 0, "--json").json
    assert (found["verdict"], found["scope"], found["kept"]) == (
        "verified",
        "diagram",
        3**100 + 402,
    )
    assert (found["inequalities"], found["dropped"]) == (None, 0)
    path = Path(found["certificate"])
    (checked,) = cli("check", path, "--order", "P100", "--json").json["files"]
    assert (checked["scope"], checked["kept"]) == ("diagram", 3**100 + 402)
    assert f"the diagram's {3**100 + 402:,} paths" in cli("check", path).out
    text = path.read_text()
    for lie in text.replace('"term": -2,', '"term": -3,'), text.replace("22403}}", "22404}}"):
        path.write_text(lie)
        outcome = cli("check", path)
        assert (outcome.code, outcome.out.startswith("REFUTED")) == (1, True)


def test_a_diagram_can_come_through_a_pipe():
    command = [sys.executable, "-m", "schrijver", "check", "/dev/stdin"]
    assert subprocess.run(command, input=WALKED.read_bytes(), capture_output=True).returncode == 0


def test_the_lp_method_gives_no_diagram(cli):
    outcome = cli("verify", "P2", "--method=lp", "--scope=diagram")
    assert (outcome.code, "cannot give scope diagram" in outcome.err) == (2, True)


def test_the_manuals_lines_read_every_row():
    page = (ROOT / "docs" / "certificates.md").read_text("utf-8")
    names = {}
    exec(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1], names)
    rows = [names["row"](SWEPT, index) for index in range(10)]
    assert sorted(rows) == sorted((w.gamma, [*w.left], [*w.right]) for w in lp_facets(EXAMPLE))
