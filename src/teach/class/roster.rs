//! A roster: one student a line, or a table of students.

use itertools::Itertools;

use super::cells::{DELIMITERS, TableRow, rows};
use super::columns::{NAME_THE_STUDENTS, NamedColumns, SAY_NO_HEADER, StudentColumns};
use super::gradebook::{Gets, Gradebook};
use super::layouts::{HARMLESS, hints_at_names, is_among};
use super::standing::{PERHAPS_ROLES, ROLES, check_roles, gives_full_marks};
use super::student::Who;
use super::table::{Table, heads_students};
use super::text::{encoding_notice, is_comment, key, name, words};
use crate::import::is_spreadsheet_error;
use crate::input::{InputError, decode, quoted};

const UNKNOWN: &str = "this looks like a table, and its layout is not known";

/// A student of a roster.
pub(super) struct Listed {
    pub(super) line: usize,
    pub(super) who: Who,
}

pub(crate) struct Roster {
    pub(super) students: Vec<Listed>,
    pub(super) rows: Gradebook,
    /// Sentences for the lecturer on how the roster was read, and on which lines were not students.
    pub(crate) notices: Vec<String>,
}

/// Takes the comments out of `rows`, and returns a notice for each.
fn remove_comments(rows: &mut Vec<TableRow>) -> Vec<String> {
    let notice = |row: TableRow| format!("line {}, {}, is taken as a comment", row.line, quoted(&row.cells.join(",")));
    // Brightspace begins each student's row with `#`, and ends it with a cell that is `#`.
    let is_brightspace = |row: &TableRow| matches!(&row.cells[..], [_, .., last] if last.trim() == "#");
    rows.extract_if(.., |row| is_comment(&row.cells[0]) && !is_brightspace(row)).map(notice).collect()
}

/// Whether a first line is a title, as `CS 101 roster` and `Monday's class:` are.
fn is_title(line: &str) -> bool {
    let words = format!(" {} ", words(line));
    line.trim_end().ends_with(':') || [" roster ", " students ", " class list "].iter().any(|word| words.contains(word))
}

/// Whether a line holds more than a name, as a row of a table or of JSON does. The only commas of a name are those
/// of `Ash, Ann`, `Ash,Ann` and `Ash, Ann, Jr.`.
fn has_several_cells(line: &str, is_only_line: bool) -> bool {
    let parts = line.trim().split(',').filter(|part| !is_among(&key(part), "jr|sr|ii|iii|iv")).collect_vec();
    let is_name = match parts[..] {
        [family, given] => {
            let has_id = parts.iter().any(|part| part.contains('@') || part.trim().parse::<u64>().is_ok());
            let are_two_names = is_only_line && family.contains(' ') && given.trim().contains(' ');
            // Without a space after the comma, `Ann Ash,Physics` and `Ann,s1001` are more likely two cells.
            let is_word = |part: &&str| !part.contains(|c: char| c == ' ' || c.is_numeric());
            (given.starts_with(' ') || parts.iter().all(is_word)) && !has_id && !are_two_names
        }
        _ => parts.len() < 2,
    };
    !is_name || line.trim().contains(['\t', ';', '|']) || line.trim().starts_with('{') || line.trim().contains("   ")
}

/// Whether a first line is a header that no layout has, as `Nom, Prénom` and `Display name` are.
fn is_unknown_header(line: &str) -> bool {
    line.split(DELIMITERS).any(hints_at_names) || words(line).ends_with(" name")
}

/// The error for a text that is no list of names, and has no header that we know.
fn unknown_table(text: &str, line: usize) -> InputError {
    let advice = format!("{NAME_THE_STUDENTS}. A list must have one name a line. {SAY_NO_HEADER}");
    InputError::at(
        line,
        Table::presumed(text).map_or(UNKNOWN.into(), |table| table.refusal(UNKNOWN, &advice).to_string()),
    )
}

