"""Relation matrices and Fishburn matrices."""

import re

from polyhedra.errors import InputError
from polyhedra.limits import Limits, limit_elements
from polyhedra.orders.interval_order import IntervalOrder
from polyhedra.orders.relations import from_relations
from verify.readers.cells.numbers import whole_number
from verify.readers.formats.tables import SEPARATORS, table_rows
from verify.readers.source import content_lines, located, quote

_ENTRY = re.compile(r"[0-9]+|[.·]")


def _cells(text: str) -> list[tuple[int, list[str]]]:
    """Rows of cells, from a grid, nested brackets or rows of bare digits."""
    if text.lstrip().startswith(("[", "(")):
        text = re.sub(r"[\])][ ,]*+(?=[\[(])", "\n", text)
        text = re.sub(r"[\[\](),]", " ", text)
    lines = content_lines(text)
    if lines and all(
        len(line) == len(lines) and not line.strip("0123456789.") for _, line in lines
    ):
        return [(number, list(line)) for number, line in lines]
    last = next((line for _, line in reversed(lines) if line.strip(SEPARATORS)), "")
    separator = next((s for s in SEPARATORS if s in last), " ")
    return [(line, list(filter(None, cells))) for line, cells in table_rows(text, separator)]


def is_square(text: str) -> bool:
    rows = [cells for _, cells in _cells(text)]
    return len(rows) > 1 and all(
        len(cells) == len(rows) and all(map(_ENTRY.fullmatch, cells)) for cells in rows
    )


def _matrix(text: str, limits: Limits) -> tuple[list[list[int]], list[str]]:
    """(entries, names). A title is passed over, and names may head the columns and the rows."""
    rows = _cells(text)
    names: list[str] = []
    width = len(rows[-1][1]) if rows else 0
    for size in (width - 1, width):
        if 0 < size < len(rows):
            heads = [cells[0] for _, cells in rows[-size:]]
            if size < width and rows[-size - 1][1][-size:] == heads:
                names, rows = heads, [(line, cells[1:]) for line, cells in rows[-size:]]
                break
            above = [cells for _, cells in rows[:-size]]
            if size == width and not any(all(map(_ENTRY.fullmatch, cells)) for cells in above):
                names, rows = above[-1] if len(above[-1]) == size else [], rows[-size:]
    limit_elements(len(rows), limits)
    entries = []
    for line, cells in rows:
        with located(f"line {line}"):
            if len(cells) != len(rows):
                raise InputError(
                    f"not square: {len(rows)} rows, and {len(cells)} entries in this one"
                )
            entries.append([0 if cell in (".", "·") else whole_number(cell) for cell in cells])
    return entries, names


def read_relation_matrix(text: str, limits: Limits) -> IntervalOrder:
    """A 1 in row x and column y means x ≺ y. A full diagonal, as for ≤, is passed over."""
    entries, names = _matrix(text, limits)
    names = names or [str(x) for x in range(1, len(entries) + 1)]
    reflexive = all(row[x] for x, row in enumerate(entries))
    for name, row in zip(names, entries, strict=True):
        if max(row) > 1:
            raise InputError(
                f"row {quote(name)} holds {max(row)}; a relation matrix has only 0 and 1"
            )
    pairs = (
        (names[x], names[y])
        for x, row in enumerate(entries)
        for y, entry in enumerate(row)
        if entry and not (reflexive and x == y)
    )
    return from_relations(pairs, names)


def read_fishburn_matrix(text: str, limits: Limits) -> IntervalOrder:
    """The entry in row a and column b counts the intervals [a, b]. Elements go row by row."""
    entries, _ = _matrix(text, limits)
    for i, (row, column) in enumerate(zip(entries, zip(*entries, strict=True), strict=True), 1):
        if any(row[: i - 1]):
            raise InputError(f"not a Fishburn matrix: row {i} has an entry below the diagonal")
        if not any(row) or not any(column):
            raise InputError(
                f"not a Fishburn matrix: {'column' if any(row) else 'row'} {i} is zero"
            )
    limit_elements(sum(map(sum, entries)), limits)
    return IntervalOrder(
        (a, b) for a, row in enumerate(entries) for b, count in enumerate(row) for _ in range(count)
    )
