(** The sweep counts the rows of the Schrijver system. *)

From Schrijver Require Export Checker Uniqueness Sweep.

Section Size.
  Context {P : order}.

  (** Most pairs of arcs lie far apart, and comparing their claims in unary would be slow. *)
  Definition reach (e : arc) : Z :=
    fold_right (fun x => Z.max (2 * b x)) (Z.max (tail e) (head e)) (claims e).
  Definition quick_clash (e : arc) : arc -> bool :=
    let hub := reach e in fun f => if hub <? low_end f then false else clashb e f.

  Definition size : N :=
    Z.to_N (weigh (fun _ => 1) (sweep quick_clash (fun _ mark => (mark, mark)) all_arcs 0)).

  Context {HP : canonical P}.

  Lemma reach_bounds e :
    Z.max (tail e) (head e) <= reach e /\ forall x, In x (claims e) -> 2 * b x <= reach e.
  Proof.
    unfold reach. induction (claims e) as [|y l [IHends IH]]; cbn [fold_right]; [easy|].
    split; [lia|]. intros x [->|Hx%IH]; lia.
  Qed.

  Lemma quick_clash_eq e f : hub_arc f -> quick_clash e f = clashb e f.
  Proof.
    intros Hf. unfold quick_clash, low_end. split_ifs; [|reflexivity].
    destruct (reach_bounds e) as [Hends Hclaims]. symmetry. apply not_true_iff_false.
    intros [H|[H|(x & Hx%Hclaims & H)]]%clashb_iff; [lia..|].
    destruct (claim_shape f x Hf H) as (Hbounds%interval_bounds & [_ Hin] & _). lia.
  Qed.

  Lemma all_arcs_distinct : NoDup all_arcs.
  Proof.
    unfold all_arcs. apply distinct_flat_map; [apply range_distinct| |].
    - intros j. apply distinct_app.
      + apply NoDup_filter, distinct_app.
        * apply distinct_map; [now intros x y _ _ E%(f_equal owner)|apply seq_NoDup].
        * apply distinct_map; [now intros x y _ _ E%(f_equal owner)|apply NoDup_filter, seq_NoDup].
        * now intros e (x & <- & _)%in_map_iff (y & E%(f_equal sign) & _)%in_map_iff.
      + split_ifs; now repeat constructor.
      + intros e [H _]%filter_In. split_ifs; [intros [<-|[]]|easy].
        apply in_app_iff in H as [H|H]; now apply in_map_iff in H as (x & E%(f_equal sign) & _).
    - assert (Hlow : forall j e l,
                In e (filter (fun e => low_end e =? j) l
                      ++ if j <? last_hub then [quick_step (map inner (elements P)) j] else []) ->
                low_end e = j).
      { intros j e l [[_ H]%filter_In|H]%in_app_iff; [lia|]. revert H.
        split_ifs; [intros [<-|[]]|easy]. unfold low_end. cbn [quick_step tail head]. lia. }
      intros i j e Hi%Hlow Hj%Hlow. congruence.
  Qed.

  (** * The facets whose arcs are among [free] *)

  Lemma row_permutation C D : Permutation C D -> row_of (vector C) = row_of (vector D).
  Proof. intros H. apply row_of_agree. intros x _. now apply total_permutation. Qed.

  Lemma row_determines_cycle C D :
    chordless C -> chordless D -> row_of (vector D) = row_of (vector C) -> Permutation D C.
  Proof.
    intros HC HD E%(f_equal coefficients). apply chordless_minimal; [assumption..|].
    apply (inside_spec C); [apply HC|assumption|].
    now rewrite (dot_agree _ _ _ (ext_in_map E)), inside_tight.
  Qed.

  Definition row_of_arcs (C : list arc) : row := row_of (vector C).
  Definition facet_among (free : list arc) (w : row) : Prop :=
    exists C, chordless C /\ incl C free /\ w = row_of_arcs C.
  Definition lists_facets (free : list arc) (rows : list row) : Prop :=
    NoDup rows /\ forall w, In w rows <-> facet_among free w.

  Lemma facet_among_all w : facet_among all_arcs w <-> facet_row w.
  Proof.
    split; [intros (C & HC & _ & E); now exists C|intros (C & HC & E)].
    exists C. split; [assumption|split; [|assumption]]. intros e He. now apply in_all_arcs, HC.
  Qed.

  (** It is enough to list each chordless cycle once, with its arcs in any order. *)
  Lemma cycles_list_facets free cycles :
    NoDup cycles ->
    (forall T U, In T cycles -> In U cycles -> Permutation T U -> T = U) ->
    (forall T, In T cycles -> incl T free /\ exists C, chordless C /\ Permutation T C) ->
    (forall C, chordless C -> incl C free -> exists T, In T cycles /\ Permutation C T) ->
    lists_facets free (map row_of_arcs cycles).
  Proof.
    intros Hdistinct Honce Hsound Hcomplete. unfold row_of_arcs. split.
    - apply distinct_map; [|assumption]. intros T U HT HU E. apply Honce; [assumption..|].
      apply Hsound in HT as (_ & C & HC & HT), HU as (_ & D & HD & HU).
      rewrite (row_permutation _ _ HT), (row_permutation _ _ HU) in E.
      rewrite HT, HU. now apply row_determines_cycle.
    - intros w. rewrite in_map_iff. split.
      + intros (T & <- & (Hincl & C & HC & Hperm)%Hsound). exists C. split; [assumption|].
        split; [intros e; rewrite <- Hperm; apply Hincl|now apply row_permutation].
      + intros (C & HC & Hincl & ->). destruct (Hcomplete C HC Hincl) as (T & HT & Hperm).
        exists T. split; [now apply row_permutation|assumption].
  Qed.

  Variable free : list arc.
  Hypotheses (Hdistinct : NoDup free) (Hhubs : hub_arcs free).

  (** The sweep chooses the arcs of a cycle in the order of [free]. *)
  Lemma completes_chordless T :
    completes [] free T -> incl T free /\ exists C, chordless C /\ Permutation T C.
  Proof.
    intros (Hsome & [Hincl%sublist_incl Hfree] & C & Hperm & Hclosed). cbn [app] in Hperm.
    split; [assumption|]. exists C. split; [|assumption].
    split; [intros ->; now apply Hsome, Permutation_nil|].
    split; [intros e; rewrite <- Hperm; now intros He%Hincl%Hhubs|].
    split; [assumption|now apply (clash_free_permutation T)].
  Qed.

  Lemma chordless_completes C :
    chordless C -> incl C free -> exists T, completes [] free T /\ Permutation C T.
  Proof.
    intros (Hsome & _ & Hclosed & Hfree) Hincl.
    set (T := filter (fun e => if in_dec arc_eq_dec e C then true else false) free).
    assert (Hperm : Permutation T C).
    { apply NoDup_Permutation; [now apply NoDup_filter|apply Hfree|].
      intros e. unfold T. rewrite filter_In.
      destruct (in_dec arc_eq_dec e C); intuition (auto; easy). }
    exists T. split; [|easy].
    split; [intros E; rewrite E in Hperm; now apply Permutation_nil in Hperm|].
    split; [split|now exists C]; [|now apply (clash_free_permutation C)].
    exact (proj1 (proj1 (sublist_filter _ _ _) (sublist_refl T))).
  Qed.

  Theorem sweep_lists_facets :
    lists_facets free (map row_of_arcs (completions quick_clash free initial)).
  Proof.
    destruct (completions_spec quick_clash free) with (s := initial) as [Honce Hchosen];
      [auto using quick_clash_eq|assumption|apply invariant_initial|].
    cbn [initial open_paths barred] in Hchosen. rewrite unbarred_none in Hchosen.
    apply cycles_list_facets; [assumption|setoid_rewrite Hchosen..].
    - intros T U HT HU. apply (sublist_permutation _ Hdistinct); [apply HT|apply HU].
    - exact completes_chordless.
    - exact chordless_completes.
  Qed.
