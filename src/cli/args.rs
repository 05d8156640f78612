//! Flags that several commands share.

use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, value_parser};

use super::inputs::Named;
use super::status::Failure;
use crate::budget::{Limits, Search};
use crate::kernel::{Amount, Constants};
use crate::number::Decimal;
use crate::partition::Engine;
use crate::verify::{Evidence, VerifyOptions, constants_for};

fn seconds(text: &str) -> Result<Duration, &'static str> {
    text.parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected a number of seconds, such as 2.5")
}

fn searches() -> impl TypedValueParser<Value = Search> {
    PossibleValuesParser::new(["table", "pruned"])
        .map(|name| if name == "table" { Search::Table } else { Search::Pruned })
}

/// A whole number, which may be written as `1e13`. One too large for the type means no limit.
fn amount(text: &str) -> Result<u64, &'static str> {
    let whole =
        text.parse::<Decimal>().ok().filter(|number| !number.is_negative()).and_then(|number| number.to_integer());
    whole.map(|whole| whole.try_into().unwrap_or(u64::MAX)).ok_or("expected a whole number, such as 4096 or 1e13")
}

#[derive(Args)]
#[command(next_help_heading = "Options of every command", next_display_order = 100)]
pub(super) struct Global {
    /// Print one JSON object a line
    #[arg(long, global = true)]
    pub(super) json: bool,
    /// Print no notices and no progress
    #[arg(long, short, global = true)]
    pub(super) quiet: bool,
    /// Say which reading, engines and search were tried, and why one won
    #[arg(long, short, global = true, conflicts_with = "quiet")]
    pub(super) verbose: bool,
    /// Bound the work on each instance
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// Bound the threads [default: one a core]
    #[arg(long, global = true, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Bound an exhaustive search [default: 1e12]
    #[arg(long, global = true, value_name = "N", value_parser = amount)]
    max_steps: Option<u64>,
    /// Find C* by this exact search alone [default: whichever is likely to be quicker]
    #[arg(long, global = true, value_parser = searches())]
    search: Option<Search>,
    /// Bound a search table, a SAT formula or a proof [default: 2048]
    #[arg(long, global = true, value_name = "MIB", value_parser = amount)]
    max_memory: Option<u64>,
    /// Bound the candidate triples [default: 5e6]
    #[arg(long, global = true, value_name = "N", value_parser = amount)]
    max_triples: Option<u64>,
}

impl Global {
    pub(super) fn limits(&self) -> Limits {
        let default = Limits::default();
        Limits {
            timeout: self.timeout,
            max_steps: self.max_steps.unwrap_or(default.max_steps),
            max_memory_mib: self.max_memory.unwrap_or(default.max_memory_mib),
            max_triples: self.max_triples.map_or(default.max_triples, |most| most.try_into().unwrap_or(usize::MAX)),
            search: self.search,
        }
    }

    pub(super) fn start_threads(&self) -> Result<(), Failure> {
        let Some(threads) = self.threads else { return Ok(()) };
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads.into())
            .build_global()
            .map_err(|error| Failure::input("--threads", error))
    }
}

#[derive(Args)]
pub(super) struct ConstantArgs {
    /// Replace the paper's W, by an integer or a multiple of the bound such as 2K
    #[arg(long, value_name = "W", allow_negative_numbers = true)]
    padding: Option<Amount>,
    /// Replace the paper's h, likewise
    #[arg(long, value_name = "h", allow_negative_numbers = true)]
    slack: Option<Amount>,
}

impl ConstantArgs {
    pub(super) fn constants(&self) -> Constants {
        Constants { padding: self.padding.clone(), slack: self.slack.clone() }
    }

    /// The case's own constants, where no flag overrides them.
    pub(super) fn for_case(&self, named: &Named) -> Result<Constants, Failure> {
        constants_for(&named.case, &self.constants()).map_err(|error| Failure::input(&named.name, error))
    }

    /// The flags as they would be typed, each after a space.
    pub(super) fn flags(&self) -> String {
        let flag = |name, amount: &Option<Amount>| {
            amount.as_ref().map(|amount| format!(" --{name} {amount}")).unwrap_or_default()
        };
        flag("padding", &self.padding) + &flag("slack", &self.slack)
    }
}

#[derive(Args)]
pub(super) struct EngineArgs {
    /// How to decide the instance: all the engines, or one alone
    #[arg(long, value_enum, default_value_t, value_name = "NAME")]
    pub(super) engine: Engine,
}

/// Everything that bears on a verdict.
#[derive(Args)]
pub(super) struct VerdictArgs {
    /// What C* rests on; auto searches exhaustively up to m = 5, and to check an `optimum:`
    #[arg(long, default_value = "auto", value_parser = ["auto", "exhaustive", "structural"])]
    evidence: String,
    #[command(flatten)]
    engine: EngineArgs,
    #[command(flatten)]
    constants: ConstantArgs,
}

impl VerdictArgs {
    /// The evidence that the flags ask for. `None` leaves the choice to the verifier.
    pub(super) fn evidence(&self, limits: &Limits) -> Result<Option<Evidence>, Failure> {
        match (self.evidence.as_str(), limits.search) {
            ("structural", Some(_)) => Err(Failure::usage("--search does not go with --evidence structural")),
            ("structural", None) => Ok(Some(Evidence::Structural)),
            ("exhaustive", _) => Ok(Some(Evidence::Exhaustive)),
            _ => Ok(None),
        }
    }

    /// The options, with the case's own constants.
    pub(super) fn for_case(&self, named: &Named, limits: Limits) -> Result<VerifyOptions, Failure> {
        let evidence = self.evidence(&limits)?;
        Ok(VerifyOptions { constants: self.constants.for_case(named)?, evidence, engine: self.engine.engine, limits })
    }
}

#[derive(Args)]
pub(super) struct GroupArgs {
    /// Make groups of 2^T in grouped and grouped-max [default: the corollary's]
    #[arg(short, value_name = "T", value_parser = value_parser!(u32).range(1..=64))]
    pub(super) t: Option<u32>,
}
