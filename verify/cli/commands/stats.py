"""`schrijver stats`."""

from argparse import ArgumentParser, Namespace
from dataclasses import asdict

from polyhedra.display.markup import grouped
from polyhedra.statistics import Statistics, statistics
from verify.cli.common import EXIT_CODES, Answer
from verify.cli.each import add_each, run_on_orders
from verify.cli.options import add_limits, limits_of
from verify.cli.reading import add_order, given_of
from verify.readers.order import Given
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
    add_limits(command, "elements", "memory")


def run(options: Namespace) -> int:
    if options.json or options.each:
        return run_on_orders(answer, options)
    given = given_of(options)
    _print("Read", given.account)
    waiting, stages = list(FIGURES), statistics(given.order, limits_of(options))
    while waiting:
        with shown_progress() as progress:
            progress.stage(f"counting {waiting[0]}")
            found = next(stages)
        while waiting and (getattr(found, waiting[0]) or waiting[0] in found.reasons):
            name = waiting.pop(0)
            _print(name.replace("_", " ").capitalize(), _figure(found, name))
    if found.cycle:
        _print("Cycle", f"{cycle_text(given.order, found.cycle)}  ({ARROW_KEY})")
    _print("Note", NO_CERTIFICATE)
    return _exit_code(found)


def _print(heading: str, text: str) -> None:
    print(f"{heading:<15}{text}".rstrip(), flush=True)


def _figure(found: Statistics, name: str) -> str:
    if name in found.reasons:
        return f"unknown: {found.reasons[name]}"
    value, (singular, plural) = getattr(found, name), FIGURES[name]
    return f"{grouped(value)} {singular if value == 1 else plural}"


def _exit_code(found: Statistics) -> int:
    return EXIT_CODES["undecided"] if found.reasons else 0


def answer(given: Given, options: Namespace, progress: Progress) -> Answer:
    """For JSON and --each, which wait for all the figures."""
    progress.stage("counting facets and cycle inequalities")
    *_, found = statistics(given.order, limits_of(options))
    about = order_json(given.order) | {"read_as": given.account, "certified": False}
    return Answer(
        _exit_code(found),
        json=lambda: asdict(found) | about,
        lines=lambda: [_brief(found)],
        brief=lambda: _brief(found),
    )


def _brief(found: Statistics) -> str:
    figures = " ".join(f"{name}={getattr(found, name) or 'unknown'}" for name in BRIEF)
    return "; ".join([figures, *dict.fromkeys(found.reasons.values())])
