(** Rationals that Coq can compute with, and the reals that they denote. *)
From Coq Require Export Bool QArith Qabs Qreals.
From Endgame Require Export Sums.
Open Scope R_scope.

Definition get (l : list Q) i := nth i l 0%Q.
Definition real (l : list Q) : vec := fun i => Q2R (get l i).
Definition table {A} size (t : nat -> A) := map t (seq 0 size).

Lemma nth_table {A} size (t : nat -> A) i d : i ∈ seq 0 size -> nth i (table size t) d = t i.
Proof.
  intros I%in_range. unfold table.
  rewrite (nth_indep _ d (t O)) by (rewrite map_length, seq_length; lia).
  now rewrite map_nth, seq_nth by lia.
Qed.

(** Coq's integers are lists of bits, so a gcd is slow. A sum stays small without any if its terms
    have one denominator, and [common] gives them one. *)
Definition is_zero q := match Qnum q with Z0 => true | _ => false end.
Definition times p q := if is_zero p || is_zero q then 0%Q else (p * q)%Q.
Definition plus p q :=
  if is_zero p then q else if is_zero q then p
  else if Pos.eqb (Qden p) (Qden q) then Qmake (Qnum p + Qnum q) (Qden p) else (p + q)%Q.
Definition total l (t : nat -> Q) := fold_right (fun i r => plus (t i) r) 0%Q l.
Definition product l u v := total l (fun i => times (get u i) (get v i)).

Definition denominator :=
  fold_right (fun q d => snd (snd (Pos.ggcd d (Qden q))) * d)%positive 1%positive.
Definition over d q := let '(_, (t, r)) := Pos.ggcd d (Qden q) in
  if Pos.eqb r 1 then Qmake (Qnum q * Zpos t) d else q.
Definition common l := map (over (denominator l)) l.

Definition less p q := negb (Qle_bool q p).
Definition larger p q := if Qle_bool p q then q else p.
Definition whole i := inject_Z (Z.of_nat i).

Lemma zero_is q : is_zero q = true -> Q2R q = 0.
Proof. unfold is_zero, Q2R. destruct (Qnum q); [intros; ring | easy | easy]. Qed.

Lemma is_integer z : Q2R (z # 1) = IZR z.
Proof. unfold Q2R. simpl. field. Qed.

Lemma is_whole i : Q2R (whole i) = INR i.
Proof. rewrite INR_IZR_INZ. apply is_integer. Qed.

Lemma is_inverse q : Q2R (/ q) = / Q2R q.
Proof.
  destruct (Qeq_dec q 0) as [Z|]; [|now apply Q2R_inv].
  rewrite (Qeq_eqR _ _ Z), (Qeq_eqR (/ q) 0), is_integer, Rinv_0; [easy | now rewrite Z].
Qed.

Lemma is_quotient p q : Q2R (p / q) = Q2R p / Q2R q.
Proof. unfold Qdiv. now rewrite Q2R_mult, is_inverse. Qed.

Lemma is_square q : Q2R (q ^ 2) = Q2R q ^ 2.
Proof. change (q ^ 2)%Q with (q * q)%Q. rewrite Q2R_mult. ring. Qed.

Lemma is_reduced q : Q2R (Qred q) = Q2R q.
Proof. apply Qeq_eqR, Qred_correct. Qed.

Lemma is_times p q : Q2R (times p q) = Q2R p * Q2R q.
Proof.
  unfold times.
  destruct (is_zero p) eqn:Zp; [|destruct (is_zero q) eqn:Zq; [|apply Q2R_mult]]; simpl.
  - rewrite is_integer, (zero_is p Zp). ring.
  - rewrite is_integer, (zero_is q Zq). ring.
Qed.

Lemma is_plus p q : Q2R (plus p q) = Q2R p + Q2R q.
Proof.
  unfold plus. destruct (is_zero p) eqn:Zp; [rewrite (zero_is p Zp); ring|].
  destruct (is_zero q) eqn:Zq; [rewrite (zero_is q Zq); ring|].
  destruct (Pos.eqb_spec (Qden p) (Qden q)) as [E|]; [|apply Q2R_plus].
  unfold Q2R. simpl. rewrite plus_IZR, E. ring.
Qed.

Lemma is_total l t : Q2R (total l t) = Σ (i ∈ l) Q2R (t i).
Proof. induction l; simpl; [apply is_integer | now rewrite is_plus, IHl]. Qed.

Lemma is_product l u v : Q2R (product l u v) = Σ (i ∈ l) real u i * real v i.
Proof. unfold product. rewrite is_total. apply sum_ext; intros. apply is_times. Qed.

Lemma is_over d q : Q2R (over d q) = Q2R q.
Proof.
  unfold over. pose proof (Pos.ggcd_correct_divisors d (Qden q)) as E.
  destruct Pos.ggcd as (g & t & r).
  destruct E as [D E], (Pos.eqb_spec r 1) as [->|]; [|easy].
  apply Qeq_eqR. unfold Qeq. cbn [Qnum Qden]. rewrite D, E, !Pos2Z.inj_mul. ring.
Qed.

Lemma real_common l i : real (common l) i = real l i.
Proof.
  unfold common, real, get. generalize (denominator l) as d. intros d. revert i.
  induction l as [|q l IH]; intros [|i]; simpl; auto using is_over.
Qed.

Lemma real_table size t i : i ∈ seq 0 size -> real (table size t) i = Q2R (t i).
Proof. intros. unfold real, get. now rewrite nth_table. Qed.

Lemma is_at_most p q : Qle_bool p q = true <-> Q2R p <= Q2R q.
Proof. rewrite Qle_bool_iff. split; [apply Qle_Rle | apply Rle_Qle]. Qed.

Lemma is_less p q : less p q = true <-> Q2R p < Q2R q.
Proof. unfold less. rewrite negb_true_iff, <- not_true_iff_false, is_at_most. lra. Qed.

Lemma is_equal p q : Qeq_bool p q = true <-> Q2R p = Q2R q.
Proof. rewrite Qeq_bool_iff. split; [apply Qeq_eqR | apply eqR_Qeq]. Qed.

Lemma is_larger p q : Q2R (larger p q) = Rmax (Q2R p) (Q2R q).
Proof.
  unfold larger, Rmax. destruct Rle_dec as [L|L]; rewrite <- is_at_most in L; now destruct Qle_bool.
Qed.

Lemma is_size q : Q2R (Qabs q) = Rabs (Q2R q).
Proof.
  apply Qabs_case; intros L%Qle_Rle; rewrite is_integer in L.
  - now rewrite Rabs_pos_eq.
  - now rewrite Q2R_opp, Rabs_left1.
Qed.

#[export] Hint Rewrite is_integer is_whole is_inverse is_quotient is_square is_reduced
  is_times is_product is_total is_larger is_size Q2R_plus Q2R_minus Q2R_mult Q2R_opp : denotes.

(** Turns a test that came out true into the fact about reals. *)
Ltac read T :=
  rewrite ?andb_true_iff, ?is_less, ?is_at_most, ?is_equal in T; autorewrite with denotes in T.

Lemma for_each {A} (test : A -> bool) l : forallb test l = true -> forall i, i ∈ l -> test i = true.
Proof. apply forallb_forall. Qed.
