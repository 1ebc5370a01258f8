"""Having Coq confirm the kept rows of a certificate."""

from contextlib import suppress
from itertools import islice, tee

from polyhedra.errors import LimitError
from polyhedra.limits import Limits
from polyhedra.orders.interval_order import IntervalOrder
from verify.checker import LIMIT, REFUTED, Checked, CheckError, check, parse, read_lines
from verify.coq.library import Library, cached_library, compile_text, require_closed
from verify.coq.programs import CoqError, Deadline, find_program
from verify.runtime.progress import Progress
from verify.writers.coq import THEOREM, Written, definitions

#: By `check_rows_iff`, this shows that the kept rows or their cycles are wrong.
_REFUTATION = """
Theorem refuted : Certificate.check_rows P rows = false.
Proof. vm_cast_no_check (eq_refl false). Qed.
Print Assumptions refuted.
"""


def check_with_coq(
    path: str, order: IntervalOrder | None, limits: Limits, seconds: float, progress: Progress
) -> tuple[Checked, Library]:
    """Raise `CheckError` unless first the Python checker and then Coq accept a certificate.

    The Python checker goes first because it can name the line and the reason of a fault.
    """
    find_program("coqc")
    # The file is read once, so Coq gets the very rows that the Python checker got.
    lines, again = tee(read_lines(path, limits.elements))
    intervals, names = (order.intervals, order.labels) if order else (None, ())
    tracked = progress.track("checking rows", lines)
    checked = check(tracked, intervals, names, limits.elements, limits.memory)
    records = map(parse, islice(again, 1, None))
    kept = (
        Written(row["gamma"], row["left"], row["right"], row["cycle"])
        for row in records
        if "keep" in row
    )
    text = "".join(definitions(checked.labels, checked.intervals, kept))
    deadline = Deadline(seconds)
    try:
        library = cached_library(deadline, progress)
        progress.stage("checking the kept rows in Coq")
        _decide(text, library, deadline)
    except (CoqError, LimitError) as error:
        reason = f"the Python checker accepts the file, but Coq confirmed nothing: {error}"
        raise CheckError(LIMIT, reason) from None
    return checked, library


def _decide(text: str, library: Library, deadline: Deadline) -> None:
    try:
        require_closed(compile_text(text + THEOREM, library.folder, deadline), 1)
    except CoqError as error:
        # No message of Coq's is taken for a verdict: only a proof of the opposite refutes.
        with suppress(CoqError):
            require_closed(compile_text(text + _REFUTATION, library.folder, deadline), 1)
            raise CheckError(
                REFUTED,
                "Coq proves that the kept rows, with their cycles, are not the Schrijver system, "
                "though the Python checker accepts them",
            ) from None
        raise CoqError(f"{error} (the library is in {library.folder})") from None


def python_only(checked: Checked) -> list[str]:
    """What the Python checker established about a verified certificate, and Coq did not."""
    claims = ["the names"]
    if checked.order_matched:
        claims.append("the match with the given order")
    if checked.scope == "full":
        claims.append("the list of dropped rows and their sums")
    return claims


def describe_coq(checked: Checked, library: Library) -> list[str]:
    return [
        f"Coq:    version {library.coq_version} confirms, with no axiom, that the intervals are "
        "canonical and that",
        f"        the {checked.kept:,} kept rows, as written, are their Schrijver system",
        f"        not confirmed by Coq: {'; '.join(python_only(checked))}",
    ]
