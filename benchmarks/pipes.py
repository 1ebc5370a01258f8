"""`facets --each` on the posets of nauty: its rate, and that its memory stays flat."""

import shutil
import subprocess

from benchmarks.targets import Bench, report
from benchmarks.timing import SCHRIJVER, peak_megabytes, print_row

#: The posets on 7 elements (OEIS A000112).
POSETS, REPEATS = 2_045, 20


def pipes(bench: Bench) -> None:
    label = "`facets POSETS --each --count --json`"
    if not (program := shutil.which("nauty-genposetg") or shutil.which("genposetg")):
        print_row(label, "nauty is not installed", "not measured")
        return
    posets = subprocess.run([program, "7", "o"], capture_output=True, check=True).stdout
    seconds, peaks = [], []
    for repeats in (1, REPEATS):
        path = bench.folder / "posets.d6"
        path.write_bytes(posets * repeats)
        arguments = ["facets", str(path), "--each", "--count", "--json"]
        seconds.append(bench.time(arguments, f'"line": {POSETS * repeats},'))
        peaks.append(peak_megabytes([SCHRIJVER, *arguments]))
    rate, growth = POSETS / seconds[0], peaks[1] / peaks[0]
    report(label, f"{rate:,.0f} lines a second", "at least 2,000", rate >= 2_000)
    memory = f"peak memory for {REPEATS} times the lines"
    report(f"the same, {memory}", f"{growth:.2f}×", "at most 1.1×", growth <= 1.1)
