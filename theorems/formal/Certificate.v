(** A proof of `endgame certify`: its hypotheses as a computation, and what follows if that passes.
    reduce.py writes the file's numbers as a [certificate]. *)
From Endgame Require Export Section7_4 Rationals.
Import ListNotations.

Record bounds := { delta : Q; constant : Q; radius : Q }.
Record certificate := {
  size_n : nat; size_m : nat; size_k : nat;
  the_rows : list (list Q); the_b : list Q; the_c : list Q; the_x : list Q; the_w : list Q;
  for_centering : bounds; for_iri_imai : bounds;
  (* The rest are witnesses, on which the conclusion does not depend. *)
  the_K : Q; the_y : list Q; the_W : list (list Q);
  the_units : list (list Q) }.   (* each unit vector as a combination of the active rows *)

Definition lp_of (p : certificate) : LP := {|
  n := size_n p; m := size_m p; k := size_k p;
  a i := real (nth i (the_rows p) []); b := real (the_b p); c := real (the_c p);
  x_star := real (the_x p) |}.

Definition conclusion p := let (r, r') := (for_centering p, for_iri_imai p) in
  certified (lp_of p) (real (the_w p))
    (Q2R (delta r)) (Q2R (constant r)) (Q2R (radius r))
    (Q2R (delta r')) (Q2R (constant r')) (Q2R (radius r')).

Inductive hypothesis :=
  | Sizes | Slacks_1 | Duals_1 | Rank_1 | Rows_2 | Weights_2
  | Centering_4_9 | Iri_Imai_7_9 | Radius_9.

Section Check.
Variable p : certificate.
Local Instance its_lp : LP := lp_of p.
Local Instance its_weights : Weights := real (the_w p).

Definition row i := nth i (the_rows p) [].
Definition slacks_at x := let x := common x in
  table m (fun i => Qred (product vars (common (row i)) x - get (the_b p) i)).
Definition active_columns := let d := denominator (concat (table k row)) in
  table n (fun j => table k (fun i => over d (get (row i) j))).
Definition combined columns y := let y := common y in
  table n (fun j => product active y (nth j columns [])).
Definition equal u v := forallb (fun j => Qeq_bool (get u j) (get v j)) vars.
Definition W_row t := nth (t - k) (the_W p) [].
Definition nu (d : Q) := (d / (1 - d) ^ 2)%Q.

Definition test (which : hypothesis) : bool :=
  match which with
  | Sizes => Nat.ltb 0 n && Nat.ltb k m
  | Slacks_1 => let s := slacks_at (the_x p) in
      forallb (fun i => Qeq_bool (get s i) 0) active && forallb (fun i => less 0 (get s i)) inactive
  | Duals_1 => forallb (fun i => less 0 (get (the_y p) i)) active
               && equal (the_c p) (combined active_columns (the_y p))
  | Rank_1 => let columns := active_columns in
      forallb (fun j => equal (table n (fun j' => if Nat.eqb j' j then 1 else 0)%Q)
                              (combined columns (nth j (the_units p) []))) vars
  | Rows_2 => let columns := active_columns in
      forallb (fun t => equal (row t) (combined columns (W_row t))) inactive
  | Weights_2 => let s := slacks_at (the_x p) in
      let inverses := common (table m (fun t => / get s t)%Q) in
      forallb (fun i => Qeq_bool (get (the_w p) i)
        (product inactive (common (table m (fun t => Qabs (get (W_row t) i)))) inverses)) active
  | Centering_4_9 => let (d, C, _) := for_centering p in
      (less 0 d && less d (1 / 2) && Qle_bool (3 * nu d) (C * d) && less (C * d) 1)%Q
  | Iri_Imai_7_9 => let (d, C, _) := for_iri_imai p in
      (let K := the_K p in let L := Qred (whole k + nu d ^ 2) in
       let H := Qred (nu d * larger 1 (L / (whole m + 1 - L))) in
       less 0 d && less d (1 / 2) && less 1 K && less L (whole m + 1) &&
       Qle_bool ((K + 1) * H) (C * d) && less (C * d) 1 &&
       less (H * (whole m + 1 - whole k + d * (1 + H) / (1 - d)))
            ((whole m + 1) / (K + / whole (Nat.sqrt k))
             - (whole k + whole (Nat.sqrt_up k) / (K - 1)) / K))%Q
  | Radius_9 => let gradient := combined active_columns (the_w p) in
      let squared := product vars gradient gradient in
      forallb (fun r => less 0 (radius r) && Qle_bool (radius r ^ 2 * squared) (delta r ^ 2))%Q
              [for_centering p; for_iri_imai p]
  end.

Definition failed := filter (fun which => negb (test which))
  [Sizes; Slacks_1; Duals_1; Rank_1; Rows_2; Weights_2; Centering_4_9; Iri_Imai_7_9; Radius_9].

Lemma real_slacks x i : i ∈ rows -> real (slacks_at x) i = s (real x) i.
Proof.
  intros. unfold slacks_at. rewrite real_table by easy. autorewrite with denotes. unfold s. f_equal.
  apply sum_ext; intros. now rewrite !real_common.
Qed.

Lemma real_combined y : real (combined active_columns y) ≡ combination active (real y).
Proof.
  intros j J. unfold combined, active_columns. rewrite real_table, nth_table, is_product by easy.
  apply sum_ext; intros. now rewrite real_common, real_table, is_over.
Qed.

Lemma equal_combined u y :
  equal u (combined active_columns y) = true -> real u ≡ combination active (real y).
Proof. intros T j J. rewrite <- real_combined by easy. now apply is_equal, (for_each _ _ T j). Qed.

Hypothesis Passed : failed = [].

Lemma passes which : test which = true.
Proof.
  destruct (test which) eqn:T; [easy|]. enough (I : which ∈ failed) by now rewrite Passed in I.
  apply filter_In. rewrite T. split; [destruct which; simpl; tauto | easy].
Qed.

Lemma its_numbering : Numbered.
Proof.
  pose proof (passes Sizes) as T. apply andb_true_iff in T as [Some%Nat.ltb_lt More%Nat.ltb_lt].
  pose proof (passes Slacks_1) as T. apply andb_true_iff in T as [Zero Pos].
  split; auto; intros i I; change x_star with (real (the_x p));
    rewrite <- real_slacks by (apply in_range; apply in_range in I; lia).
  - pose proof (for_each _ _ Zero i I) as T. now read T.
  - pose proof (for_each _ _ Pos i I) as T. now read T.
Qed.

Lemma its_vertex : Vertex.
Proof.
  split; [exact its_numbering|]. intros v Zero j J.
  pose proof (equal_combined _ _ (for_each _ _ (passes Rank_1) j J)) as Unit.
  rewrite (unit_dot v j J), (same_dot _ (combination active (real (nth j (the_units p) [])))).
  - rewrite combination_dot. apply sum_zero; intros. rewrite Zero by easy. ring.
  - intros j' J'. rewrite <- Unit, real_table by easy. unfold unit, extend.
    destruct Nat.eqb; now rewrite is_integer.
Qed.

Lemma its_optimal : Optimal.
Proof.
  pose proof (passes Duals_1) as T. apply andb_true_iff in T as [Pos Cost].
  exists (real (the_y p)). split; [|now apply (equal_combined (the_c p))].
  intros i I. pose proof (for_each _ _ Pos i I) as T. now read T.
Qed.

Lemma its_weighted : Weighted.
Proof.
  pose proof its_numbering. exists (fun t => real (W_row t)). split.
  - intros t T. apply (equal_combined (row t)), (for_each _ _ (passes Rows_2) t T).
  - intros i I. pose proof (for_each _ _ (passes Weights_2) i I) as E. apply is_equal in E.
    etransitivity; [exact E|]. rewrite is_product. apply sum_ext; intros t T%inactive_row.
    rewrite !real_common, !real_table, is_size, is_inverse by easy. unfold Rdiv. do 2 f_equal.
    now apply (real_slacks (the_x p)).
Qed.

Lemma its_centering :
  centering_numbers (Q2R (delta (for_centering p))) (Q2R (constant (for_centering p))).
Proof.
  pose proof (passes Centering_4_9) as T. unfold test, nu in T. destruct (for_centering p). read T.
  unfold centering_numbers, ν. cbn [delta constant]. tauto.
Qed.

Lemma its_iri_imai :
  iri_imai_numbers (Q2R (delta (for_iri_imai p))) (Q2R (constant (for_iri_imai p))) (Q2R (the_K p)).
Proof.
  pose proof (passes Iri_Imai_7_9) as T. unfold test, nu in T. destruct (for_iri_imai p). read T.
  unfold iri_imai_numbers, H_of, L_of, ν, Rgt. cbn [delta constant]. tauto.
Qed.

Lemma its_ball r : r ∈ [for_centering p; for_iri_imai p] -> 0 < Q2R (delta r) ->
  0 < Q2R (radius r) /\ holds_ball (Q2R (delta r)) (Q2R (radius r)).
Proof.
  intros R D. pose proof (for_each _ _ (passes Radius_9) r R) as T. read T.
  destruct T as [Pos Fits].
  split; [easy|]. apply (region_radius _ _ its_vertex).
  rewrite (sum_ext _ _ (fun j => combination active w j * combination active w j)) in Fits
    by (intros; now rewrite real_combined).
  fold (combination active w · combination active w) in Fits. rewrite <- norm_squared in Fits.
  eapply Rle_trans; [apply Rle_abs | apply abs_of_square; lra].
Qed.

Theorem certificate_sound : conclusion p.
Proof.
  pose proof its_vertex as V. pose proof its_optimal as Opt. pose proof its_weighted as Wd.
  destruct (theorem_5_2_explicit _ _ V Wd _ _ its_centering) as [_ Centering].
  destruct (theorem_7_4_explicit _ _ V Opt Wd _ _ _ its_iri_imai) as [Defined Iri_Imai].
  destruct (its_ball (for_centering p)); [simpl; tauto | apply its_centering |].
  destruct (its_ball (for_iri_imai p)); [simpl; tauto | apply its_iri_imai |].
  split; [exact (optimum_is_unique _ V Opt)|].
  repeat (split; [assumption || apply its_centering || apply its_iri_imai|]). exact Defined.
Qed.
End Check.
