"""The LP method, the hub method and cddlib against each other and against outside counts."""

from dataclasses import FrozenInstanceError
from fractions import Fraction
from itertools import product

import pytest
from support import EXAMPLE, ORDERS, REFERENCE, inequality, orders_of_size, random_orders

from polyhedra import (
    Inequality,
    IntervalOrder,
    LimitError,
    Limits,
    ProofError,
    antichain,
    chain,
    count_facets,
    facets,
    from_ascents,
    paper_family,
    schrijver_system,
)
from polyhedra import plan as plan_module
from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.small import count_small
from polyhedra.hubs.tours import key_cycle
from polyhedra.inequality import Row, add_up, as_linear, normal, weak_rank
from polyhedra.keygraph.graph import cycles_by_weight, cycles_in, key_arcs, weight
from polyhedra.keygraph.lp_method import lp_rows
from polyhedra.linear.cddlib import project
from polyhedra.linear.combinations import integral_combination
from polyhedra.linear.systems import as_constraint, slack_zero_system
from polyhedra.plan import plan
from polyhedra.scheduling.searches import find_inequalities
from verify import read_order
from verify.certificate import certificate_lines
from verify.checker import check


def listed(rows):
    return [row.inequality for row in rows]


def assert_all_routes_agree(order):
    lp, hub = (schrijver_system(order, method=method, scope="full") for method in ("lp", "hub"))
    assert listed(lp.kept) == listed(hub.kept) == list(facets(order))
    assert listed(lp.dropped) == listed(hub.dropped)
    assert count_small(order.intervals, order.magnitude - 1) == len(lp.kept)
    for row in lp.dropped + hub.dropped:
        assert add_up(row.sum, len(order)) == as_linear(row.inequality, len(order))
        assert all(weak_rank(term) < weak_rank(row.inequality) for _, term in row.sum)
    projection = project(slack_zero_system(order), len(order))
    assert projection.facets == {as_constraint(row.inequality, len(order)) for row in lp.kept}
    assert (projection.dimension, projection.vertices) == (len(order), {order.apex})
    for system in (lp, hub):
        lines = certificate_lines(order, "full", system.kept + system.dropped)
        assert check(map(str.encode, lines), order.intervals).kept == len(lp.kept)
    return lp


def test_every_reference_order():
    for record in REFERENCE:
        system = assert_all_routes_agree(from_ascents(record["ascents"]))
        assert set(listed(system.kept)) == set(map(inequality, record["facets"]))
        assert system.cycle_count == record["cycles"]
        assert len(system.kept + system.dropped) == record["inequalities"]


def test_every_order_on_seven_elements():
    systems = [assert_all_routes_agree(order) for order in orders_of_size(7)]
    assert sum(system.cycle_count for system in systems) == 22_066
    assert sum(len(system.kept + system.dropped) for system in systems) == 12_863
    assert sum(len(system.kept) for system in systems) == 7_589


def test_cycles_and_inequalities_on_eight_elements():
    cycles = inequalities = 0
    for order in orders_of_size(8):
        classes = cycles_by_weight(order, cycles_in(key_arcs(order)))
        graph = HubGraph(order)
        found = find_inequalities(graph, Limits())
        assert set(map(graph.inequality, found.diagram)) == set(classes)
        cycles += sum(map(len, classes.values()))
        inequalities += len(classes)
    assert (cycles, inequalities) == (168_356, 85_842)


def test_random_larger_orders():
    tried = [
        order
        for order in random_orders(5, 40, range(9, 15))
        if plan(order, "auto", "auto", Limits()).compared
    ]
    assert len(tried) > 25
    for order in tried:
        assert_all_routes_agree(order)


def test_hub_method_agrees_with_cddlib_and_the_checker_beyond_the_lp_method():
    for order in random_orders(6, 25, range(16, 25)):
        expected = project(slack_zero_system(order), len(order)).facets
        assert {as_constraint(facet, len(order)) for facet in facets(order)} == expected
        lines = certificate_lines(order, "facets", plan(order, "hub", "facets", Limits()).rows)
        assert check(map(str.encode, lines)).kept == len(expected)


