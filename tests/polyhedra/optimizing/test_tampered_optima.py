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
NOTHING_BETTER = "the sum does not show that nothing is better"
NO_FACET = "a term of the sum is no facet"
NOT_POSITIVE = "a multiplier is not positive"
NOT_GIVEN = "a bound of the sum was not given"
NO_GAIN = "the ray does not improve the objective"
NO_CONTRADICTION = "the sum does not contradict the ranges"


def lengthened(x):
    """The canonical intervals, with one that ends 1 later."""
    return tuple((a, b + (y == x)) for y, (a, b) in enumerate(EXAMPLE.intervals, 1))


def ray_of(x):
    return {"ray": tuple(int(y == x) for y in range(1, 9)), "ray_representation": lengthened(x)}


def tamper(monkeypatch, changes):
    def check(order, objective, ranges, answer):
        check_optimum(order, objective, ranges, replace(answer, **changes))

    monkeypatch.setattr(solving, "check_optimum", check)


def assert_refused(result, cause):
    code, out, err = result
    assert (code, out) == (1, "")
    assert err.endswith(f"a check failed, so nothing is established: {cause}\n")


@pytest.mark.parametrize(
    ("flags", "changes", "cause"),
    [
        (OPTIMAL, {"value": 41}, "the intervals have another value"),
        (
            OPTIMAL,
            {"representation": ((0, 5),) * 8, "value": 40},
            "the intervals do not represent the order",
        ),
        (
            OPTIMAL,
            {"representation": EXAMPLE.intervals, "value": 5},
            "a length is outside its range",
        ),
        (OPTIMAL, {"facets": ((2, FACET),)}, NOTHING_BETTER),
        (OPTIMAL, {"facets": ()}, NOTHING_BETTER),
        (OPTIMAL, {"facets": ((2, FACET), (-1, FACET))}, NOT_POSITIVE),
        (OPTIMAL, {"facets": ((1, FACET), (0, FACET))}, NOT_POSITIVE),
        (OPTIMAL, {"facets": ((1, Inequality(3, (2,), (5,))),)}, NO_FACET),
        (OPTIMAL, {"facets": ((1, Inequality(2, (), (5,))),)}, NO_FACET),
        (OPTIMAL, {"facets": ((1, Inequality(0, (), (9,))),)}, NO_FACET),
        (OPTIMAL, {"bounds": ((1, bound_below(1, 6)),)}, NOT_GIVEN),
        (OPTIMAL, {"bounds": ((1, bound_above(1, 5)),)}, NOT_GIVEN),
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
        (
            ["--nearest", "6=0"],
            {
                "representation": tuple((2 * a, 2 * b) for a, b in EXAMPLE.intervals),
                "value": 2,
                "facets": ((2, Inequality(1, (), (6,))),),
            },
            NOTHING_BETTER,
        ),
        (["--nearest", "2=1"], {"facets": ((1, FACET),)}, NOTHING_BETTER),
        (UNBOUNDED, ray_of(4), NO_GAIN),
        (UNBOUNDED, ray_of(3), "the ray leaves a range"),
        (UNBOUNDED, ray_of(2), "the ray has no representation"),
        (UNBOUNDED, {"ray": ray_of(2)["ray"]}, "the ray has other lengths"),
        (NEAREST, {"verdict": "unbounded", **ray_of(4)}, NO_GAIN),
        (INFEASIBLE, {"facets": ((1, FACET),)}, NO_CONTRADICTION),
        (INFEASIBLE, {"violated": None}, NO_CONTRADICTION),
        (
            OPTIMAL,
            {"verdict": "infeasible", "violated": FACET, "bounds": ()},
            NO_CONTRADICTION,
        ),
    ],
)
def test_a_tampered_proof_is_caught(cli, monkeypatch, flags, changes, cause):
    tamper(monkeypatch, changes)
    assert_refused(cli("optimize", "01220223", *flags), cause)


@pytest.mark.parametrize(
    ("targets", "intervals", "terms", "value"),
    [
        # The least change is 2, and twice the facet would show 4.
        ("2=0,4=0", ((0, 0), (2, 2), (4, 4), (0, 4), (0, 4)), [(2, 4)], 4),
        # The least change is 9: one cut of the inner interval mends both facets.
        ("2=5,4=0,5=0", ((0, 0), (1, 6), (7, 7), (0, 7), (0, 7)), [(1, 4), (1, 5)], 14),
    ],
)
def test_a_coefficient_beyond_one_bounds_no_change(
    cli, monkeypatch, targets, intervals, terms, value
):
    total = tuple((k, Inequality(2, (2,), (outer,))) for k, outer in terms)
    tamper(monkeypatch, {"representation": intervals, "facets": total, "value": value})
    order = "[0,0] [1,1] [2,2] [0,2] [0,2]"
    assert_refused(
        cli("optimize", order, "--from", "intervals", "--nearest", targets), NOTHING_BETTER
    )


def test_a_solver_that_stops_early_is_caught(cli, monkeypatch):
    def idle(hubs, arcs):
        return Circulation([0] * len(arcs), [0] * hubs)

    monkeypatch.setattr(solving, "cheapest_circulation", idle)
    code, out, err = cli("optimize", "01220223", "--maximize", "r2", "--lengths", "..9")
    assert (code, out) == (1, "") and "a check failed" in err


def test_the_check_knows_the_facets_among_all_rows():
    for order in [*orders_of_size(6), EXAMPLE]:
        known, accepted = _Facets(order), set()
        for signs in product((-1, 0, 1), repeat=len(order)):
            sides = (tuple(x for x, s in enumerate(signs, 1) if s == sign) for sign in (-1, 1))
            row = Inequality(sum(s * a for s, a in zip(signs, order.apex, strict=True)), *sides)
            accepted |= {row} if row in known else set()
        assert accepted == set(facets(order))
