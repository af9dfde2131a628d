(** Theorem 6.2: z = e/f is a Cauchy sequence, and its limit solves (6.16). *)
From Endgame Require Export Section6_1.

Definition z_of {P : LP} x := / f x ⊙ e x.

(** c = Σ β_i a_i/(a_i·z), with c·z = 1. (6.16) is this with β = 1/k. *)
Definition balances {P : LP} (β z : vec) := (forall i, i ∈ active -> 0 < a i · z) /\ c · z = 1 /\
  forall u, Σ (i ∈ active) β i * (a i · u / a i · z) = c · u.

Section Centre.
Context {P : LP} {V : Vertex}.

(** Two points whose weights are nearly 1/k are close. This stands for (6.30). *)
Lemma balanced_points β z β' z' τ : balances β z -> balances β' z' -> τ < 1 ->
  (forall i, i ∈ active -> (1 - τ) / INR k <= β i /\ (1 - τ) / INR k <= β' i) ->
  forall i, i ∈ active -> (1 - τ) * (a i · (z ⊖ z')) ^ 2 <= 2 * INR k * τ * (a i · z * a i · z').
Proof.
  intros (Pos & Cost & E) (Pos' & Cost' & E') Tau Weights. pose proof k_positive.
  set (low := (1 - τ) / INR k) in *. assert (0 < low) by (apply div_pos; lra).
  set (term := fun i => low * ((a i · (z ⊖ z')) ^ 2 / (a i · z * a i · z'))).
  assert (Total : Sum active term + (Σ (i ∈ active) 2 * low) <= c · z' + c · z).
  { rewrite <- (E z'), <- (E' z), <- !sum_plus. apply sum_le; intros i I.
    specialize (Pos i I). specialize (Pos' i I). destruct (Weights i I).
    replace (term i + _) with (low * (a i · z' / a i · z) + low * (a i · z / a i · z'))
      by (unfold term; rewrite dot_sub; field; lra).
    apply Rplus_le_compat; apply Rmult_le_compat_r; auto using Rlt_le, div_pos. }
  rewrite sum_const, count_active in Total.
  assert (INR k * low = 1 - τ) by (unfold low; field; lra).
  intros i I. assert (One : term i <= Sum active term).
  { apply term_le_sum; [|easy]. intros. apply Rmult_le_pos, div_nonneg;
      auto using Rlt_le, pow2_ge_0, Rmult_lt_0_compat. }
  specialize (Pos i I). specialize (Pos' i I).
  replace ((1 - τ) * _) with (INR k * term i * (a i · z * a i · z'))
    by (unfold term, low; field; lra).
  assert (term i <= 2 * τ) by lra. apply Rmult_le_compat_r; nra.
Qed.

Lemma z_star_balances z : is_z_star z <-> balances (fun _ => / INR k) z.
Proof.
  pose proof k_positive.
  assert (Dot : forall u, Σ (i ∈ active) / INR k * (a i · u / a i · z)
                          = / INR k * combination active (fun i => / (a i · z)) · u).
  { intros. rewrite combination_dot. termwise i I. ring. }
  split.
  - intros [Pos E].
    assert (All : forall u, Σ (i ∈ active) / INR k * (a i · u / a i · z) = c · u).
    { intros. rewrite Dot, (same_dot _ _ _ E), dot_comm, dot_scale, dot_comm. field; lra. }
    repeat split; auto. rewrite <- All, (sum_ext _ _ (fun _ => / INR k)), sum_const, count_active.
    + field; lra.
    + intros i I. specialize (Pos i I). field; lra.
  - intros (Pos & _ & E). split; [easy|]. apply same_by_dots; intros u.
    rewrite (dot_comm (_ ⊙ _)), dot_scale, (dot_comm u), <- E, Dot. field; lra.
Qed.

Lemma y_tilde_active z i : i ∈ active -> y_tilde z i = / (INR k * a i · z).
Proof. intros I%in_range. unfold y_tilde. destruct (Nat.ltb_spec i k); [easy | lia]. Qed.

Lemma y_tilde_inactive z i : (k <= i)%nat -> y_tilde z i = 0.
Proof. intros. unfold y_tilde. destruct (Nat.ltb_spec i k); [lia | easy]. Qed.

Lemma cv_dot u (z : nat -> vec) z' : (forall j, j ∈ vars -> Un_cv (fun t => z t j) (z' j)) ->
  Un_cv (fun t => u · z t) (u · z').
Proof. intros. apply (cv_sum vars (fun t j => u j * z t j)). auto using CV_mult, cv_const. Qed.
End Centre.

Theorem equation_6_16 : Equation_6_16.
Proof.
  intros P V z Z%z_star_balances. pose proof Z as (Pos & _ & E). pose proof k_positive.
  assert (Active : forall t, Σ (i ∈ rows) y_tilde z i * t i
                             = Σ (i ∈ active) / INR k * (t i / a i · z)).
  { intros. rewrite sum_rows, (sum_zero inactive), Rplus_0_r.
    - termwise i I. rewrite y_tilde_active by easy. specialize (Pos i I). field; lra.
    - intros i I%in_range. rewrite y_tilde_inactive by lia. ring. }
  repeat split.
  - intros z' Z'%z_star_balances j J. apply Rminus_diag_uniq, (active_rank (z' ⊖ z)); [|easy].
    intros i I.
    enough ((1 - 0) * (a i · (z' ⊖ z)) ^ 2 <= 2 * INR k * 0 * (a i · z' * a i · z)) by nra.
    apply (balanced_points _ _ _ _ 0 Z' Z); auto; intros; lra.
  - intros i. destruct (Nat.le_gt_cases k i); [rewrite y_tilde_inactive by easy; lra|].
    assert (I : i ∈ active) by (apply in_range; lia). rewrite y_tilde_active by easy.
    specialize (Pos i I). apply Rlt_le, Rinv_0_lt_compat. nra.
  - apply same_by_dots; intros u. now rewrite combination_dot, Active.
  - rewrite Active, <- E. apply sum_ext; intros i I%active_slack. unfold s in I. do 2 f_equal. lra.
Qed.

Section Arrival.
Context {P : LP} {V : Vertex} {Opt : Optimal} {ws : Weights} {Wd : Weighted}.

Lemma z_slack x i : i ∈ active -> a i · z_of x = s x i / f x.
Proof. intros. unfold z_of. rewrite dot_scale, active_e by easy. lra. Qed.

Lemma point_balances x : interior x -> balances (β_hat x) (z_of x).
Proof.
  intros X. pose proof (gap_pos x X). repeat split.
  - intros. rewrite z_slack by easy. auto using div_pos, active_pos.
  - unfold z_of. rewrite dot_scale. fold (f x). field; lra.
  - intros u. replace (c · u) with (f x * (c · u / f x)) by (field; lra).
    rewrite <- β_hat_inner by easy.
    rewrite <- sum_scale. apply sum_ext; intros i I. rewrite z_slack by easy.
    pose proof (active_pos x X i I). unfold slope. field; lra.
Qed.

Variable x : nat -> vec.
Hypothesis Settles : settles x.
Let X := run_interior x Settles.

Lemma slacks_cauchy r : 0 < r -> exists N, forall t t', (N <= t)%nat -> (N <= t')%nat ->
  forall i, i ∈ active -> Rabs (a i · (z_of (x t) ⊖ z_of (x t'))) <= r.
Proof.
  intros R. destruct slacks_by_gap as (U & U0 & Slacks). pose proof k_positive.
  assert (Scale : 0 < 4 * INR k * U ^ 2) by (apply Rmult_lt_0_compat; nra).
  set (τ := Rmin (1 / 2) (r ^ 2 / (4 * INR k * U ^ 2))).
  assert (Tau : 0 < τ <= 1 / 2) by (split; [apply Rmin_pos, div_pos; nra | apply Rmin_l]).
  assert (Fits : 4 * INR k * U ^ 2 * τ <= r ^ 2).
  { eapply Rle_trans; [apply Rmult_le_compat_l, Rmin_r; lra | right; field; lra]. }
  assert (0 < τ / INR k) by (apply div_pos; lra).
  destruct (proj1 (cv_meaning _ _) (spread_cv x Settles) ((τ / INR k) ^ 2)) as (N & Near); [nra|].
  assert (Weights : forall t i, (N <= t)%nat -> i ∈ active -> (1 - τ) / INR k <= β_hat (x t) i).
  { intros t i T I.
    enough (B : Rabs (β_hat (x t) i - / INR k) <= τ / INR k) by (apply abs_le in B; lra).
    apply (abs_le_length active (fun i => β_hat (x t) i - / INR k)); [lra | | easy].
    specialize (Near t T). pose proof (abs_bounds (spread (x t) - 0)). fold (spread (x t)). lra. }
  exists N. intros t t' T T' i I. apply abs_of_square; [lra|].
  assert (Range : forall t, 0 < a i · z_of (x t) <= U).
  { intros. rewrite z_slack by easy.
    split; [apply div_pos | apply div_le]; auto using gap_pos, active_pos. }
  assert (Tau1 : τ < 1) by lra.
  pose proof (balanced_points _ _ _ _ τ (point_balances _ (X t)) (point_balances _ (X t')) Tau1
                (fun i I => conj (Weights t i T I) (Weights t' i T' I)) i I) as Close.
  assert (Both : a i · z_of (x t) * a i · z_of (x t') <= U ^ 2)
    by (destruct (Range t), (Range t'); nra).
  apply (Rmult_le_compat_l (2 * INR k * τ)) in Both; [|nra].
  pose proof (pow2_ge_0 (a i · (z_of (x t) ⊖ z_of (x t')))) as Square.
  apply (Rmult_le_pos (1 / 2 - τ)) in Square; lra.
Qed.

Lemma z_converges : exists z, forall j, j ∈ vars -> Un_cv (fun t => z_of (x t) j) (z j).
Proof.
  enough (L : forall j, {l | j ∈ vars -> Un_cv (fun t => z_of (x t) j) l})
    by (exists (fun j => proj1_sig (L j)); intros j; apply (proj2_sig (L j))).
  intros j. destruct (in_dec Nat.eq_dec j vars) as [J|]; [|now exists 0].
  destruct (R_complete (fun t => z_of (x t) j)) as (l & ?); [|now exists l].
  intros r R. destruct norm_by_active as (M & ? & Norm).
  assert (Part : 0 < r / (M + 1)) by (apply div_pos; lra).
  destruct (slacks_cauchy _ Part) as (N & Near).
  exists N. intros t t' T T'. apply Rle_lt_trans with (norm (z_of (x t) ⊖ z_of (x t'))).
  - apply (abs_le_length vars (z_of (x t) ⊖ z_of (x t'))); [apply norm_nonneg | | easy].
    rewrite norm_squared, dot_self. lra.
  - eapply Rle_lt_trans; [now apply Norm, Near|].
    assert (r / (M + 1) * (M + 1) = r) by (field; lra). lra.
Qed.

Variable z : vec.
Hypothesis Limit : forall j, j ∈ vars -> Un_cv (fun t => z_of (x t) j) (z j).

(** (6.25) keeps the limit off the walls. *)
Lemma limit_inside i : i ∈ active -> 0 < a i · z.
Proof.
  intros I. destruct (potential_low x Settles) as (low & ? & Low).
  assert (Product : low <= Π (i ∈ active) a i · z).
  { apply (cv_above (fun t => Π (i ∈ active) a i · z_of (x t))).
    - apply (cv_prod active (fun t i => a i · z_of (x t))). intros. now apply cv_dot.
    - intros t. rewrite (prod_ext _ _ _ (z_slack (x t))). apply Low. }
  destruct (cv_above _ _ 0 (cv_dot (a i) _ z Limit)) as [|Zero]; [|easy|].
  { intros t. now apply Rlt_le, point_balances. }
  enough (Π (i ∈ active) a i · z = 0) by lra. clear Product.
  induction active as [|i' l IH]; [easy|]. simpl.
  destruct I as [->|I]; [rewrite <- Zero | rewrite IH by easy]; ring.
Qed.

Lemma limit_is_z_star : is_z_star z.
Proof.
  apply z_star_balances. split; [exact limit_inside|]. split.
  - apply (UL_sequence _ _ _ (cv_dot c _ z Limit)).
    eapply cv_ext; [apply (cv_const 1) | | easy]. intros t. symmetry.
    apply (point_balances _ (X t)).
  - intros u.
    apply (UL_sequence (fun t => Σ (i ∈ active) β_hat (x t) i * (a i · u / a i · z_of (x t)))).
    + apply (cv_sum active (fun t i => β_hat (x t) i * (a i · u / a i · z_of (x t)))). intros i I.
      apply CV_mult; [now apply β_hat_cv|].
      apply cv_div; [apply cv_const | now apply cv_dot | now apply Rgt_not_eq, limit_inside].
    + eapply cv_ext; [apply (cv_const (c · u)) | | easy]. intros t. symmetry.
      apply (point_balances _ (X t)).
Qed.

(** (6.31). *)
Lemma cosine_cv : Un_cv (fun t => e (x t) · z / (ε (x t) * norm z)) 1.
Proof.
  assert (Length : forall v, 0 < a O · v -> 0 < norm v).
  { intros v ?. pose proof (proj1 (abs_le _ _) (dot_le_norms (a O) v)).
    destruct (norm_nonneg v) as [|Z]; [easy | rewrite <- Z in *; lra]. }
  pose proof (Length z (limit_inside O some_active)).
  apply (cv_ext (fun t => z · z_of (x t) / (norm (z_of (x t)) * norm z)) _
                (z · z / (norm z * norm z))).
  - apply cv_div; [now apply cv_dot | | nra]. apply CV_mult; [|apply cv_const].
    apply cv_sqrt; [|rewrite dot_self; apply squares_nonneg].
    apply (cv_sum vars (fun t j => z_of (x t) j * z_of (x t) j)). auto using CV_mult.
  - intros t. pose proof (gap_pos _ (X t)) as Gap. pose proof (Rinv_0_lt_compat _ Gap).
    assert (0 < ε (x t)) by (apply Length; rewrite active_e; auto using active_pos, some_active).
    replace (norm (z_of (x t))) with (/ f (x t) * ε (x t)).
    + unfold z_of. rewrite dot_scale, dot_comm. field; lra.
    + symmetry. apply sqrt_lem_1; [rewrite dot_self; apply squares_nonneg | nra |].
      unfold z_of. rewrite dot_scale, dot_comm, dot_scale, <- norm_squared. unfold ε. ring.
  - rewrite <- norm_squared. field; lra.
Qed.

(** (6.32) to (6.34). *)
Lemma dual_cv i : i ∈ rows -> Un_cv (fun t => dual_estimate (x t) i) (y_tilde z i).
Proof.
  intros Row.
  assert (Value : forall t, dual_estimate (x t) i
                            = slope (x t) (q (x t)) i * (f (x t) / s (x t) i)).
  { intros t. unfold dual_estimate, slope. rewrite d_AF_by_q, dot_scale by easy.
    pose proof (X t i Row). field; lra. }
  destruct (row_cases i Row) as [I|I].
  - pose proof (limit_inside i I). pose proof k_positive.
    apply (cv_ext (fun t => slope (x t) (q (x t)) i / a i · z_of (x t)) _ (/ INR k / a i · z)).
    + apply cv_div; [|now apply cv_dot | lra].
      apply (cv_beside _ _ _ _ 2 (β_hat_cv x Settles i I) (δ_cv x Settles)).
      intros. apply q_near_β_hat; auto. apply Settles.
    + intros t. rewrite Value, z_slack by easy. pose proof (X t i Row).
      pose proof (gap_pos _ (X t)). field; lra.
    + rewrite y_tilde_active by easy. field; lra.
  - rewrite y_tilde_inactive by (apply in_range in I; lia). pose proof (inactive_slack i I).
    apply (cv_squeeze _ _ _ (2 / s x_star i) (gap_cv x Settles)). intros t.
    pose proof (gap_pos _ (X t)). pose proof (run_δ x Settles t).
    pose proof (inactive_slack_near _ i (fun i I => Rlt_le _ _ (active_pos _ (X t) i I)) I).
    replace (2 / _ * _) with (1 * (f (x t) / (s x_star i / 2))) by (field; lra).
    rewrite Rminus_0_r, Value. apply abs_mult_le; [now apply q_slope|].
    rewrite abs_div, Rabs_pos_eq by nra. apply div_mono; nra.
Qed.
End Arrival.

Theorem theorem_6_2 : Theorem_6_2.
Proof.
  intros P [V Opt]%hypothesis_1_holds μ Mu. destruct (hypothesis_2_holds P V) as (ws & Wd).
  apply (close_impl _ _ (affine_settles μ Mu)). intros x0 _ Settles x. fold x in Settles.
  destruct (z_converges x Settles) as (z & Limit). exists z.
  split; [now apply (limit_is_z_star x)|]. split; [now apply cosine_cv | now apply dual_cv].
Qed.
