"""`schrijver census`."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from polyhedra.orders.ascents import sequence_text
from verify.census.run import Census, run_census
from verify.census.shards import Settings
from verify.census.totals import Totals
from verify.cli.common import print_json, print_lines
from verify.cli.options import positive
from verify.runtime.progress import shown_progress
from verify.writers.values import columns, counted


def add_options(command: ArgumentParser) -> None:
    add = command.add_argument
    add("size", type=positive, metavar="N", help="the number of elements")
    add("--certify", action="store_true", help="build and check every order's full certificate")
    where = command.add_mutually_exclusive_group().add_argument
    where("--jobs", type=positive, metavar="K", help="local processes (default: one for each core)")
    where("--scheduler", metavar="ADDRESS", help="run on this Dask scheduler instead")
    add("--out", metavar="DIR", help="keep finished shards here, and resume from them")
    add("--csv", metavar="FILE", help="write a row for each order")


def run(options: Namespace) -> int:
    settings = Settings(options.size, options.certify)
    folder, table = (None if name is None else Path(name) for name in (options.out, options.csv))
    with shown_progress() as progress:
        census = run_census(settings, options.jobs, options.scheduler, folder, table, progress)
    if options.json:
        about = {"size": settings.size, "certified": settings.certify and not census.failed}
        rest = {
            "twin_free": _json(census.twin_free, settings),
            "failed": census.failed,
            "failures": census.failures,
            "shards": census.shards,
            "resumed_shards": census.resumed,
        }
        print_json(about | _json(census.all, settings) | rest)
    else:
        print_lines(_lines(census, settings))
    return int(census.failed > 0)


def _json(totals: Totals, settings: Settings) -> dict[str, Any]:
    return {
        "orders": totals.orders,
        "facets": totals.facets,
        **({"inequalities": totals.inequalities} if settings.certify else {}),
        "max_facets": totals.max_facets,
        "max_orders": totals.max_orders,
        "distribution": sorted(totals.distribution.items()),
    }


def _lines(census: Census, settings: Settings) -> Iterator[str]:
    both = (census.all, census.twin_free)
    rows = [
        (f"Interval orders on {counted(settings.size, 'element')}", "all", "twin-free"),
        ("orders", *(f"{totals.orders:,}" for totals in both)),
        ("facets, summed", *(f"{totals.facets:,}" for totals in both)),
    ]
    if settings.certify:
        rows.append(("cycle inequalities, summed", *(f"{t.inequalities:,}" for t in both)))
    rows += [("most facets", *(f"{totals.max_facets:,}" for totals in both)), ("", "", "")]
    for count in sorted(census.all.distribution):
        heading = f"orders with {counted(count, 'facet')}"
        rows.append((heading, *(f"{totals.distribution[count]:,}" for totals in both)))
    yield from columns(rows, "<>>")
    for kind, totals in zip(("orders", "twin-free orders"), both, strict=True):
        yield f"\nThe {kind} with the most facets:"
        yield from (f"  {sequence_text(sequence)}" for sequence in totals.max_orders)
        if more := totals.distribution[totals.max_facets] - len(totals.max_orders):
            yield f"  … and {more:,} more; --csv gives them all"
    yield ""
    if census.resumed:
        yield f"{census.resumed:,} of {counted(census.shards, 'shard')} came from the folder."
    for failure in census.failures:
        yield f"{failure['order']}: {failure['reason']} (saved as {failure['file']})"
    if census.failed:
        yield f"FAILED on {counted(census.failed, 'order')}"
    elif settings.certify:
        yield "CERTIFIED: every order was counted, and its full certificate passed the checker"
    else:
        yield "COUNTED: the number of orders is the Fishburn number; --certify checks each one"
