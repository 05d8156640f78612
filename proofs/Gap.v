(** Step 6. If every item is at least h + 2, a tree that wastes at most 1 holds a partition.

    The debts are reckoned with mu = h + 2 in place of h. An item then owes 2 more than an h, so an h can no longer take
    an item's place. The plan and the names are those of Gadgets.v, with a waste of three thirds to spend. *)

From Addtree Require Export Debts.

Module Gap.
  Inductive kind := Counterweight | Deep | Rest | Small | Item | Pair.

  Definition rank (k : kind) : nat :=
    match k with Counterweight => 0 | Deep => 1 | Rest => 2 | Small => 3 | Item => 4 | Pair => 5 end.

  Definition makes (k l : kind) : option kind :=
    match k, l with
    | Item, Item => Some Pair
    | Counterweight, Item => Some Deep
    | Counterweight, Pair | Deep, Item => Some Rest
    | Rest, Item | Small, Item | Small, Small => Some Small
    | _, _ => None
    end.

  Section Gap.
    Variables H h mu : Z.
    Hypotheses (positive : 0 < mu) (room : 3 * mu < H) (raised : 0 < h /\ mu = h + 2).

    Definition lies (k : kind) (x owed : Z) : Prop :=
      match k with
      | Counterweight => x = - H /\ owed <= 3 * (H - 3 * mu)
      | Deep => mu - H <= x /\ 3 * x < - 2 * H /\ owed <= 3 * (H + x - 2 * mu)
      | Rest => - 2 * H < 3 * x < - H /\ owed <= - 3 * mu
      | Small => - mu - 1 <= x <= h /\ owed <= 3 * x /\ (x = h \/ owed <= 0)
      | Item => (mu <= x /\ 3 * x < H) /\ owed <= 3 * mu
      | Pair => 2 * mu <= x /\ H < 3 * x < 2 * H /\ owed <= 3 * (2 * mu - x)
      end.

    Lemma seven_additions {k l u v p q paid} : (rank k <=? rank l)%nat = true ->
      lies k u p -> lies l v q -> affordable H mu 3 (u + v) (p + q) paid ->
      match makes k l with Some n => lies n (u + v) (p + q - paid) | None => False end.
    Proof.
      destruct (worth_bounds H mu positive room (u + v)) as (? & if_positive & ?). unfold affordable.
      destruct k, l; try discriminate; intros _; cbn [makes lies].
      4, 10: pose proof (worth_of_deep H mu positive room (u + v)). (* -H with a small node; a deep one with an item *)
      19: pose proof (worth_of_middle H mu positive room (u + v)).  (* two items *)
      1-14: clear if_positive. (* It is of no use below -H/3, and slows [lia] down. *)
      all: lia.
    Qed.

    (** The items are the leaves above h. Each -H needs three of them, and the surplus is the number left over. *)
    Definition items : list Z -> list Z := flat_map (fun x => if h <? x then [x] else []).
    Definition surplus : list Z -> Z := total (fun x => if h <? x then 1 else if x =? h then 0 else - 3).

    (** Triples whose sums are all on one side of H - h. For h = 1 that is below, since every sum is less than H. *)
    Definition one_sided (g : list Z) : Prop := length g = 3%nat /\ sum g < H /\ (h = 1 \/ H - h <= sum g).
    Definition packed (xs : list Z) : Prop := exists groups, items xs = concat groups /\ Forall one_sided groups.

    (** A gadget below -h is short. An h can bring it up to -1, for a waste of 1, but nothing brings it to 0. *)
    Definition short (x owed : Z) : Prop := 2 <= h /\ (x < - h \/ x = - 1 /\ owed <= - 6).

    Lemma short_stays_short {u v p q paid} : short u p -> lies Small u p -> lies Small v q ->
      affordable H mu 3 (u + v) (p + q) paid -> short (u + v) (p + q - paid).
    Proof. pose proof (worth_bounds H mu positive room (u + v)). unfold short, affordable. cbn [lies]. lia. Qed.

    Definition holds (k : kind) (xs : list Z) (owed : Z) : Prop :=
      match k with
      | Counterweight => xs = [- H]
      | Deep => exists a, xs = [- H; a] /\ h < a
      | Rest => exists a b, xs = [- H; a; b] /\ h < a /\ h < b
      | Small => 0 < surplus xs \/ surplus xs = 0 /\ (packed xs \/ short (sum xs) owed)
      | Item => exists a, xs = [a] /\ h < a
      | Pair => exists a b, xs = [a; b] /\ h < a /\ h < b
      end.

    Lemma minus_H_is_low : (h <? - H) = false /\ (- H =? h) = false.
    Proof. split; [apply Z.ltb_ge | apply Z.eqb_neq]; lia. Qed.

    Lemma gadget_is_packed_or_short a b c owed :
      h < a -> h < b -> h < c -> sum [- H; a; b; c] < 0 -> holds Small [- H; a; b; c] owed.
    Proof.
      intros a_item%Z.ltb_lt b_item%Z.ltb_lt c_item%Z.ltb_lt negative. destruct minus_H_is_low as [low different].
      assert (side : one_sided [a; b; c] \/ short (sum [- H; a; b; c]) owed).
      { unfold one_sided, short. cbn [length sum fold_right] in *. lia. }
      right. unfold surplus, packed, items, total. cbn [map flat_map]. rewrite low, different, a_item, b_item, c_item.
      split; [reflexivity |]. destruct side; [left; exists [[a; b; c]] |]; auto.
    Qed.

    Lemma addition_keeps_leaves {k l n xs ys p q paid} : makes k l = Some n ->
      lies k (sum xs) p -> lies l (sum ys) q -> affordable H mu 3 (sum xs + sum ys) (p + q) paid ->
      holds k xs p -> holds l ys q -> holds n (xs ++ ys) (p + q - paid).
    Proof.
      destruct k, l; try discriminate; intros [= <-] x_lies y_lies cheap; cbn [holds].
      - intros -> (a & -> & ?). exists a. auto.
      - intros -> (a & b & -> & ?). exists a, b. auto.
      - intros (a & -> & ?) (b & -> & ?). exists a, b. auto.
      - intros (a & b & -> & ? & ?) (c & -> & ?). apply gadget_is_packed_or_short; try assumption.
        cbn [lies sum fold_right] in *. lia.
      - (* Two small nodes. *) unfold surplus. rewrite total_app, sum_app.
        intros [? | [-> x_state]] [? | [-> y_state]]; try (left; clear x_lies y_lies; lia).
        right. split; [reflexivity |].
        destruct x_state as [(first & x_items & ?) | x_short]; [| right; apply short_stays_short; assumption].
        destruct y_state as [(second & y_items & ?) | y_short].
        + left. exists (first ++ second). rewrite concat_app, <- x_items, <- y_items.
          split; [apply flat_map_app | apply Forall_app; auto].
        + right. rewrite (Z.add_comm p), (Z.add_comm (sum xs)) in *. apply short_stays_short; assumption.
      - (* An item that cancels a gadget is left over. *) clear x_lies y_lies cheap. unfold surplus.
        intros x_holds (a & -> & item%Z.ltb_lt). left. rewrite total_app, total_cons, item.
        cbn [total map sum fold_right]. destruct x_holds as [| [? _]]; lia.
      - intros (a & -> & ?) (b & -> & ?). exists a, b. auto.
    Qed.

    Lemma leaves_of_X {m A xs} : Forall (Z.lt h) A -> length A = (3 * m)%nat -> Permutation xs (X_of m H h A) ->
      Permutation (items xs) A /\ surplus xs = 0.
    Proof.
      intros above count same. destruct minus_H_is_low as [low different]. split.
      - enough (all : items (X_of m H h A) = A) by (rewrite <- all; apply Permutation_flat_map, same).
        clear count same. unfold items, X_of. rewrite !flat_map_app.
        induction above as [| a A item%Z.ltb_lt _ IH]; cbn; [| rewrite item; cbn; congruence].
        induction m; cbn; rewrite ?low, ?Z.ltb_irrefl; auto.
      - unfold surplus. rewrite (total_over_X _ 1 count same), low, different, Z.ltb_irrefl, Z.eqb_refl; [ring |].
        revert above. apply Forall_impl. intros a ->%Z.ltb_lt. reflexivity.
    Qed.

    (** The root is small, has no surplus and is not short. So it is packed, and the mean of its sums is H - h. *)
    Lemma little_waste_gives_partition {m A t} : setting m H h A -> Forall (positive_leaf H mu) A ->
      over (X_of m H h A) t -> total_waste H mu t <= 3 -> is_yes (H - h) A.
    Proof.
      intros ok range same little.
      destruct (every_node_has_a_kind H mu positive room rank (fun k xs p => lies k (sum xs) p /\ holds k xs p) 3)
        with (t := t) as (k & xs & owed & root_same & [root_lies root_holds] & _); [| exact little | |].
      - intros k l xs ys p q paid order [x_lies x_holds] [y_lies y_holds] cheap. rewrite sum_app.
        pose proof (seven_additions order x_lies y_lies cheap) as sum_lies.
        destruct (makes k l) as [n |] eqn:made; [| contradiction]. eauto using addition_keeps_leaves.
      - intros x [item | [-> | ->]]%(every_leaf x same range); cbn [sum fold_right]; rewrite Z.add_0_r.
        + exists Item. rewrite debt_of_positive_leaf by assumption. destruct item.
          split; [cbn [lies] | exists x; split]; auto; lia.
        + exists Counterweight. rewrite debt_of_minus_H by assumption. repeat split. reflexivity.
        + exists Small. rewrite debt_of_small by lia. split; [cbn [lies]; lia |].
          right. unfold packed. cbn. rewrite Z.ltb_irrefl, Z.eqb_refl. split; [| left; exists []]; auto.
      - assert (above : Forall (Z.lt h) A) by (revert range; apply Forall_impl; intros a []; lia).
        destruct (leaves_of_X above (A_length ok) (perm_trans (Permutation_sym root_same) same)) as [all_items none].
        assert (zero : sum xs = 0) by (rewrite <- (sum_permutation root_same); exact (root_value ok same)).
        destruct k; cbn [lies] in root_lies; try lia. clear root_lies.
        destruct root_holds as [? | [_ [(groups & grouped & sides) | []]]]; try lia.
        rewrite grouped in all_items. exists groups. split; [exact all_items |].
        apply Forall_and; [exact (proj1 (Forall_and_inv _ _ sides)) | apply all_at_the_mean].
        + rewrite <- sum_concat, (sum_permutation all_items), (A_sum ok). f_equal.
          apply Permutation_length in all_items. rewrite (length_triples sides), (A_length ok) in all_items. lia.
        + destruct (Z.eq_dec h 1); [right | left]; revert sides; apply Forall_impl; unfold one_sided; lia.
    Qed.
  End Gap.
End Gap.
