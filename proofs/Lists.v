(** Facts about lists that Coq's library lacks, or names differently in different versions. *)

From Coq Require Import List Permutation.
Import ListNotations.

Lemma app_size {A} (l l' : list A) : length (l ++ l') = length l + length l'.
Proof. induction l; cbn; congruence. Qed.

Lemma map_size {A B} (f : A -> B) l : length (map f l) = length l.
Proof. induction l; cbn; congruence. Qed.

Lemma seq_size first n : length (seq first n) = n.
Proof. revert first. induction n; intros first; cbn; congruence. Qed.

Lemma distinct_map {A B} (f : A -> B) l :
  (forall x y, In x l -> In y l -> f x = f y -> x = y) -> NoDup l -> NoDup (map f l).
Proof.
  intros Hf H. induction H as [|x l Hx _ IH]; constructor; [|auto with datatypes].
  intros (y & E & Hy)%in_map_iff. rewrite (Hf x y) in Hx; auto with datatypes.
Qed.

Lemma distinct_app {A} (l l' : list A) :
  NoDup l -> NoDup l' -> (forall x, In x l -> ~ In x l') -> NoDup (l ++ l').
Proof.
  intros Hl Hl' H. induction Hl as [|x l Hx _ IH]; [assumption|].
  constructor; [|auto with datatypes]. intros [|Hin]%in_app_iff; [easy|]. now apply (H x); [left|].
Qed.

Lemma distinct_flat_map {A B} (f : A -> list B) l :
  NoDup l -> (forall x, NoDup (f x)) -> (forall x y z, In z (f x) -> In z (f y) -> x = y) ->
  NoDup (flat_map f l).
Proof.
  intros Hl Hf H. induction Hl as [|x l Hx _ IH]; [constructor|]. apply distinct_app; auto.
  intros z Hz (y & Hy & Hz')%in_flat_map. now rewrite (H x y z) in Hx.
Qed.

(** The first item that passes a test, and the others. *)
Fixpoint extract {A} (test : A -> bool) (l : list A) : option (A * list A) :=
  match l with
  | [] => None
  | x :: rest =>
    if test x then Some (x, rest)
    else match extract test rest with
         | Some (y, others) => Some (y, x :: others)
         | None => None
         end
  end.

Lemma extract_spec {A} (test : A -> bool) l :
  match extract test l with
  | Some (x, others) => test x = true /\ Permutation l (x :: others)
  | None => forall x, In x l -> test x = false
  end.
Proof.
  induction l as [|x l IH]; [easy|]. cbn [extract]. destruct (test x) eqn:E; [easy|].
  destruct (extract test l) as [[y others]|]; [|intros y [<-|]; auto].
  destruct IH as [Hy ->]. split; [assumption|apply perm_swap].
Qed.

(** [part] is [l] with some items left out. *)
Fixpoint sublist {A} (part l : list A) : Prop :=
  match l with
  | [] => part = []
  | x :: rest => sublist part rest \/ exists more, part = x :: more /\ sublist more rest
  end.

Lemma sublist_nil {A} (l : list A) : sublist [] l.
Proof. induction l; cbn; auto. Qed.

Lemma sublist_refl {A} (l : list A) : sublist l l.
Proof. induction l; cbn; eauto. Qed.

Lemma sublist_incl {A} (l : list A) : forall part, sublist part l -> incl part l.
Proof.
  induction l as [|x l IH]; [now intros part ->|].
  intros part [H%IH|(more & -> & H%IH)]; auto with datatypes.
Qed.

Lemma sublist_filter {A} (test : A -> bool) l : forall part,
  sublist part (filter test l) <-> sublist part l /\ forall x, In x part -> test x = true.
Proof.
  induction l as [|x l IH]; intros part; cbn [filter sublist]; [split; [now intros ->|easy]|].
  destruct (test x) eqn:E; cbn [sublist]; split.
  - intros [[H Hall]%IH|(more & -> & [H Hall]%IH)]; [auto|].
    split; [eauto|intros y [<-|]; auto].
  - intros [[H|(more & -> & H)] Hall]; [left; now apply IH|right].
    exists more. split; [reflexivity|]. apply IH. auto with datatypes.
  - intros [H Hall]%IH. auto.
  - intros [[H|(more & -> & H)] Hall]; [now apply IH|]. now rewrite Hall in E by now left.
Qed.

Lemma sublist_permutation {A} (l : list A) :
  NoDup l -> forall p q, sublist p l -> sublist q l -> Permutation p q -> p = q.
Proof.
  induction 1 as [|x l Hx _ IH]; [now intros p q -> ->|].
  intros p q [Hp|(p' & -> & Hp)] [Hq|(q' & -> & Hq)] H; [auto|..].
  - destruct Hx. apply (sublist_incl _ _ Hp). rewrite H. now left.
  - destruct Hx. apply (sublist_incl _ _ Hq). rewrite <- H. now left.
  - f_equal. eauto using Permutation_cons_inv.
Qed.
