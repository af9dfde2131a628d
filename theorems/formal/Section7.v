(** §7: d_N is a multiple of e + h with h small. Lemma 7.1 and Theorem 7.3. *)
From Coq Require Import FunctionalExtensionality.
From Endgame Require Export Section3.

Definition q {P : LP} x := / f x ⊙ solve n (B x) c.
Definition Q_of {P : LP} x := inner x (q x) (q x).
Definition h {P : LP} x := unscaled x ⊖ e x.
Definition r0 {P : LP} x := c · h x / f x.

Section Numbers.
Context {P : LP} {V : Vertex}.

Lemma L_bounds d : INR k <= L_of d /\ 1 <= L_of d.
Proof. unfold L_of. pose proof k_positive. nra. Qed.

Lemma H_above_ν d : 0 <= d < 1 -> 0 <= ν d <= H_of d.
Proof.
  intros D. pose proof (ν_bounds d D). unfold H_of.
  pose proof (Rmax_l 1 (L_of d / (INR m + 1 - L_of d))). nra.
Qed.

Lemma H_small d : 0 <= d <= 1 / 4 -> L_of d <= INR k + 1 /\ H_of d <= (INR k + 1) * ν d.
Proof.
  intros D. pose proof (ν_small d D). pose proof (ν_bounds d). pose proof k_positive.
  pose proof m_above_k.
  assert (L_of d <= INR k + 1) by (unfold L_of; nra). split; [easy|].
  unfold H_of. rewrite Rmult_comm. apply Rmult_le_compat_r; [lra|]. apply Rmax_lub, div_le; nra.
Qed.

(** H/δ grows with δ. *)
Lemma H_ratio d d0 : 0 <= d <= d0 -> 0 < d0 < 1 -> L_of d0 < INR m + 1 ->
  L_of d < INR m + 1 /\ H_of d <= d / d0 * H_of d0.
Proof.
  intros D D0 L0. pose proof (ν_bounds d). pose proof (ν_grows d d0). pose proof (L_bounds d).
  assert (L_of d <= L_of d0) by (unfold L_of; nra). split; [lra|]. unfold H_of.
  rewrite <- Rmult_assoc.
  apply Rmult_le_compat; [lra | eapply Rle_trans; [|apply Rmax_l]; lra | now apply ν_ratio |].
  apply Rle_max_compat_l, div_mono; lra.
Qed.
End Numbers.

Section Direction.
Context {P : LP} {V : Vertex} {Opt : Optimal} {ws : Weights} {Wd : Weighted}.
Variable x : vec.
Hypotheses (X : interior x) (D : δ x < 1).

Lemma inner_q v : inner x (q x) v = c · v / f x.
Proof.
  unfold q. rewrite inner_comm, inner_scale, inner_comm, inner_solve by easy. unfold Rdiv. ring.
Qed.

Lemma inner_q_e : inner x (q x) (e x) = 1.
Proof. rewrite inner_q. fold (f x). pose proof (gap_pos x X). field; lra. Qed.

Lemma d_AF_by_q : d_AF x = - f x ⊙ q x.
Proof. unfold d_AF, q. same_vector. pose proof (gap_pos x X). field; lra. Qed.

Lemma e_norm : inner x (e x) (e x) <= L_of (δ x).
Proof.
  rewrite inner_self, sum_rows, (sum_ext active _ (fun _ => 1)), sum_const, count_active
    by (intros; rewrite slope_e by easy; ring).
  pose proof (squares_le_abs inactive (slope x (e x))). pose proof (inactive_slopes_of_e x X D).
  pose proof (ν_bounds _ (δ_range x X D)).
  assert (0 <= Σ (t ∈ inactive) Rabs (slope x (e x) t)) by (apply sum_nonneg; auto using Rabs_pos).
  unfold L_of. nra.
Qed.

(** (7.13). *)
Lemma Q_low : 1 <= Q_of x * L_of (δ x).
Proof.
  pose proof (inner_cauchy x (q x) (e x)) as C. rewrite inner_q_e in C.
  pose proof e_norm. pose proof (inner_nonneg x (q x)). unfold Q_of. nra.
Qed.

