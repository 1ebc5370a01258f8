(** The check of a diagram. It finds each facet among the paths, and counts the facets. If there
    are as many as paths, then the paths are the facets, each once. *)

From Schrijver Require Export Nodes Blocks.
From Schrijver Require SpecRows.

Definition term_of (e : arc) : Z := sign e * Z.of_nat (S (owner e)).
Definition is_step (e : arc) : bool := sign e =? 0.
Definition terms_of (C : list arc) : list Z :=
  flat_map (fun e => if is_step e then [] else [term_of e]) C.

(** * The program *)

Section Program.
  Context {P : order}.
  Variables (table : node_table) (fuel : nat).

  Definition follow (e : arc) : N -> N * N :=
    if is_step e then fun i => (i, i) else answer table (term_of e).

  (** These three give the number of facets among [free], provided that each is a path. *)

  Definition by_sweep (free : list arc) (root : N) : option Z :=
    let found := sweep quick_clash follow free root in
    if weigh (fun i => if is_end table i then 0 else 1) found =? 0
    then Some (weigh (fun _ => 1) found) else None.

  Definition by_search (free : list arc) (root : N) : option Z :=
    let cycles := cycles_among free in
    if forallb (fun C => has_path table fuel root (terms_of C)) cycles
    then Some (Z.of_nat (length cycles)) else None.

  (** [starts] is the block's part of the spine, with the lower hub of each term. It ends at the
      block's last hub if the terms come from left to right, and at the first if it is walked. *)
  Definition by_block (hub : Z) (free : list arc) (starts : list (Z * N)) : option Z :=
    match starts with
    | [] => None
    | (_, root) :: _ =>
      if fst (last starts (0, root)) =? hub then by_sweep free root else by_search free root
    end.

  Fixpoint by_blocks (hubs : list Z) (free : list arc) (starts : list (Z * N)) : option Z :=
    match hubs with
    | [] => match free with [] => Some 0 | _ => None end
    | hub :: later =>
      if ends_block hub free then
        match by_block hub (filter (left_of hub) free) (filter (fun s => fst s <=? hub) starts),
              by_blocks later (filter (right_of hub) free) (filter (fun s => hub <? fst s) starts)
        with
        | Some here, Some beyond => Some (here + beyond)
        | _, _ => None
        end
      else by_blocks later free starts
    end.

  Definition facets_found (root : N) : option Z :=
    let hubs := map (Z.mul 2) (range (last_hub / 2 + 1)) in
    let start '(t, i) := (2 * a (Z.to_nat (t - 1)), i) in
    by_blocks hubs all_arcs (map start (spine table fuel root)).
End Program.

Definition check_diagram (P : order) (nodes : list SpecRows.node) : bool :=
  let (table, root) := table_of nodes in
  if canonicalb P then
    match facets_found table (length nodes) root with
    | Some facets => facets =? path_count (node_at table root)
    | None => false
    end
  else false.

(** What `check --coq` runs: it also compares the number of paths with the file's. *)
Definition check_paths (P : order) (nodes : list SpecRows.node) (rows : N) : bool :=
  let (table, root) := table_of nodes in
  if path_count (node_at table root) =? Z.of_N rows then check_diagram P nodes else false.

(** * Its proof *)

Section Proof.
  Context {P : order} {HP : canonical P}.

  Lemma path_row p C :
    hub_arcs C -> Permutation p (terms_of C) -> SpecRows.row_of P p = row_of_arcs C.
  Proof.
    intros Hhubs Hperm.
    assert (H : forall x, count (Z.eqb (Z.of_nat (S x))) p - count (Z.eqb (- Z.of_nat (S x))) p
                          = vector C x).
    { intros x. rewrite !count_total, <- total_sub, (total_permutation _ _ _ Hperm).
      unfold terms_of. rewrite total_flat_map. apply total_ext. intros e He%Hhubs.
      unfold is_step, term_of, entry, unit_vector.
      destruct He; fields; cbn [Z.eqb]; rewrite ?total_cons, total_nil; split_ifs; lia. }
    unfold SpecRows.row_of, row_of_arcs, row_of. f_equal; [|now apply map_ext].
    apply total_ext. intros x [Hx _]%HP. rewrite H. unfold apex, a, b. f_equal. lia.
  Qed.

  Variables (table : node_table) (listed : listing) (fuel : nat).
  Hypotheses (Htable : describes table listed) (Hzero : from listed 0 = []).

  Lemma endings_are_paths ahead : forall s i,
    (forall j, In j (endings quick_clash (follow table) ahead s i) -> is_end table j = true) ->
    forall T, In T (completions quick_clash ahead s) ->
      incl T ahead /\ In (terms_of T) (from listed i).
  Proof.
    induction ahead as [|e rest IH]; intros s i; [easy|]. cbn [endings completions].
    destruct (viable _ s); [|easy]. intros Hends T [HT|(U & <- & HU)%in_map_iff]%in_app_iff.
    - apply (IH _ (fst (follow table e i))) in HT as [Hincl HT]; [|auto with datatypes].
      split; [now apply incl_tl|]. unfold follow in HT. destruct (is_step e); [assumption|].
      now apply (answer_spec _ _ Htable Hzero) in HT.
    - assert (H : incl U rest /\ In (terms_of U) (from listed (snd (follow table e i)))).
      { destruct (take _ _ s); cbn [after ending] in *; [easy| |eapply IH; eauto with datatypes].
        destruct HU as [<-|[]]. split; [easy|].
        apply (is_end_spec _ _ Htable). auto with datatypes. }
      destruct H as [Hincl H]. split; [auto with datatypes|].
      unfold follow in H. cbn [terms_of flat_map]. destruct (is_step e); [assumption|].
      now apply (answer_spec _ _ Htable Hzero) in H.
  Qed.

  Variable root : N.

  (** There are so many facets among [free], and each is a path from the root. *)
  Definition are_paths (free : list arc) (number : Z) : Prop :=
    exists rows, lists_facets free rows /\ Z.of_nat (length rows) = number /\
      incl rows (map (SpecRows.row_of P) (from listed root)).

  Definition below_root (i : N) : Prop := incl (from listed i) (from listed root).

  Lemma by_sweep_sound free i number :
    NoDup free -> hub_arcs free -> below_root i ->
    by_sweep table free i = Some number -> are_paths free number.
  Proof.
    intros Hdistinct Hhubs Hi. unfold by_sweep. rewrite sweep_size, sweep_spec.
    set (strays j := if is_end table j then 0 else 1).
    destruct (Z.eqb_spec (total strays (endings quick_clash (follow table) free initial i)) 0)
      as [Hnone|]; [intros [= <-]|easy].
    eexists. split; [now apply sweep_lists_facets|]. split; [now rewrite map_size|].
    intros w (T & <- & HT)%in_map_iff. apply (endings_are_paths _ _ i) in HT as [Hincl HT].
    - apply in_map_iff. exists (terms_of T). split; [|auto].
      apply path_row; [intros e He; auto|reflexivity].
    - intros j Hj%(term_le_total strays); [|intros; unfold strays; split_ifs; lia].
      rewrite Hnone in Hj. unfold strays in Hj. now destruct (is_end table j).
  Qed.

  Lemma by_search_sound free i number :
    NoDup free -> hub_arcs free -> below_root i ->
    by_search table fuel free i = Some number -> are_paths free number.
  Proof.
    intros Hdistinct Hhubs Hi. unfold by_search.
    destruct (forallb _ _) eqn:Hall; [intros [= <-]|easy]. rewrite forallb_forall in Hall.
    eexists. split; [now apply search_lists_facets|]. split; [now rewrite map_size|].
    intros w (C & <- & HC)%in_map_iff.
    destruct (has_path_spec _ _ Htable _ _ _ (Hall C HC)) as (p & Hp & Hperm).
    apply cycles_among_sound in HC as (_ & Hincl & _).
    apply in_map_iff. exists p. split; [|auto]. apply path_row; [intros e He; auto|assumption].
  Qed.

  Lemma by_block_sound hub free starts number :
    NoDup free -> hub_arcs free -> (forall s, In s starts -> below_root (snd s)) ->
    by_block table fuel hub free starts = Some number -> are_paths free number.
  Proof.
    intros Hdistinct Hhubs H. destruct starts as [|[first i] starts]; [easy|].
    specialize (H _ (in_eq _ _)). unfold by_block.
    split_ifs; [now apply by_sweep_sound|now apply by_search_sound].
  Qed.

  Lemma by_blocks_sound hubs : forall free starts number,
    NoDup free -> hub_arcs free -> (forall s, In s starts -> below_root (snd s)) ->
    by_blocks table fuel hubs free starts = Some number -> are_paths free number.
  Proof.
    induction hubs as [|hub later IH]; intros free starts number Hdistinct Hhubs Hstarts;
      cbn [by_blocks].
    { destruct free; [intros [= <-]|easy]. exists []. split; [apply lists_no_facets|easy]. }
    destruct (ends_block hub free) eqn:Hgap; [|now apply IH].
    destruct (by_block _ _ _ _ _) as [here|] eqn:Hhere; [|easy].
    destruct (by_blocks _ _ _ _ _) as [beyond|] eqn:Hbeyond; [intros [= <-]|easy].
    apply by_block_sound in Hhere; [apply IH in Hbeyond|..];
      try (now apply NoDup_filter); try (intros ? [? _]%filter_In; auto).
    destruct Hhere as (on_left & Hleft & <- & Hleft_paths).
    destruct Hbeyond as (on_right & Hright & <- & Hright_paths).
    exists (on_left ++ on_right). split; [now apply (sides_list_facets hub)|].
    split; [rewrite app_size; lia|now apply incl_app].
  Qed.

  Theorem paths_are_schrijver :
    facets_found table fuel root = Some (Z.of_nat (length (from listed root))) ->
    schrijver_system P (map (SpecRows.row_of P) (from listed root)).
  Proof.
    intros H. apply by_blocks_sound in H as (rows & [Hdistinct Hrows] & Hsize & Hincl).
    - assert (Hperm : Permutation rows (map (SpecRows.row_of P) (from listed root))).
      { apply NoDup_Permutation_bis; [assumption|rewrite map_size; lia|assumption]. }
      apply facets_are_schrijver; [now rewrite <- Hperm|].
      intros w. now rewrite <- Hperm, Hrows, facet_among_all.
    - apply all_arcs_distinct.
    - intros e. apply in_all_arcs.
    - intros s ([t i] & <- & Hi%(in_map snd))%in_map_iff. exact (spine_spec _ _ Htable _ _ _ Hi).
  Qed.
End Proof.

Theorem check_diagram_sound : SpecRows.confirms_diagram check_diagram.
Proof.
  intros P nodes. unfold check_diagram.
  destruct (table_of_spec nodes) as (listed & Htable & Hzero & ->).
  destruct (table_of nodes) as [table root].
  destruct (canonicalb P) eqn:HP; [apply canonicalb_iff in HP|easy].
  destruct (facets_found _ _ _) as [facets|] eqn:Hfound; [intros ->%Z.eqb_eq|easy].
  cbn [fst snd] in *. rewrite (proj1 (Htable root)) in Hfound. eauto using paths_are_schrijver.
Qed.

Corollary check_paths_sound P nodes rows :
  check_paths P nodes rows = true ->
  (canonical P /\ schrijver_system P (map (SpecRows.row_of P) (SpecRows.paths nodes))) /\
  N.of_nat (length (SpecRows.paths nodes)) = rows.
Proof.
  unfold check_paths. destruct (table_of_spec nodes) as (listed & Htable & _ & E).
  destruct (table_of nodes) as [table root]. cbn [fst snd] in *. rewrite (proj1 (Htable root)).
  rewrite <- E. split_ifs; [|easy]. split; [now apply check_diagram_sound|lia].
Qed.
