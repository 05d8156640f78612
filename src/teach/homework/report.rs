//! A class's marks as text, JSON and CSV.

use itertools::Itertools;
use serde::Serialize;

use super::marks::total;
use super::{Assignment, Mark, Marks, Status};
use crate::render::printable;
use crate::render::text::{BAD, GOOD, OPEN, aligned, paint, wrapped};
use crate::render::words::counted;
use crate::teach::class::as_csv;

/// The most faults of one answer that the text report lists.
const SHOWN: usize = 4;

/// One student's mark on one question, as a line of JSON and a row of CSV have it.
#[derive(Serialize)]
pub(crate) struct MarkLine<'a> {
    student: &'a str,
    /// The number of the question, from 1.
    question: usize,
    correct: bool,
    faults: &'a [String],
    answer: Option<&'a str>,
    status: &'static str,
}

/// A line for each student and question.
pub(crate) fn lines<'a>(marks: &'a Marks<'_>) -> impl Iterator<Item = MarkLine<'a>> {
    marks.students.iter().flat_map(|(assignment, marks)| {
        (1..).zip(marks).map(|(question, mark)| MarkLine {
            student: &assignment.student,
            question,
            correct: mark.status == Status::Right,
            faults: &mark.faults,
            answer: mark.answer.as_deref(),
            status: mark.status.name(),
        })
    })
}

fn table(marks: &Marks<'_>) -> String {
    let cell = |mark: &Mark| match mark.status {
        Status::Missing => "-".into(),
        Status::Right => paint(GOOD, mark.status.name()),
        Status::Wrong => paint(BAD, mark.status.name()),
        Status::Unreadable => paint(OPEN, mark.status.name()),
    };
    let row = |first: String, middle: Vec<String>, last: String| [vec![first], middle, vec![last]].concat();
    let student = |(assignment, marks): &(&Assignment, Vec<Mark>)| {
        row(
            printable(&assignment.student),
            marks.iter().map(cell).collect(),
            format!("{}/{}", total(marks), marks.len()),
        )
    };
    let questions = marks.students.first().map_or(0, |(_, marks)| marks.len());
    let header = row("student".into(), (1..=questions).map(|number| format!("Q{number}")).collect(), "total".into());
    aligned(&[vec![header], marks.students.iter().map(student).collect()].concat(), "", &[])
}

fn faults(mark: MarkLine<'_>) -> String {
    let more = (mark.faults.len() > SHOWN).then(|| format!("and {} more, which -o lists", mark.faults.len() - SHOWN));
    let lines = mark.faults.iter().take(SHOWN).chain(&more).map(|fault| wrapped(&printable(fault), "  ", "    "));
    format!("{}, question {}:\n{}", printable(mark.student), mark.question, lines.collect::<String>())
}

fn totals(marks: &Marks<'_>) -> String {
    let unreadable = match marks.count(Status::Unreadable) {
        0 => String::new(),
        count => format!(", {count} unreadable"),
    };
    format!(
        "{}: {} right, {} wrong, {} missing{unreadable}\n",
        counted(marks.students.len(), "student"),
        counted(marks.count(Status::Right), "answer"),
        marks.count(Status::Wrong),
        marks.count(Status::Missing)
    )
}

/// A row for each student, what is wrong with each wrong answer, the remarks, and the totals.
pub(crate) fn text(marks: &Marks<'_>) -> String {
    let wrong = lines(marks).filter(|line| line.status == Status::Wrong.name()).map(faults).collect();
    let remark =
        |(label, remark): &(&str, String)| wrapped(&printable(remark), &format!("{}: ", paint(OPEN, label)), "  ");
    let parts = [table(marks), wrong, marks.remarks.iter().map(remark).collect(), totals(marks)];
    parts.iter().filter(|part| !part.is_empty()).join("\n")
}

/// The [`lines`] as a table.
pub(crate) fn csv(marks: &Marks<'_>) -> String {
    let row = |MarkLine { student, question, correct, faults, answer, status }| {
        let answer = answer.unwrap_or_default().into();
        [student.into(), question.to_string(), correct.to_string(), faults.join("; "), answer, status.into()]
    };
    as_csv(["student", "question", "correct", "faults", "answer", "status"], lines(marks).map(row))
}
