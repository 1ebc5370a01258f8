import random
from fractions import Fraction

import pytest
from support import SECOND, orders_of_size

from polyhedra import (
    Inequality,
    InputError,
    ProofError,
    antichain,
    constructive_proof,
    from_ascents,
)
from polyhedra.inequality import add_up, as_linear, weak_rank
from polyhedra.keygraph.circulations import integral_circulation
from polyhedra.keygraph.graph import weight
from polyhedra.keygraph.two_cycle_loop import halves
from verify.claims.subject import Subject

HALF = Fraction(1, 2)


def test_the_papers_example_gets_the_papers_answer():
    first, second = (1, 2, 7, 3, 4, 6, 8, 9, 5), (1, 2, 7, 4, 6, 8, 9, 3, 5)
    for pair in ((first, second), (second, first)):
        proof = constructive_proof(SECOND, halves(*pair))
        assert proof.sum == ((1, Inequality(2, (2,), (5,))), (1, Inequality(2, (6,), (3, 9))))
        assert {cycle for _, cycle in proof.steps[-1].combination} == {
            (1, 2, 7, 5),
            (3, 4, 6, 8, 9),
        }


@pytest.mark.parametrize(
    ("ascents", "first", "second", "cases"),
    [
        ("000", (1, 2, 3), (1, 3, 2), ["case 1, with a loop"]),
        ("0000", (1, 2, 3, 4), (1, 3, 4, 2), ["case 1"]),
        ("000010", (1, 2, 5, 6, 3), (1, 3, 4, 5, 6), ["case 2A"]),
        ("0122220", (1, 2, 3, 4, 5, 7), (1, 2, 6, 5, 4, 7), ["case 2B", "case 1"]),
        # Example E of docs/errata.md.
        ("01120", (1, 2, 3, 4, 5), (1, 3, 2, 4, 5), ["swap the cycles", "case 2A"]),
        ("0111021", (1, 2, 3, 4, 6, 7, 5), (1, 4, 2, 6, 7, 3, 5), ["swap the cycles", "case 1"]),
    ],
)
def test_every_branch_of_the_two_cycle_loop(ascents, first, second, cases):
    order = from_ascents(map(int, ascents))
    proof = constructive_proof(order, halves(first, second))
    names = [step.name for step in proof.steps]
    assert names[1:] == [
        "integral decomposition",
        "rational decomposition",
        "two concordant cycles",
        *cases,
    ]
    assert add_up(proof.sum, len(order)) == as_linear(weight(order, first), len(order))


@pytest.mark.parametrize(
    ("ascents", "cycles", "names"),
    [
        ("00", [(1, 2), (1,), (2,)], []),
        (
            "0010",
            [(1, 3, 4, 2), (2,), (1, 3, 4)],
            ["rational decomposition", "sublimation", "integral decomposition"],
        ),
    ],
)
def test_the_other_branches_of_the_sublimation_loop(ascents, cycles, names):
    proof = constructive_proof(from_ascents(map(int, ascents)), [(HALF, c) for c in cycles])
    assert [step.name for step in proof.steps] == ["start", "integral decomposition", *names]


def test_random_rational_combinations():
    draw, runs = random.Random(1), 0
    for order in draw.sample(orders_of_size(7), 40) + draw.sample(orders_of_size(8), 15):
        subject = Subject(order)
        for target, start in subject.mixtures():
            more = [(Fraction(1, 6), draw.choice(subject.classes[target])) for _ in range(3)]
            terms = constructive_proof(order, [*more, *((k * HALF, c) for k, c in start)]).sum
            assert add_up(terms, len(order)) == as_linear(target, len(order))
            assert all(w in subject.classes and weak_rank(w) < weak_rank(target) for _, w in terms)
            runs += 1
    assert runs > 300


@pytest.mark.parametrize(
    ("start", "message"),
    [
        ([(1, (1, 2))], "no discordant cycle"),
        ([(HALF, (1,))], "not a cycle inequality"),
        ([(-1, (1,))], "no positive multiple"),
        ([(1, (1, 9))], "no positive multiple"),
        ([(1, (1, 2, 1))], "not a cycle of the key graph"),
        ([(0.5, (1,))], "int or a Fraction"),
    ],
)
def test_bad_starts(start, message):
    with pytest.raises(InputError, match=message):
        constructive_proof(antichain(2), start)


def test_an_impossible_weight_has_no_integral_circulation():
    with pytest.raises(ProofError):
        integral_circulation(antichain(2), [(1, 1)], Inequality(0, (), (1, 2)))
