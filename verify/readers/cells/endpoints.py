"""From cells of text to an order. All endpoints of a table are read by one convention."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from polyhedra.arithmetic import Exact
from polyhedra.errors import InputError
from polyhedra.limits import Limits, limit_elements
from polyhedra.orders.interval_order import IntervalOrder
from verify.readers.cells.dates import moment
from verify.readers.cells.numbers import number
from verify.readers.options import Reading
from verify.readers.source import located, quote

#: Reads a cell as (kind, value).
Convention = Callable[[str], tuple[str, Exact] | None]


class Record(NamedTuple):
    place: str
    name: str | None
    start: str
    end: str


def _number(text: str, mark: str) -> tuple[str, Exact] | None:
    value = number(text, mark)
    return None if value is None else ("a number", value)


_CONVENTIONS: dict[str, Convention] = {
    "--decimal point": partial(_number, mark="."),
    "--decimal comma": partial(_number, mark=","),
    "--dates dmy": partial(moment, day_first=True),
    "--dates mdy": partial(moment, day_first=False),
}


def is_endpoint(text: str) -> bool:
    return any(read(text) for read in _CONVENTIONS.values())


def order_from_records(
    records: Sequence[Record], reading: Reading, limits: Limits, *, semicolons: bool = False
) -> IntervalOrder:
    """`semicolons` says that the table's separator leaves room for a decimal comma."""
    if not records:
        raise InputError("the table has no rows")
    limit_elements(len(records), limits)
    cells = []
    first_use: dict[str, str] = {}
    for place, name, start, end in records:
        if not start or not end:
            raise InputError(f"{place}: the {'end' if start else 'start'} is missing")
        if name == "":
            raise InputError(f"{place}: the name is missing")
        if name in first_use:
            raise InputError(f"{place}: duplicate name {quote(name)}, also at {first_use[name]}")
        if name:
            first_use[name] = place
        cells += [(place, start), (place, end)]

    values = _values(cells, reading, semicolons)
    intervals = list(zip(values[::2], values[1::2], strict=True))
    for (place, _, start, end), (left, right) in zip(records, intervals, strict=True):
        if left > right:
            raise InputError(f"{place}: reversed endpoints, {quote(start)} is after {quote(end)}")
        if left == right and reading.half_open:
            raise InputError(f"{place}: a half-open interval that ends where it starts is empty")
    if first_use and len(first_use) < len(records):
        place = next(record.place for record in records if record.name is None)
        raise InputError(f"{place}: the name is missing")
    return IntervalOrder(intervals, first_use or None, half_open=reading.half_open)


def _values(cells: Sequence[tuple[str, str]], reading: Reading, semicolons: bool) -> list[Exact]:
    marks = [reading.decimal] if reading.decimal else ["point", "comma"]
    if not reading.decimal and not semicolons and not any("," in text for _, text in cells):
        marks = ["point"]
    flags = [f"--decimal {mark}" for mark in marks]
    flags += [
        f"--dates {order}" for order in ([reading.dates] if reading.dates else ["dmy", "mdy"])
    ]
    attempts = {flag: _read_until_stuck(cells, _CONVENTIONS[flag]) for flag in flags}

    complete = [flag for flag in flags if len(attempts[flag]) == len(cells)]
    if not complete:
        place, text = cells[max(map(len, attempts.values()))]
        if is_endpoint(text):
            raise InputError(f"{place}: {quote(text)} is not written like the other endpoints")
        raise InputError(
            f"{place}: {quote(text)} is not a number, a time, or a date with a four-digit year"
        )
    chosen, rival = attempts[complete[0]], attempts[complete[-1]]
    for (place, text), (kind, value), (_, other) in zip(cells, chosen, rival, strict=True):
        if value != other:
            raise InputError(
                f"{place}: {quote(text)} can be read in two ways; give {' or '.join(complete)}"
            )
        if kind != chosen[0][0]:
            raise InputError(f"{place}: {quote(text)} is {kind}, but the first is {chosen[0][0]}")
    return [value for _, value in chosen]


def _read_until_stuck(
    cells: Sequence[tuple[str, str]], read: Convention
) -> list[tuple[str, Exact]]:
    values = []
    for place, text in cells:
        with located(place):
            value = read(text)
        if value is None:
            break
        values.append(value)
    return values
