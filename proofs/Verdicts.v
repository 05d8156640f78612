(** From the theorems to one instance. [addtree verify --coq] ends its file with one use of a lemma from here.

    Each lemma has a single premise, a test that Coq computes. The evidence comes from addtree, but a wrong piece of it
    can only make the test fail. *)

From Coq Require Import Bool Mergesort.
From Addtree Require Export Theorems Cases.

Lemma forallb_sound {T} (test : T -> bool) (P : T -> Prop) xs :
  (forall x, test x = true -> P x) -> forallb test xs = true -> Forall P xs.
Proof.
  intros sound all. apply Forall_forall. intros x member. apply sound, (proj1 (forallb_forall _ _) all), member.
Qed.

(** * Comparing long lists *)

Module Ascending <: Orders.TotalLeBool.
  Definition t := Z.
  Definition leb := Z.leb.
  Lemma leb_total x y : leb x y = true \/ leb y x = true.
  Proof. destruct (Z.le_ge_cases x y); [left | right]; apply Z.leb_le; assumption. Qed.
End Ascending.
Module Sorting := Sort Ascending.

Definition check_equal (xs ys : list Z) : bool := if list_eq_dec Z.eq_dec xs ys then true else false.

Lemma check_equal_sound xs ys : check_equal xs ys = true -> xs = ys.
Proof. unfold check_equal. destruct (list_eq_dec _ _ _); easy. Qed.

Definition check_permutation (xs ys : list Z) : bool := check_equal (Sorting.sort xs) (Sorting.sort ys).

Lemma check_permutation_sound xs ys : check_permutation xs ys = true -> Permutation xs ys.
Proof.
  intros equal%check_equal_sound. apply (perm_trans (Sorting.Permuted_sort xs)). rewrite equal.
  apply Permutation_sym, Sorting.Permuted_sort.
Qed.

(** * The answer: a yes by its triples, and a no by the checker of Cases.v *)

Definition check_triples (groups : list (list Z)) (K : Z) (items : list Z) : bool :=
  check_permutation (concat groups) items && forallb (fun g => (length g =? 3)%nat && (sum g =? K)) groups.

Lemma check_triples_sound {groups K items} : check_triples groups K items = true -> is_yes K items.
Proof.
  intros [same%check_permutation_sound triples]%andb_prop. exists groups. split; [exact same |].
  revert triples. apply forallb_sound. intros g [three%Nat.eqb_eq hits%Z.eqb_eq]%andb_prop. auto.
Qed.

Definition check_refutation (why : refutation) (K : Z) (items : list Z) : bool := refutes K why [] (Sorting.sort items).

Lemma check_refutation_sound {why K items} : check_refutation why K items = true -> ~ is_yes K items.
Proof.
  intros refuted (groups & same & triples). apply (refutes_sound K why _ _ refuted). exists groups.
  split; [exact (perm_trans same (Sorting.Permuted_sort items)) | split; [exact triples | intros g r _ []]].
Qed.

(** * Verdicts. X and T are the numbers and the threshold as addtree gave them. *)

