"""Looking inside a long system: filters, samples and statistics, against brute force."""

import csv
import io
import json
import random
import subprocess
from collections import Counter
from dataclasses import replace
from itertools import combinations, islice
from pathlib import Path

import pytest
from brute_force import SHIFTED, assert_each_once, cycle_weights, johnsons_cycles
from support import (
    AWKWARD,
    EXAMPLE,
    EXAMPLE_TEXT,
    ORDERS,
    ROOT,
    orders_of_size,
    random_orders,
    tool,
)

from polyhedra import (
    Inequality,
    LimitError,
    Limits,
    ProofError,
    explain,
    facet_diagram,
    facets,
    paper_family,
)
from polyhedra import statistics as statistics_module
from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.splitting import split
from polyhedra.inequality import from_least, list_position, signed_elements
from polyhedra.scheduling import scheduler, searches
from polyhedra.statistics import statistics
from verify import export_order

SMALL = [order for size in range(1, 8) for order in orders_of_size(size)]
SEEDED = list(random_orders(20, 25, range(8, 11)))
MEDIUM300 = ORDERS / "medium300.csv"
NOTE = "only part of the Schrijver system: 3 of its 10 facets"


def terms(row):
    return {*row.left, *row.right}


def brute_facets(order):
    """The weights of Johnson's cycles that do not split. No diagram has a part in this."""
    graph = HubGraph(order)
    weights = cycle_weights(order)
    return {w for w in weights if split(graph, dict(signed_elements(w))) == ((1, w),)}


@pytest.mark.parametrize("walks", [False, True])
def test_filters_agree_with_brute_force(monkeypatch, walks):
    monkeypatch.setattr(scheduler, "is_wide", lambda _: walks)
    draw = random.Random(0)
    for order in (*SMALL, *SEEDED):
        system, rows, elements = facet_diagram(order), brute_facets(order), range(1, len(order) + 1)
        assert_each_once(system, rows)
        for x in elements:
            assert_each_once(system.involving(x), {w for w in rows if x in terms(w)})
            assert_each_once(system.max_terms(x - 1), {w for w in rows if len(terms(w)) < x})
        x, y, most = (draw.choice(elements) for _ in range(3))
        part = system.involving(x).max_terms(most).involving(str(y))
        expected = {w for w in rows if {x, y} <= terms(w) and len(terms(w)) <= most}
        assert (part.count, part.total, bool(part)) == (len(expected), len(rows), bool(expected))
        assert part.sample(1_000) == tuple(sorted(expected, key=list_position))
        assert {w for w in cycle_weights(order) if w in part} == expected


def test_statistics_agree_with_brute_force():
    for order in (*SMALL, *SEEDED):
        *_, found = statistics(order, Limits())
        rows, cycles = brute_facets(order), johnsons_cycles(order)
        antichains = (
            size
            for size in range(len(order), 0, -1)
            for group in combinations(range(1, len(order) + 1), size)
            if not any(order.precedes(x, y) for x in group for y in group)
        )
        assert (found.elements, found.width) == (len(order), next(antichains))
        assert (found.facets, found.inequalities) == (len(rows), len(cycle_weights(order)))
        assert found.longest_facet == max(len(terms(row)) for row in rows)
        assert found.circumference == max(map(len, cycles)) == len(found.cycle)
        assert found.cycle in map(from_least, cycles)


@pytest.mark.parametrize("cycle", [None, (1, 2, 6, 5), (1, 2, 3, 4, 5, 6, 7, 8), (3, 4) * 4])
def test_a_false_longest_cycle_is_not_shown(monkeypatch, cli, cycle):
    monkeypatch.setattr(statistics_module, "key_cycle", lambda *_: cycle)
    with pytest.raises(ProofError):
        list(statistics(EXAMPLE, Limits()))
    outcome = cli("stats", EXAMPLE_TEXT)
    assert (outcome.code, outcome.out.splitlines()[-1]) == (1, "Longest facet  5 lengths")


