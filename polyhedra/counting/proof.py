"""Proofs that an order needs more than k lengths, in terms of the order alone."""

from collections.abc import Sequence
from dataclasses import dataclass

from polyhedra.counting.nesting import Nesting
from polyhedra.counting.trail import Nogood
from polyhedra.keygraph.graph import arcs_of


@dataclass(frozen=True)
class Case:
    """Bounds on the classes of elements that no representation meets.

    Class t has the length λ_t, where λ_0 ≤ λ_1 ≤ …. `at_least` and `at_most` hold pairs (element,
    class). A leaf has `walks`: pairs (multiplier, closed walk) whose inequalities add up to one
    that these bounds make false. Any other case has `by`: the numbers, from 1, of earlier cases.
    Each splits off one side of a bound as impossible, and the last leaves nothing.
    """

    at_least: tuple[tuple[int, int], ...]
    at_most: tuple[tuple[int, int], ...]
    walks: tuple[tuple[int, tuple[int, ...]], ...] = ()
    by: tuple[int, ...] = ()


@dataclass(frozen=True)
class CountProof:
    """Why an order has no representation with `too_few` lengths or fewer.

    Either `chain` lists `too_few` + 1 elements, each nested in the next; or `cases` is a tree of
    cases with shared branches, whose root, the last case, has no bounds.
    """

    too_few: int
    chain: tuple[int, ...] = ()
    cases: tuple[Case, ...] = ()


def cases_of(nesting: Nesting, root: Nogood) -> tuple[Case, ...]:
    """The nogoods on which `root` rests, each after those that it cites."""
    walks = Walks(nesting)
    position = walks.positions
    cases: list[Case] = []
    numbers: dict[Nogood, int] = {}
    stack = [root]
    while stack:
        nogood = stack.pop()
        if nogood in numbers:
            continue
        if waiting := [cited for cited in nogood.by if cited not in numbers]:
            stack += [nogood, *reversed(waiting)]
        elif len(nogood.by) == 1:
            # It only restates the nogood that it cites.
            numbers[nogood] = numbers[nogood.by[0]]
        else:
            case = Case(
                at_least=tuple(sorted((position[s], t) for s, t in nogood.bounds if s > 0)),
                at_most=tuple(sorted((position[-s], -t) for s, t in nogood.bounds if s < 0)),
                walks=tuple((times, walks.of(cycle)) for times, cycle in nogood.cycles),
                by=tuple(numbers[cited] for cited in nogood.by),
            )
            cases.append(case)
            numbers[nogood] = len(cases)
    return tuple(cases)


class Walks:
    """Cycles of the hub graph as closed walks on the elements' positions.

    An arc x → y of a walk is blue if x ≺ y, and red if they are incomparable. An outer arc becomes
    an element between two blue arcs, and an inner arc one between two red arcs.
    """

    def __init__(self, nesting: Nesting) -> None:
        self.intervals, self.positions = nesting.intervals, nesting.positions()
        self.starting = {a: x for x, (a, _) in self.intervals.items()}
        self.ending = {b: x for x, (_, b) in self.intervals.items()}

    def of(self, cycle: Sequence[int]) -> tuple[int, ...]:
        walk = []
        for signed, following in arcs_of(cycle):
            walk.append(abs(signed))
            leaves_at, _ = self.intervals[abs(signed)]
            _, enters_at = self.intervals[abs(following)]
            if signed < 0 and following < 0 and leaves_at == enters_at:
                continue
            if signed < 0:
                walk.append(self.ending[leaves_at])
            if following < 0:
                walk.append(self.starting[enters_at])
        return tuple(self.positions[x] for x in walk)
