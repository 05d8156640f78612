//! Typed and pasted text: case files, list literals, printouts and written sums.
//!
//! [`lines`] turns each line into tokens, with the help of [`latex`], [`lexer`], [`code`] and [`sum`]. Then either
//! every number has a label ([`labelled`]), or [`reader`] gives each token its role.

mod brackets;
mod code;
mod labelled;
mod latex;
mod lexer;
mod lines;
mod printed;
mod reader;
mod statement;
mod sum;
mod title;

use super::document::Document;
use super::spelling::Commas;
use crate::input::decode::Source;
use crate::input::{InputError, ReadOptions};

pub(crate) fn read(source: Source<'_>, commas: Commas, options: &ReadOptions) -> Result<Document, InputError> {
    labelled::read(source, commas, options).unwrap_or_else(|| reader::read(source, commas, options))
}
