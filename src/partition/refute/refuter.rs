//! The finders of refutations, from the cheapest to the dearest, as one job that can be done in slices.

use super::branching::{Branching, Case, Outcome};
use super::counts::{cheap, simplest};
use super::lp::Lp;
use super::modular::Elimination;
use crate::budget::{Budget, Defect, Halt, Limit, Limits};
use crate::kernel::partition::{Candidates, Cases, Counting, Finding, Move, Refutation, Remainder};
use crate::partition::choice::positioned;
use crate::partition::{Finder, Found};

/// What the stages hold for each candidate before any case is split.
const BYTES_PER_CANDIDATE: usize = 128;

/// The moves that a stage holds lead from the whole instance to its case.
enum Stage<'a> {
    Cheap,
    Forcing(Case<'a>, Vec<Move>),
    /// A count of the whole instance, and the stage that follows if there is none.
    Counting(Case<'a>, Box<Stage<'a>>),
    Eliminating(Case<'a>, Vec<Move>, Elimination),
    Branching(Box<Branching<'a>>),
    Done,
}

pub(crate) struct Refuter<'a> {
    candidates: &'a Candidates<'a>,
    /// Once least squares has found no count, it runs beside the stages: it is slower, but sure to find any.
    lp: Option<Lp<'a>>,
    stage: Stage<'a>,
}

fn by_count(finder: Finder, counting: Counting) -> Found {
    Found { finder, finding: Finding::No(Refutation::Counting(counting)) }
}

impl<'a> Refuter<'a> {
    pub(crate) fn new(candidates: &'a Candidates<'a>) -> Self {
        Refuter { candidates, lp: None, stage: Stage::Cheap }
    }

    /// A refutation, or a partition that the search for one came upon. None where it has nothing more to
    /// offer. After [`Limit::Time`] it may be called again, and goes on.
    pub(crate) fn run(&mut self, budget: Budget<'_>) -> Result<Option<Found>, Halt> {
        while !matches!(self.stage, Stage::Done) || self.lp.is_some() {
            budget.check()?;
            if let Some(found) = self.lp_turn(budget) {
                return Ok(Some(found));
            }
            match self.advance(budget) {
                Ok(None) => {}
                Err(Halt::Limit(Limit::Memory(_))) => self.stage = Stage::Done,
                found_or_stopped => return found_or_stopped,
            }
        }
        Ok(None)
    }

    fn lp_turn(&mut self, budget: Budget<'_>) -> Option<Found> {
        let turn = match (&self.stage, budget.remaining()) {
            (Stage::Done, _) | (_, None) => budget,
            (_, Some(remaining)) => budget.slice(remaining / 3),
        };
        let counting = self.lp.as_mut()?.run(turn).ok()?;
        self.lp = None;
        Some(by_count(Finder::Lp, counting?))
    }

    /// Works on the present stage until it decides the instance or gives way to the next.
    fn advance(&mut self, budget: Budget<'_>) -> Result<Option<Found>, Halt> {
        let candidates = self.candidates;
        let branching =
            |case: &Case<'a>, moves: &[Move]| Stage::Branching(Box::new(Branching::new(case.clone(), moves.to_vec())));
        let checked = |finder, moves| -> Result<_, Halt> {
            // The check takes a small part of the time that the finding took, and cannot be taken up again.
            let budget = Budget::start(&Limits { timeout: None, ..budget.limits });
            let cases = Cases::check(candidates, moves, budget).map_err(Defect::new)?;
            Ok(Some(Found { finder, finding: Finding::No(Refutation::Cases(cases)) }))
        };
        self.stage = match &mut self.stage {
            Stage::Cheap => {
                if let Some(counting) = cheap(candidates) {
                    return Ok(Some(by_count(Finder::Counting, counting)));
                }
                if budget.check_memory("case analysis", BYTES_PER_CANDIDATE * candidates.triples().len()).is_ok() {
                    Stage::Forcing(Case::new(Remainder::whole(candidates)), Vec::new())
                } else {
                    self.lp = Some(Lp::new(candidates));
                    Stage::Done
                }
            }
            Stage::Forcing(case, moves) => {
                if !case.force(moves, budget)? {
                    return checked(Finder::Cases, std::mem::take(moves));
                }
                // A count of the whole is the plainer refutation, but slow to find among many forced triples.
                let few_are_forced = 4 * moves.len() < candidates.instance().m();
                let next = match Elimination::new(&case.remainder, budget) {
                    Some(elimination) => Stage::Eliminating(case.clone(), std::mem::take(moves), elimination),
                    None => branching(case, moves),
                };
                if few_are_forced {
                    Stage::Counting(Case::new(Remainder::whole(candidates)), Box::new(next))
                } else {
                    next
                }
            }
            Stage::Counting(case, next) => {
                if let Some(Move::Count(listed)) = case.count(budget)? {
                    let mut weights = vec![0; candidates.values().len()];
                    listed.into_iter().for_each(|(value, weight)| weights[value] = weight);
                    let counting =
                        simplest(candidates, &weights).ok_or_else(|| Defect::new("a count does not refute"))?;
                    return Ok(Some(by_count(Finder::Lp, counting)));
                }
                self.lp = Some(Lp::new(candidates));
                std::mem::replace(next, Stage::Done)
            }
            Stage::Eliminating(case, moves, elimination) => match elimination.run(&case.remainder, budget)? {
                Some(last) => return checked(Finder::Modular, [&moves[..], &[last]].concat()),
                None => branching(case, moves),
            },
            Stage::Branching(branching) => {
                return match branching.run(budget)? {
                    Outcome::Refuted(moves) => checked(Finder::Cases, moves),
                    Outcome::Packed(chosen) => Ok(Some(Found {
                        finder: Finder::Cases,
                        finding: Finding::Yes(positioned(candidates, chosen)?),
                    })),
                };
            }
            Stage::Done => Stage::Done,
        };
        Ok(None)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{NO_COUNT_REFUTES, brute_force, instance, instances, seeded};
    use crate::{Answer, Instance};
    use proptest::prelude::*;
    use std::time::Duration;

    fn found(instance: &Instance, budget: Budget<'_>) -> Option<Found> {
        Refuter::new(&Candidates::new(instance, budget).unwrap()).run(budget).unwrap()
    }

    proptest! {
        #![proptest_config(seeded(400))]

        #[test]
        fn the_refuter_agrees_with_brute_force(instance in instances(5)) {
            let answer = found(&instance, Budget::default()).unwrap().finding.answer();
            prop_assert_eq!(answer == Answer::Yes, brute_force(&instance));
        }

        /// Without the counts before it, the search meets every kind of no.
        #[test]
        fn the_search_alone_agrees_with_brute_force(instance in instances(5)) {
            let budget = Budget::default();
            let candidates = Candidates::new(&instance, budget).unwrap();
            let is_yes = match Branching::new(Case::new(Remainder::whole(&candidates)), Vec::new()).run(budget).unwrap() {
                Outcome::Refuted(moves) => Cases::check(&candidates, moves, budget).map(|_| false).unwrap(),
                Outcome::Packed(chosen) => positioned(&candidates, chosen).map(|_| true).unwrap(),
            };
            prop_assert_eq!(is_yes, brute_force(&instance));
        }

        #[test]
        fn weights_from_the_elimination_close_their_case(instance in instances(5)) {
            let budget = Budget::default();
            let candidates = Candidates::new(&instance, budget).unwrap();
            let whole = Remainder::whole(&candidates);
            let last = Elimination::new(&whole, budget).unwrap().run(&whole, budget).unwrap();
            prop_assert!(last.is_none_or(|last| last.closes(&whole) && !brute_force(&instance)));
        }
    }

    #[test]
    fn work_done_in_slices_adds_up() {
        let instance = instance(NO_COUNT_REFUTES);
        let candidates = Candidates::new(&instance, Budget::default()).unwrap();
        let mut refuter = Refuter::new(&candidates);
        let mut slices = (1..).map(|micros| Budget::default().slice(Duration::from_micros(20 * micros)));
        let found = slices.find_map(|slice| refuter.run(slice).ok()).unwrap().unwrap();
        assert!(matches!(found.finding, Finding::No(Refutation::Cases(_))));
    }

    #[test]
    fn without_memory_for_cases_only_the_counts_are_tried() {
        let budget = Budget::start(&Limits { max_memory_mib: 0, ..Limits::default() });
        assert!(found(&instance(NO_COUNT_REFUTES), budget).is_none());
    }
}
