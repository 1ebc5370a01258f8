"""Linear inequalities and objectives on the lengths, as people and papers write them."""

import re
import warnings
from fractions import Fraction
from typing import NoReturn

from polyhedra.arguments import check_type
from polyhedra.arithmetic import Exact, exact
from polyhedra.errors import InputError
from polyhedra.inequality import LinearInequality
from polyhedra.orders.interval_order import IntervalOrder
from verify.readers.cells.numbers import number
from verify.readers.source import quote, tidy

_SPACE = re.compile(r"(?:\s|[$⟨⟩]|\\(?:left|right|langle|rangle)\b|\\[,;! ])*")
_RELATION = re.compile(r"(<=|=<|≤|⩽|\\le(?:qslant|q)?)|>=|=>|≥|⩾|\\ge(?:qslant|q)?")
_SIGNS = re.compile(rf"[-+−](?:{_SPACE.pattern}[-+−])?")
_TIMES = re.compile(r"[*·×]|\\cdot|\\times")
_OVER = re.compile("/")
_DECIMAL = re.compile(r"[0-9]+\.?[0-9]*|\.[0-9]+")
_EXPONENT = re.compile(r"[eE][+-]?[0-9]+")
_FRACTION = re.compile(r"\\[td]?frac\{([0-9]+)\}\{([0-9]+)\}")
_PREFIX = re.compile(r"(?:\\rho|rho|ρ|r)_?")
_WORD = re.compile(r"\w+")
_TOTAL = re.compile(r"total\b")
#: Where a side keeps the coefficient of "total".
_ALL = -1
_BRACKETS = {"(": ")", "{": "}", "[": "]", '"': '"', "'": "'"}
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")


def read_inequality(text: str, order: IntervalOrder) -> LinearInequality:
    """Read an inequality in r2, rho_2, ρ2, \\rho_{2} or the elements' names, exactly.

    >>> from polyhedra import chain
    >>> print(read_inequality("r2/2 - 1 >= 3 rho_1", chain(2)))
    1 + 3 ρ1 ≤ 1/2 ρ2
    """
    check_type(text, "text", str)
    check_type(order, "order", IntervalOrder)
    return _Parser(tidy(text), order, "inequality").inequality()


def read_objective(text: str, order: IntervalOrder) -> tuple[tuple[Exact, ...], Exact]:
    """The weights and the constant of one side, in which `total` is the sum of all lengths."""
    return _Parser(tidy(text), order, "objective").objective()


