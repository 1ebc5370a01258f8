"""Nested lists, tuples and dictionaries as JSON, Python and Sage write them. Never evaluated."""

import json
import re
from typing import Any, NoReturn, TypeAlias, TypeGuard

from polyhedra.errors import InputError
from verify.readers.cells.numbers import whole_number
from verify.readers.given import Input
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


class Tokens:
    """A cursor in a text. The pattern passes over a gap, and its first group is the token."""

    def __init__(self, text: str, pattern: re.Pattern[str]) -> None:
        self._text, self._tokens = text, pattern.finditer(text)
        self._count = self._position = 0
        self.token = ""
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

    def miss(self, wanted: str) -> NoReturn:
        self.fail(f"expected {wanted}, but found {quote(self.token) if self.token else 'the end'}")

    def take(self, *tokens: str) -> str:
        """Pass the token if it is one of these, and return it."""
        return self.advance() if self.token in tokens else ""

    def expect(self, token: str) -> None:
        if self.token != token:
            self.miss(quote(token) if token else "the end")
        self.advance()


class LiteralParser(Tokens):
    """Reads one value after another from a text."""

    def __init__(self, text: str, source: Input) -> None:
        super().__init__(text, _TOKEN)
        self._source = source
        #: What bare words stand for.
        self.variables: dict[str, Literal] = {}

    def value(self, depth: int = 0) -> Literal:
        if depth > MOST_NESTING:
            self.fail(f"brackets are nested deeper than the limit of {MOST_NESTING}")
        if self.token in _CLOSING:
            return self._collection(depth)
        if self.token in "]),;}:=\"'":  # or nothing
            self.miss("a value")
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
            escaped = re.sub(r'\\.|"', lambda m: {"\\'": "'", '"': '\\"'}.get(m[0], m[0]), body)
            try:
                body = json.loads(f'"{escaped}"')
            except ValueError:
                self.fail(f"the string {quote(body)} has a bad escape")
        self.advance()
        return Quoted(body)

    def _range(self, first: int, stop: int) -> list[Literal]:
        self._source.limit(stop - first)
        self._count += max(stop - first, 0)
        return [str(value) for value in range(first, stop)]

    def _collection(self, depth: int) -> Literal:
        """Braces hold a dictionary, or a list if there are no colons."""
        closing = _CLOSING[self.advance()]
        items: list[Literal] = []
        fields: dict[str, Literal] = {}
        while not self.take(closing):
            item = self.value(depth + 1)
            if closing == "}" and not items and (fields or self.token == ":"):
                key = item if isinstance(item, str) else name_of(item)
                if key in fields:
                    self.fail(f"duplicate name or bad key {quote(key)}")
                self.expect(":")
                fields[key] = self.value(depth + 1)
            elif self.take(".."):
                if items:
                    self.fail("a range with a step is not read; write it out")
                items += self._range(whole_number(str(item)), whole_number(self.advance()) + 1)
            else:
                items.append(item)
            if self.token != closing:
                self.expect("," if self.token else closing)
        return fields if closing == "}" and not items else items


def is_list_of(value: Literal | None, kind: type) -> TypeGuard[list[Any]]:
    return isinstance(value, list) and all(isinstance(item, kind) for item in value)


def name_of(value: Literal) -> str:
    """An atom, or a tuple such as (0, 1), as the name of an element."""
    return value.strip() if isinstance(value, str) else f"({', '.join(names(value, 'a name'))})"


def names(value: Literal | None, what: str) -> list[str]:
    if not isinstance(value, list):
        raise InputError(f"{what} must be a list")
    return [name_of(item) for item in value]


def pairs(value: Literal | None) -> list[tuple[str, str]]:
    if not isinstance(value, list):
        raise InputError("the relations must be a list of pairs")
    for position, item in enumerate(value, 1):
        if not isinstance(item, list) or len(item) != 2:
            raise InputError(f"relation {position} must be a list of 2 names or numbers")
    return [(name_of(x), name_of(y)) for x, y in map(list, value)]


def adjacency(data: dict[str, Literal]) -> list[tuple[str, str]]:
    """The pairs of a dictionary whose values are lists, or dictionaries of edge labels."""
    return [
        (name_of(x), y)
        for x, upper in data.items()
        for y in names([*upper] if isinstance(upper, dict) else upper, "the upper covers")
    ]
