//! `addtree homework make`.
//!
//! A folder only ever grows. Its students keep their instances, since their sheets may be handed out,
//! and no file that someone may have filled in is replaced.

use std::fs;
use std::path::PathBuf;

use clap::{Args, value_parser};
use itertools::Itertools;
use serde::Serialize;

use super::{ROOM, StudentArgs, check_folder, class_in, write_all};
use crate::cli::inputs::{label, read};
use crate::cli::{Console, Failure, Status};
use crate::partition::GenerateError;
use crate::render::printable;
use crate::render::words::{counted, some};
use crate::teach::class::{enrol, read_roster};
use crate::teach::homework::folder::{self, ANSWERS, FORMATS, INSTANCES, Page, RECORD, RIGHT_ANSWERS};
use crate::teach::homework::record::Record;
use crate::teach::homework::{Assignment, Class, Format, Set, Settings, deal};

/// Write a sheet for each student, a key, and a table for the answers
#[derive(Args)]
#[command(after_help = "\
Examples:
  echo student-01 | addtree homework make - -o week-2 -m 3 --seed 2 --format latex")]
pub(in crate::cli) struct Make {
    /// One student a line, or a table of students such as a learning platform exports; - is standard input
    roster: PathBuf,
    /// The folder to write to, or to add new students to
    #[arg(long = "output", short = 'o', value_name = "DIR")]
    folder: PathBuf,
    /// Which questions to ask
    #[arg(long, default_value = "basic")]
    set: Set,
    /// The number of triples; in the proof set, that of questions 1 and 2
    #[arg(short, default_value_t = 4, value_parser = value_parser!(u8).range(2..=8))]
    m: u8,
    /// The sum of each triple [default: for each student, one from 100 to 160]
    #[arg(long, value_name = "K")]
    bound: Option<u64>,
    /// The same seed gives a student the same instances
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// The format of the sheets and the key
    #[arg(long, default_value = "markdown")]
    format: Format,
    #[command(flatten)]
    students: StudentArgs,
}

/// What `--json` prints for each student.
#[derive(Serialize)]
struct SheetLine<'a> {
    student: &'a str,
    sheet: String,
}

fn names<'a>(students: impl IntoIterator<Item = &'a Assignment>) -> String {
    some(students.into_iter().map(|of| format!("\"{}\"", of.student)).collect_vec().iter(), ", ", ROOM)
}

impl Make {
    fn has(&self, name: &str) -> bool {
        self.folder.join(name).symlink_metadata().is_ok()
    }

    fn holds(&self, name: &str, text: &str) -> bool {
        let path = self.folder.join(name);
        path.is_file() && fs::read(path).is_ok_and(|bytes| bytes == text.as_bytes())
    }

    /// Refuses to add to a folder that was made with other flags, since the new students' homework would differ in
    /// kind.
    fn check_flags(&self, set: Set, settings: &Settings, console: &Console) -> Result<(), Failure> {
        let case_file = read(&self.folder.join(INSTANCES), console)?;
        let case_file = String::from_utf8_lossy(&case_file);
        let advice = match folder::flags_in(&case_file) {
            Some(flags) if flags != settings.flags() => format!("give the flags that made it, {flags}"),
            _ if set != settings.set => "give the --set that made it".into(),
            _ => return Ok(()),
        };
        Err(Failure::input(self.folder.display(), format!("holds other homework; {advice}, or another folder")))
    }

    /// The class after this run: the folder's `earlier` students, and then the roster's new ones, with fresh questions.
    fn class(&self, earlier: &Class, settings: &Settings, console: &Console) -> Result<Class, Failure> {
        let notice = |message: &str| console.notice(&label(&self.roster), message);
        let refused = |error| Failure::input(label(&self.roster), error);
        let roster = read_roster(&read(&self.roster, console)?, &self.students.columns()).map_err(refused)?;
        roster.notices.iter().for_each(|message| notice(message));
        let (students, gradebook) = enrol(&earlier.students, roster).map_err(refused)?;

        let new = students[earlier.students.len()..].iter().map(|student| student.label.clone()).collect_vec();
        let mut assignments = earlier.assignments.clone();
        let repeats =
            console.working(|budget| deal(&mut assignments, &new, settings, budget)).map_err(|error| match error {
                GenerateError::Impossible(why) => {
                    Failure::usage(format!("each student needs a yes and a no instance, but {why}"))
                }
                stopped => stopped.into(),
            })?;
        if repeats > 0 {
            notice(&format!("students share {}; a larger -m or --bound gives more", counted(repeats, "instance")));
        }
        let dropped = assignments.iter().filter(|of| !gradebook.has(&of.student)).collect_vec();
        if !dropped.is_empty() {
            notice(&format!("no longer has {}, whose homework stays in the folder", names(dropped)));
        }
        let garbled = assignments.iter().filter(|of| !self.format.can_show(&of.student)).collect_vec();
        if !garbled.is_empty() {
            notice(&format!("pdfLaTeX lacks letters of {}, and shows their codes; HTML has them", names(garbled)));
        }
        Ok(Class { set: self.set, students, assignments, gradebook: Some(gradebook) })
    }

