//! A class's marks as text, JSON and CSV.

use serde_json::{Value, json};

use super::Marks;
use super::folder;
use super::marks::Mark;
use crate::render::printable;
use crate::render::text::{BAD, GOOD, OPEN, aligned, paint, wrapped};
use crate::render::words::counted;
use crate::teach::class::QUESTIONS;

/// Faults of one answer that the text lists.
const SHOWN: usize = 4;

fn right(marks: &[Mark<'_>]) -> usize {
    marks.iter().filter(|mark| mark.faults.is_empty()).count()
}

fn table(marks: &Marks<'_>) -> String {
    let cell = |mark: &Mark<'_>| match mark.answer {
        None => "-".into(),
        Some(_) if mark.faults.is_empty() => paint(GOOD, "right"),
        Some(_) => paint(BAD, "wrong"),
    };
    let row = |first: String, middle: Vec<String>, last: String| [vec![first], middle, vec![last]].concat();
    let student = |marks: &[Mark<'_>]| {
        row(printable(marks[0].student), marks.iter().map(cell).collect(), format!("{}/{QUESTIONS}", right(marks)))
    };
    let header = row("student".into(), (1..=QUESTIONS).map(|number| format!("Q{number}")).collect(), "total".into());
    aligned(&[vec![header], marks.marks.chunks(QUESTIONS).map(student).collect()].concat(), "", &[])
}

fn faults(mark: &Mark<'_>) -> String {
    let more = (mark.faults.len() > SHOWN).then(|| format!("and {} more, which -o lists", mark.faults.len() - SHOWN));
    let lines = mark.faults.iter().take(SHOWN).chain(&more).map(|fault| wrapped(&printable(fault), "  ", "    "));
    format!("{}, question {}:\n{}", printable(mark.student), mark.question, lines.collect::<String>())
}

/// A row for each student, what is wrong with each wrong answer, the remarks, and the totals.
pub(crate) fn text(marks: &Marks<'_>) -> String {
    let answered = || marks.marks.iter().filter(|mark| mark.answer.is_some());
    let wrong = answered().filter(|mark| !mark.faults.is_empty()).map(faults).collect();
    let remark =
        |(kind, remark): &(&str, String)| wrapped(&printable(remark), &format!("{}: ", paint(OPEN, kind)), "  ");
    let (all, right, answered) = (marks.marks.len(), right(&marks.marks), answered().count());
    let totals = format!(
        "{}: {} right, {} wrong, {} missing\n",
        counted(all / QUESTIONS, "student"),
        counted(right, "answer"),
        answered - right,
        all - answered
    );
    let mut parts = vec![table(marks), wrong, marks.remarks.iter().map(remark).collect(), totals];
    parts.retain(|part| !part.is_empty());
    parts.join("\n")
}

/// One object for each student and question.
pub(crate) fn json(marks: &Marks<'_>) -> Vec<Value> {
    let object = |mark: &Mark<'_>| {
        json!({
            "student": mark.student,
            "question": mark.question,
            "correct": mark.faults.is_empty(),
            "faults": mark.faults,
            "answer": mark.answer,
        })
    };
    marks.marks.iter().map(object).collect()
}

/// The same, as a table.
pub(crate) fn csv(marks: &Marks<'_>) -> String {
    let row = |mark: &Mark<'_>| {
        let (correct, answer) = (mark.faults.is_empty(), mark.answer.unwrap_or_default().into());
        [mark.student.into(), mark.question.to_string(), correct.to_string(), mark.faults.join("; "), answer]
    };
    let header = ["student", "question", "correct", "faults", "answer"].map(String::from);
    folder::csv([header].into_iter().chain(marks.marks.iter().map(row)))
}
