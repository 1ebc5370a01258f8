"""Edge lists: one relation on each row of a table."""

import re
from collections.abc import Sequence

from polyhedra.errors import InputError
from verify.readers.cells.columns import end_columns, plain
from verify.readers.cells.endpoints import MISSING, is_endpoint
from verify.readers.cells.estimates import WITH_MARGIN, names_uncertainty
from verify.readers.given import BARE_PAIRS, IGNORING, Given, Input, Unsettled
from verify.readers.options import Reading
from verify.readers.pairs import doubt_types, given_pairs
from verify.readers.source import quote
from verify.readers.tabular import rows as cut
from verify.readers.tabular.rows import Row, filled, has_signs
from verify.readers.tabular.table import Column, Table, flags, header_flags

#: Headings of (lower, upper) that no table of intervals has, and those that need --from relations.
_CERTAIN = (("source", "target"), ("parent", "child"), ("predecessor", "successor"), ("src", "dst"))
_LIKELY = (("from", "to"), ("lower", "upper"), ("before", "after"), ("tail", "head"))
_ALL_BEFORE = 'ignoring the column takes every row for "before", so first mend any that is not'
_FIRST_TWO = "--start-column 1 --end-column 2"
COLUMNS = ("start_column", "end_column", "ignore_columns")
#: What networkx writes after each edge.
_EDGE_DATA = re.compile(r"^([^{\n]*)[ \t,;]\{('.*)?\}[ \t]*$", re.MULTILINE)
_ATTRIBUTE = re.compile(r"'([^']*)': *'?((?<=')[^']*|[^,]*)")
#: Beside an edge, these may say that it is none, or that it runs the other way.
_DOUBTFUL = re.compile(r"(?i)0+(?:\.0*)?|false|no|undirected|mutual|after|[<>=|]+|ss|ff|sf")


def read(source: Input) -> Given | None:
    if source.content[0] in "[({":
        return None
    reading = source.reading
    data = _EDGE_DATA.findall(source.text)
    from_networkx = len(data) > source.content.count("\n")
    text = _EDGE_DATA.sub(r"\1", source.text) if from_networkx else source.text
    tops = {each: cut.top_rows(text, each) for each in cut.SEPARATORS if each in text}
    for separator, top in tops.items():
        at = next((i for i, row in enumerate(top) if len(filled(row.cells)) > 1), None)
        if at is not None and not from_networkx and edge_columns(top[at].cells, reading):
            source.ignore(at, "title line")
            rows = list(cut.table_rows(text, separator))[at + 1 :]
            return read_table(_with_header(top[at], rows, reading), source)
    if reading.format not in ("auto", "relations") or has_signs(text):
        return None
    widths = {each: {len(filled(row.cells)) for row in top} for each, top in tops.items()}
    for rows in (list(cut.table_rows(text, each)) for each in tops if widths[each] == {2}):
        if all(len(filled(row.cells)) == 2 for row in rows):
            doubt_types([dict(_ATTRIBUTE.findall(each)) for _, each in data], source)
            return _bare_pairs(rows, from_networkx, source)
    if reading.format == "relations" and any(each - {1} for each in widths.values()):
        even = any(len(each) == 1 and min(each) > 2 for each in widths.values())
        raise Unsettled("the rows are not all pairs", _FIRST_TWO if even else "")
    return None


def edge_columns(headings: Sequence[str], reading: Reading) -> tuple[int, int] | None:
    """The columns of the lower and the upper element, if these are an edge table's headings."""
    if reading.format == "relations" and reading.start_column and reading.end_column:
        lower, upper = end_columns(headings, reading)
        return (lower[0], upper[0]) if lower and upper else None
    if reading.format != "relations" and (reading.format != "auto" or all(end_columns(headings))):
        return None
    words = [re.sub("(?:id|node|name)$", "", plain(heading)) for heading in headings]
    for first, second in _CERTAIN + (_LIKELY if reading.format == "relations" else ()):
        if words.count(first) == words.count(second) == 1:
            return words.index(first), words.index(second)
    return None


def _with_header(first: Row, rows: list[Row], reading: Reading) -> Table:
    headings, blank = first.cells, [""] * len(first.cells)
    by_number = edge_columns(blank, reading)
    marked = rows and (rows[0].quoted() or (first.margin() and cut.counts_rows(rows)))
    if by_number and _is_an_edge(first, rows, *by_number):
        headings, rows = blank, [first, *rows]
    elif not by_number and marked and all(len(row.cells) == len(blank) + 1 for row in rows):
        headings = ["", *headings]  # the row names of R and pandas
    return Table("an edge table", headings, [cut.padded(row, len(headings)) for row in rows])


