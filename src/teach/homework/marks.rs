//! Chooses the answer that counts for each student and question, and marks it.

use itertools::Itertools;

use super::pile::{Pile, Remark, Submission};
use super::{Assignment, Mark, Status};
use crate::budget::{Budget, Halt};
use crate::input::quoted;

const SAY_WHICH: &str = "add --latest last or --latest first";

/// Which of a student's rows, and which of the files, is the latest, where the user says so.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Latest {
    First,
    Last,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum MarkError {
    /// Two rows of one table differ, and its times do not say which is the later.
    #[error("{0}")]
    Unordered(String),
    #[error(transparent)]
    Halt(#[from] Halt),
}

pub(crate) struct Marks<'a> {
    /// Each student's assignment, with a mark for each question.
    pub(crate) students: Vec<(&'a Assignment, Vec<Mark>)>,
    pub(crate) remarks: Vec<Remark>,
}

pub(super) fn total(marks: &[Mark]) -> usize {
    marks.iter().filter(|mark| mark.status == Status::Right).count()
}

impl Marks<'_> {
    /// How many of the class's answers have this status.
    pub(crate) fn count(&self, status: Status) -> usize {
        self.students.iter().flat_map(|(_, marks)| marks).filter(|mark| mark.status == status).count()
    }

    pub(crate) fn total_of(&self, student: &str) -> Option<usize> {
        self.students.iter().find(|(assignment, _)| assignment.student == student).map(|(_, marks)| total(marks))
    }
}

/// One answer to a question, and where it was found.
type Try<'a> = (&'a Submission, &'a str);

struct Marker<'a> {
    pile: &'a Pile<'a>,
    latest: Option<Latest>,
    budget: Budget<'a>,
    remarks: Vec<Remark>,
}

fn unreadable(answer: Option<String>, fault: String) -> Mark {
    Mark { status: Status::Unreadable, answer, faults: vec![fault] }
}

impl Marker<'_> {
    fn is_after(&self, one: &Submission, other: &Submission) -> bool {
        match (self.latest, &one.when, &other.when) {
            (Some(Latest::Last), ..) => one.place > other.place,
            (Some(Latest::First), ..) => one.place < other.place,
            (None, Some(when), Some(others)) => one.place.file == other.place.file && when.is_after(others),
            _ => false,
        }
    }

    /// The try that counts: one that is known to be later than every try with a different answer, if there is such a
    /// try.
    fn latest<'t>(&self, tries: &[Try<'t>]) -> Option<Try<'t>> {
        let outlasts =
            |(one, answer): &Try<'_>| tries.iter().all(|(other, its)| its == answer || self.is_after(one, other));
        tries.iter().copied().rfind(outlasts)
    }

    fn mark(&mut self, assignment: &Assignment, number: usize, tries: &[Try<'_>]) -> Result<Mark, MarkError> {
        let (student, question) = (&assignment.student, &assignment.questions[number - 1]);
        if tries.len() < 2 {
            return Ok(question.mark(tries.first().map(|&(_, answer)| answer), self.budget)?);
        }
        let places = self.pile.described(tries.iter().map(|(submission, _)| submission.place));
        let repeat = format!("\"{student}\" answers question {number} on {places}");
        let is_typed = |(submission, _): &Try<'_>| !submission.is_hand_in_line;
        let Some((latest, answer)) = self.latest(tries) else {
            if tries.iter().all(is_typed) && tries.iter().map(|(submission, _)| submission.place.file).all_equal() {
                return Err(MarkError::Unordered(format!("{repeat}, and it is not clear which is later; {SAY_WHICH}")));
            }
            let answers = tries.iter().map(|&(_, answer)| answer).unique().join(" | ");
            return Ok(unreadable(
                Some(answers),
                format!("the answers on {places} differ, and their order is not known"),
            ));
        };
        if tries.iter().any(is_typed) {
            let is_last = tries.iter().all(|(other, _)| other.place <= latest.place);
            let which = if is_last {
                "the last".into()
            } else {
                format!("the latest, on {},", self.pile.described([latest.place]))
            };
            self.remarks.push(("repeated", format!("{repeat}; {which} counts")));
        }
        Ok(question.mark(Some(answer), self.budget)?)
    }

    fn note_repeated_lines(&mut self, student: &str, own: &[&Submission]) {
        let lines = own.iter().filter(|submission| submission.is_hand_in_line).collect_vec();
        let outcome = if lines.len() < 2 {
            return;
        } else if lines.iter().map(|line| &line.answers).all_equal() {
            "its answers are the same, and count once".into()
        } else if lines
            .iter()
            .any(|one| lines.iter().filter(|other| self.is_after(one, other)).count() + 1 == lines.len())
        {
            "its latest answers count".into()
        } else {
            format!("where its answers differ, none counts until you {SAY_WHICH}")
        };
        let (times, places) = (lines.len(), self.pile.described(lines.iter().map(|line| line.place)));
        let times = if times == 2 { "twice".into() } else { format!("{times} times") };
        self.remarks
            .push(("repeated", format!("the line of \"{student}\" is handed in {times}, on {places}; {outcome}")));
    }

    fn mark_student(&mut self, at: usize, assignment: &Assignment) -> Result<Vec<Mark>, MarkError> {
        let (pile, student) = (self.pile, &assignment.student);
        let own = pile.submissions.iter().filter(|submission| submission.student == at).collect_vec();
        if own.is_empty() && pile.damaged.contains(&at) {
            return Ok(vec![unreadable(None, "the hand-in line is damaged".into()); assignment.questions.len()]);
        } else if own.is_empty() {
            self.remarks.push(("missing", format!("\"{student}\" handed in nothing")));
        }
        self.note_repeated_lines(student, &own);
        let mut marks = Vec::new();
        for number in 1..=assignment.questions.len() {
            let answers =
                own.iter().flat_map(|&submission| submission.answers.iter().map(move |answer| (submission, answer)));
            let tries = answers.filter(|(_, answer)| answer.0 == number).map(|(of, answer)| (of, answer.1.as_str()));
            let mark = self.mark(assignment, number, &tries.collect_vec())?;
            if let (Status::Unreadable, Some(answer)) = (mark.status, &mark.answer) {
                let (answer, cause) = (quoted(answer), mark.faults.join("; "));
                self.remarks.push(("unreadable", format!("\"{student}\", question {number}, {answer}: {cause}")));
            }
            marks.push(mark);
        }
        Ok(marks)
    }
}

/// Marks every student's answers. Of a student's answers to one question, the latest that is not blank counts.
pub(crate) fn mark_class<'a>(
    pile: &Pile<'a>,
    latest: Option<Latest>,
    budget: Budget<'_>,
) -> Result<Marks<'a>, MarkError> {
    let mut marker = Marker { pile, latest, budget, remarks: pile.remarks.clone() };
    let mut students = Vec::new();
    for (at, assignment) in pile.class.assignments.iter().enumerate() {
        students.push((assignment, marker.mark_student(at, assignment)?));
    }
    marker.remarks.sort_by_key(|&(label, _)| label);
    Ok(Marks { students, remarks: marker.remarks })
}
