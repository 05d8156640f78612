//! Where a comment begins and ends.

use std::borrow::Cow;

use crate::import::words::is_missing_value;
use crate::number::spelling::is_blank;

/// Whether `rest`, which follows `before` on its line, is a comment.
fn is_comment(before: &str, rest: &str) -> bool {
    let starts_word = before.chars().next_back().is_none_or(is_blank);
    let word = || rest.split(|c: char| is_blank(c) || c == ',' || c == ';').next().unwrap_or_default();
    let before = || before.trim_end_matches(is_blank);
    match rest.as_bytes() {
        // A spreadsheet's `#N/A` is a value.
        [b'#', ..] => starts_word && !is_missing_value(word()),
        [b'/', b'/', ..] => starts_word || before().ends_with([';', ',']),
        // After a number, `%` means per cent.
        [b'%', ..] => before().is_empty() || starts_word && before().ends_with([';', ']']),
        _ => false,
    }
}

/// The line up to its comment. No comment begins between double quotes, as in `"#2 pencil"`.
pub(crate) fn without_comment(line: &str) -> &str {
    let mut quoted_until = 0;
    for (at, byte) in line.bytes().enumerate() {
        match byte {
            _ if at < quoted_until => {}
            b'"' => quoted_until = line[at + 1..].find('"').map_or(0, |length| at + length + 2),
            b'#' | b'/' | b'%' if is_comment(&line[..at], &line[at..]) => return &line[..at],
            _ => {}
        }
    }
    line
}

/// What a line says, without its comment and the space around it.
pub(in crate::import) fn content(line: &str) -> &str {
    without_comment(line).trim_matches(is_blank)
}

/// Takes the comments out of one line after another, including comments between `/*` and `*/` that span lines.
#[derive(Default)]
pub(super) struct Comments {
    /// The line of a `/*` that is still open.
    pub(super) open: Option<usize>,
}

impl Comments {
    pub(super) fn strip<'a>(&mut self, number: usize, line: &'a str) -> Cow<'a, str> {
        if self.open.is_none() && !line.contains("/*") {
            return without_comment(line).into();
        }
        let (mut kept, mut rest) = (String::new(), line);
        loop {
            if self.open.is_some() {
                let Some((_, after)) = rest.split_once("*/") else { return kept.into() };
                (self.open, rest) = (None, after);
            }
            match rest.split_once("/*") {
                // In `data/*.txt` no comment begins.
                Some((code, after)) if without_comment(code) == code && !code.ends_with(char::is_alphabetic) => {
                    (kept, rest, self.open) = (kept + code + " ", after, Some(number));
                }
                _ => return (kept + without_comment(rest)).into(),
            }
        }
    }
}
