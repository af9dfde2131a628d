(** Finite sums, products and maxima, and a few facts about quotients. *)
From Coq Require Export Lra Lia Psatz.
From Endgame Require Export Statements.

Lemma div_le x y z : 0 < y -> x <= z * y -> x / y <= z.
Proof.
  intros. apply Rmult_le_reg_r with y; [easy|]. now replace (x / y * y) with x by (field; lra).
Qed.

Lemma le_div x y z : 0 < y -> z * y <= x -> z <= x / y.
Proof.
  intros. apply Rmult_le_reg_r with y; [easy|]. now replace (x / y * y) with x by (field; lra).
Qed.

Lemma div_pos x y : 0 < x -> 0 < y -> 0 < x / y.
Proof. apply Rdiv_lt_0_compat. Qed.

Lemma div_nonneg x y : 0 <= x -> 0 < y -> 0 <= x / y.
Proof. intros. apply le_div; lra. Qed.

Lemma div_mono x x' y y' : x <= x' -> 0 <= x' -> 0 < y' -> y' <= y -> x / y <= x' / y'.
Proof.
  intros. apply div_le; [lra|]. assert (0 <= x' / y') by now apply div_nonneg.
  assert (x' / y' * y' = x') by (field; lra). nra.
Qed.

Lemma abs_le x y : Rabs x <= y <-> - y <= x <= y.
Proof. unfold Rabs; destruct Rcase_abs; lra. Qed.

Lemma abs_bounds x : - Rabs x <= x <= Rabs x.
Proof. apply abs_le; lra. Qed.

Lemma abs_div x y : 0 < y -> Rabs (x / y) = Rabs x / y.
Proof.
  intros. unfold Rdiv.
  now rewrite Rabs_mult, (Rabs_pos_eq (/ y)) by now apply Rlt_le, Rinv_0_lt_compat.
Qed.

Lemma abs_mult_le x y X Y : Rabs x <= X -> Rabs y <= Y -> Rabs (x * y) <= X * Y.
Proof. intros. rewrite Rabs_mult. apply Rmult_le_compat; auto using Rabs_pos. Qed.

Lemma abs_of_square x y : 0 <= y -> x ^ 2 <= y ^ 2 -> Rabs x <= y.
Proof. intros. apply abs_le. nra. Qed.

Lemma sqrt_le x y : 0 <= y -> x <= y ^ 2 -> sqrt x <= y.
Proof. intros. rewrite <- (sqrt_pow2 y) by easy. now apply sqrt_le_1_alt. Qed.

Lemma exp_above x : 1 + x <= exp x.
Proof. apply exp_ineq1_le. Qed.

Lemma in_range i lo len : i ∈ seq lo len <-> (lo <= i < lo + len)%nat.
Proof. apply in_seq. Qed.

(** * Sums *)

Lemma sum_ext l t u : (forall i, i ∈ l -> t i = u i) -> Sum l t = Sum l u.
Proof. induction l; simpl; intros E; [easy|]. rewrite E, IHl; auto. Qed.

Lemma sum_le l t u : (forall i, i ∈ l -> t i <= u i) -> Sum l t <= Sum l u.
Proof. induction l; simpl; intros E; [lra|]. apply Rplus_le_compat; auto. Qed.

Lemma sum_plus l t u : Σ (i ∈ l) (t i + u i) = Sum l t + Sum l u.
Proof. induction l; simpl; lra. Qed.

Lemma sum_minus l t u : Σ (i ∈ l) (t i - u i) = Sum l t - Sum l u.
Proof. induction l; simpl; lra. Qed.

Lemma sum_scale l r t : Σ (i ∈ l) r * t i = r * Sum l t.
Proof. induction l; simpl; lra. Qed.

Lemma sum_scale_r l r t : Σ (i ∈ l) t i * r = Sum l t * r.
Proof. induction l; simpl; lra. Qed.

Lemma sum_const l r : Σ (i ∈ l) r = INR (length l) * r.
Proof. induction l; cbn [length]; rewrite ?S_INR; simpl; lra. Qed.

Lemma sum_zero l t : (forall i, i ∈ l -> t i = 0) -> Sum l t = 0.
Proof. intros E. rewrite (sum_ext _ _ _ E), sum_const. ring. Qed.

