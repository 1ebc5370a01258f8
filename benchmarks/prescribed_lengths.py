"""`interval-count --lengths` beside z3. Only right answers are timed."""

import random
import subprocess
import sys
from collections.abc import Sequence
from statistics import median

from benchmarks.targets import Bench, report
from benchmarks.timing import (
    REPEAT_BELOW_SECONDS,
    SCHRIJVER,
    BenchmarkError,
    measure,
    met_text,
    print_heading,
    print_row,
)
from polyhedra import IntervalOrder

#: Starts are drawn in thousandths of a unit of length.
FINE = 1_000
SIZE, MOST_SECONDS = 300, 2
#: Of the 5,335 orders with 8 elements, z3 finds the lengths 1 and 2 enough for so many.
ENOUGH_FOR_8 = 3_932
#: The lengths that an order is made from, its overlap, and a set that fails for it.
ORDERS = (
    ((0, 1), 10, "1,2"),
    ((1, 2), 10, "2,3"),
    ((10, 11), 30, "1,2"),
    ((1, 2, 3), 10, "1,2,4"),
    ((2, 3, 7), 10, "2,4,7"),
    ((4, 5, 6), 30, "3,4,5"),
    ((26, 31, 32), 50, "26,27,28"),
)


def made_from(lengths: Sequence[int], size: int, overlap: int, seed: int = 0) -> IntervalOrder:
    """Random intervals with these lengths, of which about `overlap` pass through a point."""
    draw = random.Random(seed)
    span = size * FINE * sum(lengths) // (len(lengths) * overlap)
    starts = [draw.randrange(span) for _ in range(size)]
    return IntervalOrder((start, start + FINE * draw.choice(lengths)) for start in starts)


def prescribed_lengths(bench: Bench, timeout: float = 30) -> None:
    """z3 gets `timeout` seconds for each question."""
    print_heading("Made from", "Overlap", "Set", "Answer", "`--lengths`", "z3", "Target")
    for own, overlap, failing in ORDERS:
        table, own_set = bench.table(made_from(own, SIZE, overlap)), ",".join(map(str, own))
        for lengths, enough in ((own_set, True), (failing, False)):
            asked = [table, "--lengths", lengths, "--out", str(bench.folder / "lengths.jsonl")]
            ours = _ours(bench, asked, "YES" if enough else "NO", 1, int(not enough))
            peer = [sys.executable, "-m", "benchmarks.z3_peer", table, lengths]
            theirs = _seconds(bench, peer, str(enough), 1, 0, timeout)
            print_row(
                own_set,
                str(overlap),
                lengths,
                "yes" if enough else "no",
                f"{ours:.2f} s",
                f"over {timeout:g} s" if theirs is None else f"{theirs:.2f} s",
                f"under {MOST_SECONDS} s, {met_text(ours < MOST_SECONDS)}",
            )
    print_heading("Command", "Measured", "Target")
    orders = bench.folder / "orders.txt"
    orders.write_bytes(subprocess.check_output([SCHRIJVER, "orders", "8"]))
    seconds = _ours(bench, [str(orders), "--each", "--lengths", "1,2"], "YES", ENOUGH_FOR_8, 1)
    label = "`interval-count --each --lengths 1,2` on `orders 8`"
    report(label, f"{seconds:.1f} s", "under 30 s", seconds < 30)


def _ours(bench: Bench, arguments: list[str], verdict: str, times: int, status: int) -> float:
    seconds = _seconds(
        bench, [SCHRIJVER, "interval-count", *arguments], verdict, times, status, 600
    )
    if seconds is None:
        raise BenchmarkError(f"interval-count {' '.join(arguments)} did not finish")
    return seconds


def _seconds(
    bench: Bench, command: list[str], verdict: str, times: int, status: int, timeout: float
) -> float | None:
    """The median time, if it prints this verdict so many times. None if it timed out."""
    output = bench.folder / "output"
    first = measure(command, output, timeout)
    if first.stopped:
        return None
    if (output.read_text("utf-8").count(verdict), first.status) != (times, status):
        raise BenchmarkError(f"{' '.join(command)} did not answer {verdict}")
    more = range(bench.runs - 1 if first.seconds < REPEAT_BELOW_SECONDS else 0)
    return median([first.seconds, *(measure(command, output, timeout).seconds for _ in more)])
