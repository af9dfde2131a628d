(** Theorem 7.4: the line search of Iri and Imai ends close to x*. *)
From Endgame Require Export LineSearch Section7.

Lemma whole_roots p : (0 < p)%nat ->
  1 <= INR (Nat.sqrt p) <= sqrt (INR p) /\ INR p <= INR (Nat.sqrt_up p) ^ 2.
Proof.
  intros Pos. destruct (Nat.sqrt_sqrt_up_spec p) as [Low High]; [lia|].
  apply le_INR in Low, High. rewrite mult_INR in *. repeat split; [| |lra].
  - apply (le_INR 1), (Nat.sqrt_le_mono 1), Pos.
  - rewrite <- (sqrt_square (INR (Nat.sqrt p))) by apply pos_INR. now apply sqrt_le_1_alt.
Qed.

Section Step.
Context {P : LP} {V : Vertex} {Opt : Optimal} {ws : Weights} {Wd : Weighted}.
Variables (δ0 C K : R) (x : vec).
Hypotheses (Numbers : iri_imai_numbers δ0 C K) (Region : region δ0 x).

Lemma step_setting :
  interior x /\ 0 <= δ x <= δ0 /\ δ0 < 1 / 2 /\ 1 < K /\ L_of (δ x) < INR m + 1 /\
  0 <= H_of (δ x) <= H_of δ0 /\ 0 < H_of δ0 /\ (K + 1) * H_of δ0 < 1 /\
  (K + 1) * H_of (δ x) <= C * δ x /\ C * δ x < 1.
Proof.
  destruct Numbers as (D0 & K1 & Room & Constant & _). pose proof Region as [Pos D].
  pose proof (δ_nonneg x Pos). destruct (H_ratio (δ x) δ0) as [? Ratio]; try lra.
  pose proof (H_above_ν (δ x)). pose proof (H_above_ν δ0). pose proof (ν_bounds δ0).
  assert (0 < H_of δ0) by lra.
  assert (0 <= δ x / δ0 <= 1) by (split; [apply div_nonneg | apply div_le]; lra).
  split; [apply (region_interior δ0); [lra | easy]|].
  replace (C * δ x) with (δ x / δ0 * (C * δ0)) by (field; lra).
  assert (0 < (K + 1) * H_of δ0) by nra.
  repeat split; nra.
Qed.

(** The point at λ = KH. H may be any positive bound on ‖h‖, which covers δ = 0 too. *)
Section Trial.
Variable H : R.
Hypotheses (H_pos : 0 < H) (H_range : H_of (δ x) <= H <= H_of δ0).
Let λ := K * H.
Let r := slope x (h x).
Let y := x ⊕ - / (1 + λ) ⊙ unscaled x.

Lemma r_bound i : i ∈ active -> - H <= r i <= H.
Proof.
  destruct step_setting as (X & ?). intros I%active_row. apply abs_le.
  eapply Rle_trans; [apply h_slope; auto|]; lra.
Qed.

Lemma trial_slack i : i ∈ active -> s y i = (λ - r i) / (1 + λ) * s x i.
Proof.
  destruct step_setting as (X & ?). intros I. unfold y.
  rewrite s_along, unscaled_slope by auto using active_row. fold r. field. unfold λ. nra.
Qed.

(** (8). *)
Lemma trial_factor i : i ∈ active -> 0 < s y i <= (K + 1) * H * s x i.
Proof.
  destruct step_setting as (X & _ & _ & K1 & _). intros I. rewrite trial_slack by easy.
  pose proof (r_bound i I). pose proof (active_pos x X i I). assert (H < λ) by (unfold λ; nra).
  replace ((K + 1) * H) with (λ + H) by (unfold λ; ring).
  assert (0 < (λ - r i) / (1 + λ) <= λ + H) by (split; [apply div_pos | apply div_le]; nra). nra.
Qed.

Lemma trial_region : region (δ x) y.
Proof.
  destruct step_setting as (X & _ & _ & K1 & _ & _ & _ & Under & _).
  apply (stays _ x _ ((K + 1) * H)); [split; [apply Region | lra] | nra | apply trial_factor].
Qed.

Lemma trial_interior : interior y.
Proof.
  destruct step_setting as (X & ?). apply (region_interior (δ x)); [lra | apply trial_region].
Qed.

