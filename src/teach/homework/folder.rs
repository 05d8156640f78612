//! The files of a homework folder: their names, and the contents of those that are no pages.

use std::collections::HashSet;

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;

use super::deal::{is_yes, questions_on};
use super::question::decided;
use super::record::{Record, StoredQuestion, StoredStudent};
use super::{Assignment, Format, Question, Set, Settings, Solution, pages};
use crate::budget::{Budget, Halt};
use crate::input::Case;
use crate::kernel::partition::Instance;
use crate::render::reports::instance_file;
use crate::teach::class::as_text_cell;

pub(crate) const INSTANCES: &str = "instances.txt";
pub(crate) const ANSWERS: &str = "answers.csv";
pub(crate) const RIGHT_ANSWERS: &str = "key.csv";
pub(crate) const RECORD: &str = "class.json";
/// The first line of `instances.txt` begins so, and ends with the flags.
const MADE_BY: &str = "# Made by addtree homework make ";
/// This prefix keeps a sheet's name from being that of another file, of a hidden one, or of a device.
const SHEET: &str = "sheet-";
const KEY: &str = "key";
/// Characters of a student's name in a file's name. Even at four bytes each they fit any file system.
const LONGEST_NAME: usize = 50;

/// Whether `make` writes files of such a name.
pub(crate) fn is_own(name: &str) -> bool {
    [INSTANCES, ANSWERS, RECORD].contains(&name) || name.starts_with(SHEET) || name.split('.').next() == Some(KEY)
}

pub(crate) fn key_name(format: Format) -> String {
    format!("{KEY}.{}", format.ending())
}

/// Each student's letters and digits, numbered where a file system that ignores case would confuse them.
fn sheet_names(class: &[Assignment]) -> Vec<String> {
    let mut taken = HashSet::new();
    let name = |assignment: &Assignment| {
        let student: String = assignment.student.nfc().collect();
        let words = student.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).join("-");
        let stem: String = if words.is_empty() { "student".into() } else { words.chars().take(LONGEST_NAME).collect() };
        let numbered = (1..).map(|count| if count == 1 { stem.clone() } else { format!("{stem}-{count}") });
        numbered.filter(|name| taken.insert(name.to_uppercase())).take(1).map(|name| format!("{SHEET}{name}")).collect()
    };
    class.iter().map(name).collect()
}

/// Rows as CSV in which no cell is a formula.
pub(super) fn csv<const COLUMNS: usize>(rows: impl Iterator<Item = [String; COLUMNS]>) -> String {
    let mut table = csv::Writer::from_writer(Vec::new());
    // Rows of one length cannot fail to be written to memory.
    rows.for_each(|row| _ = table.write_record(row.map(|cell| as_text_cell(&cell))));
    String::from_utf8_lossy(&table.into_inner().unwrap_or_default()).into()
}

/// A row for each student and question, with the answer that `answer` gives for their two places.
fn answer_table(class: &[Assignment], answer: impl Fn(usize, usize) -> String) -> String {
    let places = class.iter().enumerate().flat_map(|(at, of)| (0..of.questions.len()).map(move |number| (at, number)));
    let rows = places.map(|(at, number)| [class[at].student.clone(), (number + 1).to_string(), answer(at, number)]);
    csv([["student", "question", "answer"].map(String::from)].into_iter().chain(rows))
}

/// `answers.csv` before anyone fills it in.
pub(crate) fn blank_answers(class: &[Assignment]) -> String {
    answer_table(class, |_, _| String::new())
}

/// `instances.txt`.
pub(crate) fn case_file(class: &[Assignment], settings: &Settings, budget: Budget<'_>) -> Result<String, Halt> {
    let mut cases = Vec::new();
    for assignment in class {
        for (instance, number) in assignment.instances().zip(1..) {
            let name = format!("{}/{number}", assignment.student);
            cases.push(instance_file(&name, instance, decided(instance, budget)?.answer()));
        }
    }
    let (flags, cases) = (settings.flags(), cases.join("---\n"));
    Ok(format!("{MADE_BY}{flags}\n# It holds the answers: keep it from the students.\n{cases}"))
}

/// The flags with which a folder was made, from the text of its `instances.txt`.
pub(crate) fn flags_in(case_file: &str) -> Option<&str> {
    case_file.lines().find_map(|line| line.strip_prefix(MADE_BY)).map(str::trim)
}

