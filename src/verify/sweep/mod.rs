//! Verifies every instance of a size by exhaustive search.

mod outside;

use std::str::FromStr;

use rayon::prelude::*;

use super::{Evidence, Verdict, VerifyOptions, verify};
use crate::budget::{Budget, Defect, Halt, Limit};
use crate::kernel::Lemma;
use crate::kernel::partition::{Answer, Instance};
use crate::partition::all_instances;
pub(crate) use outside::{Image, Trial};

/// Each thread verifies this many instances between two reports of progress.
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

/// How a reduction did on one instance.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Right,
    /// The lemma fails, but a yes still maps to a yes.
    OnlyTheLemmaFails,
    AnswerChanges,
}

/// The counts of a sweep. `T` is what was found out about one instance.
pub(crate) struct Tally<T> {
    /// The instances that were verified.
    pub(crate) instances: u64,
    pub(crate) yes: u64,
    pub(crate) no: u64,
    pub(crate) failures: u64,
    /// The failures that map a no to a yes, or a yes to a no.
    pub(crate) answer_changes: u64,
    /// The failure with the least K, and then the lexicographically least items.
    pub(crate) first_failure: Option<T>,
    /// The least of the failures that change the answer.
    pub(crate) first_answer_change: Option<T>,
    /// The limit that ended the sweep early.
    pub(crate) stopped: Option<Limit>,
}

impl Sweep {
    /// K and the items of each instance of the shard, smallest first.
    pub(crate) fn instances(&self) -> impl Iterator<Item = (u64, Vec<u64>)> + Send + use<> {
        all_instances(self.m, self.max_bound).skip(self.shard.index - 1).step_by(self.shard.count)
    }

    fn verify(&self, instance: &Instance) -> Result<Verdict, Halt> {
        let options = VerifyOptions { evidence: Some(Evidence::Exhaustive), ..self.options.clone() };
        let verdict = verify(instance, &options)?;
        match verdict.search_limit.as_ref().or(verdict.decision().limit()) {
            Some(limit) => Err(limit.clone().into()),
            None => Ok(verdict),
        }
    }

    /// Sweeps the paper's reduction. Each instance gets the options' limits afresh. `progress` limits nothing, and
    /// only hears how far the sweep has come.
    pub(crate) fn run(&self, progress: Budget<'_>) -> Result<Tally<Verdict>, Defect> {
        let outcome = |verdict: &Verdict| match verdict.answer_changes() {
            Some(true) => Outcome::AnswerChanges,
            _ if verdict.lemma() == Lemma::Fails || verdict.contradicts_the_paper() => Outcome::OnlyTheLemmaFails,
            _ => Outcome::Right,
        };
        self.tally(
            |batch| Ok(batch.par_iter().map(|instance| self.verify(instance)).collect()),
            |verdict| (verdict.decision().answer(), outcome(verdict)),
            progress,
        )
    }

    /// Hands the instances to `examine` in batches. `judge` gives an instance's answer, and how the
    /// reduction did on it.
    fn tally<T: Clone, E: From<Defect>>(
        &self,
        mut examine: impl FnMut(Vec<Instance>) -> Result<Vec<Result<T, Halt>>, E>,
        judge: impl Fn(&T) -> (Answer, Outcome),
        progress: Budget<'_>,
    ) -> Result<Tally<T>, E> {
        let mut instances = self.instances();
        let batch_size = if self.m < ONE_AT_A_TIME_M { BATCH_PER_THREAD * rayon::current_num_threads() } else { 1 };
        let mut tally = Tally::empty();
        loop {
            let batch: Vec<_> = instances.by_ref().take(batch_size).collect();
            let Some((bound, _)) = batch.first() else { return Ok(tally) };
            // The number of instances up to K grows about as K^3m.
            let fraction = (*bound as f64 / self.max_bound as f64).powi(3 * self.m as i32);
            progress.report(
                &format!("K = {bound}: {} instances, {} failures", tally.instances, tally.failures),
                Some(fraction),
            );
            let batch = batch.into_iter().map(|(bound, items)| Instance::new(items, bound).map_err(Defect::new));
            for result in examine(batch.collect::<Result<_, _>>()?)? {
                match result {
                    Ok(found) => tally.count(judge(&found), found),
                    Err(Halt::Limit(limit)) => return Ok(Tally { stopped: Some(limit), ..tally }),
                    Err(Halt::Defect(defect)) => return Err(defect.into()),
                }
            }
        }
    }
}

impl<T: Clone> Tally<T> {
    fn empty() -> Self {
        Tally {
            instances: 0,
            yes: 0,
            no: 0,
            failures: 0,
            answer_changes: 0,
            first_failure: None,
            first_answer_change: None,
            stopped: None,
        }
    }

    fn count(&mut self, (answer, outcome): (Answer, Outcome), found: T) {
        self.instances += 1;
        *(if answer == Answer::Yes { &mut self.yes } else { &mut self.no }) += 1;
        if outcome == Outcome::AnswerChanges {
            self.answer_changes += 1;
            self.first_answer_change.get_or_insert_with(|| found.clone());
        }
        if outcome != Outcome::Right {
            self.failures += 1;
            self.first_failure.get_or_insert(found);
        }
    }
}
