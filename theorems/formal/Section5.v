(** §5: d_C is nearly e, so negative centering is quadratic. *)
From Endgame Require Export Section4.

(** The inner product in B, and its norm. *)
Definition inner {P : LP} x u v := Σ (i ∈ rows) slope x u i * slope x v i.
Definition deviation {P : LP} x := d_C x ⊖ e x.    (* u on the page *)

Section Inner.
Context {P : LP} {V : Vertex}.
Variable x : vec.

Lemma inner_comm u v : inner x u v = inner x v u.
Proof. unfold inner. termwise i I. ring. Qed.

Lemma inner_add u v v' : inner x u (v ⊕ v') = inner x u v + inner x u v'.
Proof. unfold inner. termwise i I. rewrite slope_add. ring. Qed.

Lemma inner_sub u v v' : inner x u (v ⊖ v') = inner x u v - inner x u v'.
Proof. unfold inner. termwise i I. rewrite slope_sub. ring. Qed.

Lemma inner_scale u t v : inner x u (t ⊙ v) = t * inner x u v.
Proof. unfold inner. termwise i I. rewrite slope_scale. ring. Qed.

Lemma inner_self v : inner x v v = Σ (i ∈ rows) slope x v i ^ 2.
Proof. unfold inner. termwise i I. ring. Qed.

Lemma inner_nonneg v : 0 <= inner x v v.
Proof. rewrite inner_self. apply squares_nonneg. Qed.

Lemma inner_cauchy u v : inner x u v ^ 2 <= inner x u u * inner x v v.
Proof. rewrite !inner_self. apply cauchy_schwarz. Qed.

Lemma inner_bound u v U U' : 0 <= U -> 0 <= U' -> inner x u u <= U ^ 2 -> inner x v v <= U' ^ 2 ->
  Rabs (inner x u v) <= U * U'.
Proof. rewrite !inner_self. apply cauchy_bound. Qed.

Lemma slope_le_norm v N i : 0 <= N -> inner x v v <= N ^ 2 -> i ∈ rows -> Rabs (slope x v i) <= N.
Proof. rewrite inner_self. apply abs_le_length. Qed.

Lemma η_dot v : η x · v = Σ (i ∈ rows) slope x v i.
Proof. unfold η. rewrite combination_dot. termwise i I. unfold slope, Rdiv. ring. Qed.

Hypothesis X : interior x.

Lemma inner_solve v u : inner x (solve n (B x) v) u = v · u.
Proof. now apply solve_inner; [apply rows_rank|]. Qed.

Lemma inner_d_C v : inner x (d_C x) v = Σ (i ∈ rows) slope x v i.
Proof. unfold d_C. now rewrite inner_solve, η_dot. Qed.

Lemma inner_d_AF v : inner x (d_AF x) v = - (c · v).
Proof. unfold d_AF. rewrite inner_comm, inner_scale, inner_comm, inner_solve. ring. Qed.
End Inner.

Section Centering.
Context {P : LP} {V : Vertex} {ws : Weights} {Wd : Weighted}.

Lemma δ_range x : interior x -> δ x < 1 -> 0 <= δ x < 1.
Proof. intros X. pose proof (δ_nonneg x (active_pos x X)). lra. Qed.

Lemma ν_nonneg x : interior x -> δ x < 1 -> 0 <= ν (δ x).
Proof. intros X D. pose proof (ν_bounds _ (δ_range x X D)). lra. Qed.

(** (3). The active rows cancel in η - Be. *)
Lemma deviation_bound x :
  interior x -> δ x < 1 -> inner x (deviation x) (deviation x) <= ν (δ x) ^ 2.
