(** The check of single rows: each kept one is a facet, and each dropped one is its stated sum.
    That needs no search, so it serves an order of any width. *)

From Schrijver Require Export Sparse.
From Schrijver Require SpecRows Size.

(** A cycle with a sum, whose terms are a multiplier and a kept row's number from 1. *)
Definition summed : Type := list Z * list (Z * Z).

(** * The program *)

Section Program.
  Variables (size : Z) (find : Z -> placed).

  Definition has_cycle (c : list Z) : bool := forallb (within size) c && is_cycle (map find c).
  Definition weight_of (c : list Z) : sparse := sparse_weight (map find c).

  (** With two terms or more, each is smaller than the sum. *)
  Definition adds_up (kept : Z) (kept_row : Z -> sparse) '((c, sum) : summed) : bool :=
    has_cycle c && forallb (fun t => (0 <=? fst t) && within kept (snd t)) sum
    && (2 <=? total fst sum)
    && same_row (sum_of_rows (map (fun t => (fst t, kept_row (snd t))) sum)) (weight_of c).
End Program.

Definition finder (P : order) : Z -> placed := lookup (map place (elements P)) (place 0).

Definition check_numbered (P : order) (kept : list (list Z)) (dropped : list summed) : bool :=
  let order := map place (elements P) in
  let size := Z.of_nat (length P) in
  let find := finder P in
  let kept_row := lookup (map (weight_of find) kept) (weight_of find []) in
  canonicalb P
  && forallb (fun c => has_cycle size find c && is_chordless order (map find c)) kept
  && forallb (adds_up size find (Z.of_nat (length kept)) kept_row) dropped.

Definition check_sums (P : order) (kept : list (list nat)) (dropped : list SpecRows.dropped_row) :=
  let numbered '(c, sum) := (map number c, map (fun t => (Z.of_nat (fst t), number (snd t))) sum) in
  check_numbered P (map (map number) kept) (map numbered dropped).

(** * Its proof *)

Definition unnumbered (d : summed) : SpecRows.dropped_row :=
  (map position (fst d), map (fun t => (Z.to_nat (fst t), position (snd t))) (snd d)).

(** This is the conclusion of [confirms_rows] in SpecRows.v. *)
Definition rows_hold (P : order) (kept : list (list nat)) (dropped : list SpecRows.dropped_row) :=
  canonical P /\
  (forall c, In c kept -> cycle P c /\ ~ redundant_among P (cycle_row P) (weight P c)) /\
  forall c sum, In (c, sum) dropped ->
    let terms := SpecRows.terms P kept sum in
    cycle P c /\ Forall (fun t => snd t < length kept)%nat sum /\
    Forall (fun v => smaller v (weight P c)) terms /\
    add_up_to P terms (coefficient (weight P c)) /\ total gamma terms = gamma (weight P c).

Section Proof.
  Context {P : order}.

  Lemma has_cycle_sound c :
    has_cycle (Z.of_nat (length P)) (finder P) c = true ->
    cycle P (map position c) /\ map (finder P) c = map place (map position c).
  Proof.
    intros [Hwithin Hcycle]%andb_true_iff. rewrite forallb_forall in Hwithin.
    assert (Hsmall : forall k, In k c -> (position k < length P)%nat).
    { intros k Hk%Hwithin. unfold within, position in *. lia. }
    assert (E : map (finder P) c = map place (map position c)).
    { rewrite map_map. apply map_ext_in. intros k Hk%Hsmall. unfold finder, elements.
      now rewrite lookup_eq, map_nth, seq_nth. }
    split; [|assumption]. apply is_cycle_sound; [|congruence].
    intros x (k & <- & Hk%Hsmall)%in_map_iff. now apply element_iff.
  Qed.

  Lemma weight_of_eq c :
    has_cycle (Z.of_nat (length P)) (finder P) c = true ->
    dense P (weight_of (finder P) c) = weight P (map position c).
  Proof. unfold weight_of. intros [_ ->]%has_cycle_sound. apply dense_weight. Qed.

  Context {HP : canonical P}.

  (** Every facet is slack at one point, so no facet is a sum of itself and others. *)
  Lemma facets_smaller terms w :
    (forall v, In v terms -> facet_row v) -> 2 <= total (fun _ => 1) terms -> cycle_row P w ->
    add_up_to P terms (coefficient w) -> total gamma terms = gamma w ->
    Forall (fun v => smaller v w) terms.
  Proof.
    intros Hfacets Htwo Hw Hsum Hgamma. apply Forall_forall. intros v Hv.
    apply (term_smaller terms); auto using facet_cycle_row. intros ->.
    set (slack u := dot (coefficient u) (inside [])).
    assert (H : slack w - 1 <= total (fun u => slack u - 1) terms).
    { apply (term_le_total (fun u => slack u - 1)); [|assumption].
      intros u (C & HC%interior_point & ->)%Hfacets. unfold slack.
      rewrite (dot_agree _ _ _ (coefficient_row_of _)). lia. }
    unfold slack in H. rewrite total_sub, <- dot_total, (dot_agree _ _ _ Hsum) in H.
    change (fun x => coefficient w x) with (coefficient w) in H. lia.
  Qed.

  Variables (kept : list (list nat)) (kept_row : Z -> sparse).
  Hypothesis Hfacets : forall c, In c kept -> facet_row (weight P c).
  Hypothesis Hkept_row : forall k, (position k < length kept)%nat ->
    dense P (kept_row k) = weight P (nth (position k) kept []).

  Lemma adds_up_sound d :
    adds_up (Z.of_nat (length P)) (finder P) (Z.of_nat (length kept)) kept_row d = true ->
    let w := weight P (fst (unnumbered d)) in
    let terms := SpecRows.terms P kept (snd (unnumbered d)) in
    cycle P (fst (unnumbered d)) /\
    Forall (fun t => snd t < length kept)%nat (snd (unnumbered d)) /\
    Forall (fun v => smaller v w) terms /\
    add_up_to P terms (coefficient w) /\ total gamma terms = gamma w.
  Proof.
    destruct d as [c sum]. cbn [adds_up unnumbered fst snd]. rewrite !andb_true_iff, forallb_forall.
    intros [[[Hc Hterms] Htwo] Hsame%(same_row_sound P)].
    rewrite weight_of_eq in Hsame by assumption.
    apply has_cycle_sound in Hc as [Hc _]. set (terms := SpecRows.terms _ _ _).
    assert (Hrange : forall t, In t sum -> 0 <= fst t /\ (position (snd t) < length kept)%nat).
    { intros t Ht%Hterms. unfold within, position in *. lia. }
    assert (Htotal : forall f,
              total f terms = total (fun t => fst t * f (dense P (kept_row (snd t)))) sum).
    { intros f. unfold terms, SpecRows.terms. rewrite total_flat_map, total_map. apply total_ext.
      intros t [Hm Hk]%Hrange. cbn [fst snd]. now rewrite total_repeat, Z2Nat.id, Hkept_row. }
    assert (Hgamma : total gamma terms = gamma (weight P (map position c))).
    { rewrite Htotal, <- Hsame. cbn [dense gamma sum_of_rows constant]. now rewrite total_map. }
    assert (Hsum : add_up_to P terms (coefficient (weight P (map position c)))).
    { intros x Hx. rewrite Htotal, <- Hsame. unfold coefficient, dense. cbn [coefficients].
      rewrite (nth_elements _ x Hx). unfold share at 2, weigh. cbn [sum_of_rows lengths].
      rewrite total_flat_map, total_map. apply total_ext. intros t _.
      rewrite (nth_elements _ x Hx). symmetry. apply share_scaled. }
    split; [assumption|]. split; [apply Forall_map, Forall_forall; apply Hrange|].
    split; [|now split]. apply facets_smaller; [| |now exists (map position c)|assumption..].
    - intros v (t & (u & <- & Hu%Hrange)%in_map_iff & ->%repeat_spec)%in_flat_map.
      now apply Hfacets, nth_In.
    - rewrite Htotal, (total_ext _ fst) by (intros; lia). lia.
  Qed.
End Proof.

Theorem check_numbered_sound P kept dropped :
  check_numbered P kept dropped = true ->
  rows_hold P (map (map position) kept) (map unnumbered dropped) /\
  forall c, In c (kept ++ map fst dropped) -> has_cycle (Z.of_nat (length P)) (finder P) c = true.
Proof.
  unfold check_numbered. rewrite !andb_true_iff, canonicalb_iff, !forallb_forall.
  setoid_rewrite andb_true_iff at 1. intros [[HP Hkept] Hdropped].
  assert (Hfacets : forall c, In c (map (map position) kept) ->
            cycle P c /\ facet_row (weight P c)).
  { intros c' (c & <- & [[Hc E]%has_cycle_sound H]%Hkept)%in_map_iff. rewrite E in H.
    auto using is_chordless_sound. }
  split; [split; [assumption|split]|].
  - now intros c [Hc H%facet_row_iff_irredundant]%Hfacets.
  - intros c sum (d & E & Hd%Hdropped)%in_map_iff.
    rewrite <- (map_size (map position) kept) in Hd.
    apply adds_up_sound in Hd; [now rewrite E in Hd|apply Hfacets|].
    intros k Hk. rewrite map_size in Hk.
    rewrite lookup_eq, map_nth, (map_nth (map position) kept []).
    now apply weight_of_eq, Hkept, nth_In.
  - intros c [Hc%Hkept|([c' sum] & <- & Hd%Hdropped)%in_map_iff]%in_app_iff; [easy|].
    cbn [adds_up fst] in *. lia.
Qed.

Theorem check_sums_sound : SpecRows.confirms_rows check_sums.
Proof.
  intros P kept dropped [H _]%check_numbered_sound.
  assert (Hcycle : forall c, map position (map number c) = c).
  { intros c. now rewrite map_map, (map_ext _ _ position_number), map_id. }
  rewrite !map_map, (map_ext _ _ Hcycle), map_id, (map_ext _ (fun d => d)), map_id in H; [exact H|].
  intros [c sum]. unfold unnumbered. cbn [fst snd]. rewrite Hcycle, map_map. f_equal.
  rewrite <- (map_id sum) at 2. apply map_ext. intros [m k]. cbn [fst snd].
  now rewrite Nat2Z.id, position_number.
Qed.

(** * Rows as a certificate writes them *)

Definition written_sum : Type := written * list (Z * Z).
Definition summed_of (d : written_sum) : summed := (snd (fst d), snd d).

(** What `check --coq` runs on a sample: it also compares each row's gamma, left and right
    with its cycle. *)
Definition check_written (P : order) (kept : list written) (dropped : list written_sum) : bool :=
  let find := finder P in
  check_numbered P (map snd kept) (map summed_of dropped)
  && forallb (fun w => same_row (stated w) (weight_of find (snd w))) (kept ++ map fst dropped).

Definition written_rows_hold (P : order) (kept : list written) (dropped : list written_sum) :=
  rows_hold P (map cycle_of kept) (map (fun d => unnumbered (summed_of d)) dropped) /\
  forall w, In w (kept ++ map fst dropped) -> inequality P w = weight P (cycle_of w).

Theorem check_written_sound P kept dropped :
  check_written P kept dropped = true -> written_rows_hold P kept dropped.
Proof.
  intros [[Hrows Hcycles]%check_numbered_sound Hstated]%andb_true_iff.
  rewrite forallb_forall in Hstated. rewrite !map_map in Hrows. split; [exact Hrows|].
  intros w Hw. rewrite <- dense_stated, (same_row_sound P _ _ (Hstated w Hw)).
  apply weight_of_eq, Hcycles. apply (in_map snd) in Hw. rewrite map_app, map_map in *. exact Hw.
Qed.

(** * Lists whose kept rows are the whole system *)

(** The search of Checker.v shows that no facet is missing. *)
Definition check_full (P : order) (kept : list written) (dropped : list written_sum) : bool :=
  if check_written P kept dropped then check P (map cycle_of kept) else false.

Definition full_list_holds (P : order) (kept : list written) (dropped : list written_sum) :=
  written_rows_hold P kept dropped /\ schrijver_system P (map (inequality P) kept).

Theorem check_full_sound P kept dropped :
  check_full P kept dropped = true -> full_list_holds P kept dropped.
Proof.
  unfold check_full. rewrite <- andb_lazy_alt, andb_true_iff, check_iff, map_map.
  intros [H%check_written_sound (_ & _ & Hsystem)]. split; [assumption|].
  erewrite map_ext_in; [exact Hsystem|]. intros w Hw. apply H. auto with datatypes.
Qed.

(** Or else the sweep does, by counting them. On long cycles it is much quicker than the search. *)
Definition check_counted (P : order) (kept : list written) (dropped : list written_sum) : bool :=
  if check_written P kept dropped then
    if distinct_set (map (fun w => spell (quick_inequality P w)) kept)
    then (@Size.size P =? N.of_nat (length kept))%N else false
  else false.

Theorem check_counted_sound P kept dropped :
  check_counted P kept dropped = true -> full_list_holds P kept dropped.
Proof.
  unfold check_counted. rewrite <- (map_map _ spell), (map_ext _ _ (quick_inequality_eq P)).
  destruct (check_written P kept dropped) eqn:H; [apply check_written_sound in H|easy].
  pose proof (distinct_set_spec (map spell (map (inequality P) kept))) as Hdistinct.
  destruct (distinct_set _); [destruct Hdistinct as [Hdistinct%NoDup_map_inv _]|easy].
  intros Hsize%N.eqb_eq. split; [assumption|]. destruct H as [(HP & Hkept & _) Hstated].
  destruct schrijver_system_exists as (system & Hsystem & Hrows).
  rewrite (Size.size_counts_rows _ Hsystem) in Hsize.
  assert (Hperm : Permutation (map (inequality P) kept) system).
  { apply NoDup_Permutation_bis; [assumption|rewrite map_size; lia|].
    intros v (w & <- & Hw)%in_map_iff. rewrite Hstated by auto with datatypes.
    destruct (Hkept _ (in_map cycle_of _ _ Hw)).
    apply Hrows. split; [now exists (cycle_of w)|easy]. }
  apply facets_are_schrijver; [assumption|]. intros w.
  now rewrite Hperm, Hrows, facet_row_iff_irredundant.
Qed.
