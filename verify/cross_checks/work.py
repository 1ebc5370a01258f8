"""The child's side: run each cross-check, and say how it ended."""

from collections.abc import Iterator
from dataclasses import replace

from polyhedra.orders.interval_order import IntervalOrder
from verify.cross_checks.check import CDDLIB, THEOREMS, Check, stopped
from verify.cross_checks.kept import Kept
from verify.cross_checks.projection import check_projection
from verify.cross_checks.read_back import Certificate
from verify.cross_checks.theorems import Theorems, is_small

#: The other theorems are about the order's matrix alone.
ON_ROWS = (CDDLIB, "Theorem 2.4", "Theorem 2.5")


def modules_needed(order: IntervalOrder) -> list[str]:
    return [__name__, "cdd", "flint", *(("networkx", "sympy") if is_small(order) else ())]


def work(certificate: Certificate, effort: int) -> Iterator[Check]:
    kept = certificate.kept()
    which = "every row of" if kept.whole else f"{len(kept.rows)} rows drawn from"
    for check in _checks(certificate.order, kept, effort):
        if certificate.scope == "diagram" and check.name in ON_ROWS and check.status != "skipped":
            detail = f"{check.detail}; on {which} the diagram"
            if check.name == CDDLIB and kept.short_blocks:
                detail += ", and all of its short blocks"
            check = replace(check, detail=detail)
        elif certificate.scope == "sample" and check.name in ON_ROWS and check.status != "skipped":
            check = replace(check, detail=f"{check.detail}; on rows of the sample")
        yield check


def _checks(order: IntervalOrder, kept: Kept, effort: int) -> Iterator[Check]:
    """cddlib comes last, since its time is the hardest to foresee."""
    theorems = Theorems(order, kept)
    for name in THEOREMS:
        try:
            yield theorems.check(name)
        except Exception as error:
            yield stopped(name, error)
    try:
        yield from check_projection(order, kept, effort)
    except Exception as error:
        yield stopped(CDDLIB, error)
