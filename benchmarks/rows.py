"""Shifted intervals and logs of workers, whose cost should follow their number of rows."""

import math

from benchmarks import zoo
from benchmarks.budgets import for_rows, megabytes_for_rows, worst_text
from benchmarks.programs import Run, confirm_facets, present
from benchmarks.targets import Bench
from benchmarks.timing import met_text, print_heading, print_row

SHIFTS = ((40, 8), (60, 10), (100, 5), (100, 6), (200, 8), (300, 3), (300, 5))
WORKERS = ((40, 10), (60, 6), (60, 10), (100, 4), (200, 4), (300, 3))
MOST_FACETS = 1_000_000


def order_names(seed: int) -> list[str]:
    # Seed 0 is left out, as it is from the names whose facets are known.
    seeded = f" {seed}" if seed else ""
    plain = [f"shift {size} {length}" for size, length in SHIFTS]
    plain += [f"workers {size} {lanes}{seeded}" for size, lanes in WORKERS]
    return [f"{name} {added}".strip() for name in plain for added in ("", *zoo.VARIATIONS)]


def share_of_budget(run: Run, elements: int) -> float:
    """Of the time or of the memory, whichever is the larger share."""
    if not run.verified:
        return math.inf
    rows = _rows(run)
    return max(for_rows(elements, rows).share(run), run.megabytes / megabytes_for_rows(rows))


def _rows(run: Run) -> int:
    return int(run.printed["kept"] + run.printed["dropped"])


def _budget_text(elements: int, rows: int) -> str:
    seconds, megabytes = for_rows(elements, rows).text(), megabytes_for_rows(rows)
    return seconds if math.isinf(megabytes) else f"{seconds}, {megabytes:.0f} MB"


def cost_by_rows(bench: Bench, seed: int) -> None:
    if not (names := bench.matching(order_names(seed))):
        return
    print_heading("`verify --timeout 0`", "Scope", "Rows", "Measured", "Budget", "Verdict")
    shares = {}
    for name in names:
        run = present(bench.folder).verify(bench.argument(name), runs=bench.runs)
        facets = confirm_facets(name, zoo.FACETS.get(name), run)
        at_least = facets or run.printed.get("facets_at_least", 0)
        if at_least > MOST_FACETS:
            print_row(name, "", "", run.text(), "", f"skipped: at least {at_least:,} facets")
            continue
        elements = len(zoo.intervals_of(name))
        shares[name] = share_of_budget(run, elements)
        scope, rows, budget = "", "", ""
        if run.verified:
            scope, rows = run.printed["scope"], f"{_rows(run):,}"
            budget = _budget_text(elements, _rows(run))
        print_row(name, scope, rows, run.text(), budget, met_text(shares[name] <= 1))
    print(f"\n{worst_text(shares, 'budget of time or memory')}")
