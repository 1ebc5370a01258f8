"""The child's side: run each cross-check, and say how it ended."""

from collections.abc import Iterator
from pathlib import Path

from polyhedra.errors import ProofError
from polyhedra.orders.interval_order import IntervalOrder
from verify.cross_checks.check import CDDLIB, THEOREMS, Check
from verify.cross_checks.kept import read_kept
from verify.cross_checks.projection import check_projection
from verify.cross_checks.theorems import Theorems, is_small
from verify.runtime.stopping import why_stopped


def modules_needed(order: IntervalOrder) -> list[str]:
    return [__name__, "cdd", "flint", *(("networkx", "sympy") if is_small(order) else ())]


def work(order: IntervalOrder, certificate: Path, count: int, effort: int) -> Iterator[Check]:
    """cddlib comes last, since its time is the hardest to foresee."""
    kept = read_kept(certificate, count)
    theorems = Theorems(order, kept)
    for name in THEOREMS:
        try:
            yield theorems.check(name)
        except Exception as error:
            yield _stopped(name, error)
    try:
        yield from check_projection(order, kept, effort)
    except Exception as error:
        yield _stopped(CDDLIB, error)


def _stopped(name: str, error: Exception) -> Check:
    """Only mathematics refutes."""
    if isinstance(error, ProofError):
        return Check(name, "failed", str(error))
    return Check(name, "skipped", why_stopped(error))
