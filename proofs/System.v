(** The rows of the chordless cycles are the Schrijver system, and the paper's theorems follow. *)

From Schrijver Require Export Facets Search.

Definition row_eq_dec (v w : row) : {v = w} + {v <> w}.
Proof. decide equality; auto using Z.eq_dec, list_eq_dec. Defined.

Lemma smaller_irreflexive w : ~ smaller w w.
Proof. unfold smaller. lia. Qed.

Section System.
  Context {P : order} {HP : canonical P}.

  Definition facet_row (w : row) : Prop := exists C, chordless C /\ w = row_of (vector C).
  Definition facet_rows : list row := map (fun C => row_of (vector C)) chordless_cycles.

  Lemma in_facet_rows w : In w facet_rows <-> facet_row w.
  Proof.
    unfold facet_rows. rewrite in_map_iff. split.
    - intros (C & <- & HC%search_sound). now exists C.
    - intros (C & (C' & HC' & Hperm)%search_complete & ->). exists C'. split; [|assumption].
      apply row_of_agree. intros x _. now apply total_permutation.
  Qed.

  Lemma facet_row_or_not w : facet_row w \/ ~ facet_row w.
  Proof. rewrite <- in_facet_rows. destruct (in_dec row_eq_dec w facet_rows); auto. Qed.

  Lemma facet_cycle_row w : facet_row w -> cycle_row P w.
  Proof. intros (C & HC & ->). now apply chordless_cycle_row. Qed.

  (** * The polyhedron *)

  Lemma cycle_row_holds rho w : realizable P rho -> cycle_row P w -> holds P rho w.
  Proof. intros Hrho [E Hvalid]%cycle_row_valid. rewrite E. now apply holds_row_of, Hvalid. Qed.

  Lemma facet_rows_suffice rho : (forall w, facet_row w -> holds P rho w) -> realizable P rho.
  Proof.
    intros H. apply realizable_iff_chordless. intros C HC. apply holds_row_of, H. now exists C.
  Qed.

  Theorem realizable_iff_cycle_rows rho :
    realizable P rho <-> forall w, cycle_row P w -> holds P rho w.
  Proof. split; auto using cycle_row_holds, facet_rows_suffice, facet_cycle_row. Qed.

  (** * Redundancy *)

  Lemma others_redundant (system : row -> Prop) w :
    (forall v, facet_row v -> system v) -> cycle_row P w -> ~ facet_row w ->
    redundant_among P system w.
  Proof.
    intros Hsystem Hw Hother rho H. apply cycle_row_holds; [|assumption].
    apply facet_rows_suffice. intros v Hv. apply H; [auto|congruence].
  Qed.

  Theorem facet_row_iff_irredundant w :
    facet_row w <-> cycle_row P w /\ ~ redundant_among P (cycle_row P) w.
  Proof.
    split.
    - intros H. split; [now apply facet_cycle_row|].
      destruct H as (C & HC & ->). now apply chordless_irredundant.
    - intros [Hw H]. destruct (facet_row_or_not w); [assumption|].
      destruct H. auto using others_redundant, facet_cycle_row.
  Qed.

  (** Fact 4, for rows. *)
  Lemma sum_of_facet_rows c :
    valid c ->
    exists terms, (forall v, In v terms -> facet_row v) /\ add_up_to P terms c /\
      total gamma terms = dot c apex.
  Proof.
    intros [cycles Hsum]%fact_4. exists (map (fun C => row_of (vector C)) cycles). repeat split.
    - intros v (C & <- & HC%Hsum)%in_map_iff. now exists C.
    - intros x Hx. rewrite total_map, (proj2 Hsum x Hx). apply total_ext. intros C _.
      now apply coefficient_row_of.
    - now rewrite total_map, (dot_sum_of _ _ _ Hsum).
  Qed.

  (** With the same gamma, raising coefficients empties the left side or fills the right. *)
  Lemma below_smaller v w :
    cycle_row P v -> cycle_row P w -> v <> w -> gamma v = gamma w ->
    (forall x, element x -> coefficient v x <= coefficient w x) -> smaller v w.
  Proof.
    intros Hv Hw Hother Hgamma Hbelow.
    destruct (cycle_row_valid v Hv) as [Ev _], (cycle_row_valid w Hw) as [Ew _].
    apply cycle_row_bounds in Hv as [_ Hv], Hw as [_ Hw].
    set (c := coefficient v) in *. set (d := coefficient w) in *.
    set (left_loss x := (if 0 >? c x then 1 else 0) - (if 0 >? d x then 1 else 0)).
    set (right_gain x := (if 0 <? d x then 1 else 0) - (if 0 <? c x then 1 else 0)).
    assert (Hchange : forall x, element x ->
              0 <= left_loss x /\ 0 <= right_gain x /\ d x - c x = left_loss x + right_gain x).
    { intros x Hx. specialize (Hv x Hx). specialize (Hw x Hx). specialize (Hbelow x Hx).
      unfold left_loss, right_gain. split_ifs; lia. }
    assert (Hleft : 0 <= total left_loss (elements P)) by apply total_nonneg, Hchange.
    assert (Hsome : ~ (total left_loss (elements P) <= 0 /\ total right_gain (elements P) <= 0)).
    { intros Hnone. apply Hother. rewrite Ev, Ew. apply row_of_agree. intros x Hx.
      assert (left_loss x <= total left_loss (elements P))
        by (apply term_le_total; [apply Hchange|easy]).
      assert (right_gain x <= total right_gain (elements P))
        by (apply term_le_total; [apply Hchange|easy]).
      specialize (Hchange x Hx). lia. }
    right. split; [assumption|]. rewrite Ev, Ew. cbn [row_of coefficients].
    unfold left_loss, right_gain in Hleft, Hsome. rewrite !total_sub in *.
    rewrite !count_total, !total_map. lia.
  Qed.

  (** If a term has all of the gamma, the other terms have no negative coefficient. *)
  Lemma term_smaller terms v w :
    (forall u, In u terms -> cycle_row P u) -> cycle_row P w ->
    add_up_to P terms (coefficient w) -> total gamma terms = gamma w ->
    In v terms -> v <> w -> smaller v w.
  Proof.
    intros Hterms Hw Hsum Hgamma Hv Hother.
    assert (Hle : gamma v <= total gamma terms).
    { apply term_le_total; [|assumption]. now intros u Hu%Hterms%cycle_row_bounds. }
    destruct (Z.eq_dec (gamma v) (gamma w)); [|left; lia].
    apply below_smaller; auto. intros x Hx.
    enough (H : coefficient v x + gamma v <= total (fun u => coefficient u x + gamma u) terms)
      by (rewrite total_add, Hsum in H by assumption; lia).
    apply (term_le_total (fun u => coefficient u x + gamma u)); [|assumption].
    intros u [_ Hu]%Hterms%cycle_row_bounds. specialize (Hu x Hx). lia.
  Qed.

  Theorem redundant_iff_sum w :
    cycle_row P w ->
    redundant_among P (cycle_row P) w <->
    exists terms, Forall (fun v => cycle_row P v /\ smaller v w) terms /\
      add_up_to P terms (coefficient w) /\ total gamma terms = gamma w.
  Proof.
    intros Hw. setoid_rewrite Forall_forall. split.
    - intros Hredundant. destruct (cycle_row_valid w Hw) as [E%(f_equal gamma) Hvalid].
      destruct (sum_of_facet_rows _ Hvalid) as (terms & Hterms & Hsum & Hgamma).
      cbn [row_of gamma] in E. rewrite <- E in Hgamma. exists terms. split; [|now split].
      intros v Hv. split; [auto using facet_cycle_row|].
      apply (term_smaller terms); auto using facet_cycle_row.
      intros ->. now apply Hterms, facet_row_iff_irredundant in Hv.
    - intros (terms & Hterms & Hsum & Hgamma) rho H. unfold holds. rewrite <- Hgamma.
      apply holds_sum; [|assumption]. apply Forall_forall. intros v [Hv Hsmaller]%Hterms.
      apply H; [assumption|]. intros ->. now apply smaller_irreflexive in Hsmaller.
  Qed.

  (** * Total dual integrality *)

  (** On a cone, an objective that is bounded below is least at the tip. *)
  Lemma bounded_valid c bound :
    (forall rho, realizable P rho -> (bound <= value P c rho)%Q) ->
    valid c /\ (bound <= inject_Z (dot c apex))%Q.
  Proof.
    intros H.
    assert (Hray : forall rho t, realizable P rho -> (0 <= t)%Q ->
                     (bound <= inject_Z (dot c apex) + t * excess c rho)%Q).
    { intros rho t Hrho Ht. specialize (H _ (realizable_scaled t rho Ht Hrho)).
      set (far x := (inject_Z (apex x) + t * offset rho x)%Q) in H.
      enough (E : (excess c far == t * excess c rho)%Q) by (rewrite (excess_value c far) in E; lra).
      unfold excess. rewrite <- value_scale. apply value_ext; [easy|].
      intros x _. unfold offset at 1, far. lra. }
    assert (Htip : (bound <= inject_Z (dot c apex))%Q).
    { specialize (Hray (moved (fun _ => 0)) 0%Q). rewrite Qmult_0_l, Qplus_0_r in Hray.
      apply Hray; [|lra]. apply (realizable_moved (fun _ => 0)); intros; lia. }
    split; [|assumption]. intros rho Hrho. apply Qnot_lt_le. intros Hnegative.
    set (t := ((bound - inject_Z (dot c apex) - 1) / excess c rho)%Q).
    assert (E : (excess c rho * t == bound - inject_Z (dot c apex) - 1)%Q)
      by (apply Qmult_div_r; lra).
    specialize (Hray rho t Hrho ltac:(nra)). lra.
  Qed.

  (** A list of cycle inequalities is the Schrijver system if and only if it holds each facet once,
      and nothing else. *)
  Theorem facets_are_schrijver system :
    NoDup system -> (forall w, In w system <-> facet_row w) -> schrijver_system P system.
  Proof.
    intros Hdistinct Hsystem.
    assert (Hdefines : forall rho, realizable P rho <-> Forall (holds P rho) system).
    { intros rho. rewrite Forall_forall. setoid_rewrite Hsystem.
      split; auto using cycle_row_holds, facet_cycle_row, facet_rows_suffice. }
    split; [assumption|]. split; [|split; [assumption|]].
    - intros c bound H. setoid_rewrite <- Hdefines in H.
      apply bounded_valid in H as [Hvalid Hbound].
      destruct (sum_of_facet_rows c Hvalid) as (terms & Hterms & Hsum & Hgamma).
      exists terms. rewrite Hgamma. split; [now intros v Hv%Hterms%Hsystem|now split].
    - intros w [_ Hw]%Hsystem%facet_row_iff_irredundant Hredundant. apply Hw. intros rho H.
      apply Hredundant. intros v Hv%Hsystem%facet_cycle_row. auto.
  Qed.

  Theorem schrijver_are_facets system :
    (forall w, In w system -> cycle_row P w) -> schrijver_system P system ->
    forall w, In w system <-> facet_row w.
  Proof.
    intros Hcycles (Hdefines & _ & _ & Hminimal).
    assert (Hall : forall w, facet_row w -> In w system).
    { intros w [Hw Hneeded]%facet_row_iff_irredundant.
      destruct (in_dec row_eq_dec w system) as [|Hmissing]; [assumption|].
      destruct Hneeded. intros rho H. apply cycle_row_holds; [|assumption].
      apply Hdefines, Forall_forall. intros v Hv. apply H; [auto|congruence]. }
    intros w. split; [intros Hw|apply Hall]. destruct (facet_row_or_not w); [assumption|].
    destruct (Hminimal w Hw). auto using others_redundant.
  Qed.

  Theorem schrijver_system_exists :
    exists system, schrijver_system P system /\
      forall w, In w system <-> cycle_row P w /\ ~ redundant_among P (cycle_row P) w.
  Proof.
    exists (nodup row_eq_dec facet_rows). split.
    - apply facets_are_schrijver; [apply NoDup_nodup|]. intros w.
      now rewrite nodup_In, in_facet_rows.
    - intros w. now rewrite nodup_In, in_facet_rows, facet_row_iff_irredundant.
  Qed.
End System.
