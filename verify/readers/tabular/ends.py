"""Which columns of a table make up the start and the end."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from polyhedra.errors import InputError
from verify.readers.cells.columns import (
    Role,
    candidates,
    paired_columns,
    plain,
    stem_and_unit,
    words_of,
)
from verify.readers.cells.dates import DATE, MONTH, WEEKDAY
from verify.readers.cells.endpoints import NUMBER, Cell, is_clock, is_endpoint, kind_of
from verify.readers.options import Reading
from verify.readers.tabular.rows import Row
from verify.readers.tabular.table import Table

_END = r"\s*([^][(),;\s](?:[^][(),;\n]{0,60}[^][(),;\s])?)\s*"
#: An interval in one cell: its two brackets and its two ends.
INTERVAL = re.compile(rf"([][(]){_END}[,;]{_END}([][)])")
#: A day may be exported with this time, which then yields to the time beside it.
_MIDNIGHT = re.compile(r"[ T]0?0:00(?::00(?:\.0+)?)?$")
NO_COLUMNS = "no start and end found; name them with --start-column and --end-column"
_DAYS = {"date", "day", "weekday", "dayofweek", "datum", "wochentag", "jour", "fecha", "día"}
_INTERVALS = ("interval", "range", "bin", "ci", "period", "span", "window", "time", "bound")
#: Day 2, 3/4, 3.4., 20240301, and weekdays as timetables shorten them: MWF, Tu, Di.
_DAY_SPELLINGS = re.compile(
    r"(?i:day) \d+|\d\d?/\d\d?|\d\d?\.\d\d?\.|(?:19|20)\d\d[01]\d[0-3]\d"
    r"|(?=..)M?(?:Tu?)?W?(?:Th|R)?F?|Mo|We|Fr|Sa|S[ou]|D[io]|Mi"
)
_SHORT_UNITS = ("month", "week", "day", "hour")
_CALENDAR = {"dates", "when", "week", "month", "year", *_DAYS}


class Ends(NamedTuple):
    """The cells of these columns, joined, are the endpoints: a value, or a day and a time."""

    start: tuple[int, ...]
    end: tuple[int, ...]


def holds_interval(cell: str) -> bool:
    match = INTERVAL.fullmatch(cell)
    return bool(match and is_endpoint(match[2]) and is_endpoint(match[3]))


def surely_intervals(table: Table, column: int) -> bool:
    """(1, 2) and [1, 2] may be an edge or a position, unless the heading says otherwise."""
    words = words_of(table.headings[column])
    return (
        not words
        or any(word.removesuffix("s") in _INTERVALS for word in words)
        or any(cell[0] + cell[-1] not in ("()", "[]") for cell in table.values(column))
    )


def end_cells(row: Row, ends: Ends) -> list[Cell]:
    if ends.start == ends.end and (match := INTERVAL.fullmatch(row.cells[ends.start[0]])):
        return [Cell(row.place, match[2]), Cell(row.place, match[3])]
    return [
        Cell(row.place, " ".join([*(_MIDNIGHT.sub("", row.cells[i]) for i in day), row.cells[k]]))
        for *day, k in ends
    ]


def find_ends(table: Table, reading: Reading) -> Ends:
    start, end = table.ends or _by_headings(table, reading)
    if start == end:
        return Ends((start,), (end,))
    ends = Ends(_with_own_day(table, start, end), _with_own_day(table, end, start))
    dayless = [len(columns) == 1 and _all_clocks(table, columns[0]) for columns in ends]
    if reading.date_column is not None:
        day: tuple[int, ...] = (table.find(reading.date_column, "--date-column"),)
    elif any(dayless):
        # Beside an end that has its day, even a column with one date throughout is needed.
        day = _shared_day(table, (*ends.start, *ends.end), varying=all(dayless))
        day = day or ends.start[:-1]
    else:
        _require_no_coarser_column(table, ends, reading.date_format)
        return ends
    return Ends(*(own if len(own) > 1 else (*day, *own) for own in ends))


def _by_headings(table: Table, reading: Reading) -> tuple[int, int]:
    starts = candidates(table.headings, "start", reading.start_column)
    ends = candidates(table.headings, "end", reading.end_column)
    if starts and ends:
        return _only(table, "start", starts), _only(table, "end", ends)
    first = table.rows[0].cells
    if not reading.start_column and not reading.end_column:
        for start, end in paired_columns(table.headings):
            if is_endpoint(first[start]) and is_endpoint(first[end]):
                return start, end
        if found := [i for i, cell in enumerate(first) if holds_interval(cell)]:
            if len(found) > 1:
                choices = " or ".join(
                    f"--start-column {table.argument(i)} --end-column {table.argument(i)}"
                    for i in found[:2]
                )
                raise InputError(f"several columns hold intervals; give {choices}")
            if reading.format == "auto" and not surely_intervals(table, found[0]):
                title = table.title(found[0])
                raise InputError(f"{title} holds pairs; for intervals, give --from intervals")
            return found[0], found[0]
    raise InputError(NO_COLUMNS)


def _only(table: Table, role: Role, found: Sequence[int]) -> int:
    """A date and a time of the same name count as one, and an empty column as none."""
    found = [i for i in found if table.values(i)] or found[:1]
    if len(found) == 1 or (len(found) == 2 and len(_with_own_day(table, found[0], -1)) == 2):
        return found[0]
    both = " or ".join(table.title(i) for i in found[:2])
    raise InputError(f"the {role} could be {both}; choose with --{role}-column")


def _all_clocks(table: Table, column: int) -> bool:
    values = table.values(column)
    return bool(values) and is_clock(values[0])


def _is_dated(table: Table, column: int) -> bool:
    kinds = map(kind_of, table.values(column)[:1])
    return any(kind not in (None, NUMBER) for kind in kinds) and not _all_clocks(table, column)


def _with_own_day(table: Table, column: int, other_end: int) -> tuple[int, ...]:
    """'Start date' and 'Start time' belong together, whichever of them was named."""
    stem = stem_and_unit(table.headings[column])[0]
    units = {
        i: stem_and_unit(heading)[1]
        for i, heading in enumerate(table.headings)
        if i == column
        or (stem and i != other_end and stem_and_unit(heading)[0] == stem and table.values(i))
    }
    has_time = any(":" in _MIDNIGHT.sub("", value) for value in table.values(column))
    if len(units) == 1 or (has_time and _is_dated(table, column)):
        return (column,)
    times = [
        i
        for i, unit in units.items()
        if _all_clocks(table, i) or (unit in ("time", "hour") and not _is_dated(table, i))
    ]
    days = [i for i in units if i not in times and (units[i] in ("", "date", "day"))]
    days = [i for i in days if _is_dated(table, i)] or days
    finer = "minute" in units.values()
    if (
        len(times) == len(days) == 1
        and not finer
        and (len(units) == 2 or _is_dated(table, days[0]))
    ):
        return days[0], times[0]
    whole = not times and (_is_dated(table, column) or set(units.values()) <= {"", "date", "day"})
    if not whole:
        parts = " and ".join(map(table.title, units))
        raise InputError(f"one endpoint is split over {parts}; join them in one column")
    return (column,)


def _days_beside(table: Table, used: Sequence[int], *, varying: bool) -> list[int]:
    """Columns that may put the rows on different days."""
    found = []
    for i, heading in enumerate(table.headings):
        values = table.values(i)
        if i in used or len(values) <= varying or plain(heading).startswith("allday"):
            continue
        if _CALENDAR.intersection(words_of(heading)) or all(map(_looks_like_a_day, values[:20])):
            found.append(i)
    return found


def _looks_like_a_day(text: str) -> bool:
    words = words_of(text) or [""]
    if words[0] in WEEKDAY or (MONTH.keys() & words and any(map(str.isdigit, words))):
        return True
    if _DAY_SPELLINGS.fullmatch(text):
        return True
    return kind_of(text) not in (None, NUMBER) and not is_clock(text)


def _shared_day(table: Table, used: Sequence[int], *, varying: bool) -> tuple[int, ...]:
    """The column that says on which day the times of a row lie, unless there is none."""
    found = _days_beside(table, used, varying=varying)
    # A full date makes a weekday or a week needless.
    found = [i for i in found if kind_of(table.values(i)[0]) == DATE] or found
    if len(found) > 1:
        titles = " and ".join(map(table.title, found[:3]))
        raise InputError(
            f"the day of the times may be in {titles}; put each endpoint in one column, or, if "
            "one column holds the day of both, name it with --date-column"
        )
    if found and plain(table.headings[found[0]]) not in _DAYS:
        raise _day_or_not(table, found[0])
    return tuple(found)


def _require_no_coarser_column(table: Table, ends: Ends, pattern: str | None) -> None:
    """From 9 to 12 may be hours of a Date, or months of a Year. A low and a high are not."""
    stem, unit = stem_and_unit(table.headings[ends.start[0]])
    if pattern is not None:
        coarser = set() if re.search("%[YyG]", pattern) else {"year"}
        coarser |= set() if re.search("%[YyGmbBj]", pattern) else {"month", "week"}
        coarser |= set() if re.search("%[YyGmbBjdaAuw]", pattern) else _DAYS
    elif (
        stem in ("start", "starts", "from")
        and kind_of(table.rows[0].cells[ends.start[0]]) == NUMBER
    ):
        coarser = {"month", *_DAYS} | ({"year", "week"} if unit in _SHORT_UNITS else set())
    else:
        return
    for i in _days_beside(table, (*ends.start, *ends.end), varying=True):
        heading = plain(table.headings[i])
        if heading in coarser & _DAYS:
            raise _day_or_not(table, i)
        if heading in coarser:
            raise InputError(
                f"the endpoints may count from the start of each row's {table.title(i)}; write "
                f"whole dates if they do, else give --ignore-column {table.argument(i)}"
            )


def _day_or_not(table: Table, column: int) -> InputError:
    name = table.argument(column)
    return InputError(
        f"{table.title(column)} may hold the day on which the endpoints lie; "
        f"give --date-column {name} if it does, else --ignore-column {name}"
    )
