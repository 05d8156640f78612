//! Chooses the columns that say whose row it is, and tells the students' rows from the others.

use itertools::Itertools;

use super::cells::TableRow;
use super::layouts::{NAME_PARTS, ROLES, STAFF_ROLES, STUDENT_ROLES, SUMMARIES, is_among};
use super::student::{Id, Who};
use super::table::{Table, heads_students};
use super::text::{key, name};
use crate::input::{InputError, quoted};

/// The columns that the flags name, each by its heading or by its number from 1.
#[derive(Default)]
pub(crate) struct NamedColumns {
    pub(crate) student: Vec<String>,
    pub(crate) id: Option<String>,
    pub(crate) answers: Vec<String>,
}

impl NamedColumns {
    fn all(&self) -> impl Iterator<Item = &str> {
        self.student.iter().chain(&self.id).chain(&self.answers).map(String::as_str)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.all().next().is_none()
    }

    /// Those that are not numbers.
    pub(super) fn headings(&self) -> impl Iterator<Item = &str> {
        self.all().filter(|column| column.trim().parse::<usize>().is_err())
    }
}

/// The advice for a table whose students cannot be found.
pub(super) const NAME_THE_STUDENTS: &str =
    "add --student COLUMN[,COLUMN] for the students' names, and --id COLUMN for their numbers or addresses";

impl Table {
    /// The error for a table that cannot be read without a guess. It lists the headings.
    pub(super) fn refusal(&self, cause: &str, advice: &str) -> InputError {
        InputError::new(format!("{cause}. Its columns are {}; {advice}", self.described(0..self.headings.len())))
    }

    /// The columns that one flag names. Numbers count columns, unless every one of them is also a heading.
    pub(super) fn named(&self, flag: &str, given: &[String]) -> Result<Vec<usize>, InputError> {
        let headed = |given: &str| {
            let exact = self.headings.iter().positions(|heading| heading.trim() == given.trim()).collect_vec();
            if exact.is_empty() && given.trim().parse::<usize>().is_err() { self.headed(&key(given)) } else { exact }
        };
        let are_headings = given.iter().all(|given| !headed(given).is_empty());
        let column = |given: &String| {
            let found = match given.trim().parse::<usize>() {
                Ok(number) if !are_headings => (0..self.headings.len()).filter(|column| column + 1 == number).collect(),
                _ => headed(given),
            };
            let count = if found.is_empty() { "no column" } else { "several columns" };
            let cause = format!("has {count} for {flag} {}", quoted(given));
            found.into_iter().exactly_one().map_err(|_| self.refusal(&cause, "give a heading or a number"))
        };
        let columns: Vec<usize> = given.iter().map(column).try_collect()?;
        match columns.iter().duplicates().next() {
            Some(&twice) => Err(InputError::new(format!("{flag} names column {} twice", self.described([twice])))),
            None => Ok(columns),
        }
    }

    /// The columns of names in the table's layout. Empty where it has none.
    fn known_names(&self) -> Result<Vec<usize>, InputError> {
        let columns_of = |choice: &&[&str]| choice.iter().map(|part| self.headed(part)).collect_vec();
        let mut choices = self.layout.names.iter().map(columns_of);
        let Some(parts) = choices.find(|parts| parts.iter().all(|part| !part.is_empty())) else {
            return Ok(Vec::new());
        };
        let columns = parts.concat();
        let is_half = parts.len() == 1
            && is_among(&self.keys[columns[0]], "name|names|studentname")
            && NAME_PARTS.iter().any(|part| !self.headed(part).is_empty());
        if columns.len() > parts.len() || is_half {
            return Err(self.refusal("has several columns that could name the students", NAME_THE_STUDENTS));
        }
        Ok(columns)
    }
}

/// The columns that say whose row it is.
pub(super) struct StudentColumns {
    /// Their cells, joined by a space, are the name.
    pub(super) names: Vec<usize>,
    pub(super) ids: Vec<usize>,
    /// Columns that tell students from staff.
    roles: Vec<usize>,
}

/// Whether one of the roles in a cell is among these.
fn has_role(cell: &str, roles: &str) -> bool {
    cell.split(',').any(|role| is_among(&key(role), roles))
}

/// Whether a column tells students from staff. Under a heading that we do not know, half of it must say `Student`.
fn holds_roles(table: &Table, column: usize) -> bool {
    let count = |roles| table.rows.iter().filter(|row| has_role(&table.cell(row, column), roles)).count();
    match is_among(&table.keys[column], ROLES) {
        true => count(STUDENT_ROLES) + count(STAFF_ROLES) > 0,
        false => !heads_students(&table.headings[column]) && 2 * count("student") >= table.rows.len().max(1),
    }
}

impl StudentColumns {
    pub(super) fn of(table: &Table, named: &NamedColumns) -> Result<Self, InputError> {
        let names =
            if named.student.is_empty() { table.known_names()? } else { table.named("--student", &named.student)? };
        let ids = match &named.id {
            Some(id) => table.named("--id", std::slice::from_ref(id))?,
            None => table.layout.ids.iter().flat_map(|id| table.headed(id)).collect(),
        };
        let roles =
            (0..table.headings.len()).filter(|column| !names.contains(column) && holds_roles(table, *column)).collect();
        Ok(StudentColumns { names, ids, roles })
    }

    pub(super) fn who(&self, table: &Table, row: &TableRow) -> Who {
        let cell = |&column: &usize| name(&table.cell(row, column));
        let id = |column: &usize| Id { column: table.keys[*column].clone(), value: cell(column) };
        Who {
            name: self.names.iter().map(cell).filter(|part| !part.is_empty()).join(" "),
            ids: self.ids.iter().map(id).filter(|id| !id.value.is_empty()).collect(),
        }
    }

    /// The notice for a row that is not a student's.
    pub(super) fn not_a_student(&self, table: &Table, row: &TableRow) -> Option<String> {
        let (line, name) = (row.line, self.who(table, row).name);
        let mut roles = self.roles.iter().map(|&column| table.cell(row, column));
        if let Some(role) = roles.find(|role| !role.trim().is_empty() && !has_role(role, STUDENT_ROLES)) {
            return Some(format!(
                "line {line}, {}, is not a student: the role is {}",
                quoted(&name),
                quoted(role.trim())
            ));
        }
        // A name of nothing but signs has an empty key, and yet is a name.
        let key = if key(&name).is_empty() { name.clone() } else { key(&name) };
        let is_listed = table.layout.not_students.iter().chain(&SUMMARIES).any(|listed| *listed == key);
        (is_listed && !self.names.is_empty()).then(|| format!("line {line}, {}, is not a student", quoted(&name)))
    }

    /// The notices that say how the table is read. `more` names the columns that were taken besides these.
    pub(super) fn notices(&self, table: &Table, more: &[(&str, &[usize])]) -> Vec<String> {
        let own = [("names", &self.names[..]), ("IDs", &self.ids), ("roles", &self.roles)];
        let taken = own.iter().chain(more).filter(|(_, columns)| !columns.is_empty());
        let taken = taken.map(|(what, columns)| format!("{what} in {}", table.described(columns.iter().copied())));
        let titles =
            table.titles.iter().map(|line| format!("line {line} stands above the header, and is taken as a title"));
        [format!("is read as {}, by these columns: {}", table.layout.name, taken.format("; "))]
            .into_iter()
            .chain(titles)
            .collect()
    }
}
