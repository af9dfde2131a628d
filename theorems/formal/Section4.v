(** §4: the inactive rows are small beside the active ones, and Remark 4.5. In place of the matrix
    estimates of Lemmas 4.1 to 4.4, the later files use [inactive_rows] alone. *)
From Endgame Require Export Section2.

Lemma ν_times d : d < 1 -> ν d * (1 - d) ^ 2 = d.
Proof. intros. unfold ν. field; lra. Qed.

Lemma ν_bounds d : 0 <= d < 1 -> 0 <= d / (1 - d) <= ν d /\ d <= ν d.
Proof.
  intros. assert (d <= d / (1 - d)) by (apply le_div; nra).
  assert (d / (1 - d) <= ν d) by (apply div_mono; nra). lra.
Qed.

(** ν/δ grows with δ. *)
Lemma ν_ratio d d0 : 0 <= d <= d0 -> 0 < d0 < 1 -> ν d <= d / d0 * ν d0.
Proof.
  intros. replace (d / d0 * ν d0) with (d / (1 - d0) ^ 2) by (unfold ν; field; lra).
  apply div_mono; nra.
Qed.

Lemma ν_grows d d0 : 0 <= d <= d0 -> d0 < 1 -> ν d <= ν d0.
Proof. intros. apply div_mono; nra. Qed.

Lemma ν_small d : 0 <= d <= 1 / 4 -> ν d <= 2 * d.
Proof. intros. apply div_le; [nra|]. assert (9 / 16 <= (1 - d) ^ 2) by nra. nra. Qed.

Section Close.
Context {P : LP}.

