"""`optimize` with its proof, beside two exact LP solvers on our own formulation."""

import json
import re
import shutil
from fractions import Fraction
from random import Random

from benchmarks import zoo
from benchmarks.targets import Bench
from benchmarks.timing import (
    SCHRIJVER,
    BenchmarkError,
    Measurement,
    measure,
    median_run,
    met_text,
    print_heading,
    print_row,
    run_once,
)

SIZES = (1_000, 3_000, 10_000)
#: For a size, the most seconds and megabytes.
BUDGETS = {1_000: (1.5, 500), 10_000: (30, 500)}
#: From this size up, both peers should be slower.
FASTER_FROM = 3_000
KINDS = ("two-sided", "floors")
PACKAGES = {"glpsol": "glpk-utils", "esolver": "qsopt-ex"}


def optimizing(bench: Bench, seed: int, timeout: float) -> None:
    """Each peer gets `timeout` seconds, or twice our time if that is more."""
    names = bench.matching(name for n in SIZES for name in (f"uniform {n}", f"workers {n} 10"))
    missing = [package for peer, package in PACKAGES.items() if not shutil.which(peer)]
    if names and missing:
        print(f"\n`optimize` is skipped: install Debian's {' and '.join(missing)}.")
        return
    if names:
        print_heading("Order", "Ranges", "`optimize`", "`glpsol --exact`", "QSopt_ex", "Target")
    for name in names:
        for kind in KINDS:
            _compare(bench, name, kind, seed, timeout)


def _problem(bench: Bench, name: str, kind: str, seed: int) -> list[str]:
    """Weights of either sign, within half of each length; or positive ones, above low floors."""
    draw, weights, ranges = Random(seed), [], []
    for left, right in zoo.intervals_of(name):
        if kind == "floors":
            weights.append(draw.randint(1, 100))
            ranges.append(f"{draw.randint(0, 20)}..")
        else:
            length = right - left
            weights.append(draw.randint(-9, 9))
            below, above = (draw.randint(0, length // 2) for _ in range(2))
            ranges.append(f"{length - below}..{length + above}")
    objective, lengths = bench.folder / "objective.txt", bench.folder / "lengths.txt"
    objective.write_text(" ".join(f"{k:+} r{x}" for x, k in enumerate(weights, 1)))
    lengths.write_text(",".join(ranges))
    return [bench.argument(name), "--minimize", str(objective), "--lengths", str(lengths)]


def _compare(bench: Bench, name: str, kind: str, seed: int, timeout: float) -> None:
    problem, size = _problem(bench, name, kind, seed), int(name.split()[1])
    output, model, solution = (bench.folder / file for file in ("output", "model.lp", "model.sol"))
    command = [SCHRIJVER, "optimize", *problem, "--json"]
    runs = [measure(command, output, 600) for _ in range(bench.runs if size < SIZES[-1] else 1)]
    ours = median_run(runs)
    if ours.status != 0:
        raise BenchmarkError(f"optimize found no optimum for {name}: {ours.errors}")
    value = Fraction(json.loads(output.read_text())["value"])
    run_once([SCHRIJVER, "formulation", *problem, "--to", "lp"], model, 600)
    peers = {
        r"(?m)^s bas \d+ \d+ f f (\S+)$": ["glpsol", "--exact", "-w", str(solution), "--lp"],
        r"Value = (\S+)": ["esolver", "-O", str(solution), "-L"],
    }
    theirs = []
    for pattern, peer in peers.items():
        solution.unlink(missing_ok=True)
        theirs.append(measure([*peer, str(model)], output, max(timeout, 2 * ours.seconds)))
        found = solution.exists() and re.search(pattern, solution.read_text())
        if not theirs[-1].stopped and not (found and Fraction(found[1]) == value):
            raise BenchmarkError(f"{peer[0]} does not find the value {value} for {name}")
    times = [f"{'over ' * run.stopped}{run.seconds:.2f} s" for run in theirs]
    cost = f"{ours.seconds:.2f} s, {ours.megabytes:.0f} MB"
    print_row(name, kind, cost, *times, _target_text(size, ours, theirs))


def _target_text(size: int, ours: Measurement, theirs: list[Measurement]) -> str:
    targets = {}
    if size in BUDGETS:
        seconds, megabytes = BUDGETS[size]
        within = ours.seconds < seconds and ours.megabytes < megabytes
        targets[f"under {seconds:g} s and {megabytes} MB"] = within
    if size >= FASTER_FROM:
        targets["faster than both"] = all(ours.seconds < run.seconds for run in theirs)
    return "; ".join(f"{target}, {met_text(met)}" for target, met in targets.items())
