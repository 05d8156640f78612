(** Algorithms 1 and 2, for numbers of both signs.

    Draw each number as a bar above or below a line, and cut the bars into layers of height 1. In each layer, count the
    bars above the line less those below. The magnitudes of those counts add up to the list's _imbalance_.
    No tree costs less than half of the imbalance, which is the paper's Lemma 3.1. The pieces that Algorithm 1 makes add
    up to just the imbalance, because within a layer no two of them have opposite signs. That is its Lemma 3.2. *)

From Addtree Require Import SummationBasics.

(** What the number x counts for in the layer between the heights k and k + 1. *)
Definition in_layer (k : nat) (x : Z) : Z := if Z.of_nat k <? Z.abs x then Z.sgn x else 0.

Definition surplus (k : nat) (xs : list Z) : Z := sum (map (in_layer k) xs).

(** The imbalance of the lowest layers. *)
Fixpoint imbalance (layers : nat) (xs : list Z) : Z :=
  match layers with O => 0 | S k => imbalance k xs + Z.abs (surplus k xs) end.

Lemma in_layer_cases k x :
  Z.of_nat k < x /\ in_layer k x = 1 \/ x < - Z.of_nat k /\ in_layer k x = -1 \/
  - Z.of_nat k <= x <= Z.of_nat k /\ in_layer k x = 0.
Proof. unfold in_layer. destruct (Z.ltb_spec (Z.of_nat k) (Z.abs x)); lia. Qed.

Lemma imbalance_permutation layers {xs ys} : Permutation xs ys -> imbalance layers xs = imbalance layers ys.
Proof.
  intros same. induction layers as [| k IH]; [reflexivity |].
  cbn [imbalance]. unfold surplus. now rewrite IH, (sum_permutation (Permutation_map _ same)).
Qed.

Lemma imbalance_app layers xs ys : imbalance layers (xs ++ ys) <= imbalance layers xs + imbalance layers ys.
Proof. induction layers; cbn [imbalance]; unfold surplus; expand; lia. Qed.

(** * One or two numbers have the imbalance of their sum *)

