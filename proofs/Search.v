(** A search that lists the chordless cycles: all of them, and nothing else. *)

From Coq Require Import MSetPositive.
From Schrijver Require Export RowSets Hubs.

(** * Pruning *)

(** One pass over [free], which sets apart the arcs that arrive at a goal. The tail of each is a
    goal for the rest of the pass. *)
Fixpoint arriving (goals : PositiveSet.t) (free : list arc) : list arc * list arc :=
  match free with
  | [] => ([], [])
  | e :: rest =>
    if PositiveSet.mem (key (head e)) goals
    then let (near, far) := arriving (PositiveSet.add (key (tail e)) goals) rest in (e :: near, far)
    else let (near, far) := arriving goals rest in (near, e :: far)
  end.

(** The arcs of [free] from which [free] leads on to a hub in [goals]. The passes go to and fro.
    When the fuel runs out it keeps all that is left, so it never drops too much. *)
Fixpoint returning (fuel : nat) (goals : list Z) (free : list arc) : list arc :=
  match fuel with
  | O => free
  | S fuel =>
    let (near, far) := arriving (set_of (map key goals)) free in
    match near with [] => [] | _ => near ++ returning fuel (map tail near) (rev_append far []) end
  end.

Inductive leads_to (goals : list Z) (free : list arc) (e : arc) : Prop :=
| arrives_now : In e free -> In (head e) goals -> leads_to goals free e
| arrives_later f : In e free -> head e = tail f -> leads_to goals free f -> leads_to goals free e.

Lemma arriving_spec free : forall goals,
  let (near, far) := arriving goals free in
  Permutation free (near ++ rev_append far []) /\
  forall e, In e free -> PositiveSet.In (key (head e)) goals -> In e near.
Proof.
  induction free as [|e rest IH]; intros goals; [easy|]. cbn [arriving].
  destruct (PositiveSet.mem _ goals) eqn:E;
    [specialize (IH (PositiveSet.add (key (tail e)) goals))|specialize (IH goals)];
    destruct (arriving _ rest) as [near far], IH as [Hperm Hnear]; split.
  - now constructor.
  - intros f [->|Hf] H; [now left|right]. apply Hnear, PositiveSet.add_spec; auto.
  - rewrite <- rev_alt, <- Permutation_rev in *. now apply Permutation_cons_app.
  - intros f [->|Hf] H; [unfold PositiveSet.In in H; congruence|auto].
Qed.

Lemma returning_part fuel : forall goals free,
  exists others, Permutation free (returning fuel goals free ++ others).
Proof.
  induction fuel as [|fuel IH]; intros goals free; cbn [returning].
  { exists []. now rewrite app_nil_r. }
  pose proof (arriving_spec free (set_of (map key goals))) as H.
  destruct (arriving _ free) as [[|e near] far]; [now exists free|].
  destruct (IH (map tail (e :: near)) (rev_append far [])) as [others Hperm].
  exists others. rewrite <- app_assoc, <- Hperm. apply H.
Qed.

Lemma returning_incl fuel goals free : incl (returning fuel goals free) free.
Proof.
  intros e He. destruct (returning_part fuel goals free) as [others ->]. auto with datatypes.
Qed.

Lemma returning_keeps fuel : forall goals free e,
  leads_to goals free e -> In e (returning fuel goals free).
Proof.
  induction fuel as [|fuel IH]; intros goals free e H; [now destruct H|]. cbn [returning].
  pose proof (arriving_spec free (set_of (map key goals))) as Hpass.
  destruct (arriving _ free) as [near far], Hpass as [Hperm Harrives].
  assert (Hcases : near <> [] /\ (In e near \/ leads_to (map tail near) (rev_append far []) e)).
  { induction H as [e He Hgoal|e f He Hnext _ [Hsome Hf]].
    - assert (Hnear : In e near) by now apply Harrives, in_set_of, in_map.
      split; [now intros ->|now left].
    - split; [assumption|]. rewrite Hperm in He. apply in_app_iff in He as [|He]; [now left|right].
      destruct Hf; [|now apply arrives_later with f].
      apply arrives_now; [assumption|]. rewrite Hnext. now apply in_map. }
  destruct Hcases as [Hsome Hcases], near; [easy|]. apply in_app_iff. intuition auto.
