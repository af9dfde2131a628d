(** The d_C, d_N and ρ0 of Statements.v at a rational point, to hold the C library against. *)
From Endgame Require Export Certificate.
Import ListNotations.

Inductive quantity := Of_d_C (j : nat) | Of_d_N (j : nat) | Of_ρ0.
Record ball := { about : quantity; middle : Q; reach : Q }.

Definition value {P : LP} x which :=
  match which with Of_d_C j => d_C x j | Of_d_N j => d_N x j | Of_ρ0 => ρ0 x end.
Definition contains {P : LP} x (r : ball) :=
  Rabs (value x (about r) - Q2R (middle r)) <= Q2R (reach r).

(** [solve], with its matrices stored. Its result is checked, so it needs no proof. *)
Fixpoint eliminate size (M : list (list Q)) (v : list Q) : list Q :=
  match size with
  | O => []
  | S p =>
    (let last := nth p M [] in let factor i := Qred (get (nth i M []) p / get last p) in
     let x := eliminate p
       (table p (fun i => let t := factor i in
                          table p (fun j => Qred (get (nth i M []) j - t * get last j))))
       (table p (fun i => Qred (get v i - factor i * get v p))) in
     x ++ [Qred ((get v p - product (seq 0 p) (common last) (common x)) / get last p)])%Q
  end.

Section Point.
Variables (p : certificate) (x : list Q).
Local Hint Extern 0 LP => exact (its_lp p) : typeclass_instances.

