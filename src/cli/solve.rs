//! `addtree solve`.

use std::path::PathBuf;

use clap::Args;

use super::args::EngineArgs;
use super::inputs::{InstanceArgs, Named};
use super::output::Destination;
use super::outside::OutsideArgs;
use super::{Console, Failure, Status};
use crate::kernel::partition::{Candidates, Formula, Refutation};
use crate::partition::Engine;
use crate::render::dimacs::Dimacs;
use crate::render::words::with_flag;
use crate::render::{json, reports};

/// Decide an instance of 3-PARTITION
#[derive(Args)]
#[command(after_help = "\
Examples:
  addtree solve --sizes 20,23,25,30,49,45,27,30,30,40,22,19
  addtree solve --sizes 4,4,4,6,6,6 --dimacs no.cnf --proof no.lrat")]
pub(super) struct Solve {
    /// Files or folders of instances; - is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    engine: EngineArgs,
    /// Write the SAT formula in DIMACS
    #[arg(long, value_name = "OUT")]
    dimacs: Option<PathBuf>,
    /// For a no, write a proof of that formula in text LRAT; implies --engine sat
    #[arg(long, value_name = "OUT")]
    proof: Option<PathBuf>,
    #[command(flatten)]
    outside: OutsideArgs,
    #[command(flatten)]
    input: InstanceArgs,
}

impl Solve {
    pub(super) fn run(&self, console: &Console) -> Result<Status, Failure> {
        if self.proof.is_some() && !matches!(self.engine.engine, Engine::Auto | Engine::Sat) {
            return Err(Failure::usage("--proof needs --engine sat, since no other engine finds a proof in LRAT"));
        }
        let outputs = [("--dimacs", &self.dimacs), ("--proof", &self.proof)];
        let [dimacs, proof] = Destination::several(outputs, &self.outside.with_files(&self.files))?;
        let single = dimacs.as_ref().map(|_| "--dimacs").or(proof.as_ref().map(|_| "--proof")).or(self.outside.flag());
        let batch = self.input.for_each(&self.files, single, console, |named| {
            self.solve(named, dimacs.as_ref(), proof.as_ref(), console)
        })?;
        Ok(batch.status)
    }

    fn solve(
        &self,
        named: &Named,
        dimacs: Option<&Destination>,
        proof: Option<&Destination>,
        console: &Console,
    ) -> Result<Status, Failure> {
        let instance = &named.case.instance;
        if let Some(destination) = dimacs {
            let (candidates, formula) = console.working(|budget| {
                let candidates = Candidates::new(instance, budget)?;
                Formula::new(&candidates, budget).map(|formula| (candidates, formula))
            })?;
            destination.write(console, &Dimacs(&candidates, &formula))?;
        }
        let engine = if proof.is_some() { Engine::Sat } else { self.engine.engine };
        let decision = console.working(|budget| self.outside.decide(instance, engine, budget, console))?;
        match (proof, decision.refutation()) {
            (Some(destination), Some(Refutation::Proof(proof))) => {
                destination.write(console, &proof.lines().map(|line| line + "\n").collect::<String>())?
            }
            (Some(_), _) => {
                console.notice(&named.name, &format!("the answer is {}, so no proof is written", decision.answer()))
            }
            (None, _) => {}
        }
        if !dimacs.into_iter().chain(proof).any(Destination::is_standard_output) {
            console.result(
                || json::with_file(json::decision(&named.name, instance, &decision), named.file.as_deref()),
                || reports::decision(&named.name, instance, &decision) + named.spacing(),
            )?;
        }
        decision.limit().map_or(Ok(Status::Done), |limit| {
            Err(Failure::Stop(Status::Undecided, format!("{}: {}", named.name, with_flag(limit))))
        })
    }
}
