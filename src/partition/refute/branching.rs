//! The `cases` engine: in each case it takes the forced triples, tries a count, and otherwise splits on a value.
//!
//! The trouble may lie in a small part of the instance, which a search should split on first. So the values
//! at which cases close are blamed, and the search starts again now and then with the blame in mind.

use super::cover::{Cover, Fit};
use super::path::{Forcing, Path};
use super::splitting::best_split;
use crate::budget::{Budget, Halt};
use crate::kernel::partition::{Candidates, Finding, Move, Remainder};
use crate::partition::choice::positioned;
use crate::partition::engine::{Decider, Step};
use crate::partition::tuning::refuting::{ATTEMPT_GROWTH, CASE_EFFORT, FIRST_ATTEMPT};
use crate::partition::tuning::ticks::SPLIT_ENTRY;

/// A split whose cases are being worked through.
struct Fork<'a> {
    value: usize,
    /// The cases that are still to come, each with the candidate that it takes.
    cases: Box<dyn Iterator<Item = (usize, Remainder<'a>)> + Send + 'a>,
    /// The cover of the case that was split, and the number of triples that this case had taken.
    cover: Cover,
    taken: usize,
}

pub(crate) struct Branching<'a> {
    case: Remainder<'a>,
    /// The present case's cover. There is none until all its forced triples are taken.
    cover: Option<Cover>,
    /// The splits that led to the present case, the latest last.
    forks: Vec<Fork<'a>>,
    path: Path,
    /// For each value, how many cases closed directly after a split on it.
    blame: Vec<u32>,
    cases_visited: usize,
    cases_allowed: usize,
}

impl<'a> Branching<'a> {
    pub(crate) fn new(candidates: &'a Candidates<'a>) -> Self {
        Branching {
            case: Remainder::whole(candidates),
            cover: None,
            forks: Vec::new(),
            path: Path::default(),
            blame: vec![0; candidates.values().len()],
            cases_visited: 0,
            cases_allowed: FIRST_ATTEMPT,
        }
    }

    /// Gives the present case a cover, starting from that of the case that it came from.
    fn begin_cover(&mut self, budget: Budget<'_>) -> Result<(), Halt> {
        let held: usize = self.forks.iter().map(|fork| fork.cover.bytes() + self.case.bytes()).sum();
        let next = Cover::BYTES_PER_CANDIDATE * self.case.candidates().triples().len();
        budget.check_memory("case analysis", held + next + self.path.bytes())?;
        self.cover = Some(match self.forks.last() {
            Some(fork) => fork.cover.within(&self.case),
            None => Cover::new(&self.case),
        });
        Ok(())
    }

    /// Splits the present case. If it has no item left, the triples that it took are a partition.
    fn split(&mut self, cover: Cover, budget: Budget<'_>) -> Result<Step, Halt> {
        let Some(value) = best_split(&self.case, &cover, &self.blame) else {
            return Ok(Step::Found(Finding::Yes(positioned(self.case.candidates(), self.path.taken.drain(..))?)));
        };
        self.path.push(Move::Split(value));
        let cases = Box::new(self.case.clone().cases(value));
        self.forks.push(Fork { value, cases, cover, taken: self.path.taken.len() });
        self.next_case(budget)
    }

    fn close_case(&mut self, budget: Budget<'_>) -> Result<Step, Halt> {
        if let Some(fork) = self.forks.last() {
            self.blame[fork.value] = self.blame[fork.value].saturating_add(1);
        }
        self.next_case(budget)
    }

    /// Moves on to the first open case. If there is none, the analysis is complete.
    fn next_case(&mut self, budget: Budget<'_>) -> Result<Step, Halt> {
        let candidates = self.case.candidates();
        while let Some(fork) = self.forks.last_mut() {
            let Some((candidate, case)) = fork.cases.next() else {
                self.forks.pop();
                continue;
            };
            let ticks = SPLIT_ENTRY * (fork.cover.portions().len() + case.left().len()) as u64;
            self.path.taken.truncate(fork.taken);
            self.path.taken.push(candidate);
            self.case = case;
            self.cases_visited += 1;
            if self.cases_visited > self.cases_allowed {
                self.start_again();
            }
            return Ok(Step::Worked(ticks));
        }
        self.path.checked(candidates, budget).map(Step::Found)
    }

    fn start_again(&mut self) {
        let (blame, cases_allowed) = (std::mem::take(&mut self.blame), self.cases_allowed * ATTEMPT_GROWTH);
        *self = Branching { blame, cases_allowed, ..Branching::new(self.case.candidates()) };
    }
}

impl Decider for Branching<'_> {
    fn step(&mut self, budget: Budget<'_>) -> Result<Step, Halt> {
        let Some(mut cover) = self.cover.take() else {
            let (forcing, ticks) = self.path.force(&mut self.case);
            match forcing {
                Forcing::Stranded => return self.close_case(budget),
                Forcing::Finished => self.begin_cover(budget)?,
                Forcing::Advanced => {}
            }
            return Ok(Step::Worked(ticks));
        };
        match cover.improve(&self.case, CASE_EFFORT) {
            Fit::Improving => Ok(Step::Worked(self.cover.insert(cover).ticks())),
            Fit::NoCount => self.split(cover, budget),
            Fit::Refuted(weights) => {
                self.path.push(Move::Count(weights));
                self.close_case(budget)
            }
        }
    }
}
