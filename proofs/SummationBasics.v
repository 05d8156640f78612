(** Facts about sums, values and costs, for the other Summation files. *)

From Coq Require Export Lia List Permutation Sorted ZArith.
(* Summation.v comes last, so that [value] means its definition. *)
From Addtree Require Export Statement Sums Summation.
Export ListNotations.

(* Otherwise [lia] and [nia] leave cache files in the current folder. *)
#[export] Unset Lia Cache.
#[export] Unset Nia Cache.

(** * Sums *)

Lemma sum_nil : sum [] = 0.
Proof. reflexivity. Qed.

Lemma sum_nonnegative xs : Forall (Z.lt 0) xs -> 0 <= sum xs.
Proof. unfold sum. induction 1; simpl; lia. Qed.

(** * Trees *)

Lemma value_leaf x : value (Leaf x) = x.
Proof. apply Z.add_0_r. Qed.

Lemma value_node l r : value (Node l r) = value l + value r.
Proof. apply sum_app. Qed.

Lemma cost_leaf x : cost (Leaf x) = 0.
Proof. reflexivity. Qed.

Lemma cost_node l r : cost (Node l r) = cost l + cost r + Z.abs (value l + value r).
Proof. rewrite <- value_node. reflexivity. Qed.

#[export] Hint Rewrite sum_nil sum_cons sum_app map_app value_leaf value_node cost_leaf cost_node : sums.

(** Works out each sum, value and cost as far as the shape of its list or tree is known. *)
Ltac expand := cbn [map leaves flat_map fst snd] in *; autorewrite with sums in *.

Lemma cost_nonnegative t : 0 <= cost t.
Proof. induction t; expand; lia. Qed.

Lemma leaves_nonempty t : leaves t <> [].
Proof. induction t as [x | l IHl r _]; [discriminate |]. intros empty. now apply app_eq_nil in empty. Qed.

Lemma leaves_of_singles xs : flat_map leaves (map Leaf xs) = xs.
Proof. induction xs; cbn; congruence. Qed.

Lemma over_value {xs t} : over xs t -> value t = sum xs.
Proof. apply sum_permutation. Qed.

Lemma over_Forall {P xs t} : over xs t -> Forall P xs -> Forall P (leaves t).
Proof. intros t_over. apply Permutation_Forall. symmetry. exact t_over. Qed.

(** * Changing every sign changes no cost, so a bound for positive numbers holds for negative ones too *)

Fixpoint negated (t : tree) : tree :=
  match t with Leaf x => Leaf (- x) | Node l r => Node (negated l) (negated r) end.

Lemma negated_leaves t : leaves (negated t) = map Z.opp (leaves t).
Proof. induction t; cbn [negated]; expand; congruence. Qed.

Lemma negated_value t : value (negated t) = - value t.
Proof. induction t; cbn [negated]; expand; lia. Qed.

Lemma negated_cost t : cost (negated t) = cost t.
Proof. induction t; cbn [negated]; expand; rewrite ?negated_value; lia. Qed.
