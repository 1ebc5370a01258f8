"""The HTML report in Chromium, on a desk and on a phone."""

from functools import cache

import pytest
from playwright.sync_api import sync_playwright
from support import AWKWARD, ORDERS, tool

from benchmarks.zoo import intervals_of
from polyhedra import IntervalOrder, key_graph, paper_family
from verify import read_order, write_report

UPRIGHT, SIDEWAYS, DESK = (390, 720), (740, 340), (1280, 720)
NARROW = read_order(str(ORDERS / "narrow60.csv"))
WIDE = IntervalOrder(intervals_of("uniform 100"), [f"job {x}" for x in range(100)])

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


#: The boxes of the cycle's names that are shown, and the number that the page says are not.
NAMES = """() => [
  [...document.querySelectorAll(".node.on text")]
    .filter((name) => name.getClientRects().length)
    .map((name) => name.getBoundingClientRect())
    .map((box) => [box.left, box.top, box.right, box.bottom]),
  Number(document.querySelector("#unnamed").textContent.match(/[0-9]+/) ?? 0),
]"""


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=tool("chromium"))


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    @cache
    def write(order):
        path = tmp_path_factory.mktemp("report") / "page.html"
        write_report(order, path, scope="sample" if order == WIDE else "auto", timeout=0)
        return path.as_uri()

    return write


@pytest.fixture
def show(browser, address):
    """Open an order's page. It may fetch nothing else, and its script may not fail."""
    page = browser.new_page(offline=True, has_touch=True)
    requests, errors = [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("pageerror", lambda error: errors.append(error))

    def load(order, window):
        resize(page, window)
        page.goto(address(order))
        return page

    yield load
    page.close()
    assert (len(requests), errors) == (1, [])


def resize(page, window):
    page.set_viewport_size({"width": window[0], "height": window[1]})


def row_at(page, number):
    return page.locator("tr[data-cycle]").nth(number - 1)


def choose(page, number):
    """Scroll to the row and choose it. Returns the length of its cycle."""
    script = """row => {
      row.scrollIntoView();
      dispatchEvent(new Event("scroll"));
      row.click();
      return row.dataset.cycle.split(" ").length;
    }"""
    return row_at(page, number).evaluate(script)


def lit(page, selector=".arc", key="data-arc"):
    return {shape.get_attribute(key) for shape in page.locator(f"{selector}.on").all()}


def test_choosing_by_mouse_and_by_keyboard(show):
    page = show(AWKWARD, DESK)
    row_at(page, 8).click()
    assert lit(page) == {"1 2", "2 6", "6 5", "5 1"}
    assert lit(page, ".interval", "data-element") == {"1", "2", "5", "6"}
    assert "2 + ρ(=1+1) ≤" in page.inner_text("#chosen")
    page.keyboard.press("ArrowUp")
    assert lit(page) == {"3 8", "8 6", "6 3"}
    page.keyboard.press("Tab")
    assert "1 2" in lit(page)
    page.keyboard.press("Escape")
    assert lit(page) == set()
    assert ("ρ(<b>x</b>)" in page.inner_text("main"), page.locator("b").count()) == (True, 0)


def test_choosing_a_row_again_undoes_the_choice(show):
    page = show(AWKWARD, UPRIGHT)
    hint, row = page.inner_text("#chosen"), row_at(page, 8)
    for act in (row.tap, row.click, lambda: page.keyboard.press("Enter")):
        act()
        assert "1 2" in lit(page)
        act()
        assert (lit(page), page.inner_text("#chosen")) == (set(), hint)
    row.tap()
    row_at(page, 7).tap()
    assert lit(page) == {"3 8", "8 6", "6 3"}


def test_the_key_has_the_colours_of_the_choice(show):
    page = show(AWKWARD, UPRIGHT)
    choose(page, 8)  # 2 + ρ2 ≤ ρ5, with the cycle 1, 2, 6, 5
    colours = set()
    for words, x in (("left of ≤", 2), ("right of ≤", 5), ("cycle only", 6)):
        key = page.locator("#colours").get_by_text(words)
        colour = key.evaluate("key => getComputedStyle(key, '::before').color")
        for shape in page.locator(f'[data-element="{x}"] text').all():
            assert shape.evaluate("name => getComputedStyle(name).fill") == colour
        colours.add(colour)
    assert (len(colours), page.is_visible("#colours")) == (3, True)


@pytest.mark.parametrize("window", [DESK, (1920, 1080), (800, 1000)])
def test_a_large_key_graph_is_shown_whole_and_a_chosen_cycle_legibly(show, window):
    page = show(NARROW, window)
    everything = [len(NARROW) + len(key_graph(NARROW)), 0]
    assert page.evaluate(SEEN, ".node, .arc")[:2] == everything
    for number in range(1, page.locator("tr[data-cycle]").count(), 67):
        length = choose(page, number)
        shapes, hidden, lowest_name = page.evaluate(SEEN, ".node.on, .arc.on")
        assert (shapes, hidden, lowest_name >= 11) == (2 * length, 0, True)
        if window[0] > window[1]:
            assert page.evaluate(SEEN, ".interval.on")[:2] == [length, 0]
    page.keyboard.press("Escape")
    assert page.evaluate(SEEN, ".node, .arc")[:2] == everything


def assert_names_are_apart(page, length):
    """Returns how many found no room, which the page must own up to."""
    boxes, unnamed = page.evaluate(NAMES)
    assert len(boxes) + unnamed == length
    for i, (left, top, right, bottom) in enumerate(boxes):
        assert bottom - top >= 11
        assert all(r <= left or right <= x or b <= top or bottom <= y for x, y, r, b in boxes[:i])
    return unnamed


@pytest.mark.parametrize(("window", "least_height"), [(UPRIGHT, 200), (SIDEWAYS, 150)])
def test_a_long_row_leaves_room_for_the_graph_and_the_table(show, window, least_height):
    page = show(paper_family(30), window)
    length = choose(page, 151)
    graph, pane = (page.locator(part).bounding_box() for part in ("#graph", "aside"))
    assert graph["height"] >= least_height
    assert pane["width"] * pane["height"] <= 0.55 * window[0] * window[1]
    assert page.evaluate(SEEN, ".node.on circle, .arc.on")[:2] == [2 * length, 0]
    assert_names_are_apart(page, length)
    row = row_at(page, 151).bounding_box()
    corner = [row["x"] + 5, row["y"] + 5]
    assert page.evaluate("([x, y]) => document.elementFromPoint(x, y).innerText", corner) == "#151"
    assert page.evaluate("document.documentElement.scrollWidth") == window[0]


@pytest.mark.parametrize("window", [UPRIGHT, SIDEWAYS, DESK])
def test_a_choice_in_a_wide_order_is_named_in_both_figures(show, window):
    page = show(WIDE, window)
    for number in range(20, page.locator("tr[data-cycle]").count(), 40):
        length = choose(page, number)
        names, unseen, _ = page.evaluate(SEEN, ".interval.on text")
        assert unseen < names == length
        unnamed = assert_names_are_apart(page, length)
        assert unnamed == 0 or (length > 20 and window != DESK)


def test_names_with_no_room_are_counted_and_a_long_number_wraps(show):
    page = show(paper_family(45), (320, 480))
    assert assert_names_are_apart(page, choose(page, 200)) > 0
    assert page.evaluate("document.documentElement.scrollWidth") == 320
