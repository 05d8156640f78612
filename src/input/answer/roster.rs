//! A roster: one student a line, or a table with a column of students.

use std::collections::HashMap;

use itertools::Itertools;

use super::cells::{DELIMITERS, Row, rows};
use super::table::{Table, encoding_notice, heading, name};
use crate::input::error::quoted;
use crate::input::syntax::spelling::{is_blank, is_spreadsheet_error};
use crate::input::{InputError, decode};

/// Headings that show a first line to be a header, though they are not the students' column.
const OTHER_HEADINGS: [&str; 9] =
    ["id", "email", "e mail", "email address", "first name", "last name", "surname", "username", "login"];

/// `Student, Test` is a name with its comma, while `student, email` is a header.
fn is_header(row: &Row, headings: &[String]) -> bool {
    let could_be_a_name = matches!(&row.cells[..], [_, given] if given.starts_with(' '));
    !could_be_a_name || headings.iter().any(|heading| OTHER_HEADINGS.contains(&heading.as_str()))
}

/// Each line of a roster without a header, with its number.
fn listed_names(text: &str) -> Result<Vec<(usize, String)>, InputError> {
    let lines = rows(text, '\n').map(|row| (row.line, row.cells[0].trim_end_matches(DELIMITERS).to_string()));
    let lines = lines.filter(|(_, text)| !text.chars().all(is_blank)).collect_vec();
    let has_headings = |text: &str| text.split(DELIMITERS).any(|cell| OTHER_HEADINGS.contains(&heading(cell).as_str()));
    let is_table =
        |(at, (_, text)): &(usize, &(usize, String))| text.trim().contains('\t') || *at == 0 && has_headings(text);
    match lines.iter().enumerate().find(is_table) {
        Some((_, (line, _))) => {
            Err(InputError::at(*line, "this looks like a table; head the column of names with \"student\""))
        }
        None => Ok(lines),
    }
}

/// The students in order, and notices. A roster has one student a line, or a `student` column.
pub(crate) fn read_roster(bytes: &[u8]) -> Result<(Vec<String>, Vec<String>), InputError> {
    let text = decode(bytes)?;
    let (cells, mut notices) = match Table::find(&text, is_header) {
        None => (listed_names(&text)?, Vec::new()),
        Some(table) => {
            let has_moved = |row: &&Row| table.overflows(row) && table.student + 1 < table.headings.len();
            if let Some(row) = table.rows.iter().find(has_moved) {
                return Err(InputError::at(row.line, "there are more cells than headings; put the name in quotes"));
            }
            (table.rows.iter().map(|row| (row.line, table.cell(row, table.student))).collect(), table.notices)
        }
    };
    notices.extend(encoding_notice(bytes));
    let (mut students, mut lines) = (Vec::new(), HashMap::new());
    for (line, student) in cells.iter().map(|(line, cell)| (*line, name(cell))) {
        if student.is_empty() || is_spreadsheet_error(&student) {
            return Err(InputError::at(line, "the student has no name"));
        } else if let Some(first) = lines.insert(student.clone(), line) {
            let advice = "tell two students of one name apart, by a number for instance";
            return Err(InputError::at(line, format!("{} is also on line {first}; {advice}", quoted(&student))));
        }
        students.push(student);
    }
    if students.is_empty() { Err(InputError::new("there are no students")) } else { Ok((students, notices)) }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn roster(text: &str) -> Result<String, String> {
        read_roster(text.as_bytes()).map(|(students, _)| students.join("|")).map_err(|error| error.to_string())
    }

    #[test]
    fn a_roster_is_a_list_or_a_table() {
        for text in [
            "One, Student\n=two\n",
            "\u{feff}\"One,  Student\"\r\n\r\n '=two ,,\r\n,,\r\n",
            "Student\nOne, Student\n=two",
            "student,\n\"One, Student\",\n=two,",
            "id,Student,email\n1,\"One, Student\",x\n2,=two,y",
            "sep=;\nAutumn class;;\nName;Student ID\nOne, Student;1\n=two;2",
            "student, email\n\"One, Student\", x\n=two, y",
            "name\tstudent\nx\tOne, Student\ny\t=two",
        ] {
            assert_eq!(roster(text).unwrap(), "One, Student|=two", "{text}");
        }
        assert_eq!(roster("Student 1\nstudent-02").unwrap(), "Student 1|student-02");
    }

    #[test]
    fn a_legacy_code_page_gets_a_notice() {
        let (students, notices) = read_roster(b"\xc9l\xe8ve").unwrap();
        assert!(students == ["Élève"] && notices[0].contains("Windows-1252"));
        assert_eq!(read_roster("Élève".as_bytes()).unwrap().1, [""; 0]);
    }

    #[test]
    fn a_roster_that_would_be_misread_is_refused() {
        for (text, cause) in [
            ("student\n", "there are no students"),
            ("a\nb\n a", "line 3: \"a\" is also on line 1"),
            ("First name,Last name\na,b", "line 1: this looks like a table"),
            ("1\ta\n2\tb", "line 1: this looks like a table"),
            ("student,id\n,7", "line 2: the student has no name"),
            ("student,id\nOne, Student,7", "line 2: there are more cells"),
        ] {
            assert!(roster(text).unwrap_err().starts_with(cause), "{text}: {:?}", roster(text));
        }
    }
}
