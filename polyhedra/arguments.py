"""The checks on the library's arguments. Each raises `InputError`, and names the argument.

A check refuses what would crash or be misread, and takes any other spelling of the right thing,
such as numpy's integers or a generator. Those named `as_...` return the plain form.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from numbers import Real
from operator import index
from typing import Any, TypeVar

from polyhedra.errors import InputError

T = TypeVar("T")

MOST_SECONDS = 10**7
#: No memory holds a larger order, so a larger size is a slip.
MOST_SIZE = 10**9
BYTES = (bytes, bytearray, memoryview)
_SHOWN_CHARACTERS = 40
#: By name, since these classes check their own arguments with this module.
_HOW_TO_GET = {
    "IntervalOrder": "such as read_order gives",
    "IntervalCount": "such as interval_count gives",
    "Inequality": "such as read_inequality gives",
    "Limits": "such as Limits(rows=500)",
    "Reading": "such as Reading(half_open=True)",
}


def shown(value: object) -> str:
    """A value on one short line."""
    try:
        text = repr(value)
    except ValueError:
        return "a number too long to print"
    line = text.partition("\n")[0][:_SHOWN_CHARACTERS]
    return text if line == text else f"{line}…"


def refusal(value: object, what: str, wanted: str) -> InputError:
    return InputError(f"{what} must be {wanted}, not {shown(value)}")


def check_type(value: object, what: str, *kinds: type) -> None:
    """
    >>> check_type(3, "text", str)
    Traceback (most recent call last):
    polyhedra.errors.InputError: text must be a str, not 3
    """
    if not isinstance(value, kinds):
        names = [kind.__name__ for kind in kinds]
        wanted = " or ".join(f"{'an' if name[0] in 'AEIOUaeiou' else 'a'} {name}" for name in names)
        if advice := _HOW_TO_GET.get(names[0]):
            raise InputError(f"expected {wanted}, {advice}, for `{what}`, not {shown(value)}")
        raise refusal(value, what, wanted)


def check_choice(value: object, what: str, choices: Sequence[str]) -> None:
    if not (isinstance(value, str) and value in choices):
        raise refusal(value, what, f"{', '.join(choices[:-1])} or {choices[-1]}")


def _is_number(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)


def check_limit(value: Any, what: str) -> None:
    """Not only an int: 1e6 and math.inf are natural ways to write a limit. NaN fails `>= 0`."""
    if not (_is_number(value) and value >= 0):
        raise refusal(value, what, "a number from 0 up")


def as_timeout(value: Any) -> float | None:
    if value is None:
        return None
    if not (_is_number(value) and 0 <= value <= MOST_SECONDS):
        raise refusal(value, "timeout", f"from 0 to {MOST_SECONDS} seconds")
    return float(value)


def integer_or_none(value: Any) -> int | None:
    """The int that this is, in any library's type. True and 2.0 are none."""
    if type(value) is int:
        return value
    if not isinstance(value, bool):
        with suppress(TypeError):
            return index(value)
    return None


def as_whole(value: object, what: str, least: int, most: int | None = None) -> int:
    number = integer_or_none(value)
    if number is None or number < least:
        raise refusal(value, what, "a positive int" if least == 1 else f"an int from {least} up")
    if most is not None and number > most:
        raise refusal(value, what, f"at most {most:,}")
    return number


def as_position(value: object, size: int) -> int:
    x = value if type(value) is int else integer_or_none(value)
    if x is None or not 1 <= x <= size:
        raise InputError(f"elements are the positions 1 to {size}, not {shown(value)}")
    return x


def as_element(value: object, labels: Sequence[str]) -> int:
    """The position of an element that is given by its name, as a str, or by its position."""
    if not isinstance(value, str):
        x = integer_or_none(value)
        if x is None or not 1 <= x <= len(labels):
            raise refusal(value, "an element", f"a name or a position from 1 to {len(labels)}")
        return x
    if value not in labels:
        known = ", ".join(map(shown, labels[:5])) + ", …" * (len(labels) > 5)
        raise InputError(f"no element is named {shown(value)}; the names are {known}")
    return labels.index(value) + 1


def as_flag(value: object, what: str) -> bool:
    """None, 0, 1 and numpy's booleans say what they mean, but the text "no" would be true."""
    if value is None or type(value) is bool:
        return bool(value)
    # Only an unhashable value, such as an array, raises TypeError.
    with suppress(TypeError):
        if value in {False, True}:
            return bool(value)
    raise refusal(value, what, "True or False")


def as_path(value: Any, what: str, *, or_bytes: bool = False) -> str:
    path = value.__fspath__() if hasattr(type(value), "__fspath__") else value
    if or_bytes and isinstance(path, bytes):
        path = path.decode(errors="surrogateescape")
    if isinstance(path, str) and "\0" not in path:
        with suppress(UnicodeError):
            path.encode(errors="surrogateescape")
            return path
    raise refusal(value, what, "a path, as a str or a Path")


def as_collection(value: Any, what: str) -> Iterator[Any]:
    """The items of an iterable in which their sequence does not matter."""
    if isinstance(value, BYTES):
        raise refusal(value, what, "a list, since bytes would be read as character codes")
    if hasattr(type(value), "columns") and not isinstance(value, tuple):
        raise InputError(f"{what} must be a list, since a table would be read as its headings")
    try:
        items: Iterator[Any] = iter(value)
    except TypeError:
        raise refusal(value, what, "a list or another iterable") from None
    return items


