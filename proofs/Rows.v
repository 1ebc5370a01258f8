(** Inequalities that are tight at the apex, each named by its vector of coefficients. *)

From Schrijver Require Export Sums.

(** From here on the order, and the proof that it is canonical, are taken from the context. *)
Existing Class order.
Existing Class canonical.

Definition unit_vector (x y : nat) : Z := if (x =? y)%nat then 1 else 0.

Section Rows.
  Context {P : order}.
  Implicit Types (c d : nat -> Z) (rho : nat -> Q).

  Definition element (x : nat) : Prop := In x (elements P).

  (** The canonical interval of x is [a x, b x]. *)
  Definition a (x : nat) : Z := Z.of_nat (start P x).
  Definition b (x : nat) : Z := Z.of_nat (finish P x).
  Definition apex (x : nat) : Z := b x - a x.

  Definition dot c d : Z := total (fun x => c x * d x) (elements P).
  Definition agree c c' : Prop := forall x, element x -> c x = c' x.

  (** The vector c names the inequality  c . apex <= c . rho,  or  0 <= excess c rho. *)
  Definition row_of c : row := {| gamma := dot c apex; coefficients := map c (elements P) |}.
  Definition offset rho (x : nat) : Q := (rho x - inject_Z (apex x))%Q.
  Definition excess c rho : Q := value P c (offset rho).
  Definition valid c : Prop := forall rho, realizable P rho -> (0 <= excess c rho)%Q.

  (** The integer point apex + d. *)
  Definition moved d (x : nat) : Q := (inject_Z (apex x) + inject_Z (d x))%Q.

  Lemma element_iff x : element x <-> (x < length P)%nat.
  Proof. unfold element, elements. rewrite in_seq. lia. Qed.

  Lemma offset_moved d x : (offset (moved d) x == inject_Z (d x))%Q.
  Proof. unfold offset, moved. lra. Qed.

  (** * Integer vectors *)

  Lemma dot_agree c c' d : agree c c' -> dot c d = dot c' d.
  Proof. intros H. apply total_ext. intros x Hx. now rewrite H. Qed.

  Lemma dot_comm c d : dot c d = dot d c.
  Proof. apply total_ext. intros. lia. Qed.

  Lemma dot_add c d d' : dot c (fun x => d x + d' x) = dot c d + dot c d'.
  Proof. unfold dot. rewrite <- total_add. apply total_ext. intros. lia. Qed.

  Lemma dot_scale c k d : dot c (fun x => k * d x) = k * dot c d.
  Proof. unfold dot. rewrite <- total_scale. apply total_ext. intros. lia. Qed.

  Lemma dot_unit c x : element x -> dot c (unit_vector x) = c x.
  Proof.
    intros Hx. unfold dot, unit_vector.
    rewrite (total_single _ _ x (seq_NoDup _ _) Hx); intros; split_ifs; lia.
  Qed.

  Lemma dot_total {A} (f : A -> nat -> Z) l d :
    dot (fun x => total (fun i => f i x) l) d = total (fun i => dot (f i) d) l.
  Proof.
    induction l as [|i l IH]; [now apply total_zero|].
    rewrite total_cons, <- IH, !(dot_comm _ d). apply (dot_add d (f i)).
  Qed.

  (** * Rational points *)

  Local Open Scope Q_scope.

  Lemma value_ext c c' rho rho' :
    agree c c' -> (forall x, element x -> rho x == rho' x) -> value P c rho == value P c' rho'.
  Proof.
    unfold agree, element, value. intros Hc Hrho.
    induction (elements P) as [|x l IH]; cbn [map fold_right]; [reflexivity|].
    rewrite IH, Hc, Hrho; auto with datatypes. reflexivity.
  Qed.

  Lemma value_add c c' rho : value P (fun x => c x + c' x)%Z rho == value P c rho + value P c' rho.
  Proof.
    unfold value. induction (elements P); cbn [map fold_right]; rewrite ?inject_Z_plus; lra.
  Qed.

  Lemma value_scale c t rho : value P c (fun x => t * rho x) == t * value P c rho.
  Proof. unfold value. induction (elements P); cbn [map fold_right]; lra. Qed.

  Lemma value_zero rho : value P (fun _ => 0%Z) rho == 0.
  Proof.
    unfold value. induction (elements P) as [|x l IH]; cbn [map fold_right]; [|rewrite IH]; ring.
  Qed.

  Lemma value_unit k x rho :
    element x -> value P (fun y => k * unit_vector x y)%Z rho == inject_Z k * rho x.
  Proof.
    intros Hx%element_iff. unfold value, elements.
    enough (H : forall n first, fold_right Qplus 0
        (map (fun y => inject_Z (k * unit_vector x y) * rho y) (seq first n))
        == if ((first <=? x) && (x <? first + n))%nat then inject_Z k * rho x else 0).
    { rewrite H. split_ifs; [reflexivity|lia]. }
    induction n as [|n IH]; intros first; cbn [seq map fold_right]; [split_ifs; [lia|lra]|].
    rewrite IH, inject_Z_mult. unfold unit_vector.
    destruct (Nat.eqb_spec x first) as [<-|]; split_ifs; (lia || ring).
  Qed.

  Lemma value_integral c d : value P c (fun x => inject_Z (d x)) == inject_Z (dot c d).
  Proof.
    unfold value, dot. induction (elements P) as [|x l IH]; cbn [map fold_right]; [reflexivity|].
    now rewrite total_cons, inject_Z_plus, inject_Z_mult, IH.
  Qed.

  Lemma excess_value c rho : excess c rho == value P c rho - inject_Z (dot c apex).
  Proof.
    rewrite <- value_integral. unfold excess, value, offset.
    induction (elements P); cbn [map fold_right]; lra.
  Qed.

  Lemma excess_zero rho : 0 <= excess (fun _ => 0%Z) rho.
  Proof. unfold excess. rewrite value_zero. lra. Qed.

  Lemma excess_agree c c' rho : agree c c' -> excess c rho == excess c' rho.
  Proof. intros H. now apply value_ext. Qed.

  Lemma excess_moved c d : excess c (moved d) == inject_Z (dot c d).
  Proof. rewrite <- value_integral. apply value_ext; auto using offset_moved; easy. Qed.

  Lemma valid_agree c c' : agree c c' -> valid c' -> valid c.
  Proof. intros H Hvalid rho Hrho. rewrite (excess_agree _ _ _ H). auto. Qed.

  (** * Rows *)

  Lemma nth_elements c x : element x -> nth x (map c (elements P)) 0%Z = c x.
  Proof.
    intros Hx%element_iff. unfold elements.
    rewrite (nth_indep _ _ (c 0%nat)) by now rewrite map_size, seq_size.
    now rewrite map_nth, seq_nth.
  Qed.

  Lemma coefficient_row_of c : agree (coefficient (row_of c)) c.
  Proof. exact (nth_elements c). Qed.

  Lemma row_of_agree c c' : agree c c' -> row_of c = row_of c'.
  Proof. intros H. unfold row_of. f_equal; [now apply dot_agree|now apply map_ext_in]. Qed.

  Lemma holds_row_of c rho : holds P rho (row_of c) <-> 0 <= excess c rho.
  Proof.
    unfold holds. rewrite excess_value, (value_ext _ c rho rho (coefficient_row_of c)) by easy.
    cbn [row_of gamma]. split; lra.
  Qed.

  Lemma holds_moved c d : holds P (moved d) (row_of c) <-> (0 <= dot c d)%Z.
  Proof. now rewrite holds_row_of, excess_moved, Zle_Qle. Qed.

  (** Inequalities can be added. *)
  Lemma holds_sum terms c rho :
    Forall (holds P rho) terms -> add_up_to P terms c ->
    inject_Z (total gamma terms) <= value P c rho.
  Proof.
    intros H Hsum. rewrite <- (value_ext _ c rho rho Hsum) by easy. clear Hsum.
    induction H as [|w terms Hw _ IH]; [now rewrite value_zero|].
    rewrite total_cons, inject_Z_plus.
    eapply Qle_trans; [apply Qplus_le_compat; [exact Hw|exact IH]|].
    rewrite <- value_add. apply Qle_refl.
  Qed.
End Rows.
