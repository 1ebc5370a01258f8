"""A small linear program in k lengths, by the dual simplex method in integers.

cddlib cannot start from an earlier basis, and the search adds one cut at a time, very many times.
"""

from collections.abc import Sequence
from itertools import compress
from operator import mul
from typing import NamedTuple


class Cut(NamedTuple):
    """gaps ≤ coefficients · λ, from a cycle of the hub graph with these signed elements."""

    coefficients: Sequence[int]
    gaps: int
    cycle: Sequence[int]


class Basis(NamedTuple):
    """k tight constraints. Their vertex is the least λ that meets them, longest length first.

    The vertex is `lengths` ÷ `scale`. Moving along `edges[j]` loosens `cuts[j]` by `scale`, and
    keeps the others tight. A cut of None is one of 0 ≤ λ_0 ≤ … ≤ λ_{k−1}. Read from its end, every
    edge is lexicographically positive, so each pivot raises the vertex and none can repeat.
    """

    lengths: list[int]
    scale: int
    edges: list[list[int]]
    cuts: list[Cut | None]


#: Cuts with positive multipliers, whose sum no sorted, non-negative λ satisfies.
Contradiction = list[tuple[int, Cut]]


def first_basis(classes: int) -> Basis:
    edges = [[0] * t + [1] * (classes - t) for t in range(classes)]
    return Basis([0] * classes, 1, edges, [None] * classes)


def fixed_basis(lengths: Sequence[int]) -> Basis:
    """A vertex with no edge to move along. Any cut that it violates is at once a contradiction."""
    return Basis(list(lengths), 1, [], [])


def reoptimize(basis: Basis, cuts: Sequence[Cut]) -> Basis | Contradiction:
    """Pivot until the vertex is sorted, non-negative, and satisfies all the cuts."""
    while violated := _violated(basis, cuts):
        outcome = pivot(basis, violated)
        if not isinstance(outcome, Basis):
            return outcome
        basis = outcome
    return basis


def _violated(basis: Basis, cuts: Sequence[Cut]) -> Cut | None:
    lengths, scale = basis.lengths, basis.scale
    shorter = 0
    for t, length in enumerate(lengths):
        if length < shorter:
            return Cut([(s == t) - (s == t - 1) for s in range(len(lengths))], 0, ())
        shorter = length
    for cut in reversed(cuts):
        if sum(map(mul, cut.coefficients, lengths)) < cut.gaps * scale:
            return cut
    return None


def pivot(basis: Basis, cut: Cut) -> Basis | Contradiction:
    """Make a violated cut tight. Each division is exact, as in Bareiss's elimination."""
    lengths, scale, edges, cuts = basis
    slopes = _slopes(cut, edges)
    leaving = None
    for j, slope in enumerate(slopes):
        if slope > 0 and (
            leaving is None or _rises_less(edges[j], slope, edges[leaving], slopes[leaving])
        ):
            leaving = j
    if leaving is None:
        terms = [(scale, cut), *zip((-slope for slope in slopes), cuts, strict=True)]
        return [(times, term) for times, term in terms if times and term and term.cycle]
    along, new_scale = edges[leaving], slopes[leaving]

    # With many classes, most entries are 0 and most pivots keep the scale.
    support = list(compress(range(len(along)), along))

    def moved(vector: list[int], steps: int) -> list[int]:
        if new_scale != scale:
            result = [a and new_scale * a // scale for a in vector]
        elif steps:
            result = vector.copy()
        else:
            return vector
        if steps:
            for t in support:
                result[t] = (new_scale * vector[t] + steps * along[t]) // scale
        return result

    shortfall = cut.gaps * scale - sum(map(mul, cut.coefficients, lengths))
    new_edges = [moved(edge, -slope) for edge, slope in zip(edges, slopes, strict=True)]
    new_cuts = cuts.copy()
    new_edges[leaving], new_cuts[leaving] = along, cut
    return Basis(moved(lengths, shortfall), new_scale, new_edges, new_cuts)


def _slopes(cut: Cut, edges: list[list[int]]) -> list[int]:
    """How fast each edge raises the cut's right side. A cut has few of the lengths in it."""
    terms = [(t, amount) for t, amount in enumerate(cut.coefficients) if amount]
    slopes = []
    for edge in edges:
        slope = 0
        for t, amount in terms:
            slope += amount * edge[t]
        slopes.append(slope)
    return slopes


def _rises_less(edge: list[int], slope: int, other: list[int], other_slope: int) -> bool:
    """Whether edge ÷ slope is less than other ÷ other_slope, read from the end."""
    for a, b in zip(reversed(edge), reversed(other), strict=True):
        if difference := a * other_slope - b * slope:
            return difference < 0
    return False