def test_sampling_is_uniform_over_sets_of_rows():
    """The example has 45 pairs of rows. χ² on 44 degrees passes 79 once in a thousand."""
    system = facet_diagram(EXAMPLE)
    seen = Counter(system.sample(2, seed=seed) for seed in range(1_800))
    assert set(seen) == set(combinations(facets(EXAMPLE), 2))
    assert sum((times - 40) ** 2 for times in seen.values()) < 79 * 40


def test_sampling_is_uniform_in_a_system_beyond_64_bits():
    """In P_m, element 2 of each group of four is on the left of two of its three long rows."""
    rows = facet_diagram(paper_family(50)).sample(1_800, seed=1)
    assert len(set(rows)) == 1_800
    small = [row for row in facets(paper_family(2)) if 11 in row.right]
    assert (len(small), sum(2 in row.left for row in small)) == (9, 6)
    for x in (2, 102, 198):
        assert abs(sum(x in row.left for row in rows) - 1_200) < 70  # 3.5 standard deviations


def test_a_seed_gives_the_same_rows_everywhere():
    rows = facet_diagram(paper_family(3)).sample(2, seed=7)
    assert list(map(str, rows)) == [
        "7 + ρ2 + ρ5 + ρ7 + ρ8 + ρ11 + ρ12 ≤ ρ15",
        "8 + ρ3 + ρ4 + ρ6 + ρ9 + ρ10 + ρ11 ≤ ρ15",
    ]
    assert rows != facet_diagram(paper_family(3)).sample(2, seed=8)


def test_a_huge_system_is_a_lazy_value():
    order = paper_family(100)
    system = facet_diagram(order)
    assert system.count == 3**100 + 402
    for row in islice(system, 3):
        assert (row in system, explain(order, row, most_points=0).verdict) == (True, "facet")
    assert Inequality(5, (), (1,)) not in system and "0 ≤ ρ1" not in system
    assert system.involving(403).count == 3**100
    assert system.max_terms(1).count == 402
    assert system.involving(2).max_terms(9) == system.max_terms(9).involving("2") != system
    assert repr(system.max_terms(1)).endswith(f"elements: 402 of {3**100 + 402:,} facets>")
    assert rf"\text{{and {3**100 + 402 - 25:,} more}}" in system._repr_latex_()
    assert r"\rho_{1}" in system.max_terms(1).sample(402)._repr_latex_()
    assert "aligned" in system.max_terms(0)._repr_latex_()


def test_a_walked_diagram_can_be_filtered_and_sampled():
    part = facet_diagram(SHIFTED).involving(50).max_terms(8)
    for row in part.sample(5):
        assert 50 in terms(row) and len(terms(row)) <= 8
        assert explain(SHIFTED, row, most_points=0).verdict == "facet"
    assert len(part.sample(5)) == 5


def test_limits_reach_samples_and_filters():
    with pytest.raises(LimitError, match="--max-rows"):
        facet_diagram(paper_family(9), limits=Limits(rows=5)).sample(6)
    with pytest.raises(LimitError, match=r"^selecting the rows .*--max-memory"):
        replace(facet_diagram(SHIFTED), _limits=Limits(memory=0.01)).max_terms(14)


def test_the_flags_combine(cli):
    flags = ["facets", EXAMPLE_TEXT, "--involving", 5, "--involving", 2]
    rows = [str(row) for row in facets(EXAMPLE) if {2, 5} <= terms(row)]
    assert cli(*flags).out.splitlines() == [f"# {NOTE}", *rows]
    assert cli(*flags, "--count") == (0, "3\n", f"schrijver: {NOTE}\n")
    assert cli(*flags, "--count", "--json").json == {"count": 3, "partial": True, "total": 10}
    assert cli(*flags, "--max-terms", 4).out.splitlines()[1:] == rows[:1]
    assert cli(*flags, "--sample", 2, "--count").out == "2\n"
    drawn = {cli(*flags, "--sample", 1, "--seed", seed).out.splitlines()[1] for seed in range(20)}
    assert drawn == set(rows)
    nothing = cli(*flags, "--max-terms", 1)
    assert nothing[:2] == (0, f"# {NOTE.replace('3 of', '0 of')}\n")
    assert cli(*flags, "--max-terms", 1, "--json").json["facets"] == []


