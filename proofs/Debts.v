(** Steps 3 and 4. A tree costs the threshold plus its waste, and no waste is negative.

    One debt is H/3 - 2h. To stay among the integers, every debt, worth and waste is counted here in thirds: it is three
    times the figure in docs/proof.md. *)

From Addtree Require Export Padding.

Section Debts.
  Variables H h : Z.
  Hypotheses (positive : 0 < h) (room : 3 * h < H).

  Definition clamp (x : Z) : Z := Z.max (- h) (Z.min x h).

  Definition debt (x : Z) : Z :=
    if H <? 3 * x then 3 * (2 * h - x) else
    if - 2 * H <? 3 * x then 3 * clamp x else
    if x =? - H then 3 * (H - 3 * h) else H - 6 * h.

  Inductive zone (x : Z) : Z -> Prop :=
  | high : H < 3 * x -> zone x (3 * (2 * h - x))
  | middle : - 2 * H < 3 * x <= H -> zone x (3 * clamp x)
  | deep : 3 * x <= - 2 * H -> x <> - H -> zone x (H - 6 * h)
  | minus_H : x = - H -> zone x (3 * (H - 3 * h)).

  Lemma zones x : zone x (debt x).
  Proof.
    unfold debt. destruct (Z.ltb_spec H (3 * x)), (Z.ltb_spec (- 2 * H) (3 * x)), (Z.eqb_spec x (- H)); auto using zone.
  Qed.

  Lemma debt_of_small x : 0 <= x <= h -> debt x = 3 * x.
  Proof. destruct (zones x); unfold clamp; lia. Qed.

  Lemma debt_of_positive_leaf x : positive_leaf H h x -> debt x = 3 * h.
  Proof. intros []. destruct (zones x); unfold clamp; lia. Qed.

  Lemma debt_of_minus_H : debt (- H) = 3 * (H - 3 * h).
  Proof. destruct (zones (- H)); lia. Qed.

  Definition worth (z : Z) : Z := 3 * Z.abs z + debt z.
  Definition waste (u v : Z) : Z := worth (u + v) - debt u - debt v.

  Fixpoint total_waste (t : tree) : Z :=
    match t with Leaf _ => 0 | Node l r => total_waste l + total_waste r + waste (value l) (value r) end.

  Lemma telescope t : 3 * cost t + debt (value t) = total debt (leaves t) + total_waste t.
  Proof.
    induction t as [x | l IHl r IHr].
    - unfold value. cbn [cost leaves total_waste total map sum fold_right]. rewrite !Z.add_0_r. reflexivity.
    - rewrite cost_node, value_node. cbn [leaves total_waste]. rewrite total_app. unfold waste, worth. lia.
  Qed.

  (** No value is worth less than 2 clamp(max(z, 0)), or less than -z - h. *)
  Lemma worth_bounds z : 0 <= worth z /\ (6 * z <= worth z \/ 6 * h <= worth z) /\ 3 * (- z - h) <= worth z.
  Proof. unfold worth. destruct (zones z); unfold clamp; lia. Qed.

  Lemma worth_of_deep z : 3 * z <= - 2 * H -> H - 6 * h - 3 * z <= worth z.
  Proof. unfold worth. destruct (zones z); lia. Qed.

  Lemma worth_of_middle z : h <= z -> 3 * z <= H -> 3 * (z + h) <= worth z.
  Proof. unfold worth. destruct (zones z); unfold clamp; lia. Qed.

  (** The table of six cases, with u as the lesser term. *)
  Lemma six_cases u v : u <= v -> debt u + debt v <= worth (u + v).
  Proof.
    intros lesser. destruct (worth_bounds (u + v)) as (nonnegative & above & below).
    assert (clamps : 3 * clamp u + 3 * clamp v <= worth (u + v)) by (clear below; unfold clamp; lia).
    assert (at_most_h : clamp v <= h) by (clear - positive; unfold clamp; lia).
    assert (high_clamp : forall x, H < 3 * x -> clamp x = h) by (clear - positive room; unfold clamp; lia).
    clear above. destruct (zones u), (zones v).
    (* Middle or high, with middle or high: each owes at most its clamp. *)
    1, 5: rewrite ?(high_clamp u), (high_clamp v) in clamps by assumption.
    (* -H with middle: the sum is deep, or -H again. *)
    14: pose proof (worth_of_deep (u + v)).
    (* The other four cases need only [nonnegative] and [below]. *)
    all: lia.
  Qed.

  Lemma waste_nonnegative u v : 0 <= waste u v.
  Proof.
    unfold waste. destruct (Z.le_ge_cases u v) as [covered%six_cases | covered%six_cases]; [| rewrite Z.add_comm]; lia.
  Qed.

  Lemma total_waste_nonnegative t : 0 <= total_waste t.
  Proof. induction t; cbn [total_waste]; auto using Z.le_refl, Z.add_nonneg_nonneg, waste_nonnegative. Qed.

  (** An addition makes z and pays for it, after which the waste so far is within the limit. Its terms owed [owed]. *)
  Definition affordable (limit z owed paid : Z) : Prop := - paid <= 3 * z <= paid /\ worth z - owed <= limit.

  (** Induction from the leaves, for steps 5 and 6. [is_a k xs owed] says that a node of the kind k can have the leaves
      xs, and still owe that much of their debts. The order of two terms matters to no sum, so the kind of the lower
      rank is put first. *)
  Lemma every_node_has_a_kind {kind} (rank : kind -> nat) (is_a : kind -> list Z -> Z -> Prop) limit :
    (forall k l xs ys p q paid, (rank k <=? rank l)%nat = true -> is_a k xs p -> is_a l ys q ->
      affordable limit (sum xs + sum ys) (p + q) paid -> exists n, is_a n (xs ++ ys) (p + q - paid)) ->
    forall t, total_waste t <= limit -> (forall x, In x (leaves t) -> exists k, is_a k [x] (debt x)) ->
    exists k xs owed, Permutation (leaves t) xs /\ is_a k xs owed /\ owed = debt (value t) - total_waste t.
  Proof.
    intros step. induction t as [x | t IHt u IHu]; cbn [leaves total_waste]; intros little leaf.
    - destruct (leaf x (in_eq _ _)) as [k ?]. exists k, [x], (debt x). cbn. rewrite Z.add_0_r, Z.sub_0_r. auto.
    - pose proof (total_waste_nonnegative t). pose proof (total_waste_nonnegative u).
      pose proof (waste_nonnegative (value t) (value u)).
      destruct IHt as (k & xs & p & t_same & t_is & ?); [lia | auto using in_or_app |].
      destruct IHu as (l & ys & q & u_same & u_is & ?); [lia | auto using in_or_app |].
      rewrite value_node. unfold waste, value in *. rewrite (sum_permutation t_same), (sum_permutation u_same) in *.
      set (z := sum xs + sum ys) in *. assert (cheap : affordable limit z (p + q) (3 * Z.abs z)) by (split; lia).
      replace (debt z - _) with (p + q - 3 * Z.abs z) by (unfold worth; lia).
      pose proof (Permutation_app t_same u_same) as same.
      destruct (Nat.le_ge_cases (rank k) (rank l)) as [order%Nat.leb_le | order%Nat.leb_le].
      + destruct (step _ _ _ _ _ _ _ order t_is u_is cheap) as [n made]. eauto 6.
      + unfold z in cheap at 1. rewrite (Z.add_comm (sum xs)), (Z.add_comm p) in cheap. rewrite (Z.add_comm p).
        destruct (step _ _ _ _ _ _ _ order u_is t_is cheap) as [n made].
        pose proof (perm_trans same (Permutation_app_comm _ _)). eauto 6.
  Qed.
End Debts.

(** Step 5 takes mu = h. The debts also work with any mu up to the least item in place of h, which step 6 uses. *)
Lemma cost_is_threshold_plus_waste {m H h A mu t} : setting m H h A -> h <= mu -> Forall (positive_leaf H mu) A ->
  over (X_of m H h A) t -> 3 * cost t = 3 * (Z.of_nat m * (H + h)) + total_waste H mu t.
Proof.
  intros ok above range same. pose proof (h_positive ok). pose proof (range_is_not_empty ok range) as room.
  assert (positive : 0 < mu) by lia. pose proof (telescope H mu t) as account.
  apply (Forall_impl _ (debt_of_positive_leaf H mu positive room)) in range.
  rewrite (total_over_X _ _ (A_length ok) same range) in account.
  rewrite (root_value ok same), debt_of_minus_H, !debt_of_small in account; lia.
Qed.