Definition matrix s := table n (fun j => table n (fun j' =>
  Qred (total rows (fun i => get (row p i) j * get (row p i) j' / get s i ^ 2)%Q))).
Definition pull s := table n (fun j => Qred (total rows (fun i => / get s i * get (row p i) j)%Q)).
Definition solves M d v := equal p (table n (fun j => product vars (common (nth j M [])) d)) v.

(** (3.2)′, from η, d_C and B⁻¹c. *)
Definition exact_value eta centre pulled : quantity -> Q :=
  (let f := Qred (product vars (the_c p) x - product vars (the_c p) (the_x p)) in
   let rho1 := Qred ((f - product vars (the_c p) centre)
                     / (f ^ 2 / (whole m + 1) - product vars (the_c p) pulled)) in
   let d := table n (fun j => get centre j - rho1 * get pulled j) in
   let rho0 :=
     / (1 - ((whole m + 1) / f * product vars (the_c p) d - product vars (common eta) d)) in
   fun which => match which with
                | Of_d_C j => get centre j | Of_d_N j => rho0 * get d j | Of_ρ0 => rho0
                end)%Q.

Definition in_bounds which :=
  match which with Of_d_C j | Of_d_N j => Nat.ltb j n | Of_ρ0 => true end.

(** The balls that miss their value, or None if x is not interior. *)
Definition misses (balls : list ball) : option (list quantity) :=
  let s := slacks_at p x in let M := matrix s in let eta := pull s in
  let centre := common (eliminate n M eta) in let pulled := common (eliminate n M (the_c p)) in
  if forallb (fun i => less 0 (get s i)) rows
     && solves M centre eta && solves M pulled (the_c p) then
    let exact := exact_value eta centre pulled in
    Some (map about (filter (fun r =>
      negb (in_bounds (about r) && Qle_bool (Qabs (exact (about r) - middle r)) (reach r))) balls))
  else None.

Lemma real_pull : real (pull (slacks_at p x)) ≡ η (real x).
Proof.
  intros j J. unfold pull. rewrite real_table, is_reduced, is_total by easy.
  apply sum_ext; intros i I.
  autorewrite with denotes. now rewrite <- (real_slacks p x i I).
Qed.

Lemma real_solution d v v' : Vertex -> interior (real x) -> real v ≡ v' ->
  solves (matrix (slacks_at p x)) d v = true -> real d ≡ solve n (B (real x)) v'.
Proof.
  intros V X Same T. apply (directions_exist _ rows _ _ rows_rank X). intros j J.
  pose proof (for_each _ _ T j J) as E. apply is_equal in E. rewrite <- Same by easy.
  etransitivity; [|exact E]. unfold get at 1, matrix. rewrite !nth_table, is_product by easy.
  apply sum_ext; intros j' J'. rewrite real_common, real_table, is_reduced, is_total by easy.
  f_equal.
  apply sum_ext; intros i I. autorewrite with denotes. now rewrite <- (real_slacks p x i I).
Qed.

Lemma real_value eta centre pulled which : real eta ≡ η (real x) -> real centre ≡ d_C (real x) ->
  real pulled ≡ solve n (B (real x)) c -> in_bounds which = true ->
  Q2R (exact_value eta centre pulled which) = value (real x) which.
Proof.
  intros Eta Centre Pulled Bounds. cbv beta delta [exact_value].
  assert (Cost : forall v, Q2R (product vars (the_c p) v) = c · real v)
    by (intros; apply is_product).
  set (gap := Qred (product _ _ x - _)).
  assert (Gap : Q2R gap = f (real x)).
  { unfold gap, f, e. now rewrite is_reduced, Q2R_minus, !Cost, dot_sub. }
  clearbody gap. cbv zeta. set (rho1 := Qred _).
  assert (Rho1 : Q2R rho1 = ρ1 (real x)).
  { unfold rho1, ρ1, below_ρ1, d_AF. rewrite is_reduced, is_quotient, !Q2R_minus, !Cost.
    autorewrite with denotes.
    rewrite Gap, dot_scale, (dot_same _ _ _ Centre), (dot_same _ _ _ Pulled).
    f_equal. ring. }
  clearbody rho1. set (d := table n _).
  assert (D : real d ≡ unscaled (real x)).
  { intros j J. unfold d, unscaled, d_AF, add, scale.
    rewrite real_table, <- Centre, <- Pulled by easy.
    autorewrite with denotes. rewrite Rho1. unfold real. ring. }
  clearbody d. set (rho0 := Qinv _).
  assert (Rho0 : Q2R rho0 = ρ0 (real x)).
  { unfold rho0, ρ0, below_ρ0, g. fold (unscaled (real x)).
    rewrite is_inverse, !Q2R_minus, Q2R_mult, Cost. autorewrite with denotes.
    rewrite <- (dot_same _ _ _ D), (dot_comm (_ ⊖ _)), dot_sub, dot_scale, !(dot_comm (real d)),
      Gap.
    do 3 f_equal. apply sum_ext; intros. now rewrite real_common, Eta. }
  destruct which as [j|j|]; [| |easy]; apply Nat.ltb_lt in Bounds;
    assert (J : j ∈ vars) by (apply in_range; lia).
  - now apply Centre.
  - rewrite Q2R_mult, Rho0. apply (f_equal (Rmult _)), D, J.
Qed.

Theorem balls_sound balls : failed p = [] -> misses balls = Some [] ->
  interior (real x) /\ Forall (contains (real x)) balls.
Proof.
  intros V%its_vertex. unfold misses. cbv zeta. destruct (_ && _ && _) eqn:T; [|easy].
  apply andb_true_iff in T as [[Inside Centre]%andb_true_iff Pulled].
  set (outside := fun r : ball => negb _). intros [= Empty%map_eq_nil].
  assert (X : interior (real x)).
  { intros i I. rewrite <- (real_slacks p x i I). pose proof (for_each _ _ Inside i I) as T.
    now read T. }
  split; [easy|]. apply Forall_forall; intros r R.
  destruct (outside r) eqn:T.
  { enough (I : r ∈ []) by easy. rewrite <- Empty. now apply filter_In. }
  apply negb_false_iff, andb_true_iff in T as [Bounds Near%is_at_most].
  rewrite is_size, Q2R_minus, real_value in Near; auto using real_pull.
  - now apply (real_solution _ _ _ V X real_pull).
  - now apply (real_solution _ (the_c p)).
Qed.
End Point.
