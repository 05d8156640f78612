(** Facts about sums of lists, for all the steps to use. Nothing here is about the reduction. *)

From Coq Require Export Lia List Permutation ZArith.
From Addtree Require Export Statement.
Export ListNotations.

(* Otherwise [lia] leaves a cache file in the current folder. *)
#[export] Unset Lia Cache.

(** The library has these two, but their names differ between versions of Coq. *)
Lemma length_of_app {T} (xs ys : list T) : length (xs ++ ys) = (length xs + length ys)%nat.
Proof. induction xs; cbn; congruence. Qed.

Lemma length_of_map {T U} (f : T -> U) xs : length (map f xs) = length xs.
Proof. induction xs; cbn; congruence. Qed.

Lemma sum_cons x xs : sum (x :: xs) = x + sum xs.
Proof. reflexivity. Qed.

Lemma sum_app xs ys : sum (xs ++ ys) = sum xs + sum ys.
Proof. unfold sum. induction xs; simpl; lia. Qed.

Lemma sum_permutation {xs ys} : Permutation xs ys -> sum xs = sum ys.
Proof. unfold sum. induction 1; simpl; lia. Qed.

(** The sum of [f x] over all [x] in [xs]. *)
Definition total {T} (f : T -> Z) (xs : list T) : Z := sum (map f xs).

Lemma total_cons {T} (f : T -> Z) x xs : total f (x :: xs) = f x + total f xs.
Proof. reflexivity. Qed.

Lemma total_app {T} (f : T -> Z) xs ys : total f (xs ++ ys) = total f xs + total f ys.
Proof. unfold total. rewrite map_app. apply sum_app. Qed.

Lemma total_permutation {T} (f : T -> Z) {xs ys} : Permutation xs ys -> total f xs = total f ys.
Proof. intros same. apply sum_permutation, Permutation_map, same. Qed.

Lemma total_constant {T} (f : T -> Z) c xs : Forall (fun x => f x = c) xs -> total f xs = Z.of_nat (length xs) * c.
Proof. induction 1; [reflexivity |]. rewrite total_cons. cbn [length]. lia. Qed.

Lemma total_at_most {T} (f : T -> Z) c xs : Forall (fun x => f x <= c) xs -> total f xs <= Z.of_nat (length xs) * c.
Proof. induction 1; [reflexivity |]. rewrite total_cons. cbn [length]. lia. Qed.

Lemma total_at_least {T} (f : T -> Z) c xs : Forall (fun x => c <= f x) xs -> Z.of_nat (length xs) * c <= total f xs.
Proof. induction 1; [reflexivity |]. rewrite total_cons. cbn [length]. lia. Qed.

Lemma sum_repeat x n : sum (repeat x n) = Z.of_nat n * x.
Proof. induction n; cbn [repeat]; [reflexivity | rewrite sum_cons; lia]. Qed.

Lemma total_repeat (f : Z -> Z) x n : total f (repeat x n) = Z.of_nat n * f x.
Proof. rewrite <- sum_repeat. induction n; cbn [repeat]; [reflexivity | rewrite total_cons, IHn; reflexivity]. Qed.

(** If no term is below the mean, or none is above it, then all are equal. *)
Lemma all_at_the_mean {T} (f : T -> Z) c xs : total f xs = Z.of_nat (length xs) * c ->
  Forall (fun x => c <= f x) xs \/ Forall (fun x => f x <= c) xs -> Forall (fun x => f x = c) xs.
Proof.
  induction xs as [| x xs IH]; [constructor |].
  rewrite total_cons. cbn [length]. intros mean [[first rest]%Forall_cons_iff | [first rest]%Forall_cons_iff].
  - pose proof (total_at_least f c xs rest). constructor; [lia | apply IH; [lia | left; exact rest]].
  - pose proof (total_at_most f c xs rest). constructor; [lia | apply IH; [lia | right; exact rest]].
Qed.

Lemma sum_concat groups : sum (concat groups) = total sum groups.
Proof. induction groups as [| g groups IH]; [reflexivity |]. cbn [concat]. rewrite sum_app, IH. reflexivity. Qed.

Lemma length_triples {P : list Z -> Prop} {groups} :
  Forall (fun g => length g = 3%nat /\ P g) groups -> length (concat groups) = (3 * length groups)%nat.
Proof. induction 1 as [| g groups [three _]]; [reflexivity |]. cbn [concat length]. rewrite length_of_app. lia. Qed.

(** The value of a node is the sum of its leaves. *)
Definition value (t : tree) : Z := sum (leaves t).

Lemma value_node l r : value (Node l r) = value l + value r.
Proof. apply sum_app. Qed.

Lemma cost_node l r : cost (Node l r) = cost l + cost r + Z.abs (value l + value r).
Proof. rewrite <- value_node. reflexivity. Qed.
