(** Limits of sequences, and of their finite sums and products. *)
From Endgame Require Export Sums.

Lemma cv_meaning u l :
  Un_cv u l <-> forall r, 0 < r -> exists N, forall t, (N <= t)%nat -> Rabs (u t - l) < r.
Proof. reflexivity. Qed.

Lemma cv_ext u v l l' : Un_cv u l -> (forall t, u t = v t) -> l = l' -> Un_cv v l'.
Proof. intros C E <- r R. destruct (C r R) as (N & Near). exists N. intros. rewrite <- E. auto. Qed.

Lemma cv_const r : Un_cv (fun _ => r) r.
Proof. apply cv_meaning. intros. exists O. intros. now rewrite Rminus_diag_eq, Rabs_R0. Qed.

Lemma cv_next u l : Un_cv u l -> Un_cv (fun t => u (S t)) l.
Proof. intros C r R. destruct (C r R) as (N & Near). exists N. intros. apply Near. lia. Qed.

Lemma cv_squeeze u v l M : Un_cv v 0 -> (forall t, Rabs (u t - l) <= M * v t) -> Un_cv u l.
Proof.
  intros C%(CV_mult _ _ _ _ (cv_const M)) Bound. rewrite cv_meaning in *. intros r R.
  destruct (C r R) as (N & Near). exists N. intros t T. specialize (Near t T). specialize (Bound t).
  pose proof (abs_bounds (M * v t - M * 0)). lra.
Qed.

Lemma cv_beside u u' v l M :
  Un_cv u' l -> Un_cv v 0 -> (forall t, Rabs (u t - u' t) <= M * v t) -> Un_cv u l.
Proof.
  intros C Z Bound. eapply cv_ext.
  - apply CV_plus; [exact C|]. apply (cv_squeeze (fun t => u t - u' t) v 0 M Z).
    intros. now rewrite Rminus_0_r.
  - intros. cbv beta. ring.
  - ring.
Qed.

Lemma cv_div u v l l' : Un_cv u l -> Un_cv v l' -> l' <> 0 -> Un_cv (fun t => u t / v t) (l / l').
Proof.
  intros. apply CV_mult; [easy|]. apply (continuity_seq (/ id)%F); [|easy].
  apply continuity_pt_inv; [apply derivable_continuous_pt, derivable_pt_id | easy].
Qed.

Lemma cv_sqrt u l : Un_cv u l -> 0 <= l -> Un_cv (fun t => sqrt (u t)) (sqrt l).
Proof. intros. apply continuity_seq; [now apply continuity_pt_sqrt | easy]. Qed.

Lemma cv_sum l (u : nat -> vec) v : (forall i, i ∈ l -> Un_cv (fun t => u t i) (v i)) ->
  Un_cv (fun t => Σ (i ∈ l) u t i) (Sum l v).
Proof. induction l; simpl; intros; [apply cv_const | apply CV_plus; auto]. Qed.

Lemma cv_prod l (u : nat -> vec) v : (forall i, i ∈ l -> Un_cv (fun t => u t i) (v i)) ->
  Un_cv (fun t => Π (i ∈ l) u t i) (Prod l v).
Proof. induction l; simpl; intros; [apply cv_const | apply CV_mult; auto]. Qed.

Lemma cv_above u l r : Un_cv u l -> (forall t, r <= u t) -> r <= l.
Proof. intros C Bound. exact (Rle_cv_lim Bound (cv_const r) C). Qed.

Lemma cv_geometric u σ : 0 <= σ < 1 -> (forall t, 0 <= u t /\ u (S t) <= σ * u t) -> Un_cv u 0.
Proof.
  intros Ratio Step. apply (cv_squeeze _ (pow σ) 0 (u O)).
  - apply cv_meaning. intros r R.
    destruct (pow_lt_1_zero σ ltac:(rewrite Rabs_pos_eq; lra) r R) as (N & Near).
    exists N. intros. rewrite Rminus_0_r. auto.
  - intros t. rewrite Rminus_0_r, Rabs_pos_eq by apply Step.
    induction t as [|t IH]; simpl; [lra|]. destruct (Step t). nra.
Qed.

(** If a bounded sequence grows by a share of v at each step, v tends to 0. *)
Lemma cv_gains u v top : 0 < u O -> (forall t, u t <= top) ->
  (forall t, 0 <= v t /\ u t * (1 + v t) <= u (S t)) -> Un_cv v 0 /\ forall t, u O <= u t.
Proof.
  intros Start Top Step.
  assert (Low : forall t, u O <= u t) by (induction t as [|t IH]; [lra | destruct (Step t); nra]).
  split; [|easy]. destruct (growing_cv u) as (l & C).
  - intros t. specialize (Low t). destruct (Step t). nra.
  - exists top. now intros r (t & ->).
  - apply (cv_squeeze _ (fun t => u (S t) - u t) 0 (/ u O)).
    + replace 0 with (l - l) by ring. apply CV_minus; [now apply cv_next | easy].
    + intros t. specialize (Low t). destruct (Step t).
      rewrite Rminus_0_r, Rabs_pos_eq, Rmult_comm by easy.
      apply le_div; nra.
Qed.