(** c·v/f is a mean of the active slopes. *)
Lemma cost_by_slopes v N :
  (forall i, i ∈ active -> Rabs (slope x v i) <= N) -> Rabs (c · v / f x) <= N.
Proof.
  intros Bound. destruct gap_by_duals as (y & Y & Cost & Gap). pose proof (gap_pos x X).
  rewrite abs_div by easy. apply div_le; [easy|]. rewrite Cost, Gap, <- sum_scale.
  apply sum_abs_le; intros i I. pose proof (active_pos x X i I). specialize (Y i I).
  rewrite (by_slope x) by easy. replace (y i * _) with (slope x v i * (y i * s x i)) by ring.
  apply abs_mult_le; [auto | rewrite Rabs_pos_eq; nra].
Qed.

Hypothesis Room : L_of (δ x) < INR m + 1.

Let u := deviation x.
Let N := (INR m + 1) * Q_of x - 1.
Let ratio := L_of (δ x) / (INR m + 1 - L_of (δ x)).
Let along := inner x (q x) u.

Lemma N_low : 0 < N /\ / N <= ratio.
Proof.
  pose proof Q_low. pose proof (L_bounds (δ x)).
  assert (INR m + 1 - L_of (δ x) <= N * L_of (δ x)) by (unfold N; nra). assert (0 < N) by nra.
  split; [easy|]. apply le_div; [lra|]. rewrite Rmult_comm. apply div_le; lra.
Qed.

Lemma below_ρ1_value : below_ρ1 x = - (f x ^ 2 * N / (INR m + 1)).
Proof.
  pose proof (gap_pos x X). pose proof (pos_INR m). unfold below_ρ1, N, Q_of.
  rewrite d_AF_by_q, dot_scale, inner_q. field; lra.
Qed.

Lemma ρ1_defined : below_ρ1 x <> 0.
Proof.
  rewrite below_ρ1_value. pose proof (gap_pos x X). pose proof (pos_INR m). destruct N_low.
  apply Ropp_neq_0_compat, Rgt_not_eq, div_pos; [apply Rmult_lt_0_compat|]; nra.
Qed.

Lemma h_value : h x = u ⊖ ((INR m + 1) * along / N) ⊙ q x.
Proof.
  pose proof (gap_pos x X). pose proof (pos_INR m). destruct N_low.
  unfold h, unscaled, ρ1, along, u, deviation. rewrite below_ρ1_value, d_AF_by_q, inner_q, dot_sub.
  fold (f x). same_vector. field; lra.
Qed.

Lemma along_bound : along ^ 2 <= Q_of x * ν (δ x) ^ 2.
Proof.
  eapply Rle_trans; [apply inner_cauchy|].
  apply Rmult_le_compat_l; [apply inner_nonneg | now apply deviation_bound].
Qed.

Lemma H_squared : ν (δ x) ^ 2 <= H_of (δ x) ^ 2 /\ ν (δ x) ^ 2 * ratio ^ 2 <= H_of (δ x) ^ 2.
Proof.
  destruct N_low as [Pos Low]. apply Rinv_0_lt_compat in Pos.
  unfold H_of. fold ratio. rewrite Rpow_mult_distr. pose proof (Rmax_l 1 ratio).
  pose proof (Rmax_r 1 ratio).
  assert (1 <= Rmax 1 ratio ^ 2 /\ ratio ^ 2 <= Rmax 1 ratio ^ 2) by nra.
  pose proof (pow2_ge_0 (ν (δ x))). nra.
Qed.

