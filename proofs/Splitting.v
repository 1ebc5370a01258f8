(** Fact 4: every valid integral inequality is a sum of chordless cycles. *)

From Schrijver Require Export Flows.

Lemma clash_free_or_clash W :
  clash_free W \/ exists W1 e W2 f W3, W = W1 ++ e :: W2 ++ f :: W3 /\ clash e f.
Proof.
  induction W as [|e W [IH|(W1 & f & W2 & g & W3 & -> & H)]].
  - left. apply clash_free_nil.
  - destruct (some_or_none (clashb e) W) as [(f & (W2 & W3 & ->)%in_split & H%clashb_iff)|H].
    + right. now exists [], e, W2, f, W3.
    + left. now apply clash_free_cons.
  - right. now exists (e :: W1), f, W2, g, W3.
Qed.

Section Splitting.
  Context {P : order} {HP : canonical P}.
  Implicit Types c : nat -> Z.

  (** Repeats in [cycles] are the multipliers. *)
  Definition sum_of (cycles : list (list arc)) c : Prop :=
    (forall C, In C cycles -> chordless C) /\ agree c (fun x => total (fun C => vector C x) cycles).

  Lemma sum_of_nil : sum_of [] (vector []).
  Proof. easy. Qed.

  Lemma sum_of_add c c1 c2 :
    (forall x, c x = c1 x + c2 x) ->
    (exists cycles, sum_of cycles c1) -> (exists cycles, sum_of cycles c2) ->
    exists cycles, sum_of cycles c.
  Proof.
    intros H (l1 & Hl1 & Hc1) (l2 & Hl2 & Hc2). exists (l1 ++ l2). split.
    - intros C [HC|HC]%in_app_iff; auto.
    - intros x Hx. now rewrite total_app, H, Hc1, Hc2.
  Qed.

  (** Two arcs that clash can swap their heads. For a chord, this trades the steps at its two
      ends for its inner and outer arcs. *)
  Lemma swap_heads e f :
    hub_arc e -> hub_arc f -> clash e f ->
    exists e' f', hub_arc e' /\ hub_arc f' /\
      tail e' = tail e /\ head e' = head f /\ tail f' = tail f /\ head f' = head e /\
      forall y, entry e y + entry f y = entry e' y + entry f' y.
  Proof.
    intros He Hf [H|[H|(x & Hxe & Hxf)]].
    - exists f, e. repeat split; auto; lia.
    - exists e, f. repeat split; auto.
    - destruct (claim_shape e x He Hxe) as (Hx & Hine & Houte & Hentrye).
      destruct (claim_shape f x Hf Hxf) as (_ & Hinf & Houtf & Hentryf).
      destruct (route_spec x _ _ Hx Hine Houtf) as (He' & Hxe' & Htaile & Hheade).
      destruct (route_spec x _ _ Hx Hinf Houte) as (Hf' & Hxf' & Htailf & Hheadf).
      exists (route x (tail e) (head f)), (route x (tail f) (head e)). repeat split; auto.
      apply (claim_shape _ x) in He' as (_ & _ & _ & Hentrye'), Hf' as (_ & _ & _ & Hentryf'); auto.
      intros y. rewrite Hentrye, Hentryf, Hentrye', Hentryf', Htaile, Hheade, Htailf, Hheadf. ring.
  Qed.

  (** The swap cuts a closed walk into two shorter ones. *)
  Lemma closed_splits W : hub_arcs W -> closed W -> exists cycles, sum_of cycles (vector W).
  Proof.
    induction W as [W IH] using shorter_ind. intros Harcs Hclosed.
    destruct (clash_free_or_clash W) as [Hfree|(W1 & e & W2 & f & W3 & -> & Hclash)].
    - destruct W as [|e W]; [eauto using sum_of_nil|]. exists [e :: W]. split.
      + now intros C [<-|[]].
      + intros x _. rewrite total_cons, total_nil. lia.
    - destruct Hclosed as [u (t & H1 & <- & (t' & H2 & <- & H3)%walk_app)%walk_app].
      unfold hub_arcs in Harcs. repeat (setoid_rewrite in_app_iff in Harcs; cbn [In] in Harcs).
      destruct (swap_heads e f) as (e' & f' & He' & Hf' & Hte & Hhe & Htf & Hhf & Hsum); auto 7.
      apply (sum_of_add _ (vector (W1 ++ e' :: W3)) (vector (f' :: W2))); [|apply IH..].
      + intros x. specialize (Hsum x). repeat rewrite ?vector_app, ?vector_cons. lia.
      + repeat (rewrite !app_size; cbn [length]). lia.
      + intros g [Hg|[<-|Hg]]%in_app_iff; auto 7.
      + exists u. apply walk_app. exists (tail e). cbn [walk]. now rewrite Hhe.
      + repeat (rewrite !app_size; cbn [length]). lia.
      + intros g [<-|Hg]; auto 7.
      + exists (tail f). cbn [walk]. now rewrite Hhf.
  Qed.

  Lemma balanced_splits L : hub_arcs L -> balanced L -> exists cycles, sum_of cycles (vector L).
  Proof.
    induction L as [[|e L] IH] using shorter_ind; intros Harcs HL; [eauto using sum_of_nil|].
    destruct (balanced_peel _ e HL (in_eq _ _)) as (W & rest & Hperm & HW & Hrest).
    apply (hub_arcs_split _ _ _ Hperm) in Harcs as [HarcsW Harcs].
    apply (sum_of_add _ (vector (e :: W)) (vector rest)).
    - intros x. rewrite <- vector_app. now apply total_permutation.
    - now apply closed_splits.
    - apply IH; [|assumption..]. rewrite Hperm, app_size. cbn. lia.
  Qed.

  Theorem fact_4 c : valid c -> exists cycles, sum_of cycles c.
  Proof.
    intros Hc%fact_2. destruct (balanced_splits (units c)) as (cycles & Hcycles & Hsum).
    - now apply units_hub_arcs.
    - now apply units_balanced.
    - exists cycles. split; [assumption|]. intros x Hx. rewrite (units_vector c x Hx). auto.
  Qed.

  (** * Consequences *)

  Lemma chordless_valid C : chordless C -> valid (vector C).
  Proof. intros (_ & Harcs & Hclosed & _). now apply closed_valid. Qed.

  Lemma dot_sum_of cycles c d :
    sum_of cycles c -> dot c d = total (fun C => dot (vector C) d) cycles.
  Proof. intros [_ H]. rewrite (dot_agree _ _ d H). apply dot_total. Qed.

  Lemma excess_sum_of cycles c rho :
    sum_of cycles c -> (forall C, In C cycles -> (0 <= excess (vector C) rho)%Q) ->
    (0 <= excess c rho)%Q /\ forall C, In C cycles -> (excess (vector C) rho <= excess c rho)%Q.
  Proof.
    intros [_ H]. setoid_rewrite (excess_agree _ _ rho H). clear H.
    induction cycles as [|C cycles IH]; intros Hterms.
    - split; [apply excess_zero|easy].
    - destruct IH as [Hrest Hbound]; [auto with datatypes|]. specialize (Hterms C (in_eq _ _)).
      pose proof (value_add (vector C) (fun x => total (fun D => vector D x) cycles) (offset rho))
        as E.
      unfold excess in *. setoid_rewrite E. split; [lra|]. intros D [<-|HD%Hbound]; lra.
  Qed.

  (** The chordless cycles define the polyhedron. *)
  Theorem realizable_iff_chordless rho :
    realizable P rho <-> forall C, chordless C -> (0 <= excess (vector C) rho)%Q.
  Proof.
    split; [intros Hrho C HC; now apply chordless_valid|].
    intros H. apply realizable_by_closed_walks. intros W Harcs Hclosed.
    destruct (closed_splits W Harcs Hclosed) as [cycles Hsum].
    apply (excess_sum_of _ _ _ Hsum). intros C HC. now apply H, Hsum.
  Qed.

  Corollary moved_realizable d :
    (forall C, chordless C -> 0 <= dot (vector C) d) -> realizable P (moved d).
  Proof.
    intros H. apply realizable_iff_chordless. intros C HC. now apply holds_row_of, holds_moved, H.
  Qed.
End Splitting.
