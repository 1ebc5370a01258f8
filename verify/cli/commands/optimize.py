"""`schrijver optimize`."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Sequence
from itertools import compress
from typing import Any

from polyhedra.arithmetic import dot
from polyhedra.errors import InputError
from polyhedra.inequality import add_up
from polyhedra.optimizing.objectives import Distance, Linear, Objective
from polyhedra.optimizing.optimum import Optimum, proof_rows
from polyhedra.optimizing.solving import solve
from polyhedra.questions.conditions import Conditions
from polyhedra.questions.ranges import Range
from polyhedra.questions.realize import Realization
from verify.cli.common import print_json, print_lines
from verify.cli.objectives import add_problem, read_problem
from verify.cli.options import add_limits
from verify.cli.reading import add_order
from verify.runtime.progress import shown_progress
from verify.writers import values
from verify.writers.realizations import realization_lines


def add_options(command: ArgumentParser) -> None:
    add_order(command)
    add_problem(command, needs_objective=True)
    add_limits(command, "elements")


def run(options: Namespace) -> int:
    order, objective, ranges = read_problem(options)
    if objective is None:
        raise InputError("give one of --minimize, --maximize and --nearest")
    with shown_progress() as progress:
        progress.stage("optimising")
        answer = solve(order, objective, ranges)
    if options.json:
        print_json(_json(answer))
    elif answer.violated:
        print_lines(_infeasible_lines(answer, ranges))
    elif isinstance(objective, Linear) and answer.ray:
        print_lines(_unbounded_lines(answer, objective))
    else:
        print_lines(_optimal_lines(answer, objective))
    return 0 if answer else 1


def _json(answer: Optimum) -> dict[str, Any]:
    result = {
        "verdict": answer.verdict,
        "value": None if answer.value is None else values.number_json(answer.value),
        "representation": values.representation_json(answer.representation) or None,
        "sum": values.sum_json(answer.sum),
    }
    if answer.violated:
        return result | {"violated": values.inequality_json(answer.violated), "cycle": answer.cycle}
    return result | {"ray": answer.ray} if answer.ray else result


def _optimal_lines(answer: Optimum, objective: Objective) -> Iterator[str]:
    if isinstance(objective, Distance):
        yield f"OPTIMAL: the least total change is {answer.value}"
    else:
        yield f"OPTIMAL: the {'maximum' if objective.is_maximized else 'minimum'} is {answer.value}"
    yield "These intervals attain it:"
    yield from _interval_lines(answer, objective)
    if not answer.sum:
        is_linear = isinstance(objective, Linear)
        yield "The objective is constant." if is_linear else "No change can be less than 0."
        return
    yield "Nothing is better, by this sum:"
    yield from _sum_lines(answer)
    yield from _conclusion(answer, objective)


def _interval_lines(answer: Optimum, objective: Objective) -> Iterator[str]:
    intervals = values.intervals_text(answer.order, answer.representation)
    notes = [f"length {length}" for length in answer.lengths]
    if isinstance(objective, Distance):
        for x, (target, length) in enumerate(zip(objective.targets, answer.lengths, strict=True)):
            if change := Distance((target,)).value([length]):
                is_longer = target.high is not None and length > target.high
                notes[x] += f", {'longer' if is_longer else 'shorter'} by {change}"
    rows = [(f"  {interval}", note) for interval, note in zip(intervals, notes, strict=True)]
    yield from values.columns(rows, "<<")


def _sum_lines(answer: Optimum) -> list[str]:
    """The inequalities are not padded, since a few of them can be very long."""
    total = add_up(answer.sum, len(answer.order)).text(answer.order.labels)
    rows = [(f"{k} ×", f"{kind}  {text}") for k, kind, text in proof_rows(answer)]
    rows.append(("=", f"total  {total}"))
    width = max(len(multiplier) for multiplier, _ in rows)
    return [f"  {multiplier:>{width}}  {text}" for multiplier, text in rows]


def _conclusion(answer: Optimum, objective: Objective) -> Iterator[str]:
    if isinstance(objective, Distance):
        yield f"The given lengths miss this total by {answer.value}, and no coefficient exceeds 1."
    elif objective.is_maximized or objective.constant:
        side = "at most" if objective.is_maximized else "at least"
        added = f", with its constant {objective.constant}," if objective.constant else ""
        yield f"So the objective{added} is {side} {answer.value}."


def _infeasible_lines(answer: Optimum, ranges: Sequence[Range]) -> Iterator[str]:
    facets = tuple((int(k), facet) for k, facet in answer.facets)
    witness = Realization(violated=answer.violated, cycle=answer.cycle, sum=facets)
    return realization_lines(answer.order, Conditions(ranges), witness, no="INFEASIBLE")


def _unbounded_lines(answer: Optimum, objective: Linear) -> Iterator[str]:
    yield f"UNBOUNDED: there is no {'maximum' if objective.is_maximized else 'minimum'}"
    yield f"These intervals give {objective.value(answer.lengths)}:"
    yield from _interval_lines(answer, objective)
    ray = ", ".join(compress(answer.order.labels, answer.ray))
    rate = dot(objective.weights, answer.ray)
    yield f"The lengths on the ray {{{ray}}} can grow together without end."
    yield f"Each unit {'raises' if rate > 0 else 'lowers'} the objective by {abs(rate)}."
