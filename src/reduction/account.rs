//! A tree's running account: what each addition pays, what is still owed after it, and what it wastes.
//!
//! This is the argument of `docs/proof.md`, worked on one tree. Every value has a *debt*, which its later
//! additions must still pay. The leaves of X owe the threshold m(H+h) between them, and the root owes nothing, so
//!
//! ```text
//! cost = m(H+h) + the waste of all the additions
//! ```
//!
//! That identity holds under any constants, because here a leaf owes by its role: each a and each h owes h, and
//! each −H owes H − 3h. Under the conditions of the theorem those are also the debts of their values, and no waste
//! is negative. Under other constants, a negative waste marks the addition that cheats.

use std::fmt;
use std::iter::Sum;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::Anatomy;
use crate::kernel::Reduction;
use crate::kernel::tree::Tree;

/// An exact number of thirds. Debts need them, since one debt is H/3 − 2h.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Thirds(pub(crate) BigInt);

impl Thirds {
    pub(crate) fn whole(value: &BigInt) -> Self {
        Thirds(value * 3)
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    pub(crate) fn is_whole(&self) -> bool {
        self.0.is_multiple_of(&3.into())
    }
}

impl<'a> Sum<&'a Thirds> for Thirds {
    fn sum<I: Iterator<Item = &'a Thirds>>(terms: I) -> Self {
        Thirds(terms.map(|term| &term.0).sum())
    }
}

/// A whole number such as `-8`, or a fraction such as `25/3`.
impl fmt::Display for Thirds {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.div_rem(&3.into()) {
            (whole, rest) if rest.is_zero() => write!(out, "{whole}"),
            _ => write!(out, "{}/3", self.0),
        }
    }
}

/// The four ranges of values, each with its own rule for the debt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Zone {
    /// Above H/3.
    High,
    /// Above −2H/3, up to H/3.
    Middle,
    /// Up to −2H/3, but not −H.
    Deep,
    /// −H itself.
    Counterweight,
}

/// The debt of every value, for one H and one h.
#[derive(Clone, Debug)]
pub(crate) struct Debts {
    /// H, which is positive.
    pub(crate) counterweight: BigInt,
    /// h, which is not negative.
    pub(crate) slack: BigInt,
}

impl Debts {
    pub(crate) fn zone(&self, value: &BigInt) -> Zone {
        let tripled = value * 3;
        if tripled > self.counterweight {
            Zone::High
        } else if tripled > &self.counterweight * -2 {
            Zone::Middle
        } else if -value == self.counterweight {
            Zone::Counterweight
        } else {
            Zone::Deep
        }
    }

    pub(crate) fn of(&self, value: &BigInt) -> Thirds {
        let Debts { counterweight, slack } = self;
        match self.zone(value) {
            Zone::High => Thirds::whole(&(slack * 2 - value)),
            Zone::Middle => Thirds::whole(value.clamp(&-slack, slack)),
            Zone::Deep => Thirds(counterweight - slack * 6),
            Zone::Counterweight => Thirds::whole(&(counterweight - slack * 3)),
        }
    }
}

/// What a node is made from, in the words of the proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Shape {
    /// A padded item a, or an h.
    PositiveLeaf,
    /// A leaf −H.
    Counterweight,
    /// Two positive leaves.
    Pair,
    /// A pair and −H.
    Rest,
    /// A rest and a positive leaf.
    Gadget,
    /// A gadget and the positive leaf that cancels it, or two zeros.
    Zero,
    /// Anything else. No tree without waste has such a node.
    Other,
}

impl Shape {
    fn of_sum(parts: [Shape; 2], sum: &BigInt) -> Shape {
        use Shape::*;
        match parts {
            [PositiveLeaf, PositiveLeaf] => Pair,
            [Pair, Counterweight] | [Counterweight, Pair] => Rest,
            [Rest, PositiveLeaf] | [PositiveLeaf, Rest] => Gadget,
            [Gadget, PositiveLeaf] | [PositiveLeaf, Gadget] if sum.is_zero() => Zero,
            [Zero, Zero] => Zero,
            _ => Other,
        }
    }
}

/// One node of the tree.
#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub(crate) value: BigInt,
    pub(crate) debt: Thirds,
    pub(crate) shape: Shape,
    /// Whether a copy of h is among the leaves under this node.
    pub(crate) holds_slack: bool,
}

/// One line of the account.
#[derive(Clone, Debug)]
pub(crate) struct Addition {
    /// The number of the node that this addition makes, as in [`crate::Tree`].
    pub(crate) node: usize,
    pub(crate) terms: [Entry; 2],
    pub(crate) sum: Entry,
}

impl Addition {
    /// The magnitude of the sum, which is what the addition adds to the tree's cost.
    pub(crate) fn paid(&self) -> BigInt {
        self.sum.value.abs()
    }

    /// What the two terms owed together.
    pub(crate) fn owed(&self) -> Thirds {
        self.terms.iter().map(|term| &term.debt).sum()
    }

    /// What was paid and what the sum still owes, less what the two terms owed.
    pub(crate) fn waste(&self) -> Thirds {
        Thirds(self.paid() * 3 + &self.sum.debt.0 - self.owed().0)
    }
}

