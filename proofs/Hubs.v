(** The hub graph of docs/mathematics.md, and its chordless cycles. *)

From Schrijver Require Export Rows Walks.

(** The coefficient of x in the inequality of an arc, and of a list of arcs. *)
Definition entry (e : arc) (x : nat) : Z := sign e * unit_vector (owner e) x.
Definition vector (W : list arc) (x : nat) : Z := total (fun e => entry e x) W.

(** Two arcs clash if they share their tail, their head or a claim. *)
Definition clash (e f : arc) : Prop :=
  tail e = tail f \/ head e = head f \/ exists x, In x (claims e) /\ In x (claims f).
Definition clash_free (W : list arc) : Prop :=
  NoDup W /\ forall e f, In e W -> In f W -> clash e f -> e = f.

Section Definitions.
  Context {P : order}.

  (** The hubs are 0, ..., last_hub. Step j leads from hub j to hub j + 1. *)
  Definition last_hub : Z := 2 * Z.of_nat (list_max (map snd P)).
  Definition has_end (j : Z) (x : nat) : bool := (j =? 2 * a x - 1) || (j =? 2 * b x).
  Definition has_outer (x : nat) : Prop := 0 < a x /\ 2 * b x < last_hub.

  Definition step (j : Z) : arc :=
    {| tail := j; head := j + 1; sign := 0; owner := 0;
       claims := filter (has_end j) (elements P) |}.
  Definition inner (x : nat) : arc :=
    {| tail := 2 * b x; head := 2 * a x; sign := 1; owner := x; claims := [x] |}.
  Definition outer (x : nat) : arc :=
    {| tail := 2 * a x - 1; head := 2 * b x + 1; sign := -1; owner := x; claims := [x] |}.

  Inductive hub_arc : arc -> Prop :=
  | step_arc j : 0 <= j < last_hub -> hub_arc (step j)
  | inner_arc x : element x -> hub_arc (inner x)
  | outer_arc x : element x -> has_outer x -> hub_arc (outer x).

  (** The same as [step j], but it reads the ends off the inner arcs, which are computed once. *)
  Definition quick_step (inners : list arc) (j : Z) : arc :=
    let ends := filter (fun e => (j =? head e - 1) || (j =? tail e)) inners in
    {| tail := j; head := j + 1; sign := 0; owner := 0; claims := map owner ends |}.

  (** Sorted by the lower of their two hubs, which keeps the search in Search.v local. *)
  Definition all_arcs : list arc :=
    let last := last_hub in
    let inners := map inner (elements P) in
    let outers := map outer (filter (fun x => (0 <? a x) && (2 * b x <? last)) (elements P)) in
    let from j :=
      filter (fun e => Z.min (tail e) (head e) =? j) (inners ++ outers)
      ++ if j <? last then [quick_step inners j] else [] in
    flat_map from (range (last + 1)).

  Definition hub_arcs (W : list arc) : Prop := forall e, In e W -> hub_arc e.

  (** A simple cycle with at most one arc of each element, and no element with both of its ends
      at steps of the cycle. *)
  Definition chordless (C : list arc) : Prop := C <> [] /\ hub_arcs C /\ closed C /\ clash_free C.
End Definitions.

Ltac fields := cbn [tail head sign owner claims step inner outer] in *.

(** * Clashes *)

(** Written with [if], since the evaluator computes both arguments of [||]. *)
Definition clashb (e f : arc) : bool :=
  if (tail e =? tail f) || (head e =? head f) then true
  else existsb (fun x => existsb (Nat.eqb x) (claims f)) (claims e).

Lemma existsb_eqb x l : existsb (Nat.eqb x) l = true <-> In x l.
Proof.
  rewrite existsb_exists. setoid_rewrite Nat.eqb_eq. split; [now intros (y & H & ->)|eauto].
Qed.

Lemma clashb_iff e f : clashb e f = true <-> clash e f.
Proof.
  change (clashb e f) with ((tail e =? tail f) || (head e =? head f)
    || existsb (fun x => existsb (Nat.eqb x) (claims f)) (claims e)).
  rewrite !orb_true_iff, !Z.eqb_eq, existsb_exists. setoid_rewrite existsb_eqb. apply or_assoc.
Qed.

