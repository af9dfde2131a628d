(** Linear algebra: inner products, the inverse of B, and the lemma of Farkas. *)
From Coq Require Import Classical_Prop.
From Endgame Require Export Sums.

Definition definite p (M : nat -> vec) := forall x : vec,
  Σ (i ∈ seq 0 p) x i * (Σ (j ∈ seq 0 p) M i j * x j) <= 0 -> forall j, j ∈ seq 0 p -> x j = 0.

Definition extend (x : vec) p r : vec := fun j => if Nat.eqb j p then r else x j.

Lemma extend_last x p r : extend x p r p = r.
Proof. unfold extend. now rewrite Nat.eqb_refl. Qed.

Lemma extend_before x p r j : j ∈ seq 0 p -> extend x p r j = x j.
Proof. rewrite in_range. unfold extend. destruct (Nat.eqb_spec j p); [lia | easy]. Qed.

Lemma in_last j p : j ∈ seq 0 (S p) <-> j ∈ seq 0 p \/ j = p.
Proof. rewrite !in_range. lia. Qed.

Lemma sum_extend (u x : vec) p r :
  Σ (j ∈ seq 0 (S p)) u j * extend x p r j = (Σ (j ∈ seq 0 p) u j * x j) + u p * r.
Proof. rewrite sum_last, extend_last. f_equal. termwise j J. now rewrite extend_before. Qed.

Lemma pivot_nonzero p M : definite (S p) M -> M p p <> 0.
Proof.
  intros D Z. apply R1_neq_R0. rewrite <- (extend_last (fun _ => 0) p 1).
  apply D; [|apply in_last; auto].
  rewrite sum_last, sum_extend, Z, !sum_zero; intros; rewrite ?extend_before by easy; lra.
Qed.

(** Elimination keeps a matrix definite, so it never meets a zero pivot. *)
Lemma solve_solves p : forall M v, definite p M ->
  forall i, i ∈ seq 0 p -> Σ (j ∈ seq 0 p) M i j * solve p M v j = v i.
