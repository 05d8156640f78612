//! A search for a partition that lists no triples. It cannot refute.
//!
//! Any search packs most items with ease, and is then left with a few that fit nowhere. The cost of those
//! grows with the square of their spread. So the funnel first packs the outer items ([`narrowing`]), and
//! leaves the hard part to a small core of close ones ([`chains`]).

mod chains;
mod layout;
mod narrowing;
mod packing;
mod search;
#[cfg(test)]
mod tests;

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};
use rand::RngExt;

use self::packing::Packing;
use self::search::Search;
use crate::budget::{Budget, Defect, Halt};
use crate::kernel::partition::{Instance, Partition};
use crate::number::Integers;

/// Chains need an item that completes a pair to be there fairly often: for this many of so many random pairs.
const COMPLETED_PAIRS: (usize, usize) = (20, 4000);
const LOOKUPS_BETWEEN_CHECKS: u64 = 4096;

pub(crate) struct Funnel<'a> {
    instance: &'a Instance,
    /// Where each item, in ascending order, stands in the instance.
    positions: Vec<u32>,
    search: Search,
}

impl<'a> Funnel<'a> {
    /// None where it has no chance: the items are too sparse, or plainly have no partition.
    pub(crate) fn new(instance: &'a Instance) -> Option<Self> {
        let (items, bound) = reduced(instance)?;
        // Every triple needs an item with the parity of K.
        if items.iter().filter(|&item| item % 2 == bound % 2).count() < instance.m() {
            return None;
        }
        let (values, positions) = items.into_iter().zip(0..).sorted_unstable().unzip();
        let mut packing = Packing::new(values, bound);
        is_dense(&mut packing).then(|| Funnel { instance, positions, search: Search::new(packing) })
    }

    pub(crate) fn distinct_values(&self) -> usize {
        self.search.packing.values().iter().dedup().count()
    }

    /// False once the instance has turned out to have a structure that the funnel does not see.
    pub(crate) fn is_hopeful(&self) -> bool {
        self.search.is_hopeful()
    }

    /// None after this many more look-ups. A call that ran out of those, or of time, resumes where it stopped.
    pub(crate) fn run(&mut self, lookups: u64, budget: Budget<'_>) -> Result<Option<Partition>, Halt> {
        let end = self.search.packing.lookups.saturating_add(lookups);
        let mut next_check = 0;
        while self.search.packing.lookups < end {
            if self.search.packing.lookups >= next_check {
                budget.check()?;
                next_check = self.search.packing.lookups + LOOKUPS_BETWEEN_CHECKS;
            }
            if self.search.step() {
                let triples = self.search.packing.triples().map(|triple| triple.map(|at| self.positions[at] as usize));
                return Ok(Some(Partition::check(self.instance, triples.collect()).map_err(Defect::new)?));
            }
        }
        Ok(None)
    }
}

/// The items less the least of them, over their greatest common divisor, and K to match. This keeps every
/// triple. None where that leaves K no whole number, or too wide for a word.
fn reduced(instance: &Instance) -> Option<(Vec<i64>, i64)> {
    let least = instance.items().iter().min()?;
    let bound: BigInt = instance.bound() - least * 3;
    let mut divisor = BigInt::ZERO;
    for excess in instance.items().iter().map(|item| item - least) {
        if divisor.is_one() {
            break;
        } else if divisor.is_zero() || !excess.is_multiple_of(&divisor) {
            divisor = divisor.gcd(&excess);
        }
    }
    let divisor = divisor.max(BigInt::one());
    let word = |excess: BigInt| {
        let quotient = if divisor.is_one() { excess } else { excess / &divisor };
        quotient.to_i64().filter(|_| quotient.bits() <= Integers::WORD_BITS)
    };
    let bound = word(Some(bound).filter(|bound| bound.is_multiple_of(&divisor))?)?;
    Some((instance.items().iter().map(|item| word(item - least)).collect::<Option<_>>()?, bound))
}

fn is_dense(packing: &mut Packing) -> bool {
    let ((needed, pairs), items) = (COMPLETED_PAIRS, packing.values().len());
    let completed = (0..pairs).filter(|_| {
        let [a, b] = [(); 2].map(|()| packing.random.random_range(0..items));
        !packing.completing(a, b).is_empty()
    });
    completed.take(needed).count() == needed
}
