//! One student's feedback: each question, their answer, its mark, and what went wrong.

use itertools::{Itertools, izip};

use super::{Format, led_by, page, paragraph, sentences, step, typed, wording};
use crate::render::document::Step;
use crate::teach::homework::{Assignment, Mark, Question, Status};

fn marked((number, question, mark): (usize, &Question, &Mark)) -> Step {
    let mut blocks = vec![paragraph(&wording::task(question))];
    if let Some(answer) = &mark.answer {
        blocks.push(led_by("Your answer:", ""));
        blocks.extend(answer.lines().filter(|line| !line.trim().is_empty()).map(typed));
    }
    if mark.status != Status::Missing {
        blocks.extend(sentences(&mark.faults));
    }
    // An unreadable mark with no answer means a damaged hand-in line, where advice on an answer's form would not help.
    if mark.status == Status::Unreadable && mark.answer.is_some() {
        blocks.push(paragraph(&format!("The form to use: {}", wording::how_to_write(question.form()))));
    }
    let outcome = match mark.status {
        Status::Right => "right",
        Status::Wrong => "wrong",
        Status::Unreadable => "could not be read",
        Status::Missing => "no answer",
    };
    step(format!("Question {number}: {outcome}"), blocks)
}

/// The text of a student's feedback. `marks` has a mark for each question.
pub(in crate::teach::homework) fn write(assignment: &Assignment, marks: &[Mark], format: Format) -> String {
    let count = |status| marks.iter().filter(|mark| mark.status == status).count();
    let mut total = vec![paragraph("The numbers of each question are on your sheet.")];
    if count(Status::Unreadable) > 0 {
        total.push(paragraph(
            "An answer that could not be read is not wrong, but has no mark yet. Ask your lecturer about it.",
        ));
    }
    let total = step(format!("{} of {} right", count(Status::Right), marks.len()), total);
    let steps = [total].into_iter().chain(izip!(1.., &assignment.questions, marks).map(marked)).collect_vec();
    page("Feedback on your homework", "Student", &assignment.student, steps).write(format)
}
