(** The statements of Spec.v, SpecCounts.v and SpecRows.v, proved. *)

From Coq Require Import List NArith.
From Schrijver Require Export Spec SpecCounts SpecRows.
From Schrijver Require Canonical Checker Counts Diagrams Dropped Size.

Theorem theorem_2_5 : cycles_define_the_polyhedron.
Proof. intros P rho HP. exact (@System.realizable_iff_cycle_rows P HP rho). Qed.

Theorem theorem_5_8 : redundant_iff_integral_sum.
Proof. intros P w HP. exact (@System.redundant_iff_sum P HP w). Qed.

Theorem theorem_3_4 : irredundant_rows_are_schrijver.
Proof. exact @System.schrijver_system_exists. Qed.

Definition check : order -> list (list nat) -> bool := Checker.check.

Theorem check_sound : sound check.
Proof. now intros P kept (HP & _ & Hsystem)%Checker.check_iff. Qed.

(** The check accepts every true certificate. *)
Theorem check_complete P kept :
  canonical P -> Forall (cycle P) kept -> schrijver_system P (map (weight P) kept) ->
  check P kept = true.
Proof. intros HP Hcycles Hsystem. now apply Checker.check_iff. Qed.

Theorem canonical_representation : one_canonical_representation.
Proof. exact Canonical.one_representation. Qed.

Theorem theorem_2_4 : one_schrijver_system.
Proof. intros P s t HP Hs Ht v. exact (Uniqueness.one_system P s t v HP Hs Ht). Qed.

Definition size : order -> N := @Size.size.

Theorem size_correct : counts_rows size.
Proof. intros P system HP. exact (@Size.size_counts_rows P HP system). Qed.

Definition check_count : order -> nat -> nat -> Counts.count_proof -> bool := @Counts.check_count.

Theorem check_count_sound : bounds_count check_count.
Proof. exact Counts.check_count_bounds. Qed.

Definition check_sums : order -> list (list nat) -> list dropped_row -> bool := Dropped.check_sums.

Theorem check_sums_sound : confirms_rows check_sums.
Proof. exact Dropped.check_sums_sound. Qed.

Definition check_diagram : order -> list node -> bool := Diagrams.check_diagram.

Theorem check_diagram_sound : confirms_diagram check_diagram.
Proof. exact Diagrams.check_diagram_sound. Qed.
