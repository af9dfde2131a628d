(** Lemma 6.1: affine scaling raises Π s/f until β̂ is 1/k. *)
From Endgame Require Export Appendix Limits Section7.

Definition q_A {P : LP} x := / f x ⊙ solve n (B_of active x) c.
Definition spread {P : LP} x := Σ (i ∈ active) (β_hat x i - / INR k) ^ 2.
Definition potential {P : LP} x := Π (i ∈ active) s x i / f x.
Definition affine_step {P : LP} μ x := x ⊕ (μ / f x) ⊙ d_AF x.

Lemma bernoulli r p : r <= 1 -> 1 - INR p * r <= (1 - r) ^ p.
Proof.
  intros. induction p; [simpl; lra|]. rewrite S_INR. simpl.
  assert (0 <= INR p * r ^ 2) by (apply Rmult_le_pos; [apply pos_INR | apply pow2_ge_0]). nra.
Qed.

Section Point.
Context {P : LP} {V : Vertex} {Opt : Optimal} {ws : Weights} {Wd : Weighted}.
Variable x : vec.
Hypothesis X : interior x.

Lemma β_hat_inner u : Σ (i ∈ active) β_hat x i * slope x u i = c · u / f x.
Proof.
  rewrite <- (solve_inner active x active_rank (active_pos x X) c u). termwise i I.
  unfold β_hat. rewrite slope_scale. ring.
Qed.

(** (6.8). *)
Lemma β_hat_sum : Σ (i ∈ active) β_hat x i = 1.
Proof.
  pose proof (gap_pos x X). replace 1 with (c · e x / f x) by (fold (f x); field; lra).
  rewrite <- β_hat_inner. termwise i I. rewrite slope_e by easy. ring.
Qed.

Lemma β_hat_squares : Σ (i ∈ active) β_hat x i ^ 2 = c · q_A x / f x.
Proof. rewrite <- β_hat_inner. termwise i I. unfold β_hat, q_A. ring. Qed.

Lemma at_most_one l v :
  incl active l -> Σ (i ∈ l) slope x v i ^ 2 = c · v / f x -> c · v / f x <= 1.
Proof.
  intros Sub E. pose proof (squares_nonneg l (slope x v)) as Pos. rewrite E in Pos.
  pose proof (pow2_sqrt _ Pos). pose proof (sqrt_pos (c · v / f x)).
  assert (Bound : Rabs (c · v / f x) <= sqrt (c · v / f x)).
  { apply cost_by_slopes; [easy|]. intros. apply (abs_le_length l); auto. lra. }
  apply abs_le in Bound. nra.
Qed.

(** (6.10). *)
Lemma β_hat_ball : Σ (i ∈ active) β_hat x i ^ 2 <= 1.
Proof. rewrite β_hat_squares. apply (at_most_one active); [easy | apply β_hat_squares]. Qed.

Lemma β_hat_spread : Σ (i ∈ active) β_hat x i ^ 2 = / INR k + spread x.
Proof. apply squares_by_spread, β_hat_sum. Qed.

Lemma Q_at_most_one : Q_of x <= 1.
Proof.
  unfold Q_of. rewrite inner_q by easy. apply (at_most_one rows); [exact active_row|].
  now rewrite <- inner_self, inner_q.
Qed.

Lemma q_slope i : i ∈ rows -> Rabs (slope x (q x) i) <= 1.
Proof. apply slope_le_norm; [lra|]. pose proof Q_at_most_one. unfold Q_of in *. lra. Qed.

(** (6.6) and (6.14), with the whole of B. *)
Lemma affine_slack μ i : i ∈ rows -> s (affine_step μ x) i = s x i * (1 - μ * slope x (q x) i).
Proof.
  intros. unfold affine_step. rewrite s_along, d_AF_by_q, slope_scale by auto.
  pose proof (gap_pos x X). field; lra.
Qed.

Lemma affine_gap μ : f (affine_step μ x) = f x * (1 - μ * Q_of x).
Proof.
  unfold affine_step, Q_of. rewrite f_add, d_AF_by_q, dot_scale, inner_q by easy.
  pose proof (gap_pos x X). field; lra.
Qed.

Lemma affine_interior μ : 0 < μ < 1 -> interior (affine_step μ x).
Proof.
  intros Mu i I. rewrite affine_slack by easy. pose proof (q_slope i I) as S. apply abs_le in S.
  apply Rmult_lt_0_compat; [auto | nra].
Qed.

Hypothesis D : δ x <= 1 / 2.

