"""Orders too wide for a diagram: samples, short rows, giving up, and the limit on memory."""

from benchmarks import zoo
from benchmarks.programs import UNDECIDED, Program, Run, confirm_facets, present
from benchmarks.targets import Bench, report
from benchmarks.timing import BenchmarkError, met_text, print_heading, print_row
from polyhedra import Limits

TOO_WIDE = ("uniform 100", "uniform 300", "workers 300 10", "unit 300 20", "universal 16")
HUGE = "uniform 10000"
#: Facets with at most three terms, from an independent search.
SHORT_FACETS = {"uniform 300": 5_627, "workers 300 10": 663}
HUNGRY, MEMORY_LIMITS = ("workers 100 8", "shift 200 8", "uniform 100", "workers 60 10"), (100, 300)
QUICK_SECONDS, GIVING_UP_SECONDS, HUGE_SECONDS = 3, 20, 60


def any_width(bench: Bench) -> None:
    if not (names := bench.matching([*TOO_WIDE, HUGE])):
        return
    print_heading("Command", "Measured", "Target")
    for name in names:
        _sample(bench, name, HUGE_SECONDS if name == HUGE else QUICK_SECONDS)
        if name != HUGE:
            _short_rows(bench, name)
            _giving_up(bench, name)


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


def fell_back(run: Run) -> bool:
    ending = run.status, run.printed.get("verdict"), run.printed.get("scope")
    return ending == (UNDECIDED, "undecided", "sample")


def _outcome_text(run: Run) -> str:
    if run.verified:
        return f"certified the whole ({run.text()})"
    if fell_back(run):
        return f"fell back to a sample ({run.seconds:.2f} s, {run.megabytes:.0f} MB)"
    return run.text()


def _giving_up(bench: Bench, name: str) -> None:
    program, limit = present(bench.folder), Limits().memory
    run = program.verify(bench.argument(name), runs=bench.runs)
    if run.verified or fell_back(run):
        _confirm_certificate(program, name)
    in_time = run.verified or (fell_back(run) and run.seconds < GIVING_UP_SECONDS)
    report(
        f"`verify {name} --timeout 0`",
        _outcome_text(run),
        f"a sample under {GIVING_UP_SECONDS} s or the whole, within {limit:,} MB",
        in_time and run.megabytes <= limit,
    )


def _confirm_certificate(program: Program, name: str) -> None:
    check = program.run(["check", "--partial", str(program.certificate)])
    if check.status != 0:
        raise BenchmarkError(f"the certificate left for {name} does not pass check --partial")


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
            print_row(name, f"{limit} MB", _outcome_text(run), met_text(met))
