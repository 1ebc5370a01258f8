"""Tables of intervals as text: with any usual separator, with or without a header, and BED."""

import re
from collections.abc import Sequence
from itertools import islice

from polyhedra.errors import InputError
from polyhedra.limits import Limits, limit_elements
from verify.readers.cells.columns import candidates, name_columns, names_ends, paired_columns
from verify.readers.cells.dates import check_pattern
from verify.readers.cells.endpoints import is_endpoint
from verify.readers.given import Given, Input, some
from verify.readers.tabular.intervals import read_intervals
from verify.readers.tabular.layouts import Layout, find_layout
from verify.readers.tabular.rows import (
    Row,
    aligned,
    counts_rows,
    filled,
    is_data,
    padded,
    table_rows,
)
from verify.readers.tabular.table import Table

_END_MARK = "\0"
_LITERAL = re.compile(r"""[\[({]\s*[\[({"']""")
_BED = ["chrom", "chromStart", "chromEnd", "name"]


def read(source: Input) -> Given | None:
    if source.reading.format not in ("auto", "intervals", "bed") or _LITERAL.match(source.content):
        return None
    if source.reading.date_format is not None:
        check_pattern(source.reading.date_format)
    found = find_layout(source.text, source.reading)
    return found and read_intervals(_table(*found, source), source)


def _table(text: str, separator: str, top: list[Row], layout: Layout, source: Input) -> Table:
    rows = _body(text, separator, layout.body, source.limits)
    titles = top[: layout.body - layout.has_header]
    _require_no_rows_above(titles, top[len(titles)])
    if layout.has_header:
        header = top[layout.body - 1]
        spaces = separator == " "
        lined_up = _lined_up(source, header, rows) if spaces and not layout.ends else None
        headings, rows = lined_up or _with_row_names(header, rows, source, spaces)
    else:
        headings = [""] * len(rows[0].cells)
    for row in rows:
        if separator == " " and len(row.cells) < len(headings):
            raise InputError(f"{row.place}: a cell is missing, or a heading has a space")
    rows = [padded(row, len(headings)) for row in rows]

    comments = sum(line.lstrip().startswith("#") for line in text.split("\n"))
    comments -= sum(
        row.cells[0][:1] == "#" and not row.quoted for row in (*top[: layout.body], *rows)
    )
    first = next((i for i in range(len(headings)) if any(row.cells[i] for row in rows)), None)
    table = Table(
        "a table of intervals",
        headings,
        rows,
        layout.ends,
        layout.names,
        first,
        semicolons=separator == ";",
        ignored=[some(len(titles), "title line"), some(comments, "comment line")],
    )
    if not layout.bed:
        return table
    if layout.has_header:
        names = next(iter(name_columns(headings)), None)
    else:
        names = 3 if len(headings) > 3 and table.values(3) not in ([], ["."]) else None
        headings = (_BED + headings[4:])[: len(headings)]
    return table._replace(form="BED", headings=headings, names=names, half_open=True)


def _body(text: str, separator: str, start: int, limits: Limits) -> list[Row]:
    # A quote that is never closed swallows all later rows, and this mark with them.
    marked = table_rows(f"{text}\n{_END_MARK}", separator)
    *rows, last = islice(marked, start + limits.elements + 2)
    if last.cells != [_END_MARK] and _END_MARK in last.cells[-1]:
        raise InputError(f"after line {last.lines[0] - 1}: a quote is not closed")
    limit_elements(len(rows) - start, limits)
    return rows[start:]


def _require_no_rows_above(titles: Sequence[Row], first: Row) -> None:
    """A title may hold a period, but rows of data above the header would be lost."""
    data = [row for row in titles if is_data(row.cells) and len(row.cells) > 1]
    alike = [row for row in data if len(filled(row.cells)) == len(filled(first.cells))]
    one_just_above = any(row.lines[1] + 1 == first.lines[0] for row in alike)
    widths = [len(row.cells) for row in data if row.cells == filled(row.cells)]
    if one_just_above or len(set(widths)) < len(widths):
        raise InputError(
            f"{data[0].place} looks like data, but the table starts at {first.place}; "
            "give one table at a time, or start a title with # and a space"
        )


def _lined_up(source: Input, header: Row, rows: list[Row]) -> tuple[list[str], list[Row]] | None:
    lines = [line.rstrip() for line in source.text.split("\n")]
    heading_line = re.sub(r"^( *)# ", r"\1  ", lines[header.lines[0] - 1])
    cut = aligned(heading_line, [lines[row.lines[0] - 1] for row in rows]) if rows else None
    if cut is None or not (names_ends(cut[0], source.reading) or paired_columns(cut[0])):
        return None
    return cut[0], [row._replace(cells=cells) for row, cells in zip(rows, cut[1:], strict=True)]


def _with_row_names(
    header: Row, rows: list[Row], source: Input, spaces: bool
) -> tuple[list[str], list[Row]]:
    """One missing heading marks row names, unless the cells also fit the headings as they stand."""
    headings = header.cells
    lines = source.text.split("\n")
    margin = _indentation(lines[header.lines[0] - 1])
    indented = spaces and all(
        _indentation(lines[row.lines[0] - 1]) + len(row.cells[0]) < margin for row in rows
    )
    if not rows or any(len(row.cells) != len(headings) + 1 for row in rows):
        if rows and indented:
            raise InputError(f"{header.place}: the headings do not line up with the cells")
        return headings, rows
    first = [row.cells[0] for row in rows]
    ends = candidates(headings, "start", source.reading.start_column)
    ends += candidates(headings, "end", source.reading.end_column)
    fits = ends and all(is_endpoint(rows[0].cells[i]) for i in ends)
    counted = counts_rows(rows) and 0 not in name_columns(headings)
    marked = rows[0].quoted or indented or counted
    if any(row.cells[-1] for row in rows) and len(set(first)) == len(rows) and (marked or not fits):
        return ["", *headings], rows
    return headings, rows


def _indentation(line: str) -> int:
    return len(line) - len(line.lstrip(" "))
