(** The claims of Summation.v, and four more on which the reports of [tree] and [compare] rest. *)

From Addtree Require Import SummationBasics SummationPotential SummationGrid SummationMatching SummationHuffman.

(** * The claims *)

Theorem nodes_stay_within : Nodes_stay_within.
Proof. intros xs M t limits best. exact (all_within_inner M t (optimal_all_within xs M t limits best)). Qed.

Theorem potential_bound : Potential_bound.
Proof.
  intros xs M scale phi t scale_positive limits potential. apply optimal_trees_suffice; [exact scale_positive |].
  intros u best. destruct (id best) as [u_over _].
  rewrite <- (over_value u_over), <- (sum_permutation (Permutation_map phi u_over)).
  exact (potentials_cancel M scale phi u potential (optimal_all_within xs M u limits best)).
Qed.

Theorem lemmas_3_1_and_3_2 : Lemmas_3_1_and_3_2.
Proof. exact magnitudes_below_cost. Qed.

Theorem theorem_3_3 : Theorem_3_3.
Proof.
  intros ps ns pieces t u depth in_rank same joined u_over.
  destruct (joined_pieces_cost depth pieces t joined) as [_ upper]; [rewrite same; apply pair_off_pieces |].
  pose proof (magnitudes_below_cost ps ns u in_rank u_over) as lower.
  unfold magnitudes in *. rewrite (sum_permutation (Permutation_map _ same)) in upper. nia.
Qed.

Theorem theorem_3_4_repaired : Theorem_3_4_repaired.
Proof.
  intros groups depth top u xs positive shallow best u_over.
  apply Z.add_le_mono; [| now apply shallow_groups].
  apply (optimal_is_cheapest _ _ _ best); [now apply group_sums_nonnegative | now apply groups_are_affordable].
Qed.

(** * What else the guarantees need *)

(** The method [huffman] is optimal. So the top of [grouped]'s tree is as [Theorem_3_4_repaired] asks. *)
Theorem huffman_is_optimal xs t : Forall (Z.lt 0) xs -> huffman (map Leaf xs) t -> optimal xs t.
Proof.
  intros positive built. assert (t_over : over xs t) by (rewrite <- (leaves_of_singles xs); now apply huffman_leaves).
  split; [exact t_over |]. intros u u_over.
  apply (huffman_over_numbers xs t _ built); [revert positive; apply Forall_impl; lia | now apply tree_is_affordable].
Qed.

(** The methods [balanced] and [matching] on positive numbers: a tree is within a factor of its height of any other. *)
Theorem height_bounds_ratio xs t u : Forall (Z.lt 0) xs -> over xs t -> over xs u ->
  cost t <= Z.of_nat (height t) * cost u.
Proof.
  intros positive t_over u_over. destruct u as [x | l r].
  - (* There is one number, so t is a leaf too. *)
    apply Permutation_length_1_inv in u_over as ->. apply Permutation_sym, Permutation_length_1_inv in t_over.
    destruct t as [y | l r]; [reflexivity | exfalso].
    apply app_eq_unit in t_over as [[empty _] | [_ empty]]; exact (leaves_nonempty _ empty).
  - pose proof (shallow_cost t (over_Forall t_over positive)) as levels.
    rewrite (over_value t_over), <- (over_value u_over) in levels.
    pose proof (cost_nonnegative l). pose proof (cost_nonnegative r). expand. nia.
Qed.

(** Negative numbers: each tree over them has a tree over their magnitudes of the same shape and cost. *)
Theorem signs_do_not_matter xs t : over xs t -> over (map Z.opp xs) (negated t) /\ cost (negated t) = cost t.
Proof.
  intros t_over. split; [| apply negated_cost]. unfold over. rewrite negated_leaves. apply Permutation_map, t_over.
Qed.

(** The bound that the kernel computes from heights that it has checked at the 2G + 1 points of a grid. *)
Theorem grid_bound xs M G unit heights t : let phi x := joined M heights (x * G) in
  0 < M -> 0 < G -> 0 < unit -> Forall (within M) (sum xs :: xs) -> is_potential G unit heights ->
  over xs t -> sum (map phi xs) - phi (sum xs) <= G * unit * cost t.
Proof.
  intros phi M_positive G_positive unit_positive limits checked.
  apply (potential_bound xs M); [nia | exact limits | now apply checked_heights].
Qed.
