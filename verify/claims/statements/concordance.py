"""Statements 5.2 to 5.7: concordant cycles, sublimation and the 2-cycle Loop."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from polyhedra.errors import ProofError
from polyhedra.inequality import Cycle, Inequality, add_up, as_linear, from_least
from polyhedra.keygraph.circulations import (
    Circulation,
    Combination,
    circulation,
    circulation_weight,
    decompose,
    discordant_cycle,
    union,
)
from polyhedra.keygraph.constructive import discordant_pair, sublimate
from polyhedra.keygraph.graph import arcs_of, cycles_in, weight
from polyhedra.keygraph.two_cycle_loop import (
    case_one,
    divergences,
    halves,
    shrink,
    two_cycle_loop,
)
from verify.claims.subject import Instances, Pair, Subject, combination_text, holds

FAMILIES, CYCLES_IN_A_FAMILY = 10, 30


def _basic(pair: Pair) -> set[int]:
    return {*pair.target.left, *pair.target.right}


def _no_mixed_vertex(subject: Subject, pairs: list[Pair]) -> Instances:
    """Only a vertex on both cycles can be mixed, and the weight fixes a basic vertex's colours."""
    for pair in pairs:
        if set(pair.first) & set(pair.second) <= _basic(pair):
            continue
        seen: dict[tuple[int, int], set[str]] = {}
        for arc in arcs_of(pair.first) + arcs_of(pair.second):
            for end in enumerate(arc):
                seen.setdefault(end, set()).add(subject.colours[arc])
        mixed = sorted({x for (_, x), colours in seen.items() if len(colours) > 1})
        yield holds(not mixed, f"{pair}: the vertices {mixed} are mixed")


def no_mixed_vertex(subject: Subject) -> Instances:
    return _no_mixed_vertex(subject, [pair for pair in subject.pairs() if not pair.discordant])


def printed_no_mixed_vertex(subject: Subject) -> Instances:
    return _no_mixed_vertex(subject, subject.pairs())


def circular_order(subject: Subject) -> Instances:
    """Pairs suffice: a family without a discordant cycle has none in any of its pairs.

    Fewer than three vertices have only one circular order.
    """
    for pair in subject.pairs():
        basic = _basic(pair)
        if not pair.discordant and len(basic) > 2:
            first, second = ([x for x in c if x in basic] for c in (pair.first, pair.second))
            yield holds(from_least(first) == from_least(second), str(pair))


def _exceeds_its_pairs(family: Sequence[Cycle]) -> bool:
    """If two of the cycles have all the arcs, then 5.4 and 5.5 only repeat their hypotheses."""
    arcs = union(*family)
    return all(union(*pair) != arcs for pair in combinations(family, 2))


def anti_helly(subject: Subject) -> Instances:
    """Maximal families suffice."""
    import networkx

    for target in dict.fromkeys(pair.target for pair in subject.pairs() if not pair.discordant):
        cycles = subject.some(subject.classes[target], CYCLES_IN_A_FAMILY)
        harmless: networkx.Graph[Cycle] = networkx.Graph()
        harmless.add_edges_from(
            p for p in combinations(cycles, 2) if not subject.discordant(target, *p)
        )
        for family in filter(_exceeds_its_pairs, networkx.find_cliques(harmless)):
            yield holds(not subject.discordant(target, *family), f"the cycles {sorted(family)}")


def two_cycles_suffice(subject: Subject) -> Instances:
    for target, cycles in subject.classes.items():
        subject.sampled |= len(cycles) > 5
        for size in range(3, min(len(cycles), 5) + 1):
            for family in filter(_exceeds_its_pairs, subject.subsets(cycles, size, FAMILIES)):
                if subject.discordant(target, *family):
                    pair = discordant_pair(subject.order, target, family)
                    yield holds(
                        pair and _is_equivalent(subject, halves(*pair), target),
                        f"the cycles {sorted(family)}",
                    )


def _is_equivalent(subject: Subject, combination: Combination, target: Inequality) -> bool:
    total = circulation_weight(subject.order, circulation(combination))
    return total == as_linear(target, subject.size)


