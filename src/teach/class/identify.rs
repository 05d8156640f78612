//! Finds the student whose row of answers it is, by their IDs and their name.

use std::collections::HashMap;

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;

use super::handed_in::{AnswerRow, Answers};
use super::student::{Id, Student, given_name_first};

/// How similar, from 0 to 1, a student's name must be to an unknown name to be suggested in its place.
const LIKENESS: f64 = 0.6;

/// A name in a form that ignores case, the way in which accents are encoded, and whether apostrophes are curly.
fn folded(name: &str) -> String {
    name.nfkc().collect::<String>().to_lowercase().replace('’', "'")
}

/// The forms in which names are compared, the strictest first: as written, folded, with the given name first, and with
/// the words in any order. The first form in which a name matches any student is used.
const FORMS: [fn(&str) -> String; 4] = [
    str::to_string,
    folded,
    |name| given_name_first(&folded(name)),
    |name| given_name_first(&folded(name)).split(' ').sorted().join(" "),
];

/// A row that matches no student, or that cannot be assigned to just one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Stranger {
    /// The row's name or, failing that, its ID. It may be empty.
    pub(crate) called: String,
    /// Why the row is not marked, as the rest of a sentence that begins with `called`.
    pub(crate) why: String,
}

/// Identifies the rows of one table.
pub(crate) struct Identifier<'a> {
    students: &'a [Student],
    /// For each of the [`FORMS`], the students who have each name.
    names: [HashMap<String, Vec<usize>>; 4],
    /// The table's columns that hold IDs of the kind that the class has.
    id_columns: Vec<String>,
    /// Whether the user named the column of IDs.
    id_is_named: bool,
    /// Whether a name that is exactly a student's label means that student, even if a namesake exists. That is so in a
    /// table with a row for each answer, since `answers.csv` calls students by their labels.
    labels_decide: bool,
}

impl<'a> Identifier<'a> {
    pub(crate) fn new(students: &'a [Student], table: &Answers, id_is_named: bool) -> Self {
        let names = FORMS.map(|form| {
            let names =
                students.iter().enumerate().flat_map(|(at, of)| [(form(&of.label), at), (form(&of.who.name), at)]);
            names.unique().into_group_map()
        });
        let mut identifier =
            Identifier { students, names, id_columns: Vec::new(), id_is_named, labels_decide: table.is_long };
        let columns = table.rows.iter().flat_map(|row| &row.who.ids).map(|id| id.column.clone()).unique();
        identifier.id_columns = columns.filter(|column| identifier.holds_our_ids(column, &table.rows)).collect();
        identifier
    }

    fn owners(&self, id: &Id) -> impl Iterator<Item = usize> {
        self.students.iter().positions(|student| student.has(id))
    }

    fn named(&self, name: &str) -> Vec<usize> {
        let labelled = self.students.iter().position(|student| self.labels_decide && student.label == name);
        let alike = || FORMS.iter().zip(&self.names).find_map(|(form, names)| names.get(&form(name)).cloned());
        labelled.map(|at| vec![at]).or_else(alike).unwrap_or_default()
    }

    /// Whether a column holds the IDs that the roster gave. A column `ID` may instead number a form's responses, or
    /// hold another platform's numbers, and some of those may be a student's by chance. So unless the user named it,
    /// the column counts only if it agrees with the rows' names more often than not.
    fn holds_our_ids(&self, column: &str, rows: &[AnswerRow]) -> bool {
        let agrees = |row: &AnswerRow| {
            let id = row.who.ids.iter().find(|id| id.column == column)?;
            let (owners, named) = (self.owners(id).collect_vec(), self.named(&row.who.name));
            let needs_no_name = self.id_is_named || id.is_address() || row.who.name.is_empty();
            let agrees = needs_no_name || owners.iter().any(|owner| named.contains(owner));
            (!owners.is_empty() && (agrees || !named.is_empty())).then_some(if agrees { 1 } else { -1 })
        };
        let class_has_ids = self.students.iter().any(|student| !student.who.ids.is_empty());
        self.id_is_named && class_has_ids || rows.iter().filter_map(agrees).sum::<i64>() > 0
    }

    fn suggestion(&self, name: &str) -> String {
        let [.., form] = FORMS;
        let likeness = |student: &&Student| strsim::normalized_damerau_levenshtein(&form(&student.label), &form(name));
        let alike = self.students.iter().filter(|student| likeness(student) >= LIKENESS);
        match alike.max_set_by(|one, other| likeness(one).total_cmp(&likeness(other)))[..] {
            [student] => format!("; is it \"{}\"?", student.label),
            _ => String::new(),
        }
    }

