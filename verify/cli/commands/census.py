"""`schrijver census`."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import itemgetter
from pathlib import Path
from typing import Any

from polyhedra.display.markup import counted
from polyhedra.orders.ascents import Ascents, sequence_text
from verify.census.run import Census, run_census
from verify.census.shards import Settings
from verify.census.totals import MOST_RECORD_HOLDERS, CensusTotals
from verify.cli.common import print_json, print_lines
from verify.runtime.progress import shown_progress
from verify.runtime.whole_numbers import positive
from verify.writers.values import columns


def add_options(command: ArgumentParser) -> None:
    add = command.add_argument
    add("size", type=positive, metavar="N", help="the number of elements")
    add("--certify", action="store_true", help="build and check every order's full certificate")
    add(
        "--interval-count",
        action="store_true",
        help="find and check every order's interval count, and list the minimal orders",
    )
    where = command.add_mutually_exclusive_group().add_argument
    where("--jobs", type=positive, metavar="K", help="local processes (default: one for each core)")
    where("--scheduler", metavar="ADDRESS", help="run on this Dask scheduler instead")
    add("--out", metavar="DIR", help="keep finished shards here, and resume from them")
    add("--csv", metavar="FILE", help="write a row for each order")


def run(options: Namespace) -> int:
    settings = Settings(options.size, options.certify, options.interval_count)
    folder, table = (None if name is None else Path(name) for name in (options.out, options.csv))
    with shown_progress() as progress:
        census = run_census(settings, options.jobs, options.scheduler, folder, table, progress)
    if options.json:
        about = {"size": settings.size, "certified": settings.certify and not census.failed}
        rest: dict[str, Any] = {
            "twin_free": _json(census.twin_free, settings),
            "failed": census.failed,
            "failures": [
                {"order": sequence_text(order), "reason": reason, "file": str(file)}
                for order, reason, file in census.failures
            ],
            "shards": census.shards,
            "resumed_shards": census.resumed_shards,
        }
        if settings.interval_count:
            minimal = census.minimal_orders
            rest["minimal_orders"] = [{"count": k, "ascents": order} for k, order in minimal]
            rest["drops_by_two"] = census.drops_by_two
        print_json(about | _json(census.all, settings) | rest)
    else:
        print_lines(_lines(census, settings))
    return int(census.failed > 0)


def _json(totals: CensusTotals, settings: Settings) -> dict[str, Any]:
    counts = [{"count": k, "depth": d, "orders": orders} for k, d, orders in totals.interval_counts]
    return {
        "orders": totals.orders,
        "facets": totals.facets,
        **({"inequalities": totals.inequalities} if settings.certify else {}),
        "max_facets": totals.max_facets,
        "max_orders": totals.max_orders,
        "distribution": totals.distribution,
        **({"interval_counts": counts} if settings.interval_count else {}),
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
    if settings.interval_count:
        yield from columns(rows + _distribution(*map(_by_count, both)), "<>>")
        if not census.failed:
            yield from _minimal_lines(census)
    else:
        yield from columns(rows + _distribution(*map(_by_facets, both)), "<>>")
        for kind, totals in zip(("orders", "twin-free orders"), both, strict=True):
            _, holders = totals.distribution[-1]
            yield from _listed(f"The {kind} with the most facets", totals.max_orders, holders)
    yield ""
    yield from _verdict_lines(census, settings)


def _by_facets(totals: CensusTotals) -> dict[str, int]:
    return {f"orders with {counted(k, 'facet')}": orders for k, orders in totals.distribution}


def _by_count(totals: CensusTotals) -> dict[str, int]:
    return {f"interval count {k}, depth {d}": orders for k, d, orders in totals.interval_counts}


def _distribution(of_all: dict[str, int], twin_free: dict[str, int]) -> list[tuple[str, ...]]:
    return [(name, f"{orders:,}", f"{twin_free.get(name, 0):,}") for name, orders in of_all.items()]


def _listed(heading: str, orders: Sequence[Ascents], total: int) -> Iterator[str]:
    shown = orders[:MOST_RECORD_HOLDERS]
    yield f"\n{heading}:"
    yield from (f"  {sequence_text(sequence)}" for sequence in shown)
    if total > len(shown):
        yield f"  … and {total - len(shown):,} more; --csv gives them all"


def _minimal_lines(census: Census) -> Iterator[str]:
    for count, group in groupby(census.minimal_orders, key=itemgetter(0)):
        orders = [order for _, order in group]
        heading = f"{counted(len(orders), 'minimal order')} with interval count {count}"
        yield from _listed(heading, orders, len(orders))
    if not census.minimal_orders:
        yield "\nNo order is minimal: each can lose an element and keep its interval count."
    if dropping := census.drops_by_two:
        heading = "The orders whose interval count falls by two or more when one element is removed"
        yield from _listed(heading, dropping, len(dropping))
    else:
        yield "\nRemoving one element never lowers the interval count by more than one."


def _verdict_lines(census: Census, settings: Settings) -> Iterator[str]:
    if resumed := census.resumed_shards:
        yield f"{resumed:,} of {counted(census.shards, 'shard')} came from the folder."
    for order, reason, file in census.failures:
        yield f"{sequence_text(order)}: {reason} (saved as {file})"
    if census.failed:
        yield f"FAILED on {counted(census.failed, 'order')}"
        return
    if settings.interval_count:
        yield "CHECKED: every order's interval count has a certificate that passed the checker"
    if settings.certify:
        yield "CERTIFIED: every order was counted, and its full certificate passed the checker"
    elif not settings.interval_count:
        yield "COUNTED: the number of orders is the Fishburn number; --certify checks each one"
