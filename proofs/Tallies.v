(** Items with multiplicities. Merging equal items changes no weighted sum. *)

From Schrijver Require Export Sums.

Section Tallies.
  Context {A : Type} (eq_dec : forall x y : A, {x = y} + {x <> y}) (hash : A -> positive).

  Definition tally := list (A * Z).
  Definition weigh (f : A -> Z) (t : tally) : Z := total (fun item => snd item * f (fst item)) t.

  Fixpoint add (x : A) (times : Z) (t : tally) : tally :=
    match t with
    | [] => [(x, times)]
    | (y, n) :: rest => if eq_dec x y then (y, times + n) :: rest else (y, n) :: add x times rest
    end.

  (** A hash table. Any hash is correct, since items are compared in full. *)
  Inductive table := Empty | Node (zero : table) (here : tally) (one : table).

  Fixpoint store (key : positive) (x : A) (times : Z) (t : table) : table :=
    let '(zero, here, one) :=
      match t with Empty => (Empty, [], Empty) | Node zero here one => (zero, here, one) end in
    match key with
    | 1 => Node zero (add x times here) one
    | key~0 => Node (store key x times zero) here one
    | key~1 => Node zero here (store key x times one)
    end%positive.

  Fixpoint unload (t : table) (rest : tally) : tally :=
    match t with
    | Empty => rest
    | Node zero here one => unload zero (here ++ unload one rest)
    end.

  Definition merge (t : tally) : tally :=
    unload (fold_right (fun '(x, times) => store (hash x) x times) Empty t) [].

  Variable f : A -> Z.

  Lemma weigh_cons x times t : weigh f ((x, times) :: t) = times * f x + weigh f t.
  Proof. reflexivity. Qed.

  Lemma weigh_app t t' : weigh f (t ++ t') = weigh f t + weigh f t'.
  Proof. apply total_app. Qed.

  Lemma weigh_add x times t : weigh f (add x times t) = times * f x + weigh f t.
  Proof.
    induction t as [|[y n] t IH]; [reflexivity|]. cbn [add].
    destruct (eq_dec x y) as [->|]; rewrite !weigh_cons; lia.
  Qed.

  Fixpoint weigh_table (t : table) : Z :=
    match t with
    | Empty => 0
    | Node zero here one => weigh_table zero + weigh f here + weigh_table one
    end.

  Lemma weigh_store x times key : forall t,
    weigh_table (store key x times t) = times * f x + weigh_table t.
  Proof.
    assert (weigh f [] = 0) by reflexivity.
    induction key as [key IH|key IH|]; intros [|zero here one]; cbn [store weigh_table];
      rewrite ?IH, ?weigh_add; cbn [weigh_table]; lia.
  Qed.

  Lemma weigh_unload t : forall rest, weigh f (unload t rest) = weigh_table t + weigh f rest.
  Proof.
    induction t as [|zero IHzero here one IHone]; intros rest; [reflexivity|].
    cbn [unload weigh_table]. rewrite IHzero, weigh_app, IHone. lia.
  Qed.

  Theorem weigh_merge t : weigh f (merge t) = weigh f t.
  Proof.
    unfold merge. rewrite weigh_unload. change (weigh f []) with 0.
    induction t as [|[x times] t IH]; [reflexivity|].
    cbn [fold_right]. rewrite weigh_store, weigh_cons. lia.
  Qed.
End Tallies.
