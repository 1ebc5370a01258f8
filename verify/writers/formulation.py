"""The formats of `formulation --to`. Each writer yields the text in pieces."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from polyhedra.arithmetic import Exact, clear_denominators
from polyhedra.errors import InputError
from polyhedra.optimizing.formulation import Formulation, Goal, formulation
from polyhedra.optimizing.objectives import Objective
from polyhedra.orders.interval_order import IntervalOrder
from polyhedra.questions.ranges import Range
from verify.writers.smtlib import smtlib_sum
from verify.writers.systems import name_words

#: Some readers of the LP format stop at 255 characters.
TERMS_ON_A_LINE = 8


def formulation_text(
    order: IntervalOrder, objective: Objective | None, ranges: Sequence[Range], to: str
) -> Iterator[str]:
    if objective and to not in WITH_AN_OBJECTIVE:
        raise InputError(f"the format {to} holds no objective; lp and smtlib do")
    program = formulation(order, objective, ranges)
    return FORMULATION_WRITERS[to](program, _comments(order, program))


def _comments(order: IntervalOrder, program: Formulation) -> list[str]:
    lines = ["The length polyhedron is the projection of these rows onto the lengths."]
    for letter, meaning in (("r", "lengths"), ("h", "heights of the hubs"), ("d", "changes")):
        if names := [name for name in program.variables if name[0] == letter]:
            lines.append(f"Variables {names[0]} to {names[-1]}: the {meaning}.")
    return [*lines, *name_words(order, "r")]


def _lp(program: Formulation, comments: list[str]) -> Iterator[str]:
    yield from (f"\\ {line}\n" for line in comments)
    goal = program.goal or Goal({})
    yield "Maximize\n" if goal.is_maximized else "Minimize\n"
    # The format has no fractions, and no constant in an objective. An equation can hold both.
    (constant, *integers), scale = clear_denominators([goal.constant, *goal.weights.values()])
    weights = dict(zip(goal.weights, integers, strict=True))
    is_plain = scale == 1 and not constant
    yield f" objective: {_lp_sum(weights or {'r1': 0}) if is_plain else 'value'}\nSubject To\n"
    if not is_plain:
        yield f" goal: {_lp_sum(weights | {'value': -scale})} = {-constant}\n"
    for name, coefficients, least in program.constraints:
        yield f" {name}: {_lp_sum(coefficients)} >= {least}\n"
    yield "End\n" if is_plain else "Bounds\n value free\nEnd\n"


def _lp_sum(coefficients: Mapping[str, int]) -> str:
    terms = [
        f"{'-' if k < 0 else '+'} {'' if abs(k) == 1 else f'{abs(k)} '}{name}"
        for name, k in coefficients.items()
    ]
    starts = range(0, len(terms), TERMS_ON_A_LINE)
    lines = (" ".join(terms[start : start + TERMS_ON_A_LINE]) for start in starts)
    return "\n   ".join(lines).removeprefix("+ ")


def _ine(program: Formulation, comments: list[str]) -> Iterator[str]:
    yield "formulation\n"
    yield from (f"* {line}\n" for line in comments)
    column = {name: index for index, name in enumerate(program.variables)}
    yield f"H-representation\nbegin\n{len(program.constraints)} {len(column) + 1} rational\n"
    for _, coefficients, least in program.constraints:
        # The format is dense, so a row is written as its runs of zeros.
        row, written = str(-least), 0
        for name in sorted(coefficients, key=column.__getitem__):
            row += " 0" * (column[name] - written) + f" {coefficients[name]}"
            written = column[name] + 1
        yield row + " 0" * (len(column) - written) + "\n"
    yield "end\n"


def _normaliz(program: Formulation, comments: list[str]) -> Iterator[str]:
    yield from (f"/* {line} */\n" for line in comments)
    column = {name: index for index, name in enumerate(program.variables, 1)}
    yield f"amb_space {len(column)}\ninhom_inequalities {len(program.constraints)} sparse\n"
    for _, coefficients, least in program.constraints:
        entries = sorted((column[name], k) for name, k in coefficients.items())
        entries.append((len(column) + 1, -least))
        yield " ".join(f"{index}:{k}" for index, k in entries) + ";\n"


def _smtlib(program: Formulation, comments: list[str]) -> Iterator[str]:
    yield from (f"; {line}\n" for line in comments)
    yield "(set-logic QF_LRA)\n"
    yield from (f"(declare-const {name} Real)\n" for name in program.variables)
    for _, coefficients, least in program.constraints:
        yield f"(assert (>= {_smtlib_linear(coefficients)} {_smtlib_number(least)}))\n"
    if goal := program.goal:
        sense = "maximize" if goal.is_maximized else "minimize"
        yield f"({sense} {_smtlib_linear(goal.weights, goal.constant)})\n"
    yield "(check-sat)\n(get-objectives)\n" if goal else "(check-sat)\n"


def _smtlib_linear(coefficients: Mapping[str, Exact], constant: Exact = 0) -> str:
    terms = [
        name if k == 1 else f"(- {name})" if k == -1 else f"(* {_smtlib_number(k)} {name})"
        for name, k in coefficients.items()
    ]
    return smtlib_sum([*terms, _smtlib_number(constant)] if constant or not terms else terms)


def _smtlib_number(value: Exact) -> str:
    if value < 0:
        return f"(- {_smtlib_number(-value)})"
    top, bottom = value.numerator, value.denominator
    return f"{top}.0" if bottom == 1 else f"(/ {top}.0 {bottom}.0)"


FORMULATION_WRITERS: dict[str, Callable[[Formulation, list[str]], Iterator[str]]] = {
    "lp": _lp,
    "ine": _ine,
    "normaliz": _normaliz,
    "smtlib": _smtlib,
}
WITH_AN_OBJECTIVE = ("lp", "smtlib")