def as_sequence(value: object, what: str) -> Iterator[Any]:
    """The items of an iterable in which the place of each one matters."""
    if type(value) is tuple or type(value) is list:
        return iter(value)
    if isinstance(value, set | frozenset):
        raise refusal(value, what, "a list, since a set has no sequence and no repeats")
    if isinstance(value, Mapping):
        raise refusal(value, what, "a list, since a mapping would be read as its keys")
    return as_collection(value, what)


def as_pair(value: object, what: str, parts: str) -> tuple[Any, Any]:
    try:
        first, second = as_sequence(value, what)
    except ValueError:
        raise refusal(value, what, f"a pair {parts}") from None
    return first, second


def as_pairs(value: object, what: str, parts: str) -> Iterator[tuple[Any, Any]]:
    """Pairs in any sequence. A mapping may have them as its keys, as networkx's edges do."""
    if isinstance(value, Mapping) and not all(isinstance(key, tuple) for key in value):
        raise refusal(value, what, f"a list of pairs {parts}, since a mapping gives only its keys")
    each = f"each item of {what}"
    return (
        item if type(item) is tuple and len(item) == 2 else as_pair(item, each, parts)
        for item in as_collection(value, what)
    )


def as_labels(value: object) -> tuple[str, ...]:
    """Names in sequence. A mapping gives its keys, unless it leads from positions to names."""
    if isinstance(value, Mapping) and not all(
        str(key).isdigit() and isinstance(name, str) for key, name in value.items()
    ):
        value = value.keys()
    return tuple(map(str, as_sequence(value, "labels")))


def as_side(value: object, what: str) -> tuple[int, ...]:
    """The elements on one side of an inequality. A mapping would lose its coefficients."""
    items = value if isinstance(value, set | frozenset) else as_sequence(value, what)
    return tuple(as_whole(x, f"an element of {what}", 1) for x in items)


def for_each_element(value: Any, what: str, labels: Sequence[str]) -> list[Any]:
    """One item for each element: in sequence, or from a mapping with positions or names as keys.

    >>> for_each_element({"b": 5, 1: 7}, "lengths", ["a", "b"])
    [7, 5]
    """
    if isinstance(value, Mapping):
        return _by_element(value, what, labels)
    items = list(as_sequence(value, what))
    if len(items) != len(labels):
        raise InputError(f"{len(items)} {what} were given for {len(labels)} elements")
    # A pandas Series gives its values in sequence, even if its index has the names in another.
    if hasattr(value, "keys") and set(value.keys()) == set(labels):
        return [value[label] for label in labels]
    return items


def for_some_elements(value: Any, what: str, labels: Sequence[str], default: object) -> list[Any]:
    """The same, but an element that a mapping leaves out gets the `default`.

    >>> for_some_elements({"b": 5}, "weights", ["a", "b"], 0)
    [0, 5]
    """
    if not isinstance(value, Mapping) or len(value) >= len(labels):
        return for_each_element(value, what, labels)
    positions = {label: x for x, label in enumerate(labels, 1)}
    numbers = (number for key in value if (number := integer_or_none(key)) is not None)
    if any(abs(x) <= MOST_SIZE and positions.get(str(x), x) != x for x in numbers):
        raise _ambiguous_keys(what)
    found = _keyed_by_position(value, what, labels)
    return [found.get(x, default) for x in positions.values()]


def _ambiguous_keys(what: str) -> InputError:
    return InputError(
        f"the keys of {what} could be positions or names, which differ in this order; "
        "write the names as strings, or give a list"
    )


def _by_element(given: Mapping[Any, T], what: str, labels: Sequence[str]) -> list[T]:
    """An int is a position. It may also be a name, as the nodes of a digraph often are."""
    as_names = {str(key): item for key, item in given.items()}
    by_name = None
    if len(given) == len(labels) and as_names.keys() == set(labels):
        by_name = [as_names[label] for label in labels]
    try:
        by_position = _by_position_or_name(given, what, labels)
    except InputError:
        if by_name is None:
            raise
        return by_name
    if by_name is not None and by_name != by_position:
        raise _ambiguous_keys(what)
    return by_position


def _by_position_or_name(given: Mapping[Any, T], what: str, labels: Sequence[str]) -> list[T]:
    found = _keyed_by_position(given, what, labels)
    for x, label in enumerate(labels, 1):
        if x not in found:
            raise InputError(f"{what} has no key for the element {label!r}")
    return [found[x] for x in sorted(found)]


def _keyed_by_position(given: Mapping[Any, T], what: str, labels: Sequence[str]) -> dict[int, T]:
    positions = {label: x for x, label in enumerate(labels, 1)}
    found: dict[int, T] = {}
    for key, item in given.items():
        x = integer_or_none(key)
        if x is None:
            x = positions.get(str(key))
        if x is None or not 1 <= x <= len(labels):
            raise refusal(key, f"a key of {what}", f"a name or a position from 1 to {len(labels)}")
        if x in found:
            raise InputError(f"{what} has two keys for the element {labels[x - 1]!r}")
        found[x] = item
    return found
