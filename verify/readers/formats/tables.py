"""Tables of intervals, with any usual separator, with or without a header."""

import csv
import io
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from polyhedra.errors import InputError
from polyhedra.limits import Limits, limit_elements
from polyhedra.orders.interval_order import IntervalOrder
from verify.readers.cells.columns import Columns, find_columns
from verify.readers.cells.endpoints import Record, is_endpoint, order_from_records
from verify.readers.options import Reading
from verify.readers.source import located

SEPARATORS = "\t;,| "
MOST_TITLE_ROWS, MOST_COLUMNS = 30, 50_000
_TOTALS = ("total", "total:", "totals", "grand total", "sum", "summe", "gesamt")
BARE_PAIRS = "a bare list of pairs is ambiguous; give --from intervals or --from relations"

_END_MARK = "\0"

TableRow = tuple[int, list[str]]


class _Layout(NamedTuple):
    skipped_rows: int
    columns: Columns
    width: int


def table_rows(text: str, separator: str) -> Iterator[TableRow]:
    """(line number, trimmed cells) for each row that is not blank, a rule or a comment."""
    if separator == " ":
        text = "\n".join(line.strip().replace("\t", " ") for line in text.split("\n"))
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    try:
        for row in reader:
            if len(row) > MOST_COLUMNS:
                raise csv.Error(f"more than the limit of {MOST_COLUMNS:,} cells")
            cells = [cell.strip() for cell in row]
            if not any(cell.strip("-:=") for cell in cells):
                continue
            if cells[0].startswith("#") and _is_comment(cells, separator):
                continue
            # Under "# name start end", the cells line up with the words.
            yield reader.line_num, cells[cells[0] == "#" and separator == " " :]
    except csv.Error as error:
        raise InputError(f"line {reader.line_num}: {error}") from None


def _is_comment(cells: list[str], separator: str) -> bool:
    """A header may start with #, and so may a name such as #12."""
    if _is_data(cells):
        return cells[0].startswith("# ") or (cells[0] == "#" and separator == " ")
    return not find_columns(cells, Reading())


def filled(cells: list[str]) -> list[str]:
    """Without the empty cells that a spreadsheet leaves at either end."""
    used = [i for i, cell in enumerate(cells) if cell]
    return cells[used[0] : used[-1] + 1]


def _is_data(cells: list[str]) -> bool:
    return sum(map(is_endpoint, cells[:50])) >= 2


def read_table(
    text: str, reading: Reading, limits: Limits, *, header: bool, spaces: bool = True
) -> IntervalOrder | None:
    """The order, or None if the text has no known header, or no row of the usual shape."""
    for separator in filter(text.__contains__, SEPARATORS if spaces else SEPARATORS.rstrip()):
        top = list(islice(table_rows(text, separator), MOST_TITLE_ROWS))
        if layout := (_by_header if header else _by_shape)(top, reading):
            records = _records(_body(text, separator, layout, limits), layout)
            return order_from_records(records, reading, limits, semicolons=separator == ";")
    return None


def _by_header(top: list[TableRow], reading: Reading) -> _Layout | None:
    by_number = all((name or "").isdigit() for name in (reading.start_column, reading.end_column))
    candidates: list[_Layout] = []
    for index, (line, cells) in enumerate(top):
        with located(f"line {line}"):
            columns = find_columns([""] * len(cells) if by_number else cells, reading)
        if columns is None:
            continue
        if by_number:
            if any(is_endpoint(cells[i]) for i in (columns.start, columns.end)):
                return _Layout(index, columns, len(cells))
            continue
        numbered = all(cell.isdigit() for _, row in top[index + 1 :] for cell in row)
        if (
            [c.casefold() for c in cells] == ["from", "to"]
            and numbered
            and reading.format == "auto"
        ):
            raise InputError(BARE_PAIRS)
        if _is_data(cells) and candidates:
            break
        candidates.append(_Layout(index + 1, columns, len(cells)))
    # A title can look like a header too; the header is the one nearest to the data.
    first_data = next((i for i, (_, cells) in enumerate(top) if _is_data(cells)), len(top))
    above = [layout for layout in candidates if layout.skipped_rows <= first_data]
    return above[-1] if above else next(iter(candidates), None)


def _by_shape(top: list[TableRow], reading: Reading) -> _Layout | None:
    """Rows of (start, end) or (name, start, end), which begin on the first row."""
    if not top or reading.start_column or reading.end_column:
        return None
    first = top[0][1]
    cells = filled(first)
    if len(cells) not in (2, 3) or not all(map(is_endpoint, cells[-2:])):
        return None
    if reading.format == "auto":
        if len(cells) == 2:
            raise InputError(BARE_PAIRS)
        if all(is_endpoint(filled(row)[0]) for _, row in top):
            raise InputError(
                "three bare columns: if they are name, start, end, give --from intervals"
            )
    end = first.index(cells[0]) + len(cells)
    numbers = replace(reading, start_column=str(end - 1), end_column=str(end))
    columns = find_columns([""] * end, numbers)
    if columns and columns.name is None and len(cells) == 3:
        columns = columns._replace(name=end - 3)
    return columns and _Layout(0, columns, end)


def _body(text: str, separator: str, layout: _Layout, limits: Limits) -> list[TableRow]:
    first = layout.skipped_rows
    # A quote that is never closed swallows all later rows, and this mark with them.
    marked = table_rows(f"{text}\n{_END_MARK}", separator)
    *rows, (_, last) = islice(marked, max(first - 1, 0), first + limits.elements + 2)
    if last != [_END_MARK] and _END_MARK in last[-1]:
        raise InputError(f"after line {rows[-1][0] if rows else 0}: a quote is not closed")
    del rows[: bool(first)]
    limit_elements(len(rows), limits)
    for line, cells in rows:
        if separator == " " and len(cells) < layout.width:
            raise InputError(f"line {line}: a cell is missing, or a heading has a space")
    return rows


def _records(rows: list[TableRow], layout: _Layout) -> list[Record]:
    name, start, end = layout.columns
    padded = []
    for line, cells in rows:
        if any(cells[layout.width :]):
            raise InputError(
                f"line {line}: more than {layout.width} cells; put quotes round any cell that "
                "holds the separator"
            )
        padded.append((line, cells + [""] * (layout.width - len(cells))))
    if name is None:
        # Under an unknown heading, the first column gives the names if it can.
        first = next((i for i in range(layout.width) if any(c[i] for _, c in padded)), start)
        values = {cells[first] for _, cells in padded} - {""}
        if first < min(start, end) and len(values) == len(padded):
            name = first
    if name is not None and len(padded) > 1 and padded[-1][1][name].casefold() in _TOTALS:
        raise InputError(f"line {padded[-1][0]}: this looks like a total; delete or rename it")
    return [
        # A spreadsheet's cell can hold a line break.
        Record(
            f"line {line}",
            None if name is None else cells[name].replace("\n", " "),
            cells[start],
            cells[end],
        )
        for line, cells in padded
    ]
