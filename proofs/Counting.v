(** Counting refutations. If no candidate triple weighs more than 0, then neither do the items of a yes: they are the
    union of such triples. *)

From Addtree Require Export Sums.

Lemma yes_weighs_at_most_zero K items (weight : Z -> Z) :
  (forall a b c rest, Permutation (a :: b :: c :: rest) items -> a + b + c = K ->
    weight a + weight b + weight c <= 0) ->
  is_yes K items -> total weight items <= 0.
Proof.
  intros light (groups & same & triples). rewrite <- (total_permutation weight same).
  (* Go through the triples, and keep those already passed in [others]. *)
  assert (part : exists others, Permutation (concat groups ++ others) items) by (exists []; now rewrite app_nil_r).
  clear same. induction triples as [| g groups [three hits] _ IH]; [reflexivity |].
  destruct g as [| a [| b [| c [|]]]]; try discriminate three. destruct part as [others same].
  assert (first : weight a + weight b + weight c <= 0).
  { apply (light a b c _ same). cbn [sum fold_right] in hits. lia. }
  assert (rest : total weight (concat groups) <= 0).
  { apply IH. exists ([a; b; c] ++ others). rewrite Permutation_app_swap_app. exact same. }
  cbn [concat app]. rewrite !total_cons. lia.
Qed.