def test_a_selection_of_everything_is_not_called_a_part(cli):
    assert cli("facets", "P2", "--sample", 99) == cli("facets", "P2")
    assert cli("facets", "P2", "--max-terms", 99, "--json").json["partial"] is False


@pytest.mark.parametrize(
    ("form", "program", "options"),
    [
        ("latex", "pdflatex", ["-interaction=nonstopmode", "-halt-on-error"]),
        ("ine", "lrs", []),
        ("normaliz", "normaliz", []),
    ],
)
def test_a_part_says_so_and_its_program_still_reads_it(cli, form, program, options):
    Path("order.csv").write_text(export_order(AWKWARD, "csv"), "utf-8")
    text = cli("facets", "order.csv", "--involving", AWKWARD.labels[4], "--to", form).out
    assert NOTE in text
    Path("part.in").write_text(text, "utf-8")
    subprocess.run([tool(program), *options, "part.in"], capture_output=True, check=True)


def test_json_and_csv_say_so_too(cli):
    flags = ["facets", EXAMPLE_TEXT, "--involving", 5]
    found = cli(*flags, "--json").json
    assert (found["partial"], found["total"], len(found["facets"])) == (True, 10, 3)
    table = cli(*flags, "--to", "csv")
    assert (len(list(csv.reader(io.StringIO(table.out)))), table.err) == (4, f"schrijver: {NOTE}\n")


def test_each_line_is_filtered(cli):
    Path("orders").write_text("0120\n0\n")
    flags = ["facets", "orders", "--each", "--involving", 2]
    outcome = cli(*flags, "--count")
    assert (outcome.code, outcome.out.splitlines()[0]) == (2, "0120\t2 of 4")
    assert "0\tbad input: no element is named '2'" in outcome.out
    assert "0120\t0 ≤ ρ2; 2 + ρ2 ≤ ρ4; # only part" in cli(*flags).out
    assert json.loads(cli(*flags, "--json").out.splitlines()[0])["total"] == 4


@pytest.mark.parametrize(
    ("flags", "reason"),
    [
        ("--sample 2 --to smtlib", "--to smtlib states that its rows are the whole system"),
        ("--max-terms 2 --to coq", "--to coq states"),
        ("--involving 1 --to coq", "--to coq states"),
        ("--seed 0", "needs --sample"),
        ("--sample 2 --seed -1", "--seed: expected a whole number from 0 up"),
        ("--sample 0", "--sample: expected a positive"),
        ("--involving roof", "no element is named 'roof'; the names are '1', '2', "),
    ],
)
def test_what_makes_no_sense_is_refused(cli, flags, reason):
    outcome = cli("facets", "P2", *flags.split())
    assert (outcome.code, outcome.out, reason in outcome.err) == (2, "", True)


def test_the_limit_on_rows_names_the_flags(cli):
    for flags in ([], ["--involving", 163]):
        outcome = cli("facets", "P40", *flags)
        assert outcome.code == 3
        assert all(flag in outcome.err for flag in ("--involving", "--max-terms", "--sample"))
    assert len(cli("facets", MEDIUM300, "--sample", 100).out.splitlines()) == 101


def test_a_report_on_a_diagram_shows_the_shortest_rows(cli):
    assert cli("report", "P40", "--out", "page.html", "--timeout", 0).code == 0
    page = Path("page.html").read_text("utf-8")
    assert f"Showing the 200 shortest of {3**40 + 162:,} rows" in page
    assert page.count('data-left="" ') == 162


