//! `addtree check`: marks someone else's answer.

use std::path::{Path, PathBuf};

use clap::{Args, Subcommand};

use super::inputs::{FormatArgs, InstanceArgs, label, read};
use super::{Console, Failure, Status};
use crate::input::{InputError, decode, parse_expression, parse_groups};
use crate::number::Decimal;
use crate::partition::mark_triples;
use crate::render::words::counted;
use crate::render::{json, reports};
use crate::tree::{BuildError, mark_expression, quick_optimum};
use crate::verify::{CertificateError, check_certificate};

/// Check an answer or a certificate
#[derive(Subcommand)]
#[command(after_help = "\
Examples:
  addtree check triples --sizes 4,5,6,4,6,5 '4 5 6; 4 5 6'")]
pub(super) enum Check {
    Triples(Triples),
    Tree(Tree),
    Certificate(Certificate),
}

/// Mark a partition into triples
#[derive(Args)]
#[command(
    allow_missing_positional = true,
    after_help = "\
Examples:
  addtree check triples --sizes 4,5,6,4,6,5 '{4,5,6},{4,5,6}'"
)]
pub(super) struct Triples {
    /// A file with one instance; - is standard input
    #[arg(allow_hyphen_values = true)]
    file: Option<PathBuf>,
    /// The triples by their values, such as '4 5 6; 4 5 6', or @PATH
    #[arg(allow_hyphen_values = true)]
    answer: String,
    #[command(flatten)]
    input: InstanceArgs,
}

/// Mark an order of summation
#[derive(Args)]
#[command(after_help = "\
Examples:
  echo 1 2 -3 | addtree check tree - '((2+(-3))+1)' --max-cost 1")]
pub(super) struct Tree {
    /// A file of numbers; - is standard input
    file: PathBuf,
    /// A sum in parentheses, such as '((1+2)+(-3))', or @PATH
    #[arg(allow_hyphen_values = true)]
    answer: String,
    /// Fail a tree that costs more than this
    #[arg(long, value_name = "C")]
    max_cost: Option<Decimal>,
    #[command(flatten)]
    input: FormatArgs,
}

/// Re-check a certificate, with no solver and no search
#[derive(Args)]
#[command(after_help = "\
Examples:
  addtree verify --sizes 4,4,4,6,6,6 --certificate - | addtree check certificate -")]
pub(super) struct Certificate {
    /// A file from `verify --certificate`; - is standard input
    #[arg(value_name = "CERT")]
    file: PathBuf,
}

/// Parses the text of a file, naming it in any error.
fn parse_file<T>(path: &Path, console: &Console, parse: impl Fn(&str) -> Result<T, InputError>) -> Result<T, Failure> {
    decode(&read(path, console)?).and_then(|text| parse(&text)).map_err(|error| Failure::input(label(path), error))
}

fn parse_answer<T>(
    answer: &str,
    console: &Console,
    parse: impl Fn(&str) -> Result<T, InputError>,
) -> Result<T, Failure> {
    match answer.strip_prefix('@') {
        Some(path) => parse_file(Path::new(path), console, parse),
        None => parse(answer).map_err(|error| Failure::input("the answer", error)),
    }
}

impl Check {
    pub(super) fn run(&self, console: &Console) -> Result<Status, Failure> {
        match self {
            Check::Triples(check) => check.run(console),
            Check::Tree(check) => check.run(console),
            Check::Certificate(check) => check.run(console),
        }
    }
}

impl Triples {
    fn run(&self, console: &Console) -> Result<Status, Failure> {
        let batch = self.input.for_each(self.file.as_slice(), Some("check triples"), console, |named| {
            let instance = &named.case.instance;
            let faults = mark_triples(instance, &parse_answer(&self.answer, console, parse_groups)?);
            let praise = format!(
                "{} of sum {}, with every item used once",
                counted(instance.m(), "triple"),
                instance.given_bound()
            );
            console.result(|| json::marks(&faults), || reports::marks(&faults, &praise))?;
            Ok(Status::of_check(faults.is_empty()))
        })?;
        Ok(batch.status)
    }
}

impl Tree {
    fn run(&self, console: &Console) -> Result<Status, Failure> {
        let numbers = self.input.numbers(&self.file, console)?;
        let (cost, mut faults) =
            match mark_expression(&numbers, &parse_answer(&self.answer, console, parse_expression)?) {
                Ok(cost) => (Some(cost), Vec::new()),
                Err(faults) => (None, faults),
            };
        if let Some((cost, most)) = cost.as_ref().zip(self.max_cost.as_ref()).filter(|(cost, most)| cost > most) {
            faults.push(format!("the cost {cost} is above the limit {most}"));
        }
        // The mark does not depend on C*, so running out of time for it is no failure.
        let optimum = match cost.as_ref().map(|_| console.working(|budget| quick_optimum(&numbers, budget))) {
            None | Some(Err(BuildError::Limit(_))) => None,
            Some(optimum) => optimum?,
        };
        let text = || {
            reports::marks(&faults, "every number is added exactly once")
                + &reports::price(cost.as_ref(), optimum.as_ref())
        };
        console.result(|| json::marked_tree(&faults, cost.as_ref(), optimum.as_ref()), text)?;
        Ok(Status::of_check(faults.is_empty()))
    }
}

impl Certificate {
    fn run(&self, console: &Console) -> Result<Status, Failure> {
        match parse_file(&self.file, console, |text| Ok(check_certificate(text, &console.limits)))? {
            Ok(certified) => {
                console.result(|| json::certified(&certified), || reports::certified(&certified)).map(|()| Status::Done)
            }
            Err(CertificateError::Rejected(fault)) => {
                let faults = [fault];
                console.result(|| json::marks(&faults), || reports::marks(&faults, "")).map(|()| Status::CheckFailed)
            }
            Err(CertificateError::Limit(limit)) => Err(limit.into()),
            Err(malformed) => Err(Failure::input(label(&self.file), malformed)),
        }
    }
}
