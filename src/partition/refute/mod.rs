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
use crate::kernel::partition::{Candidates, Counting, Finding, Instance, Refutation};

/// A counting refutation, if there is one and the budget reaches it.
pub(crate) fn any_count(instance: &Instance, budget: Budget<'_>) -> Option<Counting> {
    let candidates = Candidates::new(instance, budget).ok()?;
    cheap(&candidates).or_else(|| Lp::new(&candidates).run(budget).ok()?)
}

/// A count or a case analysis for an instance that is known to be a no. None where a limit ends the search.
pub(crate) fn any_analysis(instance: &Instance, budget: Budget<'_>) -> Option<Refutation> {
    let candidates = Candidates::new(instance, budget).ok()?;
    match Refuter::new(&candidates).run(budget).ok()??.finding {
        Finding::No(refutation) => Some(refutation),
        Finding::Yes(_) => None,
    }
}
