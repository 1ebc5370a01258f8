"""From cells of text to points on a line. All endpoints of a table are read by one convention."""

import re
from collections.abc import Callable, Iterator, Sequence
from datetime import date
from functools import partial
from math import gcd
from typing import NamedTuple, get_args

from polyhedra.arithmetic import Exact
from polyhedra.errors import InputError
from polyhedra.orders.interval_order import IntervalOrder
from verify.readers.cells.dates import (
    CLOCK,
    DATE,
    DAY,
    NoSuchDay,
    Point,
    check_pattern,
    formatted,
    moment,
)
from verify.readers.cells.numbers import MOST_DIGITS, MOST_EXPONENT, number
from verify.readers.options import DateOrder, Reading
from verify.readers.source import located, quote

NUMBER = "a number"
Convention = Callable[[str], Point | None]

#: Beyond every number that can be read.
_INFINITY = 10 ** (MOST_DIGITS + MOST_EXPONENT + 1)
_YEAR = r"(?:1[5-9]|20)\d\d"
_MONTH_OR_YEAR = re.compile(rf"(?:\d\d?/)?{_YEAR}|{_YEAR}/\d\d?")
#: Spellings that are never guessed. Those that fit a column are offered for --date-format.
_LIKE_NUMBERS = ("%d/%m", "%m/%d", "%m/%y", "%m/%Y", "%d.%m", "%m.%Y", "%d%m%Y", "%m%d%Y")
_UNCERTAIN = (
    *_LIKE_NUMBERS,
    *("%d.%m.", "%d %b", "%d %B", "%b %d", "%B %d", "%d-%b", "%b-%y", "%b", "%B", "%a", "%A"),
    *("%Y%m%d", "%Y%m%dT%H%M%S", "%Y%m%dT%H%M%SZ", "%G-W%V"),
    *("%Y-%m-%d %H", "%Y-%m-%d %H%M", "%Y-%m-%d %H.%M", "%j %H"),
)
_MEANING = {
    "--decimal comma": ", with a decimal comma",
    "--dates dmy": ", day first",
    "--dates mdy": ", month first",
    "--dates ymd": ", year first",
}


class Cell(NamedTuple):
    place: str
    text: str


class Endpoints(NamedTuple):
    values: list[Exact]
    kind: str
    #: For the account, such as "each endpoint is a date, day first".
    description: str


def _number(text: str, mark: str) -> Point | None:
    if infinite := re.fullmatch(r"(?i)([-−]?)\+?(?:inf|infinity|∞)", text):
        return Point(NUMBER, -_INFINITY if infinite[1] else _INFINITY)
    value = number(text, mark)
    return None if value is None else Point(NUMBER, value)


_NUMBERS: dict[str, Convention] = {
    "--decimal point": partial(_number, mark="."),
    "--decimal comma": partial(_number, mark=","),
}
_DATES: dict[str, Convention] = {
    f"--dates {order}": partial(moment, order=order) for order in get_args(DateOrder)
}


def kind_of(text: str) -> str | None:
    """What the cell holds by any convention, if it is spelled as an endpoint."""
    for read in (*_NUMBERS.values(), *_DATES.values()):
        try:
            if point := read(text):
                return point.kind
        except NoSuchDay:
            return DATE
    return None


def is_endpoint(text: str) -> bool:
    return kind_of(text) is not None


def is_clock(text: str) -> bool:
    return (kind_of(text) or "").startswith(CLOCK)


def order_of_values(values: Sequence[Exact], half_open: bool) -> IntervalOrder | None:
    """The order of start, end, start, end, ..., or None if an interval is reversed or empty."""
    try:
        return IntervalOrder(zip(values[::2], values[1::2], strict=True), half_open=half_open)
    except InputError:
        return None


def read_endpoints(cells: Sequence[Cell], reading: Reading, semicolons: bool = False) -> Endpoints:
    """The cells are start, end, start, end, ... `semicolons` leave room for a decimal comma."""
    conventions = _conventions([cell.text for cell in cells], reading, semicolons)
    attempts = {flag: list(_until_stuck(cells, read)) for flag, read in conventions.items()}
    complete = [flag for flag, points in attempts.items() if len(points) == len(cells)]
    if not complete:
        stuck = cells[max(map(len, attempts.values()))]
        reason = _why_not(stuck.text, cells, conventions, reading)
        raise InputError(f"{stuck.place}: {quote(stuck.text)} {reason}")

    chosen = attempts[complete[0]]
    for i, (place, text) in enumerate(cells):
        if any(attempts[flag][i] != chosen[i] for flag in complete):
            raise InputError(
                f"{place}: {quote(text)} can be read in two ways; give {' or '.join(complete)}"
            )
        if chosen[i].kind != chosen[0].kind:
            raise InputError(
                f"{place}: {quote(text)} is {chosen[i].kind}, but the first is {chosen[0].kind}"
            )
    kind, values = chosen[0].kind, [point.value for point in chosen]
    if kind == NUMBER and not reading.decimal:
        _require_no_dates(cells, values, reading)
    if kind.startswith(DATE):
        _require_one_century(cells, values)
    detail = _MEANING.get(complete[0], f", as {reading.date_format}" * bool(reading.date_format))
    certain = len(complete) > 1 or (bool(reading.dates) and not _needs_order(cells[0].text))
    return Endpoints(values, kind, f"each endpoint is {kind}{'' if certain else detail}")