Lemma close_and (A A' : vec -> Prop) : close A -> close A' -> close (fun x => A x /\ A' x).
Proof.
  intros (r & R & Q) (r' & R' & Q'). exists (Rmin r r'). split; [now apply Rmin_pos|].
  pose proof (Rmin_l r r'). pose proof (Rmin_r r r'). split; [apply Q | apply Q']; auto; lra.
Qed.

Lemma close_impl (A A' : vec -> Prop) :
  close A -> (forall x, interior x -> A x -> A' x) -> close A'.
Proof. intros (r & R & Q) I. exists r. auto. Qed.

Lemma close_small M bound : 0 < bound -> close (fun x => M * ε x < bound).
Proof.
  intros. pose proof (abs_bounds M). assert (R : 0 < bound / (Rabs M + 1)) by (apply div_pos; lra).
  exists (bound / (Rabs M + 1)). split; [easy|]. intros x _ E. pose proof (ε_nonneg x).
  assert (bound / (Rabs M + 1) * (Rabs M + 1) = bound) by (field; lra). nra.
Qed.
End Close.

Section Remark_4_5.
Context {P : LP} {V : Vertex}.

Lemma slack_le_norm x i : i ∈ active -> s x i <= norm_D_A x.
Proof. apply (le_max _ (s x)). Qed.

(** (4.27), from above, for any vector. *)
Lemma norm_by_active : exists M, 0 <= M /\
  forall v N, (forall i, i ∈ active -> Rabs (a i · v) <= N) -> norm v <= M * N.
Proof.
  destruct active_rows_span as (Y & Span).
  exists (Σ (j ∈ vars) Σ (i ∈ active) Rabs (Y (unit j) i)). split.
  { do 2 (apply sum_nonneg; intros). apply Rabs_pos. }
  intros v N Bound. apply Rle_trans with (Σ (j ∈ vars) Rabs (v j)).
  - apply sqrt_le; [apply sum_nonneg; auto using Rabs_pos|]. rewrite dot_self. apply squares_le_abs.
  - termwise j J.
    rewrite (unit_dot v j J), (same_dot _ _ _ (Span _)), combination_dot, <- sum_scale_r.
    apply sum_abs_le; intros. apply abs_mult_le; auto; lra.
Qed.

Lemma norm_by_slopes : exists M, 0 <= M /\ forall x v N, interior x ->
  (forall i, i ∈ active -> Rabs (slope x v i) <= N) -> norm v <= M * N * norm_D_A x.
Proof.
  destruct norm_by_active as (M & ? & Norm). exists M. split; [easy|]. intros x v N X Bound.
  rewrite Rmult_assoc. apply Norm; intros i I. pose proof (active_pos x X i I).
  rewrite (by_slope x) by easy. apply abs_mult_le; [auto|].
  rewrite Rabs_pos_eq by lra. now apply slack_le_norm.
Qed.

(** (4.27), from below. *)
Lemma slacks_by_ε : exists M, 0 <= M /\ forall x, norm_D_A x <= M * ε x.
Proof.
  exists (MAX (i ∈ active) norm (a i)). split; [apply max_nonneg|]. intros x.
  pose proof (ε_nonneg x).
  apply max_le; [apply Rmult_le_pos; auto using max_nonneg|]. intros i I.
  rewrite <- active_e by easy.
  eapply Rle_trans; [apply Rle_abs|]. eapply Rle_trans; [apply dot_le_norms|].
  apply Rmult_le_compat_r; [easy|]. now apply (le_max _ (fun i => norm (a i))).
Qed.

(** A vector whose active slopes are at most N is O(Nε). *)
Lemma small_vector : exists M, 0 <= M /\ forall x v N, interior x ->
  (forall i, i ∈ active -> Rabs (slope x v i) <= N) -> norm v <= M * N * ε x.
Proof.
  destruct norm_by_slopes as (M & ? & Norm), slacks_by_ε as (M' & ? & Slacks).
  exists (M * M'). split; [nra|]. intros x v N X Bound. eapply Rle_trans; [now apply (Norm x v N)|].
  assert (0 <= N) by (eapply Rle_trans; [apply Rabs_pos | apply Bound, some_active]).
  replace (M * M' * N * ε x) with (M * N * (M' * ε x)) by ring.
  apply Rmult_le_compat_l; [nra | easy].
Qed.

Lemma small_step : exists M, 0 <= M /\ forall x x' N, interior x ->
  (forall i, i ∈ active -> 0 <= s x' i <= N * s x i) -> ε x' <= M * N * ε x.
Proof.
  destruct small_vector as (M & ? & Small). exists M. split; [easy|]. intros x x' N X Bound.
  apply Small; [easy|]. intros i I. pose proof (active_pos x X i I). specialize (Bound i I).
  unfold slope. rewrite active_e, abs_div, Rabs_pos_eq by easy. now apply div_le.
Qed.

Lemma norm_D_A_pos x : interior x -> 0 < norm_D_A x.
Proof.
  intros X. eapply Rlt_le_trans; [apply (active_pos x X) | apply slack_le_norm]; apply some_active.
Qed.

Context {ws : Weights}.

Lemma δ_le_ε x : δ x <= norm (combination active w) * ε x.
Proof.
  eapply Rle_trans; [|apply dot_le_norms]. eapply Rle_trans; [|apply Rle_abs].
  rewrite combination_dot. unfold δ. termwise i I. rewrite active_e by easy. lra.
Qed.

Lemma close_δ bound : 0 < bound -> close (fun x => δ x < bound).
Proof.
  intros Pos. apply (close_impl _ _ (close_small (norm (combination active w)) _ Pos)).
  intros x _. pose proof (δ_le_ε x). lra.
Qed.
End Remark_4_5.

Section Inactive.
Context {P : LP} {V : Vertex} {ws : Weights} {Wd : Weighted}.

Lemma w_nonneg i : i ∈ active -> 0 <= w i.
Proof.
  intros I. destruct weights as (W & _ & E). rewrite E by easy. apply sum_nonneg; intros.
  apply div_nonneg; auto using Rabs_pos, inactive_slack.
Qed.

Lemma δ_shrinks x x' N : (forall i, i ∈ active -> s x' i <= N * s x i) -> δ x' <= N * δ x.
Proof. intros S. unfold δ. termwise i I. pose proof (w_nonneg i I). specialize (S i I). nra. Qed.

Lemma δ_nonneg x : (forall i, i ∈ active -> 0 < s x i) -> 0 <= δ x.
Proof. intros. apply sum_nonneg; intros. apply Rmult_le_pos; auto using w_nonneg, Rlt_le. Qed.

Lemma δ_le_slacks x : δ x <= Sum active w * norm_D_A x.
Proof. unfold δ. termwise i I. apply Rmult_le_compat_l; auto using w_nonneg, slack_le_norm. Qed.

(** What (2) is for: a bound on the active rows gives one on the sum of the inactive rows. *)
Lemma inactive_rows x v N : (forall i, i ∈ active -> Rabs (a i · v) <= N * s x i) ->
  Σ (t ∈ inactive) Rabs (a t · v) / s x_star t <= N * δ x.
Proof.
  intros Bound. destruct weights as (W & Rows & E).
  apply Rle_trans with (Σ (t ∈ inactive) Σ (i ∈ active) Rabs (W t i) / s x_star t * (N * s x i)).
  - apply sum_le; intros t T. pose proof (inactive_slack t T). apply div_le; [easy|].
    rewrite (same_dot _ _ _ (Rows t T)), combination_dot, <- sum_scale_r.
    apply sum_abs_le; intros i I.
    eapply Rle_trans; [apply abs_mult_le; [apply Rle_refl | now apply Bound]|]. right; field; lra.
  - rewrite sum_swap. unfold δ. rewrite <- sum_scale. apply sum_le; intros i I.
    rewrite sum_scale_r, <- E by easy. lra.
Qed.

(** "Interior" on the page: Σ|σ| <= δ. *)
Lemma inactive_slack_near x t : (forall i, i ∈ active -> 0 <= s x i) -> t ∈ inactive ->
  (1 - δ x) * s x_star t <= s x t.
Proof.
  intros X T. pose proof (inactive_slack t T).
  assert (S : Rabs (a t · e x) / s x_star t <= 1 * δ x).
  { eapply Rle_trans; [|apply (inactive_rows x (e x))].
    - apply (term_le_sum _ (fun t => Rabs (a t · e x) / s x_star t)); [|easy].
      intros. apply div_nonneg; auto using Rabs_pos, inactive_slack.
    - intros i I. rewrite active_e, Rabs_pos_eq by auto. lra. }
  rewrite (s_by_e x). pose proof (abs_bounds (a t · e x)).
  assert (Rabs (a t · e x) / s x_star t * s x_star t = Rabs (a t · e x)) by (field; lra). nra.
Qed.

Lemma region_interior δ0 x : δ0 < 1 -> region δ0 x -> interior x.
Proof.
  intros ? [X D] i [I|I]%row_cases; [auto|]. pose proof (inactive_slack i I).
  eapply Rlt_le_trans; [|apply inactive_slack_near; auto using Rlt_le]. nra.
Qed.

(** The inactive slopes of v at any point y that is no further out than x. *)
Lemma inactive_slopes_at x y v N : interior x -> interior y -> δ y <= δ x < 1 ->
  (forall i, i ∈ active -> Rabs (slope x v i) <= N) ->
  Σ (t ∈ inactive) Rabs (slope y v t) <= N * (δ x / (1 - δ x)).
Proof.
  intros X Y D Bound.
  apply Rle_trans with ((Σ (t ∈ inactive) Rabs (a t · v) / s x_star t) / (1 - δ x)).
  - termwise t T. pose proof (inactive_slack t T).
    pose proof (inactive_slack_near y t (fun i I => Rlt_le _ _ (active_pos y Y i I)) T).
    unfold slope. rewrite abs_div by auto using inactive_row.
    apply Rle_trans with (Rabs (a t · v) / ((1 - δ x) * s x_star t)); [|right; field; lra].
    apply div_mono; auto using Rabs_pos; nra.
  - apply div_le; [lra|]. replace (N * _ * _) with (N * δ x) by (field; lra).
    apply inactive_rows; intros i I. pose proof (active_pos x X i I).
    rewrite (by_slope x) by easy. apply abs_mult_le; [auto | rewrite Rabs_pos_eq; lra].
Qed.

Lemma inactive_slopes x v N : interior x -> δ x < 1 ->
  (forall i, i ∈ active -> Rabs (slope x v i) <= N) ->
  Σ (t ∈ inactive) Rabs (slope x v t) <= N * (δ x / (1 - δ x)).
Proof. intros. apply inactive_slopes_at; auto; lra. Qed.

Lemma inactive_slopes_of_e x : interior x -> δ x < 1 ->
  Σ (t ∈ inactive) Rabs (slope x (e x) t) <= δ x / (1 - δ x).
Proof.
  intros. rewrite <- Rmult_1_l. apply inactive_slopes; auto.
  intros. rewrite slope_e, Rabs_R1 by easy. lra.
Qed.

(** A step stays in the region if it multiplies each active slack by a factor in (0, 1]. *)
Lemma stays δ0 x x' N : region δ0 x -> N <= 1 ->
  (forall i, i ∈ active -> 0 < s x' i <= N * s x i) -> region δ0 x'.
Proof.
  intros [X D] ? S. split; [apply S|]. pose proof (δ_nonneg x X).
  assert (δ x' <= N * δ x) by apply δ_shrinks, S. nra.
Qed.
End Inactive.

Theorem region_radius : Region_radius.
Proof.
  intros P ws V δ0 radius R x X E. split; [now apply active_pos|].
  pose proof (δ_le_ε x). pose proof (norm_nonneg (combination active w)). nra.
Qed.

Theorem region_run : Region_run.
Proof.
  intros P ws V Opt Wd step δ0 C x j C0 Contracts Start Steps factor.
  assert (0 <= δ (x O)) by apply δ_nonneg, Start.
  assert (Slacks : region δ0 (x j) /\ forall i, i ∈ active -> s (x j) i <= factor * s (x O) i).
  { subst factor. induction j as [|j IH]; [split; [easy | simpl; intros; lra]|].
    destruct IH as [Here Bound]; [auto|]. destruct (Steps j) as [Step Away]; [lia|].
    destruct (Contracts _ Here) as (_ & _ & Next).
    destruct (Next _ Step) as [|[There Shrinks]]; [easy|].
    split; [easy|]. intros i I. eapply Rle_trans; [now apply Shrinks|].
    pose proof (δ_shrinks _ _ _ Bound). pose proof (Nat.pow_nonzero 2 j).
    replace (2 ^ S j - 1)%nat with (S ((2 ^ j - 1) + (2 ^ j - 1))) by (simpl; lia).
    rewrite <- tech_pow_Rmult, pow_add. set (p := (C * δ (x O)) ^ (2 ^ j - 1)) in *.
    replace (_ * (p * p) * _) with (C * (p * δ (x O)) * (p * s (x O) i)) by ring.
    assert (0 <= δ (x j)) by apply δ_nonneg, Here.
    apply Rmult_le_compat; [nra | now apply Rlt_le, Here | nra | auto]. }
  destruct Slacks as [Here Bound]. split; [easy|]. split; [now apply δ_shrinks|]. split; [|easy].
  destruct gap_by_duals as (y & Y & _ & Gap). rewrite !Gap. termwise i I.
  specialize (Y i I). specialize (Bound i I). nra.
Qed.

Theorem close_points_exist : Close_points_exist.
Proof.
  intros P (N & (x & X) & _) claim (r & R & Claim). pose proof (ε_nonneg x).
  set (t := r / (ε x + 2 * r)). assert (0 < t) by (apply div_pos; lra).
  assert (t * (ε x + 2 * r) = r) by (unfold t; field; lra). assert (t < 1) by nra.
  assert (Y : interior (x_star ⊕ t ⊙ e x)).
  { intros i I. specialize (X i I). rewrite s_add. rewrite s_by_e in X.
    enough (0 <= s x_star i) by nra.
    destruct (row_cases i I);
      [rewrite active_slack by easy; lra | now apply Rlt_le, inactive_slack]. }
  eexists; split; [exact Y|]. apply Claim; [easy|]. apply Rle_lt_trans with (t * ε x); [|nra].
  apply sqrt_le; [nra|]. rewrite Rpow_mult_distr. unfold ε. rewrite norm_squared, !dot_self.
  termwise j J. unfold e, sub, add, scale. lra.
Qed.
