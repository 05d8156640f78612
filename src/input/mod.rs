//! From bytes to instances and lists of numbers, as people type and save them.
//!
//! Reading has three stages. [`mod@decode`] turns bytes into text, [`syntax`] turns text into documents, and
//! [`meaning`] chooses among the documents and makes an instance or a list of one.
//!
//! Every token is accounted for. It is data, or it has a role that a named rule has checked: a count, a bound,
//! an index, a header, a comment, or a wrapper such as `np.float64`. What no rule claims must be a number, or
//! it is an error. The exception is a title, which a notice quotes.

mod decode;
mod error;
mod meaning;
mod options;
mod syntax;
#[cfg(test)]
mod tests;

pub(crate) use decode::{MAX_BYTES, decode, decode_encoding, read_all};
pub use error::InputError;
pub(crate) use error::quoted;
pub use meaning::{Case, List, read_instances, read_numbers};
pub(crate) use meaning::{read_cases, read_list};
pub(crate) use options::{InputFormat, ReadOptions};
pub(crate) use syntax::comments::without_comment;
pub(crate) use syntax::spelling::{is_blank, is_minus, is_spreadsheet_error};
pub(crate) use syntax::text::latex;
