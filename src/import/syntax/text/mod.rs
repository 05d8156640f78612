//! Typed and pasted text: case files, list literals, printouts and written sums.
//!
//! [`lines`] turns each line into tokens, with the help of [`latex`], [`lexer`], [`code`] and [`sum`]. Then either
//! every number has a label ([`labelled`]), or [`reader`] gives each token its role.

mod brackets;
mod code;
mod cuts;
mod labelled;
pub(crate) mod latex;
mod lexer;
mod lines;
mod printed;
mod reader;
mod statement;
mod sum;
mod title;

use super::document::Document;
use super::spelling::Commas;
use crate::import::source::Source;
use crate::import::{InputError, ReadOptions};
use labelled::Labelled;
use reader::Reader;

pub(crate) fn read(source: Source<'_>, commas: Commas, options: &ReadOptions) -> Result<Document, InputError> {
    // Both go through the lines together. A fault of the reader counts once the text cannot be labelled values.
    let (mut labelled, mut reader) = (Some(Labelled::new(commas)), Ok(Reader::new(commas)));
    lines::for_each(source, commas, options, |line| {
        if labelled.as_mut().map(|labelled| labelled.line(line, options)).transpose()? == Some(false) {
            labelled = None;
        }
        if let Ok(Err(error)) = reader.as_mut().map(|reader| reader.line(line, options)) {
            reader = Err(error);
        }
        match &reader {
            Err(error) if labelled.is_none() => Err(error.clone()),
            _ => Ok(()),
        }
    })?;
    labelled.and_then(|labelled| labelled.finish(options)).unwrap_or_else(|| reader?.finish(options))
}
