"""Inequalities on interval lengths, and the paper's weak order."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

from polyhedra.arguments import as_labels, as_sequence, as_side, as_whole
from polyhedra.arithmetic import Exact, exact
from polyhedra.display.markup import SHOWN_ROWS, latex_rows, latex_sum, rho

Cycle = tuple[int, ...]


def variable(label: str) -> str:
    """How an element's length is written: ρ5 for a number, ρ(roof) for a name."""
    return f"ρ{label}" if label.isascii() and label.isdigit() else f"ρ({label})"


def _text(constant: Exact, terms: Sequence[tuple[int, Exact]], labels: Sequence[str] | None) -> str:
    names = () if labels is None else labels if type(labels) is tuple else as_labels(labels)
    for x, _ in terms:
        # Tried in line first, since a system's rows are written by the million.
        if type(x) is not int or x < 1 or 0 < len(names) < x:
            as_whole(x, "an element with a label" if names else "an element", 1, len(names) or None)

    def side(sign: int) -> list[str]:
        return [
            ("" if abs(c) == 1 else f"{abs(c)} ") + variable(str(names[x - 1] if names else x))
            for x, c in terms
            if c * sign > 0
        ]

    return f"{' + '.join([str(constant), *side(-1)])} ≤ {' + '.join(side(1)) or 0}"


def _latex_number(value: Exact) -> str:
    if value.denominator == 1:
        return str(value)
    return rf"{'-' * (value < 0)}\tfrac{{{abs(value.numerator)}}}{{{value.denominator}}}"


def _latex(
    constant: Exact, terms: Sequence[tuple[int, Exact]], labels: Sequence[str] = (), tab: str = ""
) -> str:
    def term(x: int, size: Exact) -> str:
        return ("" if size == 1 else _latex_number(size)) + rho(labels[x - 1] if labels else str(x))

    left = [_latex_number(constant), *(term(x, -c) for x, c in terms if c < 0)]
    right = [term(x, c) for x, c in terms if c > 0]
    return rf"{latex_sum(left)} {tab}\leq {latex_sum(right)}"


def _sympy(constant: Exact, terms: Sequence[tuple[int, Exact]]) -> Any:
    import sympy

    def length(x: int) -> Any:
        return sympy.Symbol(f"rho_{as_whole(x, 'an element', 1)}")

    def side(sign: int) -> Any:
        return sympy.Add(*(sympy.Rational(abs(c)) * length(x) for x, c in terms if c * sign > 0))

    return sympy.Le(sympy.Rational(constant) + side(-1), side(1), evaluate=False)


@dataclass(frozen=True, slots=True)
class Inequality:
    """gamma + (the lengths in `left`) ≤ (the lengths in `right`).

    Elements are 1-based positions, in increasing order.

    >>> print(Inequality(2, (2,), (5,)))
    2 + ρ2 ≤ ρ5
    """

    gamma: int
    left: tuple[int, ...]
    right: tuple[int, ...]

    def __post_init__(self) -> None:
        # The searches make millions of these, so the elements of a tuple are checked when used.
        if not (type(self.gamma) is int and type(self.left) is type(self.right) is tuple):
            object.__setattr__(self, "gamma", exact(self.gamma, "gamma"))
            object.__setattr__(self, "left", as_side(self.left, "left"))
            object.__setattr__(self, "right", as_side(self.right, "right"))

    def text(self, labels: Sequence[str] | None = None) -> str:
        """The inequality as text, with the elements' names if they are given."""
        return _text(self.gamma, signed_elements(self), labels)

    def __str__(self) -> str:
        return self.text()

    def _repr_latex_(self) -> str:
        return f"${_latex(self.gamma, signed_elements(self))}$"

    def to_sympy(self) -> Any:
        """The inequality as a SymPy relation in the symbols rho_1, rho_2, ...

        >>> Inequality(2, (2,), (5,)).to_sympy()
        rho_2 + 2 <= rho_5
        """
        return _sympy(self.gamma, signed_elements(self))


