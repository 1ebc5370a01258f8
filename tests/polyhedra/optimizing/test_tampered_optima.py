"""A false answer from the solver is never shown."""

from dataclasses import replace
from fractions import Fraction
from itertools import product

import pytest
from support import EXAMPLE, orders_of_size

from polyhedra import Inequality, facets
from polyhedra.optimizing import solving
from polyhedra.optimizing.checking import _Facets, check_optimum
from polyhedra.optimizing.circulation import Circulation
from polyhedra.optimizing.optimum import bound_above, bound_below

OPTIMAL = ["--minimize", "total", "--lengths", "5..9"]
NEAREST = ["--nearest", "1,1,1,1,1,1,1,1"]
UNBOUNDED = ["--minimize", "r1 - r2", "--lengths", "3=..4"]
INFEASIBLE = ["--minimize", "total", "--lengths", "..1"]
FACET = Inequality(2, (2,), (5,))
NOTHING_BETTER = "does not show that nothing is better"


def lengthened(x):
    """The canonical intervals, with one that ends 1 later."""
    return tuple((a, b + (y == x)) for y, (a, b) in enumerate(EXAMPLE.intervals, 1))


def ray_of(x):
    return {"ray": tuple(int(y == x) for y in range(1, 9)), "ray_representation": lengthened(x)}


@pytest.mark.parametrize(
    ("flags", "changes", "cause"),
    [
        (OPTIMAL, {"value": 41}, "another value"),
        (OPTIMAL, {"representation": ((0, 5),) * 8, "value": 40}, "do not represent"),
        (OPTIMAL, {"representation": EXAMPLE.intervals, "value": 5}, "outside its range"),
        (OPTIMAL, {"facets": ((2, FACET),)}, NOTHING_BETTER),
        (OPTIMAL, {"facets": ()}, NOTHING_BETTER),
        (OPTIMAL, {"facets": ((2, FACET), (-1, FACET))}, "not positive"),
        (OPTIMAL, {"facets": ((1, Inequality(3, (2,), (5,))),)}, "no facet"),
        (OPTIMAL, {"facets": ((1, Inequality(2, (), (5,))),)}, "no facet"),
        (OPTIMAL, {"facets": ((1, Inequality(0, (), (9,))),)}, "no facet"),
        (OPTIMAL, {"bounds": ((1, bound_below(1, 6)),)}, "was not given"),
        (OPTIMAL, {"bounds": ((1, bound_above(1, 5)),)}, "was not given"),
        (
            OPTIMAL,
            {"facets": (), "bounds": tuple((1, bound_below(x, 5)) for x in range(1, 9))},
            NOTHING_BETTER,
        ),
        (NEAREST, {"facets": ()}, NOTHING_BETTER),
        (
            NEAREST,
            {"representation": EXAMPLE.intervals, "value": 5, "facets": ((Fraction(5, 2), FACET),)},
            NOTHING_BETTER,
        ),
        (["--nearest", "2=1"], {"facets": ((1, FACET),)}, NOTHING_BETTER),
        (UNBOUNDED, ray_of(4), "does not improve"),
        (UNBOUNDED, ray_of(3), "leaves a range"),
        (UNBOUNDED, ray_of(2), "no representation"),
        (UNBOUNDED, {"ray": ray_of(2)["ray"]}, "other lengths"),
        (NEAREST, {"verdict": "unbounded", **ray_of(4)}, "does not improve"),
        (INFEASIBLE, {"facets": ((1, FACET),)}, "does not contradict"),
        (INFEASIBLE, {"violated": None}, "does not contradict"),
        (
            OPTIMAL,
            {"verdict": "infeasible", "violated": FACET, "bounds": ()},
            "does not contradict",
        ),
    ],
)
def test_a_tampered_proof_is_caught(cli, monkeypatch, flags, changes, cause):
    def check(order, objective, ranges, answer):
        check_optimum(order, objective, ranges, replace(answer, **changes))

    monkeypatch.setattr(solving, "check_optimum", check)
    code, out, err = cli("optimize", "01220223", *flags)
    assert (code, out) == (1, "")
    assert "a check failed, so nothing is established" in err and cause in err


def test_a_solver_that_stops_early_is_caught(cli, monkeypatch):
    def idle(hubs, arcs):
        return Circulation([0] * len(arcs), [0] * hubs)

    monkeypatch.setattr(solving, "cheapest_circulation", idle)
    code, out, err = cli("optimize", "01220223", "--maximize", "r2", "--lengths", "..9")
    assert (code, out) == (1, "") and "a check failed" in err


def test_the_check_knows_the_facets_among_all_rows():
    for order in [*orders_of_size(5), EXAMPLE]:
        known, accepted = _Facets(order), set()
        for signs in product((-1, 0, 1), repeat=len(order)):
            sides = (tuple(x for x, s in enumerate(signs, 1) if s == sign) for sign in (-1, 1))
            row = Inequality(sum(s * a for s, a in zip(signs, order.apex, strict=True)), *sides)
            accepted |= {row} if row in known else set()
        assert accepted == set(facets(order))
