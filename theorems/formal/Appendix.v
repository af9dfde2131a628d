(** Lemma A.1, with a margin: G >= 1 + μ(1 - μ)‖β - 1/k‖². That gives (6.23) without compactness. *)
From Endgame Require Export Sums.

(** One of k numbers whose sum is 0 holds at most (k - 1)/k of their squares. *)
Lemma centred_entry l (d : vec) i : Sum l d = 0 -> i ∈ l ->
  INR (length l) * d i ^ 2 <= (INR (length l) - 1) * (Σ (i ∈ l) d i ^ 2).
Proof.
  intros Z I. destruct (in_split _ _ I) as (l1 & l2 & ->).
  pose proof (sum_squared (l1 ++ l2) d) as C.
  rewrite !sum_app, app_length, plus_INR in *. cbn [length]. rewrite S_INR.
  change (Sum (i :: l2) ?t) with (t i + Sum l2 t) in *. cbv beta.
  replace (Sum l1 d + Sum l2 d) with (- d i) in C by lra. lra.
Qed.

Section Centre.
Variables (k : nat) (β : vec).
Let l := seq 0 k.
Let squares := Σ (i ∈ l) β i ^ 2.
Let spread := Σ (i ∈ l) (β i - / INR k) ^ 2.
Hypothesis One : Σ (i ∈ l) β i = 1.

Lemma some_entry : 1 <= INR k.
Proof. apply (le_INR 1). unfold l in One. destruct k; [simpl in One; lra | lia]. Qed.

Lemma squares_by_spread : squares = / INR k + spread.
Proof.
  pose proof some_entry. unfold spread.
  rewrite (sum_ext _ _ (fun i => β i ^ 2 - 2 / INR k * β i + (/ INR k) ^ 2))
    by (intros; field; lra).
  rewrite sum_plus, sum_minus, sum_scale, sum_const. fold squares.
  change (Sum l β) with (Σ (i ∈ l) β i).
  rewrite One. unfold l. rewrite seq_length. field; lra.
Qed.

Variable μ : R.
Hypotheses (Mu : 0 < μ < 1) (Ball : squares <= 1).

(** With d = β - 1/k and b = μ/(1 - μ/k), each (1 - b d)(1 + b d) is above 1 - b‖d‖², and the
    product of the 1 + b d is at most 1. *)
Lemma G_above : 1 + μ * (1 - μ) * spread <= (Π (i ∈ l) (1 - μ * β i)) / (1 - μ * squares) ^ k.
Proof.
  pose proof some_entry as K. assert (Length : length l = k) by apply seq_length.
  set (d := fun i => β i - / INR k). set (b := μ * INR k / (INR k - μ)).
  set (γ := μ * (1 - μ) * spread).
  assert (Spread : 0 <= spread) by apply squares_nonneg.
  assert (0 <= γ) by (apply Rmult_le_pos; nra).
  assert (B : μ <= b) by (apply le_div; nra). assert (Below : 0 < 1 - μ * squares) by nra.
  assert (Centred : Sum l d = 0).
  { unfold d. rewrite sum_minus, sum_const, Length. change (Sum l β) with (Σ (i ∈ l) β i).
    rewrite One. field; lra. }
  assert (Each : forall i, i ∈ l ->
    0 < 1 - μ * β i /\ (1 - μ * squares) * (1 + γ) <= (1 - μ * β i) * (1 + b * d i)).
  { intros i I.
    split; [pose proof (square_le_sum l β i I) as S; fold squares in S; assert (β i <= 1); nra|].
    pose proof (centred_entry l d i Centred I) as Entry. rewrite Length in Entry.
    change (Σ (i ∈ l) d i ^ 2) with spread in Entry.
    assert (Share : b * d i ^ 2 <= μ * spread).
    { replace (b * _) with (μ * (INR k * d i ^ 2 / (INR k - μ))) by (unfold b; field; lra).
      apply Rmult_le_compat_l, div_le; nra. }
    replace ((1 - μ * β i) * _) with (1 - μ * squares + μ * (spread - b * d i ^ 2))
      by (rewrite squares_by_spread; unfold b, d; field; lra).
    assert (0 <= μ * squares * γ) by (repeat apply Rmult_le_pos; try apply squares_nonneg; lra).
    apply (Rmult_le_compat_l μ) in Share; unfold γ in *; lra. }
  assert (Pos : 0 < (1 - μ * squares) * (1 + γ)) by nra.
  assert (Means : Π (i ∈ l) (1 + b * d i) <= 1).
  { eapply Rle_trans; [apply prod_le_exp; intros i I%Each; nra|].
    rewrite (sum_ext _ _ (fun i => b * d i)), sum_scale by (intros; ring).
    change (Σ (i ∈ l) d i) with (Sum l d). rewrite Centred, Rmult_0_r, exp_0. lra. }
  destruct (prod_le l (fun _ => (1 - μ * squares) * (1 + γ))
                      (fun i => (1 - μ * β i) * (1 + b * d i)))
    as [_ All]; [intros i I%Each; lra|].
  rewrite prod_const, prod_mult, Length, Rpow_mult_distr in All.
  assert (0 < Π (i ∈ l) (1 - μ * β i)) by (apply prod_pos, Each).
  pose proof (pow_lt _ k Below). apply le_div; [easy|].
  assert ((1 + γ) ^ 1 <= (1 + γ) ^ k) by (apply Rle_pow; [lra | now apply INR_le]). nra.
