(** Cycles and rows in binary numbers, at a cost that grows with their terms and not with the
    order. Elements count from 1 here, as in a certificate. *)

From Coq Require Import FMapPositive MSetPositive.
From Schrijver Require Export Tallies Certificate Checker Tours.

Definition number (x : nat) : Z := Z.of_nat x + 1.

Lemma position_number x : position (number x) = x.
Proof. unfold position, number. lia. Qed.

(** * Looking up *)

Fixpoint indexed {A} (first : positive) (l : list A) : PositiveMap.t A :=
  match l with
  | [] => PositiveMap.empty A
  | x :: rest => PositiveMap.add first x (indexed (Pos.succ first) rest)
  end.

(** Given a list, it builds its trie once. *)
Definition lookup {A} (l : list A) (default : A) : Z -> A :=
  let items := indexed 1 l in
  fun k => match PositiveMap.find (Z.to_pos k) items with Some x => x | None => default end.

Lemma lookup_eq {A} (l : list A) default k : lookup l default k = nth (position k) l default.
Proof.
  unfold lookup. replace (position k) with (Pos.to_nat (Z.to_pos k) - Pos.to_nat 1)%nat
    by (unfold position; lia).
  pose proof (Pos.le_1_l (Z.to_pos k)) as H. revert H. generalize 1%positive, (Z.to_pos k).
  induction l as [|x l IH]; intros first i H; cbn [indexed].
  - rewrite PositiveMap.gempty. now destruct (_ - _)%nat.
  - destruct (Pos.eq_dec i first) as [->|]; [now rewrite PositiveMap.gss, Nat.sub_diag|].
    rewrite PositiveMap.gso, IH by lia.
    now replace (Pos.to_nat i - Pos.to_nat first)%nat
      with (S (Pos.to_nat i - Pos.to_nat (Pos.succ first))) by lia.
Qed.

Definition within (size k : Z) : bool := (0 <? k) && (k <=? size).

Definition all_differ (l : list Z) : bool := if distinct_set (map key l) then true else false.

Lemma all_differ_sound l : all_differ l = true -> NoDup l.
Proof.
  unfold all_differ. pose proof (distinct_set_spec (map key l)) as H.
  destruct (distinct_set _); [intros _|easy]. now apply (NoDup_map_inv key).
Qed.

(** * Rows *)

(** [lengths] pairs elements with their coefficients. Those of one element add up. *)
Record sparse := { constant : Z; lengths : @tally Z }.

Definition share (x : nat) (t : @tally Z) : Z := weigh (fun k => Z.b2z (number x =? k)) t.
Definition dense (P : order) (w : sparse) : row :=
  {| gamma := constant w; coefficients := map (fun x => share x (lengths w)) (elements P) |}.

Definition scaled (k : Z) (t : @tally Z) : tally := map (fun item => (fst item, k * snd item)) t.

Lemma share_scaled x k t : share x (scaled k t) = k * share x t.
Proof.
  unfold share, weigh, scaled. rewrite total_map, <- total_scale. apply total_ext.
  intros item _. cbn [fst snd]. lia.
Qed.

Definition sum_of_rows (terms : list (Z * sparse)) : sparse :=
  {| constant := total (fun t => fst t * constant (snd t)) terms;
     lengths := flat_map (fun t => scaled (fst t) (lengths (snd t))) terms |}.

Definition same_row (v w : sparse) : bool :=
  let difference := merge Z.eq_dec key (lengths v ++ scaled (-1) (lengths w)) in
  (constant v =? constant w) && forallb (fun item => snd item =? 0) difference.

Lemma same_row_sound P v w : same_row v w = true -> dense P v = dense P w.
Proof.
  intros [Hconstant Hzero]%andb_true_iff. rewrite forallb_forall in Hzero.
  unfold dense. f_equal; [lia|]. apply map_ext. intros x.
  enough (share x (lengths v) + share x (scaled (-1) (lengths w)) = 0)
    by (rewrite share_scaled in *; lia).
  unfold share. rewrite <- weigh_app, <- (weigh_merge Z.eq_dec key).
  apply total_zero. intros item ->%Hzero%Z.eqb_eq. reflexivity.
Qed.

Definition stated '((g, lefts, rights, _) : written) : sparse :=
  {| constant := g; lengths := map (fun k => (k, 1)) rights ++ map (fun k => (k, -1)) lefts |}.

