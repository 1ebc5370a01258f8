"""Edge lists: one relation on each row of a table."""

import re
from collections.abc import Sequence
from itertools import chain, islice, takewhile

from polyhedra.errors import InputError, NotAnIntervalOrder
from verify.readers.cells.columns import column_of, names_ends, plain
from verify.readers.cells.endpoints import is_endpoint
from verify.readers.formats.statements import has_signs
from verify.readers.given import Given, Input, some
from verify.readers.options import Reading
from verify.readers.pairs import BARE_PAIRS, given_pairs
from verify.readers.source import quote
from verify.readers.tabular.rows import (
    MOST_TITLE_ROWS,
    SEPARATORS,
    Row,
    counts_rows,
    filled,
    is_balanced,
    padded,
    table_rows,
)
from verify.readers.tabular.table import Table

#: Headings of (lower, upper) that no table of intervals has, and those that need --from relations.
_CERTAIN = (("source", "target"), ("parent", "child"), ("predecessor", "successor"), ("src", "dst"))
_LIKELY = (("from", "to"), ("lower", "upper"), ("before", "after"), ("tail", "head"))
COLUMNS = ("start_column", "end_column", "ignore_columns")
#: What networkx writes after each edge.
_EDGE_DATA = re.compile(r"^([^{\n]*)[ \t,;]\{(?:'.*)?\}[ \t]*$", re.MULTILINE)
#: Beside an edge, these may say that it is none, or that it runs the other way.
_DOUBTFUL = re.compile(r"(?i)0+(?:\.0*)?|false|no|undirected|mutual|after|[<>=|]+|ss|ff|sf")
_CHOOSE = "with --from relations, name the lower and the upper by --start-column and --end-column"


def read(source: Input) -> Given | None:
    if source.content[0] in "[({":
        return None
    text, data = _EDGE_DATA.subn(r"\1", source.text)
    from_networkx = data > source.content.count("\n")
    tables = []
    for separator in filter(text.__contains__, SEPARATORS):
        rows = table_rows(text if from_networkx else source.text, separator)
        top = list(islice(rows, MOST_TITLE_ROWS))
        titles = len(list(takewhile(lambda row: len(filled(row.cells)) == 1, top)))
        if titles == len(top):
            continue
        first, rows = top[0], chain(top[1:], rows)
        if not from_networkx and edge_columns(top[titles].cells, source):
            table = _with_header(top[titles], list(rows)[titles:], source)
            return read_table(table._replace(ignored=[some(titles, "title line")]), source)
        if len(filled(first.cells)) == 2 or source.reading.format == "relations":
            tables.append(chain([first], rows))
    if has_signs(text) or source.reading.format not in ("auto", "relations"):
        return None
    bodies = [list(rows) for rows in tables]
    widths = [{len(filled(row.cells)) for row in rows} for rows in bodies]
    if {2} in widths:
        return _bare_pairs(bodies[widths.index({2})], from_networkx, source)
    if source.reading.format == "relations" and tables:
        even = any(len(each) == 1 and each != {1} for each in widths)
        advice = _CHOOSE if even else "write one relation on each line"
        raise InputError(f"the rows are not all pairs; {advice}")
    return None


def edge_columns(headings: Sequence[str], source: Input) -> tuple[int, int] | None:
    """The columns of the lower and the upper element, if these are an edge table's headings."""
    reading = source.reading
    if reading.format == "relations" and reading.start_column and reading.end_column:
        lower = column_of(headings, reading.start_column)
        upper = column_of(headings, reading.end_column)
        return None if lower is None or upper is None else (lower, upper)
    if reading.format != "relations" and (reading.format != "auto" or names_ends(headings)):
        return None
    words = [re.sub("(?:id|node|name)$", "", plain(heading)) for heading in headings]
    for first, second in _CERTAIN + (_LIKELY if reading.format == "relations" else ()):
        if words.count(first) == words.count(second) == 1:
            return words.index(first), words.index(second)
    return None


