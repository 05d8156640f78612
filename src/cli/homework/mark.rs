//! `addtree homework mark`.

use std::path::PathBuf;

use clap::Args;

use super::class_in;
use crate::cli::inputs::{label, read};
use crate::cli::output::{Destination, note_foreign_ending};
use crate::cli::{Console, Failure, Status};
use crate::teach::class::read_answers;
use crate::teach::homework::{folder, mark_class, report};

/// Mark a table of answers
#[derive(Args)]
#[command(after_help = "\
Examples:
  echo student-01 | addtree homework make - -o hw && addtree homework mark hw hw/answers.csv")]
pub(in crate::cli) struct Mark {
    /// The folder that `homework make` wrote
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// A table with the columns student, question and answer, or student and Q1 to Q4; - is standard input
    answers: PathBuf,
    /// Write the marks to this file as CSV
    #[arg(long, short, value_name = "OUT")]
    output: Option<PathBuf>,
}

impl Mark {
    /// The files that the marks must not replace.
    fn inputs(&self) -> Vec<PathBuf> {
        let entries = self.folder.read_dir().into_iter().flatten().flatten();
        let made = entries.filter(|entry| folder::is_own(&entry.file_name().to_string_lossy()));
        made.map(|entry| entry.path()).chain([self.answers.clone()]).collect()
    }

    pub(super) fn run(&self, console: &Console) -> Result<Status, Failure> {
        if !self.folder.join(folder::INSTANCES).is_file() {
            let cause = format!("has no {}; give the folder that homework make wrote", folder::INSTANCES);
            return Err(Failure::input(self.folder.display(), cause));
        }
        let destination = Destination::optional(self.output.as_deref(), &self.inputs())?;
        let prints_csv = destination.as_ref().is_some_and(Destination::is_standard_output);
        if prints_csv {
            console.refuse_json("CSV on standard output")?;
        }
        let table = label(&self.answers);
        let (rows, notices) =
            read_answers(&read(&self.answers, console)?).map_err(|error| Failure::input(&table, error))?;
        let class = class_in(&self.folder, console)?;
        let marks = console.working(|budget| mark_class(&class, &rows, budget))?;
        if let Some(destination) = destination {
            destination.write(console, &report::csv(&marks))?;
            note_foreign_ending(self.output.as_deref(), "CSV", "spreadsheets open .csv", console);
        }
        if console.json {
            report::json(&marks).iter().try_for_each(|line| console.json_line(line))?;
        }
        if console.json || prints_csv {
            marks.remarks.iter().for_each(|(kind, remark)| console.notice(kind, remark));
        } else {
            console.report(&report::text(&marks))?;
        }
        notices.iter().for_each(|notice| console.notice(&table, notice));
        Ok(Status::Done)
    }
}
