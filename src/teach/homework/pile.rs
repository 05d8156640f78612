//! Sorts what a class handed in by student: rows of tables, and hand-in lines.

use std::collections::HashSet;

use itertools::Itertools;

use super::Class;
use super::hand_in::{self, Found, SheetId};
use crate::input::InputError;
use crate::render::words::counted;
use crate::teach::class::{AnswerRow, Answers, Identifier, NamedColumns, Stranger, When, narrow, read_answers};

/// A sentence for the lecturer, under a label such as `missing`.
pub(crate) type Remark = (&'static str, String);

/// A line of one of the files.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    pub(super) file: usize,
    pub(super) line: usize,
}

/// One student's row of a table, or one hand-in line.
pub(super) struct Submission {
    /// The student's place in the class.
    pub(super) student: usize,
    pub(super) place: Place,
    /// When the submission's row was handed in, which orders it within its own table. `None` for a hand-in line that is
    /// not in a row of its own student.
    pub(super) when: Option<When>,
    pub(super) is_hand_in_line: bool,
    /// The answers that are not blank, each with the number of its question from 1.
    pub(super) answers: Vec<(usize, String)>,
}

/// A row of a table, and whose it is.
type Identified<'a> = (&'a AnswerRow, Result<usize, Stranger>);

fn strangers<'r>(rows: &'r [Identified<'_>]) -> Vec<&'r Stranger> {
    rows.iter().filter_map(|(_, student)| student.as_ref().err()).unique().collect()
}

/// Refuses a table with the answers of several people, none of whom is a student. The rows of an anonymous form all
/// have one name, and yet are several people's.
fn check_some_student(table: &Answers, rows: &[Identified<'_>]) -> Result<(), InputError> {
    let strangers = strangers(rows);
    let people = if table.is_long { strangers.len() } else { rows.len() };
    if people < 2 || rows.iter().any(|(_, student)| student.is_ok()) {
        return Ok(());
    }
    let Stranger { called, why } = strangers[0];
    let advice = "check the folder, or name the students' columns by --student and --id";
    Err(InputError::new(format!("no row belongs to a student (\"{called}\" {why}); {advice}")))
}

pub(crate) struct Pile<'a> {
    pub(super) class: &'a Class,
    sheets: Vec<SheetId>,
    /// The names of the files so far.
    files: Vec<String>,
    /// Whether there will be several files, so that a line's number does not say where it is.
    has_several_files: bool,
    pub(super) submissions: Vec<Submission>,
    /// The students for whom a damaged hand-in line was found.
    pub(super) damaged: HashSet<usize>,
    pub(super) remarks: Vec<Remark>,
}

impl<'a> Pile<'a> {
    pub(crate) fn new(class: &'a Class, has_several_files: bool) -> Self {
        let sheets = class.assignments.iter().map(|assignment| assignment.sheet_id()).collect();
        let (files, submissions, damaged, remarks) = Default::default();
        Pile { class, sheets, files, has_several_files, submissions, damaged, remarks }
    }

    /// The places in words, such as `lines 2, 3` or `line 2 of a.csv and line 1 of b.txt`.
    pub(super) fn described(&self, places: impl IntoIterator<Item = Place>) -> String {
        let places = places.into_iter().sorted().dedup().collect_vec();
        let in_file = |places: &[Place]| {
            let file =
                if self.has_several_files { format!(" of {}", self.files[places[0].file]) } else { String::new() };
            let plural = if places.len() == 1 { "" } else { "s" };
            format!("line{plural} {}{file}", places.iter().map(|place| place.line).join(", "))
        };
        places.chunk_by(|one, next| one.file == next.file).map(in_file).join(" and ")
    }

    /// A line of the file that is being added.
    fn place(&self, line: usize) -> Place {
        Place { file: self.files.len() - 1, line }
    }

    fn owner(&self, sheet: SheetId) -> Option<usize> {
        self.sheets.iter().position(|&own| own == sheet)
    }

    /// Adds a hand-in line as a submission of the student whose sheet it names, or a remark on why it is not marked.
    /// `row` is the row of a table in which the line stands, if it stands in one.
    fn add_line(&mut self, found: &Found, row: Option<&Identified<'_>>) {
        let (place, class) = (self.place(found.line), self.class);
        let (line, label) =
            (format!("the hand-in line on {}", self.described([place])), |at: usize| &class.students[at].label);
        let sender = row.and_then(|(_, student)| student.as_ref().ok().copied());
        let hand_in = match &found.content {
            Ok(hand_in) => hand_in,
            Err(damage) => {
                let student = damage.sheet.and_then(|sheet| self.owner(sheet)).or(sender);
                let whose = student.map(|at| format!("; it seems to be that of \"{}\"", label(at))).unwrap_or_default();
                self.damaged.extend(student);
                return self.remarks.push(("damaged", format!("{line} is not marked, since {damage}{whose}")));
            }
        };
        let Some(student) = self.owner(hand_in.sheet) else {
            return self
                .remarks
                .push(("unknown", format!("{line} is from no sheet of this homework, and is not marked")));
        };
        if hand_in.answers.len() != class.set.questions() {
            self.damaged.insert(student);
            let answers = counted(hand_in.answers.len(), "answer");
            return self.remarks.push(("damaged", format!("{line}, that of \"{}\", has {answers}", label(student))));
        }
        let borrower = sender.filter(|&sender| sender != student);
        if let Some(borrower) = borrower {
            let (borrower, owner) = (label(borrower), label(student));
            self.remarks
                .push(("borrowed", format!("{line} is in the row of \"{borrower}\", but is that of \"{owner}\"")));
        }
        let answers = (1..).zip(hand_in.answers.iter().map(|answer| narrow(answer.trim())));
        self.submissions.push(Submission {
            student,
            place,
            when: row.filter(|_| borrower.is_none()).map(|(row, _)| row.when.clone()),
            is_hand_in_line: true,
            answers: answers.filter(|(_, answer)| !answer.is_empty()).collect(),
        });
    }

    fn add_rows(&mut self, rows: &[Identified<'_>]) {
        for stranger in strangers(rows) {
            let own = rows.iter().filter(|(_, student)| student.as_ref().err() == Some(stranger));
            let lines = self.described(own.map(|(row, _)| self.place(*row.lines.start())));
            let remark = match stranger {
                Stranger { called, .. } if called.is_empty() => {
                    format!("the answers on {lines} have no student, and are not marked")
                }
                Stranger { called, why } => format!("\"{called}\" on {lines} {why}"),
            };
            self.remarks.push(("unknown", remark));
        }
        for (row, student) in rows {
            let (place, when, answers) = (self.place(*row.lines.start()), Some(row.when.clone()), row.answers.clone());
            if let Ok(student) = *student {
                self.submissions.push(Submission { student, place, when, is_hand_in_line: false, answers });
            }
        }
    }

    /// Adds the hand-in lines, and returns the table's other rows that have answers.
    fn add_lines<'t>(
        &mut self,
        lines: &[Found],
        table: Option<&'t Answers>,
        named: &NamedColumns,
    ) -> Vec<Identified<'t>> {
        let mut rows = Vec::new();
        if let Some(table) = table {
            let identifier = Identifier::new(&self.class.students, table, named.id.is_some());
            rows.extend(table.rows.iter().map(|row| (row, identifier.identify(row))));
        }
        for found in lines {
            self.add_line(found, rows.iter().find(|(row, _)| row.lines.contains(&found.line)));
        }
        let has_line = |row: &AnswerRow| lines.iter().any(|found| row.lines.contains(&found.line));
        let has_typed = |row: &AnswerRow| row.answers.iter().any(|(_, answer)| hand_in::find(answer).is_empty());
        for (row, _) in rows.iter().filter(|(row, _)| has_line(row) && has_typed(row)) {
            let line = self.described([self.place(*row.lines.start())]);
            self.remarks.push(("unmarked", format!("{line} has a hand-in line, so its typed answers are not marked")));
        }
        rows.retain(|(row, _)| !row.answers.is_empty() && !has_line(row));
        rows
    }

    /// Adds a file's hand-in lines alone, and says whether it has any.
    pub(crate) fn add_only_lines(&mut self, file: String, text: &str, named: &NamedColumns) -> bool {
        self.files.push(file.clone());
        let lines = hand_in::find(text);
        if !lines.is_empty() {
            let table = read_answers(text, named, self.class.set.questions()).ok();
            if !self.add_lines(&lines, table.as_ref(), named).is_empty() {
                let remark = format!("{file} has typed answers, which are marked only if it is given by its own path");
                self.remarks.push(("unmarked", remark));
            }
        }
        !lines.is_empty()
    }

    /// Adds a file's hand-in lines and, where it is a table, its other rows. Returns notices of how it was read.
    pub(crate) fn add(&mut self, file: String, text: &str, named: &NamedColumns) -> Result<Vec<String>, InputError> {
        self.files.push(file);
        let (lines, table) = (hand_in::find(text), read_answers(text, named, self.class.set.questions()));
        let rows = self.add_lines(&lines, table.as_ref().ok(), named);
        let found = format!("holds {}", counted(lines.len(), "hand-in line"));
        match table.as_ref().and_then(|table| table.refusal.as_ref().map_or(Ok(table), Err)) {
            Ok(table) => {
                if lines.is_empty() {
                    check_some_student(table, &rows)?;
                }
                self.add_rows(&rows);
                Ok(table.notices.iter().cloned().chain((!lines.is_empty()).then_some(found)).collect())
            }
            Err(refusal) if lines.is_empty() => Err(refusal.clone()),
            Err(_) if named.is_empty() => Ok(vec![format!("{found}, and nothing else in it is marked")]),
            Err(refusal) => Ok(vec![format!("{found}, and nothing else in it is marked: {refusal}")]),
        }
    }
}
