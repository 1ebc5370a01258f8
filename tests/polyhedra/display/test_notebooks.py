"""How objects show in a notebook, and the example notebook in a real kernel."""

import ast
import shutil
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction
from html.parser import HTMLParser
from pathlib import Path
from xml.etree import ElementTree

import nbformat
import pytest
from nbclient import NotebookClient
from support import AWKWARD, AWKWARD_NAMES, EXAMPLE, ROOT, tool

import schrijver
from verify.claims.findings import Findings

SVG = "{http://www.w3.org/2000/svg}"


class Table(HTMLParser):
    """The tags of some HTML, its caption, and the text of each row's cells."""

    def __init__(self, html):
        super().__init__()
        self.tags, self.rows, self.caption = set(), [], ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        if tag == "tr":
            self.rows.append([])
        elif tag in ("th", "td"):
            self.rows[-1].append("")

    def handle_data(self, data):
        if self.lasttag in ("th", "td"):
            self.rows[-1][-1] += data.strip("\n")
        elif self.lasttag == "strong":
            self.caption += data.strip("\n")


@pytest.fixture(scope="module")
def tour(tmp_path_factory):
    """The example notebook after a run, and the folder that stood for examples/ in a checkout."""
    folder = tmp_path_factory.mktemp("checkout") / "examples"
    folder.mkdir()
    notebook = nbformat.read(ROOT / "examples" / "tour.ipynb", 4)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PATH", str(Path(sys.executable).parent))
        NotebookClient(notebook, timeout=300, resources={"metadata": {"path": folder}}).execute()
    return notebook, folder


def test_the_example_notebook_leaves_no_untracked_file(tour):
    _, folder = tour
    checkout = folder.parent
    assert len(list(checkout.rglob("*.jsonl"))) == 2
    # Jupyter adds its checkpoints, and some editors start the kernel at the top of the checkout.
    (folder / ".ipynb_checkpoints").mkdir()
    (folder / ".ipynb_checkpoints" / "tour-checkpoint.ipynb").touch()
    shutil.copytree(folder, checkout, dirs_exist_ok=True)
    subprocess.run([tool("git"), "init", "--quiet"], cwd=checkout, check=True)
    command = [tool("git"), "ls-files", "--others", f"--exclude-from={ROOT / '.gitignore'}"]
    assert subprocess.check_output(command, cwd=checkout, text=True) == ""


def test_the_example_notebook_runs_in_a_kernel(tour):
    notebook, _ = tour
    shown = [cell.outputs[-1].data for cell in notebook.cells if cell.cell_type == "code"]
    order, system, violated, best, verdict, count, bounds, family, forbidden = shown
    assert "Optimal: 42" in best["text/html"] and "2 + ρ2 ≤ ρ5" in best["text/html"]
    sequences = ("010120", "010130", "012120", "012130")
    assert ast.literal_eval(forbidden["text/plain"]) == [f"({', '.join(s)})" for s in sequences]
    assert len(ElementTree.fromstring(order["image/svg+xml"]).findall(f"{SVG}g")) == 10
    assert r"0 &\leq \rho_{1}" in system["text/latex"] and r"\leq" in violated["text/latex"]
    assert "VERIFIED" in verdict["text/html"]
    assert "Interval count 3, depth 2." in count["image/svg+xml"]
    assert (bounds["text/plain"], family["text/plain"]) == (
        "(3, 3)",
        "Counter({2: 581, 1: 429, 3: 4})",
    )


def test_an_order_draws_its_names_as_text():
    groups = ElementTree.fromstring(AWKWARD._repr_svg_()).findall(f"{SVG}g")
    assert {group.find(f"{SVG}title").text for group in groups} == set(AWKWARD_NAMES)


def test_a_long_order_shows_its_left_end():
    figure = ElementTree.fromstring(schrijver.dual(schrijver.chain(1000))._repr_svg_())
    elements = [int(group.find(f"{SVG}title").text) for group in figure.findall(f"{SVG}g")]
    assert elements == list(range(1000, 800, -1))
    assert figure[-1].text == "The leftmost 200 of 1,000 elements are drawn."


def test_inequalities_and_systems_typeset_themselves():
    assert schrijver.Inequality(2, (2,), (5,))._repr_latex_() == r"$2 + \rho_{2} \leq \rho_{5}$"
    linear = schrijver.LinearInequality(Fraction(-1, 2), (-2, 0, Fraction(3, 4)))
    assert linear._repr_latex_() == r"$-\tfrac{1}{2} + 2\rho_{1} \leq \tfrac{3}{4}\rho_{3}$"
    system = schrijver.schrijver_system(EXAMPLE)._repr_latex_()
    assert (system.count(r"&\leq"), "more" in system) == (10, False)
    assert system == schrijver.facets(EXAMPLE)._repr_latex_()


def test_long_systems_and_rows_are_cut_short():
    system = schrijver.facets(schrijver.paper_family(5))._repr_latex_()
    assert (system.count(r"&\leq"), f"and {3**5 + 22 - 25} more" in system) == (25, True)
    row = schrijver.Inequality(1, (), tuple(range(1, 101)))._repr_latex_()
    assert row.endswith(r"\rho_{10} + \cdots + \rho_{100}$")


def test_names_stay_text_in_a_typeset_system(tmp_path):
    order = schrijver.IntervalOrder(EXAMPLE.intervals[:6], AWKWARD_NAMES[:6])
    body = schrijver.facets(order)._repr_latex_()
    assert r"\backslash{}\text{input}\{\text{x}\}" in body and "<b>" not in body
    preamble = r"\documentclass{article}\usepackage{amsmath}\begin{document}"
    (tmp_path / "system.tex").write_text(f"{preamble}\n{body}\n\\end{{document}}\n")
    command = [tool("pdflatex"), "-halt-on-error", "-interaction=nonstopmode", "system.tex"]
    assert subprocess.run(command, cwd=tmp_path, capture_output=True).returncode == 0


def test_the_table_of_a_verdict_keeps_text_as_text(checkout):
    result = schrijver.verify_order(AWKWARD, "<b>$x$.jsonl", timeout=0)
    table = Table(result._repr_html_())
    assert table.caption == "VERIFIED: 10 rows kept, 7 dropped. Certificate: <b>$x$.jsonl"
    rows = [[check.status, check.name, check.detail] for check in result.checks]
    assert table.rows == [["status", "check", "detail"], *rows]
    failed = replace(result, checks=(schrijver.Check("checker", "failed", "<b>" * 100),))
    table = Table(failed._repr_html_())
    assert table.caption.startswith("REFUTED") and "b" not in table.tags
    assert table.rows[1][2] == ("<b>" * 100)[:199] + "…"


def test_the_table_of_an_audit_says_what_stands_behind_each_verdict():
    row = schrijver.Finding("5.1", "sums", instances=1000)
    notes = {"capped": "at 4", "erratum": "on 01", "skipped": "late", "counterexample": "on 010"}
    findings = [row]
    for key, note in notes.items():
        findings.append(replace(findings[-1], **{key: note}))
    table = Table(Findings(findings)._repr_html_())
    assert table.caption == "erratum: 1, failed: 1, holds: 2, skipped: 1"
    assert table.rows[:2] == [
        ["", "statement", "instances", "coverage", "verdict", "note"],
        ["5.1", "sums", "1,000", "exhaustive", "holds", ""],
    ]
    assert [cells[5] for cells in table.rows[2:]] == list(notes.values())
    assert Table(row._repr_html_()).rows == table.rows[:2]
    assert isinstance(schrijver.audit_order(schrijver.chain(1), timeout=0), Findings)
