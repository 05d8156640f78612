//! Reads a file of instances or of numbers.

pub use crate::import::{read_instances, read_numbers};
