(** The claims of Statement.v, put together from the steps. *)

From Addtree Require Export Waste Excess Construction Constants Counting.

(** Steps 1 to 6: a tree either has waste or is made of gadgets. *)
Lemma lower_bound {m K items W h t} :
  instance m K items -> conditions m K items W h -> over (numbers m K items W h) t ->
  threshold m K W h <= cost t /\ (cost t < threshold m K W h + 2 -> is_yes K items).
Proof.
  intros valid met t_same. pose proof (conditions_give_setting valid met) as ok.
  destruct (order_children h t) as (u & in_order & u_same & <-).
  pose proof (perm_trans u_same t_same) as same. unfold threshold.
  destruct (Z.eq_dec (waste h u) 0) as [none | some].
  - destruct (no_waste_gives_gadgets ok same in_order none) as [groups built].
    rewrite <- (padding_keeps_answer K items W h). apply (gadgets_cost_the_threshold ok same built).
  - pose proof (waste_nonnegative h u). pose proof (waste_is_dear ok u same). lia.
Qed.

Theorem any_constants : Any_constants.
Proof.
  intros m K items W h valid met. split; [| split].
  - intros t same. apply (lower_bound valid met same).
  - intros (t & same & at_threshold). apply (lower_bound valid met same). lia.
  - intros yes. apply (partition_gives_tree (conditions_give_setting valid met)), padding_keeps_answer, yes.
Qed.

Theorem lemma_2_10 : Lemma_2_10.
Proof. intros m K items valid. apply (any_constants _ _ _ _ _ valid), paper_meets_conditions, valid. Qed.

(** The gap of 2 needs no more than the three conditions. *)
Theorem any_constants_two_more m K items W h t : instance m K items -> conditions m K items W h ->
  ~ is_yes K items -> over (numbers m K items W h) t -> threshold m K W h + 2 <= cost t.
Proof. intros valid met no same. apply Z.nlt_ge. intros cheap. apply no, (lower_bound valid met same), cheap. Qed.

Theorem no_costs_two_more : No_costs_two_more.
Proof. intros m K items t valid. apply (any_constants_two_more _ _ _ _ _ _ valid), paper_meets_conditions, valid. Qed.

Theorem counting_refutes : Counting_refutes.
Proof.
  intros K items weight light heavy yes.
  pose proof (yes_weighs_at_most_zero K items weight light yes) as at_most_zero. unfold total in at_most_zero. lia.
Qed.