/// Every addition of a tree over X, in the order of summation.
#[derive(Clone, Debug)]
pub(crate) struct Account {
    pub(crate) debts: Debts,
    /// m(H+h), which is what the leaves owe.
    pub(crate) threshold: BigInt,
    pub(crate) additions: Vec<Addition>,
}

impl Reduction {
    /// The account of a tree that has been checked against X.
    pub(crate) fn account_of(&self, tree: &Tree) -> Account {
        Account::of(&Anatomy::new(self.leaves(), tree))
    }
}

impl Account {
    pub(crate) fn of(anatomy: &Anatomy<'_>) -> Self {
        let (m, nodes) = (anatomy.m(), &anatomy.nodes);
        let debts = Debts { counterweight: -&nodes[3 * m].value, slack: nodes[4 * m].value.clone() };
        let leaf = |(position, value): (usize, &BigInt)| {
            let (debt, shape) = match value.is_negative() {
                true => (debts.of(value), Shape::Counterweight),
                false => (Thirds::whole(&debts.slack), Shape::PositiveLeaf),
            };
            Entry { value: value.clone(), debt, shape, holds_slack: position >= 4 * m }
        };
        let leaves = nodes[..5 * m].iter().map(|node| &node.value).enumerate().map(leaf).collect();
        let entries = anatomy.tree.fold(leaves, |left: &Entry, right: &Entry| {
            let value = &left.value + &right.value;
            let shape = Shape::of_sum([left.shape, right.shape], &value);
            Entry { debt: debts.of(&value), shape, holds_slack: left.holds_slack || right.holds_slack, value }
        });
        let addition = |(node, terms): (usize, [usize; 2])| Addition {
            node,
            terms: terms.map(|term| entries[term].clone()),
            sum: entries[node].clone(),
        };
        let threshold = (&debts.counterweight + &debts.slack) * m;
        Account { additions: anatomy.merges().map(addition).collect(), threshold, debts }
    }

    /// The additions whose waste is not zero.
    pub(crate) fn wasteful(&self) -> impl Iterator<Item = &Addition> {
        self.additions.iter().filter(|addition| !addition.waste().is_zero())
    }

    /// The tree's cost, which is what all its additions pay.
    pub(crate) fn cost(&self) -> BigInt {
        self.additions.iter().map(Addition::paid).sum()
    }

    /// The tree's cost less the threshold.
    pub(crate) fn waste(&self) -> Thirds {
        Thirds(self.additions.iter().map(|addition| addition.waste().0).sum())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{constants, instance, instances, seeded};
    use crate::tree::Builder;

    /// A tree over the nonzero leaves, which joins the two nodes that each pair of picks points at.
    fn picked_tree(reduction: &Reduction, picks: &[usize]) -> Tree {
        let leaves = reduction.leaves();
        let mut builder = Builder::new(leaves.len());
        let mut open: Vec<u32> = (0..).zip(&leaves).filter(|(_, leaf)| !leaf.is_zero()).map(|(at, _)| at).collect();
        for pair in picks.chunks(2).take(open.len() - 1) {
            let [left, right] = [pair[0], pair[1]].map(|pick| open.swap_remove(pick % open.len()));
            open.push(builder.join(left, right));
        }
        builder.finish()
    }

    #[test]
    fn a_gadget_pays_its_debts_and_wastes_nothing() {
        let reduction = Reduction::new(instance("4 4 7"), &constants("K", "K"));
        let line = |addition: &Addition| {
            let Entry { debt, shape, .. } = &addition.sum;
            format!("{shape:?} {} {} {debt} {}", addition.paid(), addition.owed(), addition.waste())
        };
        let lines: Vec<_> = reduction.account_of(&reduction.tree_of(&[[0, 1, 2]])).additions.iter().map(line).collect();
        assert_eq!(lines, ["Pair 38 30 -8 0", "Rest 37 22 -15 0", "Gadget 15 0 -15 0", "Zero 0 0 0 0"]);
    }

    #[test]
    fn each_zone_ends_where_the_proof_says() {
        let debts = Debts { counterweight: 75.into(), slack: 15.into() };
        let values = [26, 25, 3, -49, -50, -75, -76].map(BigInt::from);
        assert_eq!(values.map(|value| debts.of(&value).to_string()), ["4", "15", "3", "-15", "-5", "30", "-5"]);
        assert_eq!(Debts { counterweight: 76.into(), ..debts }.of(&(-60).into()).to_string(), "-14/3");
    }

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn under_any_constants_the_cost_is_the_threshold_and_the_waste(
            instance in instances(3),
            (padding, slack) in (0..60u32, 0..60u32),
            picks in prop::collection::vec(0..100usize, 30),
        ) {
            let reduction = Reduction::new(instance, &constants(&padding.to_string(), &slack.to_string()));
            let tree = picked_tree(&reduction, &picks);
            let excess = tree.price(&reduction.leaves()).unwrap() - reduction.threshold();
            prop_assert_eq!(reduction.account_of(&tree).waste(), Thirds::whole(&excess));
        }

        #[test]
        fn under_small_constants_no_waste_is_negative(
            instance in instances(3),
            picks in prop::collection::vec(0..100usize, 30),
        ) {
            let reduction = Reduction::new(instance, &constants("K", "K"));
            let account = reduction.account_of(&picked_tree(&reduction, &picks));
            prop_assert!(account.wasteful().all(|addition| addition.waste() > Thirds::default()));
        }
    }
}
