"""Optimal values against z3 and networkx, and proofs that can be added up."""

import random
from collections import Counter
from fractions import Fraction

import networkx
import pytest
import z3
from problems import by_definition, random_problems
from support import AWKWARD, EXAMPLE, lengths_by_definition

from benchmarks import zoo
from polyhedra import InputError, IntervalOrder, ProofError, facets, from_ascents, realize
from polyhedra.optimizing.circulation import Arc, cheapest_circulation
from verify import optimize


def test_the_papers_example_with_lengths_of_at_least_5():
    best = optimize(EXAMPLE, minimize="total", lengths=[(5, None)] * 8)
    assert (best.verdict, best.value, bool(best)) == ("optimal", 42, True)
    assert [(k, str(facet)) for k, facet in best.facets] == [(1, "2 + ρ2 ≤ ρ5")]
    assert sum(k * bound.gamma for k, bound in best.bounds) == 40


def test_verdicts_and_values_are_those_of_z3():
    seen = Counter()
    for order, arguments in random_problems(0, 240):
        answer = optimize(order, **arguments)
        solver, cost = by_definition(order, arguments)
        seen[answer.verdict, "nearest" in arguments] += 1
        assert bool(answer) == (answer.verdict == "optimal")
        if answer.verdict == "infeasible":
            assert solver.check() == z3.unsat
            assert answer.violated == realize(order, arguments["lengths"]).violated
            continue
        lengths_by_definition(order, answer.representation)
        if answer.verdict == "unbounded":
            assert solver.check(cost < -(10**9)) == z3.sat
            continue
        least = z3.RealVal(-answer.value if "maximize" in arguments else answer.value)
        assert (solver.check(cost <= least), solver.check(cost < least)) == (z3.sat, z3.unsat)
    assert len(seen) == 5 and min(seen.values()) >= 5


def test_whole_data_give_whole_endpoints_and_multipliers_on_true_facets():
    for order, arguments in list(random_problems(1, 400))[::2]:
        answer = optimize(order, **arguments)
        assert {facet for _, facet in answer.facets} <= set(facets(order))
        numbers = [k for k, _ in answer.sum] + [e for pair in answer.representation for e in pair]
        assert all(type(number) is int for number in numbers)


def test_whole_weights_give_whole_multipliers_whatever_the_ranges():
    ranges = [(Fraction(x, 3), 9 + Fraction(x, 7)) for x in range(8)]
    best = optimize(EXAMPLE, maximize=[1, 2, -3, 0, -1, 2, 1, -1], lengths=ranges)
    assert best.value.denominator > 1
    assert best.facets and all(type(k) is int for k, _ in best.sum)


def test_the_size_of_the_numbers_does_not_matter():
    weights, big = [1, 2, -3, 0, -1, 2, 1, -1], 10**40
    small = optimize(EXAMPLE, maximize=weights, lengths=[(None, 9)] * 8)
    large = optimize(EXAMPLE, maximize=[big * k for k in weights], lengths=[(None, 9)] * 8)
    assert large.value == big * small.value


@pytest.mark.parametrize("name", ["uniform 300", "workers 300 10", "nested 60", "universal 15"])
def test_a_wide_order_needs_no_list_of_facets(name):
    intervals = zoo.intervals_of(name)
    order = IntervalOrder(intervals)
    assert optimize(order, minimize="total").value == sum(order.apex)
    assert optimize(order, nearest=[b - a for a, b in intervals]).value == 0
    assert optimize(order, nearest=[0] * len(order)).value == sum(order.apex)


def test_the_circulation_costs_what_networkx_finds():
    draw = random.Random(0)
    for _ in range(150):
        hubs = draw.randint(1, 25)
        arcs = [
            Arc(draw.randrange(hubs), draw.randrange(hubs), draw.randint(-4, 3), draw.randint(1, 4))
            for _ in range(draw.randint(1, 3 * hubs))
        ]
        graph = networkx.MultiDiGraph()
        for tail, head, cost, capacity in arcs + [(j, j + 1, 0, 999) for j in range(hubs - 1)]:
            graph.add_edge(tail, head, weight=cost, capacity=capacity)
        flows, heights = cheapest_circulation(hubs, arcs)
        cost = sum(flow * arc.cost for flow, arc in zip(flows, arcs, strict=True))
        assert cost == networkx.network_simplex(graph)[0]
        assert heights == sorted(heights)


def test_an_unlimited_gain_is_noticed():
    with pytest.raises(ProofError, match="negative cost"):
        cheapest_circulation(3, [Arc(2, 0, -1, None)])


def test_a_mapping_may_leave_elements_out():
    order = IntervalOrder(from_ascents([0, 1, 2, 0]).intervals, "abcd")
    assert optimize(order, minimize={"d": 1}, lengths={2: 5}).value == 7
    assert optimize(order, nearest={"b": 5, "d": 3}).value == 4
    with pytest.raises(InputError, match="positions or names"):
        optimize(IntervalOrder(order.intervals, "0123"), minimize={1: 1})


@pytest.mark.parametrize("goals", [{}, {"minimize": "total", "nearest": [1] * 8}])
def test_it_takes_exactly_one_objective(goals):
    with pytest.raises(InputError, match="one of minimize, maximize and nearest"):
        optimize(EXAMPLE, **goals)


def test_each_verdict_displays_in_a_notebook_with_names_as_text():
    best = optimize(AWKWARD, minimize="total", lengths=[(5, 9)] * 8)._repr_html_()
    assert "Optimal: 42" in best and "5 ≤ ρ(&lt;b&gt;x&lt;/b&gt;)" in best and "<b>" not in best
    assert "Ray" in optimize(AWKWARD, maximize="total")._repr_html_()
    assert "Infeasible" in optimize(AWKWARD, nearest={}, lengths=[0] * 8)._repr_html_()
    long = optimize(IntervalOrder(zoo.uniform(60)), minimize="total")._repr_html_()
    assert "and 35 more elements" in long and long.count("<tr>") < 60
