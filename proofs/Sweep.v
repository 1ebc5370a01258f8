(** Counting the chordless cycles from left to right. Each arc in turn is skipped or taken. A state
    remembers only what the arcs to come need to know, so many choices share one. *)

From Schrijver Require Export Tallies Search Paths.

(** [open_paths] are the arcs taken so far, joined. Bit i of [barred] says that the arc i places
    ahead clashes with one of them. *)
Record state := { open_paths : list arc; barred : N }.

Definition initial : state := {| open_paths := []; barred := 0 |}.

Definition state_eq_dec (s t : state) : {s = t} + {s <> t}.
Proof. decide equality; auto using N.eq_dec, arc_eq_dec, list_eq_dec. Defined.

Fixpoint low_bits (n : nat) (z : Z) (rest : positive) : positive :=
  match n with
  | O => rest
  | S n => (if Z.odd z then xI else xO) (low_bits n (Z.div2 z) rest)
  end.

Definition hash (s : state) : positive :=
  fold_right (fun p rest => low_bits 4 (Z.div2 (tail p)) (low_bits 4 (Z.div2 (head p)) rest))
    (N.succ_pos (barred s)) (open_paths s).

(** * Moves *)

Fixpoint mask (test : arc -> bool) (ahead : list arc) : N :=
  match ahead with
  | [] => 0
  | f :: rest => if test f then N.succ_double (mask test rest) else N.double (mask test rest)
  end.

Fixpoint unbarred (bits : N) (ahead : list arc) : list arc :=
  match ahead with
  | [] => []
  | f :: rest =>
    if N.odd bits then unbarred (N.div2 bits) rest else f :: unbarred (N.div2 bits) rest
  end.

Definition skip (s : state) : state :=
  {| open_paths := open_paths s; barred := N.div2 (barred s) |}.

Inductive outcome := Refused | Closed | Open (s : state).

(** [clashes] marks the arcs after e that clash with it. *)
Definition take (e : arc) (clashes : N) (s : state) : outcome :=
  if N.odd (barred s) then Refused else
  let (p, others) := join e (open_paths s) in
  if tail p =? head p then match others with [] => Closed | _ => Refused end
  else Open {| open_paths := insert p others; barred := N.lor (N.div2 (barred s)) clashes |}.

(** A path is stranded if one of its ends lies to the left of all the arcs to come. *)
Definition low_end (e : arc) : Z := Z.min (tail e) (head e).
Definition cut (e : arc) (rest : list arc) : Z :=
  fold_left (fun hub f => Z.min hub (low_end f)) rest (low_end e).
Definition viable (hub : Z) (s : state) : bool :=
  forallb (fun p => hub <=? low_end p) (open_paths s).

Lemma unbarred_incl ahead : forall bits, incl (unbarred bits ahead) ahead.
Proof. induction ahead; intros bits; cbn [unbarred]; split_ifs; auto with datatypes. Qed.

Lemma unbarred_none ahead : unbarred 0 ahead = ahead.
Proof. induction ahead; cbn; congruence. Qed.

Lemma unbarred_mask test ahead : forall bits,
  unbarred (N.lor bits (mask test ahead)) ahead
  = filter (fun f => negb (test f)) (unbarred bits ahead).
Proof.
  induction ahead as [|f ahead IH]; intros bits; [reflexivity|]. cbn [unbarred].
  assert (H : N.odd (mask test (f :: ahead)) = test f /\
              N.div2 (mask test (f :: ahead)) = mask test ahead)
    by (cbn [mask]; now destruct (test f), (mask test ahead)).
  rewrite <- N.bit0_odd, N.lor_spec, !N.bit0_odd, N.div2_spec, N.shiftr_lor, <- !N.div2_spec.
  destruct H as [-> ->]. rewrite IH. destruct (N.odd bits); cbn; now destruct (test f).
Qed.

