"""A verification on one screen, and as JSON."""

import textwrap
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from polyhedra.display.markup import counted, shorten
from verify.cross_checks.check import Check
from verify.verification import Verification
from verify.writers.values import (
    ARROW_KEY,
    columns,
    cycle_text,
    intervals_text,
    order_json,
    sum_text,
)

SHOWN_INTERVALS, SHOWN_KEPT, SHOWN_DROPPED = 20, 20, 7
LONG_LIST = 50_000


def counts_text(result: Verification) -> str:
    if result.scope != "full":
        return f"{counted(result.kept, 'facet')}; other cycle inequalities are not listed"
    cycles = "" if result.cycles is None else f"{counted(result.cycles, 'cycle')}, "
    total = counted(result.kept + result.dropped, "inequality", "inequalities")
    return f"{cycles}{total}: {result.kept:,} kept, {result.dropped:,} dropped"


def verdict_text(result: Verification) -> str:
    if result.verdict == "refuted":
        failed = ", ".join(check.name for check in result.checks if check.status == "failed")
        return f"REFUTED: failed: {failed}"
    if result.verdict == "undecided":
        return f"UNDECIDED: the checker did not finish: {result.checks[0].detail}"
    rows = counted(result.kept, "inequality", "inequalities")
    return f"VERIFIED: the Schrijver system has {rows}{_shortfall(result.checks)}"


def _shortfall(checks: Sequence[Check]) -> str:
    """Such as " (5 cross-checks sampled, 1 partial)", or "" if every check is complete."""
    words = [check.coverage if check.status == "passed" else check.status for check in checks]
    parts: list[str] = []
    for word in ("sampled", "partial", "skipped"):
        if count := words.count(word):
            parts.append(f"{count if parts else counted(count, 'cross-check')} {word}")
    return f" ({', '.join(parts)})" if parts else ""


def summary_lines(result: Verification) -> list[str]:
    order = result.order
    intervals = intervals_text(order, order.intervals)
    shown = " ".join(intervals[:SHOWN_INTERVALS]) + " …" * (len(order) > SHOWN_INTERVALS)
    about = f"Order   {counted(len(order), 'element')}: {shown}"
    heading = "The shortest rows" if result.scope == "diagram" else "Schrijver system"
    lines = [
        *textwrap.wrap(about, 100, subsequent_indent=" " * 8),
        f"Method  {result.method}: {result.method_reason} (override with --method)",
        f"Scope   {result.scope}: {result.scope_reason} (override with --scope)",
        f"Counts  {counts_text(result)}",
        *_shorter_way(result),
        "",
        f"{heading}, with a cycle for each row ({ARROW_KEY})",
    ]
    kept, dropped = result.first_kept[:SHOWN_KEPT], result.first_dropped[:SHOWN_DROPPED]
    numbers = {row.inequality: number for number, row in enumerate(kept, 1)}
    lines += columns(
        [
            (
                f"  #{number}",
                shorten(row.inequality.text(order.labels), 60),
                shorten(cycle_text(order, row.cycle), 50),
            )
            for number, row in enumerate(kept, 1)
        ],
        "><<",
    )
    lines += _more(result.kept - len(kept))
    if dropped:
        lines.append("Dropped, as sums of kept rows")
        lines += columns(
            [
                (
                    "   ",
                    shorten(row.inequality.text(order.labels), 60),
                    "= " + shorten(sum_text(row, numbers, order.labels), 50),
                )
                for row in dropped
            ],
            "<<<",
        )
        lines += _more(result.dropped - len(dropped))
    checks = columns([(check.status, check.name, check.detail) for check in result.checks], "<<<")
    return [*lines, "", *checks, "", f"Certificate: {result.path}", verdict_text(result)]


def _shorter_way(result: Verification) -> list[str]:
    if result.scope == "diagram" or result.kept <= LONG_LIST:
        return []
    return ["        --scope diagram certifies so long a system sooner, and in a far smaller file"]


def _more(count: int) -> list[str]:
    return [f"     … and {count:,} more in the certificate"] if count else []


def summary_json(result: Verification) -> dict[str, Any]:
    return {
        "verdict": result.verdict,
        **order_json(result.order),
        "method": result.method,
        "scope": result.scope,
        "cycles": result.cycles,
        "inequalities": result.kept + result.dropped if result.scope == "full" else None,
        "kept": result.kept,
        "dropped": result.dropped,
        "checks": [asdict(check) for check in result.checks],
        "certificate": str(result.path),
    }
