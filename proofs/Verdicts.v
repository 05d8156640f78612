(** From the theorems to one instance. [addtree verify --coq] ends its file with one use of a lemma from here.

    Each lemma has a single premise, a test that Coq computes. The evidence comes from addtree, but a wrong piece of it
    can only make the test fail. *)

From Coq Require Import Bool FMapPositive.
From Addtree Require Export Theorems.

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
  - rewrite perm_swap. apply perm_skip, IH.
  - intros [equal | later]; congruence || contradiction.
Qed.

Lemma take_all_sound part : forall xs rest, take_all part xs = Some rest -> Permutation (part ++ rest) xs.
Proof.
  induction part as [| x part IH]; intros xs rest; cbn [take_all app].
  - intros [= ->]. reflexivity.
  - pose proof (take_spec x xs) as first. destruct (take x xs) as [smaller |]; [| discriminate].
    intros taken. rewrite (IH _ _ taken). exact first.
Qed.

Lemma take_all_complete part : forall xs rest, Permutation (part ++ rest) xs ->
  exists remainder, take_all part xs = Some remainder /\ Permutation rest remainder.
Proof.
  induction part as [| x part IH]; intros xs rest same; cbn [take_all].
  - exists xs. auto.
  - pose proof (take_spec x xs) as first. destruct (take x xs) as [smaller |].
    + apply IH, (Permutation_cons_inv (a := x)). rewrite first. exact same.
    + destruct first. apply (Permutation_in _ same), in_eq.
Qed.

Definition check_permutation (xs ys : list Z) : bool := match take_all xs ys with Some [] => true | _ => false end.

Lemma check_permutation_sound xs ys : check_permutation xs ys = true -> Permutation xs ys.
Proof.
  unfold check_permutation. destruct (take_all xs ys) as [[|] |] eqn:taken; try discriminate.
  intros _. rewrite <- (app_nil_r xs). apply take_all_sound, taken.
Qed.

(** * A yes, by its triples *)

Definition check_triples (groups : list (list Z)) (K : Z) (items : list Z) : bool :=
  check_permutation (concat groups) items && forallb (fun g => (length g =? 3)%nat && (sum g =? K)) groups.

Lemma check_triples_sound {groups K items} : check_triples groups K items = true -> is_yes K items.
Proof.
  unfold check_triples. rewrite andb_true_iff, forallb_forall. intros [same triples].
  exists groups. split; [apply check_permutation_sound, same |].
  apply Forall_forall. intros g member. rewrite <- Nat.eqb_eq, <- Z.eqb_eq, <- andb_true_iff. apply triples, member.
Qed.

(** * A no, by counting *)

(** A quick table from positive values to numbers. Values that are not listed give 0. *)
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

(** For each two values a and b, the triple that completes them is light or is no candidate. Cheap tests go first. *)
Definition check_weights (weights : list (Z * Z)) (K : Z) (items : list Z) : bool :=
  let weight := look_up (index weights) in
  let present := look_up (index (map (fun y => (y, 1)) items)) in
  let values := nodup Z.eq_dec items in
  let harmless a b c :=
    if present c =? 0 then true else
    if weight a + weight b + weight c <=? 0 then true else
    match take_all [a; b; c] items with None => true | Some _ => false end in
  forallb (fun a => forallb (fun b => harmless a b (K - a - b)) values) values && (0 <? total weight items).

Lemma check_weights_sound weights K items : check_weights weights K items = true -> ~ is_yes K items.
Proof.
  unfold check_weights. rewrite andb_true_iff, forallb_forall, Z.ltb_lt. intros [light heavy].
  apply (counting_refutes K items (look_up (index weights))); [| exact heavy].
  intros a b c rest same hits.
  assert (members : In a items /\ In b items /\ In c items) by (rewrite <- same; cbn [In]; auto 6).
  destruct members as (a_in & b_in & c_in). apply (nodup_In Z.eq_dec) in a_in, b_in.
  specialize (light a a_in). rewrite forallb_forall in light. specialize (light b b_in).
  destruct (take_all_complete [a; b; c] items rest same) as (remainder & taken & _).
  replace (K - a - b) with c in light by lia. rewrite (look_up_member c items c_in), taken in light.
  apply Z.leb_le. destruct (_ <=? 0); [reflexivity | exact light].
Qed.

(** * A no, by search *)

(** Every item of a yes has two partners whose removal leaves a yes. *)
Lemma partners K items a : is_yes K items -> In a items ->
  exists b c rest, Permutation ([a; b; c] ++ rest) items /\ a + b + c = K /\ b <= c /\ is_yes K rest.
