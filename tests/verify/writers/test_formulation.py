"""The compact formulation and the rays, tried on the programs that they are for."""

import re
from fractions import Fraction

import pytest
from problems import flags_of, random_problems
from support import AWKWARD, EXAMPLE, REFERENCE, run_tool

from benchmarks import zoo
from polyhedra import IntervalOrder, chain, rays
from verify import export_formulation, export_order, optimize

RECORD = next(record for record in REFERENCE if record["ascents"] == [0, 1, 2, 2, 0, 2, 2, 3])
#: Each facet as constant + coefficients · ρ ≥ 0.
FACETS = {
    (-row["gamma"], *((x in row["right"]) - (x in row["left"]) for x in range(1, 9)))
    for row in RECORD["facets"]
}
TABLE = export_order(AWKWARD, "csv")


def by_glpsol(folder, text):
    """The verdict, and the value as it is printed: in floating point."""
    said = run_tool(folder, "glpsol", "model.lp", text, "--exact", "-w", "model.sol", "--lp")
    if "NO FEASIBLE" in said or "UNBOUNDED" in said:
        return "infeasible" if "NO FEASIBLE" in said else "unbounded", None
    value = re.search(r"(?m)^s bas \d+ \d+ f f (\S+)$", (folder / "model.sol").read_text())[1]
    return "optimal", Fraction(value).limit_denominator(10_000)


def by_z3(folder, text):
    said = run_tool(folder, "z3", "model.smt2", text, check=False)
    if said.startswith("unsat") or "oo" in said:
        return "infeasible" if said.startswith("unsat") else "unbounded", None
    number = r"(\(- )?(?:\(/ ([\d.]+) ([\d.]+)\)|([\d.]+))\)+\s*\)\s*$"
    minus, top, bottom, whole = re.search(number, said).groups()
    return "optimal", (-1 if minus else 1) * Fraction(top or whole) / Fraction(bottom or 1)


@pytest.mark.parametrize(("form", "solver"), [("lp", by_glpsol), ("smtlib", by_z3)])
def test_solvers_find_the_same_optimum(cli, tmp_path, form, solver):
    for order, arguments in random_problems(3, 40):
        answer = optimize(order, **arguments)
        text = cli("formulation", export_order(order, "csv"), "--to", form, *flags_of(arguments))
        assert text.out == export_formulation(order, form, **arguments)
        assert solver(tmp_path, text.out) == (answer.verdict, answer.value)
    typed = ["--to", form, "--minimize", "total/4 - 11", "--lengths", "5.."]
    assert solver(tmp_path, cli("formulation", TABLE, *typed).out) == ("optimal", Fraction(-1, 2))


def test_without_an_objective_they_find_a_point(tmp_path):
    for order in (AWKWARD, chain(1)):
        assert by_glpsol(tmp_path, export_formulation(order, "lp")) == ("optimal", 0)
        assert run_tool(tmp_path, "z3", "a.smt2", export_formulation(order, "smtlib")) == "sat\n"


def test_a_wide_order_has_few_rows_and_short_lines(tmp_path):
    order = IntervalOrder(zoo.uniform(100))
    text = export_formulation(order, "lp", minimize="total")
    assert text.count(">=") <= 2 * len(order) + 2 * order.magnitude - 2
    assert max(map(len, text.splitlines())) < 255
    assert by_glpsol(tmp_path, text) == ("optimal", sum(order.apex))


def lrs_rows(said, width):
    lines = re.findall(rf"(?m)^ *-?\d+(?: +-?\d+){{{width}}} *$", said)
    return {tuple(map(int, line.split())) for line in lines}


def normaliz_facets(path):
    block = re.search(
        r"hyperplanes of polyhedron \(homogenized\):\n(.*?)\n\n", path.read_text(), re.S
    )
    rows = [tuple(map(int, line.split())) for line in block[1].splitlines()]
    return {(row[-1], *row[:-1]) for row in rows if any(row[:-1])}


def test_lrs_finds_the_apex_and_every_ray_in_the_formulation(cli, tmp_path):
    said = run_tool(tmp_path, "lrs", "a.ine", cli("formulation", TABLE, "--to", "ine").out)
    found = {row[:9] for row in lrs_rows(said, 8 + 2 * EXAMPLE.magnitude - 2)}
    assert {row[1:] for row in found if row[0]} == {EXAMPLE.apex}
    assert {row[1:] for row in found if not row[0]} >= set(map(tuple, RECORD["extreme_rays"]))
    assert all(
        sum(a * b for a, b in zip(f, row, strict=True)) >= 0 for f in FACETS for row in found
    )


def test_normaliz_projects_the_formulation_to_the_facets(cli, tmp_path):
    projection = f"projection_coordinates\n{'1 ' * 8}{'0 ' * 8}\nProjectCone\n"
    text = cli("formulation", TABLE, "--to", "normaliz", "--lengths", "=1+1=7/2..").out
    run_tool(tmp_path, "normaliz", "a.in", text + projection)
    bounded = FACETS - {(0, 0, 1, 0, 0, 0, 0, 0, 0)} | {(-7, 0, 2, 0, 0, 0, 0, 0, 0)}
    assert normaliz_facets(tmp_path / "a.ProjectCone.out") == bounded


@pytest.mark.parametrize("form", ["lp", "ine", "normaliz", "smtlib"])
def test_names_appear_only_in_comments(form):
    def code(order):
        lines = export_formulation(order, form).splitlines()
        return [line for line in lines if not line.startswith(("\\ ", "* ", "/* ", "; "))]

    assert code(AWKWARD) == code(EXAMPLE)
    assert "r3=%3Cb%3Ex%3C%2Fb%3E" in export_formulation(AWKWARD, form)


def test_lrs_and_normaliz_find_the_facets_from_the_rays(cli, tmp_path):
    said = run_tool(tmp_path, "lrs", "a.ext", cli("rays", TABLE, "--to", "ine").out)
    assert lrs_rows(said, 8) - {(1, *[0] * 8)} == FACETS
    run_tool(tmp_path, "normaliz", "a.in", cli("rays", TABLE, "--to", "normaliz").out)
    assert normaliz_facets(tmp_path / "a.out") == FACETS


def test_counting_rays_holds_no_representations(cli):
    assert cli("rays", "01220223", "--count").out == f"{len(RECORD['extreme_rays'])}\n"
    table = zoo.table_text(zoo.uniform(100))
    assert cli("rays", table, "--json", "--max-memory", 1).code == 3
    counted = cli("rays", table, "--count", "--json", "--max-memory", 1)
    assert counted.json == {"count": len(rays(IntervalOrder(zoo.uniform(100))).extreme_rays)}


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("formulation 0120 --to ine --minimize total", "ine holds no objective"),
        ("formulation 0120 --to normaliz --nearest 1,1,1,1", "normaliz holds no objective"),
        ("formulation 0120 --json", "different formats"),
        ("rays 0120 --to ine --json", "different formats"),
        ("rays 0120 --to ine --count", "not allowed with"),
    ],
)
def test_flags_that_do_not_go_together(cli, typed, cause):
    code, out, err = cli(*typed.split())
    assert (code, out) == (2, "") and cause in err
