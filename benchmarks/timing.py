"""Timing one command, from process start to exit."""

import os
import subprocess
import sys
import threading
import time
from collections.abc import Sequence
from pathlib import Path

ORDERS = Path(__file__).parent / "orders"
SCHRIJVER = str(Path(sys.executable).with_name("schrijver"))
EXAMPLE = "(0, 1, 2, 2, 0, 2, 2, 3)"
#: A run longer than this is not repeated.
REPEAT_BELOW_SECONDS = 10


class BenchmarkError(Exception):
    """A command failed or gave a wrong answer, so its time means nothing."""


def order_argument(name: str) -> str:
    path = ORDERS / f"{name}.csv"
    return str(path) if os.path.exists(path) else name


def run_once(command: Sequence[str], output: Path, timeout: float) -> float | None:
    """Seconds, or None if the command timed out. Its stdout goes to `output`."""
    environment = os.environ | {"OMP_NUM_THREADS": "1"}
    with output.open("wb") as stream:
        started = time.perf_counter()
        with subprocess.Popen(command, stdout=stream, env=environment) as process:
            deadline = threading.Timer(timeout, process.kill)
            deadline.start()
            try:
                status = process.wait()
                seconds = time.perf_counter() - started
            finally:
                deadline.cancel()
    if seconds >= timeout:
        return None
    if status:
        raise BenchmarkError(f"{' '.join(command)} ended with {status}")
    return seconds


def median(first: float, command: Sequence[str], output: Path, runs: int) -> float:
    """The median of `runs` runs, of which `first` is one."""
    more = range(runs - 1 if first < REPEAT_BELOW_SECONDS else 0)
    timings = [first, *filter(None, (run_once(command, output, 600) for _ in more))]
    return sorted(timings)[len(timings) // 2]


def peak_megabytes(command: Sequence[str]) -> float:
    """A child's peak is never below its parent's size, so a bare Python starts the command."""
    launcher = (
        "import resource, subprocess, sys\n"
        "subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True)\n"
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    peak = int(subprocess.check_output([sys.executable, "-S", "-c", launcher, *command]))
    return peak / (1e6 if sys.platform == "darwin" else 1e6 / 1024)


def print_row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def print_heading(*cells: str) -> None:
    print()
    print_row(*cells)
    print_row(*["---"] * len(cells))
