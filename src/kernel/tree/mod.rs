//! Addition trees over any list of numbers. Nothing here knows of 3-PARTITION.

mod cost;
mod potential;

pub use cost::{Tree, TreeFault};
pub(crate) use potential::{Potential, reach};
