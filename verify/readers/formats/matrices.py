"""Relation matrices and Fishburn matrices."""

import re

from polyhedra.errors import InputError
from polyhedra.limits import Limits, limit_elements
from polyhedra.orders.interval_order import IntervalOrder
from polyhedra.orders.relations import from_relations
from verify.readers.cells.numbers import whole_number
from verify.readers.given import Given, Input, account, some
from verify.readers.source import content_lines, located, quote
from verify.readers.tabular.rows import SEPARATORS, table_rows

#: As numpy, R and the OEIS write whole numbers.
_ENTRY = re.compile(r"([0-9]+)(?:\.0*(?:e\+00)?)?|([.·]|(?i:false))|((?i:true))")
#: What Macaulay2, numpy and R print round the entries.
_DECORATION = re.compile(
    r"(?m)^ *(?:o\d+ = )?(?:\{[-\d, ]+\} )?(?=\|)|^ *\d+ +\d+\n *o\d+ : Matrix.*"
    r"|\[,\d+\]|^ *\[\d+,\]|\A\s*(?:\w+ *= *)?(?:(?:np\.)?array|[Mm]atrix) ?(?=[({])"
    r"|(?<=\()(?:ZZ|QQ),|, dtype=\w+"
)


def read(source: Input) -> Given | None:
    wanted = source.reading.format
    if wanted == "auto" and _is_square(source.text):
        raise InputError(
            "a square matrix is ambiguous; give --from matrix or --from fishburn "
            "(or --from intervals or --from relations, if it is a table)"
        )
    if wanted not in ("matrix", "fishburn"):
        return None
    source.require(wanted)
    entries, names, titles = _matrix(source.text, source.limits)
    ignored = [some(titles, "title line")]
    if wanted == "fishburn":
        form = "a Fishburn matrix; the elements are numbered row by row"
        return Given(_fishburn_order(entries, source.limits), account(form, ignored=ignored))
    form = "a relation matrix; a 1 in row x and column y means x < y"
    return Given(_related_order(entries, names), account(form, ignored=ignored))


def _cells(text: str) -> list[tuple[str, list[str]]]:
    """(place, cells) for each row of a grid, of nested brackets or of bare digits."""
    text = _DECORATION.sub(lambda match: "\n" * match[0].count("\n"), text)
    if text.lstrip().startswith(("[", "(", "{")):
        text = re.sub(r"[\])}][ ,]*+(?=[\[({])|;", "\n", text)
        text = re.sub(r"[\[\](){},]", " ", text)
    # Macaulay2 draws bars at the sides only; a Markdown table has them between its cells too.
    text = re.sub(r"(?m)^ *\|([^|\n]*)\| *$", r"\1", text)
    lines = content_lines(text)
    if lines and all(
        len(line) == len(lines) and not line.strip("0123456789.") for _, line in lines
    ):
        return [(f"line {number}", list(line)) for number, line in lines]
    last = next((line for _, line in reversed(lines) if line.strip(SEPARATORS)), "")
    separator = next((s for s in SEPARATORS if s in last), " ")
    return [(row.place, list(filter(None, row.cells))) for row in table_rows(text, separator)]


def _is_square(text: str) -> bool:
    if text.count("\n") ** 2 > 10 * len(text):
        return False  # its lines are too short, so it need not be cut up
    rows = [cells for _, cells in _cells(text)]
    return len(rows) > 1 and all(
        len(cells) == len(rows) and all(map(_ENTRY.fullmatch, cells)) for cells in rows
    )


def _entry(cell: str) -> int:
    match = _ENTRY.fullmatch(cell)
    if not match:
        return whole_number(cell)
    return whole_number(match[1]) if match[1] else int(bool(match[3]))


def _matrix(text: str, limits: Limits) -> tuple[list[list[int]], list[str], int]:
    """(entries, names, lines of title). Names may head the columns, or the columns and the rows."""
    rows = _cells(text)
    count = len(rows)
    names: list[str] = []
    width = len(rows[-1][1]) if rows else 0
    for size in (width - 1, width):
        if 0 < size < len(rows):
            heads = [cells[0] for _, cells in rows[-size:]]
            if size < width and rows[-size - 1][1][-size:] == heads:
                names, rows = heads, [(place, cells[1:]) for place, cells in rows[-size:]]
                break
            above = [cells for _, cells in rows[:-size]]
            if size == width and not any(all(map(_ENTRY.fullmatch, cells)) for cells in above):
                names, rows = above[-1] if len(above[-1]) == size else [], rows[-size:]
    limit_elements(len(rows), limits)
    entries = []
    for place, cells in rows:
        with located(place):
            if len(cells) != len(rows):
                raise InputError(
                    f"not square: {len(rows)} rows, and {len(cells)} entries in this one"
                )
            entries.append([_entry(cell) for cell in cells])
    return entries, names, count - len(rows) - bool(names)


def _related_order(entries: list[list[int]], names: list[str]) -> IntervalOrder:
    """A 1 in row x and column y means x ≺ y. A full diagonal, as for ≤, is passed over."""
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


def _fishburn_order(entries: list[list[int]], limits: Limits) -> IntervalOrder:
    """The entry in row a and column b counts the intervals [a, b]. Elements go row by row."""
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
