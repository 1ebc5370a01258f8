"""`schrijver stats`."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, nullcontext
from dataclasses import asdict

from polyhedra.display.markup import grouped
from polyhedra.statistics import Statistics, awaited, left_unknown, statistics
from verify.cli.common import EXIT_CODES, Answer
from verify.cli.deadlines import exit_code, why_cut
from verify.cli.each import add_each, run_on_orders
from verify.cli.options import add_limits, add_timeout, limits_of
from verify.cli.reading import add_order, given_of
from verify.readers.order import Given
from verify.runtime.cutoff import Cutoff
from verify.runtime.progress import Progress, shown_progress
from verify.writers.values import ARROW_KEY, cycle_text, order_json

#: Each figure in the order of its arrival, with what it counts: in the singular, and the plural.
FIGURES = {
    "elements": ("", ""),
    "width": ("interval through one point", "intervals through one point"),
    "facets": ("row in the Schrijver system", "rows in the Schrijver system"),
    "longest_facet": ("length", "lengths"),
    "inequalities": ("distinct cycle inequality", "distinct cycle inequalities"),
    "circumference": (
        "vertex on a longest cycle of the key graph",
        "vertices on a longest cycle of the key graph",
    ),
}
#: The sequence of the fields with --each.
BRIEF = ("elements", "width", "facets", "inequalities", "longest_facet", "circumference")
NO_CERTIFICATE = "these counts come from a search, and carry no certificate"


def add_options(command: ArgumentParser) -> None:
    add_order(command)
    add_each(command)
    add_timeout(command, "none", "each order, after which the missing figures are unknown")
    add_limits(command, "elements", "memory")


def run(options: Namespace) -> int:
    if options.json or options.each:
        return run_on_orders(answer, options)
    given = given_of(options)
    _print("Read", given.account)
    unprinted = list(FIGURES)
    with Cutoff(options.timeout) as cutoff:
        for found in _figures_so_far(given, options, cutoff, shown_progress):
            while unprinted and unprinted[0] not in awaited(found):
                name = unprinted.pop(0)
                _print(name.replace("_", " ").capitalize(), _figure(found, name))
    if found.cycle:
        _print("Cycle", f"{cycle_text(given.order, found.cycle)}  ({ARROW_KEY})")
    _print("Note", NO_CERTIFICATE)
    return _exit_code(found, cutoff)


def _figures_so_far(
    given: Given,
    options: Namespace,
    cutoff: Cutoff,
    showing: Callable[[], AbstractContextManager[Progress]],
) -> Iterator[Statistics]:
    """The last has every figure, or the reason why not. Progress shows only between them."""
    stages = statistics(given.order, limits_of(options))
    found = next(stages)
    yield found
    while figures := awaited(found):
        with showing() as progress:
            progress.stage(f"counting {figures[0]}")
            found = cutoff.run(lambda: next(stages)) or left_unknown(
                found, figures, why_cut(cutoff)
            )
        yield found


def _print(heading: str, text: str) -> None:
    print(f"{heading:<15}{text}".rstrip(), flush=True)


def _figure(found: Statistics, name: str) -> str:
    if name in found.reasons:
        return f"unknown: {found.reasons[name]}"
    value, (singular, plural) = getattr(found, name), FIGURES[name]
    return f"{grouped(value)} {singular if value == 1 else plural}"


def _exit_code(found: Statistics, cutoff: Cutoff) -> int:
    return exit_code(cutoff, EXIT_CODES["undecided"] if found.reasons else 0)


def answer(given: Given, options: Namespace, progress: Progress) -> Answer:
    """For JSON and --each, which wait for all the figures."""
    with Cutoff(options.timeout) as cutoff:
        *_, found = _figures_so_far(given, options, cutoff, lambda: nullcontext(progress))
    about = order_json(given.order) | {"read_as": given.account, "certified": False}
    return Answer(
        _exit_code(found, cutoff),
        json=lambda: asdict(found) | about,
        lines=lambda: [_brief(found)],
        brief=lambda: _brief(found),
    )


def _brief(found: Statistics) -> str:
    figures = " ".join(f"{name}={getattr(found, name) or 'unknown'}" for name in BRIEF)
    return "; ".join([figures, *dict.fromkeys(found.reasons.values())])
