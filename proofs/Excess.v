(** Step 6. Gadgets cost at least the threshold, and at least 2 more unless their triples are a partition.

    A gadget whose items sum to s costs at least 2H - s, and over all the gadgets that comes to the threshold. Call the
    rest of the cost the excess. A gadget with s < H - h is short: no h can cancel it, and what is left over is paid for
    at two nodes or more. *)

From Addtree Require Export Gadgets.

Section Excess.
  Context {m H h A} (ok : setting m H h A).

  Definition excess (t : tree) (groups : list (list Z)) : Z :=
    cost t - (2 * H * Z.of_nat (length groups) - total sum groups).

  Lemma gadget_price {a b c t} : padded H h a -> padded H h b -> padded H h c -> half_gadget H b c t ->
    value (Node (Leaf a) t) = sum [a; b; c] - H /\ sum [a; b; c] < H /\ 0 <= excess (Node (Leaf a) t) [[a; b; c]].
  Proof.
    unfold padded, excess, value, total. intros ? ? ? half.
    destruct half; cbn [cost leaves app sum fold_right map length]; lia.
  Qed.

  Lemma excess_join l r l_groups r_groups : excess (Node l r) (l_groups ++ r_groups) =
    excess l l_groups + excess r r_groups + Z.abs (value l + value r).
  Proof. unfold excess. rewrite cost_node, app_length, total_app. lia. Qed.

  (** The only positive value that comes free is that of a lone h. *)
  Lemma excess_bounds {t groups} : assembly H h t groups ->
    0 <= excess t groups /\ (value t = h \/ value t <= excess t groups).
  Proof.
    induction 1 as [| a b c t a_item b_item c_item half | l r l_groups r_groups _ IHl _ IHr].
    - unfold excess, value. cbn [cost leaves total map sum fold_right length]. lia.
    - pose proof (gadget_price a_item b_item c_item half). lia.
    - rewrite excess_join, value_node. lia.
  Qed.

  (** A tree that holds a short gadget has paid 2; or it has paid 1 and has the value -1; or it is still below -h. *)
  Lemma short_gadget_pays {t groups} : assembly H h t groups -> 2 <= h ->
    Forall (fun g => H - h <= sum g) groups \/
    2 <= excess t groups \/ (1 <= excess t groups /\ value t = -1) \/ value t < - h.
  Proof.
    intros built large.
    induction built as [| a b c t a_item b_item c_item half | l r l_groups r_groups l_built IHl r_built IHr].
    - left. constructor.
    - destruct (Z.le_gt_cases (H - h) (sum [a; b; c])) as [enough | short].
      + left. repeat constructor. exact enough.
      + right. pose proof (gadget_price a_item b_item c_item half). lia.
    - rewrite excess_join, value_node, Forall_app.
      pose proof (excess_bounds l_built). pose proof (excess_bounds r_built).
      destruct IHl as [l_enough | l_short]; [| right; clear IHr; lia].
      destruct IHr as [r_enough | r_short]; [| right; lia].
      left. split; assumption.
  Qed.

  Lemma gadgets_are_triples {t groups} :
    assembly H h t groups -> Forall (fun g => length g = 3%nat /\ sum g < H) groups.
  Proof.
    induction 1 as [| a b c t a_item b_item c_item half | l r l_groups r_groups _ IHl _ IHr].
    - constructor.
    - constructor; [| constructor]. split; [reflexivity | apply (gadget_price a_item b_item c_item half)].
    - apply Forall_app. split; assumption.
  Qed.

  (** The items are the leaves above h, both in X and in the tree. *)
  Lemma gadgets_hold_the_items {t groups} :
    over (X_of m H h A) t -> assembly H h t groups -> Permutation (concat groups) A.
  Proof.
    intros same built. set (keep x := if h <? x then [x] else []).
    assert (item : forall a, padded H h a -> keep a = [a]).
    { intros a [above _]. unfold keep. apply Z.ltb_lt in above as ->. reflexivity. }
    assert (others : keep (- H) = [] /\ keep h = []).
    { unfold keep. rewrite !(proj2 (Z.ltb_ge _ _)) by (destruct ok; lia). auto. }
    destruct others as [no_counterweight no_slack].
    assert (in_tree : flat_map keep (leaves t) = concat groups).
    { clear same. induction built as [| a b c t ? ? ? half | l r l_groups r_groups _ IHl _ IHr].
      - cbn. rewrite no_slack. reflexivity.
      - destruct half; cbn; rewrite no_counterweight, !item by assumption; reflexivity.
      - cbn [leaves]. rewrite flat_map_app, concat_app, IHl, IHr. reflexivity. }
    assert (in_X : flat_map keep (X_of m H h A) = A).
    { assert (copies : forall x n, keep x = [] -> flat_map keep (repeat x n) = []).
      { intros x n dropped. induction n; cbn; [| rewrite dropped]; auto. }
      unfold X_of. rewrite !flat_map_app, !copies, app_nil_r by assumption.
      assert (items : Forall (padded H h) A) by apply Forall_forall, ok.
      clear - items item. induction items as [| a rest a_item _ IH]; [reflexivity |].
      cbn. rewrite (item a a_item), IH. reflexivity. }
    rewrite <- in_tree, <- in_X. apply Permutation_flat_map, same.
  Qed.

  Lemma gadgets_cost_the_threshold {t groups} : over (X_of m H h A) t -> assembly H h t groups ->
    Z.of_nat m * (H + h) <= cost t /\ (cost t < Z.of_nat m * (H + h) + 2 -> is_yes (H - h) A).
  Proof.
    intros same built. pose proof (gadgets_hold_the_items same built) as items.
    destruct (Forall_and_inv _ _ (gadgets_are_triples built)) as [triples below_H].
    assert (count : length groups = m).
    { apply Permutation_length in items. rewrite (length_triples _ triples), (A_length ok) in items. lia. }
    assert (mean : total sum groups = Z.of_nat (length groups) * (H - h)).
    { rewrite <- sum_concat, (sum_permutation items), count. apply ok. }
    assert (price : cost t = Z.of_nat m * (H + h) + excess t groups).
    { unfold excess. rewrite mean, count. lia. }
    split; [pose proof (excess_bounds built); lia |].
    intros cheap. exists groups. split; [exact items |].
    apply Forall_and; [exact triples |]. apply (all_at_the_mean sum _ _ mean).
    destruct (Z.le_gt_cases 2 h) as [large | small].
    - (* The root is 0 and the excess is below 2, so no gadget is short. *)
      destruct (short_gadget_pays built large) as [enough | pays]; [left; exact enough |].
      rewrite (root_value ok same) in pays. lia.
    - (* With h = 1, a sum below H is at most H - h. *)
      right. revert below_H. apply Forall_impl. lia.
  Qed.
End Excess.
