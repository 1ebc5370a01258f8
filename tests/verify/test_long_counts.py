"""Counts with more digits than Python will convert. Most tests lower that bound to its least."""

import json
import os
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from support import ROOT, SCHRIJVER

from polyhedra import LimitError, Limits, chain, facet_diagram, facets, paper_family
from polyhedra.display.markup import counted, digits, grouped
from verify import CheckError, check_certificate, verify_order, write_report
from verify.coq.claims import size_claim
from verify.writers.summary import summary_lines

#: The paper's count for P_m has 645 digits.
M = 1_350
COUNT = 3**M + 4 * M + 2
DIGITS, GROUPED = str(COUNT), f"{COUNT:,}"


@pytest.fixture
def few_digits():
    before = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(640)
    yield
    sys.set_int_max_str_digits(before)


def test_a_count_of_any_length_is_written_exactly():
    count = 10**6_000 + 1
    assert digits(count) == "1" + "0" * 5_999 + "1"
    assert grouped(count) == "1" + ",000" * 1_999 + ",001"
    assert counted(count, "row").endswith(",001 rows")


def test_the_library_shows_a_long_count(few_digits):
    system = facet_diagram(paper_family(M))
    assert repr(system).endswith(f" {GROUPED} facets>")
    assert GROUPED[:-8] in system._repr_latex_()
    assert repr(system.max_terms(1)).endswith(f" {4 * M + 2:,} of {GROUPED} facets>")
    with pytest.raises(LimitError, match=GROUPED[:100]):
        facets(paper_family(M))


def test_a_verdict_a_page_and_a_claim_show_a_long_count(checkout, few_digits, monkeypatch):
    small = verify_order(chain(2), "c", scope="diagram", timeout=0)
    result = replace(small, kept=COUNT)
    assert DIGITS in repr(result) and GROUPED in result._repr_html_()
    assert GROUPED in summary_lines(result)[-1]
    monkeypatch.setattr("verify.report.output.run_verification", lambda *_: result)
    write_report(chain(2), "page.html")
    with open("page.html", encoding="utf-8") as page:
        assert f"shortest of {GROUPED} rows" in page.read()
    claim = size_claim(check_certificate("c")._replace(kept=COUNT), 1)
    assert f"rows := {DIGITS}%N." in claim.definitions and GROUPED in claim.fault


def test_the_commands_write_and_read_a_long_count(checkout):
    def answer(arguments):
        environment = os.environ | {"PYTHONINTMAXSTRDIGITS": "640"}
        command = [SCHRIJVER, *arguments.split(), "--json"]
        return json.loads(subprocess.check_output(command, env=environment))

    assert answer(f"facets P{M} --count")["count"] == COUNT
    assert answer(f"verify P{M} --timeout 0 --out c")["kept"] == COUNT
    assert answer("check c")["files"][0]["kept"] == COUNT


def add_one_to_the_count(path, count):
    text = Path(path).read_text("utf-8")
    Path(path).write_text(text.replace(digits(count), digits(count + 1)), "utf-8")


def test_the_library_verifies_and_refutes_a_long_count(checkout, few_digits):
    assert verify_order(paper_family(M), "c", timeout=0).kept == COUNT
    kept = check_certificate("c", paper_family(M), limits=Limits(memory=100)).kept
    assert (type(kept), kept) == (int, COUNT)
    add_one_to_the_count("c", COUNT)
    with pytest.raises(CheckError, match=f"wrong count: the diagram has {GROUPED} paths") as caught:
        check_certificate("c")
    assert (caught.value.exit_code, sys.get_int_max_str_digits()) == (1, 640)


def test_the_commands_verify_and_refute_a_count_of_over_4300_digits(checkout):
    def run(*command):
        done = subprocess.run([*command, "--max-elements=40000"], capture_output=True, text=True)
        return done.returncode, grouped(count) in done.stdout, done.stderr

    m = 9_020
    count = 3**m + 4 * m + 2
    assert len(digits(count)) > 4_300
    standalone = sys.executable, "-I", ROOT / "verify" / "diagram_checker.py", "c"
    assert run(SCHRIJVER, "verify", f"P{m}", "--timeout=0", "--out=c")[:2] == (0, True)
    assert run(*standalone) == (0, True, "")
    add_one_to_the_count("c", count)
    assert run(SCHRIJVER, "check", "c") == (1, True, "")
