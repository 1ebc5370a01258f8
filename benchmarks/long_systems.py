"""Systems of any length: a seeded family, named orders beside Graphillion, and wide orders."""

import json
import sys
from itertools import product
from pathlib import Path
from typing import NamedTuple

from benchmarks import zoo
from benchmarks.budgets import for_rows
from benchmarks.targets import Bench, report
from benchmarks.timing import (
    SCHRIJVER,
    BenchmarkError,
    median,
    met_text,
    order_argument,
    peak_megabytes,
    print_heading,
    print_row,
    run_once,
)
from polyhedra import IntervalOrder, random_order
from verify import read_order

SIZES, LONGEST, SEEDS = (30, 100, 300, 1_000), (6, 10, 14), 10
#: Each order with its facets, which Graphillion must find too.
NAMED = {"medium100": 735_496_480, "medium300": 5_420_284_729, "narrow1000": 1_636_198_929_012}
WIDE = {
    "NESTED": (zoo.nested(20), 251),
    "SHIFTED": (zoo.shift(100, 30), 21_676_153_560),
    "FANS": ([*((0, i) for i in range(40)), *((i, 39) for i in range(1, 40))], 79),
}
DENSE = {"dense30": 1_485, "dense40": 11_047, "dense50": 97_693}
SPARSE_SIZES = (1_000, 10_000)


def sparse_order(size: int) -> IntervalOrder:
    return random_order(size, seed=0, longest=4)


class _Run(NamedTuple):
    seconds: float
    allowed: float
    name: str
    scope: str
    rows: int


def _verify_once(bench: Bench, size: int, longest: int, seed: int) -> _Run:
    table = bench.table(random_order(size, seed=seed, longest=longest))
    seconds = Bench(bench.folder, runs=1).time(["verify", table, "--timeout", "0", "--json"], "{")
    found = json.loads((bench.folder / "output").read_text("utf-8"))
    if found["verdict"] != "verified":
        raise BenchmarkError(f"n = {size}, L = {longest}, seed {seed} was not verified")
    rows = found["kept"] + found["dropped"]
    listed = 0 if found["scope"] == "diagram" else rows
    allowed = for_rows(size, listed).seconds
    return _Run(seconds, allowed, f"n = {size}, L = {longest}, seed {seed}", found["scope"], rows)


def family(bench: Bench, first_seed: int) -> None:
    """`verify --timeout 0` may take 1 s, 2 ms for each element and 0.25 ms for each listed row."""
    seeds = range(first_seed, first_seed + SEEDS)
    runs = [_verify_once(bench, *case) for case in product(SIZES, LONGEST, seeds)]
    print_heading("Scope", "Orders", "Slowest", "Its rows", "Most of its budget used")
    for scope in ("full", "facets", "diagram"):
        if some := [run for run in runs if run.scope == scope]:
            slowest, tightest = max(some), max(some, key=lambda run: run.seconds / run.allowed)
            share = tightest.seconds / tightest.allowed
            print_row(
                scope,
                str(len(some)),
                f"{slowest.seconds:.2f} s ({slowest.name})",
                f"{slowest.rows:,}",
                f"{share:.0%} ({tightest.name}), {met_text(share <= 1)}",
            )


def beside_graphillion(bench: Bench) -> None:
    """Both read the same table of canonical intervals."""
    print_heading("Order", "Facets", "`verify --timeout 0`", "`facets --count`", "Graphillion")
    peer, output = Path(__file__).with_name("graphillion_peer.py"), bench.folder / "peer"
    for name, count in NAMED.items():
        verified = bench.time(["verify", name, "--timeout", "0"], f"has {count:,} inequalities")
        table = bench.table(read_order(order_argument(name)))
        ours = bench.time(["facets", table, "--count"], f"{count}\n")
        command = [sys.executable, str(peer), table]
        first = run_once(command, output, 600)
        if first is None or output.read_text() != f"{count}\n":
            raise BenchmarkError(f"Graphillion did not confirm the count of {name}")
        theirs = median(first, command, output, bench.runs)
        print_row(
            name,
            f"{count:,}",
            f"{verified:.2f} s; under 4 s, {met_text(verified < 4)}",
            f"{ours:.2f} s",
            f"{theirs:.2f} s; no slower, {met_text(ours <= theirs)}",
        )


def wide_orders(bench: Bench) -> None:
    print_heading("Order", "Facets", "`verify --timeout 0`", "`facets --count`")
    orders = {name: (read_order(order_argument(name)), count) for name, count in DENSE.items()}
    orders |= {name: (IntervalOrder(intervals), count) for name, (intervals, count) in WIDE.items()}
    for name, (order, count) in orders.items():
        table = bench.table(order)
        verified = bench.time(["verify", table, "--timeout", "0"], f"has {count:,} inequalities")
        counted = bench.time(["facets", table, "--count"], f"{count}\n")
        print_row(name, f"{count:,}", f"{verified:.2f} s", f"{counted:.2f} s")


def looking_inside(bench: Bench) -> None:
    print_heading("Command", "Measured", "Target")
    order = read_order(order_argument("medium300"))
    table = bench.table(IntervalOrder(order.intervals, [f"e{x}" for x in range(len(order))]))
    for flags in ("--sample 100", "--max-terms 4", "--involving e0 --count"):
        expected = "\n" if "--count" in flags else "only part of the Schrijver system"
        arguments = ["facets", table, *flags.split()]
        bench.within(2, arguments, expected, f"facets medium300 {flags}")
    bench.within(10, ["stats", "medium300"], "4,711,439,150,337,794 distinct")
    bench.within(20, ["stats", "medium100"], "623,751,300,128,972 distinct")
    bench.within(20, ["stats", "dense40"], "423,143 distinct")


def growth(bench: Bench) -> None:
    """From 1,000 to 10,000 sparse elements. Both get one scope, so that like is set beside like."""
    print_heading("Command on 1,000 and 10,000 elements", "Measured", "Target")
    certificate = str(bench.folder / "certificate.jsonl")
    figures: dict[str, list[tuple[float, float]]] = {}
    for size in SPARSE_SIZES:
        table = bench.table(sparse_order(size))
        for arguments, expected in (
            (["verify", table, "--timeout", "0", "--scope", "facets"], "VERIFIED"),
            (["check", certificate], "VERIFIED"),
            (["show", table], "Ascent sequence"),
        ):
            seconds = bench.time(arguments, expected)
            out = ["--out", certificate] if arguments[0] == "verify" else []
            megabytes = peak_megabytes([SCHRIJVER, *arguments, *out])
            figures.setdefault(arguments[0], []).append((seconds, megabytes))
    for command, (small, large) in figures.items():
        for before, after, unit, digits in zip(small, large, ("s", "MB"), (2, 0), strict=True):
            measured = f"{before:.{digits}f} and {after:.{digits}f} {unit}: {after / before:.1f}×"
            report(f"`{command}`", measured, "at most 12×", after <= 12 * before)
