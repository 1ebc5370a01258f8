"""Numbers, read exactly."""

import re
from fractions import Fraction

from polyhedra.arithmetic import Exact, exact
from polyhedra.errors import InputError
from verify.readers.source import quote

MOST_DIGITS = MOST_EXPONENT = 1_000

_PLAIN = re.compile(r"[+-]?(?:\d+/\d+|(?:\d+\.?\d*|\.\d+)(?:[eE]([+-]?\d+))?)", re.ASCII)
_GROUPED = {
    mark: re.compile(rf"[+-]?[1-9]\d{{0,2}}(?:[{separator} '’\xa0\u202f]\d{{3}})+(?:[{mark}]\d*)?")
    for mark, separator in (".,", ",.")
}


def number(text: str, mark: str = ".") -> Exact | None:
    """An integer, decimal or fraction with this decimal mark, or None if the text is not one."""
    text = text.strip().replace("−", "-")
    if len(text) > MOST_DIGITS:
        if re.fullmatch(r"[-+\d.,/eE]+", text):
            raise InputError(f"{quote(text)} is longer than the limit of {MOST_DIGITS:,} digits")
        return None
    if text.isascii() and text.isdigit():
        return int(text)
    if _GROUPED[mark].fullmatch(text):
        text = re.sub(rf"[^-+\d{mark}]", "", text)
    if mark == ",":
        if "." in text:
            return None
        text = text.replace(",", ".")
    match = _PLAIN.fullmatch(text)
    if not match:
        return None
    if match[1] and abs(int(match[1])) > MOST_EXPONENT:
        raise InputError(f"the exponent of {quote(text)} is beyond the limit of ±{MOST_EXPONENT:,}")
    try:
        return exact(Fraction(text))
    except ZeroDivisionError:
        raise InputError(f"{quote(text)} divides by zero") from None


def whole_number(text: str) -> int:
    """A count or an index."""
    if not (text.isascii() and text.isdigit() and len(text) <= 18):
        raise InputError(f"{quote(text)} is not a whole number of at most 18 digits")
    return int(text)
