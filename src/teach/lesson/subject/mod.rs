//! The instance as the lesson shows it: one grouping of its items, and a reading of its cheapest tree.

pub(super) mod chains;
pub(super) mod rounding;
mod view;

pub(super) use view::View;

use std::cmp::Reverse;

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use crate::kernel::Reduction;
use crate::kernel::partition::Instance;
use crate::reduction::Anatomy;
use crate::verify::Verdict;
use chains::{Chains, Order};

/// The most bins that a picture holds.
const MOST_BINS: usize = 6;
/// A picture shows this many bins of an instance that has more than `MOST_BINS`.
const SAMPLE: usize = 3;

/// Three positions among the items.
pub(super) type Group = [usize; 3];

pub(super) struct Subject<'a> {
    pub(super) verdict: &'a Verdict,
    pub(super) reduction: &'a Reduction,
    pub(super) instance: &'a Instance,
    /// The partition or, without one, a fair try at it. The groups that miss K by most come first, and each group's
    /// largest item comes first.
    pub(super) groups: Vec<Group>,
    /// The cheapest tree that the verdict knows. `None` also under any constants but the verdict's.
    pub(super) cheapest: Option<Anatomy<'a>>,
}

/// A grouping that gives each bin a small, a middling and a large item.
fn fair_try(instance: &Instance) -> Vec<Group> {
    let m = instance.m();
    let sorted = (0..3 * m).sorted_by_key(|&position| &instance.items()[position]).collect_vec();
    (0..m).map(|group| [sorted[group], sorted[m + group], sorted[3 * m - 1 - group]]).collect()
}

/// The items of each gadget, if the tree has m gadgets.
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

    /// The same instance and grouping under other constants.
    pub(super) fn under<'b>(&'b self, reduction: &'b Reduction) -> Subject<'b> {
        Subject { reduction, groups: self.groups.clone(), cheapest: None, ..*self }
    }

    /// Sorts groups as [`Subject::groups`] has them.
    fn in_order(&self, mut groups: Vec<Group>) -> Vec<Group> {
        groups.iter_mut().for_each(|group| group.sort_by_key(|&position| Reverse(self.item(position))));
        groups.sort_by_cached_key(|group| Reverse(self.miss(group).abs()));
        groups
    }

    pub(super) fn m(&self) -> usize {
        self.instance.m()
    }

    /// The item b at this position.
    pub(super) fn item(&self, position: usize) -> &'a BigInt {
        &self.instance.items()[position]
    }

    /// The padded item a at this position.
    pub(super) fn padded(&self, position: usize) -> BigInt {
        self.item(position) + self.reduction.padding()
    }

    /// By how much the group's items exceed K.
    pub(super) fn miss(&self, group: &Group) -> BigInt {
        group.iter().map(|&position| self.item(position)).sum::<BigInt>() - self.instance.bound()
    }

    /// The items of these groups, one group after another.
    pub(super) fn items_of(&self, groups: &[Group]) -> Vec<BigInt> {
        groups.as_flattened().iter().map(|&position| self.item(position).clone()).collect()
    }

    /// The first group that sums to K.
    pub(super) fn full_group(&self) -> Option<&Group> {
        self.groups.iter().find(|group| self.miss(group).is_zero())
    }

    /// Three items that sum to K, the largest first. If no group does, they are the whole numbers nearest K/3. Those
    /// lie between the least and the greatest item, so they meet every condition that the items meet.
    pub(super) fn full_bin(&self) -> Vec<BigInt> {
        let thirds = || [2, 1, 0].map(|extra| (self.instance.bound() + extra) / 3).into();
        self.full_group().map_or_else(thirds, |group| self.items_of(&[*group]))
    }

    /// The leaves of [`Subject::full_bin`], added in this order.
    pub(super) fn bin_chain(&self, order: &Order) -> Chains {
        Chains::new(self.reduction, &self.full_bin(), order)
    }

    /// Whether the groups are a partition.
    pub(super) fn fits(&self) -> bool {
        self.miss(&self.groups[0]).is_zero()
    }

    /// Whether the pictures hold only some of the groups.
    pub(super) fn is_sample(&self) -> bool {
        self.m() > MOST_BINS
    }

    /// The groups that the pictures hold.
    pub(super) fn shown(&self) -> &[Group] {
        &self.groups[..if self.is_sample() { SAMPLE } else { self.m() }]
    }

    /// The positions of the items that the pictures hold, in the order of the input.
    pub(super) fn shown_positions(&self) -> Vec<usize> {
        self.shown().as_flattened().iter().copied().sorted().collect()
    }

    /// The groups shown, made to miss K. In a partition, the first group's largest item and the second's smallest
    /// change places, which spoils it unless they are equal.
    pub(super) fn spoilt(&self) -> Vec<Group> {
        let mut groups = self.shown().to_vec();
        if self.fits() && groups.len() > 1 {
            (groups[0][0], groups[1][2]) = (groups[1][2], groups[0][0]);
        }
        self.in_order(groups)
    }

    /// The cost of the tree that has a gadget and an h for each group. As in the picture, the sums of the groups shown
    /// are added from first to last, and those of the other groups likewise in a chain of their own.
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

    /// The least h with 3·max a < H.
    pub(super) fn least_slack(&self) -> BigInt {
        self.instance.largest() * 3 - self.instance.bound() + 1
    }
}
