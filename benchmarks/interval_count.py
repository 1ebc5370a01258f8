"""`interval-count` beside z3, and the census of counts. Only right answers are timed."""

import sys

from benchmarks.prescribed_lengths import prescribed_lengths
from benchmarks.targets import Bench
from benchmarks.timing import (
    BenchmarkError,
    median,
    met_text,
    order_argument,
    print_heading,
    print_row,
    run_once,
)

#: Each order, its count, and how many times as fast as z3 it should be found.
BESIDE_Z3 = (("medium100", 5, 2), ("medium300", 5, 5), ("dense100", 9, 5), ("dense150", 12, None))
#: The target where there is no factor.
MOST_SECONDS = 60


def interval_counts(bench: Bench, timeout: float = 120) -> None:
    """z3 gets `timeout` seconds for each order."""
    print_heading("Order", "Count", "`interval-count`", "z3", "Factor", "Target")
    for name, count, factor in BESIDE_Z3:
        arguments = ["interval-count", name, "--out", str(bench.folder / "count.jsonl")]
        ours = bench.time(arguments, f"VERIFIED: the interval count is {count}\n")
        finished = _time_z3(bench, name, count, timeout)
        theirs, over = (timeout, "over ") if finished is None else (finished, "")
        if factor:
            target, met = f"at least {factor}×", theirs >= factor * ours
        else:
            target, met = f"under {MOST_SECONDS} s", ours < MOST_SECONDS
        print_row(
            name,
            str(count),
            f"{ours:.2f} s",
            f"{over}{theirs:.1f} s",
            f"{over}{theirs / ours:.0f}×",
            f"{target}, {met_text(met)}",
        )
    prescribed_lengths(bench)
    print_heading("Command", "Measured", "Target")
    bench.within(300, ["census", "10", "--interval-count", "--jobs", "2"], "CHECKED")


def _time_z3(bench: Bench, name: str, count: int, timeout: float) -> float | None:
    command = [sys.executable, "-m", "benchmarks.z3_peer", order_argument(name)]
    output = bench.folder / "output"
    first = run_once(command, output, timeout)
    if first is None:
        return None
    if (answer := output.read_text().strip()) != str(count):
        raise BenchmarkError(f"z3 gives {name} the interval count {answer}, not {count}")
    return median(first, command, output, bench.runs)
