(** The claims of Statement.v, put together from the steps. *)

From Addtree Require Export Gadgets Gap Constants Counting.

Theorem wide_constants : Wide_constants.
Proof.
  intros m K items W h valid met. pose proof (conditions_give_setting valid met) as ok.
  pose proof (h_positive ok) as positive. pose proof (range_is_not_empty ok (A_range ok)) as room.
  pose proof (fun t => cost_is_threshold_plus_waste (t := t) ok (Z.le_refl h) (A_range ok)) as account.
  unfold correct, threshold. split; [| split].
  - intros t price%account. pose proof (total_waste_nonnegative _ h positive room t). lia.
  - intros (t & same & at_threshold). pose proof (account t same).
    apply (padding_keeps_answer K items W h), (no_waste_gives_partition _ h positive room ok same). lia.
  - intros yes. apply (partition_gives_tree ok), padding_keeps_answer, yes.
Qed.

Theorem wide_constants_two_more m K items W h t :
  instance m K items -> wide_conditions K items W h -> items_clear_slack items W h ->
  ~ is_yes K items -> over (numbers m K items W h) t -> threshold m K W h + 2 <= cost t.
Proof.
  intros valid met clears no same. pose proof (conditions_give_setting valid met) as ok. destruct met as [positive met].
  assert (range : Forall (positive_leaf (counterweight K W h) (h + 2)) (map (fun b => b + W) items)).
  { apply Forall_map. generalize (Forall_and clears met). apply Forall_impl. unfold positive_leaf. tauto. }
  assert (above : h <= h + 2) by lia. pose proof (cost_is_threshold_plus_waste ok above range same).
  pose proof (range_is_not_empty ok range). apply Z.nlt_ge. unfold threshold. intros cheap.
  apply no, (padding_keeps_answer K items W h). apply Gap.little_waste_gives_partition with (h + 2) m t; auto; lia.
Qed.

Theorem small_constants : Small_constants.
Proof. intros m K items valid. apply (wide_constants _ _ _ _ _ valid), (small_meets_conditions valid). Qed.

Theorem any_constants : Any_constants.
Proof. intros m K items W h valid met. apply (wide_constants _ _ _ _ _ valid), (items_are_large valid met). Qed.

Theorem lemma_2_10 : Lemma_2_10.
Proof. intros m K items valid. apply (any_constants _ _ _ _ _ valid), paper_meets_conditions, valid. Qed.

Theorem no_costs_two_more : No_costs_two_more.
Proof.
  intros m K items t valid. destruct (items_are_large valid (paper_meets_conditions valid)) as [met clears].
  exact (wide_constants_two_more _ _ _ _ _ t valid met clears).
Qed.

Theorem counting_refutes : Counting_refutes.
Proof.
  intros K items weight light heavy (groups & same & triples). revert heavy. apply Z.le_ngt.
  apply (weight_of_a_yes (fun w => w <= 0) K weight (Z.le_refl 0) Z.add_nonpos_nonpos same triples).
  intros a b c rest _ part hits. specialize (light a b c rest part hits). cbn [total map sum fold_right]. lia.
Qed.
