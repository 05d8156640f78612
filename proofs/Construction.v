(** Step 7. A partition gives a tree that costs the threshold.

    Each triple gets a gadget and an h. Its nodes are a + b, then a + b - H, then -h, then 0, so it costs H + h. Adding
    up these zeros is free. *)

From Addtree Require Export Padding.

Lemma triple_tree H h g : 0 < h -> Forall (padded H h) g -> length g = 3%nat /\ sum g = H - h ->
  exists t, Permutation (leaves t) (g ++ [- H; h]) /\ value t = 0 /\ cost t = H + h.
Proof.
  intros positive items [three hits]. destruct g as [| a [| b [| c [|]]]]; try discriminate three.
  rewrite !Forall_cons_iff in items. destruct items as ([? ?] & [? ?] & [? ?] & _).
  exists (Node (Node (Node (Node (Leaf a) (Leaf b)) (Leaf (- H))) (Leaf c)) (Leaf h)).
  unfold value. cbn [leaves cost app sum fold_right] in *. split; [| lia].
  do 2 apply perm_skip. apply perm_swap.
Qed.

Lemma triples_tree H h groups : 0 < h -> groups <> [] ->
  Forall (padded H h) (concat groups) -> Forall (fun g => length g = 3%nat /\ sum g = H - h) groups ->
  exists t, over (X_of (length groups) H h (concat groups)) t /\ value t = 0 /\
    cost t = Z.of_nat (length groups) * (H + h).
Proof.
  intros positive. induction groups as [| g groups IH]; [easy |].
  cbn [concat length]. rewrite Forall_app, Forall_cons_iff. intros _ [g_items items] [g_hits hits].
  destruct (triple_tree H h g positive g_items g_hits) as (l & l_same & l_value & l_cost).
  destruct (list_eq_dec (list_eq_dec Z.eq_dec) groups []) as [-> | more].
  - exists l. cbn [concat length]. rewrite app_nil_r. repeat split; [exact l_same | exact l_value | lia].
  - destruct (IH more items hits) as (r & r_same & r_value & r_cost).
    exists (Node l r). rewrite cost_node, value_node. split; [| lia].
    (* Move this triple's -H and h to the other copies. *)
    unfold over, X_of in *. cbn [leaves repeat]. rewrite l_same, r_same, <- !app_assoc.
    apply Permutation_app_head. rewrite Permutation_app_swap_app.
    apply Permutation_app_head, perm_skip, Permutation_middle.
Qed.

Lemma partition_gives_tree {m H h A} :
  setting m H h A -> is_yes (H - h) A -> exists t, over (X_of m H h A) t /\ cost t = Z.of_nat m * (H + h).
Proof.
  intros ok (groups & same & hits).
  assert (count : length groups = m).
  { apply Forall_and_inv in hits as [triples _]. apply Permutation_length in same.
    rewrite (length_triples _ triples), (A_length ok) in same. lia. }
  destruct (triples_tree H h groups) as (t & t_same & _ & t_cost).
  - apply ok.
  - intros ->. destruct ok. cbn [length] in count. lia.
  - rewrite same. apply Forall_forall, ok.
  - exact hits.
  - exists t. rewrite count in *. split; [| exact t_cost]. apply (perm_trans t_same), Permutation_app_tail, same.
Qed.
