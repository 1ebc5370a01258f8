"""The audit's verdicts, and a negative control for every claim."""

from dataclasses import replace
from fractions import Fraction

import pytest
from support import EXAMPLE, SECOND

from polyhedra import Inequality, Row, antichain, chain, from_ascents, paper_family
from polyhedra.linear.cddlib import project
from polyhedra.linear.systems import full_system
from verify.claims.catalogue import CLAIMS
from verify.claims.findings import examine
from verify.claims.statements import (
    concordance,
    dual_integrality,
    examples,
    main_theorems,
    paths,
    unimodularity,
)
from verify.claims.subject import Pair, Subject

BY_NAME = {claim.name: claim for claim in CLAIMS}
ERRATA = {
    "(1)": "(0, 1)",
    "2.1 dual": "(0)",
    "3.3 proof": "(0, 0, 0)",
    "4.2": "(0, 1, 1)",
    "5.2": "(0, 1, 1, 2, 0)",
    "5.6 proof": "(0, 0, 0)",
    "5.7 proof": "(0, 1, 1, 2, 0)",
    "weak order": "(0, 0, 1, 0)",
    "5.8 gamma": "(0, 0)",
    "5.8 sides": "(0, 1, 0, 2, 0)",
    "P_m cycles": "P1",
}


def test_up_to_five_finds_every_erratum_and_nothing_else(cli):
    outcome = cli("audit", "--up-to", 5, "--json")
    rows = {row["name"]: row for row in outcome.json["statements"]}
    assert (outcome.code, outcome.json["orders"]) == (0, 76)
    numbered = [
        f"{s}.{i}" for s, count in ((2, 5), (3, 4), (4, 4), (5, 8)) for i in range(1, count + 1)
    ]
    assert set(numbered) <= set(rows)
    # 5.3 needs three basic vertices on two cycles, which takes six elements.
    assert rows.pop("5.3")["verdict"] == "not exercised"
    for name, row in rows.items():
        assert row["instances"] > 0
        assert row["verdict"] == ("erratum" if name in ERRATA else "holds")
        assert row["erratum"].split(":")[0] == ERRATA.get(name, "")


def test_no_instances_is_not_a_pass():
    finding = examine(BY_NAME["5.7"], Subject(chain(3)))
    assert (finding.verdict, finding.coverage) == ("not exercised", "none")


@pytest.mark.parametrize(
    ("name", "order"),
    [
        ("2.3", chain(1)),
        ("3.1", chain(1)),
        ("3.4", chain(1)),
        ("4.3", chain(4)),
        ("5.1 loops", chain(3)),
        ("5.2", antichain(3)),
        ("5.3", from_ascents((0, 1, 1, 0))),
        ("5.5", antichain(3)),
        ("5.6", antichain(2)),
        ("5.6 proof", antichain(2)),
        ("weak order", chain(3)),
        ("5.8", chain(1)),
    ],
)
def test_instances_that_cannot_fail_are_not_counted(name, order):
    assert examine(BY_NAME[name], Subject(order)).verdict == "not exercised"


@pytest.mark.parametrize(
    ("name", "order", "count"),
    [
        # The four sums of two or three loops, each from its LP and from nothing else.
        ("4.4", antichain(3), 4),
        # ⟨3 + ρ2 + ρ6 ≤ ρ5 + ρ7 + ρ8⟩ and its mirror image each pass through 3 or through 4.
        ("5.3", EXAMPLE, 2),
        # Seven rows to discard or keep, and a basis of unit vectors, which has no point inside.
        ("3.4", antichain(3), 7),
    ],
)
def test_real_instances_are_counted(name, order, count):
    assert examine(BY_NAME[name], Subject(order)).instances == count


@pytest.mark.parametrize("arguments", [["antichain30"], ["P1", "--timeout", "0"]])
def test_limits_and_deadlines_are_not_a_pass(cli, arguments):
    outcome = cli("audit", *arguments)
    assert (outcome.code, "Skipped (" in outcome.out, "INCOMPLETE" in outcome.out) == (
        3,
        True,
        True,
    )


