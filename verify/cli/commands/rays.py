"""`schrijver rays`."""

from argparse import ArgumentParser, Namespace
from itertools import compress

from polyhedra.display.markup import counted
from polyhedra.questions.rays import rays
from verify.cli.common import print_json, print_lines
from verify.cli.options import add_limits, limits_of
from verify.cli.reading import add_order, order_of
from verify.runtime.progress import shown_progress
from verify.writers.values import order_json


def add_options(command: ArgumentParser) -> None:
    add_order(command)
    add_limits(command, "elements", "rows", "memory")


def run(options: Namespace) -> int:
    order = order_of(options)
    with shown_progress() as progress:
        progress.stage("listing rays")
        cone = rays(order, limits=limits_of(options))
    if options.json:
        keys = ("apex", "extreme_rays", "hilbert_basis", "representations")
        print_json(order_json(order) | {key: getattr(cone, key) for key in keys})
        return 0
    print(f"Apex: {cone.apex}".replace(",)", ")"))
    print(f"{counted(len(cone.extreme_rays), 'extreme ray')}, also the Hilbert basis.")
    print("Each is a 0/1 vector, given by the elements that it lengthens:")
    print_lines(
        f"  {{{', '.join(compress(order.labels, ray))}}}" for ray in reversed(cone.extreme_rays)
    )
    return 0
