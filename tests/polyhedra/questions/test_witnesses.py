"""A facet's tight points when only some are wanted, and the sweep that splits a ray."""

import pytest
from support import EXAMPLE, orders_of_size, random_orders

from polyhedra import (
    Inequality,
    InputError,
    IntervalOrder,
    LimitError,
    Limits,
    ProofError,
    chain,
    explain,
    facets,
    rays,
)
from polyhedra.hubs.generators import Generator, Generators
from polyhedra.hubs.graph import HubGraph

LOOP = Inequality(0, (), (1,))


def test_fewer_points_are_the_first_ones():
    for facet in facets(EXAMPLE):
        every = explain(EXAMPLE, facet).tight_points
        assert len(every) == 8
        for most in (0, 1, 3, 8, 9):
            assert explain(EXAMPLE, facet, most_points=most).tight_points == every[:most]


@pytest.mark.parametrize("most", [-1, 2.0, True, "3"])
def test_the_number_of_points_is_checked(most):
    with pytest.raises(InputError, match="most_points"):
        explain(EXAMPLE, LOOP, most_points=most)


@pytest.mark.parametrize(
    "masks",
    [
        [1 << x for x in range(2, 8)],
        [*(1 << x for x in range(2, 8)), 0b1100],
        [*(1 << x for x in range(2, 8)), 0b10],
    ],
    ids=["too few", "dependent", "not tight"],
)
def test_points_that_are_not_shown_are_still_checked(monkeypatch, masks):
    generators = [Generator(None, mask) for mask in masks]
    monkeypatch.setattr("polyhedra.questions.explain._tight_generators", lambda *_: generators)
    with pytest.raises(ProofError):
        explain(EXAMPLE, LOOP, most_points=1)


def test_text_needs_memory_only_for_the_points_that_it_shows(cli):
    with pytest.raises(LimitError, match="--max-memory"):
        explain(chain(400), LOOP, limits=Limits(memory=1))
    lines = cli("explain", "chain400", "r1 >= 0", "--max-memory", 1).out.splitlines()
    assert lines[2:5] == [
        "It is tight at 400 affinely independent points:",
        "  the canonical lengths",
        "  the canonical lengths, plus 1 for 400",
    ]
    assert lines[33:] == ["  … and 370 more; --json gives them all"]
    assert len(cli("explain", "chain40", "r1 >= 0", "--json").json["tight_points"]) == 40


def irreducible_generators(order):
    """By brute force: the generators that are no disjoint union of two or more."""
    masks, elements = Generators(HubGraph(order)), range(1, len(order) + 1)
    generators = {unit.mask for unit in masks.units()}
    for spans, ends in zip(masks.spans, masks.ends, strict=True):
        generators |= {spans | part for part in range(ends + 1) if part & ends == part}
    generators.discard(0)
    unions, irreducible = {0}, []
    for mask in sorted(generators, key=int.bit_count):
        if mask not in unions:
            irreducible.append(mask)
            unions |= {other | mask for other in unions if not other & mask}
    return sorted(tuple((mask >> x) & 1 for x in elements) for mask in irreducible)


def test_a_ray_splits_where_one_step_is_the_last_before_the_next_ones_elements():
    order = IntervalOrder([(0, 0), (1, 1), (2, 2), (0, 2), (4, 4), (1, 3), (3, 4)])
    assert list(rays(order).extreme_rays) == irreducible_generators(order)


def test_rays_are_the_generators_that_do_not_split():
    for order in (*orders_of_size(7), *random_orders(9, 150, range(8, 12))):
        assert list(rays(order).extreme_rays) == irreducible_generators(order)
