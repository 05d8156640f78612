//! Running text: words, mathematics and code, any of which may be bold.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Style {
    Words,
    /// Mathematics in plain Unicode, as `render::math` reads it.
    Math,
    /// Something to be typed as it stands.
    Code,
}

/// A stretch of text in one style.
#[derive(Clone, Debug)]
pub(crate) struct Span {
    pub(crate) text: String,
    pub(crate) style: Style,
    pub(crate) strong: bool,
}

impl Span {
    pub(crate) fn new(text: impl Into<String>, style: Style) -> Self {
        Span { text: text.into(), style, strong: false }
    }

    pub(crate) fn bold(self) -> Self {
        Span { strong: true, ..self }
    }
}

/// The text of one paragraph, cell or caption.
pub(crate) type Line = Vec<Span>;

/// Reads text in which dollar signs enclose mathematics, and backticks enclose code. A user's name or answer may hold
/// either sign, so never pass one here: make its span with [`Span::new`].
pub(crate) fn styled(text: &str) -> Line {
    fn enclosed(text: &str, sign: char, inside: Style) -> impl Iterator<Item = (&str, Style)> {
        text.split(sign).zip([Style::Words, inside].into_iter().cycle())
    }
    let pieces = enclosed(text, '`', Style::Code).flat_map(|(text, style)| match style {
        Style::Code => vec![(text, style)],
        _ => enclosed(text, '$', Style::Math).collect(),
    });
    pieces.filter(|(text, _)| !text.is_empty()).map(|(text, style)| Span::new(text, style)).collect()
}

pub(crate) fn unstyled(line: &[Span]) -> String {
    line.iter().map(|span| span.text.as_str()).collect()
}
