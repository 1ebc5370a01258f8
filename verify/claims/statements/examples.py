"""The paper's two worked examples and its family P_m. The values here are the paper's."""

from collections.abc import Callable
from itertools import chain, product

from polyhedra.errors import ProofError
from polyhedra.inequality import Cycle, Inequality
from polyhedra.keygraph.circulations import circulation, decompose
from polyhedra.keygraph.constructive import constructive_proof
from polyhedra.keygraph.graph import cycles_in, weight
from polyhedra.keygraph.two_cycle_loop import halves
from polyhedra.orders.ascents import from_ascents
from polyhedra.orders.families import paper_family
from verify.claims.subject import Instances, Subject, holds

FIRST = from_ascents((0, 1, 2, 2, 0, 2, 2, 3))
SECOND = from_ascents((0, 1, 2, 1, 0, 3, 2, 4, 2))
FAMILY = tuple(paper_family(m) for m in (1, 2, 3))

TABLE: dict[Inequality, Cycle] = {
    **{Inequality(0, (), (x,)): (x,) for x in (1, 2, 3, 4)},
    Inequality(1, (), (8,)): (3, 8, 6),
    Inequality(1, (), (6,)): (5, 8, 6),
    Inequality(1, (), (7,)): (5, 8, 7),
    Inequality(2, (2,), (5,)): (1, 2, 6, 5),
    Inequality(3, (2, 6), (5, 7, 8)): (1, 2, 6, 3, 8, 7, 5),
    Inequality(3, (2, 7), (5, 6, 8)): (1, 2, 7, 3, 8, 6, 5),
}


def first_example(subject: Subject) -> Instances:
    counts = len(subject.cycles), len(subject.weak_list), len(subject.redundant)
    yield holds(counts == (25, 17, 7), f"cycles, inequalities and redundant ones number {counts}")
    yield holds(set(subject.kept) == set(TABLE), "the kept rows are not those of the table")
    in_the_text = (Inequality(3, (2, 7), (5, 6, 8)), (1, 2, 7, 4, 8, 6, 5))
    for inequality, cycle in (*TABLE.items(), in_the_text):
        yield holds(weight(subject.order, cycle) == inequality, f"{cycle} has another weight")
    for inequality in (Inequality(0, (), (3, 4)), Inequality(3, (2, 6), (3, 5, 7, 8))):
        yield holds(inequality in subject.redundant, f"⟨{inequality}⟩ is not redundant")


def second_example(subject: Subject) -> Instances:
    target = Inequality(4, (2, 6), (3, 5, 9))
    given = halves((1, 2, 7, 3, 4, 6, 8, 9, 5), (1, 2, 7, 4, 6, 8, 9, 3, 5))
    for _, cycle in given:
        yield holds(weight(subject.order, cycle) == target, f"{cycle} is not concordant")
    flow = circulation(given)
    for cycle in cycles_in(flow):
        if weight(subject.order, cycle) == target:
            weights = {weight(subject.order, part) for _, part in decompose(flow, cycle)}
            yield holds(weights == {target}, f"a discordant cycle outlasts {cycle}")
    proof = constructive_proof(subject.order, given)
    answer = ((1, Inequality(2, (2,), (5,))), (1, Inequality(2, (6,), (3, 9))))
    yield holds(proof.sum == answer, f"the 2-cycle Loop gives {proof.sum}")
    choice = dict(proof.steps[-1].vertices)
    yield holds(choice == {"w": 3, "x": 4, "y": 5, "v": 7}, f"the 2-cycle Loop ends at {choice}")


def family_counts(subject: Subject) -> Instances:
    m = subject.size // 4
    subject.sampled = True  # the formulas are for every m
    yield holds(len(subject.cycles) == 5**m + 4 * m + 2, f"{len(subject.cycles)} cycles")
    yield holds(len(subject.kept) == 3**m + 4 * m + 2, f"{len(subject.kept)} facets")


def _family_cycles(subject: Subject, block: Callable[[int], Cycle]) -> Instances:
    n = subject.size
    subject.sampled = True
    choices = [(block(i), (4 * i - 2, 4 * i + 1), (4 * i, 4 * i - 1)) for i in range(1, n // 4 + 1)]
    others = {w for w in subject.kept if w.left or len(w.right) > 1}
    for blocks in product(*choices):
        cycle = (1, *chain(*blocks), n - 1, n)
        try:
            inequality = weight(subject.order, cycle)
        except ProofError as error:
            yield str(error)
        else:
            yield holds(inequality in others, f"{cycle} gives no further facet")
            others.discard(inequality)
    yield holds(not others, f"{len(others)} facets have no such cycle")


def family_cycles(subject: Subject) -> Instances:
    return _family_cycles(subject, lambda i: (4 * i - 2, 4 * i + 1, 4 * i, 4 * i - 1))


def printed_family_cycles(subject: Subject) -> Instances:
    return _family_cycles(subject, lambda i: (4 * i - 2, 4 * i - 1))
