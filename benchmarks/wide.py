"""Orders too wide for a diagram: samples, short rows, and the limit on memory."""

from benchmarks import zoo
from benchmarks.programs import Run, confirm_facets, present
from benchmarks.targets import Bench, report
from benchmarks.timing import BenchmarkError, met_text, print_heading, print_row
from polyhedra import Limits

TOO_WIDE = ("uniform 100", "uniform 300", "workers 300 10", "unit 300 20", "universal 16")
HUGE = "uniform 10000"
#: Facets with at most three terms, from an independent search.
SHORT_FACETS = {"uniform 300": 5_627, "workers 300 10": 663}
HUNGRY, MEMORY_LIMITS = ("workers 100 8", "shift 200 8", "uniform 100", "workers 60 10"), (100, 300)
QUICK_SECONDS, HUGE_SECONDS = 3, 60
#: Each of its 10,000 elements has one facet with a single term, and no facet has two.
TWINS, TWINS_ROWS, TWINS_SECONDS, TWINS_MEGABYTES = "copies 20 2 500", 10_000, 5, 50


def any_width(bench: Bench) -> None:
    if not (names := bench.matching([*TOO_WIDE, HUGE, TWINS])):
        return
    print_heading("Command", "Measured", "Target")
    for name in names:
        if name == TWINS:
            _short_rows_of_twins(bench)
        elif name == HUGE:
            _sample(bench, name, HUGE_SECONDS)
        else:
            _sample(bench, name, QUICK_SECONDS)
            _short_rows(bench, name)


def _sample(bench: Bench, name: str, seconds: float) -> None:
    run = present(bench.folder).verify(bench.argument(name), "--scope", "sample", runs=bench.runs)
    if run.status == 0 and run.printed["verdict"] != "sampled":
        raise BenchmarkError(f"the sample of {name} has the verdict {run.printed['verdict']}")
    _report_answer(f"`verify {name} --scope sample --timeout 0`", run, seconds)


def _short_rows(bench: Bench, name: str) -> None:
    arguments = ["facets", bench.argument(name), "--max-terms", "3"]
    run = present(bench.folder).run(arguments, runs=bench.runs)
    if run.status == 0 and name in SHORT_FACETS:
        found, known = len(run.printed["facets"]), SHORT_FACETS[name]
        if found != known:
            raise BenchmarkError(f"{name} has {known:,} short facets, not {found:,}")
    _report_answer(f"`facets {name} --max-terms 3`", run, QUICK_SECONDS)


def _report_answer(label: str, run: Run, seconds: float) -> None:
    report(label, run.text(), f"under {seconds:g} s", run.status == 0 and run.seconds < seconds)


def _short_rows_of_twins(bench: Bench) -> None:
    for limit in (Limits().memory, TWINS_MEGABYTES):
        flags = ["--max-terms", "2", "--max-memory", str(limit)]
        run = present(bench.folder).run(["facets", bench.argument(TWINS), *flags], runs=bench.runs)
        if run.status == 0 and len(run.printed["facets"]) != TWINS_ROWS:
            raise BenchmarkError(f"{TWINS} does not get its {TWINS_ROWS:,} short facets")
        met = run.status == 0 and run.seconds < TWINS_SECONDS and run.megabytes <= limit
        target = f"under {TWINS_SECONDS} s, within {limit:,} MB"
        report(f"`facets {TWINS} {' '.join(flags)}`", run.text(), target, met)


def memory_limits(bench: Bench) -> None:
    """The peak must keep to the limit, whether or not the order is certified."""
    if not (names := bench.matching(HUNGRY)):
        return
    print_heading("`verify --timeout 0`", "`--max-memory`", "Measured", "Verdict")
    for name in names:
        for limit in MEMORY_LIMITS:
            run = present(bench.folder).verify(bench.argument(name), "--max-memory", str(limit))
            confirm_facets(name, zoo.FACETS.get(name), run)
            met = not run.stopped and run.megabytes <= limit
            print_row(name, f"{limit} MB", run.text(), met_text(met))
