"""Coq's sweep, which counts the rows of a Schrijver system."""

import math

import pytest
from coq_support import accepted, read_records, shared_library, write_records  # noqa: F401
from support import ORDERS, REFERENCE, random_orders

from polyhedra import schrijver_system
from verify import read_order
from verify.checker import Checked
from verify.coq import confirm
from verify.coq.claims import size_claim


def claim(intervals, rows):
    return size_claim(Checked((), intervals, "diagram", rows, 0, False), math.inf)


@pytest.fixture
def size_alone(monkeypatch):
    """No diagram has so few walked paths that Coq lists them."""
    monkeypatch.setattr(confirm, "PATHS_PER_MEGABYTE", -1)


def test_coq_confirms_the_size_of_a_diagram(cli, library, size_alone):
    cli("verify", "P20", "--timeout", 0, "--out", "P20.jsonl")
    outcome = cli("check", "P20.jsonl", "--coq")
    assert outcome.code == 0
    assert f"their Schrijver system has exactly {3**20 + 82:,} rows" in outcome.out


def test_coq_refutes_a_size_that_a_broken_python_checker_lets_through(
    cli, library, monkeypatch, size_alone
):
    rows = 40
    cli("verify", "P3", "--scope", "diagram", "--timeout", 0, "--out", "true")
    *records, end = read_records("true")
    assert end["end"]["kept"] == 3**3 + 14
    write_records("false", *records, {"end": end["end"] | {"kept": rows}})
    assert cli("check", "false", "--coq").out.startswith("REFUTED: false: line ")
    checked = Checked((), records[0]["intervals"], "diagram", rows, 0, False)
    monkeypatch.setattr(confirm, "check_lines", lambda *_, **__: checked)
    assert cli("check", "false", "--coq")[:2] == (
        1,
        "REFUTED: false: Coq proves that these are not canonical intervals whose Schrijver system "
        f"has {rows} rows, though the Python checker accepts them\n",
    )


def test_it_counts_the_facets_that_normaliz_found(library):
    claims = [claim(record["intervals"], len(record["facets"])) for record in REFERENCE]
    assert all(accepted(library, claims))


def test_it_agrees_with_the_lp_method_and_accepts_no_other_number(library):
    claims = []
    for order in random_orders(21, 12, [7, 8, 9]):
        rows = len(schrijver_system(order, method="lp").kept)
        claims += [claim(order.intervals, rows + error) for error in (-1, 0, 1)]
    assert accepted(library, claims) == [False, True, False] * 12


def test_it_counts_systems_too_long_to_list(library):
    """P_m has 3^m + 4m + 2 facets, and Graphillion counts those of narrow140."""
    claims = [
        claim(read_order("P40").intervals, 3**40 + 162),
        claim(read_order(str(ORDERS / "narrow140.csv")).intervals, 601_093),
    ]
    assert accepted(library, claims) == [True, True]


def test_it_refuses_intervals_that_are_not_canonical(library):
    claims = [claim([(0, 0), (2, 2)], rows) for rows in range(4)]
    assert accepted(library, [*claims, claim([(0, 0), (1, 1)], 2)]) == [False] * 4 + [True]
