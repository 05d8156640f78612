(** Step 1. Padding keeps the answer, and leaves three kinds of number.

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

(** A padded item lies strictly between h and H/3. *)
Definition padded (H h a : Z) : Prop := h < a /\ 3 * a < H.

Record setting (m : nat) (H h : Z) (A : list Z) : Prop := {
  m_positive : (1 <= m)%nat;
  h_positive : 0 < h;
  H_positive : 0 < H;
  H_large : 15 * Z.of_nat m ^ 2 * h < H;
  A_length : length A = (3 * m)%nat;
  A_sum : sum A = Z.of_nat m * (H - h);
  A_padded : forall a, In a A -> padded H h a }.
Arguments A_length {m H h A}.
Arguments A_sum {m H h A}.

(** The statement's [numbers], in terms of A. *)
Definition X_of (m : nat) (H h : Z) (A : list Z) : list Z := A ++ repeat (- H) m ++ repeat h m.

(** No item is above H/3 and together they fall short of it by only mh, so each is at least H/3 - mh. *)
Lemma items_are_large m H h A a : length A = (3 * m)%nat -> sum A = Z.of_nat m * (H - h) ->
  Forall (fun x => 3 * x < H) A -> In a A -> H - 3 * Z.of_nat m * h <= 3 * a.
Proof.
  intros count all small member.
  assert (bound : forall xs, Forall (fun x => 3 * x < H) xs -> 3 * sum xs <= Z.of_nat (length xs) * H).
  { induction 1; [reflexivity |]. rewrite sum_cons. cbn [length]. lia. }
  apply in_split in member as (before & after & ->).
  rewrite <- (Permutation_middle before after a) in count, small.
  rewrite <- (sum_permutation (Permutation_middle before after a)), sum_cons in all.
  apply Forall_inv_tail, bound in small. cbn [length] in count.
  replace (Z.of_nat (length (before ++ after))) with (3 * Z.of_nat m - 1) in small; lia.
Qed.

Lemma conditions_give_setting {m K items W h} :
  instance m K items -> conditions m K items W h -> setting m (counterweight K W h) h (map (fun b => b + W) items).
Proof.
  intros (some & count & all & _) (positive & small & large).
  set (H := counterweight K W h) in *. set (A := map _ items).
  assert (A_count : length A = (3 * m)%nat) by (rewrite <- count; apply map_length).
  assert (A_all : sum A = Z.of_nat m * (H - h)).
  { assert (shift : sum A = sum items + Z.of_nat (length items) * W).
    { clear. subst A. induction items; cbn [map length]; rewrite ?sum_cons; lia. }
    rewrite shift, count. unfold H, counterweight. lia. }
  assert (A_small : Forall (fun a => 3 * a < H) A) by (apply Forall_map, small).
  assert (m_h : 1 * h <= Z.of_nat m * h) by (apply Z.mul_le_mono_nonneg_r; lia).
  assert (m_m_h : Z.of_nat m * h <= Z.of_nat m * (Z.of_nat m * h)) by (apply Z.mul_le_mono_nonneg_l; lia).
  constructor; try assumption; [lia |].
  intros a member. split.
  - pose proof (items_are_large m H h A a A_count A_all A_small member). lia.
  - rewrite Forall_forall in A_small. apply A_small, member.
Qed.

Definition three_kinds (H h x : Z) : Prop := padded H h x \/ x = - H \/ x = h.

Lemma leaves_of_three_kinds {m H h A t} :
  setting m H h A -> over (X_of m H h A) t -> Forall (three_kinds H h) (leaves t).
Proof.
  intros ok same. apply Forall_forall. intros x member.
  apply (Permutation_in _ same) in member. unfold X_of in member. rewrite !in_app_iff in member.
  destruct member as [item | [copy | copy]].
  - left. apply ok, item.
  - right. left. apply (repeat_spec _ _ _ copy).
  - right. right. apply (repeat_spec _ _ _ copy).
Qed.

(** To total a function over X, take one kind at a time. *)
Lemma total_by_kind {m H h A} (f : Z -> Z) c : setting m H h A -> (forall a, padded H h a -> f a = c) ->
  total f (X_of m H h A) = Z.of_nat m * (3 * c + f (- H) + f h).
Proof.
  intros ok on_items. unfold X_of. rewrite !total_app.
  rewrite (total_constant f c A) by (intros a member; apply on_items, ok, member).
  rewrite (total_constant f (f (- H)) (repeat (- H) m)), (total_constant f (f h) (repeat h m))
    by (intros x copy; f_equal; apply (repeat_spec _ _ _ copy)).
  rewrite !repeat_length, (A_length ok). lia.
Qed.

Lemma X_sum {m H h A} : setting m H h A -> sum (X_of m H h A) = 0.
Proof. intros ok. unfold X_of. rewrite !sum_app, !sum_repeat, (A_sum ok). lia. Qed.

Lemma root_value {m H h A t} : setting m H h A -> over (X_of m H h A) t -> value t = 0.
Proof. intros ok same. rewrite <- (X_sum ok). apply sum_permutation, same. Qed.
