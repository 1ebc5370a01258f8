import random
from fractions import Fraction
from itertools import permutations

import pytest

from polyhedra.linear.cddlib import maximize, project
from polyhedra.linear.combinations import extreme_vectors, rational_combination
from polyhedra.linear.elimination import eliminate, thin
from polyhedra.linear.integrality import (
    has_equitable_bicolourings,
    has_integral_dual,
    has_two_terms,
    is_totally_unimodular,
    parallelepiped,
)
from polyhedra.linear.matrices import determinant, independent_rows, inverse, rank, solve

TRIANGLE = [(1, 1, 0), (0, 1, 1), (1, 0, 1)]


def test_sizes_zero_and_one():
    assert (rank([]), determinant([]), rank([(0,)]), determinant([(-3,)])) == (0, 1, 0, -3)
    assert inverse([(2,)]) == [(Fraction(1, 2),)]
    assert (solve((0,), []), solve((1,), []), solve((3,), [(2,)])) == ([], None, [Fraction(3, 2)])
    assert (rational_combination((0,), []), rational_combination((1,), [])) == ({}, None)


@pytest.mark.parametrize(
    "call",
    [
        lambda: rank([(1,), (1, 2)]),
        lambda: determinant([(1, 2)]),
        lambda: maximize([1], []),
        lambda: maximize([1, 1], [(1, 1)]),
    ],
)
def test_shapes_are_checked_before_c_sees_them(call):
    with pytest.raises(ValueError, match=r"ragged|needs"):
        call()


def test_programs_are_exact_where_floats_are_not():
    big = 10**30
    assert maximize([1], [(big + 1, -big)]) == (Fraction(big + 1, big),)
    assert maximize([1], [(big, -big), (-big - 1, big)]) is None
    assert maximize([1], [(0, 1)]) is None


def test_projection_of_shapes_that_are_not_cones():
    square = project([(0, 0, 1, 0), (1, 0, -1, 0), (0, 0, 0, 1), (1, 0, 0, -1)], 2)
    assert (len(square.facets), square.dimension, len(square.vertices)) == (4, 2, 4)
    assert project([(0, 0, 1, 0), (0, 0, -1, 0), (0, 0, 0, 1)], 2).dimension == 1
    assert project([(0, 0, 1, 0)], 2).vertices == set()
    assert project([(-1, 0, 1), (0, 0, -1)], 1).dimension == -1


def test_projection_of_a_point_a_line_and_a_half_plane():
    point = project([(-1, 0, 2), (1, 0, -2)], 1)
    assert (point.facets, point.dimension, point.vertices) == (set(), 0, {(Fraction(1, 2),)})
    line = project([(0, 1, 0)], 1)
    assert (line.facets, line.dimension, line.vertices) == (set(), 1, set())
    assert project([(-1, 1, 1, 0), (0, -1, 0, 1)], 2).facets == {(-1, 1, 1)}


def test_independent_rows():
    assert independent_rows([(0, 0), (1, 2), (2, 4), (0, 1), (1, 1)]) == [1, 3]


def test_two_terms_agrees_with_counting_permutations():
    draw = random.Random(1)
    for _ in range(500):
        size = draw.randint(1, 5)
        matrix = [draw.choices((0, 0, 1, -1), k=size) for _ in range(size)]
        terms = sum(all(map(list.__getitem__, matrix, p)) for p in permutations(range(size)))
        assert has_two_terms(matrix) == (terms > 1)


def test_an_odd_cycle_is_neither_unimodular_nor_tdi():
    assert not is_totally_unimodular(TRIANGLE)
    assert not has_equitable_bicolourings(TRIANGLE)
    assert is_totally_unimodular(TRIANGLE[:2])
    assert has_equitable_bicolourings(TRIANGLE[:2])
    assert parallelepiped(TRIANGLE) == [(1, 1, 1)]
    system = [(0, *row) for row in TRIANGLE]
    assert [has_integral_dual(system, c) for c in [(1, 1, 1), (1, 2, 1), (-1, 0, 0)]] == [
        False,
        True,
        None,
    ]


def test_elimination_and_thinning():
    assert eliminate([(0, 2, -1), (3, -1, 0), (5, 0, 1)], 1) == [(5, 0, 1), (6, 0, -1)]
    assert thin([(0, 1, 0), (1, 0, 1), (1, 1, 1), (2, 1, 1)]) == [(0, 1, 0), (1, 0, 1), (2, 1, 1)]
    assert extreme_vectors([(2, 0), (1, 0), (1, 1), (0, 1)]) == [(0, 1), (1, 0)]
