//! A case analysis as far as it has been written, and the triples that its present case has set aside.

use itertools::Itertools;

use crate::budget::{Budget, Defect, Halt};
use crate::kernel::partition::{Candidates, Cases, CasesFault, Finding, Move, Refutation, Remainder};
use crate::partition::tuning::ticks::FORCE_VALUE;

#[derive(Default)]
pub(super) struct Path {
    moves: Vec<Move>,
    /// The bytes that the moves take, with their weights.
    bytes: usize,
    pub(super) taken: Vec<usize>,
}

/// What a pass over the values of a case found.
#[derive(PartialEq, Eq)]
pub(super) enum Forcing {
    /// A value has no triple, which closes the case.
    Stranded,
    /// Some triples were forced, so another pass may find more.
    Advanced,
    /// Every value that is left has two triples or more.
    Finished,
}

impl Path {
    pub(super) fn push(&mut self, step: Move) {
        self.bytes += size_of::<Move>() + if let Move::Count(weights) = &step { size_of_val(&weights[..]) } else { 0 };
        self.moves.push(step);
    }

    pub(super) fn bytes(&self) -> usize {
        self.bytes
    }

    /// Passes once over the values, and takes each triple that is the only one for some value. Returns its ticks too.
    pub(super) fn force(&mut self, case: &mut Remainder<'_>) -> (Forcing, u64) {
        let (ticks, before) = (FORCE_VALUE * case.left().len() as u64, self.moves.len());
        for value in 0..case.left().len() {
            while case.left()[value] > 0 {
                let Ok(only) = case.open_with(value).at_most_one() else { break };
                self.push(Move::Split(value));
                let Some(candidate) = only else { return (Forcing::Stranded, ticks) };
                case.take(candidate);
                self.taken.push(candidate);
            }
        }
        (if self.moves.len() > before { Forcing::Advanced } else { Forcing::Finished }, ticks)
    }

    /// Hands the finished analysis to the kernel's checker.
    pub(super) fn checked(&mut self, candidates: &Candidates<'_>, budget: Budget<'_>) -> Result<Finding, Halt> {
        match Cases::check(candidates, std::mem::take(&mut self.moves), budget) {
            Ok(cases) => Ok(Finding::No(Refutation::Cases(cases))),
            Err(CasesFault::Limit(limit)) => Err(limit.into()),
            Err(fault) => Err(Defect::new(fault).into()),
        }
    }
}
