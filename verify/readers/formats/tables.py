"""Finding a table of intervals in a text: its separator, its header, and where its rows start."""

import re
from itertools import islice
from typing import NamedTuple

from polyhedra.errors import InputError
from polyhedra.limits import whole_limit
from verify.readers.cells.columns import end_columns, is_header, name_columns, paired_columns, plain
from verify.readers.cells.dates import formatted
from verify.readers.cells.endpoints import MISSING, is_endpoint, is_meant_as_endpoint, kind_of
from verify.readers.cells.estimates import WITH_MARGIN, names_error
from verify.readers.given import BARE_PAIRS, Given, Input, Unsettled
from verify.readers.options import Reading
from verify.readers.source import quote
from verify.readers.tabular import rows as cut
from verify.readers.tabular.ends import INTERVAL, holds_interval
from verify.readers.tabular.intervals import read_intervals
from verify.readers.tabular.no_ends import ADD_ENDS, NO_ENDS, no_ends
from verify.readers.tabular.rows import SEPARATORS, Row, filled, has_signs, is_balanced, is_data
from verify.readers.tabular.table import Table
from verify.readers.tabular.unused import CHROMOSOME

_END_MARK = "\0"
_LITERAL = re.compile(r"""[\[({]\s*[\[({"']""")
_PERIOD = re.compile(r"(?i)^(?:period|range|dates?|zeitraum)$|:$")
_TRACK = re.compile(r"(?:track|browser) (?:\w+=|position|hide)")
_BED = ["chrom", "chromStart", "chromEnd", "name"]


class Layout(NamedTuple):
    """Where the body starts among the rows, and what the format says of its columns."""

    body: int
    has_header: bool = True
    ends: tuple[int, int] | None = None
    names: int | None = None
    form: str = "a table of intervals"


def read(source: Input) -> Given | None:
    if source.reading.format not in ("auto", "intervals", "bed") or _LITERAL.match(source.content):
        return None
    for find, separators in _LAYOUTS:
        text = _with_intervals_quoted(source.text) if find is _by_brackets else source.text
        between_cells = re.sub(r'"[^"]*"', " ", text) if find is _by_brackets else text
        for separator in filter(between_cells.__contains__, separators):
            if (top := cut.top_rows(text, separator)) and (layout := find(top, source.reading)):
                return read_intervals(_table(text, separator, layout, source), source)
    return None


def no_layout(source: Input) -> InputError:
    """The refusal of a text in no format. It may be a table under unknown headings."""
    for separator in filter(source.text.__contains__, SEPARATORS):
        top = cut.top_rows(source.text, separator)
        for index, row in enumerate(top):
            values = sum(_is_value(cell, source.reading) for cell in row.cells[:50])
            margins = any(map(WITH_MARGIN.fullmatch, row.cells[:50]))
            if (values >= 2 or margins) and all(map(is_balanced, row.cells)):
                return _no_ends_under(top[:index], top[index:], separator, source)
    return InputError("found no columns of starts and ends, and no other format")


def _no_ends_under(above: list[Row], body: list[Row], separator: str, source: Input) -> InputError:
    width = len(body[0].cells)
    rows = [row for row in body if len(row.cells) == width]
    # A spreadsheet pads a title to the same width, with empty cells.
    as_wide = (row.cells for row in above if len(row.cells) == width)
    headings = min(as_wide, key=lambda cells: cells.count(""), default=None)
    if above and separator == " " and (printed := cut.aligned(above[-1], rows)):
        headings, rows = printed[0].cells, printed[1:]
    elif above and not headings and len(above[-1].cells) == width - 1:
        headings = ["", *above[-1].cells]  # the row names of R and pandas
    elif above and not headings and (errors := [*filter(names_error, above[-1].cells)]):
        # The cells cannot be matched with their headings, so any offer might include this one.
        cause = f"{quote(errors[0])} heads the error of an estimate, which is no endpoint"
        return InputError(f"{NO_ENDS}: {cause}; {ADD_ENDS}, the estimate minus and plus a margin")
    return no_ends(Table("", headings or [""] * width, rows), source)


