"""The formats of `show --to`. Each writer yields the text in pieces."""

import json
import re
from collections.abc import Callable, Iterator

from polyhedra.orders.ascents import ascent_numbering, sequence_text
from polyhedra.orders.interval_order import IntervalOrder
from polyhedra.orders.relations import cover_relations

OrderWriter = Callable[[IntervalOrder], Iterator[str]]

_WHOLE_NUMBER = re.compile(r"0|[1-9][0-9]{0,14}")


def _ascents(order: IntervalOrder) -> Iterator[str]:
    """This one drops the names, and renumbers the elements as `ascent_numbering` says."""
    yield sequence_text(ascent_numbering(order)[0]) + "\n"


def _csv(order: IntervalOrder) -> Iterator[str]:
    yield "element,left,right\n"
    for label, (left, right) in zip(order.labels, order.intervals, strict=True):
        # A spreadsheet would take =1+1 for a formula, and 1/2 for a date.
        safe = label[0].isalpha() or _WHOLE_NUMBER.fullmatch(label)
        name = (label if safe else "'" + label).replace('"', '""')
        yield f'"{name}",{left},{right}\n'


def _dot(order: IntervalOrder) -> Iterator[str]:
    """The Hasse diagram, drawn upwards."""
    names = ['"' + re.sub(r'["\\]', r"\\\g<0>", label) + '"' for label in order.labels]
    yield "digraph {\n  rankdir=BT;\n"
    yield from (f"  {name};\n" for name in names)
    yield from (f"  {names[x - 1]} -> {names[y - 1]};\n" for x, y in cover_relations(order))
    yield "}\n"


def _digraph6(order: IntervalOrder) -> Iterator[str]:
    """The cover relations, as nauty's genposetg writes them. This one drops the names."""
    size = len(order)
    digits = [size] if size < 63 else [63, size >> 12, (size >> 6) % 64, size % 64]
    matrix = bytearray((size * size + 5) // 6)
    for x, y in cover_relations(order):
        character, bit = divmod((x - 1) * size + y - 1, 6)
        matrix[character] |= 32 >> bit
    printable = bytes((63 + value) % 256 for value in range(256))
    yield "&" + (bytes(digits) + matrix).translate(printable).decode() + "\n"


def _sage(order: IntervalOrder) -> Iterator[str]:
    numbers = all(map(_WHOLE_NUMBER.fullmatch, order.labels))
    names = [label if numbers else json.dumps(label, ensure_ascii=False) for label in order.labels]
    yield f"Poset(([{', '.join(names)}], ["
    for index, (x, y) in enumerate(cover_relations(order)):
        yield f"{', ' if index else ''}[{names[x - 1]}, {names[y - 1]}]"
    yield "]), cover_relations=True)\n"


ORDER_WRITERS: dict[str, OrderWriter] = {
    "ascents": _ascents,
    "csv": _csv,
    "dot": _dot,
    "digraph6": _digraph6,
    "sage": _sage,
}
