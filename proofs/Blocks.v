(** Listing the facets in parts: the search meets each cycle once, and no cycle leaves a block. *)

From Schrijver Require Export Size.

(** * The search meets each cycle once *)

Lemma returning_distinct fuel goals free : NoDup free -> NoDup (returning fuel goals free).
Proof.
  destruct (returning_part fuel goals free) as [others Hperm]. intros H. rewrite Hperm in H.
  clear Hperm. induction others as [|e others IH]; [now rewrite app_nil_r in H|].
  now apply NoDup_remove_1, IH in H.
Qed.

Lemma paths_distinct fuel : forall hub goal free, NoDup free -> NoDup (paths fuel hub goal free).
Proof.
  induction fuel as [|fuel IH]; intros hub goal free H; cbn [paths];
    (destruct (hub =? goal); [now repeat constructor|]); [constructor|].
  assert (Hpruned : NoDup (pruned hub goal free))
    by (unfold pruned; split_ifs; [now apply returning_distinct|assumption]).
  apply distinct_flat_map; [now apply NoDup_filter| |].
  - intros e. apply distinct_map; [congruence|]. now apply IH, NoDup_filter.
  - intros e f W (V & <- & _)%in_map_iff (V' & E & _)%in_map_iff. congruence.
Qed.

(** A walk that leaves no hub twice is fixed by its start and its set of arcs. *)
Lemma walk_determined W : forall W' u v v',
  walk u W v -> walk u W' v' -> clash_free W -> Permutation W W' -> W = W'.
Proof.
  induction W as [|e W IH]; intros W' u v v' HW HW' Hfree Hperm;
    [now apply Permutation_nil in Hperm|].
  destruct W' as [|f W']; [now apply Permutation_length in Hperm|].
  destruct HW as [He HW], HW' as [Hf HW'].
  assert (e = f) as <- by (apply Hfree; [now left|rewrite Hperm; now left|left; congruence]).
  apply clash_free_cons in Hfree as [_ Hfree]. f_equal. eauto using Permutation_cons_inv.
Qed.

Lemma cycles_among_once free :
  NoDup free ->
  NoDup (cycles_among free) /\
  forall C D, In C (cycles_among free) -> In D (cycles_among free) -> Permutation C D -> C = D.
Proof.
  induction 1 as [|e rest He Hrest [IHdistinct IHonce]]; [split; [constructor|easy]|].
  assert (Hlater : forall W D, In D (cycles_among rest) -> ~ Permutation (e :: W) D).
  { intros W D (_ & Hincl & _)%cycles_among_sound Hperm.
    apply He, Hincl. rewrite <- Hperm. now left. }
  cbn [cycles_among]. split.
  - apply distinct_app; [|assumption|].
    + apply distinct_map; [congruence|]. now apply paths_distinct, NoDup_filter, returning_distinct.
    + intros C (W & <- & _)%in_map_iff HC. now apply (Hlater W _ HC).
  - intros C D [(W & <- & HW)%in_map_iff|HC]%in_app_iff
      [(V & <- & HV)%in_map_iff|HD]%in_app_iff Hperm.
    + apply paths_sound in HW as (HW & _ & Hfree), HV as (HV & _). f_equal.
      eauto using walk_determined, Permutation_cons_inv.
    + now destruct (Hlater W D).
    + now destruct (Hlater V C).
    + auto.
Qed.

(** * Gaps between blocks *)

Definition left_of (hub : Z) (e : arc) : bool := tail e <=? hub.
Definition right_of (hub : Z) (e : arc) : bool := hub <? tail e.

(** No arc leads back from the right of this hub. *)
Definition ends_block (hub : Z) (free : list arc) : bool :=
  forallb (fun e => if left_of hub e then true else hub <? head e) free.

Lemma one_side hub free C :
  ends_block hub free = true -> closed C -> incl C free ->
  incl C (filter (left_of hub) free) \/ incl C (filter (right_of hub) free).
Proof.
  unfold ends_block, left_of, right_of. rewrite forallb_forall. intros Hgap Hclosed Hincl.
  destruct (some_or_none (fun e => hub <? tail e) C) as [(e & He & Hright)|Hleft];
    [right|left]; intros f Hf; apply filter_In; (split; [auto|]); [|apply Hleft in Hf; lia].
  apply Z.ltb_lt, (closed_spreads (Z.lt hub) C e f); try (assumption || lia).
  intros g Hg%Hincl%Hgap. revert Hg. split_ifs; lia.
Qed.

Section Blocks.
  Context {P : order} {HP : canonical P}.

  Theorem search_lists_facets free :
    NoDup free -> hub_arcs free -> lists_facets free (map row_of_arcs (cycles_among free)).
  Proof.
    intros [Hdistinct Honce]%cycles_among_once Hhubs. apply cycles_list_facets; [assumption..| |].
    - intros C (Hsome & Hincl & H)%cycles_among_sound. split; [assumption|]. exists C.
      split; [|reflexivity]. split; [assumption|split; [intros e He; auto|assumption]].
    - intros C (Hsome & _ & Hclosed & Hfree) Hincl. now apply cycles_among_complete.
  Qed.

  Lemma lists_no_facets : lists_facets [] [].
  Proof. split; [constructor|]. split; [easy|]. now intros (C & [Hsome _] & H%incl_l_nil & _). Qed.

  Theorem sides_list_facets hub free on_left on_right :
    ends_block hub free = true ->
    lists_facets (filter (left_of hub) free) on_left ->
    lists_facets (filter (right_of hub) free) on_right ->
    lists_facets free (on_left ++ on_right).
  Proof.
    intros Hgap [Hleft_distinct Hleft] [Hright_distinct Hright]. split.
    - apply distinct_app; [assumption..|].
      intros w (C & HC & HCleft & ->)%Hleft (D & HD & HDright & E)%Hright.
      apply row_determines_cycle in E; [|assumption..]. destruct C as [|e C]; [now apply HC|].
      assert (He : In e D) by (rewrite <- E; now left).
      apply HDright, filter_In in He. apply incl_cons_inv in HCleft as [He'%filter_In _].
      unfold left_of, right_of in *. lia.
    - intros w. rewrite in_app_iff, Hleft, Hright. split.
      + intros [(C & HC & Hincl & E)|(C & HC & Hincl & E)]; exists C;
          eauto using incl_tran, incl_filter.
      + intros (C & HC & Hincl & E).
        destruct (one_side hub free C); [assumption|apply HC|assumption|left|right]; now exists C.
  Qed.
End Blocks.
