import re
import subprocess
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import pytest
from playwright.sync_api import sync_playwright
from support import AWKWARD, AWKWARD_NAMES, EXAMPLE, ORDERS, ROOT, SECOND, tool

from polyhedra import antichain, key_graph, paper_family
from verify import read_order, write_report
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
    assert "Not drawn" in page


def test_the_page_in_chromium(tmp_path):
    write_report(AWKWARD, tmp_path / "page.html", timeout=0)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=tool("chromium"))
        page = browser.new_page(offline=True)
        requests, errors = [], []
        page.on("request", lambda request: requests.append(request.url))
        page.on("pageerror", lambda error: errors.append(error))
        page.goto((tmp_path / "page.html").as_uri())

        def lit(selector, key):
            return {shape.get_attribute(key) for shape in page.locator(f"{selector}.on").all()}

        page.locator("tr[data-cycle]").nth(7).click()
        assert lit(".arc", "data-arc") == {"1 2", "2 6", "6 5", "5 1"}
        assert lit(".interval", "data-element") == {"1", "2", "5", "6"}
        assert "2 + ρ(=1+1) ≤" in page.inner_text("#chosen")
        page.keyboard.press("ArrowUp")
        assert lit(".arc", "data-arc") == {"3 8", "8 6", "6 3"}
        page.keyboard.press("Tab")
        assert "1 2" in lit(".arc", "data-arc")
        page.keyboard.press("Escape")
        assert lit(".arc", "data-arc") == set()
        assert ("ρ(<b>x</b>)" in page.inner_text("main"), page.locator("b").count()) == (True, 0)
        assert (len(requests), errors) == (1, [])
        browser.close()


#: Of these shapes: how many there are, how many cannot be seen whole, and the lowest name's height.
SEEN = """selector => {
  const shapes = [...document.querySelectorAll(selector)];
  const hidden = shapes.filter((shape) => {
    const box = shape.getBoundingClientRect();
    const panes = ["figure", "aside"].map((name) => shape.closest(name).getBoundingClientRect());
    return [...panes, new DOMRect(0, 0, innerWidth, innerHeight)].some(
      (pane) => box.left < pane.left - 1 || box.right > pane.right + 1
        || box.top < pane.top - 1 || box.bottom > pane.bottom + 1);
  });
  const names = shapes.flatMap((shape) => [...shape.querySelectorAll("text")]);
  const lowest = Math.min(...names.map((name) => name.getBoundingClientRect().height));
  return [shapes.length, hidden.length, lowest];
}"""


@pytest.mark.parametrize(("width", "height"), [(1280, 720), (1920, 1080), (800, 1000)])
def test_a_large_key_graph_is_shown_whole_and_a_chosen_cycle_legibly(tmp_path, width, height):
    order = read_order(str(ORDERS / "narrow60.csv"))
    write_report(order, tmp_path / "page.html", timeout=0)
    everything = [len(order) + len(key_graph(order)), 0]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=tool("chromium"))
        page = browser.new_page(offline=True, viewport={"width": width, "height": height})
        errors = []
        page.on("pageerror", lambda error: errors.append(error))
        page.goto((tmp_path / "page.html").as_uri())
        assert page.evaluate(SEEN, ".node, .arc")[:2] == everything
        for row in page.locator("tr[data-cycle]").all()[::67]:
            row.click()
            length = len(row.get_attribute("data-cycle").split())
            shapes, hidden, lowest_name = page.evaluate(SEEN, ".node.on, .arc.on")
            assert (shapes, hidden, lowest_name >= 11) == (2 * length, 0, True)
            if width > height:
                assert page.evaluate(SEEN, ".interval.on")[:2] == [length, 0]
        page.keyboard.press("Escape")
        assert (page.evaluate(SEEN, ".node, .arc")[:2], errors) == (everything, [])
        browser.close()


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