def _table(text: str, separator: str, layout: Layout, source: Input) -> Table:
    # A quote that is never closed swallows all later rows, and this mark with them.
    marked = cut.table_rows(f"{text}\n{_END_MARK}", separator)
    *every, last = islice(marked, layout.body + whole_limit(source.limits.elements) + 2)
    if last.cells != [_END_MARK] and _END_MARK in last.cells[-1]:
        raise InputError(f"after line {last.lines[0] - 1}: a quote is not closed")
    rows, titles = every[layout.body :], every[: layout.body - layout.has_header]
    source.limit(len(rows))
    if not rows:
        raise InputError("the table has no rows")
    first = every[len(titles)]
    _check_titles(titles, first, rows[0], source)
    comments = len(re.findall(r"(?m)^[ \t]*#", text))
    source.ignore(comments - sum(row.text.lstrip()[:1] == "#" for row in every), "comment line")

    headings = first.cells if layout.has_header else [""] * len(first.cells)
    spaces = separator == " "
    printed = spaces and layout.has_header and not layout.ends and cut.aligned(first, rows)
    if printed and is_header(printed[0].cells, source.reading):
        headings, rows = printed[0].cells, printed[1:]
    elif layout.has_header and _has_row_names(first, rows, spaces, source.reading):
        headings = ["", *headings]
    if spaces and (short := [row for row in rows if len(row.cells) < len(headings)]):
        raise InputError(f"{short[0].place}: a cell is missing, or a heading has a space")
    rows = [cut.padded(row, len(headings)) for row in rows]
    names = layout.names
    if layout.form == "BED" and not layout.has_header:
        headings = (_BED + headings[4:])[: len(headings)]
        names = names if any(row.cells[3:4] not in ([""], ["."]) for row in rows) else None
    leading = next(i for i in range(len(headings)) if any(row.cells[i] for row in rows))
    return Table(layout.form, headings, rows, layout.ends, names, leading, separator == ";")


def _check_titles(titles: list[Row], first: Row, body: Row, source: Input) -> None:
    """A title may hold a period, but rows of data above the table's first row would be lost."""
    source.ignore(len(titles), "title line")
    data = [row for row in titles if is_data(row.cells) and not _PERIOD.search(row.cells[0])]
    widths = [len(row.cells) for row in data if row.cells == filled(row.cells)]
    adjoining = [len(filled(row.cells)) for row in data if row.lines[1] + 1 == first.lines[0]]
    if len(filled(first.cells)) in adjoining or len(set(widths)) < len(widths):
        kinds = [[kind_of(cell) for cell in filled(row.cells)] for row in (body, *data)]
        cause = f"{data[0].place} looks like data, but the table starts at {first.place}"
        advice = "give one table at a time, or start a title with # and a space"
        source.doubt(f"{cause}; {advice}", refuse=kinds[0] in kinds[1:] or len(data) > 2)


def _has_row_names(header: Row, rows: list[Row], spaces: bool, reading: Reading) -> bool:
    """One missing heading marks row names, unless the cells also fit the headings as they stand."""
    indented = spaces and all(row.margin() + len(row.cells[0]) < header.margin() for row in rows)
    if any(len(row.cells) != len(header.cells) + 1 for row in rows):
        if indented:
            raise InputError(f"{header.place}: the headings do not line up with the cells")
        return False
    starts, ends = end_columns(header.cells, reading)
    fits = starts + ends and all(is_endpoint(rows[0].cells[i]) for i in starts + ends)
    counted = cut.counts_rows(rows) and 0 not in name_columns(header.cells)
    distinct = len({row.cells[0] for row in rows}) == len(rows)
    marked = rows[0].quoted() or indented or counted
    return distinct and any(row.cells[-1] for row in rows) and (marked or not fits)


def _with_intervals_quoted(text: str) -> str:
    """So that [0, 1) is one cell. In a list of them, alone or as a = [0, 1], each gets a row."""
    entry = re.compile(rf"(?:\b([^\W\d]\w{{0,40}}) *[:=] *)?({INTERVAL.pattern})")
    if re.fullmatch(r"[\s,;]*", entry.sub("", text)):
        text = "\n".join(f"{match[1] or ''} {match[2]}" for match in entry.finditer(text))
    return re.sub(rf'"[^"]*"|{INTERVAL.pattern}', lambda m: f'"{m[0]}"' if m[1] else m[0], text)


def _is_value(cell: str, reading: Reading) -> bool:
    formed = reading.date_format and formatted(cell, reading.date_format)
    return bool(cell and (formed or is_meant_as_endpoint(cell) or holds_interval(cell)))


def _bed(top: list[Row], reading: Reading) -> Layout | None:
    """Rows of chromosome, start and end, under track lines or a #chrom header at most."""
    headed = [len(r.cells) > 2 and plain(r.cells[0]) in ("chr", "chrom", "chromosome") for r in top]
    tracks = [_TRACK.match(" ".join(row.cells)) for row in top]
    body = next((i for i in range(len(top)) if not (headed[i] or tracks[i])), None)
    if body is None or reading.start_column or reading.end_column:
        return None
    cells, has_header = top[body].cells, body > 0 and headed[body - 1]
    headings = top[body - 1].cells if has_header else _BED[: len(cells)]
    if has_header:
        marked = headings[0].startswith("#") or plain(headings[1]) == "chromstart"
    else:
        marked = bool(body or CHROMOSOME.fullmatch(cells[0]))
    # R writes 100000 as 1e+05.
    position = r"\d[\d.]*(?:e\+\d+)?" if marked else r"\d+"
    positions = len(cells) > 2 and all(re.fullmatch(position, cell) for cell in cells[1:3])
    if not positions or not (marked or reading.format == "bed"):
        return None
    return Layout(body, has_header, (1, 2), next(iter(name_columns(headings)), None), "BED")


