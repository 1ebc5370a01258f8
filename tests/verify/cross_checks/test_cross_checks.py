"""Each cross-check through the real command: what it claims to cover, and a lie that it catches."""

import random
from contextlib import nullcontext
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import pytest
from in_process import no_child
from support import EXAMPLE, EXAMPLE_TEXT, ORDERS, lengths_by_definition, surplus

from polyhedra import (
    Inequality,
    IntervalOrder,
    LimitError,
    ProofError,
    Row,
    antichain,
    chain,
    facets,
    paper_family,
)
from polyhedra.plan import plan
from verify import Check, verification
from verify.claims.statements import dual_integrality, unimodularity
from verify.cross_checks import projection, read_back, theorems, walks, work
from verify.cross_checks.check import THEOREMS
from verify.cross_checks.kept import Kept

P3 = paper_family(3)
#: P2, then a point, then P1 twice.
SUM = IntervalOrder(
    (a + 100 * i, b + 100 * i)
    for i, part in enumerate((paper_family(2), chain(1), paper_family(1), paper_family(1)))
    for a, b in part.intervals
)


@pytest.fixture
def check(cli, monkeypatch):
    """Run `verify` with one cross-check and a blind checker, so the first sets the exit code."""
    no_child(monkeypatch)
    monkeypatch.setattr(verification, "_run_checker", lambda *_: Check("checker", "passed", ""))

    def run(name, order, *options, change=list):
        def faulty(*arguments):
            chosen = plan(*arguments)
            rows = change([row.inequality for row in chosen.rows])
            return replace(chosen, rows=[Row(row, (1,)) for row in rows])

        monkeypatch.setattr(verification, "plan", faulty)
        monkeypatch.setattr(work, "THEOREMS", [name] if name in THEOREMS else [])
        monkeypatch.setattr(
            work, "check_projection", projection.check_projection if name == "cddlib" else no_checks
        )
        rows = (f"e{x},{a},{b}\n" for x, (a, b) in enumerate(order.intervals, 1))
        Path("order.csv").write_text("name,start,end\n" + "".join(rows))
        outcome = cli("verify", "order.csv", "--method=hub", "--scope=facets", "--json", *options)
        (found,) = (Check(**c) for c in outcome.json["checks"] if c["name"] == name)
        assert outcome.code == (found.status == "failed")
        return found

    return run


def no_checks(*_):
    return ()


def without(*gone):
    return lambda rows: [row for row in rows if row not in gone]


def adding(*extra):
    return lambda rows: [*rows, *extra]


def long_ones_lost(rows):
    return [row for row in rows if len(row.left) + len(row.right) < 4]


def shifted(by):
    return lambda rows: [replace(row, gamma=row.gamma + by) for row in rows]


def raising(error):
    def broken(*_, **__):
        raise error

    return broken


@pytest.fixture
def rays_only(monkeypatch):
    monkeypatch.setattr(projection, "QUICK_FACET_BUDGET", 0)
    monkeypatch.setattr(projection, "FACET_BUDGET", 0)


@pytest.fixture
def sample_only(monkeypatch):
    monkeypatch.setattr(read_back, "MOST_BYTES", 0)
    monkeypatch.setattr(read_back, "SAMPLE", 5)


def test_a_faulty_search_is_caught_five_times(cli, monkeypatch):
    def faulty(*arguments):
        chosen = plan(*arguments)
        return replace(chosen, rows=list(chosen.rows)[:-1])

    no_child(monkeypatch)
    monkeypatch.setattr(verification, "plan", faulty)
    outcome = cli("verify", EXAMPLE_TEXT, "--method=hub", "--scope=facets")
    last = "REFUTED: failed: checker, cddlib, Theorem 2.4, Theorem 2.5, Theorem 5.1"
    assert (outcome.code, outcome.out.splitlines()[-1]) == (1, last)


@pytest.mark.parametrize(
    ("error", "status", "detail"),
    [
        (ProofError("a false witness"), "failed", "a false witness"),
        (LimitError("too much"), "skipped", "too much"),
        (MemoryError(), "skipped", "ran out of memory"),
        (KeyError(3), "skipped", "crashed at test_cross_checks.py:"),
    ],
)
@pytest.mark.parametrize("name", ["cddlib", "Theorem 2.1"])
def test_only_mathematics_refutes(check, monkeypatch, name, error, status, detail):
    monkeypatch.setattr(projection, "generators", raising(error))
    monkeypatch.setattr(unimodularity, "primal_optimum", raising(error))
    found = check(name, chain(2))
    assert (found.status, found.coverage, found.detail[: len(detail)]) == (status, "none", detail)


