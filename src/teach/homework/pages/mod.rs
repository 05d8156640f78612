//! The pages of homework, as documents: a student's sheet, the key, and a student's feedback.
//!
//! `wording` says what each question asks. The files under `browser/` are the style of the HTML pages, and the script
//! that lets a sheet be answered.

pub(super) mod feedback;
pub(super) mod key;
pub(super) mod sheet;
mod wording;

pub(crate) use crate::render::document::Format;

use crate::render::document::{Assets, Block, Document, Layout, Line, Part, Span, Step, Style, styled};

const STYLE: &str = include_str!("browser/style.css");

/// A paragraph of the program's own words, with `$mathematics$` and code in backticks.
fn paragraph(text: &str) -> Block {
    Block::Paragraph(styled(text))
}

/// A paragraph that begins in bold.
fn led_by(lead: &str, text: &str) -> Block {
    let rest = if text.is_empty() { Line::new() } else { styled(&format!(" {text}")) };
    Block::Paragraph([vec![Span::new(lead, Style::Words).bold()], rest].concat())
}

/// An answer as it is typed.
fn typed(answer: &str) -> Block {
    Block::Paragraph(vec![Span::new(answer, Style::Code)])
}

/// The sentences as a list with bullets, or `None` if there are none. They may quote a student, so dollar signs and
/// backticks in them stay plain text.
fn sentences(sentences: &[String]) -> Option<Block> {
    let lines = sentences.iter().map(|sentence| vec![Span::new(sentence, Style::Words)]);
    (!sentences.is_empty()).then(|| Block::bullets(lines))
}

fn step(title: impl Into<String>, blocks: Vec<Block>) -> Step {
    Step { number: None, title: title.into(), blocks, figure: None }
}

/// A document of one column with these steps. `about` and `name` stand below the title, as in "Student: Ann".
fn page(title: &str, about: &'static str, name: &str, steps: Vec<Step>) -> Document {
    Document {
        title: title.into(),
        about,
        name: name.into(),
        parts: vec![Part { title: String::new(), reminder: Line::new(), steps }],
        source: None,
        layout: Layout::Column,
        assets: Assets { style: STYLE.into(), ..Assets::default() },
    }
}
