"""`check --coq` against its targets, with the library already built."""

import shutil

from benchmarks.targets import Bench
from benchmarks.timing import EXAMPLE, print_heading, print_row

#: Each order, its number of facets, and the target in seconds.
_ORDERS = ((EXAMPLE, 10, 3), ("P6", 755, 60), ("dense30", 1_485, 60), ("sparse150", 2_049, 60))


def coq(bench: Bench) -> None:
    print_heading("Command", "Measured", "Target")
    if not shutil.which("coqc"):
        print_row("`check --coq`", "skipped: Coq is not installed", "")
        return
    once = Bench(bench.folder, runs=1)
    check = ["check", str(bench.folder / "certificate.jsonl"), "--coq"]
    for order, facets, seconds in _ORDERS:
        once.time(["verify", order, "--timeout", "0"], "VERIFIED")
        confirmed = f"the {facets:,} kept rows, as written"
        if order == EXAMPLE:
            # This builds the library, if the cache lacks it.
            once.time(check, confirmed)
        name = order.replace(EXAMPLE, "EXAMPLE")
        bench.within(seconds, check, confirmed, f"check CERTIFICATE_OF_{name} --coq")
