"""The compact formulation: Fact 1 as a linear program, in the lengths and a height for each hub."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from polyhedra.arithmetic import Exact
from polyhedra.hubs.graph import HubGraph
from polyhedra.optimizing.objectives import Linear, Objective
from polyhedra.orders.interval_order import IntervalOrder
from polyhedra.questions.ranges import Range


class Constraint(NamedTuple):
    """Σ coefficient × variable ≥ least, in integers."""

    name: str
    coefficients: dict[str, int]
    least: int


class Goal(NamedTuple):
    """constant + Σ weight × variable."""

    weights: dict[str, Exact]
    constant: Exact = 0
    is_maximized: bool = False


class Formulation(NamedTuple):
    """The constraints imply that no variable is negative. The lengths r1 to rn come first."""

    variables: list[str]
    constraints: list[Constraint]
    goal: Goal | None


def formulation(
    order: IntervalOrder, objective: Objective | None, ranges: Sequence[Range]
) -> Formulation:
    """Only differences of heights matter, so that of hub 0 is 0 and is no variable."""
    graph = HubGraph(order)
    lengths = [f"r{x}" for x in range(1, len(order) + 1)]
    variables = lengths + [f"h{hub}" for hub in range(1, graph.hubs)]
    constraints = list(_fact_1(graph))
    for x, allowed in enumerate(ranges, 1):
        constraints += _within(x, allowed, ("least", "most"), {})
    if objective is None:
        return Formulation(variables, constraints, None)
    if isinstance(objective, Linear):
        weights = {name: k for name, k in zip(lengths, objective.weights, strict=True) if k}
        goal = Goal(weights, objective.constant, objective.is_maximized)
        return Formulation(variables, constraints, goal)
    changes = [f"d{x}" for x in range(1, len(order) + 1)]
    for x, (change, target) in enumerate(zip(changes, objective.targets, strict=True), 1):
        constraints.append(Constraint(f"change{x}", {change: 1}, 0))
        constraints += _within(x, target, ("shorter", "longer"), {change: 1})
    return Formulation(variables + changes, constraints, Goal(dict.fromkeys(changes, 1)))


def _fact_1(graph: HubGraph) -> Iterator[Constraint]:
    for step in range(graph.hubs - 1):
        yield Constraint(f"step{step}", _rise(step, step + 1), 0)
    for arc, (tail, head) in graph.arcs.items():
        x, sign = abs(arc), 1 if arc > 0 else -1
        name = f"{'inner' if arc > 0 else 'outer'}{x}"
        yield Constraint(name, {f"r{x}": sign} | _rise(tail, head), sign * graph.apex[x - 1])


def _rise(tail: int, head: int) -> dict[str, int]:
    """h(head) − h(tail)."""
    return {f"h{hub}": sign for hub, sign in ((head, 1), (tail, -1)) if hub and tail != head}


def _within(
    x: int, allowed: Range, names: tuple[str, str], leeway: dict[str, int]
) -> Iterator[Constraint]:
    """The length of x is in the range, or misses it by at most the sum `leeway`."""
    for name, sign, end in zip(names, (1, -1), allowed, strict=True):
        if end is not None:
            terms = {f"r{x}": sign} | leeway
            cleared = {variable: k * end.denominator for variable, k in terms.items()}
            yield Constraint(f"{name}{x}", cleared, sign * end.numerator)
