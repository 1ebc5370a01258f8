(** Fact 1: the points of the length polyhedron are those with a potential on the hubs. *)

From Coq Require Import Qminmax.
From Schrijver Require Export Hubs Potentials.

Lemma has_largest {A} (f : A -> Q) l :
  exists top, (forall x, In x l -> (f x <= top)%Q) /\ (l <> [] -> exists x, In x l /\ f x = top).
Proof.
  induction l as [|x l (top & Hbound & Hattained)]; [now exists 0%Q|].
  destruct l as [|y l]; [|destruct (Qlt_le_dec top (f x))].
  - exists (f x). split; [intros y [<-|[]]; lra|eauto with datatypes].
  - exists (f x). split; [intros z [<-|Hz%Hbound]; lra|eauto with datatypes].
  - exists top. split; [intros z [<-|Hz%Hbound]; lra|].
    destruct Hattained as (z & Hz & E); [easy|eauto with datatypes].
Qed.

Lemma finite_choice {B} (default : B) (R : Z -> B -> Prop) l :
  (forall j, exists y, R j y) -> exists h, forall j, In j l -> R j (h j).
Proof.
  intros H. induction l as [|i l [h Hh]]; [now exists (fun _ => default)|].
  destruct (H i) as [y Hy]. exists (fun j => if j =? i then y else h j).
  intros j Hj. destruct (Z.eqb_spec j i) as [->|]; [assumption|].
  destruct Hj; [congruence|auto].
Qed.

Lemma inject_Z_le m n : m <= n -> (inject_Z m <= inject_Z n)%Q.
Proof. now rewrite Zle_Qle. Qed.

Lemma inject_Z_sub m n : (inject_Z (m - n) == inject_Z m - inject_Z n)%Q.
Proof. unfold Z.sub. now rewrite inject_Z_plus, inject_Z_opp. Qed.

