"""`schrijver show`."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Sequence
from itertools import groupby, islice
from typing import Any

from polyhedra.errors import InputError
from polyhedra.limits import Limits, limit_rows
from polyhedra.orders.ascents import ascent_numbering, sequence_text
from polyhedra.orders.interval_order import IntervalOrder
from polyhedra.orders.relations import cover_relations
from verify.cli.common import Answer, require_one_format
from verify.cli.each import add_each, run_on_orders
from verify.cli.options import add_limits, limits_of
from verify.cli.reading import add_order
from verify.readers.order import Given
from verify.runtime.progress import Progress
from verify.writers.orders import ORDER_WRITERS
from verify.writers.values import columns, order_json

#: The most characters that a drawn line may take.
WIDEST = 120


def add_options(command: ArgumentParser) -> None:
    add_order(command)
    add_each(command)
    command.add_argument("--to", choices=tuple(ORDER_WRITERS), help="write it in this format")
    add_limits(command, "elements", "rows")


def run(options: Namespace) -> int:
    require_one_format(options)
    if options.each and options.to == "csv":
        raise InputError("--to csv takes several lines, so it does not go with --each")
    return run_on_orders(answer, options)


def answer(given: Given, options: Namespace, progress: Progress) -> Answer:
    order, limits = given.order, limits_of(options)

    def written() -> str:
        if options.to not in (None, "ascents", "csv"):
            _covers(order, limits)
        return "".join(ORDER_WRITERS[options.to or "ascents"](order)).rstrip("\n")

    def lines() -> Iterator[str]:
        if options.to == "ascents" and (note := _renumbering(order, ascent_numbering(order)[1])):
            print(f"schrijver: {note}", file=sys.stderr)
        return iter([written()]) if options.to else _lines(given, limits)

    def brief() -> str:
        return " ".join(line.strip() for line in written().split("\n"))

    return Answer(0, json=lambda: _json(given, limits), lines=lines, brief=brief)


def _covers(order: IntervalOrder, limits: Limits) -> list[tuple[int, int]]:
    covers = list(islice(cover_relations(order), limits.rows + 1))
    limit_rows(len(covers), f"the order has at least {len(covers):,} cover relations", limits)
    return covers


def _json(given: Given, limits: Limits) -> dict[str, Any]:
    sequence, positions = ascent_numbering(given.order)
    return order_json(given.order) | {
        "read_as": given.account,
        "covers": _covers(given.order, limits),
        "ascents": sequence,
        "ascent_elements": positions,
    }


def _lines(given: Given, limits: Limits) -> Iterator[str]:
    order = given.order
    covers = _covers(order, limits)
    yield f"Read as {given.account}"
    yield "Canonical intervals:"
    yield from (f"  {line}" for line in _drawing(order))
    yield "Cover relations:" if covers else "Cover relations: none"
    for x, group in groupby(covers, key=lambda cover: cover[0]):
        lower = order.labels[x - 1]
        yield "  " + "; ".join(f"{lower} < {order.labels[y - 1]}" for _, y in group)
    sequence, positions = ascent_numbering(order)
    yield f"Ascent sequence: {sequence_text(sequence)}"
    if note := _renumbering(order, positions):
        yield f"  {note}"


def _drawing(order: IntervalOrder) -> list[str]:
    """A row for each element. An order with too many points for a line gets only the numbers."""
    step = min(4, WIDEST // order.magnitude)
    rows = []
    for label, (left, right) in zip(order.labels, order.intervals, strict=True):
        bar = "●" if left == right else f"●{'─' * (step * (right - left) - 1)}●"
        rows.append([label, f"[{left}, {right}]", " " * step * left + bar if step else ""])
    return columns(rows, "<<<")


def _renumbering(order: IntervalOrder, positions: Sequence[int]) -> str | None:
    if list(positions) == sorted(positions):
        return None
    return f"its entries stand for {', '.join(order.labels[x - 1] for x in positions)}"