Proof.
  induction p as [|p IH]; [easy|]. intros M v D. pose proof (pivot_nonzero _ _ D) as Pivot.
  set (M' := fun i j => M i j - M i p / M p p * M p j).
  set (back := fun x r => extend x p ((r - Σ (l ∈ seq 0 p) M p l * x l) / M p p)).
  assert (Row : forall x r i, Σ (j ∈ seq 0 (S p)) M i j * back x r j
                              = (Σ (j ∈ seq 0 p) M' i j * x j) + M i p / M p p * r).
  { intros. unfold back. rewrite sum_extend.
    rewrite (sum_ext _ (fun j => M' i j * x j)
                       (fun j => M i j * x j - M i p / M p p * (M p j * x j)))
      by (intros; unfold M'; ring).
    rewrite sum_minus, sum_scale. now field. }
  assert (Last : forall x, Σ (j ∈ seq 0 p) M' p j * x j = 0).
  { intros. apply sum_zero; intros. unfold M'. now field. }
  assert (D' : definite p M').
  { intros x N j J. rewrite <- (D (back x 0)) with (j := j).
    - unfold back. now rewrite extend_before.
    - rewrite sum_last, Row, Last, (sum_ext _ _ (fun i => x i * (Σ (j ∈ seq 0 p) M' i j * x j)));
        [lra|].
      intros i I. rewrite Row. unfold back. rewrite extend_before by easy. ring.
    - apply in_last; auto. }
  intros i I.
  change (solve (S p) M v) with (back (solve p M' (fun i => v i - M i p / M p p * v p)) (v p)).
  rewrite Row. apply in_last in I as [I| ->]; [rewrite IH by easy; ring | rewrite Last; now field].
Qed.

Section Vectors.
Context {P : LP}.

Lemma dot_comm u v : u · v = v · u.
Proof. unfold dot. termwise j J. ring. Qed.

Lemma dot_add u v v' : u · (v ⊕ v') = u · v + u · v'.
Proof. unfold dot, add. termwise j J. ring. Qed.

Lemma dot_sub u v v' : u · (v ⊖ v') = u · v - u · v'.
Proof. unfold dot, sub. termwise j J. ring. Qed.

Lemma dot_scale u t v : u · (t ⊙ v) = t * u · v.
Proof. unfold dot, scale. termwise j J. ring. Qed.

Lemma dot_same u v v' : v ≡ v' -> u · v = u · v'.
Proof. intros E. unfold dot. termwise j J. now rewrite E. Qed.

Lemma same_dot u u' v : u ≡ u' -> u · v = u' · v.
Proof. intros. rewrite !(dot_comm _ v). now apply dot_same. Qed.

Lemma dot_zero u v : v ≡ (fun _ => 0) -> u · v = 0.
Proof. intros E. apply sum_zero; intros j J. rewrite E by easy. ring. Qed.

Lemma dot_self v : v · v = Σ (j ∈ vars) v j ^ 2.
Proof. unfold dot. termwise j J. ring. Qed.

Lemma same_by_dots u u' : (forall v, u · v = u' · v) -> u ≡ u'.
Proof.
  intros E j J. apply Rminus_diag_uniq, (squares_zero vars (u ⊖ u')); [|easy].
  rewrite <- dot_self, dot_sub, !(dot_comm (u ⊖ u')), E. lra.
Qed.

Definition unit j := extend (fun _ => 0) j 1.

Lemma unit_dot v j : j ∈ vars -> v j = unit j · v.
Proof.
  intros J%in_range. unfold dot, vars, unit. induction n as [|p IH]; [lia|].
  rewrite sum_last. destruct (Nat.eq_dec j p) as [->|D].
  - rewrite extend_last, sum_zero; intros; rewrite ?extend_before by easy; ring.
  - rewrite <- IH by lia. unfold extend. destruct (Nat.eqb_spec p j); [lia | ring].
Qed.

Lemma combination_dot l y v : combination l y · v = Σ (i ∈ l) y i * a i · v.
Proof.
  unfold dot, combination. rewrite (sum_ext _ _ (fun j => Σ (i ∈ l) y i * (a i j * v j))).
  - rewrite sum_swap. termwise i I. apply sum_scale.
  - intros j _. termwise i I. ring.
Qed.

Lemma norm_nonneg v : 0 <= norm v.
Proof. apply sqrt_pos. Qed.

Lemma norm_squared v : norm v ^ 2 = v · v.
Proof. apply pow2_sqrt. rewrite dot_self. apply squares_nonneg. Qed.

Lemma dot_le_norms u v : Rabs (u · v) <= norm u * norm v.
Proof. apply cauchy_bound; try apply norm_nonneg; rewrite norm_squared, dot_self; lra. Qed.

Lemma B_dot l x d u : (forall i, i ∈ l -> 0 < s x i) ->
  (fun j => B_of l x j · d) · u = Σ (i ∈ l) slope x d i * slope x u i.
Proof.
  intros Pos. rewrite (same_dot _ (combination l (fun i => slope x d i / s x i))).
  - rewrite combination_dot. termwise i I. unfold slope, Rdiv. ring.
  - intros j _. rewrite (same_dot _ (combination l (fun i => a i j / s x i ^ 2))).
    + rewrite combination_dot. unfold combination, slope. termwise i I. specialize (Pos i I).
      field; lra.
    + intros j' _. unfold B_of, combination. termwise i I. ring.
Qed.

Section Inverse.
Variables (l : list nat) (x : vec).
Hypotheses (Rank : rank_n l) (Pos : forall i, i ∈ l -> 0 < s x i).

Lemma slopes_zero v : Σ (i ∈ l) slope x v i * slope x v i <= 0 -> v ≡ fun _ => 0.
Proof.
  intros N. apply Rank; intros i I. specialize (Pos i I).
  replace (a i · v) with (slope x v i * s x i) by (unfold slope; field; lra).
  rewrite (squares_zero l (slope x v)); [ring | | easy].
  eapply Rle_trans; [|exact N]. termwise j J. lra.
Qed.

Lemma B_solve v : (fun j => B_of l x j · solve n (B_of l x) v) ≡ v.
Proof.
  refine (solve_solves n _ v _). intros u N. apply slopes_zero. now rewrite <- B_dot, dot_comm.
Qed.

(** The form in which the proofs use B⁻¹v: its inner product in B with u is v·u. *)
Lemma solve_inner v u : Σ (i ∈ l) slope x (solve n (B_of l x) v) i * slope x u i = v · u.
Proof. rewrite <- B_dot by easy. apply same_dot, B_solve. Qed.

Lemma solve_unique v d : (forall u, Σ (i ∈ l) slope x d i * slope x u i = v · u) ->
  d ≡ solve n (B_of l x) v.
Proof.
  intros E j J. apply Rminus_diag_uniq. set (d' := solve n (B_of l x) v).
  apply (slopes_zero (d ⊖ d')); [|easy]. right.
  rewrite <- (Rminus_diag_eq _ _ (E (d ⊖ d'))), <- solve_inner. fold d'.
  termwise i I. unfold slope. rewrite dot_sub. unfold Rdiv. ring.
Qed.
End Inverse.

(** If u·z >= 0 wherever every r_i·z >= 0, then u is in the cone of the r_i. By induction on the
    rows: a z that needs the last row gives a projection that removes it. *)
Lemma farkas p : forall (r : nat -> vec) u,
  (forall z, (forall i, i ∈ seq 0 p -> 0 <= z · r i) -> 0 <= z · u) ->
  exists y, (forall i, i ∈ seq 0 p -> 0 <= y i) /\ forall z, z · u = Σ (i ∈ seq 0 p) z · r i * y i.
Proof.
  induction p as [|p IH]; intros r u Cone.
  { exists (fun _ => 0). split; [easy|]. intros z. simpl.
    assert (0 <= z · u /\ 0 <= (-1 ⊙ z) · u) as [? N] by now split; apply Cone.
    rewrite dot_comm, dot_scale, dot_comm in N. lra. }
  assert (Enough : forall y t, (forall i, i ∈ seq 0 p -> 0 <= y i) -> 0 <= t ->
    (forall z, z · u = (Σ (i ∈ seq 0 p) z · r i * y i) + z · r p * t) ->
    exists y, (forall i, i ∈ seq 0 (S p) -> 0 <= y i) /\
              forall z, z · u = Σ (i ∈ seq 0 (S p)) z · r i * y i).
  { intros y t Y T E. exists (extend y p t). split; [|intros; now rewrite sum_extend].
    intros i [I| ->]%in_last; [rewrite extend_before | rewrite extend_last]; auto. }
  destruct (classic (exists z, (forall i, i ∈ seq 0 p -> 0 <= z · r i) /\ z · u < 0))
    as [(z0 & Z & U)|No].
  - assert (Last : z0 · r p < 0).
    { apply Rnot_le_lt; intro. apply (Rlt_not_le _ _ U), Cone. intros i [I| ->]%in_last; auto. }
    set (project := fun v => v ⊖ (z0 · v / z0 · r p) ⊙ r p).
    destruct (IH (fun i => project (r i)) (project u)) as (y & Y & E).
    { intros z N.
      assert (Move : forall v, z · project v = (z ⊖ (z · r p / z0 · r p) ⊙ z0) · v).
      { intros. unfold project. rewrite (dot_comm (z ⊖ _)), !dot_sub, !dot_scale, !(dot_comm v).
        field; lra. }
      rewrite Move. apply Cone. intros i [I| ->]%in_last; rewrite <- Move; [auto|].
      unfold project. rewrite dot_sub, dot_scale. right; field; lra. }
    set (S0 := Σ (i ∈ seq 0 p) z0 · r i * y i).
    assert (0 <= S0) by (apply sum_nonneg; intros; apply Rmult_le_pos; auto).
    apply (Enough y ((S0 - z0 · u) / - (z0 · r p))); [easy | apply div_nonneg; lra |].
    intros z. specialize (E z).
    rewrite (sum_ext _ _ (fun i => z · r i * y i - z · r p / z0 · r p * (z0 · r i * y i))) in E
      by (intros; unfold project; rewrite dot_sub, dot_scale; field; lra).
    unfold project in E. rewrite sum_minus, sum_scale, dot_sub, dot_scale in E. fold S0 in E.
    replace (z · r p * ((S0 - z0 · u) / - (z0 · r p)))
      with (z0 · u / z0 · r p * z · r p - z · r p / z0 · r p * S0) by (field; lra). lra.
  - destruct (IH r u) as (y & Y & E).
    { intros z N. apply Rnot_lt_le. intro. apply No. eauto. }
    apply (Enough y 0); [easy | lra |]. intros. rewrite E. ring.
Qed.
End Vectors.

Theorem directions_exist : Directions_exist.
Proof.
  intros P l x v Rank Pos d. split; intros E.
  - apply solve_unique; auto. intros. rewrite <- B_dot by easy. now apply same_dot.
  - intros j J. rewrite (dot_same _ _ _ E). now apply B_solve.
Qed.

(** Expands inner products that are linear in their second factor. *)
Ltac linear := repeat first [rewrite dot_add | rewrite dot_sub | rewrite dot_scale].
