"""What only a real process shows: signals, pipes, terminals and make."""

import os
import pty
import signal
import subprocess
import sys

import psutil
import pytest
from support import ORDERS, ROOT, SCHRIJVER, wait_for

from polyhedra import LimitError
from verify.runtime.child import in_child
from verify.runtime.files import atomic_writer


def start(*arguments, cwd, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
    return subprocess.Popen(
        [SCHRIJVER, *map(str, arguments)], cwd=cwd, start_new_session=True, **options
    )


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_leaves_no_file_and_no_child(tmp_path, number):
    (tmp_path / "out.jsonl").write_text("earlier")
    with start("verify", "P12", "--out", "out.jsonl", "--timeout", 500, cwd=tmp_path) as process:
        wait_for(lambda: list(tmp_path.glob(".*.partial")))
        children = psutil.Process(process.pid).children()
        process.send_signal(number)
        assert process.communicate() == (b"", b"schrijver: interrupted\n")
    assert (process.returncode, len(children), children[0].is_running()) == (130, 1, False)
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [
        ("out.jsonl", "earlier")
    ]


def test_a_closed_pipe_is_quiet(tmp_path):
    with start("facets", "P10", cwd=tmp_path) as process:
        assert process.stdout.readline().decode() == "0 ≤ ρ1\n"
        process.stdout.close()
        assert process.stderr.read() == b""


def test_progress_appears_on_a_terminal(tmp_path):
    terminal, device = pty.openpty()
    with start(
        "verify", ORDERS / "dense50.csv", "--timeout", 500, cwd=tmp_path, stderr=device
    ) as process:
        os.close(device)
        shown = os.read(terminal, 200)
        os.killpg(process.pid, signal.SIGINT)
    os.close(terminal)
    assert shown.startswith(b"\r")
    assert b" left" in shown or b" so far" in shown


def test_output_survives_an_ascii_locale(tmp_path):
    with start(
        "facets", "0", cwd=tmp_path, env=os.environ | {"PYTHONIOENCODING": "ascii"}
    ) as process:
        assert process.communicate() == ("0 ≤ ρ1\n".encode(), b"")


def test_a_child_that_dies_is_not_a_pass():
    with (
        in_child(os._exit, 9, seconds=None) as results,
        pytest.raises(LimitError, match="status 9"),
    ):
        list(results)


@pytest.mark.parametrize("name", ["file", "file.gz"])
def test_a_failed_write_keeps_the_old_file(tmp_path, name):
    (tmp_path / name).write_text("old")
    with pytest.raises(ZeroDivisionError), atomic_writer(tmp_path / name) as stream:
        stream.write("new")
        raise ZeroDivisionError
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [(name, "old")]


def test_make_passes_the_order_as_text(tmp_path):
    mark = tmp_path / "mark"
    name = f"$(shell touch {mark}) `touch {mark}` $$HOME 'q' \\ # ; *"
    options = f"--json --timeout 0 --out {tmp_path / 'out.jsonl'}"
    command = ["make", "-s", "verify", f'ORDER="{name}" < b', f"ARGS={options}"]
    output = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True).stdout
    assert name.replace("\\", "\\\\") in output
    assert not mark.exists()


def test_set_up_says_what_to_install(tmp_path):
    command = ["sh", ROOT / "scripts" / "setup.sh", sys.executable, "."]
    result = subprocess.run(
        command, cwd=tmp_path, env=os.environ | {"CC": "false"}, capture_output=True, text=True
    )
    assert (result.returncode, "a C compiler" in result.stderr, "libgmp-dev" in result.stderr) == (
        1,
        True,
        True,
    )
