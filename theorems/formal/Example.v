(** The pyramid of tests/data/pyramid.lp, at whose apex four faces meet in three dimensions. *)
From Endgame Require Export Certificate.
Import ListNotations.

Definition pyramid : certificate := {|
  size_n := 3; size_m := 6; size_k := 4;
  the_rows := [[-1; 0; -1]; [1; 0; -1]; [0; -1; -1]; [0; 1; -1]; [0; 0; 1]; [-1; -2; 0]];
  the_b := [-4; -2; -5; -1; 1; -10]; the_c := [1; 2; -7]; the_x := [1; 2; 3];
  the_w := [1 # 5; 0; 7 # 20; 11 # 20];
  for_centering := {| delta := 1 # 5; constant := 75 # 16; radius := 22 # 125 |};
  for_iri_imai := {| delta := 397 # 5000; constant := 7907 # 1000; radius := 699 # 10000 |};
  the_K := 4; the_y := [1 # 4; 5 # 4; 7 # 4; 15 # 4];
  the_W := [[0; 0; -1 # 2; -1 # 2]; [1; 0; 1 # 2; -3 # 2]];
  the_units := [[-1 # 2; 1 # 2; 0; 0]; [0; 0; -1 # 2; 1 # 2]; [-1 # 2; -1 # 2; 0; 0]] |}%Q.

Theorem degenerate_example : Degenerate_example.
Proof.
  assert (Passed : failed pyramid = []) by now vm_compute.
  pose (P := lp_of pyramid). pose (ws := real (the_w pyramid) : Weights). exists P, ws.
  assert (V : Vertex) by now apply its_vertex. assert (Opt : Optimal) by now apply its_optimal.
  assert (Wd : Weighted) by now apply its_weighted.
  assert (Assumed : Assumptions).
  { split; [apply V|]. split; [|split; [apply rows_rank | now apply optimum_is_unique]].
    exists (real [1; 2; 2]%Q). intros i I.
    rewrite <- (real_slacks pyramid _ i I), <- (is_integer 0).
    apply is_less. revert i I. apply for_each. now vm_compute. }
  do 5 (split; [assumption || reflexivity|]).
  split; [exact (its_centering _ Passed)|].
  split; [rewrite <- (is_integer 4); exact (its_iri_imai _ Passed)|].
  assert (Some : 0 < 397 / 5000) by lra.
  destruct (close_points_exist P Assumed _
             (close_and _ _ (close_δ _ Some) (misprint_3_2 P Assumed)))
    as (x & X & D & Fails).
  exists x. split; [split; [now apply active_pos | lra] | easy].
Qed.
