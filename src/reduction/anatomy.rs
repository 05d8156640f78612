//! A tree over X, read by the roles of its leaves.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use crate::kernel::tree::Tree;
use crate::number::{Decimal, Numbers};

/// What a position in X holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Role {
    /// A padded item a.
    Item,
    /// −H.
    Counterweight,
    /// h.
    Slack,
}

impl Role {
    fn at(position: usize, m: usize) -> Self {
        match position / m {
            0..3 => Role::Item,
            3 => Role::Counterweight,
            _ => Role::Slack,
        }
    }
}

/// A node's value, and how many leaves of each role are under it.
#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub(crate) value: BigInt,
    pub(crate) items: i64,
    pub(crate) counterweights: i64,
    pub(crate) slacks: i64,
}

impl Node {
    /// The node's *class*, which is the paper's N: its items less three times its copies of −H. Under the paper's
    /// constants, the node's value is about N·H/3.
    pub(crate) fn class(&self) -> i64 {
        self.items - 3 * self.counterweights
    }

    /// Whether the leaves under this node are three items, one −H and nothing else.
    pub(crate) fn is_gadget(&self) -> bool {
        matches!(self, Node { items: 3, counterweights: 1, slacks: 0, .. })
    }
}

/// A tree over X, with a [`Node`] for each of its leaves and sums.
pub(crate) struct Anatomy<'a> {
    pub(crate) tree: &'a Tree,
    pub(crate) nodes: Vec<Node>,
}

impl<'a> Anatomy<'a> {
    /// Works out every node of `tree`. `leaves` must be laid out as X is, and `tree` must have been checked against it.
    pub(crate) fn new(leaves: Vec<BigInt>, tree: &'a Tree) -> Self {
        let m = leaves.len() / 5;
        let leaf = |(position, value)| {
            let is = |role| i64::from(Role::at(position, m) == role);
            Node { value, items: is(Role::Item), counterweights: is(Role::Counterweight), slacks: is(Role::Slack) }
        };
        let nodes = tree.fold(leaves.into_iter().enumerate().map(leaf).collect(), |a, b| Node {
            value: &a.value + &b.value,
            items: a.items + b.items,
            counterweights: a.counterweights + b.counterweights,
            slacks: a.slacks + b.slacks,
        });
        Anatomy { tree, nodes }
    }

    /// The anatomy of a tree over any list that is laid out as X is, such as the output of `reduce`.
    pub(crate) fn recognise(numbers: &Numbers, tree: &'a Tree) -> Option<Self> {
        let m = numbers.len() / 5;
        let leaves: Vec<BigInt> = numbers.iter().map(|number| Decimal::to_integer(&number)).collect::<Option<_>>()?;
        let fits = |(position, leaf): (usize, &BigInt)| match Role::at(position, m) {
            Role::Item => leaf.is_positive(),
            Role::Counterweight => leaf.is_negative() && *leaf == leaves[3 * m],
            Role::Slack => !leaf.is_negative() && *leaf == leaves[4 * m],
        };
        (m > 0 && leaves.len() == 5 * m && numbers.sum().is_zero() && leaves.iter().enumerate().all(fits))
            .then(|| Anatomy::new(leaves, tree))
    }

    pub(crate) fn m(&self) -> usize {
        self.tree.inputs() / 5
    }