# cddlib


def test_cddlib_projects_each_block(check):
    detail = "the same facets, dimension 26, and the apex as only vertex"
    assert check("cddlib", SUM) == Check("cddlib", "passed", detail, "complete")


@pytest.mark.parametrize(
    ("change", "detail"),
    [
        (without(Inequality(0, (), (20,))), "only cddlib has the facet 0 ≤ ρ(e20)"),
        (adding(Inequality(0, (), (1, 2))), "only the kept list has the facet 0 ≤ ρ(e1) + ρ(e2)"),
        (
            adding(Inequality(0, (), (1, 12))),
            "the kept row 0 ≤ ρ(e1) + ρ(e12) lies in no one block",
        ),
        (adding(Inequality(0, (), ())), "the kept row 0 ≤ 0 lies in no one block"),
    ],
)
def test_cddlib_catches_one_wrong_row(check, change, detail):
    assert check("cddlib", SUM, change=change) == Check("cddlib", "failed", detail)


@pytest.mark.parametrize(
    ("change", "detail"),
    [
        ({"dimension": 1}, "cddlib finds dimension 1, not 2"),
        ({"vertices": {(0, 1)}}, "cddlib finds the vertices [(0, 1)], not the apex alone"),
    ],
)
def test_cddlib_looks_at_dimension_and_vertex(check, monkeypatch, change, detail):
    real = projection.hull
    monkeypatch.setattr(projection, "hull", lambda given: replace(real(given), **change))
    assert check("cddlib", antichain(2)) == Check("cddlib", "failed", detail)


def test_the_partial_check_says_what_it_showed(check, rays_only):
    # P1 has 9 facets and 7 elements: each row starts a walk, in each of the 14 directions.
    detail = "partial: 9 rows are valid, 9 sampled are facets, 126 walks find none missing"
    assert check("cddlib", paper_family(1)) == Check("cddlib", "passed", detail, "partial")


def test_the_partial_check_samples_the_blocks_with_most_rows(check, rays_only, monkeypatch):
    monkeypatch.setattr(projection, "RANKED_ROWS", 10)
    monkeypatch.setattr(walks, "MOST_STARTS", 1)
    # The blocks have 19, 1, 9 and 9 facets.
    detail = "partial: 38 rows are valid, 28 sampled are facets, 50 walks find none missing"
    assert check("cddlib", SUM).detail == detail


def test_with_a_sample_of_rows_cddlib_does_not_say_that_none_is_missing(check, sample_only):
    detail = "partial: drawn rows shown to be valid: 5; tested and shown to be facets: 5"
    assert check("cddlib", paper_family(1)) == Check("cddlib", "passed", detail, "partial")
    assert check("cddlib", chain(7)).detail == (
        "partial: drawn rows shown to be valid: 5; tested and shown to be facets: 3; "
        "no row was drawn from blocks with 2 elements"
    )
    assert check("cddlib", paper_family(1), change=shifted(1)).status == "failed"


@pytest.mark.parametrize(
    ("change", "detail"),
    [
        (long_ones_lost, "from a representation, the kept rows let ρ(e"),
        (shifted(-1), "the kept row -1 ≤ ρ(e1) is not tight at the apex"),
        (adding(Inequality(0, (), (1, 2))), "the kept row 0 ≤ ρ(e1) + ρ(e2) is no facet"),
        (adding(Inequality(0, (2,), (1,))), "the kept row 0 + ρ(e2) ≤ ρ(e1) fails on one of"),
    ],
)
def test_the_partial_check_catches_false_rows(check, rays_only, change, detail):
    found = check("cddlib", paper_family(2), change=change)
    assert (found.status, found.detail[: len(detail)]) == ("failed", detail)


def test_validity_on_packed_rays_agrees_with_one_ray_at_a_time():
    draw, order = random.Random(1), antichain(3)
    for _ in range(300):
        rays = [(0, *draw.choices((0, 0, 1, 3, 4, 7), k=3)) for _ in range(draw.randint(1, 3))]
        x, y, z = draw.sample((1, 2, 3), 3)
        row = draw.choice([Inequality(0, (x,), (y, z)), Inequality(0, (x, y), (z,))])
        found = SimpleNamespace(shadow=SimpleNamespace(rays=rays))
        valid = all(surplus(row, ray[1:]) >= 0 for ray in rays)
        with nullcontext() if valid else pytest.raises(ProofError, match=r"of cddlib's rays$"):
            projection._require_valid(projection._Block(order, Kept([row], True), found))