Lemma cut_le e rest f : In f (e :: rest) -> cut e rest <= low_end f.
Proof.
  unfold cut. induction rest as [|g rest IH] using rev_ind; [intros [->|[]]; cbn; lia|].
  rewrite fold_left_app, app_comm_cons. cbn [fold_left]. intros [H%IH|[->|[]]]%in_app_iff; lia.
Qed.

(** * What a state stands for *)

Definition choice (free T : list arc) : Prop := sublist T free /\ clash_free T.

Definition completes (paths free T : list arc) : Prop :=
  T <> [] /\ choice free T /\ circuit (paths ++ T).

(** The paths are joined as far as they go, and no free arc shares a tail with one. *)
Definition invariant (paths free : list arc) : Prop :=
  apart paths /\ forall T, choice free T -> simple (paths ++ T).

Lemma choice_nil free : choice free [].
Proof. split; [apply sublist_nil|apply clash_free_nil]. Qed.

Lemma choice_cons e free T :
  choice (e :: free) T <->
  choice free T \/ exists more, T = e :: more /\ choice (without e free) more.
Proof.
  unfold choice, without. setoid_rewrite sublist_filter. setoid_rewrite negb_true_iff. split.
  - intros [[H|(more & -> & H)] Hfree]; [auto|right]. apply clash_free_cons in Hfree.
    exists more. tauto.
  - intros [[H Hfree]|(more & -> & [H Hclash] & Hfree)]; (split; [cbn; eauto|]); [assumption|].
    now apply clash_free_cons.
Qed.

Lemma invariant_initial free : invariant [] free.
Proof.
  split; [easy|]. intros T (_ & Hdistinct & Hfree). apply distinct_map; [|assumption].
  intros e f He Hf E. apply Hfree; [assumption..|now left].
Qed.

Lemma invariant_skip paths e free : invariant paths (e :: free) -> invariant paths free.
Proof. intros [Hapart H]. split; [assumption|]. intros T HT. apply H, choice_cons. now left. Qed.

Lemma completes_viable e rest s T :
  apart (open_paths s) -> incl T (e :: rest) -> circuit (open_paths s ++ T) ->
  viable (cut e rest) s = true.
Proof.
  intros Hapart Hincl Hcircuit. apply forallb_forall. intros p Hp.
  destruct (circuit_neighbours _ p Hcircuit) as [(f & Hf & Ef) (g & Hg & Eg)];
    [auto with datatypes|].
  apply in_app_iff in Hf as [Hf|Hf%Hincl%cut_le]; [now destruct (Hapart p f)|].
  apply in_app_iff in Hg as [Hg|Hg%Hincl%cut_le]; [now destruct (Hapart g p)|].
  unfold low_end in *. lia.
Qed.

Lemma take_spec e clashes s free :
  N.odd (barred s) = false -> invariant (open_paths s) (e :: free) ->
  let finishes T := choice (without e free) T /\ circuit (open_paths s ++ e :: T) in
  match take e clashes s with
  | Refused => forall T, ~ finishes T
  | Closed => forall T, finishes T <-> T = []
  | Open t =>
    barred t = N.lor (N.div2 (barred s)) clashes /\ invariant (open_paths t) (without e free) /\
    forall T, finishes T <-> completes (open_paths t) (without e free) T
  end.
