//! Tests that the methods build the trees of which the theorems in `proofs/` speak.
//!
//! Each predicate here is a hypothesis of one of those theorems, written again in Rust. It shares no code with the
//! methods, and has a test in which it rejects a tree.

use itertools::Itertools;
use proptest::prelude::*;

use crate::budget::Limits;
use crate::number::Numbers;
use crate::testing::seeded;
use crate::tree::{Method, build_tree};

/// The `tree` of Statement.v.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Shape {
    Leaf(i64),
    Node(Box<Shape>, Box<Shape>),
}
use Shape::{Leaf, Node};

fn node(left: Shape, right: Shape) -> Shape {
    Node(left.into(), right.into())
}

impl Shape {
    fn leaves(&self) -> Vec<i64> {
        match self {
            Leaf(number) => vec![*number],
            Node(left, right) => [left.leaves(), right.leaves()].concat(),
        }
    }

    fn magnitude(&self) -> i64 {
        self.leaves().iter().sum::<i64>().abs()
    }

    fn height(&self) -> u32 {
        match self {
            Leaf(_) => 0,
            Node(left, right) => 1 + left.height().max(right.height()),
        }
    }

    fn cost(&self) -> i64 {
        match self {
            Leaf(_) => 0,
            Node(left, right) => left.cost() + right.cost() + self.magnitude(),
        }
    }

    /// The highest subtrees that `is_part` accepts, and any leaves that are under none, each with its depth.
    fn parts(&self, is_part: &impl Fn(&Shape) -> bool) -> Vec<(&Shape, u32)> {
        match self {
            Node(left, right) if !is_part(self) => {
                let below = left.parts(is_part).into_iter().chain(right.parts(is_part));
                below.map(|(part, depth)| (part, depth + 1)).collect()
            }
            _ => vec![(self, 0)],
        }
    }
}

/// A method's tree over numbers that are not all zero.
fn built(values: &[i64], method: Method) -> Shape {
    let tree = build_tree(&Numbers::new(values.to_vec()).unwrap(), method, &Limits::default()).unwrap().tree;
    let nodes = tree.fold(values.iter().map(|&value| Leaf(value)).collect(), |a, b| node(a.clone(), b.clone()));
    nodes.into_iter().rfind(|root| *root != Leaf(0)).unwrap()
}

fn nonzero(values: &[i64]) -> Vec<i64> {
    values.iter().copied().filter(|&value| value != 0).collect()
}

/// Coq's `Nat.log2_up`.
fn log2_up(count: usize) -> u32 {
    (0..).find(|&exponent| 1 << exponent >= count).unwrap()
}

/// `pair_off` of Summation.v, on the two signs as `ranked` orders them.
fn pair_off(values: &[i64]) -> Vec<Shape> {
    let positive = values.iter().filter(|&&value| value > 0).sorted().rev().map(|&value| Leaf(value));
    let negative = values.iter().filter(|&&value| value < 0).sorted().map(|&value| Leaf(value));
    positive.zip_longest(negative).map(|numbers| numbers.reduce(node)).collect()
}

/// The hypotheses of `Theorem_3_3`: the tree adds up the pieces of `pair_off`, none deeper than ⌈log₂(n − 1)⌉.
fn joins_the_pieces(values: &[i64], tree: &Shape) -> bool {
    let is_pair = |subtree: &Shape| matches!(subtree.leaves()[..], [plus, minus] if plus > 0 && minus < 0);
    let (pieces, depths): (Vec<&Shape>, Vec<u32>) = tree.parts(&is_pair).into_iter().unzip();
    pieces.into_iter().sorted().eq(pair_off(values).iter().sorted())
        && depths.into_iter().all(|depth| depth <= log2_up(nonzero(values).len() - 1))
}

/// The least cost of a tree over positive weights, by the rule `huffman` of SummationHuffman.v.
fn huffman_cost(mut weights: Vec<i64>) -> i64 {
    weights.sort_unstable();
    match weights[..] {
        [a, b, ..] => a + b + huffman_cost([&[a + b], &weights[2..]].concat()),
        _ => 0,
    }
}

/// The hypotheses of `Theorem_3_4_repaired`: the tree joins groups of height at most t, by an optimal tree over their
/// sums. The groups are the runs of 2^t numbers in the list.
fn joins_the_groups(values: &[i64], t: u32, tree: &Shape) -> bool {
    let runs = nonzero(values).chunks(1 << t).map(<[i64]>::to_vec).sorted().collect_vec();
    let groups = tree.parts(&|subtree| runs.contains(&subtree.leaves())).into_iter().map(|(group, _)| group);
    let groups = groups.collect_vec();
    let top_cost = tree.cost() - groups.iter().map(|group| group.cost()).sum::<i64>();
    groups.iter().map(|group| group.leaves()).sorted().eq(runs.iter().cloned())
        && groups.iter().all(|group| group.height() <= t)
        && top_cost == huffman_cost(groups.iter().map(|group| group.magnitude()).collect())
}

