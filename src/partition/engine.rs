//! The engines that decide an instance: their names, and the one interface through which they are run.
//!
//! An engine works in short steps, and says after each how much work it did, in *ticks*. It counts them from its own
//! operations, so that a tick is about a nanosecond, and never asks the clock. What it finds therefore does not depend
//! on the machine's speed, or on how its steps are spread over turns.

use super::pack::{Beam, Funnel, LocalSearch};
use super::refute::{Branching, Counts, Elimination, Lp};
use super::sat::Attempts;
use crate::budget::{Budget, Halt, Limit};
use crate::kernel::partition::{Candidates, Finding};

/// How to decide an instance. An engine that is chosen alone may give up, which leaves the answer unknown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Engine {
    /// SAT for small instances, and all the engines in turns for larger ones
    #[default]
    Auto,
    /// Yes or no, by a SAT solver
    Sat,
    /// Only a no: an item in no triple, or too few items of one residue class
    Counting,
    /// Only a no: even fractions of triples cannot cover the items
    Lp,
    /// Only a no: an obstacle of divisibility
    Modular,
    /// Yes or no, by forced triples and case analysis
    Cases,
    /// Only a yes: packs dense items from the outside in
    Funnel,
    /// Only a yes: repairs a partial packing
    LocalSearch,
    /// Only a yes: beam search, where each item is in few triples
    Beam,
}

impl Engine {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Engine::Auto => "auto",
            Engine::Sat => "sat",
            Engine::Counting => "counting",
            Engine::Lp => "lp",
            Engine::Modular => "modular",
            Engine::Cases => "cases",
            Engine::Funnel => "funnel",
            Engine::LocalSearch => "local-search",
            Engine::Beam => "beam",
        }
    }

    /// Whether it only looks for a partition, and so might look for ever on a no.
    pub(super) fn is_packer(self) -> bool {
        matches!(self, Engine::Funnel | Engine::LocalSearch | Engine::Beam)
    }

    /// The limit that stands for this engine's giving up.
    pub(super) fn gave_up(self, reason: &'static str) -> Limit {
        Limit::GaveUp { engine: self.name(), reason }
    }

    /// The engine, ready for its first step.
    pub(super) fn start<'a>(self, candidates: &'a Candidates<'a>, budget: Budget<'_>) -> Result<Running<'a>, Limit> {
        Ok(match self {
            Engine::Auto => unreachable!("`auto` is a schedule of the other engines"),
            Engine::Sat => Box::new(Attempts::new(candidates, budget)?),
            Engine::Counting => Box::new(Counts(candidates)),
            Engine::Lp => Box::new(Lp::new(candidates, budget)?),
            Engine::Modular => Box::new(Elimination::new(candidates)),
            Engine::Cases => Box::new(Branching::new(candidates)),
            Engine::Funnel => Box::new(Funnel::new(candidates.instance())?),
            Engine::LocalSearch => Box::new(LocalSearch::new(candidates, budget)?),
            Engine::Beam => Box::new(Beam::new(candidates, budget)?),
        })
    }
}

/// An engine at work on one instance.
pub(super) trait Decider: Send {
    /// Does a short piece of work. Any limit but that on time ends this engine alone, and one that has nothing more
    /// to try ends with [`Limit::GaveUp`].
    fn step(&mut self, budget: Budget<'_>) -> Result<Step, Halt>;

    /// False once the engine has seen that the instance does not suit it.
    fn is_hopeful(&self) -> bool {
        true
    }

    /// Takes steps until the engine ends.
    fn finish(&mut self, budget: Budget<'_>) -> Result<Finding, Halt> {
        loop {
            budget.check()?;
            if let Step::Found(finding) = self.step(budget)? {
                return Ok(finding);
            }
        }
    }
}

pub(super) type Running<'a> = Box<dyn Decider + 'a>;

/// What one step of an engine came to.
pub(super) enum Step {
    /// There is no answer yet, and the step took this many ticks.
    Worked(u64),
    /// An answer, whose evidence has passed its checker.
    Found(Finding),
}

/// Who found an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Finder {
    Ours(Engine),
    /// Another solver, whose model or proof was given to us.
    #[cfg(feature = "cli")]
    Outside,
}

impl Finder {
    /// The value of the JSON key `engine`.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Finder::Ours(engine) => engine.name(),
            #[cfg(feature = "cli")]
            Finder::Outside => "outside",
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Found {
    pub(crate) finder: Finder,
    pub(crate) finding: Finding,
}
