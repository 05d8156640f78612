//! Addition trees over any list of numbers. Nothing here knows of 3-PARTITION.

mod cost;

pub use cost::{Tree, TreeFault};
