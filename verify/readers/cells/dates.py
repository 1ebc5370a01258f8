"""Dates and times, read exactly as seconds."""

import re
from datetime import date
from fractions import Fraction

from polyhedra.arithmetic import Exact, exact

_MONTHS = "january february march april may june july august september october november december"
_MONTH = {
    name[:length]: month
    for month, name in enumerate(_MONTHS.split(), 1)
    for length in (3, 4, len(name))
}
_TIME = re.compile(
    r"(?:^|t|,? +)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d{1,30})?))? ?([ap]m)?"
    r" ?(z|utc|([+-])(\d\d)(?::?(\d\d))?)?$",
    re.ASCII,
)


def moment(text: str, day_first: bool) -> tuple[str, Exact] | None:
    """(kind, seconds), or None if this is no date or time. Only one kind compares with itself."""
    if len(text) > 80:
        return None
    text = " ".join(text.lower().split())
    time = _TIME.search(text)
    day_text = text[: time.start()] if time else text
    day = _day(day_text, day_first) if day_text else 0
    if day is None or not text:
        return None
    if not time:
        return "a date", 86_400 * day
    hour, minute = int(time[1]), int(time[2])
    second = Fraction((time[3] or "0").replace(",", "."))
    if time[4]:
        if not 1 <= hour <= 12:
            return None
        hour = hour % 12 + 12 * (time[4] == "pm")
    seconds = 3600 * hour + 60 * minute + second
    if minute > 59 or second >= 60 or seconds > 86_400:
        return None
    if time[6]:
        seconds -= int(time[6] + "1") * (3600 * int(time[7]) + 60 * int(time[8] or 0))
    kind = ("a date" if day else "a time of day") + (" with a time zone" if time[5] else "")
    return kind, exact(86_400 * day + seconds)


def _day(text: str, day_first: bool) -> int | None:
    if match := re.fullmatch(r"(\d{4})([-/.])(\d\d?)\2(\d\d?)", text, re.ASCII):
        year, month, day = int(match[1]), int(match[3]), int(match[4])
    elif match := re.fullmatch(r"(\d\d?)([-/.])(\d\d?)\2(\d{4})", text, re.ASCII):
        day, month, year = int(match[1]), int(match[3]), int(match[4])
        if not day_first:
            day, month = month, day
    elif match := re.fullmatch(r"(\d\d?)\.?[- ]([a-z]+)\.?,?[- ](\d{4})", text, re.ASCII):
        day, month, year = int(match[1]), _MONTH.get(match[2], 0), int(match[3])
    elif match := re.fullmatch(r"([a-z]+)\.? (\d\d?),? (\d{4})", text, re.ASCII):
        month, day, year = _MONTH.get(match[1], 0), int(match[2]), int(match[3])
    else:
        return None
    try:
        return date(year, month, day).toordinal()
    except ValueError:
        return None
