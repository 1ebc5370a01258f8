"""`schrijver rays`."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Iterator
from itertools import compress

from polyhedra.display.markup import counted
from polyhedra.hubs.graph import HubGraph
from polyhedra.orders.interval_order import IntervalOrder
from polyhedra.questions.rays import Direction, checked_rays, extreme_generators, rays
from verify.cli.common import print_json, print_lines, require_one_format, write
from verify.cli.options import add_limits, limits_of
from verify.cli.reading import add_order, order_of
from verify.runtime.progress import shown_progress
from verify.writers.rays import RAY_WRITERS
from verify.writers.values import order_json


def add_options(command: ArgumentParser) -> None:
    add_order(command)
    add = command.add_mutually_exclusive_group().add_argument
    add("--count", action="store_true", help="print only the number of extreme rays")
    add("--to", choices=list(RAY_WRITERS), help="write them for lrs (ine or ext), or for Normaliz")
    add_limits(command, "elements", "rows", "memory")


def run(options: Namespace) -> int:
    require_one_format(options)
    order, limits = order_of(options), limits_of(options)
    if options.json and not options.count:
        with shown_progress() as progress:
            progress.stage("listing rays")
            cone = rays(order, limits=limits)
        keys = ("apex", "extreme_rays", "hilbert_basis", "representations")
        print_json(order_json(order) | {key: getattr(cone, key) for key in keys})
        return 0
    graph = HubGraph(order)
    with shown_progress() as progress:
        progress.stage("listing rays")
        generators = extreme_generators(graph, limits)
    count = len(generators)
    if options.count:
        print_json({"count": count} if options.json else count)
        return 0
    vectors = (ray for ray, _ in checked_rays(graph, reversed(generators)))
    if options.to:
        write(RAY_WRITERS[options.to](order, count, vectors))
    else:
        print_lines(_lines(order, count, vectors))
    return 0


def _lines(order: IntervalOrder, count: int, vectors: Iterable[Direction]) -> Iterator[str]:
    yield f"Apex: {order.apex}".replace(",)", ")")
    yield f"{counted(count, 'extreme ray')}, also the Hilbert basis."
    yield "Each is a 0/1 vector, given by the elements that it lengthens:"
    yield from (f"  {{{', '.join(compress(order.labels, ray))}}}" for ray in vectors)
