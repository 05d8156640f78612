//! From bytes to instances and lists of numbers, as people type and save them.
//!
//! Where text can be read in several ways, every way is tried. Line structure and an instance's own
//! redundancy usually leave one; if more remain, the error names them and the flag that chooses.

mod answer;
mod cutting_stock;
mod document;
mod draft;
mod error;
mod indices;
mod instances;
mod json;
mod keys;
mod layout;
mod lexer;
mod lists;
mod nist;
mod options;
mod plain;
mod prose;
mod readings;
mod rows;
mod sections;
mod spelling;
mod table;
#[cfg(test)]
mod tests;
mod text;

pub(crate) use answer::*;
pub use error::InputError;
pub(crate) use instances::read_cases;
pub use instances::{Case, read_instances};
pub(crate) use lists::read_list;
pub use lists::{List, read_numbers};
pub(crate) use options::{InputFormat, ReadOptions};
pub(crate) use text::{MAX_BYTES, decode, decode_encoding, read_all};
