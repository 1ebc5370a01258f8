"""The main job: order → rows → certificate → checker and cross-checks → verdict."""

import hashlib
import json
import os
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal, NamedTuple

from polyhedra.arguments import as_path, as_timeout, as_whole, check_type
from polyhedra.display.markup import digits, grouped, html_table
from polyhedra.errors import GaveUp
from polyhedra.hubs.graph import HubGraph
from polyhedra.inequality import Row
from polyhedra.limits import DEFAULT_LIMITS, Limits
from polyhedra.methods_and_scopes import ChosenScope, Method, Scope
from polyhedra.orders.ascents import dashed, to_ascents
from polyhedra.orders.families import paper_name
from polyhedra.orders.interval_order import IntervalOrder
from polyhedra.partial_systems.short_facets import short_advice
from polyhedra.plan import Plan, plan
from verify.certificate import check_file, write_certificate
from verify.checker import REFUTED, CheckError
from verify.cross_checks.check import Check
from verify.cross_checks.run import CrossChecks
from verify.runtime.progress import Progress


class Fallback(NamedTuple):
    """Why a sample stands in for the whole system."""

    reason: str
    at_least: int  # facets, by the search's own count
    advice: str | None


@dataclass(frozen=True, repr=False)
class Verification:
    """The outcome of `verify_order`. All the rows are in the file at `path`.

    `first_kept` and `first_dropped` hold up to 200 rows each; those of a diagram are its
    shortest. `cycles` is None unless the LP method ran. It is true in an `if` only when the verdict
    is "verified", which that of a sample never is.
    """

    order: IntervalOrder
    path: Path
    method: Literal["lp", "hub"]
    method_reason: str
    scope: ChosenScope
    scope_reason: str
    cycles: int | None
    kept: int
    dropped: int
    first_kept: tuple[Row, ...]
    first_dropped: tuple[Row, ...]
    checks: tuple[Check, ...]
    #: For the commands: kept rows by rising size, each with its number or 0; and any fallback.
    _by_size: tuple[tuple[int, Row], ...] = ()
    _fallback: Fallback | None = None

    @property
    def verdict(self) -> Literal["verified", "sampled", "refuted", "undecided"]:
        """Verified if the checker passed and nothing failed. Cross-checks may be skipped."""
        if any(check.status == "failed" for check in self.checks):
            return "refuted"
        if self._fallback or not self.checks[0]:
            return "undecided"
        return "sampled" if self.scope == "sample" else "verified"

    def __bool__(self) -> bool:
        return self.verdict == "verified"

    def __repr__(self) -> str:
        return (
            f"Verification(path={self.path!r}, method={self.method!r}, scope={self.scope!r}, "
            f"cycles={self.cycles}, kept={digits(self.kept)}, dropped={self.dropped})"
        )

    def _repr_html_(self) -> str:
        counts = f"{grouped(self.kept)} rows kept, {self.dropped:,} dropped"
        part = "only a sample, with " if self.scope == "sample" else ""
        caption = f"{self.verdict.upper()}: {part}{counts}. Certificate: {self.path}"
        rows = ((check.status, check.name, check.detail) for check in self.checks)
        return html_table(caption, ("status", "check", "detail"), rows)


class Job(NamedTuple):
    method: Method
    scope: Scope
    timeout: float | None
    seed: int = 0
    #: Whether scope "auto" goes on to a sample where the order is too wide, as the commands do.
    falls_back: bool = False


#: Where a certificate goes, given its default path.
Placing = Callable[[Path], Path]


def verify_order(
    order: IntervalOrder,
    out: str | os.PathLike[str] | None = None,
    *,
    method: Method = "auto",
    scope: Scope = "auto",
    timeout: float | None = None,
    seed: int = 0,
    limits: Limits = DEFAULT_LIMITS,
) -> Verification:
    """Write a certificate, read it back through the checker, and run the cross-checks.

    `out` defaults to a file in `certificates/`. Once it is written, the cross-checks get `timeout`
    seconds: 10 by default, and 0 skips them. Scope "sample" works at any width, and `seed` chooses
    its rows. Any other scope raises `LimitError` on an order that is too wide.

    >>> from polyhedra import paper_family
    >>> result = verify_order(paper_family(1), "P1.jsonl", timeout=0)
    >>> result.verdict, result.kept, result.dropped
    ('verified', 9, 2)
    """
    check_type(order, "order", IntervalOrder)
    check_type(limits, "limits", Limits)
    path = None if out is None else Path(as_path(out, "out"))
    job = Job(method, scope, timeout, as_whole(seed, "seed", 0))
    return run_verification(order, lambda default: path or default, job, limits, Progress())


def run_verification(
    order: IntervalOrder, place: Placing, job: Job, limits: Limits, progress: Progress
) -> Verification:
    with CrossChecks(order, as_timeout(job.timeout)) as cross_checks:
        progress.stage("listing inequalities")
        chosen, fallback = _plan_or_fall_back(order, job, limits)
        path = place(default_path(order, job.method, "sample" if fallback else job.scope, job.seed))
        written = write_certificate(path, order, chosen, progress)
        lines = None if chosen.facets else written.kept + written.dropped + 2
        chosen = replace(chosen, rows=(), facets=None)  # their memory is the checker's now
        cross_checks.start(path, chosen.scope, written.kept)
        checks = [_run_checker(path, order, lines, limits, progress)]
        if chosen.compared:
            # Such a plan raises an error rather than let the methods disagree, so they have agreed.
            checks.append(Check("hub method", "passed", "the same rows as the LP method"))
        elif chosen.lp_fault:
            checks.append(Check("hub method", "skipped", chosen.lp_fault))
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
        first_kept=tuple(written.first_kept),
        first_dropped=tuple(written.first_dropped),
        checks=tuple(checks),
        _by_size=tuple(written.by_size[size] for size in sorted(written.by_size)),
        _fallback=fallback,
    )


def _plan_or_fall_back(
    order: IntervalOrder, job: Job, limits: Limits
) -> tuple[Plan, Fallback | None]:
    try:
        return plan(order, job.method, job.scope, limits, job.seed), None
    except GaveUp as error:
        reason, at_least = str(error), error.at_least
    if not (job.falls_back and job.scope == "auto"):
        raise GaveUp(f"{reason}; --scope sample certifies some rows at any width", at_least)
    sample = plan(order, job.method, "sample", limits, job.seed)
    fallback = Fallback(reason, at_least, short_advice(HubGraph(order), limits))
    return replace(sample, scope_reason="the whole system is out of reach"), fallback


def _run_checker(
    path: Path, order: IntervalOrder, lines: int | None, limits: Limits, progress: Progress
) -> Check:
    try:
        checked = check_file(path, order, limits, progress, lines, partial=True)
    except CheckError as error:
        return Check("checker", "failed" if error.exit_code == REFUTED else "skipped", str(error))
    if checked.scope == "diagram":
        return Check("checker", "passed", "the order, and that the paths are the facets, each once")
    if checked.scope == "sample":
        return Check("checker", "passed", "the order, cycles, sums and facets of the sample alone")
    sums = "sums, " if checked.scope == "full" else ""
    return Check("checker", "passed", f"the order, cycles, {sums}facets, and that none is missing")


def default_path(order: IntervalOrder, method: str, scope: str, seed: int = 0) -> Path:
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
    options += [f"seed{seed}"] if seed and scope == "sample" else []
    return Path("certificates", ".".join([name, *options, "jsonl"]))
