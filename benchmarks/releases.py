"""`verify` beside the last release, on many unlike orders."""

from benchmarks import named
from benchmarks.budgets import Budget, beside_release, worst_text
from benchmarks.programs import (
    PATIENCE_SECONDS,
    RELEASE,
    Program,
    Run,
    confirm_facets,
    present,
    release,
)
from benchmarks.targets import Bench
from benchmarks.timing import BenchmarkError, print_heading, print_row
from benchmarks.wide import TOO_WIDE

#: The release is too slow on these to set the budget. The first is glued from unlike parts, and the
#: second is mostly twins.
OWN_BUDGETS = {"slow/starved": Budget(20), "censored 700 36": Budget(15, sample_will_do=True)}
VARIED = ("shift 100 5 +twin", "workers 40 10 +twin", "workers 100 4 +point")


def order_names() -> list[str]:
    return list(dict.fromkeys([*named.order_names(), *VARIED, *TOO_WIDE, *OWN_BUDGETS]))


def release_timeout(ours: Run) -> float:
    """A release that is slower than this cannot make us miss, unless we lack the whole system."""
    return max(5, 2 * ours.seconds) if ours.verified else PATIENCE_SECONDS


def verify_beside_release(bench: Bench) -> None:
    if not (names := bench.matching(order_names())):
        return
    program, earlier = present(bench.folder), release(RELEASE, bench.folder)
    print_heading("`verify --timeout 0`", "Facets", "Scope", "Now", RELEASE, "Budget", "Verdict")
    shares = {}
    for name in names:
        order = named.argument(bench, name)
        ours = program.verify(order, runs=bench.runs)
        if ours.fell_back:
            _confirm_sample(program, name)
        if budget := OWN_BUDGETS.get(name):
            theirs = []
        else:
            theirs = [earlier.verify(order, runs=bench.runs, timeout=release_timeout(ours))]
            budget = beside_release(*theirs)
        facets = confirm_facets(name, named.FACETS.get(name), ours, *theirs)
        shares[name] = budget.share(ours)
        print_row(
            name,
            f"{facets:,}" if facets else "unknown",
            ours.printed.get("scope", ""),
            ours.text(),
            theirs[0].text() if theirs else "not run",
            budget.text(),
            budget.verdict(ours),
        )
    print(f"\n{worst_text(shares)}")


def _confirm_sample(program: Program, name: str) -> None:
    if program.run(["check", "--partial", str(program.certificate)]).status != 0:
        raise BenchmarkError(f"the certificate left for {name} does not pass check --partial")
