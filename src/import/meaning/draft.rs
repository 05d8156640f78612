//! A document's numbers before it is known which of them are items, and the check of one such choice.

use super::doubts::are_numbered;
use crate::import::syntax::document::{Document, Row};
use crate::import::syntax::keys::Key;
use crate::import::{InputError, InputFormat, ReadOptions};
use crate::kernel::partition::{Instance, InstanceError};
use crate::number::Decimal;

pub(super) const BIN_PACKING: &str = "this looks like ordinary bin packing, which is not 3-PARTITION";
const THREE_SUBSETS: &str = "3-PARTITION asks for triples of equal sum, and is not the problem of three equal subsets";

/// A valid way to read a document.
pub(super) struct Fit {
    pub(super) instance: Instance,
    pub(super) format: InputFormat,
    pub(super) description: String,
    /// What was inferred.
    pub(super) notice: Option<String>,
}

pub(super) struct Draft<'a> {
    pub(super) document: &'a Document,
    pub(super) values: Vec<Decimal>,
    /// K as a statement or `--bound` gave it.
    pub(super) bound: Option<&'a Decimal>,
}

/// Whether the items lie from K/4 to K/2, which is strong evidence that K is their bound.
pub(super) fn cluster_under(items: &[Decimal], bound: &Decimal) -> bool {
    let (half, quarter) = (bound.half(), bound.half().half());
    items.len() > 3 && !bound.is_zero() && items.iter().all(|item| (&quarter..=&half).contains(&item))
}

impl<'a> Draft<'a> {
    /// Takes the document's numbers out of it.
    pub(super) fn new(document: &'a mut Document, options: &'a ReadOptions) -> Result<Self, InputError> {
        options.check_count(document.column.len())?;
        let values = document.numbers()?.iter().collect();
        match (&options.bound, document.number(Key::Bound)) {
            (Some(given), Some((stated, line))) if given != stated => {
                Err(InputError::at(line, format!("this K = {stated} contradicts --bound {given}")))
            }
            (given, stated) => Ok(Draft { values, bound: given.as_ref().or(stated.map(|(bound, _)| bound)), document }),
        }
    }

    /// Each row with the position of its first number.
    fn rows(&self) -> impl Iterator<Item = (usize, Row)> + '_ {
        let advance = |next: &mut usize, &row: &Row| Some((std::mem::replace(next, *next + row.length as usize), row));
        self.document.rows.iter().scan(0, advance)
    }

    pub(super) fn line_of(&self, position: usize) -> usize {
        self.rows().take_while(|&(start, _)| start <= position).last().map_or(1, |(_, row)| row.line as usize)
    }

    /// The length of the row that begins at this position, if one does.
    pub(super) fn row_at(&self, position: usize) -> Option<u32> {
        self.rows().find(|&(start, _)| start == position).map(|(_, row)| row.length)
    }

    /// Whether the first column may only number the rows. Rows of three are triples.
    pub(super) fn may_be_numbered(&self) -> bool {
        !self.document.only_items
            && self.document.rows.len() > 2
            && self.row_at(0) != Some(3)
            && are_numbered(&self.document.rows, |at| self.values[at].clone())
    }

    fn check_counts(&self, items: usize) -> Result<(), InputError> {
        for (key, name, each) in [(Key::Count, "n", 1), (Key::Triples, "m", 3)] {
            let Some((stated, line)) = self.document.number(key) else { continue };
            let needed = stated * &each.into();
            // Some authors write n for the number of triples.
            if needed != items.into() && stated * &3.into() != items.into() {
                let cause = format!("{name} = {stated} calls for {needed} items, but there are {items}");
                return Err(InputError::at(line, cause));
            }
        }
        Ok(())
    }

    /// Checks the items, and a bound at the given position, against everything that was stated.
    /// `packing` says that the layout is also one of bin packing.
    pub(super) fn instance(
        &self,
        items: &[Decimal],
        bound_at: Option<usize>,
        packing: bool,
    ) -> Result<Instance, InputError> {
        let field = self.document.field(Key::Bound);
        let line = field.map_or_else(|| self.line_of(bound_at.unwrap_or(0)), |field| field.line);
        let bound = bound_at.map(|at| &self.values[at]).or(self.bound);
        if let Some((here, stated)) = bound.zip(self.bound).filter(|(here, stated)| here != stated) {
            return Err(InputError::at(line, format!("this K = {here} contradicts the stated K = {stated}")));
        }
        self.check_counts(items.len())?;
        let packing = packing || field.is_some_and(|field| field.name.eq_ignore_ascii_case("capacity"));
        match bound {
            Some(bound) => Instance::new(items.to_vec(), bound.clone()),
            None => Instance::from_items(items.to_vec()),
        }
        .map_err(|error| InputError::at(line, diagnosis(&error, items, bound, packing)))
    }
}

/// The error, with the other problem that the numbers may have been meant for.
fn diagnosis(error: &InstanceError, items: &[Decimal], bound: Option<&Decimal>, packing: bool) -> String {
    let three_subsets = bound.is_some_and(|bound| bound * &3.into() == items.iter().sum());
    let fits_bins = |bound| items.iter().all(|item| item <= bound) && !cluster_under(items, bound);
    let packing = packing && !three_subsets && bound.is_some_and(fits_bins);
    match error {
        InstanceError::Count(count) if packing => format!("{count} items is no multiple of 3; {BIN_PACKING}"),
        InstanceError::Sum { .. } if packing => format!("{error}; {BIN_PACKING}"),
        InstanceError::Sum { .. } if three_subsets => format!("{error}; they sum to 3K, but {THREE_SUBSETS}"),
        InstanceError::Indivisible { .. } => format!("{error}; {THREE_SUBSETS}"),
        _ => error.to_string(),
    }
}
