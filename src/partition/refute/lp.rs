//! The `lp` engine: a count of the whole instance, which exists exactly when no fractions of triples cover the items.

use super::counts::simplest;
use super::cover::{Cover, Fit};
use crate::budget::{Budget, Defect, Halt, Limit};
use crate::kernel::partition::{Candidates, Finding, Refutation, Remainder};
use crate::partition::Engine;
use crate::partition::engine::{Decider, Step};
use crate::partition::tuning::refuting::LP_EFFORT;

pub(crate) struct Lp<'a> {
    whole: Remainder<'a>,
    cover: Cover,
}

impl<'a> Lp<'a> {
    pub(crate) fn new(candidates: &'a Candidates<'a>, budget: Budget<'_>) -> Result<Self, Limit> {
        // A cover of less than a mebibyte is allowed under any limit, so that a small instance keeps its count.
        let bytes = Cover::BYTES_PER_CANDIDATE * candidates.triples().len();
        if bytes >= 1 << 20 {
            budget.check_memory("search for a count", bytes)?;
        }
        let whole = Remainder::whole(candidates);
        Ok(Lp { cover: Cover::new(&whole), whole })
    }
}

impl Decider for Lp<'_> {
    fn step(&mut self, _: Budget<'_>) -> Result<Step, Halt> {
        match self.cover.improve(&self.whole, LP_EFFORT) {
            Fit::Improving => Ok(Step::Worked(self.cover.ticks())),
            Fit::NoCount => Err(Engine::Lp.gave_up("fractions of triples cover the items, or very nearly").into()),
            Fit::Refuted(listed) => {
                let candidates = self.whole.candidates();
                let mut weights = vec![0; candidates.values().len()];
                listed.into_iter().for_each(|(value, weight)| weights[value] = weight);
                let counting = simplest(candidates, &weights).ok_or_else(|| Defect::new("a count does not refute"))?;
                Ok(Step::Found(Finding::No(Refutation::Counting(counting))))
            }
        }
    }
}

/// Whether some count refutes the instance.
pub(crate) fn has_count(candidates: &Candidates<'_>, budget: Budget<'_>) -> Result<bool, Halt> {
    match Lp::new(candidates, budget)?.finish(budget) {
        Err(Halt::Limit(Limit::GaveUp { .. })) => Ok(false),
        outcome => outcome.map(|_| true),
    }
}
