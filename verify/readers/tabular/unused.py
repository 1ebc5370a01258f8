"""The columns that a table's reading does not use. None is ignored silently if it may matter."""

import re
from collections import Counter
from collections.abc import Sequence

from polyhedra.errors import InputError
from verify.readers.cells.columns import name_columns, paired_columns, role_of
from verify.readers.cells.dates import DATE, DAY, ZONE
from verify.readers.cells.endpoints import NUMBER, Endpoints, is_endpoint, order_of
from verify.readers.given import MOST_LISTED, Input
from verify.readers.source import quote
from verify.readers.tabular.ends import DAYS, Ends, holds_interval, holds_times, surely_intervals
from verify.readers.tabular.table import Column, Table, flags, titles

CHROMOSOME = re.compile(r"(?i:chr)(?:\d+[LR]?|[XYZWM]|MT|[IVX]+|Un)(?:_\w+)?|N[CTW]_\d+\.\d+")
_SEQUENCE = re.compile(r"chr|chrom|chromosome(?:name)?|seq(?:id|names?)|contig")
_ZONE = re.compile(r"(?:start|end)?(?:tz|tzid|timezone|utcoffset)")
_ZONE_NAME = re.compile(
    r"(?:UTC|GMT).*|[ECMP][SD]T|CES?T|[BIJ]ST|[+-]\d\d:\d\d"
    r"|(?:Africa|America|Asia|Australia|Europe|Pacific)/.+"
)
_UNIT = re.compile(r"[kcmµn]?[msg]|sec|min|h|hr|d|(?:second|minute|hour|day|week|month|year)s?")
_HALVES = ({"am", "pm"}, {"bc", "ad"}, {"bce", "ce"})
_OPEN_ENDS = re.compile(r"[(\]].*[])]|\[.*[)[]|half.open|(?:left|right).open")
_OPENNESS = re.compile(r"(open|exclusive)|closed|inclusive|bounds|inclu[ds]e")
#: A ticket or a shop is open or closed too.
_STATUS = re.compile(r"(?:is)?(?:open|closed|included?)")
_DURATION = re.compile(r"duration|length|elapsed|work|effort|hours|spent|total|dauer")
_TIME = re.compile(r"^$|time|zeit|heure|hor|hour|clock|start|begin|end|finish|^(?:from|to|at)$")
_TRUE, _FALSE = {"true", "yes", "1"}, {"false", "no", "0"}


def check_each(unused: list[Column], endpoints: Endpoints, closed: bool, source: Input) -> None:
    """`closed` says that the intervals were taken as closed for want of any word on it."""
    touching = bool(unused) and _touching(endpoints.values)
    whole_days = endpoints.kind == DATE and all(value % DAY == 0 for value in endpoints.values)
    local_times = not (whole_days or endpoints.kind == NUMBER or ZONE in endpoints.kind)
    zones = [
        c for c in unused if _ZONE.fullmatch(c.plain) or all(map(_ZONE_NAME.fullmatch, c.values))
    ]
    for column in unused:
        heading, cells, likely = column.plain, {cell.casefold() for cell in column.values}, True
        if holds_sequences(column):
            if len(column.values) > 1:
                axes = " and ".join(map(quote, column.values[:2])) + ", which share no axis"
                raise InputError(f"the intervals lie on {axes}; give one chromosome at a time")
            doubt = touching and closed and "may mean BED, which is half-open"
        elif column in zones:
            several = len({zone for each in zones for zone in each.values}) > 1
            doubt = several and local_times and "holds several time zones"
        elif cells in _HALVES or ("unit" in heading and all(map(_UNIT.fullmatch, cells))):
            doubt = len(cells) > 1 and not whole_days and "may change the scale"
        elif heading.startswith("allday"):
            doubt = not whole_days and bool(cells & _TRUE) and "overrides some times"
        elif _says_open(heading, cells):
            doubt = touching and closed and "may say that touching ends are open"
            likely = not (_STATUS.fullmatch(heading) and cells <= _TRUE | _FALSE)
        else:
            times = whole_days and touching and holds_times(column) and len(cells) > 1
            doubt = times and not _DURATION.search(heading) and "holds times of day"
            likely = bool(_TIME.search(heading))
        if doubt:
            rival = "--half-open" if "open" in doubt else ""
            source.doubt(f"{column} {doubt}", flags(ignore=column), rival, refuse=likely)


def _touching(values: Sequence[object]) -> bool:
    """Whether an interval starts where another one ends, so that open ends would matter."""
    ending, intervals = Counter(values[1::2]), zip(values[::2], values[1::2], strict=True)
    return any(ending[left] > (left == right) for left, right in intervals)


def _says_open(heading: str, cells: set[str]) -> bool:
    if (word := _OPENNESS.search(heading)) and cells <= _TRUE | _FALSE:
        return bool(cells & (_TRUE if word[1] else _FALSE))
    open_ends = filter(_OPEN_ENDS.fullmatch, cells)
    return any(len(cell) == 2 or cell[0].isalpha() or holds_interval(cell) for cell in open_ends)


def holds_sequences(column: Column) -> bool:
    by_cells = not name_columns([column.heading]) and all(map(CHROMOSOME.fullmatch, column.values))
    return by_cells or bool(_SEQUENCE.fullmatch(column.plain))


def check_coarser(others: list[Column], start: Column, endpoints: Endpoints, source: Input) -> None:
    """From 9 to 12 may be hours of a Date, or months of a Year. A low and a high are not."""
    pattern, likely, coarser = source.reading.date_format, True, set()
    if pattern is not None:
        coarser |= set() if re.search("%[YyG]", pattern) else {"year"}
        coarser |= set() if re.search("%[YyGmbBj]", pattern) else {"month", "week"}
        coarser |= set() if re.search("%[YyGmbBjdaAuw]", pattern) else DAYS
    elif start.stem in ("start", "starts", "from") and endpoints.kind == NUMBER:
        short = start.unit in ("month", "week", "day", "hour")
        coarser = {"month", *DAYS} | ({"year", "week"} if short else set())
        # Days of a month, hours, or times such as 1430.
        likely = short or all(0 <= v <= 2400 and v % 100 < 60 for v in endpoints.values)
    for column in others:
        if column.plain in coarser and len(column.values) > 1:
            cause = f"the endpoints may count from the start of each row's {column}"
            rival = flags(date=column) if column.plain in DAYS else ""
            source.doubt(cause, flags(ignore=column), rival, refuse=likely)


def check_second_pairs(table: Table, unused: list[Column], ends: Ends, source: Input) -> None:
    """Plain headings win over qualified ones, but a minimum and a maximum may be statistics."""
    reading, start, end = source.reading, ends.start[-1], ends.end[-1]
    at = {column.index: column for column in unused}
    pairs = [(at[i], at[k]) for i, k in paired_columns(table.headings) if i in at and k in at]
    pairs += [(c, c) for c in unused if all(map(holds_interval, c.cells)) and surely_intervals(c)]
    for low, high in pairs:
        cells = Ends([low], [high]).cells(table)
        readable = all(is_endpoint(cell.text) for cell in cells)
        if readable and order_of(cells, reading) != order_of(ends.cells(table), reading):
            wins = role_of(start.heading) and (start.plain != "min" or "min" in low.plain)
            choices = (flags(start=a, end=b) for a, b in [(start, end), *pairs][:MOST_LISTED])
            cause = f"{titles([low, high])} could be the endpoints too"
            source.doubt(cause, *choices, refuse=not wins)
