"""A length for each element."""

import re

from polyhedra.arithmetic import Exact
from polyhedra.errors import InputError
from polyhedra.orders.interval_order import IntervalOrder
from verify.readers.cells.numbers import number
from verify.readers.source import content_lines, load, located, quote


def read_lengths(source: str, order: IntervalOrder, encoding: str | None) -> list[Exact]:
    """Numbers in the order of the elements, or `name=length` for each; as text or in a file."""
    text, origin = load(source, encoding)
    body = "\n".join(line for _, line in content_lines(text))
    if body[:1] + body[-1:] in ("()", "[]"):
        body = body[1:-1]
    with located(origin or "the lengths"):
        if "=" in body:
            entries = _by_name(body, order)
        elif re.search(r"[,;] *[,;]", body):
            raise InputError("an entry between two commas is missing")
        else:
            entries = re.findall(r'[^\s,;"]+', body)
        if len(entries) != len(order):
            raise InputError(f"{len(entries)} were given, but the order has {len(order)} elements")
        lengths = []
        for position, entry in enumerate(entries, 1):
            if (length := number(entry)) is None:
                raise InputError(f"length {position}, {quote(entry)}, is not a number")
            lengths.append(length)
        return lengths


def _by_name(body: str, order: IntervalOrder) -> list[str]:
    given: dict[str, str] = {}
    known = set(order.labels)
    for entry in filter(str.strip, re.findall(r'(?:"[^"]*"|[^,;\n])+', body)):
        name, _, value = (part.strip().strip('"') for part in entry.rpartition("="))
        if name not in known or name in given:
            raise InputError(f"{quote(entry.strip())} does not name a further element")
        given[name] = value
    for label in order.labels:
        if label not in given:
            raise InputError(f"none was given for {quote(label)}")
    return [given[label] for label in order.labels]
