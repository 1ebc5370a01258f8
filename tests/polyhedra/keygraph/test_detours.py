"""The lower bound on the cycle inequalities that detours give."""

from brute_force import cycle_weights
from support import orders_of_size, random_orders

from polyhedra import paper_family, schrijver_system
from polyhedra.keygraph.detours import least_inequalities


def facet_cycles(order):
    return [row.cycle for row in schrijver_system(order, method="hub", scope="facets").kept]


def test_detours_never_count_too_many_inequalities():
    beyond_the_facets = 0
    for order in (*orders_of_size(6), paper_family(3), *random_orders(7, 20, range(7, 10))):
        cycles = facet_cycles(order)
        found = least_inequalities(order, cycles, 10**6)
        assert len(cycles) <= found <= len(cycle_weights(order))
        beyond_the_facets += found - len(cycles)
    assert beyond_the_facets > 500
