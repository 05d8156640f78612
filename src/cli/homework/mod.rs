//! `addtree homework`.

mod make;
mod mark;

use std::path::Path;

use clap::Subcommand;

use super::inputs::read;
use super::{Console, Failure, Status};
use crate::read::read_instances;
use crate::teach::homework::Assignment;
use crate::teach::homework::folder::{ClassError, INSTANCES, RECORD, read_class};
use crate::teach::homework::record::Record;

/// Make homework for a class, and mark it
#[derive(Subcommand)]
#[command(after_help = "\
Examples:
  printf 'student-01\\nstudent-02\\n' | addtree homework make - -o week-1")]
pub(super) enum Homework {
    Make(make::Make),
    Mark(mark::Mark),
}

impl Homework {
    pub(super) fn run(&self, console: &Console) -> Result<Status, Failure> {
        match self {
            Homework::Make(command) => command.run(console),
            Homework::Mark(command) => command.run(console),
        }
    }
}

fn record_in(folder: &Path, console: &Console) -> Result<Record, Failure> {
    let path = folder.join(RECORD);
    if !path.exists() {
        return Ok(Record::default());
    }
    Record::read(&read(&path, console)?).map_err(|cause| Failure::input(path.display(), cause))
}

/// The assignments that were made in a folder.
fn class_in(folder: &Path, console: &Console) -> Result<Vec<Assignment>, Failure> {
    let path = folder.join(INSTANCES);
    let cases = read_instances(&read(&path, console)?).map_err(|error| Failure::input(path.display(), error))?;
    let record = record_in(folder, console)?;
    console.working(|budget| read_class(&cases, &record, budget)).map_err(|error| match error {
        ClassError::Halt(halt) => halt.into(),
        malformed => Failure::input(path.display(), malformed),
    })
}
