//! `addtree homework mark`.

use std::path::{Path, PathBuf};

use clap::Args;
use itertools::Itertools;
use walkdir::{DirEntry, WalkDir};

use super::{ROOM, StudentArgs, class_in, write_all};
use crate::cli::inputs::{label, read};
use crate::cli::output::{Destination, note_foreign_ending};
use crate::cli::{Console, Failure, Status};
use crate::input::decode;
use crate::render::words::{counted, some};
use crate::teach::class::{Gradebook, NamedColumns, encoding_notice};
use crate::teach::homework::folder::{self, FORMATS, Page};
use crate::teach::homework::{self, Class, Format, Latest, MarkError, Marks, Pile, mark_class, report};

/// Mark tables of answers, and hand-in lines
#[derive(Args)]
#[command(after_help = "\
Examples:
  echo student-01 | addtree homework make - -o hw && addtree homework mark hw hw/key.csv")]
pub(in crate::cli) struct Mark {
    /// The folder that `homework make` wrote
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// A table of answers, or any file or folder with hand-in lines in it; - is standard input
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// Write the marks to this file as CSV
    #[arg(long, short, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Write the roster's rows to this file, with one more column for the totals
    #[arg(long, value_name = "OUT")]
    gradebook: Option<PathBuf>,
    /// Write a file for each student to this folder, in the format of the sheets
    #[arg(long, value_name = "DIR")]
    feedback: Option<PathBuf>,
    #[command(flatten)]
    students: StudentArgs,
    /// The answers' columns in the order of the questions, by heading or by number from 1
    #[arg(long, value_name = "COLUMN", value_delimiter = ',', help_heading = "Columns")]
    answers: Vec<String>,
    /// Which of a student's answers to one question counts: that in the first row and file, or in the last
    #[arg(long, value_name = "WHICH")]
    latest: Option<Latest>,
}

/// The files under a folder, in order of name, without the hidden ones.
fn files_under(folder: &Path) -> Result<Vec<PathBuf>, Failure> {
    let visible = |entry: &DirEntry| entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".");
    let entries: Vec<DirEntry> = WalkDir::new(folder)
        .sort_by_file_name()
        .into_iter()
        .filter_entry(visible)
        .try_collect()
        .map_err(|error| Failure::input(folder.display(), error))?;
    Ok(entries.into_iter().map(DirEntry::into_path).filter(|path| path.is_file()).collect())
}

/// Adds the hand-in lines in a folder's files to the pile. Typed answers in a table there are not marked, since the
/// table could be the key, or one that a student wrote.
fn add_folder(pile: &mut Pile<'_>, folder: &Path, named: &NamedColumns, console: &Console) -> Result<(), Failure> {
    let (files, mut without_line) = (files_under(folder)?, Vec::new());
    for file in &files {
        let bytes = read(file, console)?;
        if !decode(&bytes).is_ok_and(|text| pile.add_only_lines(label(file), &text, named)) {
            without_line.push(label(file.strip_prefix(folder).unwrap_or(file)));
        }
    }
    let advice = "only text is searched, and a table of answers is marked only if it is given by its own path";
    if without_line.len() == files.len() {
        return Err(Failure::input(folder.display(), format!("holds no hand-in line; {advice}")));
    } else if !without_line.is_empty() {
        let files = some(without_line.iter(), ", ", ROOM);
        console.notice(&label(folder), &format!("no hand-in line is in {files}; {advice}"));
    }
    Ok(())
}

fn add_file(pile: &mut Pile<'_>, file: &Path, named: &NamedColumns, console: &Console) -> Result<(), Failure> {
    let bytes = read(file, console)?;
    let notices = decode(&bytes).and_then(|text| pile.add(label(file), &text, named));
    for notice in
        notices.map_err(|error| Failure::input(label(file), error))?.into_iter().chain(encoding_notice(&bytes))
    {
        console.notice(&label(file), &notice);
    }
    Ok(())
}

impl Mark {
    /// The files that no output may replace.
    fn inputs(&self) -> Result<Vec<PathBuf>, Failure> {
        let entries = self.folder.read_dir().into_iter().flatten().flatten();
        let made = entries.filter(|entry| folder::is_own(&entry.file_name().to_string_lossy()));
        let mut inputs = made.map(|entry| entry.path()).collect_vec();
        for path in &self.paths {
            inputs.extend(if path.is_dir() { files_under(path)? } else { vec![path.clone()] });
        }
        Ok(inputs)
    }

