(** Step 5. A tree without waste is made of gadgets.

    So few merges are free of waste that the class of a node fixes its shape. At class 0 the shapes are: an h, a gadget
    that adds three items to one -H, and the sum of two trees of class 0. *)

From Addtree Require Export Potential.

(** Swapping the children of a node changes nothing that matters, so put the greater class on the left. *)
Fixpoint ordered (h : Z) (t : tree) : Prop :=
  match t with Leaf _ => True | Node l r => ordered h l /\ ordered h r /\ class_of h r <= class_of h l end.

Lemma order_children h t : exists u, ordered h u /\ Permutation (leaves u) (leaves t) /\ cost u = cost t.
Proof.
  induction t as [x | l (l' & l_ordered & l_same & l_cost) r (r' & r_ordered & r_same & r_cost)].
  - exists (Leaf x). easy.
  - pose proof (sum_permutation l_same). pose proof (sum_permutation r_same).
    destruct (Z.le_ge_cases (class_of h r') (class_of h l')); [exists (Node l' r') | exists (Node r' l')].
    all: rewrite !cost_node; unfold value; cbn [ordered leaves]; repeat split; try assumption; try lia.
    + apply Permutation_app; assumption.
    + rewrite Permutation_app_comm. apply Permutation_app; assumption.
Qed.

Section Gadgets.
  Variables H h : Z.

  (** The two ways to add the items b and c to -H: b + c first, or c - H first. *)
  Inductive half_gadget (b c : Z) : tree -> Prop :=
  | pair_first : half_gadget b c (Node (Node (Leaf b) (Leaf c)) (Leaf (- H)))
  | counterweight_first : half_gadget b c (Node (Leaf b) (Node (Leaf c) (Leaf (- H)))).

  (** [assembly t groups]: t adds up copies of h and gadgets, whose triples are [groups]. *)
  Inductive assembly : tree -> list (list Z) -> Prop :=
  | slack : assembly (Leaf h) []
  | gadget a b c t : padded H h a -> padded H h b -> padded H h c -> half_gadget b c t ->
      assembly (Node (Leaf a) t) [[a; b; c]]
  | join l r l_groups r_groups : assembly l l_groups -> assembly r r_groups ->
      assembly (Node l r) (l_groups ++ r_groups).

  Definition shape (n : Z) (t : tree) : Prop :=
    match n with
    | 1 => exists a, padded H h a /\ t = Leaf a
    | -3 => t = Leaf (- H)
    | 2 => exists b c, padded H h b /\ padded H h c /\ t = Node (Leaf b) (Leaf c)
    | -2 => exists c, padded H h c /\ t = Node (Leaf c) (Leaf (- H))
    | -1 => exists b c, padded H h b /\ padded H h c /\ half_gadget b c t
    | 0 => exists groups, assembly t groups
    | _ => True
    end.

  Lemma tight_merge_keeps_shape x y l r :
    merge_waste x y = 0 -> y <= x -> shape x l -> shape y r -> shape (x + y) (Node l r).
  Proof.
    intros tight greater. pose proof (tight_merges x y tight greater) as listed.
    repeat destruct listed as [[= <- <-] | listed]; [.. | contradiction]; cbn.
    - (* 1 and 1 *) intros (b & ? & ->) (c & ? & ->). exists b, c. auto.
    - (* 1 and -3 *) intros (c & ? & ->) ->. exists c. auto.
    - (* 2 and -3 *) intros (b & c & ? & ? & ->) ->. exists b, c. auto using pair_first.
    - (* 1 and -2 *) intros (b & ? & ->) (c & ? & ->). exists b, c. auto using counterweight_first.
    - (* 1 and -1 *) intros (a & ? & ->) (b & c & ? & ? & ?). exists [[a; b; c]]. apply gadget; assumption.
    - (* 0 and 0 *) intros (l_groups & ?) (r_groups & ?). exists (l_groups ++ r_groups). apply join; assumption.
    - (* 2 and 1 give 3, which no tight merge can use *) trivial.
  Qed.
End Gadgets.

Lemma class_fixes_shape {m H h A} t : setting m H h A ->
  Forall (three_kinds H h) (leaves t) -> ordered h t -> waste h t = 0 -> shape H h (class_of h t) t.
Proof.
  intros ok. induction t as [x | l IHl r IHr]; cbn [leaves ordered waste].
  - intros kind _ _. rewrite class_of_leaf. apply Forall_inv in kind as [item | [-> | ->]].
    + rewrite (class_item ok x item). exists x. auto.
    + rewrite (class_counterweight ok). reflexivity.
    + rewrite (class_slack ok). exists []. apply slack.
  - rewrite Forall_app, class_of_node. intros [l_kinds r_kinds] (l_ordered & r_ordered & greater) none.
    pose proof (waste_nonnegative h l). pose proof (waste_nonnegative h r).
    pose proof (merge_waste_nonnegative (class_of h l) (class_of h r)).
    apply tight_merge_keeps_shape; [lia | exact greater | apply IHl | apply IHr]; assumption || lia.
Qed.

Lemma no_waste_gives_gadgets {m H h A t} : setting m H h A ->
  over (X_of m H h A) t -> ordered h t -> waste h t = 0 -> exists groups, assembly H h t groups.
Proof.
  intros ok same in_order none.
  pose proof (class_fixes_shape t ok (leaves_of_three_kinds ok same) in_order none) as root.
  rewrite (root_class ok t same) in root. exact root.
Qed.
