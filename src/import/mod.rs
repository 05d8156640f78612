//! The annex of reading: every layout but our own. It is tried where the grammar of `input` does not fit.
//!
//! The annex is closed. It keeps what it reads and takes no new layout; where it is unsure, it refuses.
//!
//! The reader of a syntax ([`text`], [`table`], [`json`], [`npy`], [`nist`]) makes a [`document`]: numbers, and what
//! was stated about them. [`instances`] and [`mod@list`] try the readers under each meaning of [`commas`], and choose
//! among the documents. Where a reader must act otherwise for an instance than for a list, it asks [`request`].
//!
//! Every token is accounted for. It is data, or it has a role that a named rule has checked: a count, a bound,
//! an index, a header, a comment, or a wrapper such as `np.float64`. What no rule claims must be a number, or
//! it is an error. The exception is a title, which a notice quotes.

mod commas;
mod document;
mod fault;
mod instances;
mod json;
mod keys;
mod lex;
mod like_bound;
mod list;
mod nist;
mod notice;
mod npy;
mod options;
mod request;
mod source;
mod table;
mod text;
mod words;

use document::{Document, Run, Setting, Size, Value};
pub(crate) use fault::{Fault, Refusal, Way};
pub(crate) use instances::{cases, cases_of_array};
use keys::Key;
use lex::{Lexer, Line, Token};
use like_bound::LikeBounds;
pub(crate) use list::{list, list_of_array, long_column};
pub(crate) use notice::Notice;
pub(crate) use npy::is_array;
pub(crate) use options::{InputFormat, ReadOptions};
use request::Request;
use source::Source;
use table::Table;
#[cfg(feature = "cli")]
pub(crate) use {fault::Choice, lex::comments::without_comment, lex::latex, words::is_spreadsheet_error};

/// The deepest that brackets, or arrays and objects, may nest.
const MAX_NESTING: usize = 64;

type Result<T, E = Refusal> = std::result::Result<T, E>;

/// What was read, with what the user should know of it.
pub(crate) struct Reading<T> {
    pub(crate) value: T,
    pub(crate) notices: Vec<Notice>,
    /// A sentence that says which reading won, and why.
    pub(crate) how: String,
}
