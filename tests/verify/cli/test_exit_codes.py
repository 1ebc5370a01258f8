"""Every way in which a command can end has its own exit code, and none has a traceback."""

import io
import os
import signal
import subprocess
import sys
import warnings
from dataclasses import replace
from pathlib import Path

import pytest
from support import EXAMPLE, EXAMPLE_TEXT

from polyhedra import InputError, LimitError, Limits, ProofError
from polyhedra.plan import plan
from verify.cli.commands import rays
from verify.cli.main import main, run


@pytest.mark.parametrize(
    ("error", "code", "message"),
    [
        (InputError("bad"), 2, "bad"),
        (LimitError("big"), 3, "big"),
        (MemoryError(), 3, "out of memory; a lower --max-memory stops sooner"),
        (ProofError("false"), 1, "a check failed, so nothing is established: false"),
        (KeyboardInterrupt(), 130, "interrupted"),
        (OSError("disk"), 2, "disk"),
        (KeyError(7), 3, "crashed at <breaker>:1 with KeyError(7), so nothing is established"),
    ],
)
def test_each_error_has_its_code(cli, monkeypatch, error, code, message):
    namespace = {"error": error}
    exec(compile("def fail(*_, **__): raise error", "<breaker>", "exec"), namespace)
    monkeypatch.setattr(rays, "extreme_generators", namespace["fail"])
    assert cli("rays", "0") == (code, "", f"schrijver: {message}\n")


def test_help_is_no_fault_and_a_wrong_flag_is_one(cli):
    assert [cli("rays", "0", flag).code for flag in ("--help", "--nonsense")] == [0, 2]


def test_a_missing_library_is_a_crash_and_no_refutation(tmp_path):
    (tmp_path / "networkx.py").write_text("raise ImportError('half installed')")
    command = [sys.executable, "-m", "schrijver", "verify", "0120", "--timeout", "0"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (3, "", 1)
    assert "crashed at networkx.py:1 with ImportError('half installed')" in done.stderr


@pytest.mark.parametrize("command", [["verify"], ["report", "--out", "page.html"]])
def test_a_lost_row_refutes_and_a_limit_of_the_checker_leaves_it_open(cli, monkeypatch, command):
    arguments = [*command, EXAMPLE_TEXT, "--timeout", 0]
    chosen = plan(EXAMPLE, "hub", "facets", Limits())
    with monkeypatch.context() as patch:
        patch.setattr(
            "verify.verification.plan", lambda *_: replace(chosen, rows=[*chosen.rows][1:])
        )
        outcome = cli(*arguments)
    assert (outcome.code, outcome.out.splitlines()[-1]) == (1, "REFUTED: failed: checker")
    assert command == ["verify"] or "REFUTED" in Path("page.html").read_text()
    monkeypatch.setattr("verify.checker.BYTES_PER_MEGABYTE", 0)
    outcome = cli(*arguments, "--json")
    assert (outcome.code, outcome.json["verdict"]) == (3, "undecided")


def test_the_entry_point_sets_up_its_process(monkeypatch, capsys):
    """In a narrow locale, with a long number, a warning and SIGTERM."""

    def command(options):
        print("ρ\udc80", 10**5000)
        warnings.warn("a note", stacklevel=1)
        signal.raise_signal(signal.SIGTERM)

    out = io.TextIOWrapper(io.BytesIO(), "ascii", write_through=True)
    monkeypatch.setattr(rays, "run", command)
    monkeypatch.setattr(sys, "argv", ["schrijver", "rays", "0"])
    monkeypatch.setattr(sys, "stdout", out)
    handler, digits = signal.signal(signal.SIGTERM, signal.SIG_IGN), sys.get_int_max_str_digits()
    try:
        with warnings.catch_warnings():
            assert main() == 130
    finally:
        signal.signal(signal.SIGTERM, handler)
        sys.set_int_max_str_digits(digits)
    assert out.buffer.getvalue().decode() == "ρ\\udc80 1" + "0" * 5000 + "\n"
    assert capsys.readouterr().err == "schrijver: a note\nschrijver: interrupted\n"


def test_a_closed_pipe_is_silent_now_and_at_exit(monkeypatch, capfd):
    reading, writing = os.pipe()
    os.close(reading)
    os.dup2(writing, 1)
    os.close(writing)
    with open(1, "w", closefd=False) as out:
        monkeypatch.setattr(sys, "stdout", out)
        assert run(["rays", "0"]) == 141
    assert capfd.readouterr().err == ""


@pytest.mark.parametrize("inequality", ["-r1<=0", "-r1≤0", "-r1\\leq0"])
def test_a_leading_minus_is_no_flag(cli, inequality):
    assert cli("explain", "0", inequality).out.startswith("FACET")


def test_what_verify_prints_follows_its_options(cli):
    arguments = ["verify", "a < b", "--method", "hub", "--scope", "facets", "--timeout", 0]
    account = cli("show", "a < b", "--json").json["read_as"]
    found = cli(*arguments, "--json").json
    assert (found["method"], found["scope"], found["read_as"]) == ("hub", "facets", account)
    assert found["certificate"].endswith(".hub.facets.jsonl")
    assert cli("check", found["certificate"], "--order", "a < b").code == 0
    lines = cli(*arguments).out.splitlines()
    assert (lines[0], lines[-1].endswith("(7 cross-checks skipped)")) == (
        f"Read    {account}",
        True,
    )
    Path("orders").write_text("a < b\n")
    assert cli("verify", "orders", "--each", *arguments[2:]).out == f"a < b\t{lines[-1]}\n"


@pytest.mark.parametrize("kind", ["verify", "interval-count"])
def test_check_gives_each_file_its_verdict(cli, kind):
    options = ["--timeout", 0] if kind == "verify" else []
    for name, order in (("true", "0120"), ("other", "0123")):
        cli(kind, order, "--out", name, *options)
    outcome = cli("check", "absent", "true", "other", "--order", "0120", "--json")
    assert (outcome.code, outcome.json["verdict"]) == (1, "refuted")
    absent, true, other = outcome.json["files"]
    assert (true["file"], true["verdict"], true["order_matched"]) == ("true", "verified", True)
    assert (other["file"], other["verdict"], absent["verdict"]) == (
        "other",
        "refuted",
        "unreadable",
    )
    lines = cli("check", "absent", "true", "other", "--order", "0120").out.splitlines()
    assert lines[0] == f"UNREADABLE: absent: {absent['reason']}" and "cannot read" in lines[0]
    assert lines[1].startswith("order:  4 elements")
    assert lines[-2:] == ["VERIFIED: true", f"REFUTED: other: {other['reason']}"]
    assert (cli("check", "true").code, cli("check", "true", "absent").code) == (0, 2)
    assert cli("check", "true", "--timeout", 5) == (
        2,
        "",
        "schrijver: --timeout is the deadline for Coq, so it needs --coq\n",
    )


def test_a_count_certificate_has_its_limit(cli):
    cli("interval-count", "0120", "--out", "count")
    first, *rest = Path("count").read_text().splitlines(keepends=True)
    Path("count").write_text("".join([first, " " * 2_000_000, *rest]))
    assert [cli("check", "count", "--max-memory", mb).code for mb in (1, 1000)] == [3, 0]
    Path("count").write_text("".join([" " * 2_000_000, first, *rest]))
    assert "not a Schrijver certificate" in cli("check", "count", "--max-memory", 1).out
