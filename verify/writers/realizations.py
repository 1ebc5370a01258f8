"""The answer of `realize`, as the command prints it."""

from collections.abc import Iterator
from typing import Any

from polyhedra.display.markup import counted
from polyhedra.inequality import Inequality, variable
from polyhedra.orders.interval_order import IntervalOrder
from polyhedra.questions.conditions import Conditions
from polyhedra.questions.ranges import Obstacle, best_sides, constant_and_terms
from polyhedra.questions.realize import Realization
from verify.writers import values


def realization_json(answer: Realization) -> dict[str, Any]:
    """The representation or the witness, without the factor."""
    if answer.clash:
        return {"violated": None, "cycle": (), "sum": (), "clash": answer.clash}
    if answer.violated is None:
        return {"representation": values.representation_json(answer.representation)}
    facets = {"sum": values.sum_json(answer.sum)} if answer.sum else {}
    return {"violated": _obstacle_json(answer.violated), "cycle": answer.cycle} | facets


def _obstacle_json(obstacle: Obstacle) -> dict[str, Any]:
    if isinstance(obstacle, Inequality):
        return values.inequality_json(obstacle)
    return {"gamma": obstacle.constant, "coefficients": obstacle.coefficients}


def realization_lines(
    order: IntervalOrder,
    conditions: Conditions,
    answer: Realization,
    any_gap: bool = False,
    no: str = "IMPOSSIBLE",
) -> Iterator[str]:
    """The same as text, with `no` as the word for a refusal."""
    if answer.clash:
        (x, y), given = answer.clash, conditions.given
        shorter, longer = (variable(order.labels[z - 1]) for z in (x, y))
        yield (
            f"{no}: {shorter} = {longer} fails, as the ranges have "
            f"{shorter} ≤ {given[x - 1].high} and {longer} ≥ {given[y - 1].low}"
        )
    elif answer.violated is None:
        yield "REALIZED: these intervals have those lengths"
        yield from (f"  {entry}" for entry in values.intervals_text(order, answer.representation))
    else:
        is_sum = answer.sum not in ((), ((1, answer.violated),))
        stated = f"the {'inequality' if is_sum else 'facet'} {answer.violated.text(order.labels)}"
        merged = conditions.merged(answer.violated)
        yield f"{no}: {stated} {_failure(merged, conditions, any_gap)}"
        if equations := _equations(order, conditions, answer.violated):
            yield f"With {equations}, it reads {merged.text(order.labels)}"
        if answer.cycle:
            yield values.walk_line(order, answer.cycle)
        if is_sum:
            yield "It is this sum of facets:"
            yield from (f"  {k} ×  {facet.text(order.labels)}" for k, facet in answer.sum)


def _failure(merged: Obstacle, conditions: Conditions, any_gap: bool) -> str:
    ranges, (gaps, terms) = conditions.ranges, constant_and_terms(merged)
    how = "as" if all(ranges[x - 1].low == ranges[x - 1].high for x in terms) else "as at best"
    left, right = best_sides(merged, ranges) or (0, 0)
    if any_gap:
        return f"fails for any gap, {how} {counted(int(gaps), 'gap')} + {left - gaps} > {right}"
    return f"fails, {how} {left} > {right}"


def _equations(order: IntervalOrder, conditions: Conditions, violated: Obstacle) -> str:
    """The groups that have a part in it."""
    _, terms = constant_and_terms(violated)
    return " and ".join(
        " = ".join(variable(order.labels[x - 1]) for x in group)
        for group in conditions.groups
        if len(group) > 1 and not terms.keys().isdisjoint(group)
    )
