"""`make proofs` must fail on a false development. Tiny ones stand in for the real one."""

import hashlib

import pytest
from support import ROOT, tool

from verify.coq import audit
from verify.coq.__main__ import main
from verify.coq.library import SOURCES, source_names

SPEC = """
Definition cycles_define_the_polyhedron := forall n, n + 0 = n.
Definition redundant_iff_integral_sum := True.
Definition irredundant_rows_are_schrijver := True.
Definition sound (check : bool) := check = true.
"""
THEOREMS = """
From Schrijver Require Import Spec.
Definition theorem_5_8 := I.
Definition theorem_3_4 := I.
Definition check := true.
Definition check_sound : sound check := eq_refl.
"""
STATEMENT = "Theorem theorem_2_5 : cycles_define_the_polyhedron."
HONEST = f"{STATEMENT} intro. now rewrite <- plus_n_O. Qed."


@pytest.mark.parametrize(
    ("proof", "code", "printed"),
    [
        (HONEST, 0, "theorem_2_5 : Spec.cycles_define_the_polyhedron\n  Closed under the global"),
        (f"{STATEMENT} Admitted.", 1, "Axioms: Theorems.theorem_2_5"),
        (
            f"Definition cycles_define_the_polyhedron := True. {STATEMENT} exact I. Qed.",
            1,
            "is expected to have type",
        ),
        (f"{HONEST} Axiom unused : False.", 1, "coqchk reports Axioms: Schrijver.Theorems.unused"),
        (
            f"{HONEST} Unset Guard Checking. Fixpoint loop (n : nat) : False := loop n.",
            1,
            "coqchk reports unsafe (co)fixpoints",
        ),
    ],
    ids=["honest", "admitted", "another statement", "an axiom elsewhere", "a kernel check off"],
)
def test_the_audit(tmp_path, monkeypatch, capsys, proof, code, printed):
    tool("coqchk")
    (tmp_path / "_CoqProject").write_text("-Q . Schrijver\nSpec.v\nTheorems.v\n")
    (tmp_path / "Spec.v").write_text(SPEC)
    (tmp_path / "Theorems.v").write_text(THEOREMS + proof)
    monkeypatch.setattr(audit, "LEMMAS", ())
    assert main(["--audit", str(tmp_path)]) == code
    assert printed in "".join(capsys.readouterr())


def test_the_statements_are_those_that_were_set():
    """Whoever trusts Spec.v has read this text, so a change to it must be deliberate."""
    digest = hashlib.sha256((SOURCES / "Spec.v").read_bytes()).hexdigest()
    assert digest == "f55ec5663cb705ac5b144ab723fdd3f70ef80f422830a11ca1e7befeb37d8b2b"


def test_every_file_is_built_and_every_named_result_is_in_the_docs():
    assert sorted(source_names(SOURCES)) == sorted(p.name for p in (ROOT / "proofs").glob("*.v"))
    page = (ROOT / "docs" / "proofs.md").read_text("utf-8")
    names = [*audit.STATEMENTS, *(name.split(".")[1] for name in audit.LEMMAS)]
    assert [name for name in names if f"`{name}`" not in page] == []
