"""Relation matrices and Fishburn matrices."""

import re
from contextlib import suppress
from itertools import islice, pairwise

from polyhedra.errors import InputError, LimitError
from polyhedra.orders.interval_order import IntervalOrder
from polyhedra.orders.relations import from_relations
from verify.readers.cells.columns import is_header
from verify.readers.cells.numbers import whole_number
from verify.readers.given import Given, Input, Unsettled
from verify.readers.source import blank, content_lines, located, quote
from verify.readers.tabular.rows import SEPARATORS, Row, counts_rows, table_rows
from verify.readers.wrappers import NO_MATRIX, outline

#: As numpy, R and the OEIS write whole numbers.
_ENTRY = re.compile(r"([0-9]+)(?:\.0*)?(?:[eE]\+00)?|([.·]|(?i:false))|((?i:true))")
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


def read(source: Input) -> Given | None:
    wanted = source.reading.format
    # Short lines show that a long table is not square, so that it need not be cut up.
    if wanted == "auto" and source.text.count("\n") ** 2 <= 10 * len(source.text):
        _refuse_unasked(_cells(_FOOTER.sub("", source.text)), source)
    if wanted not in ("matrix", "fishburn"):
        return None
    source.require(wanted)
    entries, names = _whole_matrix(source)
    if wanted == "fishburn":
        form = "a Fishburn matrix; the elements are numbered row by row"
        return Given(_fishburn_order(entries, source), form)
    form = "a relation matrix; a 1 in row x and column y means x < y"
    return Given(_related_order(entries, names), form)


def _refuse_unasked(rows: list[Row], source: Input) -> None:
    """A matrix needs --from. Under a header alone, only zeros and ones are taken for one."""
    if _is_square(rows):
        tables = {2: ["intervals", "relations"], 3: ["intervals"]}.get(len(rows), [])
        advice = (f"--from {name}" for name in ("matrix", "fishburn", *tables))
        raise Unsettled("a square matrix is ambiguous", *advice)
    try:
        entries, names = _matrix(rows, source)
    except (InputError, LimitError):
        return
    if names[1:] and names == [row.cells[0] for row in rows[-len(names) :]]:
        raise Unsettled("a square matrix is ambiguous", "--from matrix", "--from fishburn")
    if names[1:] and not is_header(names) and max(map(max, entries)) <= 1:
        raise Unsettled("this looks like a relation matrix", "--from matrix")


def _cells(text: str) -> list[Row]:
    """The rows of a grid, of nested brackets or of bare digits."""
    text = _DECORATION.sub(blank, text)
    if text.lstrip().startswith(("[", "(", "{")):
        text = re.sub(r"[\])}][ ,]*+(?=[\[({])|;", "\n", text)
        text = re.sub(r"[\[\](){},]", " ", text)
    # Macaulay2 draws bars at the sides only; a Markdown table has them between its cells too.
    text = re.sub(r"(?m)^ *\|([^|\n]*)\| *$", r"\1", text)
    lines = content_lines(text)
    if lines and all(re.fullmatch(rf"[0-9.]{{{len(lines)}}}", line) for _, line in lines):
        return [Row(f"line {number}", list(line)) for number, line in lines]
    last = next((line for _, line in reversed(lines) if line.strip(SEPARATORS)), "")
    separator = next((s for s in SEPARATORS if s in last), " ")
    return [Row(row.place, list(filter(None, row.cells))) for row in table_rows(text, separator)]


def _is_square(rows: list[Row]) -> bool:
    square = len(rows) > 1 and all(len(row.cells) == len(rows) for row in rows)
    return square and all(_ENTRY.fullmatch(cell) for row in rows for cell in row.cells)


def _entry(cell: str) -> int:
    if match := _ENTRY.fullmatch(cell):
        cell = match[1] or ("1" if match[3] else "0")
    return whole_number(cell)


def _whole_matrix(source: Input) -> Matrix:
    """If the text is more than a matrix, or a call that makes one, the refusal says so."""
    text, footers = _FOOTER.subn(blank, source.text)
    source.ignore(footers, "footer")
    try:
        return _matrix(_cells(text), source)
    except InputError as fault:
        raise _footer(text, source) or _call(text) or fault from None


def _footer(text: str, source: Input) -> InputError | None:
    lines = pairwise(content_lines(text))
    ends = (line for above, line in lines if _ends_a_row(above[1]) and not _ends_a_row(line[1]))
    for number, line in islice(ends, 3):
        with suppress(InputError):
            n = len(_matrix(_cells("\n".join(text.split("\n")[: number - 1])), source)[0])
            cause = f"line {number}: {quote(line)} follows the {n} × {n} matrix"
            return InputError(f"{cause}; delete it")
    return None


def _ends_a_row(line: str) -> bool:
    last = re.findall(r"[^][(){}|,;\s]+", line[-200:])[-2:]
    return len(last) == 2 and all(map(_ENTRY.fullmatch, last))


def _call(text: str) -> InputError | None:
    around = outline(text)
    call = not any(map(_ends_a_row, around.split("\n"))) and _CALL.search(around)
    return InputError(f"this calls {quote(call[1])}; {NO_MATRIX}") if call else None


def _matrix(rows: list[Row], source: Input) -> Matrix:
    """Names or numbers may head the columns. The rows may have the same names, or be numbered."""
    count, names = len(rows), list[str]()
    width = len(rows[-1].cells) if rows and not _is_square(rows) else 0
    for size in (size for size in (width - 1, width) if 0 < size < count):
        above, body = [row.cells for row in rows[:-size]], rows[-size:]
        header = above[-1][-size:]
        counted = counts_rows(body) and sum(not _ENTRY.fullmatch(h) for h in header) == size
        if size < width and (counted or header == [row.cells[0] for row in body]):
            if _is_square(rows[-width:]) and max(map(_entry, header)) <= 1:
                continue  # the first row of entries only happens to equal the first column
            names, rows = header, [row._replace(cells=row.cells[1:]) for row in body]
            break
        numbered = size > 2 and counts_rows([Row("", [cell]) for cell in above[-1]])
        if size == width and (numbered or not any(all(map(_ENTRY.fullmatch, c)) for c in above)):
            # After R's prompt comes the command that printed the matrix.
            names, rows = header if len(above[-1]) == size and header[0] != ">" else [], body
    source.limit(len(rows))
    source.ignore(count - len(rows) - bool(names), "title line")
    entries = []
    for place, cells, *_ in rows:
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
    ones = ((x, y) for x, row in enumerate(entries) for y, entry in enumerate(row) if entry)
    pairs = ((names[x], names[y]) for x, y in ones if not (reflexive and x == y))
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
    cells = (((a, b), count) for a, row in enumerate(entries) for b, count in enumerate(row))
    return IntervalOrder(interval for interval, count in cells for _ in range(count))
