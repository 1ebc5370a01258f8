"""Finding a table in a text: its separator, its header, and where its rows start."""

import re
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from polyhedra.errors import InputError
from verify.readers.cells.columns import names_ends, paired_columns, plain
from verify.readers.cells.dates import formatted
from verify.readers.cells.endpoints import is_endpoint
from verify.readers.formats.statements import has_signs
from verify.readers.options import Reading
from verify.readers.pairs import BARE_PAIRS
from verify.readers.tabular.ends import INTERVAL, holds_interval
from verify.readers.tabular.rows import (
    MOST_TITLE_ROWS,
    SEPARATORS,
    Row,
    filled,
    is_balanced,
    is_data,
    table_rows,
)
from verify.readers.tabular.unused import CHROMOSOME

_CHROM = ("chr", "chrom", "chromosome")


class Layout(NamedTuple):
    """Where the body starts among the rows, and what the format says of its columns."""

    body: int
    has_header: bool
    ends: tuple[int, int] | None = None
    names: int | None = None
    bed: bool = False


def find_layout(text: str, reading: Reading) -> tuple[str, str, list[Row], Layout] | None:
    """(the text to cut, its separator, its first rows, their layout)."""
    for find, separators in _LAYOUTS:
        to_cut = between_cells = text
        if find is _by_brackets:
            to_cut = _with_intervals_quoted(text)
            between_cells = re.sub(r'"[^"]*"', " ", to_cut)
        for separator in filter(between_cells.__contains__, separators):
            top = list(islice(table_rows(to_cut, separator), MOST_TITLE_ROWS))
            if top and (layout := find(top, reading)):
                return to_cut, separator, top, layout
    return None


def _with_intervals_quoted(text: str) -> str:
    """So that [0, 1) is one cell. In a list of them, alone or as a = [0, 1], each gets a row."""
    entry = re.compile(rf"(?:\b([^\W\d]\w{{0,40}}) *[:=] *)?({INTERVAL.pattern})")
    if re.fullmatch(r"[\s,;]*", entry.sub("", text)):
        text = "\n".join(f"{match[1] or ''} {match[2]}" for match in entry.finditer(text))
    return re.sub(rf'"[^"]*"|{INTERVAL.pattern}', lambda m: f'"{m[0]}"' if m[1] else m[0], text)


def _bed(top: list[Row], reading: Reading) -> Layout | None:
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
    if not marked and reading.format != "bed":
        return None
    return Layout(body, has_header, (1, 2), bed=True)


def _is_bed_preamble(cells: Sequence[str]) -> bool:
    header = len(cells) > 2 and plain(cells[0]) in _CHROM
    return header or bool(re.match(r"(?:track|browser) (?:\w+=|position|hide)", " ".join(cells)))


def _by_number(top: list[Row], reading: Reading) -> Layout | None:
    numbers = (reading.start_column or "", reading.end_column or "")
    if not all(re.fullmatch(r"[1-9][0-9]{0,5}", number) for number in numbers):
        return None
    ends = int(numbers[0]) - 1, int(numbers[1]) - 1
    for index, (_, cells, *_) in enumerate(top):
        if max(ends) < len(cells) and any(_is_value(cells[i], reading) for i in ends):
            has_header = index > 0 and len(top[index - 1].cells) == len(cells)
            return Layout(index, has_header, ends)
    return None


def _is_value(cell: str, reading: Reading) -> bool:
    if reading.date_format and formatted(cell, reading.date_format):
        return True
    # 3.4. is taken too, so that the refusal is about its spelling.
    return is_endpoint(cell) or holds_interval(cell) or bool(re.fullmatch(r"\d.*[\d.]", cell))


def _by_header(top: list[Row], reading: Reading) -> Layout | None:
    if (reading.start_column or "").isdigit() and (reading.end_column or "").isdigit():
        top = [row for row in top[:1] if reading.start_column in row.cells]  # years as headings
    headers = [i for i, row in enumerate(top) if names_ends(row.cells, reading)]
    # A title can look like a header too; the header is the one nearest to the data.
    first_data = next((i for i, row in enumerate(top) if is_data(row.cells)), len(top))
    above = [i for i in headers if i < first_data]
    later = [i for i in headers if not is_data(top[i].cells)]
    found = above[-1:] or later or headers
    return Layout(found[0] + 1, True) if found else None


def _by_paired_headings(top: list[Row], reading: Reading) -> Layout | None:
    body = next((i for i, row in enumerate(top) if is_data(row.cells)), 0)
    if body and paired_columns(top[body - 1].cells) and not reading.start_column:
        return Layout(body, True)
    return None


def _by_brackets(top: list[Row], reading: Reading) -> Layout | None:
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
    return Layout(body, body > 0 and len(first) - len(top[body - 1].cells) in (0, 1))


def _by_shape(top: list[Row], reading: Reading) -> Layout | None:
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
)
