"""Normaliz as a peer: it projects the slack zero system, on one thread."""

import re
from pathlib import Path

from benchmarks.timing import BenchmarkError, median, met_text, run_once
from polyhedra import IntervalOrder, facets
from polyhedra.linear.matrices import Vector
from polyhedra.linear.systems import as_constraint, slack_zero_system


def normaliz_seconds(order: IntervalOrder, folder: Path, runs: int, timeout: float) -> float | None:
    """The median time, or None if it timed out. Its facets must equal ours."""
    source, output = folder / "order.in", folder / "output"
    source.write_text(_input(order))
    command = ["normaliz", "-x=1", str(source)]
    first = run_once(command, output, timeout)
    if first is None:
        return None
    expected = {as_constraint(facet, len(order)) for facet in facets(order)}
    if _facets((folder / "order.ProjectCone.out").read_text()) != expected:
        raise BenchmarkError("normaliz gives other facets")
    return median(first, command, output, runs)


def speed_up_cells(ours: float, theirs: float | None, timeout: float, target: float) -> list[str]:
    """The speed-up over Normaliz, and whether it meets the target, if there is one."""
    ratio = (theirs or timeout) / ours
    outcome = met_text(ratio >= target) if theirs or ratio >= target else "open"
    speed_up = f"{'' if theirs else 'over '}{ratio:.{0 if ratio >= 10 else 1}f}×"
    return [speed_up, f"{target}×, {outcome}" if target else ""]


def seconds_text(seconds: float | None, timeout: float) -> str:
    return f"timed out at {timeout:g} s" if seconds is None else f"{seconds:.2f} s"


def _input(order: IntervalOrder) -> str:
    rows, size = slack_zero_system(order), len(order)
    lines = [" ".join(map(str, (*row[1:], row[0]))) for row in rows]
    kept = " ".join("0" * size + "1" * size)
    head = [f"amb_space {2 * size}", f"inhom_inequalities {len(rows)}"]
    return "\n".join([*head, *lines, "projection_coordinates", kept, "ProjectCone", ""])


def _facets(text: str) -> set[Vector]:
    block = re.search(r"support hyperplanes of polyhedron \(homogenized\):\n(.*?)\n\n", text, re.S)
    rows = [tuple(map(int, line.split())) for line in block[1].split("\n")] if block else []
    return {(row[-1], *row[:-1]) for row in rows if any(row[:-1])}
