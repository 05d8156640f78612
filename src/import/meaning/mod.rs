//! The third stage: from documents to an instance or a list.
//!
//! Where text can be read in several ways, every way is tried. Line structure and an instance's own
//! redundancy usually leave one; if more remain, the error names them and the flag that chooses.

mod case;
mod commas;
mod cutting_stock;
mod doubts;
mod draft;
mod instances;
mod layout;
mod lists;
mod rows;

pub use case::Case;
pub(crate) use instances::read_cases;
pub use instances::read_instances;
#[cfg(test)]
pub(super) use lists::general;
pub(crate) use lists::read_list;
pub use lists::{List, read_numbers};

fn no_table() -> super::InputError {
    super::InputError::new("--column was given, but there is no table of numbers")
}
