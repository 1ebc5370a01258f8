(** The statements of Spec.v, proved. *)

From Coq Require Import List.
From Schrijver Require Export Spec.
From Schrijver Require Checker.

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
