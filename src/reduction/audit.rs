//! The paper's Lemmas 2.1 and 2.3 to 2.9, checked on the actual numbers and on one optimal tree.
//!
//! No verdict rests on these checks: C* comes from the search. They show that the paper's steps describe the tree that
//! was found and, under other constants, which step fails. The paper's steps put far stricter conditions on the
//! constants than the theorem does, so some steps may fail where Lemma 2.10 is still proved.

use num_bigint::BigInt;
use num_traits::Signed;

use super::Anatomy;
use crate::kernel::Reduction;

/// One statement, checked on one instance.
#[derive(Clone, Debug)]
pub(crate) struct Check {
    pub(crate) name: &'static str,
    /// The statement as a plain sentence.
    #[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the lesson shows it"))]
    pub(crate) claim: &'static str,
    pub(crate) held: bool,
    /// The numbers that were compared, or the node that breaks the statement.
    pub(crate) witness: String,
}

impl Check {
    pub(super) fn new(name: &'static str, claim: &'static str, held: bool, witness: String) -> Self {
        Check { name, claim, held, witness }
    }
}

/// The lemmas that need no tree.
pub(crate) fn audit_numbers(reduction: &Reduction) -> Vec<Check> {
    let items: Vec<BigInt> = reduction.padded_items().collect();
    of_numbers(&items, &reduction.padded_bound(), reduction.slack())
}

/// The lemmas on the numbers and those on an optimal tree, in the paper's order.
pub(crate) fn audit(reduction: &Reduction, anatomy: &Anatomy<'_>) -> Vec<Check> {
    let mut checks = audit_numbers(reduction);
    checks.extend(of_tree(anatomy, &reduction.counterweight()));
    checks.sort_by_key(|check| check.name);
    checks
}

fn of_numbers(items: &[BigInt], bound: &BigInt, slack: &BigInt) -> Vec<Check> {
    let m = items.len() / 3;
    let big_h = bound + slack;
    let (least, most) = (items.iter().min().unwrap_or(bound), items.iter().max().unwrap_or(bound));
    let sum: BigInt = items.iter().sum();
    // `within` tests |a/whole − 1/3| < share·ε for every a, with ε = 1/(400(5m)²), multiplied out to stay in integers.
    let inverse_epsilon: BigInt = BigInt::from(5 * m).pow(2) * 400;
    let drift = |whole: &BigInt| BigInt::max(whole - least * 3, most * 3 - whole);
    let within = |whole: &BigInt, share: u32| drift(whole) * &inverse_epsilon < whole * 3 * share;
    vec![
        Check::new(
            "2.3",
            "the padded items are again an instance of 3-PARTITION, with the bound L",
            least * 4 > *bound && most * 2 < *bound && sum == bound * m,
            format!("a runs from {least} to {most} and sums to {sum}; L = {bound}"),
        ),
        Check::new(
            "2.4(1)",
            "every a is within εL of L/3",
            within(bound, 1),
            format!("max |3a − L| = {}, 3εL = {}/{inverse_epsilon}", drift(bound), bound * 3),
        ),
        Check::new(
            "2.4(2)",
            "h is positive and below 4εH, and every a is within 4εH of H/3",
            slack.is_positive() && slack * &inverse_epsilon < &big_h * 4 && within(&big_h, 4),
            format!("h = {slack}, max |3a − H| = {}, 4εH = {}/{inverse_epsilon}", drift(&big_h), &big_h * 4),
        ),
        Check::new(
            "2.4(3)",
            "no three items reach H",
            most * 3 < big_h,
            format!("3·max a = {}, H = {big_h}", most * 3),
        ),
    ]
}

