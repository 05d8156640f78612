//! The main road of reading: from bytes to text, and from text in our own grammar to cases and lists.
//!
//! Nothing here guesses. What does not fit the grammar is left to `import`, and `read` tries the two in turn.

pub(crate) mod case;
pub(crate) mod column;
pub(crate) mod decode;
mod encoding;
mod error;
pub(crate) mod grammar;

pub use case::{Case, List};
#[cfg(feature = "cli")]
pub(crate) use decode::{MAX_BYTES, decode, decode_encoding, read_all, unpack};
pub use error::InputError;
pub(crate) use error::quoted;
