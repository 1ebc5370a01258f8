"""`schrijver interval-count`."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from polyhedra.counting.count import CountBounds, find_bounds
from polyhedra.counting.minimal import find_minimal
from polyhedra.display.markup import counted
from polyhedra.orders.interval_order import IntervalOrder
from verify.cli import prescribed_lengths, searches
from verify.cli.common import Answer, certificate_path, output_path
from verify.cli.deadlines import exit_code
from verify.cli.each import add_each, run_on_orders
from verify.cli.options import add_certificate_out, add_limits, add_timeout, limits_of
from verify.cli.reading import add_order
from verify.count_certificate import certify_count, states_tighter_bound
from verify.readers.order import Given
from verify.runtime.cutoff import Cutoff
from verify.runtime.files import require_writable
from verify.runtime.progress import Progress
from verify.runtime.whole_numbers import positive
from verify.verification import default_path
from verify.writers.counts import proof_lines, representation_lines

#: After this share of --timeout, a good upper bound comes before the exact count.
PATIENT_SHARE = 1 / 3


def add_options(command: ArgumentParser) -> None:
    add_order(command)
    add_each(command)
    add_certificate_out(command)
    add = command.add_mutually_exclusive_group().add_argument
    add("--at-most", type=positive, metavar="K", help="only decide whether K lengths are enough")
    add(
        "--lengths",
        type=prescribed_lengths.length_set,
        metavar="SET",
        help="only decide whether every length can come from a set such as 1,2, with any gap",
    )
    command.add_argument(
        "--minimal",
        action="store_true",
        help="also find a suborder with the same count or the same no, which can lose no element",
    )
    add_timeout(command, "none", "each order, at which the bounds so far are certified")
    add_limits(command, "elements", "nodes", "memory")


def run(options: Namespace) -> int:
    return run_on_orders(answer, options)


@dataclass
class _Outcome:
    found: CountBounds
    at_most: int | None
    certificate: Path | None = None
    #: The file that was asked for, if it was left alone because it has a tighter bound.
    spared: Path | None = None
    minimal: tuple[int, ...] = ()
    #: Why the question, or the search for a minimal suborder, stays open.
    undecided: str = ""

    @property
    def enough(self) -> bool | None:
        """The answer to --at-most, if it was asked and settled."""
        if self.at_most is None or self.found.lower <= self.at_most < self.found.upper:
            return None
        return self.found.upper <= self.at_most


def answer(given: Given, options: Namespace, progress: Progress) -> Answer:
    if options.out is not None and not options.each:
        require_writable(output_path(options))
    if options.lengths:
        return prescribed_lengths.answer(given, options, progress)
    with Cutoff(options.timeout) as cutoff:
        outcome = _settle(given.order, options, progress, cutoff)
    code = 3 if outcome.undecided else int(outcome.enough is False)
    return Answer(
        exit_code(cutoff, code),
        json=lambda: _json(outcome) | {"read_as": given.account},
        lines=lambda: _lines(outcome),
        brief=lambda: _brief(outcome),
    )


def _settle(
    order: IntervalOrder, options: Namespace, progress: Progress, cutoff: Cutoff
) -> _Outcome:
    limits = limits_of(options)

    def watch(lower: int, upper: int) -> bool:
        progress.name = f"count from {lower} to {upper}, nodes"
        progress.done += 1
        cutoff.poll()
        return cutoff.has_used(PATIENT_SHARE)

    progress.stage("finding nested elements")
    found = find_bounds(order, options.at_most, limits, watch, cutoff.run)
    outcome = _Outcome(found, options.at_most)
    if found.lower < found.upper and outcome.enough is None:
        outcome.undecided = searches.why_open(cutoff, limits)
    progress.stage("checking the certificate")
    _certify(outcome, options)

    if options.minimal and not outcome.undecided and not outcome.enough:
        too_few = options.at_most or found.lower - 1
        search = partial(find_minimal, order, found.proof, too_few, limits)
        outcome.minimal, outcome.undecided = searches.minimal_or_why_not(search, cutoff, progress)
    return outcome


def _certify(outcome: _Outcome, options: Namespace) -> None:
    """Write and check the certificate. An unfinished search never replaces a better one."""
    found, limits = outcome.found, limits_of(options)
    # Bounds get a name of their own, so that they never replace an exact count.
    kind = "count" if found.lower == found.upper else f"count-{found.lower}-to-{found.upper}"
    path = certificate_path(options, default_path(found.order, kind, "auto"))
    while path and outcome.undecided and states_tighter_bound(path, found, limits):
        outcome.spared = outcome.spared or path
        path = _beside(path, kind)
    certify_count(found, path, limits=limits)
    outcome.certificate = path


def _beside(path: Path, kind: str) -> Path:
    """proof.jsonl.gz becomes proof.KIND.jsonl.gz."""
    ending = "".join(path.suffixes[-2:]) if path.suffix == ".gz" else path.suffix
    return path.with_name(f"{path.name.removesuffix(ending)}.{kind}{ending}")


def _json(outcome: _Outcome) -> dict[str, Any]:
    found = outcome.found
    result: dict[str, Any] = {
        "interval_count": found.lower if found.lower == found.upper else None,
        "lower": found.lower,
        "upper": found.upper,
        "depth": found.depth,
        "lengths": found.lengths,
        "representation": found.representation,
        "chain": found.proof.chain,
        "cases": len(found.proof.cases),
        "certificate": outcome.certificate and str(outcome.certificate),
    }
    if outcome.spared:
        result["spared"] = str(outcome.spared)
    if outcome.at_most:
        result |= {"at_most": outcome.at_most, "enough": outcome.enough}
    return result | searches.ending_json(found.order, outcome.minimal, outcome.undecided)


def _verdict(outcome: _Outcome) -> str:
    lower, upper = outcome.found.lower, outcome.found.upper
    count = f"the interval count is {lower if lower == upper else f'from {lower} to {upper}'}"
    if outcome.undecided:
        return f"UNDECIDED: {count}; {outcome.undecided}"
    if outcome.at_most is None:
        return f"VERIFIED: {count}"
    lengths = counted(outcome.at_most, "length is", "lengths are")
    return (
        f"YES: {lengths} enough; {count}" if outcome.enough else f"NO: {lengths} too few; {count}"
    )


def _brief(outcome: _Outcome) -> str:
    minimal = searches.minimal_brief(outcome.found.order, outcome.minimal)
    return f"{_verdict(outcome)}; depth {outcome.found.depth}{minimal}"


def _lines(outcome: _Outcome) -> Iterator[str]:
    found = outcome.found
    yield f"Order: {counted(len(found.order), 'element')}, depth {found.depth}"
    if outcome.enough is not False:
        yield from representation_lines(found.order, found.representation)
    if not outcome.enough:
        yield from proof_lines(found)
    if outcome.minimal:
        need = f"count above {outcome.at_most}" if outcome.at_most else f"count {found.lower}"
        yield from searches.minimal_lines(found.order, outcome.minimal, f"with {need}")
    if outcome.spared:
        yield f"Not replaced: {outcome.spared}, which states a tighter bound"
    if outcome.certificate:
        yield f"Certificate: {outcome.certificate}"
    yield _verdict(outcome)
