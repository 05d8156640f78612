//! `addtree homework make`.
//!
//! A folder only ever grows. Its students keep their instances, since their sheets may be handed out,
//! and no file that someone may have filled in is replaced.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum, value_parser};
use itertools::Itertools;
use serde_json::json;

use super::class_in;
use crate::cli::inputs::{label, read};
use crate::cli::{Console, Failure, Status};
use crate::partition::GenerateError;
use crate::render::printable;
use crate::render::words::{counted, some};
use crate::teach::class::read_roster;
use crate::teach::homework::folder::{self, ANSWERS, INSTANCES, Page, RECORD, RIGHT_ANSWERS};
use crate::teach::homework::{Assignment, Format, Set, Settings, deal};

/// Characters that a notice spends on a list of students.
const ROOM: usize = 200;

/// Write a sheet for each student, a key, and a table for the answers
#[derive(Args)]
#[command(after_help = "\
Examples:
  echo student-01 | addtree homework make - -o week-2 -m 3 --seed 2 --format latex")]
pub(in crate::cli) struct Make {
    /// One student a line, or a table with a student column; - is standard input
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
}

/// Writes every file aside, and only then moves each into place.
fn write_all(folder: &Path, files: &[Page]) -> io::Result<()> {
    fs::create_dir_all(folder)?;
    let aside = tempfile::Builder::new().prefix(".addtree").tempdir_in(folder)?;
    for (name, text) in files {
        let mut file = fs::File::create_new(aside.path().join(name))?;
        file.write_all(text.as_bytes())?;
        file.sync_all()?;
    }
    files.iter().try_for_each(|(name, _)| fs::rename(aside.path().join(name), folder.join(name)))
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

    /// Refuses to add students whose homework would be unlike that of the others.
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

    /// The `earlier` students of the folder, and then the new ones of the roster.
    fn class(
        &self,
        earlier: &[Assignment],
        roster: &[String],
        settings: &Settings,
        console: &Console,
    ) -> Result<Vec<Assignment>, Failure> {
        if !earlier.is_empty() {
            self.check_flags(earlier[0].set, settings, console)?;
        }
        let is_new = |student: &&String| earlier.iter().all(|of| of.student != **student);
        let (mut class, new) = (earlier.to_vec(), roster.iter().filter(is_new).cloned().collect_vec());
        let repeats =
            console.working(|budget| deal(&mut class, &new, settings, budget)).map_err(|error| match error {
                GenerateError::Impossible(why) => {
                    Failure::usage(format!("each student needs a yes and a no instance, but {why}"))
                }
                stopped => stopped.into(),
            })?;
        let notice = |message: String| console.notice(&label(&self.roster), &message);
        if repeats > 0 {
            notice(format!("students share {}; a larger -m or --bound gives more", counted(repeats, "instance")));
        }
        let dropped = earlier.iter().filter(|of| !roster.contains(&of.student)).collect_vec();
        if !dropped.is_empty() {
            notice(format!("no longer has {}, whose homework stays in the folder", names(dropped)));
        }
        let garbled = class.iter().filter(|of| !self.format.can_show(&of.student)).collect_vec();
        if !garbled.is_empty() {
            notice(format!("pdfLaTeX lacks letters of {}, and shows their codes; HTML has them", names(garbled)));
        }
        Ok(class)
    }

    /// Those of `files` that are to be written. They begin with the sheets, in the order of the class.
    fn to_write(
        &self,
        files: Vec<Page>,
        earlier: &[Assignment],
        class: &[Assignment],
        console: &Console,
    ) -> Result<Vec<Page>, Failure> {
        let mut wanted = Vec::new();
        for (place, (name, text)) in files.into_iter().enumerate() {
            let path = self.folder.join(&name);
            let is_sheet = place < class.len();
            if self.holds(&name, &text) || place < earlier.len() && self.has(&name) {
                continue;
            } else if self.has(&name) && (earlier.is_empty() || is_sheet || !path.is_file()) {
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

    /// Only the key in this run's format has been written anew.
    fn note_other_keys(&self, console: &Console) {
        let others = Format::value_variants().iter().filter(|&&format| format != self.format);
        for key in others.map(|&format| folder::key_name(format)).filter(|key| self.has(key)) {
            let message = "lacks the new students; run this again with its --format";
            console.notice(&self.folder.join(key).display().to_string(), message);
        }
    }

    pub(super) fn run(&self, console: &Console) -> Result<Status, Failure> {
        if self.folder == Path::new("-") || self.folder.exists() && !self.folder.is_dir() {
            return Err(Failure::input(self.folder.display(), "is not a folder"));
        }
        let (roster, notices) =
            read_roster(&read(&self.roster, console)?).map_err(|error| Failure::input(label(&self.roster), error))?;
        notices.iter().for_each(|notice| console.notice(&label(&self.roster), notice));
        let earlier = if self.has(INSTANCES) { class_in(&self.folder, console)? } else { Vec::new() };
        let settings = Settings { set: self.set, m: self.m.into(), bound: self.bound, seed: self.seed };
        let class = self.class(&earlier, &roster, &settings, console)?;

        let (sheets, keys) = console.working(|budget| folder::pages(&class, self.format, budget))?;
        let sheet_names = sheets.iter().map(|(name, _)| name.clone()).collect_vec();
        let summary = format!(
            "{}: {}, {}, {RIGHT_ANSWERS}, {ANSWERS}, {INSTANCES} and {RECORD}\n\
             Hand out only the sheets: the other files hold the answers.\n",
            printable(&self.folder.display().to_string()),
            counted(class.len(), "sheet"),
            keys[0].0,
        );
        let tables = [
            (ANSWERS, folder::blank_answers(&class)),
            (RECORD, folder::record(&class, self.set)),
            (INSTANCES, console.working(|budget| folder::case_file(&class, &settings, budget))?),
        ];
        let files = sheets.into_iter().chain(keys).chain(tables.map(|(name, text)| (name.into(), text))).collect();
        write_all(&self.folder, &self.to_write(files, &earlier, &class, console)?)
            .map_err(|error| Failure::input(self.folder.display(), format!("cannot be written: {error}")))?;

        if class.len() > earlier.len() {
            self.note_other_keys(console);
        }
        if !console.json {
            return console.report(&summary).map(|()| Status::Done);
        }
        for (assignment, sheet) in class.iter().zip(sheet_names) {
            let sheet = self.folder.join(sheet).display().to_string();
            console.json_line(&json!({"student": assignment.student, "sheet": sheet}))?;
        }
        Ok(Status::Done)
    }
}
