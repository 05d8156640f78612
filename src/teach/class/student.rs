//! What a class knows of a student, and what a row of a table says of one.

use serde::{Deserialize, Serialize};

/// A student's number, address or login.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Id {
    /// The heading of its column.
    pub(super) column: String,
    pub(super) value: String,
}

impl Id {
    /// Whether `other` is the same ID. Case does not count, and nor do the leading zeros that a spreadsheet drops, or
    /// the `#` that Brightspace puts first in some of its exports.
    pub(super) fn is(&self, other: &str) -> bool {
        let bare = |id: &str| id.trim_start_matches(['#', '0']).to_lowercase();
        bare(&self.value) == bare(other)
    }

    pub(super) fn is_address(&self) -> bool {
        self.value.contains('@')
    }
}

/// The name and the IDs in a row.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Who {
    pub(super) name: String,
    pub(super) ids: Vec<Id>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Student {
    /// What the sheet and the marks call the student: their name, with an ID after it where they have a namesake.
    /// It is unique in the class, and never changes.
    #[serde(rename = "student")]
    pub(crate) label: String,
    /// The student's name and IDs as the latest roster has them, with any other kinds of ID from earlier rosters.
    #[serde(flatten)]
    pub(super) who: Who,
}

impl Student {
    /// A student of whom only the label is known, as in a folder that has no record of its roster.
    pub(crate) fn labelled(label: &str) -> Self {
        Student { label: label.into(), who: Who { name: label.into(), ids: Vec::new() } }
    }

    /// Whether `id` is one of the student's IDs. The label counts as one, since a roster may name its students by ID.
    pub(super) fn has(&self, id: &Id) -> bool {
        id.is(&self.label) || self.who.ids.iter().any(|own| id.is(&own.value))
    }

    /// Whether the student's label or name is `name`, once both are put in the same `form`.
    pub(super) fn is_called(&self, name: &str, form: fn(&str) -> String) -> bool {
        let name = form(name);
        form(&self.label) == name || form(&self.who.name) == name
    }
}

/// `Ash, Ann` as `Ann Ash`.
pub(super) fn given_name_first(name: &str) -> String {
    name.split_once(',').map_or(name.into(), |(family, given)| format!("{} {}", given.trim(), family.trim()))
}
