"""The present code beside earlier releases: on many unlike orders, and on their certificates."""

from benchmarks import zoo
from benchmarks.budgets import beside_own_check, beside_releases, worst_text
from benchmarks.long_systems import DENSE, NAMED, SPARSE_SIZES, WIDE, sparse_order
from benchmarks.programs import PATIENCE_SECONDS, Run, confirm_facets, present, release
from benchmarks.targets import Bench
from benchmarks.timing import EXAMPLE, ORDERS, BenchmarkError, print_heading, print_row
from polyhedra import IntervalOrder

#: Each release, with the orders for which it writes certificates.
RELEASES = {
    "506c143": ("fans 1000", "shift 100 5", "workers 40 10", "nested 150"),
    "5bdad9f": ("workers 100 4", "unit 40 10", "uniform 50", "workers 100 8"),
}
_PAPER = {EXAMPLE: 10} | {f"P{m}": 3**m + 4 * m + 2 for m in (4, 6, 10, 12, 100)}
_SPARSE = {f"SPARSE_{size}": size for size in SPARSE_SIZES}
_FACETS = zoo.FACETS | _PAPER | NAMED | DENSE | {name: count for name, (_, count) in WIDE.items()}


def order_names() -> list[str]:
    tables = [*sorted(ORDERS.glob("*.csv")), *sorted(ORDERS.glob("hunted/*.csv"))]
    files = [path.relative_to(ORDERS).with_suffix("").as_posix() for path in tables]
    return [*zoo.FACETS, *_PAPER, "antichain14", *WIDE, *_SPARSE, *files]


def _argument(bench: Bench, name: str) -> str:
    if name in WIDE:
        return bench.table(IntervalOrder(WIDE[name][0]))
    if name in _SPARSE:
        return bench.table(sparse_order(_SPARSE[name]))
    return bench.argument(name)


def release_timeout(ours: Run) -> float:
    """A release that is slower than this cannot make us miss, unless we gave no answer."""
    return max(5, 2 * ours.seconds) if ours.verified else PATIENCE_SECONDS


def verify_beside_releases(bench: Bench) -> None:
    if not (names := bench.matching(order_names())):
        return
    program = present(bench.folder)
    earlier = [release(commit, bench.folder) for commit in RELEASES]
    print_heading("`verify --timeout 0`", "Facets", "Now", *RELEASES, "Budget", "Verdict")
    shares = {}
    for name in names:
        order = _argument(bench, name)
        ours = program.verify(order, runs=bench.runs)
        timeout = release_timeout(ours)
        theirs = [old.verify(order, runs=bench.runs, timeout=timeout) for old in earlier]
        facets = confirm_facets(name, _FACETS.get(name), ours, *theirs)
        judged = ["none", "met" if ours.verified else "none answers"]
        if budget := beside_releases(theirs):
            judged = [budget.text(), budget.verdict(ours)]
            shares[name] = budget.share(ours)
        times = [run.text() for run in (ours, *theirs)]
        print_row(name, f"{facets:,}" if facets else "unknown", *times, *judged)
    print(f"\n{worst_text(shares)}")


def check_released_certificates(bench: Bench) -> None:
    cases = [(commit, name) for commit in RELEASES for name in bench.matching(RELEASES[commit])]
    if not cases:
        return
    print_heading("`check`", "Written by", "Now", "That release", "Budget", "Verdict")
    shares = {}
    for commit, name in cases:
        writer = release(commit, bench.folder)
        written = writer.verify(bench.argument(name))
        check = ["check", str(writer.certificate)]
        if not written.verified or not (theirs := writer.run(check, runs=bench.runs)).verified:
            raise BenchmarkError(f"{commit} did not certify {name}")
        budget = beside_own_check(theirs)
        # Long enough to show by how much a miss is missed.
        ours = present(bench.folder).run(check, runs=bench.runs, timeout=5 * budget.seconds)
        confirm_facets(name, _FACETS.get(name), written, theirs, ours)
        shares[name] = budget.share(ours)
        print_row(name, commit, ours.text(), theirs.text(), budget.text(), budget.verdict(ours))
    print(f"\n{worst_text(shares)}")
