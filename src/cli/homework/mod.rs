//! `addtree homework`.

mod make;
mod mark;

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use clap::{Args, Subcommand};

use super::inputs::read;
use super::output::check_replaceable;
use super::{Console, Failure, Status};
use crate::read::read_instances;
use crate::teach::class::NamedColumns;
use crate::teach::homework::Class;
use crate::teach::homework::folder::{ClassError, INSTANCES, Page, RECORD, read_class};
use crate::teach::homework::record::Record;

/// About the most characters that a list of students or files may take up in a notice.
const ROOM: usize = 200;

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

/// The flags that say which columns of a table identify a student.
#[derive(Args)]
struct StudentArgs {
    /// The headings whose cells, joined by a space, name a student
    #[arg(long, value_name = "COLUMN", value_delimiter = ',', help_heading = "Columns")]
    student: Vec<String>,
    /// The heading of a student's number or address, which tells namesakes apart
    #[arg(long, value_name = "COLUMN", help_heading = "Columns")]
    id: Option<String>,
    /// The first line is a student's: columns go by number from 1, or else each line of a roster is one name
    #[arg(long, help_heading = "Columns")]
    no_header: bool,
}

impl StudentArgs {
    fn columns(&self) -> NamedColumns {
        NamedColumns {
            student: self.student.clone(),
            id: self.id.clone(),
            answers: Vec::new(),
            no_header: self.no_header,
        }
    }
}

/// Refuses a path that is neither a folder nor free to become one.
fn check_folder(path: &Path) -> Result<(), Failure> {
    match path == Path::new("-") || path.exists() && !path.is_dir() {
        true => Err(Failure::input(path.display(), "is not a folder")),
        false => Ok(()),
    }
}

/// Writes every file to a temporary folder, and only then moves each into place, so that none is left half-written.
fn write_all(folder: &Path, files: &[Page]) -> Result<(), Failure> {
    files.iter().try_for_each(|(name, _)| check_replaceable(&folder.join(name)))?;
    let write = || -> io::Result<()> {
        fs::create_dir_all(folder)?;
        let aside = tempfile::Builder::new().prefix(".addtree").tempdir_in(folder)?;
        for (name, text) in files {
            let mut file = fs::File::create_new(aside.path().join(name))?;
            file.write_all(text.as_bytes())?;
            file.sync_all()?;
        }
        files.iter().try_for_each(|(name, _)| fs::rename(aside.path().join(name), folder.join(name)))
    };
    write().map_err(|error| Failure::input(folder.display(), format!("cannot be written: {error}")))
}

fn record_in(folder: &Path, console: &Console) -> Result<Record, Failure> {
    let path = folder.join(RECORD);
    if !path.exists() {
        return Ok(Record::default());
    }
    Record::read(&read(&path, console)?).map_err(|cause| Failure::input(path.display(), cause))
}

/// The homework that was made in a folder.
fn class_in(folder: &Path, console: &Console) -> Result<Class, Failure> {
    let path = folder.join(INSTANCES);
    let cases = read_instances(&read(&path, console)?).map_err(|error| Failure::input(path.display(), error))?;
    let record = record_in(folder, console)?;
    console.working(|budget| read_class(&cases, &record, budget)).map_err(|error| match error {
        ClassError::Halt(halt) => halt.into(),
        malformed => Failure::input(path.display(), malformed),
    })
}
