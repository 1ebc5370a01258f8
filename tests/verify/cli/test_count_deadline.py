"""`interval-count` at its deadline and on Ctrl-C, in real processes.

Where the search has to be at some place, it is stalled there, so no test rests on speed.
"""

import json
import signal
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path
from types import SimpleNamespace

import pytest
from support import ORDERS, wait_for

from verify import check_count_certificate, read_order

ORDER = "0102012462"
MEDIUM = str(ORDERS / "medium100.csv")
TIMED_OUT = "timed out after {} s; raise it with --timeout"

#: Runs the command. Each function named before "--" leaves a file, and waits for the file "go".
STALLING = """
import os, pkgutil, sys, time
from verify.cli.main import main

def stall(place):
    owner, name = place.rsplit(".", 1)
    owner = pkgutil.resolve_name(owner)
    real = getattr(owner, name)
    def stalled(*arguments, **named):
        open(f"at-{name}", "w").close()
        while not os.path.exists("go"):
            time.sleep(0.01)
        return real(*arguments, **named)
    setattr(owner, name, stalled)

while (place := sys.argv.pop(1)) != "--":
    stall(place)
sys.exit(main())
"""
SET_UP = "polyhedra.counting.bracket.Nesting"
NODE = "polyhedra.counting.relaxation._sweep"
#: This comes only after the first search has raised the lower bound of MEDIUM from 4 to 5.
PLACING = "polyhedra.counting.bracket.place"
SHRINKING = "polyhedra.counting.bracket.in_small_integers"
REMOVING = "polyhedra.counting.minimal.suborder"
WRITING = "os.fsync"


@pytest.fixture(autouse=True)
def in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@contextmanager
def stalling(places, *arguments, on_ctrl_c=signal.SIG_DFL):
    with subprocess.Popen(
        [sys.executable, "-c", STALLING, *places, "--", "interval-count", *map(str, arguments)],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        preexec_fn=lambda: signal.signal(signal.SIGINT, on_ctrl_c),
    ) as process:
        try:
            yield process
        finally:
            process.kill()


def reach(place):
    wait_for(Path(f"at-{place.rpartition('.')[2]}").exists)


def ending(process):
    out, err = process.communicate(timeout=90)
    return process.returncode, out, err


def bounds_in(path, order=MEDIUM):
    checked = check_count_certificate(path, read_order(order))
    return checked.lower, checked.upper


@pytest.mark.parametrize("place", [SET_UP, NODE])
def test_the_deadline_ends_work_that_never_would(place):
    with stalling([place], MEDIUM, "--timeout", 0.5, "--json") as process:
        code, out, err = ending(process)
    result = json.loads(out)
    assert (code, err, result["undecided"]) == (3, "", TIMED_OUT.format(0.5))
    assert (result["interval_count"], result["depth"]) == (None, 4)
    assert (result["lower"], result["upper"]) == bounds_in(result["certificate"]) == (4, 15)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
@pytest.mark.parametrize(("place", "lower"), [(SET_UP, 4), (NODE, 4), (PLACING, 5)])
def test_an_interrupt_gives_the_bounds_so_far(number, place, lower):
    with stalling([place], MEDIUM, "--out", "proof") as process:
        reach(place)
        process.send_signal(number)
        code, out, err = ending(process)
    assert (code, err, bounds_in("proof")) == (130, "", (lower, 15))
    assert out.splitlines()[-2:] == [
        "Certificate: proof",
        f"UNDECIDED: the interval count is from {lower} to 15; interrupted",
    ]


@pytest.mark.parametrize(
    ("place", "options", "undecided"),
    [(SHRINKING, [], None), (REMOVING, ["--minimal"], "no minimal suborder yet: interrupted")],
)
def test_an_interrupt_keeps_a_count_that_is_settled(place, options, undecided):
    with stalling([place], MEDIUM, "--json", *options) as process:
        reach(place)
        process.send_signal(signal.SIGINT)
        code, out, _ = ending(process)
    result = json.loads(out)
    assert (code, result["interval_count"], result.get("undecided")) == (130, 5, undecided)
    assert (bounds_in(result["certificate"]), "minimal" in result) == ((5, 5), False)


