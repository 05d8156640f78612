//! Answers from other SAT solvers to the formula that `solve --dimacs` writes. They are trusted no more than
//! our own finders are.

mod lrat;
mod model;
mod steps;

pub(crate) use steps::is_binary_proof;

use super::{Decision, Finder, Found};
use crate::budget::{Budget, Limit};
use crate::kernel::partition::{Candidates, Finding, Formula, Instance, Refutation};

#[derive(Clone, Copy)]
pub(crate) enum OutsideAnswer<'a> {
    /// A solver's output, with its `s` and `v` lines.
    Model(&'a str),
    /// A proof in text LRAT.
    Lrat(&'a str),
    /// A proof in binary LRAT.
    BinaryLrat(&'a [u8]),
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum OutsideError {
    /// The answer is not in the format, or uses a part of it that is not supported.
    #[error("{0}")]
    Unreadable(String),
    /// A model was expected, but the solver says that there is none.
    #[error("line {line}: the solver found no model")]
    Unsatisfiable { line: usize },
    /// The answer was read, but does not show what it claims.
    #[error("{0}")]
    Wrong(String),
    #[error(transparent)]
    Limit(#[from] Limit),
}

impl OutsideError {
    fn unreadable(place: &str, cause: &str) -> Self {
        OutsideError::Unreadable(format!("{place}: {cause}"))
    }

    /// For a step that may well be right, but that our checker has no rule for.
    fn unsupported(place: &str, what: &str) -> Self {
        OutsideError::Unreadable(format!(
            "{place} {what}, which is not supported: every step must follow by unit propagation"
        ))
    }
}

impl OutsideAnswer<'_> {
    pub(crate) fn decide(self, instance: &Instance, budget: Budget<'_>) -> Result<Decision, OutsideError> {
        budget.report("checking the outside answer", None);
        let candidates = Candidates::new(instance, budget)?;
        let formula = Formula::new(&candidates, budget)?;
        let (cnf, refuted) = (formula.cnf(), |proof| Finding::No(Refutation::Proof(proof)));
        let finding = match self {
            OutsideAnswer::Model(text) => Finding::Yes(model::read(text, &candidates, &formula)?),
            OutsideAnswer::Lrat(text) => refuted(lrat::read(steps::of_text(text), cnf, budget)?),
            OutsideAnswer::BinaryLrat(bytes) => refuted(lrat::read(steps::of_binary(bytes, cnf.len())?, cnf, budget)?),
        };
        Ok(Decision::new(Ok(Found { finder: Finder::Outside, finding })))
    }
}

/// The lines that are neither blank nor comments, each with its number and its words.
fn statements(text: &str) -> impl Iterator<Item = (usize, Vec<&str>)> {
    let lines = (1..).zip(text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>()));
    lines.filter(|(_, words)| words.first().is_some_and(|first| !first.starts_with('c')))
}
