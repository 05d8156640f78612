(** Step 2. Every node is close to a whole multiple of H/3.

    In units of H/3 an item is about 1, -H is -3, and h is about 0. Call these their classes, and give a node the sum N
    of its leaves' classes. The error of this rounding, the drift, is small for every node. *)

From Addtree Require Export Padding.

Definition class (h x : Z) : Z := if x <? 0 then -3 else if x <=? h then 0 else 1.

Definition class_of (h : Z) (t : tree) : Z := total (class h) (leaves t).

Lemma class_of_leaf h x : class_of h (Leaf x) = class h x.
Proof. apply Z.add_0_r. Qed.

Lemma class_of_node h l r : class_of h (Node l r) = class_of h l + class_of h r.
Proof. apply total_app. Qed.

Section Classes.
  Context {m H h A} (ok : setting m H h A).

  Lemma class_item a : padded H h a -> class h a = 1.
  Proof. destruct ok. unfold padded, class. destruct (Z.ltb_spec a 0), (Z.leb_spec a h); lia. Qed.

  Lemma class_counterweight : class h (- H) = -3.
  Proof. destruct ok. unfold class. destruct (Z.ltb_spec (- H) 0); lia. Qed.

  Lemma class_slack : class h h = 0.
  Proof. destruct ok. unfold class. rewrite Z.leb_refl. destruct (Z.ltb_spec h 0); lia. Qed.

  Lemma X_class : total (class h) (X_of m H h A) = 0.
  Proof. rewrite (total_by_kind _ 1 ok class_item), class_counterweight, class_slack. lia. Qed.

  Lemma root_class t : over (X_of m H h A) t -> class_of h t = 0.
  Proof. intros same. rewrite <- X_class. apply total_permutation, same. Qed.

  (** The drift of some leaves is 3 * their sum - their class * H. Only an h raises it, and by 3h. *)
  Let drift (xs : list Z) : Z := 3 * sum xs - total (class h) xs * H.
  Let rise (x : Z) : Z := Z.max 0 (3 * x - class h x * H).

  Lemma drift_at_most_rise xs : Z.max 0 (drift xs) <= total rise xs.
  Proof.
    unfold drift. induction xs as [| x xs IH]; [reflexivity |].
    rewrite sum_cons, !total_cons. unfold rise at 1. lia.
  Qed.

  Lemma total_rise : total rise (X_of m H h A) = 3 * Z.of_nat m * h.
  Proof.
    rewrite (total_by_kind rise 0 ok); unfold rise.
    - rewrite class_counterweight, class_slack, Z.max_l, Z.max_r by (destruct ok; lia). lia.
    - intros a item. rewrite (class_item a item). destruct item. lia.
  Qed.

  (** The drift of a node is at most 3mh. So is that of the other leaves, and the two cancel. *)
  Lemma drift_is_small t others : Permutation (leaves t ++ others) (X_of m H h A) ->
    Z.abs (3 * value t - class_of h t * H) <= 3 * Z.of_nat m * h.
  Proof.
    intros same. change (Z.abs (drift (leaves t)) <= 3 * Z.of_nat m * h).
    assert (cancel : drift (leaves t) + drift others = 0).
    { assert (whole : drift (leaves t ++ others) = 0).
      { unfold drift. rewrite (sum_permutation same), (total_permutation _ same), (X_sum ok), X_class. reflexivity. }
      unfold drift in *. rewrite sum_app, total_app in whole. lia. }
    rewrite <- total_rise, <- (total_permutation _ same), total_app.
    pose proof (drift_at_most_rise (leaves t)). pose proof (drift_at_most_rise others). lia.
  Qed.
End Classes.
