//! Trees that add up each triple's five leaves one after another, in a chosen order.

use itertools::Itertools;
use num_bigint::BigInt;

use crate::kernel::Reduction;
use crate::kernel::tree::Tree;
use crate::reduction::{Account, Anatomy};
use crate::tree::Builder;

/// An order of one triple's leaves. Its items are 0 to 2, the largest first; −H is 3, and h is 4.
pub(crate) type Order = [u32];

/// The order that the reduction intends. Its four sums are a pair, a rest, a gadget and a zero.
pub(crate) const HONEST: &Order = &[0, 1, 3, 2, 4];
/// The first cheat: the largest item meets −H first.
pub(crate) const LARGEST_FIRST: &Order = &[0, 3, 1, 2, 4];
/// The second cheat: h changes places with the smallest item.
pub(crate) const SWAPPED: &Order = &[0, 1, 3, 4, 2];
pub(crate) const ITEMS_FIRST: &Order = &[0, 1, 2, 3, 4];
pub(crate) const SLACK_FIRST: &Order = &[4, 0, 3, 1, 2];

/// A chain of additions for each triple, and a chain of their sums.
pub(crate) struct Chains {
    leaves: Vec<BigInt>,
    tree: Tree,
}

impl Chains {
    /// The tree that adds each triple's leaves in `order`. `items` has the triples one after another, without padding.
    pub(crate) fn new(reduction: &Reduction, items: &[BigInt], order: &Order) -> Self {
        let m = items.len() as u32 / 3;
        let mut builder = Builder::new(5 * m as usize);
        let order = order.iter().filter(|&&leaf| leaf < 4 || reduction.has_slack());
        let position = |triple: u32, leaf: u32| if leaf < 3 { 3 * triple + leaf } else { leaf * m + triple };
        let chain = |triple| builder.sequential(order.clone().map(|&leaf| position(triple, leaf)));
        let roots = (0..m).filter_map(chain).collect_vec();
        builder.sequential(roots);
        Chains { leaves: reduction.leaves_for(items), tree: builder.finish() }
    }

    pub(crate) fn anatomy(&self) -> Anatomy<'_> {
        Anatomy::new(self.leaves.clone(), &self.tree)
    }

    pub(crate) fn account(&self) -> Account {
        Account::of(&self.anatomy())
    }

    pub(crate) fn cost(&self) -> BigInt {
        self.account().cost()
    }
}
