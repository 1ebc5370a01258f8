(** A representation with few lengths, in integers, with its lengths ranked in classes. *)

From Schrijver Require Export SpecCounts Generators Checker.

Section Classes.
  Context {P : order}.

  (** The lengths are ranked in the classes 0, ..., top, shortest first. *)
  Record ranked (top : Z) (l rho class : nat -> Z) : Prop := {
    represents x y : element x -> element y -> b x < a y <-> l x + rho x < l y;
    length_nonneg x : element x -> 0 <= rho x;
    class_range x : 0 <= class x <= top;
    class_monotone x y : element x -> element y -> class x <= class y -> rho x <= rho y
  }.

  (** The class of a length is the number of shorter ones in the list. *)
  Definition shorter (lengths : list Q) (r : Q) : Z :=
    total (fun s => if Qlt_le_dec s r then 1 else 0) lengths.

  Lemma shorter_bounds lengths r r' :
    0 <= shorter lengths r <= Z.of_nat (length lengths) /\
    ((r <= r')%Q -> shorter lengths r <= shorter lengths r').
  Proof.
    unfold shorter. induction lengths as [|s lengths [Hrange IH]]; [easy|].
    rewrite !total_cons. cbn [length]. split; [split_ifs; lia|]. intros H. specialize (IH H).
    split_ifs; (lia || lra).
  Qed.

  Lemma shorter_strict lengths r r' :
    Exists (Qeq r) lengths -> (r < r')%Q -> shorter lengths r < shorter lengths r'.
  Proof.
    intros H Hless. induction H as [s lengths E|s lengths _ IH]; unfold shorter in *;
      rewrite !total_cons; [|split_ifs; (lia || lra)].
    destruct (shorter_bounds lengths r r') as [_ Hle]. specialize (Hle ltac:(lra)).
    unfold shorter in Hle. split_ifs; (lia || lra).
  Qed.

  Lemma integer_multiples (l rho : nat -> Q) :
    exists (scale : Q) (l' rho' : nat -> Z), (0 < scale)%Q /\ forall x, element x ->
      (inject_Z (l' x) == scale * l x /\ inject_Z (rho' x) == scale * rho x)%Q.
  Proof.
    destruct (common_denominator l (elements P)) as (M & l' & HM & Hl).
    destruct (common_denominator rho (elements P)) as (N & rho' & HN & Hrho).
    exists (inject_Z (M * N)), (fun x => N * l' x), (fun x => M * rho' x).
    split; [rewrite <- (Zlt_Qlt 0); nia|]. intros x Hx.
    rewrite !inject_Z_mult, <- Hl, <- Hrho by assumption. split; ring.
  Qed.

  Theorem ranked_exists k top :
    lengths_suffice P k -> 0 <= top -> Z.of_nat k <= top + 1 ->
    exists l rho class, ranked top l rho class.
  Proof.
    intros (l & rho & lengths & <- & H) Htop Hk.
    destruct (integer_multiples l rho) as (scale & l' & rho' & Hscale & Hscaled).
    exists l', rho', (fun x => Z.min top (shorter lengths (rho x))). split.
    - intros x y Hx Hy. rewrite <- precedes_iff, Zlt_Qlt, inject_Z_plus.
      destruct (H x Hx) as (_ & _ & ->); [|assumption].
      destruct (Hscaled x Hx) as [-> ->], (Hscaled y Hy) as [-> _]. split; nra.
    - intros x Hx. rewrite Zle_Qle. destruct (H x Hx) as [Hlength _], (Hscaled x Hx) as [_ ->].
      change (inject_Z 0) with 0%Q. nra.
    - intros x. destruct (shorter_bounds lengths (rho x) 0). lia.
    - intros x y Hx Hy Hclass. rewrite Zle_Qle.
      destruct (Hscaled x Hx) as [_ ->], (Hscaled y Hy) as [_ ->].
      destruct (Qlt_le_dec (rho y) (rho x)) as [Hless|]; [exfalso|nra].
      apply (shorter_strict lengths) in Hless; [|now apply H].
      pose proof (shorter_strict lengths (rho x) (rho x + 1) ltac:(now apply H) ltac:(lra)).
      destruct (shorter_bounds lengths (rho x + 1) 0). lia.
  Qed.

  Context {top : Z} {l rho class : nat -> Z} (Hranked : ranked top l rho class).

  (** Something precedes x and not y, and something follows x and not y. *)
  Lemma nested_class x y u v :
    element x -> element y -> element u -> element v ->
    a y <= b u < a x -> b x < a v <= b y -> class x < class y.
  Proof.
    intros Hx Hy Hu Hv Hleft Hright. destruct Hranked as [H _ _ Hmonotone].
    pose proof (H u x Hu Hx). pose proof (H u y Hu Hy).
    pose proof (H x v Hx Hv). pose proof (H y v Hy Hv). specialize (Hmonotone y x Hy Hx). lia.
  Qed.

  (** The longest length in the classes below t, or 0. *)
  Definition longest (t : Z) : Z :=
    fold_right (fun x => Z.max (if class x <? t then rho x else 0)) 0 (elements P).

  Lemma longest_le t bound :
    longest t <= bound <-> 0 <= bound /\ forall x, element x -> class x < t -> rho x <= bound.
  Proof.
    unfold longest, element. induction (elements P) as [|y rest IH]; [easy|].
    cbn [fold_right]. rewrite Z.max_lub_iff, IH. split.
    - intros (Hy & Hbound & H). split; [assumption|]. intros x [->|]; [|auto].
      revert Hy. split_ifs; lia.
    - intros [Hbound H]. pose proof (H y (in_eq _ _)). split; [split_ifs; lia|auto with datatypes].
  Qed.

  (** Summation by parts, from the shortest class up. *)
  Theorem tails_bound c :
    (forall t, 0 <= t <= top -> dot c (fun x => Z.b2z (t <=? class x)) <= 0) -> dot c rho <= 0.
  Proof.
    intros Htails. destruct Hranked as [_ Hnonneg Hrange Hmonotone].
    pose proof (fun t => proj1 (longest_le t _) (Z.le_refl _)) as Hlongest.
    set (capped t x := if class x <? t then rho x else longest t).
    assert (H : forall t, 0 <= t -> t <= top + 1 -> dot c (capped t) <= 0).
    { apply (natlike_ind (fun t => t <= top + 1 -> dot c (capped t) <= 0)).
      - assert (Hzero : longest 0 = 0).
        { apply Z.le_antisymm; [apply longest_le|apply Hlongest].
          split; [|intros x; specialize (Hrange x)]; lia. }
        intros _. apply Z.eq_le_incl, total_zero. intros x _.
        specialize (Hrange x). unfold capped. rewrite Hzero. split_ifs; lia.
      - unfold Z.succ. intros t Ht IH Htop. destruct (Hlongest (t + 1)) as [Hpositive Hbound].
        assert (longest t <= longest (t + 1)) by (apply longest_le; auto with zarith).
        replace (dot c (capped (t + 1))) with
          (dot c (fun x => capped t x + (longest (t + 1) - longest t) * Z.b2z (t <=? class x))).
        { rewrite dot_add, dot_scale. specialize (Htails t). specialize (IH ltac:(lia)).
          change (fun x => capped t x) with (capped t). nia. }
        apply total_ext. intros x Hx. f_equal. unfold capped. specialize (Hbound x Hx).
        assert (class x = t -> longest (t + 1) <= rho x).
        { intros <-. apply longest_le. split; [auto|]. intros y Hy Hclass.
          apply Hmonotone; (assumption || lia). }
        destruct (Z.leb_spec t (class x)); cbn [Z.b2z]; split_ifs; lia. }
    pose proof (Hrange O). replace (dot c rho) with (dot c (capped (top + 1))); [apply H; lia|].
    apply total_ext. intros x _. specialize (Hrange x). unfold capped. split_ifs; lia.
  Qed.
End Classes.
