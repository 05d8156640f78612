//! Plain-text layout: labelled paragraphs, aligned tables, and colour.

use anstyle::{AnsiColor, Style};
use itertools::Itertools;

pub(crate) const WIDTH: usize = 80;
const LABEL_WIDTH: usize = 13;

pub(crate) const GOOD: Style = AnsiColor::Green.on_default().bold();
pub(crate) const BAD: Style = AnsiColor::Red.on_default().bold();
pub(crate) const OPEN: Style = AnsiColor::Yellow.on_default().bold();

/// The text between the terminal codes of a style. The console strips them where colour is not wanted.
pub(crate) fn paint(style: Style, text: impl std::fmt::Display) -> String {
    format!("{style}{text}{style:#}")
}

/// The text in lines of at most [`WIDTH`], each ending in a newline. The first line begins with `first`, and the others
/// with `rest`. No line breaks inside a number or inside `x = y`.
pub(crate) fn wrapped(text: &str, first: &str, rest: &str) -> String {
    let options = textwrap::Options::new(WIDTH).break_words(false).word_splitter(textwrap::WordSplitter::NoHyphenation);
    let glued = text.replace(" = ", "\u{a0}=\u{a0}").replace(" → ", "\u{a0}→\u{a0}");
    textwrap::fill(&glued, options.initial_indent(first).subsequent_indent(rest)).replace('\u{a0}', " ") + "\n"
}

/// A label in the margin and text beside it.
pub(crate) fn labelled(label: &str, text: impl AsRef<str>) -> String {
    wrapped(text.as_ref(), &format!("{label:LABEL_WIDTH$}"), &" ".repeat(LABEL_WIDTH))
}

/// Columns two spaces apart; those in `right` are aligned to the right.
pub(crate) fn aligned(rows: &[Vec<String>], indent: &str, right: &[usize]) -> String {
    let width = |cell: &String| textwrap::core::display_width(cell);
    let widths = (0..rows.first().map_or(0, Vec::len))
        .map(|column| rows.iter().map(|row| width(&row[column])).max().unwrap_or(0))
        .collect_vec();
    let padded = |(column, cell): (usize, &String)| {
        let padding = " ".repeat(widths[column] - width(cell));
        if right.contains(&column) { padding + cell } else { format!("{cell}{padding}") }
    };
    rows.iter()
        .map(|row| format!("{indent}{}", row.iter().enumerate().map(padded).join("  ")).trim_end().to_string() + "\n")
        .collect()
}
