(** Every interval order has exactly one canonical representation. *)

From Schrijver Require Import SpecCounts Checker.
Open Scope nat_scope.

Lemma in_elements P x : In x (elements P) <-> x < length P.
Proof. apply (@element_iff P). Qed.

(** * At most one *)

Lemma canonical_point P x i :
  canonical P -> x < length P -> i <= finish P x ->
  (exists y, y < length P /\ start P y = i) /\ (exists y, y < length P /\ finish P y = i).
Proof.
  intros HP Hx%in_elements Hi%(HP x Hx). setoid_rewrite <- in_elements.
  now rewrite !(@in_order P) in Hi.
Qed.

(** Canonical endpoints lie as far to the left as the order allows. *)
Lemma canonical_leftmost P R :
  canonical P ->
  (forall x y, x < length P -> y < length P -> precedes P x y <-> precedes R x y) ->
  forall x, x < length P -> start P x <= start R x /\ finish P x <= finish R x.
Proof.
  unfold precedes. intros HP Hsame.
  assert (Hstart : forall i x, x < length P -> start P x = i -> i <= start R x).
  { induction i as [|i IH]; intros x Hx E; [lia|].
    destruct (HP x) as [Hforward _]; [now apply in_elements|].
    destruct (canonical_point P x i) as [(y & Hy & Ey) (u & Hu & Eu)]; [assumption..|lia|].
    pose proof (Hsame u x Hu Hx). pose proof (Hsame u y Hu Hy). specialize (IH y Hy Ey). lia. }
  intros x Hx. split; [auto|].
  destruct (canonical_point P x (finish P x)) as [(y & Hy & Ey) _]; [auto..|].
  specialize (Hsame x y Hx Hy). specialize (Hstart _ y Hy Ey). lia.
Qed.

Lemma canonical_unique P R :
  canonical P -> canonical R -> length P = length R ->
  (forall x y, x < length P -> y < length P -> precedes P x y <-> precedes R x y) -> P = R.
Proof.
  intros HP HR Hlength Hsame. apply (nth_ext _ _ (0, 0) (0, 0) Hlength). intros x Hx.
  destruct (canonical_leftmost P R HP Hsame x Hx).
  destruct (canonical_leftmost R P HR) with (x := x); [|lia|].
  - rewrite <- Hlength. intros y z Hy Hz. symmetry. auto.
  - unfold start, finish in *. apply injective_projections; lia.
Qed.

(** * At least one *)

(** How many numbers below k pass the test. *)
Fixpoint rank (test : nat -> bool) (k : nat) : nat :=
  match k with
  | 0 => 0
  | S k => if test k then S (rank test k) else rank test k
  end.

Lemma rank_monotone test j k : j <= k -> rank test j <= rank test k.
Proof. induction 1; cbn [rank]; split_ifs; lia. Qed.

Lemma rank_onto test i k : i < rank test k -> exists j, test j = true /\ rank test j = i.
Proof.
  induction k as [|k IH]; cbn [rank]; [lia|]. destruct (test k) eqn:E; [|assumption].
  destruct (Nat.eq_dec (rank test k) i); [eauto|]. intros H. apply IH. lia.
Qed.