(** (5). h keeps the part of u across q, and multiplies the part along q by -1/N. *)
Lemma h_bound : inner x (h x) (h x) <= H_of (δ x) ^ 2.
Proof.
  destruct N_low as [Pos Low]. pose proof (pos_INR m). destruct H_squared.
  assert (QN : Q_of x = (N + 1) / (INR m + 1)) by (unfold N; field; lra).
  assert (Q0 : 0 < Q_of x) by (rewrite QN; apply div_pos; lra).
  replace (inner x (h x) (h x)) with (inner x u u + along ^ 2 / Q_of x * ((/ N) ^ 2 - 1)).
  2: { rewrite h_value, inner_sub, inner_scale, !(inner_comm x (_ ⊖ _)), !inner_sub, !inner_scale.
       rewrite (inner_comm x u (q x)). fold along (Q_of x). rewrite QN. field; lra. }
  assert (U : inner x u u <= ν (δ x) ^ 2) by now apply deviation_bound.
  assert (0 <= along ^ 2 / Q_of x <= ν (δ x) ^ 2).
  { pose proof along_bound. split; [apply div_nonneg | apply div_le]; nra. }
  apply Rinv_0_lt_compat in Pos. assert ((/ N) ^ 2 <= ratio ^ 2) by nra.
  destruct (Rle_dec ((/ N) ^ 2) 1); [nra|].
  apply Rle_trans with (ν (δ x) ^ 2 * (/ N) ^ 2); nra.
Qed.

(** (6). *)
Lemma r0_bound : Rabs (r0 x) <= H_of (δ x) / sqrt (INR k).
Proof.
  destruct N_low as [Pos Low]. pose proof (pos_INR m). destruct H_squared as [_ HH].
  pose proof k_positive. pose proof (L_bounds (δ x)).
  assert (0 < sqrt (INR k)) by (apply sqrt_lt_R0; lra).
  assert (QN : Q_of x = (N + 1) / (INR m + 1)) by (unfold N; field; lra).
  replace (r0 x) with (- (along * / N)).
  2: { unfold r0. rewrite <- inner_q, h_value, inner_sub, inner_scale. fold along (Q_of x).
       rewrite QN. field; lra. }
  apply abs_of_square; [apply div_nonneg; [pose proof (H_above_ν _ (δ_range x X D))|]; lra|].
  replace ((_ / sqrt _) ^ 2) with (H_of (δ x) ^ 2 / sqrt (INR k) ^ 2) by (field; lra).
  rewrite pow2_sqrt by lra. apply le_div; [lra|]. eapply Rle_trans; [|exact HH].
  assert (Fall : Q_of x * (/ N) ^ 2 * INR k <= ratio ^ 2).
  { replace (Q_of x * _ * _) with ((/ N + (/ N) ^ 2) * (INR k / (INR m + 1)))
      by (rewrite QN; field; lra).
    replace (ratio ^ 2) with ((ratio + ratio ^ 2) * (L_of (δ x) / (INR m + 1)))
      by (unfold ratio; field; lra).
    apply Rinv_0_lt_compat in Pos.
    apply Rmult_le_compat; [|apply div_nonneg| |apply div_mono]; nra. }
  apply Rle_trans with (Q_of x * ν (δ x) ^ 2 * ((/ N) ^ 2 * INR k)).
  - pose proof along_bound.
    assert (0 <= (/ N) ^ 2 * INR k) by (apply Rmult_le_pos; [apply pow2_ge_0 | lra]). nra.
  - pose proof (pow2_ge_0 (ν (δ x))). nra.
Qed.

Lemma h_slope i : i ∈ rows -> Rabs (slope x (h x) i) <= H_of (δ x).
Proof. apply slope_le_norm; [pose proof (H_above_ν _ (δ_range x X D)); lra | apply h_bound]. Qed.

Lemma unscaled_slope i : i ∈ active -> slope x (unscaled x) i = 1 + slope x (h x) i.
Proof. intros. unfold h. rewrite slope_sub, slope_e by easy. ring. Qed.

Lemma unscaled_cost : c · unscaled x / f x = 1 + r0 x.
Proof. unfold r0, h. rewrite dot_sub. fold (f x). pose proof (gap_pos x X). field; lra. Qed.

Lemma ρ0_identity : / ρ0 x + (INR m - INR k)
  = - ((INR m + 1) * r0 x) + (Σ (t ∈ inactive) slope x (e x) t) + inner x (d_C x) (h x).
Proof.
  unfold ρ0, below_ρ0. fold (unscaled x). rewrite Rinv_inv, g_dot, unscaled_cost. unfold h at 1.
  rewrite inner_sub, !inner_d_C, (sum_rows (fun i => slope x (e x) i)) by easy.
  rewrite (sum_ext active _ (fun _ => 1)), sum_const, count_active by (intros; now apply slope_e).
  ring.
Qed.