@pytest.mark.parametrize(
    ("change", "detail"),
    [
        ({"rays": [(0, 1, 0)]}, "cddlib's rays do not span 2 dimensions"),
        ({"points": [(1, 0, 1)]}, "cddlib does not find the apex as only vertex"),
        ({"lines": [(0, 1, 0)]}, "cddlib does not find the apex as only vertex"),
        ({"rays": [(0, 1, 0), (0, 1, -1)]}, "cddlib does not find the apex as only vertex"),
    ],
)
def test_the_partial_check_looks_at_dimension_and_vertex(
    check, rays_only, monkeypatch, change, detail
):
    real = projection.shadow
    monkeypatch.setattr(projection, "shadow", lambda *given: replace(real(*given), **change))
    assert check("cddlib", antichain(2)) == Check("cddlib", "failed", detail)


def shape(order):
    return projection._Shape(order, len(facets(order)))


def test_the_estimates_of_cost():
    # The paper's example has 21 arcs. Its inner points have 1, 2, 1, 2 left endpoints and
    # 1, 1, 1, 2 right ones, and there are 2 + 3 at the two ends.
    rays = 5 + (2 + 4 + 2 + 4) + (2 + 2 + 2 + 4)
    assert shape(EXAMPLE).ray_cost() == 21 * 8 * (rays + 10 + 8 + projection.ENTRY_COST)
    # Two sets of three twins: 27 arcs, and any of the three can move at either inner point.
    layers = IntervalOrder([(0, 0)] * 3 + [(1, 1)] * 3)
    assert shape(layers).ray_cost() == 27 * 6 * (6 + 8 + 8 + 13 + 6 + projection.ENTRY_COST)
    assert shape(antichain(3)).facet_cost() == 3 * 3 * (3 + projection.RESULT_COST)


def test_counts_choose_how_far_cddlib_goes(check, monkeypatch):
    small = shape(chain(1)), shape(paper_family(1))
    order = SUM
    same = "partial: the same facets on blocks with 15 of the 26 elements; "
    monkeypatch.setattr(projection, "RAY_BUDGET", sum(s.ray_cost() for s in small))
    assert check("cddlib", order).detail == same + "11 elements were left out for size"
    assert check("cddlib", order, "--timeout", 19).coverage == "partial"
    assert check("cddlib", order, "--timeout", 100).coverage == "complete"
    monkeypatch.setattr(projection, "RAY_BUDGET", sum(s.ray_cost() for s in small) - 1)
    assert "with 1 of the 26 elements; 25 elements" in check("cddlib", order).detail
    monkeypatch.setattr(projection, "RAY_BUDGET", 0)
    why = "the (ℓ, ρ) system is too large"
    assert check("cddlib", order) == Check("cddlib", "skipped", why)


def test_projected_blocks_and_blocks_with_rays_are_both_reported(check, rays_only, monkeypatch):
    monkeypatch.setattr(projection, "FACET_BUDGET", shape(chain(1)).facet_cost())
    start = "partial: the same facets on blocks with 1 of the 26 elements; 37 rows are valid, "
    assert check("cddlib", SUM).detail.startswith(start)


def test_a_point_from_the_rays_lies_on_its_row_alone():
    found, rows = shape(EXAMPLE), facets(EXAMPLE)
    # The same point, over the denominator 2.
    doubled = tuple(2 * value for value in found.lifted.points[0])
    found.lifted = replace(found.lifted, points=[doubled])
    for row in rows:
        point = projection._point_on(found, random.Random(1), row)
        lengths = lengths_by_definition(EXAMPLE, point)
        assert [other for other in rows if surplus(other, lengths) <= 0] == [row]


def test_a_quick_result_comes_before_a_slow_one(monkeypatch):
    def coverages(effort):
        rows = Kept(list(facets(EXAMPLE)), True)
        return [found.coverage for found in projection.check_projection(EXAMPLE, rows, effort)]

    assert coverages(1) == ["complete"]
    monkeypatch.setattr(projection, "QUICK_FACET_BUDGET", 0)
    monkeypatch.setattr(projection, "FACET_BUDGET", shape(EXAMPLE).facet_cost() - 1)
    assert (coverages(1), coverages(2)) == (["partial"], ["partial", "complete"])


