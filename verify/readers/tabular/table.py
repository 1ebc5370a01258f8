"""A table that has been cut into cells, from a text or from JSON."""

import re
import shlex
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from polyhedra.arithmetic import Exact
from polyhedra.errors import InputError
from verify.readers.cells.columns import columns_of, plain, stem_and_unit
from verify.readers.cells.estimates import amount
from verify.readers.given import Input
from verify.readers.source import quote
from verify.readers.tabular.rows import Row

#: Where each column is compared with each other one, a wide table is looked at only this far.
MOST_COMPARED = 50
#: Two columns that could be the endpoints, or one column of brackets twice.
Pair = tuple["Column", "Column"]


class Table(NamedTuple):
    """Each row has one cell for each heading. A heading may be empty."""

    form: str
    headings: list[str]
    rows: list[Row]
    #: The columns of the start and the end, if the format fixes them. They may be the same.
    ends: tuple[int, int] | None = None
    #: The column of the names, if the format fixes it.
    names: int | None = None
    #: It gives the names if no heading does, if it comes before the ends, and if its cells differ.
    first_column: int | None = None
    semicolons: bool = False

    def columns(self) -> list["Column"]:
        return [Column(self, i) for i in range(len(self.headings))]

    def find(self, wanted: str, flag: str) -> int:
        if not (found := columns_of(self.headings, wanted)):
            raise InputError(f"there is no column {quote(wanted)} for {flag}")
        return found[0]

    def ignoring(self, source: Input) -> "Table":
        """With the columns of --ignore-column blank, so that the others keep their numbers."""
        table = self
        for wanted in source.reading.ignore_columns:
            # Of two columns with one heading, the second is meant the second time.
            i = (columns_of(table.headings, wanted) or [self.find(wanted, "--ignore-column")])[0]
            source.ignored.append(str(Column(self, i)))
            table = table.without(i)
        return table

    def without(self, i: int) -> "Table":
        rows = [r._replace(cells=[*r.cells[:i], "", *r.cells[i + 1 :]]) for r in self.rows]
        return self._replace(headings=[*self.headings[:i], "", *self.headings[i + 1 :]], rows=rows)


class Column:
    def __init__(self, table: Table, index: int) -> None:
        self._headings = table.headings
        self.index, self.heading = index, table.headings[index]
        self.plain = plain(self.heading)
        self.stem, self.unit = stem_and_unit(self.heading)
        self.cells = [row.cells[index] for row in table.rows]
        #: The different texts, other than the empty one.
        self.values = list(dict.fromkeys(filter(None, self.cells)))

    def __str__(self) -> str:
        return quote(self.heading) if self.heading else f"column {self.index + 1}"

    @cached_property
    def amounts(self) -> list[Exact | None]:
        return [amount(cell) for cell in self.cells]

    def holds_amounts(self) -> bool:
        return any(amount(cell) is not None for cell in self.values[:3])

    def reference(self) -> str:
        """How to name the column in a setting: by its heading, or else by its number."""
        usable = self.heading.isprintable() and re.fullmatch("[^-].{0,39}", self.heading)
        unique = self._headings.count(self.heading) == 1
        return self.heading if usable and unique else str(self.index + 1)


def flags(**columns: Column) -> str:
    """Such as --start-column From, for `start=`."""
    return " ".join(f"--{role}-column {shlex.quote(c.reference())}" for role, c in columns.items())


def header_flags(headings: list[str], start: int, end: int) -> str:
    table = Table("", headings, [])
    return flags(start=Column(table, start), end=Column(table, end))


def titles(columns: Sequence[Column], joint: str = " and ") -> str:
    return joint.join(map(str, dict.fromkeys(columns)))