Lemma ρ0_bound : Rabs (/ ρ0 x + (INR m - INR k)) <= (INR m + 1) * H_of (δ x) / sqrt (INR k)
  + δ x / (1 - δ x) + (sqrt (L_of (δ x)) + ν (δ x)) * H_of (δ x).
Proof.
  pose proof (H_above_ν _ (δ_range x X D)). pose proof (L_bounds (δ x)). pose proof (pos_INR m).
  assert (Cost : Rabs ((INR m + 1) * r0 x) <= (INR m + 1) * (H_of (δ x) / sqrt (INR k))).
  { apply abs_mult_le; [rewrite Rabs_pos_eq; lra | apply r0_bound]. }
  assert (Sigma : Rabs (Σ (t ∈ inactive) slope x (e x) t) <= δ x / (1 - δ x)).
  { eapply Rle_trans; [apply sum_abs | now apply inactive_slopes_of_e]. }
  assert (E : Rabs (inner x (h x) (e x)) <= H_of (δ x) * sqrt (L_of (δ x))).
  { apply inner_bound;
      [lra | apply sqrt_pos | apply h_bound | rewrite pow2_sqrt by lra; apply e_norm]. }
  assert (U : Rabs (inner x (h x) u) <= H_of (δ x) * ν (δ x)).
  { apply inner_bound; [lra | lra | apply h_bound | now apply deviation_bound]. }
  unfold u, deviation in U. rewrite inner_sub in U. rewrite ρ0_identity, inner_comm.
  rewrite abs_le in *. lra.
Qed.
End Direction.

Theorem theorem_7_3_explicit : Theorem_7_3_explicit.
Proof. intros P ws V Opt Wd x X d. now apply ρ0_bound. Qed.

Theorem lemma_7_1 : Lemma_7_1.
Proof.
  intros P [V Opt]%hypothesis_1_holds. destruct (hypothesis_2_holds P V) as (ws & Wd).
  destruct ν_order as (M & _ & Order). exists M. apply (close_impl _ _ Order).
  intros x X (D & Nu & _).
  unfold f at 1. rewrite <- dot_sub. apply cost_by_slopes; [easy|]. intros i I.
  rewrite slope_sub, slope_e, Rabs_minus_sym by easy.
  eapply Rle_trans; [apply active_slope; auto; lra | easy].
Qed.

Section Limit.
Context {P : LP} {V : Vertex} {Opt : Optimal} {ws : Weights} {Wd : Weighted}.

(** The right side of [ρ0_bound] is O(δ). *)
Lemma ρ0_order : exists A, 0 <= A /\ forall x, interior x -> δ x < 1 / 4 -> A * ν (δ x) <= 1 ->
  Rabs (ρ0 x * (INR m - INR k) + 1) <= A * ν (δ x).
Proof.
  pose proof k_positive. pose proof m_above_k.
  set (A := (INR m + INR k + 3) * (INR k + 1) + 1). exists (2 * A). split; [unfold A; nra|].
  intros x X D Small. assert (D1 : δ x < 1) by lra. pose proof (δ_range x X D1) as Range.
  destruct (H_small (δ x)) as [L H1]; [lra|]. pose proof (H_above_ν _ Range).
  assert (Bound : Rabs (/ ρ0 x + (INR m - INR k)) <= A * ν (δ x)).
  { eapply Rle_trans; [apply ρ0_bound; auto; lra|].
    pose proof (ν_bounds _ Range). pose proof (ν_small (δ x)).
    assert (sqrt (L_of (δ x)) <= INR k + 1) by (apply sqrt_le; nra).
    assert (1 <= sqrt (INR k)) by (rewrite <- sqrt_1 at 1; now apply sqrt_le_1_alt).
    assert (0 <= (INR m + 1) * H_of (δ x)) by nra.
    assert ((INR m + 1) * H_of (δ x) / sqrt (INR k) <= (INR m + 1) * H_of (δ x))
      by (apply div_le; nra).
    assert ((sqrt (L_of (δ x)) + ν (δ x)) * H_of (δ x) <= (INR k + 2) * H_of (δ x))
      by (apply Rmult_le_compat_r; lra).
    apply (Rmult_le_compat_l (INR m + INR k + 3)) in H1; unfold A; lra. }
  unfold ρ0 in *. rewrite Rinv_inv in Bound.
  assert (below_ρ0 x <= - (1 / 2)) by (apply abs_le in Bound; lra).
  replace (_ + 1) with (- ((below_ρ0 x + (INR m - INR k)) / - below_ρ0 x)) by (field; lra).
  rewrite Rabs_Ropp, abs_div by lra. apply div_le; [lra|].
  pose proof (Rabs_pos (below_ρ0 x + (INR m - INR k))). set (E := A * ν (δ x)) in *.
  rewrite (Rmult_assoc 2 A). fold E. nra.
