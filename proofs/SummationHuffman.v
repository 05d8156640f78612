(** Positive numbers: Huffman's tree, and the repair of Theorem 3.4, in the steps of docs/theorem-3-4.md.

    Over positive numbers a tree costs the sum of each number times its depth. So the proofs work with a _code_, which
    gives each number a depth, and keep of the tree only Kraft's inequality: the sum of 2^-depth is at most 1. *)

From Addtree Require Import SummationBasics.

(** * Codes *)

(** Each number with its depth. *)
Definition code : Type := list (Z * Z).

Definition price (c : code) : Z := sum (map (fun entry => fst entry * snd entry) c).

(** Kraft's inequality, times 2^D so that its terms are whole. *)
Definition room (D : Z) (depths : list Z) : Z := sum (map (fun d => 2 ^ (D - d)) depths).
Definition kraft (D : Z) (depths : list Z) : Prop := Forall (Z.ge D) depths /\ room D depths <= 2 ^ D.

(** Some code for the numbers xs has a price of at most [limit]. *)
Definition affordable (xs : list Z) (limit : Z) : Prop :=
  exists D c, map fst c = xs /\ kraft D (map snd c) /\ price c <= limit.

Lemma room_nonnegative D depths : 0 <= room D depths.
Proof. unfold room. induction depths as [| d]; expand; [| pose proof (Z.pow_nonneg 2 (D - d))]; lia. Qed.

Lemma kraft_permutation D {ds es} : Permutation ds es -> kraft D ds -> kraft D es.
Proof. intros same. unfold kraft, room. now rewrite (sum_permutation (Permutation_map _ same)), same. Qed.

Lemma kraft_tail D d depths : kraft D (d :: depths) -> kraft D depths.
Proof.
  unfold kraft, room. rewrite Forall_cons_iff. expand. pose proof (Z.pow_nonneg 2 (D - d)). intuition lia.
Qed.

Lemma kraft_head D d depths : kraft D (d :: depths) -> 0 <= d <= D.
Proof.
  intros [shallow fits]. apply Forall_inv in shallow. pose proof (room_nonnegative D depths).
  pose proof (Z.pow_lt_mono_r 2 D (D - d)). unfold room in *. expand. lia.
Qed.

Lemma affordable_permutation {xs ys} limit : Permutation xs ys -> affordable xs limit -> affordable ys limit.
Proof.
  intros same (D & c & <- & fits & cheap). symmetry in same. apply Permutation_map_inv in same as (c' & -> & same).
  exists D, c'. unfold price. rewrite <- (sum_permutation (Permutation_map _ same)).
  eauto using kraft_permutation, Permutation_map.
Qed.

(** * Step 1: a tree is a code, whose price is its cost *)

(** The code of a tree whose root has the depth d. *)
Fixpoint code_of (d : Z) (t : tree) : code :=
  match t with Leaf x => [(x, d)] | Node l r => code_of (d + 1) l ++ code_of (d + 1) r end.

Lemma code_numbers t : forall d, map fst (code_of d t) = leaves t.
Proof. induction t; intros d; cbn [code_of]; expand; congruence. Qed.

Lemma code_price t : Forall (Z.lt 0) (leaves t) -> forall d, price (code_of d t) = cost t + d * value t.
Proof.
  unfold price. induction t as [x | l IHl r IHr]; intros positive d; cbn [code_of]; expand; [lia |].
  apply Forall_app in positive as [left right]. rewrite IHl, IHr by assumption.
  apply sum_nonnegative in left, right. unfold value. lia.
Qed.

Lemma code_room D t : forall d, d + Z.of_nat (height t) <= D ->
  Forall (Z.ge D) (map snd (code_of d t)) /\ room D (map snd (code_of d t)) = 2 ^ (D - d).
Proof.
  unfold room. induction t as [x | l IHl r IHr]; intros d low; cbn [code_of height] in *; expand.
  - split; [repeat constructor |]; lia.
  - destruct (IHl (d + 1)) as [left ->]; [lia |]. destruct (IHr (d + 1)) as [right ->]; [lia |].
    split; [now apply Forall_app |].
    replace (D - d) with (Z.succ (D - (d + 1))) by lia. rewrite Z.pow_succ_r; lia.
Qed.

Lemma tree_is_affordable xs u : Forall (Z.lt 0) xs -> over xs u -> affordable xs (cost u).
Proof.
  intros positive u_over. apply (affordable_permutation _ u_over).
  exists (Z.of_nat (height u)), (code_of 0 u). rewrite code_price by exact (over_Forall u_over positive).
  destruct (code_room (Z.of_nat (height u)) u 0) as [shallow fits]; [lia |]. rewrite Z.sub_0_r in fits.
  repeat split; [apply code_numbers | exact shallow | lia | lia].
Qed.

(** * Step 2: a group's sum can take the depth of its shallowest member *)

Lemma gather_two x y rest limit : 0 <= x -> 0 <= y ->
  affordable (x :: y :: rest) limit -> affordable (x + y :: rest) limit.
Proof.
  intros x_nonnegative y_nonnegative (D & [| [x' d] [| [y' e] c]] & [= -> -> numbers] & fits & cheap).
  exists D, ((x + y, Z.min d e) :: c). unfold price in *. expand. split; [congruence | split; [| nia]].
  destruct (Z.min_dec d e) as [-> | ->]; [apply (kraft_permutation D (perm_swap _ _ _)) in fits |];
    exact (kraft_tail _ _ _ fits).
Qed.

Lemma gather_group g limit : Forall (Z.lt 0) (leaves g) -> forall rest,
  affordable (leaves g ++ rest) limit -> affordable (value g :: rest) limit.
Proof.
  induction g as [x | l IHl r IHr]; intros positive rest apart; expand; [exact apart |].
  apply Forall_app in positive as [left right].
  rewrite <- app_assoc in apart. apply (IHl left) in apart.
  apply (affordable_permutation _ (Permutation_middle _ _ _)), (IHr right) in apart.
  rewrite Z.add_comm. apply gather_two; [now apply sum_nonnegative .. | exact apart].
Qed.

Lemma gather_groups groups limit : Forall (Z.lt 0) (flat_map leaves groups) -> forall rest,
  affordable (flat_map leaves groups ++ rest) limit -> affordable (map value groups ++ rest) limit.
Proof.
  induction groups as [| g groups IH]; intros positive rest apart; expand; [exact apart |].
  apply Forall_app in positive as [first others].
  rewrite <- app_assoc in apart. apply (gather_group g _ first) in apart.
  apply (affordable_permutation _ (Permutation_middle _ _ _)), (IH others) in apart.
  revert apart. apply affordable_permutation. symmetry. apply Permutation_middle.
Qed.

Lemma groups_are_affordable groups u : Forall (Z.lt 0) (flat_map leaves groups) -> over (flat_map leaves groups) u ->
  affordable (map value groups) (cost u).
Proof.
  intros positive u_over. rewrite <- (app_nil_r (map _ _)). apply gather_groups; [exact positive |].
  rewrite app_nil_r. now apply tree_is_affordable.
Qed.

(** * Step 3: Huffman's rule costs no more than any code *)

(** The rule joins the two lightest trees of a forest, until one is left. It may break ties in any way. *)
Inductive huffman : list tree -> tree -> Prop :=
| huffman_done t : huffman [t] t
| huffman_join forest l r rest t :
    Permutation forest (l :: r :: rest) -> value l <= value r -> Forall (Z.le (value r)) (map value rest) ->
    huffman (Node l r :: rest) t -> huffman forest t.

(** The least number can change depths with the deepest one, and the price does not rise. *)
Lemma least_goes_deepest x c : Forall (Z.le x) (map fst c) -> forall d, exists d' c',
  map fst c' = map fst c /\ Permutation (d :: map snd c) (d' :: map snd c') /\
  Forall (Z.ge d') (d :: map snd c) /\ x * d' + price c' <= x * d + price c.
Proof.
  unfold price. induction c as [| [y e] c IH]; intros least d.
  - exists d, []. repeat constructor; lia.
  - apply Forall_cons_iff in least as [x_below_y least].
    destruct (IH least (Z.max d e)) as (d' & c' & numbers & depths & deepest & cheaper).
    apply Forall_cons_iff in deepest as [deeper deepest].
    exists d', ((y, Z.min d e) :: c'). expand. repeat split; [congruence | | repeat constructor; trivial; lia | nia].
    rewrite (perm_swap (Z.min d e)), <- depths.
    destruct (Z.le_ge_cases d e); [rewrite Z.min_l, Z.max_r | rewrite Z.min_r, Z.max_l]; auto using perm_swap.
Qed.

(** The two deepest leaves make way for one leaf a level higher. The room of all the others is a multiple of the second
    one's, and so is the room that there is; so what they leave free is at least twice the second one's. *)
Lemma kraft_join D d e depths : Forall (Z.ge e) depths -> kraft D (d :: e :: depths) -> kraft D (e - 1 :: depths).
Proof.
  intros deepest fits. pose proof (kraft_head _ _ _ fits). pose proof (kraft_tail _ _ _ fits) as second.
  pose proof (kraft_head _ _ _ second). apply kraft_tail in second as [shallow _].
  assert (multiple : forall k, k <= e -> (2 ^ (D - e) | 2 ^ (D - k))).
  { intros k higher. exists (2 ^ (e - k)). rewrite <- Z.pow_add_r by lia. f_equal. lia. }
  assert ((2 ^ (D - e) | room D depths)) as [taken others].
  { clear fits shallow. unfold room. induction deepest; expand; auto using Z.divide_0_r, Z.divide_add_r, Z.ge_le. }
  destruct (multiple 0) as [whole all]; [lia |]. rewrite Z.sub_0_r in all.
  split; [constructor; [lia | exact shallow] |]. destruct fits as [_ fits]. unfold room in *. expand.
  replace (D - (e - 1)) with (Z.succ (D - e)) by lia. rewrite Z.pow_succ_r by lia.
  assert (0 < 2 ^ (D - d) /\ 0 < 2 ^ (D - e)) as [? ?] by (split; apply Z.pow_pos_nonneg; lia).
  rewrite others, all in *. assert (taken + 2 <= whole) by nia. nia.
Qed.

Lemma join_the_least x y rest limit : 0 <= x <= y -> Forall (Z.le y) rest ->
  affordable (x :: y :: rest) limit -> affordable (x + y :: rest) (limit - (x + y)).
Proof.
  intros ordered least (D & [| [x' d0] c0] & [= -> numbers0] & fits & cheap).
  destruct (least_goes_deepest x c0) with (d := d0) as (d & c1 & numbers1 & depths1 & d_deepest & cheaper1).
  { rewrite numbers0. constructor; [| revert least; apply Forall_impl]; lia. }
  rewrite numbers0 in numbers1. destruct c1 as [| [y' e1] c1]; [discriminate |]. injection numbers1 as -> numbers1.
  destruct (least_goes_deepest y c1) with (d := e1) as (e & c & numbers & depths & e_deepest & cheaper); [congruence |].
  cbn [map snd] in *. rewrite depths in depths1, e_deepest. rewrite depths1 in d_deepest.
  apply Forall_inv_tail, Forall_inv in d_deepest. apply Forall_inv_tail in e_deepest.
  exists D, ((x + y, e - 1) :: c). unfold price in *. expand. split; [congruence | split; [| nia]].
  exact (kraft_join D d e _ e_deepest (kraft_permutation D depths1 fits)).
Qed.

Lemma huffman_is_cheapest forest t : huffman forest t -> Forall (Z.le 0) (map value forest) ->
  forall limit, affordable (map value forest) limit -> cost t <= sum (map cost forest) + limit.
Proof.
  induction 1 as [t | forest l r rest t same lighter lightest _ IH]; intros nonnegative limit priced.
  - destruct priced as (D & [| [x d] [|]] & [= ->] & fits & cheap).
    apply kraft_head in fits. apply Forall_inv in nonnegative. unfold price in cheap. expand. nia.
  - rewrite (sum_permutation (Permutation_map cost same)). rewrite same in nonnegative.
    apply (affordable_permutation _ (Permutation_map value same)) in priced.
    cbn [map] in *. rewrite !Forall_cons_iff in nonnegative. destruct nonnegative as (? & ? & nonnegative).
    apply join_the_least in priced; [| lia | exact lightest]. rewrite value_node in IH.
    apply IH in priced; [expand; lia | constructor; [lia | exact nonnegative]].
Qed.

Lemma huffman_leaves forest t : huffman forest t -> over (flat_map leaves forest) t.
Proof.
  unfold over. induction 1 as [t | forest l r rest t same _ _ _ IH].
  - cbn. now rewrite app_nil_r.
  - rewrite IH, same. cbn. now rewrite app_assoc.
Qed.

Lemma lightest_first forest : forall first, exists l rest,
  Permutation (first :: forest) (l :: rest) /\ Forall (Z.le (value l)) (map value (first :: forest)).
Proof.
  induction forest as [| second forest IH]; intros first; [exists first, []; repeat constructor; lia |].
  destruct (IH second) as (l & rest & same & lightest). destruct (Z.le_ge_cases (value l) (value first)).
  - exists l, (first :: rest). split; [rewrite same; apply perm_swap | now constructor].
  - exists first, (second :: forest). split; [reflexivity |]. constructor; [| revert lightest; apply Forall_impl]; lia.
Qed.

(** The rule can always be carried out. *)
Lemma huffman_exists joins : forall forest, length forest = S joins -> exists t, huffman forest t.
Proof.
  induction joins as [| joins IH]; intros [| first forest] [= size].
  - destruct forest; [exists first; constructor | discriminate].
  - destruct (lightest_first forest first) as (l & others & same & l_lightest).
    pose proof (Permutation_length same) as [= size1]. destruct others as [| second others]; [cbn in size1; lia |].
    destruct (lightest_first others second) as (r & rest & same' & r_lightest).
    pose proof (Permutation_length same') as [= size2].
    destruct (IH (Node l r :: rest)) as [t built]; [cbn in *; lia |].
    rewrite same' in same, r_lightest. rewrite same in l_lightest. exists t.
    apply (huffman_join _ l r rest); [exact same | | exact (Forall_inv_tail r_lightest) | exact built].
    exact (Forall_inv (Forall_inv_tail l_lightest)).
Qed.

Lemma huffman_over_numbers xs t limit : huffman (map Leaf xs) t -> Forall (Z.le 0) xs -> affordable xs limit ->
  over xs t /\ cost t <= limit.
Proof.
  assert (singles : map value (map Leaf xs) = xs /\ sum (map cost (map Leaf xs)) = 0).
  { induction xs as [| x xs [values costs]]; expand; [| rewrite values, costs]; now split. }
  destruct singles as [values costs]. intros built nonnegative priced. split.
  - rewrite <- (leaves_of_singles xs). now apply huffman_leaves.
  - rewrite <- values in nonnegative, priced. pose proof (huffman_is_cheapest _ _ built nonnegative _ priced). lia.
Qed.

Lemma optimal_is_cheapest xs top limit :
  optimal xs top -> Forall (Z.le 0) xs -> affordable xs limit -> cost top <= limit.
Proof.
  intros [top_over least] nonnegative priced.
  assert (exists t, huffman (map Leaf xs) t) as [t built].
  { destruct xs as [| x xs]; [| now apply (huffman_exists (length (map Leaf xs)))].
    exfalso. exact (leaves_nonempty top (Permutation_nil (Permutation_sym top_over))). }
  destruct (huffman_over_numbers xs t limit built nonnegative priced) as [t_over cheap].
  apply least in t_over. lia.
Qed.

(** * Step 4: each level of a group costs at most the group's sum *)

Lemma shallow_cost t : Forall (Z.lt 0) (leaves t) -> cost t <= Z.of_nat (height t) * value t.
Proof.
  induction t as [x | l IHl r IHr]; intros positive; cbn [height]; expand; [lia |].
  apply Forall_app in positive as [left right]. specialize (IHl left). specialize (IHr right).
  apply sum_nonnegative in left, right. unfold value in *. nia.
Qed.

Lemma shallow_groups groups depth :
  Forall (Z.lt 0) (flat_map leaves groups) -> Forall (fun g => (height g <= depth)%nat) groups ->
  sum (map cost groups) <= Z.of_nat depth * sum (flat_map leaves groups).
Proof.
  intros positive shallow. induction shallow as [| g groups low _ IH]; expand; [lia |].
  apply Forall_app in positive as [first others]. specialize (IH others).
  pose proof (shallow_cost g first). apply sum_nonnegative in first. unfold value in *. nia.
Qed.

Lemma group_sums_nonnegative groups : Forall (Z.lt 0) (flat_map leaves groups) -> Forall (Z.le 0) (map value groups).
Proof. rewrite Forall_flat_map, Forall_map. apply Forall_impl. intros g. apply sum_nonnegative. Qed.