@dataclass(frozen=True, slots=True)
class LinearInequality:
    """constant ≤ coefficients · ρ, with one rational coefficient for each element.

    >>> print(LinearInequality(3, (0, -2, 1)))
    3 + 2 ρ2 ≤ ρ3
    """

    constant: Exact
    coefficients: tuple[Exact, ...]

    def __post_init__(self) -> None:
        given = as_sequence(self.coefficients, "coefficients")
        coefficients = tuple(exact(c, "a coefficient") for c in given)
        object.__setattr__(self, "constant", exact(self.constant, "the constant"))
        object.__setattr__(self, "coefficients", coefficients)

    def text(self, labels: Sequence[str] | None = None) -> str:
        """The inequality as text, with the elements' names if they are given."""
        return _text(self.constant, list(enumerate(self.coefficients, 1)), labels)

    def __str__(self) -> str:
        return self.text()

    def _repr_latex_(self) -> str:
        return f"${_latex(self.constant, list(enumerate(self.coefficients, 1)))}$"

    def to_sympy(self) -> Any:
        """The inequality as a SymPy relation in the symbols rho_1, rho_2, ..."""
        return _sympy(self.constant, list(enumerate(self.coefficients, 1)))


def signed_elements(inequality: Inequality) -> list[tuple[int, int]]:
    """(element, coefficient) pairs: −1 on the left, +1 on the right."""
    return [(x, -1) for x in inequality.left] + [(x, 1) for x in inequality.right]


def arc_set(inequality: Inequality) -> set[int]:
    """As a diagram names it: −x for each element on the left, and +x for each on the right."""
    return {x * sign for x, sign in signed_elements(inequality)}


def terms_of(inequality: Inequality) -> int:
    """How many lengths it has, on both sides together."""
    return len(inequality.left) + len(inequality.right)


def system_latex(inequalities: Iterable[Inequality], total: int, labels: Sequence[str]) -> str:
    shown = islice(inequalities, SHOWN_ROWS)
    return latex_rows([_latex(w.gamma, signed_elements(w), labels, "&") for w in shown], total)


def normal(inequality: Inequality, size: int) -> tuple[int, ...]:
    """The vector c with which the inequality reads gamma ≤ c · ρ."""
    vector = [0] * size
    for x, sign in signed_elements(inequality):
        vector[x - 1] = sign
    return tuple(vector)


def as_linear(inequality: Inequality, size: int) -> LinearInequality:
    return LinearInequality(inequality.gamma, normal(inequality, size))


def from_signs(gamma: Exact, signs: Mapping[int, Exact]) -> Inequality | None:
    """The inequality gamma ≤ Σ signs[x] ρ_x, or None if it lacks a cycle inequality's form."""
    if gamma.denominator != 1 or any(sign not in (-1, 0, 1) for sign in signs.values()):
        return None
    left, right = (tuple(sorted(x for x in signs if signs[x] == sign)) for sign in (-1, 1))
    return Inequality(int(gamma), left, right)


def add_up(terms: Iterable[tuple[Exact, Inequality]], size: int) -> LinearInequality:
    """The sum of multiplier × inequality over `terms`."""
    constant: Exact = 0
    coefficients: list[Exact] = [0] * size
    for multiplier, inequality in terms:
        constant += multiplier * inequality.gamma
        for x, sign in signed_elements(inequality):
            coefficients[x - 1] += multiplier * sign
    return LinearInequality(constant, tuple(coefficients))


def weak_rank(inequality: Inequality) -> tuple[int, int, int]:
    """Compares as the paper's weak order does. A longer left side is smaller, as printed."""
    return inequality.gamma, -len(inequality.left), len(inequality.right)


def list_position(inequality: Inequality) -> tuple[object, ...]:
    """Sort key of the Weak-list: the weak order, with ties broken by the elements."""
    return *weak_rank(inequality), inequality.left, inequality.right


@dataclass(frozen=True, slots=True)
class Row:
    """A cycle inequality with its witnesses.

    `cycle` is a cycle of the key graph with that weight. `sum` is empty for a kept row. For a
    dropped row it holds (multiplier, kept inequality) pairs that add up to it.
    """

    inequality: Inequality
    cycle: Cycle
    sum: tuple[tuple[int, Inequality], ...] = ()


def starting_at(cycle: Sequence[int], x: int) -> Cycle:
    """The same cycle, written from x."""
    start = cycle.index(x)
    return (*cycle[start:], *cycle[:start])


def from_least(cycle: Sequence[int]) -> Cycle:
    return starting_at(cycle, min(cycle))
