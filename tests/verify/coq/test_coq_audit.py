"""`make proofs` must fail on a false development. Tiny ones stand in for the real one."""

import hashlib
import re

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
SPEC_COUNTS = """
Definition one_canonical_representation := True.
Definition one_schrijver_system := True.
Definition counts_rows (size : nat) := size = 1.
Definition bounds_count {proof} (check : proof -> bool) := forall p, check p = true.
"""
SPEC_ROWS = """
Definition confirms_rows (check : bool) := check = true.
Definition confirms_diagram (check : nat) := check = 2.
"""
THEOREMS = """
From Schrijver Require Import Spec SpecCounts SpecRows.
Definition check_sums := true.
Definition check_sums_sound : confirms_rows check_sums := eq_refl.
Definition check_diagram := 2.
Definition check_diagram_sound : confirms_diagram check_diagram := eq_refl.
Definition canonical_representation := I.
Definition theorem_2_4 := I.
Definition size := 1.
Definition size_correct : counts_rows size := eq_refl.
Definition check_count (_ : nat) := true.
Definition check_count_sound : bounds_count check_count := fun _ => eq_refl.
Definition theorem_5_8 := I.
Definition theorem_3_4 := I.
Definition check := true.
Definition check_sound : sound check := eq_refl.
"""
STATEMENT = "Theorem theorem_2_5 : cycles_define_the_polyhedron."
HONEST = f"{STATEMENT} intro. now rewrite <- plus_n_O. Qed."


def audit_of(theorems, folder, monkeypatch):
    tool("coqchk")
    files = {"Spec.v": SPEC, "SpecCounts.v": SPEC_COUNTS, "SpecRows.v": SPEC_ROWS}
    files["Theorems.v"] = theorems
    for name, text in (files | {"_CoqProject": "\n".join(files)}).items():
        (folder / name).write_text(text)
    monkeypatch.setattr(audit, "LEMMAS", ())
    return main(["--audit", str(folder)])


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
    assert audit_of(THEOREMS + proof, tmp_path, monkeypatch) == code
    assert printed in "".join(capsys.readouterr())


@pytest.mark.parametrize(
    "name",
    [
        "canonical_representation",
        "theorem_2_4",
        "size_correct",
        "check_count_sound",
        "check_sums_sound",
        "check_diagram_sound",
    ],
)
def test_each_statement_about_counts_and_rows_is_audited(tmp_path, monkeypatch, capsys, name):
    weaker = re.sub(rf"Definition {name} .*", f"Definition {name} := tt.", THEOREMS)
    assert audit_of(weaker + HONEST, tmp_path, monkeypatch) == 1
    assert f'Theorems.{name}" has type "unit"' in capsys.readouterr().err


@pytest.mark.parametrize(
    ("name", "digest"),
    [
        ("Spec.v", "f55ec5663cb705ac5b144ab723fdd3f70ef80f422830a11ca1e7befeb37d8b2b"),
        ("SpecCounts.v", "0c378192ff616e019c360c4cbb348c27789965d6379a411d4fa48160afe0f28e"),
        ("SpecRows.v", "121c5dd794aaaf1842feea6b390c4266a93b894be752ebe849ef6f8b523328c4"),
    ],
)
def test_the_statements_are_those_that_were_set(name, digest):
    """Whoever trusts the theorems has read this text, so a change to it must be deliberate."""
    assert hashlib.sha256((SOURCES / name).read_bytes()).hexdigest() == digest


def test_every_file_is_built_and_every_named_result_is_in_the_docs():
    assert sorted(source_names(SOURCES)) == sorted(p.name for p in (ROOT / "proofs").glob("*.v"))
    page = (ROOT / "docs" / "proofs.md").read_text("utf-8")
    names = [*audit.STATEMENTS, *(name.split(".")[1] for name in audit.LEMMAS)]
    assert [name for name in names if f"`{name}`" not in page] == []
