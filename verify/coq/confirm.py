"""Having Coq confirm a certificate, and saying how much of it Coq confirmed."""

import math
from collections.abc import Iterable, Iterator, Sequence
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
from verify.coq.claims import (
    Claim,
    Record,
    count_claim,
    paths_claim,
    ranked,
    rows_claim,
    size_claim,
    sums_claim,
)
from verify.coq.library import Library, cached_library, compile_text, require_closed, require_coq
from verify.coq.nodes import read_nodes, walked_paths
from verify.coq.programs import CoqCrash, CoqError, Deadline
from verify.count_certificate import BEYOND_COQ, check_count_lines, is_count_certificate
from verify.count_checker import CountChecked, LengthsChecked
from verify.runtime.progress import Progress

#: What Coq needs for itself. Where its memory is limited, it may use --max-memory beyond this.
COQ_MEGABYTES = 1_000
#: Coq holds the cycles of a walked block in a list. This allows 4 kB for each.
PATHS_PER_MEGABYTE = 250
#: Beyond this many steps the search takes minutes, so a list is first tried with the sweep.
LONG_SEARCH = 10**9
_CANONICAL = "the intervals are canonical and that"
_REFUTATION = """
Theorem refuted : {check} = false.
Proof. vm_cast_no_check (eq_refl false). Qed.
Print Assumptions refuted.
"""


class Question(NamedTuple):
    """A claim, and what the output says if Coq proves it."""

    claim: Claim
    #: One sentence, in lines.
    statement: tuple[str, ...]
    #: What the Python checker established, and Coq did not.
    not_confirmed: list[str]
    #: If this stands in for a stronger claim: why that one was too much for Coq.
    shortfall: str | None = None


class Confirmed(NamedTuple):
    library: Library
    statement: tuple[str, ...]
    not_confirmed: list[str]
    shortfall: str | None

    def describe(self) -> list[str]:
        first, *rest = self.statement
        rest.append(f"not confirmed by Coq: {'; '.join(self.not_confirmed)}")
        if self.shortfall:
            rest.append(f"Coq stopped short: {self.shortfall}")
        heading = f"Coq:    version {self.library.coq_version} confirms, with no axiom, that"
        return [f"{heading} {first}", *(f"        {line}" for line in rest)]


def confirm(
    path: str,
    order: IntervalOrder | None,
    limits: Limits,
    seconds: float,
    progress: Progress,
    partial: bool = False,
) -> tuple[Checked | CountChecked, Confirmed]:
    """Raise `CheckError` unless first the Python checker and then Coq accept a certificate.

    The Python checker goes first because it can name the line and the reason of a fault. The
    file is read once, so Coq gets the very lines that the Python checker got.
    """
    require_coq()
    checked: Checked | CountChecked | LengthsChecked
    if is_count_certificate(path, limits):
        lines, again = tee(count_checker.read_lines(path, limits.memory))
        checked = check_count_lines(lines, order)
        if isinstance(checked, LengthsChecked):
            raise CheckError(LIMIT, BEYOND_COQ)
        questions = [_about_count(checked, list(islice(again, 1, None)))]
    else:
        lines, again = tee(read_lines(path, limits.elements))
        checked = check_lines(iter(progress.track("checking rows", lines)), order, limits, partial)
        about = _about_diagram if checked.scope == "diagram" else _about_list
        questions = about(checked, list(again), limits)
    library, proved = _prove(questions, seconds, progress)
    never = ["the names", *(["the match with the given order"] if checked.order_matched else [])]
    left_out = never + proved.not_confirmed
    return checked, Confirmed(library, proved.statement, left_out, proved.shortfall)


def _about_list(checked: Checked, lines: Sequence[bytes], limits: Limits) -> list[Question]:
    def rows() -> Iterator[Record]:
        return map(parse, islice(lines, 1, None))

    kept = f"the {checked.kept:,} kept rows, as written, are"
    sums = f"and the {checked.dropped:,} dropped rows are the stated sums of smaller kept ones"
    if checked.scope == "sample":
        facets = (_CANONICAL, f"{kept} irredundant cycle inequalities,", sums)
        return [Question(sums_claim(checked, rows()), facets, ["that no row is repeated"])]
    system, megabytes = f"{kept} their Schrijver system", COQ_MEGABYTES + limits.memory
    unlisted = ["that no dropped row is missing or repeated"] if checked.scope == "full" else []
    whole = Question(rows_claim(checked, rows()), (_CANONICAL, system), unlisted)
    questions = [whole]
    if checked.dropped:
        kept_alone = whole._replace(not_confirmed=["the list of dropped rows and their sums"])
        claim = sums_claim(checked, rows(), megabytes)
        whole = Question(claim, (_CANONICAL, f"{system},", sums), unlisted)
        questions = [whole, kept_alone]
    if _search_steps(checked, rows()) > LONG_SEARCH:
        swept = sums_claim(checked, rows(), megabytes, sweep=True)
        questions.insert(0, whole._replace(claim=swept))
    return questions


