//! A document's numbers before it is known which of them are items, and the check of one such choice.

use crate::import::{Document, Fault, InputFormat, Key, Notice, Request, Result, Run};
use crate::input::case::{self, CaseFault};
use crate::kernel::partition::{Instance, InstanceError};
use crate::number::Decimal;

/// A valid way to read a document.
pub(super) struct Fit {
    pub(super) instance: Instance,
    pub(super) format: InputFormat,
    pub(super) description: String,
    /// Tells the user what was inferred, such as the layout or K.
    pub(super) notice: Option<Notice>,
}

pub(super) struct Draft<'a> {
    pub(super) document: &'a Document,
    pub(super) values: Vec<Decimal>,
    /// K as a statement or the caller gave it.
    pub(super) bound: Option<&'a Decimal>,
}

/// Whether the items lie from K/4 to K/2, which is strong evidence that K is their bound.
pub(super) fn cluster_under(items: &[Decimal], bound: &Decimal) -> bool {
    let (half, quarter) = (bound.half(), bound.half().half());
    items.len() > 3 && !bound.is_zero() && items.iter().all(|item| (&quarter..=&half).contains(&item))
}

impl<'a> Draft<'a> {
    /// Takes the document's numbers out of it.
    pub(super) fn new(document: &'a mut Document, request: Request<'a>) -> Result<Self> {
        request.check_count(document.column.len())?;
        let values = document.numbers()?.iter().collect();
        Ok(Draft { values, bound: request.options.bound_with(document.number(Key::Bound))?, document })
    }

    /// Each run with the position of its first number.
    fn runs(&self) -> impl Iterator<Item = (usize, Run)> + '_ {
        let advance = |next: &mut usize, &run: &Run| Some((std::mem::replace(next, *next + run.length as usize), run));
        self.document.runs.iter().scan(0, advance)
    }

    pub(super) fn line_of(&self, position: usize) -> usize {
        self.runs().take_while(|&(start, _)| start <= position).last().map_or(1, |(_, run)| run.line as usize)
    }

    /// The length of the run that begins at this position, if one does.
    pub(super) fn run_at(&self, position: usize) -> Option<u32> {
        self.runs().find(|&(start, _)| start == position).map(|(_, run)| run.length)
    }

    /// Whether the first column may only number the rows. Rows of three are triples.
    pub(super) fn may_be_numbered(&self) -> bool {
        !self.document.only_items
            && self.document.runs.len() > 2
            && self.run_at(0) != Some(3)
            && self.document.has_index_column(|at| self.values[at].clone())
    }

    fn check_counts(&self, items: usize) -> Result<()> {
        for (key, name, each) in [(Key::Count, "n", 1), (Key::Triples, "m", 3)] {
            let Some((stated, line)) = self.document.number(key) else { continue };
            let needed = stated * &each.into();
            // Some authors write n for the number of triples.
            if needed != items.into() && stated * &3.into() != items.into() {
                let (statement, needed) = (format!("{name} = {stated}"), needed.to_string());
                return Err(Fault::CallsFor { statement, needed, found: items }.at(line));
            }
        }
        Ok(())
    }

    /// Builds the instance of these items, and checks it against everything that was stated. `bound_at` is the position
    /// of K among the document's numbers, if K is one of them. `packing` says that files of ordinary bin packing have
    /// the same layout.
    pub(super) fn instance(&self, items: &[Decimal], bound_at: Option<usize>, packing: bool) -> Result<Instance> {
        let field = self.document.field(Key::Bound);
        let line = field.map_or_else(|| self.line_of(bound_at.unwrap_or(0)), |field| field.line);
        let bound = bound_at.map(|at| &self.values[at]).or(self.bound);
        if let Some((here, stated)) = bound.zip(self.bound).filter(|(here, stated)| here != stated) {
            return Err(Fault::ContradictsBound { here: here.to_string(), stated: stated.to_string() }.at(line));
        }
        self.check_counts(items.len())?;
        let packing = packing || field.is_some_and(|field| field.name.eq_ignore_ascii_case("capacity"));
        case::instance(items, bound).map_err(|fault| {
            let fits_bins = |bound| items.iter().all(|item| item <= bound) && !cluster_under(items, bound);
            if packing && bound.is_some_and(fits_bins) { as_bin_packing(fault) } else { fault.into() }.at(line)
        })
    }
}

/// Rewords a fault for numbers that are no instance of 3-PARTITION, but would be an instance of bin packing.
fn as_bin_packing(fault: CaseFault) -> Fault {
    let CaseFault::Instance(error) = &fault else { return fault.into() };
    match **error {
        InstanceError::Count(count) => Fault::BinPacking(format!("{count} items is no multiple of 3")),
        _ => Fault::BinPacking(error.to_string()),
    }
}
