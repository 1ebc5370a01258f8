"""Running a copy of the code as a whole process."""

import sys

import pytest

from benchmarks.programs import Program, present
from benchmarks.timing import BenchmarkError, measure


def test_the_present_code_runs_from_its_compiled_copy(tmp_path):
    program = present(tmp_path)
    assert list((program.root / "verify" / "__pycache__").glob("checker.*.pyc"))
    assert program.verify("P1", "--method", "hub").facets == 9
    assert program.run(["check", str(program.certificate)]).facets == 9
    with pytest.raises(BenchmarkError, match="ended with 2"):
        program.verify("P1", "--no-such-flag")
    assert not Program("a release", program.root).verify("P1", "--no-such-flag").verified


def test_the_installed_code_does_not_pass_for_a_release(tmp_path):
    with pytest.raises(BenchmarkError, match="not its own"):
        Program("a release", tmp_path).confirm_origin()


def test_one_run_gives_status_output_and_peak(tmp_path):
    script = "print(len(b'x' * 60_000_000)); raise SystemExit(3)"
    measured = measure([sys.executable, "-c", script], tmp_path / "output", 90)
    assert (measured.status, (tmp_path / "output").read_text()) == (3, "60000000\n")
    assert 60 < measured.megabytes < 120


def test_a_run_is_stopped_at_its_timeout(tmp_path):
    command = [sys.executable, "-c", "import time; time.sleep(90)"]
    assert measure(command, tmp_path / "output", 0.05).stopped
