"""`stats --timeout`. Where a search has to be slow it is stalled, so no test rests on speed."""

import signal
import time
from pathlib import Path

import pytest
from support import EXAMPLE_TEXT

from polyhedra import statistics

TIMED_OUT = "timed out after {} s; raise it with --timeout"
CYCLE_FIGURES = ("inequalities", "circumference", "cycle")


def cut_by(monkeypatch, number):
    """The signal comes during the search for the cycle inequalities of the example."""
    real = statistics.find_inequalities

    def stalled(graph, limits):
        if len(graph.order) == 8:
            signal.raise_signal(number)
            pytest.fail("the search went on")
        return real(graph, limits)

    monkeypatch.setattr(statistics, "find_inequalities", stalled)


def test_the_figures_found_before_the_deadline_are_printed(cli, monkeypatch):
    cut_by(monkeypatch, signal.SIGALRM)
    why = TIMED_OUT.format(900)
    outcome = cli("stats", EXAMPLE_TEXT, "--timeout", 900)
    assert (outcome.code, outcome.out.splitlines()[3:-1]) == (
        3,
        [
            "Facets         10 rows in the Schrijver system",
            "Longest facet  5 lengths",
            f"Inequalities   unknown: {why}",
            f"Circumference  unknown: {why}",
        ],
    )
    outcome = cli("stats", EXAMPLE_TEXT, "--timeout", 900, "--json")
    assert (outcome.code, outcome.json["facets"], outcome.json["inequalities"]) == (3, 10, None)
    assert outcome.json["reasons"] == dict.fromkeys(CYCLE_FIGURES, why)


def test_each_order_has_a_deadline_of_its_own(cli, monkeypatch):
    cut_by(monkeypatch, signal.SIGALRM)
    Path("orders").write_text("01220223\n0\n")
    assert cli("stats", "orders", "--each", "--timeout", 900)[:2] == (
        3,
        "01220223\telements=8 width=3 facets=10 inequalities=unknown longest_facet=5 "
        f"circumference=unknown; {TIMED_OUT.format(900)}\n"
        "0\telements=1 width=1 facets=1 inequalities=1 longest_facet=1 circumference=1\n",
    )


def test_the_deadline_ends_a_search_that_never_looks_at_the_clock(cli, monkeypatch):
    monkeypatch.setattr(statistics, "find_facets", lambda *_: time.sleep(90))
    for seconds in (0, 0.01):
        outcome = cli("stats", EXAMPLE_TEXT, "--timeout", seconds, "--json")
        assert (outcome.code, outcome.json["elements"], outcome.json["width"]) == (3, 8, 3)
        assert outcome.json["reasons"] == dict.fromkeys(
            ["facets", "longest_facet", *CYCLE_FIGURES], TIMED_OUT.format(seconds)
        )


def test_a_deadline_that_is_met_changes_nothing(cli):
    assert cli("stats", EXAMPLE_TEXT, "--timeout", 900) == cli("stats", EXAMPLE_TEXT)


def test_an_interrupt_keeps_the_figures_and_reads_no_further_order(cli, monkeypatch):
    cut_by(monkeypatch, signal.SIGTERM)
    Path("orders").write_text("01220223\n0\n")
    outcome = cli("stats", "orders", "--each", "--json")
    assert (outcome.code, outcome.json["facets"]) == (130, 10)
    assert outcome.json["reasons"]["cycle"] == "interrupted"
    assert cli("stats", EXAMPLE_TEXT).code == 130
