(** Step 1. Padding keeps the answer.

    Adding W to every item adds 3W to every triple. So the later steps can forget K and W. They see only the list A of
    padded items, whose triples should sum to H - h, and the facts gathered in [setting]. *)

From Addtree Require Export Sums.

Lemma padding_keeps_yes K items W : is_yes K items -> is_yes (K + 3 * W) (map (fun b => b + W) items).
Proof.
  intros (groups & same & triples). exists (map (map (fun b => b + W)) groups). split.
  - rewrite <- concat_map. apply Permutation_map, same.
  - apply Forall_map. revert triples. apply Forall_impl. intros g [three hits].
    destruct g as [| a [| b [| c [|]]]]; try discriminate three.
    cbn [map sum fold_right] in *. split; [reflexivity | lia].
Qed.

Lemma padding_keeps_answer K items W h :
  is_yes (counterweight K W h - h) (map (fun b => b + W) items) <-> is_yes K items.
Proof.
  replace (counterweight K W h - h) with (K + 3 * W) by (unfold counterweight; lia).
  split; [| apply padding_keeps_yes].
  intros yes. apply (padding_keeps_yes _ _ (- W)) in yes.
  rewrite map_map, (map_ext _ (fun b => b)), map_id in yes by lia.
  replace K with (K + 3 * W + 3 * - W) by lia. exact yes.
Qed.

(** The range [h, H/3), in which every a and every h lies. *)
Definition positive_leaf (H h x : Z) : Prop := h <= x /\ 3 * x < H.

Record setting (m : nat) (H h : Z) (A : list Z) : Prop := {
  m_positive : (1 <= m)%nat;
  h_positive : 0 < h;
  A_length : length A = (3 * m)%nat;
  A_sum : sum A = Z.of_nat m * (H - h);
  A_range : Forall (positive_leaf H h) A }.
Arguments h_positive {m H h A}.
Arguments A_length {m H h A}.
Arguments A_sum {m H h A}.
Arguments A_range {m H h A}.

Lemma conditions_give_setting {m K items W h} : instance m K items -> wide_conditions K items W h ->
  setting m (counterweight K W h) h (map (fun b => b + W) items).
Proof.
  intros (some & count & all & _) [positive range]. constructor; [exact some | exact positive | ..].
  - rewrite length_of_map. exact count.
  - assert (shift : sum (map (fun b => b + W) items) = sum items + Z.of_nat (length items) * W).
    { clear. induction items; cbn [map length]; rewrite ?sum_cons; lia. }
    rewrite shift, count, all. unfold counterweight. lia.
  - apply Forall_map, range.
Qed.

(** There is an item, so a range that holds the items is not empty. *)
Lemma range_is_not_empty {m H h A least} : setting m H h A -> Forall (positive_leaf H least) A -> 3 * least < H.
Proof. intros [some _ count _ _] range. destruct range as [| a others [? ?] _]; cbn [length] in count; lia. Qed.

(** The statement's [numbers], in terms of A. *)
Definition X_of (m : nat) (H h : Z) (A : list Z) : list Z := A ++ repeat (- H) m ++ repeat h m.

Lemma every_leaf {m H h A least t} x : over (X_of m H h A) t -> Forall (positive_leaf H least) A ->
  In x (leaves t) -> positive_leaf H least x \/ x = - H \/ x = h.
Proof.
  intros same range [item | [copy | copy]%in_app_or]%(Permutation_in _ same)%in_app_or; eauto using repeat_spec.
  left. revert x item. apply Forall_forall, range.
Qed.

Lemma total_over_X (f : Z -> Z) c {m H h A xs} : length A = (3 * m)%nat -> Permutation xs (X_of m H h A) ->
  Forall (fun a => f a = c) A -> total f xs = Z.of_nat m * (3 * c + f (- H) + f h).
Proof.
  intros count same items. rewrite (total_permutation f same). unfold X_of.
  rewrite !total_app, !total_repeat, (total_constant f c A items), count. lia.
Qed.

Lemma root_value {m H h A t} : setting m H h A -> over (X_of m H h A) t -> value t = 0.
Proof.
  intros ok same. unfold value, X_of in *. rewrite (sum_permutation same), !sum_app, !sum_repeat, (A_sum ok). ring.
Qed.