def _by_number(top: list[Row], reading: Reading) -> Layout | None:
    numbers = (reading.start_column or "", reading.end_column or "")
    if not all(re.fullmatch(r"[1-9][0-9]{0,5}", number) for number in numbers):
        return None
    ends = int(numbers[0]) - 1, int(numbers[1]) - 1
    for index, (_, cells, *_) in enumerate(top):
        if max(ends) < len(cells) and any(_is_value(cells[i], reading) for i in ends):
            return Layout(index, index > 0 and len(top[index - 1].cells) == len(cells), ends)
    return None


def _by_header(top: list[Row], reading: Reading) -> Layout | None:
    if (reading.start_column or "").isdigit() and (reading.end_column or "").isdigit():
        top = [row for row in top[:1] if reading.start_column in row.cells]  # years as headings
    headers = [i for i, row in enumerate(top) if all(end_columns(row.cells, reading))]
    # A title can look like a header too; the header is the one nearest to the data.
    first_data = next((i for i, row in enumerate(top) if is_data(row.cells)), len(top))
    above = [i for i in headers if i < first_data]
    found = above[-1:] or [i for i in headers if not is_data(top[i].cells)] or headers
    return Layout(found[0] + 1) if found else None


def _by_aligned_header(top: list[Row], reading: Reading) -> Layout | None:
    """Headings that hold spaces are found only by the columns under them."""
    printed = enumerate((cut.aligned(top[i - 1], top[i:]) for i in range(1, len(top))), 1)
    return next((Layout(i) for i, r in printed if r and is_header(r[0].cells, reading)), None)


def _by_paired_headings(top: list[Row], reading: Reading) -> Layout | None:
    values = [sum(_is_value(cell, reading) for cell in row.cells[:50]) for row in top]
    body = next((i for i, row in enumerate(top) if is_data(row.cells)), values.index(max(values)))
    # Rows without endpoints may come first.
    above = [i for i in range(body) if i + 1 == body or len(top[i].cells) == len(top[body].cells)]
    headers = [i for i in above if paired_columns(top[i].cells)]
    return Layout(headers[-1] + 1) if headers and not reading.start_column else None


def _by_brackets(top: list[Row], reading: Reading) -> Layout | None:
    """A column of cells such as [0, 1). Alone, (1, 2) and [1, 2] are pairs, and no table."""
    whole = all(INTERVAL.fullmatch(cell) or is_balanced(cell) for row in top for cell in row.cells)
    if not whole or not any(holds_interval(cell) for row in top for cell in row.cells[:50]):
        return None
    body = next(i for i, row in enumerate(top) if any(map(INTERVAL.fullmatch, row.cells)))
    first = top[body].cells
    pairs_only = all(cell[:1] + cell[-1:] in ("", "()", "[]") for row in top for cell in row.cells)
    upper_covers = re.fullmatch(r"\d+:", first[0])  # as in 1: [2, 3]
    if upper_covers or (not body and (pairs_only or len(INTERVAL.findall(" ".join(first))) > 1)):
        return None
    column = next(i for i, cell in enumerate(first) if INTERVAL.fullmatch(cell))
    body = _first_row_of_data(top, body, column)
    return Layout(body, body > 0 and len(first) - len(top[body - 1].cells) in (0, 1))


def _first_row_of_data(top: list[Row], body: int, column: int) -> int:
    """Rows with no interval in this column, such as a baseline's, may follow the header."""
    for index in reversed(range(body)):
        cells = top[index].cells
        if len(cells) != len(top[body].cells):
            break
        pandas_index = column == 0 and not cells[0]  # it has no heading
        heads = pandas_index or not MISSING.fullmatch(cells[column])
        if heads and not any(map(is_endpoint, cells[:50])):
            return index + 1
    return body


def _by_shape(top: list[Row], reading: Reading) -> Layout | None:
    """Rows of (start, end) or (name, start, end), which begin on the first row."""
    cells, auto = filled(top[0].cells), reading.format == "auto"
    values = all(_is_value(cell, reading) and not holds_interval(cell) for cell in cells[-2:])
    if reading.start_column or reading.end_column or len(cells) not in (2, 3) or not values:
        return None
    if auto and not top[0].quoted() and (has_signs(cells[0]) or not is_balanced(cells[0])):
        return None
    if auto and len(cells) == 2:
        if all(len(filled(row.cells)) == 2 for row in top):
            raise Unsettled(*BARE_PAIRS)
        return None
    end = top[0].cells.index(cells[0]) + len(cells) - 1
    return Layout(0, False, (end - 1, end), end - 2 if len(cells) == 3 else None)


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
    (_by_aligned_header, " "),
)
