"""A run of the constructive proof on one redundant cycle inequality, chosen to show its loops."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations, islice

from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.splitting import split
from polyhedra.hubs.tours import facet_cycle, key_cycle
from polyhedra.inequality import Inequality, signed_elements
from polyhedra.keygraph.circulations import Combination, discordant_cycle, union
from polyhedra.keygraph.constructive import Proof, constructive_proof
from polyhedra.keygraph.graph import cycles_in, key_arcs, weight
from polyhedra.keygraph.two_cycle_loop import halves
from polyhedra.orders.interval_order import IntervalOrder

MOST_ELEMENTS, MOST_CYCLES, MOST_PAIRS = 15, 5_000, 100


def trace(order: IntervalOrder, inequality: Inequality) -> Proof | None:
    """The proof with the most kinds of step, or None if this is no redundant cycle inequality.

    An integral sum would end the proof at once. So it starts from half a cycle of the inequality
    and half its sum of facets or, on a small order, from halves of two of its cycles.
    """
    graph = HubGraph(order)
    cycle = key_cycle(graph, inequality)
    terms = split(graph, dict(signed_elements(inequality))) if cycle else ()
    if cycle is None or terms == ((1, inequality),):
        return None
    mixture = [(Fraction(k, 2), facet_cycle(graph, facet)) for k, facet in terms]
    starts = [((Fraction(1, 2), cycle), *mixture), *_pairs(order, inequality)]
    proofs = (constructive_proof(order, start) for start in starts)
    return max(proofs, key=lambda proof: len({step.name for step in proof.steps}))


def _pairs(order: IntervalOrder, inequality: Inequality) -> Iterator[Combination]:
    if len(order) <= MOST_ELEMENTS:
        cycles = islice(cycles_in(key_arcs(order)), MOST_CYCLES)
        concordant = sorted(cycle for cycle in cycles if weight(order, cycle) == inequality)
        for pair in islice(combinations(concordant, 2), MOST_PAIRS):
            if discordant_cycle(order, union(*pair), inequality):
                yield halves(*pair)
