(** What is proved, and every definition that it uses. This file has no proof. Numbers such as (3.1)
    are the paper's, and (1) to (9) are those of ../proved-region.md. *)
From Coq Require Export Reals List.
Open Scope R_scope.

(** * Sums and vectors. Indices start at 0. *)

Definition Sum (l : list nat) (t : nat -> R) := fold_right (fun i r => t i + r) 0 l.
Definition Prod (l : list nat) (t : nat -> R) := fold_right (fun i r => t i * r) 1 l.
Definition Max (l : list nat) (t : nat -> R) := fold_right (fun i r => Rmax (t i) r) 0 l.
Notation "i ∈ l" := (In i l) (at level 70).
Notation "'Σ' ( i ∈ l ) t" := (Sum l (fun i => t)) (at level 45, i name, t at level 45).
Notation "'Π' ( i ∈ l ) t" := (Prod l (fun i => t)) (at level 45, i name, t at level 45).
Notation "'MAX' ( i ∈ l ) t" := (Max l (fun i => t)) (at level 45, i name, t at level 45).

Definition vec := nat -> R.
Definition add (u v : vec) : vec := fun j => u j + v j.
Definition sub (u v : vec) : vec := fun j => u j - v j.
Definition scale (t : R) (v : vec) : vec := fun j => t * v j.
Infix "⊕" := add (at level 50, left associativity).
Infix "⊖" := sub (at level 50, left associativity).
Infix "⊙" := scale (at level 41, right associativity).

(** M⁻¹v, by elimination. There is no need to read it: [Directions_exist] says what it gives. *)
Fixpoint solve (size : nat) (M : nat -> vec) (v : vec) : vec :=
  match size with
  | O => v
  | S p => let x := solve p (fun i j => M i j - M i p / M p p * M p j)
                            (fun i => v i - M i p / M p p * v p) in
           fun j => if Nat.eqb j p then (v p - Σ (l ∈ seq 0 p) M p l * x l) / M p p else x j
  end.

(** * The problem of §2: minimise c·x subject to a_i·x >= b_i. The first k rows are active at x*. *)

Class LP := { n : nat; m : nat; k : nat; a : nat -> vec; b : vec; c : vec; x_star : vec }.
Class Weights := w : vec.

Definition vars {P : LP} := seq 0 n.
Definition dot {P : LP} (u v : vec) := Σ (j ∈ vars) u j * v j.
Definition same {P : LP} (u v : vec) := forall j, j ∈ vars -> u j = v j.
Infix "·" := dot (at level 35).
Infix "≡" := same (at level 70).

Section Definitions.
Context {P : LP}.

Definition rows := seq 0 m.
Definition active := seq 0 k.
Definition inactive := seq k (m - k).
Definition norm v := sqrt (v · v).
Definition combination l (y : vec) : vec := fun j => Σ (i ∈ l) y i * a i j.
Definition rank_n l := forall v, (forall i, i ∈ l -> a i · v = 0) -> v ≡ fun _ => 0.

Definition s x i := a i · x - b i.
Definition feasible x := forall i, i ∈ rows -> 0 <= s x i.
Definition interior x := forall i, i ∈ rows -> 0 < s x i.
Definition e x := x ⊖ x_star.
Definition ε x := norm (e x).
Definition f x := c · e x.                     (* the paper's c·x, which (iv) makes 0 at x* *)
Definition norm_D_A x := MAX (i ∈ active) s x i.
Definition slope x v i := a i · v / s x i.     (* D⁻¹Aᵗv *)
Definition only_optimum := feasible x_star /\ forall x, feasible x -> f x <= 0 -> x ≡ x_star.

Class Numbered : Prop := {
  some_variable : (0 < n)%nat;
  assumption_v : (k < m)%nat;
  active_slack : forall i, i ∈ active -> s x_star i = 0;
  inactive_slack : forall i, i ∈ inactive -> 0 < s x_star i }.

(** The paper's assumptions. §5 needs only a vertex. *)
Definition Assumptions := Numbered /\ (exists x, interior x) /\ rank_n rows /\ only_optimum.
Class Vertex : Prop := { numbered : Numbered; active_rank : rank_n active }.

(** "At every interior point that is sufficiently close to x*". *)
Definition close (claim : vec -> Prop) :=
  exists r, 0 < r /\ forall x, interior x -> ε x < r -> claim x.

(** * The directions of §3 *)

Definition B_of l x : nat -> vec := fun j j' => Σ (i ∈ l) a i j * a i j' / s x i ^ 2.
Definition B := B_of rows.
Definition η x := combination rows (fun i => / s x i).
Definition d_C x := solve n (B x) (η x).
Definition d_AF x := -1 ⊙ solve n (B x) c.

Definition F x := f x ^ (m + 1) / (Π (i ∈ rows) s x i).                            (* (3.1) *)
Definition g x := ((INR m + 1) / f x) ⊙ c ⊖ η x.
Definition below_ρ1 x := f x ^ 2 / (INR m + 1) + c · d_AF x.
Definition ρ1 x := (f x - c · d_C x) / below_ρ1 x.
Definition below_ρ0 x := 1 - g x · (ρ1 x ⊙ d_AF x ⊕ d_C x).
Definition ρ0 x := / below_ρ0 x.
Definition d_N x := ρ0 x ⊙ (ρ1 x ⊙ d_AF x ⊕ d_C x).                                (* (3.2)′ *)
Definition d_N_as_printed x := ρ0 x ⊙ (ρ1 x ⊙ d_AF x ⊖ d_C x).                     (* (3.2) *)
Definition d_N_defined x := below_ρ1 x <> 0 /\ below_ρ0 x <> 0.

(** Newton's equation: along d, each derivative of F changes at the rate that would cancel it. *)
Definition DF x u := F x * g x · u.            (* the derivative along u, by [Gradient_of_F] *)
Definition newton x d := forall u, derivable_pt_lim (fun t => DF (x ⊕ t ⊙ d) u) 0 (- DF x u).

(** The exact line search along d_N ends where F is least, or on x*, where F tends to 0. *)
Definition iri_imai x x' := exists t, 0 < t /\ x' = x ⊕ t ⊙ d_N x /\
  (x' ≡ x_star \/ interior x' /\
   forall t', 0 < t' -> interior (x ⊕ t' ⊙ d_N x) -> F x' <= F (x ⊕ t' ⊙ d_N x)).

(** Negative centering (5.1) with the step μ, and the step of `endgame run`. *)
Definition centering (μ : vec -> R) x x' := x' = x ⊖ μ x ⊙ d_C x.
Definition μ_of_run x :=
  let v := slope x (d_C x) in
  (1 - Rmin (1 / 2) (MAX (i ∈ rows) Rmin (Rabs (v i)) (Rabs (v i - 1)))) / Rmax 1 (Max rows v).

(** * Affine scaling, of §6 *)

Fixpoint affine μ x0 (t : nat) :=                                                  (* (6.1) *)
  match t with O => x0 | S t => let x := affine μ x0 t in x ⊕ (μ / f x) ⊙ d_AF x end.
Definition β_hat x := slope x (/ f x ⊙ solve n (B_of active x) c).                 (* P_A β *)
Definition dual_estimate x i := - (a i · d_AF x) / s x i ^ 2.
Definition is_z_star z := (forall i, i ∈ active -> 0 < a i · z) /\
  combination active (fun i => / (a i · z)) ≡ INR k ⊙ c.                           (* (6.16) *)
Definition y_tilde z i := if Nat.ltb i k then / (INR k * a i · z) else 0.

(** * The proved region *)

Class Optimal : Prop :=                                                            (* (1) *)
  duals : exists y, (forall i, i ∈ active -> 0 < y i) /\ c ≡ combination active y.
Context {ws : Weights}.
Class Weighted : Prop := weights : exists W : nat -> vec,                          (* (2) *)
  (forall t, t ∈ inactive -> a t ≡ combination active (W t)) /\
  forall i, i ∈ active -> w i = Σ (t ∈ inactive) Rabs (W t i) / s x_star t.

Definition δ x := Σ (i ∈ active) w i * s x i.
Definition region δ0 x := (forall i, i ∈ active -> 0 < s x i) /\ δ x <= δ0.
Definition ν d := d / (1 - d) ^ 2.
Definition L_of d := INR k + ν d ^ 2.
Definition H_of d := ν d * Rmax 1 (L_of d / (INR m + 1 - L_of d)).                 (* (5) *)

Definition centering_numbers δ0 C := 0 < δ0 < 1 / 2 /\ 3 * ν δ0 <= C * δ0 < 1.     (* (4), (9) *)
Definition iri_imai_numbers δ0 C K :=                                              (* (7), (9) *)
  let H := H_of δ0 in
  0 < δ0 < 1 / 2 /\ 1 < K /\ L_of δ0 < INR m + 1 /\ (K + 1) * H <= C * δ0 < 1 /\
  (INR m + 1) / (K + / INR (Nat.sqrt k)) - (INR k + INR (Nat.sqrt_up k) / (K - 1)) / K
  > H * (INR m + 1 - INR k + δ0 * (1 + H) / (1 - δ0)).

(** The claim of that page, for a method. *)
Definition contracts (step : vec -> vec -> Prop) δ0 C := forall x, region δ0 x ->
  interior x /\ (exists x', step x x') /\ forall x', step x x' ->
  x' ≡ x_star \/ region δ0 x' /\ forall i, i ∈ active -> s x' i <= C * δ x * s x i.
Definition holds_ball δ0 radius := forall x, interior x -> ε x <= radius -> region δ0 x.
End Definitions.

(** * The theorems, for every n, m and k *)

(** The hypotheses (1) and (2) are no more than the paper's. *)
Definition Hypothesis_1_holds := forall P : LP, Assumptions -> Vertex /\ Optimal.
Definition Hypothesis_2_holds := forall P : LP, Vertex -> exists ws : Weights, Weighted.
Definition Optimum_is_unique := forall P : LP, Vertex -> Optimal -> only_optimum.

(** B and B_A have inverses, which [solve] applies. *)
Definition Directions_exist := forall (P : LP) l x v, rank_n l -> (forall i, i ∈ l -> 0 < s x i) ->
  forall d, (fun j => B_of l x j · d) ≡ v <-> d ≡ solve n (B_of l x) v.

Definition Gradient_of_F := forall P : LP, Vertex -> Optimal -> forall x u, interior x ->
  derivable_pt_lim (fun t => F (x ⊕ t ⊙ u)) 0 (DF x u).
Definition Equation_3_2 := forall P : LP, Vertex -> Optimal ->
  forall x, interior x -> d_N_defined x -> forall d, newton x d <-> d ≡ d_N x.
Definition Misprint_3_2 := forall P : LP, Assumptions ->
  close (fun x => d_N_defined x /\ ~ newton x (d_N_as_printed x)).

Definition Lemma_5_1 := forall P : LP, Vertex ->
  exists M, close (fun x => ε (x ⊖ d_C x) <= M * ε x ^ 2).
Definition Lemma_5_1_explicit := forall (P : LP) (ws : Weights), Vertex -> Weighted ->   (* (3) *)
  forall x, interior x -> δ x < 1 -> sqrt (Σ (i ∈ rows) slope x (d_C x ⊖ e x) i ^ 2) <= ν (δ x).

Definition Theorem_5_2 := forall P : LP, Vertex ->
  exists least, forall M3, least <= M3 -> exists M, close (fun x =>
    let x' := x ⊖ (1 - M3 * norm_D_A x) ⊙ d_C x in interior x' /\ ε x' <= M * ε x ^ 2).
Definition Theorem_5_2_explicit := forall (P : LP) (ws : Weights), Vertex -> Weighted ->
  forall δ0 C, centering_numbers δ0 C ->
  contracts (centering (fun x => 1 - 2 * ν (δ x))) δ0 C /\ contracts (centering μ_of_run) δ0 C.

Definition Lemma_6_1 := forall P : LP, Assumptions -> forall μ, 0 < μ < 1 -> close (fun x0 =>
  let x := affine μ x0 in
  (forall t, interior (x t)) /\ Un_cv (fun t => ε (x t)) 0 /\
  Un_cv (fun t => f (x (S t)) / f (x t)) (1 - μ / INR k) /\                        (* (6.14) *)
  forall i, i ∈ active -> Un_cv (fun t => β_hat (x t) i) (/ INR k)).
Definition Theorem_6_2 := forall P : LP, Assumptions -> forall μ, 0 < μ < 1 -> close (fun x0 =>
  let x := affine μ x0 in exists z, is_z_star z /\
  Un_cv (fun t => e (x t) · z / (ε (x t) * norm z)) 1 /\                           (* (6.17) *)
  forall i, i ∈ rows -> Un_cv (fun t => dual_estimate (x t) i) (y_tilde z i)).
(** There is one z*, and its ỹ is an optimal dual. *)
Definition Equation_6_16 := forall P : LP, Vertex -> forall z, is_z_star z ->
  (forall z', is_z_star z' -> z' ≡ z) /\ (forall i, 0 <= y_tilde z i) /\
  combination rows (y_tilde z) ≡ c /\ Σ (i ∈ rows) y_tilde z i * b i = c · x_star.

Definition Lemma_7_1 := forall P : LP, Assumptions ->
  exists M, close (fun x => Rabs ((f x - c · d_C x) / f x) <= M * norm_D_A x).

Definition Theorem_7_3 := forall P : LP, Assumptions -> exists M, close (fun x =>
  Rabs (ρ0 x * (INR m - INR k) + 1) <= M * ε x /\
  norm ((INR m - INR k) ⊙ d_N x ⊕ d_C x) <= M * ε x * norm (d_C x)).
Definition Theorem_7_3_explicit := forall (P : LP) (ws : Weights), Vertex -> Optimal -> Weighted ->
  forall x, interior x -> let d := δ x in d < 1 -> L_of d < INR m + 1 ->
  Rabs (/ ρ0 x + (INR m - INR k))
  <= (INR m + 1) * H_of d / sqrt (INR k) + d / (1 - d) + (sqrt (L_of d) + ν d) * H_of d.

Definition Theorem_7_4 := forall P : LP, Assumptions -> exists M, close (fun x =>
  d_N_defined x /\ (exists x', iri_imai x x') /\
  forall x', iri_imai x x' -> ε x' <= M * ε x ^ 2).
Definition Theorem_7_4_explicit := forall (P : LP) (ws : Weights), Vertex -> Optimal -> Weighted ->
  forall δ0 C K, iri_imai_numbers δ0 C K ->
  (forall x, region δ0 x -> d_N_defined x) /\ contracts iri_imai δ0 C.

(** The rest of the region's claim: a run, up to any step that lands on x*, and the radius. *)
Definition Region_run := forall (P : LP) (ws : Weights), Vertex -> Optimal -> Weighted ->
  forall step δ0 C (x : nat -> vec) j, 0 <= C -> contracts step δ0 C -> region δ0 (x O) ->
  (forall t, (t < j)%nat -> step (x t) (x (S t)) /\ ~ x (S t) ≡ x_star) ->
  let factor := (C * δ (x O)) ^ (2 ^ j - 1) in
  region δ0 (x j) /\ δ (x j) <= factor * δ (x O) /\ f (x j) <= factor * f (x O) /\
  forall i, i ∈ active -> s (x j) i <= factor * s (x O) i.
Definition Region_radius := forall (P : LP) (ws : Weights), Vertex ->
  forall δ0 radius, radius * norm (combination active w) <= δ0 -> holds_ball δ0 radius.

Definition Lemma_A_1 := forall (k : nat) μ (β : vec), let l := seq 0 k in
  0 < μ < 1 -> Σ (i ∈ l) β i = 1 -> Σ (i ∈ l) β i ^ 2 <= 1 ->                      (* (A.2) *)
  let G := (Π (i ∈ l) (1 - μ * β i)) / (1 - μ * (Σ (i ∈ l) β i ^ 2)) ^ k in         (* (A.1) *)
  1 <= G /\ (G = 1 <-> forall i, i ∈ l -> β i = / INR k) /\
  (Σ (i ∈ l) β i ^ 2 = 1 -> (1 - μ / sqrt (INR k)) / (1 - μ) <= G).                (* (A.10) *)

(** Nothing above is empty. There are points close to x*, and every hypothesis holds on an LP with
    k > n, which is the pyramid of the tests. On it, the printed (3.2) fails. *)
Definition Close_points_exist := forall P : LP, Assumptions ->
  forall claim, close claim -> exists x, interior x /\ claim x.
Definition Degenerate_example := exists (P : LP) (ws : Weights),
  (n, m, k) = (3, 6, 4)%nat /\ Assumptions /\ Vertex /\ Optimal /\ Weighted /\
  centering_numbers (1 / 5) (75 / 16) /\ iri_imai_numbers (397 / 5000) (7907 / 1000) 4 /\
  exists x, region (397 / 5000) x /\ d_N_defined x /\ ~ newton x (d_N_as_printed x).

(** What `make formal PROOF=proof.json` concludes for the LP and the numbers of that file. *)
Definition certified (P : LP) (ws : Weights) δ0 C radius δ0' C' radius' :=
  only_optimum /\
  contracts (centering μ_of_run) δ0 C /\ C * δ0 < 1 /\ 0 < radius /\ holds_ball δ0 radius /\
  contracts iri_imai δ0' C' /\ C' * δ0' < 1 /\ 0 < radius' /\ holds_ball δ0' radius' /\
  forall x, region δ0' x -> d_N_defined x.
