"""Running Coq's programs against a deadline."""

import math
import shutil
import subprocess
import time
from pathlib import Path

from polyhedra.errors import InputError, LimitError, SchrijverError

#: The versions on which the proofs and the commands were run.
VERSIONS = "8.16.1 and 8.20.1"
#: The limit on processor time ends Coq even if this process is killed before its deadline.
_WITH_CPU_LIMIT = 'ulimit -t "$0" 2>/dev/null; exec "$@"'
#: A limit on memory beyond this could overflow in the shell.
_ENDLESS_MEGABYTES = 10**9


class CoqError(SchrijverError):
    """Coq stopped without accepting a file. By itself, that refutes nothing."""


class CoqCrash(CoqError):
    """A signal ended Coq."""


class Deadline:
    def __init__(self, seconds: float) -> None:
        self._seconds = seconds
        self._end = time.monotonic() + seconds

    def left(self) -> float:
        """The seconds that remain. Raises `LimitError` if there are none."""
        left = self._end - time.monotonic()
        if left <= 0:
            raise self.passed()
        return left

    def passed(self) -> LimitError:
        return LimitError(f"Coq timed out after {self._seconds:g} s; raise it with --timeout")


def find_program(name: str) -> Path:
    path = shutil.which(name)
    if path is None:
        raise InputError(
            f"Coq is needed, and {name} is not on the PATH. The proofs build on Coq {VERSIONS}: "
            "`apt install coq` on Debian 12 or 13, or `opam install coq.8.20.1`"
        )
    return Path(path).absolute()


def run_program(
    name: str, arguments: list[str], folder: Path, deadline: Deadline, megabytes: float = math.inf
) -> str:
    """What the program printed. Raises `CoqError` unless it succeeded."""
    program, seconds = find_program(name), deadline.left()
    script = _WITH_CPU_LIMIT
    if megabytes < _ENDLESS_MEGABYTES:
        # Not -v: OCaml 5 reserves far more addresses than it uses.
        script = f"ulimit -c 0; ulimit -d {int(megabytes * 1_000)} 2>/dev/null; {script}"
    try:
        done = subprocess.run(
            ["/bin/sh", "-c", script, str(math.ceil(seconds) + 2), program, *arguments],
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
            timeout=seconds,
            check=False,
        )
    except subprocess.TimeoutExpired:
        raise deadline.passed() from None
    if done.returncode < 0:
        raise CoqCrash(f"{name} was ended by signal {-done.returncode}, perhaps for lack of memory")
    if done.returncode:
        raise CoqError(f"{name} ended with status {done.returncode}: {_last_error(done.stdout)}")
    return done.stdout


def _last_error(output: str) -> str:
    """One short line, from the place that Coq names last."""
    message = " ".join(output[max(output.rfind('File "'), 0) :].split())
    return (message if len(message) <= 300 else message[:297] + "...") or "no message"
