(** A search that lists the chordless cycles: all of them, and nothing else. *)

From Schrijver Require Export Hubs.

(** * Pruning *)

(** The arcs of [free] from which [free] leads on to a hub in [goals], by breadth-first search.
    When the fuel runs out it keeps all that is left, so it never drops too much. *)
Fixpoint returning (fuel : nat) (goals : list Z) (free : list arc) : list arc :=
  match fuel with
  | O => free
  | S fuel =>
    let arrives e := existsb (Z.eqb (head e)) goals in
    match filter arrives free with
    | [] => []
    | near => near ++ returning fuel (map tail near) (filter (fun e => negb (arrives e)) free)
    end
  end.

Inductive leads_to (goals : list Z) (free : list arc) (e : arc) : Prop :=
| arrives_now : In e free -> In (head e) goals -> leads_to goals free e
| arrives_later f : In e free -> head e = tail f -> leads_to goals free f -> leads_to goals free e.

Lemma returning_incl fuel : forall goals free, incl (returning fuel goals free) free.
Proof.
  induction fuel as [|fuel IH]; intros goals free e; cbn [returning]; [easy|].
  destruct (filter _ free) eqn:E; [easy|]. rewrite <- E.
  now intros [H%filter_In|H%IH%filter_In]%in_app_iff.
Qed.

Lemma returning_keeps fuel : forall goals free e,
  leads_to goals free e -> In e (returning fuel goals free).
Proof.
  induction fuel as [|fuel IH]; intros goals free e H; [now destruct H|]. cbn [returning].
  set (arrives e := existsb (Z.eqb (head e)) goals).
  set (near := filter arrives free). set (far := filter _ free).
  assert (Hcases : near <> [] /\ (In e near \/ leads_to (map tail near) far e)).
  { induction H as [e He Hgoal|e f He Hnext _ [Hsome Hf]].
    - assert (Hnear : In e near).
      { apply filter_In. split; [assumption|]. apply existsb_exists. eauto using Z.eqb_refl. }
      split; [now intros E; rewrite E in Hnear|now left].
    - split; [assumption|]. destruct (arrives e) eqn:E; [left; now apply filter_In|right].
      assert (In e far) by (apply filter_In; now fold (arrives e); rewrite E).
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
    let free := live goal free in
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

Lemma extend_clash_free e W goal free :
  incl W (without e (live goal free)) -> clash_free W -> incl W free /\ clash_free (e :: W).
Proof.
  intros H HW. split; [now intros f [Hf%returning_incl _]%H%in_without|].
  apply clash_free_cons. split; [now intros f Hf%H%in_without|assumption].
Qed.

Lemma paths_sound fuel : forall hub goal free W,
  In W (paths fuel hub goal free) -> walk hub W goal /\ incl W free /\ clash_free W.
Proof.
  induction fuel as [|fuel IH]; intros hub goal free W; cbn [paths];
    (destruct (Z.eqb_spec hub goal); [intros [<-|[]]; auto using incl_nil_l, clash_free_nil|]);
      [easy|].
  intros (e & [He%returning_incl Htail%Z.eqb_eq]%filter_In & H)%in_flat_map.
  apply in_map_iff in H as (rest & <- & (Hwalk & Hincl & Hfree)%IH).
  destruct (extend_clash_free _ _ _ _ Hincl Hfree). cbn [walk]. auto with datatypes.
Qed.

Lemma paths_complete goal W : forall fuel hub free,
  walk hub W goal -> incl W free -> clash_free W -> (forall e, In e W -> tail e <> goal) ->
  (length W <= fuel)%nat -> In W (paths fuel hub goal free).
Proof.
  induction W as [|e W IH]; intros fuel hub free Hwalk Hincl Hfree Hgoal Hfuel.
  { cbn in Hwalk. destruct fuel; cbn [paths]; rewrite Hwalk, Z.eqb_refl; now left. }
  destruct fuel as [|fuel]; [easy|]. apply (live_keeps _ _ _ _ Hwalk), incl_cons_inv in Hincl.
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
  destruct (extend_clash_free _ _ _ _ Hincl Hfree).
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
