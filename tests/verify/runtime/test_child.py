"""Real child processes. Whatever goes wrong in one, it is a skipped check and no refutation."""

import os
import signal
import subprocess
import sys
import sysconfig
import time
from pathlib import Path

import pytest
from support import ROOT

from polyhedra import LimitError, ProofError
from verify.runtime import child
from verify.runtime.child import Child, in_child


@pytest.fixture
def hook(tmp_path_factory, monkeypatch):
    """Have each new Python process run this code as it starts."""

    def install(code):
        folder = tmp_path_factory.mktemp("hook")
        (folder / "sitecustomize.py").write_text(code)
        monkeypatch.setenv("PYTHONPATH", str(folder))

    return install


def breaking(module, name, body):
    return (
        f"import os, sys, time; sys.path.insert(0, {str(ROOT)!r}); import {module} as m\n"
        f"def broken(*arguments, **options): {body}\n"
        f"m.{name} = broken\n"
    )


def failure_of(function, *arguments, seconds=None):
    with (
        in_child(function, *arguments, seconds=seconds) as results,
        pytest.raises(LimitError) as caught,
    ):
        list(results)
    return str(caught.value)


def disprove():
    yield "so far"
    raise ProofError("it is false")


def yield_what_cannot_be_sent():
    yield lambda: None


def garble_the_channel():
    os.write(3, b"\xff" * 100)
    time.sleep(600)


def test_only_a_proof_error_comes_through():
    with in_child(disprove, seconds=None) as results:
        assert next(results) == "so far"
        with pytest.raises(ProofError, match="it is false"):
            next(results)
    assert failure_of(int, "x").startswith("crashed at child.py:")
    assert "ValueError(" in failure_of(int, "x")
    assert "local object" in failure_of(yield_what_cannot_be_sent)


def test_a_child_that_dies_or_stalls_says_how():
    assert failure_of(os._exit, 9) == "its process ended early, with status 9"
    assert failure_of(signal.raise_signal, 9) == "its process ended early, by signal 9"
    late = "timed out after 0.1 s; raise it with --timeout"
    assert failure_of(time.sleep, 600, seconds=0.1) == late
    assert failure_of(signal.raise_signal, signal.SIGALRM, seconds=90).startswith("timed out")


def test_a_garbled_channel_does_not_hang(monkeypatch):
    monkeypatch.setattr(child, "_GRACE_SECONDS", 0.1)
    assert failure_of(garble_the_channel) == "its process sent something unreadable"


def test_a_child_that_cannot_start_says_why(hook, monkeypatch):
    hook("import os; os.write(2, b'no licence\\n'); os._exit(7)")
    assert failure_of(range, 1) == "its process ended early, with status 7: no licence"
    monkeypatch.setattr(sys, "executable", "/no/such/python")
    assert failure_of(range, 1).startswith("its process did not start: ")


def test_a_missing_module_matters_only_to_a_job_that_needs_it():
    with Child("no_such_module") as process:
        assert list(process.run(range, 2, seconds=None)) == [0, 1]


def test_a_start_up_hook_may_print(cli, hook):
    hook(
        "import os, sys; print('hello'); os.write(1, b'x' * 200_000); print('oh', file=sys.stderr)"
    )
    checks = cli("verify", "010", "--json", "--timeout", 300).json["checks"]
    assert [check["status"] for check in checks] == ["passed"] * 8
    assert cli("audit", "--up-to", 1, "--timeout", 300).code == 0


def test_dependencies_may_come_from_sys_path_append(tmp_path):
    packages = sysconfig.get_path("purelib")
    code = (
        f"import sys; sys.path.append({str(ROOT)!r}); sys.path.append({packages!r})\n"
        "import polyhedra, verify\n"
        "print(*{c.status for c in verify.verify_order(polyhedra.chain(13), timeout=300).checks})"
    )
    # The interpreter behind the virtual environment does not see its packages.
    command = [Path(sys.executable).resolve(), "-I", "-c", code]
    assert subprocess.check_output(command, cwd=tmp_path, text=True) == "passed\n"


@pytest.mark.parametrize(
    ("body", "code", "status", "detail"),
    [
        ("return 1 / 0", 0, "skipped", "crashed at sitecustomize.py:2 with ZeroDivisionError("),
        ("os.kill(os.getpid(), 9)", 0, "skipped", "its process ended early, by signal 9"),
        ("return m.Projection(frozenset(), 0, frozenset())", 1, "failed", "cddlib finds dimension"),
    ],
)
def test_verify_with_a_broken_cddlib(cli, hook, body, code, status, detail):
    hook(breaking("polyhedra.linear.cddlib", "hull", body))
    outcome = cli("verify", "chain13", "--method", "hub", "--json", "--timeout", 300)
    checker, cddlib, *theorems = outcome.json["checks"]
    assert (outcome.code, cddlib["status"], cddlib["coverage"]) == (code, status, "none")
    assert cddlib["detail"].startswith(detail)
    assert {check["status"] for check in (checker, *theorems)} == {"passed"}


def test_verify_skips_the_cross_checks_at_their_deadline(cli, hook):
    hook("import time; time.sleep(600)")
    outcome = cli("verify", "P1", "--timeout", "0.01")
    assert (outcome.code, "skipped  cddlib       timed out" in outcome.out) == (0, True)
    assert outcome.out.endswith("(6 cross-checks skipped)\n")


@pytest.mark.parametrize(
    ("body", "code", "text"),
    [
        ("return 2", 1, "3.1 FAILED on (0, 1, 0): rows"),
        ("os._exit(5)", 3, "Skipped (its process ended early, with status 5): 2.2, 2.3"),
    ],
)
def test_audit_with_a_broken_determinant(cli, hook, body, code, text):
    hook(breaking("polyhedra.linear.matrices", "determinant", body))
    outcome = cli("audit", "010")
    assert (outcome.code, text in outcome.out) == (code, True)
