//! The two exact searches for C*, the table and the pruned search. `choice` decides which of them runs.

mod choice;
mod pruned;
mod table;
#[cfg(test)]
mod tests;

use num_bigint::BigInt;

use super::summands::Summands;
use crate::budget::{Budget, Halt, Limit, Limits, Search};
use crate::kernel::tree::Tree;
use crate::number::{Exact, Numbers, with_integers};

#[cfg(feature = "cli")]
impl Search {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Search::Table => "table",
            Search::Pruned => "pruned",
        }
    }
}

/// What a search proved, in the units of its numbers.
#[derive(Clone, Debug)]
pub(crate) struct Searched {
    pub(crate) search: Search,
    /// A proved lower bound: no tree costs less.
    pub(crate) floor: BigInt,
    /// A tree that costs the floor, which is then C*. If there is none, the floor exceeds the target.
    pub(crate) tree: Option<Tree>,
    /// If there is no tree, the limit that ended the search for one.
    pub(crate) stopped: Option<Limit>,
}

/// An optimal tree over `numbers`, and C* in their units.
#[cfg(any(test, feature = "cli"))]
pub(crate) fn search(numbers: &Numbers, budget: Budget<'_>) -> Result<(Tree, BigInt), Halt> {
    with_integers!(numbers.units(), units => build(&Summands::new(units), budget))
}

/// Settles whether C* ≤ `target`, within the limits. Then goes on to C* itself, as far as it would with no target.
pub(crate) fn search_against(numbers: &Numbers, target: &BigInt, budget: Budget<'_>) -> Result<Searched, Halt> {
    with_integers!(numbers.units(), units => choice::search(&Summands::new(units), Some(target), budget))
}

pub(super) fn build<T: Exact>(summands: &Summands<'_, T>, budget: Budget<'_>) -> Result<(Tree, BigInt), Halt> {
    let Searched { tree, floor, .. } = choice::search(summands, None, budget)?;
    Ok((tree.expect("with no target, only a tree ends a search"), floor))
}

/// Whether a caller that can do without C* should search for it: if a search is forced, or if the table would stay
/// within `steps` and within the limits.
pub(super) fn is_worth_searching<T: Exact>(summands: &Summands<'_, T>, steps: f64, limits: &Limits) -> bool {
    if limits.search.is_some() {
        return true;
    }
    // The table takes n² steps even for n equal numbers, so a long list is ruled out without making a plan.
    if (summands.count as f64).powi(2) > steps {
        return false;
    }
    let plan = table::plan(summands);
    plan.steps() <= steps && plan.check(limits).is_ok()
}