@pytest.mark.parametrize("m", [1, 2, 3, 4])
def test_the_papers_family_by_its_own_method(m):
    system = schrijver_system(paper_family(m), method="lp")
    assert system.cycle_count == len(system.kept + system.dropped) == 5**m + 4 * m + 2
    assert len(system.kept) == 3**m + 4 * m + 2


@pytest.mark.parametrize(
    ("name", "count"),
    [
        ("dense20", 179),
        ("dense30", 1485),
        ("dense40", 11047),
        ("dense50", 97693),
        ("sparse150", 2049),
        ("sparse1000", 1167),
    ],
)
def test_benchmark_orders(name, count):
    order = read_order(ORDERS / f"{name}.csv")
    assert count_facets(order) == len(set(facets(order))) == count


def test_long_orders_need_no_recursion():
    assert count_facets(paper_family(300)) == 3**300 + 1202
    assert len(schrijver_system(chain(3000)).kept) == 3000
    assert count_facets(IntervalOrder((x, x + 1) for x in range(3000))) == 3000


def test_cycle_inequalities_are_recognised_among_all_sign_vectors():
    for order in orders_of_size(5):
        graph, classes = HubGraph(order), cycles_by_weight(order, cycles_in(key_arcs(order)))
        for signs in product((-1, 0, 1), repeat=5):
            candidate = graph.inequality(x * sign for x, sign in enumerate(signs, 1) if sign)
            cycle = key_cycle(graph, candidate)
            assert weight(order, cycle) == candidate if cycle else candidate not in classes


def test_a_fractional_basic_solution_is_made_integral():
    halves = [
        Inequality(2, (2,), (4, 6)),
        Inequality(2, (6,), (4, 8)),
        Inequality(0, (), (2,)),
        Inequality(2, (), (8,)),
    ]
    target = Inequality(3, (), (4, 8))
    assert add_up([(Fraction(1, 2), row) for row in halves], 8) == as_linear(target, 8)
    rows = [*halves, Inequality(1, (), (4,))]
    start = dict.fromkeys(range(4), Fraction(1, 2))
    normals = [normal(row, 8) for row in rows]
    assert integral_combination(normal(target, 8), normals, start) == {3: 1, 4: 1}
    assert integral_combination(normal(target, 8), normals[:4], start) is None


def test_auto_refuses_methods_that_disagree(monkeypatch):
    monkeypatch.setattr(
        "polyhedra.choosing.cycles_in", lambda arcs: (c for c in cycles_in(arcs) if c != (1,))
    )
    with pytest.raises(ProofError, match="disagree"):
        schrijver_system(EXAMPLE)


def test_auto_refuses_methods_that_list_the_same_rows_but_keep_others(monkeypatch):
    def keeping_all(order, cycles):
        return (Row(row.inequality, row.cycle) for row in lp_rows(order, cycles))

    monkeypatch.setattr(plan_module, "lp_rows", keeping_all)
    with pytest.raises(ProofError, match="disagree"):
        schrijver_system(EXAMPLE)


@pytest.mark.parametrize(
    ("work", "flag"),
    [
        (lambda: facets(EXAMPLE, limits=Limits(rows=9)), "--max-rows"),
        (lambda: facets(EXAMPLE, limits=Limits(elements=7)), "--max-elements"),
        (
            lambda: schrijver_system(antichain(12), method="lp", limits=Limits(rows=99)),
            "--max-rows",
        ),
        (
            lambda: schrijver_system(antichain(30), scope="full", limits=Limits(rows=99)),
            "--max-rows",
        ),
        (
            lambda: count_facets(read_order(ORDERS / "dense50.csv"), limits=Limits(memory=1)),
            "--max-memory",
        ),
    ],
)
def test_limits_name_their_flag(work, flag):
    with pytest.raises(LimitError, match=flag):
        work()


def test_results_are_immutable_values():
    system = schrijver_system(EXAMPLE)
    assert len({system, schrijver_system(EXAMPLE)}) == 1
    assert str(system.to_sympy()[7]) == "rho_2 + 2 <= rho_5"
    with pytest.raises(FrozenInstanceError):
        system.kept[0].inequality.gamma = 1