Lemma cost_term :
  (INR m + 1) / (K + / INR (Nat.sqrt k)) / H <= (INR m + 1) / (λ - r0 x) /\ r0 x < λ.
Proof.
  destruct step_setting as (X & ? & ? & K1 & Room & ? & _). pose proof (pos_INR m).
  destruct (whole_roots k) as [Root _]; [apply INR_lt; pose proof k_positive; simpl; lra|].
  assert (R : Rabs (r0 x) <= H / INR (Nat.sqrt k)).
  { eapply Rle_trans; [apply r0_bound; auto | apply div_mono]; lra. }
  assert (H / INR (Nat.sqrt k) <= H) by (apply div_le; nra). apply abs_le in R.
  assert (0 < / INR (Nat.sqrt k)) by (apply Rinv_0_lt_compat; lra).
  assert (r0 x < λ) by (unfold λ; nra). split; [|easy].
  assert (0 < K * INR (Nat.sqrt k)) by nra.
  replace (_ / _ / H) with ((INR m + 1) / (λ + H / INR (Nat.sqrt k)))
    by (unfold λ; field; repeat split; nra).
  apply div_mono; lra.
Qed.

Lemma active_term : Σ (i ∈ active) / (λ - r i) <= (INR k + INR (Nat.sqrt_up k) / (K - 1)) / K / H.
Proof.
  destruct step_setting as (X & ? & ? & K1 & Room & ? & _). pose proof k_positive.
  destruct (whole_roots k) as [_ Root]; [apply INR_lt; simpl; lra|].
  assert (H < λ) by (unfold λ; nra).
  assert (Sizes : Σ (i ∈ active) 1 * Rabs (r i) <= INR (Nat.sqrt_up k) * H).
  { eapply Rle_trans; [apply Rle_abs|]. apply cauchy_bound; [apply pos_INR | lra | |].
    - rewrite sum_const, count_active. lra.
    - rewrite (sum_ext _ _ (fun i => r i ^ 2)) by (intros; apply pow2_abs).
      assert (D1 : δ x < 1) by lra. pose proof (h_bound x X D1 Room) as Norm.
      rewrite inner_self, sum_rows in Norm. fold r in Norm.
      pose proof (squares_nonneg inactive r). nra. }
  apply Rle_trans with (Σ (i ∈ active) (/ λ + 1 * Rabs (r i) * / (λ * (λ - H)))).
  - apply sum_le; intros i I. pose proof (r_bound i I). pose proof (abs_bounds (r i)).
    replace (/ (λ - r i)) with (/ λ + r i / (λ * (λ - r i))) by (field; lra).
    apply Rplus_le_compat_l, div_mono; nra.
  - rewrite sum_plus, sum_const, sum_scale_r, count_active.
    replace (_ / K / H) with (INR k * / λ + INR (Nat.sqrt_up k) * H * / (λ * (λ - H)))
      by (unfold λ in *; field; lra).
    apply Rplus_le_compat_l, Rmult_le_compat_r; [apply Rlt_le, Rinv_0_lt_compat; nra | easy].
Qed.

Lemma inactive_term : Σ (t ∈ inactive) slope y (unscaled x) t <= δ0 * (1 + H_of δ0) / (1 - δ0).
Proof.
  destruct step_setting as (X & ? & ? & _). eapply Rle_trans; [apply Rle_abs|].
  eapply Rle_trans; [apply sum_abs|]. eapply Rle_trans.
  - apply (inactive_slopes_at x y _ (1 + H) X trial_interior); [split; [apply trial_region | lra]|].
    intros i I. rewrite unscaled_slope by easy. pose proof (r_bound i I). apply abs_le. fold r. lra.
  - unfold Rdiv at 1. rewrite <- Rmult_assoc. apply div_mono; nra.
Qed.