Section Points.
  Context {P : order} {HP : canonical P}.

  (** [h] is non-decreasing, and bounds each change of length [d x]. *)
  Definition potential (h : Z -> Q) (d : nat -> Q) : Prop :=
    (forall j, 0 <= j < last_hub -> (h j <= h (j + 1)%Z)%Q) /\
    forall x, element x ->
      (h (2 * b x)%Z - h (2 * a x)%Z <= d x)%Q /\
      (has_outer x -> (d x <= h (2 * b x + 1)%Z - h (2 * a x - 1)%Z)%Q).

  Lemma precedes_iff x y : precedes P x y <-> b x < a y.
  Proof. unfold precedes, a, b. lia. Qed.

  Lemma offset_eq rho x : (offset rho x == rho x - inject_Z (b x) + inject_Z (a x))%Q.
  Proof. unfold offset, apex. rewrite inject_Z_sub. lra. Qed.

  (** * From a representation to a potential *)

  Section Representation.
    Variables rho l : nat -> Q.
    Hypothesis represents : forall x y, element x -> element y ->
      (precedes P x y -> (l x + rho x + 1 <= l y)%Q) /\
      (~ precedes P x y -> (l y <= l x + rho x)%Q).

    (** The endpoint of x at position p, and how far it has moved from its canonical place. *)
    Let at_position p x := (p =? 2 * a x) || (p =? 2 * b x + 1).
    Let move p x := (l x - inject_Z (a x) + if Z.even p then 0 else offset rho x)%Q.

    Lemma move_left x : (move (2 * a x) x == l x - inject_Z (a x))%Q.
    Proof. unfold move. rewrite Z.even_mul. cbn [Z.even orb]. lra. Qed.

    Lemma move_right x : (move (2 * b x + 1) x == l x + rho x - inject_Z (b x))%Q.
    Proof.
      unfold move. rewrite Z.add_comm, Z.even_add_mul_2. cbn [Z.even]. rewrite offset_eq. lra.
    Qed.

    Lemma moves_increase p x q y :
      element x -> element y -> at_position p x = true -> at_position q y = true -> q = p + 1 ->
      (move p x <= move q y)%Q.
    Proof.
      unfold at_position. rewrite !orb_true_iff, !Z.eqb_eq.
      intros Hx Hy [-> | ->] [-> | ->] Hnext; try lia; rewrite move_left, move_right.
      - destruct (represents y x Hy Hx) as [_ H]. rewrite precedes_iff in H.
        replace (b y) with (a x) by lia. specialize (H ltac:(lia)). lra.
      - destruct (represents x y Hx Hy) as [H _]. rewrite precedes_iff in H.
        replace (a y) with (b x + 1) by lia. specialize (H ltac:(lia)).
        rewrite inject_Z_plus. change (inject_Z 1) with 1%Q. lra.
    Qed.

    (** The largest move at a position lies between the moves there and those at the next. *)
    Lemma largest_move p : exists top,
      (forall x, element x -> at_position p x = true -> (move p x <= top)%Q) /\
      (P <> [] -> 0 <= p <= last_hub ->
       exists x, element x /\ at_position p x = true /\ move p x = top).
    Proof.
      destruct (has_largest (move p) (filter (at_position p) (elements P))) as (top & Hle & Hmax).
      exists top. split; [intros x Hx Hp; now apply Hle, filter_In|].
      intros Hsome Hp. destruct Hmax as (x & [Hx Hat]%filter_In & E); [|eauto].
      destruct (occupied p Hsome) as (x & Hx & Hat); [lia|]. intros Hnone.
      apply (in_nil (a := x)). rewrite <- Hnone. apply filter_In. unfold at_position.
      split; [assumption|lia].
    Qed.

    Lemma representation_potential : exists h, potential h (offset rho).
    Proof.
      destruct (finite_choice 0%Q _ (range (last_hub + 1)) largest_move) as [h Hh].
      assert (Hbelow : forall p x, element x -> at_position p x = true -> 0 <= p <= last_hub ->
                                   (move p x <= h p)%Q).
      { intros p x Hx Hat Hp. apply Hh; [apply in_range; lia|assumption..]. }
      assert (Habove : forall p q y, element y -> at_position q y = true -> q = p + 1 ->
                                     0 <= p <= last_hub -> (h p <= move q y)%Q).
      { intros p q y Hy Hat Hq Hp. destruct (Hh p) as [_ (x & Hx & Hatx & <-)];
          [apply in_range; lia| |assumption|now apply moves_increase].
        intros E. apply element_iff in Hy. now rewrite E in Hy. }
      exists h. split.
      - intros j Hj. destruct (occupied (j + 1)) as (x & Hx & Hat); [|lia|].
        { intros E. unfold last_hub in Hj. rewrite E in Hj. cbn in Hj. lia. }
        apply Qle_trans with (move (j + 1) x); [apply Habove|apply Hbelow];
          (assumption || unfold at_position; lia).
      - intros x Hx. pose proof (interval_bounds x Hx) as Hbounds.
        pose proof (move_left x) as Hleft. pose proof (move_right x) as Hright.
        rewrite offset_eq. split; [|intros [Ha Hb]].
        + enough (move (2 * a x) x <= h (2 * a x)%Z /\ h (2 * b x)%Z <= move (2 * b x + 1) x)%Q
            by lra.
          split; [apply Hbelow|apply Habove]; (assumption || unfold at_position; lia).
        + enough (move (2 * b x + 1) x <= h (2 * b x + 1)%Z
                  /\ h (2 * a x - 1)%Z <= move (2 * a x) x)%Q by lra.
          split; [apply Hbelow|apply Habove]; (assumption || unfold at_position; lia).
    Qed.
  End Representation.

  (** * From a potential to a representation *)

  Lemma potential_monotone h d i j :
    potential h d -> 0 <= i <= j -> j <= last_hub -> (h i <= h j)%Q.
  Proof.
    intros [Hstep _] [Hi Hij]. pattern j. revert j Hij. apply Zlt_lower_bound_ind.
    intros j IH Hij Hj. destruct (Z.eq_dec i j) as [->|]; [lra|].
    apply Qle_trans with (h (j - 1)); [apply IH; lia|].
    replace j with (j - 1 + 1) at 2 by lia. apply Hstep. lia.
  Qed.

  (** The least move of the left endpoint that keeps both endpoints in their ranges. *)
  Definition left_move (h : Z -> Q) (d : nat -> Q) (x : nat) : Q :=
    let forced := (h (2 * b x)%Z - d x)%Q in
    if 0 <? a x then Qmax (h (2 * a x - 1)) forced else forced.

  Lemma left_move_ranges h d x :
    potential h d -> element x ->
    let u := left_move h d x in
    (u <= h (2 * a x)%Z)%Q /\ (h (2 * b x)%Z <= u + d x)%Q /\
    (0 < a x -> (h (2 * a x - 1)%Z <= u)%Q) /\
    (2 * b x < last_hub -> (u + d x <= h (2 * b x + 1)%Z)%Q).
  Proof.
    intros Hh Hx. pose proof (interval_bounds x Hx) as Hbounds.
    destruct (proj2 Hh x Hx) as [Hinner Houter]. pose proof (proj1 Hh (2 * b x)) as Hright.
    unfold left_move. destruct (Z.ltb_spec 0 (a x)) as [Ha|Ha]; cbv zeta.
    - assert (h (2 * a x - 1)%Z <= h (2 * a x)%Z)%Q by (apply (potential_monotone h d); auto; lia).
      destruct (Q.max_spec (h (2 * a x - 1)) (h (2 * b x)%Z - d x)) as [Hmax|Hmax];
        repeat split; try lra; intros Hb;
        specialize (Houter (conj Ha Hb)); specialize (Hright ltac:(lia)); lra.
    - repeat split; [lra|lra|lia|]. intros Hb. specialize (Hright ltac:(lia)). lra.
  Qed.

  Lemma potential_representation h rho : potential h (offset rho) -> realizable P rho.
  Proof.
    intros Hh. exists (fun x => inject_Z (a x) + left_move h (offset rho) x)%Q. intros x y Hx Hy.
    destruct (left_move_ranges _ _ x Hh Hx) as (_ & Hx_low & _ & Hx_high).
    destruct (left_move_ranges _ _ y Hh Hy) as (Hy_high & _ & Hy_low & _).
    pose proof (interval_bounds x Hx). pose proof (interval_bounds y Hy).
    pose proof (offset_eq rho x). rewrite precedes_iff. split; intros Hxy.
    - specialize (Hx_high ltac:(lia)). specialize (Hy_low ltac:(lia)).
      assert (h (2 * b x + 1)%Z <= h (2 * a y - 1)%Z)%Q by (eapply potential_monotone; eauto; lia).
      assert (Hgap : b x + 1 <= a y) by lia. apply inject_Z_le in Hgap.
      rewrite inject_Z_plus in Hgap. change (inject_Z 1) with 1%Q in Hgap. lra.
    - assert (h (2 * a y)%Z <= h (2 * b x)%Z)%Q by (eapply potential_monotone; eauto; lia).
      assert (Hmeet : a y <= b x) by lia. apply inject_Z_le in Hmeet. lra.
  Qed.

  Theorem fact_1 rho : realizable P rho <-> exists h, potential h (offset rho).
  Proof.
    split; [intros [l Hl]; exact (representation_potential rho l Hl)|].
    intros [h Hh]. exact (potential_representation h rho Hh).
  Qed.

  (** * Consequences *)

  (** The polyhedron is a cone with its tip at the apex. *)
  Lemma realizable_scaled t rho :
    (0 <= t)%Q -> realizable P rho ->
    realizable P (fun x => inject_Z (apex x) + t * offset rho x)%Q.
  Proof.
    intros Ht (h & Hstep & Hbounds)%fact_1. apply fact_1. exists (fun j => t * h j)%Q. split.
    - intros j Hj%Hstep. nra.
    - intros x [Hinner Houter]%Hbounds. unfold offset at 1 3. split; [|intros H%Houter]; nra.
  Qed.

  Lemma realizable_moved (h : Z -> Z) d :
    (forall j, h j <= h (j + 1)) ->
    (forall x, element x -> h (2 * b x) - h (2 * a x) <= d x /\
                            (has_outer x -> d x <= h (2 * b x + 1) - h (2 * a x - 1))) ->
    realizable P (moved d).
  Proof.
    intros Hstep Hbounds. apply fact_1. exists (fun j => inject_Z (h j)).
    split; [auto using inject_Z_le|]. intros x Hx.
    rewrite offset_moved, <- !inject_Z_sub, <- !Zle_Qle. auto.
  Qed.

  Definition arc_cost (d : nat -> Q) (e : arc) : Q := (inject_Z (sign e) * d (owner e))%Q.

  Lemma potential_respects h d : potential h d <-> forall e, hub_arc e -> respects (arc_cost d) h e.
  Proof.
    unfold respects, arc_cost, inject_Z. split.
    - intros [Hstep Hbounds] e [j Hj%Hstep|x [Hx _]%Hbounds|x [_ Hx]%Hbounds Houter%Hx];
        fields; lra.
    - intros H. split; [intros j Hj%step_arc%H; fields; lra|]. intros x Hx. split.
      + apply inner_arc, H in Hx. fields. lra.
      + intros Houter%(outer_arc x Hx)%H. fields. lra.
  Qed.

  Lemma value_vector W d : hub_arcs W -> (value P (vector W) d == walk_cost (arc_cost d) W)%Q.
  Proof.
    induction W as [|e W IH]; intros H; [apply value_zero|]. cbn [walk_cost].
    rewrite <- IH by (intros f Hf; apply H; now right).
    etransitivity; [apply (value_add (entry e))|]. apply Qplus_inj_r.
    destruct (H e (in_eq _ _)); [|now apply value_unit..].
    etransitivity; [apply value_zero|]. unfold arc_cost. fields. ring.
  Qed.

  Lemma closed_valid W : hub_arcs W -> closed W -> valid (vector W).
  Proof.
    intros Harcs [u HW] rho [h Hh]%fact_1. unfold excess. rewrite value_vector by assumption.
    rewrite potential_respects in Hh.
    enough (h u - h u <= walk_cost (arc_cost (offset rho)) W)%Q by lra. auto using walk_cost_bound.
  Qed.

  Lemma realizable_by_closed_walks rho :
    (forall W, hub_arcs W -> closed W -> (0 <= excess (vector W) rho)%Q) -> realizable P rho.
  Proof.
    intros H.
    destruct (potential_exists (arc_cost (offset rho)) all_arcs)
      with (floor := fun _ : Z => 0%Q) as (h & _ & Hh).
    - intros W Hall HW. assert (Harcs : hub_arcs W) by now intros e He%Hall%in_all_arcs.
      rewrite <- value_vector by assumption. now apply H.
    - apply fact_1. exists h. apply potential_respects. intros e He%in_all_arcs. auto.
  Qed.
End Points.