Proof.
  intros Hfree [Hapart Hsimple] finishes. unfold take, finishes. rewrite Hfree. clear finishes.
  destruct (join e (open_paths s)) as [p others] eqn:E.
  apply join_spec in E as [Hshrinks Hopen]; [|assumption].
  assert (Hsame : forall L, Permutation (p :: others) L -> forall T, choice (without e free) T ->
            simple (L ++ T) /\ (circuit (open_paths s ++ e :: T) <-> circuit (L ++ T))).
  { intros L HL%shrinks_permutation T HT.
    assert (Hmove : shrinks_to (open_paths s ++ [e]) (e :: open_paths s))
      by apply shrinks_permutation, Permutation_app_comm.
    specialize (shrinks_trans _ _ _ Hmove (shrinks_trans _ _ _ Hshrinks HL) T).
    rewrite <- app_assoc. intros H. apply H. cbn [app]. apply Hsimple, choice_cons. eauto. }
  destruct (Z.eqb_spec (tail p) (head p)) as [Hloop|Hpath%Hopen].
  - assert (H : forall T, choice (without e free) T ->
              circuit (open_paths s ++ e :: T) <-> others ++ T = []).
    { intros T [HT ->]%(Hsame _ (Permutation_refl _)). now apply circuit_loop. }
    destruct others; intros T; [split|].
    + intros [HT Hc]. now apply H.
    + intros ->. split; [|apply H]; auto using choice_nil.
    + intros [HT Hc]. now apply H in Hc.
  - cbn [open_paths barred]. pose proof (insert_permutation p others) as Hperm.
    specialize (Hsame _ Hperm).
    assert (Hapart' : apart (insert p others)) by (intros f g; rewrite <- Hperm; apply Hpath).
    split; [reflexivity|]. split; [split; [assumption|apply Hsame]|]. intros T. split.
    + intros [HT Hc]. apply Hsame in Hc; [|assumption]. split; [intros ->|now split].
      rewrite app_nil_r in Hc. apply (apart_no_circuit p _ Hapart'); [|assumption].
      rewrite <- Hperm. now left.
    + intros (_ & HT & Hc). split; [assumption|now apply Hsame].
Qed.

Section Sweep.
  (** A quicker way to compute [clashb]. *)
  Variable clash_test : arc -> arc -> bool.

  (** * The choices one by one. This is only for the proof, and is never run. *)

  Definition after (go_on : state -> list (list arc)) (result : outcome) : list (list arc) :=
    match result with Refused => [] | Closed => [[]] | Open s => go_on s end.

  Fixpoint completions (ahead : list arc) (s : state) : list (list arc) :=
    match ahead with
    | [] => []
    | e :: rest =>
      if viable (cut e rest) s
      then completions rest (skip s)
           ++ map (cons e) (after (completions rest) (take e (mask (clash_test e) rest) s))
      else []
    end.

  Theorem completions_spec ahead :
    (forall e f, In e ahead -> In f ahead -> clash_test e f = clashb e f) -> NoDup ahead ->
    forall s, let free := unbarred (barred s) ahead in
      invariant (open_paths s) free ->
      NoDup (completions ahead s) /\
      forall T, In T (completions ahead s) <-> completes (open_paths s) free T.
  Proof.
    intros Htest Hdistinct. induction Hdistinct as [|e rest He _ IH]; intros s free Hinvariant.
    { split; [constructor|]. intros T. split; [easy|]. now intros (Hsome & [H _] & _). }
    specialize (IH ltac:(auto with datatypes)). cbv zeta in IH. cbn [completions].
    destruct (viable (cut e rest) s) eqn:Hviable.
    2: { split; [constructor|]. intros T. split; [easy|].
         intros (_ & [H%sublist_incl _] & Hcircuit).
         rewrite (completes_viable e rest s T) in Hviable; [easy|apply Hinvariant| |assumption].
         now intros f Hf%H%unbarred_incl. }
    subst free. cbn [unbarred] in *. destruct (N.odd (barred s)) eqn:Hbarred.
    { unfold take. rewrite Hbarred. cbn [after map]. rewrite app_nil_r. now apply (IH (skip s)). }
    set (free := unbarred (N.div2 (barred s)) rest) in *.
    destruct (IH (skip s) (invariant_skip _ _ _ Hinvariant)) as [Hskip_distinct Hskip].
    change (forall T, In T (completions rest (skip s)) <-> completes (open_paths s) free T)
      in Hskip.
    set (taken := after _ _).
    assert (Htaken : NoDup taken /\ forall T,
              In T taken <-> choice (without e free) T /\ circuit (open_paths s ++ e :: T)).
    { pose proof (take_spec e (mask (clash_test e) rest) s free Hbarred Hinvariant) as H.
      cbv zeta in H. unfold taken. destruct (take _ _ s) as [| |t]; cbn [after].
      - split; [constructor|]. intros T. split; [easy|apply H].
      - split; [now repeat constructor|]. intros T. rewrite H. cbn. intuition congruence.
      - destruct H as (Hbits & Hnext & H). setoid_rewrite H. specialize (IH t).
        replace (unbarred (barred t) rest) with (without e free) in IH; [now apply IH|].
        rewrite Hbits, unbarred_mask. apply filter_ext_in. intros f Hf%unbarred_incl.
        rewrite Htest; auto with datatypes. }
    destruct Htaken as [Htaken_distinct Htaken]. split.
    - apply distinct_app; [assumption|apply distinct_map; [congruence|assumption]|].
      intros T (_ & [H%sublist_incl _] & _)%Hskip (more & <- & _)%in_map_iff.
      now apply He, (unbarred_incl _ (N.div2 (barred s))), H, in_eq.
    - intros T. rewrite in_app_iff, in_map_iff, Hskip. setoid_rewrite Htaken.
      unfold completes. rewrite choice_cons. split.
      + intros [H|(more & <- & H & Hcircuit)]; [tauto|]. split; [easy|eauto].
      + intros (Hsome & [H|(more & -> & H)] & Hcircuit); eauto.
  Qed.

  (** * The sweep: the same choices, with equal states merged *)

  (** The next layer, and [found] plus the number of cycles that e closes. *)
  Fixpoint advance (e : arc) (clashes : N) (layer next : @tally state) (found : Z) : tally * Z :=
    match layer with
    | [] => (next, found)
    | (s, ways) :: rest =>
      let next := (skip s, ways) :: next in
      match take e clashes s with
      | Refused => advance e clashes rest next found
      | Closed => advance e clashes rest next (found + ways)
      | Open t => advance e clashes rest ((t, ways) :: next) found
      end
    end.

  Fixpoint sweep (ahead : list arc) (layer : tally) (found : Z) : Z :=
    match ahead with
    | [] => found
    | e :: rest =>
      let hub := cut e rest in
      let layer := merge state_eq_dec hash (filter (fun item => viable hub (fst item)) layer) in
      let (next, found) := advance e (mask (clash_test e) rest) layer [] found in
      sweep rest next found
    end.

  Lemma advance_spec e clashes go_on layer : forall next found,
    let number s := Z.of_nat (length (go_on s)) in
    let result := advance e clashes layer next found in
    snd result + weigh number (fst result)
    = found + weigh number next
      + weigh (fun s => number (skip s) + Z.of_nat (length (after go_on (take e clashes s)))) layer.
  Proof.
    cbv zeta. induction layer as [|[s ways] layer IH]; intros next found;
      [symmetry; apply Z.add_0_r|].
    cbn [advance]. rewrite weigh_cons.
    destruct (take e clashes s); rewrite IH, !weigh_cons; cbn [after length]; lia.
  Qed.

  Theorem sweep_spec ahead : forall layer found,
    sweep ahead layer found
    = found + weigh (fun s => Z.of_nat (length (completions ahead s))) layer.
  Proof.
    induction ahead as [|e rest IH]; intros layer found; cbn [sweep completions].
    { unfold weigh. rewrite total_zero; cbn [length]; lia. }
    rewrite (surjective_pairing (advance _ _ _ _ _)), IH, advance_spec, weigh_merge.
    change (weigh _ []) with 0. rewrite Z.add_0_r. f_equal.
    induction layer as [|[s ways] layer IHlayer]; [reflexivity|]. cbn [filter fst].
    rewrite weigh_cons, <- IHlayer.
    destruct (viable (cut e rest) s); [rewrite weigh_cons, app_size, map_size|cbn [length]]; lia.
  Qed.
End Sweep.