Proof.
  intros X D. set (u := deviation x). set (N := sqrt (inner x u u)).
  assert (0 <= N) by apply sqrt_pos.
  assert (NN : N ^ 2 = inner x u u) by apply pow2_sqrt, inner_nonneg.
  pose proof (ν_nonneg x X D). enough (inner x u u <= N * ν (δ x)) by nra.
  assert (Left : inner x u u = Σ (t ∈ inactive) slope x u t * (s x_star t / s x t)).
  { unfold u at 2, deviation. rewrite inner_sub, inner_comm, inner_d_C by easy. unfold inner.
    rewrite <- sum_minus, sum_rows, sum_zero, Rplus_0_l by (intros; rewrite slope_e by easy; ring).
    termwise t T. pose proof (X t (inactive_row t T)). unfold slope at 3.
    replace (a t · e x) with (s x t - s x_star t) by (rewrite (s_by_e x); ring). field; lra. }
  replace (N * ν (δ x)) with (N * (δ x / (1 - δ x)) * / (1 - δ x)) by (unfold ν; field; lra).
  apply Rle_trans with ((Σ (t ∈ inactive) Rabs (slope x u t)) * / (1 - δ x)).
  - rewrite Left, <- sum_scale_r. eapply Rle_trans; [apply Rle_abs|]. apply sum_abs_le; intros t T.
    apply abs_mult_le; [lra|]. pose proof (inactive_slack t T).
    pose proof (inactive_slack_near x t (fun i I => Rlt_le _ _ (active_pos x X i I)) T).
    rewrite abs_div, Rabs_pos_eq by nra.
    replace (/ (1 - δ x)) with (s x_star t / ((1 - δ x) * s x_star t)) by (field; lra).
    apply div_mono; nra.
  - apply Rmult_le_compat_r; [apply Rlt_le, Rinv_0_lt_compat; lra|].
    apply inactive_slopes; auto. intros. apply slope_le_norm; auto using active_row; lra.
Qed.

Lemma active_slope x i : interior x -> δ x < 1 -> i ∈ active ->
  Rabs (slope x (d_C x) i - 1) <= ν (δ x).
Proof.
  intros X D I. rewrite <- (slope_e x i X I), <- slope_sub.
  apply slope_le_norm; auto using ν_nonneg, active_row. now apply deviation_bound.
Qed.

Lemma centering_slack x μ i :
  0 < s x i -> s (x ⊖ μ ⊙ d_C x) i = (1 - μ * slope x (d_C x) i) * s x i.
Proof. intros. rewrite s_sub, (by_slope x) by easy. ring. Qed.

(** A step rule contracts if its factors are at most 3ν, and are all 0 or all positive. *)
Lemma centering_contracts μ δ0 C : centering_numbers δ0 C ->
  (forall x, interior x -> δ x < 1 / 2 -> ν (δ x) < 1 / 3 ->
   let factor i := 1 - μ x * slope x (d_C x) i in
   (forall i, i ∈ active -> factor i = 0) \/ forall i, i ∈ active -> 0 < factor i <= 3 * ν (δ x)) ->
  contracts (centering μ) δ0 C.
Proof.
  intros (D0 & Constant & Under) Rule x Region.
  assert (X : interior x) by (apply (region_interior δ0); [lra | easy]).
  pose proof Region as [Pos D]. pose proof (δ_nonneg x Pos). pose proof (ν_bounds δ0).
  assert (Bound : 3 * ν (δ x) <= C * δ x).
  { pose proof (ν_ratio (δ x) δ0). assert (0 <= δ x / δ0) by (apply div_nonneg; lra).
    replace (C * δ x) with (δ x / δ0 * (C * δ0)) by (field; lra). nra. }
  assert (0 <= C) by nra. assert (C * δ x < 1) by nra.
  split; [easy|]. split; [now eexists|]. intros x' ->.
  destruct (Rule x X) as [Zero|Factor]; try lra.
  - left. apply lands; intros. rewrite centering_slack, Zero by auto. ring.
  - assert (S : forall i, i ∈ active -> 0 < s (x ⊖ μ x ⊙ d_C x) i <= C * δ x * s x i).
    { intros i I. rewrite centering_slack by auto. specialize (Factor i I). specialize (Pos i I).
      cbv beta in Factor. nra. }
    right. split; [|apply S]. apply (stays δ0 x _ (C * δ x)); auto; lra.
Qed.

