"""`check --coq` against its targets, with the library already built."""

import shutil

from benchmarks.targets import Bench
from benchmarks.timing import EXAMPLE, print_heading, print_row

#: Each order, its number of facets or its interval count, and the target in seconds.
_LISTS = (
    ("P6", 755, 60),
    ("dense30", 1_485, 60),
    ("sparse150", 2_049, 60),
    ("fans 300", 1_198, 120),
)
_DIAGRAMS = (
    ("P100", 3**100 + 402, 30),
    ("narrow140", 601_093, 30),
    ("medium300", 5_420_284_729, 30),
    ("dense40", 11_047, 30),  # its block is walked
)
#: Each order, the scope that lists its dropped rows, and the target in seconds.
_SUMS = (
    (EXAMPLE, "full", 3),
    ("uniform 300", "sample", 30),
    ("P5", "full", 30),  # 3,147 rows
    ("dense20", "full", 60),  # 7,732 rows
)
_COUNTS = (("0102012462", 3, 5), ("medium100", 5, 60))


def coq(bench: Bench) -> None:
    print_heading("Command", "Measured", "Target")
    if not shutil.which("coqc"):
        print_row("`check --coq`", "skipped: Coq is not installed", "")
        return
    once = Bench(bench.folder, runs=1)
    certificate = str(bench.folder / "certificate.jsonl")
    check = ["check", certificate, "--coq"]
    for order, scope, seconds in _SUMS:
        verdict = "SAMPLED" if scope == "sample" else "VERIFIED"
        once.time(["verify", order, "--scope", scope, "--timeout", "0"], verdict)
        confirmed = "dropped rows are the stated sums"
        if order == EXAMPLE:
            # This builds the library, if the cache lacks it.
            once.time(check, confirmed)
        name = order.replace(EXAMPLE, "EXAMPLE")
        label = f"check {scope.upper()}_OF_{name} --coq --partial"
        bench.within(seconds, [*check, "--partial"], confirmed, label)
    for order, facets, seconds in _LISTS:
        once.time(["verify", order, "--scope", "facets", "--timeout", "0"], "VERIFIED")
        confirmed = f"the {facets:,} kept rows, as written"
        bench.within(seconds, check, confirmed, f"check FACETS_OF_{order} --coq")
    for order, facets, seconds in _DIAGRAMS:
        once.time(["verify", order, "--scope", "diagram", "--timeout", "0"], "VERIFIED")
        confirmed = f"the diagram's {facets:,} paths are their Schrijver system"
        bench.within(seconds, check, confirmed, f"check DIAGRAM_OF_{order} --coq")
    for order, count, seconds in _COUNTS:
        once.time(["interval-count", order, "--out", certificate], "VERIFIED")
        confirmed = f"the least number of lengths is {count}\n"
        bench.within(seconds, check, confirmed, f"check COUNT_OF_{order} --coq")