Lemma dense_stated P w : dense P (stated w) = inequality P w.
Proof.
  destruct w as [[[g lefts] rights] c]. unfold dense, inequality. f_equal. apply map_ext. intros x.
  unfold share, number. cbn [stated lengths]. rewrite weigh_app. unfold weigh.
  rewrite !total_map, !count_total. cbn [fst snd]. rewrite !total_scale. unfold Z.b2z. lia.
Qed.

(** * Cycles *)

(** An element with its interval. *)
Record placed := { name : Z; lower : Z; upper : Z }.

Definition is_blue (e : placed * placed) : bool := upper (fst e) + 1 =? lower (snd e).
Definition is_red (e : placed * placed) : bool := lower (fst e) =? upper (snd e).

Definition is_cycle (c : list placed) : bool :=
  negb (length c =? 0)%nat && all_differ (map name c)
  && forallb (fun e => is_blue e || is_red e) (pairs c).

Definition sparse_weight (c : list placed) : sparse :=
  {| constant := count is_blue (pairs c);
     lengths := map (fun e => (name (snd e), 1)) (filter is_red (pairs c))
                ++ map (fun e => (name (fst e), -1)) (filter is_blue (pairs c)) |}.

(** The hub at which an arc of the key graph passes from one element to the next. *)
Definition meeting (e : placed * placed) : Z :=
  if is_blue e then 2 * upper (fst e) + 1 else 2 * lower (fst e).

(** The cycle meets no hub twice, and no element of the order has both of its ends at its steps. *)
Definition is_chordless (order : list placed) (c : list placed) : bool :=
  let hubs := map meeting (pairs c) in
  let steps := map fst (filter (fun e => snd e =? fst e + 1) (pairs hubs)) in
  let steps := set_of (map key steps) in
  let has_step j := PositiveSet.mem (key j) steps in
  all_differ hubs
  && forallb (fun x => if has_step (2 * upper x) then negb (has_step (2 * lower x - 1)) else true)
       order.

Lemma total_filter {A} (f : A -> Z) test l :
  total f (filter test l) = total (fun x => if test x then f x else 0) l.
Proof.
  induction l as [|x l IH]; [reflexivity|]. cbn [filter]. rewrite total_cons, <- IH.
  now destruct (test x).
Qed.

