(** A checker for refutations, which Coq runs on the evidence for a no.

    It takes the case analyses of src/kernel/partition/cases.rs, with each split written as a chain of two-way choices.
    A case is a list of the items that are left, and a list of the triples that earlier cases have ruled out. *)

From Coq Require Import FMapPositive.
From Addtree Require Export Counting.

Inductive refutation :=
(** No open triple weighs more than 0, but the items do. A value that is not listed weighs 0. *)
| by_count (weights : list (Z * Z))
(** Every open triple weighs a multiple of the modulus, but the items do not. *)
| by_residues (modulus : Z) (weights : list (Z * Z))
(** No three numbers with this remainder sum to K, yet more than two thirds of the items have it. This count needs no
    look at the triples, so it is quick at any size. *)
| by_class (modulus remainder : Z)
(** A partition uses this triple, or it does not. *)
| by_choice (g : list Z) (if_used if_not : refutation).

(** * Taking numbers out of a list *)

Fixpoint take (x : Z) (xs : list Z) : option (list Z) :=
  match xs with
  | [] => None
  | y :: ys => if x =? y then Some ys else option_map (cons y) (take x ys)
  end.

Fixpoint take_all (part xs : list Z) : option (list Z) :=
  match part with
  | [] => Some xs
  | x :: others => match take x xs with Some rest => take_all others rest | None => None end
  end.

Lemma take_spec x xs : match take x xs with Some rest => Permutation (x :: rest) xs | None => ~ In x xs end.
Proof.
  induction xs as [| y ys IH]; cbn [take]; [easy |].
  destruct (Z.eqb_spec x y) as [-> | different]; [reflexivity |].
  destruct (take x ys) as [rest |]; cbn [option_map].
  - exact (perm_trans (perm_swap _ _ _) (perm_skip _ IH)).
  - intros [equal | later]; congruence || contradiction.
Qed.

Lemma take_all_spec part : forall xs, match take_all part xs with
  | Some rest => Permutation (part ++ rest) xs
  | None => forall rest, ~ Permutation (part ++ rest) xs
  end.
Proof.
  induction part as [| x part IH]; intros xs; cbn [take_all app]; [reflexivity |].
  pose proof (take_spec x xs) as first. destruct (take x xs) as [smaller |].
  - specialize (IH smaller). destruct (take_all part smaller); [exact (perm_trans (perm_skip _ IH) first) |].
    intros rest same. exact (IH rest (Permutation_cons_inv (perm_trans same (Permutation_sym first)))).
  - intros rest same. exact (first (Permutation_in _ same (in_eq _ _))).
Qed.

Definition same_items (xs ys : list Z) : bool := match take_all xs ys with Some [] => true | _ => false end.

Lemma same_items_spec xs ys : if same_items xs ys then Permutation xs ys else ~ Permutation xs ys.
Proof.
  unfold same_items. pose proof (take_all_spec xs ys) as taken. destruct (take_all xs ys) as [[| y rest] |].
  - rewrite app_nil_r in taken. exact taken.
  - intros same%Permutation_length. apply Permutation_length in taken.
    rewrite length_of_app in taken. cbn in taken. lia.
  - specialize (taken []). rewrite app_nil_r in taken. exact taken.
Qed.

(** * Quick look-ups *)

