"""From a table to the order of its intervals, with an account of every column."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from polyhedra.arithmetic import Exact
from polyhedra.errors import InputError
from polyhedra.limits import limit_elements
from polyhedra.orders.interval_order import IntervalOrder
from verify.readers.cells.columns import name_columns, plain, words_of
from verify.readers.cells.endpoints import Cell, is_endpoint, read_endpoints
from verify.readers.given import Given, Input, account
from verify.readers.options import Reading
from verify.readers.pairs import BARE_PAIRS
from verify.readers.source import quote
from verify.readers.tabular.ends import INTERVAL, Ends, end_cells, find_ends
from verify.readers.tabular.table import Table
from verify.readers.tabular.unused import holds_sequences, require_no_bearing

#: What `show --to csv` writes. There a ' in front keeps a name from a spreadsheet's formulas.
OWN_HEADINGS = ["element", "left", "right"]
_TOTALS = ("total", "total:", "totals", "grand total", "sum", "summe", "gesamt")


class Openness(NamedTuple):
    left: bool
    right: bool


#: By pandas's words for them.
_CLOSED = {
    "both": Openness(False, False),
    "left": Openness(False, True),
    "right": Openness(True, False),
    "neither": Openness(True, True),
}
_DESCRIPTIONS = dict(
    zip(_CLOSED.values(), ("closed", "half-open", "half-open, at the left", "open"), strict=True)
)


def read_intervals(table: Table, source: Input) -> Given:
    source.require("intervals", "bed")
    reading = source.reading
    if not table.rows:
        raise InputError("the table has no rows")
    limit_elements(len(table.rows), source.limits)
    table = table.ignoring(reading.ignore_columns)

    ends = find_ends(table, reading)
    name = _name_column(table, ends, reading)
    _require_no_edges(table, ends, name, reading)
    _require_one_table(table, ends)
    _require_filled(table, ends)
    cells = [cell for row in table.rows for cell in end_cells(row, ends)]
    endpoints = read_endpoints(cells, reading, table.semicolons)
    openness, closed_column = _openness(table, ends, reading)
    used = {*ends.start, *ends.end, name, closed_column}
    unused = [i for i in range(len(table.headings)) if i not in used and table.values(i)]
    known = closed_column is not None or any(map(any, openness))
    require_no_bearing(table, unused, ends, endpoints, reading, openness_known=known)

    labels = None if name is None else _labels(table, name)
    order = IntervalOrder(_closed_intervals(cells, endpoints.values, openness), labels)
    start, end = (" + ".join(map(table.title, columns)) for columns in ends)
    columns = f"intervals in {start}" if start == end else f"from {start} to {end}"
    if table.ends and not table.rows[0].lines[0]:  # lists in JSON have no columns to name
        columns = "intervals as [start, end]"
    names = "rows numbered" if name is None else f"names in {table.title(name)}"
    kinds = {_DESCRIPTIONS[each] for each in openness}
    return Given(
        order,
        account(
            table.form,
            f"{names}, {columns}",
            endpoints.description,
            kinds.pop() if len(kinds) == 1 else "each end open or closed as written",
            ignored=[*map(table.title, unused), *table.ignored],
        ),
    )


def _name_column(table: Table, ends: Ends, reading: Reading) -> int | None:
    if reading.number_rows:
        if reading.name_column is not None:
            raise InputError("give --name-column or --number-rows, not both")
        return None
    if reading.name_column is not None:
        return table.find(reading.name_column, "--name-column")
    if table.names is not None:
        return table.names
    one_cell = ends.start if ends.start == ends.end else ()
    by_heading = [i for i in name_columns(table.headings) if i not in one_cell]
    if by_heading and (one_cell or not table.ends):
        return by_heading[0]
    first = table.first_column
    if first is None or first >= min(ends.start[-1], ends.end[-1]) or holds_sequences(table, first):
        return None
    own_day = len(ends.start) > 1 and first in (*ends.start, *ends.end)
    return first if len(table.values(first)) == len(table.rows) and not own_day else None


def _require_no_edges(table: Table, ends: Ends, name: int | None, reading: Reading) -> None:
    """Under from and to, with no names, the cells may be the nodes of an edge list."""
    columns = (ends.start[-1], ends.end[-1])
    if reading.format != "auto" or [plain(table.headings[i]) for i in columns] != ["from", "to"]:
        return
    cells = [cell for i in columns for cell in table.values(i)]
    if not any(map(is_endpoint, cells)):
        raise InputError("if the rows are relations, give --from relations, else --from intervals")
    # An edge may have an id or a label too, but they come after its ends.
    named = name is not None and plain(table.headings[name]) not in ("", "id", "label")
    if not named and not any(table.headings[: columns[0]]) and all(map(str.isdigit, cells)):
        raise InputError(BARE_PAIRS)


def _require_one_table(table: Table, ends: Ends) -> None:
    """In a text, a total or a second table may follow the rows."""
    for above, row in pairwise(table.rows):
        after_a_gap = row.lines[0] > above.lines[1] + 1
        texts = [row.cells[columns[-1]] for columns in ends] if after_a_gap else []
        words = any(texts) and not re.search(r"\d", "".join(texts))
        if row.cells == table.headings or (words and not any(map(is_endpoint, row.cells))):
            raise InputError(f"a second table starts at {row.place}; give one table at a time")
    last = table.rows[-1]
    names = (*name_columns(table.headings), table.first_column, table.names)
    totals = any(i is not None and last.cells[i].casefold() in _TOTALS for i in names)
    if totals and len(table.rows) > 1 and last.lines[0] and table.headings != OWN_HEADINGS:
        raise InputError(f"{last.place}: this looks like a total; delete or rename it")


def _require_filled(table: Table, ends: Ends) -> None:
    for row in table.rows:
        for role, columns in zip(ends._fields, ends, strict=True):
            if missing := [i for i in columns if not row.cells[i]]:
                where = f" in {table.title(missing[0])}" * (len(columns) > 1)
                raise InputError(f"{row.place}: the {role} is missing{where}")


def _openness(table: Table, ends: Ends, reading: Reading) -> tuple[list[Openness], int | None]:
    """For each row, by its brackets or its cell under 'closed'; and that column, if it is used."""
    found, source = [_CLOSED["both"]] * len(table.rows), None
    for i, heading in enumerate(table.headings):
        if words_of(heading)[-1:] not in (["closed"], ["inclusive"]):
            continue
        words = [cell.casefold() for cell in table.column(i)]
        if _CLOSED.keys() & words:
            if unknown := set(words) - _CLOSED.keys():
                raise InputError(f"{quote(min(unknown))} under {table.title(i)} names no side")
            found, source = [_CLOSED[word] for word in words], i
    if ends.start == ends.end:
        matches = map(INTERVAL.fullmatch, table.column(ends.start[0]))
        found = [Openness(m[1] != "[", m[4] != "]") if m else _CLOSED["both"] for m in matches]
    exclusive = re.search(r"(?i)\bexcl|_excl", table.headings[ends.end[-1]])
    if reading.half_open or table.half_open or exclusive:
        found = [each._replace(right=True) for each in found]
    return found, source


def _closed_intervals(
    cells: Sequence[Cell], values: Sequence[Exact], openness: Sequence[Openness]
) -> list[tuple[int, int]]:
    """The same order in whole numbers: each value has room for an open end on either side."""
    rank = {value: 3 * i for i, value in enumerate(sorted(set(values)))}
    intervals = []
    for x, is_open in enumerate(openness):
        (place, start), (_, end) = cells[2 * x : 2 * x + 2]
        left, right = rank[values[2 * x]], rank[values[2 * x + 1]]
        if left > right:
            raise InputError(f"{place}: reversed endpoints, {quote(start)} is after {quote(end)}")
        if left == right and any(is_open):
            raise InputError(f"{place}: a half-open interval that ends where it starts is empty")
        intervals.append((left + is_open.left, right - is_open.right))
    return intervals


def _labels(table: Table, column: int) -> list[str]:
    # A spreadsheet's cell can hold a line break.
    names = [cell.replace("\n", " ") for cell in table.column(column)]
    if table.headings == OWN_HEADINGS:
        names = [name.removeprefix("'") for name in names]
    first_use: dict[str, str] = {}
    for name, row in zip(names, table.rows, strict=True):
        if not name or name in first_use:
            fault = (
                f"duplicate name {quote(name)}, also at {first_use[name]}"
                if name
                else "the name is missing"
            )
            raise InputError(f"{row.place}: {fault}; --number-rows numbers the rows instead")
        first_use[name] = row.place
    return names