Section Cycles.
  Context {P : order}.

  Definition place (x : nat) : placed := {| name := number x; lower := a x; upper := b x |}.

  Lemma is_blue_eq e : is_blue (place (fst e), place (snd e)) = blue P e.
  Proof. unfold is_blue, blue, place, a, b. cbn [fst snd lower upper]. lia. Qed.

  Lemma is_red_eq e : is_red (place (fst e), place (snd e)) = red P e.
  Proof. unfold is_red, red, place, a, b. cbn [fst snd lower upper]. lia. Qed.

  Lemma is_cycle_sound c : incl c (elements P) -> is_cycle (map place c) = true -> cycle P c.
  Proof.
    intros Hincl [[Hsome Hdistinct]%andb_true_iff Hcolours]%andb_true_iff.
    apply all_differ_sound, NoDup_map_inv, NoDup_map_inv in Hdistinct.
    split; [now intros ->|]. do 2 (split; [assumption|]).
    rewrite pairs_map, forallb_forall in *. intros e He. rewrite <- is_blue_eq, <- is_red_eq.
    apply Hcolours, in_map_iff. now exists e.
  Qed.

  Lemma dense_weight c : dense P (sparse_weight (map place c)) = weight P c.
  Proof.
    unfold dense, weight, sparse_weight. cbn [constant lengths]. rewrite pairs_map. f_equal.
    - rewrite !count_total, total_map. apply total_ext. intros e _. now rewrite is_blue_eq.
    - apply map_ext. intros x. unfold share. rewrite weigh_app. unfold weigh.
      rewrite !total_map, !total_filter, !total_map, !count_total, <- total_add, <- total_sub.
      apply total_ext. intros e _. rewrite is_blue_eq, is_red_eq. cbn [fst snd place name].
      unfold number, Z.b2z. split_ifs; lia.
  Qed.

  Context {HP : canonical P}.

  Lemma tour_meetings T :
    tour T -> map meeting (pairs (map place (map fst T))) = map head (map snd T).
  Proof.
    intros HT. rewrite <- (pairs_fst T) at 2. rewrite !pairs_map, !map_map. apply map_ext_in.
    intros [s t] Hp. unfold meeting. rewrite is_blue_eq. cbn [fst snd place lower upper].
    destruct (tour_colours T HT s t Hp) as (_ & -> & _).
    apply in_pairs in Hp as [[He Hx]%(tour_shape T HT) _]. cbn [fst] in *.
    destruct (claim_shape _ _ He Hx) as (_ & _ & [_ Hout] & _). split_ifs; lia.
  Qed.

  (** Each arc of a closed walk leads from the head before it to its own. *)
  Lemma closed_heads W :
    closed W -> Permutation (pairs (map head W)) (map (fun e => (tail e, head e)) W).
  Proof.
    intros HW. rewrite <- (map_id W), closed_pairs in HW. rewrite <- (pairs_snd W) at 2.
    rewrite pairs_map, map_map. erewrite map_ext_in; [reflexivity|].
    intros p Hp%HW. cbv beta. now rewrite Hp.
  Qed.

  Lemma tour_clash_free T :
    tour T -> NoDup (map head (map snd T)) ->
    (forall x, element x ->
       In (step (2 * b x)) (map snd T) -> ~ In (step (2 * a x - 1)) (map snd T)) ->
    clash_free (map snd T).
  Proof.
    intros (_ & [Hnames Hclaims] & Hhubs & Hclosed) Hheads Hchords.
    assert (Htails : NoDup (map tail (map snd T))).
    { pose proof (Permutation_map fst (closed_heads _ Hclosed)) as Hfst.
      rewrite pairs_fst, (map_map _ fst) in Hfst. now rewrite Hfst in Hheads. }
    split; [now apply (NoDup_map_inv head)|]. intros e f He Hf Hclash.
    destruct (Z.eq_dec (tail e) (tail f)); [now apply (NoDup_map_injective tail _ _ _ Htails)|].
    destruct (Z.eq_dec (head e) (head f)); [now apply (NoDup_map_injective head _ _ _ Hheads)|].
    destruct Hclash as [|[|(x & Hxe & Hxf)]]; [easy..|].
    (* What is left is two steps, or the two arcs of x, which would both be named x. *)
    assert (Hown : forall g, In g (map snd T) -> claims g = [x] -> In (x, g) T).
    { intros g ([y g'] & <- & Hy)%in_map_iff E. pose proof (Hclaims _ _ Hy) as H.
      cbn [snd] in *. rewrite E in H. now destruct H as [->|[]]. }
    assert (Hboth : claims e = [x] -> claims f = [x] -> e = f).
    { intros Ee Ef. enough (E : (x, e) = (x, f)) by congruence.
      apply (NoDup_map_injective fst T); auto. }
    destruct (Hhubs e He) as [i _|y _|y _ _]; [apply step_claims in Hxe|destruct Hxe as [->|[]]..];
      (destruct (Hhubs f Hf) as [j _|z _|z _ _];
         [apply step_claims in Hxf|destruct Hxf as [->|[]]..]);
      try (now apply Hboth); fields; try lia.
    destruct Hxe as [Hx [-> | ->]], Hxf as [_ [-> | ->]]; try easy; now destruct (Hchords x Hx).
  Qed.

  Theorem is_chordless_sound c :
    cycle P c -> is_chordless (map place (elements P)) (map place c) = true ->
    facet_row (weight P c).
  Proof.
    intros (T & HT & <-)%cycle_tour. unfold is_chordless. rewrite tour_meetings by assumption.
    intros [Hheads%all_differ_sound Hchords]%andb_true_iff. rewrite forallb_forall in Hchords.
    exists (map snd T). split; [|now apply tour_weight].
    split; [intros H%map_eq_nil; now apply HT|]. do 2 (split; [apply HT|]).
    apply tour_clash_free; [assumption..|]. intros x Hx%(in_map place)%Hchords Hright Hleft.
    set (steps := set_of _) in Hx.
    assert (H : forall j, In (step j) (map snd T) -> PositiveSet.mem (key j) steps = true).
    { intros j Hj. apply in_set_of, in_map, (in_map fst _ (j, j + 1)), filter_In.
      split; [|apply Z.eqb_refl]. rewrite closed_heads by apply HT.
      exact (in_map (fun e => (tail e, head e)) _ _ Hj). }
    cbn [place lower upper] in Hx. now rewrite !H in Hx.
  Qed.
End Cycles.