Qed.

Definition live (goal : Z) (free : list arc) : list arc := returning (length free) [goal] free.

Lemma live_keeps free u W goal : walk u W goal -> incl W free -> incl W (live goal free).
Proof.
  intros HW Hfree e He. apply returning_keeps. revert u HW Hfree e He.
  induction W as [|f W IH]; [easy|]. intros u [_ HW] [Hf Hfree]%incl_cons_inv e [<-|He]; [|eauto].
  destruct W as [|g W]; [apply arrives_now; [assumption|now left]|].
  apply arrives_later with g; [assumption|now destruct HW|eauto with datatypes].
Qed.

(** Pruning pays only where the walk has a choice. *)
Definition pruned (hub goal : Z) (free : list arc) : list arc :=
  if (1 <? length (filter (fun e => (tail e =? hub)%Z) free))%nat then live goal free else free.

Lemma pruned_incl hub goal free : incl (pruned hub goal free) free.
Proof. unfold pruned. split_ifs; [apply returning_incl|easy]. Qed.

Lemma pruned_keeps free u W goal : walk u W goal -> incl W free -> incl W (pruned u goal free).
Proof. unfold pruned. split_ifs; [apply live_keeps|easy]. Qed.

(** * The search *)

Definition without (e : arc) (free : list arc) : list arc :=
  filter (fun f => negb (clashb e f)) free.

Lemma in_without e free f : In f (without e free) <-> In f free /\ clashb e f = false.
Proof. unfold without. now rewrite filter_In, negb_true_iff. Qed.

(** The clash-free walks in [free] from [hub] to [goal], with at most [fuel] arcs. *)
Fixpoint paths (fuel : nat) (hub goal : Z) (free : list arc) : list (list arc) :=
  if hub =? goal then [[]] else
  match fuel with
  | O => []
  | S fuel =>
    let free := pruned hub goal free in
    flat_map (fun e => map (cons e) (paths fuel (head e) goal (without e free)))
      (filter (fun e => tail e =? hub) free)
  end.

(** The cycles through the first arc, and then those without it. *)
Fixpoint cycles_among (free : list arc) : list (list arc) :=
  match free with
  | [] => []
  | e :: rest =>
    map (cons e) (paths (length rest) (head e) (tail e) (without e (live (tail e) rest)))
    ++ cycles_among rest
  end.

Lemma extend_clash_free e W part free :
  incl W (without e part) -> clash_free W -> incl part free -> incl W free /\ clash_free (e :: W).
Proof.
  intros H HW Hpart. split; [now intros f [Hf%Hpart _]%H%in_without|].
  apply clash_free_cons. split; [now intros f Hf%H%in_without|assumption].
Qed.

Lemma paths_sound fuel : forall hub goal free W,
  In W (paths fuel hub goal free) -> walk hub W goal /\ incl W free /\ clash_free W.
Proof.
  induction fuel as [|fuel IH]; intros hub goal free W; cbn [paths];
    (destruct (Z.eqb_spec hub goal); [intros [<-|[]]; auto using incl_nil_l, clash_free_nil|]);
      [easy|].
  intros (e & [He%pruned_incl Htail%Z.eqb_eq]%filter_In & H)%in_flat_map.
  apply in_map_iff in H as (rest & <- & (Hwalk & Hincl & Hfree)%IH).
  destruct (extend_clash_free _ _ _ _ Hincl Hfree (pruned_incl _ _ _)).
  cbn [walk]. auto with datatypes.
Qed.

