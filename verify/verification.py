"""The main job: order → rows → certificate → checker and cross-checks → verdict."""

import hashlib
import json
import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from polyhedra.arguments import as_path, as_timeout, check_type
from polyhedra.choices import Method, Scope
from polyhedra.display.markup import html_table
from polyhedra.inequality import Row
from polyhedra.limits import DEFAULT_LIMITS, Limits
from polyhedra.orders.ascents import dashed, to_ascents
from polyhedra.orders.families import paper_name
from polyhedra.orders.interval_order import IntervalOrder
from polyhedra.plan import plan
from verify.certificate import check_file, write_certificate
from verify.checker import REFUTED, CheckError
from verify.cross_checks.check import Check
from verify.cross_checks.run import CrossChecks
from verify.runtime.progress import Progress


@dataclass(frozen=True)
class Verification:
    """The outcome of `verify_order`. All the rows are in the file at `path`.

    `first_kept` and `first_dropped` hold up to 200 rows each; those of a diagram are its
    shortest. `cycles` is None unless the LP method ran. It is true in an `if` only when the verdict
    is "verified".
    """

    order: IntervalOrder = field(repr=False)
    path: Path
    method: Literal["lp", "hub"]
    method_reason: str = field(repr=False)
    scope: Literal["full", "facets", "diagram"]
    scope_reason: str = field(repr=False)
    cycles: int | None
    kept: int
    dropped: int
    first_kept: tuple[Row, ...] = field(repr=False)
    first_dropped: tuple[Row, ...] = field(repr=False)
    checks: tuple[Check, ...] = field(repr=False)

    @property
    def verdict(self) -> Literal["verified", "refuted", "undecided"]:
        """Verified if the checker passed and nothing failed. Cross-checks may be skipped."""
        if any(check.status == "failed" for check in self.checks):
            return "refuted"
        return "verified" if self.checks[0].status == "passed" else "undecided"

    def __bool__(self) -> bool:
        return self.verdict == "verified"

    def _repr_html_(self) -> str:
        counts = f"{self.kept:,} rows kept, {self.dropped:,} dropped"
        caption = f"{self.verdict.upper()}: {counts}. Certificate: {self.path}"
        rows = ((check.status, check.name, check.detail) for check in self.checks)
        return html_table(caption, ("status", "check", "detail"), rows)


def verify_order(
    order: IntervalOrder,
    out: str | os.PathLike[str] | None = None,
    *,
    method: Method = "auto",
    scope: Scope = "auto",
    timeout: float | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Verification:
    """Write a certificate, read it back through the checker, and run the cross-checks.

    `out` defaults to a file in `certificates/`. Once it is written, the cross-checks get `timeout`
    seconds: 10 by default, and 0 skips them.

    >>> from polyhedra import paper_family
    >>> result = verify_order(paper_family(1), "P1.jsonl", timeout=0)
    >>> result.verdict, result.kept, result.dropped
    ('verified', 9, 2)
    """
    check_type(order, "order", IntervalOrder)
    check_type(limits, "limits", Limits)
    out = None if out is None else as_path(out, "out")
    return run_verification(order, out, method, scope, timeout, limits, Progress())


def run_verification(
    order: IntervalOrder,
    out: str | os.PathLike[str] | None,
    method: Method,
    scope: Scope,
    timeout: float | None,
    limits: Limits,
    progress: Progress,
) -> Verification:
    with CrossChecks(order, as_timeout(timeout)) as cross_checks:
        progress.stage("listing inequalities")
        chosen = plan(order, method, scope, limits)
        path = default_path(order, method, scope) if out is None else Path(out)
        written = write_certificate(path, order, chosen, progress)
        cross_checks.start(path, chosen.scope, written.kept)
        lines = None if chosen.facets else written.kept + written.dropped + 2
        checks = [_run_checker(path, order, lines, limits, progress)]
        if chosen.compared:
            # Such a plan raises an error rather than let the methods disagree, so they have agreed.
            checks.append(Check("hub method", "passed", "the same rows as the LP method"))
        progress.stage("waiting for the cross-checks")
        checks += cross_checks.finish()
    return Verification(
        order=order,
        path=path,
        method=chosen.method,
        method_reason=chosen.method_reason,
        scope=chosen.scope,
        scope_reason=chosen.scope_reason,
        cycles=chosen.cycle_count,
        kept=written.kept,
        dropped=written.dropped,
        first_kept=written.first_kept,
        first_dropped=written.first_dropped,
        checks=tuple(checks),
    )


def _run_checker(
    path: Path, order: IntervalOrder, lines: int | None, limits: Limits, progress: Progress
) -> Check:
    try:
        checked = check_file(path, order, limits, progress, lines)
    except CheckError as error:
        return Check("checker", "failed" if error.exit_code == REFUTED else "skipped", str(error))
    if checked.scope == "diagram":
        return Check("checker", "passed", "the order, and that the paths are the facets, each once")
    sums = "sums, " if checked.scope == "full" else ""
    return Check("checker", "passed", f"the order, cycles, {sums}facets, and that none is missing")


def default_path(order: IntervalOrder, method: str, scope: str) -> Path:
    """A name that differs whenever the certificate might, so no other one is overwritten."""
    size = len(order)
    numbered = order.labels == tuple(str(x) for x in range(1, size + 1))
    if member := paper_name(order):
        name = member
    elif numbered and size <= 30 and (sequence := to_ascents(order)):
        name = dashed(sequence)
    else:
        digest = hashlib.sha256(json.dumps([order.labels, order.intervals]).encode())
        name = f"order{size}-{digest.hexdigest()[:12]}"
    options = [option for option in (method, scope) if option != "auto"]
    return Path("certificates", ".".join([name, *options, "jsonl"]))
