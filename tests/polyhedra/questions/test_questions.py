"""explain, realize and rays against the facet list and the definition of a representation."""

import random
from fractions import Fraction

import pytest
from support import (
    EXAMPLE,
    ORDERS,
    REFERENCE,
    inequality,
    lengths_by_definition,
    random_orders,
    surplus,
)

from polyhedra import (
    Inequality,
    InputError,
    IntervalOrder,
    LimitError,
    LinearInequality,
    ProofError,
    explain,
    facets,
    from_ascents,
    paper_family,
    rays,
    realize,
    schrijver_system,
)
from polyhedra.arithmetic import dot
from polyhedra.inequality import add_up, normal
from polyhedra.keygraph.graph import weight
from polyhedra.linear.cddlib import generators
from polyhedra.linear.combinations import rational_combination
from polyhedra.linear.matrices import rank
from polyhedra.questions.trace import trace
from verify import read_order


def test_reference_facets_and_rays():
    for record in REFERENCE:
        order = from_ascents(record["ascents"])
        cone = rays(order)
        assert list(map(list, cone.extreme_rays)) == sorted(record["extreme_rays"])
        assert list(map(list, cone.hilbert_basis)) == sorted(record["hilbert_basis"])
        for facet in map(inequality, record["facets"]):
            answer = explain(order, facet)
            assert (answer.verdict, weight(order, answer.cycle)) == ("facet", facet)
            assert rank([(1, *point) for point in answer.tight_points]) == len(order)
            for point in answer.tight_points:
                assert surplus(facet, point) == 0
                assert all(surplus(inequality(other), point) >= 0 for other in record["facets"])


def test_rays_agree_with_cddlib():
    for order in random_orders(1, 150, range(7, 17)):
        found = generators([(0, *normal(f, len(order))) for f in facets(order)])
        cone = rays(order)
        assert list(cone.extreme_rays) == sorted(row[1:] for row in found.rays)
        for ray, representation in zip(cone.extreme_rays, cone.representations, strict=True):
            lengths = lengths_by_definition(order, representation)
            assert tuple(a - b for a, b in zip(lengths, order.apex, strict=True)) == ray


def test_explain_agrees_with_the_facet_list():
    draw, verdicts = random.Random(2), []
    for order in random_orders(3, 120, range(2, 13)):
        system, size = facets(order), len(order)
        for scale in (1, 10**40, Fraction(1, 6)):
            chosen = [
                (draw.randint(1, 5) * scale, f) for f in draw.choices(system, k=draw.randint(1, 6))
            ]
            coefficients = list(add_up(chosen, size).coefficients)
            coefficients[draw.randrange(size)] += draw.choice([0, 0, -1, 1])
            slack = draw.choice([0, 0, 0, 3, Fraction(1, 2), -1])
            asked = LinearInequality(dot(coefficients, order.apex) - slack, tuple(coefficients))
            answer = explain(order, asked)
            verdicts.append(answer.verdict)
            whole = tuple(int(6 * c) for c in coefficients)
            valid = (
                slack >= 0
                and rational_combination(whole, [normal(f, size) for f in system]) is not None
            )
            assert (answer.verdict != "false") == valid
            if valid:
                assert add_up(answer.sum, size) == LinearInequality(
                    asked.constant + slack, asked.coefficients
                )
                assert all(
                    k > 0 and f in system and (type(k) is int or type(scale) is not int)
                    for k, f in answer.sum
                )
                assert (answer.verdict == "facet") == (slack == 0 and len(answer.sum) == 1)
            else:
                assert (
                    dot(coefficients, lengths_by_definition(order, answer.representation))
                    < asked.constant
                )
    assert min(map(verdicts.count, ("facet", "implied", "false"))) > 10


def test_realize_agrees_with_the_facet_list():
    draw, realized = random.Random(4), 0
    for order in random_orders(5, 300, range(1, 16)):
        system = facets(order)
        for unit in (1, Fraction(1, 3)):
            lengths = tuple(
                a + unit * draw.choice([-1, *range(6)] + [0, 1] * 5) for a in order.apex
            )
            answer = realize(order, lengths)
            if answer.violated:
                assert answer.violated in system
                assert surplus(answer.violated, lengths) < 0
            else:
                realized += 1
                assert lengths_by_definition(order, answer.representation) == lengths
                assert unit != 1 or all(
                    type(end) is int for ends in answer.representation for end in ends
                )
    assert 100 < realized < 500


def test_large_orders_never_list_their_facets():
    for order in (paper_family(100), read_order(ORDERS / "sparse1000.csv")):
        lengths = tuple(b * b - a * a for a, b in order.intervals)
        assert lengths_by_definition(order, realize(order, lengths).representation) == lengths
        weights = tuple(10**50 + x for x in range(len(order)))
        assert explain(order, LinearInequality(0, weights)).verdict == "implied"


def test_only_redundant_cycle_inequalities_have_a_trace():
    system = schrijver_system(EXAMPLE)
    assert [trace(EXAMPLE, row.inequality) for row in system.kept] == [None] * 10
    assert trace(EXAMPLE, Inequality(0, (), (1, 2))) is None
    for row in system.dropped:
        assert trace(EXAMPLE, row.inequality).inequality == row.inequality


@pytest.mark.parametrize(
    ("target", "fault", "ask"),
    [
        (
            "explain.split",
            lambda *a: ((1, Inequality(0, (), (2,))),),
            lambda: explain(EXAMPLE, Inequality(0, (), (1,))),
        ),
        (
            "explain.stretch",
            lambda *a: EXAMPLE.intervals,
            lambda: explain(EXAMPLE, Inequality(0, (1,), ())),
        ),
        (
            "explain.stretched_lengths",
            lambda *a: (9,) * 8,
            lambda: explain(EXAMPLE, Inequality(0, (), (1,))),
        ),
        ("ranges.potential", lambda *a: ([0] * 9, []), lambda: realize(EXAMPLE, [0] * 8)),
        ("ranges.potential", lambda *a: ([], [1]), lambda: realize(EXAMPLE, EXAMPLE.apex)),
    ],
)
def test_a_false_witness_is_never_shown(monkeypatch, target, fault, ask):
    monkeypatch.setattr(f"polyhedra.questions.{target}", fault)
    with pytest.raises(ProofError):
        ask()


def test_refusals():
    for ask in (
        lambda: realize(EXAMPLE, [1]),
        lambda: realize(EXAMPLE, [0.5] * 8),
        lambda: explain(EXAMPLE, Inequality(0, (), (0,))),
        lambda: explain(EXAMPLE, LinearInequality(0, (1,))),
    ):
        with pytest.raises(InputError):
            ask()
    with pytest.raises(LimitError, match="--max-rows"):
        rays(IntervalOrder([(0, 0), (2, 2), (0, 2), *[(1, 1)] * 40]))
