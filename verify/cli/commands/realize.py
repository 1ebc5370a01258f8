"""`schrijver realize`."""

from argparse import ArgumentParser, Namespace

from polyhedra.errors import InputError
from polyhedra.questions.realize import realize
from verify.cli.common import print_json, print_lines
from verify.cli.options import add_limits, limits_of
from verify.cli.reading import add_order, order_of
from verify.readers.lengths import read_lengths
from verify.runtime.progress import shown_progress
from verify.writers import values


def add_options(command: ArgumentParser) -> None:
    add_order(command)
    command.add_argument(
        "lengths",
        metavar="LENGTHS",
        help="a number for each element, or name=number pairs; as text, a file or -",
    )
    add_limits(command, "elements")


def run(options: Namespace) -> int:
    if options.order == options.lengths == "-":
        raise InputError("standard input can give the order or the lengths, but not both")
    order = order_of(options)
    lengths = read_lengths(options.lengths, order, options.encoding)
    with shown_progress():
        answer = realize(order, lengths, limits=limits_of(options))
    facet = answer.violated
    if facet is None:
        if options.json:
            print_json({"representation": values.representation_json(answer.representation)})
        else:
            print("REALIZED: these intervals have those lengths")
            print_lines(
                f"  {entry}" for entry in values.intervals_text(order, answer.representation)
            )
        return 0
    if options.json:
        print_json({"violated": values.inequality_json(facet), "cycle": answer.cycle})
    else:
        left = facet.gamma + sum(lengths[x - 1] for x in facet.left)
        right = sum(lengths[x - 1] for x in facet.right)
        print(f"IMPOSSIBLE: the facet {facet.text(order.labels)} fails, as {left} > {right}")
        print(f"Its cycle: {values.cycle_text(order, answer.cycle)}  ({values.ARROW_KEY})")
    return 1
