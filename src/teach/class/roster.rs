//! A roster: one student a line, or a table with a column of students.

use std::collections::HashMap;

use itertools::Itertools;

use super::cells::{DELIMITERS, Row, rows};
use super::table::{Table, encoding_notice, heading, name};
use crate::input::{InputError, decode, is_blank, is_spreadsheet_error, quoted};

/// Headings that show a first line to be a header, though they are not the students' column.
const OTHER_HEADINGS: [&str; 9] =
    ["id", "email", "e mail", "email address", "first name", "last name", "surname", "username", "login"];

/// `Student, Test` is a name with its comma, while `student, email` is a header.
fn is_header(row: &Row, headings: &[String]) -> bool {
    let could_be_a_name = matches!(&row.cells[..], [_, given] if given.starts_with(' '));
    !could_be_a_name || headings.iter().any(|heading| OTHER_HEADINGS.contains(&heading.as_str()))
}

/// `# left the course` or `#Ann`, but not `#1234`, which may be all that names a student.
fn is_comment(text: &str) -> bool {
    let is_marked = text.trim_start().strip_prefix('#').is_some_and(|rest| !rest.starts_with(char::is_numeric));
    is_marked && !is_spreadsheet_error(text.trim())
}

/// `CS 101 roster` or `Monday's class:`.
fn is_title(text: &str) -> bool {
    let words = format!(" {} ", heading(text));
    text.trim_end().ends_with(':') || [" roster ", " students ", " class list "].iter().any(|word| words.contains(word))
}

/// Whether a line is a row of several cells, as `7<tab>Ann`, `Ann,ann@example.org` and a first line of headings are.
fn is_row(text: &str, is_first: bool) -> bool {
    let cells = || text.split(DELIMITERS);
    let has_headings = || cells().any(|cell| OTHER_HEADINGS.contains(&heading(cell).as_str()));
    let has_address = cells().count() > 1 && cells().any(|cell| cell.contains('@') && !cell.trim().contains(' '));
    text.trim().contains('\t') || has_address || is_first && has_headings()
}

/// A name as it was written, with its line.
type Listed = (usize, String);

/// The names of a roster without a header, and a notice of its title.
fn listed_names(text: &str) -> Result<(Vec<Listed>, Vec<String>), InputError> {
    let lines = rows(text, '\n').map(|row| (row.line, row.cells[0].trim_end_matches(DELIMITERS).to_string()));
    let mut lines = lines.filter(|(_, text)| !text.chars().all(is_blank) && !is_comment(text)).peekable();
    let title = lines.next_if(|(_, text)| is_title(text));
    let notice = title.map(|(line, text)| format!("line {line}, {}, is taken as a title", quoted(&text)));
    let lines = lines.collect_vec();
    match lines.iter().enumerate().find(|(at, (_, text))| is_row(text, *at == 0)) {
        Some((_, (line, _))) => {
            Err(InputError::at(*line, "this looks like a table; head the column of names with \"student\""))
        }
        None => Ok((lines, notice.into_iter().collect())),
    }
}

/// The students in order, and notices. A roster has one student a line, or a `student` column.
pub(crate) fn read_roster(bytes: &[u8]) -> Result<(Vec<String>, Vec<String>), InputError> {
    let text = decode(bytes)?;
    let (cells, mut notices) = match Table::find(&text, is_header) {
        None => listed_names(&text)?,
        Some(mut table) => {
            table.rows.retain(|row| !row.cells[0].starts_with("# "));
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
            "# Autumn\nOne, Student\n#gone\n=two",
            "CS 101 roster\nOne, Student\n=two",
            "student,id\n\"One, Student\",1\n# gone,2\n=two,3",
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
        assert_eq!(roster("Student 1\n#2\nthree@example.org").unwrap(), "Student 1|#2|three@example.org");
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
            ("a,a@example.org", "line 1: this looks like a table"),
            ("a\n#N/A", "line 2: the student has no name"),
            ("1\ta\n2\tb", "line 1: this looks like a table"),
            ("student,id\n,7", "line 2: the student has no name"),
            ("student,id\nOne, Student,7", "line 2: there are more cells"),
        ] {
            assert!(roster(text).unwrap_err().starts_with(cause), "{text}: {:?}", roster(text));
        }
    }
}
