//! The table of a class's answers, with a row for each answer or for each student.

use std::ops::RangeInclusive;

use itertools::Itertools;

use super::cells::TableRow;
use super::columns::{NAME_THE_STUDENTS, NamedColumns, StudentColumns};
use super::layouts::{QUESTION_AND_ANSWER, is_about_answers, numbered};
use super::student::Who;
use super::table::Table;
use super::text::{from_text_cell, key, narrow, number_in, without_html, words};
use super::when::{Clock, When};
use crate::input::{InputError, quoted};

/// What Moodle and Blackboard export for a question that was not answered.
const NO_ANSWER: [&str; 2] = ["-", "<Unanswered>"];

/// One row of the table of answers: whose it is, when it was handed in, and what it answers.
pub(crate) struct AnswerRow {
    pub(crate) lines: RangeInclusive<usize>,
    pub(super) who: Who,
    pub(crate) when: When,
    /// The answers that are not blank, each with the number of its question from 1.
    pub(crate) answers: Vec<(usize, String)>,
}

pub(crate) struct Answers {
    pub(crate) rows: Vec<AnswerRow>,
    /// Whether the table has a row for each answer, as `answers.csv` has.
    pub(crate) is_long: bool,
    /// Why no column could be taken for answers. The rows then say only whose they are, and when they came.
    pub(crate) refusal: Option<InputError>,
    /// Sentences for the lecturer on how the table was read, and on which rows were passed over.
    pub(crate) notices: Vec<String>,
}

enum AnswerColumns {
    /// A row for each answer.
    Long { question: usize, answer: usize },
    /// A row for each student, with these columns in the order of the questions.
    Wide(Vec<usize>),
}

/// Whether the columns hold scores in place of answers: every filled cell is a number, and the first question's column
/// has one. A lone number is never an answer to the first question.
fn hold_scores(table: &Table, columns: &[usize]) -> bool {
    let mut cells = columns.iter().flat_map(|&column| table.filled(column));
    table.filled(columns[0]).next().is_some() && cells.all(|cell| number_in(&cell).is_some())
}

/// Whether this column is headed like `Question 2` while another heading, such as `Antwort 2`, ends in the same number.
/// This column may then hold the question's text, and the other its answers.
fn has_rival(table: &Table, column: usize, question: usize) -> bool {
    let is_rival = |heading: &String| words(heading).ends_with(&format!(" {question}")) && !is_about_answers(heading);
    table.keys[column] == format!("question{question}") && table.headings.iter().filter(|of| is_rival(of)).count() > 1
}

/// The one column that the table's layout has for each question, or why there is none such.
fn numbered_columns(table: &Table, questions: usize) -> Result<Vec<usize>, String> {
    let numbers = table.headings.iter().map(|heading| (table.layout.question)(heading)).collect_vec();
    let column = |question: usize| match numbers.iter().positions(|&number| number == Some(question)).collect_vec()[..]
    {
        [] => Err(format!("question {question} has none")),
        [column] => Ok(column),
        _ => Err(format!("question {question} has several")),
    };
    let columns: Vec<usize> = (1..=questions).map(column).try_collect()?;
    if (1..).zip(&columns).all(|(question, &column)| has_rival(table, column, question)) {
        return Err("each question has several".into());
    } else if hold_scores(table, &columns) {
        return Err("the numbered columns hold scores".into());
    }
    // If the form has more questions than the sheet, its first may ask for something else, so that its numbers are not
    // those of the sheet.
    match numbers.iter().flatten().find(|number| !(1..=questions).contains(number)) {
        Some(number) => Err(format!("there is also one for a question {number}")),
        None => Ok(columns),
    }
}

fn answer_columns(table: &Table, named: &NamedColumns, questions: usize) -> Result<AnswerColumns, InputError> {
    if !named.answers.is_empty() {
        return match table.named("--answers", &named.answers)? {
            columns if columns.len() == questions => Ok(AnswerColumns::Wide(columns)),
            _ => Err(InputError::new(format!("--answers must name a column for each of the {questions} questions"))),
        };
    }
    if let ([question], [answer]) =
        (&table.headed(QUESTION_AND_ANSWER[0])[..], &table.headed(QUESTION_AND_ANSWER[1])[..])
    {
        if !table.rows.is_empty() && table.filled(*question).all(|cell| question_in(&cell, questions).is_none()) {
            let cause = format!("has no number from 1 to {questions} in column {}", table.described([*question]));
            let advice = "head the questions' numbers \"question\", or export a row for each student and add --answers COLUMN,...";
            return Err(table.refusal(&cause, advice));
        }
        return Ok(AnswerColumns::Long { question: *question, answer: *answer });
    }
    numbered_columns(table, questions).map(AnswerColumns::Wide).map_err(|cause| {
        let cause = format!("expected a header with one column for each of the {questions} questions, but {cause}");
        table.refusal(&cause, "add --answers COLUMN,... with the answers' columns in the order of the questions")
    })
}

