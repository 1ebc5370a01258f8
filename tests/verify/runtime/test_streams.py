"""Every command and every standalone checker, with output that is full, closed or not read."""

import os
import resource
import shlex
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest
from support import DATA, ROOT

from verify.cli.parser import COMMANDS

pytestmark = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="there is no /dev/full")

SCHRIJVER = [sys.executable, "-m", "schrijver"]
CHECKERS = sorted((ROOT / "verify").glob("*checker.py"))
#: Quicker than the example in the table of commands, which any other command runs.
QUICKER = {
    "verify": "0120 --timeout 0",
    "audit": "0 --timeout 0",
    "report": "01 --out page.svg",
    "census": "3 --certify",
}
#: stdout and stderr.
TROUBLES = [("full", "read"), ("full", "full"), ("gone", "read"), ("closed", "closed")]
MORE_TROUBLES = [("closed", "read"), ("gone", "gone"), ("read", "full"), ("read", "closed")]


def run(command, stdout="read", stderr="read", *, buffered=True, **options):
    """Each stream is "read", "full", "closed", or a pipe whose reader has "gone"."""

    def opened(state):
        if state == "full":
            return stack.enter_context(open("/dev/full", "wb"))
        if state == "gone":
            reading, writing = os.pipe()
            os.close(reading)
            stack.callback(os.close, writing)
            return writing
        return subprocess.PIPE

    closing = " >&-" * (stdout == "closed") + " 2>&-" * (stderr == "closed")
    with ExitStack() as stack:
        return subprocess.run(
            ["sh", "-c", f'exec "$@"{closing}', "sh", *command],
            stdout=opened(stdout),
            stderr=opened(stderr),
            env=os.environ | {"PYTHONUNBUFFERED": "" if buffered else "1"},
            encoding="utf-8",
            **options,
        )


def assert_ends_well(command, troubles, *, full, gone):
    """`full` and `gone` are the exit codes for such a stdout. Nothing else changes the code."""
    usual = run(command)
    for stdout, stderr, buffered in troubles:
        done = run(command, stdout, stderr, buffered=buffered)
        code = {"full": full, "gone": gone}.get(stdout, usual.returncode)
        assert done.returncode == code, (stdout, stderr, buffered, done.stderr)
        if stdout == "read":
            assert done.stdout == usual.stdout
        if stderr == "read":
            said = done.stderr.removeprefix(usual.stderr)
            assert said in ("", "schrijver: [Errno 28] No space left on device\n")
            assert bool(said) == (code == 2 and stdout == "full")
    return usual


def both_ways(troubles):
    return [(*streams, buffered) for streams in troubles for buffered in (True, False)]


@pytest.mark.parametrize("command", COMMANDS, ids=lambda command: command.name)
def test_each_command(checkout, command):
    arguments = [command.name, *shlex.split(QUICKER.get(command.name, command.example))]
    usual = assert_ends_well([*SCHRIJVER, *arguments], both_ways(TROUBLES), full=2, gone=141)
    assert usual.stdout and not usual.stderr


@pytest.mark.parametrize(
    ("arguments", "code"),
    [("--help", 0), ("realize 010 0,0,0", 1), ("facets orders --each", 2), ("facets P6", 0)],
)
def test_other_kinds_of_output(checkout, arguments, code):
    Path("orders").write_text("010\n02\n")
    command = [*SCHRIJVER, *arguments.split()]
    troubles = both_ways(TROUBLES + MORE_TROUBLES)
    assert assert_ends_well(command, troubles, full=2, gone=141).returncode == code


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        (["show", "c; a < b", "--to", "ascents"], 0),
        (["facets", "02"], 2),
        (["facets", "--nonsense"], 2),
        (["facets", "P5", "--max-rows", "1"], 3),
    ],
)
def test_a_message_that_cannot_be_shown_changes_nothing(checkout, arguments, code):
    troubles = both_ways([("read", state) for state in ("full", "closed", "gone")])
    usual = assert_ends_well([*SCHRIJVER, *arguments], troubles, full=None, gone=None)
    assert (usual.returncode, bool(usual.stderr)) == (code, True)


def test_the_cross_checks_run_with_all_three_streams_closed(checkout):
    command = [*SCHRIJVER, "report", "0120", "--out", "page.html", "--timeout", "500"]
    assert subprocess.run(["sh", "-c", 'exec "$@" <&- >&- 2>&-', "sh", *command]).returncode == 0
    page = Path("page.html").read_text("utf-8")
    assert "VERIFIED" in page and "the apex as only vertex" in page


@pytest.mark.parametrize("flags", [[], ["-u"]])
def test_a_disk_that_fills_during_the_last_write_is_noticed(tmp_path, flags):
    with open(tmp_path / "rows", "wb") as rows:
        done = subprocess.run(
            [sys.executable, "-B", *flags, "-m", "schrijver", "facets", "P2"],
            stdout=rows,
            stderr=subprocess.PIPE,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)),
        )
    assert (done.returncode, b"File too large" in done.stderr) == (2, True)


@pytest.fixture(params=CHECKERS, ids=lambda path: path.name, scope="module")
def checker(request):
    """The command that runs a standalone checker on a released sample that it verifies."""
    samples = sorted(DATA.glob("*certificate-v*/*"))
    commands = ([sys.executable, request.param, sample] for sample in samples)
    verified = next((command for command in commands if not run(command).returncode), None)
    assert verified, "tests/data needs a sample of this checker's certificates"
    return verified


@pytest.mark.parametrize(("more", "code"), [([], 0), (["--order", "0"], 1), (["absent"], 2)])
def test_each_checker(checker, more, code):
    troubles = both_ways(TROUBLES + (MORE_TROUBLES if code == 0 else []))
    assert assert_ends_well([*checker, *more], troubles, full=3, gone=3).returncode == code


@pytest.mark.parametrize(("flag", "codes"), [("--help", {0, 3}), ("--nonsense", {2, 3})])
def test_a_checkers_usage_refutes_nothing(checker, flag, codes):
    """Whether argparse passes on a failed write depends on the release of Python."""
    for stdout, stderr, buffered in both_ways([(state, state) for state in ("full", "closed")]):
        assert run([*checker, flag], stdout, stderr, buffered=buffered).returncode in codes


@pytest.mark.parametrize("broken", ["builtins.open", "argparse.ArgumentParser.parse_args"])
@pytest.mark.parametrize(("error", "code"), [("MemoryError", 3), ("KeyboardInterrupt", 130)])
def test_a_checkers_crash_refutes_nothing(checker, broken, error, code):
    python, *arguments = checker
    script = f"""
import argparse, builtins, runpy, sys
def fail(*_, **__): raise {error}
{broken} = fail
del sys.argv[0]
runpy.run_path(sys.argv[0], run_name="__main__")
"""
    done = run([python, "-c", script, *arguments])
    assert (done.returncode, done.stderr) == (code, "")
    assert done.stdout.startswith("UNDECIDED") == ((broken, code) == ("builtins.open", 3))
