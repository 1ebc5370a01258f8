"""Run the benchmarks, and print their tables as Markdown."""

import argparse
import os
import platform
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.checkers import check_beside_release
from benchmarks.comparison import compare
from benchmarks.coq import coq
from benchmarks.interval_count import interval_counts
from benchmarks.long_systems import beside_graphillion, family, growth, looking_inside, wide_orders
from benchmarks.optimizing import optimizing
from benchmarks.pipes import pipes
from benchmarks.releases import verify_beside_release
from benchmarks.seeds import confirm_seeds
from benchmarks.targets import Bench, census, commands
from benchmarks.timing import BenchmarkError
from benchmarks.verification import explain_a_long_order, verify_beside_normaliz
from benchmarks.wide import any_width, memory_limits

#: The parts whose orders have names, among which --match chooses.
BY_NAME = ("releases", "seeds", "checkers", "wide", "optimize")
PARTS = ("family", "long", *BY_NAME, "peers", "verify", "commands", "count", "coq", "census")


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, epilog='example: make bench ARGS="--only peers --timeout 10"'
    )
    parser.add_argument(
        "--only", choices=PARTS, nargs="+", action="extend", help="these parts (default: all)"
    )
    parser.add_argument(
        "--match",
        default="",
        metavar="TEXT",
        help=f"only orders with TEXT in their name, in the parts {', '.join(BY_NAME)}; "
        "without --only, no other part runs",
    )
    parser.add_argument("--runs", type=int, default=5, help="runs for each median (default: 5)")
    parser.add_argument(
        "--timeout", type=float, default=30, help="seconds for a peer (default: 30)"
    )
    parser.add_argument(
        "--seed",
        type=int,
        default=0,
        help="the family's first, and that of the problems to optimize (default: 0)",
    )
    options = parser.parse_args()
    parts = options.only or (BY_NAME if options.match else PARTS)
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
    try:
        with TemporaryDirectory() as name:
            bench = Bench(Path(name), options.runs, options.match)
            if "family" in parts:
                family(bench, options.seed)
            if "long" in parts:
                beside_graphillion(bench)
                wide_orders(bench)
                looking_inside(bench)
                growth(bench)
            if "releases" in parts:
                verify_beside_release(bench)
            if "seeds" in parts:
                confirm_seeds(bench)
            if "checkers" in parts:
                check_beside_release(bench)
            if "wide" in parts:
                any_width(bench)
                memory_limits(bench)
            if "optimize" in parts:
                optimizing(bench, options.seed, options.timeout)
            if "peers" in parts:
                compare(bench.folder, options.runs, options.timeout)
            if "verify" in parts:
                verify_beside_normaliz(bench)
            if "commands" in parts:
                commands(bench)
                explain_a_long_order(bench)
                pipes(bench)
            if "count" in parts:
                interval_counts(bench)
            if "coq" in parts:
                coq(bench)
            if "census" in parts:
                census(bench)
    except BenchmarkError as error:
        print(f"benchmark failed: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