def planted(order, **attributes):
    subject = Subject(order)
    vars(subject).update(attributes)
    return subject


def odd_cycle(patch):
    """A matrix with a subdeterminant 2."""
    patch.setattr(unimodularity, "PROGRAMS", 200)
    return planted(
        chain(2),
        matrix=[(1, 1, 0, 0), (0, 1, 1, 0), (1, 0, 1, 0), (1, 0, 0, 0), (0, 1, 0, 0), (0, 0, 1, 0)],
    )


#: A system that is not TDI: half the sum of its rows is integral.
NOT_TDI = [Inequality(0, (), pair) for pair in ((1, 2), (1, 3), (2, 3))]


def not_tdi(patch):
    return planted(antichain(3), weak_list=NOT_TDI, kept=NOT_TDI)


def not_tdi_after_elimination(patch):
    patch.setattr(dual_integrality, "OBJECTIVES", 100)
    return planted(chain(1), system=[(0, 1, 1, 0), (0, -1, 0, 1), (0, 0, 1, -1)])


def with_patch(module, name, replacement, order):
    def build(patch):
        patch.setattr(module, name, replacement)
        return Subject(order)

    return build


def recoloured(order, change):
    return lambda patch: planted(order, colours=change(Subject(order).colours))


def pairs_called(discordant, order):
    """Every pair of concordant cycles is said to hold a discordant one, or none is."""

    def build(patch):
        pairs = [replace(pair, discordant=discordant) for pair in Subject(order).pairs()]
        return planted(order, _pairs=(pairs, False))

    return build


def discordant_only_in_threes(patch):
    patch.setattr(Subject, "discordant", lambda self, target, *cycles: len(cycles) > 2)
    return Subject(from_ascents((0, 0, 0, 1, 0)))


def false_term(term, target):
    def build(patch):
        real = main_theorems.constructive_proof
        patch.setattr(
            main_theorems,
            "constructive_proof",
            lambda *a: replace(real(*a), sum=((1, term),), inequality=target),
        )
        return Subject(antichain(2))

    return build


