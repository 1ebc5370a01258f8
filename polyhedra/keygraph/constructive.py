"""The paper's constructive proof of Theorem 5.1. It uses nothing from the hub method."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

from polyhedra.arguments import as_pairs, as_sequence, as_whole, check_type
from polyhedra.arithmetic import Exact, divide, exact
from polyhedra.errors import InputError, ProofError, require
from polyhedra.inequality import (
    Cycle,
    Inequality,
    as_linear,
    from_least,
    from_signs,
    list_position,
    weak_rank,
)
from polyhedra.keygraph.circulations import (
    Combination,
    circulation,
    combination_weight,
    decompose,
    discordant_cycle,
    integral_circulation,
    union,
)
from polyhedra.keygraph.graph import weight
from polyhedra.keygraph.two_cycle_loop import ProofStep, halves, two_cycle_loop
from polyhedra.orders.interval_order import IntervalOrder


@dataclass(frozen=True)
class Proof:
    """`inequality` as a `sum` of (multiplier, smaller cycle inequality), and the steps to it."""

    inequality: Inequality
    sum: tuple[tuple[int, Inequality], ...]
    steps: tuple[ProofStep, ...]


def constructive_proof(
    order: IntervalOrder, combination: Iterable[tuple[Exact, Sequence[int]]]
) -> Proof:
    """Turn positive rational multiples of key-graph cycles into an integral sum of smaller ones.

    Their weights must add up to the form of a cycle inequality, and their arcs must hold a
    discordant cycle. The result is checked. The search for a discordant cycle lists cycles, so it
    can reach a limit.

    >>> from fractions import Fraction
    >>> from polyhedra import antichain
    >>> half = Fraction(1, 2)
    >>> proof = constructive_proof(antichain(2), [(half, [1, 2]), (half, [1]), (half, [2])])
    >>> str(proof.inequality), [str(term) for _, term in proof.sum]
    ('0 ≤ ρ1 + ρ2', ['0 ≤ ρ1', '0 ≤ ρ2'])
    """
    check_type(order, "order", IntervalOrder)
    start, target = _checked_start(order, combination)
    steps = (ProofStep("start", start), *_sublimation_loop(order, target, start))
    for step in steps:
        total = combination_weight(order, step.combination)
        require(
            total == as_linear(target, len(order)), f"the step '{step.name}' changed the weight"
        )
    terms: Counter[Inequality] = Counter()
    for amount, cycle in steps[-1].combination:
        term = weight(order, cycle)
        require(amount.denominator == 1 and amount > 0, "the last step is not integral")
        require(weak_rank(term) < weak_rank(target), f"{term} is not smaller than {target}")
        terms[term] += int(amount)
    return Proof(target, tuple((terms[w], w) for w in sorted(terms, key=list_position)), steps)


def _checked_start(
    order: IntervalOrder, combination: Iterable[tuple[Exact, Sequence[int]]]
) -> tuple[Combination, Inequality]:
    given = []
    for multiplier, elements in as_pairs(combination, "combination", "(multiplier, cycle)"):
        amount = exact(multiplier, "a multiplier")
        cycle = tuple(as_whole(x, "an element", 1) for x in as_sequence(elements, "a cycle"))
        if amount <= 0 or not cycle or max(cycle) > len(order):
            raise InputError(f"{amount} × {cycle} is no positive multiple of a cycle of this order")
        given.append((amount, cycle))
    try:
        total = combination_weight(order, given)
    except ProofError as error:
        raise InputError(str(error)) from None
    target = from_signs(total.constant, dict(enumerate(total.coefficients, 1)))
    if target is None:
        raise InputError(f"the cycles add up to {total}, which is not a cycle inequality")
    start = tuple((amount, from_least(cycle)) for amount, cycle in given)
    if not discordant_cycle(order, circulation(start), target):
        raise InputError(f"these cycles hold no discordant cycle for {target}")
    return start, target


def sublimate(decomposition: Combination) -> Combination:
    """Proposition 5.6: leave out the first cycle, which is concordant, and scale up the rest."""
    (share, _), *rest = decomposition
    require(0 < share < 1, "a concordant cycle takes up the whole circulation")
    return tuple((divide(amount, 1 - share), cycle) for amount, cycle in rest)


def discordant_pair(
    order: IntervalOrder, target: Inequality, cycles: Iterable[Cycle]
) -> tuple[Cycle, Cycle] | None:
    """Corollary 5.5: two of these concordant cycles with a discordant one in their union."""
    pairs = combinations(sorted(cycles), 2)
    return next((pair for pair in pairs if discordant_cycle(order, union(*pair), target)), None)


def _sublimation_loop(
    order: IntervalOrder, target: Inequality, combination: Combination
) -> Iterator[ProofStep]:
    while True:
        flow = circulation(combination)
        integral = decompose(integral_circulation(order, flow, target))
        yield ProofStep("integral decomposition", integral)
        if weight(order, integral[0][1]) != target:
            return
        # Repair 3: the concordant cycle comes off first, at its full minimum flow.
        rational = decompose(flow, integral[0][1])
        yield ProofStep("rational decomposition", rational)
        if all(weight(order, cycle) == target for _, cycle in rational):
            pair = discordant_pair(order, target, (cycle for _, cycle in rational))
            if pair is None:
                raise ProofError("no two concordant cycles hold the discordant one")
            yield ProofStep("two concordant cycles", halves(*pair))
            yield from two_cycle_loop(order, target, *pair)
            return
        combination = sublimate(rational)
        yield ProofStep("sublimation", combination)