(** By (7), log F grows with λ there. *)
Lemma trial_falls : 0 < g y · unscaled x.
Proof.
  destruct step_setting as (X & ? & ? & K1 & _). destruct cost_term as [Cost Below].
  pose proof active_term as Active. pose proof inactive_term as Inactive.
  assert (Hλ : H < λ) by (unfold λ; nra). pose proof (gap_pos x X). pose proof m_above_k.
  rewrite g_dot, sum_rows.
  rewrite (sum_ext active _ (fun i => (1 + λ) ^ 2 * / (λ - r i) - (1 + λ))).
  2: { intros i I. pose proof (r_bound i I). pose proof (active_pos x X i I). unfold slope.
       rewrite trial_slack, (by_slope x), unscaled_slope by easy. fold r. field; lra. }
  replace ((INR m + 1) * _) with ((1 + λ) ^ 2 * ((INR m + 1) / (λ - r0 x)) - (1 + λ) * (INR m + 1)).
  2: { unfold y. rewrite f_add. replace (c · unscaled x) with ((1 + r0 x) * f x).
       - field. repeat split; nra.
       - rewrite <- unscaled_cost by easy. field; lra. }
  rewrite sum_minus, sum_scale, sum_const, count_active.
  destruct Numbers as (_ & _ & _ & _ & Seven). set (rest := δ0 * (1 + H_of δ0) / (1 - δ0)) in *.
  assert (0 <= rest) by (apply div_nonneg; nra). set (left := _ - _ / K) in Seven.
  assert (Gain : INR m + 1 - INR k + rest < left / H).
  { apply Rmult_lt_reg_r with H; [easy|]. replace (left / H * H) with left by (field; lra). nra. }
  set (poles := Σ (i ∈ active) / (λ - r i)) in *. set (cost := (INR m + 1) / (λ - r0 x)) in *.
  assert (Margin : INR m + 1 - INR k + rest < cost - poles) by (unfold left in Gain; lra).
  apply (Rmult_lt_compat_l ((1 + λ) ^ 2)) in Margin; [|nra].
  assert (0 <= (λ + λ ^ 2) * (INR m + 1 - INR k) /\ 0 <= (2 * λ + λ ^ 2) * rest)
    by (split; apply Rmult_le_pos; nra).
  lra.
Qed.

(** F is convex, so it is higher at every earlier point. *)
Lemma trial_lower t :
  interior (x ⊕ t ⊙ unscaled x) -> - / (1 + λ) < t -> F y < F (x ⊕ t ⊙ unscaled x).
Proof.
  intros Z T. eapply Rlt_le_trans; [|apply (above_tangent_along x _ _ t trial_interior Z)]. fold y.
  pose proof trial_falls. pose proof (F_pos y trial_interior).
  assert (0 < (t - - / (1 + λ)) * g y · unscaled x) by nra. nra.
Qed.

Lemma trial_step : 0 < / (1 + λ).
Proof. destruct step_setting as (_ & _ & _ & K1 & _). apply Rinv_0_lt_compat. unfold λ. nra. Qed.

(** So d_N exists, and points along -(e + h). *)
Lemma d_N_falls : 1 < g x · unscaled x.
Proof.
  destruct step_setting as (X & ? & ? & K1 & Room & _ & _ & Under & _). pose proof trial_step as T.
  assert (Pos : 0 < g x · unscaled x).
  { pose proof (trial_lower 0) as Lower.
    pose proof (above_tangent_along x (unscaled x) 0 (- / (1 + λ))) as Above.
    rewrite no_step in *. fold y in Above. specialize (Lower X ltac:(lra)).
    specialize (Above X trial_interior). pose proof (F_pos x X).
    assert (0 < / (1 + λ) * g x · unscaled x) by nra. nra. }
  apply Rnot_le_lt; intros Flat. rewrite dot_zero in Pos; [lra|]. apply (hessian_definite x _ X).
  unfold hessian. rewrite bend_unscaled; [nra | easy | apply ρ1_defined; auto; lra].
Qed.

Lemma ρ0_negative : ρ0 x < 0.
Proof. apply Rinv_lt_0_compat. pose proof d_N_falls. unfold below_ρ0, unscaled in *. lra. Qed.

Lemma along_d_N t : x ⊕ t ⊙ d_N x = x ⊕ (t * ρ0 x) ⊙ unscaled x.
Proof. unfold d_N. fold (unscaled x). same_vector. ring. Qed.

(** The search ends at some λ <= KH. *)
Lemma search_ends t i : interior (x ⊕ t ⊙ d_N x) ->
  (forall t', 0 < t' -> interior (x ⊕ t' ⊙ d_N x) -> F (x ⊕ t ⊙ d_N x) <= F (x ⊕ t' ⊙ d_N x)) ->
  i ∈ active -> s (x ⊕ t ⊙ d_N x) i <= (K + 1) * H * s x i.
