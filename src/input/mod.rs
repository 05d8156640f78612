//! From bytes to text, and the error of every reader.

pub(crate) mod decode;
pub(crate) mod error;

pub use crate::import::{Case, List};
pub(crate) use crate::import::{is_spreadsheet_error, without_comment};
pub(crate) use crate::number::spelling::{is_blank, is_minus};
pub(crate) use crate::read::read_instances;
pub(crate) use decode::{MAX_BYTES, decode, decode_encoding, read_all};
pub use error::InputError;
pub(crate) use error::quoted;