/// What `height_bounds_ratio` needs for a factor of ⌈log₂ n⌉.
fn is_balanced(tree: &Shape) -> bool {
    tree.height() <= log2_up(tree.leaves().len())
}

/// Both signs, with zeros, and from many ties to none.
fn both_signs() -> impl Strategy<Value = Vec<i64>> {
    let sized = |size: i64| (1..=size, -size..0, prop::collection::vec(-size..=size, 0..40));
    let lists = prop_oneof![Just(3), Just(100_000)].prop_flat_map(sized);
    lists.prop_map(|(plus, minus, others)| [vec![plus, minus], others].concat()).prop_shuffle()
}

/// One sign, with zeros. No two other numbers are equal, so a group can be told by its leaves.
fn one_sign() -> impl Strategy<Value = Vec<i64>> {
    let magnitudes = prop::collection::btree_set(prop_oneof![1..60i64, 1..100_000i64], 1..40);
    let signed = |(magnitudes, zeros, sign): (std::collections::BTreeSet<i64>, usize, i64)| {
        magnitudes.into_iter().map(|magnitude| magnitude * sign).chain(vec![0; zeros]).collect_vec()
    };
    (magnitudes, 0..3usize, prop_oneof![Just(1), Just(-1)]).prop_map(signed).prop_shuffle()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn matching_joins_the_pieces_of_theorem_3_3(values in both_signs()) {
        prop_assert!(joins_the_pieces(&values, &built(&values, Method::Matching)));
    }

    #[test]
    fn the_lower_bound_is_that_of_lemmas_3_1_and_3_2(values in both_signs()) {
        let summation = build_tree(&Numbers::new(values.clone()).unwrap(), Method::Matching, &Limits::default());
        let pieces: i64 = pair_off(&values).iter().map(Shape::magnitude).sum();
        prop_assert_eq!(&summation.unwrap().lower_bound * &2.into(), pieces.into());
    }

    #[test]
    fn grouped_joins_the_groups_of_the_repaired_theorem_3_4(values in one_sign(), t in 0..7u32) {
        prop_assert!(joins_the_groups(&values, t, &built(&values, Method::Grouped(Some(t)))));
    }

    #[test]
    fn huffman_costs_what_the_proved_rule_does(values in one_sign()) {
        prop_assert!(joins_the_groups(&values, 0, &built(&values, Method::Huffman)));
    }

    #[test]
    fn on_one_sign_balanced_and_matching_are_low(values in one_sign()) {
        prop_assert!(is_balanced(&built(&values, Method::Balanced)) && is_balanced(&built(&values, Method::Matching)));
    }
}

#[test]
fn pieces_of_the_wrong_ranks_or_too_deep_are_rejected() {
    let (values, pair) = ([9, 5, 2, -8, -4], |plus, minus| node(Leaf(plus), Leaf(minus)));
    assert!(joins_the_pieces(&values, &node(node(pair(9, -8), pair(5, -4)), Leaf(2))));
    assert!(!joins_the_pieces(&values, &node(node(pair(9, -4), pair(5, -8)), Leaf(2))));
    assert!(!joins_the_pieces(&values, &node(node(pair(5, -8), pair(2, -4)), Leaf(9))));
    assert!(!joins_the_pieces(&values, &node(pair(9, -8), pair(5, -4))));

    // The right pieces, but the first lies 3 deep where 2 is allowed.
    let values = [9, -8, 3, 2, 1];
    assert!(!joins_the_pieces(&values, &built(&values, Method::Sequential)));
}

#[test]
fn a_dear_top_a_tall_group_or_a_broken_group_is_rejected() {
    // The first two groups have the least maxima, but the next two have the least sums.
    let values = [30, 31, 32, 33, 34, 1, 35, 2, 100, 3];
    assert!(joins_the_groups(&values, 1, &built(&values, Method::Grouped(Some(1)))));
    assert!(!joins_the_groups(&values, 1, &built(&values, Method::GroupedMax(Some(1)))));

    let chain = built(&[1, 2, 3, 4], Method::Sequential);
    assert!(!joins_the_groups(&[1, 2, 3, 4], 2, &chain) && !joins_the_groups(&[1, 2, 3, 4], 1, &chain));
    assert!(!is_balanced(&chain));
}