Lemma sum_app l l' t : Sum (l ++ l') t = Sum l t + Sum l' t.
Proof. induction l; simpl; lra. Qed.

Lemma sum_last p t : Sum (seq 0 (S p)) t = Sum (seq 0 p) t + t p.
Proof. rewrite seq_S, sum_app. simpl. ring. Qed.

Lemma sum_swap l l' (t : nat -> nat -> R) : Σ (i ∈ l) Σ (j ∈ l') t i j = Σ (j ∈ l') Σ (i ∈ l) t i j.
Proof. induction l; simpl; [now rewrite sum_zero | now rewrite sum_plus, IHl]. Qed.

Lemma sum_nonneg l t : (forall i, i ∈ l -> 0 <= t i) -> 0 <= Sum l t.
Proof. intros. rewrite <- (sum_zero l (fun _ => 0)) by easy. now apply sum_le. Qed.

Lemma term_le_sum l t i : (forall i, i ∈ l -> 0 <= t i) -> i ∈ l -> t i <= Sum l t.
Proof.
  intros N I. destruct (in_split _ _ I) as (l1 & l2 & ->). rewrite sum_app. simpl.
  assert (0 <= Sum l1 t /\ 0 <= Sum l2 t); [|lra].
  split; apply sum_nonneg; auto with datatypes.
Qed.

Lemma sum_abs l t : Rabs (Sum l t) <= Σ (i ∈ l) Rabs (t i).
Proof.
  induction l; simpl; [rewrite Rabs_R0; lra|]. eapply Rle_trans; [apply Rabs_triang | lra].
Qed.

Lemma sum_abs_le l t u : (forall i, i ∈ l -> Rabs (t i) <= u i) -> Rabs (Sum l t) <= Sum l u.
Proof. intros. eapply Rle_trans; [apply sum_abs | now apply sum_le]. Qed.

Lemma abs_le_sum l t i : i ∈ l -> Rabs (t i) <= Σ (i ∈ l) Rabs (t i).
Proof. apply (term_le_sum l (fun i => Rabs (t i))). auto using Rabs_pos. Qed.

Lemma squares_nonneg l t : 0 <= Σ (i ∈ l) t i ^ 2.
Proof. apply sum_nonneg; intros; apply pow2_ge_0. Qed.

Lemma square_le_sum l t i : i ∈ l -> t i ^ 2 <= Σ (i ∈ l) t i ^ 2.
Proof. apply (term_le_sum l (fun i => t i ^ 2)). auto using pow2_ge_0. Qed.

Lemma abs_le_length l t N i : 0 <= N -> Σ (i ∈ l) t i ^ 2 <= N ^ 2 -> i ∈ l -> Rabs (t i) <= N.
Proof. intros ? ? I. apply abs_of_square; [easy|]. pose proof (square_le_sum l t i I). lra. Qed.

Lemma squares_zero l t i : Σ (i ∈ l) t i ^ 2 <= 0 -> i ∈ l -> t i = 0.
Proof. intros ? I. pose proof (square_le_sum l t i I). nra. Qed.

Lemma squares_le_abs l t : Σ (i ∈ l) t i ^ 2 <= (Σ (i ∈ l) Rabs (t i)) ^ 2.
Proof.
  replace ((Σ (i ∈ l) Rabs (t i)) ^ 2) with (Σ (i ∈ l) Rabs (t i) * (Σ (i ∈ l) Rabs (t i)))
    by (rewrite sum_scale_r; ring).
  apply sum_le; intros i I. rewrite <- pow2_abs.
  pose proof (abs_le_sum l t i I). pose proof (Rabs_pos (t i)). nra.
Qed.

(** Brings a linear combination of sums over one list under one sign. *)
Ltac gather := unfold Rdiv;
  repeat first [rewrite <- sum_scale | rewrite <- sum_scale_r | rewrite <- sum_plus
               | rewrite <- sum_minus].
Tactic Notation "termwise" ident(i) ident(I) :=
  gather; first [apply sum_ext | apply sum_le]; intros i I; cbv beta.

Lemma cauchy_schwarz l t u :
  (Σ (i ∈ l) t i * u i) ^ 2 <= (Σ (i ∈ l) t i ^ 2) * (Σ (i ∈ l) u i ^ 2).
Proof.
  pose proof (squares_nonneg l u) as U0.
  destruct U0 as [U0|U0].
  - set (X := Σ (i ∈ l) t i * u i). set (U := Σ (i ∈ l) u i ^ 2) in *.
    pose proof (squares_nonneg l (fun i => U * t i - X * u i)) as N. cbv beta in N.
    rewrite (sum_ext _ _ (fun i => U ^ 2 * t i ^ 2 - 2 * U * X * (t i * u i) + X ^ 2 * u i ^ 2)) in
    N
      by (intros; ring).
    rewrite sum_plus, sum_minus, !sum_scale in N. fold X U in N. nra.
  - rewrite <- U0, sum_zero; [lra|]. intros i I. rewrite (squares_zero l u i); auto; lra.
Qed.

Lemma cauchy_bound l t u T U : 0 <= T -> 0 <= U ->
  Σ (i ∈ l) t i ^ 2 <= T ^ 2 -> Σ (i ∈ l) u i ^ 2 <= U ^ 2 -> Rabs (Σ (i ∈ l) t i * u i) <= T * U.
Proof.
  intros. apply abs_of_square; [nra|]. eapply Rle_trans; [apply cauchy_schwarz|].
  rewrite Rpow_mult_distr. apply Rmult_le_compat; auto using squares_nonneg.
Qed.

Lemma sum_squared l t : Sum l t ^ 2 <= INR (length l) * (Σ (i ∈ l) t i ^ 2).
Proof.
  pose proof (cauchy_schwarz l (fun _ => 1) t) as C. cbv beta in C.
  rewrite sum_scale, sum_const in C. lra.
Qed.

(** * Products *)

Lemma prod_ext l t u : (forall i, i ∈ l -> t i = u i) -> Prod l t = Prod l u.
Proof. induction l; simpl; intros E; [easy|]. rewrite E, IHl; auto. Qed.

Lemma prod_pos l t : (forall i, i ∈ l -> 0 < t i) -> 0 < Prod l t.
Proof. induction l; simpl; intros; [lra|]. apply Rmult_lt_0_compat; auto. Qed.

Lemma prod_le l t u : (forall i, i ∈ l -> 0 <= t i <= u i) -> 0 <= Prod l t <= Prod l u.
Proof.
  induction l as [|i l IH]; simpl; intros E; [lra|].
  destruct IH; [auto|]. destruct (E i); [auto|]. nra.
Qed.

Lemma prod_mult l t u : Π (i ∈ l) t i * u i = Prod l t * Prod l u.
Proof. induction l; simpl; rewrite ?IHl; ring. Qed.

Lemma prod_const l r : Π (i ∈ l) r = r ^ length l.
Proof. induction l; simpl; rewrite ?IHl; ring. Qed.

Lemma prod_le_exp l t : (forall i, i ∈ l -> 0 <= t i) -> Prod l t <= exp (Σ (i ∈ l) (t i - 1)).
Proof.
  intros N. apply Rle_trans with (Π (i ∈ l) exp (t i - 1)).
  - apply prod_le; intros i I. pose proof (exp_above (t i - 1)). specialize (N i I). lra.
  - clear N. right. induction l; simpl; [now rewrite exp_0 | now rewrite exp_plus, IHl].
Qed.

(** * Maxima *)

Lemma max_nonneg l t : 0 <= Max l t.
Proof. induction l; simpl; [lra|]. eapply Rle_trans; [eassumption | apply Rmax_r]. Qed.

Lemma le_max l t i : i ∈ l -> t i <= Max l t.
Proof.
  induction l; simpl; [easy|]. intros [->|I]; [apply Rmax_l|].
  eapply Rle_trans; [now apply IHl | apply Rmax_r].
Qed.

Lemma max_le l t M : 0 <= M -> (forall i, i ∈ l -> t i <= M) -> Max l t <= M.
Proof. induction l; simpl; intros; [easy|]. apply Rmax_lub; auto. Qed.

Lemma max_attained l t : 0 < Max l t -> exists i, i ∈ l /\ t i = Max l t.
Proof.
  induction l as [|i l IH]; simpl; [lra|]. unfold Rmax. destruct Rle_dec; [|eauto].
  intros M. destruct (IH M) as (j & ? & ?). eauto.
Qed.
