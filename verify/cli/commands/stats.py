"""`schrijver stats`."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from dataclasses import asdict

from polyhedra.statistics import Statistics, statistics
from verify.cli.common import EXIT_CODES, Answer
from verify.cli.each import add_each, run_on_orders
from verify.cli.options import add_limits, limits_of
from verify.cli.reading import add_order
from verify.readers.order import Given
from verify.runtime.progress import Progress
from verify.writers.values import ARROW_KEY, columns, cycle_text, order_json

#: Each figure, with what it counts.
FIGURES = {
    "elements": "",
    "width": "intervals through one point",
    "facets": "rows in the Schrijver system",
    "inequalities": "distinct cycle inequalities",
    "longest_facet": "lengths",
    "circumference": "vertices on a longest cycle of the key graph",
}


def add_options(command: ArgumentParser) -> None:
    add_order(command)
    add_each(command)
    add_limits(command, "elements", "memory")


def run(options: Namespace) -> int:
    return run_on_orders(answer, options)


def answer(given: Given, options: Namespace, progress: Progress) -> Answer:
    progress.stage("counting facets and cycle inequalities")
    found = statistics(given.order, limits_of(options))
    return Answer(
        EXIT_CODES["undecided"] if found.reasons else 0,
        json=lambda: asdict(found) | order_json(given.order) | {"read_as": given.account},
        lines=lambda: _lines(given, found),
        brief=lambda: _brief(found),
    )


def _lines(given: Given, found: Statistics) -> Iterator[str]:
    rows = [("Read", given.account)]
    for name, unit in FIGURES.items():
        value = getattr(found, name)
        text = f"unknown: {found.reasons[name]}" if value is None else f"{value:,} {unit}"
        rows.append((name.replace("_", " ").capitalize(), text))
    if found.cycle:
        rows.append(("Cycle", f"{cycle_text(given.order, found.cycle)}  ({ARROW_KEY})"))
    yield from columns(rows, "<<")


def _brief(found: Statistics) -> str:
    figures = " ".join(f"{name}={getattr(found, name) or 'unknown'}" for name in FIGURES)
    return "; ".join([figures, *dict.fromkeys(found.reasons.values())])
