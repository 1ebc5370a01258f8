(** Fact 5: the cycle inequalities are the connected flows whose steps have carriers. *)

From Schrijver Require Export Tours Euler.

Section Carriers.
  Context {P : order} {HP : canonical P}.

  (** Conservation fixes the steps of a circulation, once its other arcs are known. *)
  Lemma steps_determined W W' :
    balanced W -> balanced W' ->
    (forall g, (forall j, g (step j) = 0) -> total g W = total g W') -> Permutation W W'.
  Proof.
    intros HW HW' H. apply (Permutation_count_occ arc_eq_dec). intros e. apply Nat2Z.inj.
    set (copy f := if arc_eq_dec f e then 1 else 0).
    assert (Hcount : forall L, Z.of_nat (count_occ arc_eq_dec L e) = total copy L).
    { induction L as [|f L IH]; [reflexivity|]. rewrite total_cons, <- IH. unfold copy.
      cbn [count_occ]. split_ifs; lia. }
    rewrite !Hcount. destruct (arc_eq_dec e (step (tail e))) as [E|Hother].
    - specialize (H (fun f => copy f - crossing (tail e) f)). rewrite !total_sub, HW, HW' in H.
      enough (forall j, copy (step j) - crossing (tail e) (step j) = 0) by (intuition lia).
      intros j. rewrite crossing_step. unfold copy.
      destruct (arc_eq_dec (step j) e) as [<-|]; [fields; now rewrite Z.eqb_refl|].
      destruct (Z.eqb_spec j (tail e)); [congruence|reflexivity].
    - apply H. intros j. unfold copy. now destruct (arc_eq_dec (step j) e) as [<-|].
  Qed.

  (** With distinct names nothing cancels, so the vector shows every inner and outer arc. *)
  Lemma named_element_units g T :
    (forall j, g (step j) = 0) -> named T -> hub_arcs (map snd T) ->
    total g (map snd T) = total g (element_units (vector (map snd T))).
  Proof.
    intros Hg. rewrite total_element_units. induction T as [|[x e] T IH].
    { intros _ _. symmetry. now apply total_zero. }
    intros [[Hnew Hdistinct]%NoDup_cons_iff Hnames] Harcs. cbn [map fst snd] in *.
    assert (Hrest : hub_arcs (map snd T)) by (intros f Hf; apply Harcs; now right).
    assert (Hzero : vector (map snd T) x = 0).
    { apply total_zero. intros f ([y f'] & <- & Hy)%in_map_iff.
      destruct (claim_shape f' y) as (_ & _ & _ & Hentry); auto with datatypes.
      { now apply Hrest, (in_map snd _ (y, f')). }
      cbn [snd]. rewrite Hentry. unfold unit_vector. destruct (Nat.eqb_spec y x) as [->|]; [|lia].
      now destruct Hnew; apply (in_map fst _ (x, f')). }
    assert (Hclaim : In x (claims e)) by auto with datatypes.
    destruct (claim_shape e x (Harcs e (in_eq _ _)) Hclaim) as [Hx _].
    rewrite total_cons, IH, <- (dot_unit (fun _ => g e) x Hx) by (try split; auto with datatypes).
    unfold dot. rewrite <- total_add. apply total_ext. intros y _. rewrite vector_cons.
    unfold entry, unit_vector.
    destruct (Harcs e (in_eq _ _)) as [j _|z _|z _ _]; [rewrite Hg|destruct Hclaim as [->|[]]..];
      fields; destruct (Nat.eqb_spec x y) as [<-|];
      rewrite ?Hzero, ?Z.mul_0_l, ?Z.add_0_l; cbn; lia.
  Qed.

  (** A tour is the flow of its inequality. *)
  Lemma tour_units T c :
    tour T -> agree c (vector (map snd T)) -> Permutation (map snd T) (units c).
  Proof.
    intros (_ & Hnamed & Harcs & Hclosed) Hc. apply steps_determined.
    - now apply closed_balanced.
    - now apply units_balanced, fact_2, (valid_agree _ _ Hc), closed_valid.
    - intros g Hg. unfold units.
      rewrite named_element_units, total_app, total_step_units, !total_element_units by assumption.
      rewrite (total_zero _ (range _)), Z.add_0_r by (intros; rewrite Hg; lia).
      apply total_ext. intros x Hx. now rewrite Hc.
  Qed.

  Corollary chordless_units C c : chordless C -> agree c (vector C) -> Permutation C (units c).
  Proof. intros (T & HT & <-)%chordless_tour. now apply tour_units. Qed.

  (** An inner or outer arc claims only its own element. So the names of the steps are distinct
      elements with c x = 0, each with an end at its step: the carriers. *)
  Theorem fact_5 c :
    cycle_row P (row_of c) <->
    valid c /\ units c <> [] /\ connected (units c) /\
    exists T, named T /\ Permutation (map snd T) (units c).
  Proof.
    rewrite cycle_row_iff_tour. split.
    - intros (T & HT & E).
      assert (Hc : agree c (vector (map snd T))).
      { intros x Hx. now rewrite <- (coefficient_row_of c), E, (coefficient_row_of (vector _)). }
      pose proof (tour_units T c HT Hc) as Hperm. destruct HT as (Hsome & Hnamed & Harcs & Hclosed).
      split; [now apply (valid_agree _ _ Hc), closed_valid|].
      split; [|eauto using closed_connected].
      intros Hnone. rewrite Hnone in Hperm.
      now apply Permutation_sym, Permutation_nil, map_eq_nil in Hperm.
    - intros (Hc%fact_2 & Hsome & Hconnected & T & Hnamed & Hperm).
      destruct (euler _ (units_balanced c Hc) Hconnected) as (W & HpermW & Hclosed).
      rewrite HpermW in Hperm.
      apply Permutation_sym, Permutation_map_inv in Hperm as (T' & -> & HT').
      exists T'. split; [split; [|split; [|split; [|assumption]]]|].
      + intros ->. now apply Permutation_sym, Permutation_nil in HpermW.
      + unfold named. now setoid_rewrite <- HT'.
      + intros e. rewrite <- HpermW. now apply units_hub_arcs.
      + apply row_of_agree. intros x Hx. rewrite (units_vector c x Hx). now apply total_permutation.
  Qed.
End Carriers.
