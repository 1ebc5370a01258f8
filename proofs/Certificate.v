(** Rows as a certificate writes them: gamma, left, right and a cycle, with elements from 1. *)

From Schrijver Require Import Checker.

Definition written : Type := Z * list Z * list Z * list Z.

(** Each file that `schrijver` writes repeats this definition, so nobody has to trust this one. *)
Definition inequality (P : order) '((g, lefts, rights, _) : written) : row :=
  let times x := count (Z.eqb (Z.of_nat x + 1)) in
  {| gamma := g; coefficients := map (fun x => times x rights - times x lefts) (elements P) |}.

Definition position (x : Z) : nat := Z.to_nat (x - 1).
Definition cycle_of (w : written) : list nat := map position (snd w).

Definition quick_inequality (P : order) '((g, lefts, rights, _) : written) : row :=
  {| gamma := g;
     coefficients :=
       add_all position (fun x => Z.b2z (0 <? x)) rights
         (add_all position (fun x => - Z.b2z (0 <? x)) lefts (zeros P)) |}.

Lemma quick_inequality_eq P w : quick_inequality P w = inequality P w.
Proof.
  destruct w as [[[g lefts] rights] c]. unfold quick_inequality, inequality, zeros. f_equal.
  rewrite !add_all_spec. apply map_ext. intros x.
  rewrite !count_total, Z.add_0_r, <- Z.add_opp_r, (Z.opp_eq_mul_m1 (total _ _)), Z.mul_comm.
  rewrite <- total_scale. f_equal; apply total_ext; intros y _;
    unfold unit_vector, position; split_ifs; lia.
Qed.

Definition as_stated (P : order) (w : written) : bool :=
  Pos.eqb (spell (quick_inequality P w)) (spell (quick_weight P (cycle_of w))).

Lemma as_stated_iff P w : as_stated P w = true <-> inequality P w = weight P (cycle_of w).
Proof.
  unfold as_stated. rewrite Pos.eqb_eq, quick_inequality_eq, quick_weight_eq.
  split; [apply spell_injective|congruence].
Qed.

Definition check_rows (P : order) (rows : list written) : bool :=
  if forallb (as_stated P) rows then check P (map cycle_of rows) else false.

(** So [check_rows P rows = false] refutes the certificate. *)
Theorem check_rows_iff P rows :
  check_rows P rows = true <->
  canonical P /\ schrijver_system P (map (inequality P) rows) /\
  forall w, In w rows -> cycle P (cycle_of w) /\ inequality P w = weight P (cycle_of w).
Proof.
  unfold check_rows. rewrite <- andb_lazy_alt, andb_true_iff, check_iff, forallb_forall.
  rewrite Forall_map, Forall_forall, map_map. setoid_rewrite as_stated_iff. split.
  - intros (Hstated & HP & Hcycles & Hsystem). rewrite (map_ext_in _ _ _ Hstated). auto.
  - intros (HP & Hsystem & H).
    rewrite <- (map_ext_in (inequality P) (fun w => weight P (cycle_of w))) by apply H.
    split; [apply H|]. split; [assumption|]. split; [apply H|assumption].
Qed.

Corollary check_rows_sound P rows :
  check_rows P rows = true -> canonical P /\ schrijver_system P (map (inequality P) rows).
Proof. now intros (HP & Hsystem & _)%check_rows_iff. Qed.