@pytest.mark.parametrize(
    ("name", "coverage"),
    [("dense25", "complete"), ("sparse1000", "complete"), ("dense30", "partial")],
)
def test_benchmark_orders_are_cross_checked(cli, monkeypatch, name, coverage):
    no_child(monkeypatch)
    _, *checks = cli("verify", ORDERS / f"{name}.csv", "--scope=facets", "--json").json["checks"]
    found = [(check["status"], check["coverage"]) for check in checks]
    assert found == [("passed", coverage)] + [("passed", "sampled")] * 6


# The theorems


@pytest.mark.parametrize(
    ("number", "order", "done"),
    [
        (1, chain(2), "4 tests"),
        (1, P3, "8 tests on submatrices"),
        (2, P3, "24 tests on submatrices"),
        (3, chain(13), "24 tests on submatrices"),
        (4, chain(1), "1 test"),
        (4, chain(2), "3 tests, 2 rows shown to be needed"),
        (4, chain(13), "18 tests on suborders, 12 rows shown to be needed"),
        (5, chain(2), "3 tests, 8 walks to facets"),
        (5, chain(13), "240 walks to facets"),
    ],
)
def test_a_theorem_says_that_it_was_sampled(check, number, order, done):
    found = check(f"Theorem 2.{number}", order)
    assert (found.status, found.coverage) == ("passed", "sampled")
    assert found.detail.endswith(f" (sampled: {done})")


def test_benchmark_theorems_run_on_ten_thousand_elements():
    order = IntervalOrder((i, i + 1) for i in range(10_000))
    # The ends of a fence are points, and each other interval must span a gap.
    rows = [Inequality(length, (), (x,)) for x, length in enumerate(order.apex, 1)]
    checks = theorems.Theorems(order, Kept(rows, True))
    assert {checks.check(name).status for name in THEOREMS} == {"passed"}


def test_a_theorem_with_no_instance_is_not_passed(check):
    why = "this order has no instance that could fail"
    assert check("Theorem 2.3", chain(1)) == Check("Theorem 2.3", "skipped", why)


def test_small_means_12_elements_and_60_arcs():
    sixty = IntervalOrder([(0, 0)] * 6 + [(1, 1)] * 2 + [(2, 2)] * 2)
    sixty_one = IntervalOrder([(0, 0)] * 5 + [(1, 1)] * 4)
    orders = chain(12), chain(13), sixty_one, sixty
    assert [theorems.is_small(order) for order in orders] == [True, False, False, True]
    assert work.modules_needed(chain(13)) == ["verify.cross_checks.work", "cdd", "flint"]
    assert work.modules_needed(chain(12))[3:] == ["networkx", "sympy"]


def test_a_small_order_that_meets_a_limit_is_taken_in_pieces(check, monkeypatch):
    monkeypatch.setattr(dual_integrality, "THINNED_ELEMENTS", 7)
    assert "tests on submatrices" in check("Theorem 2.3", chain(8)).detail


def with_rows(*rows):
    """M_P of every piece becomes these rows, padded with zeros."""
    return lambda order, piece: [(*row, *[0] * (2 * len(piece) + 1 - len(row))) for row in rows]


def all_but_the_last(order):
    return facets(order)[:-1]


ODD_CYCLE = [(0, -1, -1, 0), (0, 0, -1, -1), (0, -1, 0, -1)]
NOT_TDI = [(0, 1, 1, 0), (0, -1, 0, 1), (0, 0, 1, -1)]


@pytest.mark.parametrize(
    ("number", "module", "name", "broken", "detail"),
    [
        (1, theorems, "matrix_system", with_rows(*ODD_CYCLE), "give the basic optima"),
        (2, unimodularity, "has_equitable_bicolourings", lambda _: True, "disagree on"),
        (3, theorems, "matrix_system", with_rows(*NOT_TDI), "has no integral dual"),
        (4, theorems, "facets", all_but_the_last, "gives another system"),
    ],
)
def test_a_theorem_fails_on_a_false_piece(check, monkeypatch, number, module, name, broken, detail):
    monkeypatch.setattr(unimodularity, "PROGRAMS", 100)
    monkeypatch.setattr(dual_integrality, "OBJECTIVES", 100)
    monkeypatch.setattr(module, name, broken)
    found = check(f"Theorem 2.{number}", P3)
    assert (found.status, detail in found.detail) == ("failed", True)
    assert found.detail.startswith("on the elements at [")


def test_theorem_2_4_tests_the_rows_of_the_certificate(check):
    extra = adding(Inequality(0, (), (1, 2)))
    detail = "the system is still TDI for Q_P without 0 ≤ ρ1 + ρ2"
    assert check("Theorem 2.4", antichain(2), change=extra).detail == detail
    detail = "the kept row 0 ≤ ρ(e1) + ρ(e2) does not alone bound a facet"
    assert check("Theorem 2.4", antichain(8), change=extra) == Check(
        "Theorem 2.4", "failed", detail
    )
    assert check("Theorem 2.4", antichain(8), change=shifted(-1)).status == "failed"