    fn marks<'a>(&self, class: &'a Class, console: &Console) -> Result<Marks<'a>, Failure> {
        let named = NamedColumns { answers: self.answers.clone(), ..self.students.columns() };
        let mut pile = Pile::new(class, self.paths.len() > 1 || self.paths[0].is_dir());
        for path in &self.paths {
            let add = if path.is_dir() { add_folder } else { add_file };
            add(&mut pile, path, &named, console)?;
        }
        console.working(|budget| mark_class(&pile, self.latest, budget)).map_err(|error| match error {
            MarkError::Halt(halt) => halt.into(),
            unordered => Failure::usage(unordered),
        })
    }

    /// The text of the gradebook. Its new column is called after the homework's folder.
    fn gradebook(&self, class: &Class, marks: &Marks<'_>, console: &Console) -> String {
        let notice = |message: String| console.notice("--gradebook", &message);
        let labels = || class.students.iter().map(|student| student.label.as_str());
        let gradebook = class.gradebook.clone().unwrap_or_else(|| {
            notice(
                "the folder has no record of its roster; run homework make again to get the roster's columns".into(),
            );
            Gradebook::of_names(labels())
        });
        let absent = labels().filter(|label| !gradebook.has(label)).map(|label| format!("\"{label}\"")).collect_vec();
        if !absent.is_empty() {
            notice(format!("the latest roster has no row for {}", some(absent.iter(), ", ", ROOM)));
        }
        let unreadable = marks.count(homework::Status::Unreadable);
        if unreadable > 0 {
            notice(format!("the totals give no credit for {}", counted(unreadable, "unreadable answer")));
        }
        let folder = self.folder.canonicalize().unwrap_or_else(|_| self.folder.clone());
        let heading = format!("Homework {}", folder.file_name().unwrap_or_default().to_string_lossy());
        gradebook.with_totals(&heading, class.set.questions(), |student| marks.total_of(student))
    }

    /// The files of feedback, once it is known that each may be written to `folder`.
    fn feedback(&self, folder: &Path, marks: &Marks<'_>, inputs: &[PathBuf]) -> Result<Vec<Page>, Failure> {
        let has_key = |format: &_| self.folder.join(folder::key_name(*format)).exists();
        let pages = folder::feedback(marks, FORMATS.into_iter().find(has_key).unwrap_or(Format::Markdown));
        for path in pages.iter().map(|(name, _)| folder.join(name)).filter(|path| path.exists()) {
            Destination::new(Some(&path), inputs)?;
        }
        Ok(pages)
    }

    pub(super) fn run(&self, console: &Console) -> Result<Status, Failure> {
        if !self.folder.join(folder::INSTANCES).is_file() {
            let cause = format!("has no {}; give the folder that homework make wrote", folder::INSTANCES);
            return Err(Failure::input(self.folder.display(), cause));
        }
        self.feedback.as_deref().map(super::check_folder).transpose()?;
        let inputs = self.inputs()?;
        let [output, gradebook] =
            Destination::several([("--output", &self.output), ("--gradebook", &self.gradebook)], &inputs)?;
        let prints_csv = output.iter().chain(&gradebook).any(Destination::is_standard_output);
        if prints_csv {
            console.refuse_json("CSV on standard output")?;
        }
        let class = class_in(&self.folder, console)?;
        let marks = self.marks(&class, console)?;

        if let Some(folder) = &self.feedback {
            write_all(folder, &self.feedback(folder, &marks, &inputs)?)?;
        }
        if let Some(output) = output {
            output.write(console, &report::csv(&marks))?;
        }
        if let Some(gradebook) = gradebook {
            gradebook.write(console, &self.gradebook(&class, &marks, console))?;
        }
        for path in [&self.output, &self.gradebook] {
            note_foreign_ending(path.as_deref(), "CSV", "spreadsheets open .csv", console);
        }
        if console.json {
            report::lines(&marks).try_for_each(|line| console.json_line(&line))?;
        }
        if console.json || prints_csv {
            marks.remarks.iter().for_each(|(label, remark)| console.notice(label, remark));
        } else {
            console.report(&report::text(&marks))?;
        }
        Ok(Status::Done)
    }
}
