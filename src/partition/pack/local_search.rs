//! The `local-search` engine: weighted local search for a partition. It cannot refute.
//!
//! It keeps a partial packing and a weight on each value. A move picks an uncovered value at random and
//! covers it with the triple that gains the most weight, evicting the lightest triples in the way. Where
//! no triple gains, the value's weight rises by one, so values that are hard to place come to be placed
//! first and kept.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::budget::{Budget, Halt, Limit};
use crate::kernel::partition::{Candidates, Finding, members};
use crate::partition::choice::{positioned, repeated};
use crate::partition::engine::{Decider, Step};
use crate::partition::tuning::local_search::MOVES_PER_STEP;
use crate::partition::tuning::ticks::{DRAW_VALUE, PRICE_CANDIDATE, PRICE_EVICTION};

/// The candidate itself, its uses, and an entry in the list of each of its values.
const BYTES_PER_CANDIDATE: usize = 28;

pub(crate) struct LocalSearch<'a> {
    candidates: &'a Candidates<'a>,
    triples: &'a [[u32; 3]],
    /// For each value, the candidates that hold it.
    holding: Vec<Vec<u32>>,
    /// How often each candidate is in the packing.
    uses: Vec<u32>,
    /// For each value, the candidates in the packing that hold it.
    packed: Vec<Vec<u32>>,
    /// The copies of each value that are not covered.
    free: Vec<u32>,
    /// The values with a free copy, and where each stands in that list.
    uncovered: Vec<u32>,
    place: Vec<u32>,
    weights: Vec<i64>,
    random: ChaCha8Rng,
}

/// A candidate to add, and the triples that make room for it.
#[derive(Clone, Copy)]
struct Move {
    gain: i64,
    add: u32,
    evict: [Option<u32>; 3],
}

impl Decider for LocalSearch<'_> {
    fn step(&mut self, _: Budget<'_>) -> Result<Step, Halt> {
        let mut ticks = 0;
        for _ in 0..MOVES_PER_STEP {
            if self.uncovered.is_empty() {
                let partition = positioned(self.candidates, repeated(self.uses.iter().copied()))?;
                return Ok(Step::Found(Finding::Yes(partition)));
            }
            ticks += self.try_a_move();
        }
        Ok(Step::Worked(ticks))
    }
}

impl<'a> LocalSearch<'a> {
    pub(crate) fn new(candidates: &'a Candidates<'a>, budget: Budget<'_>) -> Result<Self, Limit> {
        budget.check_memory("local search", BYTES_PER_CANDIDATE * candidates.triples().len())?;
        let values = candidates.values().len();
        Ok(LocalSearch {
            candidates,
            triples: candidates.triples(),
            holding: candidates.by_value(),
            uses: vec![0; candidates.triples().len()],
            packed: vec![Vec::new(); values],
            free: candidates.counts().to_vec(),
            uncovered: (0..values as u32).collect(),
            place: (0..values as u32).collect(),
            weights: vec![1; values],
            random: ChaCha8Rng::seed_from_u64(0),
        })
    }

    /// Covers a random value that has a free copy, or else raises its weight. Returns the ticks.
    fn try_a_move(&mut self) -> u64 {
        let value = self.uncovered[self.random.random_range(0..self.uncovered.len())] as usize;
        let (later, earlier) = self.holding[value].split_at(self.random.random_range(0..=self.holding[value].len()));
        let (mut best, mut ticks): (Option<Move>, u64) = (None, DRAW_VALUE);
        for &candidate in earlier.iter().chain(later) {
            best = self.evaluate(candidate, best.map_or(0, |best| best.gain), &mut ticks).or(best);
        }
        match best {
            Some(best) => {
                best.evict.into_iter().flatten().for_each(|triple| self.remove(triple));
                self.add(best.add);
            }
            None => self.weights[value] += 1,
        }
        ticks
    }

    fn weight(&self, triple: u32) -> i64 {
        self.triples[triple as usize].iter().map(|&value| self.weights[value as usize]).sum()
    }

    /// The move that adds this candidate, if it gains more than `to_beat`. Its work is added to `ticks`.
    fn evaluate(&self, add: u32, to_beat: i64, ticks: &mut u64) -> Option<Move> {
        let triple = self.triples[add as usize];
        *ticks += PRICE_CANDIDATE;
        let (mut gain, mut evict) = (self.weight(add), [None; 3]);
        for (slot, &value) in triple.iter().enumerate() {
            let copies = |values: &[u32]| values.iter().filter(|&&other| other == value).count() as u32;
            let freed: u32 = evict.iter().flatten().map(|&gone: &u32| copies(&self.triples[gone as usize])).sum();
            if self.free[value as usize] + freed < copies(&triple[..=slot]) {
                *ticks += PRICE_EVICTION * self.packed[value as usize].len() as u64;
                let left = |&&held: &&u32| {
                    self.uses[held as usize] as usize > evict.iter().filter(|&&gone| gone == Some(held)).count()
                };
                let (weight, lightest) =
                    self.packed[value as usize].iter().filter(left).map(|&held| (self.weight(held), held)).min()?;
                gain -= weight;
                evict[slot] = Some(lightest);
            }
            if gain <= to_beat {
                return None;
            }
        }
        Some(Move { gain, add, evict })
    }

    fn add(&mut self, triple: u32) {
        self.uses[triple as usize] += 1;
        for (value, copies) in members(&self.triples[triple as usize]) {
            if self.uses[triple as usize] == 1 {
                self.packed[value].push(triple);
            }
            self.free[value] -= copies;
            if self.free[value] == 0 {
                let place = self.place[value];
                self.uncovered.swap_remove(place as usize);
                if let Some(&moved) = self.uncovered.get(place as usize) {
                    self.place[moved as usize] = place;
                }
            }
        }
    }

    fn remove(&mut self, triple: u32) {
        self.uses[triple as usize] -= 1;
        for (value, copies) in members(&self.triples[triple as usize]) {
            if self.uses[triple as usize] == 0 {
                self.packed[value].retain(|&held| held != triple);
            }
            if self.free[value] == 0 {
                self.place[value] = self.uncovered.len() as u32;
                self.uncovered.push(value as u32);
            }
            self.free[value] += copies;
        }
    }
}
