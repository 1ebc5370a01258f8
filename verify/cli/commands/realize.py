"""`schrijver realize`."""

from argparse import Namespace

from polyhedra.errors import InputError
from polyhedra.questions.realize import realize
from verify.cli.common import limits_of, order_of, print_json, print_lines
from verify.readers.lengths import read_lengths
from verify.runtime.progress import shown_progress
from verify.writers import values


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
