"""From the lines of a table to its cells."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from itertools import islice, pairwise
from typing import NamedTuple

from polyhedra.errors import InputError
from verify.readers.cells.columns import end_columns
from verify.readers.cells.endpoints import is_endpoint

SEPARATORS = "\t;,| "
MOST_TITLE_ROWS, MOST_COLUMNS = 30, 50_000
#: A relation's sign, or anything else that looks like an arrow, whole.
SIGN = r"\\(?:prec|succ|to)\b|\\\[DirectedEdge\]|(?:[-=]{1,9}(?=>))?[<>]++[-=]*+>?|[≺≻⋖→⟶\uf3d5]"
DECLARATION = re.compile(r"(?im)^[ \t]*elements[ \t]*[:=]")
_DATE_AND_TIME = re.compile(r"\S+ \d\d?:\d\d")


class Row(NamedTuple):
    place: str
    cells: list[str]
    #: Its first and its last line in a text, counted from 1.
    lines: tuple[int, int] = (0, 0)
    #: Its first line, as it stands.
    text: str = ""

    def quoted(self) -> bool:
        return self.text.lstrip().startswith('"')

    def margin(self) -> int:
        return len(self.text) - len(self.text.lstrip(" "))


def table_rows(text: str, separator: str) -> Iterator[Row]:
    """Each row that is not blank, a rule or a comment, with its cells trimmed."""
    lines = text.split("\n")
    if separator == " ":
        text = "\n".join(line.strip().replace("\t", " ") for line in lines)
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    last = 0
    try:
        for row in reader:
            first, last = last + 1, reader.line_num
            if len(row) > MOST_COLUMNS:
                raise csv.Error(f"more than the limit of {MOST_COLUMNS:,} cells")
            cells = [cell.strip() for cell in row]
            if not any(cell.strip("-:=+") for cell in cells):
                continue
            if cells[0].startswith("#") and not lines[first - 1].lstrip().startswith('"'):
                if _is_comment(cells, separator):
                    continue
                # Under "# name start end", the cells line up with the words.
                del cells[: cells[0] == "#" and separator == " "]
            yield Row(f"line {last}", cells, (first, last), lines[first - 1])
    except csv.Error as error:
        raise InputError(f"line {reader.line_num}: {error}") from None


def top_rows(text: str, separator: str) -> list[Row]:
    """A title, the header and the first row of data must lie within these."""
    return list(islice(table_rows(text, separator), MOST_TITLE_ROWS))


def _is_comment(cells: list[str], separator: str) -> bool:
    """A header may start with #, and so may a name such as #12."""
    if is_data(cells) or (separator != " " and any(cell[:1].isdigit() for cell in cells[1:-1])):
        return cells[0].startswith("# ") or (cells[0] == "#" and separator == " ")
    return not all(end_columns(cells)) and (cells[0] != "#" or separator == " " or len(cells) < 3)


def is_data(cells: Sequence[str]) -> bool:
    return sum(map(is_endpoint, cells[:50])) >= 2


def has_signs(text: str) -> bool:
    """Then it may be statements such as a < b, and no table. pandas's <NA> holds no sign."""
    return bool(re.search(SIGN, re.sub(r'"[^"\n]*"|\B<NA>', "", text)) or DECLARATION.search(text))


def is_balanced(cell: str) -> bool:
    """If not, the cell is a piece of something else, cut at a comma."""
    return sum(map(cell.count, "([{")) == sum(map(cell.count, ")]}"))


def filled(cells: list[str]) -> list[str]:
    """Without the empty cells that a spreadsheet leaves at either end."""
    used = [i for i, cell in enumerate(cells) if cell]
    return cells[used[0] : used[-1] + 1]


def padded(row: Row, width: int) -> Row:
    if any(row.cells[width:]):
        advice = "give each column a heading, and quote any cell that holds the separator"
        raise InputError(f"{row.place}: more than {width} cells; {advice}")
    return Row(row.place, (row.cells + [""] * width)[:width], row.lines, row.text)


def aligned(first: Row, rows: Sequence[Row]) -> list[Row] | None:
    """The header and the lines cut into columns, if each cell stands under its heading.

    This is how pandas and R print, and it lets headings and cells hold spaces. Text to the left of
    the first heading is a column of row names.
    """
    header = re.sub(r"^( *)# ", r"\1  ", first.text.rstrip())
    lines = [row.text.rstrip() for row in rows]
    every = (header, *lines)
    width = max(map(len, every))
    # Without padding, cells line up only by chance.
    text = "\n".join(every)
    if "  " not in text or "\t" in text or '"' in text or width * len(every) > 20_000_000:
        return None
    by_position = zip(*(line.ljust(width) for line in every), strict=True)
    used = "".join("x" if "".join(characters).strip() else " " for characters in by_position)
    words = [word.span() for word in re.finditer(r"\S+", header)]
    cuts = [0]
    row_names = re.match(r" *x+( +)", used[: words[0][0]])
    flush_left = all(line[:1].strip() and not _DATE_AND_TIME.match(line) for line in lines)
    if row_names and (flush_left or len(row_names[1]) > 1):
        cuts.append(row_names.start(1))
    for (_, left), (right, _) in pairwise(words):
        if gaps := re.findall(" +", used[left:right]):
            cuts.append(used.index(max(gaps), left))
    cuts.append(width)
    # A word with nothing under it belongs to the heading that is one space away.
    for left, right in pairwise(cuts[:]):
        if not any(line[left:right].strip() for line in lines):
            joins_next = header[right + 1 : right + 2].strip()
            cut = right if joins_next else left
            if cut in cuts[1:-1] and header[cut + 1 : cut + 2].strip():
                cuts.remove(cut)
    for left, right in pairwise(cuts):
        heading, *cells = (re.search(r"\S(?:.*\S)?", line[left:right]) for line in every)
        start, end = heading.span() if heading else (0, width)
        # Each cell lies within its heading, or is flush with one of its edges.
        spans = (cell.span() for cell in cells if cell)
        if not all(start <= a < b <= end or a == start or b == end for a, b in spans):
            return None
    grid = ([line[left:right].strip() for left, right in pairwise(cuts)] for line in every)
    return [row._replace(cells=cells) for row, cells in zip((first, *rows), grid, strict=True)]


def counts_rows(rows: Sequence[Row]) -> bool:
    """Whether the first cells are 0, 1, ... or 1, 2, ..., as pandas and R name rows by default."""
    first = [row.cells[0] for row in rows]
    return len(rows) > 1 and any(first == [str(k + i) for i in range(len(rows))] for k in (0, 1))