/// The question that a cell such as `2`, `2.0` or `Q2` names.
fn question_in(cell: &str, questions: usize) -> Option<usize> {
    let number = number_in(cell).or_else(|| numbered(cell).map(Into::into))?;
    (1..=questions).find(|&question| number == question.into())
}

impl AnswerColumns {
    fn answers(&self) -> &[usize] {
        match self {
            AnswerColumns::Long { answer, .. } => std::slice::from_ref(answer),
            AnswerColumns::Wide(columns) => columns,
        }
    }

    fn questions(&self) -> &[usize] {
        match self {
            AnswerColumns::Long { question, .. } => std::slice::from_ref(question),
            AnswerColumns::Wide(_) => &[],
        }
    }

    /// The answers in a row, or why it is not marked.
    fn read(&self, table: &Table, row: &TableRow, questions: usize) -> Result<Vec<(usize, String)>, String> {
        let (state, unfinished) = table.layout.unfinished;
        let mut states = table.headed(state).into_iter().map(|column| table.cell(row, column));
        if let Some(state) = states.find(|state| unfinished.contains(&key(state).as_str())) {
            return Err(format!("the attempt is {}", quoted(&state)));
        }
        let answer_is_last = matches!(self, AnswerColumns::Long { answer, .. } if answer + 1 == table.headings.len());
        if table.overflows(row) && !answer_is_last && !self.answers().is_empty() {
            return Err("it has more cells than the header; put an answer with commas in quotes".into());
        }
        let first = match self {
            AnswerColumns::Wide(_) => 1,
            AnswerColumns::Long { question, .. } => {
                let cell = table.cell(row, *question);
                let unknown = || format!("its question {} is none of 1 to {questions}", quoted(&cell));
                question_in(&cell, questions).ok_or_else(unknown)?
            }
        };
        let answer = |&column: &usize| narrow(from_text_cell(&without_html(&table.cell(row, column))));
        let answers = (first..).zip(self.answers().iter().map(answer));
        Ok(answers.filter(|(_, answer)| !answer.is_empty() && !NO_ANSWER.contains(&answer.as_str())).collect())
    }
}

