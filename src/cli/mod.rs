//! The command line: one file a command, each of which parses, calls the library and prints.

mod args;
mod check;
mod compare;
mod console;
mod explain;
mod generate;
mod homework;
mod inputs;
mod manual;
mod output;
mod outside;
mod program;
mod reduce;
mod solve;
mod status;
mod sweep;
mod tree;
mod verify;

use std::process::ExitCode;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{CommandFactory, Parser, Subcommand};

use console::Console;
use status::{Failure, Status};

/// The shell's code for a process that a closed pipe ended.
const CLOSED_PIPE: u8 = 141;

/// Verify the reduction from 3-PARTITION to ADDITION TREE, and order sums for small rounding error
#[derive(Parser)]
#[command(
    name = "addtree",
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  addtree verify --sizes 4,5,6,4,6,5
  echo 45 13 -12 16 -9 5 | addtree compare -

Exit codes: 0 done, 1 a check failed, 2 bad usage or input, 3 undecided, as when time runs out"
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    global: args::Global,
}

#[derive(Subcommand)]
enum Command {
    Verify(verify::Verify),
    Reduce(reduce::Reduce),
    Solve(solve::Solve),
    Explain(explain::Explain),
    Sweep(sweep::Sweep),
    Generate(generate::Generate),
    Tree(tree::Tree),
    Compare(compare::Compare),
    #[command(subcommand)]
    Check(check::Check),
    #[command(subcommand)]
    Homework(homework::Homework),
    Completions(manual::Completions),
    Man(manual::Man),
}

impl Command {
    fn run(&self, console: &Console) -> Result<Status, Failure> {
        match self {
            Command::Verify(command) => command.run(console),
            Command::Reduce(command) => command.run(console),
            Command::Solve(command) => command.run(console),
            Command::Explain(command) => command.run(console),
            Command::Sweep(command) => command.run(console),
            Command::Generate(command) => command.run(console),
            Command::Tree(command) => command.run(console),
            Command::Compare(command) => command.run(console),
            Command::Check(command) => command.run(console),
            Command::Homework(command) => command.run(console),
            Command::Completions(command) => command.run(console, Cli::command()),
            Command::Man(command) => command.run(console, Cli::command()),
        }
    }
}

/// Says what to do about a list that the shell split into words, as in `explain --sizes 4 5 6`.
fn with_tip(mut error: clap::Error) -> clap::Error {
    let is_number = |word: &str| word.trim_end_matches([',', ';']).parse::<crate::number::Decimal>().is_ok();
    let is_stray_number = error.kind() == ErrorKind::UnknownArgument
        && matches!(error.get(ContextKind::InvalidArg), Some(ContextValue::String(word)) if is_number(word));
    let tip = std::env::args_os().skip(1).find_map(|word| match word.to_str()? {
        "verify" | "solve" | "reduce" | "explain" => Some("give the items as one value: --sizes 4,5,6"),
        "tree" | "compare" => Some("give the numbers as one value: --numbers 1,2,3"),
        "check" => Some("put the answer in quotes, and give any items as one value: --sizes 4,5,6"),
        _ => None,
    });
    if let Some(tip) = tip.filter(|_| is_stray_number) {
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
    }
    error
}

/// The whole of the binary's `main`. It is no part of the library's interface.
#[doc(hidden)]
pub fn run_command_line() -> ExitCode {
    let Cli { command, global } = Cli::try_parse().unwrap_or_else(|error| with_tip(error).exit());
    let console = Console::new(&global);
    match global.start_threads().and_then(|()| command.run(&console)) {
        Ok(status) => status.into(),
        // Where the exit code is a verdict, a run that was cut short must not pass for a success.
        Err(Failure::ClosedPipe) if matches!(command, Command::Verify(_) | Command::Sweep(_) | Command::Check(_)) => {
            CLOSED_PIPE.into()
        }
        Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Err(Failure::Stop(status, message)) => {
            console.error(&message);
            status.into()
        }
    }
}