Proof.
  intros (groups & same & triples) member. rewrite <- same in member.
  apply in_concat in member as (g & g_in & a_in). apply in_split in g_in as (before & after & ->).
  rewrite <- Permutation_middle, Forall_cons_iff in triples. destruct triples as [[three hits] triples].
  rewrite concat_app, concat_cons, Permutation_app_swap_app, <- concat_app in same.
  assert (yes : is_yes K (concat (before ++ after))) by (exists (before ++ after); auto).
  assert (listed : exists b c, Permutation [a; b; c] g /\ b <= c).
  { apply in_split in a_in as (front & back & ->). setoid_rewrite <- Permutation_middle.
    rewrite <- Permutation_middle in three. destruct (front ++ back) as [| b [| c [|]]]; try discriminate three.
    destruct (Z.le_ge_cases b c); [exists b, c | exists c, b]; auto using perm_swap. }
  destruct listed as (b & c & g_same & in_order). exists b, c, (concat (before ++ after)).
  rewrite <- (sum_permutation g_same) in hits. cbn [sum fold_right] in hits.
  repeat split; [rewrite g_same; exact same | lia | exact in_order | exact yes].
Qed.

(** Take the largest item, which has the fewest partners, and refute what is left by each choice of them. *)
Fixpoint search (depth : nat) (K : Z) (items : list Z) : bool :=
  match depth, items with
  | S deeper, first :: others =>
      let a := fold_right Z.max first others in
      let hopeless b c :=
        if b <=? c then match take_all [a; b; c] items with Some rest => search deeper K rest | None => true end
        else true in
      forallb (fun b => hopeless b (K - a - b)) (nodup Z.eq_dec items)
  | _, _ => false
  end.

Lemma largest_is_member first others : In (fold_right Z.max first others) (first :: others).
Proof.
  induction others as [| x others IH]; cbn [fold_right In] in *; [auto |]. apply Z.max_case; tauto.
Qed.

Lemma search_sound depth K : forall items, search depth K items = true -> ~ is_yes K items.
Proof.
  induction depth as [| deeper IH]; intros [| first others]; try discriminate.
  cbn [search]. rewrite forallb_forall. intros refuted yes.
  destruct (partners K _ _ yes (largest_is_member first others)) as (b & c & rest & same & hits & in_order & rest_yes).
  assert (b_in : In b (first :: others)) by (rewrite <- same; cbn [app In]; auto).
  apply (nodup_In Z.eq_dec), refuted in b_in as hopeless.
  destruct (take_all_complete _ _ _ same) as (remainder & taken & rest_same).
  replace (K - _ - b) with c in hopeless by lia. rewrite taken, (proj2 (Z.leb_le b c) in_order) in hopeless.
  apply (IH remainder hopeless). destruct rest_yes as (groups & ? & ?). exists groups. rewrite <- rest_same. auto.
Qed.

Inductive refutation := by_weights (weights : list (Z * Z)) | by_search.

Definition check_refutation (why : refutation) (K : Z) (items : list Z) : bool :=
  match why with by_weights weights => check_weights weights K items | by_search => search (length items) K items end.

Lemma check_refutation_sound {why K items} : check_refutation why K items = true -> ~ is_yes K items.
Proof. destruct why; [apply check_weights_sound | apply search_sound]. Qed.

(** * Verdicts. X and T are the numbers and the threshold as addtree gave them. *)

