(** §3: the derivatives of F, its convexity, and Newton's equation. *)
From Coq Require Import FunctionalExtensionality.
From Endgame Require Export Section5.

Ltac same_vector :=
  apply functional_extensionality; intro; unfold add, sub, scale.

Lemma derivative_ext φ ψ t l l' : derivable_pt_lim φ t l -> (forall t, φ t = ψ t) -> l = l' ->
  derivable_pt_lim ψ t l'.
Proof. intros D E <-. now rewrite <- (functional_extensionality _ _ E). Qed.

Lemma derivative_affine p q t : derivable_pt_lim (fun t => p + t * q) t q.
Proof.
  eapply derivative_ext.
  - apply derivable_pt_lim_plus; [apply (derivable_pt_lim_const p)|].
    apply (derivable_pt_lim_scal id q), derivable_pt_lim_id.
  - intros. unfold plus_fct, fct_cte, mult_real_fct, id. ring.
  - ring.
Qed.

Lemma derivative_fraction r p q t : 0 < p + t * q ->
  derivable_pt_lim (fun t => r / (p + t * q)) t (- (q / (p + t * q) * (r / (p + t * q)))).
Proof.
  intros. eapply derivative_ext.
  - apply derivable_pt_lim_div;
      [apply (derivable_pt_lim_const r) | apply (derivative_affine p q) | lra].
  - easy.
  - unfold fct_cte, Rsqr. field; lra.
Qed.

Lemma derivative_sum l (φ : nat -> R -> R) φ' t :
  (forall i, i ∈ l -> derivable_pt_lim (φ i) t (φ' i)) ->
  derivable_pt_lim (fun t => Σ (i ∈ l) φ i t) t (Sum l φ').
Proof.
  induction l as [|i l IH]; simpl; intros; [apply derivable_pt_lim_const|].
  apply (derivable_pt_lim_plus (φ i)); auto.
Qed.

Lemma derivative_product l (p q : vec) : (forall i, i ∈ l -> 0 < p i) ->
  derivable_pt_lim (fun t => Π (i ∈ l) (p i + t * q i)) 0 (Prod l p * (Σ (i ∈ l) q i / p i)).
Proof.
  induction l as [|i l IH]; simpl; intros Pos; [rewrite Rmult_0_r; apply derivable_pt_lim_const|].
  eapply derivative_ext.
  - apply derivable_pt_lim_mult; [apply (derivative_affine (p i) (q i)) | apply IH; auto].
  - easy.
  - cbv beta. rewrite (prod_ext l _ p) by (intros; ring). assert (0 < p i) by auto. field; lra.
Qed.

(** d_N before it is multiplied by ρ0, and the Hessian of F over F. *)
Definition unscaled {P : LP} x := ρ1 x ⊙ d_AF x ⊕ d_C x.
Definition bend {P : LP} x d u := inner x d u - (INR m + 1) * (c · d / f x) * (c · u / f x).
Definition hessian {P : LP} x d u := g x · d * g x · u + bend x d u.

Section Barrier.
Context {P : LP} {V : Vertex} {Opt : Optimal}.

Lemma no_step x d : x ⊕ 0 ⊙ d = x.
Proof. same_vector. ring. Qed.

Lemma g_dot x u : g x · u = (INR m + 1) * (c · u / f x) - (Σ (i ∈ rows) slope x u i).
Proof. unfold g. rewrite dot_comm. linear. rewrite !(dot_comm u), η_dot. unfold Rdiv. ring. Qed.

Lemma F_pos x : interior x -> 0 < F x.
Proof. intros X. apply div_pos; [now apply pow_lt, gap_pos | now apply prod_pos]. Qed.

Lemma F_derivative x u : interior x -> derivable_pt_lim (fun t => F (x ⊕ t ⊙ u)) 0 (DF x u).
Proof.
  intros X. pose proof (gap_pos x X) as Gap. pose proof (prod_pos rows (s x) X).
  assert (Zero : Π (i ∈ rows) (s x i + 0 * a i · u) = Prod rows (s x))
    by (apply prod_ext; intros; ring).
  eapply derivative_ext.
  - apply derivable_pt_lim_div.
    + apply (derivative_product (seq 0 (m + 1)) (fun _ => f x) (fun _ => c · u)). easy.
    + apply (derivative_product rows (s x) (fun i => a i · u) X).
    + cbv beta. lra.
  - intros t. unfold div_fct, F. rewrite prod_const, seq_length, f_add. f_equal.
    apply prod_ext; intros. now rewrite s_add.
  - cbv beta. unfold DF, F, Rsqr. rewrite Zero, g_dot, !prod_const, sum_const, seq_length, plus_INR.
    rewrite Rmult_0_l, Rplus_0_r. unfold slope. change (fun i => s x i) with (s x). simpl INR.
    field; lra.
Qed.

Lemma g_derivative x d u t : interior (x ⊕ t ⊙ d) ->
  derivable_pt_lim (fun t => g (x ⊕ t ⊙ d) · u) t (bend (x ⊕ t ⊙ d) d u).
Proof.
  intros X. eapply derivative_ext.
  - apply derivable_pt_lim_minus.
    + apply (derivable_pt_lim_scal (fun t => c · u / (f x + t * c · d)) (INR m + 1)),
        derivative_fraction.
      rewrite <- f_add. now apply gap_pos.
    + apply (derivative_sum rows (fun i t => a i · u / (s x i + t * a i · d))). intros i I.
      apply derivative_fraction. rewrite <- s_add. auto.
  - intros t'. unfold minus_fct, mult_real_fct. rewrite g_dot, f_add. f_equal.
    termwise i I. unfold slope. now rewrite s_add.
  - unfold bend, inner. rewrite f_add.
    rewrite (sum_ext _ _ (fun i => -1 * (slope (x ⊕ t ⊙ d) d i * slope (x ⊕ t ⊙ d) u i))).
    + rewrite sum_scale. ring.
    + intros. unfold slope. rewrite s_add. ring.
Qed.

Lemma newton_system x d : interior x -> newton x d <-> forall u, hessian x d u = - (g x · u).
Proof.
  intros X. pose proof (F_pos x X).
  assert (Second : forall u, derivable_pt_lim (fun t => DF (x ⊕ t ⊙ d) u) 0 (F x * hessian x d u)).
  { intros u. eapply derivative_ext.
    - apply derivable_pt_lim_mult; [apply (F_derivative x d X) | apply (g_derivative x d u)].
      now rewrite no_step.
    - easy.
    - cbv beta. rewrite no_step. unfold hessian, DF. ring. }
  split; intros E u.
  - pose proof (uniqueness_limite _ _ _ _ (Second u) (E u)). unfold DF in *. nra.
  - eapply derivative_ext; [apply Second | easy |]. rewrite E. unfold DF. ring.
Qed.

(** The second derivative along a line is F ((Σz)² + Σz²), which m > k makes positive. *)
Lemma hessian_definite x d : interior x -> hessian x d d <= 0 -> d ≡ fun _ => 0.
Proof.
  intros X Flat. set (p := c · d / f x). set (z := fun i => slope x d i - p).
  assert (Squares : hessian x d d = Sum rows z ^ 2 + (Σ (i ∈ rows) z i ^ 2)).
  { rewrite (sum_ext _ (fun i => z i ^ 2) (fun i => slope x d i ^ 2 - 2 * p * slope x d i + p ^ 2))
      by (intros; unfold z; ring).
    unfold hessian, bend, z. rewrite g_dot, inner_self, sum_plus, !sum_minus, sum_scale, !sum_const.
    rewrite count_rows. fold p. change (fun i => slope x d i) with (slope x d). ring. }
  assert (Rows : forall i, i ∈ rows -> a i · d = p * s x i).
  { intros i I. rewrite (by_slope x) by auto. f_equal.
    apply Rminus_diag_uniq, (squares_zero rows z); [nra | easy]. }
  assert (Along : d ⊖ p ⊙ e x ≡ fun _ => 0).
  { apply active_rank; intros i I. linear. rewrite Rows, active_e by auto using active_row. ring. }
  pose proof (dot_zero (a k) _ Along) as Last. rewrite dot_sub, dot_scale in Last.
  rewrite Rows, s_by_e in Last by apply inactive_row, some_inactive.
  pose proof (inactive_slack k some_inactive). assert (Z : p = 0) by nra.
  intros j J. specialize (Along j J). unfold sub, scale in Along. rewrite Z in Along. lra.
Qed.

Lemma bend_unscaled x u : interior x -> below_ρ1 x <> 0 -> bend x (unscaled x) u = - (g x · u).
Proof.
  intros X Below. pose proof (gap_pos x X). pose proof (pos_INR m).
  assert (E : c · d_C x = f x - ρ1 x * below_ρ1 x) by (unfold ρ1; now field).
  unfold bend, unscaled. rewrite g_dot, inner_comm, inner_add, inner_scale, !(inner_comm x u).
  rewrite inner_d_C, inner_d_AF by easy. linear. rewrite E. unfold below_ρ1. field; lra.
Qed.

Lemma hessian_linear x d d' t u : hessian x (d ⊖ t ⊙ d') u = hessian x d u - t * hessian x d' u.
Proof.
  unfold hessian, bend. rewrite !(inner_comm x _ u), inner_sub, inner_scale. linear. unfold Rdiv.
  ring.
Qed.

Lemma hessian_zero x d u : d ≡ (fun _ => 0) -> hessian x d u = 0.
Proof.
  intros Z. unfold hessian, bend, inner, slope.
  rewrite !(dot_zero _ d Z), sum_zero; intros; rewrite ?(dot_zero _ d Z); unfold Rdiv; ring.
Qed.

(** F lies above its tangents, by the inequality of the means. *)
Lemma above_tangent x y : interior x -> interior y -> F x * (1 + g x · (y ⊖ x)) <= F y.
Proof.
  intros X Y. pose proof (gap_pos x X). pose proof (gap_pos y Y). pose proof (F_pos x X).
  set (α := f y / f x). assert (A : 0 < α) by now apply div_pos.
  set (u := fun i => s y i / s x i / α). set (S := Σ (i ∈ rows) (u i - 1)).
  assert (U : forall i, i ∈ rows -> 0 < u i) by (intros; repeat apply div_pos; auto).
  pose proof (prod_pos _ _ U). pose proof (prod_pos rows (s x) X).
  replace (F y) with (F x * (α * (1 / Prod rows u))).
  2: { unfold F. rewrite (prod_ext rows (fun i => s y i) (fun i => α * u i * s x i)).
       - rewrite !prod_mult, prod_const, count_rows.
         replace (f y) with (α * f x) by (unfold α; field; lra).
         rewrite Rpow_mult_distr, (pow_add α). pose proof (pow_lt α m A).
         change (fun i => s x i) with (s x). field; lra.
       - intros i I. specialize (X i I). unfold u. field; lra. }
  replace (1 + g x · (y ⊖ x)) with (α * (1 - S)).
  2: { rewrite g_dot, (sum_ext _ _ (fun i => α * (u i - 1) + (α - 1))).
       - rewrite sum_plus, sum_scale, sum_const, count_rows. fold S.
         replace (c · (y ⊖ x)) with (f y - f x) by (unfold f, e; linear; ring). unfold α.
         field; lra.
       - intros i I. specialize (X i I). unfold slope, u.
         replace (a i · (y ⊖ x)) with (s y i - s x i) by (unfold s; linear; ring). field; lra. }
  do 2 (apply Rmult_le_compat_l; [lra|]).
  apply Rle_trans with (1 / exp S).
  - unfold Rdiv. rewrite <- exp_Ropp. pose proof (exp_above (- S)). lra.
  - apply div_mono; try lra. apply prod_le_exp. auto using Rlt_le.
Qed.

Lemma above_tangent_along x d t t' : interior (x ⊕ t ⊙ d) -> interior (x ⊕ t' ⊙ d) ->
  F (x ⊕ t ⊙ d) * (1 + (t' - t) * g (x ⊕ t ⊙ d) · d) <= F (x ⊕ t' ⊙ d).
Proof.
  intros. rewrite <- dot_scale. replace ((t' - t) ⊙ d) with ((x ⊕ t' ⊙ d) ⊖ (x ⊕ t ⊙ d)).
  - now apply above_tangent.
  - same_vector. ring.
Qed.

(** (3.2)′. *)
Lemma newton_direction x d : interior x -> d_N_defined x -> newton x d <-> d ≡ d_N x.
Proof.
  intros X [Below1 Below0]. rewrite newton_system by easy.
  assert (Rest : forall u, hessian x (d ⊖ d_N x) u = hessian x d u + g x · u).
  { intros u. unfold d_N. rewrite hessian_linear. fold (unscaled x). unfold hessian at 2.
    rewrite bend_unscaled by easy. unfold ρ0, below_ρ0, unscaled in *. now field. }
  split; intros E.
  - intros j J. apply Rminus_diag_uniq, (hessian_definite x (d ⊖ d_N x)); auto. rewrite Rest, E.
    lra.
  - intros u. specialize (Rest u). rewrite hessian_zero in Rest; [lra|].
    intros j J. now apply Rminus_diag_eq, E.
Qed.

(** With the printed sign, the direction would be Newton's only if d_C were 0. *)
Lemma printed_sign_fails {ws : Weights} {Wd : Weighted} x : interior x -> δ x < 1 / 3 ->
  d_N_defined x -> ~ newton x (d_N_as_printed x).
Proof.
  intros X D Defined E. apply newton_direction in E; auto.
  assert (Zero : d_C x ≡ fun _ => 0).
  { intros j J. specialize (E j J). unfold d_N, d_N_as_printed, scale, add, sub in E.
    assert (ρ0 x <> 0) by apply Rinv_neq_0_compat, Defined. nra. }
  assert (D1 : δ x < 1) by lra. pose proof (active_slope x O X D1 some_active) as S.
  apply abs_le in S.
  unfold slope in S. rewrite (dot_zero _ _ Zero) in S.
  pose proof (δ_range x X). pose proof (ν_grows (δ x) (1 / 3)) as Nu. unfold ν at 2 in Nu. lra.
Qed.
End Barrier.

Theorem gradient_of_F : Gradient_of_F.
Proof. intros P V Opt x u. apply F_derivative. Qed.

Theorem equation_3_2 : Equation_3_2.
Proof. intros P V Opt x X Defined d. now apply newton_direction. Qed.
