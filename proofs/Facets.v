(** Fact 3: the facets are the chordless cycles. *)

From Schrijver Require Export Tours.

Section Facets.
  Context {P : order} {HP : canonical P}.
  Implicit Types c z : nat -> Z.

  (** A valid c, not zero, is a facet if its face has codimension 1: every equation that holds
      on the face is a multiple of c. *)
  Definition vanishes_on_face c z : Prop :=
    forall rho, realizable P rho -> (excess c rho == 0)%Q -> (excess z rho == 0)%Q.
  Definition parallel c z : Prop := forall x y, element x -> element y -> z x * c y = z y * c x.
  Definition facet c : Prop :=
    valid c /\ ~ agree c (fun _ => 0) /\ forall z, vanishes_on_face c z -> parallel c z.
  Definition primitive c : Prop := forall k, (forall x, element x -> (k | c x)) -> (k | 1).

  (** * A point that is tight on the arcs of C, and on no others *)

  Section Inside.
    Variable C : list arc.
    Hypothesis Hfree : clash_free C.

    (** The potential rises by 2 on each step that is not in C. *)
    Let rise j := if in_dec arc_eq_dec (step j) C then 0 else 2.
    Let level hub := total rise (range hub).

    (** Each length is least if C has the inner arc, greatest if C has the outer one, and
        otherwise strictly between: there is room, because the element is no chord. *)
    Let room x := rise (2 * a x - 1) + rise (2 * b x).
    Let spare x :=
      if in_dec arc_eq_dec (inner x) C then 0
      else if in_dec arc_eq_dec (outer x) C then room x else 1.
    Definition inside (x : nat) : Z := level (2 * b x) - level (2 * a x) + spare x.

    Let slack e := sign e * inside (owner e) + (level (head e) - level (tail e)).

    Lemma one_claim x :
      element x ->
      let holders := [inner x; outer x; step (2 * a x - 1); step (2 * b x)] in
      total (fun e => if in_dec arc_eq_dec e C then 1 else 0) holders <= 1.
    Proof.
      intros Hx holders. pose proof (interval_bounds x Hx) as Hbounds.
      assert (Hclaims : forall e, In e holders -> In x (claims e)).
      { intros e [<-|[<-|[<-|[<-|[]]]]]; [now left|now left|apply step_claims; auto..]. }
      assert (Hdistinct : NoDup holders).
      { apply (NoDup_map_inv (fun e => (sign e, tail e))). cbn [holders map]. fields.
        repeat constructor; cbn [In]; rewrite ?pair_equal_spec; lia. }
      destruct (some_or_none (fun e => if in_dec arc_eq_dec e C then true else false) holders)
        as [(e & He & HeC)|Hnone].
      - rewrite (total_single _ _ e Hdistinct He); [split_ifs; lia|]. intros f Hf Hother.
        destruct (in_dec arc_eq_dec e C), (in_dec arc_eq_dec f C); try easy.
        destruct Hother. apply Hfree; [assumption..|]. right. right. eauto.
      - rewrite total_zero; [lia|]. intros e He%Hnone. now destruct (in_dec arc_eq_dec e C).
    Qed.

    Lemma slack_sign e : hub_arc e -> if in_dec arc_eq_dec e C then slack e = 0 else 0 < slack e.
    Proof.
      unfold slack, inside. intros [j Hj|x Hx|x Hx [Ha _]]; fields.
      - unfold level. rewrite total_range_succ by lia. generalize (total rise (range j)).
        unfold rise. split_ifs; lia.
      - unfold spare, room, rise. pose proof (one_claim x Hx) as Hone. cbv zeta in Hone.
        rewrite !total_cons, total_nil in Hone. revert Hone. split_ifs; lia.
      - pose proof (interval_bounds x Hx).
        assert (Hleft : level (2 * a x) = level (2 * a x - 1) + rise (2 * a x - 1)).
        { unfold level. rewrite <- total_range_succ by lia. do 2 f_equal. lia. }
        assert (Hright : level (2 * b x + 1) = level (2 * b x) + rise (2 * b x))
          by (apply total_range_succ; lia).
        rewrite Hleft, Hright. unfold spare, room, rise.
        pose proof (one_claim x Hx) as Hone. cbv zeta in Hone.
        rewrite !total_cons, total_nil in Hone. revert Hone. split_ifs; lia.
    Qed.

    Lemma inside_spec D :
      chordless D -> 0 <= dot (vector D) inside /\ (dot (vector D) inside = 0 <-> incl D C).
    Proof.
      intros (_ & Harcs & Hclosed & _).
      replace (dot (vector D) inside) with (total slack D)
        by (unfold slack; rewrite total_add, closed_telescopes, dot_vector; auto with zarith).
      assert (Hslack : forall e, In e D -> 0 <= slack e /\ (slack e = 0 <-> In e C)).
      { intros e He%Harcs%slack_sign. destruct (in_dec arc_eq_dec e C); intuition lia. }
      assert (Hnonneg : forall e, In e D -> 0 <= slack e) by apply Hslack.
      split; [now apply total_nonneg|split].
      - intros Hzero e He. apply (Hslack e He).
        pose proof (term_le_total slack D e Hnonneg He). specialize (Hnonneg e He). lia.
      - intros Hincl. apply total_zero. intros e He. apply Hslack; auto.
    Qed.
  End Inside.

  (** A simple cycle holds no other cycle. *)
  Lemma chordless_minimal C D : chordless C -> chordless D -> incl D C -> Permutation D C.
  Proof.
    intros (_ & _ & HclosedC & HdistinctC & Hfree) (Hsome & _ & HclosedD & HdistinctD & _) Hincl.
    apply NoDup_Permutation; [assumption..|]. intros f. split; [apply Hincl|intros Hf].
    set (visited hub := exists g, In g D /\ tail g = hub).
    assert (Hsame : forall g, In g C -> visited (tail g) -> In g D).
    { intros g Hg (g' & Hg' & E). rewrite <- (Hfree g' g); auto. now left. }
    destruct D as [|e D]; [easy|]. apply (Hsame f Hf).
    apply (closed_spreads visited C e f); auto with datatypes.
    - intros g Hg Hvisited. apply closed_next; auto.
    - exists e. auto with datatypes.
  Qed.

  Lemma inside_tight C : chordless C -> dot (vector C) (inside C) = 0.
  Proof. intros HC. apply inside_spec; [apply HC|assumption|apply incl_refl]. Qed.

  Lemma inside_separates C D :
    chordless C -> chordless D -> agree (vector D) (vector C) \/ 1 <= dot (vector D) (inside C).
  Proof.
    intros HC HD. destruct (inside_spec C ltac:(apply HC) D HD) as (Hnonneg & Htight & _).
    destruct (Z.eq_dec (dot (vector D) (inside C)) 0) as [E|]; [left|lia].
    intros x _. apply total_permutation, chordless_minimal; auto.
  Qed.

  (** * Facets *)

  Lemma vanishes_moved c z d :
    vanishes_on_face c z -> realizable P (moved d) -> dot c d = 0 -> dot z d = 0.
  Proof.
    intros H Hd E. apply inject_Z_injective. rewrite <- excess_moved.
    apply (H _ Hd). now rewrite excess_moved, E.
  Qed.

  Lemma chordless_facet C c : chordless C -> agree c (vector C) -> facet c.
  Proof.
    intros HC Hc. destruct (chordless_positive C HC) as (x & Hx & Hone).
    split; [now apply (valid_agree _ _ Hc), chordless_valid|].
    split; [intros H; specialize (H x Hx); rewrite Hc in H by assumption; lia|].
    intros z Hz. enough (H : forall y, element y -> z y = z x * vector C y).
    { intros y y' Hy Hy'. rewrite (H y), (H y'), !Hc by assumption. ring. }
    (* The face holds twice the inside point, and a short move from there along the face. *)
    intros y Hy. pose proof (inside_tight C HC) as Htight.
    set (d t v := 2 * inside C v + (t * vector C y * unit_vector x v + - t * unit_vector y v)).
    assert (Hdot : forall t w, dot w (d t) = 2 * dot w (inside C) + t * (vector C y * w x - w y)).
    { intros t w. unfold d. rewrite !dot_add, !dot_scale, !dot_unit by assumption. ring. }
    assert (Hface : forall t, t = 0 \/ t = 1 -> dot z (d t) = 0).
    { intros t Ht. assert (Hon : dot (vector C) (d t) = 0) by (rewrite Hdot, Hone; lia).
      apply (vanishes_moved c); [assumption| |now rewrite (dot_agree _ _ _ Hc)].
      apply moved_realizable. intros D HD. destruct (inside_separates C D HC HD) as [Hsame|Hoff].
      - rewrite (dot_agree _ _ _ Hsame). lia.
      - pose proof (chordless_bounds C y HC Hy). pose proof (chordless_bounds D x HD Hx).
        pose proof (chordless_bounds D y HD Hy). rewrite Hdot. destruct Ht as [-> | ->]; nia. }
    pose proof (Hface 0) as H0. pose proof (Hface 1) as H1. rewrite Hdot in H0, H1. lia.
  Qed.

  (** The polyhedron has full dimension: one point makes every chordless cycle slack. *)
  Lemma interior_point C : chordless C -> 1 <= dot (vector C) (inside []).
  Proof.
    intros HC. destruct (inside_spec [] clash_free_nil C HC) as (Hnonneg & Htight & _).
    enough (dot (vector C) (inside []) <> 0) by lia. now intros E%Htight%incl_l_nil; apply HC.
  Qed.

  Lemma facet_chordless c : facet c -> primitive c -> exists C, chordless C /\ agree c (vector C).
  Proof.
    intros (Hvalid & Hnonzero & Hface) Hprimitive.
    destruct (fact_4 c Hvalid) as [[|C cycles] Hsum]; [now destruct Hnonzero; apply Hsum|].
    assert (HC : chordless C) by apply Hsum, in_eq. exists C. split; [assumption|].
    assert (Hparallel : parallel c (vector C)).
    { apply Hface. intros rho Hrho Htight. pose proof (chordless_valid C HC rho Hrho).
      enough (excess (vector C) rho <= excess c rho)%Q by lra.
      apply (excess_sum_of _ _ _ Hsum); [|apply in_eq].
      intros D HD. apply chordless_valid; [now apply Hsum|assumption]. }
    destruct (chordless_positive C HC) as (x & Hx & Hone).
    assert (Hmultiple : agree c (fun y => c x * vector C y)).
    { intros y Hy. specialize (Hparallel x y Hx Hy). rewrite Hone in Hparallel. lia. }
    assert (Hunit : c x = 1 \/ c x = -1).
    { apply Z.divide_1_r, Hprimitive. intros y Hy. rewrite (Hmultiple y Hy).
      apply Z.divide_factor_l. }
    assert (Hinterior : 0 <= dot c (inside [])).
    { apply valid_moved, moved_realizable; [assumption|]. intros D HD%interior_point. lia. }
    rewrite (dot_agree _ _ _ Hmultiple), dot_comm, dot_scale, dot_comm in Hinterior.
    apply interior_point in HC. intros y Hy. rewrite (Hmultiple y Hy). nia.
  Qed.

  Theorem fact_3 c : facet c /\ primitive c <-> exists C, chordless C /\ agree c (vector C).
  Proof.
    split; [intros []; now apply facet_chordless|].
    intros (C & HC & Hc). split; [now apply (chordless_facet C)|]. intros k Hk.
    destruct (chordless_positive C HC) as (x & Hx & <-). rewrite <- Hc; auto.
  Qed.

  (** Some point violates a chordless cycle, and no other cycle inequality. *)
  Theorem chordless_irredundant C :
    chordless C -> ~ redundant_among P (cycle_row P) (row_of (vector C)).
  Proof.
    intros HC Hredundant. destruct (chordless_positive C HC) as (x & Hx & Hone).
    set (d y := inside C y + -1 * unit_vector x y).
    assert (Hdot : forall c, dot c d = dot c (inside C) - c x).
    { intros c. unfold d. rewrite dot_add, dot_scale, dot_unit by assumption. lia. }
    enough (0 <= dot (vector C) d) by (rewrite Hdot, inside_tight in * by assumption; lia).
    apply holds_moved, Hredundant. intros w Hw Hother.
    destruct (cycle_row_valid w Hw) as [E [cycles Hsum]%fact_4].
    destruct (cycle_row_bounds w Hw) as [_ Hbounds]. specialize (Hbounds x Hx).
    rewrite E, holds_moved, Hdot.
    (* If w is tight at the inside point then it is a multiple of C, and it is not C itself. *)
    enough (1 <= dot (coefficient w) (inside C) \/
            exists k, 0 <= k /\ agree (coefficient w) (fun y => k * vector C y)) as [|(k & Hk & H)].
    - lia.
    - rewrite (dot_agree _ _ _ H), dot_comm, dot_scale, dot_comm, inside_tight by assumption.
      rewrite (H x Hx), Hone in *. enough (k <> 1) by lia. intros ->.
      apply Hother. rewrite E. apply row_of_agree. intros y Hy. rewrite H by assumption. lia.
    - rewrite (dot_sum_of _ _ _ Hsum). destruct Hsum as [Hcycles Hsum].
      destruct (some_or_none (fun D => 1 <=? dot (vector D) (inside C)) cycles) as [(D & HD & H)|H].
      + left. apply Z.le_trans with (dot (vector D) (inside C)); [lia|].
        apply (term_le_total (fun D => dot (vector D) (inside C))); [|assumption].
        intros D' HD'. apply inside_spec; [apply HC|auto].
      + right. exists (total (fun _ => 1) cycles). split; [now apply total_nonneg|].
        intros y Hy. rewrite Hsum, Z.mul_comm, <- total_scale by assumption.
        apply total_ext. intros D HD. specialize (H D HD).
        destruct (inside_separates C D) as [Hsame|]; auto; [rewrite Hsame by assumption|]; lia.
  Qed.
End Facets.