E = from_ascents((0, 1, 1, 2, 0))
BOTH, FIRST = Inequality(0, (), (1, 2)), Inequality(0, (), (1,))
CONTROLS = [
    (
        "(1)",
        lambda p: planted(
            chain(2), full_projection=project(full_system(chain(2), as_printed=True), 2)
        ),
    ),
    ("2.1", odd_cycle),
    ("2.1 dual", odd_cycle),
    ("2.2", with_patch(unimodularity, "has_equitable_bicolourings", lambda m: True, SECOND)),
    ("2.2", with_patch(unimodularity, "has_equitable_bicolourings", lambda m: False, SECOND)),
    ("2.3", not_tdi_after_elimination),
    ("2.3", lambda p: planted(chain(1), system=[(0, 2, 1), (0, 0, 1)])),
    ("2.4", not_tdi),
    ("2.4", lambda p: planted(EXAMPLE, kept=Subject(EXAMPLE).weak_list)),
    ("2.4", lambda p: planted(EXAMPLE, kept=Subject(EXAMPLE).kept[:-1])),
    ("2.5", lambda p: planted(EXAMPLE, kept=Subject(EXAMPLE).kept[1:])),
    ("2.5", recoloured(EXAMPLE, lambda colours: colours | {(1, 2): "red"})),
    ("3.1", odd_cycle),
    ("3.2", odd_cycle),
    ("3.3", not_tdi),
    ("3.3", lambda p: planted(EXAMPLE, weak_list=Subject(EXAMPLE).kept[:-1])),
    ("3.3 proof", lambda p: planted(antichain(2), weak_list=[BOTH])),
    ("3.4", not_tdi),
    ("3.4", lambda p: planted(antichain(2), kept=Subject(antichain(2)).weak_list)),
    ("4.1", recoloured(EXAMPLE, lambda colours: {a: c for a, c in colours.items() if a != (7, 5)})),
    ("4.2", recoloured(chain(4), lambda colours: colours | {(2, 3): "red", (1, 4): "blue"})),
    ("4.3", with_patch(paths, "decompose", lambda flow: ((1, (1,)), (1, (2,))), EXAMPLE)),
    (
        "4.4",
        with_patch(paths, "integral_circulation", lambda *a: {(1, 1): Fraction(1, 2)}, EXAMPLE),
    ),
    ("5.1", false_term(BOTH, BOTH)),
    ("5.1", lambda p: planted(antichain(2), redundant={BOTH: ((1, (1, 2)),)})),
    ("5.1 loops", false_term(FIRST, FIRST)),
    ("5.2", pairs_called(False, E)),
    ("5.3", pairs_called(False, antichain(3))),
    ("5.4", discordant_only_in_threes),
    ("5.5", discordant_only_in_threes),
    ("5.6", with_patch(concordance, "sublimate", lambda parts: parts, SECOND)),
    ("5.6 proof", with_patch(concordance, "sublimate", lambda parts: parts[1:], SECOND)),
    ("5.7", pairs_called(True, EXAMPLE)),
    (
        "5.7 proof",
        lambda p: planted(E, _pairs=([Pair(FIRST, (1, 2, 3, 4, 5), (1, 3, 2, 4, 5), True)], False)),
    ),
    ("weak order", not_tdi),
    ("5.8", lambda p: planted(EXAMPLE, redundant={})),
    ("5.8 gamma", lambda p: planted(antichain(2), rows=[Row(BOTH, (1, 2), ((1, BOTH),))])),
    ("5.8 sides", false_term(BOTH, BOTH)),
    ("example 1", lambda p: Subject(SECOND)),
    ("example 1", with_patch(examples, "TABLE", examples.TABLE | {FIRST: (2,)}, EXAMPLE)),
    ("example 2", lambda p: Subject(antichain(9))),
    ("P_m counts", lambda p: Subject(chain(7))),
    ("P_m cycles", lambda p: planted(paper_family(2), kept=Subject(paper_family(2)).kept[:-1])),
]


def test_every_claim_has_a_negative_control():
    assert {name for name, _ in CONTROLS} == set(BY_NAME)


@pytest.mark.parametrize(("name", "build"), CONTROLS, ids=[name for name, _ in CONTROLS])
def test_negative_control(name, build, monkeypatch):
    assert examine(BY_NAME[name], build(monkeypatch)).verdict == "failed"


def test_lemma_5_2_fails_without_twins_too(cli):
    """Example F of docs/errata.md, from its intervals and the definition of the key graph."""
    intervals = [(0, 0), (1, 1), (0, 1), (2, 2), (1, 2), (0, 2)]
    assert list(from_ascents((0, 1, 0, 2, 1, 0)).intervals) == intervals
    assert len(set(intervals)) == 6

    def colour(x, y):
        (left_x, right_x), (left_y, right_y) = intervals[x - 1], intervals[y - 1]
        return "blue" if right_x + 1 == left_y else "red" if left_x == right_y else None

    def colours(*cycle):
        return [colour(x, y) for x, y in zip(cycle, cycle[1:] + cycle[:1], strict=True)]

    # Each has two blue arcs, none after the other, and two red arcs meet only at 6: 2 ≤ ρ6.
    assert colours(1, 2, 3, 4, 6) == colours(1, 5, 2, 4, 6) == ["blue", "red", "blue", "red", "red"]
    assert (colour(1, 2), colour(5, 2)) == ("blue", "red")
    rows = {row["name"]: row for row in cli("audit", "010210", "--json").json["statements"]}
    assert (rows["5.2"]["verdict"], rows["5.2"]["erratum"]) == (
        "erratum",
        "(0, 1, 0, 2, 1, 0): W = ⟨2 ≤ ρ6⟩, C1 = (1, 2, 3, 4, 6), C2 = (1, 5, 2, 4, 6): "
        "the vertices [2] are mixed",
    )
