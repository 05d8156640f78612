(** Step 4. A tree with any waste costs at least 2 more than the threshold.

    One unit of waste is worth H/3. The drift of all the nodes together cannot win that back, because H > 15m^2 h. *)

From Addtree Require Export Potential.

Section Waste.
  Context {m H h A} (ok : setting m H h A).

  (** A subtree has one internal node fewer than it has leaves, and each drifts by at most 3mh. *)
  Lemma cost_follows_class_cost t : forall others, Permutation (leaves t ++ others) (X_of m H h A) ->
    class_cost h t * H - (Z.of_nat (length (leaves t)) - 1) * (3 * Z.of_nat m * h) <= 3 * cost t.
  Proof.
    induction t as [x | l IHl r IHr]; intros others same; [reflexivity |].
    assert (here : Z.abs (class_of h (Node l r)) * H - 3 * Z.of_nat m * h <= 3 * Z.abs (value (Node l r))).
    { pose proof (drift_is_small ok (Node l r) others same) as small.
      rewrite <- (Z.abs_eq H) at 1 by (destruct ok; lia). rewrite <- Z.abs_mul. clear - small. lia. }
    cbn [leaves] in same. rewrite <- app_assoc in same. specialize (IHl _ same).
    rewrite Permutation_app_swap_app in same. specialize (IHr _ same).
    rewrite cost_node, <- value_node. cbn [class_cost leaves]. rewrite app_length, Nat2Z.inj_add. lia.
  Qed.

  Lemma waste_is_dear t : over (X_of m H h A) t -> 1 <= waste h t -> Z.of_nat m * (H + h) + 2 <= cost t.
  Proof.
    intros same wasteful. destruct t as [x | l r]; [easy |].
    (* The root is 0 in value and in class, so only the 5m - 2 nodes below it drift. *)
    assert (classes : (3 * Z.of_nat m + 1) * H <= (class_cost h l + class_cost h r) * H).
    { pose proof (class_cost_is_3m_plus_waste ok same) as exact_cost.
      cbn [class_cost] in exact_cost. rewrite (root_class ok _ same) in exact_cost.
      apply Z.mul_le_mono_nonneg_r; destruct ok; lia. }
    assert (count : Z.of_nat (length (leaves r)) = 5 * Z.of_nat m - Z.of_nat (length (leaves l))).
    { apply Permutation_length in same. unfold X_of in same. cbn [leaves] in same.
      rewrite !app_length, !repeat_length, (A_length ok) in same. lia. }
    pose proof (cost_follows_class_cost l (leaves r) same) as on_left.
    pose proof (cost_follows_class_cost r (leaves l) (perm_trans (Permutation_app_comm _ _) same)) as on_right.
    rewrite count in on_right.
    (* Three times the excess is at least H - 15m^2 h + 3mh, which is at least 4. *)
    assert (0 < Z.of_nat m * h) by (apply Z.mul_pos_pos; destruct ok; lia).
    rewrite cost_node. destruct ok. lia.
  Qed.
End Waste.
