//! One line of typed text as tokens.

use crate::import::InputError;
use crate::import::syntax::document::Size;
use crate::import::syntax::spelling::{Commas, is_blank, is_narrow_space, is_numeric, is_word, parse_in_code};
use crate::import::syntax::{MAX_NESTING, too_deep};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    /// A number or a word.
    Text(&'a str),
    /// The same between quotes, where commas and spaces belong to it.
    Quoted(&'a str),
    /// `=` or `:`. R's `<-` counts as `=`.
    Assign(char),
    Open(char),
    /// A closing bracket, as the bracket that opens it.
    Close(char),
    /// A semicolon or a tab: with either about, commas need not be separators.
    Divider(char),
    /// The parenthesis of a known function whose arguments are the items, as in `c(`.
    CallOnItems,
    /// That of one whose only argument is the list, as in `np.array(`.
    CallOnList,
    /// What a declaration says of the list's length.
    Size(Size),
    /// `+` or `-` between the terms of a sum.
    Operator(char),
}

impl<'a> Token<'a> {
    pub(super) fn text(self) -> Option<&'a str> {
        if let Token::Text(text) | Token::Quoted(text) = self { Some(text) } else { None }
    }

    pub(super) fn word(self) -> Option<&'a str> {
        self.text().filter(|text| is_word(text))
    }

    pub(super) fn is_number(self) -> bool {
        self.text().is_some_and(|text| is_numeric(text) || parse_in_code(text, Commas::Separate).is_ok())
    }

    pub(super) fn is_divider(self) -> bool {
        matches!(self, Token::Divider(_))
    }

    pub(super) fn opens(self) -> bool {
        matches!(self, Token::Open(_) | Token::CallOnItems | Token::CallOnList)
    }

    /// By how much it changes the depth of brackets.
    pub(super) fn nesting(self) -> i64 {
        i64::from(self.opens()) - i64::from(matches!(self, Token::Close(_)))
    }
}

fn punctuation(c: char) -> Option<Option<Token<'static>>> {
    Some(Some(match c {
        '=' | ':' => Token::Assign(c),
        '(' | '[' | '{' | '⟨' => Token::Open(c),
        ')' => Token::Close('('),
        ']' => Token::Close('['),
        '}' => Token::Close('{'),
        '⟩' => Token::Close('⟨'),
        ';' | '\t' => Token::Divider(c),
        ',' | '，' | '|' | '&' | '`' => return Some(None),
        _ => return is_blank(c).then_some(None),
    }))
}

fn closing_quote(c: char) -> Option<char> {
    [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’')]
        .into_iter()
        .find_map(|(open, close)| (open == c).then_some(close))
}

/// How long the word or number at the start of `text` is.
fn word_length(text: &str, commas: Commas) -> usize {
    let is_digit = |c: char| c.is_ascii_digit();
    let ends = |&(at, c): &(usize, char)| {
        let (before, after) = (&text[..at], &text[at + c.len_utf8()..]);
        match c {
            // `std::vector` is one word, and R's `x<-5` is not.
            ':' => !after.starts_with(':') && !before.ends_with(':'),
            '<' => after.starts_with('-') && before.starts_with(char::is_alphabetic),
            _ if c == ',' || is_narrow_space(c) => {
                commas == Commas::Separate || !before.ends_with(is_digit) || !after.starts_with(is_digit)
            }
            _ => punctuation(c).is_some(),
        }
    };
    text.char_indices().skip(1).find(ends).map_or(text.len(), |(at, _)| at)
}

/// The tokens of the line with this number. Each text is a slice of the line.
pub(super) fn tokenise(line: &str, number: usize, commas: Commas) -> Result<Vec<Token<'_>>, InputError> {
    let (mut tokens, mut depth) = (Vec::<Token<'_>>::new(), 0usize);
    let mut rest = line;
    while let Some(first) = rest.chars().next() {
        let after = &rest[first.len_utf8()..];
        let follows_name = || tokens.last().and_then(|token| token.text()).is_some_and(is_word);
        if rest.starts_with(":=") || rest.starts_with("<-") && follows_name() {
            tokens.push(Token::Assign('='));
            rest = &rest[2..];
        } else if let Some(token) = punctuation(first) {
            depth = match token {
                Some(Token::Open(_)) if depth == MAX_NESTING => return Err(too_deep(number)),
                Some(Token::Open(_)) => depth + 1,
                Some(Token::Close(_)) => depth.saturating_sub(1),
                _ => depth,
            };
            tokens.extend(token);
            // MATLAB turns a row into a column with `]'`.
            rest = after.strip_prefix('\'').filter(|_| first == ']').unwrap_or(after);
        } else if let Some(close) = closing_quote(first) {
            // A quote that is never closed makes the rest of the line one bad token.
            let (token, tail) =
                after.split_once(close).map_or((rest, ""), |(inner, tail)| (inner.trim_matches(is_blank), tail));
            tokens.extend((!token.is_empty()).then_some(Token::Quoted(token)));
            rest = tail;
        } else {
            let (word, tail) = rest.split_at(word_length(rest, commas));
            tokens.push(Token::Text(word));
            rest = tail;
        }
    }
    Ok(tokens)
}