    /// Each internal node with its two children.
    pub(crate) fn merges(&self) -> impl Iterator<Item = (usize, [usize; 2])> + '_ {
        (self.tree.inputs()..).zip(self.tree.merges())
    }

    /// The roots of the gadgets.
    pub(crate) fn gadgets(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.nodes.len()).filter(|&node| self.nodes[node].is_gadget())
    }

    /// The leaves under a node, ascending.
    pub(crate) fn leaves_under(&self, node: usize) -> Vec<usize> {
        let (mut pending, mut leaves) = (vec![node], Vec::new());
        while let Some(node) = pending.pop() {
            match self.tree.children(node) {
                Some(children) => pending.extend(children),
                None => leaves.push(node),
            }
        }
        leaves.sort_unstable();
        leaves
    }

    /// The sums that make up the tree's cost beyond m(H+h): those above the gadgets that are not zero. `None` unless
    /// the tree has m gadgets, which together cost m(H+h).
    pub(crate) fn excess(&self) -> Option<Vec<usize>> {
        let m = self.m();
        let inside =
            |&node: &usize| matches!(self.nodes[node], Node { items: 1..=3, counterweights: 0..=1, slacks: 0, .. });
        let (inner, outer): (Vec<usize>, Vec<usize>) = self.merges().map(|(node, _)| node).partition(inside);
        let cost: BigInt = inner.iter().map(|&node| self.nodes[node].value.abs()).sum();
        let threshold = (&self.nodes[4 * m].value - &self.nodes[3 * m].value) * m;
        (self.gadgets().count() == m && cost == threshold)
            .then(|| outer.into_iter().filter(|&node| !self.nodes[node].value.is_zero()).collect())
    }

    /// The node as a sum of symbols, such as `a1+a4−H`. Items are numbered from 1. More than three items are only
    /// counted, as in `5 a's`.
    pub(crate) fn symbol(&self, node: usize) -> String {
        let Node { items, counterweights, slacks, .. } = self.nodes[node];
        let times = |count: i64| if count == 1 { String::new() } else { count.to_string() };
        let mut symbol = match items {
            0..=3 => {
                self.leaves_under(node).iter().take(items as usize).map(|leaf| format!("+a{}", leaf + 1)).collect()
            }
            _ => format!("{items} a's"),
        };
        if counterweights > 0 {
            symbol += &format!("−{}H", times(counterweights));
        }
        if slacks > 0 {
            symbol += &format!("+{}h", times(slacks));
        }
        symbol.trim_start_matches('+').to_string()
    }

    /// Whether the node is within H/30 of N·H/3, so that its class describes it.
    pub(crate) fn is_near_its_class(&self, node: usize) -> bool {
        let big_h = -&self.nodes[3 * self.m()].value;
        (&self.nodes[node].value * 3u32 - &big_h * self.nodes[node].class()).abs() * 10u32 <= big_h
    }

    /// N·H/3 for the node's class N, in symbols such as `−H/3`.
    pub(crate) fn size(&self, node: usize) -> String {
        let class = self.nodes[node].class();
        let (count, thirds) = if class % 3 == 0 { (class / 3, "") } else { (class, "/3") };
        match count {
            0 => "0".into(),
            1 => format!("H{thirds}"),
            -1 => format!("−H{thirds}"),
            _ => format!("{count}H{thirds}").replace('-', "−"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::reduction::gadget_tree;
    use crate::testing::{constants, instance, numbers};
    use crate::{Constants, Reduction};

    #[test]
    fn nodes_read_symbolically_and_the_excess_is_found() {
        let reduction = Reduction::new(instance("4 4 4 6 6 6"), &Constants::default());
        let tree = gadget_tree(&[[0, 3, 1], [2, 4, 5]], true);
        let anatomy = Anatomy::recognise(&reduction.numbers(), &tree).unwrap();
        let read = |node| format!("{} ~ {}", anatomy.symbol(node), anatomy.size(node));
        let expected =
            ["a1 ~ H/3", "−H ~ −H", "h ~ 0", "a1+a4 ~ 2H/3", "a1+a4−H ~ −H/3", "a1+a2+a4−H+h ~ 0", "6 a's−2H+2h ~ 0"];
        assert_eq!([0, 6, 8, 10, 11, 13, 18].map(read), expected);
        assert_eq!(anatomy.excess(), Some(vec![13, 17]));
    }

    #[test]
    fn a_tree_that_is_not_made_of_cheap_gadgets_has_no_excess_to_point_at() {
        let leaves = Reduction::new(instance("4 5 6"), &Constants::default()).leaves();
        for merges in [[[0, 3], [5, 1], [6, 2], [7, 4]], [[0, 1], [5, 3], [2, 4], [6, 7]]] {
            assert_eq!(Anatomy::new(leaves.clone(), &Tree::from_merges(5, merges.to_vec())).excess(), None);
        }
    }

    #[test]
    fn other_lists_are_not_taken_for_x() {
        let tree = gadget_tree(&[[0, 1, 2]], true);
        assert!(Anatomy::recognise(&numbers("1 2 3 -7 1"), &tree).is_some());
        for text in [
            "1 2 3 -7 2",
            "-1 4 3 -7 1",
            "1 2 3 -5 -1",
            "1 -1",
            "1 2 3 -7 1 0",
            "1 1 1 1 1 1 -3 -5 1 1",
            "1 1 1 1 1 1 -5 -5 1 3",
            "",
        ] {
            assert!(Anatomy::recognise(&numbers(text), &tree).is_none(), "{text}");
        }
    }

    #[test]
    fn with_little_padding_a_node_is_far_from_its_class() {
        // The item 34 and h = 45 make 79, of class 1, where H/3 is 50.
        let tree = Tree::from_merges(10, vec![[0, 8]]);
        let is_near = |padding| {
            let leaves = Reduction::new(instance("4 4 4 4 7 7"), &constants(padding, "")).leaves();
            Anatomy::new(leaves, &tree).is_near_its_class(10)
        };
        assert_eq!(["30", ""].map(is_near), [false, true]);
    }

    #[test]
    fn sizes_are_in_whole_hs_where_they_can_be() {
        let tree = Tree::from_merges(10, vec![[0, 1], [10, 2], [6, 7], [12, 3]]);
        let anatomy = Anatomy::new(vec![BigInt::ZERO; 10], &tree);
        assert_eq!([11, 12, 13].map(|node| anatomy.size(node)), ["H", "−2H", "−5H/3"]);
    }
}