/// `class.json`.
pub(crate) fn record(class: &[Assignment], set: Set) -> String {
    let student = |of: &Assignment| StoredStudent {
        student: of.student.clone(),
        questions: of.questions.iter().filter(|_| set == Set::Proof).filter_map(StoredQuestion::of).collect(),
    };
    Record::new(set, class.iter().map(student).collect()).text()
}

/// The name and the text of a file.
pub(crate) type Page = (String, String);

/// Each student's sheet, and the key as a page and as a table.
pub(crate) fn pages(class: &[Assignment], format: Format, budget: Budget<'_>) -> Result<(Vec<Page>, [Page; 2]), Halt> {
    let solve = |of: &Assignment| of.questions.iter().map(|question| question.solution(budget)).try_collect();
    let solutions: Vec<Vec<Solution>> = class.iter().map(solve).try_collect()?;
    let names = sheet_names(class).into_iter().map(|name| format!("{name}.{}", format.ending())).collect_vec();
    let key = (key_name(format), pages::key(class, &names, format, budget)?);
    let table = (RIGHT_ANSWERS.into(), answer_table(class, |at, number| solutions[at][number].answer.clone()));
    let sheets: Vec<String> = class.iter().map(|assignment| pages::sheet(assignment, format)).try_collect()?;
    Ok((names.into_iter().zip(sheets).collect(), [key, table]))
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum ClassError {
    #[error("{0}")]
    Malformed(String),
    #[error(transparent)]
    Halt(#[from] Halt),
}

/// The basic set's questions. Each instance is decided afresh, so no mark rests on `expect:`.
fn basic_questions(student: &str, cases: &[Case], budget: Budget<'_>) -> Result<Vec<Question>, ClassError> {
    let instances: [Instance; 2] = [0, 1].map(|place| cases[place].instance.clone());
    match [is_yes(&instances[0], budget)?, is_yes(&instances[1], budget)?] {
        [true, false] => Ok(questions_on(instances, 0)),
        [false, true] => Ok(questions_on(instances, 1)),
        _ => Err(ClassError::Malformed(format!("the instances of {student:?} are not one yes and one no"))),
    }
}

fn proof_questions(student: &str, cases: &[Case], record: &Record) -> Result<Vec<Question>, ClassError> {
    let stored = record.students.iter().find(|of| of.student == student && of.questions.len() == cases.len());
    let question = |(stored, case): (&StoredQuestion, &Case)| stored.about(case.instance.clone());
    let questions = stored.and_then(|of| of.questions.iter().zip(cases).map(question).collect());
    questions
        .ok_or_else(|| ClassError::Malformed(format!("the instances of {student:?} do not fit the trees in {RECORD}")))
}

/// The assignments of the students who have cases in `instances.txt`.
pub(crate) fn read_class(cases: &[Case], record: &Record, budget: Budget<'_>) -> Result<Vec<Assignment>, ClassError> {
    let (mut class, mut students, each) = (Vec::new(), HashSet::new(), record.set.instances());
    for own in cases.chunks(each) {
        let student = |place: usize| own.get(place)?.name.as_ref()?.strip_suffix(&format!("/{}", place + 1));
        let owner = (0..each).map(student).all_equal_value().ok().flatten();
        let Some(student) = owner.filter(|&student| students.insert(student)) else {
            let first = each * class.len() + 1;
            return Err(ClassError::Malformed(format!(
                "cases {first} to {} are not named STUDENT/1 to STUDENT/{each} for a new student",
                first + each - 1
            )));
        };
        let questions = match record.set {
            Set::Basic => basic_questions(student, own, budget)?,
            Set::Proof => proof_questions(student, own, record)?,
        };
        class.push(Assignment::new(student.into(), record.set, questions));
    }
    Ok(class)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::instance;

    #[test]
    fn sheets_get_distinct_harmless_names() {
        let students = ["a/b", "A b", "a-b-2", "../..", "?", "Élève", "E\u{301}lève", &"x".repeat(300)];
        let instances = ["4 5 6"; 2].map(instance);
        let class = students.map(|name| Assignment::new(name.into(), Set::Basic, questions_on(instances.clone(), 0)));
        assert_eq!(
            sheet_names(&class),
            ["a-b", "A-b-2", "a-b-2-2", "student", "student-2", "Élève", "Élève-2", &"x".repeat(50)]
                .map(|name| format!("sheet-{name}"))
        );
    }
}
