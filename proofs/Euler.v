(** Euler's theorem: a connected circulation is one closed walk. *)

From Schrijver Require Export Walks.

(** However the vertices are put on two sides, if no arc changes sides then all are on one. *)
Definition connected (L : list arc) : Prop :=
  forall side : Z -> bool,
    (forall e, In e L -> side (tail e) = side (head e)) ->
    forall e f, In e L -> In f L -> side (tail e) = side (tail f).

Lemma closed_connected L W : Permutation W L -> closed W -> connected L.
Proof.
  intros Hperm HW side. setoid_rewrite <- Hperm. intros H e f He Hf.
  apply (closed_spreads (fun v => side (tail e) = side v) W e f); auto.
  intros g Hg. now rewrite <- (H g Hg).
Qed.

(** While arcs are left over, one of them starts on the walk so far. *)
Lemma leftover_touches L W rest :
  connected L -> Permutation L (W ++ rest) -> closed W -> balanced rest -> W <> [] -> rest <> [] ->
  exists e g, In e rest /\ In g W /\ tail g = tail e.
Proof.
  intros HL Hperm HW Hrest HsomeW Hsome. set (visited v := existsb (fun g => tail g =? v) W).
  destruct (some_or_none (fun e => visited (tail e)) rest) as [(e & He & H)|Hnone].
  { apply existsb_exists in H as (g & Hg & H%Z.eqb_eq). eauto. }
  assert (Hall : forall g, In g W -> visited (tail g) = true).
  { intros g Hg. apply existsb_exists. eauto using Z.eqb_refl. }
  destruct W as [|g W], rest as [|e rest]; try easy.
  enough (E : visited (tail g) = visited (tail e)) by (now rewrite Hall, Hnone in E by now left).
  apply HL; [|rewrite Hperm; auto with datatypes..].
  intros f. rewrite Hperm. intros [Hf|Hf]%in_app_iff.
  - destruct (closed_next _ f HW Hf) as (next & Hnext & <-). now rewrite !Hall.
  - destruct (balanced_peel _ f Hrest Hf) as (V & others & Hsplit & HV & _).
    destruct (closed_next _ f HV (in_eq _ _)) as (next & Hnext & <-).
    rewrite !Hnone; [easy|rewrite Hsplit; auto with datatypes|assumption].
Qed.

(** Splice a closed walk of the leftover arcs into the walk so far, until none are left. *)
Lemma euler_extends L rest : forall W,
  connected L -> Permutation L (W ++ rest) -> closed W -> balanced rest -> W <> [] ->
  exists whole, Permutation L whole /\ closed whole.
Proof.
  induction rest as [rest IH] using shorter_ind. intros W HL Hperm HW Hrest Hsome.
  destruct (list_eq_dec arc_eq_dec rest []) as [->|Hmore]; [rewrite app_nil_r in Hperm; eauto|].
  destruct (leftover_touches L W rest) as (e & g & He & Hg & Hmeet); try assumption.
  destruct (closed_rotate W g HW Hg) as (W' & HpermW & HW').
  destruct (balanced_peel rest e Hrest He) as (V & others & Hsplit & (u & <- & HV) & Hothers).
  apply (IH others) with (W := (g :: W') ++ e :: V); try easy.
  - rewrite Hsplit, app_size. cbn. lia.
  - now rewrite Hperm, HpermW, Hsplit, app_assoc.
  - exists (tail e). apply walk_app. exists (tail g). now cbn [walk].
Qed.

Theorem euler L : balanced L -> connected L -> exists W, Permutation L W /\ closed W.
Proof.
  intros Hbalanced HL. destruct L as [|e L]; [exists []; split; [easy|now exists 0]|].
  destruct (balanced_peel _ e Hbalanced (in_eq _ _)) as (W & rest & Hperm & HW & Hrest).
  now apply (euler_extends _ rest (e :: W)).
Qed.
