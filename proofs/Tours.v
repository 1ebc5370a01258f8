(** Cycles of the key graph are closed walks of the hub graph whose arcs are named by distinct
    elements. This is the heart of Fact 5. *)

From Schrijver Require Export Splitting.

(** * Consecutive pairs of a cyclic list *)

Definition pairs {A} (l : list A) : list (A * A) := combine l (tl l ++ firstn 1 l).

Section Pairs.
  Context {A : Type}.
  Implicit Types l : list A.

  Lemma combine_sides l l' :
    length l = length l' -> map fst (combine l l') = l /\ map snd (combine l l') = l'.
  Proof.
    revert l'. induction l as [|x l IH]; intros [|y l'] H; try easy.
    cbn. now destruct (IH l' (eq_add_S _ _ H)) as [-> ->].
  Qed.

  Lemma rotation l : Permutation l (tl l ++ firstn 1 l).
  Proof. destruct l; [constructor|apply Permutation_cons_append]. Qed.

  Lemma pairs_fst l : map fst (pairs l) = l.
  Proof. apply combine_sides, Permutation_length, rotation. Qed.

  Lemma pairs_snd l : Permutation (map snd (pairs l)) l.
  Proof.
    symmetry. unfold pairs. rewrite (proj2 (combine_sides _ _ (Permutation_length (rotation l)))).
    apply rotation.
  Qed.

  Lemma in_pairs l p : In p (pairs l) -> In (fst p) l /\ In (snd p) l.
  Proof. intros H. split; [rewrite <- pairs_fst|rewrite <- pairs_snd]; now apply in_map. Qed.

  Lemma total_pairs_fst f l : total (fun p => f (fst p)) (pairs l) = total f l.
  Proof. now rewrite <- total_map, pairs_fst. Qed.

  Lemma total_pairs_snd f l : total (fun p => f (snd p)) (pairs l) = total f l.
  Proof. rewrite <- total_map. apply total_permutation, pairs_snd. Qed.

  Lemma pairs_map {B} (f : A -> B) l :
    pairs (map f l) = map (fun p => (f (fst p), f (snd p))) (pairs l).
  Proof.
    unfold pairs. replace (tl _ ++ _) with (map f (tl l ++ firstn 1 l))
      by (destruct l; [reflexivity|apply map_app]).
    generalize (tl l ++ firstn 1 l). induction l; intros [|y l']; cbn; congruence.
  Qed.

  Lemma arcs_map (f : A -> nat) l :
    arcs (map f l) = map (fun p => (f (fst p), f (snd p))) (pairs l).
  Proof. apply pairs_map. Qed.

  Lemma closed_pairs (way : A -> arc) l :
    closed (map way l) <-> forall p, In p (pairs l) -> head (way (fst p)) = tail (way (snd p)).
  Proof.
    rewrite <- Forall_forall. destruct l as [|x l]; [split; [constructor|now exists 0]|].
    transitivity (walk (head (way x)) (map way l) (tail (way x))).
    { split; [now intros (u & <- & H)|now exists (tail (way x))]. }
    unfold pairs. cbn [tl firstn]. generalize x at 2 4 as last. revert x.
    induction l as [|y l IH]; intros x last.
    - cbn. rewrite Forall_cons_iff. intuition auto.
    - cbn [map walk app]. rewrite IH. cbn. rewrite (Forall_cons_iff _ (x, y)). cbn. intuition auto.
  Qed.
End Pairs.

Lemma NoDup_map_injective {A B} (f : A -> B) l x y :
  NoDup (map f l) -> In x l -> In y l -> f x = f y -> x = y.
Proof.
  induction l as [|z l IH]; [easy|]. intros [Hz Hl]%NoDup_cons_iff.
  intros [->|Hx] [->|Hy] E; auto; destruct Hz; [rewrite E|rewrite <- E]; now apply in_map.
Qed.

(** At most one item of a list has a given key. *)
Lemma count_key {A} (key : A -> nat) test l x :
  NoDup (map key l) -> 0 <= count (fun p => test p && (key p =? x)%nat) l <= 1.
Proof.
  intros Hl. rewrite count_total.
  destruct (some_or_none (fun p => key p =? x)%nat l) as [(p & Hp & Hkey)|Hnone].
  - rewrite (total_single _ _ p (NoDup_map_inv _ _ Hl) Hp); [split_ifs; lia|].
    intros q Hq Hother. split_ifs; [|reflexivity].
    destruct Hother. apply (NoDup_map_injective key l); auto; lia.
  - rewrite total_zero; [lia|]. intros p Hp%Hnone. split_ifs; lia.
Qed.

Section Tours.
  Context {P : order} {HP : canonical P}.

  (** Each arc has a name, an element that it claims: its own, or a carrier if it is a step. *)
  Definition named (T : list (nat * arc)) : Prop :=
    NoDup (map fst T) /\ forall x e, In (x, e) T -> In x (claims e).
  Definition tour (T : list (nat * arc)) : Prop :=
    T <> [] /\ named T /\ hub_arcs (map snd T) /\ closed (map snd T).

  Lemma blue_iff x y : blue P (x, y) = (2 * b x + 1 =? 2 * a y - 1).
  Proof. unfold blue, a, b. cbn [fst snd]. lia. Qed.

  Lemma red_iff x y : red P (x, y) = (2 * a x =? 2 * b y).
  Proof. unfold red, a, b. cbn [fst snd]. lia. Qed.

  (** * From a tour to a cycle *)

  Section Tour.
    Variable T : list (nat * arc).
    Hypothesis HT : tour T.

    Lemma tour_shape t : In t T -> hub_arc (snd t) /\ In (fst t) (claims (snd t)).
    Proof.
      destruct HT as (_ & [_ Hnames] & Harcs & _). intros Ht.
      split; [now apply Harcs, in_map|destruct t; auto].
    Qed.

    (** Two elements that meet at an odd hub have a blue arc, and at an even hub a red one. *)
    Lemma tour_colours s t :
      In (s, t) (pairs T) ->
      blue P (fst s, fst t) || red P (fst s, fst t) = true /\
      blue P (fst s, fst t) = (head (snd s) =? 2 * b (fst s) + 1) /\
      red P (fst s, fst t) = (tail (snd t) =? 2 * b (fst t)).
    Proof.
      intros Hp. destruct HT as (_ & _ & _ & Hclosed).
      pose proof (proj1 (closed_pairs snd T) Hclosed _ Hp) as Hmeet.
      apply in_pairs in Hp as [[Hs Hx]%tour_shape [Ht Hy]%tour_shape]. cbn [fst snd] in *.
      destruct (claim_shape _ _ Hs Hx) as (Hxs%interval_bounds & _ & [_ Hout] & _).
      destruct (claim_shape _ _ Ht Hy) as (Hyt%interval_bounds & [_ Hin] & _).
      rewrite blue_iff, red_iff. lia.
    Qed.

    Lemma tour_cycle : cycle P (map fst T).
    Proof.
      repeat split; [intros H%map_eq_nil; now apply HT|apply HT| |].
      - intros x (t & <- & [He Hx]%tour_shape)%in_map_iff. now apply (claim_shape _ _ He Hx).
      - rewrite arcs_map. apply forallb_forall.
        intros e ([s t] & <- & [H _]%tour_colours)%in_map_iff. exact H.
    Qed.

    Lemma tour_coefficient x :
      count (fun e => red P e && (snd e =? x)%nat) (arcs (map fst T))
      - count (fun e => blue P e && (fst e =? x)%nat) (arcs (map fst T)) = vector (map snd T) x.
    Proof.
      set (red_in t := Z.b2z (tail (snd t) =? 2 * b (fst t)) * unit_vector (fst t) x).
      set (blue_out t := Z.b2z (head (snd t) =? 2 * b (fst t) + 1) * unit_vector (fst t) x).
      unfold vector. rewrite arcs_map, !count_total, !total_map.
      transitivity (total red_in T - total blue_out T).
      - rewrite <- (total_pairs_snd red_in), <- (total_pairs_fst blue_out).
        f_equal; apply total_ext; intros [s t] (_ & Hblue & Hred)%tour_colours;
          unfold red_in, blue_out, unit_vector; cbn [fst snd];
          rewrite ?Hblue, ?Hred; split_ifs; lia.
      - rewrite <- total_sub. apply total_ext. intros t [He Hx]%tour_shape.
        destruct (claim_shape _ _ He Hx) as (_ & _ & _ & ->). unfold red_in, blue_out. ring.
    Qed.

    (** A cycle inequality is tight at the apex. *)
    Lemma tour_gamma : count (blue P) (arcs (map fst T)) = dot (vector (map snd T)) apex.
    Proof.
      set (blue_out t := Z.b2z (head (snd t) =? 2 * b (fst t) + 1)).
      transitivity (total blue_out T).
      - rewrite arcs_map, count_total, total_map, <- (total_pairs_fst blue_out).
        apply total_ext.
        now intros [s t] (_ & Hblue & _)%tour_colours; cbn [fst snd]; rewrite Hblue.
      - destruct HT as (_ & _ & _ & Hclosed%(closed_telescopes (fun hub => (hub + 1) / 2))).
        unfold vector. rewrite dot_total, <- (Z.add_0_r (total _ (map _ _))), <- Hclosed.
        rewrite <- total_add, total_map. apply total_ext. intros t [He Hx]%tour_shape.
        destruct (claim_shape _ _ He Hx) as (Hel & [_ Hin] & [_ Hout] & Hentry).
        rewrite (dot_agree _ _ _ (fun y _ => Hentry y)), dot_comm, dot_scale, dot_unit
          by assumption.
        unfold blue_out, apex, Z.b2z. split_ifs; Z.div_mod_to_equations; lia.
    Qed.

    Lemma tour_weight : weight P (map fst T) = row_of (vector (map snd T)).
    Proof. unfold weight, row_of. f_equal; [apply tour_gamma|apply map_ext, tour_coefficient]. Qed.
  End Tour.

  (** * From a cycle to a tour *)

  Section Cycle.
    Variable c : list nat.
    Hypothesis Hc : cycle P c.

    Let blue_at (side : nat * nat -> nat) x :=
      existsb (fun e => blue P e && (side e =? x)%nat) (arcs c).
    Let hub_in x := if blue_at snd x then 2 * a x - 1 else 2 * b x.
    Let hub_out x := if blue_at fst x then 2 * b x + 1 else 2 * a x.
    Let way x := route x (hub_in x) (hub_out x).

    Lemma blue_at_side side e :
      NoDup (map side (arcs c)) -> In e (arcs c) -> blue_at side (side e) = blue P e.
    Proof.
      intros Hside He. apply eq_true_iff_eq. unfold blue_at. rewrite existsb_exists. split.
      - intros (f & Hf & H). rewrite <- (NoDup_map_injective side _ f e Hside); auto; lia.
      - intros H. exists e. split; [assumption|lia].
    Qed.

    Lemma arc_hub x y :
      In (x, y) (arcs c) -> hub_out x = hub_in y /\ way_out x (hub_out x) /\ way_in y (hub_in y).
    Proof.
      intros He. destruct Hc as (_ & Hdistinct & Helements & Hcolours).
      pose proof (proj1 (forallb_forall _ _) Hcolours _ He) as Hcolour.
      destruct (in_pairs c _ He) as [Hx%Helements%interval_bounds Hy%Helements%interval_bounds].
      unfold hub_out, hub_in, way_in, way_out.
      assert (Hout : blue_at fst x = blue P (x, y)).
      { apply (blue_at_side fst (x, y)); [now rewrite (pairs_fst c : map fst (arcs c) = c)|easy]. }
      assert (Hin : blue_at snd y = blue P (x, y)).
      { apply (blue_at_side snd (x, y)); [now rewrite (pairs_snd c)|easy]. }
      cbn [fst snd] in *. rewrite Hout, Hin, blue_iff, red_iff in *. split_ifs; lia.
    Qed.

    Lemma way_spec x :
      In x c ->
      hub_arc (way x) /\ In x (claims (way x)) /\ tail (way x) = hub_in x /\
      head (way x) = hub_out x.
    Proof.
      intros Hx. apply route_spec; [now apply Hc| |].
      - rewrite <- pairs_snd in Hx. now apply in_map_iff in Hx as ([y z] & <- & H%arc_hub).
      - rewrite <- pairs_fst in Hx. now apply in_map_iff in Hx as ([y z] & <- & H%arc_hub).
    Qed.

    Lemma cycle_tour : exists T, tour T /\ map fst T = c.
    Proof.
      exists (map (fun x => (x, way x)) c). unfold tour, named. rewrite !map_map. cbn [fst snd].
      rewrite map_id. repeat split; [intros H%map_eq_nil; now apply Hc|apply Hc|..].
      - intros x e (y & [= -> <-] & Hx)%in_map_iff. now apply way_spec.
      - intros e (x & <- & Hx)%in_map_iff. now apply way_spec.
      - apply closed_pairs. intros [x y] He.
        destruct (in_pairs c _ He) as [(_ & _ & _ & ->)%way_spec (_ & _ & -> & _)%way_spec].
        now apply arc_hub.
    Qed.
  End Cycle.

  Theorem cycle_row_iff_tour w :
    cycle_row P w <-> exists T, tour T /\ w = row_of (vector (map snd T)).
  Proof.
    split.
    - intros (c & (T & HT & <-)%cycle_tour & ->). eauto using tour_weight.
    - intros (T & HT & ->). exists (map fst T). now rewrite tour_weight; auto using tour_cycle.
  Qed.

  (** * Consequences *)

  (** On a chordless cycle any choice of names will do. *)
  Lemma chordless_tour C : chordless C -> exists T, tour T /\ map snd T = C.
  Proof.
    intros (Hsome & Harcs & Hclosed & Hdistinct & Hfree).
    set (name e := hd 0%nat (claims e)).
    assert (Hname : forall e, In e C -> In (name e) (claims e))
      by now intros e He%Harcs%hub_arc_claims.
    exists (map (fun e => (name e, e)) C). unfold tour, named. rewrite !map_map. cbn [fst snd].
    rewrite map_id. repeat split; [now intros H%map_eq_nil| | |assumption..].
    - clear Hsome Harcs Hclosed. induction Hdistinct as [|e C He _ IH]; constructor.
      + intros (f & E & Hf)%in_map_iff. apply He. rewrite (Hfree e f); auto with datatypes.
        right. right. exists (name e). split; [|rewrite <- E]; auto with datatypes.
      + auto with datatypes.
    - intros x e (f & [= <- ->] & He)%in_map_iff. auto.
  Qed.

  Lemma chordless_cycle_row C : chordless C -> cycle_row P (row_of (vector C)).
  Proof. intros (T & HT & <-)%chordless_tour. apply cycle_row_iff_tour. eauto. Qed.

  Lemma cycle_row_valid w : cycle_row P w -> w = row_of (coefficient w) /\ valid (coefficient w).
  Proof.
    intros (T & (_ & _ & Harcs & Hclosed) & ->)%cycle_row_iff_tour. split.
    - symmetry. apply row_of_agree, coefficient_row_of.
    - now apply (valid_agree _ _ (coefficient_row_of _)), closed_valid.
  Qed.

  (** The coefficients of a cycle inequality are -1, 0 and 1, and -1 needs a blue arc. *)
  Lemma cycle_row_bounds w :
    cycle_row P w ->
    0 <= gamma w /\
    forall x, element x -> -1 <= coefficient w x <= 1 /\ - gamma w <= coefficient w x.
  Proof.
    intros (c & (_ & Hdistinct & _) & ->). split; [apply Nat2Z.is_nonneg|]. intros x Hx.
    unfold coefficient, weight. cbn [coefficients gamma]. rewrite nth_elements by assumption.
    assert (Hred := count_key snd (red P) (pairs c) x). rewrite pairs_snd in Hred.
    assert (Hblue := count_key fst (blue P) (pairs c) x). rewrite pairs_fst in Hblue.
    specialize (Hred Hdistinct). specialize (Hblue Hdistinct). change (pairs c) with (arcs c) in *.
    enough (0 <= count (blue P) (arcs c) - count (fun e => blue P e && (fst e =? x)%nat) (arcs c))
      by lia.
    rewrite !count_total, <- total_sub. apply total_nonneg. intros e _. split_ifs; lia.
  Qed.

  Lemma chordless_bounds C x : chordless C -> element x -> -1 <= vector C x <= 1.
  Proof.
    intros HC%chordless_cycle_row Hx. rewrite <- (coefficient_row_of (vector C) x Hx).
    now apply cycle_row_bounds.
  Qed.
End Tours.
