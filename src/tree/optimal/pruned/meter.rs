//! Counts the work of the pruned search, whose size is not known in advance, and stops it at a limit.
//!
//! Work is counted in the table's steps, of which about eight take a nanosecond. So where a search stops
//! does not depend on the machine, unless a timeout stops it.

use crate::budget::{Budget, Limit};
use crate::tree::tuning::CLOCK_STEPS;

/// Why the search stopped short.
#[derive(Debug, PartialEq, Eq)]
pub(in crate::tree::optimal) enum Stop {
    /// The search used all the steps that it was allowed.
    Steps,
    Limit(Limit),
}

pub(super) struct Meter<'a> {
    pub(super) budget: Budget<'a>,
    pub(super) spent: u64,
    pub(super) allowed: u64,
    /// How many times slower the integers in use are than `i128`.
    pub(super) slowness: u64,
    next_glance: u64,
}

impl<'a> Meter<'a> {
    pub(super) fn new(budget: Budget<'a>) -> Self {
        Meter { budget, spent: 0, allowed: 0, slowness: 1, next_glance: 0 }
    }

    #[inline]
    pub(super) fn spend(&mut self, steps: usize) -> Result<(), Stop> {
        self.spent += steps as u64 * self.slowness;
        if self.spent > self.allowed {
            return Err(Stop::Steps);
        }
        if self.spent >= self.next_glance {
            self.next_glance = self.spent + CLOCK_STEPS;
            self.budget.check().map_err(Stop::Limit)?;
        }
        Ok(())
    }

    /// Stops the search if holding this many bytes would pass the memory limit.
    pub(super) fn hold(&self, bytes: usize) -> Result<(), Stop> {
        self.budget.check_memory("pruned search", bytes).map_err(Stop::Limit)
    }
}