class _Parser:
    def __init__(self, text: str, order: IntervalOrder, what: str) -> None:
        self.text, self.what, self.at, self.size = text, what, 0, len(order)
        self.elements = {label: x for x, label in enumerate(order.labels, 1)}
        self.label_lengths = sorted({len(label) for label in order.labels}, reverse=True)
        # Where no name is a number, r2 can only mean the second element.
        numbered = any(label.isdigit() for label in order.labels)
        self.positions = {} if numbered else {str(x): x for x in self.elements.values()}

    def fail(self, reason: str) -> NoReturn:
        rest = self.text[self.at :]
        place = f"character {self.at + 1}, {quote(rest)}" if rest else "the end"
        raise InputError(f"in the {self.what}, at {place}: {reason}")

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        match = pattern.match(self.text, self.at)
        if match:
            self.move_to(match.end())
        return match

    def move_to(self, position: int) -> None:
        space = _SPACE.match(self.text, position)
        self.at = space.end() if space else position

    def inequality(self) -> LinearInequality:
        self.move_to(0)
        first = self.side()
        if not (relation := self.take(_RELATION)):
            self.fail("expected +, -, <= or >=")
        second = self.side()
        if self.at < len(self.text):
            self.fail("expected +, - or the end")
        low, high = (first, second) if relation[1] else (second, first)
        coefficients = tuple(b - a for a, b in zip(low[1:], high[1:], strict=True))
        return LinearInequality(low[0] - high[0], coefficients)

    def objective(self) -> tuple[tuple[Exact, ...], Exact]:
        self.move_to(0)
        constant, *weights = self.side()
        if self.text.startswith(tuple("<>="), self.at) or _RELATION.match(self.text, self.at):
            self.fail("an objective has no relation sign; bounds go in --lengths")
        if self.at < len(self.text):
            self.fail("expected +, - or the end")
        return tuple(map(exact, weights)), exact(constant)

    def side(self) -> list[Exact]:
        """The constant, then a coefficient for each element."""
        totals: list[Exact] = [0] * (self.size + 2)
        signs = self.take(_SIGNS)
        while True:
            x, amount = self.term()
            minuses = len(re.findall("[-−]", signs[0])) if signs else 0
            totals[x] += -amount if minuses % 2 else amount
            if not (signs := self.take(_SIGNS)):
                return [totals[0], *(own + totals[_ALL] for own in totals[1:_ALL])]

    def term(self) -> tuple[int, Exact]:
        amount = self.number()
        times = amount is not None and self.take(_TIMES)
        x = self.total() or self.element()
        if not x and (amount is None or times):
            self.fail("expected a number or an element of this order, such as r1")
        amount = 1 if amount is None else amount
        return x, self.divided(amount) if x else amount

    def divided(self, amount: Exact) -> Exact:
        if not self.take(_OVER):
            return amount
        if not (divisor := self.decimal()):
            self.fail("expected a divisor other than 0")
        return Fraction(amount) / divisor

    def number(self) -> Exact | None:
        if match := self.take(_FRACTION):
            return number(f"{match[1]}/{match[2]}")
        value = self.decimal()
        return None if value is None else self.divided(value)

    def decimal(self) -> Exact | None:
        if not (digits := _DECIMAL.match(self.text, self.at)):
            return None
        exponent = None if self.name(digits.end()) else _EXPONENT.match(self.text, digits.end())
        end = (exponent or digits).end()
        self.move_to(end)
        return number(self.text[digits.start() : end])

    def name(self, start: int, closing: str = "") -> tuple[int, int] | None:
        """(element, end) for the longest name at `start` that is followed by `closing`."""
        text = self.text
        for length in self.label_lengths:
            label, end = text[start : start + length], start + length
            whole = text.startswith(closing, end) if closing else not _WORD.match(text, end)
            if len(label) == length and label in self.elements and whole:
                return self.elements[label], end + len(closing)
        return None

    def subscript(self, start: int) -> tuple[int, int] | None:
        """What follows ρ: a name or a number, with or without brackets."""
        closing = _BRACKETS.get(self.text[start : start + 1], "")
        start += len(closing)
        if found := self.name(start, closing):
            return found
        word = _WORD.match(self.text, start)
        if not word or not self.text.startswith(closing, word.end()):
            return None
        label = word[0].translate(_SUBSCRIPTS)
        x = self.elements.get(label) or self.positions.get(label.lstrip("0"))
        return (x, word.end() + len(closing)) if x else None

    def total(self) -> int:
        """`_ALL` for the word "total" in an objective, unless it begins a longer name; or 0."""
        word = self.what == "objective" and _TOTAL.match(self.text, self.at)
        if not word or ((named := self.name(self.at)) and named[1] > word.end()):
            return 0
        if named:
            note = "total was read as the sum of all lengths; the element is ρ(total)"
            warnings.warn(note, stacklevel=2)
        self.move_to(word.end())
        return _ALL

    def element(self) -> int:
        """The element named here, or 0. A name of the user's wins over r2."""
        first, found = self.text[self.at : self.at + 1], None
        if first in ('"', "'"):
            found = self.name(self.at + 1, first)
        elif first.isalpha() or first == "_":
            found = self.name(self.at)
        if not found and (prefix := _PREFIX.match(self.text, self.at)):
            found = self.subscript(prefix.end())
        if not found:
            return 0
        self.move_to(found[1])
        return found[0]
