"""A claim, and what examining it on some orders found."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal

from polyhedra.display.markup import html_table
from polyhedra.errors import ProofError
from polyhedra.orders.interval_order import IntervalOrder
from verify.claims.subject import Instances, Subject
from verify.runtime.stopping import why_stopped

Verdict = Literal["holds", "erratum", "not refuted", "failed", "skipped", "capped", "not exercised"]


@dataclass(frozen=True)
class Claim:
    """A statement of the paper.

    For a known erratum, `printed` tests it as printed and `check` tests its `correction`.
    A claim with `orders` is about those alone. One with `most_elements` is capped at that size.
    """

    name: str
    statement: str
    check: Callable[[Subject], Instances]
    printed: Callable[[Subject], Instances] | None = None
    correction: str = ""
    orders: tuple[IntervalOrder, ...] = ()
    most_elements: int | None = None


@dataclass(frozen=True)
class Finding:
    """One row of an audit.

    For a known erratum, `correction` is set, `instances` counts tests of the corrected form, and
    `erratum` is the first counterexample to the printed one. `counterexample` is set only for an
    unexpected failure, on `failing_order`. `skipped` says why some order was not examined.
    `capped` is set if some order is beyond the sizes that this row is meant for.
    """

    name: str
    statement: str
    correction: str = ""
    instances: int = 0
    sampled: bool = False
    erratum: str = ""
    counterexample: str = ""
    failing_order: str = ""
    skipped: str = ""
    capped: str = ""

    @property
    def coverage(self) -> Literal["exhaustive", "sampled", "partial", "none"]:
        if not self.instances:
            return "none"
        if self.skipped or self.capped or self.counterexample:
            return "partial"
        return "sampled" if self.sampled else "exhaustive"

    @property
    def verdict(self) -> Verdict:
        if self.counterexample:
            return "failed"
        if self.skipped:
            return "skipped"
        if self.erratum:
            return "erratum"
        if not self.instances:
            return "capped" if self.capped else "not exercised"
        return "not refuted" if self.correction else "holds"

    def _repr_html_(self) -> str:
        return Findings([self])._repr_html_()


class Findings(tuple[Finding, ...]):
    """A tuple that shows as a table in a notebook."""

    def _repr_html_(self) -> str:
        verdicts = Counter(finding.verdict for finding in self)
        caption = ", ".join(f"{verdict}: {count}" for verdict, count in sorted(verdicts.items()))
        headings = ("", "statement", "instances", "coverage", "verdict", "note")
        rows = (
            (f.name, f.statement, f"{f.instances:,}", f.coverage, f.verdict, _note(f)) for f in self
        )
        return html_table(caption, headings, rows)


def _note(finding: Finding) -> str:
    """What stands behind the verdict."""
    return finding.counterexample or finding.skipped or finding.erratum or finding.capped


def unexamined(claim: Claim) -> Finding:
    return Finding(claim.name, claim.statement, claim.correction)


def merge(earlier: Finding, later: Finding) -> Finding:
    return replace(
        earlier,
        instances=earlier.instances + later.instances,
        sampled=earlier.sampled or later.sampled,
        erratum=earlier.erratum or later.erratum,
        counterexample=earlier.counterexample or later.counterexample,
        failing_order=earlier.failing_order or later.failing_order,
        skipped=earlier.skipped or later.skipped,
        capped=earlier.capped or later.capped,
    )


def examine(claim: Claim, subject: Subject) -> Finding:
    """Only a false instance, or a witness that fails its own check, is a counterexample."""
    if claim.most_elements and subject.size > claim.most_elements:
        return replace(unexamined(claim), sampled=True, capped=f"at {claim.most_elements} elements")
    subject.begin(claim.name)
    instances = 0
    erratum = counterexample = skipped = ""
    try:
        for outcome in claim.check(subject):
            instances += 1
            if outcome is not True:
                raise ProofError(outcome)
        if claim.printed:
            erratum = next((text for text in claim.printed(subject) if text is not True), "")
    except ProofError as error:
        counterexample = f"{subject.name}: {error}"
    except Exception as error:
        skipped = why_stopped(error)
    return replace(
        unexamined(claim),
        instances=instances,
        sampled=subject.sampled,
        erratum=erratum and f"{subject.name}: {erratum}",
        counterexample=counterexample,
        failing_order=counterexample and subject.name,
        skipped=skipped,
    )
