//! `addtree generate`.

use std::path::PathBuf;

use clap::{Args, ValueEnum, value_parser};

use super::output::Destination;
use super::{Console, Failure, Status};
use crate::kernel::partition::Answer;
use crate::number::Decimal;
use crate::partition::{GenerateError, Generator, Kind};
use crate::render::{json, reports};

/// Write instances whose answer is known
#[derive(Args)]
#[command(after_help = "\
Examples:
  addtree generate no -m 3 --bound 60 --seed 7
  addtree generate parity -m 30 --bound 301 | addtree solve -")]
pub(super) struct Generate {
    /// What to generate
    kind: Kind,
    /// The number of triples
    #[arg(short, value_parser = value_parser!(u32).range(1..=1_000_000))]
    m: u32,
    /// The sum of each triple
    #[arg(long, value_name = "K")]
    bound: Decimal,
    /// The same seed gives the same instances
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// How many instances
    #[arg(long, default_value_t = 1, value_parser = value_parser!(u64).range(1..))]
    count: u64,
    /// Write them to this file
    #[arg(long, short, value_name = "OUT")]
    output: Option<PathBuf>,
}

impl Generate {
    pub(super) fn run(&self, console: &Console) -> Result<Status, Failure> {
        let bound = self.bound.to_integer().ok_or_else(|| Failure::usage("--bound must be a whole number"))?;
        crate::number::check_width(3 * self.m as usize, std::slice::from_ref(&self.bound))
            .map_err(|error| Failure::usage(format!("the instance {error}")))?;
        self.bound.to_string().parse::<Decimal>().map_err(|error| Failure::usage(format!("--bound {error}")))?;
        let destination = Destination::new(self.output.as_deref(), &[])?;
        let kind = self.kind.to_possible_value().map(|kind| kind.get_name().to_string()).unwrap_or_default();
        let answer = if self.kind == Kind::Yes { Answer::Yes } else { Answer::No };
        let mut generator = Generator::new(self.kind, self.m as usize, bound, self.seed);
        let mut text = String::new();
        for number in 1..=self.count {
            let instance = console.working(|budget| generator.next(budget)).map_err(|error| match error {
                GenerateError::Halt(halt) => halt.into(),
                impossible => Failure::usage(impossible),
            })?;
            let name = format!("{kind}-m{}-seed{}-{number}", self.m, self.seed);
            text += &match console.json {
                true => format!("{}\n", json::instance_file(&name, &instance, answer)),
                false => format!(
                    "{}{}",
                    if number > 1 { "---\n" } else { "" },
                    reports::instance_file(&name, &instance, answer)
                ),
            };
            // A pipe gets each instance as it comes, and a file all of them at once.
            if destination.is_standard_output() || number == self.count {
                destination.write(console, &std::mem::take(&mut text))?;
            }
        }
        Ok(Status::Done)
    }
}
