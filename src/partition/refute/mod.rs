//! Finders of refutations other than SAT proofs, and of arguments that a person can check.

mod argument;
mod branching;
mod counts;
mod cover;
mod gist;
mod lp;
mod modular;
mod refuter;
mod shortest;

pub(super) use argument::plainest;
pub(crate) use argument::{Argument, Split};
pub(super) use counts::{by_isolation, by_residues, cheap};
pub(crate) use gist::{Family, Gist, Share};
pub(super) use lp::Lp;
pub(super) use refuter::Refuter;

use crate::budget::Budget;
use crate::kernel::partition::{Candidates, Counting, Instance};

/// A counting refutation, if there is one and the budget reaches it.
pub(crate) fn any_count(instance: &Instance, budget: Budget<'_>) -> Option<Counting> {
    let candidates = Candidates::new(instance, budget).ok()?;
    cheap(&candidates).or_else(|| Lp::new(&candidates).run(budget).ok()?)
}
