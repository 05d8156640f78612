//! `addtree generate`.

use std::path::PathBuf;

use clap::{Args, ValueEnum, value_parser};
use itertools::Itertools;

use super::output::Destination;
use super::{Console, Failure, Status};
use crate::input::MAX_BYTES;
use crate::kernel::partition::{Answer, Instance};
use crate::number::Decimal;
use crate::partition::{Generator, Kind};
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

/// The memory that an item takes while its instance is drawn and written: a fixed part, and a part for each digit.
const BYTES_PER_ITEM: usize = 250;
const BYTES_PER_DIGIT: usize = 7;

/// Refuses output of a size that this program could not read again.
fn check_readable(bytes: u64) -> Result<(), Failure> {
    match bytes > MAX_BYTES {
        true => Err(Failure::usage(format!(
            "the output would be past {} MiB, the most that can be read back; lower -m, --bound or --count",
            MAX_BYTES >> 20
        ))),
        false => Ok(()),
    }
}

impl Generate {
    pub(super) fn run(&self, console: &Console) -> Result<Status, Failure> {
        let bound = self.bound.to_integer().ok_or_else(|| Failure::usage("--bound must be a whole number"))?;
        let items = 3 * self.m as usize;
        crate::number::check_width(items, std::slice::from_ref(&self.bound))
            .map_err(|error| Failure::usage(format!("the instance {error}")))?;
        self.bound.to_string().parse::<Decimal>().map_err(|error| Failure::usage(format!("--bound {error}")))?;
        let destination = Destination::new(self.output.as_deref(), &[])?;
        // A pipe gets each instance as it comes, and a file all of them at once.
        let at_once = if destination.is_standard_output() { 1 } else { self.count };
        // Every item exceeds K/4, and has a separator after it.
        let digits = (&bound / 4u8).to_string().len();
        check_readable(at_once.saturating_mul((items * (digits + 1)) as u64))?;
        let working = items * (BYTES_PER_ITEM + BYTES_PER_DIGIT * digits);

        let mut generator = Generator::new(self.kind, self.m as usize, bound, self.seed);
        let (mut held, mut held_bytes, mut total) = (Vec::new(), 0, 0);
        for number in 1..=self.count {
            let instance = console.working(|budget| {
                budget.check_memory("generated text", working + held_bytes + 2 * size_of_val(&held[..]))?;
                generator.next(budget).map_err(Failure::from)
            })?;
            let text = self.text(&instance, number, console.json).into_boxed_str();
            let before = total;
            (held_bytes, total) = (held_bytes + text.len(), total + text.len() as u64);
            check_readable(held_bytes as u64)?;
            if before <= MAX_BYTES && total > MAX_BYTES {
                console.notice("standard output", "it is now too long to be read back as one input");
            }
            held.push(text);
            if number.is_multiple_of(at_once) {
                destination.write(console, &held.drain(..).format(""))?;
                held_bytes = 0;
            }
        }
        Ok(Status::Done)
    }

    fn text(&self, instance: &Instance, number: u64, as_json: bool) -> String {
        let kind = self.kind.to_possible_value().map(|kind| kind.get_name().to_string()).unwrap_or_default();
        let name = format!("{kind}-m{}-seed{}-{number}", self.m, self.seed);
        let answer = if self.kind == Kind::Yes { Answer::Yes } else { Answer::No };
        match (as_json, number) {
            (true, _) => json::instance_file(&name, instance, answer) + "\n",
            (false, 1) => reports::instance_file(&name, instance, answer),
            (false, _) => format!("---\n{}", reports::instance_file(&name, instance, answer)),
        }
    }
}
