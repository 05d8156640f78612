//! Finds a case analysis: takes the forced triples, tries a count, and otherwise splits on a value.
//!
//! The trouble may lie in a small part of the instance, which a search should split on first. So the values
//! at which cases close are blamed, and the search starts again now and then with the blame in mind.

use itertools::Itertools;

use super::cover::Cover;
use crate::budget::{Budget, Limit};
use crate::kernel::partition::{Move, Remainder};

/// The cases that the first attempt may visit. Each later one gets eight times as many.
const FIRST_ATTEMPT: usize = 64;

pub(super) enum Outcome {
    Refuted(Vec<Move>),
    /// A case had no items left, so these candidates are a partition.
    Packed(Vec<usize>),
}

#[derive(Clone)]
pub(super) struct Case<'a> {
    pub(super) remainder: Remainder<'a>,
    cover: Cover,
    taken: Vec<usize>,
    /// The value whose split made it.
    split_on: Option<usize>,
}

impl<'a> Case<'a> {
    pub(super) fn new(remainder: Remainder<'a>) -> Self {
        Case { cover: Cover::empty(&remainder), remainder, taken: Vec::new(), split_on: None }
    }

    /// A count that closes the case, if one shows soon.
    pub(super) fn count(&mut self, budget: Budget<'_>) -> Result<Option<Move>, Limit> {
        self.cover.improve(&self.remainder, budget)
    }

    /// Takes each triple that is the only one for some value, and records the moves. False if that leaves a
    /// value with none, which closes the case.
    pub(super) fn force(&mut self, moves: &mut Vec<Move>, budget: Budget<'_>) -> Result<bool, Limit> {
        loop {
            budget.check()?;
            let before = moves.len();
            for value in 0..self.remainder.left().len() {
                while self.remainder.left()[value] > 0 {
                    let Ok(only) = self.remainder.open_with(value).at_most_one() else { break };
                    moves.push(Move::Split(value));
                    let Some(candidate) = only else { return Ok(false) };
                    self.remainder.take(candidate);
                    self.taken.push(candidate);
                }
            }
            if moves.len() == before {
                return Ok(true);
            }
        }
    }
}

/// A search that can be stopped and taken up again.
pub(super) struct Branching<'a> {
    /// The case that the attempts start from, and the moves that led to it.
    start: (Case<'a>, Vec<Move>),
    open: Vec<Case<'a>>,
    moves: Vec<Move>,
    weights_held: usize,
    blame: Vec<f64>,
    visits: usize,
    visits_allowed: usize,
}

impl<'a> Branching<'a> {
    pub(super) fn new(case: Case<'a>, moves: Vec<Move>) -> Self {
        Branching {
            open: vec![case.clone()],
            moves: moves.clone(),
            weights_held: 0,
            blame: vec![0.0; case.remainder.left().len()],
            visits: 0,
            visits_allowed: FIRST_ATTEMPT,
            start: (case, moves),
        }
    }

    pub(super) fn run(&mut self, budget: Budget<'_>) -> Result<Outcome, Limit> {
        while let Some(case) = self.open.last_mut() {
            // A case stays on the stack until it is dealt with, so running out of time loses nothing.
            let is_open = case.force(&mut self.moves, budget)?;
            let count = if is_open { case.count(budget)? } else { None };
            let closed = !is_open || count.is_some();
            if let Some(Move::Count(weights)) = &count {
                self.weights_held += weights.len();
            }
            self.moves.extend(count);
            let Some(case) = self.open.pop() else { break };
            if closed {
                case.split_on.into_iter().for_each(|value| self.blame[value] += 1.0);
            } else if let Some(value) = self.best_split(&case) {
                self.split(case, value, budget)?;
            } else {
                return Ok(Outcome::Packed(case.taken));
            }
            self.visits += 1;
            if self.visits >= self.visits_allowed && !self.open.is_empty() {
                self.start_again();
            }
        }
        Ok(Outcome::Refuted(std::mem::take(&mut self.moves)))
    }

    fn start_again(&mut self) {
        (self.open, self.moves) = (vec![self.start.0.clone()], self.start.1.clone());
        (self.visits, self.weights_held) = (0, 0);
        self.visits_allowed *= 8;
    }

    fn split(&mut self, case: Case<'a>, value: usize, budget: Budget<'_>) -> Result<(), Limit> {
        let Case { remainder, cover, taken, .. } = case;
        // A cover takes four bytes for each one of a remainder.
        let cases_held = self.open.len() + remainder.open_with(value).count();
        let bytes = cases_held * (5 * remainder.bytes() + size_of_val(&taken[..]))
            + self.moves.len() * size_of::<Move>()
            + self.weights_held * size_of::<(usize, i64)>();
        budget.check_memory("case analysis", bytes)?;
        self.moves.push(Move::Split(value));
        let smaller = remainder.cases(value).map(|(candidate, remainder)| {
            let taken = [&taken[..], &[candidate]].concat();
            Case { remainder, cover: cover.clone(), taken, split_on: Some(value) }
        });
        self.open.extend(smaller.collect_vec().into_iter().rev());
        Ok(())
    }

    /// The value whose cases look the least work, or None where no item is left.
    fn best_split(&self, case: &Case<'_>) -> Option<usize> {
        let (left, triples) = (case.remainder.left(), case.remainder.candidates().triples());
        let open = case.remainder.open().map(|index| (index, triples[index].map(|value| value as usize))).collect_vec();
        let mut triples_per_copy = vec![0.0; left.len()];
        open.iter()
            .flat_map(|(_, values)| values)
            .for_each(|&value| triples_per_copy[value] += 1.0 / f64::from(left[value]));
        // A case is less work if taking its triple closes many others, and if the cover made little use of it.
        let mut work = vec![0.0; left.len()];
        for (candidate, values) in open {
            let closed: f64 = values.iter().map(|&value| triples_per_copy[value]).sum();
            let guess = (0.7 + case.cover.share(candidate)) / (1.0 + closed / 20.0);
            values.into_iter().dedup().for_each(|value| work[value] += guess);
        }
        let score = |value: usize| work[value] / (1.0 + self.blame[value]).sqrt();
        left.iter().positions(|&copies| copies > 0).min_by(|&a, &b| score(a).total_cmp(&score(b)))
    }
}
