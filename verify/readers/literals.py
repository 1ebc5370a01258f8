"""Nested lists, tuples and dictionaries as JSON, Python and Sage write them. Never evaluated."""

import json
import re
from typing import NoReturn, TypeAlias

from polyhedra.errors import InputError
from polyhedra.limits import Limits, limit_elements
from verify.readers.cells.numbers import whole_number
from verify.readers.source import quote

#: Numbers and other atoms stay text, so that they can be read exactly.
Literal: TypeAlias = str | list["Literal"] | dict[str, "Literal"]

MOST_NESTING, MOST_TOKENS = 20, 2_000_000
_TOKEN = re.compile(
    r"""\s*+(?:#[^\n]*+\s*+)*+("(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+'"""
    r"""|\.\.|(?:[^\s\[\](){},;:="'#.]|\.(?!\.))++|\S|$)"""
)
_CLOSING = {"[": "]", "(": ")", "{": "}"}


class Quoted(str):
    """An atom that stood in quotes."""


class LiteralParser:
    """Reads one value after another from a text."""

    def __init__(self, text: str, limits: Limits) -> None:
        self._text, self._limits = text, limits
        self._tokens = _TOKEN.finditer(text)
        self._count = self._position = 0
        self.token = ""
        #: What bare words stand for.
        self.variables: dict[str, Literal] = {}
        self.advance()

    def advance(self) -> str:
        """Move on, and return the token that was passed."""
        passed, match = self.token, next(self._tokens, None)
        if match:
            self.token, self._position = match[1], match.start(1)
        self._count += 1
        if self._count > MOST_TOKENS:
            self.fail(f"the input has more than the limit of {MOST_TOKENS:,} items")
        return passed

    def fail(self, reason: str) -> NoReturn:
        line = self._text.count("\n", 0, self._position) + 1
        column = self._position - self._text.rfind("\n", 0, self._position)
        raise InputError(f"line {line}, column {column}: {reason}")

    def expect(self, token: str) -> None:
        if self.token != token:
            found = quote(self.token) if self.token else "the end"
            self.fail(f"expected {quote(token) if token else 'the end'}, but found {found}")
        self.advance()

    def value(self, depth: int = 0) -> Literal:
        if depth > MOST_NESTING:
            self.fail(f"brackets are nested deeper than the limit of {MOST_NESTING}")
        if self.token in _CLOSING:
            return self._collection(depth)
        if not self.token or self.token in "]),;}:=\"'":
            self.fail(
                f"expected a value, but found {quote(self.token) if self.token else 'the end'}"
            )
        if self.token[0] in "\"'":
            return self._string()
        atom = self.advance()
        if atom == "range" and self.token == "(":
            bounds = self.value(depth + 1)
            if not 1 <= len(bounds) <= 2:
                self.fail("range takes one or two numbers here")
            first, stop = (whole_number(str(bound)) for bound in ["0", *bounds][-2:])
            return self._range(first, stop)
        return "" if atom in ("null", "None") else self.variables.get(atom, atom)

    def _string(self) -> str:
        body = self.token[1:-1]
        if "\\" in body:
            escaped = re.sub(
                r"""\\.|\"""", lambda m: {"\\'": "'", '"': '\\"'}.get(m[0], m[0]), body
            )
            try:
                body = json.loads(f'"{escaped}"')
            except ValueError:
                self.fail(f"the string {quote(body)} has a bad escape")
        self.advance()
        return Quoted(body)

    def _range(self, first: int, stop: int) -> list[Literal]:
        limit_elements(stop - first, self._limits)
        self._count += max(stop - first, 0)
        return [str(value) for value in range(first, stop)]

    def _collection(self, depth: int) -> Literal:
        """Braces hold a dictionary, or a list if there are no colons."""
        closing = _CLOSING[self.advance()]
        items: list[Literal] = []
        fields: dict[str, Literal] = {}
        while self.token != closing:
            item = self.value(depth + 1)
            if closing == "}" and not items and (fields or self.token == ":"):
                key = item if isinstance(item, str) else name_of(item)
                if key in fields:
                    self.fail(f"duplicate name or bad key {quote(key)}")
                self.expect(":")
                fields[key] = self.value(depth + 1)
            elif self.token == "..":
                if items:
                    self.fail("a range with a step is not read; write it out")
                self.advance()
                items += self._range(whole_number(str(item)), whole_number(self.advance()) + 1)
            else:
                items.append(item)
            if self.token != closing:
                self.expect("," if self.token else closing)
        self.advance()
        return fields if closing == "}" and not items else items


def name_of(value: Literal) -> str:
    """An atom, or a tuple of atoms such as (0, 1), as the name of an element."""
    if isinstance(value, str):
        return value.strip()
    return f"({', '.join(atoms(value, 'a name in brackets'))})"


def names(value: Literal | None, what: str) -> list[str]:
    if not isinstance(value, list):
        raise InputError(f"{what} must be a list")
    return [name_of(item) for item in value]


def atoms(value: Literal | None, what: str, count: int | None = None) -> list[str]:
    """`value` as a flat list, with `count` entries if that is given."""
    flat = (
        [item.strip() for item in value if isinstance(item, str)]
        if isinstance(value, list)
        else None
    )
    if flat is None or len(flat) != len(value or ()) or count not in (None, len(flat)):
        raise InputError(f"{what} must be a list of {f'{count} ' if count else ''}names or numbers")
    return flat


def pairs(value: Literal | None, what: str) -> list[tuple[str, str]]:
    if not isinstance(value, list):
        raise InputError(f"the {what}s must be a list of pairs")
    found = []
    for position, item in enumerate(value, 1):
        if not isinstance(item, list) or len(item) != 2:
            raise InputError(f"{what} {position} must be a list of 2 names or numbers")
        found.append((name_of(item[0]), name_of(item[1])))
    return found


def adjacency(data: dict[str, Literal]) -> tuple[list[str], list[tuple[str, str]]]:
    """(the keys, the pairs). Neighbours are a list, or the keys of a dictionary of edge labels."""
    relations = [
        (name_of(x), y)
        for x, upper in data.items()
        for y in names([*upper] if isinstance(upper, dict) else upper, "the upper covers")
    ]
    return [name_of(x) for x in data], relations
