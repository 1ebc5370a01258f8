"""`schrijver interval-count --lengths`."""

import hashlib
import re
from argparse import ArgumentTypeError, Namespace
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from polyhedra.arithmetic import Exact
from polyhedra.counting.minimal import find_minimal_without_lengths
from polyhedra.counting.nesting import longest_chain
from polyhedra.counting.prescribed import PrescribedLengths, as_length_set, decide_lengths
from polyhedra.display.markup import counted
from polyhedra.errors import InputError
from polyhedra.orders.interval_order import IntervalOrder
from verify.cli import searches
from verify.cli.common import Answer, certificate_path
from verify.cli.deadlines import exit_code
from verify.cli.options import limits_of
from verify.count_certificate import certify_count
from verify.count_checker import set_text
from verify.readers.cells.numbers import number
from verify.readers.order import Given
from verify.readers.source import quote
from verify.runtime.cutoff import Cutoff
from verify.runtime.progress import Progress
from verify.verification import default_path
from verify.writers.counts import refutation_lines, representation_lines
from verify.writers.values import number_json, representation_json

#: A longer set is named by its hash in a certificate's name.
MOST_NAME_CHARACTERS = 40


def length_set(text: str) -> tuple[Exact, ...]:
    """Numbers between commas or spaces, such as 1,2 or {0, 1/2}, as argparse's type."""
    body = text.strip()
    if body[:1] + body[-1:] in ("{}", "[]", "()"):
        body = body[1:-1].strip()
    try:
        return as_length_set(map(_length, re.split(r"\s*,\s*|\s+", body) if body else []))
    except InputError as error:
        raise ArgumentTypeError(str(error)) from None


def _length(entry: str) -> Exact:
    if re.match(r"0\d", entry):
        raise InputError(f"{quote(entry)} starts with 0; a comma parts lengths, and never digits")
    if (length := number(entry)) is None:
        raise InputError(f"expected numbers such as 0,1.5,7/2, but one entry is {quote(entry)}")
    return length


@dataclass
class _Outcome:
    order: IntervalOrder
    lengths: tuple[Exact, ...]
    #: None if the question stays open.
    found: PrescribedLengths | None
    certificate: Path | None = None
    minimal: tuple[int, ...] = ()
    #: Why the question, or the search for a minimal suborder, stays open.
    undecided: str = ""

    @property
    def depth(self) -> int:
        return len(longest_chain(self.order.intervals))


def answer(given: Given, options: Namespace, progress: Progress) -> Answer:
    with Cutoff(options.timeout) as cutoff:
        outcome = _settle(given.order, options, progress, cutoff)
    return Answer(
        exit_code(cutoff, 3 if outcome.undecided else int(not outcome.found)),
        json=lambda: _json(outcome) | {"read_as": given.account},
        lines=lambda: _lines(outcome),
        brief=lambda: _verdict(outcome) + searches.minimal_brief(given.order, outcome.minimal),
    )


def _settle(
    order: IntervalOrder, options: Namespace, progress: Progress, cutoff: Cutoff
) -> _Outcome:
    limits, lengths = limits_of(options), options.lengths

    def before_node() -> None:
        progress.done += 1
        cutoff.poll()

    progress.stage("choosing lengths, nodes")
    found = decide_lengths(order, lengths, limits, before_node, cutoff.run)
    if found is None:
        return _Outcome(order, lengths, None, undecided=searches.why_open(cutoff, limits))
    progress.stage("checking the certificate")
    path = certificate_path(options, default_path(order, f"lengths-{_name(lengths)}", "auto"))
    certify_count(found, path, limits=limits)
    outcome = _Outcome(order, lengths, found, path)
    if options.minimal and not found.enough:
        search = partial(find_minimal_without_lengths, found, limits)
        outcome.minimal, outcome.undecided = searches.minimal_or_why_not(search, cutoff, progress)
    return outcome


def _name(lengths: tuple[Exact, ...]) -> str:
    """The set as part of a file's name, so that the answers for two sets never share a file."""
    name = "-".join(map(str, lengths)).replace("/", "over")
    if len(name) <= MOST_NAME_CHARACTERS:
        return name
    return f"set{hashlib.sha256(name.encode()).hexdigest()[:12]}"


def _json(outcome: _Outcome) -> dict[str, Any]:
    found = outcome.found
    result: dict[str, Any] = {
        "lengths": list(map(number_json, outcome.lengths)),
        "enough": None if found is None else found.enough,
        "depth": outcome.depth,
        "representation": representation_json(found.representation) if found else None,
        "chain": () if found is None else found.chain,
        "cases": 0 if found is None else len(found.cases),
        "certificate": outcome.certificate and str(outcome.certificate),
    }
    return result | searches.ending_json(outcome.order, outcome.minimal, outcome.undecided)


def _verdict(outcome: _Outcome) -> str:
    lengths = f"the lengths {set_text(outcome.lengths)}"
    if outcome.found is None:
        return f"UNDECIDED: it is open whether {lengths} are enough; {outcome.undecided}"
    if outcome.undecided:
        return f"UNDECIDED: {lengths} are not enough; {outcome.undecided}"
    return f"YES: {lengths} are enough" if outcome.found else f"NO: {lengths} are not enough"


def _lines(outcome: _Outcome) -> Iterator[str]:
    order, found = outcome.order, outcome.found
    yield f"Order: {counted(len(order), 'element')}, depth {outcome.depth}"
    if found:
        yield from representation_lines(order, found.representation)
    elif found is not None:
        yield from refutation_lines(found)
    if outcome.minimal:
        yield from searches.minimal_lines(order, outcome.minimal, "that needs other lengths")
    if outcome.certificate:
        yield f"Certificate: {outcome.certificate}"
    yield _verdict(outcome)