/// Reads a roster that has one name a line. With `no_header`, no line is taken for a title or refused as a table's row.
fn list(text: &str, no_header: bool) -> Result<Roster, InputError> {
    let mut lines = rows(text, '\n').collect_vec();
    lines.iter_mut().for_each(|row| row.cells[0] = row.cells[0].trim_end_matches(DELIMITERS).into());
    lines.retain(|row| row.filled().next().is_some());
    let mut notices = remove_comments(&mut lines);
    if !no_header && lines.first().is_some_and(|first| is_title(&first.cells[0])) {
        let title = lines.remove(0);
        notices.push(format!("line {}, {}, is taken as a title", title.line, quoted(&title.cells[0])));
    }
    // In quotes, a line is one cell whatever it holds.
    let is_quoted = |row: &TableRow| {
        text.lines().nth(row.line - 1).is_some_and(|line| line.starts_with('"') && !row.cells[0].starts_with('"'))
    };
    let is_odd = |row: &&TableRow| has_several_cells(&row.cells[0], lines.len() == 1) && !is_quoted(row);
    let odd = lines.iter().filter(is_odd).collect_vec();
    // A line is odd if it seems to have several cells. The text is refused as a table if most lines are odd, or if an
    // odd line has a tab or an `@`, or opens as JSON does. Otherwise each odd line is taken as one name.
    let is_no_name = |row: &TableRow| row.cells[0].contains(['\t', '@']) || row.cells[0].trim().starts_with('{');
    let table_row = odd.iter().copied().find(|row| 2 * odd.len() > lines.len() || is_no_name(row));
    let header = lines.first().filter(|first| is_unknown_header(&first.cells[0]));
    if let Some(row) = header.or(table_row).filter(|_| !no_header) {
        return Err(unknown_table(text, row.line));
    }
    notices.extend(odd.iter().map(|row| format!("line {}, {}, is taken as one name", row.line, quoted(&row.cells[0]))));
    if let Some(first) = lines.first().filter(|first| first.cells[0].contains(',') && !first.cells[0].contains(' ')) {
        notices.push(format!("is read as one name a line, with no header: the first is {}", quoted(&first.cells[0])));
    }
    let listed = |row: &TableRow| Listed { line: row.line, who: Who { name: name(&row.cells[0]), ids: Vec::new() } };
    let students = lines.iter().map(listed).collect_vec();
    let rows = Gradebook::of_names(students.iter().map(|listed| listed.who.name.as_str()));
    Ok(Roster { students, rows, notices })
}

/// Whether the headings alone say safely which columns name the students. That is so for a known platform, and where
/// every heading is known. Beside an unknown heading, `Name` may hold only the family names, and a table with first and
/// last names may be an unknown platform's export, with rows for staff.
fn is_plain(table: &Table, columns: &StudentColumns) -> bool {
    let is_known = |heading: &String| {
        heads_students(heading) || [HARMLESS, ROLES, PERHAPS_ROLES].iter().any(|of| is_among(&key(heading), of))
    };
    let are_full_names = || table.rows.iter().all(|row| columns.who(table, row).name.contains(' '));
    // A title such as `Students` is no header for the table under it.
    let is_under_title = table.rows.len() > 1 && table.rows.iter().all(|row| row.cells[0].trim().contains(['\t', ';']));
    match columns.names[..] {
        _ if table.delimiter == '\n' && is_under_title => false,
        _ if !table.layout.signature.is_empty() || table.headings.iter().all(is_known) => true,
        [column] => !is_among(&table.keys[column], "name|names") || are_full_names(),
        _ => false,
    }
}

/// The columns that identify a roster's students. A column of IDs in which a value repeats is left out or, if `--id`
/// named it, refused.
fn student_columns(table: &Table, named: &NamedColumns) -> Result<StudentColumns, InputError> {
    let mut columns = StudentColumns::of(table, named)?;
    if columns.names.is_empty() && named.id.is_some() {
        columns.names = columns.ids.clone();
    } else if columns.names.is_empty() || named.student.is_empty() && !is_plain(table, &columns) {
        return Err(table.refusal(UNKNOWN, NAME_THE_STUDENTS));
    }
    columns.roles.iter().try_for_each(|&column| check_roles(table, column))?;
    let students = table.rows.iter().filter(|row| columns.not_a_student(table, row).is_none()).collect_vec();
    let repeat_in = |column: usize| {
        let ids =
            students.iter().map(|row| (row.line, name(&table.cell(row, column)))).filter(|(_, id)| !id.is_empty());
        ids.duplicates_by(|(_, id)| id.to_lowercase()).next()
    };
    if let Some((line, id)) = named.id.as_ref().and_then(|_| repeat_in(columns.ids[0])) {
        return Err(InputError::at(line, format!("the ID {} is also that of an earlier row", quoted(&id))));
    }
    columns.ids.retain(|&column| repeat_in(column).is_none());
    Ok(columns)
}