/// Reads the students' rows of a table, for a sheet with this many `questions`.
pub(crate) fn read_answers(text: &str, named: &NamedColumns, questions: usize) -> Result<Answers, InputError> {
    let table = Table::read(text, named)?;
    let table = table.ok_or_else(|| InputError::new("expected a header, or hand-in lines, but there is no text"))?;
    let students = StudentColumns::of(&table, named)?;
    let (columns, refusal) = match answer_columns(&table, named, questions) {
        Ok(columns) => (columns, None),
        Err(refusal) => (AnswerColumns::Wide(Vec::new()), Some(refusal)),
    };
    if students.names.is_empty() && students.ids.is_empty() {
        let answers = if refusal.is_some() { ", and --answers COLUMN,... for the answers" } else { "" };
        let cause = "expected a header with a column of students, or hand-in lines";
        return Err(table.refusal(cause, &format!("{NAME_THE_STUDENTS}{answers}")));
    }
    let clock = Clock::of(&table, columns.answers());
    let taken = [
        ("questions", columns.questions()),
        ("answers", columns.answers()),
        ("order of attempts", clock.column.as_slice()),
    ];
    let (mut rows, mut notices) = (Vec::new(), students.notices(&table, &taken));
    for row in &table.rows {
        match (students.not_a_student(&table, row), columns.read(&table, row, questions)) {
            (Some(notice), _) => notices.push(notice),
            (None, Err(why)) => notices.push(format!("line {} is not marked: {why}", row.line)),
            (None, Ok(answers)) => {
                let (who, when) = (students.who(&table, row), clock.when(&table, row));
                rows.push(AnswerRow { lines: row.lines(), who, when, answers });
            }
        }
    }
    Ok(Answers { rows, is_long: matches!(columns, AnswerColumns::Long { .. }), refusal, notices })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The answers, and then the notices after the one on the columns.
    fn read(text: &str, answers: &str) -> Result<Vec<String>, String> {
        let named =
            NamedColumns { answers: answers.split_whitespace().map(String::from).collect(), ..Default::default() };
        let Answers { rows, refusal, notices, .. } =
            read_answers(text, &named, 4).map_err(|error| error.to_string())?;
        let answers =
            |row: AnswerRow| row.answers.into_iter().map(move |(at, text)| format!("{}|{at}|{text}", row.who.name));
        let found = rows.into_iter().flat_map(answers).chain(notices.into_iter().skip(1)).collect();
        refusal.map_or(Ok(found), |refusal| Err(refusal.to_string()))
    }

    #[test]
    fn answers_come_one_a_row_or_one_a_column() {
        for text in [
            "student,question,answer\ns,1,\"4,5,6\"\ns,2,no\ns,3,\n",
            "student,question,answer,,\ns,Q1,4,5,6\ns,2.0,no,,\n,,,,",
            "student,question,answer\ns,１,４，５，６\ns,2E+00,no",
            "Answer;Time;Question;Student\n4,5,6;9:00;Question 1;s\nno;9:01;2;s",
            "Timestamp,Name,Question 1: triples,Q2,3,4\n9:00,s,\"4,5,6\",no,,",
            "Your name;Q1;Q2;Q3;Q4\ns;4,5,6;no;<Unanswered>;",
            "Name;Q2;Question 1 Score;Question 1 Response;Q3;Q4\ns;<p>no</p>;0;4,5,6;<p><br></p>;-",
            "Name;State;Question 1;Response 1;Right answer 1;Response 2;Response 3;Response 4\ns;Finished;Split;4,5,6;x;no;-;-",
        ] {
            assert_eq!(read(text, "").unwrap(), ["s|1|4,5,6", "s|2|no"], "{text}");
        }
    }

    #[test]
    fn a_column_is_never_guessed() {
        for (text, cause) in [
            ("student,mark\ns,1", "question 1 has none. Its columns are 1 \"student\", 2 \"mark\"; add --answers"),
            ("student,Q1,Q2,Q4\ns,no,no,a1", "question 3 has none"),
            ("student,Question 1,Answer 1,Q2,Q3,Q4\ns,,,,,", "question 1 has several"),
            ("student,Q1,Q2,Q3,Q4,Q5\ns,Ann,no,no,1,a1", "also one for a question 5"),
            ("student,Q1,Q2,Q3,Q4\ns,1,0,\"0,5\",", "hold scores"),
            ("student,Question 1,A 1,Question 2,A 2,Question 3,A 3,Question 4,A 4\ns", "each question has several"),
            ("Name,Vorname,Q1,Q2,Q3,Q4\ns,t,,,,", "several columns that could name the students"),
            ("Name,State,Started on,Question 1,Question 2,Question 3,Question 4\ns,,,a,b,c,d", "question 1 has none"),
            ("Name,Question ID,Question,Answer\ns,7,Split the items,no", "no number from 1 to 4 in column 3"),
            ("Wer,Q1,Q2,Q3,Q4\ns,,,,", "add --student"),
        ] {
            assert!(read(text, "").is_err_and(|error| error.contains(cause)), "{text}: {:?}", read(text, ""));
        }
    }

    #[test]
    fn columns_are_named_by_heading_or_by_number() {
        for (header, named) in [("name,a,b,c,d", "B a 4 d"), ("name,1,2,3,4", "2 1 3 4"), ("name,1,2,3,4", "3 2 4 5")] {
            assert_eq!(read(&format!("{header}\ns,y,x,,"), named).unwrap(), ["s|1|x", "s|2|y"], "{named}");
        }
        for (named, cause) in
            [("a b c", "each of the 4"), ("a b c 9", "no column"), ("a b c d", "several"), ("a b c 2", "twice")]
        {
            assert!(read("name,a,b,c,d,d\ns,,,,,", named).unwrap_err().contains(cause), "{named}");
        }
    }

    #[test]
    fn a_row_that_cannot_be_placed_is_reported() {
        for question in ["5", "1.5", "-1", "", "one"] {
            let found = read(&format!("student,question,answer\ns,{question},no\nt,1,no"), "").unwrap();
            assert!(found[0] == "t|1|no" && found[1].starts_with("line 2 is not marked"), "{found:?}");
        }
        let moved = read("student,Q1,Q2,Q3,Q4\ns,4,5,6,no,1,a1", "").unwrap();
        assert!(moved[0].starts_with("line 2 is not marked: it has more cells"));
    }
}
