(** The rest of Fact 1: the generators span the cone, and integrally span its integer points. *)

From Coq Require Import Qround.
From Schrijver Require Export Splitting.

Lemma floor_difference p q k : (p - q <= inject_Z k)%Q -> Qfloor p - Qfloor q <= k.
Proof.
  intros H. pose proof (Qfloor_le p). pose proof (Qlt_floor q) as Hq.
  enough (Qfloor p < k + (Qfloor q + 1)) by lia. rewrite Zlt_Qlt, inject_Z_plus. lra.
Qed.

Lemma common_denominator (f : nat -> Q) l :
  exists N d, 0 < N /\ forall x, In x l -> (inject_Z N * f x == inject_Z (d x))%Q.
Proof.
  induction l as [|y l (N & d & HN & Hd)]; [now exists 1, (fun _ => 0)|].
  exists (QDen (f y) * N), (fun x => if (x =? y)%nat then Qnum (f y) * N else QDen (f y) * d x).
  split; [lia|]. intros x Hx. destruct (Nat.eqb_spec x y) as [->|].
  - unfold Qeq. cbn. lia.
  - destruct Hx; [congruence|]. now rewrite !inject_Z_mult, <- Hd, Qmult_assoc.
Qed.

Section Generators.
  Context {P : order} {HP : canonical P}.

  Inductive generator : (nat -> Z) -> Prop :=
  | of_step j chosen : 0 <= j < last_hub -> generator (step_generator j chosen)
  | of_element x : element x -> ~ has_outer x -> generator (unit_vector x).

  Definition generated (d : nat -> Z) : Prop :=
    exists terms, (forall g, In g terms -> generator g) /\
      agree d (fun x => total (fun g => g x) terms).

  Section Layers.
    Variables (h : Z -> Z) (d : nat -> Z).
    Hypothesis Hsteps : forall j, 0 <= j < last_hub -> h j <= h (j + 1).
    Hypothesis Hinner : forall x, element x -> h (2 * b x) - h (2 * a x) <= d x.
    Hypothesis Houter :
      forall x, element x -> has_outer x -> d x <= h (2 * b x + 1) - h (2 * a x - 1).

    (** What d x has beyond its least value is shared between the steps at its two ends. Without an
        outer arc, x takes it alone. *)
    Let mu j := h (j + 1) - h j.
    Let beyond x := d x - (h (2 * b x) - h (2 * a x)).
    Let alone x := if (0 <? a x) && (2 * b x <? last_hub) then 0 else beyond x.
    Let at_left x := if 0 <? a x then Z.min (beyond x - alone x) (mu (2 * a x - 1)) else 0.
    Let at_right x := beyond x - alone x - at_left x.
    Let share j x := if j =? 2 * b x then at_right x else at_left x.
    Let layers j := map (fun s => step_generator j (fun x => s <? share j x)) (range (mu j)).

    Lemma shares_fit x :
      element x ->
      0 <= alone x /\ (0 < alone x -> ~ has_outer x) /\
      (if 0 <? a x then 0 <= at_left x <= mu (2 * a x - 1) else at_left x = 0) /\
      (if 2 * b x <? last_hub then 0 <= at_right x <= mu (2 * b x) else at_right x = 0).
    Proof.
      intros Hx. pose proof (interval_bounds x Hx). specialize (Hinner x Hx).
      specialize (Houter x Hx).
      pose proof (Hsteps (2 * a x - 1)). pose proof (Hsteps (2 * b x)).
      unfold at_right, at_left, alone, beyond, mu, has_outer in *. rewrite Z.sub_add in *.
      split_ifs; lia.
    Qed.

    Lemma layers_of_step j x :
      element x -> 0 <= j < last_hub ->
      total (fun g => g x) (layers j)
      = if spans j x then mu j else if has_end j x then share j x else 0.
    Proof.
      intros (_ & _ & Hleft & Hright)%shares_fit Hj.
      assert (Hmu : 0 <= mu j) by (specialize (Hsteps j Hj); unfold mu; lia).
      unfold layers, step_generator. rewrite total_map.
      destruct (spans j x); [|destruct (has_end j x) eqn:E].
      - rewrite (total_range_telescopes _ (fun s => s)); cbn; intros; lia.
      - assert (0 <= share j x <= mu j).
        { apply orb_true_iff in E as [->%Z.eqb_eq| ->%Z.eqb_eq]; revert Hleft Hright;
            unfold share; split_ifs; lia. }
        rewrite (total_range_telescopes _ (Z.min (share j x))); intros; lia.
      - now apply total_zero.
    Qed.

    Lemma layers_add_up x :
      element x -> total (fun g => g x) (flat_map layers (range last_hub)) = d x - alone x.
    Proof.
      intros Hx. pose proof (interval_bounds x Hx).
      destruct (shares_fit x Hx) as (_ & _ & Hleft & Hright).
      set (so_far j := if j <? 2 * a x then 0 else
             at_left x - h (2 * a x) + if j <=? 2 * b x then h j else h (2 * b x) + at_right x).
      rewrite total_flat_map, (total_range_telescopes _ so_far); [|lia|].
      - assert (last_hub = 2 * b x -> h last_hub = h (2 * b x)) by congruence.
        assert (0 = 2 * a x -> h 0 = h (2 * a x)) by congruence.
        assert (d x = h (2 * b x) - h (2 * a x) + at_left x + at_right x + alone x)
          by (unfold at_right, beyond; lia).
        revert Hleft Hright. unfold so_far. split_ifs; lia.
      - intros j Hj. rewrite layers_of_step by assumption.
        assert (j = 2 * b x -> h j = h (2 * b x)) by congruence.
        assert (j + 1 = 2 * a x -> h (j + 1) = h (2 * a x)) by congruence.
        unfold so_far, spans, has_end, share, mu. split_ifs; lia.
    Qed.

    Lemma potential_generated : generated d.
    Proof.
      exists (flat_map layers (range last_hub)
              ++ flat_map (fun x => map (fun _ => unit_vector x) (range (alone x))) (elements P)).
      split.
      - intros g [(j & Hj & H)%in_flat_map|(x & Hx & H)%in_flat_map]%in_app_iff;
          apply in_map_iff in H as (s & <- & Hs%in_range); constructor.
        + now apply in_range.
        + assumption.
        + apply shares_fit; [assumption|lia].
      - intros x Hx. rewrite total_app, layers_add_up, total_flat_map by assumption.
        rewrite (total_single _ _ x (seq_NoDup _ _) Hx).
        + apply shares_fit in Hx as [Hx _]. rewrite total_map. unfold unit_vector.
          rewrite Nat.eqb_refl, (total_range_telescopes _ (fun s => s)); intros; lia.
        + intros y _ Hy. rewrite total_map. apply total_zero. intros s _. unfold unit_vector.
          split_ifs; lia.
    Qed.
  End Layers.

  (** Rounding a potential down keeps it one, if the lengths are integers. *)
  Theorem fact_1_integer_points d : realizable P (moved d) <-> generated d.
  Proof.
    split.
    - intros (h & Hsteps & Hbounds)%fact_1. setoid_rewrite offset_moved in Hbounds.
      apply (potential_generated (fun j => Qfloor (h j))).
      + auto using Qfloor_resp_le.
      + intros x Hx. now apply floor_difference, Hbounds.
      + intros x [_ H]%Hbounds Houter%H.
        enough (Qfloor (h (2 * a x - 1)) - Qfloor (h (2 * b x + 1)) <= - d x) by lia.
        apply floor_difference. rewrite inject_Z_opp. lra.
    - intros (terms & Hterms & Hsum). apply moved_realizable. intros C HC%chordless_valid.
      rewrite dot_comm, (dot_agree _ _ _ Hsum), (dot_total (fun g => g)). apply total_nonneg.
      intros g Hg%Hterms. rewrite dot_comm. apply valid_moved; [assumption|].
      destruct Hg; auto using step_generator_realizable, lone_generator_realizable.
  Qed.

  (** A non-negative rational combination is an integral one, divided by some N. *)
  Theorem fact_1_cone rho :
    realizable P rho <->
    exists N d, 0 < N /\ generated d /\
      forall x, element x -> (inject_Z N * offset rho x == inject_Z (d x))%Q.
  Proof.
    assert (Hsame : forall N d, 0 < N ->
              (forall x, element x -> (inject_Z N * offset rho x == inject_Z (d x))%Q) ->
              realizable P rho <-> generated d).
    { intros N d HN Hd. rewrite Zlt_Qlt in HN. change (inject_Z 0) with 0%Q in HN.
      assert (E : forall c, (excess c (moved d) == inject_Z N * excess c rho)%Q).
      { intros c. unfold excess. rewrite <- value_scale. apply value_ext; [easy|].
        intros x Hx. now rewrite offset_moved, Hd. }
      rewrite <- fact_1_integer_points, !realizable_iff_chordless. setoid_rewrite E.
      split; intros H C HC%H; nra. }
    split; [|intros (N & d & HN & Hgenerated & Hd); now apply (Hsame N d)].
    intros Hrho. destruct (common_denominator (offset rho) (elements P)) as (N & d & HN & Hd).
    exists N, d. now rewrite <- (Hsame N d).
  Qed.

  (** The paper takes the convex hull of the lengths of integral representations. That is the same
      set: by [fact_1_cone] each point lies between two integer points, apex and apex + d, and
      these have integral representations. *)
  Theorem integral_representation d :
    realizable P (moved d) ->
    exists l : nat -> Z, forall x y, element x -> element y ->
      (precedes P x y -> l x + (apex x + d x) + 1 <= l y) /\
      (~ precedes P x y -> l y <= l x + (apex x + d x)).
  Proof.
    intros [l H]. exists (fun x => Qfloor (l x)). intros x y Hx Hy.
    destruct (H x y Hx Hy) as [Hbefore Hmeet]. unfold moved in *. split.
    - intros Hxy%Hbefore. enough (Qfloor (l x) - Qfloor (l y) <= - (apex x + d x + 1)) by lia.
      apply floor_difference. rewrite inject_Z_opp, !inject_Z_plus.
      change (inject_Z 1) with 1%Q. lra.
    - intros Hxy%Hmeet. enough (Qfloor (l y) - Qfloor (l x) <= apex x + d x) by lia.
      apply floor_difference. rewrite inject_Z_plus. lra.
  Qed.
End Generators.
