(** Comparing long lists of rows quickly. Each row is spelled in bits, and the bits go in a trie. *)

From Coq Require Import MSetPositive.
From Schrijver Require Export Sums.

(** A prefix code: each function writes its argument in front of the bits [rest]. *)
Fixpoint spell_positive (p rest : positive) : positive :=
  match p with
  | 1 => rest~0
  | p~0 => (spell_positive p rest)~0~1
  | p~1 => (spell_positive p rest)~1~1
  end%positive.

Definition spell_integer (z : Z) (rest : positive) : positive :=
  match z with
  | Z0 => rest~0
  | Zpos p => (spell_positive p rest)~0~1
  | Zneg p => (spell_positive p rest)~1~1
  end%positive.

Definition spell (w : row) : positive :=
  fold_right spell_integer 1%positive (gamma w :: coefficients w).

Lemma spell_positive_injective p : forall q r s,
  spell_positive p r = spell_positive q s -> p = q /\ r = s.
Proof.
  induction p as [p IH|p IH|]; intros [q|q|] r s [= H]; [apply IH in H as [-> ->]..|]; auto.
Qed.

Lemma spell_integer_injective y z r s : spell_integer y r = spell_integer z s -> y = z /\ r = s.
Proof. destruct y, z; intros [= H]; [|apply spell_positive_injective in H as [-> ->]..]; auto. Qed.

Lemma spell_injective v w : spell v = spell w -> v = w.
Proof.
  destruct v as [g l], w as [g' l']. unfold spell. cbn [gamma coefficients fold_right].
  intros [-> H]%spell_integer_injective. f_equal. revert l' H.
  induction l as [|y l IH]; intros [|z l']; cbn [fold_right]; [easy|now destruct z|now destruct y|].
  now intros [-> ->%IH]%spell_integer_injective.
Qed.

Definition set_of (keys : list positive) : PositiveSet.t :=
  fold_right PositiveSet.add PositiveSet.empty keys.

Lemma in_set_of key keys : PositiveSet.In key (set_of keys) <-> In key keys.
Proof.
  induction keys as [|k keys IH]; [split; [apply PositiveSet.empty_spec|easy]|].
  cbn [set_of fold_right In]. rewrite PositiveSet.add_spec, <- IH. intuition auto.
Qed.

(** This keeps apart all numbers from -1 up, and so all hubs and elements. *)
Definition key (k : Z) : positive := Z.to_pos (k + 2).

(** A test for membership that builds its trie once. *)
Definition member_of (l : list nat) : nat -> bool :=
  let members := set_of (map Pos.of_succ_nat l) in
  fun i => PositiveSet.mem (Pos.of_succ_nat i) members.

Lemma member_of_iff l i : member_of l i = true <-> In i l.
Proof.
  etransitivity; [apply in_set_of|]. split; [|apply in_map].
  now intros (j & ->%SuccNat2Pos.inj & H)%in_map_iff.
Qed.

(** The set of the keys, unless one is repeated. *)
Fixpoint distinct_set (keys : list positive) : option PositiveSet.t :=
  match keys with
  | [] => Some PositiveSet.empty
  | key :: rest =>
    match distinct_set rest with
    | Some seen => if PositiveSet.mem key seen then None else Some (PositiveSet.add key seen)
    | None => None
    end
  end.

Lemma distinct_set_spec keys :
  match distinct_set keys with
  | Some seen => NoDup keys /\ seen = set_of keys
  | None => ~ NoDup keys
  end.
Proof.
  induction keys as [|key keys IH]; [split; constructor|]. cbn [distinct_set].
  destruct (distinct_set keys); [destruct IH as [IH ->]|now rewrite NoDup_cons_iff].
  pose proof (in_set_of key keys) as H. unfold PositiveSet.In in H.
  destruct (PositiveSet.mem key (set_of keys)); rewrite NoDup_cons_iff, <- H;
    now intuition auto.
Qed.

Definition lists_once (rows wanted : list row) : bool :=
  match distinct_set (map spell rows) with
  | Some seen => PositiveSet.equal seen (set_of (map spell wanted))
  | None => false
  end.

Lemma in_spelled w rows : In (spell w) (map spell rows) <-> In w rows.
Proof. split; [now intros (v & ->%spell_injective & H)%in_map_iff|apply in_map]. Qed.

Theorem lists_once_iff rows wanted :
  lists_once rows wanted = true <-> NoDup rows /\ forall w, In w rows <-> In w wanted.
Proof.
  unfold lists_once. pose proof (distinct_set_spec (map spell rows)) as H.
  destruct (distinct_set _); [destruct H as [H%NoDup_map_inv ->]|].
  - rewrite PositiveSet.equal_spec. unfold PositiveSet.Equal. setoid_rewrite in_set_of. split.
    + intros Hsame. split; [assumption|]. intros w. now rewrite <- !(in_spelled w).
    + intros [_ Hsame] key. rewrite !in_map_iff. now setoid_rewrite Hsame.
  - split; [easy|]. intros [Hrows _]. destruct H.
    apply distinct_map; auto using spell_injective.
Qed.
