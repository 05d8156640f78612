//! The files of a homework folder: their names, the text of each, and the reading of a class back from them.

use std::collections::HashSet;

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;

use super::deal::{is_yes, questions_on};
use super::question::decided;
use super::record::{Record, StoredQuestion};
use super::{Assignment, Class, Format, Marks, Question, Set, Settings, Solution, pages};
use crate::budget::{Budget, Halt};
use crate::input::Case;
use crate::kernel::partition::Instance;
use crate::render::reports::instance_file;
use crate::teach::class::{Student, as_csv};

pub(crate) const INSTANCES: &str = "instances.txt";
pub(crate) const ANSWERS: &str = "answers.csv";
pub(crate) const RIGHT_ANSWERS: &str = "key.csv";
pub(crate) const RECORD: &str = "class.json";
/// The first line of `instances.txt` is this text, followed by the flags that made the folder.
const MADE_BY: &str = "# Made by addtree homework make ";
/// This prefix keeps a sheet's name from being that of another file, of a hidden one, or of a device.
const SHEET: &str = "sheet-";
const FEEDBACK: &str = "feedback-";
const KEY: &str = "key";
/// The most characters of a student's name that go into a file's name. Even at four bytes each they fit any file
/// system.
const LONGEST_NAME: usize = 50;

/// The formats of the pages. Feedback is written in the first of them in which the folder has a key.
pub(crate) const FORMATS: [Format; 4] = [Format::Html, Format::Markdown, Format::Latex, Format::Text];

/// Whether `make` writes files of such a name.
pub(crate) fn is_own(name: &str) -> bool {
    [INSTANCES, ANSWERS, RECORD].contains(&name) || name.starts_with(SHEET) || name.split('.').next() == Some(KEY)
}

pub(crate) fn key_name(format: Format) -> String {
    format!("{KEY}.{}", format.ending())
}

/// A file's name for each student. It has only the letters and digits of their label, and a number where a file
/// system that ignores case would confuse it with an earlier one.
fn file_names<'a>(prefix: &str, labels: impl Iterator<Item = &'a str>, format: Format) -> Vec<String> {
    let mut taken = HashSet::new();
    let name = |label: &str| {
        let student: String = label.nfc().collect();
        let words = student.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).join("-");
        let stem: String = if words.is_empty() { "student".into() } else { words.chars().take(LONGEST_NAME).collect() };
        let numbered = (1..).map(|count| if count == 1 { stem.clone() } else { format!("{stem}-{count}") });
        let free = numbered.filter(|name| taken.insert(name.to_uppercase())).take(1).collect::<String>();
        format!("{prefix}{free}.{}", format.ending())
    };
    labels.map(name).collect()
}

/// A CSV table with a row for each student and question. `answer` gives a row's answer from the student's place in the
/// class and the question's place on the sheet, both from 0.
fn answer_table(class: &[Assignment], answer: impl Fn(usize, usize) -> String) -> String {
    let places = class.iter().enumerate().flat_map(|(at, of)| (0..of.questions.len()).map(move |number| (at, number)));
    let rows = places.map(|(at, number)| [class[at].student.clone(), (number + 1).to_string(), answer(at, number)]);
    as_csv(["student", "question", "answer"], rows)
}

/// `answers.csv` before anyone fills it in.
pub(crate) fn blank_answers(class: &[Assignment]) -> String {
    answer_table(class, |_, _| String::new())
}

/// The text of `instances.txt`: the flags that made the folder, and every student's instances with their answers.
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

/// The name and the text of a file.
pub(crate) type Page = (String, String);

/// Each student's sheet, and the key as a page and as a table.
pub(crate) fn pages(class: &[Assignment], format: Format, budget: Budget<'_>) -> Result<(Vec<Page>, [Page; 2]), Halt> {
    let solve = |of: &Assignment| of.questions.iter().map(|question| question.solution(budget)).try_collect();
    let solutions: Vec<Vec<Solution>> = class.iter().map(solve).try_collect()?;
    let names = file_names(SHEET, class.iter().map(|of| of.student.as_str()), format);
    let key = (key_name(format), pages::key::write(class, &names, &solutions, format));
    let table = (RIGHT_ANSWERS.into(), answer_table(class, |at, number| solutions[at][number].answer.clone()));
    let sheets = class.iter().map(|assignment| pages::sheet::write(assignment, format));
    Ok((names.into_iter().zip(sheets).collect(), [key, table]))
}

/// Each student's feedback, in a file that is named as their sheet is.
pub(crate) fn feedback(marks: &Marks<'_>, format: Format) -> Vec<Page> {
    let names = file_names(FEEDBACK, marks.students.iter().map(|(of, _)| of.student.as_str()), format);
    names.into_iter().zip(marks.students.iter().map(|(of, marks)| pages::feedback::write(of, marks, format))).collect()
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
    let stored = record.student(student).filter(|stored| stored.questions.len() == cases.len());
    let question = |(stored, case): (&StoredQuestion, &Case)| stored.about(case.instance.clone());
    let questions = stored.and_then(|of| of.questions.iter().zip(cases).map(question).collect());
    questions
        .ok_or_else(|| ClassError::Malformed(format!("the instances of {student:?} do not fit the trees in {RECORD}")))
}

/// The class of the students who have cases in `instances.txt`.
pub(crate) fn read_class(cases: &[Case], record: &Record, budget: Budget<'_>) -> Result<Class, ClassError> {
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
        class.push(Assignment { student: student.into(), set: record.set, questions });
    }
    let student =
        |of: &Assignment| record.student(&of.student).map_or(Student::labelled(&of.student), |of| of.student.clone());
    Ok(Class {
        set: record.set,
        students: class.iter().map(student).collect(),
        assignments: class,
        gradebook: record.roster.clone(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sheets_get_distinct_harmless_names() {
        let students = ["a/b", "A b", "a-b-2", "../..", "?", "Élève", "E\u{301}lève", &"x".repeat(300)];
        assert_eq!(
            file_names(SHEET, students.into_iter(), Format::Html),
            ["a-b", "A-b-2", "a-b-2-2", "student", "student-2", "Élève", "Élève-2", &"x".repeat(50)]
                .map(|name| format!("sheet-{name}.html"))
        );
    }
}
