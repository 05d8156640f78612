//! One line of typed text as tokens, without its comment and its LaTeX.

use std::borrow::Cow;

use super::InputError;
use super::spelling::{Commas, is_blank, is_missing_value, is_narrow_space};

pub(super) const MAX_NESTING: usize = 64;

pub(super) fn too_deep(line: usize) -> InputError {
    InputError::at(line, format!("brackets nest past the limit of {MAX_NESTING}"))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    /// A number or a word.
    Text(&'a str),
    /// The same between quotes, where commas and spaces belong to it.
    Quoted(&'a str),
    /// `=` or `:`.
    Assign(char),
    Open(char),
    /// A closing bracket, as the bracket that opens it.
    Close(char),
    /// A semicolon or a tab: with either about, commas need not be separators.
    Divider,
}

impl<'a> Token<'a> {
    pub(super) fn text(self) -> Option<&'a str> {
        if let Token::Text(text) | Token::Quoted(text) = self { Some(text) } else { None }
    }
}

/// A comment is a line that begins with `%`, or whatever follows `#` or `//` at the start of a word.
pub(super) fn without_comment(line: &str) -> &str {
    if line.trim_start_matches(is_blank).starts_with('%') {
        return "";
    }
    let starts_comment = |&(at, mark): &(usize, &str)| {
        let word = line[at..].split(|c: char| is_blank(c) || c == ',' || c == ';').next().unwrap_or_default();
        (mark == "#" && !is_missing_value(word)) || word.starts_with("//")
    };
    let mut marks =
        line.match_indices(['#', '/']).filter(|&(at, _)| line[..at].chars().next_back().is_none_or(is_blank));
    &line[..marks.find(starts_comment).map_or(line.len(), |(at, _)| at)]
}

/// Makes `a_{12}` one word.
fn without_subscript_braces(line: &str) -> String {
    let mut pieces = line.split("_{");
    let first = pieces.next().unwrap_or_default().to_string();
    pieces.fold(first, |plain, piece| match piece.split_once('}') {
        Some((index, rest)) if index.parse::<usize>().is_ok() => plain + "_" + index + rest,
        _ => plain + "_{" + piece,
    })
}

/// Drops the commands that only lay out a formula. Any other, such as `\ldots`, stays as a bad token.
pub(super) fn without_latex(line: &str) -> Cow<'_, str> {
    const SPACING: [&str; 11] =
        ["left", "right", "big", "Big", "bigl", "bigr", "quad", "qquad", "displaystyle", "noindent", "item"];
    const FONTS: [&str; 8] = ["text", "textrm", "textit", "mbox", "mathrm", "mathit", "mathbf", "mathcal"];
    if !line.contains(['\\', '$']) && !line.contains("_{") {
        return line.into();
    }
    let line = without_subscript_braces(&line.replace("{,}", ",").replace(['$', '~'], " "));
    let (mut plain, mut rest) = (String::new(), line.as_str());
    while let Some((before, after)) = rest.split_once('\\') {
        plain += before;
        let letters = after.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(after.len());
        let (command, tail) =
            after.split_at(if letters > 0 { letters } else { after.chars().next().map_or(0, char::len_utf8) });
        let argument = || {
            tail.strip_prefix('{')
                .and_then(|inner| Some(inner.split_at(inner.bytes().take(80).position(|byte| byte == b'}')?)))
        };
        rest = tail;
        match (command, argument()) {
            ("{" | "lbrace" | "langle", _) => plain.push('{'),
            ("}" | "rbrace" | "rangle", _) => plain.push('}'),
            (",", _) => plain.push('\u{2009}'),
            ("begin" | "end", Some((_, tail))) => rest = &tail[1..],
            (font, Some((inner, tail))) if FONTS.contains(&font) => {
                (plain, rest) = (plain + " " + inner + " ", &tail[1..])
            }
            (other, _) if SPACING.contains(&other) || " ;:!()[]\\".contains(other) => plain.push(' '),
            (other, _) => plain = plain + "\\" + other,
        }
    }
    (plain + rest).into()
}

fn punctuation(c: char) -> Option<Option<Token<'static>>> {
    Some(Some(match c {
        '=' | ':' => Token::Assign(c),
        '(' | '[' | '{' | '⟨' => Token::Open(c),
        ')' => Token::Close('('),
        ']' => Token::Close('['),
        '}' => Token::Close('{'),
        '⟩' => Token::Close('⟨'),
        ';' | '\t' => Token::Divider,
        ',' | '，' | '|' | '&' => return Some(None),
        _ => return is_blank(c).then_some(None),
    }))
}

fn closing_quote(c: char) -> Option<char> {
    [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’')]
        .into_iter()
        .find_map(|(open, close)| (open == c).then_some(close))
}

/// The tokens of the line with this number.
pub(super) fn tokenise(line: &str, number: usize, commas: Commas) -> Result<Vec<Token<'_>>, InputError> {
    let (mut tokens, mut depth) = (Vec::new(), 0usize);
    let mut rest = line;
    while let Some(first) = rest.chars().next() {
        let after = &rest[first.len_utf8()..];
        if let Some(token) = punctuation(first) {
            depth = match token {
                Some(Token::Open(_)) if depth == MAX_NESTING => return Err(too_deep(number)),
                Some(Token::Open(_)) => depth + 1,
                Some(Token::Close(_)) => depth.saturating_sub(1),
                _ => depth,
            };
            tokens.extend(token);
            rest = after;
        } else if let Some(close) = closing_quote(first) {
            // A quote that is never closed makes the rest of the line one bad token.
            let (token, tail) =
                after.split_once(close).map_or((rest, ""), |(inner, tail)| (inner.trim_matches(is_blank), tail));
            tokens.extend((!token.is_empty()).then_some(Token::Quoted(token)));
            rest = tail;
        } else {
            let joins = |at: usize, c: char| {
                let between_digits = || {
                    rest.as_bytes()[at - 1].is_ascii_digit()
                        && rest[at + c.len_utf8()..].starts_with(|c: char| c.is_ascii_digit())
                };
                commas != Commas::Separate && (c == ',' || is_narrow_space(c)) && between_digits()
            };
            let end = rest
                .char_indices()
                .find(|&(at, c)| punctuation(c).is_some() && !joins(at, c))
                .map_or(rest.len(), |(at, _)| at);
            tokens.push(Token::Text(&rest[..end]));
            rest = &rest[end..];
        }
    }
    Ok(tokens)
}
