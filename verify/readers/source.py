"""From an argument to text: inline, from a file or from standard input, in any usual encoding."""

import codecs
import os
import re
import sys
import unicodedata
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext

from polyhedra.errors import InputError

MOST_BYTES, MOST_LINES = 16_000_000, 500_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
#: Other scripts have long runs of high bytes, and damaged UTF-8 has intact letters.
_NOT_WESTERN = rb"[\x80-\xff]{4}|[\x81\x8d\x8f\x90\x9d]|[\xc2\xc3][\x80-\xbf]"


def quote(text: str) -> str:
    """Some of the user's text, safe and short enough for a message."""
    return repr(text if len(text) <= 40 else text[:37] + "...")


@contextmanager
def located(place: str) -> Iterator[None]:
    """Put `place` in front of any input error."""
    try:
        yield
    except InputError as error:
        error.args = (f"{place}: {error}" if place else str(error),)
        raise


def load(source: str | os.PathLike[str], encoding: str | None = None) -> tuple[str, str]:
    """(text, where it came from). A string is a path if it exists, and otherwise the text."""
    if source == "-" and sys.stdin is None:
        raise InputError("standard input is closed")
    path = "standard input" if source == "-" else os.fspath(source)
    if source == path and not os.path.lexists(path) and not _looks_like_a_path(path):
        return tidy(path), ""
    with located(path if path.isprintable() else quote(path)):
        try:
            with nullcontext(sys.stdin.buffer) if source == "-" else open(path, "rb") as file:
                data = file.read(MOST_BYTES + 1)
        except FileNotFoundError:
            raise InputError("no such file" + _suggestion(path)) from None
        except (OSError, ValueError) as error:
            raise InputError(f"cannot read it: {getattr(error, 'strerror', error)}") from None
        return tidy(decode(data, encoding)), path


def _looks_like_a_path(text: str) -> bool:
    if len(text) > 1000 or re.search(r"[\n<>≺→=,;\[{$]|^&", text):
        return False
    return bool(re.search(r"\.[A-Za-z]\w{0,5}$|^[.~]*/|[A-Za-z]/|/[A-Za-z]", text))


def _suggestion(path: str) -> str:
    from difflib import get_close_matches

    folder, name = os.path.split(path)
    try:
        matches = get_close_matches(name, os.listdir(folder or "."), n=1, cutoff=0.8)
    except OSError:
        return ""
    return f"; did you mean {quote(os.path.join(folder, matches[0]))}?" if matches else ""


def _limit_size(content: bytes | str) -> None:
    if len(content) > MOST_BYTES:
        raise InputError(f"the input is larger than the limit of {MOST_BYTES:,} bytes")


def marked_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark at the start names."""
    return next((name for mark, name in _MARKS if data.startswith(mark)), None)


def decode(data: bytes, encoding: str | None) -> str:
    """By `encoding`, else by a byte-order mark, else as UTF-16 or UTF-8, else as Windows-1252."""
    _limit_size(data)
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b")):
        raise InputError("this is a workbook or an archive; save it as CSV, or unpack it")
    encoding = encoding or marked_encoding(data)
    if not encoding and 4 * data.count(0) > len(data):
        encoding = "utf-16-be" if data[::2].count(0) > data[1::2].count(0) else "utf-16-le"
    try:
        return data.decode(encoding or "utf-8")
    except LookupError:
        raise InputError(f"unknown encoding {quote(encoding or '')}") from None
    except ValueError:
        if encoding or re.search(_NOT_WESTERN, data):
            raise InputError(f"not text in {encoding or 'UTF-8'}; name its --encoding") from None
    note = "the input is not UTF-8, so it was read as Windows-1252; --encoding names another"
    warnings.warn(note, UnicodeWarning, stacklevel=2)
    return data.decode("cp1252")


def tidy(text: str) -> str:
    """One kind of line end, one spelling of each accented letter, and no Markdown fence."""
    _limit_size(text)
    if "\0" in text:
        raise InputError("not text: it holds a zero byte")
    text = re.sub(r"\r+\n?", "\n", text.replace("\ufeff", "").rstrip("\x1a"))
    if text.count("\n") > MOST_LINES:
        raise InputError(f"the input is longer than the limit of {MOST_LINES:,} lines")
    return unicodedata.normalize("NFC", re.sub(r"(?m)^```\w*$", "", text))


def blank(match: re.Match[str]) -> str:
    """Spaces in its place, so that what follows keeps its line and column."""
    return re.sub(r"[^\n]", " ", match[0])


def content_lines(text: str) -> list[tuple[int, str]]:
    """(line number, trimmed line) for the lines that are neither blank nor # comments."""
    lines = enumerate(map(str.strip, text.split("\n")), 1)
    return [(number, line) for number, line in lines if line and not line.startswith("#")]