def _with_header(first: Row, rows: list[Row], source: Input) -> Table:
    headings = first.cells
    if ends := edge_columns([""] * len(headings), source):
        # Columns by number. A first row that shares no name is a header, or else half of a 2+2.
        names = {row.cells[i] for row in rows for i in ends if i < len(row.cells)}
        if not rows or any(headings[i] in names or headings[i].isdigit() for i in ends):
            headings, rows = [""] * len(headings), [first, *rows]
        elif not edge_columns(headings, source._replace(reading=Reading(format="relations"))):
            raise _header_or_not(first, *(headings[i] for i in ends))
    elif rows and all(len(row.cells) == len(headings) + 1 for row in rows):
        indented = source.text.split("\n")[first.lines[0] - 1].startswith(" ")
        if rows[0].quoted or (indented and counts_rows(rows)):
            headings = ["", *headings]  # the row names of R and pandas
    return Table("an edge table", headings, [padded(row, len(headings)) for row in rows])


def read_table(table: Table, source: Input, elements: Sequence[str] = ()) -> Given:
    source.require("relations", uses=COLUMNS)
    if (ends := edge_columns(table.headings, source)) is None:
        raise InputError(f"found no columns for the relations; {_CHOOSE}")
    table = table.ignoring(source.reading.ignore_columns)
    others = [i for i in range(len(table.headings)) if i not in ends and table.values(i)]
    for i in others:
        _require_no_bearing(table, i, ends)

    pairs = []
    places: dict[str, str] = {}
    for row in table.rows:
        x, y = (row.cells[i] for i in ends)
        places.update({name: row.place for name in (x, y) if name and name not in places})
        pairs += [(x, y)] if x and y else []
    for name, place in places.items():
        parts = re.split(r" ?[,;] ?", name.strip("[]"))
        if name in ("NA", "NaN", "NULL") or (parts != [name] and places.keys() & parts):
            raise InputError(f"{place}: {quote(name)} is not one name; give a row to each relation")
    form = f"{table.form}; {table.title(ends[0])} < {table.title(ends[1])}"
    ignored = [*map(table.title, others), *table.ignored]
    return given_pairs(form, pairs, elements or places, source.limits, ignored)


def _require_no_bearing(table: Table, column: int, ends: tuple[int, int]) -> None:
    cells, leads = table.values(column), column < min(ends)
    is_index = leads or plain(table.headings[column]) in ("id", "key", "index")
    elements = {name for i in ends for name in table.values(i)}
    for cell in cells:
        if _DOUBTFUL.fullmatch(cell) and not (is_index and cell.isdigit()):
            doubt = "may mean that its row is no relation"
        # As under task, predecessor, successor. A weight or a row's number fits only by chance.
        elif cell in elements and (not is_endpoint(cell) or (leads and table.headings[column])):
            doubt = "is an element, so its row may hold more than one relation"
        else:
            continue
        raise InputError(
            f"{quote(cell)} in {table.title(column)} {doubt}; "
            f"if not, give --ignore-column {table.argument(column)}"
        )


def _bare_pairs(rows: Sequence[Row], from_networkx: bool, source: Input) -> Given | None:
    pairs = [(x, y) for x, y in (filled(row.cells) for row in rows)]
    names = (name for row in rows if not row.quoted for name in row.cells)
    if not all(map(is_balanced, names)):
        return None
    if source.reading.format == "auto" and not from_networkx:
        if len(rows) > 1 and not names_ends(pairs[0]):
            raise InputError(f"{BARE_PAIRS}, with --start-column and --end-column if needed")
        return None
    source.require("relations")
    try:
        return given_pairs("an edge list; each row x y means x < y", pairs, (), source.limits)
    except NotAnIntervalOrder:
        first = set(pairs[0])
        if from_networkx or first & set().union(*pairs[1:]) or "".join(first).isdigit():
            raise
        raise _header_or_not(rows[0], *pairs[0]) from None


def _header_or_not(row: Row, lower: str, upper: str) -> InputError:
    return InputError(
        f"{row.place} shares no name with the other rows, so it is a header or half of a 2+2; "
        f"if it is a header, give --start-column {quote(lower)} --end-column {quote(upper)}"
    )
