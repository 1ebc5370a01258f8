"""Relation matrices and Fishburn matrices."""

import re
from itertools import islice, pairwise

from polyhedra.errors import InputError
from polyhedra.orders.interval_order import IntervalOrder
from polyhedra.orders.relations import from_relations
from verify.readers.cells.numbers import whole_number
from verify.readers.given import Given, Input, Unsettled
from verify.readers.source import blank, content_lines, located, quote
from verify.readers.tabular.rows import SEPARATORS, table_rows
from verify.readers.wrappers import NO_MATRIX, outline

#: As numpy, R and the OEIS write whole numbers.
_ENTRY = re.compile(r"([0-9]+)(?:\.0*(?:e\+00)?)?|([.·]|(?i:false))|((?i:true))")
#: What Macaulay2, R and MATLAB print round the entries.
_DECORATION = re.compile(
    r"(?m)^ *(?:o\d+ = )?(?:\{[-\d, ]+\} )?(?=\|)|^ *\d+ +\d+\n *o\d+ : Matrix.*"
    r"|\[,\d+\]|^ *\[\d+,\]|^\w+ =$"
)
#: R's attributes with their values, and the size that pandas prints.
_FOOTER = re.compile(
    r'(?m)^ *attr\(,"[^"\n]*"\) *(?:\n *\[\d+\] .*)+$|^\[\d+ rows x \d+ columns\] *$'
)
_CALL = re.compile(r"(?<![\w.:\\])([A-Za-z][\w.:]*+!?) ?[(\[{]")
#: (entries, names)
Matrix = tuple[list[list[int]], list[str]]
#: (place, cells)
Rows = list[tuple[str, list[str]]]


def read(source: Input) -> Given | None:
    wanted = source.reading.format
    # Short lines show that a long table is not square, so that it need not be cut up.
    may_be_square = wanted == "auto" and source.text.count("\n") ** 2 <= 10 * len(source.text)
    rows = _cells(_FOOTER.sub("", source.text)) if may_be_square else []
    if _has_names(rows):
        raise Unsettled("a square matrix is ambiguous", "--from matrix", "--from fishburn")
    if _is_square(rows):
        tables = {2: ["intervals", "relations"], 3: ["intervals"]}.get(len(rows), [])
        advice = (f"--from {name}" for name in ("matrix", "fishburn", *tables))
        raise Unsettled("a square matrix is ambiguous", *advice)
    if wanted not in ("matrix", "fishburn"):
        return None
    source.require(wanted)
    entries, names = _whole_matrix(source)
    if wanted == "fishburn":
        form = "a Fishburn matrix; the elements are numbered row by row"
        return Given(_fishburn_order(entries, source), form)
    form = "a relation matrix; a 1 in row x and column y means x < y"
    return Given(_related_order(entries, names), form)


def _cells(text: str) -> Rows:
    """The rows of a grid, of nested brackets or of bare digits."""
    text = _DECORATION.sub(blank, text)
    if text.lstrip().startswith(("[", "(", "{")):
        text = re.sub(r"[\])}][ ,]*+(?=[\[({])|;", "\n", text)
        text = re.sub(r"[\[\](){},]", " ", text)
    # Macaulay2 draws bars at the sides only; a Markdown table has them between its cells too.
    text = re.sub(r"(?m)^ *\|([^|\n]*)\| *$", r"\1", text)
    lines = content_lines(text)
    if lines and all(re.fullmatch(rf"[0-9.]{{{len(lines)}}}", line) for _, line in lines):
        return [(f"line {number}", list(line)) for number, line in lines]
    last = next((line for _, line in reversed(lines) if line.strip(SEPARATORS)), "")
    separator = next((s for s in SEPARATORS if s in last), " ")
    return [(row.place, list(filter(None, row.cells))) for row in table_rows(text, separator)]


def _is_square(rows: Rows) -> bool:
    square = len(rows) > 1 and all(len(cells) == len(rows) for _, cells in rows)
    return square and all(_ENTRY.fullmatch(cell) for _, cells in rows for cell in cells)


def _entry(cell: str) -> int:
    if match := _ENTRY.fullmatch(cell):
        cell = match[1] or ("1" if match[3] else "0")
    return whole_number(cell)


def _whole_matrix(source: Input) -> Matrix:
    """If the text is more than a matrix, or a call that makes one, the refusal says so."""
    text, footers = _FOOTER.subn(blank, source.text)
    try:
        matrix = _matrix(text, source)
    except InputError:
        _refuse_footer(text, source)
        _refuse_call(text)
        raise
    source.ignore(footers, "footer")
    return matrix


