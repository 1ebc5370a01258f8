"""Tables of intervals as text: with any usual separator, with or without a header, and BED."""

import re
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from polyhedra.errors import InputError
from polyhedra.limits import Limits, limit_elements
from verify.readers.cells.columns import candidates, name_columns, names_ends, paired_columns, plain
from verify.readers.cells.dates import check_pattern, formatted
from verify.readers.cells.endpoints import is_endpoint
from verify.readers.formats.statements import has_signs
from verify.readers.given import Given, Input, some
from verify.readers.options import Reading
from verify.readers.pairs import BARE_PAIRS
from verify.readers.tabular.ends import INTERVAL, holds_interval
from verify.readers.tabular.intervals import read_intervals
from verify.readers.tabular.rows import (
    MOST_TITLE_ROWS,
    SEPARATORS,
    Row,
    aligned,
    counts_rows,
    filled,
    is_balanced,
    is_data,
    padded,
    table_rows,
)
from verify.readers.tabular.table import Table
from verify.readers.tabular.unused import CHROMOSOME

_END_MARK = "\0"
_LITERAL = re.compile(r"""[\[({]\s*[\[({"']""")
_CHROM = ("chr", "chrom", "chromosome")
_BED = ["chrom", "chromStart", "chromEnd", "name"]


class _Layout(NamedTuple):
    """Where the body starts among the rows, and what the format says of its columns."""

    body: int
    has_header: bool
    ends: tuple[int, int] | None = None
    names: int | None = None
    bed: bool = False


def read(source: Input) -> Given | None:
    if source.reading.format not in ("auto", "intervals", "bed") or _LITERAL.match(source.content):
        return None
    if source.reading.date_format is not None:
        check_pattern(source.reading.date_format)
    for find, separators in _LAYOUTS:
        text = _with_intervals_quoted(source.text) if find is _by_brackets else source.text
        for separator in separators:
            if separator not in (text if find is not _by_brackets else _unquoted(text) + " "):
                continue
            top = list(islice(table_rows(text, separator), MOST_TITLE_ROWS))
            if top and (layout := find(top, source.reading)):
                return read_intervals(_table(text, separator, top, layout, source), source)
    return None


def _unquoted(text: str) -> str:
    return re.sub(r'"[^"]*"', "", text)


def _with_intervals_quoted(text: str) -> str:
    """So that [0, 1) is one cell. In a list of them, alone or as a = [0, 1], each gets a row."""
    entry = re.compile(rf"(?:\b([^\W\d]\w{{0,40}}) *[:=] *)?({INTERVAL.pattern})")
    if re.fullmatch(r"[\s,;]*", entry.sub("", text)):
        text = "\n".join(f"{match[1] or ''} {match[2]}" for match in entry.finditer(text))
    return re.sub(rf'"[^"]*"|{INTERVAL.pattern}', lambda m: f'"{m[0]}"' if m[1] else m[0], text)


def _bed(top: list[Row], reading: Reading) -> _Layout | None:
    """Rows of chromosome, start and end, under track lines or a #chrom header at most."""
    body = next((i for i, row in enumerate(top) if not _is_bed_preamble(row.cells)), None)
    if body is None or reading.start_column or reading.end_column:
        return None
    cells, above = top[body].cells, top[body - 1].cells if body else [""]
    if len(cells) < 3 or not (cells[1].isdigit() and cells[2].isdigit()):
        return None
    has_header = plain(above[0]) in _CHROM
    if has_header:
        marked = above[0].startswith("#") or plain(above[1]) == "chromstart"
    else:
        marked = bool(body or CHROMOSOME.fullmatch(cells[0]))
    return (
        _Layout(body, has_header, (1, 2), bed=True) if marked or reading.format == "bed" else None
    )


def _is_bed_preamble(cells: Sequence[str]) -> bool:
    header = len(cells) > 2 and plain(cells[0]) in _CHROM
    return header or bool(re.match(r"(?:track|browser) (?:\w+=|position|hide)", " ".join(cells)))


def _by_number(top: list[Row], reading: Reading) -> _Layout | None:
    numbers = (reading.start_column or "", reading.end_column or "")
    if not all(re.fullmatch(r"[1-9][0-9]{0,5}", number) for number in numbers):
        return None
    ends = int(numbers[0]) - 1, int(numbers[1]) - 1
    for index, (_, cells, *_) in enumerate(top):
        if max(ends) < len(cells) and any(_is_value(cells[i], reading) for i in ends):
            has_header = index > 0 and len(top[index - 1].cells) == len(cells)
            return _Layout(index, has_header, ends)
    return None


def _is_value(cell: str, reading: Reading) -> bool:
    if reading.date_format and formatted(cell, reading.date_format):
        return True
    return is_endpoint(cell) or holds_interval(cell) or cell[:1].isdigit() > cell[-1:].isalpha()


