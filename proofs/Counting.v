(** Refutations by weights. The items of a yes are a union of triples. So a property that sums keep, such as being at
    most 0 or being even, passes from the weights of the triples to the weight of all the items. *)

From Addtree Require Export Construction.

Lemma group_comes_first (g : list Z) groups : In g groups -> exists others, Permutation (g :: others) groups.
Proof. intros (before & after & ->)%in_split. exists (before ++ after). apply Permutation_middle. Qed.

Lemma concat_permutation {groups others : list (list Z)} :
  Permutation groups others -> Permutation (concat groups) (concat others).
Proof.
  intros same. rewrite <- (map_id groups), <- (map_id others), <- !flat_map_concat_map.
  apply Permutation_flat_map, same.
Qed.

Lemma weight_of_a_yes (P : Z -> Prop) K (weight : Z -> Z) {groups items} :
  P 0 -> (forall x y, P x -> P y -> P (x + y)) -> Permutation (concat groups) items -> Forall (triple K) groups ->
  (forall a b c rest, In [a; b; c] groups -> Permutation (a :: b :: c :: rest) items -> a + b + c = K ->
    P (total weight [a; b; c])) ->
  P (total weight items).
Proof.
  intros none adds same triples each. rewrite <- (total_permutation weight same).
  assert (all : Forall (fun g => P (total weight g)) groups).
  { apply Forall_forall. intros g member. destruct (proj1 (Forall_forall _ _) triples g member) as [three hits].
    destruct g as [| a [| b [| c [|]]]]; try discriminate three.
    destruct (group_comes_first _ _ member) as [others first%concat_permutation].
    apply (each a b c _ member (perm_trans first same)). cbn [sum fold_right] in hits. lia. }
  clear - none adds all. induction all; [exact none |]. cbn [concat]. rewrite total_app. auto.
Qed.