Section Verdicts.
  Context {m : nat} {K : Z} {items : list Z} {W h : Z} {X : list Z} {T : Z}.

  Definition check_reduction : bool :=
    (1 <=? m)%nat && (length items =? 3 * m)%nat && (sum items =? Z.of_nat m * K) &&
    forallb (fun b => (K <? 4 * b) && (2 * b <? K)) items &&
    (if list_eq_dec Z.eq_dec X (numbers m K items W h) then true else false) && (T =? threshold m K W h).

  Lemma check_reduction_sound :
    check_reduction = true -> instance m K items /\ X = numbers m K items W h /\ T = threshold m K W h.
  Proof.
    unfold check_reduction, instance. rewrite !andb_true_iff, !Z.eqb_eq, Nat.leb_le, Nat.eqb_eq.
    intros [[[[[some count] all] bounds] same] equal]. destruct (list_eq_dec _ _ _); [| discriminate].
    repeat split; try assumption. rewrite forallb_forall in bounds.
    apply Forall_forall. intros b member. rewrite <- !Z.ltb_lt, <- andb_true_iff. apply bounds, member.
  Qed.

  Definition check_conditions : bool :=
    let H := counterweight K W h in
    (0 <? h) && forallb (fun b => 3 * (b + W) <? H) items && (15 * Z.of_nat m ^ 2 * h <? H).

  Lemma check_conditions_sound : check_conditions = true -> conditions m K items W h.
  Proof.
    unfold check_conditions, conditions. rewrite !andb_true_iff, !Z.ltb_lt, forallb_forall, Forall_forall.
    intros [[positive small] large]. repeat split; try assumption. intros b member. apply Z.ltb_lt, small, member.
  Qed.

  (** ** The lemma holds, under any constants that meet the conditions *)

  Lemma holds_yes groups : check_reduction && check_conditions && check_triples groups K items = true ->
    instance m K items /\ X = numbers m K items W h /\ T = threshold m K W h /\
    is_yes K items /\ (forall t, over X t -> T <= cost t) /\ (exists t, over X t /\ cost t = T) /\
    correct m K items W h.
  Proof.
    rewrite 2 andb_true_iff. intros [[reduced met%check_conditions_sound] yes%check_triples_sound].
    destruct (check_reduction_sound reduced) as (valid & -> & ->).
    pose proof (any_constants _ _ _ _ _ valid met) as holds. unfold correct in *. tauto.
  Qed.

  Lemma holds_no why : check_reduction && check_conditions && check_refutation why K items = true ->
    instance m K items /\ X = numbers m K items W h /\ T = threshold m K W h /\
    ~ is_yes K items /\ (forall t, over X t -> T + 2 <= cost t) /\
    correct m K items W h.
  Proof.
    rewrite 2 andb_true_iff. intros [[reduced met%check_conditions_sound] no%check_refutation_sound].
    destruct (check_reduction_sound reduced) as (valid & -> & ->).
    pose proof (any_constants _ _ _ _ _ valid met). destruct (items_are_large valid met).
    auto 8 using (wide_constants_two_more m K items).
  Qed.

  (** ** The same, and the constants are the paper's *)

  Definition check_paper : bool := (W =? paper_W m K) && (h =? paper_h m K).

  Lemma paper_constants {test} {verdict : Prop} : (test = true -> verdict) ->
    check_paper && test = true -> W = paper_W m K /\ h = paper_h m K /\ verdict.
  Proof. unfold check_paper. rewrite !andb_true_iff, !Z.eqb_eq. tauto. Qed.

  Definition paper_yes groups := paper_constants (holds_yes groups).
  Definition paper_no why := paper_constants (holds_no why).

  (** ** The lemma fails, because a tree of cost C is too cheap *)

  Definition check_tree (t : tree) (C : Z) : bool := check_permutation (leaves t) X && (cost t =? C).

  Lemma check_tree_sound {t C} : check_tree t C = true -> over X t /\ cost t = C.
  Proof.
    unfold check_tree. rewrite andb_true_iff, Z.eqb_eq. intros [same%check_permutation_sound price]. auto.
  Qed.

  Lemma fails_yes groups cheap {C} :
    check_reduction && check_triples groups K items && check_tree cheap C && (C <? T) = true ->
    instance m K items /\ X = numbers m K items W h /\ T = threshold m K W h /\
    is_yes K items /\ (exists t, over X t /\ cost t = C) /\ C < T /\
    ~ correct m K items W h.
  Proof.
    rewrite 3 andb_true_iff, Z.ltb_lt. intros [[[reduced yes%check_triples_sound] [same price]%check_tree_sound] below].
    destruct (check_reduction_sound reduced) as (valid & -> & ->).
    assert (~ correct m K items W h) by (intros [bound _]; specialize (bound cheap same); lia).
    eauto 10.
  Qed.

  Lemma fails_no why cheap {C} :
    check_reduction && check_refutation why K items && check_tree cheap C && (C <=? T) = true ->
    instance m K items /\ X = numbers m K items W h /\ T = threshold m K W h /\
    ~ is_yes K items /\ (exists t, over X t /\ cost t = C) /\ C <= T /\
    ~ correct m K items W h.
  Proof.
    rewrite 3 andb_true_iff, Z.leb_le. intros [[[reduced no%check_refutation_sound] [same price]%check_tree_sound] low].
    destruct (check_reduction_sound reduced) as (valid & -> & ->).
    assert (~ correct m K items W h).
    { intros [bound only_yes]. specialize (bound cheap same). apply no, only_yes.
      exists cheap. split; [exact same | lia]. }
    eauto 10.
  Qed.
End Verdicts.
