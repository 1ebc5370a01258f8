"""From a table to the order of its intervals, with an account of every column."""

import re
from itertools import pairwise
from operator import lt

from polyhedra.arithmetic import Exact
from polyhedra.errors import InputError
from polyhedra.orders.interval_order import IntervalOrder
from verify.readers.cells.columns import name_columns, words_of
from verify.readers.cells.endpoints import MISSING, check_numbers, is_endpoint, read_endpoints
from verify.readers.given import BARE_PAIRS, Given, Input, Unsettled
from verify.readers.source import quote
from verify.readers.tabular import unused
from verify.readers.tabular.ends import INTERVAL, find_ends
from verify.readers.tabular.offsets import without_offsets
from verify.readers.tabular.table import Column, Table, flags, titles

#: What `show --to csv` writes. There a ' in front keeps a name from a spreadsheet's formulas.
OWN_HEADINGS = ["element", "left", "right"]
_TOTALS = ("total", "total:", "totals", "grand total", "sum", "summe", "gesamt")
_DECIMAL = re.compile(r"-?\d*[.,]\d+")
#: The brackets that pandas's words stand for, and our words for them.
_CLOSED = {"both": "[]", "left": "[)", "right": "(]", "neither": "()"}
_KINDS = {"[]": "closed", "[)": "half-open", "(]": "half-open, at the left", "()": "open"}


def read_intervals(table: Table, source: Input) -> Given:
    source.require("intervals", "bed")
    if not table.rows:
        raise InputError("the table has no rows")
    source.limit(len(table.rows))
    return _Intervals(*without_offsets(table.ignoring(source), source)).given()


