(** Theorem 2.4: every Schrijver system holds each facet once, and nothing else. *)

From Schrijver Require Export System.

Section Uniqueness.
  Context {P : order} {HP : canonical P}.

  (** A row may list too few coefficients, or too many. This lists one for each element. *)
  Definition trim (w : row) : row :=
    {| gamma := gamma w; coefficients := map (coefficient w) (elements P) |}.

  Lemma trim_eq v w :
    trim v = trim w -> gamma v = gamma w /\ agree (coefficient v) (coefficient w).
  Proof. intros [= Hgamma H]. split; [assumption|exact (ext_in_map H)]. Qed.

  Lemma holds_trim rho w : holds P rho (trim w) <-> holds P rho w.
  Proof.
    unfold holds. now rewrite (value_ext _ _ rho rho (nth_elements (coefficient w))).
  Qed.

  (** A valid inequality that is tight at the inside point of C is a multiple of C. *)
  Lemma tight_inside C c :
    chordless C -> valid c ->
    0 <= dot c (inside C) /\
    (dot c (inside C) = 0 -> exists k, 0 <= k /\ agree c (fun x => k * vector C x)).
  Proof.
    intros HC [cycles Hsum]%fact_4. rewrite (dot_sum_of _ _ _ Hsum).
    destruct Hsum as [Hcycles Hsum].
    assert (Hnonneg : forall D, In D cycles -> 0 <= dot (vector D) (inside C)).
    { intros D HD. apply inside_spec; [apply HC|auto]. }
    split; [now apply total_nonneg|intros Htight].
    exists (total (fun _ => 1) cycles). split; [now apply total_nonneg|].
    intros x Hx. rewrite Hsum, Z.mul_comm, <- total_scale by assumption.
    apply total_ext. intros D HD. pose proof (term_le_total _ _ D Hnonneg HD) as Hle.
    cbv beta in Hle.
    destruct (inside_separates C D) as [Hsame|]; auto; [rewrite Hsame by assumption|]; lia.
  Qed.

  Lemma dot_terms terms c d :
    add_up_to P terms c -> dot c d = total (fun v => dot (coefficient v) d) terms.
  Proof. intros H. now rewrite <- dot_total, (dot_agree _ _ d H). Qed.

  Variable system : list row.
  Hypothesis Hsystem : schrijver_system P system.

  Lemma member_valid v :
    In v system -> valid (coefficient v) /\ gamma v <= dot (coefficient v) apex.
  Proof.
    intros Hv. rewrite Zle_Qle. apply bounded_valid. intros rho Hrho%Hsystem.
    rewrite Forall_forall in Hrho. now apply Hrho.
  Qed.

  (** A facet is an integral sum of rows. Each is a multiple of it, so one of them is the facet. *)
  Lemma facet_in_system w : facet_row w -> In w (map trim system).
  Proof.
    intros (C & HC & ->). destruct Hsystem as (Hdefines & Hintegral & _).
    destruct (Hintegral (vector C) (inject_Z (dot (vector C) apex)))
      as (terms & Hincl & Hsum & Hgamma).
    { intros rho Hrho%Hdefines%(chordless_valid C HC). rewrite excess_value in Hrho. lra. }
    rewrite <- Zle_Qle, (dot_terms _ _ _ Hsum) in Hgamma.
    assert (Hmultiple : forall v, In v terms ->
              exists k, 0 <= k /\ agree (coefficient v) (fun x => k * vector C x)).
    { assert (Hnonneg : forall v, In v terms -> 0 <= dot (coefficient v) (inside C)).
      { intros v [Hv _]%Hincl%member_valid. now apply tight_inside. }
      intros v Hv. apply tight_inside; [assumption|now apply member_valid, Hincl|].
      apply Z.le_antisymm; [|auto]. rewrite <- (inside_tight C HC), (dot_terms _ _ _ Hsum).
      exact (term_le_total _ _ v Hnonneg Hv). }
    destruct (chordless_positive C HC) as (x & Hx & Hone).
    assert (Hnonneg : forall v, In v terms -> 0 <= coefficient v x).
    { intros v (k & Hk & H)%Hmultiple. rewrite (H x Hx). lia. }
    specialize (Hsum x Hx). rewrite Hone in Hsum.
    destruct (some_or_none (fun v => 0 <? coefficient v x) terms) as [(v & Hv & Hpositive)|Hnone].
    - assert (Hsame : agree (coefficient v) (vector C)).
      { pose proof (term_le_total _ _ v Hnonneg Hv) as Hle. cbv beta in Hle.
        destruct (Hmultiple v Hv) as (k & _ & H). pose proof (H x Hx) as Hk. cbv beta in Hk.
        intros y Hy. rewrite (H y Hy). replace k with 1; lia. }
      apply in_map_iff. exists v. split; [|auto]. rewrite <- (row_of_agree _ _ Hsame).
      unfold trim, row_of. f_equal. apply Z.le_antisymm; [now apply member_valid, Hincl|].
      enough (H : dot (coefficient v) apex - gamma v
                  <= total (fun u => dot (coefficient u) apex - gamma u) terms)
        by (rewrite total_sub in H; lia).
      apply (term_le_total (fun u => dot (coefficient u) apex - gamma u)); [|assumption].
      intros u [_ Hu]%Hincl%member_valid. lia.
    - rewrite total_zero in Hsum; [easy|]. intros v Hv.
      specialize (Hnone v Hv). specialize (Hnonneg v Hv). lia.
  Qed.

  Theorem trimmed_are_facets w : In w (map trim system) <-> facet_row w.
  Proof.
    split; [|apply facet_in_system]. intros (v & <- & Hv)%in_map_iff.
    destruct (facet_row_or_not (trim v)) as [|Hother]; [assumption|].
    destruct Hsystem as (Hdefines & _ & _ & Hminimal). destruct (Hminimal v Hv). intros rho H.
    enough (Hall : Forall (holds P rho) system) by (rewrite Forall_forall in Hall; auto).
    apply Hdefines, facet_rows_suffice. intros f Hf.
    destruct (proj1 (in_map_iff _ _ _) (facet_in_system f Hf)) as (u & <- & Hu).
    apply holds_trim, H; congruence.
  Qed.

  Theorem trimmed_distinct : NoDup (map trim system).
  Proof.
    destruct Hsystem as (_ & _ & Hdistinct & Hminimal). apply distinct_map; [|assumption].
    intros v w Hv Hw E. destruct (row_eq_dec v w) as [|Hother]; [assumption|].
    destruct (Hminimal w Hw). intros rho H. apply holds_trim. rewrite <- E. now apply holds_trim, H.
  Qed.
End Uniqueness.

Theorem one_system P s t v :
  canonical P -> schrijver_system P s -> schrijver_system P t -> In v s ->
  exists w, In w t /\ gamma v = gamma w /\ agree (coefficient v) (coefficient w).
Proof.
  intros HP Hs Ht Hv%(in_map trim)%(trimmed_are_facets s Hs)%(trimmed_are_facets t Ht).
  apply in_map_iff in Hv as (w & E & Hw). exists w. split; [assumption|now apply trim_eq].
Qed.
