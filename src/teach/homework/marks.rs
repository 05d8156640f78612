//! Marks a class's table of answers.

use std::collections::HashMap;

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;

use super::Assignment;
use crate::budget::{Budget, Halt};
use crate::teach::class::{AnswerRow, QUESTIONS};

/// A known name that is at least this like an unknown one is suggested.
const LIKENESS: f64 = 0.6;

/// One student's mark on one question.
pub(super) struct Mark<'a> {
    pub(super) student: &'a str,
    /// From 1.
    pub(super) question: usize,
    /// The one that counts.
    pub(super) answer: Option<&'a str>,
    pub(super) faults: Vec<String>,
}

pub(crate) struct Marks<'a> {
    /// [`QUESTIONS`] for each student, in the order of the class.
    pub(super) marks: Vec<Mark<'a>>,
    /// `missing`, `repeated` or `unknown`, and a sentence on who.
    pub(crate) remarks: Vec<(&'static str, String)>,
}

/// A name apart from its case, and from how a keyboard composes its accents and curls its apostrophes.
fn folded(name: &str) -> String {
    name.nfkc().collect::<String>().to_lowercase().replace('’', "'")
}

/// The student of this name or, failing that, the only one whose name folds to the same.
fn identify(class: &[Assignment], name: &str) -> Option<usize> {
    let students = || class.iter().map(|assignment| &assignment.student);
    let loosely = || students().positions(|student| folded(student) == folded(name)).exactly_one().ok();
    students().position(|student| student == name).or_else(loosely)
}

fn lines(rows: &[&AnswerRow]) -> String {
    let lines = rows.iter().map(|row| row.line).dedup().collect_vec();
    format!("line{} {}", if lines.len() == 1 { "" } else { "s" }, lines.iter().join(", "))
}

fn unknown_student(class: &[Assignment], name: &str, rows: &[&AnswerRow]) -> String {
    if name.is_empty() {
        return format!("the answers on {} have no student, and are not marked", lines(rows));
    }
    let likeness = |student: &str| strsim::normalized_damerau_levenshtein(&folded(student), &folded(name));
    let alike = class.iter().map(|assignment| assignment.student.as_str()).filter(|&other| likeness(other) >= LIKENESS);
    let likeliest = alike.max_set_by(|one, other| likeness(one).total_cmp(&likeness(other)));
    let suggestion = if let [student] = likeliest[..] { format!("; is it \"{student}\"?") } else { String::new() };
    format!("\"{name}\" on {} is not in the class, and is not marked{suggestion}", lines(rows))
}

/// Of several answers to one question the last counts, since a form adds each submission at the end.
pub(crate) fn mark_class<'a>(
    class: &'a [Assignment],
    rows: &'a [AnswerRow],
    budget: Budget<'_>,
) -> Result<Marks<'a>, Halt> {
    let mut by_name = rows.iter().into_group_map_by(|row| row.student.as_str());
    let (mut handed_in, mut unknown) = (HashMap::<usize, Vec<&AnswerRow>>::new(), Vec::new());
    for name in rows.iter().map(|row| row.student.as_str()).unique() {
        let rows = by_name.remove(name).unwrap_or_default();
        match identify(class, name) {
            Some(student) => handed_in.entry(student).or_default().extend(rows),
            None => unknown.push(("unknown", unknown_student(class, name, &rows))),
        }
    }
    let (mut marks, mut remarks) = (Vec::new(), Vec::new());
    for (place, assignment) in class.iter().enumerate() {
        let (student, rows) = (assignment.student.as_str(), handed_in.remove(&place).unwrap_or_default());
        if rows.is_empty() {
            remarks.push(("missing", format!("\"{student}\" handed in nothing")));
        }
        for question in 1..=QUESTIONS {
            let tries = rows.iter().copied().filter(|row| row.question == question).sorted_by_key(|row| row.line);
            let tries = tries.collect_vec();
            if tries.len() > 1 {
                let remark = format!("\"{student}\" answers question {question} on {}; the last counts", lines(&tries));
                remarks.push(("repeated", remark));
            }
            let answer = tries.last().map(|row| row.answer.as_str());
            let faults = assignment.questions[question - 1].mark(answer, budget)?.faults;
            marks.push(Mark { student, question, answer, faults });
        }
    }
    remarks.extend(unknown);
    remarks.sort_by_key(|&(kind, _)| kind);
    Ok(Marks { marks, remarks })
}
