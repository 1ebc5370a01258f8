"""`check --coq` against its targets, with the library already built."""

import shutil

from benchmarks.targets import Bench
from benchmarks.timing import EXAMPLE, print_heading, print_row

#: Each order, its number of facets or its interval count, and the target in seconds.
_LISTS = ((EXAMPLE, 10, 3), ("P6", 755, 60), ("dense30", 1_485, 60), ("sparse150", 2_049, 60))
_DIAGRAMS = (
    ("P100", 3**100 + 402, 120),
    ("narrow140", 601_093, 120),
    ("medium300", 5_420_284_729, 120),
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
    for order, facets, seconds in _LISTS:
        once.time(["verify", order, "--timeout", "0"], "VERIFIED")
        confirmed = f"the {facets:,} kept rows, as written"
        if order == EXAMPLE:
            # This builds the library, if the cache lacks it.
            once.time(check, confirmed)
        name = order.replace(EXAMPLE, "EXAMPLE")
        bench.within(seconds, check, confirmed, f"check CERTIFICATE_OF_{name} --coq")
    for order, facets, seconds in _DIAGRAMS:
        once.time(["verify", order, "--scope", "diagram", "--timeout", "0"], "VERIFIED")
        confirmed = f"their Schrijver system has exactly {facets:,} rows"
        bench.within(seconds, check, confirmed, f"check DIAGRAM_OF_{order} --coq")
    for order, count, seconds in _COUNTS:
        once.time(["interval-count", order, "--out", certificate], "VERIFIED")
        confirmed = f"the least number of lengths is {count}\n"
        bench.within(seconds, check, confirmed, f"check COUNT_OF_{order} --coq")
