"""A verification on one screen, and as JSON."""

import textwrap
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from polyhedra.display.markup import counted, grouped, shorten
from polyhedra.inequality import Row, terms_of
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

SHOWN_INTERVALS, SHOWN_KEPT, SHOWN_LONGER, SHOWN_DROPPED = 20, 20, 8, 7
LONG_LIST = 50_000
OTHER_ROWS = "--scope sample --seed N draws other rows, without this search"
WHOLE_POLYHEDRON = (
    "schrijver formulation ORDER --to lp|ine|normaliz|smtlib still gives the whole polyhedron, "
    "in a few rows for each element, with extra variables beside the lengths."
)


def counts_text(result: Verification) -> str:
    if result.scope == "sample":
        kept, dropped = counted(result.kept, "facet"), counted(result.dropped, "redundant row")
        return f"a sample of the cycle inequalities: {kept} kept, {dropped} dropped"
    if result.scope != "full":
        return f"{counted(result.kept, 'facet')}; other cycle inequalities are not listed"
    cycles = "" if result.cycles is None else f"{counted(result.cycles, 'cycle')}, "
    total = counted(result.kept + result.dropped, "inequality", "inequalities")
    return f"{cycles}{total}: {result.kept:,} kept, {result.dropped:,} dropped"


def verdict_text(result: Verification) -> str:
    if result.verdict == "refuted":
        failed = ", ".join(check.name for check in result.checks if check.status == "failed")
        return f"REFUTED: failed: {failed}"
    if not result.checks[0]:
        return f"UNDECIDED: the checker did not finish: {result.checks[0].detail}"
    if result.scope == "sample":
        known = counted(_at_least(result), "inequality", "inequalities")
        return (
            f"{result.verdict.upper()}: only a sample is certified, and the Schrijver system has "
            f"at least {known}{_shortfall(result.checks)}"
        )
    rows = counted(result.kept, "inequality", "inequalities")
    return f"VERIFIED: the Schrijver system has {rows}{_shortfall(result.checks)}"


def _at_least(result: Verification) -> int:
    return max(result.kept, result._fallback.at_least if result._fallback else 0)


def kept_heading(result: Verification) -> str:
    return "Facets in the sample" if result.scope == "sample" else "Schrijver system"


def sample_notes(result: Verification) -> list[str]:
    """What a sample does not establish, and what to try if it stands in for the whole."""
    if result.scope != "sample":
        return []
    notes = [
        "The rows come from random walks in the key graph, so the draw is not uniform. Each kept "
        "row is a facet, but the sample does not show which others there are."
    ]
    if fallback := result._fallback:
        ways = [fallback.advice, "explain judges any one inequality", OTHER_ROWS]
        notes += [
            f"The search for the whole system gave up: {fallback.reason}. The number of facets "
            "that it found has no certificate.",
            f"What to try next: {'; '.join(filter(None, ways))}.",
            WHOLE_POLYHEDRON,
        ]
    return notes if result.checks[0] else notes[1:]


def _preview(result: Verification) -> list[tuple[int, Row]]:
    """Kept rows with their numbers: the first and, as those may all be short, a few longer ones."""
    first = list(enumerate(result.first_kept[:SHOWN_KEPT], 1))
    if result.kept <= SHOWN_KEPT:
        return first
    longest = max(terms_of(row.inequality) for _, row in first)
    longer = [entry for entry in result._by_size if terms_of(entry[1].inequality) > longest]
    longer = sorted(longer[:SHOWN_LONGER], key=lambda entry: entry[0])
    return first[: SHOWN_KEPT - len(longer)] + longer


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
    heading = "Some short rows" if result.scope == "diagram" else kept_heading(result)
    lines = [
        *textwrap.wrap(about, 100, subsequent_indent=" " * 8),
        f"Method  {result.method}: {result.method_reason} (override with --method)",
        f"Scope   {result.scope}: {result.scope_reason} (override with --scope)",
        f"Counts  {counts_text(result)}",
        *_shorter_way(result),
        "",
        f"{heading}, with a cycle for each row ({ARROW_KEY})",
    ]
    kept, dropped = _preview(result), result.first_dropped[:SHOWN_DROPPED]
    numbers = {row.inequality: number for number, row in kept}
    lines += columns(
        [
            (
                f"  #{number}" if result.scope != "diagram" else "  ",
                shorten(row.inequality.text(order.labels), 60),
                shorten(cycle_text(order, row.cycle), 50),
            )
            for number, row in kept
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
    ending = [*sample_lines(result), f"Certificate: {result.path}", verdict_text(result)]
    return [*lines, "", *checks, "", *ending]


def sample_lines(result: Verification) -> list[str]:
    wrap = textwrap.TextWrapper(100, break_long_words=False, break_on_hyphens=False).wrap
    return [line for note in sample_notes(result) for line in wrap(note)]


def _shorter_way(result: Verification) -> list[str]:
    if result.scope in ("diagram", "sample") or result.kept <= LONG_LIST:
        return []
    return ["        --scope diagram certifies so long a system sooner, and in a far smaller file"]


def _more(count: int) -> list[str]:
    return [f"     … and {grouped(count)} more in the certificate"] if count else []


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
        **sample_json(result),
    }


def sample_json(result: Verification) -> dict[str, Any]:
    if result.scope != "sample":
        return {}
    reason = result._fallback and result._fallback.reason
    return {"facets_at_least": _at_least(result), "reason": reason, "notes": sample_notes(result)}
