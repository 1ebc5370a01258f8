"""Running every claim on one order, or on all orders up to a size."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from polyhedra.arguments import as_timeout, check_type
from polyhedra.errors import InputError, LimitError
from polyhedra.orders.ascents import all_orders
from polyhedra.orders.fishburn import fishburn_number
from polyhedra.orders.interval_order import IntervalOrder
from verify.claims.catalogue import CLAIMS
from verify.claims.findings import Finding, Findings, examine, merge, unexamined
from verify.claims.subject import Subject
from verify.runtime.child import in_child
from verify.runtime.progress import Progress

ONE_ORDER_TIMEOUT = 120
MOST_ELEMENTS = 10


def audit_order(order: IntervalOrder, *, timeout: float | None = None) -> tuple[Finding, ...]:
    """A finding for each statement of the paper, on this order and on the paper's examples.

    Samples are seeded. What is not finished after `timeout` seconds, 120 by default, is
    reported as skipped, and so is a check that crashes.

    >>> from polyhedra import antichain
    >>> verdicts = {finding.name: finding.verdict for finding in audit_order(antichain(2))}
    >>> verdicts["5.1"], verdicts["5.3"], verdicts["5.8 gamma"]
    ('holds', 'not exercised', 'erratum')
    """
    check_type(order, "order", IntervalOrder)
    return run_audit(order, as_timeout(timeout), Progress())


def run_audit(
    scope: IntervalOrder | int, timeout: float | None, progress: Progress
) -> tuple[Finding, ...]:
    """Audit one order, or all orders with up to `scope` elements, smallest first."""
    if isinstance(scope, int) and not 1 <= scope <= MOST_ELEMENTS:
        raise InputError(f"--up-to takes a size from 1 to {MOST_ELEMENTS}, not {scope}")
    if timeout is None and isinstance(scope, IntervalOrder):
        timeout = ONE_ORDER_TIMEOUT
    orders = count_orders(scope)
    pending = {claim.name: len(claim.orders) or orders for claim in CLAIMS}
    findings = {claim.name: unexamined(claim) for claim in CLAIMS}
    with in_child(_findings, scope, seconds=timeout) as results:
        try:
            for finding in progress.track("auditing", results, sum(pending.values())):
                findings[finding.name] = merge(findings[finding.name], finding)
                pending[finding.name] -= 1
        except LimitError as error:
            for name in filter(pending.get, pending):
                findings[name] = replace(findings[name], skipped=str(error))
    return Findings(findings.values())


def count_orders(scope: IntervalOrder | int) -> int:
    return sum(map(fishburn_number, range(1, scope + 1))) if isinstance(scope, int) else 1


def _orders(scope: IntervalOrder | int) -> Iterable[IntervalOrder]:
    if isinstance(scope, IntervalOrder):
        return [scope]
    sizes = range(1, scope + 1)
    return (IntervalOrder(intervals) for size in sizes for _, intervals in all_orders(size))


def _findings(scope: IntervalOrder | int) -> Iterator[Finding]:
    subjects = {order: Subject(order) for claim in CLAIMS for order in claim.orders}
    yield from (examine(claim, subjects[order]) for claim in CLAIMS for order in claim.orders)
    for subject in map(Subject, _orders(scope)):
        yield from (examine(claim, subject) for claim in CLAIMS if not claim.orders)
