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
mod words;

use itertools::Itertools;
use rand::RngExt;

use self::layout::{ONE_CLASS, TOP_THIRD_APART};
use self::packing::Packing;
use self::search::Search;
use self::words::Words;
use crate::budget::{Budget, Defect, Halt, Limit};
use crate::kernel::partition::{Instance, Partition};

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
        Funnel::of(instance, Words::new(instance)?)
    }

    fn of(instance: &'a Instance, mut words: Words) -> Option<Self> {
        let first_layout = match words.spare_of_parity() {
            ..0 => return None,
            0 => {
                words.separate_parities();
                TOP_THIRD_APART
            }
            1.. => ONE_CLASS,
        };
        let (values, positions) = words.items.into_iter().zip(0..).sorted_unstable().unzip();
        let mut packing = Packing::new(values, words.bound);
        is_dense(&mut packing).then(|| Funnel { instance, positions, search: Search::new(packing, first_layout) })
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
        let partition = self.advance(lookups, budget)?.then(|| Partition::check(self.instance, self.triples()));
        Ok(partition.transpose().map_err(Defect::new)?)
    }

    /// True if every item is then packed.
    fn advance(&mut self, lookups: u64, budget: Budget<'_>) -> Result<bool, Limit> {
        let end = self.search.packing.lookups.saturating_add(lookups);
        let mut next_check = 0;
        while self.search.packing.lookups < end {
            if self.search.packing.lookups >= next_check {
                budget.check()?;
                next_check = self.search.packing.lookups + LOOKUPS_BETWEEN_CHECKS;
            }
            if self.search.step() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn triples(&self) -> Vec<[usize; 3]> {
        self.search.packing.triples().map(|triple| triple.map(|item| self.positions[item] as usize)).collect()
    }
}

/// For a no instance, disjoint triples that leave few items over. They sum to K, but for the fewest that
/// must miss it for a shortage of parity. None where the funnel does not apply.
pub(super) fn nearly_packed(instance: &Instance, budget: Budget<'_>) -> Option<Vec<[usize; 3]>> {
    let (mut words, m) = (Words::new(instance)?, instance.m() as u64);
    // With its parity mended the instance is likely a yes, and worth more than one descent.
    let for_the_core = if words.spare_of_parity() < 0 { (20_000 * m).min(10_000_000) } else { (1000 * m).min(300_000) };
    words.mend_parity();
    let mut funnel = Funnel::of(instance, words)?;
    // Wherever it stops, its triples serve.
    let _ = funnel.advance(100 * m + for_the_core, budget);
    Some(funnel.triples())
}

fn is_dense(packing: &mut Packing) -> bool {
    let ((needed, pairs), items) = (COMPLETED_PAIRS, packing.values().len());
    let completed = (0..pairs).filter(|_| {
        let [a, b] = [(); 2].map(|()| packing.random.random_range(0..items));
        !packing.completing(a, b).is_empty()
    });
    completed.take(needed).count() == needed
}
