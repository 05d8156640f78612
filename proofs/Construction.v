(** Step 2. A partition gives a tree that costs the threshold.

    Each triple gets a gadget and an h. Its nodes are a + b, then a + b - H, then -h, then 0, so it costs H + h. Adding
    up these zeros is free. *)

From Addtree Require Export Padding.

Definition triple (K : Z) (g : list Z) : Prop := length g = 3%nat /\ sum g = K.

(** Each group with a -H and an h of its own. *)
Definition zero_leaves (H h : Z) (groups : list (list Z)) : list Z := flat_map (fun g => - H :: g ++ [h]) groups.

Lemma zero_leaves_sorted H h groups : Permutation (zero_leaves H h groups) (X_of (length groups) H h (concat groups)).
Proof.
  unfold X_of. induction groups as [| g groups IH]; [reflexivity |].
  cbn [zero_leaves flat_map concat length repeat app]. apply Permutation_cons_app.
  rewrite <- !app_assoc. apply Permutation_app_head. rewrite app_assoc in *. apply Permutation_cons_app, IH.
Qed.

Lemma triple_tree H h g : 0 < h -> Forall (positive_leaf H h) g -> triple (H - h) g ->
  exists t, leaves t = - H :: g ++ [h] /\ value t = 0 /\ cost t = H + h.
Proof.
  intros positive items [three hits]. destruct g as [| a [| b [| c [|]]]]; try discriminate three.
  destruct (Forall_inv items), (Forall_inv (Forall_inv_tail items)).
  exists (Node (Node (Node (Leaf (- H)) (Node (Leaf a) (Leaf b))) (Leaf c)) (Leaf h)).
  unfold value. cbn [leaves cost app sum fold_right] in *.
  rewrite Z.abs_eq, Z.abs_neq, Z.abs_neq, Z.abs_eq by lia. split; [reflexivity | lia].
Qed.

Lemma triples_tree H h groups : 0 < h -> groups <> [] ->
  Forall (positive_leaf H h) (concat groups) -> Forall (triple (H - h)) groups ->
  exists t, leaves t = zero_leaves H h groups /\ value t = 0 /\ cost t = Z.of_nat (length groups) * (H + h).
Proof.
  intros positive. induction groups as [| g groups IH]; [easy |].
  intros _ [g_items items]%Forall_app [g_hits hits]%Forall_cons_iff.
  destruct (triple_tree H h g positive g_items g_hits) as (l & l_leaves & l_value & l_cost).
  destruct groups as [| next groups].
  - exists l. cbn [zero_leaves flat_map length]. rewrite app_nil_r. repeat split; assumption || lia.
  - destruct IH as (r & r_leaves & r_value & r_cost); [easy | exact items | exact hits |].
    exists (Node l r). rewrite cost_node, value_node. cbn [leaves length] in *. rewrite l_leaves, r_leaves.
    split; [reflexivity | lia].
Qed.

Lemma partition_gives_tree {m H h A} :
  setting m H h A -> is_yes (H - h) A -> exists t, over (X_of m H h A) t /\ cost t = Z.of_nat m * (H + h).
Proof.
  intros [some positive count _ range] (groups & same & triples).
  rewrite <- (Permutation_length same), (length_triples triples) in count. replace m with (length groups) in * by lia.
  destruct (triples_tree H h groups positive) as (t & t_leaves & _ & t_cost).
  - intros ->. inversion some.
  - exact (Permutation_Forall (Permutation_sym same) range).
  - exact triples.
  - exists t. split; [| exact t_cost]. unfold over. rewrite t_leaves.
    apply (perm_trans (zero_leaves_sorted H h groups)), Permutation_app_tail, same.
Qed.