class _Intervals:
    """A table, and the part that each of its columns plays."""

    def __init__(self, table: Table, source: Input) -> None:
        self.table, self.source, self.reading = table, source, source.reading
        self.columns = table.columns()
        self.ends = find_ends(table, self.columns, source)
        self.start, self.end = self.ends.start[-1], self.ends.end[-1]
        self.others = [c for c in self.columns if c not in self.ends.start + self.ends.end]
        self.name = self._name_column()
        self.in_text = table.rows[0].lines[0] > 0

    def given(self) -> Given:
        table, source, start, end = self.table, self.source, self.start, self.end
        said = self.reading.format != "auto" or self.reading.half_open or self.reading.descending
        if not said and (start.plain, end.plain) == ("from", "to"):
            self._check_for_edges()
        if table.names is not None and not any(table.headings):
            self._check_bare_triples(self.columns[table.names])
        if self.in_text:
            self._require_one_table()
        cells = self.ends.cells(table)
        read = read_endpoints(cells, self.reading, table.semicolons)
        check_numbers(cells, read, source, dated="date" in start.plain)
        brackets, closed_column = self._brackets()
        kinds = {_KINDS[each] for each in brackets}

        rest = [c for c in self.others if c.values and c not in (self.name, closed_column)]
        source.ignored[:0] = map(str, rest)
        unused.check_each(rest, read, not closed_column and kinds == {"closed"}, source)
        if start is not end and len(self.ends.start) == 1:
            unused.check_coarser(self.others, start, read, source)
        if start is not end and not (self.reading.start_column or self.reading.end_column):
            unused.check_second_pairs(table, rest, self.ends, source)

        # The same order in whole numbers: each value has room for an open end on either side.
        rank = {value: 3 * i for i, value in enumerate(sorted(set(read.values)))}
        intervals = []
        for x, pair in enumerate(brackets):
            left, right = rank[read.values[2 * x]], rank[read.values[2 * x + 1]]
            (place, first), (_, second) = cells[2 * x : 2 * x + 2]
            if left > right:
                fault = f"{quote(first)} is after {quote(second)}"
                raise self._reversed(f"{place}: reversed endpoints, {fault}", read.values)
            if left == right and pair != "[]":
                raise InputError(f"{place}: a half-open interval with equal ends is empty")
            intervals.append((left + (pair[0] == "("), right - (pair[1] == ")")))
        order = IntervalOrder(intervals, self._labels(self.name) if self.name else None)
        kind = kinds.pop() if len(kinds) == 1 else "each end open or closed as written"
        return Given(order, f"{table.form}; {self._parts()}; {read.description}; {kind}")

    def _reversed(self, cause: str, values: list[Exact]) -> InputError:
        """To swap the columns of ages would give the dual order, so that is never advised."""
        if self.reading.descending or any(map(lt, values[::2], values[1::2])):
            return InputError(cause + " when counting down" * self.reading.descending)
        return Unsettled(f"{cause}; no row counts up, as in a table of ages", "--descending")

    def _parts(self) -> str:
        names = f"names in {self.name}" if self.name else "rows numbered"
        if self.table.ends and not self.in_text:  # lists in JSON have no columns to name
            return f"{names}, intervals as [start, end]"
        start, end = (titles(columns, " + ") for columns in self.ends)
        where = f"intervals in {start}" if start == end else f"from {start} to {end}"
        return f"{names}, {where}"

    def _name_column(self) -> Column | None:
        table, reading, one_cell = self.table, self.reading, self.start is self.end
        if reading.name_column is not None:
            if reading.number_rows:
                raise InputError("give --name-column or --number-rows, not both")
            return self.columns[table.find(reading.name_column, "--name-column")]
        if reading.number_rows:
            return None
        if table.names is not None:
            return self.columns[table.names]
        for i in name_columns(table.headings) if one_cell or not table.ends else []:
            if not (one_cell and i == self.start.index):
                return self.columns[i]
        for first in self.others:
            if table.first_column == first.index < min(self.start.index, self.end.index):
                distinct = len(first.values) == len(table.rows)
                return first if distinct and not unused.holds_sequences(first) else None
        return None

    def _check_for_edges(self) -> None:
        """Under from and to, with no names, the cells may be the nodes of an edge list."""
        cells, headings = self.start.cells + self.end.cells, [c.plain for c in self.columns]
        if not any(map(is_endpoint, cells)):
            raise Unsettled("the rows may be relations", "--from relations")
        # An edge may have an id or a label too, but they come after its ends.
        named = self.name and self.name.plain not in ("", "id", "label")
        if not named and not any(headings[: self.start.index]) and all(map(str.isdigit, cells)):
            # Edges with no node in common would hardly be a poset.
            apart = len(set(cells)) == len(cells) > 2 and "weight" not in headings
            if not apart or (self.in_text and not self.others):
                raise Unsettled(*BARE_PAIRS)
            self.source.doubt("from and to could be the ends of edges", "--from intervals")

    def _check_bare_triples(self, name: Column) -> None:
        """With no header, rows are name, start, end, unless the names look like something else."""
        cause = "three bare columns may be name, start, end, or something else"
        start, end, size = self.start, self.end, len(self.table.rows)
        name_last = flags(start=name, end=start, name=end)
        decimals = [any(map(_DECIMAL.fullmatch, c.values)) for c in (name, start, end)]
        if decimals == [True, True, False]:
            raise Unsettled(cause, name_last, flags(start=start, end=end, name=name))
        one_name = len(name.values) == 1 < size and not self.reading.number_rows
        if self.reading.format == "auto" and (one_name or all(map(is_endpoint, name.cells))):
            square = size == 3 and all(map(str.isdigit, name.cells + start.cells + end.cells))
            rival = "--from bed" if one_name else name_last
            likely = self.in_text or square or len(name.values) < size
            self.source.doubt(cause, "--from intervals", rival, refuse=likely)

    def _require_one_table(self) -> None:
        """A total or a second table may follow the rows."""
        table, last = self.table, self.table.rows[-1]
        for above, row in pairwise(table.rows):
            after_a_gap = row.lines[0] > above.lines[1] + 1
            texts = [row.cells[self.start.index], row.cells[self.end.index]] if after_a_gap else []
            words = not all(map(MISSING.fullmatch, texts)) and not re.search(r"\d", "".join(texts))
            if row.cells == table.headings or (words and not any(map(is_endpoint, row.cells))):
                raise InputError(f"a second table starts at {row.place}; give one table at a time")
        names = (*name_columns(table.headings), table.first_column, table.names)
        totals = any(i is not None and last.cells[i].casefold() in _TOTALS for i in names)
        if totals and len(table.rows) > 1 and table.headings != OWN_HEADINGS:
            raise InputError(f"{last.place}: this looks like a total; delete or rename it")

    def _brackets(self) -> tuple[list[str], Column | None]:
        """For each row, its own or those of its cell under 'closed'; and that column, if used."""
        found, used = ["[]"] * len(self.table.rows), None
        for column in self.others:
            sides = words_of(column.heading)[-1:] in (["closed"], ["inclusive"])
            if sides and _CLOSED.keys() & (words := [cell.casefold() for cell in column.cells]):
                if unknown := set(words) - _CLOSED.keys():
                    raise InputError(f"{quote(min(unknown))} under {column} names no side")
                found, used = [_CLOSED[word] for word in words], column
        if self.start is self.end:
            cells = map(INTERVAL.fullmatch, self.start.cells)
            found = [m[1].replace("]", "(") + m[4].replace("[", ")") if m else "[]" for m in cells]
        bed = self.table.form == "BED" or self.reading.format == "bed"
        if bed or self.reading.half_open or re.search(r"(?i)\bexcl|_excl", self.end.heading):
            found = [pair[0] + ")" for pair in found]
        return found, used

    def _labels(self, column: Column) -> list[str]:
        first_use: dict[str, str] = {}
        guard = "'" if self.table.headings == OWN_HEADINGS else ""
        for cell, row in zip(column.cells, self.table.rows, strict=True):
            name = cell.replace("\n", " ").removeprefix(guard)  # a cell can hold a line break
            if not name or name in first_use:
                twice = f"duplicate name {quote(name)}, also at {first_use.get(name)}"
                advice = "" if self.reading.name_column else "--number-rows"
                raise Unsettled(f"{row.place}: {twice if name else 'the name is missing'}", advice)
            first_use[name] = row.place
        return list(first_use)
