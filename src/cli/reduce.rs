//! `addtree reduce`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::args::ConstantArgs;
use super::inputs::InstanceArgs;
use super::{Console, Failure, Status};
use crate::kernel::Reduction;
use crate::render::{json, reports};

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    /// The constants, A and X
    Text,
    /// X alone, one number a line
    Numbers,
}

/// Build the ADDITION TREE instance
#[derive(Args)]
#[command(after_help = "\
Examples:
  addtree reduce --sizes 4,5,6,4,6,5
  addtree reduce --sizes 4,5,6,4,6,5 --format numbers | addtree tree - --method optimal")]
pub(super) struct Reduce {
    /// Files or folders of instances; - is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// What to print
    #[arg(long, default_value = "text")]
    format: Format,
    #[command(flatten)]
    constants: ConstantArgs,
    #[command(flatten)]
    input: InstanceArgs,
}

impl Reduce {
    pub(super) fn run(&self, console: &Console) -> Result<Status, Failure> {
        let bare = (self.format == Format::Numbers).then_some("--format numbers");
        bare.map_or(Ok(()), |what| console.refuse_json(what))?;
        let batch = self.input.for_each(&self.files, bare, console, |named| {
            let reduction = Reduction::new(named.case.instance.clone(), &self.constants.for_case(named)?);
            match self.format {
                Format::Numbers => {
                    console.stream(|out| reduction.leaves().iter().try_for_each(|leaf| writeln!(out, "{leaf}")))
                }
                Format::Text => console.result(
                    || json::with_file(json::reduction(&named.name, &reduction), named.file.as_deref()),
                    || reports::reduction(&named.name, &reduction) + named.spacing(),
                ),
            }?;
            Ok(Status::Done)
        })?;
        Ok(batch.status)
    }
}
