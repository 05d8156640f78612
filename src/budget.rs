//! Limits on time and size, and the reasons for which work stops short of an answer.

use std::time::{Duration, Instant};

/// Limits on the work spent on one instance or one list of numbers.
///
/// Threads come from the current [rayon](https://docs.rs/rayon) pool.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// Wall-clock time; none by default.
    pub timeout: Option<Duration>,
    /// Steps of an exact search. A step is as long as one split tried in vector registers.
    pub max_steps: u64,
    /// Mebibytes for each of a search, a SAT formula and a proof.
    pub max_memory_mib: u64,
    /// Candidate triples of distinct values.
    pub max_triples: usize,
    /// The only exact search that may run. It then runs wherever C* is wanted, on a list of any size. By default
    /// the search is chosen by its counted work.
    pub search: Option<Search>,
}

/// One of the two exact searches for C*.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Search {
    /// Tries every split of every sub-multiset. Its time is known in advance.
    Table,
    /// Tries only the subtrees that a checked lower bound leaves possible.
    Pruned,
}

impl Default for Limits {
    fn default() -> Self {
        Limits {
            timeout: None,
            max_steps: 1_000_000_000_000,
            max_memory_mib: 2048,
            max_triples: 5_000_000,
            search: None,
        }
    }
}

/// The limit that was reached.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Limit {
    /// [`Limits::timeout`].
    #[error("the time limit was reached")]
    Time,
    /// [`Limits::max_steps`] or [`Limits::max_memory_mib`], by an exact search.
    #[error("exhaustive search {0}")]
    Search(String),
    /// [`Limits::max_memory_mib`], by the named structure.
    #[error("the {0} outgrew the memory limit")]
    Memory(&'static str),
    /// [`Limits::max_triples`].
    #[error("there are more than {0} candidate triples")]
    Triples(usize),
    /// The [`Engine`](crate::Engine) that was chosen alone has nothing more to try.
    #[error("the engine {engine} gave up, because {reason}")]
    GaveUp {
        /// The engine's name.
        engine: &'static str,
        /// Why it gave up.
        reason: &'static str,
    },
}

/// A finder produced something that its checker rejected. This is a bug in addtree, never a verdict.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("internal error, please report it with the input: {0}")]
pub struct Defect(String);

impl Defect {
    pub(crate) fn new(cause: impl ToString) -> Self {
        Defect(cause.to_string())
    }
}

/// Either reason for having no result.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Halt {
    #[error(transparent)]
    Limit(#[from] Limit),
    #[error(transparent)]
    Defect(#[from] Defect),
}

/// Told the stage of the work and, where known, the fraction of it that is done.
pub(crate) type Progress<'a> = &'a (dyn Fn(&str, Option<f64>) + Sync);

/// Told, a sentence at a time, what was tried and why it was chosen or given up.
pub(crate) type Commentary<'a> = &'a (dyn Fn(&str) + Sync);

/// [`Limits`] with a running clock.
#[derive(Clone, Copy)]
pub(crate) struct Budget<'a> {
    pub(crate) limits: Limits,
    deadline: Option<Instant>,
    progress: Option<Progress<'a>>,
    commentary: Option<Commentary<'a>>,
}

impl<'a> Budget<'a> {
    pub(crate) fn start(limits: &Limits) -> Self {
        let deadline = limits.timeout.and_then(|timeout| Instant::now().checked_add(timeout));
        Budget { limits: *limits, deadline, progress: None, commentary: None }
    }

    #[cfg(any(test, feature = "cli"))]
    pub(crate) fn reporting_to(self, progress: Progress<'a>) -> Self {
        Budget { progress: Some(progress), ..self }
    }

    #[cfg(any(test, feature = "cli"))]
    pub(crate) fn commenting_to(self, commentary: Commentary<'a>) -> Self {
        Budget { commentary: Some(commentary), ..self }
    }

    /// Fails once the time is up. This is all that the clock is asked, so that it can end a run but never steer one.
    pub(crate) fn check(&self) -> Result<(), Limit> {
        if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) { Err(Limit::Time) } else { Ok(()) }
    }

    pub(crate) fn check_memory(&self, what: &'static str, bytes: usize) -> Result<(), Limit> {
        if (bytes >> 20) as u64 >= self.limits.max_memory_mib { Err(Limit::Memory(what)) } else { Ok(()) }
    }

    /// Explains a choice to whoever listens. The sentence is made only if someone does.
    pub(crate) fn comment(&self, sentence: impl FnOnce() -> String) {
        if let Some(commentary) = self.commentary {
            commentary(&sentence());
        }
    }

    pub(crate) fn report(&self, stage: &str, fraction: Option<f64>) {
        if let Some(progress) = self.progress {
            progress(stage, fraction);
        }
    }
}

impl Default for Budget<'_> {
    fn default() -> Self {
        Budget::start(&Limits::default())
    }
}