    /// Chooses which of `files` to write. Unchanged files, earlier students' sheets and a filled-in `answers.csv` are
    /// left alone, and to replace a file that `make` did not write is an error. `files` must begin with the sheets, in
    /// the order of `class`.
    fn to_write(
        &self,
        files: Vec<Page>,
        earlier: &Class,
        class: &[Assignment],
        console: &Console,
    ) -> Result<Vec<Page>, Failure> {
        // The first release wrote neither a record nor key.csv, so in its folders a key.csv is the lecturer's own.
        let has_record = earlier.gradebook.is_some();
        let earlier = &earlier.assignments;
        let mut wanted = Vec::new();
        for (place, (name, text)) in files.into_iter().enumerate() {
            let path = self.folder.join(&name);
            let is_ours = !earlier.is_empty() && place >= class.len() && (has_record || name != RIGHT_ANSWERS);
            if self.holds(&name, &text) || place < earlier.len() && self.has(&name) {
                continue;
            } else if self.has(&name) && !(is_ours && path.is_file()) {
                return Err(Failure::input(path.display(), "is already there, and will not be overwritten"));
            } else if name == ANSWERS && self.has(&name) && !self.holds(&name, &folder::blank_answers(earlier)) {
                let new = &class[earlier.len()..];
                let rows = if new.is_empty() { String::new() } else { format!("; add rows for {}", names(new)) };
                console.notice(&path.display().to_string(), &format!("was filled in, and stays as it is{rows}"));
            } else {
                wanted.push((name, text));
            }
        }
        Ok(wanted)
    }

    /// Warns of each key in the folder that is in another format than this run's, and so lacks the new students.
    fn note_other_keys(&self, console: &Console) {
        let others = FORMATS.into_iter().filter(|&format| format != self.format);
        for key in others.map(folder::key_name).filter(|key| self.has(key)) {
            let message = "lacks the new students; run this again with its --format";
            console.notice(&self.folder.join(key).display().to_string(), message);
        }
    }

    pub(super) fn run(&self, console: &Console) -> Result<Status, Failure> {
        check_folder(&self.folder)?;
        let settings = Settings { set: self.set, m: self.m.into(), bound: self.bound, seed: self.seed };
        let mut earlier = Class::default();
        if self.has(INSTANCES) {
            earlier = class_in(&self.folder, console)?;
            self.check_flags(earlier.set, &settings, console)?;
        }
        let grown = self.class(&earlier, &settings, console)?;
        let class = &grown.assignments;

        let (sheets, keys) = console.working(|budget| folder::pages(class, self.format, budget))?;
        let sheet_names = sheets.iter().map(|(name, _)| name.clone()).collect_vec();
        let summary = format!(
            "{}: {}, {}, {RIGHT_ANSWERS}, {ANSWERS}, {INSTANCES} and {RECORD}\n\
             Hand out only the sheets: the other files hold the answers.\n",
            printable(&self.folder.display().to_string()),
            counted(class.len(), "sheet"),
            keys[0].0,
        );
        let tables = [
            (ANSWERS, folder::blank_answers(class)),
            (RECORD, Record::of(&grown).text()),
            (INSTANCES, console.working(|budget| folder::case_file(class, &settings, budget))?),
        ];
        let files = sheets.into_iter().chain(keys).chain(tables.map(|(name, text)| (name.into(), text))).collect();
        write_all(&self.folder, &self.to_write(files, &earlier, class, console)?)?;

        if class.len() > earlier.students.len() {
            self.note_other_keys(console);
        }
        if !console.json {
            return console.report(&summary).map(|()| Status::Done);
        }
        for (assignment, sheet) in class.iter().zip(sheet_names) {
            let sheet = self.folder.join(sheet).display().to_string();
            console.json_line(&SheetLine { student: &assignment.student, sheet })?;
        }
        Ok(Status::Done)
    }
}
