"""Each exported format, tried on the program that it is for."""

import csv
import io
import json
import re

import pytest
from support import AWKWARD, AWKWARD_NAMES, EXAMPLE, REFERENCE, SECOND, inequality, run_tool

from polyhedra import Inequality, IntervalOrder, Limits, chain, facets
from polyhedra.facet_system import packed_facets
from verify import read_order
from verify.writers.latex import escape
from verify.writers.smtlib import smtlib_script
from verify.writers.systems import WRITERS

RECORD = next(record for record in REFERENCE if record["ascents"] == [0, 1, 2, 2, 0, 2, 2, 3])


def exported(form, order=AWKWARD):
    return "".join(WRITERS[form](order, packed_facets(order, Limits()), None))


def test_text_and_json():
    assert exported("text").splitlines() == [facet.text(AWKWARD_NAMES) for facet in facets(AWKWARD)]
    assert set(map(inequality, json.loads(exported("json"))["facets"])) == set(
        map(inequality, RECORD["facets"])
    )
    assert read_order(exported("json")) == AWKWARD


def test_csv_holds_no_formula():
    header, *rows = csv.reader(io.StringIO(exported("csv")))
    assert header == ["gamma", *(f"rho({name})" for name in AWKWARD_NAMES)]
    assert list(map(int, rows[7])) == [2, 0, -1, 0, 0, 1, 0, 0, 0]


def test_lrs_finds_the_apex_and_the_rays(tmp_path):
    body = run_tool(tmp_path, "lrs", "system.ine", exported("ine")).split("V-representation")[1]
    rows = [
        list(map(int, line.split())) for line in re.findall(r"(?m)^ *[01](?: +\d+){8} *$", body)
    ]
    assert [row[1:] for row in rows if row[0]] == [list(EXAMPLE.apex)]
    assert {tuple(row[1:]) for row in rows if not row[0]} == set(map(tuple, RECORD["extreme_rays"]))


def test_normaliz_finds_the_hilbert_basis(tmp_path):
    run_tool(tmp_path, "normaliz", "system.in", exported("normaliz"))
    text = (tmp_path / "system.out").read_text()

    def block(title):
        lines = re.search(rf"{title}:\n(.*?)\n\n", text, re.S)[1].splitlines()
        return sorted(list(map(int, line.split()))[:-1] for line in lines)

    assert block("Hilbert basis elements of recession monoid") == sorted(RECORD["hilbert_basis"])
    assert block("vertices of polyhedron") == [list(EXAMPLE.apex)]


@pytest.mark.parametrize("order", [AWKWARD, SECOND, chain(1)])
def test_z3_proves_the_system(tmp_path, order):
    assert run_tool(tmp_path, "z3", "system.smt2", exported("smtlib", order)) == "unsat\n"


def test_z3_catches_a_false_system(tmp_path):
    system = facets(EXAMPLE)
    for false in (system[:-1], (*system, Inequality(3, (2,), (5,)))):
        assert (
            run_tool(tmp_path, "z3", "false.smt2", "".join(smtlib_script(EXAMPLE, false)))
            == "sat\n"
        )


def test_pdflatex_sets_the_table_whatever_the_names(tmp_path):
    everything = "".join(filter(str.isprintable, map(chr, range(32, 0x500))))
    text = exported("latex").replace(
        r"\end{document}", escape(everything).replace("]", "] ") + "\n\\end{document}"
    )
    run_tool(tmp_path, "pdflatex", "table.tex", text, "-interaction=nonstopmode", "-halt-on-error")
    assert (tmp_path / "table.pdf").exists()
    assert r"\rho_{\text{a\_1 \& 50\%}}" in text
    assert r"$2 + \rho_{2} \leq \rho_{5}$ & $\rho_{1} \bluearc \rho_{2}" in exported(
        "latex", EXAMPLE
    )


NOTHING = ["facets", "01220223", "--involving", 1, "--involving", 2, "--to"]


def test_an_empty_selection_is_the_whole_space_to_lrs_and_normaliz(cli, tmp_path):
    said = run_tool(tmp_path, "lrs", "none.ine", cli(*NOTHING, "ine").out)
    assert re.search(r"V-representation\nlinearity 8 ", said)
    run_tool(tmp_path, "normaliz", "none.in", cli(*NOTHING, "normaliz").out)
    assert "dimension of maximal subspace = 8" in (tmp_path / "none.out").read_text()


def test_an_empty_selection_in_the_other_formats(cli, tmp_path):
    assert len(list(csv.reader(io.StringIO(cli(*NOTHING, "csv").out)))) == 1
    assert cli(*NOTHING, "json").json["facets"] == []
    document = cli(*NOTHING, "latex").out
    assert_fits(tmp_path, document)
    assert "0 of its 10 facets" in document


def assert_fits(folder, document):
    """TeX calls a box overfull if something passes a column's edge or the page's foot."""
    log = run_tool(
        folder, "pdflatex", "t.tex", document, "-interaction=nonstopmode", "-halt-on-error"
    )
    assert "Overfull" not in log


def test_a_long_count_and_a_row_longer_than_a_page_stay_on_the_pages(cli, tmp_path):
    document = cli("facets", "P300", "--sample", 1, "--to", "latex").out
    assert_fits(tmp_path, document)
    assert f"1 of its {3**300 + 4 * 300 + 2:,} facets." in document.replace(r"\allowbreak ", "")
    inequality = cli("facets", "P300", "--sample", 1).out.splitlines()[1]
    cells = [line.split(" & ")[1] for line in document.splitlines() if "arc$" in line]
    assert re.findall(r"\d+", " ".join(cells)) == re.findall(r"\d+", inequality)


def test_long_names_stay_whole_and_within_their_columns(tmp_path):
    names = ["W" * 300, "日" * 40, "7" * 90, "@" * 2_000, *"efgh"]
    document = exported("latex", IntervalOrder(EXAMPLE.intervals, names))
    assert_fits(tmp_path, document)
    assert "W" * 300 in document.replace(r"}}\allowbreak{}_{\text{", "")
