(** The potential bound, in the steps of docs/summation.md. *)

From Addtree Require Import SummationBasics.

(** * Step 1: no node of an optimal tree is larger than all its leaves and its root *)

(** No other tree over the same leaves costs less. *)
Definition cheapest (t : tree) : Prop := forall u, over (leaves t) u -> cost t <= cost u.

Lemma cheapest_mirrored l r : cheapest (Node l r) -> cheapest (Node r l).
Proof.
  intros best u u_over.
  assert (cost (Node l r) <= cost u) by (apply best; unfold over; rewrite u_over; apply Permutation_app_comm).
  expand. lia.
Qed.

Lemma cheapest_left l r : cheapest (Node l r) -> cheapest l.
Proof.
  intros best u u_over.
  assert (cost (Node l r) <= cost (Node u r)) by apply best, Permutation_app_tail, u_over.
  assert (value u = value l) by exact (over_value u_over).
  expand. lia.
Qed.

(** In (a + b) + c, the sum a + b is no larger than a + c or b + c, since either could be added first instead. *)
Lemma cheapest_pairing a b c : cheapest (Node (Node a b) c) ->
  Z.abs (value a + value b) <= Z.abs (value a + value c) /\ Z.abs (value a + value b) <= Z.abs (value b + value c).
Proof.
  intros best.
  assert (cost (Node (Node a b) c) <= cost (Node (Node a c) b)).
  { apply best. unfold over. cbn [leaves]. rewrite <- !app_assoc. apply Permutation_app_head, Permutation_app_comm. }
  assert (cost (Node (Node a b) c) <= cost (Node a (Node b c))).
  { apply best. unfold over. cbn [leaves]. rewrite app_assoc. reflexivity. }
  expand. lia.
Qed.

(** Every node, leaves included, is within M. *)
Fixpoint all_within (M : Z) (t : tree) : Prop :=
  within M (value t) /\ match t with Leaf _ => True | Node l r => all_within M l /\ all_within M r end.

Lemma all_within_root M t : all_within M t -> within M (value t).
Proof. destruct t; intros [root _]; exact root. Qed.

(** The exchange. If a child a + b had the greatest magnitude in the tree, then a and b would have its sign and its
    sibling c the other, and one of a + c and b + c would be smaller. *)
Lemma child_is_not_largest M l r : 0 <= M -> cheapest (Node l r) ->
  all_within (M + 1) l -> all_within (M + 1) r -> within M (value l + value r) -> Forall (within M) (leaves l) ->
  within M (value l).
Proof.
  intros M_nonnegative best left right root leaves_within. destruct l as [x | a b].
  - rewrite value_leaf. exact (Forall_inv leaves_within).
  - destruct left as (ab_within & a_within & b_within).
    apply all_within_root in a_within, b_within, right. apply cheapest_pairing in best.
    unfold within in *. expand. lia.
Qed.

(** So a limit on the nodes can be lowered by 1, as long as the leaves and the root keep to the lower limit. *)
Lemma lower_the_limit M t : 0 <= M -> cheapest t -> Forall (within M) (leaves t) -> within M (value t) ->
  all_within (M + 1) t -> all_within M t.
Proof.
  intros M_nonnegative. induction t as [x | l IHl r IHr]; intros best leaves_within root loose; [now split |].
  destruct loose as (_ & left & right). apply Forall_app in leaves_within as [left_leaves right_leaves].
  pose proof (cheapest_mirrored _ _ best) as mirrored.
  split; [exact root |]. rewrite value_node in root. split.
  - apply IHl; eauto using cheapest_left, child_is_not_largest.
  - rewrite Z.add_comm in root. apply IHr; eauto using cheapest_left, child_is_not_largest.
Qed.

(** A limit to start from. *)
Lemma all_within_cost M t : Forall (within M) (leaves t) -> cost t <= M -> all_within M t.
Proof.
  induction t as [x | l IHl r IHr]; intros leaves_within cheap.
  - split; [rewrite value_leaf; exact (Forall_inv leaves_within) | trivial].
  - apply Forall_app in leaves_within as [left right].
    pose proof (cost_nonnegative l). pose proof (cost_nonnegative r).
    cbn [all_within]. unfold within at 1. expand. repeat split; [| apply IHl | apply IHr]; trivial; lia.
Qed.

Lemma optimal_all_within xs M t : Forall (within M) (sum xs :: xs) -> optimal xs t -> all_within M t.
Proof.
  intros limits [t_over least]. apply Forall_cons_iff in limits as [root leaves_within].
  rewrite <- (over_value t_over) in root. apply (over_Forall t_over) in leaves_within.
  assert (best : cheapest t) by (intros u u_over; apply least; unfold over; now rewrite u_over).
  assert (looser : forall k, 0 <= k -> Forall (within (M + k)) (leaves t)).
  { intros k k_nonnegative. revert leaves_within. apply Forall_impl. unfold within. lia. }
  assert (descent : forall k, 0 <= k -> all_within (M + k) t -> all_within M t).
  { apply (natlike_ind (fun k => all_within (M + k) t -> all_within M t)); [now rewrite Z.add_0_r |].
    intros k k_nonnegative IH loose. rewrite <- Z.add_1_r, Z.add_assoc in loose.
    apply IH, lower_the_limit; auto; unfold within in *; lia. }
  apply (descent _ (cost_nonnegative t)), all_within_cost.
  - apply looser, cost_nonnegative.
  - unfold within in root. lia.
Qed.

Lemma all_within_inner M t : all_within M t -> Forall (within M) (inner_values t).
Proof.
  induction t as [x | l IHl r IHr]; [constructor |].
  intros (root & left & right). constructor; [exact root | apply Forall_app; auto].
Qed.

(** * Steps 2 and 3: no addition has a negative waste, and the potentials of the inner nodes cancel *)

Definition is_potential (M scale : Z) (phi : Z -> Z) : Prop :=
  forall u v, Forall (within M) [u; v; u + v] -> phi u + phi v <= scale * Z.abs (u + v) + phi (u + v).

Lemma potentials_cancel M scale phi t : is_potential M scale phi -> all_within M t ->
  sum (map phi (leaves t)) - phi (value t) <= scale * cost t.
Proof.
  intros potential. induction t as [x | l IHl r IHr]; [expand; lia |].
  intros (root & left & right). specialize (IHl left). specialize (IHr right).
  assert (addition : Forall (within M) [value l; value r; value l + value r]).
  { rewrite <- value_node. auto using all_within_root. }
  apply potential in addition. expand. lia.
Qed.

(** A lower bound on the cost of optimal trees is one on all trees: a cheapest tree that broke it would be optimal. *)
Lemma optimal_trees_suffice xs floor scale : 0 < scale ->
  (forall t, optimal xs t -> floor <= scale * cost t) -> forall t, over xs t -> floor <= scale * cost t.
Proof.
  intros scale_positive of_optimal t.
  induction t as [t IH] using (Wf_nat.induction_ltof1 _ (fun t => Z.to_nat (cost t))). intros t_over.
  destruct (Z.le_gt_cases floor (scale * cost t)) as [kept | broken]; [exact kept |].
  apply of_optimal. split; [exact t_over |]. intros u u_over.
  destruct (Z.le_gt_cases (cost t) (cost u)) as [no_cheaper | cheaper]; [exact no_cheaper |].
  assert (floor <= scale * cost u); [| nia].
  apply IH; [| exact u_over]. unfold Wf_nat.ltof. pose proof (cost_nonnegative u). lia.
Qed.
