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

  (** Each choice carries a mark along. [follow e] gives the next mark if e is skipped, and if it
      is taken. Diagrams.v uses the nodes of a diagram as marks. *)
  Variable follow : arc -> N -> N * N.

  Definition marked : Type := state * N.

  Definition marked_eq_dec (s t : marked) : {s = t} + {s <> t}.
  Proof. decide equality; auto using N.eq_dec, state_eq_dec. Defined.

  Definition ending (go_on : state -> N -> list N) (result : outcome) (mark : N) : list N :=
    match result with Refused => [] | Closed => [mark] | Open s => go_on s mark end.

  (** The last mark of each completion. This too is never run. *)
  Fixpoint endings (ahead : list arc) (s : state) (mark : N) : list N :=
    match ahead with
    | [] => []
    | e :: rest =>
      if viable (cut e rest) s
      then endings rest (skip s) (fst (follow e mark))
           ++ ending (endings rest) (take e (mask (clash_test e) rest) s) (snd (follow e mark))
      else []
    end.

  Lemma endings_size ahead : forall s mark,
    length (endings ahead s mark) = length (completions ahead s).
  Proof.
    induction ahead as [|e rest IH]; intros s mark; [reflexivity|]. cbn [endings completions].
    destruct (viable _ s); [|reflexivity]. rewrite !app_size, map_size, IH.
    destruct (take _ _ s); cbn [ending after]; auto.
  Qed.

  (** The next layer, and [found] with the marks of the cycles that e closes. *)
  Fixpoint advance (e : arc) (clashes : N) (moves : N -> N * N) (layer next : @tally marked)
      (found : @tally N) : tally * tally :=
    match layer with
    | [] => (next, found)
    | (s, mark, ways) :: rest =>
      let (skipped, taken) := moves mark in
      let next := (skip s, skipped, ways) :: next in
      match take e clashes s with
      | Refused => advance e clashes moves rest next found
      | Closed => advance e clashes moves rest next (add N.eq_dec taken ways found)
      | Open t => advance e clashes moves rest ((t, taken, ways) :: next) found
      end
    end.

  Fixpoint sweep_on (ahead : list arc) (layer : @tally marked) (found : @tally N) : tally :=
    match ahead with
    | [] => found
    | e :: rest =>
      let hub := cut e rest in
      let layer := filter (fun item => viable hub (fst (fst item))) layer in
      let layer := merge marked_eq_dec (fun s => hash (fst s)) layer in
      let (next, found) := advance e (mask (clash_test e) rest) (follow e) layer [] found in
      sweep_on rest next found
    end.

  (** How many chordless cycles end with each mark. *)
  Definition sweep (ahead : list arc) (mark : N) : @tally N :=
    sweep_on ahead [(initial, mark, 1)] [].

  Lemma advance_spec f e clashes moves go_on layer : forall next found,
    let worth (s : marked) := total f (go_on (fst s) (snd s)) in
    let result := advance e clashes moves layer next found in
    weigh f (snd result) + weigh worth (fst result)
    = weigh f found + weigh worth next
      + weigh (fun s => worth (skip (fst s), fst (moves (snd s)))
                        + total f (ending go_on (take e clashes (fst s)) (snd (moves (snd s)))))
          layer.
  Proof.
    cbv zeta. induction layer as [|[[s mark] ways] layer IH]; intros next found;
      [symmetry; apply Z.add_0_r|].
    cbn [advance]. rewrite weigh_cons. cbn [fst snd] in *. destruct (moves mark) as [skipped taken].
    destruct (take e clashes s); rewrite IH, ?weigh_add, !weigh_cons; cbn [ending fst snd];
      rewrite ?total_cons, ?total_nil; unfold marked; lia.
  Qed.

  Lemma sweep_on_spec f ahead : forall layer found,
    weigh f (sweep_on ahead layer found)
    = weigh f found + weigh (fun s : marked => total f (endings ahead (fst s) (snd s))) layer.
  Proof.
    induction ahead as [|e rest IH]; intros layer found; cbn [sweep_on endings].
    { unfold weigh at 3. rewrite (total_zero _ layer); [lia|]. intros. rewrite total_nil. lia. }
    rewrite (surjective_pairing (advance _ _ _ _ _ _)), IH, advance_spec, weigh_merge.
    change (weigh _ []) with 0. rewrite Z.add_0_r. f_equal.
    induction layer as [|[[s mark] ways] layer IHlayer]; [reflexivity|]. cbn [filter fst].
    rewrite weigh_cons, <- IHlayer. cbn [fst snd].
    destruct (viable (cut e rest) s); [rewrite weigh_cons, total_app|rewrite total_nil];
      cbn [fst snd]; unfold marked; lia.
  Qed.

  Theorem sweep_spec f ahead mark :
    weigh f (sweep ahead mark) = total f (endings ahead initial mark).
  Proof.
    unfold sweep. rewrite sweep_on_spec, weigh_cons. change (weigh _ []) with 0. cbn [fst snd]. lia.
  Qed.

  Corollary sweep_size ahead mark :
    weigh (fun _ => 1) (sweep ahead mark) = Z.of_nat (length (completions ahead initial)).
  Proof.
    rewrite sweep_spec, <- (endings_size _ _ mark).
    induction (endings _ _ _); rewrite ?total_cons, ?total_nil; cbn [length]; lia.
  Qed.
End Sweep.