Lemma weighted_step δ0 C : centering_numbers δ0 C ->
  contracts (centering (fun x => 1 - 2 * ν (δ x))) δ0 C.
Proof.
  intros Numbers. apply centering_contracts; [easy|]. intros x X D Small. cbv zeta.
  assert (D1 : δ x < 1) by lra.
  destruct (ν_nonneg x X D1) as [Pos|Zero]; [right | left]; intros i I;
    pose proof (proj1 (abs_le _ _) (active_slope x i X D1 I)); nra.
Qed.

(** The step of `endgame run`. θ is the largest distance of a slope from 0 and 1. *)
Lemma free_step δ0 C : centering_numbers δ0 C -> contracts (centering μ_of_run) δ0 C.
Proof.
  intros Numbers. apply centering_contracts; [easy|]. intros x X D Small. unfold μ_of_run. cbv zeta.
  assert (D1 : δ x < 1) by lra. pose proof (ν_bounds _ (δ_range x X D1)) as Nu.
  set (v := slope x (d_C x)). set (nu := ν (δ x)) in *.
  set (far := MAX (i ∈ rows) Rmin (Rabs (v i)) (Rabs (v i - 1))).
  set (θ := Rmin (1 / 2) far). set (top := Rmax 1 (Max rows v)).
  assert (Active : forall i, i ∈ active -> - nu <= v i - 1 <= nu).
  { intros. now apply abs_le, active_slope. }
  assert (Inactive : forall t, t ∈ inactive -> Rabs (v t) <= (1 + nu) * nu).
  { intros t T. eapply Rle_trans; [apply (abs_le_sum _ v t T)|].
    eapply Rle_trans; [apply (inactive_slopes x _ (1 + nu)); auto | nra].
    intros i I. specialize (Active i I). apply abs_le. fold v. lra. }
  assert (Theta : 0 <= θ <= (1 + nu) * nu).
  { split; [apply Rmin_glb; [lra | apply max_nonneg]|]. eapply Rle_trans; [apply Rmin_r|].
    apply max_le; [nra|]. intros i [I|I]%row_cases.
    - eapply Rle_trans; [apply Rmin_r|]. specialize (Active i I). apply abs_le. nra.
    - eapply Rle_trans; [apply Rmin_l | auto]. }
  assert (Top : forall r, 1 <= r -> (forall i, i ∈ active -> v i <= r) -> 1 <= top <= r).
  { intros r R A. split; [apply Rmax_l|]. apply Rmax_lub, max_le; try lra.
    intros i [I|I]%row_cases; [auto|]. apply Inactive, abs_le in I. nra. }
  destruct (proj1 Theta) as [Pos|Zero]; [right | left].
  - assert (1 <= top <= 1 + nu) by (apply Top; [lra | intros i I%Active; lra]).
    intros i I. specialize (Active i I).
    assert (v i <= top) by (eapply Rle_trans; [apply le_max, active_row, I | apply Rmax_r]).
    replace ((1 - θ) / top * v i) with ((1 - θ) * (v i / top)) by (field; lra).
    assert (Low : (1 - nu) / (1 + nu) <= v i / top) by (apply div_mono; lra).
    assert (v i / top <= 1) by (apply div_le; lra). assert (θ <= 1 / 2) by apply Rmin_l.
    assert (0 <= (1 - nu) / (1 + nu)) by (apply div_nonneg; lra).
    assert (1 - 3 * nu <= (1 - θ) * (1 - nu) / (1 + nu)) by (apply le_div; nra).
    unfold Rdiv in *. nra.
  - assert (One : forall i, i ∈ active -> v i = 1).
    { intros i I. specialize (Active i I).
      assert (Rmin (Rabs (v i)) (Rabs (v i - 1)) <= far)
        by apply (le_max _ (fun i => Rmin (Rabs (v i)) (Rabs (v i - 1)))), active_row, I.
      pose proof (abs_bounds (v i)). pose proof (abs_bounds (v i - 1)).
      unfold θ, Rmin in *. repeat destruct Rle_dec; lra. }
    assert (1 <= top <= 1) by (apply Top; [lra | intros i I%One; lra]).
    intros i I. rewrite One, <- Zero by easy. replace top with 1; lra.
