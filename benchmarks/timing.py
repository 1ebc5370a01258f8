"""Timing one command, from process start to exit."""

import os
import subprocess
import sys
import threading
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

ORDERS = Path(__file__).parent / "orders"
LAUNCHER = Path(__file__).with_name("launcher.py")
ONE_THREAD = {"OMP_NUM_THREADS": "1"}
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
    environment = os.environ | ONE_THREAD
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


@dataclass(frozen=True)
class Measurement:
    seconds: float
    megabytes: float
    #: The exit status, or None if the command was stopped at its timeout.
    status: int | None
    errors: str

    @property
    def stopped(self) -> bool:
        return self.status is None


Measured = TypeVar("Measured", bound=Measurement)


def median_run(runs: Sequence[Measured]) -> Measured:
    return sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]


def measure(
    command: Sequence[str], output: Path, timeout: float, variables: Mapping[str, str] | None = None
) -> Measurement:
    """The time and the peak memory of one run. Its stdout goes to `output`."""
    launch = [sys.executable, "-I", "-S", str(LAUNCHER), str(output), str(timeout), *command]
    environment = os.environ | ONE_THREAD | dict(variables or {})
    launched = subprocess.run(launch, env=environment, capture_output=True)
    errors = launched.stderr.decode(errors="replace").strip()
    if launched.returncode:
        raise BenchmarkError(f"{' '.join(command)} could not be run: {errors}")
    seconds, peak, status = map(float, launched.stdout.split())
    if seconds >= timeout:
        return Measurement(timeout, peak / 1e6, None, errors)
    return Measurement(seconds, peak / 1e6, int(status), errors)


def peak_megabytes(command: Sequence[str]) -> float:
    measured = measure(command, Path(os.devnull), 3_600)
    if measured.status != 0:
        raise BenchmarkError(f"{' '.join(command)} did not succeed: {measured.errors}")
    return measured.megabytes


def met_text(met: bool) -> str:
    return "met" if met else "MISSED"


def print_row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def print_heading(*cells: str) -> None:
    print()
    print_row(*cells)
    print_row(*["---"] * len(cells))
