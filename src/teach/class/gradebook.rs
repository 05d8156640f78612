//! A roster's own rows and columns, which are kept so that the marks can go back to its platform.

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::text::{as_text_cell, delimited, is_formula, number_in};

/// What a row gets in the column of totals.
#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Gets {
    /// The total of the student with this label.
    TotalOf(String),
    FullMarks,
    Nothing,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Gradebook {
    pub(super) delimiter: char,
    pub(super) headings: Vec<String>,
    /// Each row's cells, one for each heading, and what the row gets in the column of totals.
    pub(super) rows: Vec<(Vec<String>, Gets)>,
}

/// A cell of the roster as it was, but with an apostrophe first if a spreadsheet would run it as a formula. A negative
/// mark and the `-` for no mark are not formulas, and the platform needs them unchanged.
fn harmless(cell: &str) -> String {
    let is_mark = cell.trim() == "-" || number_in(cell).is_some();
    if is_formula(cell) && !is_mark { as_text_cell(cell) } else { cell.into() }
}

impl Gradebook {
    /// The gradebook of a roster that is only a list of names. It has one column, `student`.
    pub(crate) fn of_names<'a>(names: impl Iterator<Item = &'a str>) -> Self {
        let rows = names.map(|name| (vec![as_text_cell(name)], Gets::TotalOf(name.into()))).collect();
        Gradebook { delimiter: ',', headings: vec!["student".into()], rows }
    }

    /// Gives the students' rows these labels, in order.
    pub(super) fn of_students(mut self, labels: Vec<String>) -> Self {
        let students = self.rows.iter_mut().filter(|(_, gets)| matches!(gets, Gets::TotalOf(_)));
        students.zip(labels).for_each(|((_, gets), label)| *gets = Gets::TotalOf(label));
        self
    }

    pub(crate) fn has(&self, label: &str) -> bool {
        self.rows.iter().any(|(_, gets)| matches!(gets, Gets::TotalOf(own) if own == label))
    }

    /// The roster with one more column, which has this `heading` and each student's total.
    pub(crate) fn with_totals(
        &self,
        heading: &str,
        full_marks: usize,
        total: impl Fn(&str) -> Option<usize>,
    ) -> String {
        let line =
            |cells: &[String], last: String| cells.iter().chain([&last]).map(|cell| harmless(cell)).collect_vec();
        let row = |(cells, gets): &(Vec<String>, Gets)| {
            let mark = match gets {
                Gets::TotalOf(label) => total(label),
                Gets::FullMarks => Some(full_marks),
                Gets::Nothing => None,
            };
            line(cells, mark.map(|mark| mark.to_string()).unwrap_or_default())
        };
        delimited([line(&self.headings, heading.into())].into_iter().chain(self.rows.iter().map(row)), self.delimiter)
    }
}