Proof.
  destruct step_setting as (X & _ & _ & K1 & _ & _ & _ & Under & _). intros Z Least I.
  pose proof ρ0_negative. pose proof trial_step.
  specialize (Least (/ (1 + λ) / - ρ0 x) ltac:(apply div_pos; lra)). rewrite !along_d_N in *.
  replace (/ (1 + λ) / - ρ0 x * ρ0 x) with (- / (1 + λ)) in Least
    by (generalize (/ (1 + λ)); intro; field; lra).
  specialize (Least trial_interior). fold y in Least.
  assert (Past : t * ρ0 x <= - / (1 + λ)) by (apply Rnot_lt_le; intros T%trial_lower; [lra | easy]).
  eapply Rle_trans; [|now apply trial_factor]. unfold y. pose proof (active_pos x X i I).
  rewrite !s_along, unscaled_slope by easy. fold r. pose proof (r_bound i I).
  assert (H < 1) by nra. apply Rmult_le_compat_l; nra.
Qed.
End Trial.

Lemma d_N_exists : d_N_defined x.
Proof.
  destruct step_setting as (X & ? & ? & _ & Room & ? & H0 & _).
  split; [apply ρ1_defined; auto; lra|].
  pose proof (d_N_falls _ H0 ltac:(lra)). unfold below_ρ0, unscaled in *. lra.
Qed.

Lemma search_exists : exists x', iri_imai x x'.
Proof.
  destruct step_setting as (X & _ & _ & K1 & _ & ? & H0 & Under & _).
  assert (Range : H_of (δ x) <= H_of δ0 <= H_of δ0) by lra.
  pose proof (d_N_falls _ H0 Range). pose proof (ρ0_negative _ H0 Range).
  pose proof (r_bound _ Range O some_active). assert (H_of δ0 < 1) by nra.
  destruct (minimiser_exists x (d_N x) X O) as (t & T & Result).
  - unfold d_N. fold (unscaled x). rewrite dot_scale. nra.
  - apply active_row, some_active.
  - unfold d_N. fold (unscaled x). rewrite slope_scale, unscaled_slope by auto using some_active.
    nra.
  - exists (x ⊕ t ⊙ d_N x), t. intuition auto.
Qed.

Lemma search_shrinks x' : iri_imai x x' ->
  x' ≡ x_star \/ region δ0 x' /\ forall i, i ∈ active -> s x' i <= C * δ x * s x i.
Proof.
  destruct step_setting as (X & _ & _ & K1 & _ & ? & H0 & _ & Factor & Under).
  intros (t & T & -> & [Lands|[Z Least]]); [now left | right].
  assert (S : forall i, i ∈ active -> 0 < s (x ⊕ t ⊙ d_N x) i <= C * δ x * s x i).
  { intros i I. split; [now apply active_pos|]. pose proof (active_pos x X i I) as Pos.
    apply Rle_trans with ((K + 1) * H_of (δ x) * s x i); [|nra].
    apply le_epsilon; intros extra ?. assert (0 < (K + 1) * s x i) by nra.
    set (more := extra / ((K + 1) * s x i)). assert (0 < more) by now apply div_pos.
    set (bound := Rmin (H_of (δ x) + more) (H_of δ0)).
    assert (0 < bound /\ H_of (δ x) <= bound <= H_of δ0 /\ bound <= H_of (δ x) + more)
      by (unfold bound, Rmin; destruct Rle_dec; lra).
    eapply Rle_trans; [now apply (search_ends bound)|].
    replace extra with (more * ((K + 1) * s x i)) by (unfold more; field; lra). nra. }
  split; [|apply S]. apply (stays δ0 x _ (C * δ x)); auto; lra.
Qed.
End Step.

Theorem theorem_7_4_explicit : Theorem_7_4_explicit.
Proof.
  intros P ws V Opt Wd δ0 C K Numbers. split; intros x Region; [now apply (d_N_exists δ0 C K)|].
  split; [now apply (step_setting δ0 C K)|].
  split; [now apply (search_exists δ0 C K) | now apply (search_shrinks δ0 C K)].
Qed.

