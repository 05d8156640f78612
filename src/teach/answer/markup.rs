//! What stands around an answer without being part of it: quotes, and LaTeX that only lays it out.

use crate::import::latex;
use crate::number::spelling::is_blank;

/// `text` without the quotes or backticks around it.
pub(super) fn unquoted(text: &str) -> &str {
    let is_quote = |c| "\"'`“”‘’".contains(c);
    let inside = text.trim_matches(is_blank).strip_prefix(is_quote).and_then(|rest| rest.strip_suffix(is_quote));
    inside.unwrap_or(text).trim_matches('`')
}

/// A line of an answer without the commands that only lay out a formula. In an answer a dollar sign always
/// encloses a formula, and LaTeX's thin space separates two numbers.
pub(super) fn without_latex(line: &str) -> String {
    latex::without_latex(&line.replace('~', " ").replace("\\,", " "), true).into()
}