def test_a_first_interrupt_lets_the_certificate_be_written():
    with stalling([WRITING], MEDIUM, "--timeout", 0, "--json") as process:
        reach(WRITING)
        process.send_signal(signal.SIGINT)
        Path("go").touch()
        code, out, _ = ending(process)
    assert (code, bounds_in(json.loads(out)["certificate"])) == (130, (4, 15))


def test_a_second_interrupt_leaves_the_earlier_file_whole():
    Path("kept").mkdir()
    Path("kept/proof").write_text("earlier")
    with stalling([NODE, WRITING], MEDIUM, "--out", "kept/proof") as process:
        reach(NODE)
        process.send_signal(signal.SIGINT)
        reach(WRITING)
        assert len(list(Path("kept").glob(".*.partial"))) == 1
        # One that comes too soon is taken for an echo of the first.
        wait_for(lambda: process.send_signal(signal.SIGINT) or not list(Path("kept").glob(".*")))
        _, out, _ = ending(process)
    assert out == ""
    assert [(path.name, path.read_text()) for path in Path("kept").iterdir()] == [
        ("proof", "earlier")
    ]


def test_ctrl_c_stays_ignored_in_a_background_job():
    with stalling([NODE], MEDIUM, on_ctrl_c=signal.SIG_IGN) as process:
        reach(NODE)
        process.send_signal(signal.SIGINT)
        Path("go").touch()
        code, out, _ = ending(process)
    assert (code, out.splitlines()[-1]) == (0, "VERIFIED: the interval count is 5")


def test_each_order_has_its_own_deadline():
    Path("orders").write_text(f"{ORDER}\n012\n{ORDER}\n")
    with stalling([NODE], "orders", "--each", "--timeout", 0.2, "--out", "kept") as process:
        code, out, _ = ending(process)
    cut = f"{ORDER}\tUNDECIDED: the interval count is from 2 to 5; {TIMED_OUT.format(0.2)}; depth 2"
    assert out.splitlines() == [cut, "012\tVERIFIED: the interval count is 1; depth 1", cut]
    assert code == 3
    assert bounds_in("kept/0-1-0-2-0-1-2-4-6-2.count-2-to-5.jsonl", ORDER) == (2, 5)


def test_an_interrupt_ends_each_after_the_bounds_of_its_line():
    Path("orders").write_text(f"nonsense <\n{ORDER}\n012\n")
    with stalling([NODE], "orders", "--each", "--json") as process:
        reach(NODE)
        process.send_signal(signal.SIGINT)
        code, out, _ = ending(process)
    first, last = map(json.loads, out.splitlines())
    assert (code, first["error"]) == (130, "bad input")
    assert (last["line"], last["lower"], last["undecided"]) == (2, 2, "interrupted")


def test_a_deadline_that_is_not_met_changes_nothing(cli):
    handlers = [signal.getsignal(n) for n in (signal.SIGINT, signal.SIGTERM, signal.SIGALRM)]
    plain = cli("interval-count", MEDIUM, "--minimal")
    assert (plain.code, cli("interval-count", MEDIUM, "--minimal", "--timeout", 9999)) == (0, plain)
    assert signal.getitimer(signal.ITIMER_REAL) == (0, 0)
    assert handlers == [
        signal.getsignal(n) for n in (signal.SIGINT, signal.SIGTERM, signal.SIGALRM)
    ]


@pytest.mark.parametrize(
    ("options", "code", "verdict"),
    [
        ([], 3, f"UNDECIDED: the interval count is from 4 to 15; {TIMED_OUT.format(0)}"),
        (["--at-most", 5], 3, "UNDECIDED: the interval count is from 4 to 15; timed out"),
        (["--at-most", 3], 1, "NO: 3 lengths are too few"),
        (["--at-most", 15], 0, "YES: 15 lengths are enough"),
        (["--at-most", 3, "--minimal"], 3, "UNDECIDED: the interval count is from 4 to 15; no min"),
    ],
)
def test_with_no_time_it_says_what_needs_no_search(cli, options, code, verdict):
    outcome = cli("interval-count", MEDIUM, "--timeout", 0, *options)
    assert (outcome.code, outcome.out.splitlines()[-1][: len(verdict)]) == (code, verdict)


