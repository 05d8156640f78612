(** Step 7. Constants that meet the conditions: W = h = K, those with H > 15 m^2 h, and among them the paper's. *)

From Addtree Require Export Padding.

(** The further condition for a gap of 2. *)
Definition items_clear_slack (items : list Z) (W h : Z) : Prop := Forall (fun b => h + 2 <= b + W) items.

Lemma bound_positive {m K items} : instance m K items -> 0 < K.
Proof.
  intros (some & count & _ & bounds). destruct bounds as [| b rest b_bounds]; [cbn [length] in count |]; lia.
Qed.

Lemma small_meets_conditions {m K items} : instance m K items -> wide_conditions K items K K.
Proof.
  intros valid. pose proof (bound_positive valid) as positive. split; [exact positive |].
  destruct valid as (_ & _ & _ & bounds). revert bounds. apply Forall_impl. unfold counterweight. lia.
Qed.

(** No b reaches (K + h)/3, and together they fall short of that by only mh. So each a is at least H/3 - mh > 4h. *)
Lemma items_are_large {m K items W h} : instance m K items -> conditions m K items W h ->
  wide_conditions K items W h /\ items_clear_slack items W h.
Proof.
  intros (some & count & all & _) (positive & small & large). unfold wide_conditions, counterweight in *.
  assert (clears : items_clear_slack items W h).
  { apply Forall_forall. intros b (before & after & ->)%in_split.
    pose proof (Permutation_sym (Permutation_middle before after b)) as same.
    rewrite (Permutation_length same) in count. rewrite (sum_permutation same), sum_cons in all.
    apply (Permutation_Forall same), Forall_inv_tail in small. cbn [length] in count.
    assert (others : 3 * sum (before ++ after) <= Z.of_nat (length (before ++ after)) * (K + h)).
    { clear - small. induction small; [reflexivity |]. rewrite sum_cons. cbn [length]. lia. }
    replace (Z.of_nat (length _)) with (3 * Z.of_nat m - 1) in others by lia.
    assert (1 * h <= Z.of_nat m * h) by (apply Z.mul_le_mono_nonneg_r; lia).
    assert (1 * (Z.of_nat m * h) <= Z.of_nat m * (Z.of_nat m * h)) by (apply Z.mul_le_mono_nonneg_r; lia).
    lia. }
  repeat split; try assumption. generalize (Forall_and clears small). apply Forall_impl. lia.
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
