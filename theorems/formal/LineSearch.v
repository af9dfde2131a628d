(** The exact line search has a result, along any direction that lowers F and meets a wall. *)
From Coq Require Import Ranalysis5.
From Endgame Require Export Section3.

Section LineSearch.
Context {P : LP} {V : Vertex} {Opt : Optimal}.
Variables x d : vec.
Hypothesis X : interior x.

(** The boundary is at t = 1/steepest. *)
Let steepest := MAX (i ∈ rows) - slope x d i.

Lemma slack_before t i : 0 <= t -> i ∈ rows -> 1 - t * steepest <= 1 + t * slope x d i.
Proof.
  intros T I. pose proof (le_max _ (fun i => - slope x d i) i I) as M. fold steepest in M. nra.
Qed.

Lemma interior_before t : 0 <= t -> t * steepest < 1 -> interior (x ⊕ t ⊙ d).
Proof.
  intros T ? i I. rewrite s_along by auto. pose proof (slack_before t i T I). specialize (X i I).
  nra.
Qed.

(** Unless the wall is met at x*, the slope of log F grows without bound towards it. *)
Lemma rises_near_wall : 0 < steepest -> 0 < f (x ⊕ / steepest ⊙ d) ->
  exists t, 0 < t /\ t * steepest < 1 /\ 0 < g (x ⊕ t ⊙ d) · d.
Proof.
  intros M Wall. destruct (max_attained _ _ M) as (i0 & I0 & First). fold steepest in First.
  set (rest := (INR m + 1) * (c · d / f (x ⊕ / steepest ⊙ d)) - Sum rows (slope x d)).
  pose proof (abs_bounds rest). set (Z := Rabs rest + steepest + 1).
  assert (steepest < Z) by (unfold Z; lra).
  set (t := / steepest - / Z). assert (0 < / Z) by (apply Rinv_0_lt_compat; lra).
  assert (T : 0 < t) by (apply Rlt_Rminus, Rinv_lt_contravar; nra).
  assert (Left : 1 - t * steepest = steepest * / Z) by (unfold t; field; lra).
  assert (Before : t * steepest < 1) by nra. exists t. do 2 (split; [easy|]).
  pose proof (gap_pos _ (interior_before t (Rlt_le _ _ T) Before)) as Gap.
  set (y := x ⊕ t ⊙ d) in *.
  assert (Cost : c · d / f (x ⊕ / steepest ⊙ d) <= c · d / f y).
  { apply le_div; [easy|]. unfold Rdiv. rewrite Rmult_assoc, (Rmult_comm (/ _)), <- Rmult_assoc.
    apply div_le; [easy|]. unfold y, t. rewrite !f_add. pose proof (pow2_ge_0 (c · d)). nra. }
  assert (Slope : forall i, i ∈ rows ->
                  slope x d i - slope y d i = t * slope x d i ^ 2 / (1 + t * slope x d i)).
  { intros i I. pose proof (slack_before t i (Rlt_le _ _ T) I). pose proof (X i I).
    unfold slope at 2, y. rewrite s_along, (by_slope x) by easy. field; lra. }
  assert (One : slope x d i0 - slope y d i0 <= Σ (i ∈ rows) (slope x d i - slope y d i)).
  { apply (term_le_sum _ (fun i => slope x d i - slope y d i)); [|easy]. intros i I.
    pose proof (slack_before t i (Rlt_le _ _ T) I). rewrite Slope by easy. apply div_nonneg; nra. }
  rewrite Slope, sum_minus in One by easy. replace (slope x d i0) with (- steepest) in One by lra.
  replace (1 + t * - steepest) with (steepest * / Z) in One by lra.
  replace (t * _ / _) with (Z - steepest) in One by (unfold t; field; lra).
  rewrite g_dot. change (fun i => slope y d i) with (slope y d). pose proof (pos_INR m).
  unfold Z in One. unfold rest in *. nra.
Qed.

Lemma minimiser_exists i : g x · d < 0 -> i ∈ rows -> slope x d i < 0 ->
  exists t, 0 < t /\ (x ⊕ t ⊙ d ≡ x_star \/ interior (x ⊕ t ⊙ d) /\
                      forall t', interior (x ⊕ t' ⊙ d) -> F (x ⊕ t ⊙ d) <= F (x ⊕ t' ⊙ d)).
Proof.
  intros Falls I Meets.
  assert (M : 0 < steepest).
  { pose proof (le_max _ (fun i => - slope x d i) i I) as M. fold steepest in M. lra. }
  pose proof (Rinv_0_lt_compat _ M) as T.
  destruct (Rle_lt_dec (f (x ⊕ / steepest ⊙ d)) 0) as [Zero|Wall].
  { exists (/ steepest). split; [easy|]. left. apply gap_zero; [|easy]. intros j J%active_row.
    pose proof (slack_before _ j (Rlt_le _ _ T) J) as S. rewrite Rinv_l in S by lra.
    rewrite s_along by auto. specialize (X j J). nra. }
  destruct (rises_near_wall M Wall) as (t1 & T1 & Before & Rises).
  assert (Inside : forall t, 0 <= t <= t1 -> interior (x ⊕ t ⊙ d))
    by (intros; apply interior_before; nra).
  destruct (IVT_interv (fun t => g (x ⊕ t ⊙ d) · d) 0 t1) as (t & Range & Flat); auto.
  - intros t Range. apply derivable_continuous_pt. eexists. now apply g_derivative, Inside.
  - now rewrite no_step.
  - exists t. split.
    + destruct (proj1 Range) as [|<-]; [easy|]. rewrite no_step in Flat. lra.
    + right. split; [auto|]. intros t' Y.
      pose proof (above_tangent_along x d t t' (Inside t Range) Y) as Above. rewrite Flat in Above.
      lra.
Qed.
End LineSearch.
