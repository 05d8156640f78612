//! `addtree sweep`.

use clap::{Args, value_parser};

use super::args::ConstantArgs;
use super::{Console, Failure, Status};
use crate::render;
use crate::verify::{self, Shard, VerifyOptions};

/// Verify every instance of a size by exhaustive search
#[derive(Args)]
#[command(after_help = "\
Examples:
  addtree sweep -m 2 --max-bound 40
  addtree sweep -m 3 --max-bound 30 --shard 1/4 --json")]
pub(super) struct Sweep {
    /// The number of triples
    #[arg(short, value_parser = value_parser!(u16).range(1..=1000))]
    m: u16,
    /// Take every K up to this
    #[arg(long, value_name = "K", value_parser = value_parser!(u64).range(1..=1_000_000_000))]
    max_bound: u64,
    /// Take only part I of N; the parts are disjoint and complete
    #[arg(long, value_name = "I/N", default_value = "1/1")]
    shard: Shard,
    #[command(flatten)]
    constants: ConstantArgs,
}

impl Sweep {
    pub(super) fn run(&self, console: &Console) -> Result<Status, Failure> {
        let options =
            VerifyOptions { constants: self.constants.constants(), limits: console.limits, ..Default::default() };
        let sweep = verify::Sweep { m: self.m.into(), max_bound: self.max_bound, shard: self.shard, options };
        let tally = console.working(|budget| sweep.run(budget))?;
        console.result(|| render::sweep::json(&tally), || render::sweep::report(&tally, &self.constants.flags()))?;
        match tally.stopped {
            Some(limit) => {
                Err(Failure::Stop(Status::of_check(tally.failures == 0).max(Status::Undecided), limit.to_string()))
            }
            None => Ok(Status::of_check(tally.failures == 0)),
        }
    }
}
