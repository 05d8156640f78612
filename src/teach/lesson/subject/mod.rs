//! The instance as the lesson shows it: one grouping of its items, and a reading of its cheapest tree.

pub(super) mod rounding;

use std::cmp::Reverse;

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use crate::kernel::partition::Instance;
use crate::kernel::{Lemma, Reduction};
use crate::reduction::Anatomy;
use crate::verify::Verdict;

/// The most bins that a picture holds.
const MOST_BINS: usize = 6;
/// Of more bins than that, it shows this many.
const SAMPLE: usize = 3;

/// Three positions among the items.
pub(super) type Group = [usize; 3];

/// The step of the proof that a tree disproves, where the tree is too cheap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
pub(super) enum Breach {
    #[serde(rename = "waste")]
    Waste,
    #[serde(rename = "cheap gadget")]
    CheapGadget,
    #[serde(rename = "heavy gadget")]
    HeavyGadget,
}

pub(super) struct Subject<'a> {
    pub(super) verdict: &'a Verdict,
    pub(super) reduction: &'a Reduction,
    pub(super) instance: &'a Instance,
    /// The partition or, without one, a fair try at it. The worst misses come first, and in each the largest item.
    pub(super) groups: Vec<Group>,
    /// The cheapest tree that the verdict knows.
    pub(super) cheapest: Option<Anatomy<'a>>,
}

/// Small, middling and large items together.
fn fair_try(instance: &Instance) -> Vec<Group> {
    let m = instance.m();
    let sorted = (0..3 * m).sorted_by_key(|&position| &instance.items()[position]).collect_vec();
    (0..m).map(|group| [sorted[group], sorted[m + group], sorted[3 * m - 1 - group]]).collect()
}

/// The items of each gadget, where the tree has all m.
pub(super) fn groups_of(anatomy: &Anatomy<'_>) -> Option<Vec<Group>> {
    let groups = anatomy.gadgets().filter_map(|root| anatomy.leaves_under(root).first_chunk().copied()).collect_vec();
    (groups.len() == anatomy.m()).then_some(groups)
}

impl<'a> Subject<'a> {
    pub(super) fn new(verdict: &'a Verdict) -> Self {
        let (reduction, instance) = (verdict.reduction(), verdict.reduction().instance());
        let cheapest = verdict.bounds.cheapest_tree().map(|tree| Anatomy::new(reduction.leaves(), tree));
        let partition = verdict.decision().triples().map(<[_]>::to_vec);
        let groups = partition.or_else(|| groups_of(cheapest.as_ref()?)).unwrap_or_else(|| fair_try(instance));
        let mut subject = Subject { verdict, reduction, instance, groups: Vec::new(), cheapest };
        subject.groups = subject.in_order(groups);
        subject
    }

    fn in_order(&self, mut groups: Vec<Group>) -> Vec<Group> {
        groups.iter_mut().for_each(|group| group.sort_by_key(|&position| Reverse(self.item(position))));
        groups.sort_by_cached_key(|group| Reverse(self.miss(group).abs()));
        groups
    }

    pub(super) fn m(&self) -> usize {
        self.instance.m()
    }

    /// b.
    pub(super) fn item(&self, position: usize) -> &'a BigInt {
        &self.instance.items()[position]
    }

    /// a.
    pub(super) fn padded(&self, position: usize) -> BigInt {
        self.item(position) + self.reduction.padding()
    }

    /// By how much the group's items exceed K.
    pub(super) fn miss(&self, group: &Group) -> BigInt {
        group.iter().map(|&position| self.item(position)).sum::<BigInt>() - self.instance.bound()
    }

    /// Whether the groups are a partition.
    pub(super) fn fits(&self) -> bool {
        self.miss(&self.groups[0]).is_zero()
    }

    pub(super) fn is_sample(&self) -> bool {
        self.m() > MOST_BINS
    }

    /// The groups that the pictures hold.
    pub(super) fn shown(&self) -> &[Group] {
        &self.groups[..if self.is_sample() { SAMPLE } else { self.m() }]
    }

    /// The positions in those groups, in the order of the input.
    pub(super) fn shown_positions(&self) -> Vec<usize> {
        self.shown().as_flattened().iter().copied().sorted().collect()
    }

    /// The groups shown, with two unequal items swapped if they were a partition and have such items.
    pub(super) fn spoilt(&self) -> Vec<Group> {
        let mut groups = self.shown().to_vec();
        if self.fits() && groups.len() > 1 {
            (groups[0][0], groups[1][2]) = (groups[1][2], groups[0][0]);
        }
        self.in_order(groups)
    }

    /// The cost of a gadget and an h for each group. As in the picture, the groups shown are added from first to last,
    /// and so are the others.
    pub(super) fn attempt_cost(&self) -> BigInt {
        let (big_h, slack) = (self.reduction.counterweight(), self.reduction.slack());
        let mut cost = big_h * self.m();
        for groups in <[_; 2]>::from(self.groups.split_at(self.shown().len())) {
            let mut total = BigInt::ZERO;
            for (at, miss) in groups.iter().map(|group| self.miss(group)).enumerate() {
                total += &miss;
                let with_slack = self.reduction.has_slack().then_some(&miss);
                let sums = with_slack.into_iter().chain((at > 0).then_some(&total));
                cost += (&miss - slack).abs() + sums.map(Signed::abs).sum::<BigInt>();
            }
        }
        cost
    }

    /// The least h that meets condition 2.
    pub(super) fn least_slack(&self) -> BigInt {
        self.instance.largest() * 3 - self.instance.bound() + 1
    }

    /// Where the lemma fails, the first step of the proof that is false of the cheapest tree, and the nodes at fault.
    pub(super) fn breach(&self) -> Option<(Breach, Vec<usize>)> {
        let anatomy = self.cheapest.as_ref().filter(|_| self.verdict.lemma() == Lemma::Fails)?;
        let value = |node: usize| &anatomy.nodes[node].value;
        let sum_below = |node: usize| anatomy.tree.children(node)?.into_iter().max();
        // With the nodes u, v and s − H, a gadget's price is H + (H − s).
        let undercuts = |root: usize| {
            let middle = sum_below(root)?;
            let first = sum_below(middle)?;
            let cost = value(first).abs() + value(middle).abs() + value(root).abs();
            (cost < self.reduction.counterweight() - value(root)).then_some(first)
        };
        let faults = [
            (
                Breach::Waste,
                anatomy
                    .merges()
                    .map(|(node, _)| node)
                    .filter(|&node| rounding::class_waste_at(anatomy, node) > 0)
                    .collect(),
            ),
            (Breach::CheapGadget, anatomy.gadgets().filter_map(undercuts).collect()),
            (Breach::HeavyGadget, anatomy.gadgets().filter(|&root| !value(root).is_negative()).collect_vec()),
        ];
        faults.into_iter().find(|(_, nodes)| !nodes.is_empty())
    }

    /// The nodes to mark in the cheapest tree: those at fault, or else its excess.
    pub(super) fn marked(&self) -> Vec<usize> {
        let at_fault = self.breach().map(|(_, nodes)| nodes);
        at_fault.or_else(|| self.cheapest.as_ref()?.excess()).unwrap_or_default()
    }
}