(** Every m and k have a region: K = 2k + 1 serves. *)
Lemma numbers_exist {P : LP} {V : Vertex} : exists δ0 C K, 0 <= C /\ iri_imai_numbers δ0 C K.
Proof.
  pose proof k_positive. pose proof m_above_k. set (Z := 2 * INR k + 2).
  assert (4 <= Z) by (unfold Z; lra).
  assert (16 <= Z ^ 2) by nra. set (d := 1 / (Z ^ 2 * (INR m + 3))).
  assert (0 < d) by (apply div_pos; nra).
  assert (Unit : Z ^ 2 * d * (INR m + 3) = 1) by (unfold d; field; lra).
  assert (0 < Z ^ 2 * d) by nra. assert (Z ^ 2 * d <= 1 / 5) by nra. assert (d <= 1 / 4) by nra.
  exists d, (Z ^ 2), (Z - 1). split; [lra|]. destruct (H_small d) as [L Small]; [lra|].
  pose proof (ν_small d). pose proof (H_above_ν d).
  assert (0 <= H_of d <= Z * d) by (unfold Z; nra).
  assert (ZH : Z * H_of d <= Z ^ 2 * d) by nra. assert (H_of d <= 1) by nra.
  unfold iri_imai_numbers. repeat split; try lra.
  destruct (whole_roots k) as [Root _]; [apply INR_lt; simpl; lra|].
  assert (INR (Nat.sqrt_up k) <= INR k) by (apply le_INR, Nat.sqrt_up_le_lin; lia).
  assert (0 < 1 / INR (Nat.sqrt k) <= 1) by (split; [apply div_pos | apply div_le]; lra).
  assert (First : (INR k + 2) / Z <= (INR m + 1) / (Z - 1 + / INR (Nat.sqrt k)))
    by (apply div_mono; lra).
  replace ((INR k + 2) / Z) with (1 / 2 + 1 / Z) in First by (unfold Z; field; lra).
  assert (INR (Nat.sqrt_up k) / (Z - 1 - 1) <= 1 / 2) by (apply div_le; unfold Z; lra).
  assert ((INR k + INR (Nat.sqrt_up k) / (Z - 1 - 1)) / (Z - 1) <= 1 / 2)
    by (apply div_le; unfold Z in *; lra).
  assert (d * (1 + H_of d) / (1 - d) <= 1) by (apply div_le; nra).
  assert (H_of d * (INR m + 1 - INR k + d * (1 + H_of d) / (1 - d)) <= H_of d * (INR m + 2))
    by (apply Rmult_le_compat_l; lra).
  enough (H_of d * (INR m + 2) < 1 / Z) by lra.
  apply Rmult_lt_reg_l with Z; [lra|]. replace (Z * (1 / Z)) with 1 by (field; lra).
  apply (Rmult_le_compat_r (INR m + 2)) in ZH; lra.
Qed.

Theorem theorem_7_4 : Theorem_7_4.
Proof.
  intros P [V Opt]%hypothesis_1_holds. destruct (hypothesis_2_holds P V) as (ws & Wd).
  destruct numbers_exist as (δ0 & C & K & C0 & Numbers), small_step as (M & M0 & Small).
  destruct (theorem_7_4_explicit P ws V Opt Wd δ0 C K Numbers) as [Defined Contracts].
  set (G := norm (combination active w)). assert (0 <= G) by apply norm_nonneg.
  exists (M * (C * G)).
  apply (close_impl _ _ (close_δ δ0 (proj1 (proj1 Numbers)))). intros x X D.
  assert (Region : region δ0 x) by (split; [now apply active_pos | lra]).
  destruct (Contracts x Region) as (_ & Exists & Next). split; [auto|]. split; [easy|].
  intros x' [Lands|[[Pos _] Shrinks]]%Next.
  - rewrite ε_at_x_star by easy. repeat apply Rmult_le_pos; auto using ε_nonneg; lra.
  - eapply Rle_trans; [apply (Small x x' (C * (G * ε x)) X) | lra]. intros i I.
    split; [now apply Rlt_le, Pos|]. eapply Rle_trans; [now apply Shrinks|].
    apply Rmult_le_compat_r; [now apply Rlt_le, active_pos|]. apply Rmult_le_compat_l, δ_le_ε. easy.
Qed.

Theorem misprint_3_2 : Misprint_3_2.
Proof.
  intros P Assumed. destruct (theorem_7_4 P Assumed) as (M & Close).
  destruct (hypothesis_1_holds P Assumed) as [V Opt], (hypothesis_2_holds P V) as (ws & Wd).
  apply (close_impl _ _ (close_and _ _ Close (close_δ (1 / 3) ltac:(lra)))).
  intros x X [[Defined _] D]. split; [easy | now apply printed_sign_fails].
Qed.
