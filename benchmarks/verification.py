"""The whole of `schrijver verify` beside Normaliz, which only lists the facets; and `explain`."""

import random
import shutil
from functools import cache

from benchmarks.normaliz import normaliz_seconds, seconds_text, speed_up_cells
from benchmarks.targets import Bench
from benchmarks.timing import BenchmarkError, order_argument, print_heading, print_row
from verify import read_order

NORMALIZ_TIMEOUT = 120
#: Each order with its facets, the options, and the least speed-up aimed at.
CASES = (
    ("P10", 59_091, "--timeout 0", 2.5),
    ("P10", 59_091, "--timeout 0 --scope diagram", 15),
    ("dense30", 1_485, "--timeout 0", 3),
    ("sparse150", 2_049, "--timeout 0", 3),
    ("dense30", 1_485, "", 1),
)


def verify_beside_normaliz(bench: Bench) -> None:
    @cache
    def theirs(name: str) -> float | None:
        order = read_order(order_argument(name))
        return normaliz_seconds(order, bench.folder, bench.runs, NORMALIZ_TIMEOUT)

    print_heading("Command", "schrijver", "Normaliz", "Speed-up", "Target")
    for name, count, options, target in CASES:
        arguments = ["verify", name, *options.split()]
        ours = bench.time(arguments, f"VERIFIED: the Schrijver system has {count:,} ineq")
        if not options and "skipped" in (bench.folder / "output").read_text("utf-8"):
            raise BenchmarkError(f"verify {name} skipped a check")
        cells = ["not installed", "", "not measured"]
        if shutil.which("normaliz"):
            cells = [
                seconds_text(theirs(name), NORMALIZ_TIMEOUT),
                *speed_up_cells(ours, theirs(name), NORMALIZ_TIMEOUT, target),
            ]
        print_row(f"`{' '.join(arguments)}`", f"{ours:.2f} s", *cells)


def explain_a_long_order(bench: Bench) -> None:
    """One more row for the table of single commands. Element e0 is a point, so 0 ≤ ρ is a facet."""
    draw, table = random.Random(0), bench.folder / "sparse.csv"
    starts = [draw.randrange(30_000) for _ in range(9_999)]
    rows = (f"e{x},{start},{start + draw.randrange(12)}\n" for x, start in enumerate(starts, 1))
    table.write_text("name,start,end\ne0,15000,15000\n" + "".join(rows))
    arguments = ["explain", str(table), "e0 >= 0"]
    bench.within(3, arguments, "tight at 10,000 affinely", 'explain SPARSE_10000 "e0 >= 0"')
