//! Where a comment begins.

use super::spelling::{is_blank, is_missing_value};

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

/// The line up to its comment. Between double quotes, as in `"#2 pencil"`, none begins.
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
pub(crate) fn content(line: &str) -> &str {
    without_comment(line).trim_matches(is_blank)
}
