//! Tells the students' rows of a table from the rows of staff, of people who have left, and of totals or test accounts.

use itertools::Itertools;

use super::cells::TableRow;
use super::layouts::is_among;
use super::table::{Table, heads_students};
use super::text::{key, words};
use crate::input::{InputError, quoted};

/// Headings of a column of roles.
pub(super) const ROLES: &str = "role|roles|courserole|rolle|rollen|rôle|rôles|rol";
/// Headings of a column that holds roles if any of its cells is one.
pub(super) const PERHAPS_ROLES: &str = "type|usertype|enrollmenttype|position";
/// Words that name a student's role. The platform Sakai calls a student's role `access`, and that of staff `maintain`.
const STUDENT_WORDS: &str = "student|learner|participant|member|auditor|studentenrollment|access|teilnehmer|étudiant|\
                             estudiante";
const STAFF_WORDS: &str = "instructor|teacher|professor|lecturer|ta|assistant|teachingassistant|tutor|staff|grader|\
                           faculty|teacherenrollment|taenrollment|maintain";

/// Headings of a column that says whether someone is still enrolled.
const STATUS: &str = "status|state|enrollment|enrolment|enrollmentstatus|enrolmentstatus|enrollmentstate|\
                      registrationstatus|studentstatus|coursestatus";
/// Words for someone who has left: in a cell under [`STATUS`], or as the heading of a column of yes and no.
const LEFT: &str = "dropped|withdrawn|withdrew|inactive|suspended|unenrolled|deleted|cancelled|canceled";
/// Headings of a column of yes and no in which a student has yes.
const PRESENT: &str = "student|isstudent|active|enrolled|availability|available";
const YES: &str = "yes|y|true";
const NO: &str = "no|n|false";

/// Names of rows that sum up a class.
const SUMMARIES: &str = "total|totals|average|classaverage|groupaverage|overallaverage|gesamtdurchschnitt|\
                         moyennegénérale|promediogeneral";
/// The length of the hexadecimal login that Canvas makes up for its test student, whose name it translates.
const TEST_LOGIN_LENGTH: usize = 40;

fn has_word(text: &str, choices: &str) -> bool {
    words(text).split(' ').any(|word| is_among(word, choices))
}

/// Whether one of the roles in a cell is a student's. `Student assistant` and `Former student` are not.
fn is_student(roles: &str) -> bool {
    let is_denied = |role| [STAFF_WORDS, LEFT, "former|non|no|test|demo"].iter().any(|words| has_word(role, words));
    roles.split(',').any(|role| has_word(role, STUDENT_WORDS) && !is_denied(role))
}

pub(super) fn is_yes_or_no(cell: &str) -> bool {
    is_among(&key(cell), YES) || is_among(&key(cell), NO)
}

/// Whether a column tells students from staff. Under a heading that we do not know, half of it must say `Student`.
pub(super) fn holds_roles(table: &Table, column: usize) -> bool {
    let (heading, mut cells) = (&table.keys[column], table.filled(column));
    if is_among(heading, ROLES) || is_among(heading, PERHAPS_ROLES) {
        return is_among(heading, ROLES) || cells.any(|cell| is_student(&cell) || has_word(&cell, STAFF_WORDS));
    }
    let says_student = |cell: &String| cell.split(',').any(|role| key(role) == "student");
    !heads_students(&table.headings[column]) && 2 * cells.filter(says_student).count() >= table.rows.len().max(1)
}

/// The row's role in a column of roles, if it is not a student's. If no cell of the column is a known student's role,
/// an unknown role may be the students', so only the known roles of staff are returned.
pub(super) fn other_role(table: &Table, row: &TableRow, column: usize) -> Option<String> {
    let role = table.cell(row, column).trim().to_string();
    let is_other = || has_word(&role, STAFF_WORDS) || table.filled(column).any(|cell| is_student(&cell));
    (!role.is_empty() && !is_student(&role) && is_other()).then_some(role)
}

/// Refuses a column of roles that has no known student's role, and several unknown roles that could each be it.
pub(super) fn check_roles(table: &Table, column: usize) -> Result<(), InputError> {
    let roles = table.filled(column).filter(|role| !has_word(role, STAFF_WORDS)).unique_by(|role| key(role));
    let roles = roles.collect_vec();
    if roles.len() < 2 || roles.iter().any(|role| is_student(role)) {
        return Ok(());
    }
    Err(InputError::new(format!(
        "it is not known which of the roles {} are students'; write Student for those in column {}, or delete it",
        roles.iter().map(|role| quoted(role)).join(", "),
        table.described([column])
    )))
}

/// What a row says of someone who is not enrolled as a student, such as `"Status" is "Dropped"`.
pub(super) fn not_enrolled(table: &Table, row: &TableRow, names: &[usize]) -> Option<String> {
    (0..table.keys.len()).filter(|column| !names.contains(column)).find_map(|column| {
        let (heading, cell) = (&table.keys[column], table.cell(row, column));
        let is_out = is_among(heading, STATUS) && (has_word(&cell, LEFT) || is_among(&key(&cell), STAFF_WORDS))
            || is_among(heading, LEFT) && is_among(&key(&cell), YES)
            || is_among(heading, PRESENT) && is_among(&key(&cell), NO);
        is_out.then(|| format!("{} is {}", quoted(table.headings[column].trim()), quoted(cell.trim())))
    })
}

/// Whether this is the row in which Canvas gives each assignment's full marks. In any language it is indented, and
/// has no ID.
pub(super) fn gives_full_marks(table: &Table, row: &TableRow, name: &str) -> bool {
    let has_no_id = matches!(table.headed("id")[..], [id] if table.cell(row, id).trim().is_empty());
    key(name) == "pointspossible" || row.cells[0].starts_with("    ") && !name.is_empty() && has_no_id
}

/// Whether the row is that of the account with which staff preview a course in Canvas, Blackboard or Brightspace.
fn is_preview_account(table: &Table, row: &TableRow) -> bool {
    let cell = |heading| table.headed(heading).first().map(|&column| key(&table.cell(row, column))).unwrap_or_default();
    let login = cell("sisloginid");
    let is_made_up = login.len() == TEST_LOGIN_LENGTH && login.chars().all(|c| c.is_ascii_hexdigit());
    is_made_up && cell("sisuserid").is_empty()
        || cell("username").ends_with("previewuser")
        || cell("firstname") == "zzdemo"
}

/// Whether a row with this `name` is no person's.
pub(super) fn is_no_one(table: &Table, row: &TableRow, name: &str) -> bool {
    // A name of nothing but signs has an empty key, and yet is a name.
    let name_key = if key(name).is_empty() { name.into() } else { key(name) };
    is_among(&name_key, SUMMARIES)
        || table.layout.not_students.contains(&name_key.as_str())
        || gives_full_marks(table, row, name)
        || is_preview_account(table, row)
}
