"""The main job: order → rows → certificate → checker and cross-checks → verdict."""

import hashlib
import json
import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from polyhedra.inequality import Inequality, Row
from polyhedra.limits import DEFAULT_LIMITS, Limits
from polyhedra.orders.ascents import dashed, to_ascents
from polyhedra.orders.families import paper_name
from polyhedra.orders.interval_order import IntervalOrder
from polyhedra.plan import Method, Plan, Scope, plan
from verify.certificate import certificate_lines, check_file
from verify.checker import LIMIT, CheckError
from verify.cross_checks import DEFAULT_TIMEOUT, Check, cross_checks
from verify.runtime.files import atomic_writer
from verify.runtime.progress import Progress

#: Rows held for display, and kept rows held for the comparison with cddlib.
SHOWN_ROWS, COMPARED_ROWS = 200, 50_000


@dataclass(frozen=True)
class Verification:
    """The outcome of `verify_order`. All the rows are in the file at `path`.

    `first_kept` and `first_dropped` hold up to 200 rows each. `cycles` is None unless the LP
    method ran.
    """

    order: IntervalOrder = field(repr=False)
    path: Path
    method: Literal["lp", "hub"]
    method_reason: str = field(repr=False)
    scope: Literal["full", "facets"]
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

    `out` defaults to a file in `certificates/`. The cross-checks get `timeout` seconds: 10 by
    default, and 0 skips them.

    >>> from polyhedra import paper_family
    >>> result = verify_order(paper_family(1), "P1.jsonl", timeout=0)
    >>> result.verdict, result.kept, result.dropped
    ('verified', 9, 2)
    """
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
    path = default_path(order, method, scope) if out is None else Path(out)
    tally = _Tally()
    with cross_checks(
        order, DEFAULT_TIMEOUT if timeout is None else timeout
    ) as finish_cross_checks:
        progress.stage("listing inequalities")
        chosen = plan(order, method, scope, limits)
        rows = progress.track("writing rows", tally.watch(chosen.rows), chosen.row_count)
        with atomic_writer(path) as stream:
            stream.writelines(certificate_lines(order, chosen.scope, rows))
        checks = [_run_checker(path, order, tally, limits, progress), *_comparison(chosen)]
        progress.stage("waiting for the cross-checks")
        checks += finish_cross_checks(tally.facets if tally.kept <= COMPARED_ROWS else None)
    return Verification(
        order=order,
        path=path,
        method=chosen.method,
        method_reason=chosen.method_reason,
        scope=chosen.scope,
        scope_reason=chosen.scope_reason,
        cycles=chosen.cycle_count,
        kept=tally.kept,
        dropped=tally.dropped,
        first_kept=tuple(tally.first_kept),
        first_dropped=tuple(tally.first_dropped),
        checks=tuple(checks),
    )


class _Tally:
    def __init__(self) -> None:
        self.kept = self.dropped = 0
        self.first_kept: list[Row] = []
        self.first_dropped: list[Row] = []
        self.facets: list[Inequality] = []

    def watch(self, rows: Iterable[Row]) -> Iterator[Row]:
        for row in rows:
            shown = self.first_dropped if row.sum else self.first_kept
            if len(shown) < SHOWN_ROWS:
                shown.append(row)
            if row.sum:
                self.dropped += 1
            else:
                self.kept += 1
                if self.kept <= COMPARED_ROWS:
                    self.facets.append(row.inequality)
            yield row


def _run_checker(
    path: Path, order: IntervalOrder, tally: _Tally, limits: Limits, progress: Progress
) -> Check:
    try:
        checked = check_file(path, order, limits, progress, tally.kept + tally.dropped + 2)
    except CheckError as error:
        return Check("checker", "skipped" if error.exit_code == LIMIT else "failed", str(error))
    sums = "sums, " if checked.scope == "full" else ""
    return Check("checker", "passed", f"the order, cycles, {sums}facets, and that none is missing")


def _comparison(chosen: Plan) -> list[Check]:
    # The rows of a compared plan raise an error rather than disagree, so by now they have agreed.
    return [Check("hub method", "passed", "the same rows as the LP method")] * chosen.compared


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
