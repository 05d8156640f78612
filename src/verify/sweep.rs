//! Verifies every instance of a size by exhaustive search.

use std::str::FromStr;

use rayon::prelude::*;

use super::{Evidence, Verdict, VerifyOptions, verify};
use crate::budget::{Budget, Defect, Halt, Limit};
use crate::kernel::Lemma;
use crate::kernel::partition::{Answer, Instance};
use crate::partition::all_instances;

/// Instances verified together, for each thread, between two reports of progress.
const BATCH_PER_THREAD: usize = 128;
/// From this m on, one search keeps every thread busy, and several at once would multiply the memory.
const ONE_AT_A_TIME_M: usize = 5;

/// Part `index`, counting from 1, of `count`: every `count`th instance of the enumeration.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shard {
    index: usize,
    count: usize,
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, &'static str> {
        let parts = text
            .split_once('/')
            .and_then(|(index, count)| Some(Shard { index: index.parse().ok()?, count: count.parse().ok()? }));
        parts
            .filter(|shard| (1..=shard.count).contains(&shard.index))
            .ok_or("expected I/N with I from 1 to N, such as 2/8")
    }
}

pub(crate) struct Sweep {
    pub(crate) m: usize,
    pub(crate) max_bound: u64,
    pub(crate) shard: Shard,
    pub(crate) options: VerifyOptions,
}

#[derive(Default)]
pub(crate) struct Tally {
    /// Those that were verified.
    pub(crate) instances: u64,
    pub(crate) yes: u64,
    pub(crate) no: u64,
    pub(crate) failures: u64,
    /// The failure with the least K, and then the lexicographically least items.
    pub(crate) first_failure: Option<Verdict>,
    /// The limit that ended the sweep early.
    pub(crate) stopped: Option<Limit>,
}

impl Sweep {
    fn verify(&self, (bound, items): &(u64, Vec<u64>)) -> Result<Verdict, Halt> {
        let options = VerifyOptions { evidence: Some(Evidence::Exhaustive), ..self.options.clone() };
        let verdict = verify(&Instance::new(items.iter().copied(), *bound).map_err(Defect::new)?, &options)?;
        match verdict.search_limit.as_ref().or(verdict.decision().limit()) {
            Some(limit) => Err(limit.clone().into()),
            None => Ok(verdict),
        }
    }

    /// Each instance gets the options' limits afresh; `progress` is only reported to.
    pub(crate) fn run(&self, progress: Budget<'_>) -> Result<Tally, Defect> {
        let mut instances = all_instances(self.m, self.max_bound).skip(self.shard.index - 1).step_by(self.shard.count);
        let batch_size = if self.m < ONE_AT_A_TIME_M { BATCH_PER_THREAD * rayon::current_num_threads() } else { 1 };
        let mut tally = Tally::default();
        loop {
            let batch: Vec<_> = instances.by_ref().take(batch_size).collect();
            let Some((bound, _)) = batch.first() else { return Ok(tally) };
            // The number of instances up to K grows about as K^3m.
            let fraction = (*bound as f64 / self.max_bound as f64).powi(3 * self.m as i32);
            progress.report(
                &format!("K = {bound}: {} instances, {} failures", tally.instances, tally.failures),
                Some(fraction),
            );
            for result in batch.par_iter().map(|instance| self.verify(instance)).collect::<Vec<_>>() {
                match result {
                    Ok(verdict) => tally.count(verdict),
                    Err(Halt::Limit(limit)) => return Ok(Tally { stopped: Some(limit), ..tally }),
                    Err(Halt::Defect(defect)) => return Err(defect),
                }
            }
        }
    }
}

impl Tally {
    fn count(&mut self, verdict: Verdict) {
        self.instances += 1;
        *(if verdict.decision().answer() == Answer::Yes { &mut self.yes } else { &mut self.no }) += 1;
        if verdict.lemma() == Lemma::Fails || verdict.contradicts_the_paper() {
            self.failures += 1;
            self.first_failure.get_or_insert(verdict);
        }
    }
}