(** The r₁ of (6.4): the inactive rows move the slopes of q by little. *)
Lemma q_near_β_hat i : i ∈ active -> Rabs (slope x (q x) i - β_hat x i) <= 2 * δ x.
Proof.
  assert (D1 : δ x < 1) by lra. pose proof (δ_range x X D1). set (d := q x ⊖ q_A x).
  intros I. change (β_hat x i) with (slope x (q_A x) i). rewrite <- slope_sub. fold d.
  apply (abs_le_length active); [lra | | easy]. clear i I.
  set (N := sqrt (Σ (i ∈ active) slope x d i ^ 2)). assert (0 <= N) by apply sqrt_pos.
  assert (NN : N ^ 2 = Σ (i ∈ active) slope x d i ^ 2) by apply pow2_sqrt, squares_nonneg.
  assert (Left : N ^ 2 = - (Σ (t ∈ inactive) slope x (q x) t * slope x d t)).
  { pose proof (inner_q x X d) as E. unfold inner in E. rewrite sum_rows, <- β_hat_inner in E.
    rewrite NN, (sum_ext _ _ (fun i => slope x (q x) i * slope x d i - β_hat x i * slope x d i)).
    - rewrite sum_minus. lra.
    - intros. unfold d. rewrite slope_sub. unfold β_hat, q_A. ring. }
  assert (Bound : Rabs (Σ (t ∈ inactive) slope x (q x) t * slope x d t) <= N * (δ x / (1 - δ x))).
  { eapply Rle_trans; [|apply (inactive_slopes x d N X D1)].
    - apply sum_abs_le; intros t T. rewrite <- (Rmult_1_l (Rabs (slope x d t))).
      apply abs_mult_le; [now apply q_slope, inactive_row | lra].
    - intros. apply (abs_le_length active); auto; lra. }
  assert (δ x / (1 - δ x) <= 2 * δ x) by (apply div_le; nra). apply abs_le in Bound.
  assert (N ^ 2 <= N * (2 * δ x)) by nra. rewrite <- NN. nra.
Qed.

Lemma Q_near : Rabs (Q_of x - (/ INR k + spread x)) <= 2 * δ x.
Proof.
  rewrite <- β_hat_spread, β_hat_squares. unfold Q_of. rewrite inner_q by easy.
  replace (_ - _) with (c · (q x ⊖ q_A x) / f x) by (rewrite dot_sub; lra).
  apply cost_by_slopes; [easy|]. intros. rewrite slope_sub. now apply q_near_β_hat.
Qed.

(** (6.18) and (6.22), with Lemma A.1. *)
Lemma potential_grows μ : 0 < μ < 1 -> let loss := 4 * INR k * δ x / (1 - μ) in loss <= 1 ->
  potential x * (1 + μ * (1 - μ) * spread x) * (1 - loss) <= potential (affine_step μ x).