Qed.

(** (A.9) and (A.10). Some entry is at most 1/√k, and every other is at most 1. *)
Lemma G_on_boundary : squares = 1 ->
  (1 - μ / sqrt (INR k)) / (1 - μ) <= (Π (i ∈ l) (1 - μ * β i)) / (1 - μ * squares) ^ k.
Proof.
  intros Rim. pose proof some_entry as K. assert (Length : length l = k) by apply seq_length.
  assert (Root : 1 <= sqrt (INR k) <= INR k).
  { split; [rewrite <- sqrt_1 at 1; now apply sqrt_le_1_alt | apply sqrt_le; nra]. }
  destruct (max_attained l (fun i => 2 - β i)) as (i & I & Least).
  { assert (I : O ∈ l) by (apply in_range; apply (INR_le 1) in K; lia).
    pose proof (le_max l (fun i => 2 - β i) O I). pose proof (square_le_sum l β O I).
    unfold squares in *. nra. }
  assert (Low : Σ (j ∈ l) β i <= Σ (j ∈ l) β j).
  { apply sum_le; intros j J. pose proof (le_max l (fun i => 2 - β i) j J). lra. }
  rewrite One, sum_const, Length in Low.
  assert (β i <= 1 / sqrt (INR k) <= 1) by (split; [apply le_div | apply div_le]; nra).
  destruct (in_split _ _ I) as (l1 & l2 & Split).
  destruct (prod_le (l1 ++ l2) (fun _ => 1 - μ) (fun i => 1 - μ * β i)) as [_ Others].
  { intros j J.
    assert (J' : j ∈ l) by (rewrite Split; apply in_app_or in J as [|]; auto with datatypes).
    pose proof (square_le_sum l β j J'). unfold squares in *. assert (β j <= 1); nra. }
  rewrite prod_const in Others. pose proof (pow_lt (1 - μ) (length (l1 ++ l2)) ltac:(lra)).
  replace ((1 - μ * squares) ^ k) with ((1 - μ) ^ S (length (l1 ++ l2))).
  2: { rewrite Rim, Rmult_1_r, <- Length, Split, !app_length. f_equal. simpl. lia. }
  replace (Prod l _) with ((1 - μ * β i) * (Π (i ∈ l1 ++ l2) (1 - μ * β i)))
    by (rewrite Split; clear; induction l1 as [|j l1 IH]; simpl; rewrite <- ?IH; ring).
  simpl pow. set (power := (1 - μ) ^ _) in *. apply le_div; [nra|].
  replace (_ / (1 - μ) * _) with ((1 - μ * (1 / sqrt (INR k))) * power) by (field; lra).
  apply Rmult_le_compat; nra.
Qed.
End Centre.

Theorem lemma_A_1 : Lemma_A_1.
Proof.
  intros k μ β l Mu One Ball G. pose proof (G_above k β One μ Mu Ball) as Above. fold l G in Above.
  pose proof (squares_nonneg l (fun i => β i - / INR k)) as Spread. cbv beta in Spread.
  assert (0 < μ * (1 - μ)) by nra. split; [nra|]. split; [split | now apply G_on_boundary].
  - intros E i I. apply Rminus_diag_uniq, (squares_zero l (fun i => β i - / INR k)); [nra | easy].
  - intros E. pose proof (some_entry k β One) as K. unfold G.
    rewrite (prod_ext _ _ (fun _ => 1 - μ * / INR k)), (sum_ext _ _ (fun _ => (/ INR k) ^ 2))
      by (intros; now rewrite E).
    rewrite prod_const, sum_const. unfold l. rewrite seq_length.
    replace (INR k * _) with (/ INR k) by (field; lra). apply Rinv_r, pow_nonzero.
    assert (1 / INR k <= 1) by (apply div_le; lra). nra.
Qed.