def _refuse_footer(text: str, source: Input) -> None:
    lines = content_lines(text)
    ends = (
        (number, line)
        for (_, above), (number, line) in pairwise(lines)
        if _ends_a_row(above) and not _ends_a_row(line)
    )
    for number, line in islice(ends, 3):
        try:
            entries, _ = _matrix("\n".join(text.split("\n")[: number - 1]), source)
        except InputError:
            continue
        size = f"{len(entries)} × {len(entries)}"
        raise InputError(f"line {number}: {quote(line)} follows the {size} matrix; delete it")


def _ends_a_row(line: str) -> bool:
    last = re.findall(r"[^][(){}|,;\s]+", line[-200:])[-2:]
    return len(last) == 2 and all(map(_ENTRY.fullmatch, last))


def _refuse_call(text: str) -> None:
    around = outline(text)
    call = _CALL.search(around)
    if call and not any(map(_ends_a_row, around.split("\n"))):
        raise InputError(f"this calls {quote(call[1])}; {NO_MATRIX}")


def _has_names(rows: Rows) -> bool:
    """Whether the same names head the rows and the columns, and entries fill the rest."""
    if len(rows) < 3:
        return False
    (_, header), *body = rows
    filled = all(len(cells) == len(rows) and _ENTRY.fullmatch(cells[-1]) for _, cells in body)
    return filled and header[-len(body) :] == [cells[0] for _, cells in body]


def _matrix(text: str, source: Input) -> Matrix:
    """Names may head the columns, or the columns and the rows."""
    rows = _cells(text)
    count = len(rows)
    names: list[str] = []
    width = len(rows[-1][1]) if rows and not _is_square(rows) else 0
    for size in (width - 1, width):
        if 0 < size < len(rows):
            heads = [cells[0] for _, cells in rows[-size:]]
            if size < width and rows[-size - 1][1][-size:] == heads:
                names, rows = heads, [(place, cells[1:]) for place, cells in rows[-size:]]
                break
            above = [cells for _, cells in rows[:-size]]
            if size == width and not any(all(map(_ENTRY.fullmatch, cells)) for cells in above):
                # After R's prompt comes the command that printed the matrix.
                headed = len(above[-1]) == size and above[-1][0] != ">"
                names, rows = above[-1] if headed else [], rows[-size:]
    source.limit(len(rows))
    source.ignore(count - len(rows) - bool(names), "title line")
    entries = []
    for place, cells in rows:
        with located(place):
            if len(cells) != len(rows):
                height = f"{len(rows)} row{'s' * (len(rows) > 1)}"
                width_here = f"{len(cells)} {'entry' if len(cells) == 1 else 'entries'}"
                raise InputError(f"not square: {height}, and {width_here} here")
            entries.append([_entry(cell) for cell in cells])
    return entries, names


def _related_order(entries: list[list[int]], names: list[str]) -> IntervalOrder:
    """A 1 in row x and column y means x ≺ y. A full diagonal, as for ≤, is passed over."""
    names = names or [str(x) for x in range(1, len(entries) + 1)]
    reflexive = all(row[x] for x, row in enumerate(entries))
    for name, row in zip(names, entries, strict=True):
        if max(row) > 1:
            raise InputError(f"row {quote(name)} holds {max(row)}, where only 0 and 1 may stand")
    pairs = (
        (names[x], names[y])
        for x, row in enumerate(entries)
        for y, entry in enumerate(row)
        if entry and not (reflexive and x == y)
    )
    return from_relations(pairs, names)


def _fishburn_order(entries: list[list[int]], source: Input) -> IntervalOrder:
    """The entry in row a and column b counts the intervals [a, b]. Elements go row by row."""
    for i, (row, column) in enumerate(zip(entries, zip(*entries, strict=True), strict=True), 1):
        if any(row[: i - 1]):
            raise InputError(f"not a Fishburn matrix: row {i} has an entry below the diagonal")
        if not any(row) or not any(column):
            zero = "column" if any(row) else "row"
            raise InputError(f"not a Fishburn matrix: {zero} {i} is zero")
    source.limit(sum(map(sum, entries)))
    return IntervalOrder(
        (a, b) for a, row in enumerate(entries) for b, count in enumerate(row) for _ in range(count)
    )