fn of_tree(anatomy: &Anatomy<'_>, big_h: &BigInt) -> Vec<Check> {
    let nodes = &anatomy.nodes;
    let value = |node: usize| &nodes[node].value;
    let class = |node: usize| nodes[node].class();
    // The statements are about internal nodes: the leaves meet them by construction.
    let of_every = |name, claim, holds: &dyn Fn(usize, [usize; 2]) -> bool| {
        let breach = anatomy.merges().find(|&(node, children)| !holds(node, children));
        let witness = breach.map_or_else(
            || format!("all {} sums", anatomy.merges().count()),
            |(node, [left, right])| {
                format!("({}) + ({}) = {}", anatomy.symbol(left), anatomy.symbol(right), value(node))
            },
        );
        Check::new(name, claim, breach.is_none(), witness)
    };
    // Lemma 2.1 forbids this pattern: the node z adds two numbers of its own sign, its sibling has the other sign, and
    // their parent has z's sign or is 0.
    let exchangeable = |z: usize, sibling: usize, parent: usize| {
        let sign = value(z).signum();
        let against = |node: usize| (value(node) * &sign).is_negative();
        anatomy.tree.children(z).is_some_and(|[a, b]| !against(a) && !against(b))
            && against(sibling)
            && !against(parent)
    };
    vec![
        of_every(
            "2.1",
            "a sum of two numbers of one sign is never added to a number of the other sign that is no larger in size",
            &|node, [left, right]| !exchangeable(left, right, node) && !exchangeable(right, left, node),
        ),
        of_every("2.5", "nodes near 0 are added only to nodes near 0", &|_, [left, right]| {
            (class(left) == 0) == (class(right) == 0)
        }),
        of_every("2.6", "every node is at least −H and less than H", &|node, _| {
            (-big_h..big_h.clone()).contains(value(node))
        }),
        of_every("2.7", "every sum is near 0, ±H/3 or ±2H/3, on the side of its sign", &|node, _| {
            class(node).abs() <= 2 && !(value(node) * class(node)).is_negative()
        }),
        of_every("2.8", "the only nodes near H/3 are the items themselves", &|node, _| class(node) != 1),
        of_every("2.9", "every negative sum is near 0 or −H/3", &|node, _| {
            !value(node).is_negative() || (-1..=0).contains(&class(node))
        }),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::tree::Tree;

    fn broken(checks: Vec<Check>) -> Vec<&'static str> {
        checks.into_iter().filter(|check| !check.held).map(|check| check.name).collect()
    }

    fn numbers(items: [i64; 3], bound: i64, slack: i64) -> Vec<&'static str> {
        broken(of_numbers(&items.map(BigInt::from), &bound.into(), &slack.into()))
    }

    /// Over a1, a2, a3, −H and h.
    fn tree(leaves: [i64; 5], merges: [[u32; 2]; 4]) -> Vec<&'static str> {
        broken(of_tree(
            &Anatomy::new(leaves.map(BigInt::from).to_vec(), &Tree::from_merges(5, merges.to_vec())),
            &(-leaves[3]).into(),
        ))
    }

    #[test]
    fn each_lemma_on_the_numbers_breaks_at_its_boundary() {
        // With m = 1, ε = 1/10000.
        assert!(numbers([99_971, 100_000, 100_029], 300_000, 100).is_empty());
        let with_two_triples = |spread: i64| {
            let items = [-spread, spread, 0, 0, 0, 0].map(|offset| BigInt::from(4_000_000 + offset));
            broken(of_numbers(&items, &12_000_000.into(), &400.into()))
        };
        // With m = 2, ε = 1/40000.
        assert!(
            with_two_triples(99).is_empty()
                && with_two_triples(300).contains(&"2.4(1)")
                && !with_two_triples(299).contains(&"2.4(1)")
        );
        assert_eq!(numbers([100_000; 3], 300_001, 100), ["2.3"]);
        assert!(numbers([3, 4, 5], 12, 1).contains(&"2.3") && numbers([4, 4, 8], 16, 1).contains(&"2.3"));
        assert!(!numbers([4, 4, 7], 15, 1).contains(&"2.3"));
        assert_eq!(numbers([99_970, 100_015, 100_015], 300_000, 100), ["2.4(1)"]);
        assert_eq!(numbers([99_985, 99_985, 100_030], 300_000, 100), ["2.4(1)"]);
        assert!(numbers([833; 3], 2499, 1) == ["2.4(2)"] && numbers([834; 3], 2502, 1).is_empty());
        assert_eq!(numbers([99_800, 100_100, 100_100], 300_000, 1), ["2.4(1)", "2.4(2)", "2.4(3)"]);
        assert_eq!(numbers([100_000; 3], 300_000, 0), ["2.4(2)", "2.4(3)"]);
    }

    #[test]
    fn each_lemma_on_the_tree_rejects_a_tree() {
        let x = [100, 100, 100, -303, 3];
        assert!(tree(x, [[0, 1], [5, 3], [6, 2], [7, 4]]).is_empty());
        // The mirror image of Lemma 2.1: two negative numbers, and then a positive one that is no larger.
        let exchangeable = |leaves| tree(leaves, [[0, 1], [5, 2], [6, 3], [7, 4]]).contains(&"2.1");
        assert!(exchangeable([-5, -5, 4, -1, 7]) && !exchangeable([-5, -5, 11, -2, 1]));
        assert_eq!(tree(x, [[0, 3], [5, 1], [6, 2], [7, 4]]), ["2.9"]);
        assert_eq!(tree(x, [[0, 1], [5, 2], [6, 3], [7, 4]]), ["2.7"]);
        assert_eq!(tree(x, [[0, 1], [5, 3], [2, 4], [6, 7]]), ["2.1", "2.5", "2.8"]);
        assert_eq!(tree(x, [[0, 1], [5, 3], [6, 4], [7, 2]]), ["2.5"]);
        assert_eq!(tree(x, [[0, 1], [5, 2], [6, 4], [3, 7]]), ["2.1", "2.5", "2.6", "2.7"]);
        assert_eq!(tree([200, 200, 1, -303, -98], [[0, 1], [5, 3], [6, 2], [7, 4]]), ["2.1", "2.6", "2.7"]);
    }
}