def _is_an_edge(first: Row, rows: list[Row], *ends: int) -> bool:
    """A first row that shares no name with the others is a header, or else half of a 2+2."""
    edges = [{row.cells[i] for i in ends if i < len(row.cells)} for row in rows]
    own = {first.cells[i] for i in ends}
    if not rows or own & set().union(*edges) or any(map(str.isdigit, own)):
        return True
    if edge_columns(first.cells, Reading(format="relations")):
        return False
    cause = f"{first.place} shares no name with the other rows, so it is a header or half of a 2+2"
    raise Unsettled(cause, header_flags(first.cells, *ends))


def read_table(table: Table, source: Input, elements: Sequence[str] = ()) -> Given:
    source.require("relations", uses=COLUMNS)
    ends, table = edge_columns(table.headings, source.reading), table.ignoring(source)
    if ends is None:
        raise Unsettled("found no columns for the relations", f"--from relations {_FIRST_TWO}")
    columns = table.columns()
    lower, upper = (columns[i] for i in ends)
    others = [column for column in columns if column.values and column.index not in ends]
    source.ignored[:0] = map(str, others)
    for column in others:
        _require_no_bearing(column, {*lower.values, *upper.values}, column.index < min(ends))
        doubt_types([{column.reference(): cell} for cell in dict.fromkeys(column.cells)], source)

    pairs = list(zip(lower.cells, upper.cells, strict=True))
    places: dict[str, str] = {}
    for row, pair in zip(table.rows, pairs, strict=True):
        places.update({name: row.place for name in pair if name and name not in places})
    # A tree's root has no parent. But beside a list of nodes, only a faulty edge lacks an end.
    if (elements or not any(map(all, pairs))) and (gaps := sum(not all(pair) for pair in pairs)):
        source.doubt(f"{gaps:,} of {len(pairs):,} edges lack an end, and give no relation")
    for name, place in places.items():
        parts = re.split(r" ?[,;] ?", name.strip("[]"))
        if name in ("NA", "NaN", "NULL") or (parts != [name] and places.keys() & parts):
            raise InputError(f"{place}: {quote(name)} is not one name; give a row to each relation")
        if MISSING.fullmatch(name):
            source.doubt(f"{place}: {quote(name)} is taken for a name, and not for an empty cell")
    form = f"{table.form}; {lower} < {upper}"
    return given_pairs(form, list(filter(all, pairs)), elements or places, source)


def _require_no_bearing(column: Column, elements: set[str], leads: bool) -> None:
    is_index = leads or column.plain in ("id", "key", "index")
    for cell in column.values:
        if _DOUBTFUL.fullmatch(cell) and not (is_index and cell.isdigit()):
            doubt = f"may mean that its row is reversed, or no relation; {_ALL_BEFORE}"
        # As under task, predecessor, successor. A weight or a row's number fits only by chance.
        elif cell in elements and (not is_endpoint(cell) or (leads and column.heading)):
            doubt = "is an element, so its row may hold more than one relation"
        else:
            continue
        raise Unsettled(f"{quote(cell)} in {column} {doubt}", flags(ignore=column))


def _bare_pairs(rows: list[Row], from_networkx: bool, source: Input) -> Given | None:
    pairs = [(x, y) for x, y in (filled(row.cells) for row in rows)]
    if not all(cut.is_balanced(name) for row in rows if not row.quoted() for name in row.cells):
        return None
    if source.reading.format == "auto" and not from_networkx:
        if len(rows) == 1 or all(end_columns(pairs[0])):
            return None
        numbers = any(map(is_endpoint, pairs[-1]))
        headed_error = numbers and any(map(names_uncertainty, pairs[0]))
        if headed_error or any(map(WITH_MARGIN.fullmatch, pairs[-1])):
            return None  # estimates and their errors
        raise Unsettled(*BARE_PAIRS) if numbers else Unsettled(BARE_PAIRS[0], "--from relations")
    source.require("relations", uses=IGNORING * from_networkx)
    if not from_networkx and all(x != y for x, y in pairs):
        _is_an_edge(rows[0], rows[1:], *map(rows[0].cells.index, pairs[0]))
    return given_pairs("an edge list; each row x y means x < y", pairs, (), source)
