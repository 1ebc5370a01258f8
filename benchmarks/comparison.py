"""`schrijver facets` beside the LP method, Normaliz and cddlib."""

import json
import re
import shutil
import sys
from collections.abc import Callable
from pathlib import Path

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
from polyhedra import IntervalOrder, facets
from polyhedra.linear.matrices import Vector
from polyhedra.linear.systems import as_constraint, slack_zero_system
from verify import read_order

#: Each order, with the least speed-up over Normaliz that is aimed at.
CASES = ((EXAMPLE, 0), ("P4", 0), ("P10", 10), ("dense30", 10), ("sparse150", 10), ("dense40", 100))


def _normaliz_input(order: IntervalOrder) -> str:
    rows, size = slack_zero_system(order), len(order)
    lines = [" ".join(map(str, (*row[1:], row[0]))) for row in rows]
    kept = " ".join("0" * size + "1" * size)
    head = [f"amb_space {2 * size}", f"inhom_inequalities {len(rows)}"]
    return "\n".join([*head, *lines, "projection_coordinates", kept, "ProjectCone", ""])


def _normaliz_facets(text: str) -> set[Vector]:
    block = re.search(r"support hyperplanes of polyhedron \(homogenized\):\n(.*?)\n\n", text, re.S)
    rows = [tuple(map(int, line.split())) for line in block[1].split("\n")] if block else []
    return {(row[-1], *row[:-1]) for row in rows if any(row[:-1])}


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
        return median(first, command, output, runs).seconds if first else None

    def text(value: float | None) -> str:
        return f"timed out at {timeout:g} s" if value is None else f"{value:.2f} s"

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
        (folder / "order.in").write_text(_normaliz_input(order))
        theirs = seconds(
            ["normaliz", "-x=1", str(folder / "order.in")],
            lambda: _normaliz_facets((folder / "order.ProjectCone.out").read_text()) == expected,
        )
        ratio = (theirs or timeout) / ours
        outcome = "met" if ratio >= target else "missed" if theirs else "open"
        speed_up = f"{'' if theirs else 'over '}{ratio:.{0 if ratio >= 10 else 1}f}×"
        cells = [text(theirs), speed_up, f"{target}×, {outcome}" if target else ""]
    label = "paper's example" if name == EXAMPLE else name
    print_row(label, f"{len(system):,}", text(ours), *map(text, peers), *cells)
