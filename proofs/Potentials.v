(** A system of difference constraints has a solution unless it has a negative closed walk. *)

From Coq Require Import Qminmax.
From Schrijver Require Export Walks.
Local Open Scope Q_scope.

Section Potentials.
  Variable cost : arc -> Q.

  Fixpoint walk_cost (W : list arc) : Q :=
    match W with
    | [] => 0
    | e :: rest => cost e + walk_cost rest
    end.

  Definition respects (h : Z -> Q) (e : arc) : Prop := h (tail e) - h (head e) <= cost e.

  Lemma walk_cost_app W W' : walk_cost (W ++ W') == walk_cost W + walk_cost W'.
  Proof. induction W; cbn [walk_cost app]; lra. Qed.

  Lemma walk_cost_bound h u W v :
    walk u W v -> (forall e, In e W -> respects h e) -> h u - h v <= walk_cost W.
  Proof.
    revert u. induction W as [|e W IH]; intros u; cbn [walk walk_cost].
    - intros -> _. lra.
    - intros [<- HW] H. assert (He : respects h e) by auto with datatypes.
      assert (h (head e) - h v <= walk_cost W) by auto with datatypes.
      unfold respects in He. lra.
  Qed.

  (** [h] lies above [floor], and each of its values is forced by a walk in [E]. *)
  Definition raised (E : list arc) (floor h : Z -> Q) : Prop :=
    forall v, floor v <= h v /\
      exists W u, incl W E /\ walk u W v /\ h v == floor u - walk_cost W.

  Lemma raised_refl E h : raised E h h.
  Proof. intros v. split; [lra|]. exists [], v. repeat split; [easy|cbn; lra]. Qed.

  Lemma raised_trans E h1 h2 h3 : raised E h1 h2 -> raised E h2 h3 -> raised E h1 h3.
  Proof.
    intros H12 H23 v. destruct (H23 v) as (Hv & W' & t & HE' & HW' & Hcost').
    destruct (H12 v) as [Hv' _], (H12 t) as (_ & W & u & HE & HW & Hcost).
    split; [lra|]. exists (W ++ W'), u. rewrite walk_app, walk_cost_app.
    repeat split; [now apply incl_app|eauto|lra].
  Qed.

  Lemma raised_more e E floor h : raised E floor h -> raised (e :: E) floor h.
  Proof.
    intros H v. destruct (H v) as (Hv & W & u & HE & HW). split; [assumption|].
    exists W, u. auto with datatypes.
  Qed.

  (** Raise the head of [e] just enough to respect it. *)
  Definition relax (e : arc) (h : Z -> Q) (v : Z) : Q :=
    if (v =? head e)%Z then Qmax (h v) (h (tail e) - cost e) else h v.

  Lemma relax_cases e h v :
    h v <= relax e h v /\
    (relax e h v == h v \/ v = head e /\ relax e h v == h (tail e) - cost e).
  Proof.
    unfold relax. destruct (Z.eqb_spec v (head e)); [|split; [|left]; lra].
    split; [apply Q.le_max_l|]. destruct (Q.max_dec (h v) (h (tail e) - cost e)); auto.
  Qed.

  Lemma raised_relax e E h : raised (e :: E) h (relax e h).
  Proof.
    intros v. destruct (relax_cases e h v) as (Hv & [Hsame|[-> Hnew]]); (split; [assumption|]).
    - exists [], v. repeat split; [easy|cbn [walk_cost]; lra].
    - exists [e], (tail e). repeat split; [auto with datatypes; now intros f [<-|[]]; left|].
      cbn [walk_cost]. lra.
  Qed.

  (** Add one arc at a time: solve without it, relax it, and solve again. The second pass cannot
      raise its tail, for that would take a negative closed walk. *)
  Theorem potential_exists E :
    (forall W, incl W E -> closed W -> 0 <= walk_cost W) ->
    forall floor, exists h, raised E floor h /\ forall e, In e E -> respects h e.
  Proof.
    induction E as [|e E IH]; intros Hclosed floor.
    { exists floor. split; [apply raised_refl|easy]. }
    specialize (IH (fun W HW => Hclosed W (incl_tl e HW))).
    destruct (IH floor) as (h1 & Hraised1 & H1), (IH (relax e h1)) as (h2 & Hraised2 & H2).
    exists h2. split; [eauto using raised_trans, raised_more, raised_relax|].
    intros f [<-|Hf]; [|auto].
    assert (Htail : h2 (tail e) <= h1 (tail e)).
    { destruct (Hraised2 (tail e)) as (_ & W & u & HE & HW & Hcost).
      destruct (relax_cases e h1 u) as (_ & [Hsame|[-> Hnew]]).
      - assert (h1 u - h1 (tail e) <= walk_cost W) by auto using walk_cost_bound. lra.
      - assert (Hround : 0 <= walk_cost (e :: W)).
        { apply Hclosed; [auto with datatypes|now exists (tail e)]. }
        cbn [walk_cost] in Hround. lra. }
    destruct (Hraised2 (head e)) as [Hhead _]. unfold relax in Hhead. rewrite Z.eqb_refl in Hhead.
    apply Q.max_lub_r in Hhead. unfold respects. lra.
  Qed.
End Potentials.
