//! Finds weights under which every open triple weighs a multiple of some modulus, and the items do not.
//!
//! This is Gaussian elimination over the integers modulo one number with many divisors. It keeps generators
//! for all the weightings under which the triples seen so far weigh 0, starting with one for each value.

use itertools::Itertools;
use num_integer::Integer;

use crate::budget::{Budget, Limit};
use crate::kernel::partition::{Move, Remainder};

/// The least common multiple of 1 to 22. The product of two residues fits 64 bits.
const MODULUS: u64 = 232_792_560;
/// The work grows with the cube of the number of values.
const MOST_VALUES: usize = 2000;

type Weighting = Vec<u32>;

fn subtract(from: &mut Weighting, times: u64, other: &Weighting) {
    for (weight, &other) in from.iter_mut().zip(other) {
        *weight = ((u64::from(*weight) + (MODULUS - times) * u64::from(other)) % MODULUS) as u32;
    }
}

/// An elimination that can be stopped and taken up again.
pub(super) struct Elimination {
    /// The values that are left. Everything below names them by their places here.
    values: Vec<usize>,
    unseen: Vec<[usize; 3]>,
    generators: Vec<Weighting>,
}

impl Elimination {
    /// None where it would be too large.
    pub(super) fn new(case: &Remainder<'_>, budget: Budget<'_>) -> Option<Self> {
        let values = case.left().iter().positions(|&left| left > 0).collect_vec();
        if values.len() > MOST_VALUES || budget.check_memory("elimination", 4 * values.len().pow(2)).is_err() {
            return None;
        }
        let place = |value: u32| values.partition_point(|&other| other < value as usize);
        let unseen = case.open().map(|candidate| case.candidates().triples()[candidate].map(place)).collect();
        let unit = |one: usize| (0..values.len()).map(|place| u32::from(place == one)).collect();
        Some(Elimination { generators: (0..values.len()).map(unit).collect(), unseen, values })
    }

    /// The move that closes the case, with the least modulus found, or None if there is none.
    pub(super) fn run(&mut self, case: &Remainder<'_>, budget: Budget<'_>) -> Result<Option<Move>, Limit> {
        while let Some(&triple) = self.unseen.last() {
            budget.check()?;
            self.require_zero(triple);
            self.unseen.pop();
        }
        let refuting = self.generators.iter().filter_map(|weighting| self.in_lowest_terms(weighting, case));
        Ok(refuting.min().map(|(modulus, weights)| Move::Residues { modulus, weights }))
    }

    /// A small modulus under which the items do not weigh 0, and the weights that are not 0 under it.
    fn in_lowest_terms(&self, weighting: &Weighting, case: &Remainder<'_>) -> Option<(u32, Vec<(usize, i64)>)> {
        let weights = || self.values.iter().copied().zip(weighting.iter().map(|&weight| u64::from(weight)));
        let total =
            weights().fold(0, |total, (value, weight)| (total + weight * u64::from(case.left()[value])) % MODULUS);
        let modulus = (2..=22).find(|modulus| total % modulus != 0)?;
        let common = weights().fold(modulus, |common, (_, weight)| common.gcd(&weight));
        let reduced = weights().map(|(value, weight)| (value, (weight % modulus / common) as i64));
        Some(((modulus / common) as u32, reduced.filter(|&(_, weight)| weight != 0).collect()))
    }

    /// Euclid's algorithm leaves one generator, the pivot, under which the triple does not weigh 0. Of that
    /// one, only the multiples under which it does are kept.
    fn require_zero(&mut self, triple: [usize; 3]) {
        let weigh =
            |weighting: &Weighting| triple.iter().map(|&place| u64::from(weighting[place])).sum::<u64>() % MODULUS;
        let Some(first) = self.generators.iter().position(|weighting| weigh(weighting) != 0) else { return };
        let mut pivot = self.generators.swap_remove(first);
        for other in &mut self.generators {
            while weigh(other) != 0 {
                if weigh(other) < weigh(&pivot) {
                    std::mem::swap(other, &mut pivot);
                }
                subtract(other, weigh(other) / weigh(&pivot), &pivot);
            }
        }
        let times = MODULUS / weigh(&pivot).gcd(&MODULUS);
        pivot.iter_mut().for_each(|weight| *weight = (u64::from(*weight) * times % MODULUS) as u32);
        if pivot.iter().any(|&weight| weight != 0) {
            self.generators.push(pivot);
        }
    }
}
