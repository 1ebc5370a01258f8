"""The outcome of one check."""

from dataclasses import dataclass
from typing import Literal

from polyhedra.errors import ProofError
from verify.runtime.stopping import why_stopped

CDDLIB, SUMS = "cddlib", "Theorem 5.1"
THEOREMS = ("Theorem 2.1", "Theorem 2.2", "Theorem 2.3", "Theorem 2.4", "Theorem 2.5")


@dataclass(frozen=True)
class Check:
    """One check of a verification. A skipped check says why, and never counts as passed.

    `coverage` says how much a pass shows. It is "sampled" for seeded instances, "partial" if the
    check did only a part of its work, which `detail` names, and "none" unless the check passed.
    Only a check that passed is true in an `if`.
    """

    name: str
    status: Literal["passed", "failed", "skipped"]
    detail: str
    coverage: Literal["complete", "sampled", "partial", "none"] = "complete"

    def __post_init__(self) -> None:
        if self.status != "passed":
            object.__setattr__(self, "coverage", "none")

    def __bool__(self) -> bool:
        return self.status == "passed"


def stopped(name: str, error: Exception) -> Check:
    """Only mathematics refutes."""
    if isinstance(error, ProofError):
        return Check(name, "failed", str(error))
    return Check(name, "skipped", why_stopped(error))
