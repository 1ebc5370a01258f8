"""Section 4: diamonds, colour-alternating paths and circulations."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import permutations

from polyhedra.errors import LimitError
from polyhedra.inequality import Cycle, as_linear
from polyhedra.keygraph.circulations import (
    circulation,
    circulation_weight,
    combination_weight,
    decompose,
    integral_circulation,
    union,
)
from polyhedra.keygraph.graph import arcs_of
from verify.claims.subject import Instances, Subject, combination_text, holds

MOST_PATHS, CIRCULATIONS = 200_000, 10


def _successors(subject: Subject) -> dict[int, list[int]]:
    successors: dict[int, list[int]] = {x: [] for x in range(1, subject.size + 1)}
    for x, y in subject.colours:
        if x != y:
            successors[x].append(y)
    return successors


def diamond(subject: Subject) -> Instances:
    colours = subject.colours
    for w, heads in _successors(subject).items():
        for x, y in permutations(heads, 2):
            shade = colours[w, x]
            if colours[w, y] != shade:
                continue
            for z in sorted(set(range(1, subject.size + 1)) - {w, x, y}):
                place = f"w, x, y, z = {w}, {x}, {y}, {z}"
                if colours.get((x, z), shade) != shade:
                    yield holds(colours.get((y, z)) == colours[x, z], f"(I) or (II) at {place}")
                if colours.get((z, x)) == shade:
                    yield holds(colours.get((z, y)) == shade, f"(III) or (IV) at {place}")


def _alternating_paths(subject: Subject) -> Iterator[tuple[Cycle, str, str]]:
    """(vertices, first colour, last colour) of each path, shortest first."""
    colours, successors = subject.colours, _successors(subject)
    paths: list[tuple[Cycle, str, str]] = [
        (arc, c, c) for arc, c in colours.items() if arc[0] != arc[1]
    ]
    for path, first, last in paths:
        yield path, first, last
        if len(paths) > MOST_PATHS:
            raise LimitError(f"over {MOST_PATHS:,} alternating paths")
        for y in successors[path[-1]]:
            if y not in path and colours[path[-1], y] != last:
                paths.append(((*path, y), first, colours[path[-1], y]))


def _equal_lengths(subject: Subject, *, same_last_colour: bool) -> Instances:
    shortest: dict[tuple[object, ...], tuple[Cycle, str]] = {}
    for path, first, last in _alternating_paths(subject):
        kind = (path[0], path[-1], first, same_last_colour and last)
        other, other_last = shortest.setdefault(kind, (path, last))
        if other != path:
            yield holds(len(other) == len(path) and other_last == last, f"paths {other} and {path}")


def alternating_paths(subject: Subject) -> Instances:
    return _equal_lengths(subject, same_last_colour=True)


def printed_alternating_paths(subject: Subject) -> Instances:
    return _equal_lengths(subject, same_last_colour=False)


def rational_decomposition(subject: Subject) -> Instances:
    """A circulation counts as a single cycle when its support is one.

    Cycles with no vertex in common are left out, as their sum is decomposed already.
    """
    random, cycles = subject.random, subject.cycles
    for attempt in range(CIRCULATIONS if len(cycles) > 1 else 0):
        denominator = 1 + attempt % 3
        chosen = random.sample(cycles, random.randint(2, min(5, len(cycles))))
        if len(set().union(*chosen)) == sum(map(len, chosen)):
            continue
        given = tuple((Fraction(random.randint(1, 9), denominator), cycle) for cycle in chosen)
        flow = circulation(given)
        parts = decompose(flow)
        total = combination_weight(subject.order, parts)
        yield holds(
            len(parts) >= 2
            and all(k > 0 and (k.denominator == 1 or denominator > 1) for k, _ in parts)
            and circulation(parts) == flow
            and total == circulation_weight(subject.order, flow),
            f"f = {combination_text(given)}",
        )


def integral_decomposition(subject: Subject) -> Instances:
    """On an LP's combinations. A circulation built round a concordant cycle could not fail."""
    for target, given in subject.redundant.items():
        support = union(*(cycle for _, cycle in given))
        parts = decompose(integral_circulation(subject.order, support, target))
        total = combination_weight(subject.order, parts)
        yield holds(
            all(k.denominator == 1 and support.issuperset(arcs_of(cycle)) for k, cycle in parts)
            and total == as_linear(target, subject.size),
            f"f = {combination_text(given)}",
        )