End Size.

Theorem size_counts_rows {P : order} {HP : canonical P} system :
  schrijver_system P system -> size = N.of_nat (length system).
Proof.
  intros Hsystem. unfold size. rewrite sweep_size.
  destruct (sweep_lists_facets all_arcs all_arcs_distinct) as [Hdistinct Hrows];
    [intros e; apply in_all_arcs|].
  enough (H : Permutation (map row_of_arcs (completions quick_clash all_arcs initial))
                (map trim system))
    by (apply Permutation_length in H; rewrite !map_size in H; lia).
  apply NoDup_Permutation; [assumption|now apply trimmed_distinct|].
  intros w. now rewrite Hrows, facet_among_all, trimmed_are_facets.
Qed.

(** What `check --coq` runs on a diagram. *)
Definition check_size (P : order) (rows : N) : bool :=
  if canonicalb P then (@size P =? rows)%N else false.

Definition has_size (P : order) (rows : N) : Prop :=
  canonical P /\ exists system, schrijver_system P system /\ N.of_nat (length system) = rows.

(** So [check_size P rows = false] refutes the certificate. *)
Theorem check_size_iff P rows : check_size P rows = true <-> has_size P rows.
Proof.
  unfold check_size. rewrite <- andb_lazy_alt, andb_true_iff, canonicalb_iff, N.eqb_eq.
  split; intros [HP H]; (split; [assumption|]).
  - destruct schrijver_system_exists as (system & Hsystem & _). exists system.
    now rewrite <- (size_counts_rows system).
  - destruct H as (system & Hsystem & <-). now apply size_counts_rows.
Qed.
