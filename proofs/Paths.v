(** Putting a cycle together from its arcs, in any order. Of a path, only the two ends matter. *)

From Schrijver Require Export Walks.

(** In some order, the arcs form one closed walk. *)
Definition circuit (L : list arc) : Prop := exists W, Permutation L W /\ closed W.
Definition simple (L : list arc) : Prop := NoDup (map tail L).

(** A path from t to h, as a single arc. *)
Definition path (t h : Z) : arc := {| tail := t; head := h; sign := 0; owner := 0; claims := [] |}.

(** No path begins where one ends. *)
Definition apart (paths : list arc) : Prop :=
  forall p q, In p paths -> In q paths -> head p <> tail q.

(** * Circuits *)

Lemma circuit_permutation L L' : Permutation L L' -> circuit L -> circuit L'.
Proof. intros H (W & HW & Hclosed). exists W. now rewrite <- H. Qed.

Lemma simple_permutation L L' : Permutation L L' -> simple L -> simple L'.
Proof. intros H. now apply Permutation_NoDup, Permutation_map. Qed.

Lemma circuit_cons e L :
  circuit (e :: L) <-> exists W, Permutation L W /\ walk (head e) W (tail e).
Proof.
  split.
  - intros (W & Hperm & HW). destruct (closed_rotate W e HW) as (rest & Hrest & Hwalk).
    + rewrite <- Hperm. now left.
    + exists rest. rewrite Hrest in Hperm. now apply Permutation_cons_inv in Hperm.
  - intros (W & Hperm & HW). exists (e :: W). split; [auto|now exists (tail e)].
Qed.

Lemma circuit_neighbours L e :
  circuit L -> In e L ->
  (exists f, In f L /\ tail f = head e) /\ (exists f, In f L /\ head f = tail e).
Proof.
  intros (W & Hperm & HW). setoid_rewrite Hperm. intros He. split; [now apply closed_next|].
  destruct (closed_rotate W e HW He) as (rest & Hrest & Hwalk). setoid_rewrite Hrest. clear - Hwalk.
  destruct rest as [|f rest _] using rev_ind; [exists e; auto with datatypes|].
  apply walk_app in Hwalk as (t & _ & _ & E). exists f. auto with datatypes.
Qed.

Lemma apart_no_circuit p paths : apart paths -> In p paths -> ~ circuit paths.
Proof.
  intros Hapart Hp H. destruct (circuit_neighbours _ p H Hp) as [(q & Hq & E) _].
  now apply (Hapart p q).
Qed.

Lemma circuit_loop e L : tail e = head e -> simple (e :: L) -> circuit (e :: L) <-> L = [].
Proof.
  intros Hloop [Hnew _]%NoDup_cons_iff. rewrite circuit_cons. split; [|intros ->; now exists []].
  intros ([|f W] & Hperm & HW); [now apply Permutation_nil|].
  destruct Hnew, HW as [E _]. rewrite Hloop, <- E, Hperm. now left.
Qed.

(** * Lists of arcs that the same further arcs complete *)

Definition shrinks_to (L L' : list arc) : Prop :=
  forall T, simple (L ++ T) -> simple (L' ++ T) /\ (circuit (L ++ T) <-> circuit (L' ++ T)).

Lemma shrinks_trans L1 L2 L3 : shrinks_to L1 L2 -> shrinks_to L2 L3 -> shrinks_to L1 L3.
Proof. intros H H' T [[Hsimple E']%H' E]%H. now rewrite E. Qed.

Lemma shrinks_permutation L L' : Permutation L L' -> shrinks_to L L'.
Proof.
  intros H T. apply (Permutation_app_tail T) in H. split; [now apply (simple_permutation _ _ H)|].
  split; now apply circuit_permutation.
Qed.

Lemma shrinks_arc e L : shrinks_to (e :: L) (path (tail e) (head e) :: L).
Proof. intros T H. split; [exact H|]. cbn [app]. now rewrite !circuit_cons. Qed.