Proof.
  intros Mu loss Small. pose proof k_positive. pose proof (gap_pos x X).
  pose proof (δ_nonneg x (active_pos x X)).
  set (E := 2 * δ x / (1 - μ)). assert (0 <= E) by (apply div_nonneg; lra).
  assert (Loss : loss = INR k * (2 * E)) by (unfold loss, E; field; lra).
  assert (EE : E * (1 - μ) = 2 * δ x) by (unfold E; field; lra). assert (2 * E <= 1) by nra.
  pose proof (G_above k (β_hat x) β_hat_sum μ Mu β_hat_ball) as G. fold active (spread x) in G.
  pose proof β_hat_ball as Ball. pose proof Q_near as Near. rewrite <- β_hat_spread, abs_le in Near.
  set (U := Σ (i ∈ active) β_hat x i ^ 2) in *. pose proof Q_at_most_one.
  assert (1 - μ <= 1 - μ * U /\ 1 - μ <= 1 - μ * Q_of x) as [? ?] by nra.
  assert (Pos : forall i, i ∈ active -> 0 < s x i / f x) by auto using div_pos, active_pos.
  apply Rle_trans
    with (Π (i ∈ active) s x i / f x * ((1 - μ * β_hat x i) * / (1 - μ * U)) * (1 - 2 * E)).
  - rewrite prod_mult, (prod_mult _ (fun i => s x i / f x)), (prod_mult _ (fun i => 1 - _)).
    rewrite !prod_const, count_active, pow_inv. fold (potential x).
    pose proof (prod_pos _ _ Pos : 0 < potential x). pose proof (bernoulli (2 * E) k).
    assert (0 <= μ * (1 - μ) * spread x) by (apply Rmult_le_pos; [nra | apply squares_nonneg]).
    apply Rmult_le_compat; [nra | lra | apply Rmult_le_compat_l; [lra | exact G] | lra].
  - apply prod_le; intros i I. specialize (Pos i I). pose proof (q_near_β_hat i I) as R.
    apply abs_le in R.
    assert (B : Rabs (β_hat x i) <= 1) by (apply (abs_le_length active); auto; fold U; lra).
    apply abs_le in B.
    assert (1 - μ <= 1 - μ * β_hat x i) by nra.
    assert (Share : 0 <= (1 - μ * β_hat x i) / (1 - μ * U)) by (apply div_nonneg; lra).
    split; [apply Rmult_le_pos; [apply Rmult_le_pos|]; lra|].
    rewrite affine_slack, affine_gap by now apply active_row.
    replace (s x i * _ / _) with (s x i / f x * ((1 - μ * slope x (q x) i) / (1 - μ * Q_of x)))
      by (field; lra).
    rewrite Rmult_assoc. apply Rmult_le_compat_l; [lra|].
    apply Rle_trans with ((1 - μ * β_hat x i) / (1 - μ * U) * ((1 - E) / (1 + E))).
    + apply Rmult_le_compat_l; [easy | apply le_div; nra].
    + replace (_ * (_ / _)) with ((1 - μ * β_hat x i) * (1 - E) / ((1 - μ * U) * (1 + E)))
        by (field; lra).
      assert (2 * δ x <= E * (1 - μ * β_hat x i) /\ 2 * δ x <= E * (1 - μ * U)) as [? ?] by nra.
      assert (μ * (slope x (q x) i - β_hat x i) <= 2 * δ x /\ μ * (U - Q_of x) <= 2 * δ x) as [? ?]
        by nra.
      assert (0 <= (1 - μ * β_hat x i) * (1 - E)) by (apply Rmult_le_pos; lra). apply div_mono; lra.
Qed.
End Point.

Section Run.
Context {P : LP} {V : Vertex} {Opt : Optimal} {ws : Weights} {Wd : Weighted}.

(** (4.28), from below. *)
Lemma slacks_by_gap : exists U, 0 < U /\ forall x i, interior x -> i ∈ active -> s x i <= U * f x.
Proof.
  destruct gap_by_duals as (y & Y & _ & Gap). exists (MAX (i ∈ active) / y i). split.
  { eapply Rlt_le_trans; [|apply (le_max _ (fun i => / y i) _ some_active)].
    apply Rinv_0_lt_compat, Y, some_active. }
  intros x i X I. pose proof (gap_pos x X). pose proof (Y i I). apply Rle_trans with (/ y i * f x).
  - rewrite Rmult_comm. apply le_div; [easy|]. rewrite Gap, Rmult_comm.
    apply (term_le_sum _ (fun i => y i * s x i)); [|easy].
    intros. apply Rmult_le_pos; auto using Rlt_le, active_pos.
  - apply Rmult_le_compat_r; [lra | now apply (le_max _ (fun i => / y i))].
Qed.

Lemma δ_by_gap : exists A, 0 <= A /\ forall x, interior x -> δ x <= A * f x.
Proof.
  destruct slacks_by_gap as (U & ? & Slacks). pose proof (sum_nonneg _ _ w_nonneg).
  exists (Sum active w * U). split; [nra|]. intros x X. unfold δ. rewrite Rmult_assoc. termwise i I.
  apply Rmult_le_compat_l; [now apply w_nonneg | auto].
Qed.

Variable μ : R.
Hypothesis Mu : 0 < μ < 1.
Let σ := 1 - μ / (2 * INR k).

Lemma σ_range : 0 <= σ < 1.
Proof.
  pose proof k_positive. assert (0 < μ / (2 * INR k) <= 1); [|unfold σ; lra].
  split; [apply div_pos | apply div_le]; lra.
Qed.

(** (6.24) and (6.25) in one step. The factor 1 - N f pays for all later losses. *)
Lemma one_step : exists N, 0 <= N /\ forall x, interior x -> N * f x <= 1 / 2 ->
  let x' := affine_step μ x in δ x <= 1 / 2 /\ f x' <= σ * f x /\
  potential x * (1 - N * f x) * (1 + μ * (1 - μ) * spread x) <= potential x' * (1 - N * f x').
