"""`optimize`, for the library. It stands here because an objective may be text."""

from collections.abc import Iterable, Mapping
from typing import Any

from polyhedra.arguments import check_type, for_some_elements
from polyhedra.arithmetic import Exact, exact
from polyhedra.errors import InputError
from polyhedra.limits import DEFAULT_LIMITS, Limits, limit_elements
from polyhedra.optimizing.objectives import Distance, Linear, Objective
from polyhedra.optimizing.optimum import Optimum
from polyhedra.optimizing.solving import solve
from polyhedra.orders.interval_order import IntervalOrder
from polyhedra.questions.ranges import Length, Range, as_range
from verify.readers.inequalities import read_objective

Weights = str | Iterable[Exact] | Mapping[Any, Exact]
Lengths = Iterable[Length] | Mapping[Any, Length]


def optimize(
    order: IntervalOrder,
    *,
    minimize: Weights | None = None,
    maximize: Weights | None = None,
    nearest: Lengths | None = None,
    lengths: Lengths | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Optimum:
    """The best representation, with a checked proof; or why there is none. It lists no facets.

    Give one objective. `minimize` and `maximize` take text such as "total" or "2 r1 - r3", or a
    weight for each element. `nearest` asks for the least total change to the given lengths.
    `nearest` and the ranges in `lengths` are written as for `realize`. A mapping may leave elements
    out: they weigh nothing, or are free.

    Endpoints are integers if the lengths are, and the multipliers are if the weights are.

    >>> from polyhedra import from_ascents
    >>> order = from_ascents([0, 1, 2, 0])
    >>> best = optimize(order, minimize="total", lengths={2: (5, None)})
    >>> best.value, best.lengths
    (12, (0, 5, 0, 7))
    >>> [(k, str(term)) for k, term in best.sum]
    [(1, '0 ≤ ρ1'), (1, '0 ≤ ρ3'), (1, '2 + ρ2 ≤ ρ4'), (2, '5 ≤ ρ2')]
    >>> optimize(order, nearest=[1, 1, 1, 1]).value
    2
    >>> optimize(order, maximize={4: 1}).verdict
    'unbounded'
    """
    check_type(order, "order", IntervalOrder)
    check_type(limits, "limits", Limits)
    limit_elements(len(order), limits)
    objective, ranges = problem_of(order, minimize, maximize, nearest, lengths)
    if objective is None:
        raise InputError("give one of minimize, maximize and nearest")
    return solve(order, objective, ranges)


def problem_of(
    order: IntervalOrder,
    minimize: Weights | None,
    maximize: Weights | None,
    nearest: Lengths | None,
    lengths: Lengths | None,
) -> tuple[Objective | None, tuple[Range, ...]]:
    """The objective, if there is one, and the ranges."""
    if sum(goal is not None for goal in (minimize, maximize, nearest)) > 1:
        raise InputError("give only one of minimize, maximize and nearest")
    objective: Objective | None = None
    if minimize is not None:
        objective = Linear(*_weights(order, minimize, "minimize"))
    if maximize is not None:
        objective = Linear(*_weights(order, maximize, "maximize"), is_maximized=True)
    if nearest is not None:
        objective = Distance(_ranges(order, nearest, "lengths of nearest"))
    return objective, _ranges(order, {} if lengths is None else lengths, "lengths")


def _weights(order: IntervalOrder, given: Weights, what: str) -> tuple[tuple[Exact, ...], Exact]:
    if isinstance(given, str):
        return read_objective(given, order)
    weights = for_some_elements(given, f"weights of {what}", order.labels, 0)
    return tuple(exact(weight, f"a weight of {what}") for weight in weights), 0


def _ranges(order: IntervalOrder, given: Lengths, what: str) -> tuple[Range, ...]:
    return tuple(map(as_range, for_some_elements(given, what, order.labels, None)))
