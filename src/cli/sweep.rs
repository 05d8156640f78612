//! `addtree sweep`.

use std::time::Duration;

use clap::{Args, value_parser};

use super::args::ConstantArgs;
use super::program::{Misconduct, Program};
use super::{Console, Failure, Status};
use crate::kernel::partition::Instance;
use crate::render::sweep::{json, outside_json, outside_report, report, request};
use crate::render::words::with_flag;
use crate::teach::answer::parse_reply;
use crate::verify::{self, Image, Shard, Tally, VerifyOptions};

/// How long a program may take over an answer where no `--timeout` says.
const PATIENCE: Duration = Duration::from_secs(10);
/// What messages call the user's program.
const SUBJECT: &str = "the reduction";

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
    /// Test your own reduction: a shell command that answers each line {"sizes":[...],"bound":...} with a
    /// line {"X":[...],"threshold":...}
    #[arg(long, value_name = "COMMAND", conflicts_with_all = ["padding", "slack"])]
    reduction: Option<String>,
    #[command(flatten)]
    constants: ConstantArgs,
}

/// The exit status of a sweep. If a limit ended it, the error begins with `place`, which says on what instance.
fn outcome<T>(tally: &Tally<T>, place: &str) -> Result<Status, Failure> {
    let status = Status::of_check(tally.failures == 0);
    match &tally.stopped {
        Some(limit) => Err(Failure::Stop(status.max(Status::Undecided), format!("{place}{}", with_flag(limit)))),
        None => Ok(status),
    }
}

fn blame(misconduct: Misconduct) -> Failure {
    Failure::usage(format!("{SUBJECT} {misconduct}"))
}

fn image_of(instance: &Instance, program: &mut Program) -> Result<Image, Failure> {
    let failure = |what: String| Failure::usage(format!("on {}, {what}", request(instance.items(), instance.bound())));
    let line = program.reply().map_err(|misconduct| failure(format!("{SUBJECT} {misconduct}")))?;
    let (numbers, threshold) =
        parse_reply(&line).map_err(|error| failure(format!("{SUBJECT} answered badly: {error}")))?;
    Ok(Image { numbers, threshold })
}

fn run_outside(sweep: &verify::Sweep, command: &str, console: &Console) -> Result<Status, Failure> {
    let requests = || sweep.instances().map(|(bound, items)| request(&items, bound));
    let mut program = Program::start(command, requests(), console.limits.timeout.unwrap_or(PATIENCE)).map_err(blame)?;
    let tally = console.working(|budget| {
        let tally = sweep.run_outside(|instance| image_of(instance, &mut program), budget)?;
        if tally.stopped.is_none() {
            program.finish().map_err(blame)?;
        }
        Ok::<_, Failure>(tally)
    });
    program.stop().lines().for_each(|line| console.notice(SUBJECT, line));
    let tally = tally?;
    console.result(|| outside_json(&tally), || outside_report(&tally))?;
    let unfinished = tally.stopped.as_ref().and_then(|_| requests().nth(tally.instances as usize));
    outcome(&tally, &unfinished.map(|request| format!("on the X for {request}, ")).unwrap_or_default())
}

impl Sweep {
    pub(super) fn run(&self, console: &Console) -> Result<Status, Failure> {
        let options =
            VerifyOptions { constants: self.constants.constants(), limits: console.limits, ..Default::default() };
        let sweep = verify::Sweep { m: self.m.into(), max_bound: self.max_bound, shard: self.shard, options };
        if let Some(command) = &self.reduction {
            return run_outside(&sweep, command, console);
        }
        let tally = console.working(|budget| sweep.run(budget))?;
        console.result(|| json(&tally), || report(&tally, &self.constants.flags()))?;
        outcome(&tally, "")
    }
}