@pytest.mark.parametrize("seconds", ["-1", "soon", "nan", "inf"])
def test_a_bad_deadline(cli, seconds):
    outcome = cli("interval-count", ORDER, "--timeout", seconds)
    assert (outcome.code, "--timeout: expected seconds from 0" in outcome.err) == (2, True)


@pytest.mark.parametrize("ending", ["", ".jsonl", ".jsonl.gz"])
@pytest.mark.parametrize(
    ("first", "bounds"), [([], (5, 5)), (["--at-most", 4], (5, 15)), (["--at-most", 5], (4, 5))]
)
def test_bounds_go_beside_a_better_certificate(cli, ending, first, bounds):
    out, beside = f"proof{ending}", f"proof.count-4-to-15{ending}"
    cli("interval-count", MEDIUM, "--out", out, *first)
    result = cli("interval-count", MEDIUM, "--out", out, "--timeout", 0, "--json").json
    assert (result["spared"], result["certificate"]) == (out, beside)
    assert (bounds_in(out), bounds_in(beside)) == (bounds, (4, 15))
    assert cli("interval-count", MEDIUM, "--out", out, "--timeout", 0).out.splitlines()[-3:-1] == [
        f"Not replaced: {out}, which states a tighter bound",
        f"Certificate: {beside}",
    ]


@pytest.mark.parametrize("ending", [".jsonl", ".jsonl.gz"])
def test_a_dot_in_the_name_stays_where_it_is(cli, ending):
    cli("interval-count", MEDIUM, "--out", f"proof.v2{ending}")
    outcome = cli("interval-count", MEDIUM, "--out", f"proof.v2{ending}", "--timeout", 0, "--json")
    assert outcome.json["certificate"] == f"proof.v2.count-4-to-15{ending}"


def test_anything_else_is_replaced_as_asked(cli):
    def written(*options):
        result = cli("interval-count", MEDIUM, "--out", "proof", "--json", *options).json
        assert (result["certificate"], "spared" in result) == ("proof", False)
        return bounds_in("proof")

    Path("proof").write_text('{"format": "schrijver-interval-count", "lower": "many"}\n')
    assert written("--timeout", 0) == (4, 15)
    cli("interval-count", ORDER, "--out", "proof")
    assert written("--timeout", 0) == written("--timeout", 0) == (4, 15)
    assert (written("--max-nodes", 1), written()) == ((5, 15), (5, 5))
    assert written("--at-most", 4) == (5, 15)


def test_a_file_that_cannot_be_written_is_refused_before_the_search(cli, monkeypatch):
    Path("file").touch()
    monkeypatch.setattr(SET_UP, lambda *_: pytest.fail("the search began"))
    code, out, err = cli("interval-count", MEDIUM, "--out", "file/proof")
    assert (code, out, err.startswith("schrijver: cannot write file/proof")) == (2, "", True)


@pytest.mark.parametrize(
    ("place", "verdict"),
    [
        (NODE, "UNDECIDED: the interval count is from 2 to 5; interrupted"),
        (REMOVING, "UNDECIDED: the interval count is 3; no minimal suborder yet: interrupted"),
    ],
)
def test_an_interrupt_within_a_calling_program(cli, monkeypatch, place, verdict):
    monkeypatch.setattr(place, lambda *_: signal.raise_signal(signal.SIGTERM))
    outcome = cli("interval-count", ORDER, "--minimal")
    assert (outcome.code, outcome.out.splitlines()[-1]) == (130, verdict)


def test_late_in_its_time_the_search_turns_to_the_upper_bound(cli, monkeypatch):
    def bounds(seconds_used):
        readings = iter([0])
        clock = SimpleNamespace(monotonic=lambda: next(readings, seconds_used))
        monkeypatch.setattr("verify.runtime.cutoff.time", clock)
        options = ["--timeout", 9000, "--max-nodes", 1, "--json"]
        result = cli("interval-count", MEDIUM, *options).json
        return result["lower"], result["undecided"]

    # The one node raises the lower bound, unless it is spent on the upper one.
    at_limit = "the limit is 1 node; raise it with --max-nodes"
    assert (bounds(2900), bounds(3100)) == ((5, at_limit), (4, at_limit))
    assert bounds(9100) == (4, TIMED_OUT.format(9000))
