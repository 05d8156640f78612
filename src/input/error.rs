//! The error that a reader gives to its caller.

use std::fmt;

/// Input that was refused, with the cause and, where one is to blame, the line.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct InputError {
    pub(crate) line: Option<usize>,
    pub(crate) cause: String,
}

impl InputError {
    pub(crate) fn new(cause: impl ToString) -> Self {
        InputError { line: None, cause: cause.to_string() }
    }

    pub(crate) fn at(line: usize, cause: impl ToString) -> Self {
        InputError { line: Some(line), cause: cause.to_string() }
    }

    #[cfg(feature = "cli")]
    pub(crate) fn token(line: usize, token: &str, error: crate::number::NumberError) -> Self {
        InputError::at(line, format!("{} {error}", quoted(token)))
    }

    /// The line at fault, counting from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(out, "line {line}: {}", self.cause),
            None => out.write_str(&self.cause),
        }
    }
}

/// The start of the user's text, in quotes and with anything invisible escaped.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{:?}", format!("{}…", &text[..end])),
        None => format!("{text:?}"),
    }
}