def _needs_order(text: str) -> bool:
    return bool(re.search(r"(?<![\d:])\d\d?([-/.])\d\d?\1\d\d", text))


def _conventions(texts: Sequence[str], reading: Reading, semicolons: bool) -> dict[str, Convention]:
    if reading.date_format is not None:
        check_pattern(reading.date_format)
        return {"--date-format": partial(formatted, pattern=reading.date_format)}
    marks = ["point", "comma"] if semicolons or any("," in text for text in texts) else ["point"]
    if reading.decimal:
        marks = [reading.decimal]
    elif _not_numbers(texts, reading):
        marks = []
    numbers = {flag: _NUMBERS[flag] for flag in (f"--decimal {mark}" for mark in marks)}
    if numbers and all(_number(text, ".") or _number(text, ",") for text in texts[:2]):
        return numbers
    dates = {f: read for f, read in _DATES.items() if f.endswith(reading.dates or "")}
    return numbers | dates


def _not_numbers(texts: Sequence[str], reading: Reading) -> bool:
    """A cell such as 11/2023 follows its column."""
    slashes = any("/" in text for text in texts)
    if reading.dates:
        return slashes or all(re.fullmatch(r"\d\d?\.\d\d?(\d\d)?|\d{6}|\d{8}", t) for t in texts)
    if all(re.fullmatch(rf"\d\d\.{_YEAR}", text) for text in texts):
        return any(text.startswith("0") for text in texts)
    return slashes and all(map(_MONTH_OR_YEAR.fullmatch, texts))


def _until_stuck(cells: Sequence[Cell], read: Convention) -> Iterator[Point]:
    for place, text in cells:
        try:
            with located(place):
                point = read(text)
        except NoSuchDay:
            return
        if point is None:
            return
        yield point


def _why_not(
    text: str, cells: Sequence[Cell], conventions: dict[str, Convention], reading: Reading
) -> str:
    if reading.date_format is not None:
        return f"is no date in the form {quote(reading.date_format)}"
    faults = []
    for read in conventions.values():
        try:
            if read(text):
                return "is not written like the other endpoints"
        except NoSuchDay as fault:
            faults.append(str(fault))
    if faults:
        setting = f" by --dates {reading.dates}" if reading.dates else ""
        return f"is no date{setting}: {max(faults, key=lambda fault: fault[0].isdigit())}"
    fitting = [p for p in _UNCERTAIN if all(formatted(cell.text, p) for cell in cells)]
    if reading.dates:
        wrong_way = "%m.?%d" if reading.dates == "dmy" else "%d.?%m"
        fitting = [pattern for pattern in fitting if not re.match(wrong_way, pattern)]
    if fitting:
        return _offer(fitting)
    if is_endpoint(text):
        return "is not written like the other endpoints" + ", as dates" * bool(reading.dates)
    return "is not a number, a date or a time; --date-format takes any other spelling of a date"


def _offer(patterns: Sequence[str]) -> str:
    flags = " or ".join(f"--date-format '{pattern}'" for pattern in patterns)
    if re.search("%[aA]", patterns[0]):
        return f"has no date; if all lie in one week that starts on Monday, give {flags}"
    if re.search("%[db]", patterns[0], re.IGNORECASE) and not re.search("%[Yy]", patterns[0]):
        return f"has no year; if all lie in one year, give {flags}"
    return f"is in a spelling that is not guessed; give {flags}"


def _require_no_dates(cells: Sequence[Cell], values: Sequence[Exact], reading: Reading) -> None:
    """Refuse numbers such as 3/4 and 03.04 if, as dates, they would give another order."""
    texts = [cell.text for cell in cells]
    padded = any(re.match(r"0\d", text) for text in texts)
    if not padded and not all(re.fullmatch(rf"\d+/\d+|\d\d?\.{_YEAR}", text) for text in texts):
        return
    fractions = (re.fullmatch(r"(\d+)/(\d+)", text) for text in texts)
    odd = padded or any(match and gcd(int(match[1]), int(match[2])) > 1 for match in fractions)
    as_numbers = order_of_values(values, reading.half_open)
    rivals = []
    for pattern in _LIKE_NUMBERS:
        points = list(_until_stuck(cells, partial(formatted, pattern=pattern)))
        if len(points) == len(cells) and (pattern[2] != "%" or len(min(texts, key=len)) == 8):
            as_dates = order_of_values([point.value for point in points], reading.half_open)
            if as_dates != as_numbers and (as_dates or (odd and "/" in pattern)):
                rivals.append((as_dates is None, pattern))
    if rivals:
        patterns = [p for reversed_, p in rivals if reversed_ == min(rivals)[0]]
        raise InputError(
            f"{cells[0].place}: {quote(texts[0])} may be a number (give --decimal point), "
            f"or a date that {_offer(patterns)}"
        )


def _require_one_century(cells: Sequence[Cell], values: Sequence[Exact]) -> None:
    """By POSIX, 68 is 2068 and 69 is 1969. Trust that only where the years stay close together."""
    short = next((cell for cell in cells if not re.search(r"\d{4}", cell.text[:40])), None)
    first, last, turn = min(values), max(values), DAY * date(2000, 1, 1).toordinal()
    if short and first < turn <= last and last - first > 40 * 365 * DAY:
        raise InputError(
            f"{short.place}: the century of {quote(short.text)} is not certain; "
            "write the years with four digits"
        )
