//! Typed and pasted text: named parts, list literals, printouts and written sums.
//!
//! Either every number has a label ([`labelled`]), or the [`parser`] gives each token its role. The parser leaves an
//! [`outline`] of what it met, from which the rules about the text as a whole are checked.

mod cuts;
mod labelled;
mod outline;
mod parser;
mod printed;
mod statement;
mod title;

use super::{Document, Lexer, Notice, Request, Result, Source};
use crate::number::spelling::Commas;

/// Notices for lines that give no number, though they may have been meant to: the first comment such as `#5`, and the
/// first empty cell `""`.
fn hidden_values(source: Source<'_>) -> impl Iterator<Item = Notice> {
    let first = |role, is_one: fn(&[u8]) -> bool| {
        let (line, text) = source.lines().find(|(_, text)| is_one(text.trim().as_bytes()))?;
        Some(Notice::TakenAs { line, text: text.trim().into(), role })
    };
    let comment = first("a comment", |text| matches!(text, [b'#', b'0'..=b'9', ..]));
    comment.into_iter().chain(first("an empty cell", |text| text == b"\"\""))
}

pub(super) fn read(source: Source<'_>, commas: Commas, request: Request<'_>) -> Result<Document> {
    let lexer = Lexer::new(source, commas, request.options)?;
    if let Some(document) = labelled::read(&lexer, request)? {
        return Ok(document);
    }
    let (mut document, mut outline) = parser::parse(&lexer, request)?;
    let shape = outline.check(&mut document)?;
    if !request.checks_itself() {
        cuts::check(&lexer, &document, &outline, &shape)?;
    }
    document.notices.extend(hidden_values(source));
    outline.titles.finish(&mut document);
    Ok(document)
}