def test_the_shortest_rows_are_the_shortest():
    for order in random_orders(21, 20, range(15, 30)):
        diagram = searches.find_facets(HubGraph(order), Limits()).diagram
        lengths = [len(terms(row)) for row in HubGraph(order).shortest(diagram, 40)]
        assert lengths == sorted(len(terms(row)) for row in facets(order))[:40]


def test_stats_gives_the_papers_figures(cli):
    found = cli("stats", "P10", "--json").json
    names = ("elements", "width", "facets", "inequalities", "circumference", "reasons")
    assert [found[name] for name in names] == [43, 3, 3**10 + 42, 5**10 + 42, 43, {}]
    Path("orders").write_text("000\n")
    figures = "elements=3 width=3 facets=3 inequalities=7 longest_facet=1 circumference=3"
    assert cli("stats", "orders", "--each") == (0, f"000\t{figures}\n", "")


def test_stats_counts_far_more_rows_than_a_list_may_have(cli, monkeypatch):
    """A search for a list would give up on them, as soon as it had done this much work."""
    monkeypatch.setattr(searches, "PATIENCE", 0)
    twice = [(a + shift, b + shift) for shift in (0, 100) for a, b in paper_family(20).intervals]
    order = [json.dumps(twice), "--from=intervals"]
    found = cli("stats", *order, "--json").json
    assert (found["facets"], found["inequalities"]) == (2 * (3**20 + 82), 2 * (5**20 + 82))
    assert cli("facets", *order).err.startswith("schrijver: the order has at least ")


def test_stats_prints_each_figure_before_it_searches_for_the_next(cli, capsys, monkeypatch):
    printed = []

    def noting(search):
        def noted(*arguments):
            printed.append([line[:15].strip() for line in capsys.readouterr().out.splitlines()])
            return search(*arguments)

        return noted

    for search in (searches.find_facets, searches.find_inequalities):
        monkeypatch.setattr(statistics_module, search.__name__, noting(search))
    assert cli("stats", EXAMPLE_TEXT).out.startswith("Inequalities   17 ")
    assert printed == [["Read", "Elements", "Width"], ["Facets", "Longest facet"]]


def test_stats_speaks_in_the_singular_and_disclaims_a_certificate(cli):
    assert cli("stats", "0").out.splitlines()[2:] == [
        "Width          1 interval through one point",
        "Facets         1 row in the Schrijver system",
        "Longest facet  1 length",
        "Inequalities   1 distinct cycle inequality",
        "Circumference  1 vertex on a longest cycle of the key graph",
        "Cycle          1 →  (⇒ blue arc, → red arc)",
        "Note           these counts come from a search, and carry no certificate",
    ]
    assert cli("stats", "0", "--json").json["certified"] is False


def test_a_figure_beyond_the_limits_is_null_and_the_rest_still_come(cli):
    arguments = ["stats", ORDERS / "dense40.csv", "--max-memory", 5]
    outcome = cli(*arguments, "--json")
    found = outcome.json
    assert (outcome.code, found["width"], found["facets"]) == (3, 20, 11_047)
    assert set(found["reasons"]) == {name for name, value in found.items() if value is None}
    assert set(found["reasons"]) == {"inequalities", "circumference", "cycle"}
    assert "Circumference  unknown: the order has at least " in cli(*arguments).out
    found = cli("stats", ORDERS / "dense100.csv", "--max-memory", 1, "--json").json
    assert (found["elements"], found["facets"], len(found["reasons"])) == (100, None, 5)


def test_the_manuals_table_is_what_johnsons_cycles_give():
    page = (ROOT / "docs" / "long-systems.md").read_text("utf-8")
    for size in range(1, 8):
        orders = orders_of_size(size)
        longest = {order: max(map(len, johnsons_cycles(order))) for order in orders}
        every = Counter(longest.values())
        twin_free = Counter(longest[o] for o in orders if len(set(o.intervals)) == size)
        cells = " | ".join(f"{every[k]} ({twin_free[k]})" for k in range(1, size + 1))
        assert f"| {size} | {cells} |" in page