def _search_steps(checked: Checked, rows: Iterable[Record]) -> int:
    """A rough measure: at each arc of a cycle, the search makes some passes over the order."""
    return len(checked.intervals) * sum(len(row["cycle"]) ** 2 for row in rows if "keep" in row)


def _about_diagram(checked: Checked, lines: Sequence[bytes], limits: Limits) -> list[Question]:
    megabytes, rows = COQ_MEGABYTES + limits.memory, grouped(checked.kept)
    size = Question(
        size_claim(checked, megabytes),
        (_CANONICAL, f"their Schrijver system has exactly {rows} rows"),
        ["that the diagram's paths are those rows"],
    )
    nodes, walked = read_nodes(lines)
    listed, most = (
        walked_paths(checked.intervals, nodes, walked),
        PATHS_PER_MEGABYTE * limits.memory,
    )
    if listed > most:
        shortfall = (
            f"the walked blocks have {grouped(listed)} paths, and it lists at most {most:,}; "
            "raise that with --max-memory"
        )
        return [size._replace(shortfall=shortfall)]
    paths = (_CANONICAL, f"the diagram's {rows} paths are their Schrijver system")
    return [Question(paths_claim(checked, nodes, megabytes), paths, []), size]


def _about_count(checked: CountChecked, lines: Sequence[bytes]) -> Question:
    lower, upper = checked.lower, checked.upper
    count = lower if lower == upper else f"at least {lower} and at most {upper}"
    statement = (
        "among representations with rational",
        f"endpoints, the least number of lengths is {count}",
    )
    left_out = ["that irrational endpoints allow no fewer lengths"]
    if ranked(checked.intervals) != checked.intervals:
        left_out.append("that renumbering the endpoints 0, 1, ... keeps the order")
    claim = count_claim(checked, list(map(count_checker.parse, lines)))
    return Question(claim, statement, left_out)


def _prove(
    questions: Sequence[Question], seconds: float, progress: Progress
) -> tuple[Library, Question]:
    """The first question that Coq proves. Each but the last gets half of the time that is left."""
    deadline = Deadline(seconds)
    *earlier, last = questions
    try:
        library = cached_library(deadline, progress)
        for question in earlier:
            half = Deadline(deadline.left() / 2)
            try:
                _decide(question.claim, library, half, progress)
                return library, question
            except LimitError:
                failure = "took half of the time; raise that with --timeout"
            except CoqError as error:
                failure = f"failed: {error}"
            if question.statement != last.statement:
                last = last._replace(shortfall=f"checking {question.claim.subject} {failure}")
        _decide(last.claim, library, deadline, progress)
    except (CoqError, LimitError) as error:
        reason = f"the Python checker accepts the file, but Coq confirmed nothing: {error}"
        if last.shortfall:
            reason += f". It had already stopped short: {last.shortfall}"
        raise CheckError(LIMIT, reason) from None
    return library, last


def _decide(claim: Claim, library: Library, deadline: Deadline, progress: Progress) -> None:
    def compile_with(theorem: str) -> None:
        text = claim.definitions + theorem
        require_closed(compile_text(text, library.folder, deadline, claim.megabytes), 1)

    progress.stage(f"checking {claim.subject} in Coq")
    try:
        compile_with(claim.theorem)
    except CoqCrash as error:
        if claim.megabytes == math.inf:
            raise
        raise CoqError(
            f"{error}. It had {claim.megabytes:,} MB; raise that with --max-memory"
        ) from None
    except CoqError as error:
        # No message of Coq's is taken for a verdict: only a proof of the opposite refutes.
        with suppress(CoqError):
            compile_with(_REFUTATION.format(check=claim.check))
            reason = f"Coq proves that {claim.fault}, though the Python checker accepts them"
            raise CheckError(REFUTED, reason) from None
        raise CoqError(f"{error} (the library is in {library.folder})") from None
