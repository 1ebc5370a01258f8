(** The check of a count certificate (docs/interval-count.md). As in the file, elements are
    named 1, 2, ..., and cases are numbered from 1. *)

From Coq Require Import FMapPositive.
From Schrijver Require Export Classes Certificate.

(** Pairs of an element and a class. *)
Record bounds := { at_least : list (Z * Z); at_most : list (Z * Z) }.
Inductive reason := Walks (walks : list (Z * list Z)) | By (cited : list Z).
Inductive case := Case (at_least at_most : list (Z * Z)) (why : reason).
Inductive lower_bound := Chain (chain : list Z) | Cases (cases : list case).
Record count_proof := { representation : list (Z * Z); too_few : lower_bound }.

Definition lowest (known : bounds) (x : Z) : Z :=
  fold_right (fun '(y, t) low => if y =? x then Z.max t low else low) 0 (at_least known).
Definition highest (top : Z) (known : bounds) (x : Z) : Z :=
  fold_right (fun '(y, t) high => if y =? x then Z.min t high else high) top (at_most known).

Section Check.
  Context {P : order}.

  Definition is_element (x : nat) : bool := (x <? length P)%nat.

  Lemma is_element_iff x : is_element x = true <-> element x.
  Proof. unfold is_element. now rewrite element_iff, Nat.ltb_lt. Qed.

  (** * The upper bound *)

  Definition check_upper (upper : nat) (placed : list (Z * Z)) : bool :=
    let place x := nth x placed (0, 0) in
    let both := map (fun x => ((a x, b x), place x)) (elements P) in
    let lengths := map (fun x => snd (place x) - fst (place x)) (elements P) in
    forallb (fun '(x, x') =>
      (fst x' <=? snd x')
      && forallb (fun '(y, y') => Bool.eqb (snd x <? fst y) (snd x' <? fst y')) both) both
    && (length (nodup Z.eq_dec lengths) =? upper)%nat.

  Lemma check_upper_sound upper placed : check_upper upper placed = true -> lengths_suffice P upper.
  Proof.
    intros [H Hcount%Nat.eqb_eq]%andb_true_iff. rewrite forallb_forall in H.
    set (place x := nth x placed (0, 0)). set (rho x := snd (place x) - fst (place x)).
    exists (fun x => inject_Z (fst (place x))), (fun x => inject_Z (rho x)),
      (map inject_Z (nodup Z.eq_dec (map rho (elements P)))).
    split; [now rewrite map_size|]. intros x Hx.
    specialize (H _ (in_map _ _ x Hx)). apply andb_true_iff in H as [Hforward H].
    rewrite forallb_forall in H. split; [|split].
    - rewrite <- (Zle_Qle 0). unfold rho, place. lia.
    - apply Exists_exists. exists (inject_Z (rho x)). split; [|reflexivity].
      now apply in_map, nodup_In, in_map.
    - intros y Hy. specialize (H _ (in_map _ _ y Hy)). apply eqb_prop in H. cbn [fst snd] in H.
      rewrite precedes_iff, <- inject_Z_plus, <- Zlt_Qlt. unfold rho, place. lia.
  Qed.

  (** * A chain *)

  Definition nested (x y : nat) : bool :=
    let '(ax, bx, ay, by') := (a x, b x, a y, b y) in
    existsb (fun u => (ay <=? b u) && (b u <? ax)) (elements P)
    && existsb (fun v => (bx <? a v) && (a v <=? by')) (elements P).

  Fixpoint check_chain (chain : list nat) : bool :=
    match chain with
    | [] => true
    | x :: rest =>
      is_element x && match rest with [] => true | y :: _ => nested x y end && check_chain rest
    end.

  (** * Rule 1: walks *)

  (** An arc x -> y, with the multiplier of its walk. *)
  Definition walk_arcs (walks : list (Z * list Z)) : list (Z * (nat * nat)) :=
    flat_map (fun '(times, walk) => map (pair times) (arcs (map position walk))) walks.

  Definition strict (e : Z * (nat * nat)) : bool := let '(_, (x, y)) := e in b x <? a y.
  Definition allowed (e : Z * (nat * nat)) : bool :=
    let '(times, (x, y)) := e in (0 <? times) && is_element x && is_element y && (a x <=? b y).

  (** The length that an arc speaks of, and its coefficient. *)
  Definition term (e : Z * (nat * nat)) : nat * Z :=
    let '(times, (x, y)) := e in if strict e then (x, - times) else (y, times).

  Definition check_walks (top : Z) (known : bounds) (walks : list (Z * list Z)) : bool :=
    let all := walk_arcs walks in
    let sum := combine (elements P) (add_all fst snd (map term all) (zeros P)) in
    let worst_class x c :=
      if c =? 0 then 0
      else if 0 <? c then highest top known (Z.of_nat x + 1) else lowest known (Z.of_nat x + 1) in
    let classed := map (fun '(x, c) => (worst_class x c, c)) sum in
    forallb allowed all && existsb strict all
    && forallb (fun t => total (fun '(class, c) => if t <=? class then c else 0) classed <=? 0)
         (range (top + 1)).

  (** * Rule 2: splits *)

  Fixpoint check_split (top : Z) (earlier : PositiveMap.t bounds) (known : bounds)
    (cited : list Z) : bool :=
    match cited with
    | [] => false
    | number :: rest =>
      match PositiveMap.find (Z.to_pos number) earlier with
      | None => false
      | Some impossible =>
        let go_on least most :=
          check_split top earlier {| at_least := least; at_most := most |} rest in
        match filter (fun '(x, t) => lowest known x <? t) (at_least impossible),
              filter (fun '(x, t) => t <? highest top known x) (at_most impossible) with
        | [], [] => true
        | [(x, t)], [] => go_on (at_least known) ((x, t - 1) :: at_most known)
        | [], [(x, t)] => go_on ((x, t + 1) :: at_least known) (at_most known)
        | _, _ => false
        end
      end
    end.

  (** Each case must be impossible, and the last must have no bounds. *)
  Fixpoint check_cases (top : Z) (earlier : PositiveMap.t bounds) (number : positive) cases :=
    match cases with
    | [] => false
    | Case least most why :: rest =>
      let known := {| at_least := least; at_most := most |} in
      if match why with
         | Walks walks => check_walks top known walks
         | By cited => check_split top earlier known cited
         end
      then match least, most, rest with
           | [], [], [] => true
           | _, _, _ =>
             check_cases top (PositiveMap.add number known earlier) (Pos.succ number) rest
           end
      else false
    end.

  Definition check_lower (lower : nat) (proof : lower_bound) : bool :=
    match lower, proof with
    | 0, _ => true
    | 1, _ => is_element 0
    | _, Chain chain => (length chain =? lower) && check_chain (map position chain)
    | _, Cases cases => check_cases (Z.of_nat lower - 2)%Z (PositiveMap.empty _) 1%positive cases
    end%nat.

  Definition check_count (lower upper : nat) (proof : count_proof) : bool :=
    check_upper upper (representation proof) && check_lower lower (too_few proof).

  (** * No ranked representation passes these checks *)

  Section Ranked.
    Context {top : Z} {l rho class : nat -> Z} (Hranked : ranked top l rho class).

    Lemma chain_classes rest : forall x,
      check_chain (x :: rest) = true -> element x /\ class x + Z.of_nat (length rest) <= top.
    Proof.
      induction rest as [|y rest IH]; intros x;
        intros [[Hx%is_element_iff Hnested]%andb_true_iff Hrest]%andb_true_iff;
        (split; [assumption|]); cbn [length]; [pose proof (class_range _ _ _ _ Hranked x); lia|].
      destruct (IH y Hrest) as [Hy Hroom].
      apply andb_true_iff in Hnested
        as [(u & Hu & Hleft)%existsb_exists (v & Hv & Hright)%existsb_exists].
      pose proof (nested_class Hranked x y u v Hx Hy Hu Hv). lia.
    Qed.

    Definition within (known : bounds) : Prop :=
      (forall x t, In (x, t) (at_least known) -> t <= class (position x)) /\
      (forall x t, In (x, t) (at_most known) -> class (position x) <= t).

    Lemma within_range known x :
      within known -> lowest known x <= class (position x) <= highest top known x.
    Proof.
      intros [Hleast Hmost]. pose proof (class_range _ _ _ _ Hranked (position x)).
      unfold lowest, highest. split.
      - induction (at_least known) as [|[y t] rest IH]; [easy|]. cbn [fold_right].
        specialize (IH ltac:(auto with datatypes)). specialize (Hleast y t (in_eq _ _)).
        destruct (Z.eqb_spec y x) as [->|]; lia.
      - induction (at_most known) as [|[y t] rest IH]; [easy|]. cbn [fold_right].
        specialize (IH ltac:(auto with datatypes)). specialize (Hmost y t (in_eq _ _)).
        destruct (Z.eqb_spec y x) as [->|]; lia.
    Qed.

    (** Around a closed walk, the left endpoints cancel. *)
    Lemma walks_cancel walks :
      total (fun e => fst e * (l (snd (snd e)) - l (fst (snd e)))) (walk_arcs walks) = 0.
    Proof.
      unfold walk_arcs. rewrite total_flat_map. apply total_zero. intros [times walk] _.
      rewrite total_map. cbn [fst snd]. rewrite total_scale.
      destruct (map position walk) as [|first rest]; [apply Z.mul_0_r|].
      enough (H : forall x, total (fun e => l (snd e) - l (fst e))
                              (combine (x :: rest) (rest ++ [first])) = l first - l x)
        by (unfold arcs; cbn [tl firstn]; rewrite H; lia).
      induction rest as [|y rest IH]; intros x.
      - cbn [combine app]. rewrite total_cons, total_nil. cbn [fst snd]. lia.
      - change (combine _ _) with ((x, y) :: combine (y :: rest) (rest ++ [first])).
        rewrite total_cons, IH. cbn [fst snd]. lia.
    Qed.

    Definition sum_of_terms (all : list (Z * (nat * nat))) (x : nat) : Z :=
      total (fun e => snd (term e) * unit_vector (fst (term e)) x) all.

    Lemma walks_positive walks :
      let all := walk_arcs walks in
      forallb allowed all = true -> existsb strict all = true -> 0 < dot (sum_of_terms all) rho.
    Proof.
      intros all Hallowed (e & He & Hstrict)%existsb_exists. rewrite forallb_forall in Hallowed.
      set (slack f := dot (fun x => snd (term f) * unit_vector (fst (term f)) x) rho
                      + fst f * (l (snd (snd f)) - l (fst (snd f)))).
      assert (Hslack : forall f, In f all -> Z.b2z (strict f) <= slack f).
      { intros [times [x y]] H%Hallowed. unfold allowed in H.
        rewrite !andb_true_iff, !is_element_iff in H. destruct H as [[[Htimes Hx] Hy] Hforward].
        pose proof (represents _ _ _ _ Hranked x y Hx Hy).
        pose proof (represents _ _ _ _ Hranked y x Hy Hx).
        unfold slack. rewrite dot_comm, dot_scale. unfold term, strict.
        destruct (Z.ltb_spec (b x) (a y)); cbn [fst snd Z.b2z];
          rewrite dot_unit by assumption; nia. }
      replace (dot (sum_of_terms all) rho) with (total slack all).
      - enough (slack e <= total slack all) by (specialize (Hslack e He); lia).
        apply term_le_total; [|assumption]. intros f Hf%Hslack. lia.
      - unfold slack, sum_of_terms, all. now rewrite total_add, walks_cancel, dot_total, Z.add_0_r.
    Qed.

    Lemma check_walks_sound known walks : check_walks top known walks = true -> ~ within known.
    Proof.
      intros [[Hallowed Hstrict]%andb_true_iff Htails]%andb_true_iff Hwithin.
      pose proof (walks_positive walks Hallowed Hstrict) as Hpositive%Z.lt_nge.
      apply Hpositive, (tails_bound Hranked).
      intros t Ht. rewrite forallb_forall in Htails.
      specialize (Htails t ltac:(apply in_range; lia)). apply Z.leb_le in Htails.
      refine (Z.le_trans _ _ _ _ Htails). clear Htails. unfold zeros, dot. rewrite add_all_spec.
      induction (elements P) as [|x rest IH]; [reflexivity|]. cbn [map combine].
      rewrite !total_cons. apply Z.add_le_mono; [clear IH|exact IH].
      rewrite total_map, Z.add_0_r. fold (sum_of_terms (walk_arcs walks) x).
      pose proof (within_range known (Z.of_nat x + 1) Hwithin) as Hclass.
      replace (position (Z.of_nat x + 1)) with x in Hclass by (unfold position; lia).
      destruct (Z.leb_spec t (class x)); cbn [Z.b2z];
        destruct (Z.eqb_spec (sum_of_terms (walk_arcs walks) x) 0),
          (Z.ltb_spec 0 (sum_of_terms (walk_arcs walks) x)); split_ifs; lia.
    Qed.

    Definition all_impossible (earlier : PositiveMap.t bounds) : Prop :=
      forall number known, PositiveMap.find number earlier = Some known -> ~ within known.

    Lemma check_split_sound earlier cited :
      all_impossible earlier ->
      forall known, check_split top earlier known cited = true -> ~ within known.
    Proof.
      intros Hearlier. induction cited as [|number rest IH]; intros known; [easy|].
      cbn [check_split]. destruct (PositiveMap.find _ earlier) as [case|] eqn:E; [|easy].
      apply Hearlier in E. intros Hcheck Hwithin. revert Hcheck.
      set (below := filter _ (at_least case)). set (above := filter _ (at_most case)).
      assert (Hopen : (forall x t, In (x, t) below -> t <= class (position x)) ->
                      (forall x t, In (x, t) above -> class (position x) <= t) -> False).
      { intros Hbelow Habove. apply E.
        split; intros x t Hin; pose proof (within_range known x Hwithin).
        - destruct (lowest known x <? t) eqn:?; [now apply Hbelow, filter_In|lia].
        - destruct (t <? highest top known x) eqn:?; [now apply Habove, filter_In|lia]. }
      destruct Hwithin as [Hleast Hmost].
      destruct below as [|[x t] [|]], above as [|[y s] [|]]; try discriminate.
      - intros _. now apply Hopen.
      - intros H%IH. apply H. split; [|exact Hmost]. intros z r [[= <- <-]|]; [|auto].
        apply Z.nlt_ge. intros Hless. apply Hopen; [easy|]. intros z r [[= <- <-]|[]]. lia.
      - intros H%IH. apply H. split; [exact Hleast|]. intros z r [[= <- <-]|]; [|auto].
        apply Z.nlt_ge. intros Hless. apply Hopen; [|easy]. intros z r [[= <- <-]|[]]. lia.
    Qed.

    Lemma check_cases_false cases : forall earlier number,
      all_impossible earlier -> check_cases top earlier number cases = false.
    Proof.
      induction cases as [|[least most why] rest IH]; intros earlier number Hearlier;
        [reflexivity|].
      cbn [check_cases]. set (known := {| at_least := least; at_most := most |}).
      destruct (match why with Walks _ => _ | By _ => _ end) eqn:E; [|reflexivity].
      assert (Himpossible : ~ within known).
      { destruct why; [now apply check_walks_sound in E|now apply check_split_sound in E]. }
      rewrite IH; [destruct least, most, rest; try reflexivity; now destruct Himpossible|].
      intros other case. destruct (Pos.eq_dec other number) as [->|].
      - rewrite PositiveMap.gss. now intros [= <-].
      - rewrite PositiveMap.gso by assumption. apply Hearlier.
    Qed.
  End Ranked.

  Lemma check_lower_sound lower proof k :
    check_lower lower proof = true -> (k < lower)%nat -> ~ lengths_suffice P k.
  Proof.
    intros Hcheck Hk Hsuffice. destruct lower as [|[|more]]; [lia| |].
    - destruct Hsuffice as (l & rho & [|] & Hlength & H); [|cbn in Hlength; lia].
      apply is_element_iff, H in Hcheck as (_ & Hnone & _). inversion Hnone.
    - destruct (ranked_exists k (Z.of_nat (S (S more)) - 2) Hsuffice)
        as (l & rho & class & Hranked); [lia..|].
      destruct proof as [[|x rest]|cases]; cbn [check_lower] in Hcheck; [easy| |].
      + apply andb_true_iff in Hcheck as [Hlength%Nat.eqb_eq Hchain].
        destruct (chain_classes Hranked (map position rest) (position x) Hchain) as [_ H].
        rewrite map_size in H. pose proof (class_range _ _ _ _ Hranked (position x)).
        cbn [length] in Hlength. lia.
      + rewrite (check_cases_false Hranked) in Hcheck; [easy|].
        intros number known. now rewrite PositiveMap.gempty.
  Qed.
End Check.

Theorem check_count_bounds : bounds_count (@check_count).
Proof.
  intros P lower upper proof [Hupper Hlower]%andb_true_iff.
  split; [now apply check_upper_sound in Hupper|].
  intros k. now apply (check_lower_sound _ _ k Hlower).
Qed.
