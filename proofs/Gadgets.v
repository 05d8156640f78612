(** Step 5. Only five additions waste nothing, so a tree without waste holds a partition. *)

From Addtree Require Export Construction Debts.

Inductive kind := Counterweight | Rest | Gadget | Zero | Positive | Pair.

Definition rank (k : kind) : nat :=
  match k with Counterweight => 0 | Rest => 1 | Gadget => 2 | Zero => 3 | Positive => 4 | Pair => 5 end.

Definition makes (k l : kind) : option kind :=
  match k, l with
  | Positive, Positive => Some Pair
  | Counterweight, Pair => Some Rest
  | Rest, Positive => Some Gadget
  | Gadget, Positive | Zero, Zero => Some Zero
  | _, _ => None
  end.

Section Gadgets.
  Variables H h : Z.
  Hypotheses (positive : 0 < h) (room : 3 * h < H).

  (** Where a node of each kind lies, and the most that it owes. *)
  Definition lies (k : kind) (x owed : Z) : Prop :=
    match k with
    | Counterweight => x = - H /\ owed <= 3 * (H - 3 * h)
    | Rest => - 2 * H < 3 * x < - H /\ owed <= - 3 * h
    | Gadget => - h <= x < 0 /\ owed <= 3 * x
    | Zero => x = 0 /\ owed <= 0
    | Positive => (h <= x /\ 3 * x < H) /\ owed <= 3 * h
    | Pair => H < 3 * x < 2 * H /\ owed <= 3 * (2 * h - x)
    end.

  Lemma five_additions {k l u v p q paid} : (rank k <=? rank l)%nat = true ->
    lies k u p -> lies l v q -> affordable H h 0 (u + v) (p + q) paid ->
    match makes k l with Some n => lies n (u + v) (p + q - paid) | None => False end.
  Proof.
    pose proof (worth_bounds H h positive room (u + v)). unfold affordable.
    destruct k, l; try discriminate; intros _; cbn [makes lies].
    5: pose proof (worth_of_deep H h positive room (u + v)).    (* -H with a positive leaf *)
    19: pose proof (worth_of_middle H h positive room (u + v)). (* two positive leaves *)
    all: lia.
  Qed.

  (** The leaves below a node of each kind. *)
  Definition holds (k : kind) (xs : list Z) : Prop :=
    match k with
    | Counterweight => xs = [- H]
    | Rest => exists a b, xs = [- H; a; b]
    | Gadget => exists a b c, xs = [- H; a; b; c]
    | Zero => exists groups, xs = zero_leaves H h groups /\ Forall (triple (H - h)) groups
    | Positive => exists a, xs = [a]
    | Pair => exists a b, xs = [a; b]
    end.

  Lemma addition_keeps_leaves {k l n xs ys p q} : makes k l = Some n ->
    lies k (sum xs) p -> lies l (sum ys) q -> (n = Zero -> sum xs + sum ys = 0) ->
    holds k xs -> holds l ys -> holds n (xs ++ ys).
  Proof.
    destruct k, l; try discriminate; intros [= <-] x_lies y_lies cancel; cbn [holds].
    - intros -> (a & b & ->). exists a, b. reflexivity.
    - intros (a & b & ->) (c & ->). exists a, b, c. reflexivity.
    - (* The gadget is at least -h and the leaf at least h, so they cancel only if those are their values. *)
      intros (a & b & c & ->) (d & ->). exists [[a; b; c]]. specialize (cancel eq_refl). cbn [lies sum fold_right] in *.
      replace d with h by lia. repeat constructor. cbn [sum fold_right]. lia.
    - intros (first & -> & ?) (second & -> & ?). exists (first ++ second).
      split; [symmetry; apply flat_map_app | apply Forall_app; auto].
    - intros (a & ->) (b & ->). exists a, b. reflexivity.
  Qed.

  (** The root is a zero. Its gadgets use up the copies of -H and h, so their other leaves are the items. *)
  Lemma no_waste_gives_partition {m A t} :
    setting m H h A -> over (X_of m H h A) t -> total_waste H h t <= 0 -> is_yes (H - h) A.
  Proof.
    intros ok same none.
    destruct (every_node_has_a_kind H h positive room rank (fun k xs owed => lies k (sum xs) owed /\ holds k xs) 0)
      with (t := t) as (k & xs & owed & root_same & [root_lies root_holds] & _); [| exact none | |].
    - intros k l xs ys p q paid order [x_lies x_holds] [y_lies y_holds] free. rewrite sum_app.
      pose proof (five_additions order x_lies y_lies free) as sum_lies.
      destruct (makes k l) as [n |] eqn:made; [exists n; split; [exact sum_lies |] | contradiction].
      apply (addition_keeps_leaves made x_lies y_lies); [intros ->; apply sum_lies | assumption ..].
    - intros x member. cbn [sum fold_right]. rewrite Z.add_0_r.
      assert (leaf : positive_leaf H h x \/ x = - H).
      { pose proof (every_leaf x same (A_range ok) member). unfold positive_leaf in *. lia. }
      destruct leaf as [range | ->].
      1: exists Positive; rewrite debt_of_positive_leaf by assumption.
      2: exists Counterweight; rewrite debt_of_minus_H by assumption.
      all: cbn [lies holds]; eauto using Z.le_refl.
    - rewrite <- (sum_permutation root_same), (root_value ok same : sum _ = 0) in root_lies.
      destruct k; cbn [lies] in root_lies; try lia. destruct root_holds as (groups & -> & triples).
      pose proof (perm_trans (Permutation_sym (perm_trans root_same (zero_leaves_sorted H h groups))) same) as both.
      exists groups. split; [| exact triples].
      replace (length groups) with m in both; [exact (Permutation_app_inv_r _ _ _ both) |].
      apply Permutation_length in both. unfold X_of in both.
      rewrite !length_of_app, !repeat_length, (length_triples triples), (A_length ok) in both. lia.
  Qed.
End Gadgets.
