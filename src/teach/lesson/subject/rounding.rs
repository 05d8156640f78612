//! The proof of the theorem that rounds every value to thirds of H, as the paper does.
//!
//! Each a has the class +1, each −H the class −3, each h the class 0, and a node the sum of its leaves' classes. A
//! potential on classes shows that the magnitudes of the inner nodes' classes sum to at least 3m, with equality only
//! for trees made of m gadgets. Under the three conditions here, any other tree costs more than m(H+h).
//!
//! No verdict rests on this proof. It serves the lesson's appendix, and the templates that teach it.

use std::ops::RangeInclusive;

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::Signed;

use super::Subject;
use crate::kernel::{Lemma, Reduction};
use crate::reduction::Anatomy;

/// What rounding to thirds asks of W and h.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Condition {
    /// 0 < h.
    PositiveSlack,
    /// 3·max a < H.
    ItemsFallShort,
    /// 15m²h < H.
    SmallDrift,
}

impl Condition {
    pub(crate) const ALL: [Condition; 3] = [Condition::PositiveSlack, Condition::ItemsFallShort, Condition::SmallDrift];

    /// Two numbers, of which the first must be less than the second.
    pub(crate) fn sides(self, reduction: &Reduction) -> (BigInt, BigInt) {
        let (instance, slack) = (reduction.instance(), reduction.slack());
        match self {
            Condition::PositiveSlack => (BigInt::ZERO, slack.clone()),
            Condition::ItemsFallShort => ((instance.largest() + reduction.padding()) * 3, reduction.counterweight()),
            Condition::SmallDrift => (BigInt::from(instance.m()).pow(2) * 15 * slack, reduction.counterweight()),
        }
    }

    pub(crate) fn holds(self, reduction: &Reduction) -> bool {
        let (lesser, greater) = self.sides(reduction);
        lesser < greater
    }

    pub(crate) fn all_hold(reduction: &Reduction) -> bool {
        Condition::ALL.into_iter().all(|condition| condition.holds(reduction))
    }
}

/// The classes with a potential of their own, and those potentials.
pub(crate) const TABLED_CLASSES: RangeInclusive<i64> = -3..=2;
const POTENTIALS: [i64; 6] = [0, 1, 1, 0, -1, 0];
/// The potential of every other class.
const OUTSIDE: i64 = 2;

/// The potential D of a class: about the least cost of building it, less 1 for each item used.
pub(crate) fn potential(class: i64) -> i64 {
    if TABLED_CLASSES.contains(&class) { POTENTIALS[(class - TABLED_CLASSES.start()) as usize] } else { OUTSIDE }
}

/// What a merge of two classes costs beyond the potential that it gains.
pub(crate) fn class_waste(x: i64, y: i64) -> i64 {
    potential(x) + potential(y) + (x + y).abs() - potential(x + y)
}

/// The class waste of the merge that makes this node. A leaf has none.
pub(crate) fn class_waste_at(anatomy: &Anatomy<'_>, node: usize) -> i64 {
    let class = |node: usize| anatomy.nodes[node].class();
    anatomy.tree.children(node).map_or(0, |[left, right]| class_waste(class(left), class(right)))
}

/// The step of this proof that a tree disproves, where the tree is too cheap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
pub(crate) enum Breach {
    #[serde(rename = "waste")]
    Waste,
    #[serde(rename = "cheap gadget")]
    CheapGadget,
    #[serde(rename = "heavy gadget")]
    HeavyGadget,
}

impl Subject<'_> {
    /// Where the lemma fails, the first step of this proof that is false of the cheapest tree, and the nodes at fault.
    pub(crate) fn breach(&self) -> Option<(Breach, Vec<usize>)> {
        let anatomy = self.cheapest.as_ref().filter(|_| self.verdict.lemma() == Lemma::Fails)?;
        let value = |node: usize| &anatomy.nodes[node].value;
        let sum_below = |node: usize| anatomy.tree.children(node)?.into_iter().max();
        // The proof needs a gadget whose padded items sum to s to cost at least H + (H − s). This finds the first sum
        // of a gadget that costs less.
        let undercuts = |root: usize| {
            let middle = sum_below(root)?;
            let first = sum_below(middle)?;
            let cost = value(first).abs() + value(middle).abs() + value(root).abs();
            (cost < self.reduction.counterweight() - value(root)).then_some(first)
        };
        let faults = [
            (
                Breach::Waste,
                anatomy.merges().map(|(node, _)| node).filter(|&node| class_waste_at(anatomy, node) > 0).collect(),
            ),
            (Breach::CheapGadget, anatomy.gadgets().filter_map(undercuts).collect()),
            (Breach::HeavyGadget, anatomy.gadgets().filter(|&root| !value(root).is_negative()).collect_vec()),
        ];
        faults.into_iter().find(|(_, nodes)| !nodes.is_empty())
    }

    /// The nodes to mark in the cheapest tree: those at fault in `breach`, or else the sums above its gadgets that are
    /// not 0.
    pub(crate) fn marked(&self) -> Vec<usize> {
        let at_fault = self.breach().map(|(_, nodes)| nodes);
        at_fault.or_else(|| self.cheapest.as_ref()?.excess()).unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use itertools::iproduct;

    use super::*;

    #[test]
    fn no_merge_has_negative_waste_and_from_the_root_down_only_gadgets_have_none() {
        let merges = || iproduct!(-12..=12, -12..=12).filter(|(x, y)| x >= y);
        assert!(merges().all(|(x, y)| class_waste(x, y) >= 0));
        assert_eq!([1, -3, 0].map(potential), [-1, 0, 0]);

        let (mut pending, mut without_waste) = (vec![0], BTreeSet::new());
        while let Some(class) = pending.pop() {
            for (x, y) in merges().filter(|&(x, y)| x + y == class && class_waste(x, y) == 0) {
                if without_waste.insert((x, y)) {
                    pending.extend([x, y]);
                }
            }
        }
        assert_eq!(Vec::from_iter(without_waste), [(0, 0), (1, -3), (1, -2), (1, -1), (1, 1), (2, -3)]);
    }
}
