"""scripts/setup.sh, on a PATH where `id`, `apt-get`, the compiler and pip are stand-ins."""

import os
import subprocess
import sys

import pytest
from support import ROOT

#: The compiler finds gmp.h only after apt-get has been asked for it.
STAND_INS = {
    "bin/id": 'echo "$USER_ID"',
    "bin/apt-get": 'echo "$@" >> apt.log; exit "$APT_STATUS"',
    "bin/cc": "! grep -q gmp.h || grep -q libgmp-dev apt.log",
    ".venv/bin/pip": 'echo "$CFLAGS" > pip.log',
    ".venv/bin/python": '[ "$2" != "from cdd import NumberTypeable" ]',
}


@pytest.fixture
def set_up(tmp_path):
    for name, body in STAND_INS.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(f"#!/bin/sh\n{body}\n")
        (tmp_path / name).chmod(0o755)

    def run(user, apt_status=0):
        path = f"{tmp_path / 'bin'}{os.pathsep}{os.environ['PATH']}"
        environment = {"PATH": path, "USER_ID": str(user), "APT_STATUS": str(apt_status)}
        command = ["sh", ROOT / "scripts" / "setup.sh", sys.executable, "."]
        return subprocess.run(
            command, cwd=tmp_path, env=environment, capture_output=True, text=True
        )

    return run


def test_root_gets_only_what_is_missing_and_is_told_of_the_wait(set_up, tmp_path):
    done = set_up(0)
    calls = [line.split() for line in (tmp_path / "apt.log").read_text().splitlines()]
    assert [(call[0], call[-1]) for call in calls] == [("update", "-qq"), ("install", "libgmp-dev")]
    assert (done.returncode, "compiling cddlib" in done.stderr) == (0, True)
    assert "-g0" in (tmp_path / "pip.log").read_text()


@pytest.mark.parametrize(("user", "apt_status"), [(1000, 0), (0, 100)])
def test_others_and_a_failing_apt_get_the_command(set_up, tmp_path, user, apt_status):
    done = set_up(user, apt_status)
    assert (done.returncode, (tmp_path / "apt.log").exists()) == (1, user == 0)
    assert "needs GMP's headers" in done.stderr and "sudo apt-get install" in done.stderr
    assert not (tmp_path / "pip.log").exists()
