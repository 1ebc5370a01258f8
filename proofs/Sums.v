(** Finite sums of integers, and the libraries and settings that every proof uses. *)

From Coq Require Export Arith Bool List Permutation NArith QArith Lqa ZArith Lia ZifyBool.
From Schrijver Require Export Spec Lists.
Export ListNotations.
Close Scope Q_scope.
Open Scope Z_scope.

#[global] Arguments Z.add : simpl never.
#[global] Arguments Z.sub : simpl never.
#[global] Arguments Z.mul : simpl never.
#[global] Arguments total : simpl never.

Ltac split_ifs :=
  repeat match goal with |- context [if ?test then _ else _] => destruct test eqn:? end.

Section Sums.
  Context {A : Type}.
  Implicit Types (f g : A -> Z) (l : list A).

  Lemma total_nil f : total f [] = 0.
  Proof. reflexivity. Qed.

  Lemma total_cons f x l : total f (x :: l) = f x + total f l.
  Proof. reflexivity. Qed.

  Lemma total_app f l l' : total f (l ++ l') = total f l + total f l'.
  Proof. induction l; cbn; rewrite ?total_cons, ?total_nil; lia. Qed.

  Lemma total_add f g l : total (fun x => f x + g x) l = total f l + total g l.
  Proof. induction l; rewrite ?total_cons, ?total_nil; lia. Qed.

  Lemma total_sub f g l : total (fun x => f x - g x) l = total f l - total g l.
  Proof. induction l; rewrite ?total_cons, ?total_nil; lia. Qed.

  Lemma total_scale k f l : total (fun x => k * f x) l = k * total f l.
  Proof. induction l; rewrite ?total_cons, ?total_nil; lia. Qed.

  Lemma total_repeat f x n : total f (repeat x n) = Z.of_nat n * f x.
  Proof. induction n; cbn [repeat]; rewrite ?total_cons, ?total_nil; lia. Qed.

  Lemma total_permutation f l l' : Permutation l l' -> total f l = total f l'.
  Proof. induction 1; rewrite ?total_cons; lia. Qed.

  Lemma total_ext f g l : (forall x, In x l -> f x = g x) -> total f l = total g l.
  Proof. intros H. unfold total. f_equal. now apply map_ext_in. Qed.

  Lemma total_zero f l : (forall x, In x l -> f x = 0) -> total f l = 0.
  Proof.
    induction l as [|x l IH]; intros H; [reflexivity|].
    rewrite total_cons, H, IH; auto with datatypes.
  Qed.

  Lemma total_nonneg f l : (forall x, In x l -> 0 <= f x) -> 0 <= total f l.
  Proof.
    induction l as [|x l IH]; intros H; [reflexivity|].
    rewrite total_cons. apply Z.add_nonneg_nonneg; auto with datatypes.
  Qed.

  Lemma term_le_total f l x : (forall y, In y l -> 0 <= f y) -> In x l -> f x <= total f l.
  Proof.
    intros H (l1 & l2 & ->)%in_split. rewrite total_app, total_cons.
    enough (0 <= total f l1 /\ 0 <= total f l2) by lia.
    split; apply total_nonneg; auto with datatypes.
  Qed.

  Lemma total_single f l x :
    NoDup l -> In x l -> (forall y, In y l -> y <> x -> f y = 0) -> total f l = f x.
  Proof.
    intros Hl (l1 & l2 & ->)%in_split H. apply NoDup_remove_2 in Hl.
    rewrite total_app, total_cons, !total_zero; [lia|..];
      intros y Hy; apply H; auto with datatypes; intros ->; auto with datatypes.
  Qed.

  Lemma count_total test l : count test l = total (fun x => if test x then 1 else 0) l.
  Proof.
    unfold count. induction l as [|x l IH]; [reflexivity|].
    rewrite total_cons, <- IH. cbn [filter]. destruct (test x); cbn [length]; lia.
  Qed.

  (** Induction for proofs that take several items off a list at once. *)
  Lemma shorter_ind (R : list A -> Prop) :
    (forall l, (forall l', (length l' < length l)%nat -> R l') -> R l) -> forall l, R l.
  Proof. exact (induction_ltof1 _ (@length A) R). Qed.

  Lemma some_or_none (test : A -> bool) l :
    (exists x, In x l /\ test x = true) \/ (forall x, In x l -> test x = false).
  Proof.
    destruct (find test l) as [x|] eqn:E; [left; exists x; now apply find_some|].
    right. now apply find_none.
  Qed.
End Sums.

Lemma total_map {A B} (f : B -> Z) (g : A -> B) l : total f (map g l) = total (fun x => f (g x)) l.
Proof. unfold total. now rewrite map_map. Qed.

Lemma total_flat_map {A B} (f : B -> Z) (g : A -> list B) l :
  total f (flat_map g l) = total (fun x => total f (g x)) l.
Proof. induction l as [|x l IH]; [reflexivity|]. cbn. now rewrite total_app, total_cons, IH. Qed.

(** The integers 0, ..., n - 1. *)
Definition range (n : Z) : list Z := map Z.of_nat (seq 0 (Z.to_nat n)).

Lemma in_range n j : In j (range n) <-> 0 <= j < n.
Proof.
  unfold range. rewrite in_map_iff. split.
  - intros (i & <- & H%in_seq). lia.
  - intros H. exists (Z.to_nat j). rewrite in_seq. lia.
Qed.

Lemma range_distinct n : NoDup (range n).
Proof. apply distinct_map; [lia|apply seq_NoDup]. Qed.

Lemma total_range_succ f n : 0 <= n -> total f (range (n + 1)) = total f (range n) + f n.
Proof.
  intros H. unfold range. replace (Z.to_nat (n + 1)) with (S (Z.to_nat n)) by lia.
  rewrite seq_S, !total_map, total_app, total_cons, total_nil, Nat.add_0_l, Z2Nat.id; lia.
Qed.

Lemma total_range_telescopes (f F : Z -> Z) n :
  0 <= n -> (forall j, 0 <= j < n -> f j = F (j + 1) - F j) -> total f (range n) = F n - F 0.
Proof.
  intros Hn. pattern n. revert n Hn. apply natlike_ind; [intros _; now rewrite Z.sub_diag|].
  intros n Hn IH H. unfold Z.succ in *. rewrite total_range_succ, IH, H; intros; try apply H; lia.
Qed.

Lemma total_range_single f n j :
  (forall i, i <> j -> f i = 0) -> total f (range n) = if (0 <=? j) && (j <? n) then f j else 0.
Proof.
  intros H. split_ifs.
  - apply total_single; [apply range_distinct|apply in_range; lia|auto].
  - apply total_zero. intros i Hi%in_range. apply H. lia.
Qed.