(** A table from positive values to numbers. Values that are not listed give 0. *)
Definition index (pairs : list (Z * Z)) : PositiveMap.t Z :=
  fold_right (fun '(x, n) => PositiveMap.add (Z.to_pos x) n) (PositiveMap.empty Z) pairs.

Definition look_up (table : PositiveMap.t Z) (x : Z) : Z :=
  match PositiveMap.find (Z.to_pos x) table with Some n => n | None => 0 end.

Lemma look_up_member x xs : In x xs -> look_up (index (map (fun y => (y, 1)) xs)) x = 1.
Proof.
  unfold look_up. induction xs as [| y ys IH]; [easy |]. cbn [map index fold_right].
  rewrite PositiveMapAdditionalFacts.gsspec. destruct (PositiveMap.E.eq_dec _ _) as [| different]; [reflexivity |].
  intros [-> | later]; [contradiction | apply IH, later].
Qed.

(** Keeps one copy from each run of equal values. In a sorted list, that leaves the distinct values. *)
Fixpoint distinct (xs : list Z) : list Z :=
  match xs with
  | x :: (y :: _) as later => if x =? y then distinct later else x :: distinct later
  | _ => xs
  end.

Lemma distinct_has_all x xs : In x xs -> In x (distinct xs).
Proof.
  induction xs as [| a [| b later] IH]; [easy .. |]. cbn [distinct In] in *.
  destruct (Z.eqb_spec a b) as [-> | _]; cbn [In]; tauto.
Qed.

(** * The checker *)

Section Checker.
  Variable K : Z.

  (** The case has a partition. *)
  Definition packs (ruled_out : list (list Z)) (items : list Z) : Prop :=
    exists groups, Permutation (concat groups) items /\ Forall (triple K) groups /\
      forall g r, In g groups -> In r ruled_out -> ~ Permutation g r.

  (** Whether the weight of every open triple is [fine], and that of the items is not. Sums of fine weights must be
      fine, so it is enough to try the triples of each value whose own weight is not. Cheap tests go first. *)
  Definition check_weights (fine : Z -> bool) weights ruled_out (items : list Z) : bool :=
    let weight := look_up (index weights) in
    let present := look_up (index (map (fun y => (y, 1)) items)) in
    let values := distinct items in
    let harmless a b c :=
      if present c =? 0 then true else
      if fine (total weight [a; b; c]) then true else
      if existsb (same_items [a; b; c]) ruled_out then true else
      if take_all [a; b; c] items then false else true in
    let triples_are_fine a := let rest := K - a in forallb (fun b => harmless a b (rest - b)) values in
    forallb (fun a => if fine (weight a) then true else triples_are_fine a) values && negb (fine (total weight items)).

  Lemma check_weights_sound (fine : Z -> bool) weights ruled_out items :
    fine 0 = true -> (forall x y, fine x = true -> fine y = true -> fine (x + y) = true) ->
    check_weights fine weights ruled_out items = true -> ~ packs ruled_out items.
  Proof.
    unfold check_weights. set (weight := look_up (index weights)).
    intros none adds [tried not_fine]%andb_prop (groups & same & triples & open).
    rewrite (weight_of_a_yes (fun w => fine w = true) K weight none adds same triples) in not_fine; [discriminate |].
    intros x y z rest member part hits.
    assert (if_first : forall a b c, Permutation [a; b; c] [x; y; z] -> fine (weight a) = false ->
      fine (total weight [x; y; z]) = true).
    { intros a b c order heavy. rewrite <- (total_permutation weight order).
      pose proof (perm_trans (Permutation_app_tail rest order) part) as taken.
      assert (members : In a items /\ In b items /\ In c items).
      { repeat split; apply (Permutation_in _ taken); cbn; auto. }
      destruct members as (a_in%distinct_has_all & b_in%distinct_has_all & c_in).
      apply (proj1 (forallb_forall _ _) tried) in a_in. rewrite heavy in a_in.
      apply (proj1 (forallb_forall _ _) a_in) in b_in as harmless. clear a_in tried.
      replace (K - a - b) with c in harmless by (apply sum_permutation in order; cbn [sum fold_right] in order; lia).
      rewrite (look_up_member c items c_in) in harmless.
      destruct (fine (total weight [a; b; c])); [reflexivity | exfalso].
      destruct (existsb _ _) eqn:banned.
      - apply existsb_exists in banned as (r & r_in & equal). pose proof (same_items_spec [a; b; c] r) as ruled.
        rewrite equal in ruled. exact (open _ r member r_in (perm_trans (Permutation_sym order) ruled)).
      - pose proof (take_all_spec [a; b; c] items) as missing.
        destruct (take_all _ items); [discriminate | exact (missing rest taken)]. }
    destruct (fine (weight x)) eqn:x_fine; [| exact (if_first x y z (Permutation_refl _) x_fine)].
    destruct (fine (weight y)) eqn:y_fine; [| exact (if_first y x z (perm_swap _ _ _) y_fine)].
    destruct (fine (weight z)) eqn:z_fine; [| exact (if_first z x y (Permutation_cons_append _ _) z_fine)].
    cbn [total map sum fold_right]. auto.
  Qed.

  Definition divides (modulus x : Z) : bool := x mod modulus =? 0.

  Lemma divides_sum n x y : divides n x = true -> divides n y = true -> divides n (x + y) = true.
  Proof.
    unfold divides. intros first%Z.eqb_eq second%Z.eqb_eq. rewrite Zplus_mod, first, second, Zmod_0_l. reflexivity.
  Qed.

  Definition check_class (modulus remainder : Z) (items : list Z) : bool :=
    negb (divides modulus (K - 3 * remainder)) &&
    (0 <? total (fun x => if divides modulus (x - remainder) then 1 else - 2) items).

  Lemma check_class_sound modulus remainder ruled_out items :
    check_class modulus remainder items = true -> ~ packs ruled_out items.
  Proof.
    intros [not_three heavy%Z.ltb_lt]%andb_prop (groups & same & triples & _). revert heavy. apply Z.le_ngt.
    apply (weight_of_a_yes (fun w => w <= 0) K _ (Z.le_refl 0) Z.add_nonpos_nonpos same triples).
    intros a b c _ _ _ hits. cbn [total map sum fold_right].
    replace (K - 3 * remainder) with ((a - remainder) + (b - remainder) + (c - remainder)) in not_three by lia.
    destruct (divides _ (a - _)) eqn:?, (divides _ (b - _)) eqn:?, (divides _ (c - _)) eqn:?; try discriminate.
    rewrite !divides_sum in not_three by auto using divides_sum. discriminate.
  Qed.

  Fixpoint refutes (why : refutation) (ruled_out : list (list Z)) (items : list Z) : bool :=
    match why with
    | by_count weights => check_weights (fun w => w <=? 0) weights ruled_out items
    | by_residues modulus weights => check_weights (divides modulus) weights ruled_out items
    | by_class modulus remainder => check_class modulus remainder items
    | by_choice g if_used if_not =>
        match take_all g items with
        | Some rest => refutes if_used ruled_out rest && refutes if_not (g :: ruled_out) items
        | None => false
        end
    end.

  Lemma used_or_not g rest ruled_out items : Permutation (g ++ rest) items -> packs ruled_out items ->
    packs ruled_out rest \/ packs (g :: ruled_out) items.
  Proof.
    intros taken (groups & same & triples & open). destruct (find (fun f => same_items f g) groups) as [f |] eqn:found.
    - left. apply find_some in found as [[others first]%group_comes_first equal].
      pose proof (same_items_spec f g) as f_is_g. rewrite equal in f_is_g. exists others. split; [| split].
      + apply (Permutation_app_inv_l g), (perm_trans (Permutation_app_tail _ (Permutation_sym f_is_g))).
        exact (perm_trans (concat_permutation first) (perm_trans same (Permutation_sym taken))).
      + exact (Forall_inv_tail (Permutation_Forall (Permutation_sym first) triples)).
      + intros other r member. apply open, (Permutation_in _ first), in_cons, member.
    - right. exists groups. repeat split; try assumption. intros f r member [<- | earlier]; [| auto].
      pose proof (same_items_spec f g) as different.
      rewrite (find_none _ _ found f member) in different. exact different.
  Qed.

  Lemma refutes_sound why : forall ruled_out items, refutes why ruled_out items = true -> ~ packs ruled_out items.
  Proof.
    induction why as [| | | g if_used IH_used if_not IH_not]; intros ruled_out items; cbn [refutes].
    - apply check_weights_sound; [reflexivity |]. intros x y ?%Z.leb_le ?%Z.leb_le. apply Z.leb_le. lia.
    - apply check_weights_sound; [unfold divides; rewrite Zmod_0_l; reflexivity | apply divides_sum].
    - apply check_class_sound.
    - pose proof (take_all_spec g items) as taken. destruct (take_all g items) as [rest |]; [| discriminate].
      intros [used%IH_used unused%IH_not]%andb_prop [|]%(used_or_not _ _ _ _ taken); contradiction.
  Qed.
End Checker.