Lemma shrinks_pair e f L :
  head e = tail f -> shrinks_to (e :: f :: L) (path (tail e) (head f) :: L).
Proof.
  intros E T [He [Hf Hrest]%NoDup_cons_iff]%NoDup_cons_iff.
  split; [constructor; auto with datatypes|]. cbn [app]. rewrite !circuit_cons. split.
  - intros ([|g W] & Hperm & HW); [now apply Permutation_length in Hperm|]. destruct HW as [Hg HW].
    assert (Hin : In g (f :: L ++ T)) by (rewrite Hperm; now left). destruct Hin as [<-|Hin].
    + exists W. now apply Permutation_cons_inv in Hperm.
    + destruct Hf. rewrite <- E, <- Hg. now apply in_map.
  - intros (W & Hperm & HW). exists (f :: W). cbn. auto.
Qed.

(** * Adding an arc *)

(** The path through e, and the paths that stay as they were. *)
Definition join (e : arc) (paths : list arc) : arc * list arc :=
  let (h, paths) := match extract (fun p => tail p =? head e) paths with
                    | Some (after, others) => (head after, others)
                    | None => (head e, paths)
                    end in
  match extract (fun p => head p =? tail e) paths with
  | Some (before, others) => (path (tail before) h, others)
  | None => (path (tail e) h, paths)
  end.

Lemma join_spec e paths p others :
  apart paths -> join e paths = (p, others) ->
  shrinks_to (e :: paths) (p :: others) /\ (tail p <> head p -> apart (p :: others)).
Proof.
  intros Hapart. unfold join. destruct (match extract _ paths with Some _ => _ | None => _ end)
    as [h rest] eqn:Hfirst.
  assert (H : shrinks_to (e :: paths) (path (tail e) h :: rest) /\ incl rest paths /\
              forall q, In q rest -> h <> tail q).
  { pose proof (extract_spec (fun p => tail p =? head e) paths) as H.
    destruct (extract _ paths) as [[after l]|]; injection Hfirst as <- <-.
    - destruct H as [E Hperm].
      assert (Hincl : incl (after :: l) paths) by (intros q; now rewrite Hperm).
      split; [|split; intros q Hq; [|apply Hapart]; auto with datatypes].
      apply shrinks_trans with (e :: after :: l); [apply shrinks_permutation; auto|].
      apply shrinks_pair. lia.
    - split; [apply shrinks_arc|]. split; [easy|]. intros q Hq%H. lia. }
  clear Hfirst. destruct H as (Hshrinks & Hincl & Hhead).
  pose proof (extract_spec (fun p => head p =? tail e) rest) as H.
  destruct (extract _ rest) as [[before l]|]; intros [= <- <-].
  - destruct H as [E Hperm].
    assert (Hin : forall q, In q (before :: l) -> In q rest) by (intros q; now rewrite Hperm).
    split.
    + apply (shrinks_trans _ _ _ Hshrinks), shrinks_trans with (before :: path (tail e) h :: l).
      * apply shrinks_permutation. rewrite Hperm. apply perm_swap.
      * apply (shrinks_pair before (path _ h)). cbn. lia.
    + intros Hopen p q [<-|Hp] [<-|Hq]; cbn [path tail head] in *;
        [auto|apply Hhead|apply Hapart..]; auto with datatypes.
  - split; [assumption|]. intros Hopen p q [<-|Hp] [<-|Hq]; cbn [path tail head] in *; auto.
    apply H in Hp. lia.
Qed.

(** Paths are kept in the order of their tails, so that equal sets are equal lists. *)
Fixpoint insert (p : arc) (paths : list arc) : list arc :=
  match paths with
  | [] => [p]
  | q :: rest => if tail p <? tail q then p :: paths else q :: insert p rest
  end.

Lemma insert_permutation p paths : Permutation (p :: paths) (insert p paths).
Proof.
  induction paths as [|q paths IH]; [reflexivity|]. cbn [insert]. split_ifs; [reflexivity|].
  rewrite <- IH. apply perm_swap.
Qed.
