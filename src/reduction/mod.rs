//! The only bridge between 3-PARTITION and addition trees.

mod anatomy;
mod audit;
mod construction;
mod maps;
mod structural;

pub(crate) use anatomy::Anatomy;
pub(crate) use audit::{Check, audit};
pub use construction::{Amount, AmountError, Constants, Reduction};
pub(crate) use maps::gadget_tree;
pub(crate) use structural::conditions;
