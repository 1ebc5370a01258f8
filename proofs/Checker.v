(** The executable check: the kept cycles give the same rows as the search, each once. *)

From Schrijver Require Export System RowSets.

(** * Canonical orders and cycles *)

Definition canonicalb (P : order) : bool :=
  let is_start := member_of (map fst P) in
  let is_finish := member_of (map snd P) in
  let points := seq 0 (list_max (map S (map snd P))) in
  forallb (fun p => fst p <=? snd p)%nat P
  && forallb (fun i => is_start i && is_finish i) points.

Lemma below_list_max i l : (i < list_max l)%nat <-> exists k, In k l /\ (i < k)%nat.
Proof.
  induction l as [|k l IH]; [split; [easy|now intros (k & [] & _)]|].
  change (list_max (k :: l)) with (Nat.max k (list_max l)). rewrite Nat.max_lt_iff, IH.
  split; [intros [|(j & ? & ?)]|intros (j & [<-|] & ?)]; eauto with datatypes.
Qed.

Lemma canonicalb_iff P : canonicalb P = true <-> canonical P.
Proof.
  unfold canonicalb. rewrite andb_true_iff, !forallb_forall. setoid_rewrite andb_true_iff.
  setoid_rewrite member_of_iff. setoid_rewrite Nat.leb_le. split.
  - intros [Hforward Hpoints] x Hx%element_iff%(nth_In P (0, 0)%nat). split; [now apply Hforward|].
    intros i Hi. apply Hpoints, in_seq. split; [lia|]. apply below_list_max.
    exists (S (finish P x)). split; [now apply in_map, (in_map snd)|lia].
  - intros H. split.
    + intros p (x & Hx%element_iff & <-)%(In_nth _ _ (0, 0)%nat). now apply H.
    + intros i [_ (k & (j & <- & Hj)%in_map_iff & Hi)%below_list_max]%in_seq.
      apply in_order in Hj as (x & Hx & <-). apply (H x Hx). unfold finish. lia.
Qed.

Fixpoint distinctb (l : list nat) : bool :=
  match l with
  | [] => true
  | x :: rest => negb (existsb (Nat.eqb x) rest) && distinctb rest
  end.

Lemma distinctb_iff l : distinctb l = true <-> NoDup l.
Proof.
  induction l as [|x l IH]; [split; constructor|]. cbn [distinctb].
  now rewrite NoDup_cons_iff, andb_true_iff, negb_true_iff, <- not_true_iff_false, existsb_eqb, IH.
Qed.

Definition cycleb (P : order) (c : list nat) : bool :=
  let size := length P in
  negb (length c =? 0)%nat && distinctb c && forallb (fun x => x <? size)%nat c
  && forallb (fun e => blue P e || red P e) (arcs c).

Lemma cycleb_iff P c : cycleb P c = true <-> cycle P c.
Proof.
  unfold cycleb, cycle, incl.
  rewrite !andb_true_iff, negb_true_iff, Nat.eqb_neq, length_zero_iff_nil, distinctb_iff.
  rewrite (forallb_forall _ c). setoid_rewrite Nat.ltb_lt. setoid_rewrite <- (@element_iff P).
  unfold element. tauto.
Qed.

(** * Rows, without a pass over the whole cycle for each element *)

Fixpoint add_at (x : nat) (k : Z) (l : list Z) : list Z :=
  match l, x with
  | [], _ => []
  | z :: rest, O => k + z :: rest
  | z :: rest, S x => z :: add_at x k rest
  end.

Definition add_all {A} (place : A -> nat) (amount : A -> Z) items (l : list Z) : list Z :=
  fold_right (fun i => add_at (place i) (amount i)) l items.

Lemma add_at_spec k n : forall x f,
  add_at x k (map f (seq 0 n)) = map (fun y => k * unit_vector x y + f y) (seq 0 n).
Proof.
  induction n as [|n IH]; intros x f; [now destruct x|].
  cbn [seq map]. rewrite <- seq_shift, !map_map.
  destruct x; cbn [add_at]; f_equal; [|apply map_ext; intros y| |apply IH]; cbn; lia.
Qed.

Lemma add_all_spec {A} (place : A -> nat) amount items f P :
  add_all place amount items (map f (elements P))
  = map (fun x => total (fun i => amount i * unit_vector (place i) x) items + f x) (elements P).
Proof.
  induction items as [|i items IH]; [reflexivity|].
  unfold add_all, elements in *. cbn [fold_right]. rewrite IH, add_at_spec.
  apply map_ext. intros x. rewrite total_cons. lia.
Qed.

Definition zeros (P : order) : list Z := map (fun _ => 0) (elements P).

Definition quick_weight (P : order) (c : list nat) : row :=
  {| gamma := count (blue P) (arcs c);
     coefficients :=
       add_all snd (fun e => Z.b2z (red P e)) (arcs c)
         (add_all fst (fun e => - Z.b2z (blue P e)) (arcs c) (zeros P)) |}.

Lemma quick_weight_eq P c : quick_weight P c = weight P c.
Proof.
  unfold quick_weight, weight, zeros. f_equal. rewrite !add_all_spec. apply map_ext. intros x.
  rewrite !count_total, Z.add_0_r, <- total_add, <- total_sub. apply total_ext. intros e _.
  unfold unit_vector. destruct (red P e), (blue P e); cbn; split_ifs; lia.
Qed.

Definition quick_row (P : order) (C : list arc) : row :=
  {| gamma := total (fun e => sign e * apex (owner e)) C;
     coefficients := add_all owner sign C (zeros P) |}.

Lemma quick_rows_eq P : canonical P -> map (quick_row P) chordless_cycles = facet_rows.
Proof.
  intros HP. apply map_ext_in. intros C (_ & Harcs & _)%search_sound.
  unfold quick_row, row_of, zeros.
  rewrite dot_vector, add_all_spec by assumption. f_equal. apply map_ext. intros x. apply Z.add_0_r.
Qed.

(** * The check *)

Definition check (P : order) (kept : list (list nat)) : bool :=
  if canonicalb P && forallb (cycleb P) kept
  then lists_once (map (quick_weight P) kept) (map (quick_row P) chordless_cycles)
  else false.

Theorem check_iff P kept :
  check P kept = true <->
  canonical P /\ Forall (cycle P) kept /\ schrijver_system P (map (weight P) kept).
Proof.
  unfold check. rewrite <- andb_lazy_alt, !andb_true_iff, canonicalb_iff, lists_once_iff.
  rewrite forallb_forall, Forall_forall, (map_ext _ _ (quick_weight_eq P)).
  setoid_rewrite cycleb_iff. split.
  - intros [[HP Hcycles] [Hdistinct Hsame]]. do 2 (split; [assumption|]).
    apply facets_are_schrijver; [assumption|]. intros w.
    now rewrite Hsame, quick_rows_eq, in_facet_rows.
  - intros (HP & Hcycles & Hsystem). split; [now split|]. split; [apply Hsystem|].
    intros w. rewrite quick_rows_eq, in_facet_rows by assumption.
    apply schrijver_are_facets; [|assumption]. intros v (c & <- & Hc)%in_map_iff. exists c. auto.
Qed.
