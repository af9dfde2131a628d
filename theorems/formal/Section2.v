(** §2: slacks and the gap, and why the paper's assumptions give (1) and (2). *)
From Endgame Require Export Linear.

#[export] Existing Instance numbered.
#[export] Hint Extern 0 Numbered => exact _ : core.   (* Coq 8.20 leaves this to [auto] *)

Section Slacks.
Context {P : LP}.

Lemma s_add x t d i : s (x ⊕ t ⊙ d) i = s x i + t * a i · d.
Proof. unfold s. linear. ring. Qed.

Lemma s_sub x t d i : s (x ⊖ t ⊙ d) i = s x i - t * a i · d.
Proof. unfold s. linear. ring. Qed.

Lemma s_along x t d i : 0 < s x i -> s (x ⊕ t ⊙ d) i = s x i * (1 + t * slope x d i).
Proof. intros. rewrite s_add. unfold slope. field; lra. Qed.

Lemma f_add x t d : f (x ⊕ t ⊙ d) = f x + t * c · d.
Proof. unfold f, e. linear. ring. Qed.

Lemma s_by_e x i : s x i = s x_star i + a i · e x.
Proof. unfold s, e. linear. ring. Qed.

Lemma slope_add x u v i : slope x (u ⊕ v) i = slope x u i + slope x v i.
Proof. unfold slope, Rdiv. linear. ring. Qed.

Lemma slope_sub x u v i : slope x (u ⊖ v) i = slope x u i - slope x v i.
Proof. unfold slope, Rdiv. linear. ring. Qed.

Lemma slope_scale x t v i : slope x (t ⊙ v) i = t * slope x v i.
Proof. unfold slope, Rdiv. linear. ring. Qed.

Lemma by_slope x v i : 0 < s x i -> a i · v = slope x v i * s x i.
Proof. intros. unfold slope. field; lra. Qed.

Lemma count_rows : length rows = m.
Proof. apply seq_length. Qed.

Lemma count_active : length active = k.
Proof. apply seq_length. Qed.

Lemma ε_nonneg x : 0 <= ε x.
Proof. apply norm_nonneg. Qed.

Lemma e_at_x_star x : x ≡ x_star -> e x ≡ fun _ => 0.
Proof. intros E j J. unfold e, sub. rewrite E by easy. ring. Qed.

Lemma ε_at_x_star x : x ≡ x_star -> ε x = 0.
Proof. intros. unfold ε, norm. rewrite dot_zero by now apply e_at_x_star. apply sqrt_0. Qed.

Context {N : Numbered}.

Lemma rows_split : rows = active ++ inactive.
Proof.
  unfold rows, active, inactive. rewrite <- seq_app. f_equal. pose proof assumption_v. lia.
Qed.

Lemma sum_rows t : Sum rows t = Sum active t + Sum inactive t.
Proof. now rewrite rows_split, sum_app. Qed.

Lemma row_cases i : i ∈ rows -> i ∈ active \/ i ∈ inactive.
Proof. rewrite rows_split. apply in_app_or. Qed.

Lemma active_row i : i ∈ active -> i ∈ rows.
Proof. rewrite rows_split. auto with datatypes. Qed.

Lemma inactive_row i : i ∈ inactive -> i ∈ rows.
Proof. rewrite rows_split. auto with datatypes. Qed.

Lemma some_inactive : k ∈ inactive.
Proof. apply in_range. pose proof assumption_v. lia. Qed.

Lemma m_above_k : INR k + 1 <= INR m.
Proof. rewrite <- S_INR. apply le_INR, assumption_v. Qed.

Lemma active_e x i : i ∈ active -> a i · e x = s x i.
Proof. intros. rewrite (s_by_e x), active_slack by easy. ring. Qed.

Lemma active_pos x : interior x -> forall i, i ∈ active -> 0 < s x i.
Proof. auto using active_row. Qed.

Lemma slope_e x i : interior x -> i ∈ active -> slope x (e x) i = 1.
Proof.
  intros X I. unfold slope. rewrite active_e by easy. pose proof (active_pos x X i I). field; lra.
Qed.

(** A direction that no active row forbids can be followed for a while. *)
Lemma short_step z : exists t, 0 < t /\ forall i, i ∈ inactive -> 0 < s (x_star ⊕ t ⊙ z) i.
Proof.
  set (M := MAX (i ∈ inactive) - slope x_star z i). assert (0 <= M) by apply max_nonneg.
  exists (1 / (M + 1)). assert (0 < 1 / (M + 1)) by (apply div_pos; lra). split; [easy|].
  intros i I. pose proof (inactive_slack i I). rewrite s_along by easy.
  assert (- slope x_star z i <= M) by now apply (le_max _ (fun i => - slope x_star z i)).
  assert (1 / (M + 1) * (M + 1) = 1) by (field; lra). apply Rmult_lt_0_compat; nra.
Qed.

Lemma no_level_ray z : only_optimum -> (forall i, i ∈ active -> 0 <= a i · z) -> c · z <= 0 ->
  z ≡ fun _ => 0.
Proof.
  intros [_ Only] Z C. destruct (short_step z) as (t & T & Inactive).
  assert (E : x_star ⊕ t ⊙ z ≡ x_star).
  { apply Only.
    - intros i [I|I]%row_cases; [|now apply Rlt_le, Inactive].
      rewrite s_add, active_slack by easy. specialize (Z i I). nra.
    - rewrite f_add. unfold f, e. linear. nra. }
  intros j J. specialize (E j J). unfold add, scale in E. nra.
Qed.
End Slacks.

Section Vertex.
Context {P : LP} {V : Vertex}.

Lemma rows_rank : rank_n rows.
Proof. intros v Z. apply active_rank. auto using active_row. Qed.

Lemma some_active : O ∈ active.
Proof.
  apply in_range. enough (k <> O) by lia. intros K. apply R1_neq_R0.
  apply (active_rank (fun _ => 1)) with (j := O).
  - unfold active. now rewrite K.
  - apply in_range. pose proof some_variable. lia.
Qed.

Lemma k_positive : 1 <= INR k.
Proof. apply (le_INR 1). pose proof some_active as I. apply in_range in I. lia. Qed.

Lemma lands x : (forall i, i ∈ active -> s x i = 0) -> x ≡ x_star.
Proof.
  intros Z j J. apply Rminus_diag_uniq, (active_rank (e x)); [|easy].
  intros. rewrite active_e; auto.
Qed.

(** Every vector is a combination of the active rows, by B_A at a point where they are all 1. *)
Lemma active_rows_span : exists Y : vec -> vec, forall v, v ≡ combination active (Y v).
Proof.
  set (P' := Build_LP n m k a (fun i => -1) c x_star). set (o := fun _ : nat => 0).
  assert (One : forall i, @s P' o i = 1).
  { intros. unfold s. rewrite dot_zero by easy. simpl. ring. }
  exists (fun v => @slope P' o (solve (@n P) (@B_of P' (@active P) o) v)). intros v.
  apply (@same_by_dots P). intros u. rewrite combination_dot.
  etransitivity; [symmetry; apply (@solve_inner P' (@active P) o (@active_rank P V))|].
  - intros. rewrite One. lra.
  - apply sum_ext; intros i I. f_equal. unfold slope. rewrite One.
    unfold Rdiv. rewrite Rinv_1. apply Rmult_1_r.
Qed.

Context {Opt : Optimal}.

(** (4.4), with any vector for e. *)
Lemma gap_by_duals : exists y, (forall i, i ∈ active -> 0 < y i) /\
  (forall v, c · v = Σ (i ∈ active) y i * a i · v) /\ forall x, f x = Σ (i ∈ active) y i * s x i.
Proof.
  destruct duals as (y & Y & C). exists y.
  assert (E : forall v, c · v = Σ (i ∈ active) y i * a i · v).
  { intros. now rewrite (same_dot _ _ _ C), combination_dot. }
  repeat split; auto. intros. unfold f. rewrite E. termwise i I. now rewrite active_e.
Qed.

Lemma gap_zero x : (forall i, i ∈ active -> 0 <= s x i) -> f x <= 0 -> x ≡ x_star.
Proof.
  intros X Z. destruct gap_by_duals as (y & Y & _ & Gap). apply lands; intros i I.
  assert (y i * s x i <= f x).
  { rewrite Gap. apply (term_le_sum _ (fun i => y i * s x i)); [|easy].
    intros. apply Rmult_le_pos; auto using Rlt_le. }
  specialize (X i I). specialize (Y i I). nra.
Qed.

Lemma gap_pos x : interior x -> 0 < f x.
Proof.
  intros X. apply Rnot_le_lt; intros Z. pose proof (active_pos x X _ some_active) as S.
  rewrite <- active_e, dot_zero in S; [lra | | apply some_active].
  apply e_at_x_star, gap_zero; auto using Rlt_le, active_pos.
Qed.
End Vertex.

Theorem optimum_is_unique : Optimum_is_unique.
Proof.
  intros P V Opt. split.
  - intros i [I|I]%row_cases;
      [rewrite active_slack by easy; lra | now apply Rlt_le, inactive_slack].
  - intros x X. apply gap_zero. auto using active_row.
Qed.

(** Strict complementarity: Farkas puts -Σ a_i in the cone of the active rows and -c. *)
Theorem hypothesis_1_holds : Hypothesis_1_holds.
Proof.
  intros P (N & (x & X) & _ & Only).
  assert (V : Vertex).
  { split; [easy|]. intros v Z. destruct (Rle_dec (c · v) 0).
    - apply no_level_ray; auto. intros. rewrite Z by easy. lra.
    - intros j J. enough ((-1 ⊙ v) j = 0) by (unfold scale in *; lra).
      apply (no_level_ray (-1 ⊙ v)); auto; intros; linear; rewrite ?Z by easy; lra. }
  split; [easy|].
  set (r := fun i => if Nat.eqb i k then -1 ⊙ c else a i).
  assert (Rk : r k = -1 ⊙ c) by (unfold r; now rewrite Nat.eqb_refl).
  assert (Ri : forall i, i ∈ active -> r i = a i).
  { intros i I%in_range. unfold r. destruct (Nat.eqb_spec i k); [lia | easy]. }
  destruct (farkas (S k) r (combination active (fun _ => -1))) as (y & Y & E).
  { intros z Z. rewrite dot_comm, dot_zero; [lra|]. apply no_level_ray; [easy| |].
    - intros i I. rewrite dot_comm, <- Ri by easy. apply Z, in_last; auto.
    - assert (K : 0 <= z · r k) by (apply Z, in_last; auto).
      rewrite Rk, dot_scale, dot_comm in K. lra. }
  assert (Cost : forall z, y k * c · z = Σ (i ∈ active) (1 + y i) * a i · z).
  { intros z. specialize (E z). rewrite sum_last, Rk, dot_scale, dot_comm, combination_dot in E.
    rewrite (dot_comm c). fold active in E.
    transitivity ((Σ (i ∈ active) z · r i * y i) - (Σ (i ∈ active) -1 * a i · z)); [lra|].
    termwise i I. rewrite Ri, (dot_comm z) by easy. ring. }
  assert (Ya : forall i, i ∈ active -> 0 < 1 + y i).
  { intros i I. enough (0 <= y i) by lra. apply Y, in_last; auto. }
  assert (Yk : 0 < y k).
  { destruct (Y k) as [|Z]; [apply in_last; auto | easy | exfalso].
    assert (T : forall i, i ∈ active -> 0 < (1 + y i) * a i · e x).
    { intros i I. rewrite active_e by easy. apply Rmult_lt_0_compat; auto using active_pos. }
    pose proof (term_le_sum _ _ _ (fun i I => Rlt_le _ _ (T i I)) some_active) as S. cbv beta in S.
    rewrite <- Cost, <- Z in S. specialize (T _ some_active). lra. }
  exists (fun i => (1 + y i) / y k). split; [auto using div_pos|].
  apply same_by_dots; intros z. rewrite combination_dot.
  apply Rmult_eq_reg_l with (y k); [|lra]. rewrite Cost. termwise i I. field; lra.
Qed.

Theorem hypothesis_2_holds : Hypothesis_2_holds.
Proof.
  intros P V. destruct active_rows_span as (Y & Span).
  exists (fun i => Σ (t ∈ inactive) Rabs (Y (a t) i) / s x_star t), (fun t => Y (a t)). auto.
Qed.
