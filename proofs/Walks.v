(** Arcs, walks and circulations, on vertices that are integers. *)

From Schrijver Require Export Sums.

(** An arc adds [sign] to the coefficient of the element [owner], and [claims] some elements.
    This file looks only at its [tail] and its [head]. *)
Record arc := { tail : Z; head : Z; sign : Z; owner : nat; claims : list nat }.

Definition arc_eq_dec (e f : arc) : {e = f} + {e <> f}.
Proof. decide equality; auto using Z.eq_dec, Nat.eq_dec, list_eq_dec. Defined.

Fixpoint walk (u : Z) (W : list arc) (v : Z) : Prop :=
  match W with
  | [] => u = v
  | e :: rest => tail e = u /\ walk (head e) rest v
  end.

Definition closed (W : list arc) : Prop := exists u, walk u W u.

Lemma walk_app u W W' v : walk u (W ++ W') v <-> exists t, walk u W t /\ walk t W' v.
Proof.
  revert u. induction W as [|e W IH]; intros u; cbn.
  - split; [eauto|now intros (t & -> & H)].
  - rewrite IH. firstorder.
Qed.

Lemma walk_telescopes (h : Z -> Z) u W v :
  walk u W v -> total (fun e => h (head e) - h (tail e)) W = h v - h u.
Proof.
  revert u. induction W as [|e W IH]; intros u.
  - intros ->. rewrite total_nil. lia.
  - intros [<- H]. rewrite total_cons, (IH _ H). lia.
Qed.

Lemma closed_telescopes (h : Z -> Z) W :
  closed W -> total (fun e => h (head e) - h (tail e)) W = 0.
Proof. intros [u H]. rewrite (walk_telescopes h _ _ _ H). lia. Qed.

(** A closed walk can start with any of its arcs. *)
Lemma closed_rotate W e :
  closed W -> In e W -> exists rest, Permutation W (e :: rest) /\ walk (head e) rest (tail e).
Proof.
  intros [u H] (W1 & W2 & ->)%in_split. apply walk_app in H as (t & H1 & <- & H2).
  exists (W2 ++ W1). split; [apply Permutation_app_comm|apply walk_app; eauto].
Qed.

Lemma closed_next W e : closed W -> In e W -> exists f, In f W /\ tail f = head e.
Proof.
  intros HW He. destruct (closed_rotate W e HW He) as ([|f rest] & Hperm & H); [now exists e|].
  exists f. rewrite Hperm. cbn in *. tauto.
Qed.

(** What each arc of a closed walk hands on from its tail to its head holds all round it. *)
Lemma closed_spreads (R : Z -> Prop) W e f :
  closed W -> (forall g, In g W -> R (tail g) -> R (head g)) ->
  In e W -> In f W -> R (tail e) -> R (tail f).
Proof.
  intros HW Hstep He Hf Hstart. destruct (closed_rotate W e HW He) as (rest & Hperm & H).
  assert (Hwalk : walk (tail e) (e :: rest) (tail e)) by now split.
  setoid_rewrite Hperm in Hstep. rewrite Hperm in Hf. clear - Hstep Hf Hstart Hwalk.
  revert Hstep Hf Hstart Hwalk. generalize (tail e) at 1 2 as u. generalize (e :: rest) as V.
  induction V as [|g V IH]; intros u Hstep Hf Hu Hwalk; [easy|].
  destruct Hwalk as [<- Hwalk], Hf as [<-|Hf]; [assumption|].
  apply (IH (head g)); auto with datatypes.
Qed.

(** * Circulations *)

(** +1 if the arc crosses the gap between j and j + 1 to the right, and -1 if to the left. *)
Definition crossing (j : Z) (e : arc) : Z := Z.b2z (j <? head e) - Z.b2z (j <? tail e).

(** A circulation, with one copy of an arc for each unit of flow. *)
Definition balanced (L : list arc) : Prop := forall j, total (crossing j) L = 0.

Lemma closed_balanced W : closed W -> balanced W.
Proof. intros H j. exact (closed_telescopes (fun v => Z.b2z (j <? v)) W H). Qed.

(** A unit of flow from u to v is a walk and a circulation. *)
Lemma unit_flow_walk L : forall u v,
  (forall j, total (crossing j) L = Z.b2z (j <? v) - Z.b2z (j <? u)) ->
  exists W rest, Permutation L (W ++ rest) /\ walk u W v /\ balanced rest.
Proof.
  induction L as [L IH] using shorter_ind. intros u v H.
  destruct (Z.eq_dec u v) as [->|Huv].
  { exists [], L. repeat split; [reflexivity|]. intros j. rewrite H. lia. }
  destruct (some_or_none (fun e => tail e =? u) L) as [(e & He & Hu)|Hnone].
  - apply Z.eqb_eq in Hu. apply in_split in He as (L1 & L2 & ->).
    destruct (IH (L1 ++ L2)) with (u := head e) (v := v) as (W & rest & Hperm & HW & Hrest).
    + rewrite !app_size. cbn. lia.
    + intros j. specialize (H j). rewrite total_app, ?total_cons in *.
      unfold crossing at 2 in H. rewrite Hu in H. lia.
    + exists (e :: W), rest. cbn. now rewrite <- Permutation_middle, Hperm.
  - (* Some arc must leave u, since more flow leaves it than enters. *)
    assert (Hin : 0 <= total (fun e => crossing (u - 1) e - crossing u e) L).
    { apply total_nonneg. intros e He%Hnone. unfold crossing. lia. }
    rewrite total_sub, !H in Hin. lia.
Qed.

(** Each arc of a circulation lies on a closed walk that can be taken off it. *)
Lemma balanced_peel L e :
  balanced L -> In e L ->
  exists W rest, Permutation L ((e :: W) ++ rest) /\ closed (e :: W) /\ balanced rest.
Proof.
  intros H (L1 & L2 & ->)%in_split.
  destruct (unit_flow_walk (L1 ++ L2) (head e) (tail e)) as (W & rest & Hperm & HW & Hrest).
  - intros j. specialize (H j). rewrite total_app, ?total_cons in *.
    unfold crossing at 2 in H. lia.
  - exists W, rest. cbn. rewrite <- Permutation_middle, Hperm.
    repeat split; [reflexivity|now exists (tail e)|assumption].
Qed.