def _is_smaller(
    subject: Subject, result: Combination, flow: Circulation, target: Inequality
) -> bool:
    smaller = circulation(result)
    return (
        _is_equivalent(subject, result, target)
        and len(smaller) < len(flow)
        and discordant_cycle(subject.order, smaller, target) is not None
    )


def _from_a_concordant_cycle(
    subject: Subject,
) -> Iterator[tuple[Inequality, Circulation, Combination, bool]]:
    """(weight, circulation, its decomposition, whether that is heterogeneous).

    A circulation is left out if the answer is what it was built from: the cycles after the first,
    on fewer arcs.
    """
    for target, given in subject.mixtures():
        flow, rest = circulation(given), union(*(cycle for _, cycle in given[1:]))
        if len(rest) < len(flow) and discordant_cycle(subject.order, rest, target):
            continue
        parts = decompose(flow, given[0][1])
        yield target, flow, parts, any(weight(subject.order, c) != target for _, c in parts)


def smaller_circulation(subject: Subject) -> Instances:
    """The statement of 5.6. Where sublimation cannot give h, the 2-cycle Loop does."""
    for target, flow, parts, heterogeneous in _from_a_concordant_cycle(subject):
        result: Combination = ()
        if heterogeneous:
            result = sublimate(parts)
        elif pair := discordant_pair(subject.order, target, (cycle for _, cycle in parts)):
            result = list(two_cycle_loop(subject.order, target, *pair))[-1].combination
        yield holds(_is_smaller(subject, result, flow, target), f"f = {combination_text(parts)}")


def sublimation(subject: Subject) -> Instances:
    for target, flow, parts, heterogeneous in _from_a_concordant_cycle(subject):
        if heterogeneous:
            smaller = _is_smaller(subject, sublimate(parts), flow, target)
            yield holds(smaller, f"f = {combination_text(parts)}")


def printed_sublimation(subject: Subject) -> Instances:
    """The proof needs a decomposition that starts with a discordant D, then a concordant C."""
    for pair in subject.pairs():
        if pair.discordant:
            flow = circulation(halves(pair.first, pair.second))
            cycles = [(c, weight(subject.order, c) == pair.target) for c in cycles_in(flow)]
            emptied = (
                {
                    arc
                    for arc in arcs_of(cycle)
                    if flow[arc] == min(map(flow.__getitem__, arcs_of(cycle)))
                }
                for cycle, concordant in cycles
                if not concordant
            )
            yield holds(
                any(gone.isdisjoint(arcs_of(c)) for gone in emptied for c, same in cycles if same),
                f"{pair}: taking any discordant cycle off ½C1 + ½C2 leaves no concordant one",
            )


def _resolves(subject: Subject, cycles: tuple[Cycle, ...], target: Inequality) -> bool:
    try:
        weights = [weight(subject.order, cycle) for cycle in cycles]
    except ProofError:
        return False
    total = add_up([(1, term) for term in weights], subject.size)
    return target not in weights and total == as_linear(target, subject.size)


def two_cycle(subject: Subject) -> Instances:
    for pair in subject.pairs():
        if pair.discordant:
            *_, last = two_cycle_loop(subject.order, pair.target, pair.first, pair.second)
            cycles = tuple(cycle for amount, cycle in last.combination if amount == 1)
            yield holds(_resolves(subject, cycles, pair.target), str(pair))


def _printed_loop_can_succeed(
    subject: Subject, target: Inequality, first: Cycle, second: Cycle
) -> bool:
    for w, x, y in divergences(first, second):
        cycles = case_one(second, w, x) if x in second else shrink(first, x, y)
        if len(cycles) == 2:
            if _resolves(subject, cycles, target):
                return True
        elif cycles[0] in subject.classes[target] and _printed_loop_can_succeed(
            subject, target, cycles[0], second
        ):
            return True
    return False


def printed_two_cycle(subject: Subject) -> Instances:
    for pair in subject.pairs():
        if pair.discordant:
            roles = ((pair.first, pair.second), (pair.second, pair.first))
            yield holds(
                any(_printed_loop_can_succeed(subject, pair.target, *role) for role in roles),
                f"{pair}: every choice gives a wrong sum or needs a missing arc",
            )
