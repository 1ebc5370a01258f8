"""Single commands against their targets. Each one's output is checked before its time counts."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from benchmarks import zoo
from benchmarks.timing import (
    EXAMPLE,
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
from polyhedra import IntervalOrder
from verify import export_order, read_order


@dataclass(frozen=True)
class Bench:
    folder: Path
    runs: int
    #: What an order's name must contain, in the parts that go by names.
    match: str = ""

    def matching(self, names: Iterable[str]) -> list[str]:
        return [name for name in names if self.match in name]

    def argument(self, name: str) -> str:
        """The file of an order in the zoo or in `orders/`. Any other argument stays as it is."""
        if zoo.in_zoo(name):
            return str(zoo.write_table(name, self.folder))
        return order_argument(name)

    def table(self, order: IntervalOrder) -> str:
        """A file with this order, which the next call overwrites."""
        path = self.folder / "order.csv"
        path.write_text(export_order(order, "csv"), "utf-8")
        return str(path)

    def time(self, arguments: list[str], expected: str) -> float:
        command = [SCHRIJVER, *map(self.argument, arguments)]
        if arguments[0] == "verify":
            command += ["--out", str(self.folder / "certificate.jsonl")]
        output = self.folder / "output"
        first = run_once(command, output, 3_600)
        with output.open(encoding="utf-8") as lines:
            if first is None or not any(expected in line for line in lines):
                raise BenchmarkError(f"{' '.join(arguments)} did not print {expected!r}")
        return median(first, command, output, self.runs)

    def within(self, seconds: float, arguments: list[str], expected: str, label: str = "") -> float:
        taken = self.time(arguments, expected)
        label = label or " ".join(arguments).replace(EXAMPLE, "EXAMPLE")
        report(f"`{label}`", f"{taken:.2f} s", f"under {seconds:g} s", taken < seconds)
        return taken


def report(work: str, measured: str, target: str, met: bool) -> None:
    print_row(work, measured, f"{target}, {met_text(met)}")


def commands(bench: Bench) -> None:
    print_heading("Command", "Measured", "Target")
    bench.within(0.15, ["facets", EXAMPLE], "2 + ρ2 ≤ ρ5")
    bench.within(1, ["facets", "P100", "--count"], str(3**100 + 402))
    small, large = (bench.time(["facets", f"P{m}"], f"≤ ρ{4 * m + 3}") for m in (10, 12))
    ratio = large / (3**12 + 50) / (small / (3**10 + 42))
    megabytes = peak_megabytes([SCHRIJVER, "facets", "P12"])
    report("`facets P12`, peak memory", f"{megabytes:.0f} MB", "under 300 MB", megabytes < 300)
    report("`facets P12`, time per row against P10", f"{ratio:.2f}×", "at most 2×", ratio <= 2)
    bench.within(2, ["verify", EXAMPLE], "has 10 inequalities (5 cross-checks sampled)\n")
    for name, rows in (("P6", 15_651), ("dense20", 7_732), ("antichain14", 16_383)):
        bench.within(5, ["verify", name, "--scope", "full", "--timeout", "0"], f"{rows:,} ineq")
    for name, rows in (("P10", 59_091), ("dense40", 11_047), ("sparse1000", 1_167)):
        bench.within(
            15, ["verify", name, "--scope", "facets", "--timeout", "0"], f"{rows:,} facets"
        )
    for name, size in (("P100", 403), ("sparse1000", 1_000)):
        bench.within(2, ["explain", name, "r2 >= 0"], "FACET", f'explain {name} "r2 >= 0"')
        weights = " + ".join(f"{10**30 + x} r{x}" for x in range(1, size + 1))
        label = f"explain {name} WEIGHTED_SUM"
        bench.within(2, ["explain", name, f"{weights} >= 0"], "IMPLIED", label)
        lengths = _stretched_lengths(name)
        bench.within(2, ["realize", name, lengths], "REALIZED", f"realize {name} LENGTHS")
    bench.within(2, ["ratio", "sparse1000"], "RATIO 5, not attained")
    table = bench.folder / "intervals.csv"
    rows_text = (f"e{x},{3 * x}.25,{3 * x + x * x % 5}.5\n" for x in range(10_000))
    table.write_text("name,start,end\n" + "".join(rows_text))
    bench.within(1, ["explain", str(table), "0 <= 1"], "IMPLIED", 'explain TABLE_OF_10000 "0 <= 1"')
    bench.within(30, ["audit", "--up-to", "5"], "PASSED")


def _stretched_lengths(name: str) -> str:
    """Lengths from moving each canonical point i to i², which keeps the order."""
    return ",".join(str(b * b - a * a) for a, b in read_order(order_argument(name)).intervals)


def census(bench: Bench) -> None:
    print_heading("Command", "Measured", "Target")
    bench.within(15, ["census", "10", "--jobs", "2"], "201,608")
    for work, seconds, expected in (("11", 120, "1,422,074"), ("9 --certify", 180, "CERTIFIED")):
        # One after the other, since a machine's speed drifts.
        arguments = ["census", *work.split(), "--jobs"]
        two = bench.within(seconds, [*arguments, "2"], expected)
        ratio = bench.time([*arguments, "1"], expected) / two
        label = f"`census {work}`, two workers against one"
        report(label, f"{ratio:.2f}×", "at least 1.7×", ratio >= 1.7)
