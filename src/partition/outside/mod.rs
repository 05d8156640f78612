//! Answers from other SAT solvers to the formula that `solve --dimacs` writes. They are trusted no more than
//! our own finders are.

mod lrat;
mod model;

use super::{Decision, Finder, Found};
use crate::budget::{Budget, Limit};
use crate::kernel::partition::{Candidates, Finding, Formula, Instance, Refutation};

#[derive(Clone, Copy)]
pub(crate) enum OutsideAnswer<'a> {
    /// A solver's output, with its `s` and `v` lines.
    Model(&'a str),
    /// A proof in text LRAT.
    Lrat(&'a str),
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum OutsideError {
    /// The text is not in the format, or uses a part of it that is not supported.
    #[error("{0}")]
    Unreadable(String),
    /// It was read, but does not show what it claims.
    #[error("{0}")]
    Wrong(String),
    #[error(transparent)]
    Limit(#[from] Limit),
}

impl OutsideAnswer<'_> {
    pub(crate) fn decide(self, instance: &Instance, budget: Budget<'_>) -> Result<Decision, OutsideError> {
        budget.report("checking the outside answer", None);
        let candidates = Candidates::new(instance, budget)?;
        let formula = Formula::new(&candidates, budget)?;
        let finding = match self {
            OutsideAnswer::Model(text) => Finding::Yes(model::read(text, &candidates, &formula)?),
            OutsideAnswer::Lrat(text) => Finding::No(Refutation::Proof(lrat::read(text, formula.cnf(), budget)?)),
        };
        Ok(Decision::new(Ok(Found { finder: Finder::Outside, finding })))
    }
}

/// The lines that are neither blank nor comments, each with its number and its words.
fn statements(text: &str) -> impl Iterator<Item = (usize, Vec<&str>)> {
    let lines = (1..).zip(text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>()));
    lines.filter(|(_, words)| words.first().is_some_and(|first| !first.starts_with('c')))
}

fn unreadable(line: usize, cause: &str) -> OutsideError {
    OutsideError::Unreadable(format!("line {line}: {cause}"))
}