(** The part of x's bar that lies in the lowest layers. *)
Definition cut (layers : nat) (x : Z) : Z := Z.max (- Z.of_nat layers) (Z.min (Z.of_nat layers) x).

Lemma cut_next k x : cut (S k) x = cut k x + in_layer k x.
Proof. unfold cut. pose proof (in_layer_cases k x). lia. Qed.

Lemma imbalance_one layers x : imbalance layers [x] = Z.abs (cut layers x).
Proof.
  induction layers as [| k IH]; cbn [imbalance]; [unfold cut; lia |].
  rewrite IH, cut_next. unfold surplus, cut. expand. pose proof (in_layer_cases k x). lia.
Qed.

Lemma imbalance_two layers x y : imbalance layers [x; y] = Z.abs (cut layers x + cut layers y).
Proof.
  induction layers as [| k IH]; cbn [imbalance]; [unfold cut; lia |].
  rewrite IH, !cut_next. unfold surplus, cut. expand.
  destruct (in_layer_cases k x) as [[? ->] | [[? ->] | [? ->]]];
    destruct (in_layer_cases k y) as [[? ->] | [[? ->] | [? ->]]]; lia.
Qed.

(** A piece is one number, or the sum of two. *)
Inductive is_piece : tree -> Prop :=
| piece_one x : is_piece (Leaf x)
| piece_two x y : is_piece (Node (Leaf x) (Leaf y)).

Lemma piece_imbalance layers t : is_piece t -> Forall (within (Z.of_nat layers)) (leaves t) ->
  imbalance layers (leaves t) = Z.abs (value t).
Proof.
  assert (uncut : forall x, within (Z.of_nat layers) x -> cut layers x = x) by (unfold within, cut; lia).
  intros [x | x y] low; cbn [leaves app] in *; rewrite ?Forall_cons_iff in low.
  - rewrite imbalance_one, uncut, value_leaf; tauto.
  - rewrite imbalance_two, !uncut, value_node, !value_leaf; tauto.
Qed.

(** * Lemma 3.1 *)

(** Each addition's cost is counted twice: once for its own leaves, and once for a leaf that is added to it later. *)
Lemma imbalance_below_cost layers t : Forall (within (Z.of_nat layers)) (leaves t) ->
  match t with Leaf _ => True | Node _ _ => imbalance layers (leaves t) + Z.abs (value t) <= 2 * cost t end.
Proof.
  induction t as [x | l IHl r IHr]; intros low; [trivial |].
  pose proof (imbalance_app layers (leaves l) (leaves r) : imbalance layers (leaves (Node l r)) <= _) as parts.
  destruct (proj1 (Forall_app _ _ _) low) as [left right]. specialize (IHl left). specialize (IHr right).
  rewrite cost_node, value_node. destruct l as [x | a b], r as [y | c d].
  - rewrite (piece_imbalance _ _ (piece_two x y) low). expand. lia.
  - rewrite (piece_imbalance _ _ (piece_one x) left) in parts. rewrite cost_leaf. lia.
  - rewrite (piece_imbalance _ _ (piece_one y) right) in parts. rewrite cost_leaf. lia.
  - lia.
Qed.

(** * Lemma 3.2 *)

Lemma pair_off_pieces ps : forall ns, Forall is_piece (pair_off ps ns).
Proof.
  assert (singles : forall xs, Forall is_piece (map Leaf xs)) by (induction xs; repeat constructor; assumption).
  induction ps as [| p ps IH]; intros [| n ns]; try apply singles. constructor; [constructor | apply IH].
Qed.

Lemma pair_off_leaves ps : forall ns, Permutation (flat_map leaves (pair_off ps ns)) (ps ++ ns).
Proof.
  induction ps as [| p ps IH]; intros [| n ns]; cbn [pair_off]; rewrite ?leaves_of_singles; trivial.
  cbn. rewrite IH. apply perm_skip, Permutation_middle.
Qed.

(** Positive numbers only raise a layer's surplus, and none of them reaches a layer that the largest does not. *)
Lemma surplus_of_positives k p ps : Forall (Z.lt 0) ps -> Forall (Z.ge p) ps ->
  0 <= surplus k ps /\ (p <= Z.of_nat k -> surplus k ps = 0).
Proof.
  unfold surplus. induction ps as [| x ps IH]; rewrite ?Forall_cons_iff; expand; [lia |].
  intros [? positive] [? smaller]. specialize (IH positive smaller). pose proof (in_layer_cases k x). lia.
Qed.

Lemma surplus_of_negatives k n ns : Forall (Z.gt 0) ns -> Forall (Z.le n) ns ->
  surplus k ns <= 0 /\ (- Z.of_nat k <= n -> surplus k ns = 0).
Proof.
  unfold surplus. induction ns as [| x ns IH]; rewrite ?Forall_cons_iff; expand; [lia |].
  intros [? negative] [? smaller]. specialize (IH negative smaller). pose proof (in_layer_cases k x). lia.
Qed.

Lemma singles_in_layer k xs : Forall (Z.lt 0) xs \/ Forall (Z.gt 0) xs ->
  sum (map (fun piece => Z.abs (surplus k (leaves piece))) (map Leaf xs)) = Z.abs (surplus k xs).
Proof.
  set (magnitudes := sum _). unfold surplus in *. intros [positive | negative].
  - enough (0 <= magnitudes /\ magnitudes = sum (map (in_layer k) xs)) by lia. subst magnitudes.
    induction positive as [| x xs]; expand; [| pose proof (in_layer_cases k x)]; lia.
  - enough (0 <= magnitudes /\ magnitudes = - sum (map (in_layer k) xs)) by lia. subst magnitudes.
    induction negative as [| x xs]; expand; [| pose proof (in_layer_cases k x)]; lia.
Qed.

(** Within a layer the pieces do not cancel: once one sign has run out, only the other is left. *)
Lemma pieces_in_layer k ps : forall ns,
  Forall (Z.lt 0) ps -> Forall (Z.gt 0) ns -> StronglySorted Z.ge ps -> StronglySorted Z.le ns ->
  sum (map (fun piece => Z.abs (surplus k (leaves piece))) (pair_off ps ns)) = Z.abs (surplus k (ps ++ ns)).
Proof.
  induction ps as [| p ps IH]; intros [| n ns] positive negative descending ascending;
    try (apply singles_in_layer; rewrite ?app_nil_r; auto; fail).
  apply Forall_cons_iff in positive as [p_positive positive], negative as [n_negative negative].
  apply StronglySorted_inv in descending as [descending below_p], ascending as [ascending above_n].
  pose proof (surplus_of_positives k p ps positive below_p). pose proof (surplus_of_negatives k n ns negative above_n).
  cbn [pair_off map]. rewrite sum_cons, IH by assumption. clear IH. unfold surplus in *. expand. expand.
  pose proof (in_layer_cases k p). pose proof (in_layer_cases k n). lia.
Qed.

Lemma pieces_imbalance layers ps ns : ranked ps ns ->
  sum (map (fun piece => imbalance layers (leaves piece)) (pair_off ps ns)) = imbalance layers (ps ++ ns).
Proof.
  intros (_ & _ & positive & negative & descending & ascending).
  apply Sorted_StronglySorted in descending, ascending; try (intros x y z; lia).
  induction layers as [| k IH]; cbn [imbalance].
  - induction (pair_off ps ns); expand; lia.
  - rewrite <- IH, <- pieces_in_layer by assumption. clear IH. induction (pair_off ps ns); expand; lia.
Qed.

(** * Both lemmas together *)

Lemma enough_layers xs : exists layers, Forall (within (Z.of_nat layers)) xs.
Proof.
  induction xs as [| x xs [layers low]]; [now exists O |].
  exists (layers + Z.abs_nat x)%nat. constructor; [| revert low; apply Forall_impl]; unfold within; lia.
Qed.

(** The paper's Pi + Delta. *)
Definition magnitudes (pieces : list tree) : Z := sum (map (fun piece => Z.abs (value piece)) pieces).

Lemma magnitudes_are_imbalance layers ps ns : ranked ps ns -> Forall (within (Z.of_nat layers)) (ps ++ ns) ->
  magnitudes (pair_off ps ns) = imbalance layers (ps ++ ns).
Proof.
  intros in_rank low. rewrite <- pieces_imbalance by exact in_rank. rewrite <- pair_off_leaves in low.
  unfold magnitudes. induction (pair_off_pieces ps ns) as [| piece pieces a_piece _ IH]; [reflexivity |].
  apply Forall_app in low as [first others]. expand. now rewrite IH, piece_imbalance.
Qed.

Lemma magnitudes_below_cost ps ns u : ranked ps ns -> over (ps ++ ns) u -> magnitudes (pair_off ps ns) <= 2 * cost u.
Proof.
  intros in_rank u_over. destruct (enough_layers (ps ++ ns)) as [layers low].
  rewrite (magnitudes_are_imbalance layers), <- (imbalance_permutation layers u_over) by assumption.
  pose proof (imbalance_below_cost layers u (over_Forall u_over low)). destruct u as [x | l r]; [exfalso | lia].
  (* There is a number of each sign, so the tree is no single leaf. *)
  apply Permutation_length_1_inv, app_eq_unit in u_over. unfold ranked in in_rank. tauto.
Qed.

(** * Theorem 3.3 *)

(** Each level of the tree above the pieces costs at most their magnitudes, and so do the pieces themselves. *)
Lemma joined_pieces_cost depth pieces t : joins depth pieces t -> Forall is_piece pieces ->
  Z.abs (value t) <= magnitudes pieces /\ cost t <= (Z.of_nat depth + 1) * magnitudes pieces.
Proof.
  unfold magnitudes. induction 1 as [d t | d ls rs l r _ IHl _ IHr]; intros all_pieces.
  - destruct (Forall_inv all_pieces); expand; nia.
  - apply Forall_app in all_pieces as [left right]. specialize (IHl left). specialize (IHr right).
    rewrite Nat2Z.inj_succ. expand. lia.
Qed.