@pytest.mark.parametrize(
    ("order", "change", "detail"),
    [
        (P3, long_ones_lost, "from a representation, the kept rows let ρ(e"),
        (antichain(8), shifted(-1), "shrink by 1, and the definition by 0"),
        (antichain(8), shifted(+1), "a representation violates the kept row 1 ≤ ρ(e"),
        (antichain(8), without(Inequality(0, (), (8,))), "let ρ(e8) shrink without end, and the"),
        (antichain(8), adding(Inequality(-(10**6), (8,), (1,))), "let ρ(e8) grow by "),
    ],
)
def test_theorem_2_5_compares_both_sides_of_the_rows(check, order, change, detail):
    found = check("Theorem 2.5", order, change=change)
    assert (found.status, detail in found.detail) == ("failed", True), found.detail


def test_theorem_2_5_fails_with_no_rows(check):
    detail = "no row is kept, yet no length can be negative"
    assert check("Theorem 2.5", P3, change=lambda rows: []).detail == detail


@pytest.mark.parametrize(
    ("starts", "steps", "count"), [(1, 0, 6), (2, 8 * 15 - 1, 14), (8, 0, 8), (1, 10**6, 16)]
)
def test_the_number_of_walks_follows_from_counts(check, monkeypatch, starts, steps, count):
    # The example has 8 elements, and its 10 rows have 7 + 2 + 5 + 5 terms.
    cost = 8 * walks.TERMS_PER_ELEMENT + 19
    monkeypatch.setattr(theorems, "SMALL_ELEMENTS", 0)
    monkeypatch.setattr(walks, "MOST_TERMS", starts * cost - 1)
    monkeypatch.setattr(walks, "MOST_STEPS", steps)
    assert check("Theorem 2.5", EXAMPLE).detail.endswith(f"(sampled: {count} walks to facets)")


def test_with_a_sample_of_rows_theorem_2_5_claims_only_that_they_are_tight(check, sample_only):
    found = check("Theorem 2.5", P3)
    assert found.detail.endswith("(sampled: 5 rows shown to lie on the boundary)")
    assert check("Theorem 2.5", P3, change=shifted(-1)).status == "failed"


@pytest.mark.parametrize("name", ["cddlib", "Theorem 2.4", "Theorem 2.5"])
def test_samples_repeat(check, rays_only, name):
    change = shifted(-1) if name == "Theorem 2.4" else long_ones_lost
    assert len({check(name, P3, change=change) for _ in range(3)}) == 1


def test_the_partial_check_draws_the_same_samples_on_every_machine(check, rays_only):
    assert check("cddlib", P3, change=long_ones_lost).detail == (
        "from a representation, the kept rows let ρ(e10) grow without end, "
        "and the definition by 8852838"
    )


# Reading the rows back


@pytest.mark.parametrize("name", ["c.jsonl", "c.jsonl.gz"])
def test_the_kept_rows_are_read_from_the_certificate(cli, name):
    cli("verify", "P2", "--method=hub", "--timeout=0", "--out", name)
    certificate = read_back.Certificate(paper_family(2), Path(name), "full", 19)
    assert certificate.kept() == Kept(
        list(facets(paper_family(2))),
        True,
    )
    with pytest.raises(LimitError, match=r"^the certificate holds 19 kept rows, not 20$"):
        read_back.Certificate(paper_family(2), Path(name), "full", 20).kept()


def test_beyond_a_size_only_a_seeded_sample_is_read(cli, monkeypatch):
    cli("verify", "P2", "--method=hub", "--scope=facets", "--timeout=0", "--out", "c")
    size = sum(map(len, Path("c").read_bytes().splitlines(keepends=True)[1:-1]))
    monkeypatch.setattr(read_back, "SAMPLE", 5)
    monkeypatch.setattr(read_back, "MOST_BYTES", size)
    assert read_back.Certificate(paper_family(2), Path("c"), "full", 19).kept().whole
    monkeypatch.setattr(read_back, "MOST_BYTES", size - 1)
    rows, whole, _ = read_back.Certificate(paper_family(2), Path("c"), "full", 19).kept()
    assert (len(set(rows) & set(facets(paper_family(2)))), whole) == (5, False)
    assert read_back.Certificate(paper_family(2), Path("c"), "full", 19).kept().rows == rows
