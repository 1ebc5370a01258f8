import random
import re
import subprocess
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import pytest
from support import AWKWARD, AWKWARD_NAMES, EXAMPLE, ROOT, SECOND, tool

from polyhedra import IntervalOrder, antichain, key_graph, paper_family
from polyhedra.display.bars import short_names
from verify import write_report
from verify.report import output

SVG = "{http://www.w3.org/2000/svg}"


def drawn(order, folder):
    """The intervals and arcs, read back from the geometry of the figures."""
    write_report(order, folder / "figures.svg")
    intervals, graph = ElementTree.parse(folder / "figures.svg").findall(f"{SVG}svg")
    grid = [text.get("x") for text in intervals.findall(f"{SVG}text")]
    bars = {
        g.find(f"{SVG}text").text: tuple(
            grid.index(end.get("cx")) for end in g.findall(f"{SVG}circle")
        )
        for g in intervals.findall(f"{SVG}g")
    }
    centres = {int(g.get("data-element")): g.find(f"{SVG}circle") for g in graph.findall(f"{SVG}g")}

    def nearest(x, y):
        return min(
            centres,
            key=lambda e: abs(
                complex(float(centres[e].get("cx")) - x, float(centres[e].get("cy")) - y)
            ),
        )

    arcs = set()
    for path in graph.findall(f"{SVG}path[@data-arc]"):
        numbers = list(map(float, re.findall(r"[-\d.]+", path.get("d"))))
        arcs.add(
            (
                nearest(*numbers[:2]),
                nearest(*numbers[-2:]),
                "red" if path.get("stroke-dasharray") else "blue",
            )
        )
    return bars, arcs


def test_the_first_figure_of_the_paper(tmp_path):
    bars, arcs = drawn(EXAMPLE, tmp_path)
    assert bars == {
        "1": (0, 0),
        "2": (1, 1),
        "3": (4, 4),
        "4": (4, 4),
        "5": (0, 2),
        "6": (2, 3),
        "7": (2, 3),
        "8": (3, 4),
    }
    assert arcs == set(key_graph(EXAMPLE))
    assert (tmp_path / "figures.svg").read_text() == (ROOT / "docs" / "example.svg").read_text()


def test_the_second_figure_of_the_paper(tmp_path):
    bars, arcs = drawn(SECOND, tmp_path)
    assert [bars[str(x)] for x in range(1, 10)] == [
        (0, 0),
        (1, 1),
        (2, 2),
        (1, 2),
        (0, 2),
        (3, 3),
        (2, 3),
        (4, 4),
        (2, 4),
    ]
    red = [(7, 4), (5, 1), (9, 5), (8, 9), (3, 4), (7, 3), (3, 5), (9, 3)]
    assert arcs >= {(*arc, "red") for arc in red} | {
        (*arc, "blue") for arc in [(2, 7), (1, 2), (6, 8), (4, 6)]
    }


def test_names_stay_text_in_svg(tmp_path):
    assert set(drawn(AWKWARD, tmp_path)[0]) == set(AWKWARD_NAMES)


@pytest.mark.parametrize("order", [AWKWARD, paper_family(7)])
def test_tikz_compiles(tmp_path, order):
    write_report(order, tmp_path / "figures.tex")
    command = [tool("pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "figures.tex"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    assert (tmp_path / "figures.tex").read_text().count("controls") == len(key_graph(order))


def test_long_tables_and_large_figures_say_what_is_left_out(tmp_path):
    write_report(antichain(250), tmp_path / "page.html", timeout=0)
    page = (tmp_path / "page.html").read_text()
    assert "Showing the first 200 of 250 rows" in page
    assert "<h2>Schrijver system: 200 of 250 rows</h2>" in page
    assert "Not drawn" in page
    write_report(antichain(8), tmp_path / "page.html", timeout=0)
    headings = re.findall("<h2>(.*)</h2>", (tmp_path / "page.html").read_text())
    # Each of the 255 sets of elements has a cycle, and only the 8 loops give facets.
    assert headings[2:4] == ["Schrijver system", "Dropped rows: 200 of 247 rows"]


@pytest.mark.parametrize(
    "pattern", ["Interview with candidate {}", "Interview {}, second round", "{0}x{0}" + "y" * 30]
)
def test_long_names_stay_distinct(tmp_path, pattern):
    order = IntervalOrder(EXAMPLE.intervals, [pattern.format(x) for x in range(11, 19)])
    names = drawn(order, tmp_path)[0]
    assert {re.search(r"\d+", name)[0]: ends for name, ends in names.items()} == {
        str(x): interval for x, interval in enumerate(EXAMPLE.intervals, 11)
    }


def test_shortened_names_are_short_and_distinct_wherever_the_labels_differ():
    draw = random.Random(5)
    for _ in range(200):
        size = draw.randint(10, 60)
        labels = {"".join(draw.choices("ab", [30, 1], k=size + i % 3)) for i in range(20)}
        names = short_names(sorted(labels))
        assert (len(set(names)), max(map(len, names)) <= 16) == (len(labels), True)


@pytest.mark.parametrize("size", [4, 10])
def test_the_count_is_drawn_with_one_colour_for_each_length(cli, size):
    # Each interval but the first lies inside the one before, with a point on either side.
    nested = [(i, 2 * size - i) for i in range(size)]
    points = [(i, i) for i in range(2 * size + 1)]
    Path("order.csv").write_text("start,end\n" + "".join(f"{a},{b}\n" for a, b in nested + points))
    outcome = cli("report", "order.csv", "--out", "count.svg", "--interval-count", "--json")
    assert outcome.json["interval_count"] == size + 1
    figure = ElementTree.parse("count.svg").findall(f"{SVG}svg")[2]
    widths = {}
    for group in figure.findall(f"{SVG}g"):
        left, right = group.findall(f"{SVG}circle")
        widths.setdefault(left.get("fill"), []).append(
            float(right.get("cx")) - float(left.get("cx"))
        )
    assert len(widths) == size + 1
    assert all(max(same) - min(same) < 0.3 for same in widths.values())


def test_the_page_and_tikz_show_the_count_and_how_the_order_was_read(cli):
    arguments = ["report", "0102012462", "--interval-count", "--timeout", 0, "--out"]
    account = cli("show", "0102012462", "--json").json["read_as"]
    assert cli(*arguments, "page.html").out.startswith(f"Read    {account}\n")
    page = Path("page.html").read_text()
    assert "Interval count: 3" in page and "2 lengths are too few" in page and account in page
    assert cli(*arguments, "figures.tex").code == 0
    command = [tool("pdflatex"), "-halt-on-error", "-interaction=nonstopmode", "figures.tex"]
    assert subprocess.run(command, capture_output=True).returncode == 0


def test_a_count_that_is_false_or_unsettled_is_not_drawn(cli, monkeypatch):
    arguments = ["report", "0102012462", "--interval-count", "--out", "count.svg"]
    assert cli(*arguments, "--max-nodes", 1).code == 3
    real = output.find_count
    monkeypatch.setattr(output, "find_count", lambda *a, **k: replace(real(*a, **k), count=2))
    assert (cli(*arguments).code, Path("count.svg").exists()) == (1, False)
