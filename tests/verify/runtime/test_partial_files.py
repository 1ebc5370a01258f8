"""What a killed writer leaves is removed, and what a live one is writing never is."""

import errno
import fcntl
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from support import wait_for

from verify.runtime import partials
from verify.runtime.files import atomic_writer

WRITER = """
import pathlib, sys
from verify.runtime.files import atomic_writer
with atomic_writer(pathlib.Path(sys.argv[1])) as stream:
    print(flush=True)
    stream.write(sys.stdin.read())
"""


def start_writer(path):
    """A process that is in the middle of writing, until its standard input ends."""
    command = [sys.executable, "-c", WRITER, path]
    process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    process.stdout.readline()
    return process


def kill_a_writer(path):
    with start_writer(path) as process:
        process.kill()


def left_in(folder):
    return sorted(Path(folder).rglob("*.partial"))


def test_a_write_removes_a_killed_writers_file_and_spares_a_live_ones(tmp_path):
    with start_writer(tmp_path / "rows") as live:
        its_file = left_in(tmp_path)
        kill_a_writer(tmp_path / "rows")
        assert len(left_in(tmp_path)) == 2
        with atomic_writer(tmp_path / "other") as stream:
            stream.write("other")
        assert left_in(tmp_path) == its_file
        live.communicate(b"whole")
    assert (live.returncode, (tmp_path / "rows").read_text(), left_in(tmp_path)) == (0, "whole", [])


def test_a_file_is_spared_until_it_has_been_renamed(tmp_path, monkeypatch):
    real = Path.replace

    def replace(partial, target):
        partials.remove_abandoned(tmp_path)
        return real(partial, target)

    monkeypatch.setattr(Path, "replace", replace)
    with atomic_writer(tmp_path / "rows") as stream:
        stream.write("whole")
    assert (tmp_path / "rows").read_text() == "whole"


def test_files_whose_writer_may_hold_no_lock_are_spared(tmp_path):
    """A user's own, one that is not locked yet, and another machine's."""
    for name in ("notes.partial", ".0123456789ab.partial", ".0123456789ab.00000000.partial"):
        (tmp_path / name).touch()
    partials.remove_abandoned(tmp_path)
    assert len(left_in(tmp_path)) == 3


def test_a_file_system_without_locks_can_be_written(tmp_path, monkeypatch):
    def no_locks(*_):
        raise OSError(errno.ENOLCK, "No locks available")

    monkeypatch.setattr(fcntl, "flock", no_locks)
    with atomic_writer(tmp_path / "rows") as stream:
        stream.write("whole")
        monkeypatch.undo()
        partials.remove_abandoned(tmp_path)
    assert ((tmp_path / "rows").read_text(), left_in(tmp_path)) == ("whole", [])


def test_a_census_removes_what_a_killed_census_left(cli):
    command = [sys.executable, "-m", "schrijver", "census", "12", "--jobs", "1", "--csv", "rows"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, start_new_session=True) as process:
        wait_for(lambda: any(path.stat().st_size for path in Path().glob(".*.*.partial")))
        os.killpg(process.pid, signal.SIGKILL)
        # The pipe ends when the worker has gone too.
        process.communicate()
    assert len(left_in(".")) == 1
    assert (cli("census", 6, "--csv", "rows").code, left_in(".")) == (0, [])


@pytest.mark.parametrize("killed_in", ["rows", "folder/census.json", "folder/shards/0.json"])
def test_a_resumed_census_leaves_no_partial_file(cli, killed_in):
    # Having been here before must not keep a census from looking beside its table.
    cli("census", 1, "--csv", "rows")
    if "shards" in killed_in:
        subprocess.run([sys.executable, "-m", "schrijver", "census", "4", "--out", "folder"])
        Path(killed_in).unlink()
    kill_a_writer(killed_in)
    assert len(left_in(".")) == 1
    assert (cli("census", 4, "--out", "folder", "--csv", "rows").code, left_in(".")) == (0, [])
