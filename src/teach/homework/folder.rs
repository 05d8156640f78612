//! The files of a homework folder: their names, and the two that are read again.

use std::collections::HashSet;

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;

use super::deal::is_yes;
use super::{Assignment, Format, Settings, pages};
use crate::budget::{Budget, Halt};
use crate::input::Case;
use crate::kernel::partition::Answer;
use crate::render::reports::instance_file;
use crate::teach::class::{QUESTIONS, as_text_cell};

pub(crate) const INSTANCES: &str = "instances.txt";
pub(crate) const ANSWERS: &str = "answers.csv";
/// It keeps a sheet's name from being that of another file, of a hidden one, or of a device.
const SHEET: &str = "sheet-";
const KEY: &str = "key";
/// Characters of a student's name in a file's name. Even at four bytes each they fit any file system.
const LONGEST_NAME: usize = 50;

/// Whether `make` writes files of such a name.
pub(crate) fn is_own(name: &str) -> bool {
    [INSTANCES, ANSWERS].contains(&name) || name.starts_with(SHEET) || name.split('.').next() == Some(KEY)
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

/// `answers.csv` before anyone fills it in.
pub(crate) fn blank_answers(class: &[Assignment]) -> String {
    let row =
        |(assignment, question): (&Assignment, usize)| [assignment.student.clone(), question.to_string(), "".into()];
    let rows = class.iter().cartesian_product(1..=QUESTIONS).map(row);
    csv([["student", "question", "answer"].map(String::from)].into_iter().chain(rows))
}

/// `instances.txt`.
pub(crate) fn case_file(class: &[Assignment], settings: &Settings) -> String {
    let case = |(assignment, place): (&Assignment, usize)| {
        let answer = if place == assignment.yes { Answer::Yes } else { Answer::No };
        instance_file(&format!("{}/{}", assignment.student, place + 1), &assignment.instances[place], answer)
    };
    let bound = settings.bound.as_ref().map(|bound| format!(" --bound {bound}")).unwrap_or_default();
    format!(
        "# Made by addtree homework make -m {}{bound} --seed {}\n# It holds the answers: keep it from the students.\n{}",
        settings.m,
        settings.seed,
        class.iter().cartesian_product(0..2).map(case).join("---\n")
    )
}

/// The name and the text of a file.
pub(crate) type Page = (String, String);

/// Each student's sheet, and the key.
pub(crate) fn pages(class: &[Assignment], format: Format, budget: Budget<'_>) -> Result<(Vec<Page>, Page), Halt> {
    let names = sheet_names(class).into_iter().map(|name| format!("{name}.{}", format.ending())).collect_vec();
    let key = (key_name(format), pages::key(class, &names, format, budget)?);
    let sheets: Vec<String> = class.iter().map(|assignment| pages::sheet(assignment, format)).try_collect()?;
    Ok((names.into_iter().zip(sheets).collect(), key))
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum ClassError {
    #[error("{0}")]
    Malformed(String),
    #[error(transparent)]
    Halt(#[from] Halt),
}

/// The assignments in `instances.txt`. Each instance is decided afresh, so no mark rests on `expect:`.
pub(crate) fn read_class(cases: Vec<Case>, budget: Budget<'_>) -> Result<Vec<Assignment>, ClassError> {
    let (mut class, mut students) = (Vec::new(), HashSet::new());
    for pair in cases.chunks(2) {
        let student = |place: usize| pair.get(place)?.name.as_ref()?.strip_suffix(&format!("/{}", place + 1));
        let Some(student) = student(0).filter(|&first| student(1) == Some(first) && students.insert(first)) else {
            let number = 2 * class.len() + 1;
            return Err(ClassError::Malformed(format!(
                "cases {number} and {} are not named STUDENT/1 and STUDENT/2 for a new student",
                number + 1
            )));
        };
        let instances = [0, 1].map(|place| pair[place].instance.clone());
        let budget = Budget::start(&budget.limits);
        let yes = match [is_yes(&instances[0], budget)?, is_yes(&instances[1], budget)?] {
            [true, false] => 0,
            [false, true] => 1,
            _ => return Err(ClassError::Malformed(format!("the instances of {student:?} are not one yes and one no"))),
        };
        class.push(Assignment { student: student.into(), instances, yes });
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
        let class =
            students.map(|student| Assignment { student: student.into(), instances: instances.clone(), yes: 0 });
        assert_eq!(
            sheet_names(&class),
            ["a-b", "A-b-2", "a-b-2-2", "student", "student-2", "Élève", "Élève-2", &"x".repeat(50)]
                .map(|name| format!("sheet-{name}"))
        );
    }
}