Qed.

Lemma small_beside_d_C : exists M, 0 <= M /\ forall x v N, interior x -> δ x < 1 / 4 ->
  (forall i, i ∈ active -> Rabs (slope x v i) <= N) -> norm v <= M * N * norm (d_C x).
Proof.
  destruct norm_by_active as (M & ? & Norm). set (A := MAX (i ∈ active) norm (a i)).
  assert (0 <= A) by apply max_nonneg. exists (M * (2 * A)). split; [nra|]. intros x v N X D Bound.
  replace (_ * norm (d_C x)) with (M * (N * (2 * (A * norm (d_C x))))) by ring.
  apply Norm; intros i I.
  pose proof (active_pos x X i I) as S. rewrite (by_slope x) by easy. apply abs_mult_le; [auto|].
  pose proof (δ_range x X). pose proof (ν_small (δ x)).
  assert (D1 : δ x < 1) by lra.
  pose proof (active_slope x i X D1 I) as Slope. pose proof (dot_le_norms (a i) (d_C x)) as Dot.
  rewrite (by_slope x) in Dot by easy. rewrite abs_le in *.
  assert (norm (a i) * norm (d_C x) <= A * norm (d_C x)).
  { apply Rmult_le_compat_r; [apply norm_nonneg | now apply (le_max _ (fun i => norm (a i)))]. }
  assert (1 / 2 <= slope x (d_C x) i) by lra. nra.
Qed.
End Limit.

Theorem theorem_7_3 : Theorem_7_3.
Proof.
  intros P [V Opt]%hypothesis_1_holds. destruct (hypothesis_2_holds P V) as (ws & Wd).
  destruct ν_order as (M & M0 & Order), ρ0_order as (A & A0 & Rho),
    small_beside_d_C as (M' & M0' & Small).
  pose proof k_positive. pose proof m_above_k.
  set (A' := (A + 1) * (INR k + 2)). assert (0 <= A') by (unfold A'; nra).
  assert (0 <= M' * A') by nra.
  exists ((A + M' * A') * M).
  apply (close_impl _ _ (close_and _ _ Order (close_small (A * M) 1 Rlt_0_1))).
  intros x X ((D & _ & Nu) & Near). assert (D1 : δ x < 1) by lra. pose proof (δ_range x X D1).
  pose proof (ν_nonneg x X D1). specialize (Rho x X D ltac:(nra)).
  assert (Total : A * ν (δ x) + M' * A' * ν (δ x) <= (A + M' * A') * M * ε x) by nra.
  split; [nra|]. eapply Rle_trans; [apply (Small x _ (A' * ν (δ x)) X D)|].
  2: { apply Rmult_le_compat_r; [apply norm_nonneg | nra]. }
  intros i I. destruct (H_small (δ x)) as [L H_le]; [lra|]. pose proof (ν_small (δ x)).
  assert (Room : L_of (δ x) < INR m + 1) by lra.
  pose proof (h_slope x X D1 Room i (active_row i I)) as R.
  pose proof (active_slope x i X D1 I) as U.
  unfold d_N. fold (unscaled x). rewrite slope_add, !slope_scale, unscaled_slope by easy.
  assert (Main : Rabs ((ρ0 x * (INR m - INR k) + 1) * (1 + slope x (h x) i))
                 <= A * ν (δ x) * (INR k + 2)).
  { apply abs_mult_le; [easy|]. assert (ν (δ x) <= 1) by lra. rewrite abs_le in R |- *. nra. }
  rewrite abs_le in Main, R, U |- *. unfold A'. lra.
Qed.
