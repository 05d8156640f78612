(** Step 3. In classes, a tree costs 3m plus its waste.

    A merge of the classes x and y costs |x + y|. The potential D is chosen so that no merge raises it by more than that
    cost, and the difference is the merge's waste. From the leaves to the root D rises by 3m, whatever the tree. *)

From Addtree Require Export Classes.

Definition potential (n : Z) : Z :=
  match n with -3 => 0 | -2 => 1 | -1 => 1 | 0 => 0 | 1 => -1 | 2 => 0 | _ => 2 end.

Definition merge_waste (x y : Z) : Z := Z.abs (x + y) - (potential (x + y) - potential x - potential y).

Lemma in_table_or_not n : In n [-3; -2; -1; 0; 1; 2] \/ (3 <= Z.abs n /\ potential n = 2).
Proof. destruct n as [| [p | [p | p |] |] | [[p | p |] | [p | p |] |]]; cbn [potential In]; lia. Qed.

Lemma potential_range n : -1 <= potential n <= Z.abs n.
Proof.
  destruct (in_table_or_not n) as [inside | outside]; [| lia].
  repeat destruct inside as [<- | inside]; easy.
Qed.

(** A child outside the table has D = 2 and its sibling has D >= -1, so their merge wastes at least 1. *)
Lemma in_table_or_wasteful x y :
  (In x [-3; -2; -1; 0; 1; 2] /\ In y [-3; -2; -1; 0; 1; 2]) \/ 1 <= merge_waste x y.
Proof.
  pose proof (potential_range x). pose proof (potential_range y). pose proof (potential_range (x + y)).
  unfold merge_waste.
  destruct (in_table_or_not x) as [x_in | [_ x_out]]; [| right; lia].
  destruct (in_table_or_not y) as [y_in | [_ y_out]]; [| right; lia].
  left. split; assumption.
Qed.

Lemma merge_waste_nonnegative x y : 0 <= merge_waste x y.
Proof.
  destruct (in_table_or_wasteful x y) as [[x_in y_in] | wasteful]; [| lia].
  (* Compute each of the 36 pairs. *)
  repeat destruct x_in as [<- | x_in]; repeat destruct y_in as [<- | y_in]; easy.
Qed.

(** The merges that waste nothing, with the greater class first. *)
Lemma tight_merges x y : merge_waste x y = 0 -> y <= x ->
  In (x, y) [(1, 1); (1, -3); (2, -3); (1, -2); (1, -1); (0, 0); (2, 1)].
Proof.
  intros tight ordered. destruct (in_table_or_wasteful x y) as [[x_in y_in] | wasteful]; [| lia].
  (* Of the 36 pairs, drop those with waste or in the other order. The rest are in the list. *)
  repeat destruct x_in as [<- | x_in]; try contradiction; repeat destruct y_in as [<- | y_in]; try contradiction.
  all: try discriminate tight; try (now destruct ordered).
  all: cbn [In]; auto 8.
Qed.

(** The cost of a tree when every node is rounded to its class, and the waste of all its merges. *)
Fixpoint class_cost (h : Z) (t : tree) : Z :=
  match t with Leaf _ => 0 | Node l r => class_cost h l + class_cost h r + Z.abs (class_of h (Node l r)) end.

Fixpoint waste (h : Z) (t : tree) : Z :=
  match t with Leaf _ => 0 | Node l r => waste h l + waste h r + merge_waste (class_of h l) (class_of h r) end.

Lemma waste_nonnegative h t : 0 <= waste h t.
Proof.
  induction t as [x | l IHl r IHr]; cbn [waste]; [lia |].
  pose proof (merge_waste_nonnegative (class_of h l) (class_of h r)). lia.
Qed.

Lemma telescope h t :
  class_cost h t = potential (class_of h t) - total (fun x => potential (class h x)) (leaves t) + waste h t.
Proof.
  induction t as [x | l IHl r IHr]; cbn [class_cost waste leaves].
  - rewrite class_of_leaf. cbn [total map sum fold_right]. lia.
  - rewrite class_of_node, total_app. unfold merge_waste. lia.
Qed.

Lemma class_cost_is_3m_plus_waste {m H h A t} :
  setting m H h A -> over (X_of m H h A) t -> class_cost h t = 3 * Z.of_nat m + waste h t.
Proof.
  intros ok same. rewrite telescope, (root_class ok t same), (total_permutation _ same), (total_by_kind _ (-1) ok).
  - rewrite (class_counterweight ok), (class_slack ok). cbn [potential]. lia.
  - intros a item. rewrite (class_item ok a item). reflexivity.
Qed.
