(** Step 8. The paper's constants meet the three conditions.

    Its h is 3K + K / (2500 m^2), so it lies between 3K and 4K, while H exceeds 3W = 7500 m^2 K. *)

From Addtree Require Export Sums.

Lemma bound_positive {m K items} : instance m K items -> 0 < K.
Proof.
  intros (some & count & _ & bounds). destruct bounds as [| b rest b_bounds]; [cbn [length] in count |]; lia.
Qed.

Lemma paper_h_range m K : (1 <= m)%nat -> 0 < K -> 3 * K <= paper_h m K <= 4 * K.
Proof.
  intros some positive. unfold paper_h, paper_W.
  assert (square : 1 <= (5 * Z.of_nat m) ^ 2) by (apply (Z.pow_le_mono_l 1 _ 2); lia).
  set (s := (5 * Z.of_nat m) ^ 2) in *.
  assert (1 * K <= s * K) by (apply Z.mul_le_mono_nonneg_r; lia).
  split; [apply Z.div_le_lower_bound | apply Z.div_le_upper_bound]; lia.
Qed.

Lemma paper_meets_conditions {m K items} : instance m K items -> conditions m K items (paper_W m K) (paper_h m K).
Proof.
  intros valid. pose proof (bound_positive valid) as positive. destruct valid as (some & _ & _ & bounds).
  pose proof (paper_h_range m K some positive) as range.
  unfold conditions, counterweight. repeat split.
  - lia.
  - (* 3b < 3K/2 < K + h *) revert bounds. apply Forall_impl. lia.
  - (* 15 m^2 h <= 60 m^2 K < 3W *)
    assert (Z.of_nat m ^ 2 * paper_h m K <= Z.of_nat m ^ 2 * (4 * K)) by (apply Z.mul_le_mono_nonneg_l; lia).
    assert (0 <= Z.of_nat m ^ 2 * K) by (apply Z.mul_nonneg_nonneg; lia).
    unfold paper_W. lia.
Qed.
