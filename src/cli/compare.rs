//! `addtree compare`.

use clap::Args;

use super::args::GroupArgs;
use super::inputs::ListArgs;
use super::{Console, Failure, Status};
use crate::render::{tree_json, tree_reports};
use crate::tree::{Precision, compare};

/// Run every method that applies, and measure each one's rounding error
#[derive(Args)]
#[command(after_help = "\
Examples:
  addtree compare --numbers 45,13,-12,16,-9,5
  echo 1e8 0.1 -1e8 0.2 3.3 | addtree compare - --precision f32")]
pub(super) struct Compare {
    /// The floating-point type in which each tree is run
    #[arg(long, default_value = "f64")]
    precision: Precision,
    #[command(flatten)]
    groups: GroupArgs,
    #[command(flatten)]
    input: ListArgs,
}

impl Compare {
    pub(super) fn run(&self, console: &Console) -> Result<Status, Failure> {
        let numbers = self.input.numbers(console)?;
        let comparison = console.working(|budget| compare(&numbers, self.precision, self.groups.t, budget))?;
        if console.json {
            tree_json::comparison(&numbers, &comparison).iter().try_for_each(|line| console.json_line(line))?;
        } else {
            console.report(&tree_reports::comparison(&numbers, &comparison))?;
        }
        Ok(Status::of_check(comparison.proved_bounds_held()))
    }
}
