//! Weighted local search for a partition. It cannot refute.
//!
//! It keeps a partial packing and a weight on each value. A step picks an uncovered value at random and
//! covers it with the triple that gains the most weight, evicting the lightest triples in the way. Where
//! no triple gains, the value's weight rises by one, so values that are hard to place come to be placed
//! first and kept.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::budget::{Budget, Limit};
use crate::kernel::partition::{Candidates, members};
use crate::partition::choice::repeated;

/// The candidate itself, its uses, and an entry in the list of each of its values.
const BYTES_PER_CANDIDATE: usize = 28;

pub(crate) struct LocalSearch<'a> {
    triples: &'a [[u32; 3]],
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

impl<'a> LocalSearch<'a> {
    /// None where its tables would not fit in the memory limit.
    pub(crate) fn new(candidates: &'a Candidates<'a>, budget: Budget<'_>) -> Option<Self> {
        budget.check_memory("local search", BYTES_PER_CANDIDATE * candidates.triples().len()).ok()?;
        let values = candidates.values().len();
        Some(LocalSearch {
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

    /// The candidates of a partition. A call that ran out of time resumes where it stopped.
    pub(crate) fn run(&mut self, budget: Budget<'_>) -> Result<Vec<usize>, Limit> {
        loop {
            budget.check()?;
            for _ in 0..64 {
                if self.uncovered.is_empty() {
                    return Ok(repeated(self.uses.iter().copied()).collect());
                }
                self.step();
            }
        }
    }

    fn step(&mut self) {
        let value = self.uncovered[self.random.random_range(0..self.uncovered.len())] as usize;
        let (later, earlier) = self.holding[value].split_at(self.random.random_range(0..=self.holding[value].len()));
        let mut best: Option<Move> = None;
        for &candidate in earlier.iter().chain(later) {
            best = self.evaluate(candidate, best.map_or(0, |best| best.gain)).or(best);
        }
        match best {
            Some(best) => {
                best.evict.into_iter().flatten().for_each(|triple| self.remove(triple));
                self.add(best.add);
            }
            None => self.weights[value] += 1,
        }
    }

    fn weight(&self, triple: u32) -> i64 {
        self.triples[triple as usize].iter().map(|&value| self.weights[value as usize]).sum()
    }

    /// The move that adds this candidate, if it gains more than `to_beat`.
    fn evaluate(&self, add: u32, to_beat: i64) -> Option<Move> {
        let triple = self.triples[add as usize];
        let (mut gain, mut evict) = (self.weight(add), [None; 3]);
        for (slot, &value) in triple.iter().enumerate() {
            let copies = |values: &[u32]| values.iter().filter(|&&other| other == value).count() as u32;
            let freed: u32 = evict.iter().flatten().map(|&gone: &u32| copies(&self.triples[gone as usize])).sum();
            if self.free[value as usize] + freed < copies(&triple[..=slot]) {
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
