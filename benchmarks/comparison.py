"""`schrijver facets` beside the LP method, Normaliz and cddlib."""

import json
import shutil
import sys
from collections.abc import Callable
from pathlib import Path

from benchmarks.normaliz import normaliz_seconds, seconds_text, speed_up_cells
from benchmarks.timing import (
    EXAMPLE,
    SCHRIJVER,
    BenchmarkError,
    median,
    order_argument,
    print_heading,
    print_row,
    run_once,
)
from polyhedra import facets
from polyhedra.linear.systems import as_constraint
from verify import read_order

#: Each order, with the least speed-up over Normaliz that is aimed at.
CASES = ((EXAMPLE, 0), ("P4", 0), ("P10", 10), ("dense30", 10), ("sparse150", 10), ("dense40", 100))


def compare(folder: Path, runs: int, timeout: float) -> None:
    print_heading(
        "Order", "Facets", "schrijver", "LP method", "cddlib", "Normaliz", "Speed-up", "Target"
    )
    for name, target in CASES:
        _compare_one(name, target, folder, runs, timeout)


def _compare_one(name: str, target: int, folder: Path, runs: int, timeout: float) -> None:
    source, output = order_argument(name), folder / "output"
    order = read_order(source)
    system = facets(order)
    expected = {as_constraint(facet, len(order)) for facet in system}

    def seconds(command: list[str], agrees: Callable[[], bool]) -> float | None:
        first = run_once(command, output, timeout)
        if first and not agrees():
            raise BenchmarkError(f"{' '.join(command)} gives other facets")
        return median(first, command, output, runs) if first else None

    lines = [facet.text(order.labels) for facet in system]
    ours = seconds(
        [SCHRIJVER, "facets", source], lambda: output.read_text("utf-8").splitlines() == lines
    )
    peers = [
        seconds(
            [sys.executable, "-m", "benchmarks.peer", route, source],
            lambda: set(map(tuple, json.loads(output.read_text()))) == expected,
        )
        for route in ("lp", "cddlib")
    ]
    cells = ["not installed", "", "not measured" if target else ""]
    if ours and shutil.which("normaliz"):
        theirs = normaliz_seconds(order, folder, runs, timeout)
        cells = [seconds_text(theirs, timeout), *speed_up_cells(ours, theirs, timeout, target)]
    label = "paper's example" if name == EXAMPLE else name
    times = [seconds_text(value, timeout) for value in (ours, *peers)]
    print_row(label, f"{len(system):,}", *times, *cells)