Lemma paths_complete goal W : forall fuel hub free,
  walk hub W goal -> incl W free -> clash_free W -> (forall e, In e W -> tail e <> goal) ->
  (length W <= fuel)%nat -> In W (paths fuel hub goal free).
Proof.
  induction W as [|e W IH]; intros fuel hub free Hwalk Hincl Hfree Hgoal Hfuel.
  { cbn in Hwalk. destruct fuel; cbn [paths]; rewrite Hwalk, Z.eqb_refl; now left. }
  destruct fuel as [|fuel]; [easy|]. apply (pruned_keeps _ _ _ _ Hwalk), incl_cons_inv in Hincl.
  apply clash_free_cons in Hfree. destruct Hwalk as [<- Hwalk], Hincl as [He Hincl], Hfree.
  cbn [paths]. destruct (Z.eqb_spec (tail e) goal) as [E|_]; [now apply Hgoal in E; [|left]|].
  apply in_flat_map. exists e. split; [apply filter_In; auto using Z.eqb_refl|].
  apply in_map, IH; auto with datatypes arith. intros f Hf. apply in_without. auto.
Qed.

Lemma cycles_among_sound free C :
  In C (cycles_among free) -> C <> [] /\ incl C free /\ closed C /\ clash_free C.
Proof.
  induction free as [|e rest IH]; [easy|].
  intros [H|H%IH]%in_app_iff; [|intuition auto with datatypes].
  apply in_map_iff in H as (W & <- & (Hwalk & Hincl & Hfree)%paths_sound).
  destruct (extend_clash_free _ _ _ _ Hincl Hfree (returning_incl _ _ _)).
  split; [easy|]. split; [auto with datatypes|]. split; [now exists (tail e)|assumption].
Qed.

Lemma cycles_among_complete free C :
  C <> [] -> incl C free -> closed C -> clash_free C ->
  exists C', In C' (cycles_among free) /\ Permutation C C'.
Proof.
  intros Hsome Hincl Hclosed Hfree.
  induction free as [|e rest IH]; [now apply incl_l_nil in Hincl|].
  cbn [cycles_among]. setoid_rewrite in_app_iff. destruct (in_dec arc_eq_dec e C) as [He|He].
  - destruct (closed_rotate C e Hclosed He) as (W & Hperm & Hwalk).
    exists (e :: W). split; [left|assumption].
    apply (clash_free_permutation _ _ Hperm), clash_free_cons in Hfree as [Hclash Hfree].
    assert (Htails : forall f, In f W -> tail f <> tail e).
    { intros f Hf%Hclash E. apply not_true_iff_false in Hf. apply Hf, clashb_iff. now left. }
    assert (Hrest : incl W rest).
    { intros f Hf.
      destruct (Hincl f) as [->|]; [rewrite Hperm; now right|now destruct (Htails f)|easy]. }
    assert (length W <= length rest)%nat by now apply NoDup_incl_length; [apply Hfree|].
    apply in_map, paths_complete; try assumption.
    intros f Hf. apply in_without. split; [now apply (live_keeps _ _ _ _ Hwalk)|auto].
  - destruct IH as (C' & HC' & Hperm); [|eauto].
    intros f Hf. now destruct (Hincl f Hf) as [->|].
Qed.

Section Chordless.
  Context {P : order} {HP : canonical P}.

  Definition chordless_cycles : list (list arc) := cycles_among all_arcs.

  Theorem search_sound C : In C chordless_cycles -> chordless C.
  Proof.
    intros (Hsome & Hincl & H)%cycles_among_sound. split; [assumption|split; [|assumption]].
    now intros e He%Hincl%in_all_arcs.
  Qed.

  Theorem search_complete C : chordless C -> exists C', In C' chordless_cycles /\ Permutation C C'.
  Proof.
    intros (Hsome & Harcs & Hclosed & Hfree). apply cycles_among_complete; try assumption.
    now intros e He%Harcs%in_all_arcs.
  Qed.
End Chordless.
