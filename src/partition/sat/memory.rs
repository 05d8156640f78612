//! What varisat holds in memory, and how much work it has done. It does not say, so both are worked out from the
//! formula and from its proof.

use std::io;

use crate::budget::{Budget, Limit};
use crate::kernel::partition::Cnf;
use crate::partition::Engine;
use crate::partition::tuning::ticks::LEARN_CLAUSE;

/// Measured for the formula and the solver together, and rounded up.
const BYTES_PER_VARIABLE: usize = 200;
/// The solver's store doubles as it grows, and is copied when it is compacted.
pub(super) const BYTES_PER_LITERAL: usize = 16;

/// The bytes that solving a formula starts with.
pub(super) fn when_loaded(cnf: &Cnf) -> usize {
    BYTES_PER_VARIABLE * cnf.variables() + Cnf::BYTES_PER_CLAUSE * cnf.len()
}

/// A sink for a DRAT proof, which adds up the clauses learnt and not yet deleted. It fails, and so stops the
/// solver, once the time, the memory or the ticks are spent.
pub(super) struct Watchdog<'a> {
    budget: Budget<'a>,
    loaded: usize,
    learnt: usize,
    is_deleting: bool,
    /// How many more clauses the solver may learn.
    clauses_left: u64,
}

impl<'a> Watchdog<'a> {
    pub(super) fn new(cnf: &Cnf, ticks: u64, budget: Budget<'a>) -> Self {
        let clauses_left = ticks / (LEARN_CLAUSE + cnf.variables() as u64);
        Watchdog { budget, loaded: when_loaded(cnf), learnt: 0, is_deleting: false, clauses_left }
    }

    /// The limit with which a watchdog failed.
    pub(super) fn limit(error: &io::Error) -> Option<Limit> {
        error.get_ref()?.downcast_ref().cloned()
    }

    fn count(&mut self, bytes: usize) {
        self.learnt = if self.is_deleting { self.learnt.saturating_sub(bytes) } else { self.learnt + bytes };
    }
}

impl io::Write for Watchdog<'_> {
    /// A line is a clause: a space follows each literal, and `d` starts a deletion.
    fn write(&mut self, text: &[u8]) -> io::Result<usize> {
        for byte in text {
            match byte {
                b'd' => (self.is_deleting, self.learnt) = (true, self.learnt + BYTES_PER_LITERAL),
                b' ' => self.count(BYTES_PER_LITERAL),
                b'\n' => {
                    self.count(Cnf::BYTES_PER_CLAUSE);
                    self.clauses_left = self.clauses_left.saturating_sub(u64::from(!self.is_deleting));
                    self.is_deleting = false;
                }
                _ => {}
            }
        }
        let memory = self.budget.check_memory("SAT solver", self.loaded + self.learnt);
        let ticks = if self.clauses_left > 0 { Ok(()) } else { Err(Engine::Sat.gave_up("its ticks are spent")) };
        self.budget.check().and(memory).and(ticks).map(|()| text.len()).map_err(io::Error::other)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Limits;
    use std::io::Write;

    #[test]
    fn learnt_clauses_count_until_they_are_deleted() {
        let budget = Budget::start(&Limits { max_memory_mib: 1, ..Limits::default() });
        let mut watchdog = Watchdog::new(&Cnf::default(), u64::MAX, budget);
        watchdog.write_all("1 -2 3 0\nd 1 -2 3 0\n".repeat(20_000).as_bytes()).unwrap();
        assert_eq!(watchdog.learnt, 0);
        let error = watchdog.write_all("1 -2 3 0\n".repeat(20_000).as_bytes()).unwrap_err();
        assert_eq!(Watchdog::limit(&error), Some(Limit::Memory("SAT solver")));
    }
}