def _by_header(top: list[Row], reading: Reading) -> _Layout | None:
    if (reading.start_column or "").isdigit() and (reading.end_column or "").isdigit():
        top = [row for row in top[:1] if reading.start_column in row.cells]  # years as headings
    headers = [i for i, row in enumerate(top) if names_ends(row.cells, reading)]
    # A title can look like a header too; the header is the one nearest to the data.
    first_data = next((i for i, row in enumerate(top) if is_data(row.cells)), len(top))
    above = [i for i in headers if i < first_data]
    later = [i for i in headers if not is_data(top[i].cells)]
    found = above[-1:] or later or headers
    return _Layout(found[0] + 1, True) if found else None


def _by_paired_headings(top: list[Row], reading: Reading) -> _Layout | None:
    body = next((i for i, row in enumerate(top) if is_data(row.cells)), 0)
    if body and paired_columns(top[body - 1].cells) and not reading.start_column:
        return _Layout(body, True)
    return None


def _by_brackets(top: list[Row], reading: Reading) -> _Layout | None:
    """A column of cells such as [0, 1). Alone, (1, 2) and [1, 2] are pairs, and no table."""
    if not any(holds_interval(cell) for row in top for cell in row.cells[:50]):
        return None
    body = next(i for i, row in enumerate(top) if any(map(INTERVAL.fullmatch, row.cells)))
    first, cells = top[body].cells, [cell for row in top[body:] for cell in row.cells]
    pairs_only = all(cell[:1] + cell[-1:] in ("", "()", "[]") for cell in cells)
    upper_covers = re.fullmatch(r"\d+:", first[0])  # as in 1: [2, 3]
    several = len(INTERVAL.findall(" ".join(first))) > 1
    if upper_covers or (not body and (pairs_only or several)):
        return None
    if not all(INTERVAL.fullmatch(c) or is_balanced(c) for row in top for c in row.cells):
        return None
    return _Layout(body, body > 0 and len(first) - len(top[body - 1].cells) in (0, 1))


def _by_shape(top: list[Row], reading: Reading) -> _Layout | None:
    """Rows of (start, end) or (name, start, end), which begin on the first row."""
    cells = filled(top[0].cells)
    if reading.start_column or reading.end_column or len(cells) not in (2, 3):
        return None
    if not all(_is_value(cell, reading) and not holds_interval(cell) for cell in cells[-2:]):
        return None
    if reading.format == "auto":
        if not top[0].quoted and (has_signs(cells[0]) or not is_balanced(cells[0])):
            return None
        if len(cells) == 2:
            raise InputError(BARE_PAIRS)
        names = [filled(row.cells)[0] for row in top]
        one_name = len(top) > 1 and len(set(names)) == 1 and not reading.number_rows
        if one_name or all(map(is_endpoint, names)):
            raise InputError(
                "three bare columns: if they are name, start, end, give --from intervals; "
                "if chromosome, start, end, give --from bed"
            )
    end = top[0].cells.index(cells[0]) + len(cells) - 1
    return _Layout(0, False, (end - 1, end), end - 2 if len(cells) == 3 else None)


#: From the most that a table can say of itself to the least. Spaces come last as a separator,
#: because headings hold them too.
_LAYOUTS = (
    (_bed, SEPARATORS),
    (_by_number, SEPARATORS),
    (_by_header, SEPARATORS.rstrip()),
    (_by_paired_headings, SEPARATORS.rstrip()),
    (_by_header, " "),
    (_by_paired_headings, " "),
    (_by_brackets, SEPARATORS),
    (_by_shape, SEPARATORS),
)


def _table(text: str, separator: str, top: list[Row], layout: _Layout, source: Input) -> Table:
    rows = _body(text, separator, layout.body, source.limits)
    titles = top[: layout.body - layout.has_header]
    _require_no_rows_above(titles, top[len(titles)])
    if layout.has_header:
        header = top[layout.body - 1]
        spaces = separator == " " and not layout.ends
        lined_up = _lined_up(source, header, rows) if spaces else None
        headings, rows = lined_up or _with_row_names(header, rows, source)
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
    if any(row.lines[1] + 1 == first.lines[0] for row in alike) or (
        len(data) > 1 and len(data[-1].cells) == len(data[-2].cells) == len(filled(data[-1].cells))
    ):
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


def _with_row_names(header: Row, rows: list[Row], source: Input) -> tuple[list[str], list[Row]]:
    """One missing heading marks row names, unless the cells also fit the headings as they stand."""
    headings = header.cells
    lines = source.text.split("\n")
    margin = _indentation(lines[header.lines[0] - 1])
    indented = all(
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