Lemma clash_sym e f : clash e f -> clash f e.
Proof. intros [H|[H|(x & H & H')]]; unfold clash; eauto. Qed.

Lemma clash_free_nil : clash_free [].
Proof. split; [constructor|easy]. Qed.

Lemma clash_free_cons e W :
  clash_free (e :: W) <-> (forall f, In f W -> clashb e f = false) /\ clash_free W.
Proof.
  unfold clash_free. rewrite NoDup_cons_iff.
  setoid_rewrite <- not_true_iff_false. setoid_rewrite clashb_iff. split.
  - intros [[He HW] H]. repeat split; auto with datatypes.
    intros f Hf Hclash. apply He. rewrite (H e f); auto with datatypes.
  - intros (He & HW & H). repeat split; [|assumption|].
    + intros Hin. apply (He e Hin). now left.
    + intros f g [<-|Hf] [<-|Hg] Hclash; auto; exfalso; eapply He; eauto using clash_sym.
Qed.

Lemma clash_free_permutation W W' : Permutation W W' -> clash_free W -> clash_free W'.
Proof. intros H. unfold clash_free. now setoid_rewrite H. Qed.

Lemma vector_cons e W x : vector (e :: W) x = entry e x + vector W x.
Proof. reflexivity. Qed.

Lemma vector_app W W' x : vector (W ++ W') x = vector W x + vector W' x.
Proof. apply total_app. Qed.

Section Canonical.
  Context {P : order} {HP : canonical P}.

  (** * Hubs *)

  Lemma interval_bounds x : element x -> 0 <= a x <= b x /\ 2 * b x <= last_hub.
  Proof.
    intros Hx. destruct (HP x Hx) as [Hle Hpoints], (Hpoints _ (le_n _)) as [_ Hin].
    assert (Hmax : Forall (fun i => i <= list_max (map snd P))%nat (map snd P))
      by now apply list_max_le.
    rewrite Forall_forall in Hmax. apply Hmax in Hin. unfold a, b, last_hub. lia.
  Qed.

  Lemma in_order (side : nat * nat -> nat) i :
    In i (map side P) <-> exists x, element x /\ side (nth x P (0, 0)%nat) = i.
  Proof.
    rewrite in_map_iff. setoid_rewrite element_iff. split.
    - intros (p & <- & (x & Hx & <-)%(In_nth _ _ (0, 0)%nat)). eauto.
    - intros (x & Hx & <-). eauto using nth_In.
  Qed.

  (** Every position up to the last holds an endpoint: a left one if it is even. *)
  Lemma occupied p :
    P <> [] -> 0 <= p <= last_hub + 1 -> exists x, element x /\ (p = 2 * a x \/ p = 2 * b x + 1).
  Proof.
    intros Hsome Hp. set (i := Z.to_nat (p / 2)).
    assert (Hi : 2 * Z.of_nat i <= p <= 2 * Z.of_nat i + 1).
    { unfold i. Z.div_mod_to_equations. lia. }
    clearbody i. destruct (some_or_none (Nat.leb i) (map snd P)) as [(k & Hk & Hle)|Hnone].
    - apply in_order in Hk as (y & Hy & <-). apply Nat.leb_le, (HP y Hy) in Hle.
      rewrite !in_order in Hle. destruct Hle as [(x & Hx & Ha) (x' & Hx' & Hb)].
      destruct (Z.eq_dec p (2 * Z.of_nat i)); [exists x|exists x'];
        (split; [assumption|unfold a, b, start, finish; lia]).
    - enough (list_max (map snd P) < i)%nat by (unfold last_hub in Hp; lia).
      apply list_max_lt; [now intros H%map_eq_nil|].
      apply Forall_forall. intros k Hk%Hnone. lia.
  Qed.

  Lemma step_has_end j : 0 <= j < last_hub -> exists x, element x /\ has_end j x = true.
  Proof.
    intros Hj. destruct (occupied (j + 1)) as (x & Hx & H); [|lia|].
    - intros E. unfold last_hub in Hj. rewrite E in Hj. cbn in Hj. lia.
    - exists x. split; [assumption|unfold has_end; lia].
  Qed.

  Lemma step_claims j x : In x (claims (step j)) <-> element x /\ (j = 2 * a x - 1 \/ j = 2 * b x).
  Proof. fields. unfold has_end. now rewrite filter_In, orb_true_iff, !Z.eqb_eq. Qed.

  Lemma quick_step_eq j : quick_step (map inner (elements P)) j = step j.
  Proof.
    unfold quick_step, step. f_equal. induction (elements P) as [|x l IH]; [reflexivity|].
    cbn [map filter]. fields. fold (has_end j x). destruct (has_end j x); cbn [map]; now rewrite IH.
  Qed.

  Lemma in_all_arcs e : In e all_arcs <-> hub_arc e.
  Proof.
    unfold all_arcs. erewrite flat_map_ext by (intros j; now rewrite quick_step_eq).
    rewrite in_flat_map. split.
    - intros (j & Hj%in_range & [[[H|H]%in_app_iff _]%filter_In|H]%in_app_iff).
      + apply in_map_iff in H as (x & <- & Hx). now constructor.
      + apply in_map_iff in H as (x & <- & [Hx H]%filter_In).
        constructor; [assumption|unfold has_outer; lia].
      + destruct (Z.ltb_spec j last_hub); [|easy]. destruct H as [<-|[]]. constructor. lia.
    - intros H. exists (Z.min (tail e) (head e)).
      rewrite in_range, in_app_iff, filter_In, in_app_iff, Z.eqb_refl.
      destruct H as [j Hj|x Hx|x Hx [Ha Hb]]; try pose proof (interval_bounds x Hx);
        (split; [fields; lia|]).
      + right. fields. rewrite Z.min_l by lia. split_ifs; [now left|lia].
      + auto using in_map.
      + left. split; [right|reflexivity]. apply in_map, filter_In. split; [assumption|lia].
  Qed.

  Lemma hub_arc_claims e : hub_arc e -> In (hd 0%nat (claims e)) (claims e).
  Proof.
    intros [j Hj|x _|x _ _]; [|now left..]. destruct (step_has_end j Hj) as (x & Hx).
    apply filter_In in Hx. fields. destruct (filter _ _); [easy|now left].
  Qed.

  (** * The four arcs that claim an element *)

  Definition way_in (x : nat) (u : Z) : Prop :=
    0 <= u <= last_hub /\ (u = 2 * a x - 1 \/ u = 2 * b x).
  Definition way_out (x : nat) (v : Z) : Prop :=
    0 <= v <= last_hub /\ (v = 2 * a x \/ v = 2 * b x + 1).

  Lemma claim_shape e x :
    hub_arc e -> In x (claims e) ->
    element x /\ way_in x (tail e) /\ way_out x (head e) /\
    forall y, entry e y
      = (Z.b2z (tail e =? 2 * b x) - Z.b2z (head e =? 2 * b x + 1)) * unit_vector x y.
  Proof.
    unfold way_in, way_out, entry.
    intros [j Hj|z Hx|z Hx [Ha Hb]]; [intros [Hx Hend]%step_claims|intros [->|[]]..];
      pose proof (interval_bounds x Hx); fields; (split; [assumption|]);
      (split; [lia|split; [lia|]]); intros y; unfold unit_vector; split_ifs; lia.
  Qed.

  Lemma entry_unclaimed e x : hub_arc e -> ~ In x (claims e) -> entry e x = 0.
  Proof. unfold entry, unit_vector. intros []; cbn; intros; split_ifs; lia. Qed.

  (** The table in the proof of Fact 5. *)
  Definition route (x : nat) (u v : Z) : arc :=
    if v =? u + 1 then step u else if u =? 2 * b x then inner x else outer x.

  Lemma route_spec x u v :
    element x -> way_in x u -> way_out x v ->
    let e := route x u v in hub_arc e /\ In x (claims e) /\ tail e = u /\ head e = v.
  Proof.
    intros Hx [Hu Hin] [Hv Hout]. pose proof (interval_bounds x Hx). unfold route. split_ifs.
    - split; [constructor; lia|]. split; [now apply step_claims|fields; lia].
    - split; [now constructor|]. split; [now left|fields; lia].
    - split; [constructor; [assumption|unfold has_outer; lia]|]. split; [now left|fields; lia].
  Qed.

  (** * Vectors *)

  Lemma hub_arcs_split L W W' : Permutation L (W ++ W') -> hub_arcs L -> hub_arcs W /\ hub_arcs W'.
  Proof. intros Hperm H. split; intros e He; apply H; rewrite Hperm; auto with datatypes. Qed.

  Lemma excess_app L W W' rho :
    Permutation L (W ++ W') ->
    (excess (vector L) rho == excess (vector W) rho + excess (vector W') rho)%Q.
  Proof.
    intros Hperm. unfold excess. rewrite <- value_add. apply value_ext; [|easy].
    intros x _. rewrite <- vector_app. now apply total_permutation.
  Qed.

  Lemma dot_vector W d : hub_arcs W -> dot (vector W) d = total (fun e => sign e * d (owner e)) W.
  Proof.
    intros H. unfold vector. rewrite dot_total. apply total_ext. intros e He%H.
    unfold entry. rewrite dot_comm, dot_scale. destruct He; fields; [lia|now rewrite dot_unit..].
  Qed.

  (** Only inner arcs fail to lead to the right, so every cycle has one. *)
  Lemma chordless_positive C : chordless C -> exists x, element x /\ vector C x = 1.
  Proof.
    intros (Hsome & Harcs & Hclosed & Hdistinct & Hfree).
    destruct (some_or_none (fun e => head e <=? tail e) C) as [(e & He & Hleft)|Hright].
    - destruct (Harcs e He) as [j _|x Hx|x Hx _];
        [fields; lia| |pose proof (interval_bounds x Hx); fields; lia].
      exists x. split; [assumption|]. unfold vector. rewrite (total_single _ _ _ Hdistinct He).
      + unfold entry, unit_vector. fields. now rewrite Nat.eqb_refl.
      + intros f Hf Hother. apply entry_unclaimed; [auto|]. intros Hclaim.
        apply Hother, Hfree; [assumption..|]. right. right. exists x. now split; [|left].
    - apply (closed_telescopes (fun v => v)) in Hclosed. destruct C as [|e C]; [easy|].
      assert (head e - tail e <= total (fun f => head f - tail f) (e :: C)).
      { apply (term_le_total (fun f => head f - tail f)); [intros f Hf%Hright; lia|now left]. }
      specialize (Hright e (in_eq _ _)). lia.
  Qed.
End Canonical.
