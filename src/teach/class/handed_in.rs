//! The table of a class's answers, with a row for each answer or for each student.

use itertools::Itertools;

use super::table::{Table, encoding_notice, from_text_cell, heading, name};
use crate::input::{InputError, decode, quoted};
use crate::number::Decimal;

/// The questions on a sheet.
pub(crate) const QUESTIONS: usize = 4;

/// `text` with the full-width forms that East Asian keyboards type, such as `４＋５`, as ASCII.
fn narrow(text: &str) -> String {
    let ascii = |c: char| ('！'..='～').contains(&c).then(|| char::from((c as u32 - '！' as u32) as u8 + b'!'));
    text.chars().map(|c| ascii(c).unwrap_or(c)).collect()
}

/// The number in `2`, `2.0`, `Q2` or `Question 2: the triples`, if a question has it.
fn question_number(cell: &str) -> Option<usize> {
    if let Ok(number) = narrow(cell).trim().replace(',', ".").parse::<Decimal>() {
        return (1..=QUESTIONS).find(|&question| number == question.into());
    }
    let text = heading(&narrow(cell));
    let labelled = ["question", "answer", "response", "q"].iter().find_map(|label| text.strip_prefix(label));
    let mut words = labelled.unwrap_or(&text).split_whitespace();
    let number = words.next()?.parse().ok().filter(|number| (1..=QUESTIONS).contains(number))?;
    // `Q1.2` is a part of some other form's question.
    words.next().is_none_or(|word| word.parse::<u64>().is_err()).then_some(number)
}

/// One student's answer to one question.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct AnswerRow {
    pub(crate) line: usize,
    pub(crate) student: String,
    /// From 1.
    pub(crate) question: usize,
    pub(crate) answer: String,
}

/// The answers that are not blank, and notices of the rows that cannot be used. A table has the columns
/// `student`, `question` and `answer`, or, as a form has, `student` and a column for each question.
pub(crate) fn read_answers(bytes: &[u8]) -> Result<(Vec<AnswerRow>, Vec<String>), InputError> {
    let long_form = |headings: &[String]| {
        let column = |names: &[&str]| headings.iter().position(|heading| names.contains(&heading.as_str()));
        column(&["question", "question number", "q"]).zip(column(&["answer", "answers", "response"]))
    };
    let wide_form = |headings: &[String]| {
        headings.iter().enumerate().filter_map(|(at, heading)| Some((at, question_number(heading)?))).collect_vec()
    };
    let text = decode(bytes)?;
    let table = Table::find(&text, |_, headings| long_form(headings).is_some() || !wide_form(headings).is_empty());
    let table = table.ok_or_else(|| {
        InputError::new("expected a header with the columns student, question and answer, or student and Q1 to Q4")
    })?;
    let (long, wide) = (long_form(&table.headings), wide_form(&table.headings));
    let (mut answers, mut notices) = (Vec::new(), table.notices.clone());
    notices.extend(encoding_notice(bytes));
    for row in &table.rows {
        let mut pass_over = |why: &str| notices.push(format!("line {} is not marked: {why}", row.line));
        if table.overflows(row) && long.is_none_or(|(_, answer)| answer + 1 < table.headings.len()) {
            pass_over("it has more cells than the header; put an answer with commas in quotes");
            continue;
        }
        let columns = match long.map(|(question, answer)| (table.cell(row, question), answer)) {
            None => wide.clone(),
            Some((question, answer)) => {
                question_number(&question).map(|number| vec![(answer, number)]).unwrap_or_else(|| {
                    pass_over(&format!("its question {} is none of 1 to {QUESTIONS}", quoted(&question)));
                    Vec::new()
                })
            }
        };
        for (column, question) in columns {
            let answer = narrow(from_text_cell(&table.cell(row, column)));
            if !answer.is_empty() {
                answers.push(AnswerRow {
                    line: row.line,
                    student: name(&table.cell(row, table.student)),
                    question,
                    answer,
                });
            }
        }
    }
    Ok((answers, notices))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The answers, and then the notices.
    fn answers(text: &str) -> Vec<String> {
        let (rows, notices) = read_answers(text.as_bytes()).unwrap();
        rows.iter().map(|row| format!("{}|{}|{}", row.student, row.question, row.answer)).chain(notices).collect()
    }

    #[test]
    fn answers_come_one_a_row_or_one_a_column() {
        for text in [
            "student,question,answer\ns,1,\"4,5,6\"\ns,2,no\ns,3,\n",
            "student,question,answer,,\ns,Q1,4,5,6\ns,2.0,no,,\n,,,,",
            "student,question,answer\ns,１,４，５，６\ns,2E+00,no",
            "Answer;Time;Question;Student\n4,5,6;9:00;Question 1;s\nno;9:01;2;s",
            "Timestamp,Name,Question 1: triples,Q2,3,4\n9:00,s,\"4,5,6\",no,,",
        ] {
            assert_eq!(answers(text), ["s|1|4,5,6", "s|2|no"], "{text}");
        }
        assert!(read_answers(b"student,mark\ns,1").is_err());
    }

    #[test]
    fn a_row_that_cannot_be_placed_is_reported() {
        for question in ["5", "1.5", "-1", "", "one"] {
            let found = answers(&format!("student,question,answer\ns,{question},no\nt,1,no"));
            assert!(found[0] == "t|1|no" && found[1].starts_with("line 2 is not marked"), "{found:?}");
        }
        assert!(answers("student,Q1,Q2\ns,4,5,6,no")[0].starts_with("line 2 is not marked: it has more cells"));
    }
}
