//! The maps between partitions and trees, a tree's account of waste, and the audits of the paper's lemmas. No verdict
//! rests on these.

#[cfg(feature = "cli")]
mod account;
mod anatomy;
mod audit;
mod maps;
mod structural;

#[cfg(feature = "cli")]
pub(crate) use account::{Account, Addition, Debts, Entry, Shape, Thirds, Zone};
pub(crate) use anatomy::Anatomy;
#[cfg(feature = "cli")]
pub(crate) use audit::audit_numbers;
pub(crate) use audit::{Check, audit};
#[cfg(test)]
pub(crate) use maps::gadget_tree;
pub(crate) use structural::{conditions, described};
