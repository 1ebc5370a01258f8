(** The sweep counts the rows of the Schrijver system. *)

From Schrijver Require Export Checker Uniqueness Sweep.

Section Size.
  Context {P : order}.

  (** Most pairs of arcs lie far apart, and comparing their claims in unary would be slow. *)
  Definition reach (e : arc) : Z :=
    fold_right (fun x => Z.max (2 * b x)) (Z.max (tail e) (head e)) (claims e).
  Definition quick_clash (e : arc) : arc -> bool :=
    let hub := reach e in fun f => if hub <? low_end f then false else clashb e f.

  Definition size : N := Z.to_N (sweep quick_clash all_arcs [(initial, 1)] 0).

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

  (** Each chordless cycle is chosen once, with its arcs in the order of [all_arcs]. *)
  Lemma completes_chordless T :
    completes [] all_arcs T -> exists C, chordless C /\ Permutation T C.
  Proof.
    intros (Hsome & [Hincl%sublist_incl Hfree] & C & Hperm & Hclosed). cbn [app] in Hperm.
    exists C. split; [|assumption]. split; [intros ->; now apply Hsome, Permutation_nil|].
    split; [intros e; rewrite <- Hperm; now intros He%Hincl%in_all_arcs|].
    split; [assumption|now apply (clash_free_permutation T)].
  Qed.

  Lemma chordless_completes C :
    chordless C -> exists T, completes [] all_arcs T /\ Permutation T C.
  Proof.
    intros (Hsome & Harcs & Hclosed & Hfree).
    set (T := filter (fun e => if in_dec arc_eq_dec e C then true else false) all_arcs).
    assert (Hperm : Permutation T C).
    { apply NoDup_Permutation; [apply NoDup_filter, all_arcs_distinct|apply Hfree|].
      intros e. unfold T. rewrite filter_In, in_all_arcs.
      destruct (in_dec arc_eq_dec e C); intuition (auto; easy). }
    exists T. split; [|assumption].
    split; [intros E; rewrite E in Hperm; now apply Permutation_nil in Hperm|].
    split; [split|now exists C]; [|now apply (clash_free_permutation C)].
    exact (proj1 (proj1 (sublist_filter _ _ _) (sublist_refl T))).
  Qed.

  Lemma row_permutation C D : Permutation C D -> row_of (vector C) = row_of (vector D).
  Proof. intros H. apply row_of_agree. intros x _. now apply total_permutation. Qed.

  Lemma row_determines_cycle C D :
    chordless C -> chordless D -> row_of (vector D) = row_of (vector C) -> Permutation D C.
  Proof.
    intros HC HD E%(f_equal coefficients). apply chordless_minimal; [assumption..|].
    apply (inside_spec C); [apply HC|assumption|].
    now rewrite (dot_agree _ _ _ (ext_in_map E)), inside_tight.
  Qed.

  Theorem size_counts_rows system : schrijver_system P system -> size = N.of_nat (length system).
  Proof.
    intros Hsystem. unfold size. rewrite sweep_spec, weigh_cons. change (weigh _ []) with 0.
    destruct (completions_spec quick_clash all_arcs) with (s := initial) as [Hdistinct Hchosen].
    { intros e f _ Hf%in_all_arcs. now apply quick_clash_eq. }
    { apply all_arcs_distinct. }
    { apply invariant_initial. }
    cbn [initial open_paths barred] in Hchosen. rewrite unbarred_none in Hchosen.
    set (chosen := completions _ _ _) in *.
    enough (H : Permutation (map (fun T => row_of (vector T)) chosen) (map trim system))
      by (apply Permutation_length in H; rewrite !map_size in H; lia).
    apply NoDup_Permutation; [|now apply trimmed_distinct|].
    - apply distinct_map; [|assumption]. intros T U HT%Hchosen HU%Hchosen E.
      apply (sublist_permutation _ all_arcs_distinct); [apply HT|apply HU|].
      apply completes_chordless in HT as (C & HC & HT), HU as (D & HD & HU).
      rewrite (row_permutation _ _ HT), (row_permutation _ _ HU) in E.
      rewrite HT, HU. now apply row_determines_cycle.
    - intros w. rewrite trimmed_are_facets, in_map_iff by assumption. split.
      + intros (T & <- & (C & HC & Hperm)%Hchosen%completes_chordless).
        exists C. auto using row_permutation.
      + intros (C & (T & HT%Hchosen & Hperm)%chordless_completes & ->).
        exists T. auto using row_permutation.
  Qed.
End Size.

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
