"""Dates and times, read exactly as seconds."""

import re
from datetime import date, datetime, timedelta
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from polyhedra.arithmetic import Exact, exact
from polyhedra.errors import InputError
from verify.readers.options import DateOrder
from verify.readers.source import quote

DAY = 86_400
DATE, CLOCK, ZONE = "a date", "a time of day", " with a time zone"

_MONTHS = "january february march april may june july august september october november december"
_WEEKDAYS = "monday tuesday wednesday thursday friday saturday sunday"
MONTH, WEEKDAY = (
    {name[:length]: i for i, name in enumerate(names.split(), 1) for length in (3, 4, 5, 9)}
    for names in (_MONTHS, _WEEKDAYS)
)
_TIME = re.compile(
    r"(?:^|t|,? +(?:at )?)(\d\d?)"
    r"(?::(\d\d)(?::(\d\d(?:[.,]\d{1,30})?))?|(?= ?[ap]m)) ?([ap]m)?"
    r" ?(z|utc|gmt|([+-])(\d\d)(?::?(\d\d))?)?$",
    re.ASCII,
)
_PIECES = {
    "Y": r"(?P<year>\d{4})",
    "y": r"(?P<year>\d\d(?:\d\d)?)",
    "z": r"(?P<year>\d\d)",
    "m": r"(?P<month>\d\d?)",
    "d": r"(?P<day>\d\d?)(?:st|nd|rd|th)?",
    "b": r"(?P<month>[a-z]{3,9})\.?",
    "/": r"(?P<mark>[-/.])",
    "=": r"(?P=mark)",
}


def _patterns(*spellings: str) -> list[re.Pattern[str]]:
    expanded = (re.sub("%(.)", lambda match: _PIECES[match[1]], s) for s in spellings)
    return [re.compile(pattern, re.ASCII) for pattern in expanded]


_CERTAIN = _patterns(
    "%Y%/%m%=%d", r"%d\.?[- /]%b,?[- /]%y", "%b %d,? %Y", "%Y[-/]%m", "%m[-/.]%Y", "%b,?[- ]%Y"
)
_SPELLINGS: dict[DateOrder, list[re.Pattern[str]]] = {
    "dmy": _CERTAIN + _patterns("%d%/%m%=%y"),
    "mdy": _CERTAIN + _patterns("%m%/%d%=%y"),
    "ymd": _CERTAIN + _patterns("%z%/%m%=%d"),
}


class Point(NamedTuple):
    """Only points of one kind compare."""

    kind: str
    value: Exact


class NoSuchDay(InputError):
    """The text is spelled as a date, but the calendar disagrees."""


def moment(text: str, order: DateOrder) -> Point | None:
    """None if this is not spelled as a date or a time."""
    if len(text) > 80:
        return None
    day_text, time = _split(text)
    if time and (numbered := re.fullmatch(r"(?:day )?(\d{1,3})(?: days?)?", day_text, re.ASCII)):
        return _at(Point("a numbered day", DAY * int(numbered[1])), time)
    day = _day(day_text, order) if day_text else time and Point(CLOCK, 0)
    if day and time:
        return _at(day, time) if day.kind in (DATE, CLOCK) else None
    return day


def _split(text: str) -> tuple[str, re.Match[str] | None]:
    text = " ".join(text.lower().split())
    time = _TIME.search(text)
    return text[: time.start()] if time else text, time


def _at(day: Point, time: re.Match[str]) -> Point | None:
    hour, minute = int(time[1]), int(time[2] or 0)
    second = Fraction((time[3] or "0").replace(",", "."))
    of_day = hour % 12 + 12 * (time[4] == "pm") if time[4] else hour
    seconds = 3600 * of_day + 60 * minute + second
    if (time[4] and not 1 <= hour <= 12) or minute > 59 or second >= 60 or seconds > DAY:
        return None
    if time[6]:
        seconds -= int(time[6] + "1") * (3600 * int(time[7]) + 60 * int(time[8] or 0))
    return Point(day.kind + ZONE * bool(time[5]), exact(day.value + seconds))


def _day(text: str, order: DateOrder) -> Point | None:
    first, _, rest = text.partition(" ")
    weekday = WEEKDAY.get(first.rstrip(".,"))
    matches = (pattern.fullmatch(rest if weekday else text) for pattern in _SPELLINGS[order])
    match = next(filter(None, matches), None)
    if not match or not (match["month"].isdigit() or match["month"] in MONTH):
        return None
    fields = match.groupdict()
    year, month = int(fields["year"]), MONTH.get(fields["month"]) or int(fields["month"])
    if len(fields["year"]) == 2:
        year += 1900 if year >= 69 else 2000  # as in POSIX
    try:
        day = date(year, month, int(fields.get("day", 1)))
    except ValueError:
        raise NoSuchDay(f"this {'day' if 'day' in fields else 'month'} does not exist") from None
    if weekday not in (None, day.isoweekday()):
        raise NoSuchDay(f"{day} is a {_WEEKDAYS.split()[day.weekday()].title()}")
    return Point(DATE if "day" in fields else "a month", DAY * day.toordinal())


def formatted(text: str, pattern: str) -> Point | None:
    """By `strptime`. The pattern may leave out a time of day that is written in the usual way."""
    _check_pattern(pattern)
    if len(text) > 200:
        return None
    if whole := _strptime(text, pattern):
        return whole
    day_text, time = _split(text)
    day = _strptime(day_text, pattern) if time and not re.search("%[HI]", pattern) else None
    return _at(day, time) if day and time else None


def _strptime(text: str, pattern: str) -> Point | None:
    # Without these, strptime would pass over a weekday or a week, and know no 29 February.
    used = set(re.findall("%(.)", pattern))
    if used & set("UWV") and not used & set("aAwu"):
        text, pattern = f"{text} 1", f"{pattern} %u"
    if used & set("aAwu") and not used & set("djUWV"):
        text, pattern = f"{text} 1", f"{pattern} %W"
    if not used & set("YyG"):
        text, pattern = f"{text} 2024", f"{pattern} %Y"
    try:
        parsed = datetime.strptime(text, pattern)
    except ValueError:
        return None
    offset = parsed.utcoffset()
    elapsed = parsed.replace(tzinfo=None) - datetime.min - (offset or timedelta())
    seconds = Fraction(elapsed // timedelta(microseconds=1), 10**6)
    return Point(DATE + ZONE * (offset is not None), exact(DAY + seconds))


@cache
def _check_pattern(pattern: str) -> None:
    used = [letter for letter in re.findall("%(.?)", pattern) if letter != "%"]
    if not used or len(set(used)) < len(used) or not set(used) <= set("aAbBdfGHIjmMpSuUVwWyYz"):
        wanted = "codes such as %d, %m and %Y, each once; %c, %x, %X and %Z are not read"
        raise InputError(f"--date-format {quote(pattern)} must hold {wanted}")
    if "p" in used and "I" not in used:
        raise InputError("in --date-format, %p has an effect only beside %I")
