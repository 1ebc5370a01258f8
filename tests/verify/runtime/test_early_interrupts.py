"""Ctrl-C while the command is still loading."""

import signal
import subprocess
import sys
import tomllib

import pytest
from support import ROOT

ENTRY = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["scripts"]
MODULE, FUNCTION = ENTRY["schrijver"].split(":")
STARTS = {
    "script": f"from {MODULE} import {FUNCTION}; sys.exit({FUNCTION}())",
    "-m": "runpy.run_module('schrijver', run_name='__main__', alter_sys=True)",
}
#: Sends the signal at the first import, after the package's own, whose name begins with `moment`.
#: It does so from a finalizer, where Python prints an exception and goes on, as it may in imports.
PRELUDE = """
import _signal, os, runpy, sys
class Sender:
    def __del__(self):
        os.kill(os.getpid(), {number})
class Watcher:
    def find_spec(self, name, *_):
        if name.startswith({moment!r}) and not name.startswith("schrijver"):
            sys.meta_path.remove(self)
            Sender()
_signal.signal(_signal.SIGINT, {on_ctrl_c})
sys.meta_path.insert(0, Watcher())
"""
INTERRUPTED = (130, "", "schrijver: interrupted\n")


def ending(start, moment, number=signal.SIGINT, on_ctrl_c="_signal.default_int_handler"):
    code = PRELUDE.format(number=int(number), moment=moment, on_ctrl_c=on_ctrl_c) + start
    # Without `site`, Python has loaded little, so any import before the signals are held is seen.
    command = [sys.executable, "-S", "-c", code, "orders", "1"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    return done.returncode, done.stdout, done.stderr


@pytest.mark.parametrize("start", STARTS)
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
@pytest.mark.parametrize("moment", ["", "verify.cli.commands.orders"])
def test_an_interrupt_at_the_first_import_or_the_last(start, moment, number):
    assert ending(STARTS[start], moment, number) == INTERRUPTED


def test_a_job_in_the_background_goes_on_ignoring_ctrl_c():
    assert ending(STARTS["script"], "", on_ctrl_c="_signal.SIG_IGN") == (0, "(0)\n", "")


def test_where_signals_cannot_be_held():
    start = "del _signal.pthread_sigmask; Sender = lambda: os.kill(os.getpid(), 2)\n"
    assert ending(start + STARTS["script"], "") == INTERRUPTED


def test_a_command_runs_with_no_signal_held(cli):
    held = {signal.SIGINT, signal.SIGTERM}
    signal.pthread_sigmask(signal.SIG_BLOCK, held)
    cli("orders", 1)
    assert not held & signal.pthread_sigmask(signal.SIG_UNBLOCK, held)