Lemma rank_strict test test' k x :
  (forall y, y < k -> test y = true -> test' y = true) ->
  x < k -> test x = false -> test' x = true -> rank test k < rank test' k.
Proof.
  intros Hincl Hx Hno Hyes.
  enough (H : rank test k + (if x <? k then 1 else 0) <= rank test' k)
    by (revert H; split_ifs; lia).
  clear Hx. induction k as [|k IH]; [reflexivity|]. specialize (IH ltac:(auto)).
  specialize (Hincl k (le_n _)). cbn [rank]. revert IH.
  destruct (Nat.eq_dec x k) as [->|]; split_ifs; (easy || lia).
Qed.

Lemma rank_witness test test' k :
  rank test k < rank test' k -> exists x, x < k /\ test x = false /\ test' x = true.
Proof.
  induction k as [|k IH]; cbn [rank]; [lia|].
  destruct (test k) eqn:E, (test' k) eqn:E'; intros H; [| |now exists k; auto|];
    (destruct IH as (x & Hx & IH); [lia|exists x; auto]).
Qed.

Section Existence.
  Variables (n : nat) (below : nat -> nat -> bool).
  Hypothesis Horder : interval_order n below.

  (** With no 2+2, the sets of predecessors form a chain. An element starts at the place of its
      set in that chain, and finishes at the last start of an element that it does not precede. *)
  Let predecessors y := rank (fun x => below x y) n.
  Let occurs k := existsb (fun y => predecessors y =? k) (seq 0 n).
  Let first y := rank occurs (predecessors y).
  Let last x := list_max (map first (filter (fun y => negb (below x y)) (seq 0 n))).

  Lemma first_separates x y z :
    x < n -> y < n -> z < n -> below x y = false -> below x z = true -> first y < first z.
  Proof.
    intros Hx Hy Hz Hno Hyes. assert (H : predecessors y < predecessors z).
    { apply rank_strict with x; [|assumption..]. intros u Hu Huy.
      destruct (proj2 Horder u y x z); congruence. }
    apply (rank_monotone occurs) in H. cbn [rank] in H.
    replace (occurs (predecessors y)) with true in H; [exact H|].
    symmetry. apply existsb_exists. exists y. rewrite in_seq. lia.
  Qed.

  Lemma first_onto i y : y < n -> i <= first y -> exists z, z < n /\ first z = i.
  Proof.
    intros Hy Hi. destruct (Nat.eq_dec (first y) i); [eauto|].
    destruct (rank_onto occurs i (predecessors y)) as (k & H & E); [unfold first in *; lia|].
    apply existsb_exists in H as (z & Hz%in_seq & <-%Nat.eqb_eq). exists z. split; [lia|exact E].
  Qed.

  Lemma below_last i x : i < last x <-> exists y, y < n /\ below x y = false /\ i < first y.
  Proof.
    unfold last. rewrite below_list_max. split.
    - intros (k & (y & <- & [Hy%in_seq H]%filter_In)%in_map_iff & Hi). exists y. lia.
    - intros (y & Hy & H & Hi). exists (first y). split; [|assumption].
      apply in_map, filter_In. rewrite in_seq. lia.
  Qed.

  Lemma last_precedes x y : x < n -> y < n -> last x < first y <-> below x y = true.
  Proof.
    intros Hx Hy. split.
    - intros H. destruct (below x y) eqn:E; [reflexivity|].
      enough (last x < last x) by lia. apply below_last. eauto.
    - intros H. pose proof (first_separates x x y Hx Hx Hy (proj1 Horder x Hx) H).
      enough (~ first y - 1 < last x) by lia. intros (z & Hz & Hno & Hi)%below_last.
      pose proof (first_separates x z y Hx Hz Hy Hno H). lia.
  Qed.

  Lemma first_le_last x : x < n -> first x <= last x.
  Proof.
    intros Hx. pose proof (last_precedes x x Hx Hx) as H. rewrite (proj1 Horder x Hx) in H. lia.
  Qed.

  Lemma last_onto y : y < n -> exists x, x < n /\ last x = first y.
  Proof.
    intros Hy. pose proof (first_le_last y Hy).
    destruct (Nat.eq_dec (last y) (first y)); [eauto|].
    destruct (proj1 (below_last (first y) y)) as (far & Hfar & _ & Hlater); [lia|].
    destruct (first_onto (S (first y)) far Hfar Hlater) as (z & Hz & E).
    assert (Hmore : predecessors y < predecessors z).
    { apply Nat.nle_gt. intros Hle%(rank_monotone occurs). unfold first in E. lia. }
    apply rank_witness in Hmore as (x & Hx & Hno & Hyes). exists x.
    pose proof (last_precedes x y Hx Hy). pose proof (last_precedes x z Hx Hz). lia.
  Qed.

  Theorem canonical_exists :
    exists P, length P = n /\ canonical P /\
      forall x y, x < n -> y < n -> (precedes P x y <-> below x y = true).
  Proof.
    set (interval x := (first x, last x)). set (P := map interval (seq 0 n)). exists P.
    assert (Hlength : length P = n) by (unfold P; now rewrite map_size, seq_size).
    assert (Hnth : forall x, x < n -> nth x P (0, 0) = interval x).
    { intros x Hx. rewrite (nth_indep _ _ (interval 0)) by lia. unfold P.
      now rewrite map_nth, seq_nth. }
    split; [assumption|]. unfold canonical, precedes, start, finish. split.
    - intros x Hx%in_elements. rewrite Hlength in Hx. rewrite (Hnth x Hx).
      split; [now apply first_le_last|]. cbn [interval snd]. intros i Hi.
      assert (exists y, y < n /\ first y = i) as (y & Hy & <-).
      { destruct i as [|i]; [apply (first_onto 0 x); lia|].
        apply below_last in Hi as (y & Hy & _ & Hi). now apply (first_onto _ y). }
      destruct (last_onto y Hy) as (z & Hz & E). unfold P. rewrite !map_map, !in_map_iff.
      split; [exists y|exists z]; rewrite in_seq; cbn [interval fst snd]; lia.
    - intros x y Hx Hy. rewrite !Hnth by assumption. now apply last_precedes.
  Qed.
End Existence.

Theorem one_representation : one_canonical_representation.
Proof.
  intros n below (P & <- & HP & Hrepresents)%canonical_exists. exists P. split; [auto|].
  intros R (Hlength & HR & H). apply canonical_unique; auto.
  intros x y Hx Hy. now rewrite Hrepresents, H.
Qed.
