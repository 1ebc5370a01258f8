"""A table that has been cut into cells, from a text or from JSON."""

import shlex
from collections.abc import Sequence
from typing import NamedTuple

from polyhedra.errors import InputError
from verify.readers.cells.columns import column_of
from verify.readers.source import quote
from verify.readers.tabular.rows import Row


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
    half_open: bool = False
    semicolons: bool = False
    ignored: Sequence[str] = ()

    def column(self, i: int) -> list[str]:
        return [row.cells[i] for row in self.rows]

    def values(self, i: int) -> list[str]:
        """The different texts of a column, other than the empty one."""
        return list(dict.fromkeys(filter(None, self.column(i))))

    def title(self, i: int) -> str:
        return quote(self.headings[i]) if self.headings[i] else f"column {i + 1}"

    def argument(self, i: int) -> str:
        """How to name the column on a command line."""
        heading = self.headings[i]
        usable = heading.isprintable() and len(heading) <= 40 and heading[:1] not in ("", "-")
        unique = self.headings.count(heading) == 1
        return shlex.quote(heading) if usable and unique else str(i + 1)

    def find(self, wanted: str, flag: str) -> int:
        if (found := column_of(self.headings, wanted)) is None:
            raise InputError(f"there is no column {quote(wanted)} for {flag}")
        return found

    def ignoring(self, wanted: Sequence[str]) -> "Table":
        """With these columns blank, so that the others keep their numbers."""
        columns = [self.find(each, "--ignore-column") for each in wanted]

        def blanked(cells: list[str]) -> list[str]:
            return ["" if i in columns else cell for i, cell in enumerate(cells)]

        rows = [row._replace(cells=blanked(row.cells)) for row in self.rows]
        ignored = [*self.ignored, *map(self.title, columns)]
        return self._replace(headings=blanked(self.headings), rows=rows, ignored=ignored)
