//! The `funnel` engine: a search for a partition that lists no triples. It cannot refute.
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
use crate::kernel::partition::{Finding, Instance, Partition, partners};
use crate::partition::Engine;
use crate::partition::engine::{Decider, Step};
use crate::partition::tuning::closest::{CORE_LOOKUPS, LOOKUPS_PER_TRIPLE, MENDED_CORE_LOOKUPS};
use crate::partition::tuning::funnel::{COMPLETED_PAIRS, LOOKUPS_PER_STEP, SAMPLED_VALUES};

pub(crate) struct Funnel<'a> {
    instance: &'a Instance,
    /// Where each item, in ascending order, stands in the instance.
    positions: Vec<u32>,
    search: Search,
}

impl<'a> Funnel<'a> {
    /// Gives up where the funnel has no chance: the items are too sparse, or plainly have no partition.
    pub(crate) fn new(instance: &'a Instance) -> Result<Self, Limit> {
        let no_words = "the items are too wide for it, or their common factor rules out a partition";
        let funnel = Words::new(instance).ok_or(no_words).and_then(|words| Funnel::of(instance, words));
        funnel.map_err(|reason| Engine::Funnel.gave_up(reason))
    }

    fn of(instance: &'a Instance, mut words: Words) -> Result<Self, &'static str> {
        let first_layout = match words.spare_of_parity() {
            ..0 => return Err("parity rules out a partition"),
            0 => {
                words.separate_parities();
                TOP_THIRD_APART
            }
            1.. => ONE_CLASS,
        };
        let (values, positions) = words.items.into_iter().zip(0..).sorted_unstable().unzip();
        let mut packing = Packing::new(values, words.bound);
        if !is_dense(&mut packing) {
            return Err("too few pairs of items have a third that completes them");
        }
        Ok(Funnel { instance, positions, search: Search::new(packing, first_layout) })
    }

    /// About how many pairs of values would be tried in listing the candidates.
    pub(crate) fn pairs_to_list(&self) -> u64 {
        let packing = &self.search.packing;
        let values = packing.values().iter().copied().dedup().collect_vec();
        let stride = values.len().div_ceil(SAMPLED_VALUES);
        let sampled = (0..values.len()).step_by(stride).map(|low| partners(&packing.bound, &values, low).len());
        (stride * sampled.sum::<usize>()) as u64
    }

    pub(crate) fn ticks_for(&self, lookups: u64) -> u64 {
        lookups * self.search.packing.ticks_per_lookup()
    }

    fn lookups(&self) -> u64 {
        self.search.packing.lookups
    }

    fn triples(&self) -> Vec<[usize; 3]> {
        self.search.packing.triples().map(|triple| triple.map(|item| self.positions[item] as usize)).collect()
    }
}

impl Decider for Funnel<'_> {
    fn step(&mut self, _: Budget<'_>) -> Result<Step, Halt> {
        let before = self.lookups();
        while self.lookups() < before + LOOKUPS_PER_STEP {
            if self.search.step() {
                let partition = Partition::check(self.instance, self.triples()).map_err(Defect::new)?;
                return Ok(Step::Found(Finding::Yes(partition)));
            }
        }
        Ok(Step::Worked(self.ticks_for(self.lookups() - before)))
    }

    fn is_hopeful(&self) -> bool {
        self.search.is_hopeful()
    }
}

/// For a no instance, disjoint triples that leave few items over. They sum to K, except for the fewest that must miss
/// it because too few items have the parity of K. None where the funnel does not apply.
pub(super) fn nearly_packed(instance: &Instance, budget: Budget<'_>) -> Option<Vec<[usize; 3]>> {
    let (mut words, m) = (Words::new(instance)?, instance.m() as u64);
    let (per_triple, most) = if words.spare_of_parity() < 0 { MENDED_CORE_LOOKUPS } else { CORE_LOOKUPS };
    words.mend_parity();
    let mut funnel = Funnel::of(instance, words).ok()?;
    let end = funnel.lookups() + LOOKUPS_PER_TRIPLE * m + (per_triple * m).min(most);
    // Wherever the search stops, its triples serve.
    while funnel.lookups() < end && budget.check().is_ok() && !funnel.search.step() {}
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
