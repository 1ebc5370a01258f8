"""`schrijver explain`."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from typing import Any

from polyhedra.arithmetic import Exact, dot
from polyhedra.display.markup import counted
from polyhedra.inequality import from_signs
from polyhedra.keygraph.constructive import Proof
from polyhedra.keygraph.graph import weight
from polyhedra.orders.interval_order import IntervalOrder, lengths_of
from polyhedra.questions.explain import Explanation, explain
from polyhedra.questions.trace import trace
from verify.cli.common import print_json, print_lines
from verify.cli.options import add_limits, limits_of
from verify.cli.reading import add_order, order_of
from verify.readers.inequalities import read_inequality
from verify.runtime.progress import shown_progress
from verify.writers import values

SHOWN_POINTS = 30


def add_options(command: ArgumentParser) -> None:
    add_order(command)
    command.add_argument(
        "inequality",
        metavar="INEQUALITY",
        help="linear, in r2, rho_2, ρ2, \\rho_{2} or your names, with <=, >=, ≤ or \\leq",
    )
    command.add_argument(
        "--trace",
        action="store_true",
        help="run the paper's Sublimation and 2-cycle Loops on a redundant cycle inequality",
    )
    add_limits(command, "elements", "memory")


def run(options: Namespace) -> int:
    order = order_of(options)
    inequality = read_inequality(options.inequality, order)
    signs = from_signs(inequality.constant, dict(enumerate(inequality.coefficients, 1)))
    with shown_progress():
        most_points = None if options.json else SHOWN_POINTS
        answer = explain(order, inequality, most_points=most_points, limits=limits_of(options))
        proof = trace(order, signs) if options.trace and signs else None
    if options.json:
        print_json(
            _json(answer) | ({"trace": proof and _trace_json(proof)} if options.trace else {})
        )
    else:
        print_lines(_lines(order, answer))
        if options.trace:
            print_lines(_trace_lines(order, proof))
    return int(answer.verdict == "false")


def _json(answer: Explanation) -> dict[str, Any]:
    if answer.verdict == "false":
        return {
            "verdict": "false",
            "representation": values.representation_json(answer.representation),
        }
    result = {
        "verdict": answer.verdict,
        "sum": values.sum_json(answer.sum),
        "slack": values.number_json(answer.slack),
    }
    if answer.verdict == "facet":
        return result | {"cycle": answer.cycle, "tight_points": answer.tight_points}
    return result


def _lines(order: IntervalOrder, answer: Explanation) -> Iterator[str]:
    labels, inequality = order.labels, answer.inequality
    yield f"{answer.verdict.upper()}: {inequality.text(labels)}"
    if answer.verdict == "false":
        shortfall = inequality.constant - dot(
            inequality.coefficients, lengths_of(answer.representation)
        )
        yield f"In this representation the left side exceeds the right by {shortfall}:"
        yield from (f"  {entry}" for entry in values.intervals_text(order, answer.representation))
    elif answer.verdict == "implied":
        yield "It is this sum of facets:" if answer.sum else "It needs no facet:"
        rows = [(f"  {k} ×", facet.text(labels)) for k, facet in answer.sum]
        yield from values.columns(rows, "><")
        if answer.slack or not answer.sum:
            yield f"  with a slack of {answer.slack} in the constant"
    else:
        multiplier, facet = answer.sum[0]
        if multiplier != 1:
            yield f"It is {multiplier} × ⟨{facet.text(labels)}⟩."
        yield f"Its cycle: {values.cycle_text(order, answer.cycle)}  ({values.ARROW_KEY})"
        yield f"It is tight at {counted(len(order), 'affinely independent point')}:"
        yield from (f"  {_point(order, point)}" for point in answer.tight_points)
        if len(order) > SHOWN_POINTS:
            yield f"  … and {len(order) - SHOWN_POINTS:,} more; --json gives them all"


def _point(order: IntervalOrder, point: tuple[Exact, ...]) -> str:
    if len(order) <= SHOWN_POINTS:
        return f"({', '.join(map(str, point))})"
    longer = [label for label, a, b in zip(order.labels, point, order.apex, strict=True) if a != b]
    return "the canonical lengths" + (f", plus 1 for {', '.join(longer)}" if longer else "")


def _trace_json(proof: Proof) -> dict[str, Any]:
    steps = [
        {
            "name": step.name,
            "vertices": dict(step.vertices),
            "combination": [[values.number_json(k), cycle] for k, cycle in step.combination],
        }
        for step in proof.steps
    ]
    return {"steps": steps, "sum": values.sum_json(proof.sum)}


def _trace_lines(order: IntervalOrder, proof: Proof | None) -> Iterator[str]:
    if proof is None:
        yield "\nNo trace: the paper's loops apply only to a redundant cycle inequality."
        return
    yield f"\nThe paper's constructive proof ({values.ARROW_KEY})"
    for number, step in enumerate(proof.steps, 1):
        vertices = ", ".join(f"{letter} = {order.labels[x - 1]}" for letter, x in step.vertices)
        yield f"{number}. {step.name}" + (f", at {vertices}" if vertices else "")
        rows = []
        for amount, cycle in step.combination:
            term = weight(order, cycle)
            kind = "concordant" if term == proof.inequality else term.text(order.labels)
            rows.append((f"     {amount} ×", values.cycle_text(order, cycle), kind))
        yield from values.columns(rows, "><<")