fn table(mut table: Table, named: &NamedColumns) -> Result<Roster, InputError> {
    let comments = remove_comments(&mut table.rows);
    let columns = student_columns(&table, named)?;
    let (mut students, mut rows, mut notices) =
        (Vec::new(), Vec::new(), [columns.notices(&table, &[]), comments].concat());
    let width = table.headings.len();
    for row in &table.rows {
        if table.overflows(row) && columns.names != [width - 1] {
            return Err(InputError::at(row.line, "there are more cells than headings; put the name in quotes"));
        }
        let who = columns.who(&table, row);
        let gets = match columns.not_a_student(&table, row) {
            Some(notice) => {
                notices.push(notice);
                if gives_full_marks(&table, row, &who.name) { Gets::FullMarks } else { Gets::Nothing }
            }
            None => {
                students.push(Listed { line: row.line, who: who.clone() });
                Gets::TotalOf(who.name)
            }
        };
        rows.push(((0..width).map(|column| table.cell(row, column)).collect(), gets));
    }
    let delimiter = if table.delimiter == '\n' { ',' } else { table.delimiter };
    Ok(Roster { students, rows: Gradebook { delimiter, headings: table.headings, rows }, notices })
}

/// Refuses a student without a name, and namesakes who do not both have an ID.
fn check_names(students: &[Listed]) -> Result<(), InputError> {
    for (at, Listed { line, who }) in students.iter().enumerate() {
        let is_alike = |other: &&Listed| other.who.name == who.name && (other.who.ids.is_empty() || who.ids.is_empty());
        if who.name.is_empty() || is_spreadsheet_error(&who.name) {
            return Err(InputError::at(*line, "the student has no name"));
        } else if let Some(first) = students[..at].iter().find(is_alike) {
            let advice = "tell namesakes apart by a column of IDs, which --id names";
            return Err(InputError::at(
                *line,
                format!("{} is also on line {}; {advice}", quoted(&who.name), first.line),
            ));
        }
    }
    if students.is_empty() { Err(InputError::new("there are no students")) } else { Ok(()) }
}

