"""`check --coq` and `facets --to coq`, with the real Coq."""

import gzip
import json
import subprocess
import sys

import pytest
from coq_support import CERTIFICATE, SECONDS, shared_library  # noqa: F401
from support import AWKWARD_NAMES, EXAMPLE, EXAMPLE_TEXT

from polyhedra import IntervalOrder, facets
from verify.checker import Checked
from verify.coq import confirm
from verify.coq.library import CLOSED, compile_text
from verify.coq.programs import CoqError, Deadline
from verify.writers import coq as writer


def test_coq_confirms_a_certificate_and_says_what_it_did_not(cli, library, tmp_path):
    (tmp_path / "c.gz").write_bytes(gzip.compress(CERTIFICATE.read_bytes()))
    outcome = cli("check", "c.gz", "--coq", "--order", EXAMPLE_TEXT)
    assert outcome.code == 0
    assert outcome.out.endswith(
        "        the 10 kept rows, as written, are their Schrijver system,\n"
        "        and the 7 dropped rows are the stated sums of smaller kept ones\n"
        "        not confirmed by Coq: the names; the match with the given order; "
        "that no dropped row is missing or repeated\n"
        "VERIFIED: c.gz\n"
    )


def test_coq_refutes_a_row_that_a_broken_python_checker_lets_through(
    cli, library, tmp_path, monkeypatch
):
    checked = Checked(EXAMPLE.labels, EXAMPLE.intervals, "full", 10, 7, False)
    monkeypatch.setattr(confirm, "check_lines", lambda *_, **__: checked)
    false = CERTIFICATE.read_text().replace('"keep": 8, "gamma": 2', '"keep": 8, "gamma": 3')
    (tmp_path / "false.jsonl").write_text(false)
    outcome = cli("check", "false.jsonl", "--coq")
    assert outcome.code == 1
    assert outcome.out.startswith("REFUTED: false.jsonl: Coq proves that its own check refuses")


def test_the_exported_theorem_compiles_as_its_heading_says(cli, library, tmp_path):
    text = cli("facets", EXAMPLE_TEXT, "--to", "coq").out
    assert "  (2, [2], [5], [1; 2; 6; 5]);\n" in text
    # The theorem is about the paper's 2 + ρ2 ≤ ρ5, in the terms of Spec.v.
    row = "{| gamma := 2; coefficients := [0; -1; 0; 0; 1; 0; 0; 0] |}"
    text += f"Goal nth_error (map inequality rows) 7 = Some {row}. reflexivity. Qed.\n"
    (tmp_path / "system.v").write_text(text)
    command = text.splitlines()[1].replace("THIS_FILE", "system").replace("python", '"$0"')
    done = subprocess.run(["sh", "-c", command, sys.executable], capture_output=True, text=True)
    assert (done.returncode, done.stdout, done.stderr) == (0, CLOSED + "\n", "")


def test_names_stay_text_and_long_lists_come_in_parts(library, monkeypatch):
    names = ["*) Check nat. (*", '"', "(*", '\\" *)', "a\u202eb", *AWKWARD_NAMES[3:6]]
    order = IntervalOrder(EXAMPLE.intervals, names)
    monkeypatch.setattr(writer, "ITEMS_IN_A_PART", 4)
    text = "".join(writer.coq_theorem(order, facets(order)))
    assert "concat [intervals_1; intervals_2]" in text
    assert "concat [rows_1; rows_2; rows_3]" in text
    shown = [line.split(": ", 1)[1] for line in text.splitlines() if line.startswith("  (* ")]
    assert [json.loads(line.split(" *)")[0]) for line in shown] == names
    assert compile_text(text, library, Deadline(SECONDS)) == CLOSED + "\n"


def test_an_exported_theorem_without_one_facet_does_not_compile(library):
    text = "".join(writer.coq_theorem(EXAMPLE, list(facets(EXAMPLE))[:-1]))
    with pytest.raises(CoqError, match="check_rows"):
        compile_text(text, library, Deadline(SECONDS))