Section Verdicts.
  Context {m : nat} {K : Z} {items : list Z} {W h : Z} {X : list Z} {T : Z}.

  Definition check_instance : bool :=
    (1 <=? m)%nat && (length items =? 3 * m)%nat && (sum items =? Z.of_nat m * K) &&
    forallb (fun b => (K <? 4 * b) && (2 * b <? K)) items.

  Lemma check_instance_sound : check_instance = true -> instance m K items.
  Proof.
    intros [[[some%Nat.leb_le count%Nat.eqb_eq]%andb_prop all%Z.eqb_eq]%andb_prop bounds]%andb_prop.
    repeat split; try assumption. revert bounds. apply forallb_sound. intros b [?%Z.ltb_lt ?%Z.ltb_lt]%andb_prop. auto.
  Qed.

  Definition check_reduction : bool :=
    check_instance && check_equal X (numbers m K items W h) && (T =? threshold m K W h).

  Lemma check_reduction_sound :
    check_reduction = true -> instance m K items /\ X = numbers m K items W h /\ T = threshold m K W h.
  Proof. intros [[?%check_instance_sound ?%check_equal_sound]%andb_prop ?%Z.eqb_eq]%andb_prop. auto. Qed.

  Definition check_conditions : bool :=
    let H := counterweight K W h in (0 <? h) && forallb (fun b => (h <=? b + W) && (3 * (b + W) <? H)) items.

  Lemma check_conditions_sound : check_conditions = true -> wide_conditions K items W h.
  Proof.
    intros [positive%Z.ltb_lt range]%andb_prop. split; [exact positive |].
    revert range. apply forallb_sound. intros b [?%Z.leb_le ?%Z.ltb_lt]%andb_prop. auto.
  Qed.

  (** ** The lemma holds, under any constants that meet the conditions *)

  Lemma holds_yes groups : check_reduction && check_conditions && check_triples groups K items = true ->
    instance m K items /\ X = numbers m K items W h /\ T = threshold m K W h /\
    is_yes K items /\ (forall t, over X t -> T <= cost t) /\ (exists t, over X t /\ cost t = T) /\
    correct m K items W h.
  Proof.
    intros [[reduced met%check_conditions_sound]%andb_prop yes%check_triples_sound]%andb_prop.
    destruct (check_reduction_sound reduced) as (valid & -> & ->).
    pose proof (wide_constants _ _ _ _ _ valid met) as holds. pose proof holds as [bound [_ reached]]. auto 8.
  Qed.

  Definition check_gap (gap : Z) : bool := (gap =? 1) || (gap =? 2) && forallb (fun b => h + 2 <=? b + W) items.

  Lemma holds_no why {gap} :
    check_reduction && check_conditions && check_refutation why K items && check_gap gap = true ->
    instance m K items /\ X = numbers m K items W h /\ T = threshold m K W h /\
    ~ is_yes K items /\ (forall t, over X t -> T + gap <= cost t) /\
    correct m K items W h.
  Proof.
    intros [[[reduced met%check_conditions_sound]%andb_prop no%check_refutation_sound]%andb_prop proved]%andb_prop.
    destruct (check_reduction_sound reduced) as (valid & -> & ->).
    pose proof (wide_constants _ _ _ _ _ valid met) as holds. repeat (split; [assumption || reflexivity |]).
    split; [intros t same | exact holds]. apply orb_prop in proved as [->%Z.eqb_eq | [->%Z.eqb_eq clears]%andb_prop].
    - destruct holds as [bound only_yes]. specialize (bound t same).
      assert (cost t <> threshold m K W h) by (intros equal; apply no, only_yes; eauto). lia.
    - apply (wide_constants_two_more _ _ _ _ _ _ valid met); try assumption.
      revert clears. apply forallb_sound. intros b. apply Z.leb_le.
  Qed.

  (** ** The same, and the constants are the paper's *)

  Definition check_paper : bool := (W =? paper_W m K) && (h =? paper_h m K).

  Lemma paper_constants {test} {verdict : Prop} : (test = true -> verdict) ->
    check_paper && test = true -> W = paper_W m K /\ h = paper_h m K /\ verdict.
  Proof. intros sound [[?%Z.eqb_eq ?%Z.eqb_eq]%andb_prop ?]%andb_prop. auto. Qed.

  Definition paper_yes groups := paper_constants (holds_yes groups).
  Definition paper_no why := paper_constants (@holds_no why 2).

  (** ** The lemma fails, because a tree of cost C is too cheap *)

  Definition check_tree (t : tree) (C : Z) : bool := check_permutation (leaves t) X && (cost t =? C).

  Lemma check_tree_sound {t C} : check_tree t C = true -> over X t /\ cost t = C.
  Proof. intros [same%check_permutation_sound price%Z.eqb_eq]%andb_prop. auto. Qed.

  Lemma fails_yes groups cheap {C} :
    check_reduction && check_triples groups K items && check_tree cheap C && (C <? T) = true ->
    instance m K items /\ X = numbers m K items W h /\ T = threshold m K W h /\
    is_yes K items /\ (exists t, over X t /\ cost t = C) /\ C < T /\
    ~ correct m K items W h.
  Proof.
    intros [[[reduced yes%check_triples_sound]%andb_prop priced]%andb_prop below%Z.ltb_lt]%andb_prop.
    destruct (check_tree_sound priced) as [same price].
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
    intros [[[reduced no%check_refutation_sound]%andb_prop priced]%andb_prop low%Z.leb_le]%andb_prop.
    destruct (check_tree_sound priced) as [same price].
    destruct (check_reduction_sound reduced) as (valid & -> & ->).
    assert (~ correct m K items W h).
    { intros [bound only_yes]. specialize (bound cheap same). apply no, only_yes.
      exists cheap. split; [exact same | lia]. }
    eauto 10.
  Qed.
End Verdicts.
