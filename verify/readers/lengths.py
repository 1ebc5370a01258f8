"""A length, or a range of lengths, for each element."""

import json
import re
import unicodedata
from collections.abc import Iterable

from polyhedra.arithmetic import Exact
from polyhedra.errors import InputError
from polyhedra.orders.interval_order import IntervalOrder
from polyhedra.questions.ranges import Length, as_range
from verify.readers.cells.numbers import number
from verify.readers.source import content_lines, load, located, quote

FREE = "*"


def read_lengths(
    source: str, order: IntervalOrder, encoding: str | None, *, partial: bool = False
) -> list[Length]:
    """Entries in the order of the elements, `name=entry` pairs, or JSON; as text or in a file.

    An entry is a number, a range such as `1..3`, `1..` or `..3`, or `*` for any length. A lone
    range is every element's. With `partial`, an element that is not named is free.
    """
    text, origin = load(source, encoding)
    body = "\n".join(line for _, line in content_lines(text))
    with located(origin or "the lengths"):
        entries = _json_entries(body, order, partial)
        entries = _text_entries(body, order, partial) if entries is None else entries
        if entries == [body] and (".." in body or body == FREE):
            entries *= len(order)
        if len(entries) != len(order):
            raise InputError(f"{len(entries)} were given, but the order has {len(order)} elements")
        return [_length(entry, position) for position, entry in enumerate(entries, 1)]


def _text_entries(body: str, order: IntervalOrder, partial: bool) -> list[str]:
    if body[:1] + body[-1:] in ("()", "[]"):
        body = body[1:-1]
    if "=" in body:
        pairs = filter(str.strip, re.findall(r'(?:"[^"]*"|[^,;\n])+', body))
        split = ([part.strip().strip('"') for part in pair.rpartition("=")] for pair in pairs)
        return _by_name(((name, entry) for name, _, entry in split), order, partial)
    if re.search(r"[,;] *[,;]", body):
        raise InputError("an entry between two commas is missing")
    if re.search(r"\d\.\. +[-.\d]|\d +\.\.", body):
        raise InputError("write a range without spaces, as 1..3, and put commas between entries")
    return re.findall(r'[^\s,;"]+', body)


def _json_entries(body: str, order: IntervalOrder, partial: bool) -> list[str] | None:
    """None if this is no JSON, and may be a list such as [1, 7/2]."""
    if not body.startswith(("{", "[")):
        return None
    try:
        # Numbers stay text, so that 0.1 is read exactly. An object becomes a tuple of pairs.
        value = json.loads(
            body, parse_int=str, parse_float=str, parse_constant=str, object_pairs_hook=tuple
        )
    except RecursionError:
        raise InputError("the brackets are nested too deeply") from None
    except json.JSONDecodeError as error:
        if body.startswith("{") and "=" not in body:
            raise InputError(f"not JSON, at line {error.lineno}, column {error.colno}") from None
        return None
    if isinstance(value, list):
        return [_json_entry(entry) for entry in value]
    pairs = ((unicodedata.normalize("NFC", name), _json_entry(entry)) for name, entry in value)
    return _by_name(pairs, order, partial)


def _json_entry(value: object) -> str:
    match value:
        case None | [None, None]:
            return FREE
        case str():
            return value
        case list([str() | None as low, str() | None as high]):
            return f"{low or ''}..{high or ''}"
    raise InputError("in JSON each length is a number, a pair [least, greatest], or null for any")


def _by_name(pairs: Iterable[tuple[str, str]], order: IntervalOrder, partial: bool) -> list[str]:
    given: dict[str, str] = {}
    known = set(order.labels)
    for name, entry in pairs:
        if name not in known or name in given:
            raise InputError(f"{quote(name or entry)} does not name a further element")
        given[name] = entry
    for label in order.labels:
        if label not in given and not partial:
            raise InputError(f"none was given for {quote(label)}; {FREE} leaves a length free")
    return [given.get(label, FREE) for label in order.labels]


def _length(entry: str, position: int) -> Length:
    def bound(text: str) -> Exact:
        if (value := number(text)) is None:
            wanted = "a number, a range such as 1..3, or *"
            raise InputError(f"length {position}, {quote(entry)}, is not {wanted}")
        return value

    if entry == FREE:
        return None
    low, dots, high = (part.strip() for part in entry.partition(".."))
    # 1...3 could be 1. to 3, or 1 to .3
    if not dots or "..." in entry or not (low or high):
        return bound(entry)
    ends = (bound(low) if low else None, bound(high) if high else None)
    with located(f"length {position}"):
        return as_range(ends)
