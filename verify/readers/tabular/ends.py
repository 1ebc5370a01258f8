"""Which columns of a table make up the start and the end."""

import re
from typing import NamedTuple

from polyhedra.errors import InputError
from verify.readers.cells.columns import end_columns, paired_columns, words_of
from verify.readers.cells.dates import CLOCK, DATE, MONTH, WEEKDAY
from verify.readers.cells.endpoints import NUMBER, Cell, is_endpoint, is_meant_as_endpoint, kind_of
from verify.readers.given import Input, Unsettled
from verify.readers.tabular.no_ends import no_ends
from verify.readers.tabular.table import Column, Table, flags, titles

_END = r"\s*([^][(),;\s](?:[^][(),;\n]{0,60}[^][(),;\s])?)\s*"
#: An interval in one cell: its two brackets and its two ends.
INTERVAL = re.compile(rf"([][(]){_END}[,;]{_END}([][)])")
#: The same with an end left blank, as in [7, ).
_ONE_SIDED = re.compile(r"[][(](?= *[,;]|.*[,;] *.$)([^,;]{0,62})[,;]([^,;]{0,62})[][)]")
#: A day may be exported with this time, which then yields to the time beside it.
_MIDNIGHT = re.compile(r"[ T]0?0:00(?::00(?:\.0+)?)?$")
_INTERVALS = {"interval", "range", "bin", "ci", "period", "span", "window", "time", "bound"}
DAYS = {"date", "day", "weekday", "dayofweek", "datum", "wochentag", "jour", "fecha", "día"}
_CALENDAR = {"dates", "when", "week", "month", "year", *DAYS}
#: Day 2, 3/4, 3.4., 20240301, and weekdays as timetables shorten them: MWF, Tu, Di.
_DAY_SPELLINGS = re.compile(
    r"(?i:day) \d+|\d\d?/\d\d?|\d\d?\.\d\d?\.|(?:19|20)\d\d[01]\d[0-3]\d"
    r"|(?=..)M?(?:Tu?)?W?(?:Th|R)?F?|Mo|We|Fr|Sa|S[ou]|D[io]|Mi"
)
#: Such a date tells of the record or of a person, and not when the row takes place.
_ON_RECORD = re.compile(
    r"creat|updat|modif|born|birth|^dob$|hire|expir|deadline"
    r"|(?:edit|chang|add|enter|book|register|submitt|request|approv|export|import|join)ed"
)


class Ends(NamedTuple):
    """The cells of these columns, joined, are the endpoints: a value, or a day and a time."""

    start: list[Column]
    end: list[Column]

    def cells(self, table: Table) -> list[Cell]:
        """Start, end, start, end, ..."""
        found = []
        for k, row in enumerate(table.rows):
            for side, (*day, last) in enumerate(self):
                text = last.cells[k]
                if day:
                    date = _MIDNIGHT.sub("", day[0].cells[k])
                    text = date and text and f"{date} {text}"
                elif self.start == self.end and (interval := INTERVAL.fullmatch(text)):
                    text = interval[2 + side]
                elif self.start == self.end and (interval := _ONE_SIDED.fullmatch(text)):
                    text = interval[1 + side].strip()
                found.append(Cell(row.place, text))
        return found


def holds_interval(cell: str) -> bool:
    match = INTERVAL.fullmatch(cell)
    return bool(match and is_endpoint(match[2]) and is_endpoint(match[3]))


def holds_intervals(column: Column) -> bool:
    """The first cells may be those of a baseline, or missing."""
    return any(map(holds_interval, column.values[:3]))


def surely_intervals(column: Column) -> bool:
    """(1, 2) and [1, 2] may be an edge or a position, unless the heading says otherwise."""
    words = {word.removesuffix("s") for word in words_of(column.heading)}
    half_open = any(cell[0] + cell[-1] not in ("()", "[]") for cell in column.values)
    return not words or bool(words & _INTERVALS) or half_open


def holds_times(column: Column) -> bool:
    return bool(column.values) and (kind_of(column.values[0]) or "").startswith(CLOCK)


def _is_dated(text: str) -> bool:
    return not (kind_of(text) or NUMBER).startswith((NUMBER, CLOCK))


