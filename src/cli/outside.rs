//! `--model` and `--lrat`, which `solve` and `verify` share.

use std::path::PathBuf;

use clap::Args;

use super::inputs::{label, read};
use super::{Console, Failure, Status};
use crate::budget::Budget;
use crate::input::{decode, unpack};
use crate::kernel::partition::Instance;
use crate::partition::{Decision, Engine, OutsideAnswer, OutsideError, decide, is_binary_proof};

/// An outside solver's answer, in place of our own engines.
#[derive(Args)]
pub(super) struct OutsideArgs {
    /// Take a SAT solver's output for the formula of `solve --dimacs`
    #[arg(long, value_name = "FILE", conflicts_with_all = ["lrat", "engine"])]
    model: Option<PathBuf>,
    /// Take an LRAT proof of that formula, as text or binary
    #[arg(long, value_name = "FILE", conflicts_with = "engine")]
    lrat: Option<PathBuf>,
}

impl OutsideArgs {
    /// The flag that was given, if any.
    pub(super) fn flag(&self) -> Option<&'static str> {
        self.model.as_ref().map(|_| "--model").or(self.lrat.as_ref().map(|_| "--lrat"))
    }

    /// The instance's files, and the answer's.
    pub(super) fn with_files(&self, files: &[PathBuf]) -> Vec<PathBuf> {
        files.iter().chain(&self.model).chain(&self.lrat).cloned().collect()
    }

    /// Checks the outside answer or, with none, runs `engine`.
    pub(super) fn decide(
        &self,
        instance: &Instance,
        engine: Engine,
        budget: Budget<'_>,
        console: &Console,
    ) -> Result<Decision, Failure> {
        let Some(path) = self.model.as_ref().or(self.lrat.as_ref()) else {
            return Ok(decide(instance, engine, budget)?);
        };
        let packed = read(path, console)?;
        let bytes = unpack(&packed).map_err(|error| Failure::input(label(path), error))?;
        let text;
        let answer = match (self.model.is_some(), is_binary_proof(&bytes)) {
            (true, true) => return Err(Failure::input(label(path), "this is a binary proof, which --lrat takes")),
            (false, true) => OutsideAnswer::BinaryLrat(&bytes),
            (is_model, false) => {
                text = decode(&bytes).map_err(|error| Failure::input(label(path), error))?;
                if is_model { OutsideAnswer::Model(&text) } else { OutsideAnswer::Lrat(&text) }
            }
        };
        answer.decide(instance, budget).map_err(|error| match error {
            OutsideError::Unreadable(cause) => Failure::input(label(path), cause),
            OutsideError::Unsatisfiable { .. } => {
                Failure::input(label(path), format!("{error}; --lrat takes its proof of that"))
            }
            OutsideError::Wrong(cause) => Failure::Stop(Status::CheckFailed, format!("{}: {cause}", label(path))),
            OutsideError::Limit(limit) => limit.into(),
        })
    }
}
