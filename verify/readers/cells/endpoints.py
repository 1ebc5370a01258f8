"""From cells of text to points on a line. All endpoints of a table are read by one convention."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date
from functools import partial
from math import gcd
from typing import NamedTuple, get_args

from polyhedra.arithmetic import Exact
from polyhedra.errors import InputError
from polyhedra.orders.interval_order import IntervalOrder
from verify.readers.cells.dates import DATE, DAY, NoSuchDay, Point, formatted, moment
from verify.readers.cells.numbers import MOST_DIGITS, MOST_EXPONENT, number
from verify.readers.given import Input, Unsettled
from verify.readers.options import DateOrder, Reading
from verify.readers.source import quote

NUMBER = "a number"
Convention = Callable[[str], Point | None]

#: Beyond every number that can be read.
_INFINITY = 10 ** (MOST_DIGITS + MOST_EXPONENT + 1)
#: How R, pandas, SQL, SAS, spreadsheets and people write that there is no value.
MISSING = re.compile(
    r"(?i)|[-–—?._]+|[#<]?n[/.]?a[.>]?|na[nt]|null|none|nil|\\N|n\.?d\.?|tb[acd]|missing|unknown"
)
#: How people write that an interval goes on, or that its end was not seen.
_UNBOUNDED = re.compile(
    r"(?i)present|now|today|current|ongoing|open(?:.?ended)?|never|forever|unbounded|unlimited"
    r"|(?:(?:left|right).?)?cens(?:ored|\.)?|still .*|not .*|no (?:end|limit)|n\.?[er]\.?|NA_\w+"
    r"|[-+]?(?:oo|\\infty|infinite|\.inf)|[*+…]|[<>≤≥]=? ?-?[\d.,]+|[\d.,]+\+|#[A-Z]+[!?]"
)
_ERA = re.compile(r"(?i).*\d ?(?:b\.?c\.?e?|a\.?d|c\.?e)\.?|a\.?d\.? ?\d+")
_YEAR = r"(?:1[5-9]|20)\d\d"
_MONTH_OR_YEAR = re.compile(rf"(?:\d\d?/)?{_YEAR}|{_YEAR}/\d\d?")
_NO_USUAL_NUMBER = re.compile(rf"(?m)(?<![\d.])0\d(?!\.\d$)|/1$|^\d\d?\.{_YEAR}$")
_IN_ANY_ORDER = re.compile(r"(?<![\d:])\d\d?([-/.])\d\d?\1\d\d")
#: Spellings that are never guessed. Those that fit a column are offered for --date-format.
_LIKE_NUMBERS = ("%d/%m", "%m/%d", "%m/%y", "%m/%Y", "%d.%m", "%m.%Y", "%d%m%Y", "%m%d%Y")
_UNCERTAIN = (
    *_LIKE_NUMBERS,
    *("%d.%m.", "%d %b", "%d %B", "%b %d", "%B %d", "%d-%b", "%b-%y", "%b", "%B", "%a", "%A"),
    *("%Y%m%d", "%Y%m%dT%H%M%S", "%Y%m%dT%H%M%SZ", "%G-W%V"),
    *("%Y-%m-%d %H", "%Y-%m-%d %H%M", "%Y-%m-%d %H.%M", "%j %H"),
)
_FLAG = "--date-format '{}'".format
_FIRST = {"--dates dmy": "day", "--dates mdy": "month", "--dates ymd": "year"}


class Cell(NamedTuple):
    place: str
    text: str

    def __str__(self) -> str:
        return f"{self.place}: {quote(self.text)}"


class Endpoints(NamedTuple):
    #: They rise along the line, so with --descending they are the cells' negatives.
    values: list[Exact]
    kind: str
    #: For the account, such as "each endpoint is a date, day first".
    description: str


def _number(text: str, mark: str) -> Point | None:
    if infinite := re.fullmatch(r"(?i)([-−]?)\+?(?:inf|infinity|∞)", text):
        return Point(NUMBER, -_INFINITY if infinite[1] else _INFINITY)
    value = number(text, mark)
    return None if value is None else Point(NUMBER, value)


#: By the flag that chooses each.
_CONVENTIONS: dict[str, Convention] = {
    "--decimal point": partial(_number, mark="."),
    "--decimal comma": partial(_number, mark=","),
    **{f"--dates {order}": partial(moment, order=order) for order in get_args(DateOrder)},
}


def kind_of(text: str) -> str | None:
    """What the cell holds by any convention, if it is spelled as an endpoint."""
    for read in _CONVENTIONS.values():
        try:
            if point := read(text):
                return point.kind
        except NoSuchDay:
            return DATE
    return None


def is_endpoint(text: str) -> bool:
    return kind_of(text) is not None


def is_meant_as_endpoint(text: str) -> bool:
    """Also 3.4., 40 BC and NA, so that the refusal is about the cell and not about the table."""
    unread = re.fullmatch(r"\d.*[\d.]", text) or _ERA.fullmatch(text) or MISSING.fullmatch(text)
    return bool(unread) or is_endpoint(text)


def order_of(cells: Sequence[Cell], reading: Reading) -> IntervalOrder | None:
    """To compare two readings: None if a cell is not read, or an interval is reversed or empty."""
    with suppress(InputError):
        ends = read_endpoints(cells, reading).values
        return IntervalOrder(zip(ends[::2], ends[1::2], strict=True), half_open=reading.half_open)
    return None


def read_endpoints(cells: Sequence[Cell], reading: Reading, semicolons: bool = False) -> Endpoints:
    """The cells are start, end, start, end, ... `semicolons` leave room for a decimal comma."""
    conventions = _conventions([cell.text for cell in cells], reading, semicolons)
    attempts = {flag: list(_until_stuck(cells, read)) for flag, read in conventions.items()}
    complete = [flag for flag, points in attempts.items() if len(points) == len(cells)]
    if not complete:
        raise _unreadable(max(map(len, attempts.values())), cells, conventions.values(), reading)

    chosen, *rivals = (attempts[flag] for flag in complete)
    kind, values = chosen[0].kind, [point.value for point in chosen]
    for i, (cell, point) in enumerate(zip(cells, chosen, strict=True)):
        if rivals and any(rival[i] != point for rival in rivals):
            raise Unsettled(f"{cell} can be read in two ways", *complete)
        if point.kind != kind:
            raise InputError(f"{cell} is {point.kind}, but the first is {kind}")
    if kind.startswith(DATE):
        _require_one_century(cells, values)
    detail = f", as {reading.date_format}" if reading.date_format else ""
    if complete == ["--decimal comma"]:
        detail = ", with a decimal comma"
    elif not rivals and complete[0] in _FIRST and any(_IN_ANY_ORDER.search(c.text) for c in cells):
        detail = f", {_FIRST[complete[0]]} first"
    if reading.descending:
        values, detail = [-value for value in values], f"{detail}, counting down"
    return Endpoints(values, kind, f"each endpoint is {kind}{detail}")


def _conventions(texts: Sequence[str], reading: Reading, semicolons: bool) -> dict[str, Convention]:
    if reading.date_format is not None:
        return {"--date-format": partial(formatted, pattern=reading.date_format)}
    marks = ["point", "comma"] if semicolons or any("," in text for text in texts) else ["point"]
    if reading.decimal or _are_months(texts, reading):
        marks = [reading.decimal] if reading.decimal else []
    flags = [f"--decimal {mark}" for mark in marks]
    if not (flags and all(_number(text, ".") or _number(text, ",") for text in texts[:2])):
        flags += [flag for flag in _FIRST if flag.endswith(reading.dates or "")]
    return {flag: _CONVENTIONS[flag] for flag in flags}


def _are_months(texts: Sequence[str], reading: Reading) -> bool:
    """A cell such as 11/2023 follows its column."""
    if all(re.fullmatch(rf"\d\d?\.{_YEAR}", text) for text in texts):
        return bool(reading.dates) or any(re.match(r"0\d", text) for text in texts)
    return any("/" in text for text in texts) and all(map(_MONTH_OR_YEAR.fullmatch, texts))


def _until_stuck(cells: Sequence[Cell], read: Convention) -> Iterator[Point]:
    for place, text in cells:
        try:
            point = read(text)
        except NoSuchDay:
            return
        except InputError as error:
            raise InputError(f"{place}: {error}") from None
        if point is None:
            return
        yield point


def _unreadable(
    stuck: int, cells: Sequence[Cell], conventions: Iterable[Convention], reading: Reading
) -> InputError:
    stuck = next((i for i, cell in enumerate(cells) if MISSING.fullmatch(cell.text)), stuck)
    cell, partner = cells[stuck], cells[stuck ^ 1]
    side = "end" if stuck % 2 else "start"
    remedy = _how_to_leave_open(side, cells, reading)
    if MISSING.fullmatch(cell.text):
        why = f"; {quote(cell.text)} is not a number or a date" if cell.text else ""
        if MISSING.fullmatch(partner.text):
            return InputError(f"{cell.place} has no endpoints{why}")
        return InputError(f"{cell.place}: the {side} is missing{why}; {remedy}")
    if _UNBOUNDED.fullmatch(cell.text):
        return InputError(f"{cell} is not a number, a date or a time; {remedy}")
    if reading.date_format is not None:
        return InputError(f"{cell} is no date in the form {quote(reading.date_format)}")
    if _ERA.fullmatch(cell.text):
        return InputError(f"{cell} has an era; write years before Christ as negative numbers")
    faults, readable = [], False
    for read in conventions:
        try:
            readable |= bool(read(cell.text))
        except NoSuchDay as fault:
            faults.append(str(fault))
    if faults and not readable:
        setting = f" by --dates {reading.dates}" if reading.dates else ""
        return InputError(f"{cell} is no date{setting}: {min(faults)}")
    # Any text between three numbers may be part of a date, as in 2024_03_01.
    shape = re.sub(r"\d+", "%{}", re.sub("[%{}']", "", cell.text))
    own = [shape.format(*way) for way in ("Ymd", "dmY", "mdY") if shape.count("%") == 3]
    if patterns := _fitting(cells, [*_UNCERTAIN, *own], reading):
        return Unsettled(f"{cell} {_what_is_open(patterns[0])}", *map(_FLAG, patterns))
    if is_endpoint(cell.text):
        return InputError(f"{cell} is not written like the other endpoints")
    return InputError(f"{cell} is not a number, a date or a time")


def _how_to_leave_open(side: str, cells: Sequence[Cell], reading: Reading) -> str:
    """Only among numbers is there a word for infinity."""
    kind = next(filter(None, (kind_of(cell.text) for cell in cells[:100])), NUMBER)
    last = (side == "end") != reading.descending
    if kind == NUMBER and reading.date_format is None:
        return f"for an open {side}, write {'inf' if last else '-inf'}"
    beyond = "later" if last else "earlier"
    return f"for an open {side}, write one that is {beyond} than every other endpoint"


def _fitting(cells: Sequence[Cell], patterns: Iterable[str], reading: Reading) -> list[str]:
    wrong_way = {"dmy": "%m.?%d", "mdy": "%d.?%m"}.get(reading.dates or "", "$")
    allowed = (pattern for pattern in dict.fromkeys(patterns) if not re.match(wrong_way, pattern))
    return [p for p in allowed if all(formatted(cell.text, p) for cell in cells)]


def _what_is_open(pattern: str) -> str:
    if re.search("%[aA]", pattern):
        return "has no date, so all would lie in one week that starts on Monday"
    if re.search("%[dbB]", pattern) and not re.search("%[Yy]", pattern):
        return "has no year, so all would lie in one year"
    return "is in a spelling that is not guessed"


def check_numbers(cells: Sequence[Cell], read: Endpoints, source: Input, *, dated: bool) -> None:
    """Numbers such as 3/4 and 03.04 are in doubt if, as dates, they would give another order."""
    texts, reading = [cell.text for cell in cells], source.reading
    fractions = re.findall(r"(?m)^(\d{1,4})/(\d{1,4})$", column := "\n".join(texts))
    odd = bool(reading.dates or _NO_USUAL_NUMBER.search(column))
    if read.kind != NUMBER or reading.decimal or not (odd or len(fractions) == len(texts)):
        return
    odd |= any(gcd(int(above), int(below)) > 1 for above, below in fractions)
    patterns = [p for p in _LIKE_NUMBERS if p[2] != "%" or len(min(texts, key=len)) == 8]
    as_numbers, fitting = order_of(cells, reading), _fitting(cells, patterns, reading)
    orders = {p: order_of(cells, replace(reading, date_format=p)) for p in fitting}
    rivals = [p for p in fitting if orders[p] != as_numbers]
    # Days that pass New Year are reversed by every pattern, and are still no fractions.
    if kept := [p for p in rivals if orders[p]] or [p for p in rivals if odd and "/" in p]:
        cause = f"{cells[0]} may be a number, or a date that {_what_is_open(kept[0])}"
        likely = odd or dated or not as_numbers
        source.doubt(cause, "--decimal point", *map(_FLAG, kept), refuse=likely)


def _require_one_century(cells: Sequence[Cell], values: Sequence[Exact]) -> None:
    """By POSIX, 68 is 2068 and 69 is 1969. Trust that only where the years stay close together."""
    short = next((cell for cell in cells if not re.search(r"\d{4}", cell.text[:40])), None)
    first, last, turn = min(values), max(values), DAY * date(2000, 1, 1).toordinal()
    if short and first < turn <= last and last - first > 40 * 365 * DAY:
        raise InputError(f"{short} could be in either century; write the years with four digits")
