"""The columns that a table's reading does not use. None may be ignored if it bears on the order."""

import re
from collections.abc import Collection, Sequence
from contextlib import suppress
from functools import cache

from polyhedra.errors import InputError
from verify.readers.cells.columns import name_columns, paired_columns, plain
from verify.readers.cells.dates import DATE, DAY, ZONE
from verify.readers.cells.endpoints import (
    NUMBER,
    Endpoints,
    is_clock,
    is_endpoint,
    order_of_values,
    read_endpoints,
)
from verify.readers.options import Reading
from verify.readers.tabular.ends import Ends, end_cells, holds_interval, surely_intervals
from verify.readers.tabular.table import Table

CHROMOSOME = re.compile(r"(?i:chr)(?:\d+[LR]?|[XYZWM]|MT|[IVX]+|Un)(?:_\w+)?|N[CTW]_\d+\.\d+")
_SEQUENCE = re.compile(r"chr|chrom|chromosome(?:name)?|seq(?:id|names?)|contig|scaffold")
_ZONE = re.compile(r"(?:start|end)?(?:tz|tzid|timezone|utcoffset)")
_ZONE_NAME = re.compile(
    r"(?:UTC|GMT).*|[ECMP][SD]T|CES?T|[BIJ]ST|[+-]\d\d:\d\d"
    r"|(?:Africa|America|Asia|Australia|Europe|Pacific)/.+"
)
_UNIT_NAME = re.compile(
    r"[kcmµn]?[msg]|sec|min|h|hr|d|(?:second|minute|hour|day|week|month|year)s?"
)
_HALVES = ({"am", "pm"}, {"bc", "ad"}, {"bce", "ce"})
_OPEN_ENDS = re.compile(r"[(\]].*[])]|\[.*[)[]|half.open|(?:left|right).open")
_OPENNESS = re.compile(r".*(?:closed|open|inclusive|exclusive|bounds|inclu[ds]e).*")
_DURATION = re.compile(r".*(?:duration|length|elapsed|work|effort|hours|spent|total|dauer).*")
_TRUE = ("true", "yes", "1")


def require_no_bearing(
    table: Table,
    unused: Collection[int],
    ends: Ends,
    endpoints: Endpoints,
    reading: Reading,
    *,
    openness_known: bool,
) -> None:
    values = endpoints.values
    touching = bool(unused) and _touching(values)
    whole_days = endpoints.kind == DATE and all(value % DAY == 0 for value in values)
    zones = [i for i in unused if _holds_zones(table, i)]
    local_times = not (whole_days or endpoints.kind == NUMBER or ZONE in endpoints.kind)
    for i in unused:
        heading, cells = plain(table.headings[i]), table.values(i)
        lowered = {cell.casefold() for cell in cells}
        if holds_sequences(table, i):
            _require_one_sequence(cells)
            doubt = touching and not openness_known and "may mean BED, which is half-open"
        elif i in zones:
            several = len({zone for k in zones for zone in table.values(k)}) > 1
            doubt = several and local_times and "holds several time zones"
        elif lowered in _HALVES or ("unit" in heading and all(map(_UNIT_NAME.fullmatch, lowered))):
            doubt = len(cells) > 1 and not whole_days and "may change the scale"
        elif heading.startswith("allday"):
            doubt = not whole_days and any(c in _TRUE for c in lowered) and "overrides some times"
        elif _says_open(heading, lowered):
            doubt = touching and not openness_known and "may say that touching ends are open"
        else:
            times = whole_days and touching and is_clock(cells[0]) and len(cells) > 1
            doubt = times and not _DURATION.fullmatch(heading) and "holds times of day"
        if doubt:
            half_open = "give --half-open if so, else " if "open" in doubt else ""
            raise InputError(
                f"{table.title(i)} {doubt}; {half_open or 'mend the endpoints, or give '}"
                f"--ignore-column {table.argument(i)}"
            )
    if not (reading.start_column or reading.end_column) and ends.start != ends.end:
        _require_no_second_pair(table, unused, ends, endpoints, reading)


def _touching(values: Sequence[object]) -> bool:
    """Whether an interval starts where another one ends, so that open ends would matter."""
    intervals = list(zip(values[::2], values[1::2], strict=True))
    ending: dict[object, list[int]] = {}
    for x, (_, right) in enumerate(intervals):
        ending.setdefault(right, []).append(x)
    return any(ending.get(left, [x]) != [x] for x, (left, _) in enumerate(intervals))


def _holds_zones(table: Table, column: int) -> bool:
    by_heading = _ZONE.fullmatch(plain(table.headings[column]))
    return bool(by_heading) or all(map(_ZONE_NAME.fullmatch, table.values(column)))


def _says_open(heading: str, cells: set[str]) -> bool:
    if _OPENNESS.fullmatch(heading) and cells <= {*_TRUE, "false", "no", "0"}:
        return True
    return any(
        _OPEN_ENDS.fullmatch(c) and (len(c) == 2 or c[0].isalpha() or holds_interval(c))
        for c in cells
    )


def holds_sequences(table: Table, column: int) -> bool:
    if _SEQUENCE.fullmatch(plain(table.headings[column])):
        return True
    is_name = column in name_columns(table.headings)
    return not is_name and all(map(CHROMOSOME.fullmatch, table.values(column)))


def _require_one_sequence(names: Sequence[str]) -> None:
    if len(names) > 1:
        raise InputError(
            f"the intervals lie on {names[0][:40]!r} and {names[1][:40]!r}, which share no axis; "
            "give one chromosome at a time"
        )


def _require_no_second_pair(
    table: Table, unused: Collection[int], ends: Ends, endpoints: Endpoints, reading: Reading
) -> None:
    """Another pair of columns that could be the endpoints may stay only if it agrees."""
    order = cache(lambda: order_of_values(endpoints.values, reading.half_open))
    in_one_cell = [
        (i, i)
        for i in unused
        if all(map(holds_interval, table.column(i))) and surely_intervals(table, i)
    ]
    for pair in paired_columns(table.headings) + in_one_cell:
        if not set(pair) <= set(unused):
            continue
        cells = [cell for row in table.rows for cell in end_cells(row, Ends(*zip(pair)))]
        if not all(is_endpoint(cell.text) for cell in cells):
            continue
        with suppress(InputError):
            values = read_endpoints(cells, reading, table.semicolons).values
            if order_of_values(values, reading.half_open) == order():
                continue
        choices = (
            f"--start-column {table.argument(start)} --end-column {table.argument(end)}"
            for start, end in ((ends.start[-1], ends.end[-1]), pair)
        )
        raise InputError(
            f"two pairs of columns could be the endpoints; give {' or '.join(choices)}"
        )