    /// The place in the class of the student whose row this is, or why the row cannot be given to one.
    pub(crate) fn identify(&self, row: &AnswerRow) -> Result<usize, Stranger> {
        let ids = row.who.ids.iter().filter(|id| self.id_columns.contains(&id.column)).collect_vec();
        let (owners, named) =
            (ids.iter().flat_map(|id| self.owners(id)).unique().collect_vec(), self.named(&row.who.name));
        if let Ok(&both) = owners.iter().filter(|owner| named.contains(owner)).exactly_one() {
            return Ok(both);
        }
        // A student may well give a form another address than the roster has, but not another number.
        let other_id = ids.iter().find(|id| self.id_is_named || !id.is_address());
        let label = |at: usize| &self.students[at].label;
        let why = match (&owners[..], &named[..], other_id) {
            ([owner], [], _) => return Ok(*owner),
            ([], [student], Some(id)) if !self.students[*student].who.ids.is_empty() => {
                format!("has the ID \"{}\", which is not that of \"{}\", and is not marked", id.value, label(*student))
            }
            ([], [student], _) => return Ok(*student),
            ([], [], _) => format!("is not in the class, and is not marked{}", self.suggestion(&row.who.name)),
            ([owner], ..) => format!("has the ID of \"{}\", and is not marked", label(*owner)),
            _ => {
                let labels = owners.iter().chain(&named).unique().map(|&at| format!("\"{}\"", label(at))).join(" or ");
                format!("could be {labels}, and is not marked; --id COLUMN tells namesakes apart")
            }
        };
        let id = row.who.ids.first().filter(|_| row.who.name.is_empty());
        Err(Stranger { called: id.map_or(&row.who.name, |id| &id.value).clone(), why })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::teach::class::{NamedColumns, enrol, read_answers, read_roster};

    const ROSTER: &str = "student,id,email\nAnn Ash,1,a@example.org\nAnn Ash,2,b@example.org\nBo Birch,3,c@example.org";

    /// For each row, its student's label or why it has none.
    fn identified(table: &str, id: Option<&str>) -> Vec<String> {
        let (students, _) = enrol(&[], read_roster(ROSTER.as_bytes(), &NamedColumns::default()).unwrap()).unwrap();
        let table = read_answers(table, &NamedColumns { id: id.map(String::from), ..Default::default() }, 4).unwrap();
        let identifier = Identifier::new(&students, &table, id.is_some());
        let found =
            |row| identifier.identify(row).map_or_else(|stranger| stranger.why, |at| students[at].label.clone());
        table.rows.iter().map(found).collect()
    }

    #[test]
    fn an_id_tells_namesakes_apart_and_stands_in_for_a_name() {
        let table = "name,id\nAnn Ash,2\n\"Ash, Ann\",01\nBobby,3\nBirch Bo,";
        assert_eq!(identified(table, None), ["Ann Ash (2)", "Ann Ash (1)", "Bo Birch", "Bo Birch"]);
        assert_eq!(identified("Timestamp,Username\n9:00,B@example.org", None), ["Ann Ash (2)"]);
        assert_eq!(identified("name,Konto\nannie,2", Some("Konto")), ["Ann Ash (2)"]);
        let private_address = "name,email\nAnn Ash,a@example.org\nBo Birch,bo@example.com";
        assert_eq!(identified(private_address, None), ["Ann Ash (1)", "Bo Birch"]);
    }

    #[test]
    fn a_row_that_could_be_anothers_is_given_to_no_one() {
        let found = identified("name,id\nAnn Ash,1\nAnn Ash,2\nAnn Ash,\nBo Birch,1\nBo Birch,9", None);
        assert!(found[2].starts_with("could be \"Ann Ash (1)\" or \"Ann Ash (2)\""));
        assert!(found[3].starts_with("has the ID of \"Ann Ash (1)\"") && found[4].starts_with("has the ID \"9\""));
    }

    #[test]
    fn a_forms_own_numbers_are_not_taken_for_ids() {
        let found = identified("ID,Name\n1,Bo Birch\n2,Cy Cole", None);
        assert!(found[0] == "Bo Birch" && found[1].starts_with("is not in the class"), "{found:?}");
    }
}