Proof.
  destruct δ_by_gap as (A & ? & Delta). pose proof k_positive. pose proof σ_range.
  set (M := 4 * INR k * A / (1 - μ)). assert (0 <= M) by (apply div_nonneg; nra).
  set (N := M / (1 - σ)). assert (0 <= N) by (apply div_nonneg; lra).
  assert (NM : M = N * (1 - σ)) by (unfold N; field; lra).
  exists N. split; [easy|]. intros x X Small x'. specialize (Delta x X).
  pose proof (gap_pos x X). pose proof (δ_nonneg x (active_pos x X)). assert (0 <= N * f x) by nra.
  set (loss := 4 * INR k * δ x / (1 - μ)). assert (0 <= loss) by (apply div_nonneg; nra).
  assert (Loss : loss <= N * f x * (1 - σ)).
  { replace (N * f x * _) with (M * f x) by (rewrite NM; ring). apply div_le; [lra|].
    replace (M * f x * _) with (4 * INR k * (A * f x)) by (unfold M; field; lra). nra. }
  assert (Half : loss <= 1 / 2) by nra.
  assert (Tiny : 4 * INR k * δ x <= 1 / 2).
  { replace (4 * INR k * δ x) with (loss * (1 - μ)) by (unfold loss; field; lra). nra. }
  assert (D : δ x <= 1 / 2) by nra. assert (Spread : 0 <= spread x) by apply squares_nonneg.
  assert (Falls : f x' <= σ * f x).
  { unfold x'. rewrite affine_gap, Rmult_comm by easy. apply Rmult_le_compat_r; [lra|].
    pose proof (Q_near x X D) as Near. apply abs_le in Near.
    assert (2 * δ x <= 1 / 2 / INR k) by (apply le_div; lra).
    replace σ with (1 - μ * (1 / 2 / INR k)) by (unfold σ; field; lra).
    assert (1 / 2 / INR k <= Q_of x) by lra. nra. }
  do 2 (split; [easy|]).
  pose proof (potential_grows x X D μ Mu) as Grows. cbv zeta in Grows. fold loss x' in Grows.
  assert (0 < potential x) by (apply prod_pos; auto using div_pos, active_pos).
  assert (0 <= μ * (1 - μ) * spread x) by (apply Rmult_le_pos; nra).
  set (gained := potential x * (1 + μ * (1 - μ) * spread x)) in *.
  assert (0 <= gained) by (unfold gained; nra).
  assert (0 <= N * f x' <= N * f x * σ).
  { pose proof (gap_pos x' (affine_interior x X μ Mu)). nra. }
  assert (N * f x' <= 1 / 2) by nra.
  apply Rle_trans with (gained * ((1 - loss) * (1 - N * f x'))).
  - replace (_ * _ * _) with (gained * (1 - N * f x)) by (unfold gained; ring).
    apply Rmult_le_compat_l; [easy|]. assert (0 <= loss * (N * f x')) by now apply Rmult_le_pos.
    lra.
  - rewrite <- Rmult_assoc. apply Rmult_le_compat_r; lra.
Qed.

(** What Lemma 6.1 and its proof say of a run. *)
Record settles (x : nat -> vec) : Prop := {
  run_interior : forall t, interior (x t);
  run_δ : forall t, δ (x t) <= 1 / 2;
  gap_cv : Un_cv (fun t => f (x t)) 0;
  spread_cv : Un_cv (fun t => spread (x t)) 0;
  potential_low : exists low, 0 < low /\ forall t, low <= potential (x t) }.

Lemma affine_settles : close (fun x0 => settles (affine μ x0)).
Proof.
  destruct one_step as (N & N0 & Step), slacks_by_gap as (U & U0 & Slacks).
  pose proof σ_range as Ratio.
  apply (close_impl _ _ (close_small (N * norm c) (1 / 2) ltac:(lra))). intros x0 X0 Near.
  set (x := affine μ x0). assert (Next : forall t, x (S t) = affine_step μ (x t)) by easy.
  assert (X : forall t, interior (x t))
    by (induction t; [easy | now apply (affine_interior (x t))]).
  assert (Gap : forall t, 0 < f (x t)) by auto using gap_pos.
  assert (Small : forall t, 0 <= N * f (x t) <= 1 / 2).
  { intros t. split; [specialize (Gap t); nra|]. induction t as [|t IH].
    - pose proof (proj1 (abs_le _ _) (dot_le_norms c (e x0))). change (x O) with x0.
      unfold f, ε in *. nra.
    - destruct (Step _ (X t) IH) as (_ & Falls & _). rewrite Next. specialize (Gap t).
      assert (f (affine_step μ (x t)) <= f (x t)) by nra. nra. }
  pose proof (fun t => Step _ (X t) (proj2 (Small t))) as Steps. cbv zeta in Steps.
  assert (Range : forall t, 0 < potential (x t) <= Π (i ∈ active) U).
  { intros t.
    assert (forall i, i ∈ active -> 0 < s (x t) i / f (x t)) by auto using div_pos, active_pos.
    split; [now apply prod_pos|]. apply prod_le; split; [auto using Rlt_le | apply div_le; auto]. }
  assert (Start : 0 < potential (x O) * (1 - N * f (x O)))
    by (specialize (Range O); specialize (Small O); nra).
  destruct (cv_gains (fun t => potential (x t) * (1 - N * f (x t)))
                     (fun t => μ * (1 - μ) * spread (x t))
                     (Π (i ∈ active) U) Start) as [Gains Low].
  { intros t. specialize (Range t). specialize (Small t). nra. }
  { intros t. split; [apply Rmult_le_pos; [nra | apply squares_nonneg] | apply Steps]. }
  split; [easy | apply Steps | | |].
  - apply (cv_geometric _ σ Ratio). split; [now apply Rlt_le | apply Steps].
  - eapply cv_ext; [apply (CV_mult _ _ _ _ (cv_const (/ (μ * (1 - μ)))) Gains) | |ring].
    intros. cbv beta. field; lra.
  - eexists. split; [exact Start|]. intros t. specialize (Low t). specialize (Range t).
    specialize (Small t). nra.
Qed.
End Run.

Section Settled.
Context {P : LP} {V : Vertex} {Opt : Optimal} {ws : Weights} {Wd : Weighted}.
Variable x : nat -> vec.
Hypothesis Settles : settles x.

Lemma δ_cv : Un_cv (fun t => δ (x t)) 0.
Proof.
  destruct Settles as [X _ Gap _ _], δ_by_gap as (A & _ & Delta). apply (cv_squeeze _ _ _ A Gap).
  intros. rewrite Rminus_0_r, Rabs_pos_eq; auto using δ_nonneg, active_pos.
Qed.

Lemma ε_cv : Un_cv (fun t => ε (x t)) 0.
Proof.
  destruct Settles as [X _ Gap _ _], slacks_by_gap as (U & _ & Slacks),
    norm_by_active as (M & _ & Norm).
  apply (cv_squeeze _ _ _ (M * U) Gap). intros.
  rewrite Rminus_0_r, Rabs_pos_eq, Rmult_assoc by apply ε_nonneg.
  apply Norm; intros. rewrite active_e, Rabs_pos_eq; auto using Rlt_le, active_pos.
Qed.

Lemma β_hat_cv i : i ∈ active -> Un_cv (fun t => β_hat (x t) i) (/ INR k).
Proof.
  intros I. pose proof (cv_sqrt _ _ (spread_cv x Settles) (Rle_refl 0)) as Root.
  rewrite sqrt_0 in Root.
  apply (cv_squeeze _ _ _ 1 Root). intros t. rewrite Rmult_1_l.
  apply (abs_le_length active (fun i => β_hat (x t) i - / INR k)); [apply sqrt_pos | | easy].
  rewrite pow2_sqrt; [apply Rle_refl | apply squares_nonneg].
Qed.

Lemma Q_cv : Un_cv (fun t => Q_of (x t)) (/ INR k + 0).
Proof.
  apply (cv_beside _ _ _ _ 2 (CV_plus _ _ _ _ (cv_const _) (spread_cv x Settles)) δ_cv).
  intros. apply Q_near; apply Settles.
Qed.
End Settled.

Theorem lemma_6_1 : Lemma_6_1.
Proof.
  intros P [V Opt]%hypothesis_1_holds μ Mu. destruct (hypothesis_2_holds P V) as (ws & Wd).
  apply (close_impl _ _ (affine_settles μ Mu)). intros x0 _ Settles x. fold x in Settles.
  pose proof (run_interior x Settles) as X.
  split; [easy|]. split; [now apply ε_cv|]. split; [|now apply β_hat_cv].
  eapply cv_ext;
    [apply (CV_minus _ _ _ _ (cv_const 1) (CV_mult _ _ _ _ (cv_const μ) (Q_cv x Settles))) | | lra].
  intros t. change (x (S t)) with (affine_step μ (x t)). rewrite affine_gap by easy.
  pose proof (gap_pos _ (X t)). field; lra.
Qed.
