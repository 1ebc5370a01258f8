"""`schrijver facets`."""

import sys
from argparse import ArgumentParser, Namespace

from polyhedra.errors import InputError
from polyhedra.facet_system import count_facets, packed_facets
from verify.cli.common import Answer, write
from verify.cli.each import add_each, run_on_orders
from verify.cli.options import add_limits, limits_of
from verify.cli.reading import add_order, order_of
from verify.readers.order import Given
from verify.runtime.progress import Progress, shown_progress
from verify.writers.systems import WRITERS
from verify.writers.values import inequality_json, order_json


def add_options(command: ArgumentParser) -> None:
    add_order(command)
    add_each(command)
    command.add_argument("--count", action="store_true", help="count them without listing them")
    command.add_argument("--to", choices=tuple(WRITERS), help="the output's format (default: text)")
    add_limits(command, "elements", "rows", "memory")


def run(options: Namespace) -> int:
    form = options.to or ("json" if options.json else "text")
    if options.json and form != "json":
        raise InputError(f"--json and --to {form} ask for different formats")
    if options.count and form not in ("text", "json"):
        raise InputError(f"--count prints text or JSON, not {form}")
    if options.each and form not in ("text", "json"):
        raise InputError(f"--each prints text or JSON, not {form}")
    options.json = form == "json"
    if options.count or options.each:
        return run_on_orders(_count if options.count else _list, options)
    order, limits = order_of(options), limits_of(options)
    with shown_progress() as progress:
        progress.stage("listing facets")
        facets = packed_facets(order, limits)
        pieces = WRITERS[form](order, facets)
        if sys.stderr.isatty() and not sys.stdout.isatty():
            write(progress.track("writing rows", pieces))
            return 0
    # On a terminal the rows are their own progress.
    write(pieces)
    return 0


def _count(given: Given, options: Namespace, progress: Progress) -> Answer:
    progress.stage("counting facets")
    count = count_facets(given.order, limits=limits_of(options))
    return Answer(0, lambda: {"count": count}, lambda: [str(count)], lambda: str(count))


def _list(given: Given, options: Namespace, _: Progress) -> Answer:
    """One line of --each. A single order's rows are streamed instead."""
    order = given.order
    facets = packed_facets(order, limits_of(options))
    rows = (facet.text(order.labels) for facet in facets)
    return Answer(
        0,
        json=lambda: order_json(order) | {"facets": list(map(inequality_json, facets))},
        lines=lambda: rows,
        brief=lambda: "; ".join(rows),
    )
