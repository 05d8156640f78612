//! Chooses the columns that say whose row it is.

use itertools::Itertools;

use super::cells::TableRow;
use super::layouts::{NAME_PARTS, is_among};
use super::standing::{holds_roles, is_no_one, is_yes_or_no, not_enrolled, other_role};
use super::student::{Id, Who};
use super::table::Table;
use super::text::{key, name};
use crate::input::{InputError, quoted};

/// The columns that the flags name, each by its heading or by its number from 1.
#[derive(Default)]
pub(crate) struct NamedColumns {
    pub(crate) student: Vec<String>,
    pub(crate) id: Option<String>,
    pub(crate) answers: Vec<String>,
    /// Whether the user says that the first line is a student's.
    pub(crate) no_header: bool,
}

impl NamedColumns {
    fn all(&self) -> impl Iterator<Item = &str> {
        self.student.iter().chain(&self.id).chain(&self.answers).map(String::as_str)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.all().next().is_none()
    }

    /// The columns that are named by a heading, and not by a number.
    pub(super) fn headings(&self) -> impl Iterator<Item = &str> {
        self.all().filter(|column| column.trim().parse::<usize>().is_err())
    }
}

/// The advice for a table whose first line may be a student's.
pub(super) const SAY_NO_HEADER: &str = "If the first line is a student's, add --no-header";
/// The advice for a table whose students cannot be found.
pub(super) const NAME_THE_STUDENTS: &str =
    "add --student COLUMN[,COLUMN] for the students' names, and --id COLUMN for their numbers or addresses";

impl Table {
    /// The error for a table that cannot be read without a guess. It lists the headings.
    pub(super) fn refusal(&self, cause: &str, advice: &str) -> InputError {
        InputError::new(format!("{cause}. Its columns are {}; {advice}", self.described(0..self.headings.len())))
    }

    /// The columns that one flag names. A number is a column's place from 1, unless every value that the flag gives is
    /// also a heading of the table.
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

    /// The columns that hold the students' names, according to the table's layout. Empty if the table has none of them.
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
        let cells = self.filled(columns[0]).collect_vec();
        if !cells.is_empty() && cells.iter().all(|cell| is_yes_or_no(cell)) {
            let cause = format!("has yes or no, and no names, in column {}", self.described([columns[0]]));
            return Err(self.refusal(&cause, NAME_THE_STUDENTS));
        }
        Ok(columns)
    }
}

/// The columns that say whose row it is.
pub(super) struct StudentColumns {
    /// The columns whose cells, joined by a space, are the student's name.
    pub(super) names: Vec<usize>,
    pub(super) ids: Vec<usize>,
    /// Columns that tell students from staff.
    pub(super) roles: Vec<usize>,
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

    /// A notice that says that the row is not a student's, or `None` if it is a student's.
    pub(super) fn not_a_student(&self, table: &Table, row: &TableRow) -> Option<String> {
        let name = self.who(table, row).name;
        let notice = format!("line {}, {}, is not a student", row.line, quoted(&name));
        let role = self.roles.iter().find_map(|&column| other_role(table, row, column));
        match role
            .map(|role| format!("the role is {}", quoted(&role)))
            .or_else(|| not_enrolled(table, row, &self.names))
        {
            Some(reason) => Some(format!("{notice}: {reason}")),
            None => (!self.names.is_empty() && is_no_one(table, row, &name)).then_some(notice),
        }
    }

    /// The notices that say how the table is read. `more` lists the other columns that are used, each with what it
    /// holds.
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
