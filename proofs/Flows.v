(** Fact 2: an inequality is valid exactly when its flow exists and is non-negative. *)

From Schrijver Require Export Points.

Section Flows.
  Context {P : order} {HP : canonical P}.
  Implicit Types c : nat -> Z.

  (** The sets S_j and E_j are [spans j] and [has_end j], and f_j is [flow c j]. *)
  Definition spans (j : Z) (x : nat) : bool := (2 * a x <=? j) && (j <? 2 * b x).
  Definition flow c (j : Z) : Z :=
    total (fun x => if spans j x then c x else if has_end j x then Z.min (c x) 0 else 0)
      (elements P).

  Definition flow_exists c : Prop :=
    (forall x, element x -> c x < 0 -> has_outer x) /\
    (forall j, 0 <= j < last_hub -> 0 <= flow c j).

  (** The flow of c, with one copy of an arc for each unit. *)
  Definition element_units c : list arc :=
    flat_map (fun x => repeat (inner x) (Z.to_nat (c x)) ++ repeat (outer x) (Z.to_nat (- c x)))
      (elements P).
  Definition step_units c : list arc :=
    flat_map (fun j => repeat (step j) (Z.to_nat (flow c j))) (range last_hub).
  Definition units c : list arc := element_units c ++ step_units c.

  (** * The flow is a circulation with vector c *)

  Lemma total_element_units g c :
    total g (element_units c)
    = total (fun x => Z.max (c x) 0 * g (inner x) + Z.max (- c x) 0 * g (outer x)) (elements P).
  Proof.
    unfold element_units. rewrite total_flat_map. apply total_ext. intros x _.
    rewrite total_app, !total_repeat. f_equal; f_equal; lia.
  Qed.

  Lemma total_step_units g c :
    total g (step_units c) = total (fun j => Z.max (flow c j) 0 * g (step j)) (range last_hub).
  Proof.
    unfold step_units. rewrite total_flat_map. apply total_ext. intros j _.
    rewrite total_repeat. f_equal. lia.
  Qed.

  Lemma crossing_element_units c j : total (crossing j) (element_units c) = - flow c j.
  Proof.
    rewrite total_element_units. change (- flow c j) with (-1 * flow c j). unfold flow.
    rewrite <- total_scale. apply total_ext. intros x Hx%interval_bounds.
    unfold crossing, spans, has_end, Z.b2z. fields. split_ifs; lia.
  Qed.

  Lemma crossing_step i j : crossing j (step i) = if i =? j then 1 else 0.
  Proof. unfold crossing. fields. split_ifs; lia. Qed.

  Lemma units_balanced c : flow_exists c -> balanced (units c).
  Proof.
    intros [Houter Hflow] j. unfold units.
    rewrite total_app, crossing_element_units, total_step_units, (total_range_single _ _ j).
    - rewrite crossing_step, Z.eqb_refl. specialize (Hflow j). split_ifs; [lia|].
      enough (flow c j = 0) by lia. apply total_zero. intros x Hx.
      specialize (Houter x Hx). apply interval_bounds in Hx.
      unfold spans, has_end, has_outer in *. split_ifs; lia.
    - intros i Hi. rewrite crossing_step. split_ifs; lia.
  Qed.

  Lemma units_hub_arcs c : flow_exists c -> hub_arcs (units c).
  Proof.
    assert (Hrepeat : forall (e f : arc) k, In e (repeat f (Z.to_nat k)) -> e = f /\ 0 < k).
    { intros e f k H. split; [exact (repeat_spec _ _ _ H)|]. now destruct k. }
    intros [Houter _] e [He|He]%in_app_iff; apply in_flat_map in He;
      [destruct He as (x & Hx & [H|H]%in_app_iff)|destruct He as (j & Hj & H)];
      apply Hrepeat in H as [-> H]; constructor; auto.
    - apply Houter; [assumption|lia].
    - now apply in_range.
  Qed.

  Lemma units_vector c : agree c (vector (units c)).
  Proof.
    intros x Hx. unfold vector, units. rewrite total_app, total_element_units, total_step_units.
    rewrite (total_zero _ (range _)), (total_single _ _ x (seq_NoDup _ _) Hx);
      intros; unfold entry, unit_vector; fields; split_ifs; lia.
  Qed.

  (** * Validity *)

  Lemma valid_moved c d : valid c -> realizable P (moved d) -> 0 <= dot c d.
  Proof. intros Hc Hd. now apply holds_moved, holds_row_of, Hc. Qed.

  (** The generators: S_j with any subset of E_j, and a single element without an outer arc. *)
  Definition step_generator (j : Z) (chosen : nat -> bool) (x : nat) : Z :=
    Z.b2z (spans j x || has_end j x && chosen x).

  Lemma step_generator_realizable j chosen : realizable P (moved (step_generator j chosen)).
  Proof.
    apply (realizable_moved (fun hub => Z.b2z (j <? hub))); [lia|].
    intros x Hx%interval_bounds. unfold step_generator, spans, has_end. lia.
  Qed.

  Lemma lone_generator_realizable x : ~ has_outer x -> realizable P (moved (unit_vector x)).
  Proof.
    intros Hx. apply (realizable_moved (fun _ => 0)); [lia|]. intros y _. unfold unit_vector.
    destruct (Nat.eqb_spec x y) as [<-|]; [easy|lia].
  Qed.

  Lemma balanced_valid L : hub_arcs L -> balanced L -> valid (vector L).
  Proof.
    induction L as [[|e L] IH] using shorter_ind; intros Harcs HL rho Hrho; [apply excess_zero|].
    destruct (balanced_peel _ e HL (in_eq _ _)) as (W & rest & Hperm & HW & Hrest).
    apply (hub_arcs_split _ _ _ Hperm) in Harcs as [HarcsW Harcs].
    rewrite (excess_app _ _ _ rho Hperm).
    assert (0 <= excess (vector (e :: W)) rho)%Q by now apply closed_valid.
    enough (0 <= excess (vector rest) rho)%Q by lra.
    apply IH; [|assumption..]. rewrite Hperm, app_size. cbn. lia.
  Qed.

  Theorem fact_2 c : valid c <-> flow_exists c.
  Proof.
    split.
    - intros Hc. split.
      + intros x Hx Hnegative. enough (~ ~ has_outer x) by (unfold has_outer in *; lia).
        intros H%lone_generator_realizable%(valid_moved c _ Hc).
        rewrite dot_unit in H by assumption. lia.
      + intros j _. replace (flow c j) with (dot c (step_generator j (fun x => c x <? 0))).
        * auto using valid_moved, step_generator_realizable.
        * apply total_ext. intros x _. unfold step_generator, Z.b2z. split_ifs; lia.
    - intros Hc. apply (valid_agree _ _ (units_vector c)).
      auto using balanced_valid, units_hub_arcs, units_balanced.
  Qed.
End Flows.
