//! Marks a class's table of answers.

use std::collections::HashMap;

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;

use super::Assignment;
use crate::budget::{Budget, Halt};
use crate::input::InputError;
use crate::kernel::Reduction;
use crate::teach::answer::{Names, parse_split, parse_sum, parse_whole_number};
use crate::teach::class::{AnswerRow, QUESTIONS};
use crate::teach::marking::{mark_split, mark_sum};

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

fn unreadable(error: &InputError) -> Vec<String> {
    // The line within one cell would be taken for a line of the table.
    let cause = error.to_string();
    vec![format!("the answer cannot be read: {}", cause.strip_prefix("line 1: ").unwrap_or(&cause))]
}

fn mark_threshold(reduction: &Reduction, answer: &str) -> Result<Vec<String>, InputError> {
    let (given, threshold) = (parse_whole_number(answer)?, reduction.threshold());
    let working = format!("with h = {} and H = {}", reduction.slack(), reduction.counterweight());
    let fault = format!("m(H+h) is {threshold}, {working}, not {given}");
    Ok(if given == threshold.into() { Vec::new() } else { vec![fault] })
}

fn mark_tree(reduction: &Reduction, answer: &str) -> Result<Vec<String>, InputError> {
    let (numbers, threshold) = (reduction.numbers(), reduction.threshold().into());
    let (cost, mut faults) = mark_sum(&numbers, &parse_sum(answer, Names::of(&numbers))?);
    if let Some(cost) = cost.filter(|cost| *cost > threshold) {
        faults.push(format!("the tree costs {cost}, which is {} above m(H+h) = {threshold}", &cost - &threshold));
    }
    Ok(faults)
}

fn mark(assignment: &Assignment, question: usize, answer: &str, budget: Budget<'_>) -> Result<Vec<String>, Halt> {
    let faults = match (question, assignment.instances.get(question - 1)) {
        (_, Some(instance)) => match parse_split(answer, instance) {
            Ok(split) => Ok(mark_split(instance, &split, Budget::start(&budget.limits))?),
            Err(error) => Err(error),
        },
        (3, _) => mark_threshold(&assignment.reduction(), answer),
        _ => mark_tree(&assignment.reduction(), answer),
    };
    Ok(faults.unwrap_or_else(|error| unreadable(&error)))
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
            let faults = match answer {
                Some(answer) => mark(assignment, question, answer, budget)?,
                None => vec!["the answer is missing".into()],
            };
            marks.push(Mark { student, question, answer, faults });
        }
    }
    remarks.extend(unknown);
    remarks.sort_by_key(|&(kind, _)| kind);
    Ok(Marks { marks, remarks })
}
