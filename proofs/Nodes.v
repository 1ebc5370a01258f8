(** A diagram's nodes in a table, from which its paths can be counted and followed unlisted. *)

From Coq Require Import FMapPositive.
From Schrijver Require Export Sums.
From Schrijver Require SpecRows.
Import SpecRows (node, term, with_it, without_it).

Inductive question := NoRow | End | Ask (t : Z) (yes no : N).
Record meaning := { asks : question; path_count : Z }.
Definition node_table := PositiveMap.t meaning.

Definition node_at (table : node_table) (i : N) : meaning :=
  match PositiveMap.find (N.succ_pos i) table with
  | Some m => m
  | None => {| asks := NoRow; path_count := 0 |}
  end.

(** As in SpecRows.v, a later node counts as node 0. A term that no row has is not asked about. *)
Definition meaning_of (table : node_table) (next : N) (n : node) : meaning :=
  let earlier i := if (i <? next)%N then i else 0%N in
  let (yes, no) := (earlier (with_it n), earlier (without_it n)) in
  if path_count (node_at table yes) =? 0 then node_at table no
  else {| asks := Ask (term n) yes no;
          path_count := path_count (node_at table yes) + path_count (node_at table no) |}.

Fixpoint enter (nodes : list node) (table : node_table) (last : N) : node_table * N :=
  match nodes with
  | [] => (table, last)
  | n :: rest =>
    let next := N.succ last in
    enter rest (PositiveMap.add (N.succ_pos next) (meaning_of table next n) table) next
  end.

(** The table, and its root. *)
Definition table_of (nodes : list node) : node_table * N :=
  let finished := {| asks := End; path_count := 1 |} in
  enter nodes (PositiveMap.add (N.succ_pos 1) finished (PositiveMap.empty _)) 1.

(** * What the table says *)

Definition listing := list (list (list Z)).
Definition from (listed : listing) (i : N) : list (list Z) := nth (N.to_nat i) listed [].

Definition means (listed : listing) (m : meaning) (ps : list (list Z)) : Prop :=
  path_count m = Z.of_nat (length ps) /\
  match asks m with
  | NoRow => True
  | End => In [] ps
  | Ask t yes no =>
    (N.to_nat yes < length listed /\ N.to_nat no < length listed)%nat /\
    ps = map (cons t) (from listed yes) ++ from listed no
  end.

Definition describes (table : node_table) (listed : listing) : Prop :=
  forall i, means listed (node_at table i) (from listed i).

Lemma means_later listed more m ps : means listed m ps -> means (listed ++ more) m ps.
Proof.
  intros [Hcount H]. split; [assumption|]. destruct (asks m); [assumption..|].
  destruct H as [[Hyes Hno] ->]. unfold from. rewrite app_size, !app_nth1 by assumption.
  split; [lia|reflexivity].
Qed.

Lemma meaning_of_spec table listed next n :
  describes table listed -> length listed = N.to_nat next -> (0 < next)%N -> from listed 0 = [] ->
  means listed (meaning_of table next n)
    (map (cons (term n)) (from listed (with_it n)) ++ from listed (without_it n)).
Proof.
  intros H Hsize Hnext Hzero.
  assert (Hearlier : forall i, from listed i = from listed (if (i <? next)%N then i else 0%N)).
  { intros i. split_ifs; [reflexivity|]. rewrite Hzero. apply nth_overflow. lia. }
  unfold meaning_of. rewrite (Hearlier (with_it n)), (Hearlier (without_it n)).
  set (yes := if (with_it n <? next)%N then _ else _).
  set (no := if (without_it n <? next)%N then _ else _).
  rewrite (proj1 (H yes)), (proj1 (H no)).
  destruct (Z.eqb_spec (Z.of_nat (length (from listed yes))) 0).
  - destruct (from listed yes); [apply H|easy].
  - split; cbn [asks path_count]; [rewrite app_size, map_size; lia|].
    split; [unfold yes, no; split_ifs; lia|reflexivity].
Qed.

Lemma describes_add table listed next m ps :
  describes table listed -> length listed = N.to_nat next -> means listed m ps ->
  describes (PositiveMap.add (N.succ_pos next) m table) (listed ++ [ps]).
Proof.
  intros H Hsize Hm i. apply means_later. unfold node_at, from. destruct (N.eq_dec i next) as [->|].
  - now rewrite PositiveMap.gss, <- Hsize, nth_middle.
  - rewrite PositiveMap.gso by (intros E%(f_equal N.pos); rewrite !N.succ_pos_spec in E; lia).
    replace (nth _ (_ ++ _) _) with (from listed i); [apply H|]. unfold from.
    destruct (N.lt_ge_cases i next); [now rewrite app_nth1 by lia|].
    rewrite !nth_overflow; rewrite ?app_size; cbn [length]; (reflexivity || lia).
Qed.

Theorem table_of_spec nodes :
  exists listed, describes (fst (table_of nodes)) listed /\ from listed 0 = [] /\
    SpecRows.paths nodes = from listed (snd (table_of nodes)).
Proof.
  unfold table_of, SpecRows.paths. set (table := PositiveMap.add _ _ _).
  set (listed := [[]; [[]]] : listing). change [[]; [[]]] with listed.
  assert (H : describes table listed).
  { apply (describes_add (PositiveMap.empty _) [[]] 1); [|reflexivity|split; [|left]; reflexivity].
    intros i. unfold node_at, from. rewrite PositiveMap.gempty.
    now destruct (N.to_nat i) as [|[|]]. }
  assert (Hsize : length listed = N.to_nat (N.succ 1)) by reflexivity.
  assert (Hzero : from listed 0 = []) by reflexivity.
  assert (Hlast : last listed [] = from listed 1) by reflexivity.
  clearbody table listed. revert table listed H Hsize Hzero Hlast. generalize 1%N as root.
  induction nodes as [|n nodes IH]; intros root table listed H Hsize Hzero Hlast;
    [now exists listed|].
  cbn [enter fold_left]. apply IH.
  - apply describes_add, meaning_of_spec; (assumption || lia).
  - rewrite app_size. cbn [length]. lia.
  - unfold from. now rewrite app_nth1 by lia.
  - unfold from. now rewrite last_last, <- Hsize, nth_middle.
Qed.

(** * Following paths *)

Section Following.
  Variable table : node_table.

  Definition is_end (i : N) : bool :=
    match asks (node_at table i) with End => true | _ => false end.

  (** The nodes for the rows without t and with it, where node i asks about t or a later term. *)
  Definition answer (t : Z) (i : N) : N * N :=
    match asks (node_at table i) with
    | Ask u yes no => if u =? t then (no, yes) else (i, 0%N)
    | _ => (i, 0%N)
    end.

  (** Whether a path from node i has exactly these terms, in whatever sequence it asks for them. *)
  Fixpoint has_path (fuel : nat) (i : N) (terms : list Z) : bool :=
    match fuel, asks (node_at table i), terms with
    | _, End, [] => true
    | S fuel, Ask t yes no, _ =>
      match extract (Z.eqb t) terms with
      | Some (_, others) => has_path fuel yes others
      | None => has_path fuel no terms
      end
    | _, _, _ => false
    end.

  (** The nodes at which paths from node i take their first term, each with that term. *)
  Fixpoint spine (fuel : nat) (i : N) : list (Z * N) :=
    match fuel, asks (node_at table i) with
    | S fuel, Ask t _ no => (t, i) :: spine fuel no
    | _, _ => []
    end.

  Variable listed : listing.
  Hypothesis Htable : describes table listed.

  Lemma is_end_spec i : is_end i = true -> In [] (from listed i).
  Proof. unfold is_end. destruct (Htable i) as [_ H]. now destruct (asks _). Qed.

  Lemma has_path_spec fuel : forall i terms,
    has_path fuel i terms = true -> exists p, In p (from listed i) /\ Permutation p terms.
  Proof.
    induction fuel as [|fuel IH]; intros i terms; cbn [has_path]; destruct (Htable i) as [_ H];
      destruct (asks _) as [| |t yes no]; try easy; try (destruct terms; [now exists []|easy]).
    destruct H as [_ ->]. pose proof (extract_spec (Z.eqb t) terms) as H.
    destruct (extract _ terms) as [[u others]|]; intros (p & Hp & Hperm)%IH.
    - destruct H as [<-%Z.eqb_eq H]. exists (t :: p). rewrite H. auto using in_map with datatypes.
    - exists p. auto with datatypes.
  Qed.

  Lemma spine_spec fuel : forall i j,
    In j (map snd (spine fuel i)) -> incl (from listed j) (from listed i).
  Proof.
    induction fuel as [|fuel IH]; intros i j; [easy|]. cbn [spine]. destruct (Htable i) as [_ H].
    destruct (asks _); [easy..|]. intros [<-|Hj%IH]; [easy|].
    destruct H as [_ ->]. now apply incl_appr.
  Qed.

  Hypothesis Hzero : from listed 0 = [].

  Lemma answer_spec t i p :
    (In p (from listed (fst (answer t i))) -> In p (from listed i)) /\
    (In p (from listed (snd (answer t i))) -> In (t :: p) (from listed i)).
  Proof.
    unfold answer. destruct (Htable i) as [_ H].
    destruct (asks _) as [| |u yes no]; [| |destruct (Z.eqb_spec u t) as [->|]]; cbn [fst snd];
      rewrite ?Hzero; try easy.
    destruct H as [_ ->]. auto using in_map with datatypes.
  Qed.
End Following.