Qed.
End Centering.

Theorem lemma_5_1_explicit : Lemma_5_1_explicit.
Proof.
  intros P ws V Wd x X D. apply sqrt_le; [now apply ν_nonneg|].
  rewrite <- inner_self. now apply deviation_bound.
Qed.

Theorem theorem_5_2_explicit : Theorem_5_2_explicit.
Proof. intros P ws V Wd δ0 C Numbers. split; [now apply weighted_step | now apply free_step]. Qed.

(** Close to x*, ν is O(‖D_A‖) and O(ε). *)
Lemma ν_order {P : LP} {V : Vertex} {ws : Weights} {Wd : Weighted} : exists M, 0 <= M /\
  close (fun x => δ x < 1 / 4 /\ ν (δ x) <= M * norm_D_A x /\ ν (δ x) <= M * ε x).
Proof.
  pose proof (norm_nonneg (combination active w)). pose proof (sum_nonneg _ _ w_nonneg).
  exists (2 * (Sum active w + norm (combination active w))). split; [lra|].
  apply (close_impl _ _ (close_δ (1 / 4) ltac:(lra))). intros x X D.
  pose proof (δ_range x X). pose proof (ν_small (δ x)). pose proof (δ_le_ε x).
  pose proof (δ_le_slacks x).
  pose proof (ε_nonneg x). pose proof (norm_D_A_pos x X). nra.
Qed.

Theorem lemma_5_1 : Lemma_5_1.
Proof.
  intros P V. destruct (hypothesis_2_holds P V) as (ws & Wd).
  destruct ν_order as (M & _ & Order), small_vector as (M' & _ & Small). exists (M' * M).
  apply (close_impl _ _ Order). intros x X (D & _ & Nu).
  replace (M' * M * ε x ^ 2) with (M' * (M * ε x) * ε x) by ring. apply Small; [easy|]. intros i I.
  replace (slope x (e (x ⊖ d_C x)) i) with (- (slope x (d_C x) i - slope x (e x) i))
    by (unfold e; rewrite !slope_sub; ring).
  rewrite Rabs_Ropp, slope_e by easy. eapply Rle_trans; [apply active_slope; auto; lra | easy].
Qed.

Theorem theorem_5_2 : Theorem_5_2.
Proof.
  intros P V. destruct (hypothesis_2_holds P V) as (ws & Wd).
  destruct ν_order as (M & ? & Order), small_step as (M' & ? & Small),
    slacks_by_ε as (A & ? & Slacks).
  exists (M + 1). intros M3 Large. exists (M' * (2 * M3 * A)).
  apply (close_impl _ _ (close_and _ _ Order (close_small (M3 * A) (1 / 2) ltac:(lra)))).
  intros x X ((D & Nu & _) & Near) x'. assert (D1 : δ x < 1) by lra.
  pose proof (norm_D_A_pos x X). pose proof (ν_nonneg x X D1). specialize (Slacks x).
  assert (Theta : ν (δ x) < M3 * norm_D_A x <= M3 * A * ε x) by nra.
  assert (S : forall i, i ∈ active -> 0 < s x' i <= 2 * (M3 * A * ε x) * s x i).
  { intros i I. pose proof (active_pos x X i I). unfold x'. rewrite centering_slack by easy.
    pose proof (proj1 (abs_le _ _) (active_slope x i X D1 I)). set (θ := M3 * norm_D_A x) in *.
    assert (0 < 1 - (1 - θ) * slope x (d_C x) i <= 2 * θ) by nra. nra. }
  split.
  - apply (region_interior (δ x)); [easy|]. apply (stays _ x _ (2 * (M3 * A * ε x))); [|lra|easy].
    split; [now apply active_pos | lra].
  - eapply Rle_trans; [apply (Small x x' (2 * (M3 * A * ε x)) X) | lra]. intros i I%S. lra.
Qed.