def find_ends(table: Table, columns: list[Column], source: Input) -> Ends:
    reading = source.reading
    start, end = (columns[i] for i in table.ends or _by_headings(table, columns, source))
    if start is end:
        return Ends([start], [end])
    if reading.descending and not reading.start_column and "min" in words_of(start.heading):
        start, end = end, start  # an age starts at its maximum
    ends = Ends(_with_own_day(start, columns, end), _with_own_day(end, columns, start))
    dayless = [len(own) == 1 and holds_times(own[0]) for own in ends]
    day = []
    if reading.date_column is not None:
        day = [columns[table.find(reading.date_column, "--date-column")]]
    elif any(dayless):
        # Beside an end that has its day, even a column with one date throughout is needed.
        others = [c for c in columns if c not in ends.start + ends.end]
        day = _shared_day([c for c in others if len(c.values) > all(dayless)], source)
        day = day or ends.start[:-1]
    return Ends(*(own if len(own) > 1 else day + own for own in ends))


def _by_headings(table: Table, columns: list[Column], source: Input) -> tuple[int, int]:
    reading, first = source.reading, table.rows[0].cells
    starts, ends = ([columns[i] for i in each] for each in end_columns(table.headings, reading))
    if starts and ends:
        return _only("start", starts, columns), _only("end", ends, columns)
    whole = [column for column in columns if holds_interval(column.cells[0])]
    whole = whole or [*filter(holds_intervals, columns)]
    pairs = paired_columns(table.headings)
    fit = [pair for pair in pairs if all(is_endpoint(first[i]) for i in pair)]
    if not any(map(holds_interval, first)):  # then the first row may lack its endpoints
        fit += [pair for pair in pairs if any(map(is_meant_as_endpoint, columns[pair[0]].values))]
    if reading.start_column or reading.end_column or not (fit or whole):
        raise no_ends(table, source)
    if fit:
        return fit[0]
    if len(whole) > 1:
        choices = (flags(start=column, end=column) for column in whole[:2])
        raise Unsettled("several columns hold intervals", *choices)
    if reading.format == "auto" and not surely_intervals(whole[0]):
        raise Unsettled(f"{whole[0]} holds pairs of some kind", "--from intervals")
    return whole[0].index, whole[0].index


def _only(role: str, found: list[Column], columns: list[Column]) -> int:
    """A date and a time of the same name count as one, and an empty column as none."""
    found = [column for column in found if column.values] or found[:1]
    if len(found) == 1 or len(found) == len(_with_own_day(found[0], columns, None)) == 2:
        return found[0].index
    choices = (flags(**{role: column}) for column in found[:2])
    raise Unsettled(f"the {role} could be {titles(found[:2], ' or ')}", *choices)


def _with_own_day(column: Column, columns: list[Column], other_end: Column | None) -> list[Column]:
    """'Start date' and 'Start time' belong together, whichever of them was named."""
    kin = [c for c in columns if c.stem and c.stem == column.stem and c is not other_end]
    parts = [c for c in kin if c.values or c is column]
    dated = [c for c in parts if any(map(_is_dated, c.values[:1]))]
    has_time = any(":" in _MIDNIGHT.sub("", value) for value in column.values)
    if len(parts) <= 1 or (has_time and column in dated):
        return [column]
    times = [c for c in parts if holds_times(c) or (c.unit in ("time", "hour") and c not in dated)]
    days = [c for c in parts if c not in times and c.unit in ("", "date", "day")]
    if not times and (column in dated or days == parts):
        return [column]
    days = [c for c in days if c in dated] or days
    complete = all(c.unit != "minute" for c in parts) and (len(parts) == 2 or {*days} <= {*dated})
    if len(times) == len(days) == 1 and complete:
        return days + times
    raise InputError(f"one endpoint is split over {titles(parts)}; join them in one column")


def _looks_like_a_day(text: str) -> bool:
    words = words_of(text) or [""]
    named = words[0] in WEEKDAY or (MONTH.keys() & words and any(map(str.isdigit, words)))
    return bool(named or _DAY_SPELLINGS.fullmatch(text)) or _is_dated(text)


def _shared_day(others: list[Column], source: Input) -> list[Column]:
    """The column that says on which day the times of a row lie, unless there is none."""
    headed = [c for c in others if _CALENDAR & {*words_of(c.heading)} and "allday" not in c.plain]
    days = [c for c in others if c in headed or all(map(_looks_like_a_day, c.values[:20]))]
    found = [c for c in days if not _ON_RECORD.search(c.plain)]
    # A full date makes a weekday or a week needless.
    dates = [c for c in found if kind_of(c.values[0]) == DATE]
    likeliest = dates or found
    if len(likeliest) == 1 and likeliest[0].plain in DAYS:
        return likeliest
    if days:
        cause = f"{titles((likeliest or days)[:3])} may hold the day on which the times lie"
        rivals = (flags(date=c) for c in (dates if len(found) > 1 else found))
        confirm = " ".join(flags(ignore=c) for c in found or days)
        source.doubt(cause, confirm, *rivals, refuse=bool(found))
    return []
