"""Having Coq confirm a certificate, and saying how much of it Coq confirmed."""

import math
from contextlib import suppress
from itertools import islice, tee
from typing import NamedTuple

from polyhedra.display.markup import grouped
from polyhedra.errors import LimitError
from polyhedra.limits import Limits
from polyhedra.orders.interval_order import IntervalOrder
from verify import count_checker
from verify.certificate import check_lines
from verify.checker import LIMIT, REFUTED, Checked, CheckError, parse, read_lines
from verify.coq.claims import Claim, count_claim, ranked, rows_claim, size_claim
from verify.coq.library import Library, cached_library, compile_text, require_closed, require_coq
from verify.coq.programs import CoqCrash, CoqError, Deadline
from verify.count_certificate import check_count_lines, is_count_certificate
from verify.count_checker import CountChecked
from verify.runtime.progress import Progress

#: What Coq needs for itself. Its sweep may use --max-memory beyond this.
COQ_MEGABYTES = 1_000
ONLY_A_SAMPLE = (
    "its rows hold, but they are only a sample, and Coq confirms only a whole system; "
    "--partial in place of --coq accepts a sample"
)
_REFUTATION = """
Theorem refuted : {check} = false.
Proof. vm_cast_no_check (eq_refl false). Qed.
Print Assumptions refuted.
"""


class Confirmed(NamedTuple):
    library: Library
    #: What Coq proved, in two lines of one sentence.
    statement: tuple[str, str]
    #: What the Python checker established, and Coq did not.
    not_confirmed: list[str]

    def describe(self) -> list[str]:
        first, second = self.statement
        return [
            f"Coq:    version {self.library.coq_version} confirms, with no axiom, that {first}",
            f"        {second}",
            f"        not confirmed by Coq: {'; '.join(self.not_confirmed)}",
        ]


def confirm(
    path: str, order: IntervalOrder | None, limits: Limits, seconds: float, progress: Progress
) -> tuple[Checked | CountChecked, Confirmed]:
    """Raise `CheckError` unless first the Python checker and then Coq accept a certificate.

    The Python checker goes first because it can name the line and the reason of a fault.
    """
    require_coq()
    if is_count_certificate(path, limits):
        return _confirm_count(path, order, limits, seconds, progress)
    return _confirm_system(path, order, limits, seconds, progress)


def _confirm_system(
    path: str, order: IntervalOrder | None, limits: Limits, seconds: float, progress: Progress
) -> tuple[Checked, Confirmed]:
    # The file is read once, so Coq gets the very rows that the Python checker got.
    lines, again = tee(read_lines(path, limits.elements))
    checked = check_lines(iter(progress.track("checking rows", lines)), order, limits, partial=True)
    if checked.scope == "sample":
        raise CheckError(LIMIT, ONLY_A_SAMPLE)
    left_out = _never_confirmed(checked)
    if checked.scope == "diagram":
        claim = size_claim(checked, COQ_MEGABYTES + limits.memory)
        statement = f"their Schrijver system has exactly {grouped(checked.kept)} rows"
        left_out.append("that the diagram's paths are those rows")
    else:
        claim = rows_claim(checked, map(parse, islice(again, 1, None)))
        statement = f"the {checked.kept:,} kept rows, as written, are their Schrijver system"
    if checked.scope == "full":
        left_out.append("the list of dropped rows and their sums")
    library = _prove(claim, seconds, progress)
    return checked, Confirmed(
        library, ("the intervals are canonical and that", statement), left_out
    )


def _confirm_count(
    path: str, order: IntervalOrder | None, limits: Limits, seconds: float, progress: Progress
) -> tuple[CountChecked, Confirmed]:
    lines, again = tee(count_checker.read_lines(path, limits.memory))
    checked = check_count_lines(lines, order)
    records = [count_checker.parse(line) for line in islice(again, 1, None)]
    library = _prove(count_claim(checked, records), seconds, progress)
    lower, upper = checked.lower, checked.upper
    count = lower if lower == upper else f"at least {lower} and at most {upper}"
    statement = (
        "among representations with rational",
        f"endpoints, the least number of lengths is {count}",
    )
    left_out = [*_never_confirmed(checked), "that irrational endpoints allow no fewer lengths"]
    if ranked(checked.intervals) != checked.intervals:
        left_out.append("that renumbering the endpoints 0, 1, ... keeps the order")
    return checked, Confirmed(library, statement, left_out)


def _never_confirmed(checked: Checked | CountChecked) -> list[str]:
    claims = ["the names"]
    if checked.order_matched:
        claims.append("the match with the given order")
    return claims


def _prove(claim: Claim, seconds: float, progress: Progress) -> Library:
    deadline = Deadline(seconds)
    try:
        library = cached_library(deadline, progress)
        progress.stage(f"checking {claim.subject} in Coq")
        _decide(claim, library, deadline)
    except (CoqError, LimitError) as error:
        reason = f"the Python checker accepts the file, but Coq confirmed nothing: {error}"
        raise CheckError(LIMIT, reason) from None
    return library


def _decide(claim: Claim, library: Library, deadline: Deadline) -> None:
    def compile_with(theorem: str) -> None:
        text = claim.definitions + theorem
        require_closed(compile_text(text, library.folder, deadline, claim.megabytes), 1)

    try:
        compile_with(claim.theorem)
    except CoqCrash as error:
        if claim.megabytes == math.inf:
            raise
        raise CoqError(
            f"{error}. Its sweep needs much for a wide order, and it had {claim.megabytes:,} MB; "
            "raise that with --max-memory"
        ) from None
    except CoqError as error:
        # No message of Coq's is taken for a verdict: only a proof of the opposite refutes.
        with suppress(CoqError):
            compile_with(_REFUTATION.format(check=claim.check))
            reason = f"Coq proves that {claim.fault}, though the Python checker accepts them"
            raise CheckError(REFUTED, reason) from None
        raise CoqError(f"{error} (the library is in {library.folder})") from None