pub(crate) fn read_roster(bytes: &[u8], named: &NamedColumns) -> Result<Roster, InputError> {
    let text = decode(bytes)?;
    let found = if named.is_empty() {
        Table::find(&text, named).filter(|_| !named.no_header)
    } else {
        Table::read(&text, named)?
    };
    let mut roster = found.map_or_else(|| list(&text, named.no_header), |found| table(found, named))?;
    roster.notices.extend(encoding_notice(bytes));
    check_names(&roster.students).map(|()| roster)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(bytes: &[u8]) -> Result<Roster, String> {
        read_roster(bytes, &NamedColumns::default()).map_err(|error| error.to_string())
    }

    fn roster(text: &str) -> Result<String, String> {
        Ok(read(text.as_bytes())?.students.iter().map(|listed| &listed.who.name).join("|"))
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
            "Username,Student,End-of-Line Indicator\n#one,\"One, Student\",#\n#2,=two,#",
            "name\tstudent\nx\tOne, Student\ny\t=two",
            "Students\n#,Name,Email\n1,\"One, Student\",x\n2,=two,y",
            "student,mark\n\"One, Student\",1\n=two,2\nTotal,3",
            "| Student | Rolle |\n|---|:---|\n| One, Student | Student |\n| =two | Student |\n| Three | Dozent |",
            "Full name,Type\n\"One, Student\",Student\nThree,Teacher\n=two,",
            "LastName,FirstName,ID,SIS User ID\n,,,\n  Points Possible,,,\nStudent,\"One,\",1,\n=two,,2,\nStudent,Test,3,",
        ] {
            assert_eq!(roster(text).as_deref(), Ok("One, Student|=two"), "{text}");
        }
        assert_eq!(roster("Student 1\nstudent-02").unwrap(), "Student 1|student-02");
        assert_eq!(roster("Student 1\n#2\nthree@example.org").unwrap(), "Student 1|#2|three@example.org");
        assert_eq!(roster("Student, Test\nAsh, Ann, Jr.\n\"a,b;c\"").unwrap(), "Student, Test|Ash, Ann, Jr.|a,b;c");
        assert_eq!(roster("Ash,Ann\nvan Dyke,Bo\nCole,Cy").unwrap(), "Ash,Ann|van Dyke,Bo|Cole,Cy");
        assert_eq!(roster("a {b}\n=c|d(1,2)\ne").unwrap(), "a {b}|=c|d(1,2)|e");
        assert_eq!(roster("student\na;b\nc").unwrap(), "a;b|c");
        assert_eq!(roster("Name,Major\nAnn Ash,Physics").unwrap(), "Ann Ash");
    }

    #[test]
    fn only_those_who_are_enrolled_as_students_are_listed() {
        for text in [
            "Name,Status\nAnn Ash,Enrolled\nB B,Dropped (W)\nC C,withdrawn\nD D,Inactive\nE E,Instructor",
            "Name,Suspended,Active\nAnn Ash,,TRUE\nB B,Yes,\nC C,No,FALSE",
            "Name,Quiz 1\nAnn Ash,dropped\nClass average,1",
            "Name,Role\nAnn Ash,access\nB B,maintain",
            "Name,Role\nAnn Ash,Graduate student\nB B,Student assistant\nC C,Observer\nD D,Former student\nE E,Faculty member",
            "Name,Type\nAnn Ash,Undergraduate\nB B,Staff",
            "Name,Username\nAnn Ash,a\nB B,b_previewuser",
            &format!("Student,ID,SIS Login ID\n,,\n    Puntos posibles,,\nAnn Ash,1,a\nprueba,2,{}", "0a".repeat(20)),
        ] {
            assert_eq!(roster(text).as_deref(), Ok("Ann Ash"), "{text}");
        }
        let (text, student) = ("Name,Student\nAnn Ash,yes\nB B,no", vec!["Name".into()]);
        assert!(roster(text).unwrap_err().starts_with("has yes or no, and no names"));
        let Roster { students, notices, .. } =
            read_roster(text.as_bytes(), &NamedColumns { student, ..Default::default() }).unwrap();
        assert!(students.len() == 1 && notices[1].ends_with("is not a student: \"Student\" is \"no\""), "{notices:?}");
        assert!(roster("Name,Role\nA A,Öğrenci\nB B,Öğretmen").unwrap_err().contains("which of the roles"));
    }

    #[test]
    fn lists_and_tables_have_the_same_comments_each_with_a_notice() {
        for text in ["Bo\n# 1,Ann\n#Cy", "no,student\n# 1,Ann\n#Cy\n2,Bo"] {
            let Roster { students, notices, .. } = read(text.as_bytes()).unwrap();
            let comments = ["line 2, \"# 1,Ann\", is taken as a comment", "line 3, \"#Cy\", is taken as a comment"];
            assert!(students.len() == 1 && notices.ends_with(&comments.map(String::from)), "{notices:?}");
        }
    }

    #[test]
    fn a_legacy_code_page_gets_a_notice() {
        let Roster { students, notices, .. } = read(b"\xc9l\xe8ve").unwrap();
        assert!(students[0].who.name == "Élève" && notices[0].contains("Windows-1252"));
        assert_eq!(read("Élève".as_bytes()).unwrap().notices, [""; 0]);
    }

    #[test]
    fn a_roster_that_would_be_misread_is_refused() {
        for (text, cause) in [
            ("student\n", "there are no students"),
            ("a\nb\n a", "line 3: \"a\" is also on line 1"),
            ("student,id\na,1\na,1", "line 3: \"a\" is also on line 2"),
            (
                "ID,Start time,Completion time,Email,Name\n1,,,a@example.org,a\n2,,,a@example.org,a",
                "line 3: \"a\" is also",
            ),
            ("a,a@example.org", "line 1: this looks like a table"),
            ("a b, 1001\nc d, 1002", "line 1: this looks like a table"),
            ("a b, c d", "line 1: this looks like a table"),
            ("Nom, Prénom\na, b", "line 1: this looks like a table"),
            ("Apellidos,Nombres\na,b", "line 1: this looks like a table"),
            ("a b,Physics\nc d,Law", "line 1: this looks like a table"),
            ("Display name\na b", "line 1: this looks like a table"),
            ("a b    1\nc d    2", "line 1: this looks like a table"),
            ("[\n{\"name\": \"a\"}\n]", "line 2: this looks like a table"),
            ("Teilnehmer\na b", "line 1: this looks like a table"),
            ("Nazwisko,Imię,Rola\na,b,Student\nc,d,Tutor", "line 1: this looks like a table"),
            ("Students\nNom;Prénom\na;b", "this looks like a table"),
            ("Name,Imię\na,b", "this looks like a table"),
            ("email\na@example.org", "this looks like a table"),
            ("Name,Surname\na b,c", "has several columns"),
            ("student,student\na,b", "has several columns"),
            ("a\n#N/A", "line 2: the student has no name"),
            ("1\ta\n2\tb", "line 1: this looks like a table"),
            ("student,id\n,7", "line 2: the student has no name"),
            ("student,id\nOne, Student,7", "line 2: there are more cells"),
        ] {
            assert!(roster(text).is_err_and(|error| error.starts_with(cause)), "{text}: {:?}", roster(text));
        }
    }
}
