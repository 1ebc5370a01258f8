"""The checks that `verify` runs beside the checker, in a child process with a deadline."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Literal

from polyhedra.errors import LimitError, ProofError
from polyhedra.inequality import Inequality
from polyhedra.keygraph.graph import count_arcs
from polyhedra.linear.cddlib import Projection
from polyhedra.orders.interval_order import IntervalOrder
from verify.claims.catalogue import CLAIMS
from verify.claims.findings import Finding, examine
from verify.claims.statements.polyhedron import projection_fault
from verify.claims.subject import Subject
from verify.runtime.child import in_child

DEFAULT_TIMEOUT = 10
THEOREMS = ("2.1", "2.2", "2.3", "2.4", "2.5")
MOST_MATRIX_ENTRIES = 250_000
THEOREM_ELEMENTS, THEOREM_ARCS = 12, 60


@dataclass(frozen=True)
class Check:
    """One check of a verification. A skipped check says why, and never counts as passed."""

    name: str
    status: Literal["passed", "failed", "skipped"]
    detail: str


def _can_project(order: IntervalOrder) -> bool:
    return count_arcs(order) * 2 * len(order) <= MOST_MATRIX_ENTRIES


def _work(order: IntervalOrder, theorems: bool) -> Iterator[Projection | Finding]:
    subject = Subject(order)
    yield subject.projection
    if theorems:
        yield from (examine(claim, subject) for claim in CLAIMS if claim.name in THEOREMS)


@contextmanager
def cross_checks(
    order: IntervalOrder, timeout: float
) -> Iterator[Callable[[Sequence[Inequality] | None], list[Check]]]:
    """Start the checks. The function given waits for them, and compares with the kept rows.

    Its argument is None if there were too many kept rows to hold.
    """
    names = ["cddlib", *(f"Theorem {name}" for name in THEOREMS)]
    if not timeout or not _can_project(order):
        why = "the (ℓ, ρ) system is too large" if timeout else "turned off by --timeout 0"
        yield lambda _: [Check(name, "skipped", why) for name in names]
        return
    theorems = len(order) <= THEOREM_ELEMENTS and count_arcs(order) <= THEOREM_ARCS

    def finish(kept: Sequence[Inequality] | None) -> list[Check]:
        if kept is None:
            return [Check(name, "skipped", "too many facets for cddlib") for name in names]
        checks: list[Check] = []
        rest = Check("", "skipped", "the order is too large here; `schrijver audit` goes further")
        try:
            for result in results:
                checks.append(_as_check(result, order, kept))
        except (LimitError, ProofError) as error:
            rest = Check("", "skipped" if isinstance(error, LimitError) else "failed", str(error))
        return checks + [Check(name, rest.status, rest.detail) for name in names[len(checks) :]]

    with in_child(_work, order, theorems, seconds=timeout) as results:
        yield finish


def _as_check(
    result: Projection | Finding, order: IntervalOrder, kept: Sequence[Inequality]
) -> Check:
    if isinstance(result, Projection):
        if fault := projection_fault(result, order, kept):
            return Check("cddlib", "failed", fault)
        detail = f"the same facets, dimension {len(order)}, and the apex as only vertex"
        return Check("cddlib", "passed", detail)
    name = f"Theorem {result.name}"
    if result.verdict == "holds":
        return Check(name, "passed", f"{result.statement} ({result.instances:,} {result.coverage})")
    if result.verdict == "failed":
        return Check(name, "failed", result.counterexample)
    return Check(name, "skipped", result.skipped or "not exercised")
