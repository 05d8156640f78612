(** Why src/kernel/tree/potential.rs need only check a potential at the points of its grid.

    The grid has G cells on each side of 0, and its point k stands for the number kM/G. To keep to whole numbers, the
    number x is placed at xG, so that a cell is M wide. *)

From Addtree Require Import SummationBasics SummationPotential.

Section Grid.
  Variables (M G : Z).
  Hypotheses (M_positive : 0 < M) (G_positive : 0 < G).

  (** M times the function that is [f k] at the place kM, and linear in between. *)
  Definition joined (f : Z -> Z) (place : Z) : Z :=
    M * f (place / M) + (place mod M) * (f (place / M + 1) - f (place / M)).

  Lemma joined_in_cell f place k past : place = M * k + past -> 0 <= past < M ->
    joined f place = (M - past) * f k + past * f (k + 1).
  Proof.
    intros at_place in_cell. unfold joined.
    rewrite <- (Z.div_unique_pos place M k past), <- (Z.mod_unique_pos place M k past) by assumption. lia.
  Qed.

  Lemma cell_of place : exists k past, place = M * k + past /\ 0 <= past < M.
  Proof. exists (place / M), (place mod M). split; [apply Z.div_mod | apply Z.mod_pos_bound]; lia. Qed.

  (** The magnitude bends only at 0, which is a grid point. *)
  Lemma joined_magnitude unit f place :
    joined (fun k => unit * Z.abs k + f k) place = unit * Z.abs place + joined f place.
  Proof.
    destruct (cell_of place) as (k & past & at_place & in_cell).
    rewrite !(joined_in_cell _ place k past) by assumption. destruct (Z.le_gt_cases 0 k).
    - rewrite !Z.abs_eq by nia. subst. ring.
    - rewrite !Z.abs_neq by nia. subst. ring.
  Qed.

  (** A place within the grid has its cell's left end on the grid, and the right end too unless it lies on the left. *)
  Lemma ends_within k past : within (M * G) (M * k + past) -> 0 <= past < M -> - G <= k <= G /\ (0 < past -> k < G).
  Proof. unfold within. rewrite Z.abs_le. nia. Qed.

  (** Each pair of places lies in a triangle of pairs of grid points, on which both sides of the inequality are linear.
      So the inequality is a weighted sum of those at the three corners. *)
  Lemma corners_suffice f g :
    (forall i j, within G i -> within G j -> within G (i + j) -> f i + f j <= g (i + j)) ->
    forall u v, within (M * G) u -> within (M * G) v -> within (M * G) (u + v) ->
    joined f u + joined f v <= joined g (u + v).
  Proof.
    intros at_points u v u_within v_within sum_within.
    assert (corner : forall weight i j k, k = i + j -> 0 <= weight ->
      (0 < weight -> - G <= i <= G /\ - G <= j <= G /\ - G <= k <= G) -> weight * (f i + f j) <= weight * g k).
    { intros weight i j k -> nonnegative on_grid. destruct (Z.eq_dec weight 0) as [-> | nonzero]; [lia |].
      apply Z.mul_le_mono_nonneg_l, at_points; unfold within; lia. }
    destruct (cell_of u) as (i & r & -> & r_in_cell), (cell_of v) as (j & s & -> & s_in_cell).
    apply ends_within in u_within, v_within; trivial.
    rewrite (joined_in_cell f _ i r), (joined_in_cell f (M * j + s) j s) by trivial.
    destruct (Z.lt_ge_cases (r + s) M) as [lower_triangle | upper_triangle].
    - replace (M * i + r + (M * j + s)) with (M * (i + j) + (r + s)) in * by ring.
      apply ends_within in sum_within; [| lia]. rewrite (joined_in_cell g _ (i + j) (r + s)) by lia.
      assert ((M - r - s) * (f i + f j) <= (M - r - s) * g (i + j)) by (apply corner; lia).
      assert (r * (f (i + 1) + f j) <= r * g (i + j + 1)) by (apply corner; lia).
      assert (s * (f i + f (j + 1)) <= s * g (i + j + 1)) by (apply corner; lia).
      lia.
    - replace (M * i + r + (M * j + s)) with (M * (i + j + 1) + (r + s - M)) in * by ring.
      apply ends_within in sum_within; [| lia]. rewrite (joined_in_cell g _ (i + j + 1) (r + s - M)) by lia.
      assert ((r + s - M) * (f (i + 1) + f (j + 1)) <= (r + s - M) * g (i + j + 1 + 1)) by (apply corner; lia).
      assert ((M - s) * (f (i + 1) + f j) <= (M - s) * g (i + j + 1)) by (apply corner; lia).
      assert ((M - r) * (f i + f (j + 1)) <= (M - r) * g (i + j + 1)) by (apply corner; lia).
      lia.
  Qed.

  (** Heights that pass the kernel's check, in which [unit] stands for the width of a cell, make a potential. *)
  Lemma checked_heights unit heights : is_potential G unit heights ->
    is_potential M (G * unit) (fun x => joined heights (x * G)).
  Proof.
    intros checked u v addition.
    assert (placed : forall x, In x [u; v; u + v] -> within (M * G) (x * G)).
    { intros x listed. rewrite Forall_forall in addition. apply addition in listed. unfold within in *. nia. }
    replace (G * unit * Z.abs (u + v)) with (unit * Z.abs ((u + v) * G)) by (rewrite Z.abs_mul, (Z.abs_eq G); lia).
    rewrite <- joined_magnitude, Z.mul_add_distr_r.
    apply corners_suffice; [auto | .. | rewrite <- Z.mul_add_distr_r]; apply placed; simpl; auto.
  Qed.
End Grid.
