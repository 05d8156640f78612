//! Finders of refutations other than SAT proofs. None of them can show a yes.

mod counts;
mod gist;
mod lp;

pub(super) use counts::{by_isolation, by_residues, cheap};
pub(super) use gist::argument;
pub(crate) use gist::{Argument, Family};
pub(super) use lp::Lp;

use super::{Finder, Found};
use crate::budget::{Budget, Halt, Limit};
use crate::kernel::partition::{Candidates, Finding, Refutation};

/// Every finder of this folder, from the cheapest to the dearest, as one job that can be done in slices.
pub(super) struct Refuter<'a> {
    candidates: &'a Candidates<'a>,
    lp: Option<Lp<'a>>,
}

impl<'a> Refuter<'a> {
    pub(super) fn new(candidates: &'a Candidates<'a>) -> Self {
        Refuter { candidates, lp: None }
    }

    /// None where it has nothing more to offer. After [`Limit::Time`] it may be called again, and goes on.
    pub(super) fn run(&mut self, budget: Budget<'_>) -> Result<Option<Found>, Halt> {
        let found = |finder, counting| Found { finder, finding: Finding::No(Refutation::Counting(counting)) };
        if self.lp.is_none()
            && let Some(counting) = cheap(self.candidates)
        {
            return Ok(Some(found(Finder::Counting, counting)));
        }
        let counting: Result<_, Limit> = self.lp.get_or_insert_with(|| Lp::new(self.candidates)).run(budget);
        Ok(counting?.map(|counting| found(Finder::Lp, counting)))
    }
}
