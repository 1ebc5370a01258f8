"""`schrijver facets`."""

import sys
from argparse import ArgumentParser, Namespace

from polyhedra.errors import InputError
from polyhedra.system import count_facets, packed_facets
from verify.cli.common import print_json, write
from verify.cli.options import add_limits, limits_of
from verify.cli.reading import add_order, order_of
from verify.runtime.progress import shown_progress
from verify.writers.systems import WRITERS


def add_options(command: ArgumentParser) -> None:
    add_order(command)
    command.add_argument("--count", action="store_true", help="count them without listing them")
    command.add_argument("--to", choices=tuple(WRITERS), help="the output's format (default: text)")
    add_limits(command, "elements", "rows", "memory")


def run(options: Namespace) -> int:
    form = options.to or ("json" if options.json else "text")
    if options.json and form != "json":
        raise InputError(f"--json and --to {form} ask for different formats")
    if options.count and form not in ("text", "json"):
        raise InputError(f"--count prints text or JSON, not {form}")
    order, limits = order_of(options), limits_of(options)
    if options.count:
        with shown_progress() as progress:
            progress.stage("counting facets")
            count = count_facets(order, limits=limits)
        print_json({"count": count} if form == "json" else count)
        return 0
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
