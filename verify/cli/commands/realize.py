"""`schrijver realize`."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Sequence
from typing import Any

from polyhedra.arithmetic import Exact
from polyhedra.errors import InputError
from polyhedra.orders.interval_order import IntervalOrder
from polyhedra.questions.realize import Range, Realization, as_range, best_sides, realize
from polyhedra.questions.scaling import least_factor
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
        help="for each element a number, a range 1..3, or * for any: in order, as name=length "
        "pairs, or as JSON; as text, a file or -",
    )
    add_limits(command, "elements")


def run(options: Namespace) -> int:
    if options.order == options.lengths == "-":
        raise InputError("standard input can give the order or the lengths, but not both")
    order = order_of(options)
    lengths = read_lengths(options.lengths, order, options.encoding)
    ranges = [as_range(length) for length in lengths]
    with shown_progress():
        answer = realize(order, lengths, limits=limits_of(options))
        factor = least_factor(order, ranges, answer.violated) if answer.violated else None
    if options.json:
        print_json(_json(answer) | ({"factor": values.number_json(factor)} if factor else {}))
    else:
        print_lines(_lines(order, ranges, answer))
        if factor:
            print_lines(_factor_lines(factor))
    return 1 if answer.violated else 0


def _json(answer: Realization) -> dict[str, Any]:
    if answer.violated is None:
        return {"representation": values.representation_json(answer.representation)}
    facets = {"sum": values.sum_json(answer.sum)} if answer.sum else {}
    return {"violated": values.inequality_json(answer.violated), "cycle": answer.cycle} | facets


def _lines(order: IntervalOrder, ranges: Sequence[Range], answer: Realization) -> Iterator[str]:
    violated = answer.violated
    if violated is None:
        yield "REALIZED: these intervals have those lengths"
        yield from (f"  {entry}" for entry in values.intervals_text(order, answer.representation))
        return
    kind = "inequality" if answer.sum else "facet"
    fixed = all(ranges[x - 1].low == ranges[x - 1].high for x in violated.left + violated.right)
    sides = " > ".join(map(str, best_sides(violated, ranges) or ()))
    how = "as" if fixed else "as at best"
    yield f"IMPOSSIBLE: the {kind} {violated.text(order.labels)} fails, {how} {sides}"
    yield values.walk_line(order, answer.cycle)
    if answer.sum:
        yield "It is this sum of facets:"
        yield from (f"  {k} ×  {facet.text(order.labels)}" for k, facet in answer.sum)


def _factor_lines(factor: Exact) -> Iterator[str]:
    yield "These lengths fail only because comparable intervals must lie at least 1 apart."
    yield f"Multiplied by {factor} they fit, and so by any larger factor, but by no smaller one."
