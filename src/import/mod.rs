//! From bytes to instances and lists of numbers, as people type and save them.
//!
//! Reading has three stages. `input::decode` turns bytes into text, [`syntax`] turns text into documents, and
//! [`meaning`] chooses among the documents and makes an instance or a list of one.
//!
//! Every token is accounted for. It is data, or it has a role that a named rule has checked: a count, a bound,
//! an index, a header, a comment, or a wrapper such as `np.float64`. What no rule claims must be a number, or
//! it is an error. The exception is a title, which a notice quotes.

mod meaning;
mod options;
mod source;
mod syntax;
#[cfg(test)]
mod tests;

use crate::input::InputError;
pub use meaning::{Case, List, read_instances, read_numbers};
pub(crate) use meaning::{read_cases, read_list};
pub(crate) use options::{InputFormat, ReadOptions};
pub(crate) use syntax::comments::without_comment;
pub(crate) use syntax::spelling::is_spreadsheet_error;
pub(crate) use syntax::text::latex;
