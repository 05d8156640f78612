//! `addtree explain`.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use super::args::VerdictArgs;
use super::inputs::InstanceArgs;
use super::output::Destination;
use super::verify::status_of;
use super::{Console, Failure, Status};
use crate::teach::lesson::{self, Lesson};
use crate::verify::verify_within;

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Markdown,
    Html,
    Latex,
}

/// Walk through the reduction on your own instance
#[derive(Args)]
#[command(after_help = "\
Examples:
  addtree explain --sizes 4,5,6,4,6,5
  addtree explain --sizes 4,4,4,6,6,6 --format html -o lesson.html")]
pub(super) struct Explain {
    /// A file with one instance; - is standard input
    file: Option<PathBuf>,
    /// The lesson's format [default: by the ending of OUT, or text]
    #[arg(long)]
    format: Option<Format>,
    /// Write the lesson to this file
    #[arg(long, short, value_name = "OUT")]
    output: Option<PathBuf>,
    #[command(flatten)]
    verdict: VerdictArgs,
    #[command(flatten)]
    input: InstanceArgs,
}

impl Explain {
    pub(super) fn run(&self, console: &Console) -> Result<Status, Failure> {
        console.refuse_json("explain; verify --json gives its figures")?;
        let destination = Destination::new(self.output.as_deref(), self.file.as_slice())?;
        let render =
            match (self.format, self.output.as_deref().and_then(Path::extension).and_then(|ending| ending.to_str())) {
                (Some(Format::Html), _) | (None, Some("html" | "htm")) => lesson::html,
                (Some(Format::Markdown), _) | (None, Some("md")) => lesson::markdown,
                (Some(Format::Latex), _) | (None, Some("tex")) => lesson::latex,
                _ => lesson::plain,
            };
        let options = self.verdict.options(console.limits);
        let batch = self.input.for_each(self.file.as_slice(), Some("explain"), console, |named| {
            let verdict = console.working(|budget| verify_within(&named.case.instance, &options, budget))?;
            destination.write(console, &render(&Lesson::new(&named.name, &verdict)))?;
            status_of(&named.name, &verdict)
        })?;
        Ok(batch.status)
    }
}
