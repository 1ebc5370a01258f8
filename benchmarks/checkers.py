"""`schrijver check` beside the last release's, on that release's certificates, in CPU time."""

import resource
from dataclasses import replace

from benchmarks.budgets import Budget, worst_text
from benchmarks.programs import (
    RELEASE,
    REPEAT_FOR_SECONDS,
    Program,
    Run,
    confirm_facets,
    present,
    release,
)
from benchmarks.targets import Bench
from benchmarks.timing import BenchmarkError, median_run, print_heading, print_row

#: The budget is so many times the release's seconds, and so many more.
FACTOR, SPARE_SECONDS = 1.2, 0.3
#: In each scope, orders that suit either rule. With a twin, nearly every cycle inequality is a
#: facet, so that counting both kinds costs most.
ORDERS = {
    "full": (
        "P6",
        "sparse1000",
        "unit 40 10",
        "hunted/full-checker",
        "shift 100 5",
        "shift 60 5 +twin",
        "shift 100 5 +twin",
        "workers 50 10 +twin",
    ),
    "facets": ("P10", "uniform 50", "shift 300 5", "workers 50 10", "nested 150", "fans 300"),
    "diagram": ("P100", "medium300", "uniform 50", "workers 100 8"),
}


def _children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _checked(program: Program, certificate: str) -> Run:
    before = _children_seconds()
    run = program.run(["check", certificate])
    return replace(run, seconds=_children_seconds() - before)


def _medians(programs: list[Program], certificate: str, runs: int) -> list[Run]:
    """The programs take turns, since a machine's speed drifts."""
    done = [[_checked(program, certificate)] for program in programs]
    while len(done[0]) < runs and sum(run.seconds for run in done[0]) < REPEAT_FOR_SECONDS:
        for program, own in zip(programs, done, strict=True):
            own.append(_checked(program, certificate))
    return list(map(median_run, done))


def check_beside_release(bench: Bench) -> None:
    cases = [(name, scope) for scope in ORDERS for name in bench.matching(ORDERS[scope])]
    if not cases:
        return
    earlier, program = release(RELEASE, bench.folder), present(bench.folder)
    print_heading("`check`, CPU time", "Scope", "Now", RELEASE, "Budget", "Verdict")
    shares = {}
    for name, scope in cases:
        written = earlier.verify(bench.argument(name), "--scope", scope)
        theirs, ours = _medians([earlier, program], str(earlier.certificate), bench.runs)
        if not (written.verified and theirs.verified):
            raise BenchmarkError(f"{RELEASE} did not certify {name} in scope {scope}")
        confirm_facets(name, written.facets, theirs, ours)
        budget = Budget(FACTOR * theirs.seconds + SPARE_SECONDS)
        shares[f"{name} in scope {scope}"] = budget.share(ours)
        print_row(name, scope, ours.text(), theirs.text(), budget.text(), budget.verdict(ours))
    print(f"\n{worst_text(shares)}")
